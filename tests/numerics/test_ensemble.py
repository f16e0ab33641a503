import numpy as np
import pytest

from verifier.formula import parse
from verifier.numerics.ensemble import Ensemble, VectorField


def test_each_run_follows_its_own_logistic_curve():
    rates, starts = np.array([0.01, 1.0, 300.0]), np.array([[1e-9, 0.1, 5.0]])
    ensemble = Ensemble(VectorField(["x"], [parse("r*x*(1 - x)")], True), {"r": rates}, starts, np.ones((1, 3)))
    ensemble.advance(12)
    exact = 1 / (1 + (1 / starts - 1) * np.exp(-rates * ensemble.time))
    assert np.all(rates * ensemble.time > 1)
    assert ensemble.states == pytest.approx(exact, rel=0.02)


def test_eigenvalues_of_a_damped_oscillator():
    field = VectorField(["x", "y"], [parse("y"), parse("-5*x - c*y")], False)
    (found,) = field.eigenvalues(np.zeros((2, 1)), {"c": np.array([2.0])}, np.ones((2, 1)))
    assert sorted(found, key=lambda z: z.imag) == pytest.approx([-1 - 2j, -1 + 2j])
