"""Classical results on all solutions, each beside a near miss that the same argument must not prove."""

from textbook import expect, system, table
from verifier.claims.loading import loads
from verifier.run.meaning import Meanings


def model(equations, parameters, equilibria="", domain="orthant"):
    return system(equations, ", ".join(f"{name}: positive" for name in parameters.split()), equilibria, domain)


MODELS = {
    "patches": model(
        "x: (1 - x)*(a*x + b*y) - g*x, y: (1 - y)*(c*x + d*z) - y, z: (1 - z)*e*y - z",
        "a b c d e g",
        "O: [0, 0, 0], E: [xs, ys, zs]",
    ),
    "saturation": model(
        "S: L - b*S*I/(1 + a*I) - S, E: b*S*I/(1 + a*I) - k*E, I: E - g*I", "L b a k g", "P: [L, 0, 0], Q: [Ss, Es, Is]"
    ),
    "groups": model(
        "S: L - S*(a*I + b*J) - S, I: S*(a*I + b*J) - g*I, T: M - T*(c*I + d*J) - T, J: T*(c*I + d*J) - h*J",
        "L M a b c d g h",
        "Q: [Ss, Is, Ts, Js]",
    ),
    "waning": model("S: 1 - b*S*I - 2*S + V, V: S - 2*V - e*V*I, I: b*S*I + e*V*I - g*I", "b e g", "P: [2/3, 1/3, 0]"),
    "vectors": model(
        "S: 1 - b*S*Z/(S + I) - S + I, I: b*S*Z/(S + I) - (2 + d)*I, Z: c*(1 - Z)*I/(S + I) - Z", "b c", "P: [1, 0, 0]"
    ).replace("c: positive", "c: positive, d: nonnegative"),
    "strains": model("S: 1 - S - a*S*I - b*S*J, I: a*S*I - I, J: b*S*J - J", "a b", "E: [1/a, 1 - 1/a, 0]"),
    "gause": model("x: x*(1 - x/K) - x*y/(a + x), y: y*(e*x/(a + x) - 1)", "K a e", "E: [xs, ys]"),
    "fixed-cycle": model("x: x*(1 - x/4) - x*y/(1 + x), y: 2*x*y/(1 + x) - y", ""),
    "leslie": model("x: x*(r - x - a*y), y: y*(s - y/x)", "r a s", "E: [xs, ys]"),
    "ricker": model("x: p*x*exp(-x) - x", "p", "E: [log(p)]"),
    "outbreak": model("S: -b*S*I, I: b*S*I - I", "b"),
    "stages": model("x: b*y - 2*x, y: x - v*y", "b v"),
    "nagumo": model("x: x - x^3/3 - y + c, y: e*(x + a - b*y)", "c e a b", domain="real"),
    "blow-up": model("x: y - x, y: x^3 - y", "", domain="real"),
    "switch": model("x: a + b*y^2/(1 + y^2) - x, y: x - y", "a b", "E: [xs, ys]"),
    "ring": model("x: a - x + y/2, y: z/(1 + z) - y, z: x - z", "a", "E: [xs, ys, zs]"),
    "incidence": model(
        "S: L - b*S*I/(S + I + R) - m*S, I: b*S*I/(S + I + R) - (g + m + d)*I, R: g*I - m*R", "L b m g d"
    ),
    "disc": model("x: x*(x^2 + y^2 - 1) - y, y: y*(x^2 + y^2 - 1) + x", "", domain="real"),
    "drain": model("x: y - 1, y: -y", ""),
    "pole": system("x: (q - x)/x", "q: nonnegative"),
    "cusp": model("x: 1, y: 2*x", "", domain="real"),
    "table": model("S: L - b*S*I - m*S, I: b*S*I - (m + d)*I", "L b m d")
    + "data: {t: {L: 10, b: 1, m: 0.018, d: 1}}\n",
}


def judged(verdict, name, claim):
    return expect(verdict, MODELS.get(name, name), claim)


@table("""
proved  patches     global_stability, at: E
proved  saturation  global_stability, at: Q
proved  saturation  global_stability, at: P, given: [b*L <= k*g]
refuted saturation  global_stability, at: P, given: [b*L <= 1.01*k*g]
proved  groups      global_stability, at: Q
proved  waning      global_stability, at: P, given: [2*b + e < 3*g]
proved  vectors     global_stability, at: P, given: [d = 0, b*c <= 2]
refuted vectors     global_stability, at: P, given: [b*c < 2 + d]
proved  strains     global_stability, at: E, given: [a > b]
refuted strains     global_stability, at: E, given: [a >= b]
proved  gause       global_stability, at: E, given: [K <= a + 2*xs]
refuted gause       global_stability, at: E, given: [K <= 1.01*a + 2*xs]
proved  leslie      global_stability, at: E
proved  ricker      global_stability, at: E
proved  ring        global_stability, at: E
refuted switch      global_stability, at: E
proved  allee       global_stability, at: K, region: [x > a]
refuted allee       global_stability, at: K, region: [x >= a]
proved  competition global_stability, at: E1, given: [a < 1, b > 1]
refuted volterra    global_stability, at: E
proved  may-leonard global_stability, at: E, given: [a + b < 2]
refuted may-leonard global_stability, at: E, given: [a + b < 2.01]
""")
def test_convergence(verdict, model, claim):
    judged(verdict, model, claim)


@table("""
proved  ross        persistence, given: [a*b > r*m]
refuted ross        persistence, given: [a*b >= r*m]
refuted volterra    persistence
proved  may-leonard persistence, given: [a + b < 2]
refuted may-leonard persistence, given: [a < 1, b > 1, a + b < 2.01]
proved  volterra    bounded
proved  pole        positivity, given: [q > 0]
undecided|refuted pole positivity
proved  outbreak    bounded, function: I, limit: 0
refuted outbreak    bounded, function: S, limit: 0
proved  stages      bounded, given: [b <= 2*v]
refuted stages      bounded, given: [b <= 2.01*v]
proved  nagumo      bounded
refuted blow-up     bounded
refuted fixed-cycle bounded, function: y, limit: 3/2
proved  table       bounded, data: t, function: S + I, limit: 555.5
refuted table       bounded, data: t, function: S + I, limit: 555.4
""")
def test_bounds_and_persistence(verdict, model, claim):
    judged(verdict, model, claim)


@table("""
proved  incidence   invariant, region: [S + I + R <= L/m]
proved  incidence   invariant, region: [L/(m + d) <= S + I + R <= L/m, S >= 0]
proved  incidence   invariant, region: [0 < S + I + R < L/m, I > 0]
proved  incidence   invariant, region: [S <= L/m, I = 0]
refuted incidence   invariant, region: [S + I + R <= L/(m + d)]
refuted incidence   invariant, region: [S + I + R = L/m]
refuted incidence   invariant, region: [I < 1]
vacuous incidence   invariant, region: [I < -1]
undecided incidence invariant, region: [S <= L/m or I <= 1]
refuted drain       invariant, region: [y = 0]
refuted harvest     invariant, region: [x <= 1]
proved  disc        invariant, region: [x^2 + y^2 <= 1]
refuted disc        invariant, region: [x^2 + y^2 <= 1.1]
undecided|refuted cusp invariant, region: [y >= x^2, y <= 0]
proved  table       invariant, data: t, region: [S + I <= 555.5]
refuted table       invariant, data: t, region: [S + I <= 555.4]
""")
def test_invariant_regions(verdict, model, claim):
    judged(verdict, model, claim)


def test_a_region_that_excludes_its_own_equilibrium_is_remarked_on():
    (check,) = judged("proved", "logistic", "global_stability, at: E, region: [x < K/2]").checks
    assert any("excludes `E`" in note for note in check.notes)
    assert any("not invariant" in note for note in check.notes)


def test_a_cycle_in_the_boundary_refutes_persistence_unless_the_theorem_assumes_none():
    """z invades at x = 0, 1 and 4, where the equilibria are, but not on average along the cycle around (1, 3/2)."""
    equations = "x: x*(1 - x/4) - x*y/(1 + x), y: 2*x*y/(1 + x) - y, z: z*(1 - x^2*(x - 1)^2*(x - 4)^2 - z)"
    (check,) = expect("refuted", system(equations), "persistence").checks
    assert "a cycle without `z`" in check.reason
    (check,) = expect("proved", system(equations), "persistence, no_boundary_cycles: true").checks
    assert "no cycle in the face of `x` and `y`" in check.notes[0]


def test_a_witness_against_one_theorem_is_tried_on_another_at_the_same_equilibrium():
    """A stable cycle surrounds the stable origin only where |g − 777| < 0.011, which no search would come upon."""
    bump = "(u^2 + v^2)*(3 - 10000*(g - 777)^2/(1 + 1000*(g - 777)^2))"
    rates = f"u: -v + u*(-1 + {bump} - (u^2 + v^2)^2), v: u + v*(-1 + {bump} - (u^2 + v^2)^2)"
    family, general = model(rates, "g", "O: [0, 0]", "real"), "global_stability, at: O"
    (check,) = expect("refuted", family, f"{general}, given: [g = 777]", general).checks
    assert check.witness["g"] == "777"


def test_the_cache_knows_that_a_theorem_depends_on_its_relations():
    def digest(condition):
        claims = (
            "claims: [{id: a, kind: global_stability, at: E}, {id: b, kind: global_stability, at: E, given: [(1)]}]"
        )
        paper = loads(f"{MODELS['ricker']}conditions: {{(1): {condition}}}\n{claims}")
        return Meanings(paper).digest(paper.claim("a"))

    assert digest("p > 2") != digest("p > 3")
