"""What is known of the limit set of any solution concerned.

The limit set of a bounded solution is compact, and is made of whole orbits wherever the field is continuous
(Hale, Ordinary Differential Equations, I.8). So a function has a zero rate where it is largest or smallest on it,
and once some variables are known there, the others obey a smaller system: the limiting system.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from verifier.algebra.lowering import domain, lower
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.spoken import quoted
from verifier.model.vector_field import is_equation, vanishes
from verifier.prover.proving import implied, shown_defined
from verifier.theory.asymptotic.dissipation import Bounds
from verifier.theory.dynamics import Coordinates, Dynamics, put


@dataclass(frozen=True)
class Fact:
    """A relation that holds on the limit set."""

    relation: t.Relation
    proof: Proof


@dataclass(frozen=True)
class LimitSet:
    """`steps` prove all that is known, in order."""

    original: Dynamics
    limiting: Dynamics
    steps: tuple[Proof, ...] = ()
    values: tuple[tuple[str, t.Term], ...] = ()  # of the variables that the limiting system has lost
    positive: tuple[str, ...] = ()
    facts: tuple[t.Relation, ...] = ()

    @cached_property
    def space(self) -> Context:
        """The states that may lie in it."""
        return self.limiting.closure_with(self.positive).assuming(*self.facts)

    def after(self, *steps: Proof) -> LimitSet:
        return replace(self, steps=(*self.steps, *steps))

    def knowing(self, *facts: t.Relation) -> LimitSet:
        return replace(self, facts=tuple(dict.fromkeys((*self.facts, *facts))))

    def with_positive(self, variables: Iterable[str]) -> LimitSet:
        return replace(self, positive=tuple(dict.fromkeys((*self.positive, *variables))))

    def with_values(self, values: Coordinates) -> LimitSet:
        """Where these variables are given by the parameters and the other variables."""
        facts = list(self.facts)
        for x, value in values.items():
            if self.limiting.orthant and self.limiting.among(value):
                facts.append(value > 0 if x in self.positive else value >= 0)
        earlier = [(x, put(value, values)) for x, value in self.values]
        moved = dict.fromkeys(lower(t.substitute(fact, values)) for fact in facts)
        return replace(
            self,
            limiting=self.limiting.with_values(values),
            values=(*earlier, *values.items()),
            facts=tuple(fact for fact in moved if not (is_equation(fact) and vanishes(fact.left - fact.right))),
        )

    def resting_at(self, values: Coordinates) -> LimitSet:
        """Where these variables are constant. Their rates are then zero, and stay so."""
        limit = self.with_values(values)
        for x in values:
            rate = put(self.limiting.rate(x), values)
            if limit.limiting.among(rate) and not vanishes(rate):
                limit = limit.knowing(rate.equals(0))
                # A fact leaves out the points where it is undefined, and a root has no derivative at zero.
                change = limit.limiting.along(rate)
                if not vanishes(change) and shown_defined(limit.space, change):
                    limit = limit.knowing(change.equals(0))
        return limit

    def declaring(self, name: str) -> LimitSet:
        """With one more positive name."""
        context = self.limiting.context.declaring({name: "positive"})
        return replace(self, limiting=replace(self.limiting, context=context))

    def reduced(self, term: t.Term) -> t.Term:
        """A term in the variables of the limiting system."""
        return put(term, dict(self.values))

    def shows(
        self, goal: t.Relation, *assumed: t.Relation, using: Sequence[Fact] = (), thorough: bool = False
    ) -> Proof | None:
        """A proof of the goal at its points where the relations `assumed` hold, from as few of `using` as will do."""
        space = self.space.assuming(*assumed)
        if proof := implied(space, goal, thorough and not using):
            return proof
        if not using or (proof := implied(space.assuming(*(fact.relation for fact in using)), goal, thorough)) is None:
            return None
        needed = list(using)
        for fact in reversed(using):
            fewer = [other for other in needed if other != fact]
            if shorter := implied(space.assuming(*(other.relation for other in fewer)), goal):
                needed, proof = fewer, shorter
        premises = (*(fact.proof for fact in needed), proof)
        return Proof(Rule.CASES, proof.statement, "from the bounds on the limit set", premises=premises)

    def never_above(
        self, function: t.Term, limit: t.Term, using: Sequence[Fact] = (), thorough: bool = False
    ) -> Fact | None:
        """The fact that W ≤ L, because W' < 0 wherever W > L."""
        if not shown_defined(self.space, function, limit):
            return None
        rate = self.limiting.along(function)
        falling = self.shows(rate < 0, function > limit, using=using, thorough=thorough)
        if falling is None:
            return None
        statement = f"{quoted(function <= limit, 'the bound holds')} on the limit set"
        reason = "since the left side has a zero rate where it is largest there, and a negative one above the bound"
        return Fact(function <= limit, Proof(Rule.THEOREM, statement, reason, premises=(falling,)))


def limit_set(dynamics: Dynamics, bounds: Bounds, positive: Iterable[str] = ()) -> LimitSet | None:
    """None unless solutions are bounded, and are proved to keep clear of the states where the field is undefined."""
    if not bounds.cover(dynamics.variables):
        return None
    limit = LimitSet(dynamics, dynamics, bounds.steps).with_positive(positive)
    for condition in dict.fromkeys(each for rate in dynamics.rates for each in domain(rate)):
        if implied(limit.space, condition, True):
            continue
        clear = _keeps_positive(limit, condition.left)
        if clear is None:
            return None
        limit = limit.knowing(clear.relation).after(clear.proof)
    return limit


def _keeps_positive(limit: LimitSet, function: t.Term) -> Fact | None:
    """For a denominator such as the total population, whose own rate is continuous where it is zero."""
    dynamics = limit.limiting
    rate = dynamics.simplified(dynamics.along(function))
    if not shown_defined(dynamics.interior, *dynamics.rates) or not limit.shows(function >= 0):
        return None
    rising = shown_defined(limit.space, rate) and limit.shows(rate > 0, function.equals(0))
    if not rising:
        return None
    statement = f"{quoted(function)} stays away from zero"
    return Fact(function > 0, Proof(Rule.THEOREM, statement, "since it grows wherever it is small", premises=(rising,)))
