"""All real solutions of a polynomial system over the rationals, exactly.

The system is split into triangular ones by factoring and pseudo-division (D. Wang, Elimination
Methods, 2001). Each is solved in a number field Q(θ), and its real roots are enclosed in balls.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import flint

Polynomial: TypeAlias = Any  # flint.fmpq_mpoly
Ball: TypeAlias = Any  # flint.arb
Chain: TypeAlias = list[tuple[int, Polynomial]]  # a variable, and its equation in it and later ones

_STEPS, _TERMS, _DEGREE = 8000, 1500, 120
_THETA = flint.fmpq_poly([0, 1])


class TooLarge(Exception):
    """The elimination is over its budget."""


class _Tower(Exception):
    """A solution needs a second extension of the field."""


@dataclass
class Solutions:
    points: list[list[Ball]] = field(default_factory=list)  # a coordinate that is zero is exactly zero
    complete: bool = True  # False if there is also a curve of solutions, real or not


def ring(size: int) -> Any:
    """Polynomials in `size` variables, and a last one that `solve` keeps for a primitive element."""
    return flint.fmpq_mpoly_ctx.get(("x", size + 1), "lex")


def solve(equations: Sequence[Polynomial], nonzero: Sequence[Polynomial], *, orthant: bool) -> Solutions:
    """The points at which all `equations` vanish and no `nonzero` does; in the closed orthant if asked."""
    *variables, primitive = equations[0].context().gens()
    for weight in (0, 3, 11):
        form = primitive - sum(weight ** (i + 1) * x for i, x in enumerate(variables))
        try:
            return _Elimination(len(variables), orthant).solve([*equations, form], nonzero)
        except _Tower:
            continue
    raise TooLarge


def _coefficients(polynomial: Polynomial, variable: int) -> list[Polynomial]:
    """From the constant term upwards."""
    found = []
    for k in range(polynomial.degrees()[variable] + 1):
        found.append(polynomial.subs({variable: 0}))
        polynomial = polynomial.derivative(variable) / (k + 1)
    return found


def _remainder(polynomial: Polynomial, divisor: Polynomial, variable: int) -> Polynomial:
    x, degree = divisor.context().gen(variable), divisor.degrees()[variable]
    lead = _coefficients(divisor, variable)[-1]
    while (excess := polynomial.degrees()[variable] - degree) >= 0:
        polynomial = lead * polynomial - _coefficients(polynomial, variable)[-1] * x**excess * divisor
        if len(polynomial) > _TERMS or polynomial.total_degree() > _DEGREE:
            raise TooLarge
    return polynomial


class _Elimination:
    def __init__(self, size: int, orthant: bool) -> None:
        self.size, self.orthant, self.steps = size, orthant, 0

    def solve(self, equations: list[Polynomial], nonzero: Sequence[Polynomial]) -> Solutions:
        found = Solutions()
        for chain, conditions in self.split(equations, [], [f for p in nonzero for f in self.factors(p)], [], None):
            if len(chain) <= self.size:
                found.complete = False
                continue
            for modulus, values in _lift(chain, _THETA, {}):
                if all(_value(condition, values, modulus) != 0 for condition in conditions):
                    points = _real_points(modulus, [values[i] for i in range(self.size)])
                    found.points += [p for p in points if not self.orthant or all(c >= 0 for c in p)]
        return found

    def factors(self, polynomial: Polynomial) -> list[Polynomial]:
        """The irreducible factors that can vanish in the domain."""
        found = [f for f, _ in polynomial.factor()[1]]
        return [f for f in found if not (self.orthant and min(f.coeffs()) > 0 and not any(f.monoms()[-1]))]

    def split(
        self, new: list[Polynomial], prime: list[Polynomial], nonzero: list[Polynomial], chain: Chain, at: int | None
    ) -> Iterator[tuple[Chain, list[Polynomial]]]:
        """Triangular systems with disjoint solutions. `at` is a variable whose elimination is under way."""
        self.steps += 1
        if self.steps > _STEPS:
            raise TooLarge
        if new := sorted((p for p in new if p != 0), key=len):
            factors = [f for f in self.factors(new[0]) if f not in nonzero]
            if any(f in prime for f in factors):
                yield from self.split(new[1:], prime, nonzero, chain, at)
                return
            for k, factor in enumerate(factors):
                yield from self.split(new[1:], [*prime, factor], nonzero + factors[:k], chain, at)
        elif not prime:
            yield chain, nonzero
        elif not any(p in nonzero for p in prime):
            yield from self.eliminate(prime, nonzero, chain, at)

    def eliminate(
        self, prime: list[Polynomial], nonzero: list[Polynomial], chain: Chain, at: int | None
    ) -> Iterator[tuple[Chain, list[Polynomial]]]:
        choices = [(v, p) for p in prime for v, degree in enumerate(p.degrees()) if degree > 0]
        alone = [v for v, p in choices if sum(map(bool, p.degrees())) == 1]
        if len(alone) > len(set(alone)):  # distinct irreducible polynomials in one variable share no root
            return
        choices = [c for c in choices if c[0] == at] or [c for c in choices if c[0] < self.size] or choices
        v, pivot = min(choices, key=lambda c: (c[1].degrees()[c[0]], c[1].total_degree(), len(c[1])))
        degree, lead = pivot.degrees()[v], _coefficients(pivot, v)[-1]
        rest = [p for p in prime if p is not pivot]
        if doubtful := [f for f in self.factors(lead) if f not in nonzero]:
            yield from self.split([lead, pivot - lead * pivot.context().gen(v) ** degree], rest, nonzero, chain, at)
            nonzero = nonzero + doubtful
        reduced = [_remainder(p, pivot, v) for p in rest if p.degrees()[v] > 0]
        free = [p for p in rest if p.degrees()[v] == 0]
        if degree > 1 and reduced:
            yield from self.split(reduced, [*free, pivot], nonzero, chain, v)
            return
        conditions = [p for p in nonzero if p.degrees()[v] < degree]
        for condition in (_remainder(p, pivot, v) for p in nonzero if p.degrees()[v] >= degree):
            if condition == 0:
                return
            conditions += [f for f in self.factors(condition) if f not in conditions]
        yield from self.split(reduced, free, conditions, [*chain, (v, pivot)], None)


def _value(polynomial: Polynomial, values: dict[int, Any], modulus: Any) -> Any:
    """In the field Q[θ]/modulus, by Horner's rule."""
    variable = next((v for v, degree in enumerate(polynomial.degrees()) if degree > 0), None)
    if variable is None:
        return flint.fmpq_poly(polynomial.coeffs())
    result = flint.fmpq_poly([])
    for coefficient in reversed(_coefficients(polynomial, variable)):
        result = (result * values[variable] + _value(coefficient, values, modulus)) % modulus
    return result


def _lift(chain: Chain, modulus: Any, values: dict[int, Any]) -> Iterator[tuple[Any, dict[int, Any]]]:
    """Back-substitution. The modulus θ stands for the rationals themselves."""
    if not chain:
        yield modulus, values
        return
    variable, equation = chain[-1]
    coefficients = [_value(c, values, modulus) for c in _coefficients(equation, variable)]
    if coefficients[-1] == 0:
        return
    if len(coefficients) == 2:
        common, inverse, _ = coefficients[1].xgcd(modulus)
        yield from _lift(chain[:-1], modulus, {**values, variable: -coefficients[0] * inverse / common[0] % modulus})
    elif modulus.degree() == 1:
        for factor, _ in flint.fmpq_poly([c[0] for c in coefficients]).factor()[1]:
            yield from _lift(chain[:-1], factor, {**values, variable: _THETA % factor})
    else:
        raise _Tower


def _real_points(modulus: Any, coordinates: list[Any]) -> list[list[Ball]]:
    for precision in (256, 1024, 8192):
        with flint.ctx.workprec(precision):
            roots = [z.real for z, _ in modulus.complex_roots() if z.imag.is_zero()]
            points = [[flint.arb_poly(c.coeffs())(root) for c in coordinates] for root in roots]
        if all(c.is_zero() or c.rel_accuracy_bits() > 150 for point in points for c in point):
            return points
    raise TooLarge
