"""Solutions stay in the orthant, by Nagumo's condition on each face."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from verifier.claims.checks import (
    decide,
)
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.paper import Paper
from verifier.results import Check
from verifier.theory.asymptotic.dissipation import inward


@dataclass(frozen=True, kw_only=True)
class Positivity(Kind):
    kind = "positivity"
    about = "Solutions that start in the orthant stay in it."
    is_theorem = True

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if paper.model.domain == "real":
            yield "a positivity claim needs a model whose domain is the orthant"

    def checks(self, scope: Scope) -> Iterator[Check]:
        for x in scope.system.variables:
            goal = inward(scope.system, x)
            why = f"Where `{x} = 0`, the equation for `{x}` can be negative, so a solution leaves the orthant."
            subject = f"the claim that `{x}` stays non-negative"
            yield decide(x, subject, scope.binding({x: t.ZERO}).context(goal), goal, why, {"right side": goal.left})

    def statement(self) -> str:
        return "solutions stay non-negative"
