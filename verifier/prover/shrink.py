"""Turns a point found in floats into short exact numbers."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from verifier.algebra.floats import Array
from verifier.algebra.lowering import ANY
from verifier.prover.search import Margins

_EASIEST_FIRST = "1 2 1/2 3 4 1/4 1/3 5 1/5 3/4 3/2 10 1/10 6 8 9/10 20 1/20 50 100 1/100 1000"
_SIMPLE = tuple(map(Fraction, _EASIEST_FIRST.split()))
_COMFORTABLE = 1e-4  # a margin that shows in the six digits to which values are printed


def rounded(value: float, digits: int) -> Fraction:
    return Fraction(f"{value:.{digits - 1}e}")


def roundings(margins: Margins, point: Array) -> Iterator[list[Fraction]]:
    """The point to more and more digits, wherever that still meets the conditions."""
    for digits in (2, 3, 5, 9, 17):
        free = [rounded(value, digits) for value in point[:-1]]
        if margins.score(np.array([*map(float, free), point[-1]]).reshape(-1, 1))[0] > 0:
            yield free


def shrunk(margins: Margins, point: Array, near_data: bool) -> list[Fraction]:
    """Move each free name in turn to the first of its candidates that keeps the conditions."""
    point = point.copy()
    free = [Fraction(float(value)) for value in point[:-1]]
    least = min(_COMFORTABLE, margins.score(point.reshape(-1, 1))[0] / 4)
    settled: set[int] = set()
    for _ in range(2):  # moving the later names may make room for the earlier ones
        for row, name in enumerate(margins.free):
            if row in settled:
                continue
            options = list(_SIMPLE)
            if near_data and margins.anchor.get(name, 0) > 0:
                options.insert(0, margins.anchor[name])
            if margins.kinds[row] == ANY:
                options += [-value for value in _SIMPLE]
            options += [rounded(point[row], digits) for digits in (1, 2, 3, 4, 6, 9)]
            trials = np.repeat(point.reshape(-1, 1), len(options), axis=1)
            trials[row] = [float(option) for option in options]
            good = np.flatnonzero(margins.score(trials) >= least)
            if good.size:
                free[row], point[row] = options[good[0]], trials[row, good[0]]
                if good[0] == 0:
                    settled.add(row)
    return free
