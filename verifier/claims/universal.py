"""The hypotheses of a theorem on all solutions, some of which must hold at every state of a region.

Such a hypothesis is a condition on the parameters. It is approached from outside by instances: its
consequences at chosen states, and as variables tend to zero or infinity. If the instances conflict,
the theorem is vacuous. A witness must satisfy the hypothesis itself, which is proved at its parameters.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice, product

from verifier.algebra.lowering import domain, lower
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.claims.checks import reported
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.logic import fails_or_undefined, without_not
from verifier.kernel.obligation import Context, Hypothesis, Outcome, Point
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.spoken import printed_size, quoted
from verifier.model.vector_field import System
from verifier.paper import Condition
from verifier.prover.proving import Found, find_point, holds_at, implied, impossibility, sample, search_point
from verifier.results import Check, Verdict
from verifier.theory.asymptotic.invariance import invariant_part, walls_of
from verifier.theory.asymptotic.limits import End
from verifier.theory.dynamics import Coordinates, Dynamics, put
from verifier.theory.instances import Place, consequence, nowhere_equal

_ROUNDS = 10  # of adding an instance, in the search for admissible points; few theorems need more than three
_ROUNDS_FOR_A_WITNESS = 3  # each costs a search, and a theorem has many kinds of witness
_POINTS_IN_A_ROUND, _POINTS = 12, 24
_MOST_PLACES = 700  # five choices for each of four variables, and some orders of limits
_FEW_VARIABLES = 3  # for which more values are tried


@dataclass(frozen=True)
class Instance:
    hypothesis: Hypothesis
    source: str  # the label of the hypothesis on the state
    where: str  # that label with the place: "(4) at `x` → 0"


class Setting:
    """A theorem's hypotheses: `context` on the parameters, and `everywhere` throughout `starts`.

    `starts` is the claim's `region` within the model's state space. The variables in `fixed` are no part of the state.
    """

    def __init__(
        self, scope: Scope, *goals: t.Node, region: Sequence[Condition] = (), fixed: Coordinates | None = None
    ) -> None:
        self.scope = scope = scope.binding(fixed or {})
        self.variables = tuple(x for x in scope.system.variables if x not in scope.state)
        self.state = {x: scope.sign(x) for x in self.variables}
        self.region = t.every(h.relation for h in scope.hypotheses(region))
        self.starts = t.every([self.region, *(h.relation for h in scope.state_space)])
        parts = [replace(h, relation=part) for h in scope.hypotheses() for part in t.conjuncts(h.relation)]
        self.everywhere = [h for h in parts if self.mentions_state(h.relation)]
        on_parameters = [h for h in parts if h not in self.everywhere]
        whole = scope.context(*goals, self.starts, *(h.relation for h in self.everywhere), given=on_parameters)
        self.context = replace(
            whole,
            signs=tuple((name, sign) for name, sign in whole.signs if name not in self.variables),
            hypotheses=tuple(h for h in whole.hypotheses if not self.mentions_state(h.relation)),
        )
        self.instances: list[Instance] = []  # those that have been needed so far

    def mentions_state(self, node: t.Node) -> bool:
        return not set(t.names(node)).isdisjoint(self.variables)

    def narrowed(self, context: Context | None = None) -> Context:
        """The context, or one that extends it, with the instances."""
        context = context or self.context
        return replace(context, hypotheses=(*context.hypotheses, *(each.hypothesis for each in self.instances)))

    @cached_property
    def system(self) -> System:
        """The one for proofs. A conserved total constrains its state, since solving for a variable hides its form."""
        whole = self.scope.system.whole
        if set(whole.space.tallies).isdisjoint(self.variables):
            return whole.without_tallies()
        return whole

    def unreduced(self, tree: t.N) -> t.N:
        """A formula of the claim, in the variables of that system."""
        restored = [x for x in self.scope.system.eliminated if x in self.system.variables]

        def rule(node: t.Node) -> t.Node | None:
            return t.Name(node.name) if isinstance(node, t.Named) and node.name in restored else None

        return t.rewrite(tree, rule)

    def dynamics(self, system: System | None = None) -> Dynamics:
        """Constrained by all that is proved to hold along each solution concerned."""
        system = system or self.system
        # Sample points may meet an instance by chance, and yet a proof needs it.
        shortest = [each.hypothesis for each in self._usual_instances[:1] if each not in self.instances]
        context = self.narrowed()
        dynamics = Dynamics.of(system, replace(context, hypotheses=(*context.hypotheses, *shortest)))
        region = system.space.relation & self.unreduced(self.region)
        kept, _ = invariant_part(dynamics, region)
        constraints: list[t.Relation] = [wall.relation for wall in kept]
        if len(kept) == len(t.conjuncts(without_not(region))):
            constraints += self.throughout
        for condition in dict.fromkeys(each for rate in dynamics.rates for each in domain(rate)):
            # A solution keeps to the states at which the equations have a value.
            if condition.operator != "!=" and dynamics.among(condition) and not implied(dynamics.interior, condition):
                constraints.append(condition)
        return dynamics.constrained(constraints)

    def invariance(self) -> tuple[Proof, ...]:
        """The proof, if one is needed, that solutions keep to those constraints."""
        region = self.system.space.relation & self.unreduced(self.region)
        _, proof = invariant_part(Dynamics.of(self.system, self.narrowed()), region)
        return (proof,) if proof else ()

    @property
    def throughout(self) -> tuple[t.Relation, ...]:
        """The hypotheses on the state, as a proof may use them."""
        return tuple(self.unreduced(h.relation) for h in self.everywhere if h.role != "caution")

    @property
    def equilibria(self) -> tuple[Coordinates, ...]:
        """Those of the paper whose coordinates the context knows."""
        declared = dict(self.context.signs)
        points = (self.system.point(name) for name in self.scope.paper.equilibria)
        return tuple(point for point in points if set(t.names(*point.values())) <= declared.keys())

    def dynamics_at(self, point: Point) -> Dynamics | None:
        """The scope's own system with the parameters of a point, if they are rational."""
        dynamics = Dynamics.of(self.scope.system, Context((), effort=self.scope.effort))
        values = self.numbers(point, *dynamics.rates)
        if values is None:
            return None
        return replace(dynamics, rates=tuple(put(rate, values) for rate in dynamics.rates))

    def numbers(self, point: Point, *trees: t.Node) -> Coordinates | None:
        """The point's values of the names in these formulas, but for the state, if they are all rational."""
        values = {}
        for name in t.names(*trees):
            if name not in self.variables:
                if not isinstance(value := point[name], Fraction):
                    return None
                values[name] = t.term(value)
        return values

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """Parameters at which every hypothesis is proved to hold."""
        for _ in range(_ROUNDS * self.scope.effort if self.everywhere else 0):
            found = sample(self.narrowed(), _POINTS_IN_A_ROUND)
            if not found or not self._add_instance(found):
                break
        else:
            found = sample(self.narrowed(), _POINTS)
        return tuple(point for point in found if self.confirms(point))

    def at_data(self) -> list[Point]:
        """The admissible points whose parameters are one of the paper's data sets."""
        found: list[Point] = []
        for data in self.scope.paper.data.values():
            fixed = self.context.assuming(*(t.Name(name).equals(value) for name, value in data.items()))
            found += filter(self.confirms, sample(fixed, 1, thorough=False))
        return found

    def vacuous(self, name: str, subject: str) -> Check | None:
        """The check, if the hypotheses are proved impossible."""
        if plain := impossibility(self.context):
            return reported(name, subject, self.context, t.TRUE, plain)
        outcome = None if self.points else impossibility(self.narrowed())
        if outcome is None or outcome.verdict is not Verdict.VACUOUS:
            return None
        space = "interior" if self.region == t.TRUE else "region"
        check = reported(name, subject, self.context, t.TRUE, self._in_papers_terms(outcome, space))
        return replace(check, details={"throughout": space})

    def _in_papers_terms(self, outcome: Outcome, space: str) -> Outcome:
        """A conflict among instances, as one among the hypotheses that they come from."""
        instances = {each.hypothesis.label: each for each in self.instances}
        conflict, labels, premises = [], [], []
        for label in outcome.conflict:
            instance = instances.get(label)
            conflict.append(instance.source if instance else label)
            labels.append(instance.where if instance else label)
            if instance:
                relation = instance.hypothesis.relation
                said = "fails" if relation == t.FALSE else f"gives {quoted(relation)}"
                premises.append(Proof(Rule.SUBSTITUTION, f"{instance.where} {said}", "by its sign there"))
        if outcome.proof:
            premises.append(outcome.proof)
        statement = f"no parameters meet the hypotheses throughout the {space}"
        proof = Proof(Rule.CASES, statement, "since they would hold at these states too", premises=tuple(premises))
        what = "these cannot hold together" if len(labels) > 1 else "this cannot hold"
        reason = f"{statement.capitalize()}, since {what}: {'; '.join(labels)}."
        return replace(outcome, conflict=tuple(dict.fromkeys(conflict)), reason=reason, proof=proof)

    def find(self, context: Context, target: t.Relation, thorough: bool = True) -> Point | None:
        """A witness at which `target` holds, for a context that extends this one."""
        for _ in range(_ROUNDS_FOR_A_WITNESS * self.scope.effort):
            points = search_point(self.narrowed(context), target).points
            if thorough and not points:
                points = search_point(self.narrowed(context), target, True).points
            if points and self.confirms(points[0]):
                return points[0]
            if not points or not self._add_instance(points):
                break
        return None

    def confirms(self, point: Point) -> bool:
        """Whether the hypotheses on the state are proved to hold throughout, at these parameters."""
        return all(self._violation(hypothesis, point).proof for hypothesis in self.everywhere)

    @property
    def confirmation(self) -> tuple[str, ...]:
        """The note on that, for a refutation."""
        labels = ", ".join(dict.fromkeys(h.label for h in self.everywhere))
        return (f"At the witness, {labels} is proved to hold at every state concerned.",) if labels else ()

    def state_at(self, point: Point, relation: t.Relation) -> Found:
        """A state that satisfies a relation at these parameters, or a proof that there is none."""
        relation = lower(relation)
        values = self.numbers(point, relation)
        if values is None:
            return Found()
        return find_point(Context(tuple(self.state.items()), effort=self.scope.effort), t.substitute(relation, values))

    def _violation(self, hypothesis: Hypothesis, point: Point) -> Found:
        """At the equilibrium itself a strict inequality may fairly be 0 < 0, so that state is left out."""
        parts = [fails_or_undefined(hypothesis.relation), self.starts]
        if target := self._target:
            parts.append(t.some(t.Name(x).differs(coordinate) for x, coordinate in target.items()))
        return self.state_at(point, t.every(parts))

    @property
    def _target(self) -> Coordinates:
        return {x: coordinate for x, coordinate in self.scope.point.items() if x in self.variables}

    def _add_instance(self, points: Sequence[Point]) -> bool:
        """Adds the instance that rules out the most of these points. False if none is needed or found."""
        best = self._best_usual_instance(points) or self._instance_at_violation(points[0])
        if best:
            self.instances.append(best)
        return best is not None

    def _best_usual_instance(self, points: Sequence[Point]) -> Instance | None:
        best, most = None, 0
        for instance in self._usual_instances:
            relation = instance.hypothesis.relation
            # One that rules out none of the first few is not worth testing on the rest.
            if instance in self.instances or all(holds_at(relation, point) is not False for point in points[:3]):
                continue
            count = sum(holds_at(relation, point) is False for point in points)
            if count > most:
                best, most = instance, count
            if most == len(points):
                break
        return best

    def _instance_at_violation(self, point: Point) -> Instance | None:
        for hypothesis in self.everywhere:
            for state in self._violation(hypothesis, point).points:
                place = {x: t.term(value) for x, value in state.items() if isinstance(value, Fraction)}
                if instance := self._instance(hypothesis, place):
                    return instance
        return None

    @cached_property
    def _usual_instances(self) -> list[Instance]:
        """The shortest first."""
        found: dict[t.Relation, Instance] = {}
        for hypothesis in self.everywhere:
            if instance := self._instance_of_one_sign(hypothesis):
                found[instance.hypothesis.relation] = instance
            for place in islice(self._places(hypothesis), _MOST_PLACES):
                if instance := self._instance(hypothesis, place):
                    found.setdefault(instance.hypothesis.relation, instance)
        return sorted(found.values(), key=lambda each: len(list(t.walk(each.hypothesis.relation))))

    def _instance_of_one_sign(self, hypothesis: Hypothesis) -> Instance | None:
        """A continuous function that is nowhere zero in the interior has one sign there, which is connected."""
        sides = nowhere_equal(hypothesis.relation)
        if sides is None or self.starts != t.TRUE or (self._target and len(self.variables) == 1):
            return None
        options = []
        for relation in (sides[0] < sides[1], sides[0] > sides[1]):
            signed = replace(hypothesis, relation=relation)
            instances = (self._instance(signed, place) for place in islice(self._places(signed), _MOST_PLACES))
            parts = [instance.hypothesis.relation for instance in instances if instance]
            if t.FALSE not in parts:
                options.append(t.every(sorted(dict.fromkeys(parts), key=printed_size)[:_ROUNDS]))
        where = f"{hypothesis.label}, whose sides cannot change their order from one state to another"
        return Instance(Hypothesis(where, t.some(options), hypothesis.role), hypothesis.label, where)

    def _places(self, hypothesis: Hypothesis) -> Iterator[Place]:
        present = [x for x in self.variables if x in t.names(hypothesis.relation, self.starts)]
        for values in product(*(self._values_to_try(x, len(present)) for x in present)):
            place = dict(zip(present, values, strict=True))
            if place != self._target:
                yield place
                if sum(isinstance(value, str) for value in values) > 1:
                    yield dict(reversed(place.items()))

    def _values_to_try(self, x: str, count: int) -> list[t.Term | End]:
        inside = self._target.get(x, t.ZERO)
        if t.constant(inside) == 0:
            inside = t.ONE
        values: list[t.Term | End] = [inside, "0", "∞"]
        for wall in walls_of(Dynamics.of(self.scope.system, self.context), self.starts):
            if wall.relation.left == t.Name(x) and not self.mentions_state(wall.relation.right):
                values.append(wall.relation.right)
        if count <= _FEW_VARIABLES:
            values += [2 * inside, inside / 2]
        return values

    def _instance(self, hypothesis: Hypothesis, place: Place) -> Instance | None:
        signs = dict(self.context.declaring(dict.fromkeys(self.variables, "positive")).signs)
        outside = [~self.starts]
        for x, value in place.items():  # a value that is a formula need not be in the interior
            if isinstance(value, t.Term) and self.state[x] == "positive" and not implied(self.context, value > 0):
                outside.append(t.Not(t.Name(x) > 0))
        with suppress(TooLarge, NowhereDefined):
            relation = consequence(t.some([*outside, hypothesis.relation]), place, signs)
            if relation != t.TRUE and not self.mentions_state(relation):
                where = f"{hypothesis.label} at {_spoken(place, hypothesis.relation)}"
                return Instance(Hypothesis(where, relation, hypothesis.role), hypothesis.label, where)
        return None


def _spoken(place: Place, relation: t.Relation) -> str:
    """Only the variables that the relation mentions."""
    parts = []
    for x, value in place.items():
        if x in t.names(relation):
            parts.append(f"`{x} = {show(value)}`" if isinstance(value, t.Term) else f"`{x}` → {value}")
    return ", ".join(parts)
