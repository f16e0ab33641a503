"""The flow of an instance on one invariant face, with a stiff solver in reserve."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from verifier.numerics.chart import chart_of
from verifier.numerics.instance import Instance
from verifier.numerics.integrators import LANES, Integrator, Method, Paths, has_taylor
from verifier.numerics.system import Array, Face, evaluate

TOLERANCE, SECOND_TOLERANCE = 1e-10, 1e-11
SEPARATION = 1e-6  # of the neighbour that measures a Lyapunov exponent
_NUDGE = 1e-9  # of its scale: where a variable starts if it is given as zero but is fed by the others


class Flow:
    """With `second`, the integrators are others and the tolerance is tighter: it is the second opinion."""

    def __init__(self, instance: Instance, face: Face, *, second: bool = False, reserve: bool = True) -> None:
        self.instance, self.chart = instance, chart_of(instance.system, face)
        self.tolerance = SECOND_TOLERANCE if second else TOLERANCE
        self.methods: list[Method] = ["DOP853", "Radau"] if second else ["LSODA"]
        if not second and has_taylor(self.chart):
            self.methods = ["Taylor", "LSODA"] if reserve else ["Taylor"]
        self.lanes = LANES if self.methods[0] == "Taylor" else 1
        self.steps = 0
        # The length, in each of the chart's coordinates, over which the field changes much.
        self.unit: Array = np.ones(len(face)) if instance.system.orthant else instance.scale

    def enter(self, start: Sequence[float]) -> Array:
        x = np.array(start, dtype=float)
        return self.chart.enter(np.where(x > 0, x, _NUDGE * self.instance.scale) if self.chart.system.orthant else x)

    def velocity(self, u: Array) -> Array:
        return evaluate(self.chart.function, len(u), u.tolist(), self.instance.p)

    def run(self, starts: Array, durations: Array | float, limit: int, *, count: int = 2, stiff: bool = False) -> Paths:
        """Each start at `count` equally spaced times, in at most `limit` steps."""
        times = np.broadcast_to(durations, len(starts))[:, None] * np.linspace(0, 1, count)
        parameters = np.tile(np.array(self.instance.p), (len(starts), 1))
        integrator = Integrator(self.methods[-stiff], self.chart, self.tolerance, self.instance.growth)
        paths = integrator.run(starts, parameters, times, limit)
        self.steps += paths.steps
        return paths


def face_of(instance: Instance, start: Sequence[float]) -> Face:
    return instance.system.invariant_face([i for i, c in enumerate(start) if c != 0], instance.p)


def step_limit(turns: float) -> int:
    """The steps allowed for so many oscillations. A run that needs more is stiff, or singular."""
    return int(8000 + 600 * turns)


def trajectory(instance: Instance, start: Sequence[float], duration: float, count: int) -> Array:
    """The variables at `count` equally spaced times; NaN if the solution cannot be followed."""
    flow = Flow(instance, face_of(instance, start))
    if not flow.chart.face:
        return np.zeros((count, len(start)))
    for stiff in (False, True):
        states = flow.run(flow.enter(start)[None], duration, step_limit(100), count=count, stiff=stiff).states[0]
        if np.isfinite(states).all():
            break
    return flow.chart.leave(states)
