"""Homogeneous linear equations over the rational functions, from which weights are read."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from verifier.algebra.polynomials import by_monomials
from verifier.algebra.ratios import Ratio, common_denominator

Equation: TypeAlias = Mapping[str, Ratio]  # the coefficient of each unknown, in a sum that is to vanish
Exponents: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Elimination:
    """Gauss–Jordan elimination, solving for the last unknowns. `solved` has each pivot's equation, scaled to 1."""

    unknowns: tuple[str, ...]
    one: Ratio
    solved: Mapping[str, Equation] = field(default_factory=dict)

    def adding(self, *equations: Equation) -> Elimination:
        solved = dict(self.solved)
        for equation in equations:
            row: Equation = {x: equation[x] for x in self.unknowns if x in equation and not equation[x].top.is_zero()}
            for pivot, by in solved.items():
                row = self._without(row, pivot, by)
            if not row:
                continue
            pivot = list(row)[-1]
            row = {x: coefficient / row[pivot] for x, coefficient in row.items()}
            solved = {x: self._without(other, pivot, row) for x, other in solved.items()}
            solved[pivot] = row
        return Elimination(self.unknowns, self.one, solved)

    def _without(self, row: Equation, pivot: str, by: Equation) -> Equation:
        if pivot not in row:
            return row
        zero = self.one - self.one
        reduced = {}
        for x in self.unknowns:
            if x in row or x in by:
                coefficient = row.get(x, zero) - row[pivot] * by.get(x, zero)
                if not coefficient.top.is_zero():
                    reduced[x] = coefficient
        return reduced

    @property
    def free(self) -> list[str]:
        return [x for x in self.unknowns if x not in self.solved]

    def solution(self, ones: Iterable[str] | None = None) -> dict[str, Ratio]:
        """The unknowns that are not zero, where these free ones are 1 and the rest 0. By default all are 1."""
        chosen = self.free if ones is None else list(ones)
        found = {}
        for x in self.unknowns:
            value = self.one if x in chosen else self.one - self.one
            for other, coefficient in self.solved.get(x, {}).items():
                if other in chosen:
                    value = value - coefficient
            if not value.top.is_zero():
                found[x] = value
        return found


def by_state_monomials(values: Mapping[str, Ratio], state: Sequence[int]) -> dict[Exponents, dict[str, Ratio]]:
    """For a weighted sum of these values, over one denominator: each monomial's coefficient, as an equation."""
    tops, bottom = common_denominator(list(values.values()))
    equations: dict[Exponents, dict[str, Ratio]] = {}
    for name, top in zip(values, tops, strict=True):
        for monomial, coefficient in by_monomials(top, state).items():
            equations.setdefault(monomial, {})[name] = Ratio(coefficient, bottom.context().constant(1))
    return equations
