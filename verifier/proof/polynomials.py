"""Multivariate polynomials and their quotients, on FLINT."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import compress, count
from typing import Any, TypeAlias

from flint.utils.flint_exceptions import DomainError

from verifier.proof.lowering import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, POSITIVE, ZERO, Signs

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


def divides(divisor: Poly, poly: Poly) -> bool:
    """Whether it does so with rational coefficients. A failure shows early, unlike a remainder."""
    try:
        poly / divisor.primitive()[1]
    except DomainError:
        return False
    return True


def used(poly: Poly) -> list[int]:
    return list(compress(count(), poly.degrees())) if poly else []


def evident(poly: Poly, kinds: Sequence[Signs]) -> Signs:
    """The signs that `poly` may take, judging by its coefficients and the signs of its variables."""
    if not (size := len(poly)):
        return ZERO
    positive = poly.leading_coefficient() > 0
    if size > 1:
        if (poly.coefficient(size - 1) > 0) != positive or (poly.coefficient(size // 2) > 0) != positive:
            return ANY
        if size > 3 and (min(poly.coeffs()) < 0 if positive else max(poly.coeffs()) > 0):
            return ANY
    strict = True
    if loose := _loose(tuple(kinds)):
        degrees = poly.degrees()
        if present := [i for i in loose if degrees[i]]:
            if signed := [i for i in present if -1 in kinds[i]]:
                strides, shifts = poly.deflation_index()
                if any(strides[i] % 2 or shifts[i] % 2 for i in signed):
                    return ANY
            strict = bool(poly.subs({i: 0 for i in present if 0 in kinds[i]}))
    return (POSITIVE if strict else NONNEGATIVE) if positive else (NEGATIVE if strict else NONPOSITIVE)


@lru_cache(maxsize=1000)
def _loose(kinds: tuple[Signs, ...]) -> list[int]:
    return [i for i, kind in enumerate(kinds) if kind != POSITIVE]


@cache
def product_signs(a: Signs, b: Signs) -> Signs:
    return frozenset(x * y for x in a for y in b)


@dataclass(slots=True)
class Ratio:
    """A rational function in lowest terms, its denominator with a positive leading coefficient."""

    top: Poly
    bottom: Poly

    @staticmethod
    def of(top: Poly, bottom: Poly) -> Ratio:
        if bottom.is_zero():
            raise ZeroDivisionError
        if bottom.is_one():
            return Ratio(top, bottom)
        common = top.gcd(bottom) if bottom.leading_coefficient() > 0 else -top.gcd(bottom)
        return Ratio(top, bottom) if common.is_one() else Ratio(top / common, bottom / common)

    def __add__(self, other: Ratio) -> Ratio:
        if self.bottom.is_one() and other.bottom.is_one():
            return Ratio(self.top + other.top, self.bottom)
        if self.bottom == other.bottom:
            return Ratio.of(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        reduced = Ratio.of(times(self.top, theirs) + times(other.top, mine), common)
        return reduced if reduced.top.is_zero() else Ratio(reduced.top, times(times(mine, theirs), reduced.bottom))

    def __neg__(self) -> Ratio:
        return Ratio(-self.top, self.bottom)

    def __sub__(self, other: Ratio) -> Ratio:
        return self + -other

    def __mul__(self, other: Ratio) -> Ratio:
        if self.bottom.is_one() and other.bottom.is_one():
            return Ratio(times(self.top, other.top), self.bottom)
        a, b = Ratio.of(self.top, other.bottom), Ratio.of(other.top, self.bottom)
        return Ratio(times(a.top, b.top), times(a.bottom, b.bottom))

    def __truediv__(self, other: Ratio) -> Ratio:
        return self * other**-1

    def __pow__(self, exponent: int) -> Ratio:
        if exponent >= 0:
            return Ratio(power(self.top, exponent), power(self.bottom, exponent))
        if self.top.is_zero():
            raise ZeroDivisionError
        sign = 1 if self.top.leading_coefficient() > 0 else -1
        return Ratio(self.bottom * sign, self.top * sign) ** -exponent

    def at(self, index: int, value: Ratio) -> Ratio:
        up, down = (max(0, p.degrees()[index]) for p in (self.top, self.bottom))
        if not up and not down:
            return self
        top, bottom = (substituted(p, index, value.top, value.bottom) for p in (self.top, self.bottom))
        scale = power(value.bottom, abs(up - down))
        return Ratio.of(top, times(bottom, scale)) if up > down else Ratio.of(times(top, scale), bottom)


def common_denominator(values: Sequence[Ratio]) -> tuple[list[Poly], Poly]:
    """The numerators over the least common denominator, and that denominator."""
    bottom = values[0].bottom
    for value in values[1:]:
        bottom = times(bottom, value.bottom / bottom.gcd(value.bottom))
    return [times(value.top, bottom / value.bottom) for value in values], bottom


def by_monomials(poly: Poly, indices: Sequence[int]) -> dict[tuple[int, ...], Poly]:
    """The coefficient of each monomial in some of the variables."""
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for exponents, coefficient in poly.terms():
        rest = tuple(0 if i in indices else e for i, e in enumerate(exponents))
        groups.setdefault(tuple(int(exponents[i]) for i in indices), {})[rest] = coefficient
    return {monomial: poly.context().from_dict(terms) for monomial, terms in groups.items()}
