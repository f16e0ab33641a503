"""Claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Eigenvalues(Claim):
    kind = "eigenvalues"

    values: tuple[Formula, ...] = field(metadata=key(r.many(r.FORMULA)))


@dataclass(frozen=True, kw_only=True)
class Charpoly(Claim):
    kind = "charpoly"

    coefficients: Mapping[str, Formula] | None = field(
        metadata=key(r.table(r.NAME, r.FORMULA), None, declares="exported")
    )
    block: tuple[str, ...] | None = field(metadata=key(r.many(r.VARIABLE), None))
    polynomial: Formula | None = field(metadata=key(r.FORMULA, None))
    variable: str | None = field(metadata=key(r.NAME, None, declares="local"))
