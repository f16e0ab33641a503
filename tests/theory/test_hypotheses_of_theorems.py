"""Claims that differ by one hypothesis of the theorem that would prove them."""

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.theory.asymptotic.limits import signed_limit


def verdict(rate, claim, point="xs"):
    paper = loads(
        f"""
format: 1
model: {{equations: {{x: "{rate}"}}, parameters: [a, p, q]}}
equilibria: {{E: [{point}]}}
claims: [{{id: claim, {claim}}}]
"""
    )
    result = check_claim(paper, paper.claims[0])
    assert not result.failed
    return result.verdict


@pytest.mark.parametrize(
    ("rate", "claim"),
    [
        ("x^p - a*x", "kind: bounded, given: [p > 1]"),  # it blows up from a large start
        ("exp(p*log(x)) - a*x", "kind: bounded, given: [p > 1]"),
        ("x*log(x) - x^p", "kind: bounded, given: [p < 1]"),
        ("x^p - a*x", "kind: existence, at: E"),  # there is none if p = 1 and a = 2
        ("1 + x^p - a*x", "kind: existence, at: E"),  # nor if p = 2 and a = 1
    ],
)
def test_a_limit_that_depends_on_an_exponent_proves_nothing(rate, claim):
    assert verdict(rate, claim) != "proved"


@pytest.mark.parametrize(
    ("rate", "claim"),
    [
        ("x^p - a*x", "kind: bounded, given: [p < 1]"),
        ("x*(1 - (x/a)^p)", "kind: bounded"),
        ("x*log(a/x) - q*x^p", "kind: positivity"),
        ("a*x/(1 + x^p) - q*x", "kind: bounded"),
        ("a*x^p*exp(-x) - q*x", "kind: bounded"),
        ("1 + x^p - a*x", "kind: existence, at: E, given: [p < 1]"),
        ("1 + x^p - x^q", "kind: existence, at: E, given: [p < q]"),
        ("a*x/(1 + x^p) - q*x", "kind: existence, at: E, given: [a > q]"),
    ],
)
def test_hypotheses_settle_which_power_leads(rate, claim):
    assert verdict(rate, claim) == "proved"


def test_two_exponentials_of_unknown_rates_have_no_known_limit():
    x, p, q = map(t.Name, "xpq")
    context = Context((("p", "positive"), ("q", "positive")))
    assert signed_limit(t.Call("exp", (p * x,)) - t.Call("exp", (q * x,)), "x", "∞", context) is None


def test_a_denominator_may_lose_its_leading_term():
    rate = "x/(1 + (p - q)*sqrt(x)) - x/2"  # which is x/2 if p = q
    assert verdict(rate, "kind: bounded, given: [p >= q]") != "proved"
    assert verdict(rate, "kind: bounded, given: [p > q]") == "proved"


@pytest.mark.parametrize(("most", "expected"), [(1, "refuted"), (2, "proved")])
def test_a_count_at_a_closed_form_is_of_its_whole_face(most, expected):
    assert verdict("(x - a)*(2*a - x)", f"kind: equilibrium_count, at: E, at_most: {most}", point="a") == expected


def test_ratios_to_a_coordinate_that_is_zero_prove_nothing():
    """With a = 0 the system is cooperative and sublinear, and solutions tend to (1, 1, 1, 1, 1)."""
    paper = loads(
        """
format: 1
model:
  equations: {x: (y - a)*(2 - x) - (x - a), y: (x - a)*(2 - y) - (y - a), u: x - u, v: u - v, w: v - w}
  parameters: {a: nonnegative}
equilibria: {E: [a, a, a, a, a]}
claims: [{id: claim, kind: global_stability, at: E, given: [a = 0]}]
"""
    )
    assert check_claim(paper, paper.claims[0]).verdict == "refuted"


def test_a_hypothesis_on_a_negated_region_is_not_used_where_solutions_leave_it():
    """Solutions cross x = 1 on their way to 2, so they do not keep x < 3/2."""
    paper = loads(
        """
format: 1
model: {equations: {x: 2 - x, y: -y}, parameters: [a]}
equilibria: {E: [2, 0]}
claims: [{id: claim, kind: global_stability, at: E, region: ["not (x > 1 or y > 1)"], given: [x < 3/2]}]
"""
    )
    (claim,) = paper.claims
    dynamics = Setting(Scope(paper, claim), region=claim.region).dynamics()
    assert t.names(*dynamics.constraints) == ["y"]
