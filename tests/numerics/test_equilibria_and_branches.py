"""Exact equilibria, and bifurcation values to eight digits."""

import math
import random

import pytest

from dynamics_models import EPIDEMIC, HARVEST, IVLEV, LORENZ, PREDATION, RATIO, SEIR, instance, model
from verifier.numerics.continuation import Axis
from verifier.numerics.diagram import diagram_of
from verifier.numerics.equilibria import newton_search


def points(base, **changes):
    census = instance(base, **changes).census
    return census.complete, [(pytest.approx(q.x, abs=1e-12), q.stability) for q in census.points]


def thresholds(base, parameter, low, high, knee=0.0):
    return [(t.kind, t.value) for t in diagram_of(instance(base), Axis(parameter, low, high, knee)).thresholds]


def digits(*expected):
    return [(kind, pytest.approx(value, rel=1e-8, abs=1e-10)) for kind, value in expected]


def test_predation():
    assert points(PREDATION) == (True, [((0, 0), "unstable"), ((2, 0), "unstable"), ((1, 1), "stable")])


def test_stability_is_exact_at_and_beside_a_hopf_point():
    found = [instance(PREDATION, K=K).census.points[-1] for K in ("2.999999999999", "3", "3.000000000001")]
    assert [(q.stability, q.exact) for q in found] == [("stable", True), ("marginal", False), ("unstable", True)]


def test_a_double_root_is_one_equilibrium():
    assert points(HARVEST, h="1/4") == (True, [((0.5,), "marginal")])
    assert points(HARVEST, h="0.250000000000000001") == (True, [])


def test_a_zero_of_a_denominator_is_no_equilibrium():
    assert points(RATIO, a="1") == (True, [((1, 0), "unstable"), ((0.3, 0.7), "stable")])


def test_independent_irrational_coordinates():
    found = points(model({"x": "a - x^2", "y": "3 - y^2"}, {"a": "2"}))
    assert found == (True, [((math.sqrt(2), math.sqrt(3)), "stable")])


def test_a_continuum_or_a_transcendental_model_is_not_called_complete():
    assert not instance(EPIDEMIC).census.complete
    complete, found = points(IVLEV)
    assert not complete
    assert found[-1] == ((math.log(2), math.log(2) * (2 - math.log(2))), "stable")


@pytest.mark.parametrize("seed", range(12))
def test_elimination_misses_nothing_that_newton_finds(seed):
    draw, names = random.Random(seed), "xyz"
    terms = ["1", *names, "x*y", "y*z/(1 + y)", "x*z/(2 + x + z)"]
    equations = {
        v: f"a*{v}*(3 - {v} + " + " + ".join(f"({draw.randint(-3, 3)})*{t}" for t in draw.sample(terms, 3)) + ")"
        for v in names
    }
    at = instance(model(equations, {"a": "1"}))
    for point in at.census.points:
        assert abs(at.system.velocity(at.scale * 0 + point.x, at.p)).max() < 1e-9
    for face in [(0,), (1,), (2,), (0, 1), (0, 2), (1, 2), (0, 1, 2)]:
        for found in newton_search(at.system, at.p, face):
            assert found.stability == "marginal" or any(q.is_at(found.x) for q in at.census.points)


def test_lorenz_thresholds():
    assert thresholds(LORENZ, "rho", 0.1, 100) == digits(("branch point", 1), ("Hopf point", 470 / 19))


def test_predation_thresholds():
    assert thresholds(PREDATION, "K", 0.01, 100) == digits(("branch point", 1), ("Hopf point", 3))


def test_an_epidemic_threshold_in_a_large_population():
    assert thresholds(SEIR, "beta", 0.001, 10) == digits(("branch point", 0.2001 * 0.1001 / 0.2))


def test_a_fold():
    assert thresholds(HARVEST, "h", 0.001, 10) == digits(("fold", 0.25))


def test_both_folds_of_a_hysteresis_loop():
    cubic = model({"x": "a + x - x^3"}, {"a": "1"}, domain="real", signs={"a": "real"})
    edge = 2 / (3 * math.sqrt(3))
    assert thresholds(cubic, "a", -10, 10, 0.1) == digits(("fold", -edge), ("fold", edge))


def test_an_isola_closes():
    isola = model({"x": "1 - (x - 3)^2 - (a - 2)^2"}, {"a": "2"})
    assert thresholds(isola, "a", 0.01, 100) == digits(("fold", 1), ("fold", 3))


def test_a_narrow_window_of_instability_is_not_stepped_over():
    growth = "(0.0001 - (a - 2.3)^2)"
    bubble = model({"x": f"{growth}*x - y", "y": f"x + {growth}*y"}, {"a": "1"}, domain="real")
    assert thresholds(bubble, "a", 0.01, 100) == digits(("Hopf point", 2.29), ("Hopf point", 2.31))


def test_a_branch_that_escapes_to_infinity_ends():
    assert thresholds(model({"x": "1 - (2 - a)*x"}, {"a": "1"}), "a", 0.01, 100) == digits(("end", 2))
