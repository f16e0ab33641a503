"""Terms whose square roots may be imaginary, split into real and imaginary parts, and polynomials over them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction

from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.kernel.obligation import Point
from verifier.theory.data_points import holds

_HIGHEST_POWER = 6  # of a complex number that is multiplied out


@dataclass(frozen=True)
class Complex:
    re: t.Term
    im: t.Term = t.ZERO

    def __add__(self, other: Complex) -> Complex:
        return Complex(self.re + other.re, self.im + other.im)

    def __mul__(self, other: Complex) -> Complex:
        return Complex(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)

    def inverse(self) -> Complex:
        if self.im == t.ZERO:
            return Complex(1 / self.re)
        norm = self.re * self.re + self.im * self.im
        return Complex(self.re / norm, -self.im / norm)

    def is_zero(self) -> t.Relation:
        return t.every(part.equals(0) for part in (self.re, self.im) if part != t.ZERO)


def radicands(*terms: t.Term) -> list[t.Term]:
    """Whatever stands under a square root."""
    return list(dict.fromkeys(radicand for node in t.walk(*terms) if (radicand := _radicand(node))))


def _radicand(node: t.Node) -> t.Term | None:
    if isinstance(node, t.Call) and node.function == "sqrt":
        return node.arguments[0]
    if isinstance(node, t.Power) and t.constant(node.exponent) == Fraction(1, 2):
        return node.base
    return None


def split(term: t.Term, negative: Collection[t.Term]) -> Complex:
    """The real and imaginary parts, where the radicands in `negative` are negative and the others are not."""
    if not any(radicand in negative for radicand in radicands(term)):
        return Complex(term)
    if (radicand := _radicand(term)) and split(radicand, negative).im == t.ZERO:
        return Complex(t.ZERO, t.ONE if t.constant(radicand) == -1 else t.Call("sqrt", (-radicand,)))
    parts = [split(child, negative) for child in term.children if isinstance(child, t.Term)]
    match term:
        case t.Named() | t.Sum():
            return sum(parts[1:], parts[0])
        case t.Neg():
            return Complex(-parts[0].re, -parts[0].im)
        case t.Product():
            return _product(parts)
        case t.Quotient():
            return parts[0] * parts[1].inverse()
        case t.Power(_, t.Number(power)) if power in range(1, _HIGHEST_POWER + 1):
            return _product([parts[0]] * int(power))
    raise Unsupported("a complex number stands inside a function")


def parts_at(term: t.Term, point: Point) -> Complex:
    """The real and imaginary parts, with the signs that the radicands have at a point."""
    return split(term, [radicand for radicand in radicands(term) if holds(radicand < 0, point)])


def _product(factors: Sequence[Complex]) -> Complex:
    result = factors[0]
    for factor in factors[1:]:
        result *= factor
    return result


def divided(polynomial: Sequence[Complex], root: Complex) -> tuple[list[Complex], Complex]:
    """The quotient by λ − root and the remainder, by Horner's rule. Coefficients start with the leading one."""
    steps = [polynomial[0]]
    for coefficient in polynomial[1:]:
        steps.append(steps[-1] * root + coefficient)
    return steps[:-1], steps[-1]


def multiplied(polynomials: Sequence[Sequence[Complex]]) -> list[Complex]:
    product = [Complex(t.ONE)]
    for factor in polynomials:
        grown = [Complex(t.ZERO)] * (len(product) + len(factor) - 1)
        for i, a in enumerate(product):
            for j, b in enumerate(factor):
                grown[i + j] += a * b
        product = grown
    return product
