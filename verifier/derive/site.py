"""What is known at one equilibrium, and the shortest way to write a quantity or a condition there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from verifier.algebra.factoring import factorisation
from verifier.algebra.lowering import NEGATIVE, POSITIVE
from verifier.algebra.polynomials import Poly, TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.writing import balanced, shortest, weight
from verifier.claims.standalone import scope_at
from verifier.derive.analysis import Analysis
from verifier.derive.kinds import Kind
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.rational_functions import Algebra, addends, cleaned, plain
from verifier.paper import Paper
from verifier.paper.entries import Entry
from verifier.prover.proving import implied
from verifier.theory.probe import Probe

_MOST_TERMS = 120  # of a formula that is still worth rewriting


class Site:
    """`context` holds where the equilibrium exists, and `general` wherever the model's assumptions do."""

    def __init__(self, analysis: Analysis, paper: Paper, kind: Kind) -> None:
        self.analysis, self.kind, self.name = analysis, kind, kind.name
        self.scope = scope_at(paper, kind.name, analysis.effort)
        self.system = self.scope.system
        self.unknowns = paper.equilibria[kind.name].unknowns
        self.general = self.scope.context(exists=False)
        self.context = self.scope.context().assuming(*map(self.scope.resolve, kind.given), role="stated")
        own = dict.fromkeys(kind.branch.values, self.scope.sign(paper.model.variables[0]))
        self.algebra = Algebra(paper, dict(self.context.signs) | own | dict.fromkeys(analysis.thresholds, "positive"))
        self.coefficients: list[t.Term] = []  # of the polynomial for a coordinate, as they are written
        self._zeros = dict.fromkeys(kind.branch.fixed, t.ZERO)
        rates = [plain(rate) for rate in self.system.field]
        self.algebra.prefer(cleaned(self.at(node)) for node in t.walk(*rates) if isinstance(node, t.Sum))

    @cached_property
    def probe(self) -> Probe:
        closed = {x: value for x, value in self.kind.branch.closed().items() if x not in self.unknowns}
        return Probe.of(self.algebra, self.context, closed | self.analysis.thresholds)

    @property
    def positives(self) -> dict[str, t.Term]:
        """The formulas for the coordinates that have to be positive."""
        return dict(self.kind.branch.values) if self.system.paper.model.domain == "orthant" else {}

    def at(self, term: t.Term) -> t.Term:
        """A function of the state, at the equilibrium."""
        return t.substitute(plain(term), {**self.kind.point, **self._zeros})

    def claim(self, name: str, kind: str, *, given: Sequence[t.Relation] = (), **fields: Any) -> Entry:
        fields = {word.removesuffix("_"): value for word, value in fields.items()}
        every = [*self.kind.given, *(each for each in given if each != t.TRUE)]
        return {"id": f"{self.name}-{name}", "kind": kind, "at": self.name, "given": every, **fields}

    def meant(self, node: t.N) -> t.N:
        """With the names that the checker knows."""
        return self.scope.resolve(node)

    def forms(self, parts: Sequence[t.Term]) -> Iterator[list[Ratio]]:
        """The terms of a sum as they are, and then with one coordinate after another replaced by its value."""
        yield [self.algebra(part) for part in parts]
        for name, value in reversed(list(self.kind.branch.values.items())):
            if name in t.names(*parts):
                parts = [t.substitute(part, {name: value}) for part in parts]
                try:
                    values = [self.algebra(part) for part in parts]
                except (TooLarge, NowhereDefined):
                    return
                if sum(len(each.top) + len(each.bottom) for each in values) > _MOST_TERMS // 2:
                    return
                yield values
        if (lead := self.kind.branch.lead) in t.names(*parts) and len(self.kind.branch.polynomial) == 3:
            with suppress(TooLarge, NowhereDefined):
                yield from self._reduced(self.total([self.algebra(part) for part in parts]), lead)

    def _reduced(self, value: Ratio, lead: str) -> Iterator[list[Ratio]]:
        """A polynomial in the root of a quadratic, as a linear one."""
        algebra = self.algebra
        if lead not in algebra.names(value.bottom) | algebra.hidden(value.top) and len(value.top) < _MOST_TERMS:
            a, b, c = map(algebra, self.kind.branch.polynomial)
            slope = rest = algebra.field.number(0)
            for part in reversed(coefficients(value.top, algebra.index(lead))):
                slope, rest = rest - slope * b / a, Ratio.of(part, value.bottom) - slope * c / a
            if len(slope.top) + len(rest.top) < _MOST_TERMS:
                yield [slope * algebra(t.Name(lead)), rest]

    def total(self, values: Sequence[Ratio]) -> Ratio:
        return sum(values, self.algebra.field.number(0))

    def simplest(self, *sums: Sequence[t.Term]) -> t.Term:
        """The shortest form of a quantity that each of `sums` adds up to."""
        forms = [values for parts in sums for values in self.forms(parts)]
        if self.probe.count and self.probe.signs(self.total(forms[0])) == {0}:
            return t.ZERO
        options = [self.algebra.gathered(values) for values in forms]
        return self.or_threshold(shortest(options), *map(self.total, forms))

    def clearest(self, parts: Sequence[t.Term]) -> t.Term:
        """As `simplest`, but a form that shows the sign may be longer: one with no minus, or failing that a product."""
        best, values = self.simplest(parts), [self.total(each) for each in self.forms(parts)]
        if best == t.ZERO:
            return best
        others = [each for value in values for each in (self.algebra.write(value), *self._in_thresholds(value))]

        def cost(term: t.Term) -> float:
            signed = any(isinstance(node, t.Neg) for node in t.walk(term))
            if not signed:
                return weight(term) * 0.5  # its sign is evident
            if not isinstance(term, t.Sum):
                return weight(term) * 0.75  # its sign is read factor by factor
            return weight(term)

        clearer = [each for each in others if cost(each) < 0.95 * cost(best)]  # a near tie goes to the simplest
        return min([best, *clearer], key=cost)

    def or_threshold(self, term: t.Term, *values: Ratio) -> t.Term:
        """The term, unless a value that equals it is much shorter in a reproduction number, or shows R0 − 1."""
        options = [each for value in values for each in self._in_thresholds(value)]
        excesses = {each for name in map(t.Name, self.analysis.thresholds) for each in (name - 1, 1 - name)}
        telling = [each for each in options if not excesses.isdisjoint(t.walk(each))]
        # A reproduction number has to be looked up, so it must save about a quarter of the weight.
        much_shorter = [each for each in options if 1.3 * weight(each) + 1 < weight(term)]
        return shortest([term, *telling, *much_shorter])

    def _in_thresholds(self, value: Ratio) -> Iterator[t.Term]:
        """The value with a parameter given up for a reproduction number."""
        algebra = self.algebra
        for name, meaning in self.analysis.thresholds.items():
            with suppress(TooLarge, NowhereDefined):
                equation = (algebra(meaning) - algebra(t.Name(name))).top
                for parameter in sorted(algebra.names(equation) & algebra.names(value.top, value.bottom) - {name}):
                    if parameter in algebra.field.index and len(value.top) + len(value.bottom) < _MOST_TERMS:
                        index = algebra.index(parameter)
                        if len(parts := coefficients(equation, index)) == 2 and min(map(len, parts)) == 1:
                            yield algebra.write(value.at(index, Ratio.of(-parts[0], parts[1])))

    def sign(self, poly: Poly, context: Context | None = None) -> int:
        """1 or −1 if that is proved cheaply, and otherwise 0."""
        if (signs := self.algebra.signs(poly)) in (POSITIVE, NEGATIVE):
            return min(signs)
        seen = self.probe.signs(self.algebra.field.whole(poly))
        if seen not in ({1}, {-1}) or len(poly) > _MOST_TERMS:
            return 0
        term = self.meant(self.algebra.polynomial(poly * min(seen)))
        return min(seen) if implied(context or self.context, term > 0) else 0

    def positive(self, term: t.Term) -> t.Relation:
        """A short condition that says, where the equilibrium exists, that the term is positive."""
        options: list[t.Relation] = [balanced(term, ">")]
        for values in self.forms(addends(term)):
            value = self.total(values)
            if not value.top:
                return t.FALSE
            core = self.undetermined(value)
            if core.is_constant():
                return t.TRUE if core.leading_coefficient() > 0 else t.FALSE
            options.append(self.inequality(core))
        return shortest(options)

    def undetermined(self, value: Ratio, context: Context | None = None) -> Poly:
        """A polynomial with the sign of the value, and without the factors whose sign is known."""
        core = self.algebra.field.ring.constant(1)
        for poly in (value.top, value.bottom):
            content, parts = factorisation(poly)
            core *= 1 if content > 0 else -1
            for factor, power in parts:
                known = self.sign(factor, context)
                if known:
                    core *= known ** int(power)
                elif poly is value.top:
                    core *= factor ** (2 - int(power) % 2)  # an even power keeps its zeros, as a square
                else:
                    core *= factor ** (power % 2)
        return core

    def inequality(self, poly: Poly, operator: t.Operator = ">") -> t.Compare:
        return self.by_threshold(self.algebra.compared(poly, operator))

    def by_threshold(self, relation: t.Compare) -> t.Compare:
        """The same relation as a reproduction number against 1, if it is one."""
        for name, meaning in self.analysis.thresholds.items():
            square = meaning.arguments[0] if isinstance(meaning, t.Call) and meaning.function == "sqrt" else meaning
            with suppress(TooLarge, NowhereDefined):
                for values in self.forms([relation.left, -relation.right]):
                    ratio = self.total(values) / self.algebra(square - 1)
                    for sign, term in ((1, t.Name(name) - 1), (-1, 1 - t.Name(name))):
                        if self.algebra.is_positive(sign * ratio.top * ratio.bottom):
                            return balanced(term, relation.operator)
        return relation
