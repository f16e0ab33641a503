"""Hypotheses that a theorem needs at every state of a region.

Such a hypothesis is a condition on the parameters. It is approached from outside by instances: its
consequences at chosen states, and as variables tend to zero or infinity. If the instances conflict,
the theorem is vacuous. A witness must satisfy the hypothesis itself, which is proved at its parameters.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product
from typing import TypeAlias

from verifier.algebra.field import Field
from verifier.algebra.lowering import ANY, NEGATIVE, OF_OPERATOR, POSITIVE, domain, is_transcendental, lower
from verifier.algebra.polynomials import Poly, TooLarge, coefficients, evident, used
from verifier.algebra.ratios import NowhereDefined
from verifier.claims.checks import reported
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Hypothesis, Outcome, Point
from verifier.paper import Condition
from verifier.prover.attack import Result
from verifier.prover.proving import find, holds_at, hunt, impossibility, sample
from verifier.results import Check, Verdict
from verifier.theory.dynamics import Dynamics
from verifier.theory.equilibria.faces import numbers

State: TypeAlias = Mapping[str, "t.Term | str"]  # a value, or one of the two limits
SMALL, LARGE = "0", "∞"
_ROUNDS = 10
_MOST_STATES = 700
_OPERATORS = {signs: operator for operator, signs in OF_OPERATOR.items()}


@dataclass(frozen=True)
class Instance:
    hypothesis: Hypothesis
    where: str


class Setting:
    """A theorem's hypotheses: `context` on the parameters, and `everywhere` throughout `region`."""

    def __init__(self, scope: Scope, *goals: t.Node, region: Sequence[Condition] = ()) -> None:
        self.scope = scope = scope.binding({})
        self.variables = scope.system.variables
        parts = [replace(h, relation=part) for h in scope.hypotheses() for part in t.conjuncts(h.relation)]
        self.region = t.every(h.relation for h in scope.hypotheses(region))
        self.everywhere = [h for h in parts if self.mentions_state(h.relation)]
        fixed = [h for h in parts if h not in self.everywhere]
        whole = scope.context(*goals, self.region, *(h.relation for h in self.everywhere), given=fixed)
        self.context = replace(
            whole,
            signs=tuple(each for each in whole.signs if each[0] not in self.variables),
            hypotheses=tuple(h for h in whole.hypotheses if not self.mentions_state(h.relation)),
        )
        self.state = {x: scope.sign(x) for x in self.variables}
        self.learnt: list[Instance] = []

    def mentions_state(self, node: t.Node) -> bool:
        return not set(t.names(node)).isdisjoint(self.variables)

    def narrowed(self, context: Context) -> Context:
        return replace(context, hypotheses=(*context.hypotheses, *(each.hypothesis for each in self.learnt)))

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """Parameters at which every hypothesis is proved to hold."""
        for _ in range(_ROUNDS * self.scope.effort if self.everywhere else 0):
            found = sample(self.narrowed(self.context), 12)
            if not found or not self._learn(found):
                break
        else:
            found = sample(self.narrowed(self.context), 24)
        return tuple(point for point in found if self.confirms(point))

    def at_data(self) -> list[Point]:
        """The admissible points whose parameters are one of the paper's data sets."""
        found: list[Point] = []
        for data in self.scope.paper.data.values():
            fixed = self.context.assuming(*(t.Name(name).equals(value) for name, value in data.items()))
            found += filter(self.confirms, sample(fixed, 1, thorough=False))
        return found

    def dynamics(self) -> Dynamics:
        return Dynamics.of(self.scope.system, self.narrowed(self.context))

    def vacuous(self, name: str, subject: str) -> Check | None:
        outcome = self.vacuity()
        return reported(name, subject, self.context, t.TRUE, outcome) if outcome else None

    def vacuity(self) -> Outcome | None:
        """The verdict if the hypotheses are proved impossible."""
        if plain := impossibility(self.context):
            return plain
        outcome = None if self.points else impossibility(self.narrowed(self.context))
        if outcome is None or outcome.verdict is not Verdict.VACUOUS:
            return None
        places = {each.hypothesis.label: each for each in self.learnt}
        labels = [places[label].where if label in places else label for label in outcome.conflict]
        conflict = tuple(dict.fromkeys(label.split(" [")[0] for label in outcome.conflict))
        space = "region" if self.region != t.TRUE else "interior"
        what = "these cannot hold together" if len(labels) > 1 else "this cannot hold"
        reason = f"No parameters meet the hypotheses throughout the {space}, since {what}: {'; '.join(labels)}."
        return replace(outcome, conflict=conflict, reason=reason)

    def find(self, context: Context, target: t.Relation, thorough: bool = True) -> Result:
        """A witness, as the prover's `hunt` finds it, for a context that extends this one."""
        for _ in range(_ROUNDS // 3 * self.scope.effort):
            result = hunt(self.narrowed(context), target)
            if thorough and not result.points:
                result = hunt(self.narrowed(context), target, True)
            if not result.points or self.confirms(result.points[0]):
                return result
            if not self._learn(result.points):
                break
        return Result()

    def confirms(self, point: Point) -> bool:
        return all(self._violation(h, point).proof for h in self.everywhere)

    def at(self, point: Point, relation: t.Relation) -> Result:
        """A state that satisfies a relation at these parameters, or a proof that there is none."""
        relation = lower(relation)
        values = numbers({name: point[name] for name in t.names(relation) if name not in self.variables})
        if values is None:
            return Result()
        return find(Context(tuple(self.state.items()), effort=self.scope.effort), t.substitute(relation, values))

    def _violation(self, hypothesis: Hypothesis, point: Point) -> Result:
        elsewhere = t.some(t.Name(x).differs(c) for x, c in self.scope.point.items()) if self.scope.point else t.TRUE
        return self.at(point, t.every([~hypothesis.relation, self.region, elsewhere]))

    def _learn(self, points: Sequence[Point]) -> bool:
        """Add the instance that rules out the most of these points. False if none is needed or found."""
        best, most = None, 0
        for instance in self._instances:
            relation = instance.hypothesis.relation
            if instance not in self.learnt and False in (holds_at(relation, p) for p in points[:3]):
                count = sum(holds_at(relation, p) is False for p in points)
                best, most = (instance, count) if count > most else (best, most)
                if most == len(points):
                    break
        for hypothesis, point in product(self.everywhere, points[:1]) if best is None else ():
            for state in self._violation(hypothesis, point).points:
                best = best or self._instance(hypothesis, numbers(state) or {})
        self.learnt += [best] if best else []
        return best is not None

    @cached_property
    def _instances(self) -> list[Instance]:
        found: dict[t.Relation, Instance] = {}
        for hypothesis in self.everywhere:
            for state in islice(self._states(hypothesis), _MOST_STATES):
                if instance := self._instance(hypothesis, state):
                    found.setdefault(instance.hypothesis.relation, instance)
        return sorted(found.values(), key=lambda each: sum(1 for _ in t.walk(each.hypothesis.relation)))

    def _states(self, hypothesis: Hypothesis) -> Iterator[State]:
        present = [x for x in self.variables if x in t.names(hypothesis.relation, self.region)]
        options: list[list[t.Term | str]] = []
        for x in present:
            coordinate = self.scope.point.get(x, t.ZERO)
            inside = coordinate if t.constant(coordinate) != 0 else t.ONE
            options.append([inside, SMALL, LARGE, *(2 * inside, inside / 2)[: 2 * (len(present) < 4)]])
        for values in product(*options):
            state = dict(zip(present, values, strict=True))
            if state != self.scope.point:  # at the equilibrium itself a strict inequality may fairly be 0 < 0
                yield state
                if sum(isinstance(value, str) for value in values) > 1:
                    yield dict(reversed(state.items()))

    def _instance(self, hypothesis: Hypothesis, state: State) -> Instance | None:
        with suppress(TooLarge, NowhereDefined):
            relation = _Limit(self, state).weakened(t.some([~self.region, hypothesis.relation]), True)
            if relation != t.TRUE and not self.mentions_state(relation):
                seen = {x: value for x, value in state.items() if x in t.names(hypothesis.relation)}
                places = [f"`{x}` → {v}" if isinstance(v, str) else f"`{x} = {show(v)}`" for x, v in seen.items()]
                where = f"{hypothesis.label} at {', '.join(places)}"
                return Instance(Hypothesis(f"{hypothesis.label} [{where}]", relation), where)
        return None


class _Limit:
    """Consequences, free of the state and defined everywhere, of a relation that holds at or towards a state."""

    def __init__(self, setting: Setting, state: State) -> None:
        self.values = {x: value for x, value in state.items() if isinstance(value, t.Term)}
        self.limits = {x: value for x, value in state.items() if isinstance(value, str)}
        self.signs = dict(setting.context.declaring(dict.fromkeys(setting.variables, "positive")).signs)

    def weakened(self, relation: t.Relation, truth: bool) -> t.Relation:
        match relation:
            case t.Not(part):
                return self.weakened(part, not truth)
            case t.And(parts) | t.Or(parts):
                each = [self.weakened(part, truth) for part in parts]
                if isinstance(relation, t.And) == truth:
                    return t.FALSE if t.FALSE in each else t.every(each)
                return t.TRUE if t.TRUE in each else t.some(each)
            case t.Compare(left, operator, right):
                wanted = OF_OPERATOR[operator] if truth else ANY - OF_OPERATOR[operator]
                return self._compared(t.substitute(lower(left - right), self.values), wanted)
        raise TypeError(relation)

    def _compared(self, term: t.Term, wanted: frozenset[int]) -> t.Relation:
        field = Field(self.signs, is_transcendental(term))
        value = field(term)
        if {field.index[x] for x in self.limits} & field.frozen() and not value.top.is_zero():
            live = {i for poly in (value.top, value.bottom) for i in used(poly)}
            if any(i >= len(field.names) for i in live):
                return t.TRUE
        escapes: list[t.Relation] = []
        for condition in domain(term):
            guard = field(condition.left)
            sign = self._leading(field, guard.top) * self._leading(field, guard.bottom)
            if not evident(sign, field.kinds) <= OF_OPERATOR[condition.operator]:
                if condition.operator == ">" or is_transcendental(field.term(sign)):
                    return t.TRUE
                escapes.append(field.term(sign).equals(0) if condition.operator == "!=" else field.term(sign) <= 0)
        poly = self._leading(field, value.top)
        if len({field.index[x] for x in self.limits} & {*used(value.top), *used(value.bottom)}):
            wanted |= {0}
        below = self._leading(field, value.bottom)
        poly = (
            poly
            if evident(below, field.kinds) == POSITIVE
            else -poly
            if evident(below, field.kinds) == NEGATIVE
            else poly * below
        )
        if (possible := evident(poly, field.kinds)) <= wanted:
            return t.TRUE
        if not possible & wanted:
            return t.some(escapes)
        written = t.rewrite(field.factored(field.whole(poly)), _total_root if escapes else lambda _: None)
        return t.some([t.Compare(written, _OPERATORS[wanted], t.ZERO), *escapes])  # type: ignore[arg-type]

    def _leading(self, field: Field, poly: Poly) -> Poly:
        for x, limit in self.limits.items():
            parts = [part for part in coefficients(poly, field.index[x]) if not part.is_zero()] or [poly]
            poly = parts[0] if limit == SMALL else parts[-1]
        return poly


def _total_root(node: t.Node) -> t.Node | None:
    """A square root that is defined everywhere, for use beside the alternative that its radicand is negative."""
    if isinstance(node, t.Call) and node.function == "sqrt":
        return t.Call("sqrt", (t.Call("abs", node.arguments),))
    return None
