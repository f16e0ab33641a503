"""A change of variables turns one system into another.

If X' = G(X), x = φ(X) and dτ/dt = c, then dx/dτ = Dφ(X) G(X)/c, which must be the model's F(φ(X)).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.claims.checks import decide, written
from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.prover.edits import small_edit
from verifier.results import Check, Verdict


@dataclass(frozen=True, kw_only=True)
class Rescaling(Kind):
    kind = "rescaling"
    about = "The change of variables turns the original system into the model."
    own_names = True
    original: Mapping[str, Formula] = field(
        metadata=key(r.table(r.NAME, r.FORMULA), about="Original variable: right-hand side.", declares="local")
    )
    variables: Mapping[str, Formula] = field(
        metadata=key(r.table(r.VARIABLE, r.FORMULA), about="Model variable: its formula in the original's names.")
    )
    time: Formula | None = field(metadata=key(r.FORMULA, None, about="New time over old."))
    parameters: Mapping[str, Formula] = field(
        metadata=key(r.table(r.PARAMETER, r.FORMULA), {}, about="Model parameter: its formula in the original's names.")
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if missing := [x for x in paper.model.variables if x not in self.variables and x not in self.original]:
            yield f"'variables' does not say what these are: {', '.join(missing)}"

    def checks(self, scope: Scope) -> Iterator[Check]:
        model = scope.paper.model
        new = {name: t.Named(name, f.tree) for name, f in (*self.variables.items(), *self.parameters.items())}
        context = self._context(scope, new)
        time = self.time.tree if self.time else t.ONE
        for x, equation in model.equations.items():
            rate = t.total(new.get(x, t.Name(x)).diff(old) * g.tree for old, g in self.original.items())
            printed = t.substitute(scope.paper.expand(equation.tree), new)
            values = {"the model's right side": printed, "the transformed original": rate / time}
            why = "The change of variables does not give this equation of the model."
            check = decide(x, f"the rescaled equation for `{x}`", context, printed.equals(rate / time), why, values)
            check = replace(check, printed=show(printed))
            yield self._mended(check, scope, context, printed, rate, new) if check.verdict is Verdict.REFUTED else check

    def _context(self, scope: Scope, new: Mapping[str, t.Term]) -> Context:
        model = scope.paper.model
        formulas = [*self.original.values(), *self.variables.values(), *self.parameters.values(), *self.given]
        used = t.names(*(f.tree for f in formulas), *([self.time.tree] if self.time else []))
        signs = {name: sign for name, sign in model.parameters.items() if name not in new or name in used}
        signs |= {**self.symbols, **dict.fromkeys(self.original, scope.sign(model.variables[0]))}
        context = Context(tuple(signs.items()), effort=scope.effort)
        for condition in (*model.assume, *self.given):
            relation = scope.paper.expand(condition.tree)
            if set(t.names(relation)) <= {*signs, *new} and not any(isinstance(n, t.Stable) for n in t.walk(relation)):
                relation = relation if condition in self.given else t.substitute(relation, new)
                context = context.assuming(relation, label=f"`{show(condition.tree)}`", role="stated")
        return context

    def _mended(
        self, check: Check, scope: Scope, context: Context, printed: t.Term, rate: t.Term, new: Mapping[str, t.Term]
    ) -> Check:
        """The slip may be in a parameter's formula, in the time scale or in the equation."""
        time = self.time.tree if self.time else t.ONE
        old: list[t.Term] = [t.Name(name) for name, _ in context.signs]

        def error(name: str) -> Callable[[t.Term], t.Term]:
            if name == "time":
                return lambda formula: printed * formula - rate
            return lambda formula: t.rewrite(printed, lambda n: formula if n == new[name] else None) - rate / time

        suspects = {name: f.tree for name, f in self.parameters.items() if new[name] in t.walk(printed)}
        if repair := small_edit(context, printed, lambda formula: formula - rate / time, [*new.values(), *old]):
            check = replace(check, edit=repair.edit, correct=show(repair.formula))
        for name, formula in (*suspects.items(), ("time", time)):
            if repair := small_edit(context, formula, error(name), old):
                if check.edit and any(
                    name in t.names(f.tree) for x, f in scope.paper.model.equations.items() if x != check.name
                ):
                    continue
                what = "the time scale" if name == "time" else f"the formula for `{name}`"
                why = f"The equation for `{check.name}` follows only with {what} corrected."
                mended = replace(check, printed=show(formula), correct=show(repair.formula), edit=repair.edit)
                return replace(mended, subject=f"{what} in the rescaling", reason=why)
        return check if check.edit else replace(check, correct=written(scope, context, rate / time))

    def statement(self) -> str:
        return "the change of variables"

    def is_misprint(self, check: Check) -> bool:
        return True

    def slot(self, entry: dict[str, Any], check: Check) -> Slot | None:
        parameters = entry.get("parameters", {})
        for name, formula in parameters.items():
            if formula and show(formula) == check.printed:
                return parameters, name
        if entry.get("time") and show(entry["time"]) == check.printed:
            return entry, "time"
        return None
