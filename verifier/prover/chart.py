"""Charts: solve equations for the names in which they are linear.

An equilibrium equation is nearly always linear in some parameter, so an equilibrium with no closed
form still has a rational parametrisation. The cells of a chart cover every solution: an equation
that factors gives a cell for each factor, and a pivot that can vanish gives a cell where it does.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import le
from typing import Any

from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.floats import Program
from verifier.algebra.lowering import POSITIVE
from verifier.algebra.polynomials import Poly, coefficients, evident, product_signs, quotient, substituted, used
from verifier.algebra.ratios import Ratio
from verifier.formula import terms as t

_MOST_STEPS = 300
_LARGEST_EQUATION = 2000
_LARGEST_DEGENERATE = 120
_MANY = 7
VARIANTS = 3


@dataclass(frozen=True)
class Cell:
    """The points where each solved name has its value, `residual` vanishes and `nonzero` does not."""

    base: Field
    values: Mapping[int, Ratio]
    steps: tuple[tuple[int, Ratio], ...]  # the values as they were found, each in the names not yet solved
    residual: tuple[Poly, ...]
    nonzero: tuple[Poly, ...]

    @cached_property
    def field(self) -> Field:
        return self.base.with_values(self.values)

    @cached_property
    def notes(self) -> dict[Any, Any]:
        """What its users have worked out on it. Many statements share a cell, and most of their hypotheses."""
        return {}

    @cached_property
    def recipe(self) -> list[tuple[str, t.Term]]:
        """How to compute the solved names from the free ones, in order."""
        return [(self.base.names[i], self.base.computable(value)) for i, value in reversed(self.steps)]

    @cached_property
    def weight(self) -> int:
        """The number of terms that it takes to write the cell down."""
        return sum(len(value.top) + len(value.bottom) for _, value in self.steps) + sum(map(len, self.residual))

    @cached_property
    def programs(self) -> list[Program]:
        return [Program([value]) for _, value in self.recipe]

    def reduces_to_zero(self, poly: Poly) -> bool:
        """Whether `poly` evidently vanishes throughout the cell."""
        equations = [*self.residual, *(r.top for r, signs in self.field.facts() if signs == {0})]
        if len(equations) == 1:
            return quotient(poly, equations[0].primitive()[1]) is not None
        if poly and not any(all(map(le, each.monomial(0), poly.monomial(0))) for each in equations):
            return False  # no division touches its leading term
        for equation in equations:
            lead = equation.leading_coefficient()
            poly = poly * lead ** max(0, int(poly.total_degree())) % equation
        return bool(poly.is_zero())


def chart(
    field: Field,
    equations: Sequence[Poly],
    nonzero: Sequence[Poly],
    variant: int = 0,
) -> list[Cell]:
    """The cells, generic ones first. Each `variant` prefers other pivots."""
    known = tuple(factor for poly in nonzero for factor in factors(poly))
    return list(_Solver(field, field.frozen(), variant).split(Cell(field, {}, (), tuple(equations), known)))


def refined(cell: Cell, equation: Ratio, variant: int) -> list[Cell]:
    """The cells on which one more equation, already in this cell's free names, holds. There are no kernels."""
    start = replace(cell, residual=(*cell.residual, equation.top), nonzero=(*cell.nonzero, *factors(equation.bottom)))
    return list(_Solver(cell.base, cell.base.frozen(), variant).split(start))


class _Solver:
    def __init__(self, field: Field, frozen: set[int], variant: int) -> None:
        self.field, self.frozen, self.variant = field, frozen, variant
        self.steps = 0

    def may_vanish(self, poly: Poly, cell: Cell) -> list[Poly]:
        return [f for f in factors(poly) if 0 in evident(f, self.field.kinds) and f not in cell.nonzero]

    def split(self, cell: Cell) -> Iterator[Cell]:
        self.steps += 1
        cell = replace(cell, residual=tuple(p for p in cell.residual if not p.is_zero()))
        effort = self.field.effort
        if self.steps > _MOST_STEPS * effort or any(len(p) > _LARGEST_EQUATION * effort**2 for p in cell.residual):
            yield cell
            return
        options = sorted((self.may_vanish(p, cell) for p in cell.residual), key=len)
        if options and not options[0]:
            return
        if options and len(options[-1]) > 1:
            alternatives = sorted(options.pop(), key=len, reverse=True)
            rest = [self.product(each) for each in options]
            for i, factor in enumerate(alternatives):
                yield from self.split(
                    replace(cell, residual=(*rest, factor), nonzero=(*cell.nonzero, *alternatives[:i]))
                )
            return
        equations = [f for i, (f,) in enumerate(options) if [f] not in options[:i]]
        cell = replace(cell, residual=tuple(equations))
        pivots = [
            (self.cost(cell, equation, index), position, index)
            for position, equation in enumerate(equations)
            for index, degree in enumerate(equation.degrees())
            if degree == 1 and index not in self.frozen
        ]
        if not pivots:
            yield cell
            return
        _, position, index = min(pivots)
        constant, slope = coefficients(equations.pop(position), index)
        risky = self.may_vanish(slope, cell)
        generic = replace(cell, residual=tuple(equations), nonzero=(*cell.nonzero, *risky))
        if solved := self.solve(generic, index, Ratio.of(-constant, slope)):
            yield from self.split(solved)
        if risky and len(constant) > _LARGEST_DEGENERATE * effort:  # still owed, but too long to take apart
            yield replace(cell, residual=(*equations, self.product(risky), constant))
        elif risky:
            yield from self.split(replace(cell, residual=(*equations, self.product(risky), constant)))

    def product(self, polys: Sequence[Poly]) -> Poly:
        result = self.field.ring.constant(1)
        for poly in polys:
            result *= poly
        return result

    def cost(self, cell: Cell, equation: Poly, index: int) -> tuple[int, ...]:
        """Best is a pivot that cannot vanish, gives a value of the right sign and disturbs nothing else."""
        kinds = self.field.kinds
        constant, slope = coefficients(equation, index)
        risky = 0 in evident(slope, kinds)
        signed = product_signs(evident(-constant, kinds), evident(slope, kinds)) <= kinds[index]
        degrees = [int(other.degrees()[index]) for other in cell.residual if other is not equation]
        spread = sum(degree > 0 for degree in degrees) + sum(v.top.degrees()[index] > 0 for v in cell.values.values())
        auxiliary = self.field.names[index].startswith("_")
        if self.variant == 0 and len(cell.residual) + len(cell.values) > _MANY:  # here length matters more than sign
            return (risky, not auxiliary, spread, not signed, len(slope), len(equation), index)
        if self.variant == 0:
            return (risky, not auxiliary, not signed, spread, len(slope), len(equation), index)
        if self.variant == 1:  # as a person would: for a death rate, or whatever else has the plainest coefficient
            return (risky, len(slope), int(slope.total_degree()), spread, len(equation), index)
        return (risky, sum(degrees) > len(degrees), -index, len(equation))

    def solve(self, cell: Cell, index: int, value: Ratio) -> Cell | None:
        kinds = self.field.kinds
        try:
            values = {i: old.at(index, value) for i, old in cell.values.items()} | {index: value}
        except ZeroDivisionError:
            return None
        for i, each in values.items():
            if not product_signs(evident(each.top, kinds), evident(each.bottom, kinds)) & kinds[i]:
                return None
        nonzero = factors(value.top) if kinds[index] == POSITIVE else []
        for poly in cell.nonzero:
            if index not in used(poly):
                nonzero.append(poly)
            elif (moved := substituted(poly, index, value.top, value.bottom)).is_zero():
                return None
            else:
                nonzero += factors(moved)
        residual = tuple(substituted(p, index, value.top, value.bottom) for p in cell.residual)
        kept = [p for i, p in enumerate(nonzero) if 0 in evident(p, kinds) and p not in nonzero[:i]]
        return Cell(self.field, values, (*cell.steps, (index, value)), residual, tuple(kept))
