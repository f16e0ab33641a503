"""What a start converges to, against published and exact values."""

import math

import numpy as np
import pytest

from dynamics_models import (
    FOOD_CHAIN,
    LORENZ,
    MAY_LEONARD,
    PREDATION,
    ROSSLER,
    VAN_DER_POL,
    instance,
    model,
    paper_of,
)
from verifier.numerics.classify import Budget, fates, second_opinion
from verifier.numerics.flow import trajectory
from verifier.numerics.survey import attractors, regimes
from verifier.numerics.sweep import Sweep

CIRCLE = model(  # r' = r(mu - r^2), with angular speed 2
    {"x": "x*(mu - x^2 - y^2) - 2*y", "y": "y*(mu - x^2 - y^2) + 2*x"}, {"mu": "0.25"}, domain="real"
)


@pytest.fixture(params=["default", "scipy"])
def integrator(request, monkeypatch):
    monkeypatch.setenv("VERIFIER_INTEGRATOR", request.param)


def fate(at, *start):
    return next(fates(at, [start], Budget()))


def test_lorenz_exponent():
    found = next(fates(instance(LORENZ), [(1, 1, 1)], Budget(chaos=3000)))
    assert found.kind == "chaos"
    assert found.exponent == pytest.approx(0.906, abs=0.02)
    assert 0 < found.error < 0.02


def test_chaos_is_found_and_confirmed(integrator):
    found = fate(instance(LORENZ), 1, 1, 1)
    assert found.kind == "chaos"
    assert second_opinion(instance(LORENZ), found, Budget())


def test_transient_chaos_is_not_chaos():
    found = list(fates(instance(LORENZ, rho="21.5"), [(1, 1, k) for k in range(8)], Budget()))
    assert [each.point[2] for each in found] == pytest.approx([20.5] * 8)


def test_the_food_chain_is_chaotic():
    assert fate(instance(FOOD_CHAIN), 0.8, 0.2, 8).kind == "chaos"


def test_period_and_multiplier_of_a_circle(integrator):
    found = fate(instance(CIRCLE), 2, 0)
    assert (found.kind, found.maxima) == ("cycle", (1, 1))
    assert found.period == pytest.approx(math.pi, rel=1e-7)
    assert found.multipliers == pytest.approx([math.exp(-2 * 0.25 * math.pi)], rel=1e-3)
    assert found.high == pytest.approx([0.5, 0.5], rel=1e-4)


@pytest.mark.parametrize(("mu", "period"), [("1", 6.6632868593), ("1000", 1614.4011)])
def test_van_der_pol_mild_and_stiff(mu, period):
    assert fate(instance(VAN_DER_POL, mu=mu), 2, 0).period == pytest.approx(period, rel=1e-5)


@pytest.mark.parametrize(("c", "maxima"), [("4", 1), ("6", 2), ("8.5", 4), ("8.7", 8), ("12", 3), ("12.6", 6)])
def test_rossler_period_doubling(c, maxima):
    assert fate(instance(ROSSLER, c=c), 1, 1, 1).maxima[0] == maxima


@pytest.mark.parametrize(("K", "kind"), [("2.99", "equilibrium"), ("3", "equilibrium"), ("3.01", "cycle")])
def test_either_side_of_a_hopf_point(K, kind):
    assert fate(instance(PREDATION, K=K), 1, 1).kind == kind


def test_a_tiny_population_comes_back(integrator):
    assert fate(instance(PREDATION), 2, 1e-200).point == pytest.approx((1, 1))


def test_a_step_does_not_jump_over_a_return_from_near_extinction():
    logistic = instance(model({"x": "r*x*(1 - x)"}, {"r": "1"}))
    times = np.linspace(0, 1000, 1001)
    exact = 1 / (1 + np.exp(690 - times))
    assert trajectory(logistic, [exact[0]], 1000, 1001)[:, 0] == pytest.approx(exact, rel=1e-5)


def test_a_heteroclinic_cycle_is_neither_cycle_nor_chaos():
    assert fate(instance(MAY_LEONARD), 0.3, 0.2, 0.1).kind == "undecided"


def test_a_torus_is_not_chaos():
    equations = CIRCLE["model"]["equations"] | {
        "u": "u*(1 - u^2 - v^2) - sqrt(2)*v",
        "v": "v*(1 - u^2 - v^2) + sqrt(2)*u",
    }
    assert fate(instance(model(equations, {"mu": "0.25"}, domain="real")), 1, 0, 1, 1).kind != "chaos"


def test_a_stiff_model_gets_a_stiff_solver(integrator):
    stiff = model({"x": "k*(y - x)", "y": "y*(1 - x)/1000"}, {"k": "1000000"})
    found = fate(instance(stiff), 0.1, 0.2)
    assert found.point == pytest.approx((1, 1))
    assert second_opinion(instance(stiff), found, Budget())


def test_a_kink_needs_no_taylor_series():
    assert fate(instance(model({"x": "min(2*x, a) - x"}, {"a": "3"})), 0.1).point == pytest.approx((3,))


@pytest.mark.parametrize(
    ("equation", "domain", "why"),
    [
        ("a*x^2", "orthant", "without bound"),
        ("a*x", "real", "without bound"),
        ("a/(2 - x)", "real", "undefined"),
        ("-a", "orthant", "leaves the orthant"),
        ("-sqrt(x - 1/2) - a", "real", "undefined"),
    ],
)
def test_a_solution_that_breaks_down_is_undecided(integrator, equation, domain, why):
    found = fate(instance(model({"x": equation}, {"a": "1"}, domain=domain)), 1)
    assert found.kind == "undecided"
    assert why in found.why


def test_a_sweep_gives_amplitudes_and_exponents(integrator):
    sweep = Sweep.of(instance(CIRCLE), "mu", np.array([-0.1, 0.25, 4]), (1, 0))
    sweep.advance(60)
    assert [found.max() for found in sweep.maxima(0, 10, 400)] == pytest.approx([0, 0.5, 2], abs=1e-3)
    assert sweep.exponents(3, 30) == pytest.approx([-0.1, 0, 0], abs=5e-3)


def test_survey():
    paper = paper_of(PREDATION)
    assert [(each.name, each.point) for each in attractors(paper, paper.data["base"])] == [("E2", (1, 1))]
    found = regimes(paper, paper.data["base"], "K")
    assert [[a.name or a.kind for a in regime.attractors] for regime in found] == [["E1"], ["E2"], ["cycle"]]
    assert [(r.ends.kind, r.ends.value) for r in found[:2]] == [
        ("branch point", pytest.approx(1)),
        ("Hopf point", pytest.approx(3)),
    ]
