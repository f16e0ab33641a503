"""Every solution from the interior, or from a region, converges to the equilibrium.

It is proved by a Lyapunov function: the paper's, or one found here. A function that fails proves
nothing either way. It is refuted by another attractor, or by the equilibrium's own instability.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from verifier.claims.checks import (
    decide,
    proved,
    reported,
)
from verifier.claims.kind import Kind
from verifier.claims.kinds.lyapunov import Lyapunov
from verifier.claims.repairs.candidate import Candidate, Derivations
from verifier.claims.rivals import rival_cycle, rival_equilibrium
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.formula import show
from verifier.formula import terms as t
from verifier.paper import Condition, Formula, Paper, key
from verifier.paper import readers as r
from verifier.prover.proving import evidently_impossible, unproved
from verifier.results import Check, ClaimResult
from verifier.theory.asymptotic.planar import converges_in_the_plane
from verifier.theory.lyapunov import volterra
from verifier.theory.lyapunov.lasalle import converges


@dataclass(frozen=True, kw_only=True)
class GlobalStability(Kind):
    kind = "global_stability"
    about = "Every solution from the interior converges."
    repaired_if_unproved = True
    needs_point = is_theorem = True
    function: Formula | None = field(metadata=key(r.FORMULA, None, about="A Lyapunov function, as a hint."))
    region: tuple[Condition, ...] = field(
        metadata=key(r.CONDITIONS, (), about="Where the solutions start: relations or labels.")
    )

    def checks(self, scope: Scope) -> Iterator[Check]:
        setting = Setting(scope, region=self.region)
        subject = f"the claim that `{self.at}` attracts {'the whole region' if self.region else 'the whole interior'}"
        yield self._check(setting, subject)

    def _check(self, setting: Setting, subject: str) -> Check:
        if vacuous := setting.vacuity():
            return reported("global", subject, setting.context, t.TRUE, vacuous)
        context = setting.narrowed(setting.context)
        if self.region and evidently_impossible(
            anywhere := context.declaring(setting.state).assuming(setting.region, label="the region", role="stated")
        ):
            return decide("global", subject, anywhere, t.TRUE, "")
        if rival := rival_equilibrium(setting, subject, thorough=False):
            return rival
        for function, bounds, method in self._functions(setting):
            if converges(setting, function, bounds):
                check = proved("global", subject, context, f"{method} and LaSalle's principle", setting.points)
                note = f"The proof uses the Lyapunov function `{show(function)}`."
                return replace(check, notes=(note,) * method.startswith("a "), details={"function": show(function)})
        if converges_in_the_plane(setting):
            return proved("global", subject, context, "Dulac's criterion and Poincaré–Bendixson", setting.points)
        if setting.points and (
            rival := rival_equilibrium(setting, subject, thorough=True) or rival_cycle(setting, "global", subject)
        ):
            return rival
        return reported("global", subject, context, t.TRUE, unproved(len(setting.points)))

    def _functions(self, setting: Setting) -> Iterator[tuple[t.Term, list[t.Term], str]]:
        """Each function, with the bounds on its derivative that the proof's steps print."""
        scope = setting.scope
        steps = [c for c in map(scope.paper.claim, self.uses) if isinstance(c, Lyapunov) and not c.unreadable]
        printed = [f for f in (self.function, *(step.function for step in steps)) if f]
        for function in dict.fromkeys(map(scope, printed)):
            same = [step for step in steps if scope(step.function) == function]
            bounds = [scope(f) for step in reversed(same) for f in (step.at_most, step.equals) if f]
            yield function, bounds, "the paper's Lyapunov function"
        for function in volterra.candidates(setting.narrowed(setting.context), scope.system, scope.point):
            yield function, [], "a Lyapunov function found here"

    def statement(self) -> str:
        return f"`{self.at}` attracts the given region" if self.region else f"`{self.at}` is globally stable"

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        yield from fresh.by_lyapunov(paper, self)
