"""Recognises that a run is coming to rest. Passing close to a saddle does not count."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from verifier.numerics.equilibria import Point, linearised
from verifier.numerics.flow import Flow
from verifier.numerics.system import Array

NEAR = 0.1


@dataclass(frozen=True)
class Approach:
    point: Point  # its stability is within the flow's face
    unit: Array  # of distance, in each variable
    distance: float  # in the variable that is furthest
    linear: bool  # one Newton step nearly reaches it, so no other equilibrium is in the way


def approach(flow: Flow, u: Array) -> Approach | None:
    """The equilibrium close to a state, if there is one."""
    instance, system, free = flow.instance, flow.instance.system, list(flow.chart.face)
    x = flow.chart.leave(u)
    block, unit = np.ix_(free, free), np.maximum(instance.scale, np.abs(x))

    def step(y: Array) -> Array | None:
        f, jacobian = system.velocity(y, instance.p)[free], system.jacobian(y, instance.p)[block]
        if not (np.isfinite(f).all() and np.isfinite(jacobian).all()):
            return None
        f, jacobian, change = f / unit[free], jacobian * unit[free] / unit[free, None], np.zeros(system.size)
        change[free] = -np.linalg.lstsq(jacobian, f, rcond=1e-13)[0]
        unexplained = np.abs(f + jacobian @ change[free]).max()
        return change * unit if unexplained <= 0.5 * np.abs(f).max() + 1e-14 * instance.rate else None

    def size(change: Array) -> float:
        return float(np.abs(change / unit).max())

    first = step(x)
    known = min(instance.census.points, key=lambda q: size(x - q.x), default=None)
    if known and size(x - known.x) < (NEAR if instance.census.complete else 1e-4):
        y = np.array(known.x)
    elif instance.census.complete or first is None or size(first) > NEAR:
        return None
    else:
        y, known = x + first, None
        for _ in range(50):
            y = np.where((y if system.orthant else np.abs(y)) < 1e-11 * unit, 0.0, y)
            if (change := step(y)) is None or size(y - x) > NEAR:
                return None
            if size(change) < 1e-11:
                break
            y = y + change
        else:
            return None
    whole = len(free) == system.size
    point = known if known and whole else linearised(y, system.jacobian(y, instance.p)[block])
    own = np.where(y > 0, y, instance.scale) if system.orthant else np.maximum(instance.scale, np.abs(y))
    linear = first is not None and size(x + first - y) <= 0.1 * size(x - y) + 1e-9
    return Approach(point, own, float(np.abs((x - y) / own).max()), linear)


def has_arrived(now: Approach, before: float) -> bool:
    """`before` is the distance at half the time."""
    if now.point.stability == "stable":
        return now.distance < 1e-4 and now.linear
    return now.point.stability == "marginal" and max(now.distance, before) < 1e-8


def is_creeping(distances: list[float]) -> bool:
    """At a bifurcation the distance falls only like a power of the time. These are its values as the time doubles."""
    ratios = [late / early if early else 0 for early, late in pairwise(distances[-4:])]
    return len(ratios) == 3 and distances[-1] < 0.03 and all(0.35 < ratio < 0.85 for ratio in ratios)
