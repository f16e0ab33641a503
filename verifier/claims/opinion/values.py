"""Formulas and relations in floats, each value with the size against which its rounding is measured."""

from __future__ import annotations

import math
from collections.abc import Callable
from enum import Enum
from typing import NamedTuple, TypeAlias

from verifier.formula import terms as t

CLEAR = 1e-6  # a difference of this share of its terms is no rounding error
_EQUAL = 1e-11  # and one below this share is nothing else
_STEP = 1e-5  # for central differences, whose error is then near 1e-10


class Unclear(Exception):
    """Floats cannot tell, or the claim has something that the second opinion does not read."""


class Value(NamedTuple):
    """NaN where undefined. `size` is what the value would be if none of its terms cancelled."""

    number: float
    size: float

    @property
    def sign(self) -> int:
        if self.size == 0:
            return 0
        if not abs(self.number) > CLEAR * self.size:
            raise Unclear
        return 1 if self.number > 0 else -1


Lookup: TypeAlias = Callable[[str], Value]
UNDEFINED = Value(math.nan, math.nan)


class Truth(Enum):
    TRUE = "true"
    FALSE = "false"
    UNDEFINED = "undefined"
    UNCLEAR = "unclear"


def exact(number: float) -> Value:
    return Value(float(number), abs(float(number)))


def evaluate(term: t.Term, lookup: Lookup) -> Value:
    try:
        value = _evaluate(term, lookup)
    except OverflowError:
        raise Unclear from None
    if math.isinf(value.size):
        raise Unclear
    return value


def _evaluate(term: t.Term, lookup: Lookup) -> Value:
    match term:
        case t.Number(number):
            return exact(float(number))
        case t.Name(name):
            return lookup(name)
        case t.Derivative(operand, variable):
            return derivative(operand, variable, lookup)
    parts = [_evaluate(child, lookup) for child in term.children if isinstance(child, t.Term)]
    numbers, sizes = [part.number for part in parts], [part.size for part in parts]
    if any(map(math.isnan, numbers)):
        return UNDEFINED
    match term:
        case t.Neg():
            return Value(-numbers[0], sizes[0])
        case t.Sum():
            return Value(math.fsum(numbers), sum(sizes))
        case t.Product():
            return _product(parts)
        case t.Quotient():
            return _product([parts[0], _power(parts[1], -1.0)])
        case t.Power():
            return _power(parts[0], numbers[1])
        case t.Call(function):
            return _call(function, parts)
    raise Unclear


def _product(factors: list[Value]) -> Value:
    """The relative errors of the factors add up, so the worst of them gives the size."""
    numbers = [factor.number for factor in factors]
    if any(map(math.isnan, numbers)):
        return UNDEFINED
    if 0 in numbers:
        return Value(0.0, math.prod(abs(factor.number) or factor.size for factor in factors))
    product = math.prod(numbers)
    if product == 0:
        raise Unclear  # underflow
    return Value(product, abs(product) * max(factor.size / abs(factor.number) for factor in factors))


def _power(base: Value, exponent: float) -> Value:
    if exponent >= 1 and exponent.is_integer():
        return _product([base] * 2) if exponent == 2 else Value(base.number**exponent, base.size**exponent)
    if base.sign == 0:
        return exact(0) if exponent > 0 else UNDEFINED
    if base.sign < 0 and exponent != round(exponent):
        return UNDEFINED
    number = base.number**exponent
    return Value(number, abs(number) * base.size / abs(base.number))


def _call(function: str, arguments: list[Value]) -> Value:
    first = arguments[0]
    match function:
        case "sqrt":
            return _power(first, 0.5)
        case "abs":
            return Value(abs(first.number), first.size)
        case "min":
            return min(arguments)
        case "max":
            return max(arguments)
        case "exp":
            if first.number < -600:
                raise Unclear  # underflow
            return Value(math.exp(first.number), math.exp(first.number) * (1 + first.size))
        case "log":
            if first.sign <= 0:
                return UNDEFINED
            return Value(math.log(first.number), abs(math.log(first.number)) + first.size / first.number)
        case "sin":
            return Value(math.sin(first.number), first.size)
        case "cos":
            return Value(math.cos(first.number), 1 + first.size)
    raise Unclear


def changed(lookup: Lookup, name: str, number: float) -> Lookup:
    return lambda each: exact(number) if each == name else lookup(each)


def derivative(term: t.Term, name: str, lookup: Lookup) -> Value:
    if name not in t.names(term):
        return exact(0)
    here = lookup(name).number
    if here == 0:
        raise Unclear  # nothing says how long a step is short
    step = _STEP * abs(here)
    above = evaluate(term, changed(lookup, name, here + step))
    below = evaluate(term, changed(lookup, name, here - step))
    slope = (above.number - below.number) / (2 * step)
    if math.isnan(slope):
        raise Unclear
    return Value(slope, abs(slope) + above.size / abs(here))


def truth(relation: t.Relation, lookup: Lookup, stable: Callable[[str], Truth] = lambda _: Truth.UNCLEAR) -> Truth:
    """A relation is neither true nor false where it is undefined, unless another of its parts decides."""
    match relation:
        case t.Compare():
            try:
                return _comparison(relation, lookup)
            except Unclear:
                return Truth.UNCLEAR
        case t.Stable(equilibrium):
            return stable(equilibrium)
        case t.Not(part):
            inner = truth(part, lookup, stable)
            return {Truth.TRUE: Truth.FALSE, Truth.FALSE: Truth.TRUE}.get(inner, inner)
        case t.And(parts) | t.Or(parts):
            found = [truth(part, lookup, stable) for part in parts]
            decisive, neutral = (Truth.TRUE, Truth.FALSE) if isinstance(relation, t.Or) else (Truth.FALSE, Truth.TRUE)
            return next((each for each in (decisive, Truth.UNCLEAR, Truth.UNDEFINED) if each in found), neutral)
    return Truth.UNCLEAR


def _comparison(relation: t.Compare, lookup: Lookup) -> Truth:
    gap = evaluate(t.Sum((relation.left, t.Neg(relation.right))), lookup)
    if math.isnan(gap.number):
        return Truth.UNDEFINED
    if relation.operator == "=" and abs(gap.number) <= _EQUAL * gap.size:
        return Truth.TRUE
    signs = {"=": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}[relation.operator]
    return Truth.TRUE if gap.sign in signs else Truth.FALSE
