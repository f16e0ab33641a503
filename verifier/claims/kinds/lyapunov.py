"""The derivative of a function along solutions, dV/dt = ∇V · F, in the interior."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from verifier.claims.checks import corrected, decide, identity, left_out
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import briefly
from verifier.results import Check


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
        text = show(self.function.tree)
        what = f"the derivative of {f'`{text}`' if len(text) <= 40 else 'the function'} along solutions"
        if self.equals:
            yield identity(scope, "equals", what, true, self.equals)
        if self.at_most:
            bound = scope(self.at_most)
            context = scope.context(true, bound)
            why = "The derivative exceeds the printed bound at a point where the hypotheses hold."
            values = {"derivative": true, "printed bound": bound}
            check = decide("at_most", f"the bound on {what}", context, true <= bound, why, values)
            check = replace(check, printed=show(bound), notes=left_out(context, bound))
            yield corrected(check, scope, context, bound, lambda formula: formula - true, true)

    def statement(self) -> str:
        derivative = f"the derivative of {briefly(self.function.tree, 'the Lyapunov function')}"
        return f"the bound on {derivative}" if self.at_most else derivative

    def is_misprint(self, check: Check) -> bool:
        return check.name != "at_most"
