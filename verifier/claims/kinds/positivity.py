"""Solutions stay in the orthant, by Nagumo's condition on each face."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from verifier.claims.checks import decide, proved, refuted
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.kernel.proof import by_theorem
from verifier.model.state_space import closure
from verifier.paper import Paper
from verifier.results import Check, Verdict
from verifier.theory.asymptotic.invariance import NAGUMO, Approach, approaches, stays_nonnegative
from verifier.theory.dynamics import Dynamics, put

_TINY = t.term(Fraction(1, 10**12))  # a value beside a face on which the equation itself has none


@dataclass(frozen=True, kw_only=True)
class Positivity(Kind):
    kind = "positivity"
    about = "Solutions that start in the orthant stay in it."
    is_theorem = state_is_free = True

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if paper.model.domain == "real":
            yield "a positivity claim needs a model whose domain is the orthant"

    def checks(self, scope: Scope) -> Iterator[Check]:
        # A hypothesis on the state says where solutions start, and need not hold everywhere.
        variables = set(scope.paper.model.variables)
        starts = [each for each in self.given if not variables.isdisjoint(t.names(scope.paper.expand(each.tree)))]
        general = replace(self, given=tuple(each for each in self.given if each not in starts))
        whole = Scope(scope.paper, general, scope.effort).about(scope.system.whole)
        setting = Setting(whole, region=starts)
        dynamics = setting.dynamics(whole.system)
        for x in dynamics.variables:
            subject = f"the claim that `{x}` stays non-negative"
            yield setting.vacuous(x, subject) or _on_face(setting, dynamics, x, subject)

    def statement(self) -> str:
        return "solutions stay non-negative"


def _on_face(setting: Setting, dynamics: Dynamics, x: str, subject: str) -> Check:
    if inward := stays_nonnegative(dynamics, x):
        needed = () if stays_nonnegative(dynamics.unconstrained(), x) else setting.invariance()
        proof = by_theorem(NAGUMO, f"`{x}` stays non-negative", *needed, inward)
        return proved(x, subject, dynamics.context, NAGUMO, proof=proof)
    checks = [_in_case(setting, dynamics, x, subject, case) for case in approaches(dynamics, x)]
    worst = min(checks, key=lambda check: check.verdict.rank)
    if worst.verdict in (Verdict.PROVED, Verdict.VACUOUS):
        reason = "No solution leaves the orthant straight from the states assumed, but solutions can leave those."
        return Check(x, Verdict.UNDECIDED, "no method applies", subject=subject, reason=reason)
    return worst


def _in_case(setting: Setting, dynamics: Dynamics, x: str, subject: str, case: Approach) -> Check:
    """A witness must lie beside a state from which solutions may start."""
    beside = t.substitute(closure(setting.starts), {x: t.ZERO})
    context = case.context.assuming(beside, label="the states assumed")
    if not case.is_limit:
        why = f"Where `{x} = 0`, the equation for `{x}` can be negative, so a solution leaves the orthant."
        return decide(x, subject, context, case.rate >= 0, why, {"right side": case.rate})
    falling = (case.rate < 0) & (put(dynamics.rate(x), {x: _TINY}) < 0)
    if (point := setting.find(context, falling)) is not None:
        why = f"As `{x}` falls to zero its rate can stay below a negative number, so a solution leaves the orthant."
        return refuted(x, subject, context, falling, point, why, {"rate at 1e-12": put(dynamics.rate(x), {x: _TINY})})
    reason = f"The equation for `{x}` has no value where `{x} = 0`, and the sign of its limit there was not decided."
    return Check(x, Verdict.UNDECIDED, "no method applies", subject=subject, reason=reason)
