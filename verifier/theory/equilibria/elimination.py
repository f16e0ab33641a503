"""Eliminates unknowns from the equilibrium equations, to give one coordinate's formula or polynomial."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass

from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import Poly, TooLarge, coefficients, used
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.prover.proving import holds_at, implied, sample

_LARGEST = 4000


@dataclass(frozen=True)
class Eliminant:
    polynomial: t.Term  # vanishes at the equilibrium
    value: t.Term | None  # the coordinate, if the polynomial is linear or one root of a quadratic is always it


def eliminant(scope: Scope, name: str, allowed: Collection[str] = (), solve: bool = True) -> Eliminant | None:
    """What the coordinate `name` of the scope's equilibrium satisfies, using no other unknown but those `allowed`."""
    context = scope.context()
    rates = [lower(rate) for rate in scope.system.equations(scope.point)]
    if is_transcendental(*rates):
        return None
    field = Field(dict(context.signs), False)
    unknowns = [each for each in t.names(*scope.point.values()) if each in scope.system.owners]
    with suppress(TooLarge, NowhereDefined):
        polys = [p for rate in rates for p in _vanishing(context, field, field(rate).top)]
        for other in unknowns:
            if other != name and other not in allowed:
                polys = _without(context, field, polys, field.index[other])
        index = field.index[name]
        for poly in sorted((p for p in polys if index in used(p)), key=lambda p: (p.degrees()[index], len(p))):
            parts = coefficients(poly, index)
            terms = [field.factored(field.whole(c)) * t.Name(name) ** k for k, c in enumerate(parts) if k and c]
            polynomial = t.total([*reversed(terms), field.factored(field.whole(parts[0]))])
            if implied(context, polynomial.equals(0)):
                return Eliminant(polynomial, _solved(context, field, name, parts) if solve else None)
    return None


def _vanishing(context: Context, field: Field, poly: Poly) -> list[Poly]:
    """The factor that vanishes at the sample points."""
    options = [] if poly.is_zero() else factors(poly)
    return [f for f in options if all(holds_at(field.term(f).equals(0), p) for p in sample(context))][:1]


def _without(context: Context, field: Field, polys: Sequence[Poly], index: int) -> list[Poly]:
    having = sorted((p for p in polys if index in used(p)), key=lambda p: (p.degrees()[index], len(p)))
    rest = [p for p in polys if index not in used(p)]
    for other in having[1:]:
        if len(other) ** int(having[0].degrees()[index]) * len(having[0]) ** int(other.degrees()[index]) > 10**8:
            raise TooLarge
        if len(resultant := having[0].resultant(other, index)) > _LARGEST * 10:
            raise TooLarge
        rest += _vanishing(context, field, resultant)
    return rest


def _solved(context: Context, field: Field, name: str, parts: Sequence[Poly]) -> t.Term | None:
    if len(parts) == 2:
        return field.factored(Ratio.of(-parts[0], parts[1]))
    if len(parts) != 3:
        return None
    sign = 1 if parts[2].leading_coefficient() > 0 else -1
    c, b, a = (field.factored(field.whole(sign * part)) for part in parts)
    root = t.Call("sqrt", (b**2 - 4 * a * c,))
    return next(
        (v for v in ((root - b) / (2 * a), (-root - b) / (2 * a)) if implied(context, v.equals(t.Name(name)), True)),
        None,
    )
