"""Multivariate polynomials, on FLINT."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import compress, count
from typing import Any, TypeAlias

from flint.utils.flint_exceptions import DomainError

from verifier.algebra.lowering import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, POSITIVE, ZERO, Signs

Poly: TypeAlias = Any  # flint.fmpz_mpoly

_MOST_PRODUCTS = 60_000_000
_MOST_TERMS = 400_000


class TooLarge(Exception):
    """A polynomial would outgrow the budget."""


def times(a: Poly, b: Poly) -> Poly:
    if len(a) * len(b) > _MOST_PRODUCTS or len(result := a * b) > _MOST_TERMS:
        raise TooLarge
    return result


def power(base: Poly, exponent: int) -> Poly:
    if len(base) == 1 and base.total_degree() * exponent < 10**6:
        return base**exponent
    result = base.context().constant(1)
    for _ in range(exponent):
        result = times(result, base)
    return result


def coefficients(poly: Poly, index: int) -> list[Poly]:
    """The coefficients of the powers of one variable, from the constant one upwards."""
    found, variable = [], poly.context().gen(index)
    while True:
        poly, remainder = divmod(poly, variable)
        found.append(remainder)
        if poly.is_zero():
            return found


def substituted(poly: Poly, index: int, numerator: Poly, denominator: Poly) -> Poly:
    """`poly` at variable = numerator/denominator, times the denominator to the variable's degree."""
    if poly.degrees()[index] <= 0:
        return poly
    *lower, result = coefficients(poly, index)
    scale = denominator
    for coefficient in reversed(lower):
        result = times(result, numerator) + times(coefficient, scale)
        scale = times(scale, denominator)
    return result


def quotient(poly: Poly, divisor: Poly) -> Poly | None:
    """None unless the division is exact. A failure shows early, unlike a remainder."""
    try:
        return poly / divisor
    except DomainError:
        return None


def used(poly: Poly) -> list[int]:
    return list(compress(count(), poly.degrees())) if poly else []


def evident(poly: Poly, kinds: Sequence[Signs]) -> Signs:
    """The signs that `poly` may take, judging by its coefficients and the signs of its variables."""
    if not (size := len(poly)):
        return ZERO
    positive = poly.leading_coefficient() > 0
    glimpse = (size - 1, *range(1, size, max(1, size // 3)))  # mixed signs nearly always show in a few terms
    if any((poly.coefficient(i) > 0) != positive for i in glimpse):
        return ANY
    if min(poly.coeffs()) < 0 if positive else max(poly.coeffs()) > 0:
        return ANY
    loose = _loose(tuple(kinds))
    degrees = poly.degrees() if loose else ()
    present = [i for i in loose if degrees[i]]
    if signed := [i for i in present if -1 in kinds[i]]:
        strides, shifts = poly.deflation_index()
        if any(strides[i] % 2 or shifts[i] % 2 for i in signed):
            return ANY
    strict = not present or bool(poly.subs({i: 0 for i in present if 0 in kinds[i]}))
    return (POSITIVE if strict else NONNEGATIVE) if positive else (NEGATIVE if strict else NONPOSITIVE)


@lru_cache(maxsize=1000)
def _loose(kinds: tuple[Signs, ...]) -> list[int]:
    return [i for i, kind in enumerate(kinds) if kind != POSITIVE]


@cache
def product_signs(a: Signs, b: Signs) -> Signs:
    return frozenset(x * y for x in a for y in b)


def by_monomials(poly: Poly, indices: Sequence[int]) -> dict[tuple[int, ...], Poly]:
    """The coefficient of each monomial in some of the variables."""
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for exponents, coefficient in poly.terms():
        rest = tuple(0 if i in indices else e for i, e in enumerate(exponents))
        groups.setdefault(tuple(int(exponents[i]) for i in indices), {})[rest] = coefficient
    return {monomial: poly.context().from_dict(terms) for monomial, terms in groups.items()}
