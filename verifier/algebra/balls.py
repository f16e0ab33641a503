"""Evaluates terms in ball arithmetic, on Arb: each result is proved to hold the true value."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce
from operator import add, mul

import flint
from flint import arb

from verifier.algebra.exact import PRECISION, Real, ball, ball_function, ball_power
from verifier.algebra.lowering import ANY, NEGATIVE, OF_OPERATOR, POSITIVE, ZERO, Signs, lower
from verifier.formula import terms as t


class Balls:
    """The values of lowered terms while each name ranges over its ball, at the working precision.

    A value is not finite unless the term is defined throughout.
    """

    def __init__(self, values: Mapping[str, arb]) -> None:
        self._values = values
        self._done: dict[t.Term, arb] = {}

    def __call__(self, term: t.Term) -> arb:
        if term not in self._done:
            self._done[term] = self._value(term)
        return self._done[term]

    def _value(self, term: t.Term) -> arb:
        parts = [self(child) for child in term.children if isinstance(child, t.Term)]
        if not all(part.is_finite() for part in parts):
            return arb.nan()
        match term:
            case t.Number(value):
                return ball(value)
            case t.Name(name):
                return self._values[name]
            case t.Named():
                return parts[0]
            case t.Neg():
                return -parts[0]
            case t.Sum():
                return reduce(add, parts)
            case t.Product():
                return reduce(mul, parts)
            case t.Quotient():
                return parts[0] / parts[1]
            case t.Power(_, exponent):
                fixed = t.constant(exponent)
                return ball_power(parts[0], parts[1] if fixed is None else fixed)
            case t.Call("min"):
                return reduce(arb.min, parts)
            case t.Call("max"):
                return reduce(arb.max, parts)
            case t.Call(function):
                return ball_function(function, parts[0])
        raise TypeError(term)

    def truth(self, relation: t.Relation) -> bool | None:
        match relation:
            case t.Compare(left, operator, right):
                difference = self(left - right)
                if not difference.is_finite():
                    return None
                if _signs(difference) <= OF_OPERATOR[operator]:
                    return True
                return None if _signs(difference) & OF_OPERATOR[operator] else False
            case t.Not(part):
                inner = self.truth(part)
                return None if inner is None else not inner
            case t.And(parts) | t.Or(parts):
                decisive = isinstance(relation, t.Or)
                truths = [self.truth(part) for part in parts]
                if decisive in truths:
                    return decisive
                return None if None in truths else not decisive
        raise TypeError(relation)


def _signs(value: arb) -> Signs:
    if value.is_zero():
        return ZERO
    if value > 0:
        return POSITIVE
    return NEGATIVE if value < 0 else ANY


def enclose(term: t.Term, values: Mapping[str, Real | arb]) -> arb:
    """A ball that holds the term's value. It is not finite if the term may be undefined."""
    with flint.ctx.workprec(PRECISION):
        return Balls({name: ball(value) for name, value in values.items()})(lower(term))


def truth(relation: t.Relation, values: Mapping[str, Real | arb]) -> bool | None:
    """None where the relation may be undefined, or the balls are too wide to tell."""
    with flint.ctx.workprec(PRECISION):
        return Balls({name: ball(value) for name, value in values.items()}).truth(lower(relation))
