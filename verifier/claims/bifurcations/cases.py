"""A goal that takes another form in each of several cases, as a normal form does with each choice of its pivot."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from verifier.claims.checks import reported
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Outcome, Point
from verifier.kernel.proof import Proof, Rule
from verifier.prover.proving import find_point, impossibility, prove, sample, shown_defined, unproved
from verifier.results import Check, Verdict


def decide_by_cases(
    name: str, subject: str, context: Context, cases: Sequence[tuple[t.Relation, t.Relation]]
) -> tuple[Check, Point | None]:
    """Each case is a guard, and a goal that need only be defined under it. The witness comes with the check."""
    if impossible := impossibility(context):
        return reported(name, subject, context, t.TRUE, impossible), None
    outcomes = []
    for guard, goal in cases:
        guarded = context.assuming(guard, label="the critical eigenvalues are simple")
        outcome = prove(guarded, goal) if sample(guarded) else _without_samples(guarded, goal)
        if outcome.verdict is Verdict.REFUTED:
            return reported(name, subject, guarded, goal, outcome), outcome.witness
        outcomes.append(outcome)
    return reported(name, subject, context, t.TRUE, _together(outcomes)), None


def _without_samples(context: Context, goal: t.Relation) -> Outcome:
    """A case may be empty, and is then no obstacle to a proof."""
    found = find_point(context, ~goal)
    if found.points:
        return Outcome(Verdict.REFUTED, "exact witness", found.points[0])
    if found.proof and shown_defined(context, goal):
        return Outcome(Verdict.PROVED, found.method, proof=found.proof)
    return unproved(0)


def _together(outcomes: Sequence[Outcome]) -> Outcome:
    samples = sum(outcome.samples for outcome in outcomes)
    if not samples:
        reason = "Not decided: no critical point was found at which the normal form applies."
        default = Outcome(Verdict.UNDECIDED, "no admissible point found", reason=reason)
        return next((outcome for outcome in outcomes if outcome.method == "undefined"), default)
    if any(outcome.verdict is not Verdict.PROVED for outcome in outcomes):
        return unproved(samples, how="the coefficient was evaluated")
    if len(outcomes) == 1:
        return outcomes[0]
    proofs = tuple(outcome.proof for outcome in outcomes if outcome.proof)
    proof = Proof(Rule.CASES, "it holds at every simple critical point", "in each case", premises=proofs)
    return replace(outcomes[0], samples=samples, proof=proof)
