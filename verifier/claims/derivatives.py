"""Claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Jacobian(Claim):
    kind = "jacobian"

    matrix: tuple[tuple[Formula, ...], ...] | None = field(metadata=key(r.per_variable(r.VECTOR), None))
    entries: Mapping[tuple[int, int], Formula] | None = field(metadata=key(r.table(r.CELL, r.FORMULA), None))
    parameter: str | None = field(metadata=key(r.PARAMETER, None))


@dataclass(frozen=True, kw_only=True)
class Derivative(Claim):
    kind = "derivative"

    order: int = field(metadata=key(r.whole(0, 6)))
    direction: tuple[str, ...] | None = field(metadata=key(r.per_variable(r.NAME), None, declares="local"))
    along: tuple[Formula, ...] | None = field(metadata=key(r.VECTOR, None))
    vector: tuple[Formula, ...] | None = field(metadata=key(r.VECTOR, None))
    entries: Mapping[int, Formula] | None = field(metadata=key(r.table(r.ROW, r.FORMULA), None))
    parameter: str | None = field(metadata=key(r.PARAMETER, None))
