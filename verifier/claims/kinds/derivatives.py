"""The Jacobian, and the higher derivatives DᵏF(v, ..., v) of the vector field."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from verifier import limits
from verifier.claims.checks import identity
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.paper import Claim, Formula, Paper, key
from verifier.paper import readers as r
from verifier.results import Check


@dataclass(frozen=True, kw_only=True)
class Jacobian(Claim):
    kind = "jacobian"

    matrix: tuple[tuple[Formula, ...], ...] | None = field(metadata=key(r.per_variable(r.VECTOR), None))
    entries: Mapping[tuple[int, int], Formula] | None = field(metadata=key(r.table(r.CELL, r.FORMULA), None))
    parameter: str | None = field(metadata=key(r.PARAMETER, None))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        return self.one_of("matrix", "entries")

    def checks(self, scope: Scope) -> Iterator[Check]:
        system = scope.system
        cells = self.entries or {(i, j): f for i, row in enumerate(self.matrix or ()) for j, f in enumerate(row)}
        what = f"the Jacobian's derivative in `{self.parameter}`" if self.parameter else "the Jacobian"
        for (i, j), formula in cells.items():
            true: t.Term = system.entry(self.at, i, j)
            if self.parameter:
                true = system.field[i].diff(system.variables[j]).diff(self.parameter).at(scope.point)
            yield identity(scope, f"{i + 1},{j + 1}", f"entry ({i + 1}, {j + 1}) of {what}{scope.where}", true, formula)


@dataclass(frozen=True, kw_only=True)
class Derivative(Claim):
    kind = "derivative"

    order: int = field(metadata=key(r.whole(0, limits.DERIVATIVE_ORDER)))
    direction: tuple[str, ...] | None = field(metadata=key(r.per_variable(r.NAME), None, declares="local"))
    along: tuple[Formula, ...] | None = field(metadata=key(r.VECTOR, None))
    vector: tuple[Formula, ...] | None = field(metadata=key(r.VECTOR, None))
    entries: Mapping[int, Formula] | None = field(metadata=key(r.table(r.ROW, r.FORMULA), None))
    parameter: str | None = field(metadata=key(r.PARAMETER, None))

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
        for i, formula in (self.entries or dict(enumerate(self.vector or ()))).items():
            yield identity(scope, str(i + 1), f"row {i + 1} of {what}{scope.where}", true[i], formula)
