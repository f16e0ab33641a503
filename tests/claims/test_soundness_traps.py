"""Claims on which a careless argument goes wrong. The checker may stay undecided, but must not err."""

import pytest

from textbook import expect, system

TRUE, FALSE = "proved|supported|undecided", "refuted|supported|undecided"
CYCLE = "x: x*(1 - x/4) - x*y/(1 + x), y: 2*x*y/(1 + x) - y"  # the equilibrium (1, 3/2) repels
LINE = system("x: -x", "p: nonnegative, q: positive, u: real")

FALSE_CLAIMS = {
    "a high root is zero at zero": (LINE, "relation, holds: p^0.05 > 0"),
    "a power with a free exponent is zero at zero": (LINE, "relation, holds: p^q > 0"),
    "the root of a square": (LINE, "relation, holds: (u^2)^(1/2) = u"),
    "a free power of a square": (LINE, "relation, holds: (u^2)^q = 0"),
    "the logarithm of a square": (LINE, "relation, holds: log(u^2) <= 2*(u - 1)"),
    "an exponential overtakes late": (LINE, "relation, holds: exp(q) < 1000 + q^20"),
    "a root hides a cycle from LaSalle": (
        system(f"{CYCLE}, w: -sqrt(w)", "", "E: [1, 3/2, 0]"),
        "global_stability, at: E, function: w",
    ),
    "a function of one variable says nothing of the others": (
        system(f"{CYCLE}, w: -w", "", "E: [1, 3/2, 0]"),
        "global_stability, at: E, function: w",
    ),
    "a conserved function": ("volterra", "global_stability, at: E, function: x - d*log(x) + y - a*log(y)"),
    "a function that is not proper": (
        system("x: -6*x/(1 + x^2)^2 + 2*y, y: -2*(x + y)/(1 + x^2)^2", "", "O: [0, 0]", "real"),
        "global_stability, at: O, function: x^2/(1 + x^2) + y^2",
    ),
    "a function that falls for ever": (
        system("x: x^3", "", "O: [0]", "real"),
        "global_stability, at: O, function: -x^2",
    ),
    "a half-stable point": (system("x: -x*(x - 1)^2", "", "O: [0]"), "global_stability, at: O, function: x"),
    "a region that solutions leave": (
        system("x: x*(x - 1)^2", "", "E: [1]"),
        "global_stability, at: E, region: [x < 2], function: -x",
    ),
    "a heteroclinic cycle attracts": ("may-leonard", "persistence, given: [a < 1, a + b > 2]"),
    "closed orbits pass near the axes": ("volterra", "persistence"),
    "extinction without a linear rate": (system("x: -x^2"), "persistence"),
    "extinction in finite time": (system("x: x*(1 - x) - sqrt(x)/10"), "persistence"),
    "a herd that predators can exhaust": ("herd", "persistence, given: [d < c]"),
    "a maximum that stalls at its kink": (
        system("x: -x*(x - y)^2 - x*(x - 2)^2*exp(x), y: -y*(x - y)^2 - y*(y - 2)^2*exp(y)"),
        'bounded, function: "max(x, y)", limit: 1',
    ),
    "slow growth": (system("x: 1/(1 + x)"), "bounded"),
    "slower growth": (system("x: exp(-x)"), "bounded"),
    "a rate that may be zero": (system("x: 1 - p*x", "p: nonnegative"), "bounded"),
    "growth fed by a constant": (system("x: -x*y, y: -y, z: x + z/(1 + z)"), "bounded"),
    "strong mutualism": ("mutualism", "bounded, given: [a > 1]"),
    "balanced mutualism": ("mutualism", "bounded, given: [a <= 1]"),
    "a cycle passes above its equilibrium": (system(CYCLE), "bounded, function: y, limit: 3/2"),
    "a line of equilibria": ("competition", "equilibrium_count, at_most: 4"),
    "infinitely many equilibria": (system("x: sin(x)"), "equilibrium_count, at_most: 3"),
    "two roots of a transcendental equation": (
        system("x: x*exp(-x) - h", "h: positive", "E: [xs]"),
        "existence, at: E, given: [h < 1/3], unique: true",
    ),
    "a leak beside a power": (system("x: x^q - 1", "q: positive"), "positivity"),
    "a root at which the rate is undefined": (
        system("x: (x - 1)*(x - a)/(x - a)", "a: positive", "E: [xs]"),
        "existence, at: E",
    ),
    "a second equilibrium at a kink": (system("x: x*(1 - x)*abs(x - 2)", "", "E: [1]"), "global_stability, at: E"),
    "a kink": (system("x: abs(x - 1) - x"), "jacobian, matrix: [[0]]"),
    "a centre is not stable": ("volterra", "stability, at: E, is: stable"),
    "a centre is not unstable": ("volterra", "stability, at: E, is: unstable"),
    "positive coefficients are not enough": (
        system("x: y, y: z, z: w, w: -x - y - z - q*w", "q: positive", "O: [0, 0, 0, 0]", "real"),
        "stability, at: O, is: stable",
    ),
}

TRUE_CLAIMS = {
    "closed orbits are bounded": ("volterra", "bounded"),
    "growth that stops outside the orthant": (system("x: x*(1 + y), y: -2 - y"), "bounded"),
    "weak mutualism": ("mutualism", "bounded, given: [a < 1/2]"),
    "above the Allee threshold": ("allee", "global_stability, at: K, region: [x > a]"),
    "a strict tangent": ("logistic", "relation, holds: exp(r) > 1 + r"),
    "competitive exclusion": ("competition", "global_stability, at: E1, given: [a < 1, b > 1]"),
    "a distant ceiling": (system("x: x*(1 - x/10^9)"), "bounded"),
    "convergence without a linear rate": (system("x: -x^3", "", "O: [0]", "real"), "global_stability, at: O"),
    "the threshold itself": ("sir", "global_stability, at: E0, given: [R0 <= 1]"),
    "a logarithm at the boundary": ("gompertz", "global_stability, at: E"),
    "a conserved total": (
        system("S: I - 2*S*I, I: 2*S*I - I", "", "E: [1/2, 1/2]"),
        "global_stability, at: E, region: [S + I = 1]",
    ),
    "a count under a hypothesis on the state": (
        system("x: x*(a - x)", "a: real"),
        "equilibrium_count, given: [a < x], at_most: 1",
    ),
    "a count under a hypothesis on a coordinate": (
        "harvest",
        "equilibrium_count, at: E, given: [xs = 1/2], at_most: 1",
    ),
    "a saturating rate": (system('x: "min(x, 1) - x/2"', "", "E: [2]"), "stability, at: E, is: stable"),
    "a transcendental equilibrium": ("nicholson", "existence, at: E, given: [p > d], unique: true, iff: true"),
    "a transcendental coordinate": ("nicholson", "equilibrium, at: E, values: {xs: log(p/d)}"),
    "a pair beside two opposite real eigenvalues": (
        system("x: y, y: z, z: w, w: x + m*y", "m: real", "O: [0, 0, 0, 0]", "real"),
        "bifurcation, at: O, parameter: m, value: 0, is: hopf",
    ),
}


@pytest.mark.parametrize("name", FALSE_CLAIMS)
def test_a_false_claim_is_not_proved(name):
    expect(FALSE, *FALSE_CLAIMS[name])


@pytest.mark.parametrize("name", TRUE_CLAIMS)
def test_a_true_claim_is_not_accused(name):
    expect(TRUE, *TRUE_CLAIMS[name])


@pytest.mark.parametrize(
    ("verdict", "equations", "claim"),
    [
        ("refuted", "x: x", "bounded"),
        ("proved", "x: x*(1 - x)", "bounded, function: x, limit: 1"),
        ("refuted", "x: x*(1 - x)", "bounded, function: x, limit: 1/2"),
        ("proved", "x: x*(1 - x)*(x - 2)", "equilibrium_count, at_most: 3"),
        ("refuted", "x: x*(1 - x)*(x - 2)", "equilibrium_count, at_most: 2"),
        ("proved", "x: x*(1 - x)", "persistence"),
        ("refuted", "x: -x", "persistence"),
        ("refuted", "x: -1", "positivity"),
        ("proved", "x: 2 - x^3", "existence, at: E, unique: true"),
        ("refuted", "x: -1 - x^2", "existence, at: E"),
        ("refuted", "x: -x", "root_count, variable: u, polynomial: u^2 + 1, at_least: 1"),
        ("proved", "x: -x", "root_count, variable: u, polynomial: u^2 - 2, exactly: 1"),
    ],
)
def test_a_model_without_parameters(verdict, equations, claim):
    expect(verdict, system(equations, "", "E: [xs]"), claim)


@pytest.mark.parametrize(
    ("verdict", "holds"),
    [
        ("proved", "p^q >= 0"),
        ("refuted", "p^q > 0"),
        ("refuted", "p^0.05 > 0"),
        ("proved", "p^(-q) > 0"),
        ("proved", "p^q*p = p^(q + 1)"),
    ],
)
def test_the_powers_of_a_parameter_that_may_be_zero(verdict, holds):
    expect(verdict, LINE, f"relation, holds: {holds}")


@pytest.mark.parametrize("claim", ["positivity", "stability, at: O, is: unstable", "bounded, function: x, limit: 1"])
def test_a_positive_power_is_defined_at_zero(claim):
    expect("proved", "theta", claim)


@pytest.mark.parametrize(("verdict", "limit"), [("proved", "L/m"), (FALSE, "L/(2*m)")])
def test_a_bound_on_ten_compartments(verdict, limit):
    stages = ", ".join(f"x{i}: k*x{i - 1} - (m + k)*x{i}" for i in range(1, 9))
    model = system(f"x0: L - (m + k)*x0, {stages}, x9: k*x8 - m*x9", "L: positive, m: positive, k: positive")
    expect(verdict, model, f"bounded, function: {' + '.join(f'x{i}' for i in range(10))}, limit: {limit}")
