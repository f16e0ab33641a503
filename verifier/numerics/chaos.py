"""Recognises chaos: a bounded, recurrent run whose largest Lyapunov exponent is clearly positive.

The exponent is found by following a neighbour and pulling it back at intervals (Benettin, Galgani
and Strelcyn, Phys. Rev. A 14, 1976). Its standard error comes from the means of blocks of intervals.
"""

from __future__ import annotations

import numpy as np

from verifier.numerics.cycles import Window
from verifier.numerics.fate import Fate
from verifier.numerics.flow import SEPARATION, step_limit
from verifier.numerics.system import Array

_BLOCKS, _TURNS_PER_INTERVAL = 10, 3


def find_chaos(window: Window, turns: int) -> Fate | None:
    """Follows the run for `turns` more oscillations. Chaos that ends within them was a transient."""
    flow, live, turn = window.flow, window.live, window.duration / window.turns
    if len(live) < 3:  # Poincaré and Bendixson
        return None
    interval, per_block = _TURNS_PER_INTERVAL * turn, max(2, turns // (_TURNS_PER_INTERVAL * _BLOCKS))
    u, offset = window.on_face.copy(), np.zeros(len(window.on_face))
    offset[live] = SEPARATION * flow.unit[live] / np.sqrt(len(live))
    floor = u[window.dying]
    stretches, visited, growth = [], [], np.zeros(len(floor))
    for _ in range((_BLOCKS + 1) * per_block):
        u, neighbour = flow.run(np.array([u, u + offset]), interval, step_limit(3), stiff=window.stiff).states[:, -1]
        stretch = float(np.linalg.norm(((neighbour - u) / flow.unit)[live])) / SEPARATION
        if not 0 < stretch < np.inf:
            return None
        offset[live] = (neighbour - u)[live] / stretch
        growth += u[window.dying] - floor
        u[window.dying] = floor
        stretches.append(np.log(stretch))
        visited.append(u[live])
    rates = np.reshape(stretches, (_BLOCKS + 1, per_block)).mean(axis=1)[1:] / interval  # the first block aligns
    exponent, error = float(rates.mean()), float(rates.std(ddof=1) / np.sqrt(_BLOCKS))
    sustained = exponent > 4 * error and min(rates[-2:].mean(), rates[:2].mean()) > exponent / 3
    # Shear alone, as on a torus, stretches by a power of the time and not by e^8.
    if not sustained or exponent * interval * per_block * _BLOCKS < 8 or np.any(growth >= 0):
        return None
    if not _is_recurrent(np.array(visited), window.amplitude):
        return None
    low, high = window.box(window.states)
    point = flow.chart.leave(u)
    point[list(window.absent)] = 0
    return Fate(
        "chaos",
        point=tuple(point.tolist()),
        absent=window.absent,
        low=low,
        high=high,
        period=turn,
        exponent=exponent,
        error=error,
    )


def _is_recurrent(visited: Array, amplitude: Array) -> bool:
    """Neither drifting off, as along a heteroclinic cycle, nor dying down."""
    early, late = np.array_split(visited, 3)[::2]
    spread = np.ptp(early, axis=0) + 0.05 * amplitude
    steady = np.all(np.abs(late.mean(axis=0) - early.mean(axis=0)) < spread)
    return bool(steady and np.all(np.ptp(late, axis=0) < 3 * spread))
