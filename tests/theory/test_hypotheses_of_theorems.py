"""Claims that differ by one hypothesis of the theorem that would prove them."""

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.theory.asymptotic.limits import signed_limit


def verdict(rate, claim):
    paper = loads(
        f"""
format: 1
model: {{equations: {{x: "{rate}"}}, parameters: [a, p, q]}}
equilibria: {{E: [xs]}}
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
