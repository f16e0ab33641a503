"""The separate code that confirms witnesses, and the scripts that replay them."""

from fractions import Fraction

import pytest

from verifier.algebra import exact
from verifier.errors import CheckerFailure
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Found
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.recheck import Evaluator
from verifier.kernel.replay import replay
from verifier.prover import proving as prover
from verifier.prover.decision import Decision

x, y = t.Name("x"), t.Name("y")
POINT = {"x": Fraction(4), "y": Fraction(0)}


def call(function, *arguments):
    return t.Call(function, arguments)


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ((x**3 / (1 + y)).diff("x").diff("x").diff("y"), -24),
        (call("sqrt", x).diff("x"), Fraction(1, 4)),
        (call("exp", x * y).diff("y").diff("y"), 16),
        (call("log", x).diff("x").diff("x"), Fraction(-1, 16)),
        (call("cos", x * y).diff("y").diff("y"), -16),
        (call("abs", y - x).diff("x"), 1),
        (call("min", x, 3 * y).diff("y"), 3),
        ((x * y**2).diff("y").at({"x": y + 1, "y": x}), 8),
        (y**x, 0),
        (x**y, 1),
    ],
)
def test_values_and_derivatives(term, value):
    assert Evaluator(POINT).value(term) == value


@pytest.mark.parametrize(
    "term",
    [x / y, y / y, y**y, call("log", y), call("sqrt", -x), call("sqrt", y).diff("y"), call("abs", y).diff("y")],
)
def test_undefined_values(term):
    with pytest.raises(exact.Undefined):
        Evaluator(POINT).value(term)


def test_algebraic_numbers_are_compared_exactly():
    (root,) = exact.real_roots("x", list(map(Fraction, [-1, -1, 0, 0, 0, 1])))
    evaluator = Evaluator({"x": root})
    assert evaluator.holds((x**4).equals(1 + 1 / x))
    assert evaluator.holds(x**5 < x + 1 + Fraction(1, 10**100))
    assert not evaluator.holds(x**5 < x + 1)


@pytest.mark.parametrize(("sign", "admissible"), [("positive", False), ("nonnegative", True), ("real", True)])
def test_a_witness_keeps_the_declared_signs(sign, admissible):
    assert Evaluator(POINT).admissible(Context((("y", sign),))) is admissible


@pytest.mark.parametrize(("value", "message"), [(3, "the claim fails here"), (1, "large")])
def test_a_replay_rejects_a_point_that_is_no_witness(value, message):
    context = Context((("x", "positive"),)).assuming(x > 2, label="large")
    exec(replay(context, x**2 > 10, {"x": Fraction(4)}), {})
    with pytest.raises(AssertionError, match=message):
        exec(replay(context, x**2 > 10, {"x": Fraction(value)}), {})


def test_a_proof_that_a_sample_point_contradicts_is_a_failure_of_the_checker(monkeypatch):
    context = Context((("x", "positive"),))
    assert prover.sample(context)
    monkeypatch.setattr(Decision, "run", lambda *_, **__: Found(proof=Proof(Rule.SIGNS, "a planted mistake")))
    with pytest.raises(CheckerFailure):
        prover.prove(context, x < 0)
