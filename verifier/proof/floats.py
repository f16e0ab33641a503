"""Evaluates lowered terms on arrays of floats. This only guides searches; it decides nothing."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from verifier.formula import terms as t
from verifier.proof.lowering import NONZERO, OF_OPERATOR, ZERO, Signs

Array: TypeAlias = Any
_TINY, _CLOSE = Fraction(1, 10**200), Fraction(1, 10**7)
_FUNCTIONS: dict[str, Callable[..., Array]] = {
    **{name: getattr(np, name) for name in ("exp", "log", "sqrt", "abs", "sin", "cos")},
    "min": lambda *xs: reduce(np.minimum, xs),
    "max": lambda *xs: reduce(np.maximum, xs),
}


class Program:
    """Terms compiled to a list of array operations, each shared subterm computed once."""

    def __init__(self, outputs: Sequence[t.Term]) -> None:
        self._slots: dict[t.Term, int] = {}
        self._steps: list[tuple[Any, tuple[int, ...]]] = []
        self._outputs = [self._slot(term) for term in outputs]

    def __len__(self) -> int:
        return len(self._steps)

    def _slot(self, term: t.Term) -> int:
        if isinstance(term, t.Named):
            return self._slot(term.meaning)
        if term not in self._slots:
            inputs = tuple(self._slot(child) for child in term.children if isinstance(child, t.Term))
            self._slots[term] = len(self._steps)
            self._steps.append((_operation(term), inputs))
        return self._slots[term]

    def __call__(self, values: Mapping[str, Array]) -> list[Array]:
        slots: list[Array] = []
        with np.errstate(all="ignore"):
            for operation, inputs in self._steps:
                if not inputs:
                    slots.append(values[operation] if isinstance(operation, str) else operation)
                elif len(inputs) <= 2:
                    slots.append(operation(*[slots[i] for i in inputs]))
                else:
                    slots.append(reduce(operation, [slots[i] for i in inputs]))
        return [slots[i] for i in self._outputs]


def _operation(term: t.Term) -> Any:
    match term:
        case t.Number(value):
            return np.float64(float(min(value, Fraction(10**300))))
        case t.Name(name):
            return name
        case t.Call(function):
            return _FUNCTIONS[function]
    kinds = {t.Neg: np.negative, t.Sum: np.add, t.Product: np.multiply, t.Quotient: np.divide, t.Power: np.power}
    return kinds[type(term)]


def size(term: t.Term) -> t.Term:
    """A term as large as the parts that cancel in `term`, by which its value is judged large or small."""
    match term:
        case t.Named(_, inner) | t.Neg(inner):
            return size(inner)
        case t.Sum(parts):
            return t.Sum(tuple(_plain_size(part) for part in parts))
        case t.Product(parts):
            return t.Product(tuple(map(size, parts)))
        case t.Quotient(numerator, denominator):
            return size(numerator) / size(denominator)
    return t.Call("abs", (term,))


def _plain_size(term: t.Term) -> t.Term:
    return size(term) if isinstance(term, t.Named | t.Neg | t.Sum) else t.Call("abs", (term,))


def margin(term: t.Term, signs: Signs) -> t.Term:
    """A term between -1 and 1 that is positive where `term` has one of the signs, and clearly so."""
    relative = term / (size(term) + t.Number(_TINY))
    if signs in (NONZERO, ZERO):
        return t.Call("abs", (relative,)) if signs == NONZERO else t.Number(_CLOSE) - t.Call("abs", (relative,))
    return relative if 1 in signs else -relative


def margin_of(relation: t.Relation, truth: bool = True) -> t.Term:
    """The same for a whole lowered relation."""
    match relation:
        case t.Compare(left, operator, right):
            signs = OF_OPERATOR[operator]
            return margin(left - right, signs if truth else (NONZERO | ZERO) - signs)
        case t.Not(part):
            return margin_of(part, not truth)
        case t.And(parts) | t.Or(parts):
            least = isinstance(relation, t.And) == truth
            return t.Call(
                "min" if least else "max", (t.term(1 if least else -1), *(margin_of(p, truth) for p in parts))
            )
    raise TypeError(relation)


def roots(coefficients: Sequence[Array], count: int) -> Array:
    """The roots of `count` polynomials (constant coefficient first), a row each; NaN for complex ones."""
    degree = len(coefficients) - 1
    with np.errstate(all="ignore"):
        monic = np.stack([np.broadcast_to(-c / coefficients[-1], count) for c in coefficients[:-1]], axis=1)
        bad = ~np.isfinite(monic).all(axis=1)
        monic = np.where(bad[:, None], 0.0, monic)
        if degree == 2:
            half = monic[:, 1] / 2
            large = half + np.copysign(np.sqrt(half * half + monic[:, 0]), half)
            found = np.stack([large, -monic[:, 0] / large], axis=1)
        else:
            companion = np.zeros((count, degree, degree))
            companion[:, 1:, :-1] = np.eye(degree - 1)
            companion[:, :, -1] = monic
            values = np.linalg.eigvals(companion)
            found = np.where(values.imag == 0, values.real, np.nan)
    return np.where(bad[:, None], np.nan, -np.sort(-found, axis=1))
