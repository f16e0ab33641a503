"""The search for Lyapunov functions. It guesses, and is not trusted: `lasalle` proves what a guess is worth.

A Goh–Volterra function comes first. Then come the functions whose derivative is a quadratic form, which may be
negative only under further conditions on the parameters.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count, islice

import numpy as np

from verifier.algebra.factoring import factors
from verifier.algebra.floats import Array, margin_of
from verifier.algebra.lowering import lower
from verifier.algebra.polynomials import Poly, TooLarge
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.writing import shortest, size
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.model.rational_functions import Algebra
from verifier.prover.proving import implied, sample
from verifier.theory.dynamics import Coordinates, Dynamics
from verifier.theory.local import hurwitz
from verifier.theory.lyapunov.certificate import Certificate, Part
from verifier.theory.lyapunov.lasalle import Candidate
from verifier.theory.lyapunov.means import as_means
from verifier.theory.lyapunov.quadratic_form import Ansatz, Derivative, ansatzes, upstream
from verifier.theory.lyapunov.volterra import tree_weights
from verifier.theory.lyapunov.weights import Form, Weights, demands, form, termwise_demands, weightings
from verifier.theory.probe import Probe

_MOST_VARIABLES = 7  # of a quadratic form; the sets of balances to try grow exponentially
_MOST_WEIGHTINGS = 40  # of one ansatz; the later ones cancel fewer terms
_MOST_CANDIDATES = 3  # each costs a proof
_MOST_CERTIFICATES = 12
_MOST_CONDITIONS = 4  # that a reader will take as a theorem's hypotheses
_LONGEST_CONDITION = 400  # letters, or about five printed lines
_SHORT_WEIGHT = len("x/x")  # a longer one gets a name
# A guess is worth the share of points at which it works, less 30% for each condition and 10% for each term of a weight.
_FOR_A_CONDITION, _FOR_A_TERM = 0.7, 0.9


@dataclass(frozen=True)
class _Guess:
    derivative: Derivative
    weights: Weights
    wanted: tuple[Poly, ...]  # those that must not be negative, and are not evidently so
    failing: int  # how many of them are negative at some point of the probe
    works: Array  # at which points none is

    @property
    def merit(self) -> float:
        terms = sum(len(weight.top) + len(weight.bottom) for weight in self.weights.values())
        return float((self.works.sum() + 0.5) * _FOR_A_CONDITION**self.failing * _FOR_A_TERM**terms)


class Search:
    """For the variables that drive the others. The weights' names avoid those in `taken`."""

    def __init__(self, dynamics: Dynamics, target: Coordinates, taken: Collection[str] = ()) -> None:
        self.whole, self.dynamics = dynamics, dynamics.driving(upstream(dynamics))
        self.context, self.target = dynamics.context, target
        used = {*taken, *dict(self.context.signs), *dynamics.paper.model.variables}
        stem = next((each for each in ("c", "w", "p", "k") if f"{each}1" not in used), "c")
        unused = (f"{stem}{number}" for number in count(1) if f"{stem}{number}" not in used)
        self.names = list(islice(unused, len(target)))

    @cached_property
    def algebra(self) -> Algebra:
        return Algebra(self.dynamics.paper, dict(self.context.signs), self.names)

    @cached_property
    def probe(self) -> Probe:
        return Probe.of(self.algebra, self.context)

    def volterra(self) -> Iterator[Candidate]:
        if certificate := self._goh_volterra:
            is_linear = all(t.constant(self.target[x]) == 0 for x in self.dynamics.variables)
            origin = "a linear Lyapunov function" if is_linear else "a Goh–Volterra function"
            yield Candidate(certificate.spelled_out().function, origin)

    def quadratic(self) -> Iterator[Candidate]:
        """Those that seem to need no further condition.

        The demands take cross terms one at a time. With constant coefficients the whole form may yet be definite.
        """
        guesses = sorted(self._guesses, key=lambda guess: (guess.failing > 0, -guess.merit))
        if not self._is_lotka_volterra:
            guesses = [guess for guess in guesses if not guess.failing]
        for guess in guesses[: _MOST_CANDIDATES * self.context.effort]:
            try:
                certificate = self._certificate(guess, ()).spelled_out()
            except (TooLarge, NowhereDefined):
                continue
            yield Candidate(certificate.function, "a Lyapunov function found here", (certificate.rate,))

    def certificates(self) -> Iterator[Certificate]:
        """With their conditions. Those that seem to hold wherever the target is locally stable come first."""
        with suppress(TooLarge, NowhereDefined, Unsupported):
            is_interior = all(t.constant(self.target[x]) != 0 for x in self.dynamics.variables)
            if is_interior and self._goh_volterra and all(guess.wanted for guess in self._usual_guesses):
                function = self._goh_volterra.spelled_out().function
                if (means := as_means(self.dynamics, self.target, function, self.probe)) is not None:
                    yield replace(self._goh_volterra, means=means)
            for guess in sorted(self._guesses, key=self._rank)[:_MOST_CERTIFICATES]:
                if (conditions := self._conditions(guess)) is not None:
                    yield self._certificate(guess, conditions)

    @property
    def _is_lotka_volterra(self) -> bool:
        dynamics = self.dynamics
        return dynamics.orthant and all(dynamics.is_affine(dynamics.rate(x) / t.Name(x)) for x in dynamics.variables)

    @cached_property
    def _goh_volterra(self) -> Certificate | None:
        if not self.dynamics.orthant or not self.probe.count:
            return None
        with suppress(TooLarge, NowhereDefined):
            if weights := tree_weights(self.dynamics, self.target, self.probe):
                names, _, function = self._function(Ansatz(dict.fromkeys(weights, "volterra")), weights)
                return Certificate(names, function)
        return None

    @cached_property
    def _guesses(self) -> list[_Guess]:
        dynamics, algebra = self.dynamics, self.algebra
        found: list[_Guess] = []
        if len(dynamics.variables) > _MOST_VARIABLES or not self.probe.count:
            return found
        with suppress(TooLarge, NowhereDefined):
            rates = [algebra(rate) for rate in dynamics.rates]
            if algebra.hidden(*(poly for rate in rates for poly in (rate.top, rate.bottom))) & set(self.target):
                return found
            for ansatz in ansatzes(dynamics, algebra, self.target):
                with suppress(TooLarge, NowhereDefined):
                    found += self._guesses_for(Derivative(dynamics, algebra, self.target, ansatz))
        return found

    @property
    def _usual_guesses(self) -> list[_Guess]:
        """Those of Volterra's type. If one needs no condition, its squares read better than means."""
        return [guess for guess in self._guesses if set(guess.derivative.ansatz.shapes.values()) == {"volterra"}]

    def _guesses_for(self, derivative: Derivative) -> list[_Guess]:
        found = []
        for weights in islice(weightings(derivative, self.probe), _MOST_WEIGHTINGS):
            quadratic = form(derivative, weights)
            needs = list(demands(derivative, quadratic))
            if not self.dynamics.orthant and any(power % 2 for monomial, _ in needs for power in monomial):
                continue
            guess = self._guess(derivative, weights, [poly for _, poly in needs])
            found.append(guess)
            if guess and self.dynamics.orthant and len(guess.wanted) > _MOST_CONDITIONS and not quadratic.crosses:
                cruder = list(termwise_demands(derivative, quadratic, self.probe))
                found.append(self._guess(derivative, weights, cruder))
        return [guess for guess in found if guess]

    def _guess(self, derivative: Derivative, weights: Weights, needs: Sequence[Poly]) -> _Guess | None:
        """None if one of the polynomials that must not be negative evidently is."""
        if any(self.algebra.is_positive(-poly) for poly in needs):
            return None
        wanted: list[Poly] = []
        failing, works = 0, np.ones(self.probe.count, dtype=bool)
        for poly in needs:
            if self.algebra.is_nonnegative(poly) or poly in wanted:
                continue
            values = self.probe.polynomial(poly)
            if np.any(values):
                wanted.append(poly)
            if np.any(values < 0):
                failing += 1
            works &= values >= 0
        return _Guess(derivative, weights, tuple(wanted), failing, works)

    @cached_property
    def _is_stable(self) -> Array:
        jacobian = self.whole.jacobian(self.whole.variables, self.target)
        return self.probe.term(margin_of(lower(hurwitz.stable(jacobian)))) > 0

    def _rank(self, guess: _Guess) -> tuple[bool, float, int, int]:
        is_sharp = bool(np.all(guess.works | ~self._is_stable))
        return not is_sharp, -guess.merit, len(guess.wanted), sum(len(w.top) for w in guess.weights.values())

    def _function(self, ansatz: Ansatz, weights: Weights) -> tuple[dict[str, t.Term], Weights, t.Term]:
        """The long weights by name, all the weights in those names, and V."""
        names: dict[str, t.Term] = {}
        symbolic, terms = {}, []
        for x, weight in weights.items():
            written = self.algebra.write(weight)
            if size(written) > _SHORT_WEIGHT:
                name = next((name for name in names if names[name] == written), self.names[len(names)])
                names[name] = written
                written = t.Name(name)
            symbolic[x] = self.algebra(written)
            terms.append(_scaled(written, ansatz.summand(x, self.target)))
        return names, symbolic, t.total(terms)

    def _certificate(self, guess: _Guess, conditions: tuple[t.Relation, ...]) -> Certificate:
        derivative = guess.derivative
        names, symbolic, function = self._function(derivative.ansatz, guess.weights)
        parts = self._parts(derivative, form(derivative, guess.weights), form(derivative, symbolic))
        return Certificate(names, function, conditions, parts)

    def _conditions(self, guess: _Guess) -> tuple[t.Relation, ...] | None:
        """What must be assumed, in the weights' names where that is shorter. None if it is too much, or impossible."""
        derivative = guess.derivative
        names, symbolic, _ = self._function(derivative.ansatz, guess.weights)
        in_names = [poly for _, poly in demands(derivative, replace(form(derivative, symbolic), crosses={}))]
        meanings: dict[t.Relation, t.Relation] = {}
        for poly in guess.wanted:
            if not implied(self.context, self.algebra.compared(poly, ">=")):
                same = [each for each in in_names if self._is_multiple(each, poly, names)]
                condition = shortest(self._inequality(each) for each in (poly, *same))
                if size(condition) > _LONGEST_CONDITION:
                    return None
                meanings[condition] = t.substitute(condition, names)
        if not sample(self.context.assuming(*meanings.values()), 1, thorough=False):
            return None
        for longest in sorted(meanings, key=size, reverse=True):
            others = [meaning for other, meaning in meanings.items() if other != longest]
            if others and implied(self.context.assuming(*others), meanings[longest]):
                del meanings[longest]
        if len(meanings) > _MOST_CONDITIONS * self.context.effort:
            return None
        return tuple(meanings)

    def _inequality(self, poly: Poly) -> t.Compare:
        """That the polynomial is positive, without the factors whose sign is known."""
        for factor in factors(poly):
            if self.algebra.names(factor).isdisjoint(self.names):
                for signed in (factor, -factor):
                    if signed != poly and implied(self.context, self.algebra.polynomial(signed) > 0):
                        poly = poly / signed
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
    top, bottom = weight, t.term(1)
    if isinstance(weight, t.Quotient):
        top, bottom = weight.numerator, weight.denominator
    if isinstance(summand, t.Quotient):
        return top * summand.numerator / (summand.denominator * bottom)
    if isinstance(summand, t.Name):
        return top * summand / bottom
    return weight * summand
