"""The higher derivatives DᵏF(v, ..., v) of the vector field."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from verifier import limits
from verifier.claims.identities import identities
from verifier.claims.kind import Kind
from verifier.claims.rounding import Comparison
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.results import Check

_ORDINALS = {1: "first", 2: "second", 3: "third"}


@dataclass(frozen=True, kw_only=True)
class Derivative(Kind):
    kind = "derivative"
    about = "A higher derivative of the vector field in one direction."

    order: int = field(
        metadata=key(r.whole(0, limits.DERIVATIVE_ORDER), about="How many times the field is differentiated.")
    )
    direction: tuple[str, ...] | None = field(
        metadata=key(
            r.per_variable(r.NAME), None, about="New real names for the direction's components.", declares="local"
        )
    )
    along: tuple[Formula, ...] | None = field(
        metadata=key(r.VECTOR, None, about="Formulas for the direction's components.")
    )
    vector: tuple[Formula, ...] | None = field(
        metadata=key(r.VECTOR, None, about="The printed result, one formula per variable.")
    )
    entries: Mapping[int, Formula] | None = field(metadata=key(r.table(r.ROW, r.FORMULA), None, about="Row: formula."))
    parameter: str | None = field(metadata=key(r.PARAMETER, None, about="Differentiate in this parameter too."))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        yield from self.one_of("vector", "entries")
        if self.order:
            yield from self.one_of("direction", "along")

    def checks(self, scope: Scope) -> Iterator[Check]:
        scope = scope.declaring({name: self.symbols.get(name, "real") for name in self.direction or ()})
        direction = scope.vector(self.along) if self.along else tuple(map(t.Name, self.direction or ()))
        true = scope.system.derivative(scope.point, *[direction] * self.order, parameter=self.parameter)
        what = f"the vector field's derivative in `{self.parameter}`" if self.parameter else "the vector field"
        if self.order:
            what = f"the derivative of order {self.order} of {what}"
        rows = self.entries or dict(enumerate(self.vector or ()))
        comparisons = [
            Comparison(str(i + 1), f"row {i + 1} of {what}{scope.where}", true[i], scope(formula))
            for i, formula in rows.items()
        ]
        return identities(scope, comparisons)

    def statement(self) -> str:
        if self.order == 0:
            what = f"the derivative in `{self.parameter}`" if self.parameter else "the vector field"
            return what + self.at_point
        order = _ORDINALS.get(self.order, f"{self.order}th")
        mixed = f", differentiated in `{self.parameter}`" if self.parameter else ""
        return f"the {order} derivative{self.at_point}{mixed}"
