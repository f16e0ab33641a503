"""Inequalities from calculus, and their near misses."""

import pytest

from verifier.formula import parse_relation
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.replay import replay
from verifier.prover.proving import implied, prove


def problem(text):
    goal, *hypotheses = map(parse_relation, text.split(";"))
    signs = tuple((name, "real" if name == "u" else "positive") for name in t.names(goal, *hypotheses))
    return Context(signs).assuming(*hypotheses, role="stated"), goal


@pytest.mark.parametrize(
    "text",
    [
        "(x - a)*log(x/a) >= 0",
        "(x - y)*(exp(-x) - exp(-y)) <= 0",
        "(x - y)*(x^n - y^n) >= 0",
        "x^n/(k^n + x^n) < 1/2; x < k",
        "1 - exp(-x) < x",
        "exp(x) > 1 + x + x^2/2",
        "x < k; r*(1 - (x/k)^q) = h",
        "x^q > x; x < 1; q < 1",
        "x^q >= 1 + q*(x - 1); q > 1",
        "x^(3/2) = x*sqrt(x)",
    ],
)
def test_a_true_one_is_proved(text):
    assert prove(*problem(text)).verdict == "proved"


@pytest.mark.parametrize(
    "text",
    [
        "(x - a)*log(x/a) > 0",
        "(x - y)*(x^n - y^n) > 0",
        "exp(u) > 1 + u",
        "exp(u) >= 1 + u + u^2/2",
        "x^q > x; x < 1; q <= 1",
        "x^q > 1 + q*(x - 1); q > 1",
        "x^u < 1; x < 1",
    ],
)
def test_a_near_miss_is_not(text):
    assert implied(*problem(text), thorough=True) is None


def test_hypotheses_on_a_power_can_be_vacuous():
    assert prove(*problem("x > 1; (x/k)^q > 1; x < k")).verdict == "vacuous"


def test_an_enclosed_witness_is_replayed():
    context, goal = problem("x < 1/2; exp(-a*x) = x")
    witness = prove(context, goal).witness
    exec(replay(context, ~goal, witness), {})
    with pytest.raises(AssertionError, match="the claim fails here"):
        exec(replay(context, goal, witness), {})
