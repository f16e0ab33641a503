"""The coordinates of an equilibrium: F = 0 there implies each printed formula."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.claims.checks import corrected, decide, identity, left_out
from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.formula import terms as t
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import listed, named
from verifier.results import Check, Verdict
from verifier.theory.equilibria.elimination import eliminant


@dataclass(frozen=True, kw_only=True)
class EquilibriumClaim(Kind):
    kind = "equilibrium"
    about = "The equilibrium's coordinates satisfy these formulas."
    needs_point = True
    values: Mapping[str, Formula] = field(metadata=key(r.table(r.UNKNOWN, r.FORMULA), {}, about="Unknown: formula."))
    roots: Mapping[str, Formula] = field(
        metadata=key(r.table(r.UNKNOWN, r.FORMULA), {}, about="Unknown: an expression that vanishes.")
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        point = paper.equilibria[self.at or ""]
        own = t.names(*(paper.expand(c.tree) for c in point.coordinates))
        if foreign := [name for name in (*self.values, *self.roots) if name not in own]:
            yield f"these are not coordinates of {point.name}: {', '.join(foreign)}"

    def checks(self, scope: Scope) -> Iterator[Check]:
        for name, formula in self.values.items():
            yield self._value(scope, name, formula)
        for name, formula in self.roots.items():
            yield self._root(scope, name, formula)
        if not self.values and not self.roots:
            yield from self._solves(scope)

    def _value(self, scope: Scope, name: str, formula: Formula) -> Check:
        check = identity(scope, name, f"the coordinate `{name}` of `{self.at}`", t.Name(name), formula)
        if check.verdict is Verdict.REFUTED and check.correct in (name, None):
            others = [each for each in t.names(scope(formula)) if each != name]
            right = eliminant(scope, name, others)
            if right and right.value:
                return replace(check, correct=show(right.value))
            note = [f"The coordinate is a root of `{show(right.polynomial)}`."] if right else []
            return replace(check, correct=None, notes=(*check.notes, *note))
        return check

    def _root(self, scope: Scope, name: str, formula: Formula) -> Check:
        printed = scope(formula)
        context = scope.context(printed)
        label = name if name not in self.values else f"{name} root"
        why = "The printed expression does not vanish at the equilibrium."
        values = {"printed": printed, "true": t.ZERO}
        check = decide(label, f"the equation for `{name}` at `{self.at}`", context, printed.equals(0), why, values)
        check = replace(check, printed=show(printed), notes=left_out(context, printed))
        check = corrected(check, scope, context, printed, lambda each: each, None)
        if check.verdict is Verdict.REFUTED and not check.correct:
            right = eliminant(scope, name, [each for each in t.names(printed) if each != name], solve=False)
            return replace(check, correct=show(right.polynomial)) if right else check
        return check

    def _solves(self, scope: Scope) -> Iterator[Check]:
        """The equations of the variables with an unknown coordinate define the point; the others must follow."""
        system = scope.system
        rates = dict(zip(system.variables, system.rates(scope.point), strict=True))
        defining = [x for x, c in scope.point.items() if any(name in system.owners for name in t.names(c))]
        context = scope.context(*rates.values(), exists=False)
        context = context.assuming(system.in_domain(scope.point), label=f"`{self.at}` is in the domain", role="stated")
        context = context.assuming(*(rates[x].equals(0) for x in defining), label=f"`{self.at}` exists", role="stated")
        for x, rate in rates.items():
            if x not in defining or len(defining) == len(rates):
                why = f"The right side for `{x}` does not vanish at this point."
                subject = f"the equation for `{x}` at `{self.at}`"
                yield decide(x, subject, context, rate.equals(0), why, {"right side": rate, "true": t.ZERO})

    def statement(self) -> str:
        parts = [f"the formula{'s' * (len(self.values) > 1)} for {named(self.values)}"] if self.values else []
        parts += [f"the equation{'s' * (len(self.roots) > 1)} for {named(self.roots)}"] if self.roots else []
        return listed(parts) + self.at_point if parts else f"`{self.at}` is an equilibrium"

    def is_misprint(self, check: Check) -> bool:
        return True

    def slot(self, entry: dict[str, Any], check: Check) -> Slot | None:
        if check.name.endswith(" root"):
            return entry["roots"], check.name.removesuffix(" root")
        return super().slot(entry, check)
