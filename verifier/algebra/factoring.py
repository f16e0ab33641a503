"""Irreducible factors of polynomials in many variables.

Nearly every polynomial met here is linear in some variable, so one greatest common divisor splits it, at a
fraction of the cost of FLINT's general method. The same ones also recur, so answers are kept.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, TypeAlias

import flint

from verifier.algebra.polynomials import Poly, coefficients, times

Parts: TypeAlias = list[tuple[Poly, int]]
_MOST_TERMS_KEPT = 1_500_000
_PROBES = (3, -5, 7, 2, -11, 13, 4, -17, 6, 19, -9, 23, 8, -29, 10, 31, -12, 37, 14)


def factorisation(poly: Poly) -> tuple[Any, Parts]:
    """The content, and the irreducible factors with their multiplicities. Each has a positive leading coefficient."""
    if poly.is_constant():
        return poly.leading_coefficient(), []
    _shelf.trim()
    content = poly.content() if poly.leading_coefficient() > 0 else -poly.content()
    return content, [(factor.poly, count) for factor, count in _shelf.entry(poly).parts]


def factors(poly: Poly) -> list[Poly]:
    """The distinct irreducible factors."""
    return [factor for factor, _ in factorisation(poly)[1]]


def product_of(ring: Any, polys: Sequence[Poly], sign: int = 1) -> Poly:
    """A product whose factors need not be found again."""
    result = ring.constant(sign)
    for poly in polys:
        result = times(result, poly)
    if result and len(origin := [poly for poly in polys if not poly.is_constant()]) > 1:
        _shelf.trim()
        _shelf.entry(result).origin = [_shelf.entry(poly) for poly in origin]
    return result


def forget() -> None:
    """Free the factors that are kept. No answer depends on them."""
    _shelf.clear()


class _Entry:
    def __init__(self, poly: Poly) -> None:
        self.poly = poly
        self.origin: Sequence[_Entry] = ()  # polynomials of which it is known to be the product

    @cached_property
    def order(self) -> tuple[Any, ...]:
        """A place among the factors that depends on the polynomial alone."""
        poly = self.poly
        return len(poly), [-int(d) for d in poly.degrees()], _Text(poly)

    @cached_property
    def parts(self) -> list[tuple[_Entry, int]]:
        counts: dict[_Entry, int] = {}
        for factor, count in [part for each in self.origin for part in each.parts] or _split(self.poly):
            factor = _shelf.entry(factor.poly)
            counts[factor] = counts.get(factor, 0) + count
        return sorted(counts.items(), key=lambda part: part[0].order) if len(counts) > 1 else list(counts.items())


class _Text:
    """Orders polynomials by their text, which is only written out to break a tie."""

    def __init__(self, poly: Poly) -> None:
        self.poly = poly

    def __lt__(self, other: _Text) -> bool:
        return str(self.poly) < str(other.poly)


class _Shelf:
    """One entry for each polynomial. FLINT's polynomials do not hash, so they are filed under a few of their terms."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self._by_address: dict[int, _Entry] = {}
        self._filed: dict[tuple[Any, ...], list[_Entry]] = {}
        self._terms = 0

    def entry(self, poly: Poly) -> _Entry:
        if known := self._by_address.get(id(poly)):
            return known
        size = len(poly)
        key = (size, poly.monomial(size // 2), poly.coefficient(size // 3), poly.coefficient(size - 1))
        for known in self._filed.get(key, ()):
            if known.poly.context() is poly.context() and known.poly == poly:
                return known
        self._terms += size + 50
        self._by_address[id(poly)] = known = _Entry(poly)
        self._filed.setdefault(key, []).append(known)
        return known

    def trim(self) -> None:
        if self._terms > _MOST_TERMS_KEPT:
            self.clear()


_shelf = _Shelf()


def _irreducible(poly: Poly) -> _Entry:
    entry = _shelf.entry(poly if poly.leading_coefficient() > 0 else -poly)
    entry.parts = [(entry, 1)]
    return entry


def _split(poly: Poly) -> list[tuple[_Entry, int]]:
    monomial = poly.term_content()
    if not monomial.is_one():
        powers = [(_irreducible(poly.context().gen(i)), int(k)) for i, k in enumerate(monomial.degrees()) if k]
        return powers + (_shelf.entry(poly / monomial).parts if len(poly) > 1 else [])
    if poly.leading_coefficient() < 0:
        return _shelf.entry(-poly).parts
    parts = _simplest_coefficients(poly)
    common, *others = sorted(filter(None, parts), key=len)
    for other in others:
        common = common.gcd(other) if len(common) > 1 else common
    if len(common) > 1:
        return _shelf.entry(common).parts + _shelf.entry(poly / common).parts
    if len(parts) == 2 or _stays_irreducible(parts):
        return [(_irreducible(poly), 1)]
    return [(_irreducible(factor), int(count)) for factor, count in _in_general(poly)]


def _simplest_coefficients(poly: Poly) -> list[Poly]:
    """The coefficients in a variable of least degree, with one of them as short as may be."""
    degrees = {i: degree for i, degree in enumerate(map(int, poly.degrees())) if degree}
    least = min(degrees.values())
    best, shortest = 0, len(poly)
    for index in (i for i, degree in degrees.items() if degree == least):
        present = len(poly.derivative(index))
        if (length := min(present, len(poly) - present)) < shortest:
            best, shortest = index, length
        if shortest <= 2:
            break
    return coefficients(poly, best)


def _stays_irreducible(parts: Sequence[Poly]) -> bool:
    """With coprime coefficients, any factors would survive giving the other variables values that keep the degree."""
    values = [_PROBES[i % len(_PROBES)] + 40 * (i // len(_PROBES)) for i in range(parts[0].context().nvars())]
    image = flint.fmpz_poly([part(*values) for part in parts])
    return bool(image) and [factor.degree() for factor, _ in image.factor()[1]] == [len(parts) - 1]


def _in_general(poly: Poly) -> Any:
    try:
        return poly.factor()[1]
    except OverflowError:  # python-flint 0.9 cannot sort integer factors with long coefficients, but can rational ones
        ring = poly.context()
        found = flint.fmpq_mpoly_ctx.get(ring.names(), "lex").from_dict(poly.to_dict()).factor()[1]
        scales = [math.lcm(*(int(c.denom()) for c in factor.coeffs())) for factor, _ in found]
        return [
            (ring.from_dict({m: (c * scale).numer() for m, c in factor.terms()}).primitive()[1], count)
            for (factor, count), scale in zip(found, scales, strict=True)
        ]
