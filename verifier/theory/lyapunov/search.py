"""Lyapunov functions for an equilibrium, with conditions on the parameters under which they work.

`candidates` guesses, and is not trusted. `global_theorem` gives the first guess that the checker proves.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count, islice

import numpy as np

from verifier.algebra.factoring import factors
from verifier.algebra.floats import margin_of
from verifier.algebra.lowering import lower
from verifier.algebra.polynomials import Poly, TooLarge
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.writing import shortest, size
from verifier.claims.judge import check_claim
from verifier.claims.loading import load_sheet
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.rational_functions import Algebra
from verifier.paper import Paper
from verifier.paper.writer import Sheet
from verifier.prover.proving import implied, sample
from verifier.results import Verdict
from verifier.theory.local import hurwitz
from verifier.theory.lyapunov.certificate import Certificate, Part
from verifier.theory.lyapunov.means import by_means
from verifier.theory.lyapunov.quadratic_form import Derivative, ansatzes, upstream
from verifier.theory.lyapunov.weights import Form, Weights, demands, form, termwise_demands, weightings
from verifier.theory.probe import Probe, scope_at

_MOST_VARIABLES = 7
_MOST_WEIGHTINGS = 40
_MOST_TRIED = 3
_MOST_CONDITIONS = 4
_LONGEST_CONDITION = 400


def global_theorem(paper: Paper, at: str, *, given: Sequence[t.Relation] = (), effort: int = 1) -> Certificate | None:
    """A certificate whose `claims` the checker proves, so that its conditions can be met. `given` is assumed."""
    for certificate in islice(candidates(paper, at, given=given, effort=effort), _MOST_TRIED * effort):
        sheet = Sheet.of(paper)
        sheet.definitions |= certificate.weights
        sheet.claims += certificate.claims("global", given)
        written = load_sheet(sheet)
        results = (check_claim(written, written.claim(name), effort) for name in ("global-derivative", "global"))
        if all(result.verdict is Verdict.PROVED for result in results):
            return certificate
    return None


def candidates(paper: Paper, at: str, *, given: Sequence[t.Relation] = (), effort: int = 1) -> Iterator[Certificate]:
    """Those whose conditions are met most often come first. The weights' names are new to the paper."""
    scope = scope_at(paper, at, effort).binding({})
    if len(upstream(scope.system)) > _MOST_VARIABLES:
        return
    with suppress(TooLarge, NowhereDefined, Unsupported):
        relations = [scope.resolve(relation) for relation in given]
        context = scope.context(*relations).assuming(*relations, role="stated")
        yield from _Search(scope, context).run()


@dataclass(frozen=True)
class _Guess:
    derivative: Derivative
    weights: Weights
    wanted: tuple[Poly, ...]  # the demands that are not evidently met
    sharp: bool  # they hold wherever the equilibrium is locally stable
    merit: float  # how often they hold, discounted for each real condition and for long weights


class _Search:
    def __init__(self, scope: Scope, context: Context) -> None:
        self.scope, self.context, self.target = scope, context, scope.point
        taken = Sheet.of(scope.paper).names() | {name for c in scope.paper.claims for name in c.exported()}
        stem = next((s for s in ("c", "w", "p", "k") if f"{s}1" not in taken), "c")
        self.names = list(islice((name for i in count(1) if (name := f"{stem}{i}") not in taken), len(self.target)))
        self.algebra = Algebra(scope.paper, dict(context.signs), self.names)
        self.probe = Probe.of(self.algebra, context)
        self.stable = self.probe.term(margin_of(lower(hurwitz.stable(scope.jacobian)))) > 0

    def run(self) -> Iterator[Certificate]:
        guesses: list[_Guess] = []
        system, algebra = self.scope.system, self.algebra
        rates = [algebra(rate) for x, rate in zip(system.variables, system.field, strict=True) if x in upstream(system)]
        if not self.probe.count or algebra.hidden(*(p for r in rates for p in (r.top, r.bottom))) & set(self.target):
            return
        for ansatz in ansatzes(system, algebra, self.target):
            with suppress(TooLarge, NowhereDefined):
                derivative = Derivative(system, algebra, self.target, ansatz)
                found = list(self._guesses(derivative))
                guesses += found
                if set(ansatz.shapes.values()) == {"volterra"} and all(guess.wanted for guess in found):
                    yield from islice(self._by_means(derivative), 1)
        guesses.sort(key=lambda g: (not g.sharp, -g.merit, len(g.wanted), sum(len(w.top) for w in g.weights.values())))
        for guess in guesses[: 4 * _MOST_TRIED]:
            if certificate := self._certificate(guess):
                yield certificate

    def _guesses(self, derivative: Derivative) -> Iterator[_Guess]:
        orthant = self.scope.paper.model.domain == "orthant"
        for weights in islice(weightings(derivative, self.probe, derivative.rest), _MOST_WEIGHTINGS):
            found = form(derivative, weights)
            needs = list(demands(derivative, found))
            if not orthant and any(power % 2 for monomial, _ in needs for power in monomial):
                continue
            if guess := self._guess(derivative, weights, [poly for _, poly in needs]):
                yield guess
                if orthant and len(guess.wanted) > _MOST_CONDITIONS and not found.crosses:
                    cruder = self._guess(derivative, weights, list(termwise_demands(derivative, found, self.probe)))
                    yield from [cruder] if cruder else []

    def _guess(self, derivative: Derivative, weights: Weights, needs: Sequence[Poly]) -> _Guess | None:
        """None if one of the polynomials that must not be negative evidently is."""
        if any(self.algebra.is_positive(-poly) for poly in needs):
            return None
        wanted: list[Poly] = []
        failing, met = 0, np.ones(self.probe.count, dtype=bool)
        for poly in needs:
            if not self.algebra.is_nonnegative(poly) and poly not in wanted:
                values = self.probe.polynomial(poly)
                wanted += [poly] if np.any(values) else []
                failing += bool(np.any(values < 0))
                met &= values >= 0
        length = sum(len(weight.top) + len(weight.bottom) for weight in weights.values())
        merit = (met.sum() + 0.5) * 0.7**failing * 0.9**length
        return _Guess(derivative, weights, tuple(wanted), bool(np.all(met | ~self.stable)), merit)

    def _by_means(self, derivative: Derivative) -> Iterator[Certificate]:
        for weights in islice(weightings(derivative, self.probe, derivative.whole), _MOST_WEIGHTINGS):
            if (rate := by_means(derivative, self.probe, self.target, weights)) is not None:
                names, _, function = self._function(derivative, weights)
                yield Certificate(self.scope.claim.at or "", names, function, means=rate)

    def _function(self, derivative: Derivative, weights: Weights) -> tuple[dict[str, t.Term], Weights, t.Term]:
        """The long weights by name, all the weights in those names, and V."""
        names: dict[str, t.Term] = {}
        symbolic, terms = {}, []
        for x, weight in weights.items():
            written = self.algebra.write(weight)
            if size(written) > len("x/x"):
                name = next((n for n in names if names[n] == written), self.names[len(names)])
                names[name], written = written, t.Name(name)
            symbolic[x] = self.algebra(written)
            summand = derivative.ansatz.summand(x, self.target)
            terms.append(_scaled(written, summand))
        return names, symbolic, t.total(terms)

    def _certificate(self, guess: _Guess) -> Certificate | None:
        derivative, algebra = guess.derivative, self.algebra
        names, symbolic, function = self._function(derivative, guess.weights)
        exact, named = form(derivative, guess.weights), form(derivative, symbolic)
        in_names = [poly for _, poly in demands(derivative, replace(named, crosses={}))]
        conditions: list[t.Relation] = []
        for poly in guess.wanted:
            if not implied(self.context, algebra.compared(poly, ">=")):
                same = [each for each in in_names if self._is_multiple(each, poly, names)]
                conditions.append(shortest(self._inequality(each) for each in (poly, *same)))
        if any(size(condition) > _LONGEST_CONDITION for condition in conditions):
            return None
        out = {condition: t.substitute(condition, names) for condition in conditions}
        if not sample(self.context.assuming(*out.values()), 1, thorough=False):
            return None
        for condition in sorted(out, key=size, reverse=True):
            if len(out) > 1 and implied(
                self.context.assuming(*(r for c, r in out.items() if c != condition)), out[condition]
            ):
                del out[condition]
        if len(out) > _MOST_CONDITIONS * self.scope.effort:
            return None
        parts = self._parts(derivative, exact, named)
        return Certificate(self.scope.claim.at or "", names, function, tuple(out), parts)

    def _inequality(self, poly: Poly) -> t.Compare:
        """That the polynomial is positive, without the factors whose sign is known."""
        for factor in factors(poly):
            if self.algebra.names(factor).isdisjoint(self.names):
                for sign in (1, -1):
                    if factor * sign != poly and implied(self.context, self.algebra.polynomial(factor * sign) > 0):
                        poly = poly / (factor * sign)
        return self.algebra.compared(poly, ">")

    def _is_multiple(self, named: Poly, poly: Poly, names: Mapping[str, t.Term]) -> bool:
        value = self.algebra.field.whole(named)
        for name, weight in names.items():
            value = value.at(self.algebra.index(name), self.algebra(weight))
        ratio = value / self.algebra.field.whole(poly)
        return self.algebra.is_positive(ratio.top) and self.algebra.is_positive(ratio.bottom)

    def _parts(self, derivative: Derivative, exact: Form, named: Form) -> tuple[Part, ...]:
        def written(*options: Sequence[Ratio]) -> t.Term:
            if self.probe.signs(sum(options[0], self.algebra.field.number(0))) == {0}:
                return t.ZERO
            return shortest(map(self.algebra.gathered, options))

        u = {x: derivative.ansatz.distance(x, self.target) for x in derivative.variables}
        squares = [Part(written(exact.squares[x], named.squares[x]), u[x], u[x]) for x in exact.squares]
        crosses = [Part(written(parts), u[pair.first], u[pair.second]) for pair, parts in exact.crosses.items()]
        losses = [Part(written(exact.losses[x], named.losses[x]), u[x], t.ONE) for x in exact.losses]
        return tuple(part for part in (*squares, *crosses, *losses) if part.coefficient != t.ZERO)


def _scaled(weight: t.Term, summand: t.Term) -> t.Term:
    """The product, with one fraction bar."""
    if isinstance(summand, t.Quotient):
        top, bottom = (weight.numerator, weight.denominator) if isinstance(weight, t.Quotient) else (weight, t.ONE)
        return top * summand.numerator / (summand.denominator * bottom)
    if isinstance(weight, t.Quotient) and isinstance(summand, t.Name):
        return weight.numerator * summand / weight.denominator
    return weight * summand
