"""R0 is the spectral radius of the next-generation matrix K = F V⁻¹.

At an equilibrium without infection, F is the Jacobian of the new-infection terms in the infected variables, and F − V
is the Jacobian's infected block. The method needs F ≥ 0, and V a non-singular M-matrix (van den Driessche and Watmough,
Math. Biosci. 180, 2002, lemma 1 and theorem 2).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd

from verifier.algebra.matrices import Matrix, Vector, blocks, characteristic, determinant, horner, principal
from verifier.formula import terms as t
from verifier.kernel.logic import defined
from verifier.kernel.obligation import Context
from verifier.model.vector_field import System, sparse, vanishes
from verifier.prover.proving import implied
from verifier.theory.linear_systems import solved


@dataclass(frozen=True)
class Requirement:
    """One hypothesis of the method. `failure` is a clause that says what is wrong where it fails."""

    relation: t.Relation
    failure: str


class Split:
    """The infected variables' rates at an equilibrium, split into new infections and all other transitions."""

    def __init__(self, system: System, equilibrium: str, new_infections: Mapping[str, t.Term]) -> None:
        self.system, self.equilibrium, self.new_infections = system, equilibrium, new_infections
        self.infected = list(new_infections)
        self.point = system.point(equilibrium)
        rates = dict(zip(system.variables, system.field, strict=True))
        self._rates = {x: rates[x] for x in self.infected}
        self.F = self._jacobian(list(new_infections.values()))
        self.V = self._jacobian([new_infections[x] - rates[x] for x in self.infected])

    def _jacobian(self, terms: list[t.Term]) -> Matrix:
        return sparse([[term.diff(x).at(self.point) for x in self.infected] for term in terms])

    @cached_property
    def K(self) -> Matrix:
        """Each row of F V⁻¹ solves Vᵀ k = f."""
        transpose = tuple(zip(*self.V, strict=True))
        return tuple(solved(transpose, row) for row in self.F)

    @cached_property
    def small_K(self) -> Matrix:
        """K without the variables that get no new infections. It has the same spectral radius."""
        return principal(self.K, [i for i, row in enumerate(self.F) if any(entry != t.ZERO for entry in row)])

    def requirements(self) -> Iterator[Requirement]:
        """What is not plainly so, of all that the method assumes."""
        terms = (*self._rates.values(), *self.new_infections.values())
        slopes = [term.diff(x).at(self.point) for term in terms for x in self.infected]
        if (is_smooth := defined(*slopes)) != t.TRUE:
            yield Requirement(is_smooth, f"the infected variables' rates can lack a derivative at `{self.equilibrium}`")
        yield from self._free_of_infection()
        for i, x in enumerate(self.infected):
            for j, y in enumerate(self.infected):
                if self.F[i][j] != t.ZERO:
                    yield Requirement(self.F[i][j] >= 0, f"the new infections of `{x}` can fall as `{y}` rises")
                if i != j and self.V[i][j] != t.ZERO:
                    failure = f"what is left of the rate of `{x}`, without new infections, can fall as `{y}` rises"
                    yield Requirement(self.V[i][j] <= 0, failure)
        # With no positive entry off its diagonal, V is a non-singular M-matrix if its leading minors are positive.
        for rows in blocks(self.V):
            names = ", ".join(f"`{self.infected[i]}`" for i in rows)
            for size in range(1, len(rows) + 1):
                minor = determinant(principal(self.V, rows[:size]))
                yield Requirement(minor > 0, f"without new infections, {names} need not die out")

    def _free_of_infection(self) -> Iterator[Requirement]:
        """No infection is present, and none arises from the other variables."""
        for x in self.infected:
            if not vanishes(self.point[x]):
                failure = f"`{x}` is listed as infected, but is not zero at `{self.equilibrium}`"
                yield Requirement(self.point[x].equals(0), failure)
        for x, term in self.new_infections.items():
            for y in self.system.variables:
                slope = self._rates[x].diff(y).at(self.point)
                if y not in self.infected and not vanishes(slope):
                    failure = f"`{y}` feeds `{x}`, so it must be listed too, as '{y}: 0' if it gets no new infections"
                    yield Requirement(slope.equals(0), failure)
            if not vanishes(value := t.substitute(term, self.point)):
                failure = f"the new infections of `{x}` do not vanish at `{self.equilibrium}`"
                yield Requirement(value.equals(0), failure)


def spectral_radius(context: Context, matrix: Matrix) -> t.Term | None:
    """Of a non-negative matrix, in closed form, if each irreducible block gives a quadratic in a power of λ."""
    radii = []
    for rows in blocks(matrix):
        coefficients = characteristic(principal(matrix, rows))
        present = [k for k in range(1, len(rows) + 1) if not _is_zero(context, coefficients[k])]
        if not present:
            continue
        period = gcd(*present)
        if present == [period]:
            power = -coefficients[period]
        elif present == [period, 2 * period]:
            b, c = coefficients[period], coefficients[2 * period]
            power = (t.Call("sqrt", (b**2 - 4 * c,)) - b) / 2
        else:
            return None
        radii.append(t.Call("sqrt", (power,)) if period == 2 else power ** Fraction(1, period))
    if len(radii) > 1:
        return t.Call("max", tuple(radii))
    return radii[0] if radii else t.ZERO


def _is_zero(context: Context, term: t.Term) -> bool:
    return term == t.ZERO or implied(context, term.equals(0)) is not None


def is_spectral_radius(matrix: Matrix, value: t.Term, allowed: t.Term = t.ZERO) -> t.Relation:
    """The spectral radius of a non-negative matrix is `value`, give or take what is `allowed`.

    By Perron and Frobenius it is the largest real root of the characteristic polynomial, and no root lies to its right.
    So a number is at least the radius exactly when neither the polynomial nor a derivative is negative there.
    """
    polynomial, *derivatives = _derivatives(characteristic(matrix))
    if allowed == t.ZERO:
        return t.every([horner(polynomial, value).equals(0), *(horner(each, value) >= 0 for each in derivatives)])
    high_enough = t.every(horner(each, value + allowed) >= 0 for each in (polynomial, *derivatives))
    too_high = t.every(horner(each, value - allowed) > 0 for each in (polynomial, *derivatives))
    return high_enough & ~too_high


def _derivatives(coefficients: Vector) -> list[Vector]:
    """A polynomial and its derivatives that are not constant, each from its leading coefficient downwards."""
    found = []
    while (degree := len(coefficients) - 1) > 0:
        found.append(coefficients)
        coefficients = tuple((degree - k) * c for k, c in enumerate(coefficients[:-1]))
    return found
