"""A family of vector fields, as the global theorems take it: the rates, and what is assumed of parameters and state."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import TypeAlias

from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.matrices import Matrix, Vector, blocks
from verifier.algebra.polynomials import Poly, TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof
from verifier.model.rational_functions import Algebra, cleaned, plain
from verifier.model.state_space import closure
from verifier.model.vector_field import System, sparse, vanishes
from verifier.paper import Paper
from verifier.prover.proving import implied, refutable, shown_defined

Coordinates: TypeAlias = Mapping[str, t.Term]  # a formula for each of some variables


@dataclass(frozen=True)
class Dynamics:
    """x' = F(x), for the parameters that `context` admits. The `constraints` hold along every solution concerned."""

    paper: Paper = field(compare=False, repr=False)  # says only how formulas are written
    variables: tuple[str, ...]
    rates: Vector
    orthant: bool
    context: Context
    constraints: tuple[t.Relation, ...] = ()

    @staticmethod
    def of(system: System, context: Context) -> Dynamics:
        """The rates have the values that the hypotheses fix, such as `d = 0`, in place of those parameters."""
        fixed = _fixed_parameters(context)
        rates = tuple(put(plain(rate), fixed) for rate in system.field)
        return Dynamics(system.paper, system.variables, rates, system.paper.model.domain == "orthant", context)

    def rate(self, variable: str) -> t.Term:
        return self.rates[self.variables.index(variable)]

    def along(self, function: t.Term) -> t.Term:
        """The derivative of a function along solutions."""
        return cleaned(t.total(plain(function.diff(x)) * self.rate(x) for x in self.among(function)))

    def among(self, *trees: t.Node) -> tuple[str, ...]:
        """The variables that these formulas mention."""
        mentioned = t.names(*trees)
        return tuple(x for x in self.variables if x in mentioned)

    def knows(self, *trees: t.Node) -> bool:
        """Whether these formulas have no names but its own."""
        return set(t.names(*trees)) <= {*dict(self.context.signs), *self.variables}

    @cached_property
    def interior(self) -> Context:
        """The states at which no variable is zero, or all of them if the variables may be negative."""
        return self.states(positive=self.variables).assuming(*self.constraints)

    @cached_property
    def closure(self) -> Context:
        """The states that solutions can approach."""
        return self.closure_with(())

    def closure_with(self, positive: Iterable[str]) -> Context:
        """Those of the closure at which some variables are positive."""
        return assuming_defined(self.states(positive), [closure(each) for each in self.constraints])

    def states(self, positive: Iterable[str] = ()) -> Context:
        """The whole orthant or space, without the constraints."""
        signs: dict[str, Sign] = dict.fromkeys(self.variables, "real")
        if self.orthant:
            signs = dict.fromkeys(self.variables, "nonnegative")
            for x in positive:
                if x in signs:
                    signs[x] = "positive"
        return self.context.declaring(signs)

    def constrained(self, relations: Iterable[t.Relation]) -> Dynamics:
        return replace(self, constraints=tuple(dict.fromkeys([*self.constraints, *relations])))

    def unconstrained(self) -> Dynamics:
        return replace(self, constraints=())

    def with_values(self, values: Coordinates) -> Dynamics:
        """The equations of the other variables, at states of the field's domain where these have the values."""
        kept = tuple(x for x in self.variables if x not in values)
        rates = tuple(cleaned(put(self.rate(x), values)) for x in kept)
        constraints = tuple(lower(t.substitute(each, values)) for each in self.constraints)
        return replace(self, variables=kept, rates=rates, constraints=constraints)

    def driving(self, variables: Iterable[str]) -> Dynamics:
        """The smallest closed system that holds these variables."""
        needed = list(variables)
        for x in needed:  # which grows
            needed += [y for y in self.among(self.rate(x)) if y not in needed]
        kept = tuple(x for x in self.variables if x in needed)
        constraints = tuple(each for each in self.constraints if set(self.among(each)) <= set(kept))
        return replace(self, variables=kept, rates=tuple(map(self.rate, kept)), constraints=constraints)

    def holding_others(self, group: Sequence[str]) -> Dynamics:
        """The equations of a group, in which the other variables are parameters with values in the interior."""
        signs = dict(self.states(self.variables).signs)
        context = self.context.declaring({x: signs[x] for x in self.variables if x not in group})
        return Dynamics(self.paper, tuple(group), tuple(map(self.rate, group)), self.orthant, context)

    def blocks(self) -> list[tuple[str, ...]]:
        """The groups of variables that depend on one another, each after those that drive it."""
        rows = []
        for rate in self.rates:
            rows.append(tuple(t.ONE if y in t.names(rate) else t.ZERO for y in self.variables))
        groups = [tuple(self.variables[i] for i in block) for block in blocks(tuple(rows))]
        return sorted(groups, key=lambda group: len(self.driving(group).variables))

    def jacobian(self, group: Sequence[str], state: Coordinates) -> Matrix:
        """The rows and columns of some variables, at a state."""
        rows = []
        for x in group:
            rows.append([put(plain(self.rate(x).diff(y)), state) for y in group])
        return sparse(rows)

    def is_affine(self, term: t.Term) -> bool:
        """Whether a term is of the first degree in the state."""
        return all(vanishes(term.diff(x).diff(y)) for x in self.among(term) for y in self.among(term))

    def stays_zero(self, group: Sequence[str]) -> bool:
        """Whether these variables have no rate where they are all zero."""
        zeros = dict.fromkeys(group, t.ZERO)
        return all(vanishes(put(self.rate(x), zeros)) for x in group)

    def field_for(self, *terms: t.Term, extra: Mapping[str, Sign] | None = None) -> Field:
        """Rational functions of the parameters and of a state in the interior."""
        signs = dict(self.states(self.variables).signs) | dict(extra or {})
        return Field(signs, is_transcendental(*terms))

    def orientation(self, field: Field, denominator: Poly) -> int:
        """−1 if a denominator is negative in the interior, as f − 1 is under f < 1, and otherwise 1."""
        context = self.context.declaring(field.signs)
        return -1 if implied(context, field.term(denominator) < 0) else 1

    @cached_property
    def algebra(self) -> Algebra:
        return Algebra(self.paper, dict(self.context.signs))

    def simplified(self, term: t.Term) -> t.Term:
        """A term in lowest terms, as a person would write it. It is equal to the term wherever that is defined."""
        term = plain(term)
        if is_transcendental(term):
            return term
        with suppress(TooLarge, NowhereDefined):
            return self.algebra.write(self.algebra(term))
        return term

    def fresh(self, *stems: str) -> str:
        """A name that means nothing yet: the first such stem, or else the first with a number."""
        taken = {
            *dict(self.context.signs),
            *self.paper.model.variables,
            *self.paper.definitions,
            *self.paper.equilibria,
        }
        for name in stems:
            if name not in taken:
                return name
        number = 1
        while f"{stems[0]}{number}" in taken:
            number += 1
        return f"{stems[0]}{number}"


def _fixed_parameters(context: Context) -> Coordinates:
    """The names that a hypothesis sets equal to a number, or to another name."""
    fixed: dict[str, t.Term] = {}
    for part in t.conjuncts(context.relation("stated", "granted")):
        if not isinstance(part, t.Compare) or part.operator != "=":
            continue
        name, value = (t.substitute(side, fixed) for side in (part.left, part.right))
        if isinstance(name, t.Name) and (isinstance(value, t.Name) or t.constant(value) is not None):
            fixed = {other: t.substitute(each, {name.name: value}) for other, each in fixed.items()}
            fixed[name.name] = value
    return fixed


def put(term: t.Term, values: Coordinates) -> t.Term:
    """The term with these values put in. A part that may be undefined is kept, even beside a zero."""
    return lower(term.at(values))


@lru_cache(maxsize=1024)
def proved_unless_refuted(context: Context, goal: t.Relation) -> Proof | None:
    """For a lemma that is only a guess. The costly proofs are tried once a search has met no counterexample."""
    if proof := implied(context, goal):
        return proof
    return None if refutable(context, goal) else implied(context, goal, True)


def assuming_defined(context: Context, relations: Iterable[t.Relation]) -> Context:
    """Adds only the relations that are proved defined, since a hypothesis leaves out the points where it is not."""
    for relation in sorted(relations, key=lambda each: is_transcendental(lower(each))):
        if shown_defined(context, relation, thorough=False):
            context = context.assuming(relation)
    return context
