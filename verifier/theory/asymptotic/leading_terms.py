"""The leading terms of a formula with parameters in its exponents, as one variable falls to zero or grows.

Which of xᵖ and x is the larger depends on p, so a term is dropped only if the hypotheses prove it negligible.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product

from verifier.algebra.lowering import whole
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.rational_functions import cleaned
from verifier.model.vector_field import vanishes
from verifier.prover.proving import implied, shown_defined

_ABOVE_LOGARITHMS = t.ONE / 100  # any positive order will do, and a small one lets x·log x tend to zero


@dataclass(frozen=True)
class Monomial:
    """coefficient · s^order, where s grows without bound. The coefficient may be zero."""

    coefficient: t.Term
    order: t.Term

    def __mul__(self, other: Monomial) -> Monomial:
        return Monomial(self.coefficient * other.coefficient, self.order + other.order)


@dataclass(frozen=True)
class Expansion:
    """The variable is s^`order`: 1 if it grows, and −1 if it falls to zero. The methods raise `Unsupported`."""

    context: Context
    variable: str
    order: int

    def signed_limit(self, term: t.Term) -> t.Term:
        """The limit, or where that is infinite, a term that has its sign."""
        leading = self._leading(term)
        if len(leading) == 1 and implied(self.context, leading[0].order > 0):
            self._require(leading[0].coefficient.differs(0))
            return cleaned(leading[0].coefficient)
        return self._finite_limit(leading)

    def _leading(self, term: t.Term) -> list[Monomial]:
        """The term is their sum, up to o(s^order) for the largest order. With none, it is below every power."""
        if self.variable not in t.names(term):
            return [Monomial(term, t.ZERO)]
        match term:
            case t.Name():
                return [Monomial(t.ONE, t.term(self.order))]
            case t.Neg(operand):
                return [Monomial(-each.coefficient, each.order) for each in self._leading(operand)]
            case t.Sum(parts):
                return self._largest(each for part in parts for each in self._leading(part))
            case t.Product(factors):
                return self._product(factors)
            case t.Quotient(numerator, denominator):
                return self._product([numerator, t.Power(denominator, t.term(-1))])
            case t.Power(base, exponent) if self.variable in t.names(exponent):
                return self._exponential(exponent * t.Call("log", (base,)))
            case t.Power(base, exponent):
                return self._power(base, exponent)
            case t.Call("sqrt", (argument,)):
                return self._power(argument, t.ONE / 2)
            case t.Call("exp", (argument,)):
                return self._exponential(argument)
            case t.Call("log", (argument,)):
                return self._logarithm(argument)
            case t.Call(function, arguments):
                return self._continuous(function, arguments)
        raise Unsupported("the formula has no expansion in powers")

    def _largest(self, monomials: Iterable[Monomial]) -> list[Monomial]:
        """Those of one order are added up, and those that are proved to be of a lower order are dropped."""
        sums: dict[t.Term, t.Term] = {}
        for each in monomials:
            order = next((known for known in sums if vanishes(known - each.order)), each.order)
            sums[order] = sums.get(order, t.ZERO) + each.coefficient
        kept = []
        for order, coefficient in sums.items():
            if not any(implied(self.context, order < other) for other in sums if other != order):
                kept.append(Monomial(coefficient, order))
        return kept

    def _product(self, factors: Iterable[t.Term]) -> list[Monomial]:
        found = [Monomial(t.ONE, t.ZERO)]
        for factor in factors:
            found = self._largest(a * b for a, b in product(found, self._leading(factor)))
        return found

    def _power(self, base: t.Term, exponent: t.Term) -> list[Monomial]:
        count = whole(exponent)
        if count is not None and count >= 0:
            return self._product([base] * count)
        leading = self._leading(base)
        if len(leading) != 1:
            raise Unsupported("the base of a power has no single leading term")
        coefficient = leading[0].coefficient
        self._require(coefficient > 0 if count is None else coefficient.differs(0))
        return [Monomial(t.Power(coefficient, exponent), leading[0].order * exponent)]

    def _exponential(self, argument: t.Term) -> list[Monomial]:
        for node in t.walk(argument):
            if isinstance(node, t.Call) and node.function == "log" and self.variable in t.names(node):
                ones: dict[t.Node, t.Node] = {node: t.ONE}
                exponent = cleaned(t.rewrite(argument, ones.get))
                if self.variable not in t.names(exponent) and vanishes(argument - exponent * node):
                    return self._power(node.arguments[0], exponent)  # exp(p·log x) is xᵖ
        leading = self._leading(argument)
        if len(leading) == 1 and implied(self.context, (leading[0].order > 0) & (leading[0].coefficient < 0)):
            return []
        return self._continuous("exp", [argument])

    def _logarithm(self, argument: t.Term) -> list[Monomial]:
        leading = self._leading(argument)
        if len(leading) != 1 or vanishes(leading[0].order):
            return self._continuous("log", [argument])
        self._require(leading[0].coefficient > 0)
        return [Monomial(t.ZERO, _ABOVE_LOGARITHMS)]

    def _continuous(self, function: str, arguments: Iterable[t.Term]) -> list[Monomial]:
        """Each function is continuous where it is defined."""
        limits = tuple(self._finite_limit(self._leading(argument)) for argument in arguments)
        value = t.Call(function, limits)
        if not shown_defined(self.context, value):
            raise Unsupported(f"`{function}` may have no value in the limit")
        return [Monomial(value, t.ZERO)]

    def _finite_limit(self, leading: Iterable[Monomial]) -> t.Term:
        constants = []
        for each in leading:
            if vanishes(each.order):
                constants.append(each.coefficient)
            else:
                self._require(each.order < 0)
        return cleaned(t.total(constants))

    def _require(self, relation: t.Relation) -> None:
        if not implied(self.context, relation):
            raise Unsupported("the hypotheses do not settle which term leads")
