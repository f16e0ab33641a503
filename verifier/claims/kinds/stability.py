"""Local stability by linearisation, at hyperbolic points (Perko, Differential Equations and Dynamical Systems, 2.9)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.claims.checks import (
    reported,
    spectrum,
)
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Derivations
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.paper import Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.prover.proving import prove
from verifier.results import Check, ClaimResult, Verdict
from verifier.theory.local import hurwitz


@dataclass(frozen=True, kw_only=True)
class Stability(Kind):
    kind = "stability"
    about = "Local stability."
    needs_point = is_theorem = True
    is_: str = field(
        metadata=key(r.choice("type", ("stable", "unstable", "saddle")), about="The equilibrium's type.", spelled="is")
    )
    iff: bool = field(metadata=key(r.FLAG, False, about="The hypotheses are necessary too."))

    def checks(self, scope: Scope) -> Iterator[Check]:
        matrix = scope.jacobian
        stable = hurwitz.stable(matrix)
        quality = {"stable": stable, "unstable": ~stable, "saddle": hurwitz.saddle(matrix)}[self.is_]
        what = f"`{self.at}` is {'a saddle' if self.is_ == 'saddle' else self.is_}"
        why = f"The conditions can hold while {what.replace(' is ', ' is not ')}."
        yield _at_hyperbolic_points("if", f"the claim that {what}", scope, scope.context(quality), quality, why)
        if self.iff:
            given = t.every(h.relation for h in scope.hypotheses())
            why = f"The conditions are not necessary: {what} at a point where they fail."
            subject = f"the claim that {what} only under the conditions"
            context = scope.context(quality, given, given=())
            yield _at_hyperbolic_points("only if", subject, scope, context, ~quality | given, why)

    def statement(self) -> str:
        quality = {"stable": "locally stable", "unstable": "unstable", "saddle": "a saddle"}[self.is_]
        return f"`{self.at}` is {quality}"

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        entry: dict[str, Any] = entry_of(self) | {"uses": []}
        for theorem in fresh.stability(self.at or ""):
            yield fresh.candidate(theorem, entry, "It is derived afresh from the model.")
        if any(check.name == "only if" and check.verdict.is_finding for check in result.checks):
            yield Candidate([entry | {"iff": False}], "The conditions are not necessary.", provisional=True)


def _at_hyperbolic_points(name: str, subject: str, scope: Scope, context: Context, goal: t.Relation, why: str) -> Check:
    """A witness must be hyperbolic. The proof leaves out the other points only if it needs to, as that is costly."""
    polynomials = hurwitz.factors(scope.jacobian)
    careful = context.assuming(t.every(map(hurwitz.surely_hyperbolic, polynomials)), role="caution")
    outcome = prove(careful, goal)
    if outcome.verdict in (Verdict.SUPPORTED, Verdict.UNDECIDED):
        granted = t.every(map(hurwitz.perhaps_hyperbolic, polynomials))
        second = prove(careful.assuming(granted, label=f"`{scope.claim.at}` is hyperbolic"), goal)
        outcome = second if second.verdict in (Verdict.PROVED, Verdict.UNDECIDED) else outcome
    check = reported(name, subject, careful, goal, outcome, why)
    if outcome.verdict is Verdict.REFUTED:
        return replace(check, values={"eigenvalues": spectrum(scope.jacobian, outcome.witness)})
    return replace(check, method=f"Routh–Hurwitz, {check.method}") if outcome.verdict is Verdict.PROVED else check
