"""The Jacobian, in general or at an equilibrium."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from verifier.claims.identities import identities
from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.rounding import Comparison
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.results import Check


@dataclass(frozen=True, kw_only=True)
class Jacobian(Kind):
    kind = "jacobian"
    about = "The Jacobian, in general or at a point."

    matrix: tuple[tuple[Formula, ...], ...] | None = field(
        metadata=key(r.per_variable(r.VECTOR), None, about="A list of rows.")
    )
    entries: Mapping[tuple[int, int], Formula] | None = field(
        metadata=key(r.table(r.CELL, r.FORMULA), None, about="row,column: formula.")
    )
    parameter: str | None = field(metadata=key(r.PARAMETER, None, about="Differentiate in this parameter too."))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        return self.one_of("matrix", "entries")

    def checks(self, scope: Scope) -> Iterator[Check]:
        system = scope.system
        cells = dict(self.entries or {})
        for i, row in enumerate(self.matrix or ()):
            cells.update({(i, j): formula for j, formula in enumerate(row)})
        comparisons = []
        for (i, j), formula in cells.items():
            true: t.Term = system.entry(self.at, i, j)
            if self.parameter:
                true = system.field[i].diff(system.variables[j]).diff(self.parameter).at(scope.point)
            subject = f"entry ({i + 1}, {j + 1}) of {self.statement()}"
            comparisons.append(Comparison(f"{i + 1},{j + 1}", subject, true, scope(formula)))
        return identities(scope, comparisons)

    def statement(self) -> str:
        if self.parameter:
            return f"the Jacobian's derivative in `{self.parameter}`{self.at_point}"
        return f"the Jacobian{self.at_point}"

    def slot_of(self, check: Check) -> Slot | None:
        return Slot.of_cell("matrix", check.name) if self.matrix else super().slot_of(check)
