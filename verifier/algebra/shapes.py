"""The signs that a term may take where it is defined, by the rules of signs alone. Nothing is expanded."""

from __future__ import annotations

from collections.abc import Mapping
from functools import reduce

from verifier.algebra.lowering import ANY, NEGATIVE, NONNEGATIVE, OF_OPERATOR, OF_SIGN, POSITIVE, ZERO, Signs, whole
from verifier.algebra.polynomials import product_signs
from verifier.formula import terms as t
from verifier.formula.signs import Sign


def sum_signs(a: Signs, b: Signs) -> Signs:
    found: set[int] = set()
    for x in a:
        for y in b:
            found |= ANY if x * y < 0 else {x or y}
    return frozenset(found)


class SignRules:
    """Applies the rules of signs to lowered terms, from the signs of the names and any `known` signs of parts."""

    def __init__(self, names: Mapping[str, Sign], known: Mapping[t.Term, Signs] | None = None) -> None:
        self._names = names
        self._known = known or {}
        self._done: dict[t.Term, Signs] = {}

    def signs(self, term: t.Term) -> Signs:
        if term not in self._done:
            self._done[term] = self._from_parts(term) & self._known.get(term, ANY)
        return self._done[term]

    def shows(self, comparison: t.Compare) -> bool:
        """Whether the comparison holds wherever it is defined. False says nothing."""
        return self.signs(comparison.left - comparison.right) <= OF_OPERATOR[comparison.operator]

    def _from_parts(self, term: t.Term) -> Signs:
        match term:
            case t.Number(value):
                return POSITIVE if value else ZERO
            case t.Name(name):
                return OF_SIGN[self._names.get(name, "real")]
            case t.Named(_, meaning):
                return self.signs(meaning)
            case t.Neg(operand):
                return product_signs(self.signs(operand), NEGATIVE)
            case t.Sum(parts):
                return reduce(sum_signs, map(self.signs, parts), ZERO)
            case t.Product(parts):
                return reduce(product_signs, map(self.signs, parts), POSITIVE)
            case t.Quotient(numerator, denominator):
                return product_signs(self.signs(numerator), self.signs(denominator) - ZERO)
            case t.Power(base, exponent):
                return self._of_power(self.signs(base), whole(exponent))
            case t.Call(function, arguments):
                return self._of_call(function, [self.signs(argument) for argument in arguments])
        return ANY

    @staticmethod
    def _of_power(base: Signs, exponent: int | None) -> Signs:
        if exponent is None:
            return NONNEGATIVE if 0 in base else POSITIVE
        if exponent == 0:
            return POSITIVE
        return frozenset(sign ** abs(exponent) for sign in base)

    @staticmethod
    def _of_call(function: str, arguments: list[Signs]) -> Signs:
        if function == "exp":
            return POSITIVE
        if function == "sqrt":
            return arguments[0] & NONNEGATIVE
        if function == "abs":
            return frozenset(map(abs, arguments[0]))
        if function not in ("min", "max"):
            return ANY
        choose = min if function == "min" else max
        found = arguments[0]
        for other in arguments[1:]:
            found = frozenset(choose(x, y) for x in found for y in other)
        return found
