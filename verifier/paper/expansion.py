"""Measures what a formula becomes once abbreviations and labels are written out, without writing them out.

Thirty lines of the form `b: a*a` describe a formula with a billion factors, so the limits on one
formula's text are not enough.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from verifier import limits
from verifier.formula import terms as t

_BITS = 10_000  # of a constant's numerator and denominator together
_GROWTH = 3  # the quotient rule makes a formula about so many times longer
_FUNCTIONS: dict[str, Callable[..., float | Fraction]] = {
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log", "sin", "cos")},
    **{"abs": abs, "min": min, "max": max},
}


class Excess(Exception):
    """A limit is passed. With no message, the fault lies with an abbreviation that was refused before."""


class Extent(NamedTuple):
    size: int = 1
    depth: int = 0
    power: float = 1  # the largest product of nested exponents
    degree: float = 0  # numerators and denominators count alike
    value: Fraction | None = None  # of a constant; approximate if it is irrational


class Expansion:
    """Abbreviations are to be given in an order in which each follows those that it uses."""

    def __init__(self) -> None:
        self._defined: dict[t.Node, Extent | None] = {}

    def define(self, reference: t.Name | t.Label, tree: t.Node) -> None:
        self._defined[reference] = None
        extent = self.measure(tree)
        self._defined[reference] = _within_limits(extent._replace(depth=extent.depth + 1))

    def measure(self, node: t.Node) -> Extent:
        """Raises `Excess`."""
        if isinstance(node, t.Number):
            return Extent(value=node.value)
        if isinstance(node, t.Name | t.Label | t.Stable):
            if (extent := self._defined.get(node, _LEAF)) is None:
                raise Excess
            return extent
        sizes, depths, powers, degrees, values = zip(*map(self.measure, node.children), strict=True)
        power = max(powers)
        degree = sum(degrees) if isinstance(node, t.Product | t.Quotient) else max(degrees)
        if isinstance(node, t.Power) and values[1] is not None:
            exponent = float(min(max(1, abs(values[1])), limits.EXPONENT + 1))
            power, degree = max(powers[0] * exponent, powers[1]), degrees[0] * exponent
        size = 1 + sum(sizes)
        if isinstance(node, t.Derivative):
            size *= _GROWTH
        extent = _within_limits(Extent(size, 1 + max(depths), power, degree))
        return extent if any(value is None for value in values) else extent._replace(value=_value(node, values))


_LEAF = Extent(degree=1)


def _within_limits(extent: Extent) -> Extent:
    if extent.power > limits.EXPONENT:
        raise Excess(f"the exponent is beyond the limit of {limits.EXPONENT}")
    if extent.degree > limits.DEGREE:
        raise Excess(f"the degree is beyond the limit of {limits.DEGREE:,}")
    if extent.size > limits.EXPANDED_SIZE:
        raise Excess(f"the formula is longer than the limit of {limits.EXPANDED_SIZE:,} terms")
    if extent.depth > limits.EXPANDED_DEPTH:
        raise Excess(f"the formula is nested deeper than the limit of {limits.EXPANDED_DEPTH}")
    return extent


def _value(node: t.Node, parts: tuple[Fraction, ...]) -> Fraction | None:
    try:
        match node:
            case t.Neg():
                return -parts[0]
            case t.Sum() | t.Product() | t.Quotient():
                step = {t.Sum: operator.add, t.Product: operator.mul, t.Quotient: operator.truediv}[type(node)]
                return reduce(lambda a, b: _small(step(a, b)), parts)
            case t.Power():
                return _small(Fraction(parts[0] ** parts[1]))
            case t.Call(function) if function in _FUNCTIONS:
                return Fraction(_FUNCTIONS[function](*parts))
    except OverflowError:
        raise Excess("a constant is too large") from None
    except (ZeroDivisionError, ValueError, TypeError):  # undefined or complex, which is for the checker to say
        pass
    return None


def _small(value: Fraction) -> Fraction:
    if value.numerator.bit_length() + value.denominator.bit_length() > _BITS:
        raise OverflowError
    return value
