"""Recognises a solution that becomes infinite in a finite time.

Mere growth shows nothing, since a slow predator may let its prey reach 1e20 and still bring it back. So the times at
which the solution passes two enormous sizes must agree, for each of two integrators. The runs are followed in a
variable in which the size at most doubles in each unit, with the time as one more unknown.
"""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verifier.numerics.instance import Instance
from verifier.numerics.system import Array

_SIZES = (1e12, 1e24)
_AGREEMENT = 1e-5  # relative, among the four times
_LONGEST = 2000.0  # in the new variable; a solution that blows up passes 1e24 within about a hundred
_MOST_CALLS = 40_000

_REPLAY = """\
from scipy.integrate import solve_ivp
speed = sp.lambdify([x], list(F))
def slowed(_, u):  # the last unknown is the time
    f = np.array(speed(u[:-1]), dtype=float)
    return np.append(f, 1) / (1 + np.abs(f).max() / (1 + np.abs(u[:-1]).max()))
def time_to(size):
    def passed(_, u):
        return np.abs(u[:-1]).max() - size
    passed.terminal = True
    return solve_ivp(slowed, (0, {longest}), {start}, "LSODA", events=passed, rtol=1e-9, atol=1e-12).y_events[0][0][-1]
assert time_to(1e24) < 1.0001 * time_to(1e12), 'the solution becomes infinite in a finite time'"""


@dataclass(frozen=True)
class BlowUp:
    start: tuple[float, ...]
    time: float
    variable: str  # the largest at the end

    @property
    def replay(self) -> str:
        """It follows statements that define the symbols `x` and the field `F`."""
        return _REPLAY.format(longest=_LONGEST, start=[*self.start, 0.0])


class _OutOfSteps(Exception):
    pass


def blow_up(instance: Instance, start: Sequence[float]) -> BlowUp | None:
    ends: list[Array] = []
    for method in ("LSODA", "DOP853"):
        passages = _passages(instance, start, method)
        if len(passages) < len(_SIZES):
            return None
        ends += passages
    time, state = float(ends[-1][-1]), ends[-1][:-1]
    if not all(math.isclose(end[-1], time, rel_tol=_AGREEMENT) for end in ends):
        return None
    if instance.system.orthant and state.min() < 0:
        return None
    return BlowUp(tuple(start), time, instance.system.variables[int(np.argmax(np.abs(state)))])


def _passages(instance: Instance, start: Sequence[float], method: str) -> list[Array]:
    """The state, followed by the time, as each size is passed."""
    from scipy.integrate import solve_ivp

    calls = 0

    def slowed(_: float, u: Array) -> Array:
        nonlocal calls
        calls += 1
        speeds = instance.system.velocity(u[:-1], instance.p)
        if calls > _MOST_CALLS or not np.isfinite(speeds).all():
            raise _OutOfSteps
        return np.asarray(np.append(speeds, 1) / (1 + np.abs(speeds).max() / (1 + np.abs(u[:-1]).max())))

    found: list[Array] = []
    state = np.array([*start, 0.0])
    for size in _SIZES:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                run = solve_ivp(slowed, (0, _LONGEST), state, method, events=_Passing(size), rtol=1e-9, atol=1e-12)
            except _OutOfSteps:
                break
        if not run.y_events[0].size:
            break
        state = run.y_events[0][0]
        found.append(state)
    return found


@dataclass(frozen=True)
class _Passing:
    """An event that ends a run."""

    size: float
    terminal: bool = True

    def __call__(self, _: float, u: Array) -> float:
        return float(np.abs(u[:-1]).max() - self.size)
