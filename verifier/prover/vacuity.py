"""Shows that hypotheses cannot hold together, and finds the few that conflict.

They are first taken all at once. If that decides nothing, each in turn is made a goal, to be proved false from the
others by every method that a goal would get.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from verifier.algebra.lowering import NEGATIVE, POSITIVE
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.logic import defined, without_not
from verifier.kernel.obligation import Context, Found, Hypothesis, Outcome, Point
from verifier.kernel.proof import Proof, Rule, abridged
from verifier.kernel.verdict import Verdict
from verifier.prover.decision import Decision
from verifier.prover.definedness import is_entry
from verifier.prover.lemmas import from_its_parts, lemma_result, one_by_one
from verifier.prover.sampling import holds_at, quick_satisfiability, satisfiability, several_points, signs_at

_MOST_SUSPECTS = 3  # the hypotheses of a conflict are all equally false from the others, so a few are enough


def is_impossible(context: Context) -> Proof | None:
    """A proof that the context has no admissible point."""
    return _contradiction(context).proof


@lru_cache(maxsize=512)
def evidently_impossible(context: Context) -> Proof | None:
    """As `is_impossible`, by cheap steps alone."""
    return Decision(context, t.TRUE, lemma=True).run(thorough=False).proof


def _contradiction(context: Context) -> Found:
    found = satisfiability(context)
    return found if found.points or found.proof else _one_from_the_others(context)


@lru_cache(maxsize=256)
def _one_from_the_others(context: Context) -> Found:
    for hypothesis, others, denial in islice(_suspects(context), _MOST_SUSPECTS * context.effort):
        found = from_its_parts(others, denial)
        if not found.proof:
            found = lemma_result(others, denial, True)
        if found.proof:
            named = hypothesis.label or spoken.quoted(hypothesis.relation)
            reason = f"since the others contradict {named}"
            return replace(found, proof=Proof(Rule.CASES, spoken.never(t.TRUE), reason, premises=(found.proof,)))
    return Found()


def _suspects(context: Context) -> Iterator[tuple[Hypothesis, Context, t.Relation]]:
    """Each hypothesis that fails at every sample point of the others: those others, and what holds there instead."""
    parts = [each for each in one_by_one(context) if each.role != "caution"]
    last_first = parts[::-1]
    for suspect in sorted(last_first, key=_is_plain):
        others = replace(context, hypotheses=tuple(each for each in parts if each is not suspect))
        points = quick_satisfiability(others).points
        if points and not any(holds_at(suspect.relation, point) for point in (*points, *several_points(others))):
            yield suspect, others, _denial(suspect.relation, points)


def _is_plain(hypothesis: Hypothesis) -> bool:
    """The hypotheses on a Jacobian are the likely ones, and the ones for which a goal has more methods."""
    return not any(map(is_entry, t.walk(hypothesis.relation)))


def _denial(relation: t.Relation, points: Sequence[Point]) -> t.Relation:
    """An equation is best denied by the sign that the difference of its sides is seen to have."""
    if isinstance(relation, t.Compare) and relation.operator == "=":
        seen = signs_at(relation.left - relation.right, points)
        if seen in (POSITIVE, NEGATIVE):
            return t.Compare(relation.left, ">" if seen == POSITIVE else "<", relation.right)
    return without_not(~relation)


def impossibility(context: Context) -> Outcome | None:
    """The outcome of any claim in a context that is proved to have no admissible point."""
    return _impossibility(context) if is_impossible(context) else None


@lru_cache(maxsize=256)
def _impossibility(context: Context) -> Outcome:
    core, found = _smallest_conflict(context)
    conflict = tuple(dict.fromkeys(hypothesis.label for hypothesis in core if hypothesis.label))
    labels = "; ".join(conflict)
    if any(hypothesis.role == "granted" for hypothesis in core):
        reason = f"A fair reading leaves no point to judge, since these never hold together: {labels}."
        return Outcome(Verdict.UNDECIDED, "no admissible point", conflict=conflict, reason=reason)
    all_defined = defined(*(hypothesis.relation for hypothesis in core))
    if all_defined != t.TRUE and is_impossible(Context(context.signs).assuming(all_defined)):
        reason = f"A formula in the hypotheses is undefined everywhere: {labels}."
        return Outcome(Verdict.UNDECIDED, "undefined", reason=reason)
    reason = f"These cannot hold together: {labels}." if len(conflict) > 1 else f"This can never hold: {labels}."
    proof = abridged(found.proof) if found.proof else None
    return Outcome(Verdict.VACUOUS, found.method, conflict=conflict, reason=reason, proof=proof)


def _smallest_conflict(context: Context) -> tuple[list[Hypothesis], Found]:
    """Each hypothesis is left out if the rest are still proved impossible. Those that are not the paper's go first."""
    core = [hypothesis for hypothesis in context.hypotheses if hypothesis.role != "caution"]
    found = _contradiction(context)
    last_first = core[::-1]
    for hypothesis in sorted(last_first, key=lambda hypothesis: hypothesis.role == "stated"):
        rest = [other for other in core if other is not hypothesis]
        smaller = _contradiction(replace(context, hypotheses=tuple(rest)))
        if smaller.proof:
            core, found = rest, smaller
    return core, found
