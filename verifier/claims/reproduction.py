"""Claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class ReproductionNumber(Claim):
    kind = "reproduction_number"
    needs_point = True
    infected: Mapping[str, Formula] = field(metadata=key(r.table(r.VARIABLE, r.FORMULA)))
    value: Formula = field(metadata=key(r.FORMULA))
