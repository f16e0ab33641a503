"""What the equilibrium equations say of the coordinates: one's formula or polynomial, or any real solution."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from itertools import zip_longest

from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import Poly, TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import terms as t
from verifier.kernel.logic import defined
from verifier.kernel.obligation import Context
from verifier.prover.proving import implied
from verifier.theory.equilibria.faces import Face
from verifier.theory.equilibria.triangular import Elimination


@dataclass(frozen=True)
class Eliminant:
    polynomial: t.Term  # vanishes at the equilibrium
    value: t.Term | None  # the coordinate, if the polynomial is linear or one root of a quadratic is always it


def coordinate_equation(
    face: Face, context: Context, name: str, allowed: Collection[str] = (), solve: bool = True
) -> Eliminant | None:
    """What the unknown `name` satisfies where the equilibrium exists, using no other unknown but those `allowed`."""
    with suppress(TooLarge, NowhereDefined):
        elimination = Elimination(face, name, {}, kept=[name, *allowed])
        if elimination.lead in elimination.field.frozen():
            return None
        for poly in sorted(elimination.consequences(), key=lambda p: (p.degrees()[elimination.lead], len(p))):
            parts = coefficients(poly, elimination.lead)
            powers = [elimination.written(c) * t.Name(name) ** k for k, c in enumerate(parts) if k]
            polynomial = t.total([*reversed(powers), elimination.written(parts[0])])
            if implied(context, polynomial.equals(0)):
                return Eliminant(polynomial, _solved(context, elimination, name, parts) if solve else None)
    return None


def real_solution(face: Face) -> t.Relation:
    """The equations of the face. An unknown that divides its own equation is divided out; any other is not zero."""
    equations = [lower(equation) for equation in face.equations]
    nonzero = {u: t.Name(u).differs(0) for u, sign in face.signs.items() if sign == "positive"}
    if is_transcendental(*equations):
        return t.every([*(equation.equals(0) for equation in equations), *nonzero.values()])
    field = Field(dict.fromkeys([*face.unknowns, *t.names(*equations)], "real"), False)
    parts = [defined(*equations)]
    for equation, coordinate in zip_longest(equations, face.point.values()):
        numerator = field(equation).top
        if isinstance(coordinate, t.Name) and coordinate.name in face.unknowns:
            while not numerator.is_zero() and (numerator % field(coordinate).top).is_zero():
                numerator = numerator / field(coordinate).top
                nonzero.pop(coordinate.name, None)
        if not numerator.is_zero():
            parts.append(field.term(numerator).equals(0))
    return t.every([*parts, *nonzero.values()])


def _solved(context: Context, elimination: Elimination, name: str, parts: list[Poly]) -> t.Term | None:
    if len(parts) == 2:
        return elimination.field.factored(Ratio.of(-parts[0], parts[1]))
    if len(parts) != 3:
        return None
    sign = 1 if parts[2].leading_coefficient() > 0 else -1
    c, b, a = (elimination.written(sign * part) for part in parts)
    root = t.Call("sqrt", (b**2 - 4 * a * c,))
    for value in ((root - b) / (2 * a), (-root - b) / (2 * a)):
        if implied(context, value.equals(t.Name(name)), True):
            return value
    return None
