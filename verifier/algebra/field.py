"""Terms as rational functions of their names and of kernels: values of exp, log, sin and cos.

Kernels are taken as independent variables, so a zero here is a true identity, while a non-zero
result settles nothing by itself.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import comb

import flint

from verifier.algebra.factoring import factorisation
from verifier.algebra.lowering import (
    ANY,
    NEGATIVE,
    NONNEGATIVE,
    OF_SIGN,
    POSITIVE,
    ZERO,
    Signs,
    is_transcendental,
    whole,
)
from verifier.algebra.polynomials import Poly, TooLarge, coefficients, evident, product_signs, used
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import terms as t
from verifier.formula.signs import Sign

_SPARE_KERNELS = 48  # a ring cannot grow, and a Lyapunov function of ten variables has about thirty logarithms
_HIGHEST_POWER = 1000
_HIGHEST_MULTIPLE = 20  # exp(k u) is exp(u)ᵏ up to this k; a larger one is a rate constant, and not a power
_LARGEST_FACTORED = 10**12  # a number whose logarithm is split over its primes
_SHORT = 40  # terms, up to which a formula is as cheap to evaluate as Horner's form of it

# Caps on the pairs of terms that one step multiplies.
_AMPLE = 30_000_000  # about a second
MODEST = 150_000  # beyond this, no reasoning on signs could use the result


@dataclass(frozen=True)
class Kernel:
    function: str
    argument: Ratio


class Field:
    """Converts terms, with the names in `values` (by index) replaced. Its users multiply their caps by `effort`."""

    def __init__(self, signs: Mapping[str, Sign], transcendental: bool, effort: int = 1) -> None:
        self.signs, self.effort = signs, effort
        self.names = list(signs)
        self.index = {name: i for i, name in enumerate(signs)}
        self.transcendental = transcendental
        size = len(signs) + _SPARE_KERNELS if transcendental else max(1, len(signs))
        self.ring = flint.fmpz_mpoly_ctx.get(("v", size), "lex")
        self.kinds: list[Signs] = [OF_SIGN[sign] for sign in signs.values()] + [ANY] * (size - len(signs))
        self.kernels: list[Kernel] = []
        self.values: dict[int, Ratio] = {}
        self._done: dict[t.Term, tuple[Ratio, int]] = {}  # with the work of its largest step
        self._refused: dict[t.Term, int] = {}  # the least work that a term is known to need
        self._cap, self._peak = _AMPLE, 0

    def with_values(self, values: Mapping[int, Ratio]) -> Field:
        other = Field(self.signs, self.transcendental, self.effort)
        other.kinds, other.kernels, other.values = list(self.kinds), list(self.kernels), dict(values)
        return other

    def whole(self, poly: Poly) -> Ratio:
        return Ratio(poly, self.ring.constant(1))

    def number(self, value: Fraction | int) -> Ratio:
        return Ratio(self.ring.constant(value.numerator), self.ring.constant(value.denominator))

    def __call__(self, term: t.Term, cap: int = _AMPLE) -> Ratio:
        """Raises `TooLarge` if a step pairs more than `cap` terms, and `NowhereDefined` on a zero denominator."""
        self._cap, self._peak = cap, 0
        return self._value(term)

    def _value(self, term: t.Term) -> Ratio:
        if term not in self._done:
            self._charge(self._refused.get(term, 0))
            outer, self._peak = self._peak, 0
            try:
                self._done[term] = self._convert(term), self._peak
            except TooLarge:
                self._refused[term] = self._peak
                raise
            self._peak = outer
        self._charge(self._done[term][1])  # a remembered value costs the same, so that order does not matter
        return self._done[term][0]

    def _charge(self, work: int) -> None:
        self._peak = max(self._peak, work)
        if work > self._cap:
            raise TooLarge

    def _sum(self, a: Ratio, b: Ratio) -> Ratio:
        self._charge(len(a.top) * len(b.bottom) + len(b.top) * len(a.bottom))
        return a + b

    def _product(self, a: Ratio, b: Ratio) -> Ratio:
        self._charge((len(a.top) + len(a.bottom)) * (len(b.top) + len(b.bottom)))
        return a * b

    def _whole_power(self, base: Ratio, exponent: int) -> Ratio:
        if abs(exponent) > _HIGHEST_POWER:
            raise TooLarge
        length = max(len(base.top), len(base.bottom))
        self._charge(comb(length + abs(exponent) - 1, min(abs(exponent), 3)))  # the terms of a power, up to the cube
        return base**exponent

    def _convert(self, term: t.Term) -> Ratio:
        match term:
            case t.Product(factors):
                return reduce(self._product, map(self._value, factors))
            case t.Sum(terms):
                return reduce(self._sum, map(self._value, terms))
            case t.Neg(operand):
                return -self._value(operand)
            case t.Number(value):
                return self.number(value)
            case t.Name(name):
                index = self.index[name]
                return self.values[index] if index in self.values else self.whole(self.ring.gen(index))
            case t.Named(_, meaning):
                return self._value(meaning)
            case t.Quotient(numerator, denominator):
                return self._product(self._value(numerator), self._value(denominator) ** -1)
            case t.Power(base, exponent):
                if (count := whole(exponent)) is None:
                    return self._real_power(self._value(base), self._value(exponent))
                return self._whole_power(self._value(base), count)
            case t.Call("exp", (argument,)):
                return self._exp(self._value(argument))
            case t.Call("log", (argument,)):
                return self._log(self._value(argument))
            case t.Call("sin" | "cos" as function, (argument,)):
                return self._wave(function, self._value(argument))
            case t.Call("sqrt", (argument,)):
                radicand = self._value(argument)
                return radicand if radicand.top.is_zero() else self._kernel("sqrt", radicand)
        raise TooLarge

    def _real_power(self, base: Ratio, exponent: Ratio) -> Ratio:
        if not base.top.is_zero():
            return self._exp(exponent * self._log(base))
        if 1 not in product_signs(evident(exponent.top, self.kinds), evident(exponent.bottom, self.kinds)):
            raise NowhereDefined
        return base  # a power of zero is zero wherever it is defined

    def _kernel(self, function: str, argument: Ratio) -> Ratio:
        kernel = Kernel(function, argument)
        if kernel not in self.kernels:
            if len(self.names) + len(self.kernels) >= self.ring.nvars():
                raise TooLarge
            self.kinds[len(self.names) + len(self.kernels)] = {"exp": POSITIVE, "sqrt": NONNEGATIVE}.get(function, ANY)
            self.kernels.append(kernel)
        return self.whole(self.ring.gen(len(self.names) + self.kernels.index(kernel)))

    def _inside(self, function: str, value: Ratio) -> Ratio | None:
        """The argument, if `value` is exactly a kernel of that function."""
        for i, kernel in enumerate(self.kernels, len(self.names)):
            if kernel.function == function and value == self.whole(self.ring.gen(i)):
                return kernel.argument
        return None

    def _exp(self, argument: Ratio) -> Ratio:
        """exp(a + 2b) = exp(a) exp(b)², and exp(log u) = u."""
        result = self.number(1)
        for exponents, coefficient in argument.top.terms():
            part = Ratio.of(self.ring.from_dict({exponents: coefficient}), argument.bottom)
            count = int(part.top.leading_coefficient())
            if abs(count) > _HIGHEST_MULTIPLE:
                count //= abs(count)
            unit = part / self.number(count)
            result *= (self._inside("log", unit) or self._kernel("exp", unit)) ** count
        return result

    def _log(self, argument: Ratio) -> Ratio:
        """The logarithm of a product splits over the factors that are evidently positive."""
        if argument.top.is_zero():
            raise NowhereDefined
        result, rest = self.number(0), argument
        for poly, direction in ((argument.top, 1), (argument.bottom, -1)):
            content, parts = factorisation(poly)
            primes = abs(content).factor() if abs(content) < _LARGEST_FACTORED else []
            for factor, count in [*parts, *((self.ring.constant(p), e) for p, e in primes)]:
                if evident(factor, self.kinds) == POSITIVE:
                    value = self.whole(factor)
                    logarithm = self._inside("exp", value) or self._kernel("log", value)
                    result += logarithm * self.number(int(count) * direction)
                    rest /= value ** (int(count) * direction)
        if rest != self.number(1):
            result += self._kernel("log", rest)
        return result

    def _wave(self, function: str, argument: Ratio) -> Ratio:
        if argument.top.is_zero():
            return self.number(1 if function == "cos" else 0)
        if argument.top.leading_coefficient() < 0:
            reflected = self._wave(function, -argument)
            return reflected if function == "cos" else -reflected
        sine, cosine = self._kernel("sin", argument), self._kernel("cos", argument)  # both, for sin² + cos² = 1
        return cosine if function == "cos" else sine

    def facts(self) -> list[tuple[Ratio, Signs]]:
        """Polynomial consequences of what the kernels are: tangent lines, and sin² + cos² = 1."""
        one, found = self.number(1), []
        for kernel in list(self.kernels):
            value, u = self._kernel(kernel.function, kernel.argument), kernel.argument
            if kernel.function == "exp":
                found += [(value - one - u, NONNEGATIVE), (one - value * (one - u), NONNEGATIVE)]
            elif kernel.function == "log":
                found += [(u - one - value, NONNEGATIVE), (value - one + one / u, NONNEGATIVE)]
            elif kernel.function == "sin":
                found.append((value**2 + self._kernel("cos", u) ** 2 - one, ZERO))
        return found

    def frozen(self) -> set[int]:
        """The kernels and the names inside them, for which no equation can be solved."""
        found = set(range(len(self.names), self.ring.nvars()))
        for kernel in self.kernels:
            found.update(used(kernel.argument.top), used(kernel.argument.bottom))
        return found

    def term(self, poly: Poly) -> t.Term:
        """A polynomial as a sum of monomials, positive ones first."""
        variables = {i: self.variable(i) for i in used(poly)}
        monomials = []
        for exponents, coefficient in poly.terms():
            powers = [variable ** int(exponents[i]) for i, variable in variables.items() if exponents[i]]
            monomials.append(t.product([t.term(int(coefficient)), *powers]))
        return t.total(sorted(monomials, key=lambda each: isinstance(each, t.Neg)))

    def nested(self, poly: Poly) -> t.Term:
        """A polynomial in Horner's form, which is far cheaper to evaluate when it is long."""
        if len(poly) <= 4:
            return self.term(poly)
        degrees = poly.degrees()
        index = max(used(poly), key=lambda i: (degrees[i], -i))
        result: t.Term = t.ZERO
        for part in reversed(coefficients(poly, index)):
            if result != t.ZERO:
                result = t.Product((result, self.variable(index)))
            if not part.is_zero():
                result = t.Sum((result, self.nested(part)))
        return result

    def computable(self, value: Ratio) -> t.Term:
        """A rational function as a term that is meant to be evaluated, not read."""
        if len(value.top) + len(value.bottom) <= _SHORT:
            return self.factored(value)
        return self._nested_factors(value.top) / self._nested_factors(value.bottom)

    def _nested_factors(self, poly: Poly) -> t.Term:
        content, parts = factorisation(poly)
        return t.Product((t.term(int(content)), *(self.nested(factor) ** count for factor, count in parts)))

    def variable(self, index: int) -> t.Term:
        """The name or kernel that has this index."""
        if index < len(self.names):
            return t.Name(self.names[index])
        kernel = self.kernels[index - len(self.names)]
        return t.Call(kernel.function, (self.factored(kernel.argument),))

    def factored(self, value: Ratio) -> t.Term:
        """A rational function as a quotient of products of irreducible factors. `Writing` is the one for readers."""
        top, bottom = self._factors(value.top), self._factors(value.bottom)
        if isinstance(bottom, t.Neg):
            top, bottom = -top, -bottom
        return -(-top / bottom) if isinstance(top, t.Neg) else top / bottom

    def _factors(self, poly: Poly) -> t.Term:
        """A factor is negated if most of its terms are negative, or if it is a difference and takes up a minus sign."""
        content, parts = factorisation(poly)
        powers = []
        for factor, count in sorted(parts, key=lambda part: len(part[0])):
            mostly_negative = 2 * sum(c < 0 for c in factor.coeffs()) > len(factor)
            is_difference = len(factor) > 1 and evident(factor, self.kinds) not in (POSITIVE, NEGATIVE, NONNEGATIVE)
            if mostly_negative or (is_difference and content < 0 and count % 2):
                factor, content = -factor, content * (-1) ** count
            powers.append(self.term(factor) ** count)
        return t.product([t.term(int(content)), *powers])


def vanishes(term: t.Term, signs: Mapping[str, Sign]) -> bool:
    """Whether a lowered term is zero wherever it is defined. False says nothing."""
    with suppress(TooLarge, NowhereDefined):
        return Field(signs, is_transcendental(term))(term).top.is_zero()
    return False
