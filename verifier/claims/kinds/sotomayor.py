"""The quantities of Sotomayor's theorem (Perko, Differential Equations and Dynamical Systems, 4.2).

They are computed with the stated vectors v and w. Whether those are null vectors is an `eigenvector`
claim, and what follows from the quantities is a `bifurcation` claim.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from verifier.claims.checks import decide
from verifier.claims.identities import decide_at_data, identity
from verifier.claims.kind import Kind
from verifier.claims.repairs.degeneracy import nonzero
from verifier.claims.repairs.formulas import Slot
from verifier.claims.rounding import allowed_error
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.formula.rounding import allowance, decimals
from verifier.formula.spelling import unknown
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.model import Written
from verifier.results import Check, Verdict


@dataclass(frozen=True)
class _Quantity:
    notation: str
    order: int  # of the derivative along v
    in_parameter: bool  # whether F is differentiated in the parameter too


_QUANTITIES = {
    "wF": _Quantity("w·Fμ", 0, True),
    "wDFv": _Quantity("w·DFμ v", 1, True),
    "wD2F": _Quantity("w·D²F(v, v)", 2, False),
    "wD3F": _Quantity("w·D³F(v, v, v)", 3, False),
}


@dataclass(frozen=True, kw_only=True)
class Sotomayor(Kind):
    kind = "sotomayor"
    about = "The quantities of Sotomayor's theorem."
    needs_point = True
    parameter: str = field(metadata=key(r.PARAMETER, about="The bifurcation parameter."))
    value: Formula | None = field(metadata=key(r.FORMULA, None, about="The parameter's critical value."))
    right: tuple[Formula, ...] = field(metadata=key(r.VECTOR, about="The right null vector v."))
    left: tuple[Formula, ...] = field(metadata=key(r.VECTOR, about="The left null vector w."))
    wF: Formula | None = field(metadata=key(r.FORMULA, None, about="w times the derivative of F in the parameter."))
    wDFv: Formula | None = field(
        metadata=key(r.FORMULA, None, about="w times the derivative of DF v in the parameter.")
    )
    wD2F: Formula | None = field(metadata=key(r.FORMULA, None, about="w times the second derivative of F along v."))
    wD3F: Formula | None = field(metadata=key(r.FORMULA, None, about="w times the third derivative of F along v."))
    nonzero: tuple[str, ...] = field(
        metadata=key(r.many(r.TEXT, single=True), (), about="Those of the four quantities that never vanish.")
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        yield from (unknown("quantity", word, _QUANTITIES) for word in self.nonzero if word not in _QUANTITIES)
        if not self.nonzero and not any(getattr(self, word) for word in _QUANTITIES):
            yield f"a sotomayor claim needs 'nonzero' or one of: {', '.join(_QUANTITIES)}"

    def varied(self) -> tuple[str, ...]:
        return (self.parameter,) if self.value else ()

    def checks(self, scope: Scope) -> Iterator[Check]:
        scope = self._at_critical_value(scope)
        for word, quantity in _QUANTITIES.items():
            true, subject = self._true(scope, quantity), f"Sotomayor's quantity {quantity.notation}{scope.where}"
            if formula := getattr(self, word):
                yield self._compared(scope, word, subject, true, formula)
            if word in self.nonzero:
                why = "The quantity is said never to vanish, but it does at a point where the hypotheses hold."
                yield decide(f"{word} nonzero", subject, scope.context(true), true.differs(0), why, {"true": true})

    def _compared(self, scope: Scope, name: str, subject: str, true: t.Term, formula: Formula) -> Check:
        """At the data, what is computed from rounded vectors or a rounded critical value is no more exact than they."""
        check = identity(scope, name, subject, true, formula)
        inputs = [each.tree for each in (*self.right, *self.left, self.value) if each]
        if check.verdict is not Verdict.REFUTED or not self.data or not any(map(decimals, inputs)):
            return check
        printed = scope(formula)
        computed = true.at({self.parameter: scope(self.value)}) if self.value else true
        goal = t.Call("abs", (true - printed,)) <= allowance(computed) + allowed_error(self, printed)
        rounded = decide_at_data(scope, name, subject, scope.context(goal), goal, "", {})
        return check if rounded.verdict is Verdict.REFUTED else replace(rounded, printed=check.printed)

    def _at_critical_value(self, scope: Scope) -> Scope:
        if self.value is None:
            return scope
        critical = Written(t.Name(self.parameter).equals(self.value.tree), self.value.text, self.value.place)
        return Scope(scope.paper, replace(self, given=(*self.given, critical)), scope.effort)

    def _true(self, scope: Scope, quantity: _Quantity) -> t.Term:
        directions = [scope.vector(self.right)] * quantity.order
        parameter = self.parameter if quantity.in_parameter else None
        return t.dot(scope.vector(self.left), scope.system.derivative(scope.point, *directions, parameter=parameter))

    def generic_conditions(self, scope: Scope, check: Check) -> Iterator[t.Relation]:
        if check.name.endswith(" nonzero"):
            scope = self._at_critical_value(scope)
            true = self._true(scope, _QUANTITIES[check.name.removesuffix(" nonzero")])
            if condition := nonzero(scope, scope.context(true), true):
                yield condition

    def statement(self) -> str:
        return f"Sotomayor's quantities for `{self.parameter}`{self.at_point}"

    def is_misprint(self, check: Check) -> bool:
        return not check.name.endswith(" nonzero")

    def slot_of(self, check: Check) -> Slot | None:
        if check.name.endswith(" nonzero"):
            return Slot(("nonzero",), optional=True)
        return super().slot_of(check)
