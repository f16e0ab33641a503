"""Claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Eigenvector(Claim):
    kind = "eigenvector"

    vector: tuple[Formula, ...] = field(metadata=key(r.VECTOR))
    side: str = field(metadata=key(r.choice("side", ("right", "left")), "right"))
    eigenvalue: Formula | None = field(metadata=key(r.FORMULA, None))
    components: Mapping[str, Formula] = field(metadata=key(r.table(r.NAME, r.FORMULA), {}, declares="exported"))
