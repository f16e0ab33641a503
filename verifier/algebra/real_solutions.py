"""All real solutions of a polynomial system over the rationals, exactly.

The system is split into triangular ones by factoring and pseudo-division (D. Wang, Elimination
Methods, 2001). Each is solved in a number field Q(θ), and its real roots are enclosed in balls.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

import flint
from flint import arb, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from verifier.algebra.exact import Real, Root, real_balls
from verifier.algebra.factoring import factors
from verifier.algebra.lowering import ANY, NONNEGATIVE
from verifier.algebra.polynomials import (
    Poly,
    TooLarge,
    coefficients,
    degree,
    evident,
    pseudo_remainder,
    used,
    with_integer_coefficients,
)

__all__ = ["Ball", "Polynomial", "Solutions", "TooLarge", "ring", "solve"]

Polynomial: TypeAlias = fmpq_mpoly
Ball: TypeAlias = arb
Chain: TypeAlias = tuple[tuple[int, Poly], ...]  # a variable, and its equation in it and later ones

# Together these keep a hopeless elimination to a second or two; a model of four species needs far less of each.
_MOST_STEPS, _MOST_TERMS, _HIGHEST_DEGREE = 8000, 1500, 120
_ACCURATE_BITS = 150  # of each coordinate, so that the signs of Hurwitz determinants can be told
_WEIGHTS = (0, 3, 11)  # for θ = Σ weightⁱ xᵢ. Most systems need no θ, and nearly any weight separates solutions.
_THETA = fmpq_poly([0, 1])


class _SecondExtension(Exception):
    """A solution does not lie in Q(θ)."""


@dataclass
class Solutions:
    points: list[list[arb]] = field(default_factory=list)  # a coordinate that is zero is exactly zero
    exact: list[list[Real]] = field(default_factory=list)  # the same points; the coordinates of each share a `Root`
    complete: bool = True  # False if there is also a curve of solutions, real or not


def ring(size: int) -> fmpq_mpoly_ctx:
    """Polynomials in `size` variables, and a last one that `solve` keeps for a primitive element."""
    return fmpq_mpoly_ctx.get(("x", size + 1), "lex")


def solve(equations: Sequence[fmpq_mpoly], nonzero: Sequence[fmpq_mpoly], *, orthant: bool) -> Solutions:
    """The points at which all `equations` vanish and no `nonzero` does; in the closed orthant if asked."""
    polys = [with_integer_coefficients(poly) for poly in equations]
    guards = [with_integer_coefficients(poly) for poly in nonzero]
    *variables, primitive = polys[0].context().gens()
    for weight in _WEIGHTS:
        form = primitive - sum(weight ** (i + 1) * x for i, x in enumerate(variables))
        try:
            return _Elimination(len(variables), orthant).solve([*polys, form], guards)
        except _SecondExtension:
            continue
    raise TooLarge


@dataclass(frozen=True)
class _Branch:
    """The points at which `chain` and the irreducible `equations` vanish, and `nonzero` does not."""

    equations: tuple[Poly, ...]
    nonzero: tuple[Poly, ...]
    chain: Chain
    variable: int | None = None  # one whose elimination is under way


class _Elimination:
    def __init__(self, size: int, orthant: bool) -> None:
        self.size, self.orthant, self.steps = size, orthant, 0
        self.kinds = [NONNEGATIVE if orthant else ANY] * (size + 1)

    def solve(self, equations: Sequence[Poly], nonzero: Sequence[Poly]) -> Solutions:
        found = Solutions()
        guards = tuple(factor for poly in nonzero for factor in self.factors(poly))
        for branch in self.split(equations, _Branch((), guards, ())):
            if len(branch.chain) <= self.size:
                found.complete = False
                continue
            for modulus, values in _back_substituted(branch.chain, _THETA, {}):
                if any(_value(guard, values, modulus).is_zero() for guard in branch.nonzero):
                    continue
                coordinates = [values[i] for i in range(self.size)]
                for rank, point in enumerate(_real_points(modulus, coordinates)):
                    if not self.orthant or all(coordinate >= 0 for coordinate in point):
                        root = Root("t", modulus, rank)
                        found.points.append(point)
                        found.exact.append([root.element(coordinate) for coordinate in coordinates])
        return found

    def factors(self, poly: Poly) -> list[Poly]:
        """The irreducible factors that can vanish in the domain."""
        if poly.total_degree() > _HIGHEST_DEGREE:
            raise TooLarge
        return [factor for factor in factors(poly) if 0 in evident(factor, self.kinds)]

    def split(self, further: Sequence[Poly], branch: _Branch) -> Iterator[_Branch]:
        """Triangular systems with disjoint solutions, which cover those of the branch and the further equations."""
        self.steps += 1
        if self.steps > _MOST_STEPS:
            raise TooLarge
        further = sorted((poly for poly in further if not poly.is_zero()), key=len)
        if not further:
            if not branch.equations:
                yield branch
            elif not any(equation in branch.nonzero for equation in branch.equations):
                yield from self.eliminate(branch)
            return
        options = [factor for factor in self.factors(further[0]) if factor not in branch.nonzero]
        if any(factor in branch.equations for factor in options):
            yield from self.split(further[1:], branch)
            return
        for position, factor in enumerate(options):
            equations, nonzero = (*branch.equations, factor), (*branch.nonzero, *options[:position])
            yield from self.split(further[1:], replace(branch, equations=equations, nonzero=nonzero))

    def eliminate(self, branch: _Branch) -> Iterator[_Branch]:
        alone = [variables[0] for variables in map(used, branch.equations) if len(variables) == 1]
        if len(alone) > len(set(alone)):  # distinct irreducible polynomials in one variable share no root
            return
        variable, pivot = self.pivot(branch)
        order, leading = degree(pivot, variable), coefficients(pivot, variable)[-1]
        others = tuple(equation for equation in branch.equations if equation is not pivot)
        if doubtful := [factor for factor in self.factors(leading) if factor not in branch.nonzero]:
            tail = pivot - leading * pivot.context().gen(variable) ** order
            yield from self.split([leading, tail], replace(branch, equations=others))
        nonzero = (*branch.nonzero, *doubtful)
        free = tuple(poly for poly in others if degree(poly, variable) == 0)
        reduced = [pseudo_remainder(poly, pivot, variable, _MOST_TERMS) for poly in others if poly not in free]
        if order > 1 and reduced:
            yield from self.split(reduced, _Branch((*free, pivot), nonzero, branch.chain, variable))
            return
        guards = [poly for poly in nonzero if degree(poly, variable) < order]
        for poly in nonzero:
            if degree(poly, variable) >= order:
                remainder = pseudo_remainder(poly, pivot, variable, _MOST_TERMS)
                if remainder.is_zero():
                    return
                guards += [factor for factor in self.factors(remainder) if factor not in guards]
        yield from self.split(reduced, _Branch(free, tuple(guards), (*branch.chain, (variable, pivot))))

    def pivot(self, branch: _Branch) -> tuple[int, Poly]:
        """The simplest equation: in the variable under way if there is one, and in θ last of all."""
        choices = [(variable, poly) for poly in branch.equations for variable in used(poly)]
        under_way = [choice for choice in choices if choice[0] == branch.variable]
        ordinary = [choice for choice in choices if choice[0] < self.size]

        def cost(choice: tuple[int, Poly]) -> tuple[int, int, int]:
            variable, poly = choice
            return degree(poly, variable), int(poly.total_degree()), len(poly)

        return min(under_way or ordinary or choices, key=cost)


def _value(poly: Poly, values: Mapping[int, fmpq_poly], modulus: fmpq_poly) -> fmpq_poly:
    """In the field Q[θ]/modulus, by Horner's rule."""
    variables = used(poly)
    if not variables:
        return fmpq_poly([poly.leading_coefficient()])
    result = fmpq_poly([])
    for coefficient in reversed(coefficients(poly, variables[0])):
        result = (result * values[variables[0]] + _value(coefficient, values, modulus)) % modulus
    return result


def _back_substituted(
    chain: Chain, modulus: fmpq_poly, values: dict[int, fmpq_poly]
) -> Iterator[tuple[fmpq_poly, dict[int, fmpq_poly]]]:
    """The solutions, each in the field Q[θ]/modulus. The modulus θ stands for the rationals themselves."""
    if not chain:
        yield modulus, values
        return
    variable, equation = chain[-1]
    parts = [_value(part, values, modulus) for part in coefficients(equation, variable)]
    if parts[-1].is_zero():
        return
    if len(parts) == 2:
        common, inverse, _ = parts[1].xgcd(modulus)
        root = -parts[0] * inverse / common[0] % modulus
        yield from _back_substituted(chain[:-1], modulus, {**values, variable: root})
    elif modulus.degree() == 1:
        for factor, _ in fmpq_poly([part[0] for part in parts]).factor()[1]:
            yield from _back_substituted(chain[:-1], factor, {**values, variable: _THETA % factor})
    else:
        raise _SecondExtension


def _real_points(modulus: fmpq_poly, coordinates: Sequence[fmpq_poly]) -> list[list[arb]]:
    for precision in (256, 1024, 8192):
        with flint.ctx.workprec(precision):
            points = [[flint.arb_poly(c.coeffs())(root) for c in coordinates] for root in real_balls(modulus)]
        if all(c.is_zero() or c.rel_accuracy_bits() > _ACCURATE_BITS for point in points for c in point):
            return points
    raise TooLarge
