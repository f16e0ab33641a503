"""An identity or an inequality, point by point."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from verifier.claims.checks import corrected, decide, left_out
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.paper import Claim, Condition, Paper, key
from verifier.paper import readers as r
from verifier.prover.proving import implied
from verifier.results import Check, Verdict


@dataclass(frozen=True, kw_only=True)
class RelationClaim(Claim):
    kind = "relation"
    state_is_free = True
    holds: tuple[Condition, ...] = field(metadata=key(r.many(r.CONDITION, single=True)))

    def checks(self, scope: Scope) -> Iterator[Check]:
        parts = [part for condition in self.holds for part in _parts(scope.paper, condition.tree)]
        for number, part in enumerate(parts, 1):
            yield _check(scope, "holds" if len(parts) == 1 else str(number), part)


_REVERSED: Mapping[str, t.Operator] = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "!=": "="}


def _parts(paper: Paper, relation: t.Relation) -> list[t.Relation]:
    """The conjuncts, with labels opened."""
    if isinstance(relation, t.Label):
        return _parts(paper, paper.conditions[relation.label].tree)
    return [p for part in relation.parts for p in _parts(paper, part)] if isinstance(relation, t.And) else [relation]


def _check(scope: Scope, name: str, printed: t.Relation) -> Check:
    goal = scope.resolve(printed)
    context = scope.context(goal)
    is_equation = isinstance(goal, t.Compare) and goal.operator == "="
    noun = "identity" if is_equation else "inequality" if isinstance(goal, t.Compare) else "condition"
    sides = {"left side": goal.left, "right side": goal.right} if isinstance(goal, t.Compare) else {}
    why = "The two sides differ." if is_equation else f"The {noun} fails at a point where its hypotheses hold."
    check = decide(name, f"the {noun}{scope.where}", context, goal, why, sides)
    check = replace(check, printed=show(printed), notes=left_out(context, goal) if sides else ())
    if check.verdict is not Verdict.REFUTED or not isinstance(goal, t.Compare):
        return check
    if is_equation:
        return _mended(check, scope, context, goal)
    weak = replace(goal, operator="<=" if goal.operator == "<" else ">=")
    for other in [replace(goal, operator=_REVERSED[goal.operator]), *([weak] if goal.operator in "<>" else [])]:
        if implied(context, other):
            return replace(check, correct=show(other))
    return check


def _mended(check: Check, scope: Scope, context: Context, goal: t.Compare) -> Check:
    """The right side is taken as the printed formula, unless only the left one has a small edit."""
    left, right = goal.left, goal.right
    mended = corrected(check, scope, context, right, lambda formula: formula - left, left)
    if not mended.edit and not isinstance(left, t.Name | t.Named):
        other = corrected(check, scope, context, left, lambda formula: formula - right, None)
        if other.correct:
            return replace(other, correct=f"{other.correct} = {show(right)}")
    return replace(mended, correct=mended.correct and f"{show(left)} = {mended.correct}")
