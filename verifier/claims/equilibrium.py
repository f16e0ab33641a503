"""Claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class EquilibriumClaim(Claim):
    kind = "equilibrium"
    needs_point = True
    values: Mapping[str, Formula] = field(metadata=key(r.table(r.UNKNOWN, r.FORMULA), {}))
    roots: Mapping[str, Formula] = field(metadata=key(r.table(r.UNKNOWN, r.FORMULA), {}))
