"""A change of variables turns one system into another.

If X' = G(X), x = φ(X) and dτ/dt = c, then dx/dτ = Dφ(X) G(X)/c, which must be the model's F(φ(X)).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from verifier.claims.checks import decide, deduced
from verifier.claims.identities import written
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
        context = self._context(scope)
        for x, equation in scope.paper.model.equations.items():
            variable = self._new.get(x, t.Name(x))
            rate = t.total(variable.diff(old) * g.tree for old, g in self.original.items())
            printed = t.substitute(scope.paper.expand(equation.tree), self._new)
            values = {"the model's right side": printed, "the transformed original": rate / self._time}
            why = "The change of variables does not give this equation of the model."
            subject = f"the rescaled equation for `{x}`"
            check = decide(x, subject, context, printed.equals(rate / self._time), why, values)
            check = replace(check, printed=show(printed))
            if check.verdict is Verdict.REFUTED:
                check = self._mended(check, scope, context, printed, rate)
            yield deduced(check, "the chain rule", f"the change of variables gives the model's equation for `{x}`")

    @property
    def _new(self) -> dict[str, t.Term]:
        """The model's variables and parameters, in the original's names."""
        return {name: t.Named(name, f.tree) for name, f in (*self.variables.items(), *self.parameters.items())}

    @property
    def _time(self) -> t.Term:
        return self.time.tree if self.time else t.ONE

    def _context(self, scope: Scope) -> Context:
        model, new = scope.paper.model, self._new
        used = t.names(*(f.tree for f in (*self.original.values(), *self.given)), *new.values(), self._time)
        signs = {name: scope.sign(name) for name in model.parameters if name not in new or name in used}
        signs |= {**self.symbols, **dict.fromkeys(self.original, scope.sign(model.variables[0]))}
        context = Context(tuple(signs.items()), effort=scope.effort)
        for condition in (*model.assume, *self.given):
            relation = scope.paper.expand(condition.tree)
            has_stable = any(isinstance(node, t.Stable) for node in t.walk(relation))
            if set(t.names(relation)) <= {*signs, *new} and not has_stable:
                if condition not in self.given:  # the model's assumptions are in the model's names
                    relation = t.substitute(relation, new)
                context = context.assuming(relation, label=f"`{show(condition.tree)}`", role="stated")
        if data := scope.data_hypothesis:
            context = context.assuming(t.substitute(data.relation, new), label=data.label, role="stated")
        return context

    def _mended(self, check: Check, scope: Scope, context: Context, printed: t.Term, rate: t.Term) -> Check:
        """The slip may be in a parameter's formula, in the time scale or in the equation."""
        true = rate / self._time
        old: list[t.Term] = [t.Name(name) for name, _ in context.signs]
        if repair := small_edit(context, printed, lambda formula: formula - true, [*self._new.values(), *old]):
            check = replace(check, edit=repair.edit, correct=show(repair.formula))
        others = [f.tree for x, f in scope.paper.model.equations.items() if x != check.name]
        for name, what, formula, error in self._suspects(printed, rate):
            if check.edit and name in t.names(*others):  # editing it would disturb the other equations
                continue
            if repair := small_edit(context, formula, error, old):
                why = f"The equation for `{check.name}` follows only with {what} corrected."
                mended = replace(check, printed=show(formula), correct=show(repair.formula), edit=repair.edit)
                return replace(mended, subject=f"{what} in the rescaling", reason=why)
        return check if check.edit else replace(check, correct=written(scope, context, true))

    def _suspects(self, printed: t.Term, rate: t.Term) -> Iterator[tuple[str, str, t.Term, Callable[[t.Term], t.Term]]]:
        """Each formula that enters an equation: its name, its description, and the error with another in its place."""
        for name, formula in self.parameters.items():
            if (named := self._new[name]) in t.walk(printed):

                def error(other: t.Term, named: t.Term = named) -> t.Term:
                    return t.rewrite(printed, {named: other}.get) - rate / self._time

                yield name, f"the formula for `{name}`", formula.tree, error
        yield "time", "the time scale", self._time, lambda other: printed * other - rate

    def statement(self) -> str:
        return "the change of variables"

    def is_misprint(self, check: Check) -> bool:
        return True

    def slot_of(self, check: Check) -> Slot | None:
        for name, formula in self.parameters.items():
            if show(formula.tree) == check.printed:
                return Slot(("parameters", name))
        if self.time and show(self.time.tree) == check.printed:
            return Slot(("time",))
        return None
