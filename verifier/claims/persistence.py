"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Persistence(Claim):
    kind = "persistence"
    is_theorem = True
    no_boundary_cycles: bool = field(metadata=key(r.FLAG, False))
