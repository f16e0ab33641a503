"""The rules by which a claim is read as its author meant it."""

import pytest

from textbook import MODELS, expect, judge, system, table
from verifier.claims.judge import check_claim
from verifier.claims.loading import loads


def verdicts(result):
    return {check.name: check.verdict for check in result.checks}


def test_one_wrong_entry_is_one_finding():
    slip = "jacobian, at: E2, matrix: [[-xs/K, xs], [e*ys, 0]]"
    assert verdicts(judge("prey", slip)) == {"1,1": "proved", "1,2": "refuted", "2,1": "proved", "2,2": "proved"}
    expect("proved", "prey", slip, "relation, at: E2, holds: a12 < 0")


@pytest.mark.parametrize(
    ("slip", "later"),
    [
        ("equilibrium, at: E2, values: {xs: e/d}", "equilibrium, at: E2, values: {ys: 1 - xs/K}"),
        ("charpoly, at: E2, coefficients: {A1: a11, A2: -a12*a21}", "relation, at: E2, holds: A1 > 0"),
        (
            "eigenvector, at: E1, given: [d = e*K], vector: [v1, 1], components: {v1: K}",
            "sotomayor, at: E1, parameter: d, right: [v1, 1], left: [0, 1], wD2F: -2*d",
        ),
    ],
)
def test_a_name_stands_for_its_true_value(slip, later):
    expect("refuted", "prey", slip)
    expect("proved", "prey", slip, later)


def test_a_theorem_is_judged_apart_from_its_proof():
    step = "lyapunov, at: E2, function: x + y, at_most: 0"
    expect("refuted", "prey", step)
    expect("proved", "prey", step, "global_stability, at: E2, function: x + y, uses: [c1]")


def test_a_step_does_not_lend_its_hypotheses_to_the_theorem():
    step = "lyapunov, at: E1, given: [(2)], function: x - K*log(x) + y/e, at_most: 0"
    expect("proved", "prey", step)
    expect("refuted", "prey", step, "global_stability, at: E1, uses: [c1]")


@table("""
proved    holling   relation, holds: e^2 < e
refuted   prey      relation, holds: e^2 < e
proved    prey      relation, at: E2, holds: e*xs = d
refuted   prey      relation, at: E1, holds: d < e*K
proved    harvest   relation, at: E, holds: xs < 1
refuted   harvest   stability, at: E, is: stable
refuted   harvest   stability, at: E, is: unstable
proved    harvest   stability, at: E, given: [xs > 1/2], is: stable, iff: true
""")
def test_assumptions_and_equilibria_are_hypotheses(verdict, model, claim):
    expect(verdict, model, claim)


@table("""
proved    prey      existence, at: E2, given: [xs < K], iff: true
refuted   prey      existence, at: E2, given: [xs > 0]
refuted   prey      existence, at: E2, given: [xs > K]
proved    harvest   existence, at: E, given: [4*h <= 1], iff: true
""")
def test_a_condition_for_existence_speaks_of_a_real_solution(verdict, model, claim):
    expect(verdict, model, claim)


def test_undefined_points_are_left_out_and_said_to_be():
    (check,) = expect("proved", "logistic", "relation, holds: (r^2 - K^2)/(r - K) = r + K").checks
    assert "r - K = 0" in check.notes[0]
    expect("undecided", "logistic", "relation, holds: sqrt(-r) > 1")


@table("""
proved    prey      eigenvalues, at: E2, values: [(a11 + sqrt(a11^2 + 4*a12*a21))/2, (a11 - sqrt(a11^2 + 4*a12*a21))/2]
proved    prey      stability, at: E1, given: [d >= e*K], is: stable
proved    prey      stability, at: E1, given: [d <= e*K], is: saddle
proved    brusselator stability, at: E, given: [b >= 1 + a^2], is: unstable
refuted   brusselator stability, at: E, given: [b >= 1 + a^2], is: saddle
undecided prey      stability, at: E1, given: [d = e*K], is: stable
""")
def test_complex_roots_and_non_hyperbolic_points(verdict, model, claim):
    expect(verdict, model, claim)


def test_a_critical_eigenvalue_is_taken_to_be_simple_but_not_to_be_non_degenerate():
    claim = "bifurcation, at: O, parameter: m, value: 0, is: transcritical"
    for equations, verdict in (("x: m*x - x^2, y: (1 - k)*y", "proved"), ("x: m*x - (1 - k)*x^2, y: -y", "refuted")):
        result = expect(verdict, system(equations, "m: real, k: positive", "O: [0, 0]", "real"), claim)
    assert result.checks[-1].witness["k"] == "1"


def test_a_hopf_bifurcation_needs_no_lyapunov_coefficient():
    model = system("x: m*x - y, y: x + m*y", "m: real", "O: [0, 0]", "real")
    expect("proved", model, "bifurcation, at: O, parameter: m, value: 0, is: hopf")


@table("""
proved    prey      global_stability, at: E2
proved    logistic  lyapunov, given: [x > K], function: x, at_most: 0
vacuous   holling   dulac, plane: [x, y], given: [K < (1 + x)^2/y], multiplier: 1/(x*y), one_sign: true
vacuous   logistic  global_stability, at: E, given: [x < 2*K]
proved    logistic  global_stability, at: E, given: [x < 2*K], region: [x < 3*K/2]
proved    prey      global_stability, at: E1, given: [e*K < d + x]
vacuous   prey      persistence, given: [d < e*x]
""")
def test_the_interior_and_hypotheses_on_the_state(verdict, model, claim):
    expect(verdict, model, claim)


def test_a_vacuous_claim_names_a_smallest_conflict():
    (check,) = expect("vacuous", "prey", "stability, at: E2, given: [K > 1, (2), e < 1], is: stable").checks
    assert set(check.conflict) == {"`E2` exists", "(2)"}


def test_a_doubted_formula_is_checked_and_an_unreadable_one_is_not():
    expect("refuted", "logistic", "relation, holds: r = K, doubt: a bar may be lost")
    expect("unreadable", "logistic", "relation, holds: r = K, unreadable: garbled")


def test_a_verdict_and_its_witness_do_not_depend_on_earlier_claims():
    paper = loads(f"format: 1\n{MODELS['holling']}claims: [{{id: c, kind: stability, at: E2, is: stable}}]")
    first = check_claim(paper, paper.claims[0])
    judge("lorenz", "stability, at: C, is: stable")
    assert first.verdict == "refuted"
    assert check_claim(paper, paper.claims[0]) == first


def test_a_dulac_multiplier_with_a_pole_inside_a_cycle():
    """The unit circle is a closed orbit, and the divergence is -2 everywhere but at the origin."""
    model = system("x: x - y - x*(x^2 + y^2), y: x + y - y*(x^2 + y^2)", "k: positive", "O: [0, 0]", "real")
    claim = "dulac, plane: [x, y], multiplier: 1/(x^2 + y^2), divergence: -2, one_sign: true"
    assert "surrounds" in expect("proved", model, claim).checks[-1].notes[-1]
    assert not expect("proved", "prey", "dulac, plane: [x, y], multiplier: 1/(x*y), one_sign: true").checks[-1].notes


def test_a_zero_coordinate_may_have_decimal_places():
    model = system("x: x*(1 - x - y), y: y*(x - k)", "k: positive", "E: [1.0, 0.00]", "orthant")
    expect("proved", model, "stability, at: E, is: stable, given: [k > 1], iff: true")
    expect("proved", model, "bifurcation, at: E, parameter: k, value: 1.0, is: transcritical")
    expect("proved", model, "global_stability, at: E, given: [k > 1]")


def test_a_formula_on_a_face_is_not_called_vacuous():
    plane = system("x: x*(1 - x - y), y: -y")
    expect("undecided", plane, "lyapunov, function: x, equals: x*(1 - x), given: [y = 0]")
