"""The derivative of a function along solutions, dV/dt = ∇V · F, in the interior."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from verifier.claims.checks import decide, deduced, left_out
from verifier.claims.identities import corrected, identity
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Change, Derivations
from verifier.claims.rounding import allowed_error
from verifier.claims.scope import Scope
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.paper.wording import briefly
from verifier.results import Check, ClaimResult, Verdict


@dataclass(frozen=True, kw_only=True)
class Lyapunov(Kind):
    kind = "lyapunov"
    about = "A function's derivative along solutions."
    state_is_free = True
    function: Formula = field(metadata=key(r.FORMULA, about="The function."))
    equals: Formula | None = field(metadata=key(r.FORMULA, None, about="Its derivative."))
    at_most: Formula | None = field(metadata=key(r.FORMULA, None, about="An upper bound on its derivative."))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if not self.equals and not self.at_most:
            yield "a lyapunov claim needs 'equals' or 'at_most'"

    def checks(self, scope: Scope) -> Iterator[Check]:
        true = scope.system.along_solutions(scope(self.function))
        if self.equals:
            check = identity(scope, "equals", f"{self._derivative} along solutions", true, self.equals)
            yield deduced(check, "the chain rule", f"{check.subject} is as printed")
        if self.at_most:
            check = self._bounded(scope, true, scope(self.at_most))
            yield deduced(check, "the chain rule", f"{check.subject} holds")

    def _bounded(self, scope: Scope, true: t.Term, bound: t.Term) -> Check:
        context = scope.context(true, bound)
        subject = f"the bound on {self._derivative} along solutions"
        why = "The derivative exceeds the printed bound at a point where the hypotheses hold."
        values = {"derivative": true, "printed bound": bound}
        check = decide("at_most", subject, context, true <= bound + allowed_error(self, bound), why, values)
        check = replace(check, printed=show(bound), notes=left_out(context, bound))
        return corrected(check, scope, context, bound, lambda formula: formula - true, true)

    @property
    def _derivative(self) -> str:
        return f"the derivative of {briefly(self.function.tree, 'the Lyapunov function')}"

    def statement(self) -> str:
        return f"the bound on {self._derivative}" if self.at_most else self._derivative

    def is_misprint(self, check: Check) -> bool:
        return check.name != "at_most"

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        """A bound that no small edit mends gives way to the derivative itself."""
        for check in result.checks:
            if check.name == "at_most" and check.verdict is Verdict.REFUTED and check.correct and not check.edit:
                derivative = parse(check.correct)
                entry = entry_of(self) | {"equals": derivative}
                del entry["at_most"]
                how = "No small change mends the printed bound, so the derivative replaces it."
                change = Change(f"{self._derivative} along solutions", derivative)
                yield Candidate([entry], how, [change], provisional=True)
                return
        yield from super().repairs(paper, result, fresh)
