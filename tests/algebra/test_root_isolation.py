"""Enclosures of the solutions of transcendental systems, against closed forms and mpmath."""

import math
from fractions import Fraction

import mpmath
import pytest
from flint import arb

from verifier.algebra import exact
from verifier.algebra.balls import enclose, truth
from verifier.algebra.isolation import isolate
from verifier.algebra.krawczyk import certify
from verifier.formula import terms as t

x, y, z, a, n = map(t.Name, "xyzan")


def exp(term):
    return t.Call("exp", (term,))


def log(term):
    return t.Call("log", (term,))


def roots(equation, sign="positive", **values):
    found = isolate([equation], {"x": sign}, {name: Fraction(value) for name, value in values.items()})
    return [float(solution["x"]) for solution in found.solutions], found.complete


def lambert(value, branch=0):
    return float(mpmath.lambertw(value, branch).real)


@pytest.mark.parametrize(
    ("equation", "sign", "expected"),
    [
        (3 * x * exp(-x) - x, "positive", [math.log(3)]),
        (3 * x * exp(-x) - x, "nonnegative", [0, math.log(3)]),
        (x * exp(-x) - Fraction(1, 4), "positive", [-lambert(-0.25), -lambert(-0.25, -1)]),
        (x * exp(-x) - Fraction(1, 2), "real", []),
        (x**2 * exp(-x) - Fraction(1, 4), "real", [-2 * lambert(0.25), -2 * lambert(-0.25), -2 * lambert(-0.25, -1)]),
        (1 - exp(-2 * x) - x, "positive", [1 + lambert(-2 * math.exp(-2)) / 2]),
        (x * log(5 / x) - x, "positive", [5 / math.e]),
        (x ** Fraction(5, 2) - 32, "positive", [4]),
        (log(x) + 40, "positive", [math.exp(-40)]),
        (t.Call("sqrt", (x - 2,)) + x - 4, "real", [3]),
    ],
)
def test_every_root_of_one_equation(equation, sign, expected):
    assert roots(equation, sign) == (pytest.approx(expected, rel=1e-12, abs=0), True)


@pytest.mark.parametrize(
    "equation", [exp(x - 1) - x, t.Call("sin", (x,)), x * (1 - x) ** Fraction(1, 3), exp(x) * exp(-x) - 1]
)
def test_a_multiple_root_an_edge_or_endless_roots_are_never_called_complete(equation):
    assert not isolate([equation], {"x": "positive"}, {}, boxes=300).complete


@pytest.mark.parametrize(("exponent", "count"), [(Fraction(4), 3), (Fraction(7, 2), 3), (Fraction(9, 10), 1)])
def test_a_toggle_switch(exponent, count):
    equations = [a / (1 + y**n) - x, a / (1 + x**n) - y]
    found = isolate(equations, {"x": "positive", "y": "positive"}, {"a": Fraction(6), "n": exponent})
    assert found.complete
    assert len(found.solutions) == count
    middle = found.solutions[count // 2]
    assert float(middle["x"]) == pytest.approx(float(mpmath.findroot(lambda p: p + p ** (1 + float(exponent)) - 6, 1)))


def test_an_epidemic_with_media_coverage_has_one_endemic_state():
    incidence = Fraction(1, 100) * exp(-y / 10) * x * y
    rates = [10 - incidence - x / 10 + z / 20, incidence - y / 2, 2 * y / 5 - 3 * z / 20]
    found = isolate(rates, dict.fromkeys("xyz", "positive"), {})
    (state,) = found.solutions
    infected = mpmath.findroot(lambda i: 10 - i / 2 - 5 * mpmath.exp(i / 10) + 2 * i / 15, 5)
    assert found.complete
    assert float(state["y"]) == pytest.approx(float(infected))
    assert truth(x > 50, state)
    assert truth(x.equals(50 * exp(y / 10)), state) is None


def test_a_fold_beside_a_singular_edge():
    """The equilibria lie on a = 2x(1 − x)/(1 − exp(−4x)), and the fold is at its maximum."""
    rate = 2 * x * (1 - x) - a * (1 - exp(-4 * x))
    found = isolate([rate, rate.diff("x")], dict.fromkeys("xa", "positive"), {})
    top = mpmath.findroot(lambda u: mpmath.diff(lambda v: v * (1 - v) / (1 - mpmath.exp(-4 * v)), u), 0.3)
    assert [float(solution["x"]) for solution in found.solutions] == [pytest.approx(float(top))]
    assert found.complete


def test_an_irrational_parameter():
    root = exact.real_roots("a", [Fraction(-2), Fraction(0), Fraction(1)])[1]
    (solution,) = isolate([exp(x) - a], {"x": "real"}, {"a": root}).solutions
    assert float(solution["x"]) == pytest.approx(math.log(2) / 2)


def test_a_guess_is_certified_only_at_a_simple_root():
    assert certify([exp(x) - 2], {"x": 0.5}, {})["x"].overlaps(arb(2).log())
    assert certify([exp(x) - 1 - x], {"x": 0.01}, {}) is None


@pytest.mark.parametrize("term", [1 / x, 0 * a + x / t.Call("sqrt", (x,)), log(x), (x - 1) ** a, x * (1 / x) ** 0])
def test_an_undefined_value_has_no_finite_ball(term):
    assert not enclose(term, {"x": Fraction(0), "a": Fraction(2)}).is_finite()
