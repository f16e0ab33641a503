"""The direction of a bifurcation, and its critical value at the paper's data."""

from fractions import Fraction

import pytest

from textbook import MODELS, expect, system
from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.claims.scope import Scope
from verifier.errors import InputError
from verifier.formula import show

LORENZ = MODELS["lorenz"] + "data: {L: {s: 10, b: 8/3, r: 28}}\n"  # its Hopf point is r = 470/19 = 24.7368

# Treatment saturates. On the endemic branch the slope of R0 at I = 0 has the sign of (m + g + c)² − c k L.
TREATMENT = """
model:
  equations: {S: L - b*S*I - m*S, I: b*S*I - (m + g)*I - c*I/(1 + k*I)}
  parameters: [L, b, m, g, c, k]
equilibria: {P0: [L/m, 0], P1: [Ss, Is]}
data: {T: {L: 1, b: 0.1, m: 0.1, g: 0.1, c: 1, k: 5}}
"""
THRESHOLD = "bifurcation, at: P0, parameter: b, value: m*(m + g + c)/L, is: transcritical"

# The prey is at log 2, and the trace vanishes where K = x (2 − x)/(1 − x) = 2.95204.
IVLEV = """
model:
  equations: {x: x*(1 - x/K) - y*(1 - exp(-x)), y: y*(1 - exp(-x) - d)}
  parameters: [K, d]
equilibria: {E: [xs, ys]}
data: {T: {K: 3, d: 0.5}}
"""


@pytest.mark.parametrize(
    ("equations", "type_", "true", "false"),
    [
        ("x: m*x - x^2", "transcritical", "forward", "backward"),
        ("x: -m*x - x^2", "transcritical", "forward", "backward"),  # the side does not depend on the parameter's sign
        ("x: m*x + x^2", "transcritical", "backward", "forward"),
        ("x: (m - 2)*x + y - x^2, y: 2*x - y", "transcritical", "forward", "backward"),
        ("x: m*x + x^3", "pitchfork", "subcritical", "supercritical"),
        ("x: m*x - 2*x*y + x^3, y: x^2 - y", "pitchfork", "supercritical", "subcritical"),  # y ≈ x² outweighs x³
        # Here v = (1, 2) and w = (1, −2), so w·v is negative, and the sign of w·D³F(v, v, v) alone would mislead.
        ("x: (m + 4)*x - 2*y - x^3, y: 2*x - y", "pitchfork", "subcritical", "supercritical"),
        ("x: m*x - y - x^3, y: x", "hopf", "supercritical", "subcritical"),
        ("x: m*x - y + x^2 + x*y, y: x", "hopf", "subcritical", "supercritical"),  # f_xy (f_xx + f_yy)/16 > 0
        ("x: m*x - y + x*z, y: x + m*y + y*z, z: -z - x^2 - y^2", "hopf", "supercritical", "subcritical"),  # z ≈ −r²
    ],
)
def test_directions_of_normal_forms(equations, type_, true, false):
    model = system(equations, "m: real", f"O: [{', '.join('0' * equations.count(':'))}]", "real")
    claim = f"bifurcation, at: O, parameter: m, value: 0, is: {type_}, direction: "
    expect("proved", model, claim + true)
    assert expect("refuted", model, claim + false).checks[-1].details["direction"] == true


def test_a_bifurcation_that_can_be_backward_is_not_always_forward():
    check = expect("refuted", TREATMENT, f"{THRESHOLD}, direction: forward").checks[-1]
    at = {name: Fraction(text) for name, text in check.details["backward_at"].items()}
    assert at["c"] * at["k"] * at["L"] > (at["m"] + at["g"] + at["c"]) ** 2
    assert Fraction(check.values["a"]) > 0
    assert Fraction(check.values["b"]) > 0
    expect("proved", TREATMENT, f"{THRESHOLD}, direction: backward, given: [c*k*L > (m + g + c)^2]")
    expect("proved", TREATMENT, f"{THRESHOLD}, direction: forward, given: [c*k*L < (m + g + c)^2]")


def test_a_wrong_direction_is_repaired_by_the_condition_under_which_it_is_right():
    paper = loads(f"{TREATMENT}claims: [{{id: c, kind: {THRESHOLD}, direction: forward}}]")
    claim = paper.claim("c")
    check = check_claim(paper, claim).checks[-1]
    *_, candidate = claim._mended(paper, {}, check)
    (condition,) = candidate.entries[-1]["given"]
    expect("proved", TREATMENT, f"{THRESHOLD}, direction: forward, given: [{show(condition)}]")


def test_a_degenerate_point_is_said_to_be_rare_and_its_condition_is_short():
    model = system("u: u*(m - 1 - (c - d)*u^2 - u^3)", "m: positive, c: positive, d: positive", "O: [0]")
    paper = loads(f"{model}claims: [{{id: c, kind: bifurcation, at: O, parameter: m, value: 1, is: pitchfork}}]")
    claim = paper.claim("c")
    check = check_claim(paper, claim).checks[-1]
    assert "measure zero" in check.notes[0]
    assert [show(each) for each in claim.generic_conditions(Scope(paper, claim), check)] in (["c != d"], ["d != c"])


def test_lorenz_has_a_subcritical_hopf_point_at_the_published_value():
    claim = "bifurcation, at: C, data: L, parameter: r, is: hopf"
    assert expect("proved", LORENZ, f"{claim}, value: 24.74, direction: subcritical").evidence == "exact"
    expect("refuted", LORENZ, f"{claim}, value: 24.74, direction: supercritical")
    (check,) = expect("refuted", LORENZ, f"{claim}, value: 24.06").checks
    assert check.correct == "24.74"
    assert check.details["relative_error"] == pytest.approx(1 - 24.06 * 19 / 470)


def test_without_data_a_rounded_critical_value_is_wrong():
    expect("refuted", LORENZ, "bifurcation, at: C, set: {s: 10, b: 8/3}, parameter: r, is: hopf, value: 24.74")


def test_a_closed_form_with_a_root_has_the_same_hopf_point():
    model = LORENZ.replace("[xs, ys, zs]", '["sqrt(b*(r - 1))", "sqrt(b*(r - 1))", r - 1]')
    expect("proved", model, "bifurcation, at: C, data: L, parameter: r, is: hopf, value: 24.74, direction: subcritical")


@pytest.mark.parametrize(("verdict", "value"), [("proved", "2.952"), ("refuted", "2.85")])
def test_a_hopf_point_of_a_model_with_an_exponential(verdict, value):
    expect(verdict, IVLEV, f"bifurcation, at: E, data: T, parameter: K, value: {value}, is: hopf")


@pytest.mark.parametrize(
    ("verdict", "claim"),
    [
        ("proved", "bifurcation, at: P0, parameter: b, value: 0.12, is: transcritical, direction: backward"),
        ("proved", "bifurcation, at: P1, parameter: b, is: saddle-node"),
        ("refuted", "bifurcation, at: P1, parameter: b, is_not: saddle-node"),
        ("proved", "bifurcation, at: P0, parameter: b, is_not: [saddle-node, pitchfork, hopf]"),
        ("refuted", "bifurcation, at: P0, parameter: b, is: hopf"),
        # The endemic points solve I² − 3.8 I + 0.2 = 0 (times 0.1), so I is 0.0534 or 3.747.
        ("refuted", "existence, at: P1, unique: true"),
        ("proved", "equilibrium_count, at_most: 3"),
        ("refuted", "equilibrium_count, at_most: 2"),
        ("proved", "stability, at: P0, is: stable"),
        ("refuted", "stability, at: P1, is: stable"),
        ("proved", "stability, at: P1, given: [Is > 1], is: stable"),
        ("refuted", "existence, at: P1, set: {b: 0.01}"),
        # At P0 the Jacobian is [[−0.1, −1], [0, −0.2]], with the eigenvector (10, 1) for −0.2.
        ("proved", "eigenvector, at: P0, eigenvalue: -0.200, vector: [0.995, 0.0995]"),
        ("refuted", "eigenvector, at: P0, eigenvalue: -0.200, vector: [0.995, 0.105]"),
        ("refuted", "eigenvector, at: P0, eigenvalue: -0.210, vector: [10, 1]"),
    ],
)
def test_theorems_at_the_data(verdict, claim):
    expect(verdict, TREATMENT, f"{claim}, data: T")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("is: hopf, direction: forward", "supercritical or subcritical, not forward"),
        ("is: saddle-node, direction: forward", "needs 'is' to be one of"),
        ("is_not: hopf, direction: subcritical", "needs 'is' to be one of"),
    ],
)
def test_a_direction_must_suit_the_type(fields, cause):
    with pytest.raises(InputError, match=cause):
        loads(f"{TREATMENT}claims: [{{id: c, kind: bifurcation, at: P0, parameter: b, {fields}}}]")
