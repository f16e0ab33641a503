"""Proofs that a function's limit superior is at most a given bound."""

from __future__ import annotations

from collections.abc import Sequence

from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.prover.proving import implied
from verifier.theory.asymptotic.ceilings import ceilings
from verifier.theory.asymptotic.comparison import eventually_below
from verifier.theory.asymptotic.dissipation import bounds
from verifier.theory.asymptotic.invariance import stays_in_orthant
from verifier.theory.asymptotic.limit_set import Fact, LimitSet, limit_set
from verifier.theory.asymptotic.totals import with_totals
from verifier.theory.dynamics import Dynamics


def upper_limit(
    dynamics: Dynamics, function: t.Term, limit: t.Term, earlier: Sequence[tuple[t.Term, t.Term]] = ()
) -> Proof | None:
    """`earlier` are other functions with their limits, which are used if they are proved in turn."""
    statement = f"the limit superior of {quoted(function)} is at most {quoted(limit, 'the bound')}"
    premises = []
    if dynamics.orthant:
        if (orthant := stays_in_orthant(dynamics)) is None:
            return None
        premises.append(orthant)
    if always := implied(dynamics.closure, function <= limit):
        return Proof(Rule.CASES, statement, "since no state is above it", premises=(*premises, always))
    if proof := eventually_below(dynamics, function, limit):
        return Proof(proof.rule, statement, proof.reason, premises=(*premises, *proof.premises))
    # Only the variables that drive the function matter, so the others need not be bounded.
    for block in (dynamics.driving(dynamics.among(function)), dynamics):
        if limiting := limit_set(block, bounds(block, (function,))):
            limiting = with_totals(limiting)
            fact = limiting.never_above(function, limit, _known(limiting, earlier), thorough=True)
            if fact is None:
                return None
            steps = tuple(dict.fromkeys((*premises, *limiting.steps, fact.proof)))
            return Proof(Rule.CASES, statement, "since it is so on every limit set", premises=steps)
    return None


def _known(limit: LimitSet, earlier: Sequence[tuple[t.Term, t.Term]]) -> list[Fact]:
    dynamics = limit.original
    known = ceilings(limit, {})
    change = dynamics.simplified(t.total(dynamics.rates))
    if change != t.ZERO and (falling := implied(dynamics.closure, change <= 0)):
        statement = f"the total never increases, so that {quoted(change.equals(0))} on the limit set"
        known.append(Fact(change.equals(0), by_theorem("LaSalle's invariance principle", statement, falling)))
    for function, bound in earlier:
        if dynamics.knows(function) and (fact := limit.never_above(function, bound, known)):
            known.append(fact)
    return known
