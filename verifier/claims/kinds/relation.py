"""An identity or an inequality, point by point."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.claims.checks import corrected, decide, left_out
from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.paper import Condition, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import SHORT, hypotheses, listed, named
from verifier.prover.proving import implied
from verifier.results import Check, Verdict


@dataclass(frozen=True, kw_only=True)
class RelationClaim(Kind):
    kind = "relation"
    about = "An identity or inequality holds."
    state_is_free = True
    holds: tuple[Condition, ...] = field(
        metadata=key(r.many(r.CONDITION, single=True), about="A relation, a label, or a list of them.")
    )

    def checks(self, scope: Scope) -> Iterator[Check]:
        parts = [part for condition in self.holds for part in _parts(scope.paper, condition.tree)]
        for number, part in enumerate(parts, 1):
            yield _check(scope, "holds" if len(parts) == 1 else str(number), part)

    def statement(self) -> str:
        trees = [condition.tree for condition in self.holds]
        if len(text := listed(hypotheses(self.holds))) <= SHORT:
            return ("" if "`" in text else "condition ") + text + self.at_point
        comparisons = [node for node in t.walk(*trees) if isinstance(node, t.Compare)]
        if comparisons and all(node.operator == "=" for node in comparisons):
            if all(isinstance(node.left, t.Name) for node in comparisons) and len(comparisons) <= 4:
                plural = "s" * (len(comparisons) > 1)
                return f"the formula{plural} for {named(show(node.left) for node in comparisons)}{self.at_point}"
            return ("an identity" if len(comparisons) == 1 else "a set of identities") + self.at_point
        return ("an inequality" if len(comparisons) == 1 else "a set of inequalities") + self.at_point

    def is_misprint(self, check: Check) -> bool:
        """Only an identity has a right formula."""
        return check.printed is not None and not any(sign in check.printed for sign in "<>!")

    def slot(self, entry: dict[str, Any], check: Check) -> Slot | None:
        return entry["holds"], 0 if check.name == "holds" else int(check.name) - 1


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
