"""Interval arithmetic with outward rounding, for ranges too wide for a ball, such as a half-line."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import reduce
from typing import NamedTuple

from flint import arb

from verifier.algebra.exact import ball
from verifier.algebra.lowering import whole
from verifier.formula import terms as t

_LARGEST_EXPONENT = 700.0  # exp of anything larger is beyond a float


class NoValue(Exception):
    """A term is undefined throughout a box."""


class Interval(NamedTuple):
    """The real numbers from `low` to `high`, either of which may be infinite."""

    low: float
    high: float

    @staticmethod
    def around(value: arb) -> Interval:
        if value.is_zero():
            return Interval(0.0, 0.0)
        if not value.is_finite():
            return LINE
        return Interval(_down(float(value.lower())), _up(float(value.upper())))

    @property
    def is_bounded(self) -> bool:
        return math.isfinite(self.low) and math.isfinite(self.high)

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def meet(self, other: Interval) -> Interval:
        if self.low > other.high or other.low > self.high:
            raise NoValue
        return Interval(max(self.low, other.low), min(self.high, other.high))

    def negated(self) -> Interval:
        return Interval(-self.high, -self.low)

    def plus(self, other: Interval) -> Interval:
        low, high = self.low + other.low, self.high + other.high
        return Interval(_down(low) if low else 0.0, _up(high) if high else 0.0)  # a sum is zero only if it is exactly

    def times(self, other: Interval) -> Interval:
        ends = [_product(a, b) for a in self for b in other]
        return Interval(min(end.low for end in ends), max(end.high for end in ends))

    def inverse(self) -> Interval:
        if self.low == self.high == 0:
            raise NoValue
        if self.high <= 0:
            return self.negated().inverse().negated()
        if self.low < 0:
            return LINE
        return Interval(max(0.0, _down(1 / self.high)), _up(1 / self.low) if self.low else math.inf)

    def size(self) -> Interval:
        return Interval(max(0.0, self.low, -self.high), max(-self.low, self.high))

    def power(self, exponent: int) -> Interval:
        if exponent < 0:
            return self.power(-exponent).inverse()
        if exponent == 0:
            return Interval(1.0, 1.0)
        if exponent % 2:
            return self.times(self.power(exponent - 1))
        root = self.size().power(exponent // 2)
        return root.times(root)

    def exp(self) -> Interval:
        low, high = 0.0, math.inf
        if self.low > -_LARGEST_EXPONENT:
            low = Interval.around(arb(min(self.low, _LARGEST_EXPONENT)).exp()).low
        if self.high < _LARGEST_EXPONENT:
            high = Interval.around(arb(max(self.high, -_LARGEST_EXPONENT)).exp()).high
        return Interval(low, high)

    def log(self) -> Interval:
        if self.high <= 0:
            raise NoValue
        return Interval(Interval.around(arb(self.low).log()).low, Interval.around(arb(self.high).log()).high)

    def real_power(self, exponent: Interval) -> Interval:
        if self.high == 0:
            return Interval(0.0, 0.0)
        return self.log().times(exponent).exp()


LINE = Interval(-math.inf, math.inf)
HALF_LINE = Interval(0.0, math.inf)


def _down(value: float) -> float:
    return math.nextafter(value, -math.inf)


def _up(value: float) -> float:
    return math.nextafter(value, math.inf)


def _product(a: float, b: float) -> Interval:
    """An infinite end is never reached, so zero times it is zero. Rounding does not change a product's sign."""
    if a == 0 or b == 0:
        return Interval(0.0, 0.0)
    if (a > 0) == (b > 0):
        return Interval(max(0.0, _down(a * b)), _up(a * b))
    return Interval(_down(a * b), min(0.0, _up(a * b)))


class Ranges:
    """Intervals that hold every value that lowered terms take where they are defined in a box. Raises `NoValue`."""

    def __init__(self, box: Mapping[str, Interval]) -> None:
        self._box = box
        self._done: dict[t.Term, Interval] = {}

    def __call__(self, term: t.Term) -> Interval:
        if term not in self._done:
            self._done[term] = self._range(term)
        return self._done[term]

    def _range(self, term: t.Term) -> Interval:
        match term:
            case t.Number():
                return _of_number(term)
            case t.Name(name):
                return self._box[name]
            case t.Named(_, meaning):
                return self(meaning)
            case t.Neg(operand):
                return self(operand).negated()
            case t.Sum(parts):
                return reduce(Interval.plus, map(self, parts))
            case t.Product(parts):
                return reduce(Interval.times, map(self, parts))
            case t.Quotient(numerator, denominator):
                return self(numerator).times(self(denominator).inverse())
            case t.Power(base, exponent):
                if (count := whole(exponent)) is not None:
                    return self(base).power(count)
                if t.constant(exponent) is None and self(base).low < 0:  # the exponent may yet be whole
                    return LINE
                return self(base).real_power(self(exponent))
            case t.Call(function, arguments):
                return _of_call(function, [self(argument) for argument in arguments])
        raise TypeError(term)


@t.remembered
def _of_number(number: t.Number) -> Interval:
    if number.value.denominator == 1 and number.value < 2**53:  # which a float holds exactly
        return Interval(float(number.value), float(number.value))
    return Interval.around(ball(number.value))


def _of_call(function: str, arguments: list[Interval]) -> Interval:
    first = arguments[0]
    match function:
        case "exp":
            return first.exp()
        case "log":
            return first.log()
        case "sqrt":
            return first.real_power(Interval(0.5, 0.5))
        case "abs":
            return first.size()
        case "min":
            return Interval(min(each.low for each in arguments), min(each.high for each in arguments))
        case "max":
            return Interval(max(each.low for each in arguments), max(each.high for each in arguments))
        case "sin" | "cos":
            if not first.is_bounded:
                return Interval(-1.0, 1.0)
            angle = arb(first.low).union(arb(first.high))
            return Interval.around(angle.sin() if function == "sin" else angle.cos())
    return LINE
