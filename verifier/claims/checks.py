"""From an obligation to a `Check`: the verdict, and for a refutation its witness, values and correction."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from verifier.algebra.exact import Inconclusive, Undefined, approximate
from verifier.algebra.lowering import domain, lower
from verifier.algebra.matrices import Matrix
from verifier.claims.scope import visible_names
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.logic import OPPOSITE
from verifier.kernel.obligation import Context, Outcome, Point, Side
from verifier.kernel.proof import Proof, by_theorem
from verifier.kernel.recheck import Evaluator
from verifier.kernel.replay import replay
from verifier.prover.proving import implied_where_defined, impossibility, prove, sample, unproved
from verifier.results import Check, Verdict

FAULTY_ENCODING = "not as encoded"  # the method of an undecided check that is about the claims file, not the paper
_ROUNDING_ERROR = 1e-12  # of eigenvalues in floating point, relative to the largest


def decide(
    name: str,
    subject: str,
    context: Context,
    goal: t.Relation,
    why: str,
    values: Mapping[str, t.Term] | None = None,
    side: Side | None = None,
    *,
    owed: Sequence[t.Node] = (),
) -> Check:
    """`why` is the reason to give, and `values` the quantities to show, if there is a witness.

    `owed` is what the checker itself computed, which proves and refutes nothing where it is undefined.
    """
    return reported(name, subject, context, goal, prove(context, goal, side, owed=owed), why, values)


def reported(
    name: str,
    subject: str,
    context: Context,
    goal: t.Relation,
    outcome: Outcome,
    why: str = "",
    values: Mapping[str, t.Term] | None = None,
) -> Check:
    check = Check(name, outcome.verdict, outcome.method, subject=subject, reason=outcome.reason)
    if outcome.verdict is not Verdict.REFUTED:
        return replace(check, samples=outcome.samples, conflict=outcome.conflict, proof=outcome.proof)
    return replace(
        check,
        reason=why,
        witness=spoken.witness(outcome.witness),
        values=evaluated(values or {}, outcome.witness),
        replay=replay(context, negation(goal), outcome.witness),
    )


def negation(goal: t.Relation) -> t.Relation:
    if goal == t.FALSE:
        return t.TRUE
    return goal.part if isinstance(goal, t.Not) else ~goal


def evaluated(quantities: Mapping[str, t.Term], point: Point) -> dict[str, str]:
    evaluator, found = Evaluator(point), {}
    for label, term in quantities.items():
        with suppress(Undefined, Inconclusive):
            found[label] = spoken.briefly(evaluator.value(term))
    return found


def left_out(context: Context, printed: t.Node) -> tuple[str, ...]:
    """A note on the admissible points at which a printed formula may have no value."""
    opaque = {named: t.Name(named.name) for named in visible_names(printed) if named.role != "abbreviation"}
    meanings = {name.name: named for named, name in opaque.items()}
    gaps = []
    for condition in domain(t.rewrite(printed, opaque.get)):
        if not implied_where_defined(context, lower(t.substitute(condition, meanings))):
            gaps.append(f"`{show(replace(condition, operator=OPPOSITE[condition.operator]))}`")
    if not gaps:
        return ()
    return (f"The formula is undefined where {' or '.join(gaps)}, so any such point is left out.",)


def refuted(
    name: str,
    subject: str,
    context: Context,
    failing: t.Relation,
    point: Point,
    why: str,
    values: Mapping[str, t.Term] | None = None,
) -> Check:
    """For a witness that has been confirmed to satisfy the context and `failing`."""
    goal = t.FALSE if failing == t.TRUE else ~failing
    return reported(name, subject, context, goal, Outcome(Verdict.REFUTED, "exact witness", point), why, values)


def proved(
    name: str,
    subject: str,
    context: Context,
    method: str,
    points: Sequence[Point] | None = None,
    *,
    proof: Proof | None = None,
) -> Check:
    """For a proof that holds throughout the context. It counts only if the hypotheses are seen to be satisfiable."""
    count = len(sample(context) if points is None else points)
    outcome = unproved(0, conditional=True)
    if count:
        outcome = Outcome(Verdict.PROVED, method, samples=count, proof=proof)
    return reported(name, subject, context, t.TRUE, impossibility(context) or outcome)


def deduced(check: Check, theorem: str, statement: str, *premises: Proof, formulas: tuple[str, ...] = ()) -> Check:
    """A proved check whose `statement` follows by a named theorem from `premises` and from what the check proved.

    Any other check is returned as it is.
    """
    if check.verdict is not Verdict.PROVED:
        return check
    if check.proof is not None:
        premises = (*premises, check.proof)
    return replace(check, proof=by_theorem(theorem, statement, *premises, formulas=formulas))


def spectrum(matrix: Matrix, point: Point) -> str:
    """The eigenvalues at a point, to show."""
    evaluator = Evaluator(point)
    try:
        entries = [[approximate(evaluator.value(entry)) for entry in row] for row in matrix]
    except (Undefined, Inconclusive):
        return "undefined"
    values = np.linalg.eigvals(np.array(entries))
    noise = np.abs(values).max() * _ROUNDING_ERROR

    def cleaned(part: float) -> float:
        return part if abs(part) > noise else 0.0

    shown = []
    for real, imaginary in sorted((cleaned(z.real), cleaned(z.imag)) for z in values):
        if imaginary > 0:
            shown.append(f"{real:.4g} ± {imaginary:.4g}i")
        elif imaginary == 0:
            shown.append(f"{real:.4g}")
    return "≈ " + ", ".join(shown)
