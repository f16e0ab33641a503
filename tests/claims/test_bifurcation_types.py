"""The type of a bifurcation is that of its normal form on the centre manifold."""

import pytest

from textbook import expect, system, table

TYPES = ("saddle-node", "transcritical", "pitchfork", "hopf")


def at_the_origin(equations):
    origin = ", ".join("0" * equations.count(":"))
    return system(equations, "m: real", f"O: [{origin}]", "real")


@pytest.mark.parametrize("claimed", TYPES)
@pytest.mark.parametrize(
    ("equations", "true"),
    [
        ("x: m - x^2", "saddle-node"),
        ("x: m*x - x^2", "transcritical"),
        ("x: m^2 - x^2", "transcritical"),
        ("x: m*x - x^3", "pitchfork"),
        ("x: m*x - y - x*(x^2 + y^2), y: x + m*y - y*(x^2 + y^2)", "hopf"),
        ("x: m*x - x*y, y: x^2 - y", "pitchfork"),  # y ≈ x², so x' ≈ m x − x³
        ("x: m*x - x*y + x^3, y: x^2 - y", None),  # the two cubic terms cancel
        ("x: y - x^2, y: m - y", "saddle-node"),  # the parameter acts through the stable variable
        ("x: m^2 + x^2", None),  # an isolated point
        ("x: (x - m)^2", None),  # one double branch
        ("x: m - x^3", None),  # hysteresis
        ("x: m^2*x - y, y: x + m^2*y", None),  # the pair touches the axis
        ("x: m*x + y, y: x + m*y", None),  # a neutral saddle
    ],
)
def test_normal_forms(equations, true, claimed):
    claim = f"bifurcation, at: O, parameter: m, value: 0, is: {claimed}"
    expect("proved" if claimed == true else "refuted", at_the_origin(equations), claim)


@pytest.mark.parametrize(
    ("equations", "third", "verdict"),
    [("x: m*x - x*y, y: x^2 - y", 0, "proved"), ("x: m*x - x*y + x^3, y: x^2 - y", 6, "refuted")],
)
def test_sotomayors_third_quantity_does_not_decide_a_pitchfork(equations, third, verdict):
    model, where = at_the_origin(equations), "at: O, parameter: m, value: 0"
    expect("proved", model, f"sotomayor, {where}, right: [1, 0], left: [1, 0], wF: 0, wDFv: 1, wD2F: 0, wD3F: {third}")
    expect(verdict, model, f"bifurcation, {where}, is: pitchfork")


@table("""
proved  harvest     bifurcation, at: E, parameter: h, value: 1/4, is: saddle-node
refuted harvest     bifurcation, at: E, parameter: h, value: 1/5, is: saddle-node
proved  harvest     bifurcation, at: E, parameter: h, is: saddle-node
proved  harvest     bifurcation, at: E, parameter: h, is_not: [transcritical, pitchfork, hopf]
refuted harvest     bifurcation, at: E, parameter: h, is_not: saddle-node
refuted budworm     bifurcation, at: E, parameter: r, is: saddle-node
proved  prey        bifurcation, at: E1, parameter: d, value: e*K, is: transcritical
proved  prey        bifurcation, at: E2, parameter: K, is_not: hopf
proved  sir         bifurcation, at: E0, parameter: beta, value: mu*(mu + gamma)/L, is: transcritical
proved  seir        bifurcation, at: P0, parameter: beta, given: [R0 = 1], is: transcritical
proved  nicholson   bifurcation, at: O, parameter: p, value: d, is: transcritical
refuted competition bifurcation, at: E1, parameter: b, value: 1, is: transcritical
proved  competition bifurcation, at: E1, parameter: b, value: 1, given: [a != 1], is: transcritical
proved  lorenz      bifurcation, at: O, parameter: r, value: 1, is: pitchfork
refuted lorenz      bifurcation, at: O, parameter: r, value: 1, is: transcritical
proved  lorenz      bifurcation, at: C, parameter: r, value: s*(s + b + 3)/(s - b - 1), is: hopf
proved  brusselator bifurcation, at: U, parameter: b, value: 1 + a^2, is: hopf
refuted brusselator bifurcation, at: U, parameter: b, is_not: hopf
proved  holling     bifurcation, at: E2, parameter: K, value: 1 + 2*xs, is: hopf
proved  holling     bifurcation, at: E2, parameter: d, is: hopf
proved  herd        bifurcation, at: E2, parameter: d, value: c/sqrt(3), is: hopf
refuted volterra    bifurcation, at: E, parameter: a, value: 1, is: hopf
""")
def test_textbook_bifurcations(verdict, model, claim):
    expect(verdict, model, claim)


def test_transversality_follows_the_moving_equilibrium():
    """The trace at (m, 0) is x − m = 0 for every m, although its partial derivative in m is not zero."""
    model = system("x: y, y: m - x + (x - m)*y", "m: real", "E: [m, 0]", "real")
    expect("refuted", model, "bifurcation, at: E, parameter: m, value: 0, is: hopf")


@pytest.mark.parametrize(("sign", "direction"), [("-", "supercritical"), ("+", "subcritical")])
def test_the_direction_of_a_hopf_bifurcation(sign, direction):
    model = at_the_origin(f"x: m*x - y {sign} x*(x^2 + y^2), y: x + m*y {sign} y*(x^2 + y^2)")
    result = expect("proved", model, "bifurcation, at: O, parameter: m, value: 0, is: hopf")
    assert direction in " ".join(note for check in result.checks for note in check.notes)
