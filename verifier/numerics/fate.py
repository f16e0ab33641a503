"""What a start converges to."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

NEUTRAL = 1e-5  # a Floquet multiplier this close to the unit circle cannot be told from one on it


@dataclass(frozen=True)
class Fate:
    kind: Literal["equilibrium", "cycle", "chaos", "undecided"]
    start: tuple[float, ...] = ()
    time: float = 0.0  # by when the run had settled
    point: tuple[float, ...] = ()  # on the attractor
    absent: tuple[int, ...] = ()  # the variables that are zero on it
    low: tuple[float, ...] = ()  # each variable's least and greatest value on a cycle or in chaos
    high: tuple[float, ...] = ()
    period: float = 0.0  # of a cycle; in chaos, the mean time between maxima
    maxima: tuple[int, ...] = ()  # of each variable in one period
    levels: tuple[int, ...] = ()  # after how many of those maxima the cycle seems to repeat on a figure
    multipliers: tuple[complex, ...] = ()  # Floquet's, without the trivial one, by falling modulus
    exponent: float = 0.0  # Lyapunov's largest, and its standard error
    error: float = 0.0
    creeping: bool = False  # towards an equilibrium at a bifurcation, which it has not yet reached
    why: str = ""  # it is undecided
    broken: bool = False  # the solution could not be followed

    @property
    def oscillates(self) -> bool:
        return self.kind in ("cycle", "chaos")

    @property
    def turn(self) -> float:
        """The mean time between maxima."""
        return self.period / max([1, *self.maxima])

    @property
    def is_neutral(self) -> bool:
        """A closed orbit among others, as in the Lotka-Volterra model."""
        return bool(self.multipliers) and abs(self.multipliers[0]) > 1 - NEUTRAL

    def same_attractor(self, other: Fate) -> bool:
        if (self.kind, self.absent) != (other.kind, other.absent) or self.kind == "undecided":
            return False
        if self.kind == "equilibrium":
            pairs = zip(self.point, other.point, strict=True)
            return all(math.isclose(a, b, rel_tol=1e-4, abs_tol=1e-12) for a, b in pairs)
        if self.kind == "cycle" and not math.isclose(self.period, other.period, rel_tol=1e-3):
            return False
        return self.spans(other.low, other.high, 0.05 if self.kind == "cycle" else 0.3)

    def spans(self, low: Sequence[float], high: Sequence[float], tolerance: float) -> bool:
        """Whether its box is that one, up to a share of each side."""
        for i, (a, b, c, d) in enumerate(zip(self.low, self.high, low, high, strict=True)):
            if i not in self.absent and max(abs(a - c), abs(b - d)) > tolerance * (b - a) + 1e-6 * (abs(b) + 1e-6):
                return False
        return True


def distinct(fates: Iterable[Fate]) -> list[Fate]:
    """The first run to each attractor."""
    found: list[Fate] = []
    for fate in fates:
        if fate.kind != "undecided" and not any(fate.same_attractor(old) for old in found):
            found.append(fate)
    return found
