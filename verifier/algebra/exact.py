"""Exact real numbers: fractions, elements of one real number field, and SymPy's constants beyond that."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

import flint

from verifier.lazy import sympy

Real: TypeAlias = Any  # Fraction, Algebraic or a SymPy number

_PRECISIONS = (128, 1024)


class Undefined(Exception):
    """A formula has no real value at this point."""


class Inconclusive(Exception):
    """A number is too close to zero for ball arithmetic, yet is not shown to be zero."""


@dataclass(frozen=True)
class Root:
    """The real root number `rank`, from the left, of an irreducible polynomial in `name`."""

    name: str
    polynomial: Any  # flint.fmpq_poly
    rank: int

    def ball(self) -> Any:
        roots = [z.real for z, _ in self.polynomial.complex_roots() if z.imag.is_zero()]
        return sorted(roots, key=lambda root: root.mid())[self.rank]

    @cached_property
    def sympy(self) -> Any:
        polynomial = sympy.Poly([int(c) for c in reversed(self.polynomial.numer().coeffs())], sympy.Symbol("t"))
        return sympy.rootof(polynomial, self.rank, radicals=polynomial.degree() == 2)


@dataclass(frozen=True)
class Algebraic:
    """An irrational polynomial in a `Root`, reduced, so that it is never zero."""

    root: Root
    value: Any  # flint.fmpq_poly

    def _make(self, value: Any) -> Real:
        value %= self.root.polynomial
        return Algebraic(self.root, value) if value.degree() > 0 else Fraction(int(value[0].p), int(value[0].q))

    def _lift(self, other: Real) -> Any:
        if isinstance(other, int | Fraction):
            return flint.fmpq(other.numerator, other.denominator)
        return other.value if isinstance(other, Algebraic) and other.root is self.root else None

    def __add__(self, other: Real) -> Real:
        value = self._lift(other)
        return self._sympy_() + other if value is None else self._make(self.value + value)

    def __mul__(self, other: Real) -> Real:
        value = self._lift(other)
        return self._sympy_() * other if value is None else self._make(self.value * value)

    __radd__, __rmul__ = __add__, __mul__

    def inverse(self) -> Real:
        common, factor, _ = self.value.xgcd(self.root.polynomial)
        return self._make(factor / common[0])

    def _sympy_(self) -> Any:
        powers = enumerate(self.value.coeffs())
        return sympy.Add(*(sympy.Rational(int(c.p), int(c.q)) * self.root.sympy**k for k, c in powers))


def real_roots(name: str, coefficients: list[Fraction]) -> list[Real]:
    """The distinct real roots of a polynomial, given from its constant coefficient upwards."""
    found: list[Real] = []
    for factor, _ in flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in coefficients]).factor()[1]:
        if factor.degree() == 1:
            root = -factor[0] / factor[1]
            found.append(Fraction(int(root.p), int(root.q)))
        else:
            count = sum(z.imag.is_zero() for z, _ in factor.complex_roots())
            found += [Algebraic(Root(name, factor, rank), flint.fmpq_poly([0, 1])) for rank in range(count)]
    return found


def inverse(x: Real) -> Real:
    if isinstance(x, Algebraic):
        return x.inverse()
    if sign(x) == 0:
        raise Undefined
    return 1 / x


def plain(x: Real) -> Real:
    """A SymPy rational as a fraction."""
    return Fraction(int(x.p), int(x.q)) if type(x) is not Fraction and isinstance(x, sympy.Rational) else x


def sign(x: Real) -> int:
    """Proved by a ball that excludes zero, or by an exact reduction to zero."""
    x = plain(x)
    if isinstance(x, Fraction):
        return (x.numerator > 0) - (x.numerator < 0)
    for precision in _PRECISIONS:
        with flint.ctx.workprec(precision):
            value = _ball(x)
            if value > 0 or value < 0:
                return 1 if value > 0 else -1
    if not isinstance(x, Algebraic) and sympy.count_ops(x) < 3000:
        numerator = sympy.expand(sympy.numer(sympy.together(x)))
        if numerator == 0 or (sympy.count_ops(numerator) < 300 and sympy.simplify(numerator) == 0):
            return 0
    raise Inconclusive


def approximate(x: Real) -> float:
    with flint.ctx.workprec(_PRECISIONS[-1]):
        return float(_ball(x).mid())


def _ball(x: Real) -> Any:
    x = plain(x)
    if isinstance(x, Fraction):
        return flint.arb(flint.fmpq(x.numerator, x.denominator))
    if isinstance(x, Algebraic):
        return flint.arb_poly(x.value.coeffs())(x.root.ball())
    if isinstance(x, sympy.CRootOf):
        return Root("t", flint.fmpq_poly([int(c) for c in reversed(x.poly.all_coeffs())]), x.index).ball()
    if x is sympy.E:
        return flint.arb(1).exp()
    parts = [_ball(argument) for argument in x.args]
    if x.is_Add or x.is_Mul:
        for part in parts[1:]:
            parts[0] = parts[0] + part if x.is_Add else parts[0] * part
        return parts[0]
    if x.is_Pow:
        return parts[0] ** (int(x.exp) if x.exp.is_Integer else parts[1])
    if x.func in (sympy.exp, sympy.log, sympy.sin, sympy.cos):
        return getattr(parts[0], x.func.__name__)()
    raise Inconclusive
