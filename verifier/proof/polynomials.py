"""Multivariate polynomials and their quotients, on FLINT."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import flint

from verifier.proof.lowering import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, POSITIVE, ZERO, Signs

Poly: TypeAlias = Any  # flint.fmpz_mpoly

_MOST_PRODUCTS = 60_000_000
_MOST_TERMS = 400_000
_WORTH_FACTORING = 100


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


def used(poly: Poly) -> list[int]:
    return [i for i, degree in enumerate(poly.degrees()) if degree > 0]


def factorisation(poly: Poly, complete: bool = True) -> tuple[Any, list[tuple[Poly, int]]]:
    """The content, and the irreducible (or else square-free) factors with their multiplicities."""
    method = "factor" if complete else "factor_squarefree"
    try:
        content, parts = getattr(poly, method)()
    except OverflowError:  # python-flint 0.9 cannot sort integer factors with long coefficients, but can rational ones
        ring = poly.context()
        scale, found = getattr(flint.fmpq_mpoly_ctx.get(ring.names(), "lex").from_dict(poly.to_dict()), method)()
        parts = [(ring.from_dict({m: c.numer() for m, c in f.terms()}), count) for f, count in found]
        content = scale.numer()
        if scale.denom() != 1 or any(c.denom() != 1 for f, _ in found for c in f.coeffs()):
            return 1, [(poly, 1)]
    return content, [(factor, int(count)) for factor, count in parts]


_split: dict[int, tuple[Poly, Any, list[tuple[Poly, int]]]] = {}  # by identity, as polynomials do not hash


def _remembered(poly: Poly, content: Any, parts: list[tuple[Poly, int]]) -> Poly:
    _split[id(poly)] = poly, content, parts
    return poly


def forget() -> None:
    """Free the remembered factorisations. Done only between claims, so that no answer depends on when."""
    _split.clear()


def pieces(poly: Poly) -> tuple[Any, list[tuple[Poly, int]]]:
    """A factorisation that, for a long polynomial, goes only as far as greatest common divisors take it."""
    if id(poly) not in _split:
        monomial = poly.term_content()
        core = poly / monomial
        content, parts = factorisation(core, complete=len(core) <= _WORTH_FACTORING)
        parts += [(poly.context().gen(i), int(k)) for i, k in enumerate(monomial.degrees()) if k]
        for part, _ in parts:
            _remembered(part, 1, [(part, 1)])
        _remembered(poly, content * monomial.leading_coefficient(), parts)
    return _split[id(poly)][1:]


def product_of(ring: Any, polys: Sequence[Poly], sign: int = 1) -> Poly:
    """A product whose factors need not be found again."""
    result, content = ring.constant(sign), sign
    parts: list[tuple[Poly, int]] = []
    for poly in polys:
        scale, more = pieces(poly)
        result, content, parts = times(result, poly), content * scale, parts + more
    distinct = [p for i, (p, _) in enumerate(parts) if all(p != q for q, _ in parts[:i])]
    return _remembered(result, content, [(p, sum(k for q, k in parts if q == p)) for p in distinct])


def factors(poly: Poly) -> list[Poly]:
    """The distinct irreducible factors, each with a positive leading coefficient."""
    return [factor for factor, _ in factorisation(poly)[1]]


def evident(poly: Poly, kinds: Sequence[Signs]) -> Signs:
    """The signs that `poly` may take, judging by its coefficients and the signs of its variables."""
    if poly.is_zero():
        return ZERO
    positive = poly.leading_coefficient() > 0
    if (poly.coefficient(len(poly) - 1) > 0) != positive or (min if positive else max)(
        poly.coeffs()
    ) * poly.coefficient(0) < 0:
        return ANY
    loose = [i for i in used(poly) if kinds[i] != POSITIVE]
    strict = not loose
    for exponents in poly.monoms() if loose else ():
        if any(exponents[i] % 2 and -1 in kinds[i] for i in loose):
            return ANY
        strict = strict or not any(exponents[i] and 0 in kinds[i] for i in loose)
    return (POSITIVE if strict else NONNEGATIVE) if positive else (NEGATIVE if strict else NONPOSITIVE)


def product_signs(a: Signs, b: Signs) -> Signs:
    return frozenset(x * y for x in a for y in b)


@dataclass(frozen=True)
class Ratio:
    """A rational function in lowest terms, its denominator with a positive leading coefficient."""

    top: Poly
    bottom: Poly

    @staticmethod
    def of(top: Poly, bottom: Poly) -> Ratio:
        if bottom.is_zero():
            raise ZeroDivisionError
        common = top.gcd(bottom) * (1 if bottom.leading_coefficient() > 0 else -1)
        return Ratio(top / common, bottom / common)

    def __add__(self, other: Ratio) -> Ratio:
        if self.bottom.is_one() and other.bottom.is_one():
            return Ratio(self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        mine, theirs = self.bottom / common, other.bottom / common
        reduced = Ratio.of(times(self.top, theirs) + times(other.top, mine), common)
        return reduced if reduced.top.is_zero() else Ratio(reduced.top, times(times(mine, theirs), reduced.bottom))

    def __neg__(self) -> Ratio:
        return Ratio(-self.top, self.bottom)

    def __sub__(self, other: Ratio) -> Ratio:
        return self + -other

    def __mul__(self, other: Ratio) -> Ratio:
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
