"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Sotomayor(Claim):
    kind = "sotomayor"
    needs_point = True
    parameter: str = field(metadata=key(r.PARAMETER))
    value: Formula | None = field(metadata=key(r.FORMULA, None))
    right: tuple[Formula, ...] = field(metadata=key(r.VECTOR))
    left: tuple[Formula, ...] = field(metadata=key(r.VECTOR))
    wF: Formula | None = field(metadata=key(r.FORMULA, None))
    wDFv: Formula | None = field(metadata=key(r.FORMULA, None))
    wD2F: Formula | None = field(metadata=key(r.FORMULA, None))
    wD3F: Formula | None = field(metadata=key(r.FORMULA, None))
    nonzero: tuple[str, ...] = field(metadata=key(r.many(r.TEXT, single=True), ()))
