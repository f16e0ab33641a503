"""An orbit diagram: one start followed at many values of a parameter at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verifier.numerics.flow import SEPARATION, TOLERANCE, Flow, face_of, step_limit
from verifier.numerics.instance import Instance
from verifier.numerics.integrators import Integrator
from verifier.numerics.system import Array


def peaks(series: Array) -> Array:
    """The heights of the local maxima, each from the parabola through three samples."""
    a, b, c = series[:-2], series[1:-1], series[2:]
    top = (b > a) & (b >= c)
    return np.asarray(b[top] - (c - a)[top] ** 2 / (8 * (a - 2 * b + c)[top]))


@dataclass
class Sweep:
    """Each call takes the runs on from where the last one left them. A run that breaks down becomes NaN."""

    flow: Flow
    integrator: Integrator
    parameters: Array
    states: Array

    @classmethod
    def of(
        cls, instance: Instance, parameter: str, values: Array, start: Sequence[float], tolerance: float = TOLERANCE
    ) -> Sweep:
        flow = Flow(instance, face_of(instance, start))
        parameters = np.tile(np.array(instance.p), (len(values), 1))
        parameters[:, instance.system.parameters.index(parameter)] = values
        integrator = Integrator(flow.methods[0], flow.chart, tolerance, instance.growth)
        return cls(flow, integrator, parameters, np.tile(flow.enter(start), (len(values), 1)))

    def _run(self, states: Array, duration: float, count: int) -> Array:
        times = np.tile(np.linspace(0, duration, count), (len(states), 1))
        parameters = np.tile(self.parameters, (len(states) // len(self.parameters), 1))
        return self.integrator.run(states, parameters, times, step_limit(duration * self.flow.instance.rate / 6)).states

    def advance(self, duration: float) -> None:
        self.states = self._run(self.states, duration, 2)[:, -1]

    def maxima(self, variable: int, duration: float, count: int) -> list[Array]:
        """Of one variable at each value; its last value where it has none."""
        paths = self._run(self.states, duration, count)
        self.states = paths[:, -1]
        if variable not in self.flow.chart.face:
            return [np.zeros(1)] * len(paths)
        series = paths[:, :, self.flow.chart.face.index(variable)]
        series = np.exp(series) if self.flow.chart.system.orthant else series
        return [found if (found := peaks(row)).size else row[-1:] for row in series]

    def exponents(self, interval: float, intervals: int) -> Array:
        """The largest Lyapunov exponent at each value. The first tenth of the intervals only aligns the neighbour."""
        chart, unit, stretches = self.flow.chart, self.flow.unit, []
        offsets = np.ones_like(self.states) * SEPARATION * unit / np.sqrt(len(unit))
        for _ in range(intervals):
            ends = self._run(np.vstack([self.states, self.states + offsets]), interval, 2)[:, -1]
            self.states, neighbours = np.split(ends, 2)
            # A variable that has died out keeps its ratio to its neighbour, and must not count as a separation.
            alive = self.states > np.log(1e-30) if chart.system.orthant else True
            gaps = (neighbours - self.states) * alive
            stretch = np.maximum(np.linalg.norm(gaps / unit, axis=1) / SEPARATION, 1e-4)
            offsets = gaps / stretch[:, None]
            stretches.append(np.log(stretch))
        return np.asarray(np.mean(stretches[intervals // 10 :], axis=0) / interval)
