"""Turns a point found in floats into short exact numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from verifier.algebra.floats import Array
from verifier.algebra.lowering import ANY
from verifier.prover.search import Landscape

_SIMPLE = tuple(
    map(
        Fraction,
        [
            "1",
            "2",
            "1/2",
            "3",
            "4",
            "1/4",
            "1/3",
            "5",
            "1/5",
            "3/4",
            "3/2",
            "10",
            "1/10",
            "6",
            "8",
            "9/10",
            "20",
            "1/20",
            "50",
            "100",
            "1/100",
            "1000",
        ],
    )
)
_COMFORTABLE = 1e-4


def rounded(value: float, digits: int) -> Fraction:
    return Fraction(f"{value:.{digits - 1}e}")


def roundings(landscape: Landscape, point: Array, digits: Sequence[int] = (2, 3, 5, 9, 17)) -> Iterator[list[Fraction]]:
    """The point to more and more digits, wherever that still meets the conditions."""
    for count in digits:
        free = [rounded(value, count) for value in point[:-1]]
        if landscape.score(np.array([*map(float, free), point[-1]]).reshape(-1, 1))[0] > 0:
            yield free


def shrunk(landscape: Landscape, point: Array, near_data: bool) -> list[Fraction]:
    """Move each free name in turn to the first of its candidates that keeps the conditions."""
    point = point.copy()
    free = [Fraction(float(value)) for value in point[:-1]]
    least = min(_COMFORTABLE, landscape.score(point.reshape(-1, 1))[0] / 4)
    settled: set[int] = set()
    for _ in range(2):
        for row, name in enumerate(landscape.free):
            if row in settled:
                continue
            options = [landscape.anchor[name]] if near_data and landscape.anchor.get(name, 0) > 0 else []
            options += [*_SIMPLE, *(-each for each in _SIMPLE if landscape.kinds[row] == ANY)]
            options += [rounded(point[row], digits) for digits in (1, 2, 3, 4, 6, 9)]
            trials = np.repeat(point.reshape(-1, 1), len(options), axis=1)
            trials[row] = [float(option) for option in options]
            if (good := np.flatnonzero(landscape.score(trials) >= least)).size:
                free[row], point[row] = options[good[0]], trials[row, good[0]]
                if good[0] == 0:
                    settled.add(row)
    return free
