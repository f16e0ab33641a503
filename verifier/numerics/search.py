"""A wide search for attractors. The starts are fixed by the instance alone, never by what is claimed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from verifier.errors import Unsupported
from verifier.numerics.classify import Budget, fates
from verifier.numerics.fate import Fate
from verifier.numerics.instance import Instance
from verifier.numerics.system import Array

Start = tuple[float, ...]

STARTS = 48  # at effort 1
_HOPELESS = 8  # so many runs in a row that do not settle end a search


def beside(instance: Instance, point: Sequence[float], random: np.random.Generator, size: float = 0.03) -> Start:
    """An interior start close to a point."""
    x, shake = np.array(point), size * random.uniform(0.3, 1, len(point))
    signed = shake * random.choice([-1, 1], len(point))
    if instance.system.orthant:
        return _admitted(instance, _short(np.where(x > 0, x * (1 + signed), shake * instance.scale)))
    return _admitted(instance, _short(x + signed * instance.scale))


def spread(instance: Instance, count: int) -> list[Start]:
    """Interior starts: beside each equilibrium that is not stable, then spread evenly and by order of magnitude."""
    random, size = np.random.default_rng(0), instance.system.size
    repelling = [q for q in reversed(instance.census.points) if q.stability != "stable"]
    starts = [beside(instance, q.x, random) for q in repelling[:6]]
    while len(starts) < count:
        share = random.uniform(0.01, 1, size)
        if not instance.system.orthant:
            starts.append(_short((2 * share - 1) * instance.extent * (1.2, 3)[len(starts) % 2]))
        elif len(starts) % 3:
            starts.append(_short(1.2 * share * instance.extent))
        else:
            starts.append(_short((instance.scale / 50) ** (1 - share) * (3 * instance.extent) ** share))
    return [_admitted(instance, start) for start in starts[:count]]


def _admitted(instance: Instance, start: Start) -> Start:
    """The start, moved if need be into the set to which the model's assumptions hold the state."""
    centres = [np.zeros(len(start)), *(np.array(point.x) for point in instance.census.points)]
    for share in (1, 0.7, 0.5, 0.3, 0.1, 0.01, 0.001):
        for centre in centres:
            moved = _short(centre + share * (np.array(start) - centre))
            if instance.system.admits(moved, instance.p):
                return moved
    raise Unsupported("no start was found that meets the model's assumptions on the state")


def search(
    instance: Instance, effort: int = 1, first: Sequence[Start] = (), count: int = STARTS, budget: Budget | None = None
) -> Iterator[Fate]:
    """The fates of the starts `first`, and then of `count` more for each unit of effort."""
    unsettled = 0
    for fate in fates(instance, [*first, *spread(instance, count * effort)], budget or Budget.at(effort)):
        yield fate
        unsettled = unsettled + 1 if fate.kind == "undecided" else 0
        if unsettled == _HOPELESS * effort:
            return


def _short(x: Array) -> Start:
    """Three digits, so that a reader can type the start in."""
    return tuple(float(f"{c:.3g}") for c in x)
