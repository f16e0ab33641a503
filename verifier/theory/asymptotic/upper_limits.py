"""Proofs that a function's limit superior is at most a given bound."""

from __future__ import annotations

from collections.abc import Sequence

from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.spoken import quoted
from verifier.prover.proving import implied
from verifier.theory.asymptotic.ceilings import ceilings
from verifier.theory.asymptotic.comparison import eventually_below
from verifier.theory.asymptotic.dissipation import bounds
from verifier.theory.asymptotic.invariance import stays_in_orthant
from verifier.theory.asymptotic.limit_set import limit_set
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
    for block in dict.fromkeys([dynamics.driving(dynamics.among(function)), dynamics]):
        limiting = limit_set(block, bounds(block, (function,)))
        if limiting is None:
            continue
        limiting = with_totals(limiting)
        known = ceilings(limiting, {})
        for other, bound in earlier:
            if set(dynamics.among(other)) <= set(block.variables) and (
                fact := limiting.never_above(other, bound, known)
            ):
                known.append(fact)
        if fact := limiting.never_above(function, limit, known, thorough=True):
            steps = tuple(dict.fromkeys((*premises, *limiting.steps, fact.proof)))
            return Proof(Rule.CASES, statement, "since it is so on every limit set", premises=steps)
        break
    return None
