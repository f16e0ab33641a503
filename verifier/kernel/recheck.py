"""The kernel of trust: evaluates parsed formulas at one exact point.

Every witness passes through here, and so does every proved statement at its sample points. It shares
no algebra with the provers: derivatives come from dual numbers, and nothing is simplified.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

from verifier.algebra.exact import Inconclusive, Real, Undefined, inverse, plain, sign
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.lazy import sympy

_ALLOWED = {"=": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
_LARGEST_POWER = 1000
_NOUGHT = Fraction(0)  # the slope of a constant


@dataclass(slots=True)
class _Dual:
    """value + slope ε with ε² = 0. Each nested derivative has its own ε, told apart by `level`."""

    value: Any
    slope: Any
    level: int


def _split(x: Any, level: int) -> tuple[Any, Any]:
    return (x.value, x.slope) if isinstance(x, _Dual) and x.level == level else (x, _NOUGHT)


def _level(x: Any, y: Any = None) -> int:
    return max(x.level if type(x) is _Dual else 0, y.level if type(y) is _Dual else 0)


def _add(x: Any, y: Any) -> Any:
    if x is _NOUGHT or y is _NOUGHT:
        return y if x is _NOUGHT else x
    if type(x) is Fraction is type(y):
        return x + y
    if not (level := _level(x, y)):
        return plain(x + y)
    (a, da), (b, db) = _split(x, level), _split(y, level)
    return _Dual(_add(a, b), _add(da, db), level)


def _times(x: Any, y: Any) -> Any:
    if x is _NOUGHT or y is _NOUGHT:
        return _NOUGHT
    if type(x) is Fraction is type(y):
        return x * y
    if not (level := _level(x, y)):
        return plain(x * y)
    (a, da), (b, db) = _split(x, level), _split(y, level)
    return _Dual(_times(a, b), _add(_times(a, db), _times(da, b)), level)


def _minus(x: Any) -> Any:
    return -x if type(x) is Fraction else _times(x, Fraction(-1))


def _sign(x: Any) -> int:
    return _sign(x.value) if isinstance(x, _Dual) else sign(x)


def _power(x: Any, exponent: Fraction) -> Any:
    if isinstance(x, _Dual):
        slope = _times(exponent, _power(x.value, exponent - 1)) if exponent else Fraction(0)
        return _Dual(_power(x.value, exponent), _times(slope, x.slope), x.level)
    if abs(exponent) > _LARGEST_POWER:
        raise Inconclusive
    if type(x) is Fraction and x and exponent.denominator == 1:
        return x**exponent.numerator
    if exponent < 0:
        return _power(plain(inverse(x)), -exponent)
    if exponent.denominator != 1:
        if (side := sign(x)) < 0:
            raise Undefined
        return plain(sympy.S(x) ** sympy.S(exponent)) if side else Fraction(0)
    result = Fraction(1)
    for _ in range(int(exponent)):
        result = _times(result, x)
    return result


def _function(name: str, x: Any) -> Any:
    if isinstance(x, _Dual):
        slope = (
            _power(x.value, Fraction(-1))
            if name == "log"
            else _minus(_function("sin", x.value))
            if name == "cos"
            else _function("cos" if name == "sin" else "exp", x.value)
        )
        return _Dual(_function(name, x.value), _times(slope, x.slope), x.level)
    if name == "log" and sign(x) <= 0:
        raise Undefined
    return plain(getattr(sympy, name)(sympy.S(x)))


def _larger(x: Any, y: Any) -> Any:
    side = _sign(_add(x, _minus(y)))
    if side == 0 and _level(x, y):  # no derivative at a kink
        raise Undefined
    return x if side >= 0 else y


class Evaluator:
    """Raises `Undefined` where a formula has no value, and `Inconclusive` where a sign cannot be told."""

    def __init__(self, point: Point, depth: int = 0) -> None:
        self.point, self.depth = point, depth
        self._done: dict[t.Term, Any] = {}
        self._nearby: dict[object, Evaluator] = {}

    def _moved(self, key: object, values: Point, depth: int) -> Evaluator:
        """The entries of a matrix are all taken at the same moved point, and share their parts."""
        if key not in self._nearby:
            self._nearby[key] = Evaluator({**self.point, **values}, depth)
        return self._nearby[key]

    def value(self, term: t.Term) -> Real:
        if (value := self._done.get(term)) is None:
            value = self._done[term] = self._value(term)
        return value

    def _value(self, term: t.Term) -> Any:
        match term:
            case t.Number(value):
                return value
            case t.Name(name):
                return self.point[name]
            case t.Named(_, meaning):
                return self.value(meaning)
            case t.Neg(operand):
                return _minus(self.value(operand))
            case t.Sum(parts) | t.Product(parts):
                return reduce(_add if isinstance(term, t.Sum) else _times, [self.value(part) for part in parts])
            case t.Quotient(numerator, denominator):
                return _times(self.value(numerator), _power(self.value(denominator), Fraction(-1)))
            case t.Power(base, exponent):
                if (fixed := t.constant(exponent)) is not None:
                    return _power(self.value(base), fixed)
                x, q = self.value(base), self.value(exponent)
                if _sign(x) == 0 and _sign(q) > 0 and (isinstance(q, Fraction) or not _level(x)):
                    return _power(x, q) if _level(x) else Fraction(0)
                return _function("exp", _times(q, _function("log", x)))
            case t.Call(function, arguments):
                return self._call(function, [self.value(argument) for argument in arguments])
            case t.Substitution(operand, names, values):
                present = t.names(operand)
                pairs = tuple(pair for pair in zip(names, values, strict=True) if pair[0] in present)
                return self._moved(pairs, {name: self.value(value) for name, value in pairs}, self.depth).value(operand)
            case t.Derivative(operand, variable):
                level = self.depth + 1
                nudged = {variable: _Dual(self.point.get(variable), Fraction(1), level)}
                return _split(self._moved(variable, nudged, level).value(operand), level)[1]
        raise TypeError(term)

    @staticmethod
    def _call(function: str, values: list[Any]) -> Any:
        result = values[0]
        if function == "sqrt":
            return _power(result, Fraction(1, 2))
        if function == "abs":
            return _larger(result, _minus(result))
        if function not in ("min", "max"):
            return _function(function, result)
        for other in values[1:]:
            result = _larger(result, other) if function == "max" else _minus(_larger(_minus(result), _minus(other)))
        return result

    def holds(self, relation: t.Relation) -> bool:
        """One true part makes an `or` true, and one false part an `and` false, even if another has no value."""
        match relation:
            case t.Compare(left, operator, right):
                return sign(_add(self.value(left), _minus(self.value(right)))) in _ALLOWED[operator]
            case t.And(parts):
                return not self._some_part_is(False, parts)
            case t.Or(parts):
                return self._some_part_is(True, parts)
            case t.Not(part):
                return not self.holds(part)
        raise TypeError(relation)

    def _some_part_is(self, truth: bool, parts: tuple[t.Relation, ...]) -> bool:
        obstacle: type[Exception] | None = None
        for part in parts:
            try:
                if self.holds(part) == truth:
                    return True
            except Inconclusive:
                obstacle = Inconclusive
            except Undefined:
                obstacle = obstacle or Undefined
        if obstacle:
            raise obstacle
        return False

    def admissible(self, context: Context) -> bool:
        least = {"positive": 1, "nonnegative": 0, "real": -1}
        signed = all(sign(self.point[name]) >= least[kind] for name, kind in context.signs)
        return signed and self.holds(context.relation())
