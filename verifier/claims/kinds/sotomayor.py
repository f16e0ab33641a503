"""The quantities of Sotomayor's theorem (Perko, Differential Equations and Dynamical Systems, 4.2).

They are computed with the stated vectors v and w. Whether those are null vectors is an `eigenvector`
claim, and what follows from the quantities is a `bifurcation` claim.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.claims.checks import decide, identity
from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.formula.spelling import unknown
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.model import Written
from verifier.results import Check

_QUANTITIES = {  # the order in v, whether F is differentiated in the parameter, and the usual notation
    "wF": (0, True, "w·Fμ"),
    "wDFv": (1, True, "w·DFμ v"),
    "wD2F": (2, False, "w·D²F(v, v)"),
    "wD3F": (3, False, "w·D³F(v, v, v)"),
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

    def checks(self, scope: Scope) -> Iterator[Check]:
        if self.value:
            critical = Written(t.Name(self.parameter).equals(self.value.tree), self.value.text, self.value.place)
            scope = Scope(scope.paper, replace(self, given=(*self.given, critical)), scope.effort)
        v, w = scope.vector(self.right), scope.vector(self.left)
        for word, (order, in_parameter, spoken) in _QUANTITIES.items():
            rows = scope.system.derivative(
                scope.point, *[v] * order, parameter=self.parameter if in_parameter else None
            )
            true, subject = t.dot(w, rows), f"Sotomayor's quantity {spoken}{scope.where}"
            if formula := getattr(self, word):
                yield identity(scope, word, subject, true, formula)
            if word in self.nonzero:
                why = "The quantity is said never to vanish, but it does at a point where the hypotheses hold."
                yield decide(f"{word} nonzero", subject, scope.context(true), true.differs(0), why, {"true": true})

    def statement(self) -> str:
        return f"Sotomayor's quantities for `{self.parameter}`{self.at_point}"

    def is_misprint(self, check: Check) -> bool:
        return not check.name.endswith(" nonzero")

    def slot(self, entry: dict[str, Any], check: Check) -> Slot | None:
        if check.name.endswith(" nonzero"):
            return entry, "nonzero"
        return super().slot(entry, check)
