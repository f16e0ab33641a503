"""Evaluates lowered terms on arrays of floats. This only guides searches; it decides nothing."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from verifier.algebra.lowering import NONZERO, OF_OPERATOR, ZERO, Signs, whole
from verifier.formula import terms as t

Array: TypeAlias = Any
_TINY, _CLOSE, _HUGE = Fraction(1, 10**200), Fraction(1, 10**7), Fraction(10**300)
_OPERATIONS: dict[Any, Callable[..., Array]] = {
    **{name: getattr(np, name) for name in ("exp", "log", "sqrt", "abs", "sin", "cos")},
    **{t.Neg: np.negative, t.Sum: np.add, t.Product: np.multiply, t.Quotient: np.divide, t.Power: np.power},
    "min": np.minimum,
    "max": np.maximum,
    "fmax": np.fmax,  # the greatest of those that are defined
}


class Program:
    """Terms compiled to array operations. A shared subterm is computed once, and dropped after its last use."""

    def __init__(self, outputs: Sequence[t.Term]) -> None:
        self._slots: dict[object, int] = {}  # of terms and of steps
        self._length = 0
        self._start: list[Array] = []  # the constants, in their slots
        self._names: list[tuple[int, str]] = []
        self._steps: list[tuple[Any, int, int, int]] = []  # an operation, its slot and its operands' (-1 for none)
        self._outputs = [self._slot(term) for term in outputs]
        del self._slots
        self._reuse_slots()

    def __len__(self) -> int:
        return self._length

    def _new(self, value: Array = None) -> int:
        self._start.append(value)
        return len(self._start) - 1

    def _step(self, operation: Any, left: int, right: int = -1) -> int:
        """Monomials often begin alike, so steps are shared too."""
        if (slot := self._slots.get(key := (operation, left, right))) is None:
            slot = self._slots[key] = self._new()
            self._steps.append((operation, slot, left, right))
        return slot

    def _slot(self, term: t.Term) -> int:
        if (slot := self._slots.get(term)) is None:
            slot = self._slots[term] = self._compiled(term)
            self._length += 1
        return slot

    def _compiled(self, term: Any) -> int:
        kind = type(term)
        if kind is t.Product or kind is t.Sum or (kind is t.Call and term.function in ("min", "max", "fmax")):
            operation = _OPERATIONS[term.function if kind is t.Call else kind]
            neutral = t.ONE if kind is t.Product else t.ZERO if kind is t.Sum else None
            first, *others = [part for part in term.children if part is not neutral] or [neutral]
            slot = self._slot(first)
            for part in others:
                if kind is t.Sum and type(part) is t.Neg:
                    slot = self._step(np.subtract, slot, self._slot(part.operand))
                else:
                    slot = self._step(operation, slot, self._slot(part))
            return slot
        if kind is t.Named:
            return self._slot(term.meaning)
        if kind is t.Number:
            return self._new(np.array(float(min(term.value, _HUGE))))
        if kind is t.Name:
            self._names.append((slot := self._new(), term.name))
            return slot
        if kind is t.Power and 2 <= (count := whole(term.exponent) or 0) <= 64:  # far faster than `np.power`
            square = self._step(np.square, self._slot(term.base ** (count // 2)))
            return self._step(np.multiply, square, self._slot(term.base)) if count % 2 else square
        return self._step(_OPERATIONS[term.function if kind is t.Call else kind], *map(self._slot, term.children))

    def _reuse_slots(self) -> None:
        """Write each result over one that is no longer needed, which keeps the arrays in the processor's cache."""
        moved = {-1: -1} | {i: i for i in self._outputs} | {i: i for i, _ in self._names}
        moved |= {i: i for i, value in enumerate(self._start) if value is not None}
        spare: list[int] = []
        steps = []
        for operation, slot, left, right in reversed(self._steps):
            spare.append(moved[slot])
            for operand in (left, right):
                if operand not in moved:
                    moved[operand] = spare.pop() if spare else operand
            steps.append((operation, moved[slot], moved[left], moved[right]))
        self._steps = steps[::-1]

    def __call__(self, values: Mapping[str, Array]) -> list[Array]:
        slots = self._start.copy()
        for slot, name in self._names:
            slots[slot] = values[name]
        with np.errstate(all="ignore"):
            for operation, slot, left, right in self._steps:
                slots[slot] = operation(slots[left]) if right < 0 else operation(slots[left], slots[right])
        return [slots[i] for i in self._outputs]


def size(term: t.Term) -> t.Term:
    """A term as large as the parts that cancel in `term`, by which its value is judged large or small."""
    if isinstance(term, t.Named | t.Neg | t.Sum | t.Product | t.Quotient):
        return _compound_size(term)
    return t.Call("abs", (term,))


@t.remembered
def _compound_size(term: t.Term) -> t.Term:
    match term:
        case t.Named(_, inner) | t.Neg(inner):
            return size(inner)
        case t.Sum(parts):
            return t.Sum(tuple(_plain_size(part) for part in parts))
        case t.Product(parts):
            return t.Product(tuple(map(size, parts)))
        case t.Quotient(numerator, denominator):
            return size(numerator) / size(denominator)
    raise TypeError(term)


def _plain_size(term: t.Term) -> t.Term:
    return size(term) if isinstance(term, t.Named | t.Neg | t.Sum) else t.Call("abs", (term,))


def margin(term: t.Term, signs: Signs) -> t.Term:
    """A term between -1 and 1 that is positive where `term` has one of the signs, and clearly so."""
    relative = term / (size(term) + t.term(_TINY))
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
                "min" if least else "fmax", (t.term(1 if least else -1), *(margin_of(p, truth) for p in parts))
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
