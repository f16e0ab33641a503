"""The sensitivity indices of a reproduction number, route by route and factor by factor."""

from __future__ import annotations

from fractions import Fraction

from verifier.algebra.exact import approximate
from verifier.algebra.writing import shortest, signed_sum
from verifier.derive.analysis import Analysis
from verifier.derive.threshold import Strain
from verifier.derive.topics import Topic
from verifier.errors import Unsupported
from verifier.formula import parse
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.recheck import Evaluator
from verifier.model.rational_functions import Algebra, plain


class Indices:
    def __init__(self, analysis: Analysis, strain: Strain) -> None:
        self.analysis, self.number = analysis, strain.number
        self.definitions, self.paper = analysis.sheet.definitions, analysis.sheet.paper
        self.exits = [name for name in t.names(*strain.exits.values()) if name in self.definitions]
        signs: dict[str, Sign] = dict.fromkeys(self.exits, "positive")
        self.algebra = Algebra(self.paper, signs)

    def of(self, term: t.Term, parameter: str) -> t.Term:
        """(∂u/∂p)·p/u."""
        if parameter not in t.names(self.analysis.spelled_out(term)):
            return t.ZERO
        if isinstance(term, t.Name) and term.name in self.definitions:
            meaning = self.definitions[term.name]
            return self._weighted(meaning, term, parameter) if self._is_routes(meaning) else self.of(meaning, parameter)
        if isinstance(term, t.Call) and term.function == "sqrt":
            return self.algebra.short(self.of(term.arguments[0], parameter) / 2)
        if isinstance(term, t.Product) and any(map(self._is_route, term.factors)):
            return signed_sum(self.of(factor, parameter) for factor in term.factors)
        if any(self._is_route(t.Name(name)) for name in t.names(term)):
            raise Unsupported("the reproduction number is no sum or product of routes")
        return self._rational(term, parameter)

    def _is_route(self, term: t.Term) -> bool:
        return isinstance(term, t.Name) and term.name in self.definitions and term.name not in self.exits

    def _is_routes(self, term: t.Term) -> bool:
        return isinstance(term, t.Sum) and all(map(self._is_route, term.terms))

    def _weighted(self, routes: t.Term, total: t.Term, parameter: str) -> t.Term:
        """The index of a sum is the mean of its terms' indices, weighted by their sizes."""
        shares: dict[t.Term, list[t.Term]] = {}
        for route in routes.children:
            if isinstance(route, t.Term):
                shares.setdefault(self.of(route, parameter), []).append(route)
        if len(shares) == 1:
            return next(iter(shares))
        parts = [_scaled(index, t.total(group)) for index, group in shares.items() if index != t.ZERO]
        whole = signed_sum(parts)
        return _scaled(whole, 1 / total) if len(parts) == 1 else whole / total

    def _rational(self, term: t.Term, parameter: str) -> t.Term:
        """By the chain rule, through each rate of leaving that has a name."""
        p, algebra = t.Name(parameter), self.algebra
        slopes = [term.diff(parameter)]
        for name in self.exits:
            slopes.append(term.diff(name) * self.definitions[name].diff(parameter))
        parts = [algebra(plain(slope) * p / term) for slope in slopes]
        parts = [part for part in parts if part.top]
        return shortest([algebra.gathered(parts), signed_sum(map(algebra.write, parts))]) if parts else t.ZERO

    def propose(self) -> None:
        analysis, name = self.analysis, self.number.name
        indices = {parameter: self.of(self.number, parameter) for parameter in self.paper.model.parameters}
        indices = {parameter: index for parameter, index in indices.items() if index != t.ZERO}
        claim = {"id": f"{name}-sensitivity", "kind": "sensitivity", "of": self.number, "indices": indices}
        if indices:
            analysis.propose(Topic.SENSITIVITY, f"the sensitivity indices of `{name}`", claim)
        for data, values in list(self.paper.data.items())[:1]:
            numbers = {parameter: self._at(index, dict(values)) for parameter, index in indices.items()}
            if numbers:
                analysis.propose(
                    Topic.SENSITIVITY, "", {**claim, "id": f"{name}-indices", "data": data, "indices": numbers}
                )

    def _at(self, index: t.Term, values: dict[str, Fraction]) -> t.Node:
        return parse(f"{approximate(Evaluator(values).value(self.analysis.spelled_out(index))):.4f}")


def _scaled(index: t.Term, factor: t.Term) -> t.Term:
    """A product over one fraction bar."""
    if isinstance(index, t.Neg):
        return -_scaled(index.operand, factor)
    tops, bottoms = [], []
    for each in (index, factor):
        tops.append(each.numerator if isinstance(each, t.Quotient) else each)
        bottoms.append(each.denominator if isinstance(each, t.Quotient) else t.ONE)
    return t.product(tops) / t.product(bottoms)
