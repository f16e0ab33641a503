"""All the branches of equilibria along one parameter, and the regimes between their bifurcations."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

import numpy as np

from verifier.numerics.continuation import Axis, Branch, Curve, Threshold
from verifier.numerics.instance import Instance

_SEEDS, _BRANCHES = 7, 60
_RANKS = {"branch point": 0, "Hopf point": 1, "fold": 2, "end": 3}


@dataclass(frozen=True)
class Regime:
    """An interval without a bifurcation. Its equilibria, and their stability, are as at `sample`."""

    low: float
    high: float
    sample: Instance


@dataclass(frozen=True)
class Diagram:
    axis: Axis
    branches: tuple[Branch, ...]
    thresholds: tuple[Threshold, ...]  # in order, one for each value
    regimes: tuple[Regime, ...]


def short(low: float, high: float) -> Fraction:
    """A number with few digits, well inside an interval."""
    if low > 0 and high > 8 * low:
        ratio = (high / low) ** 0.3
        low, high = low * ratio, high / ratio
        high = min(high, 10 * low)
    middle, slack = Fraction((low + high) / 2), (high - low) / 4
    if slack <= 0:
        return Fraction(f"{low:.12g}")
    unit = Fraction(10) ** math.ceil(math.log10(slack) + 1)
    while abs(round(middle / unit) * unit - middle) > slack or (low * high >= 0 and not round(middle / unit)):
        unit /= 10
    return round(middle / unit) * unit


@lru_cache(maxsize=64)
def diagram_of(instance: Instance, axis: Axis) -> Diagram:
    """Branches start from all the equilibria at several values. Each regime is then solved afresh, and an
    equilibrium there that no branch accounts for starts another.
    """
    cuts = np.linspace(axis.position(axis.low), axis.position(axis.high), _SEEDS + 1)
    seeds = [instance.changed(axis.parameter, short(axis.value(a), axis.value(b))) for a, b in pairwise(cuts)]
    branches: list[Branch] = []
    _extend(branches, instance, axis, [instance, *seeds])
    while True:
        thresholds = _merged([t for branch in branches for t in branch.thresholds if axis.low < t.value < axis.high])
        ends = pairwise([axis.low, *(threshold.value for threshold in thresholds), axis.high])
        regimes = [Regime(a, b, instance.changed(axis.parameter, short(a, b))) for a, b in ends]
        if not _extend(branches, instance, axis, [regime.sample for regime in regimes]):
            return Diagram(axis, tuple(branches), tuple(thresholds), tuple(regimes))


def _extend(branches: list[Branch], instance: Instance, axis: Axis, seeds: list[Instance]) -> bool:
    """Whether any branch was added."""
    before = len(branches)
    for seed in seeds:
        value = float(seed.parameters[axis.parameter])
        if not axis.low <= value <= axis.high:
            continue
        for point in seed.census.points:
            face = point.present if instance.system.orthant else tuple(range(len(point.x)))
            curve = Curve(instance, axis, face)
            z = curve.place(np.array(point.x), value)
            regular = min(map(abs, point.eigenvalues), default=0) > 1e-10 * max(map(abs, point.eigenvalues), default=0)
            if not regular or len(branches) == _BRANCHES or any(b.face == face and b.passes(z) for b in branches):
                continue
            if (branch := curve.branch(z)) and len(branch.nodes) > 1:
                branches.append(branch)
    return len(branches) > before


def _merged(thresholds: list[Threshold]) -> list[Threshold]:
    """Where branches meet, each reports the same value. An end is located less sharply than the others."""
    kept: list[Threshold] = []
    for new in sorted(thresholds, key=lambda threshold: _RANKS[threshold.kind]):
        tolerance = 1e-5 if new.kind == "end" else 1e-7
        if not any(math.isclose(new.value, old.value, rel_tol=tolerance, abs_tol=1e-10) for old in kept):
            kept.append(new)
    return sorted(kept, key=lambda threshold: threshold.value)
