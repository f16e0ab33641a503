"""Where linearisation says nothing, where a rate is zero, and where a fold is flat."""

import pytest

from textbook import expect, judge, system

VACCINE = """
model:
  equations: {S: L - b*S*I - (m + v)*S, V: v*S - m*V, I: b*S*I - (m + g)*I}
  parameters: {L: positive, b: positive, m: positive, g: positive, v: nonnegative}
equilibria: {E0: [S0, V0, 0], E1: [Ss, Vs, Is]}
define: {R0: b*L/((m + v)*(m + g))}
"""
SIS = system("I: b*I*(1 - I) - g*I", "b: positive, g: positive", "E0: [0]")


@pytest.mark.parametrize(
    ("verdict", "claim"),
    [
        ("proved", "existence, at: E0, unique: true"),
        ("proved", "existence, at: E1, given: [R0 > 1], iff: true, unique: true"),
        ("proved", "stability, at: E0, given: [v = 0, R0 < 1], is: stable"),
        ("refuted", "existence, at: E1, given: [v = 0]"),
        ("refuted", "relation, at: E0, holds: V0 > 0"),
        ("proved", "equilibrium_count, at_most: 2"),
    ],
)
def test_an_unknown_coordinate_that_a_zero_rate_empties(verdict, claim):
    expect(verdict, VACCINE, claim)


def test_a_zero_rate_does_not_turn_an_endemic_point_into_the_disease_free_one():
    model = VACCINE.replace("b: positive", "b: nonnegative")
    expect("proved", model, "existence, at: E1, given: [R0 > 1], iff: true")


def test_points_that_are_not_hyperbolic_are_left_out_with_a_note():
    (check,) = expect("proved", SIS, "stability, at: E0, given: [b <= g], is: stable").checks
    assert "not hyperbolic" in check.notes[0]
    (check,) = expect("proved", SIS, "stability, at: E0, given: [b < g], is: stable").checks
    assert not check.notes


@pytest.mark.parametrize("threshold", ["0", "1000"])
def test_an_open_set_of_centres_is_not_left_out(threshold):
    model = system(f"x: x*(1 - y), y: (s - {threshold})*y*(x - 1)", "s: real", "E: [1, 1]")
    expect("undecided", model, "stability, at: E, is: unstable")


def test_a_positive_eigenvalue_settles_instability_beside_a_zero_one():
    model = system("x: a*x, y: -y^3", "a: positive", "O: [0, 0]", "real")
    expect("proved", model, "stability, at: O, is: unstable")
    expect("refuted", model, "stability, at: O, is: stable")


def test_stable_may_hold_where_linearisation_says_nothing():
    """At b = g the equation is I' = −b I², so E0 attracts the half-line."""
    assert judge(SIS, "relation, given: [stable(E0)], holds: b < g").verdict not in ("proved", "refuted")
    assert judge(SIS, "relation, given: [b <= g], holds: stable(E0)").verdict not in ("proved", "refuted")
    expect("refuted", SIS, "relation, given: [b <= 2*g], holds: stable(E0)")


@pytest.mark.parametrize(
    ("verdict", "rate"),
    [
        ("refuted", "m - x^4"),
        ("refuted", "m - x^6 + x^7"),
        ("proved", "m - x^3"),
        ("proved", "m*x - x^2"),
        ("supported|undecided", "m - x^5"),
        ("supported|undecided", "m^3 - x^2"),  # two equilibria do meet and vanish, in a cusp
    ],
)
def test_no_saddle_node_means_no_fold_however_flat(verdict, rate):
    model = system(f"x: {rate}", "m: real", "O: [0]", "real")
    expect(verdict, model, "bifurcation, at: O, parameter: m, value: 0, is_not: saddle-node")


def test_a_double_zero_eigenvalue_does_not_exclude_a_fold():
    model = system("x: y, y: m - x^2 + x*y", "m: real", "O: [0, 0]", "real")
    assert judge(model, "bifurcation, at: O, parameter: m, value: 0, is_not: saddle-node").verdict != "proved"


def test_a_fold_beside_a_regular_point_for_every_value_of_another_parameter():
    model = system("x: h - x*(x - 3*c)^2", "h: positive, c: positive", "E: [xs]")
    expect("proved", model, "bifurcation, at: E, parameter: h, value: 4*c^3, is: saddle-node")
    expect("refuted", model, "bifurcation, at: E, parameter: h, value: 3*c^3, is: saddle-node")


def test_a_fold_where_the_equilibrium_never_exists_is_a_wrong_value():
    expect("refuted", "harvest", "bifurcation, at: E, parameter: h, value: 1/3, is: saddle-node")


def test_a_line_of_equilibria_refutes_a_count():
    expect("refuted", "competition", "equilibrium_count, given: [a = 1, b = 1], at_most: 6")


def test_a_matrix_with_a_negative_entry_is_not_taken_for_an_m_matrix():
    """A negative loop of three has positive minors, yet is unstable once its gain exceeds 8."""
    model = system("x: -x - k*z, y: x - y, z: y - z", "k: positive", "O: [0, 0, 0]", "real")
    expect("proved", model, "stability, at: O, is: stable, given: [k < 8], iff: true")


def test_waning_immunity_can_destabilise_an_endemic_point():
    """With three removed stages in series there are cycles (Hethcote, Stech and van den Driessche, 1981)."""
    model = """
model:
  equations: {S: w*C - b*S*I, I: b*S*I - I, A: I - w*A, B: w*A - w*B, C: w*B - w*C}
  parameters: [b, w]
  assume: [S + I + A + B + C = 1]
equilibria: {E: [Ss, Is, As, Bs, Cs]}
"""
    expect("refuted", model, "stability, at: E, is: stable")
