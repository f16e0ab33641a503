"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Existence(Claim):
    kind = "existence"
    needs_point = is_theorem = True
    unique: bool = field(metadata=key(r.FLAG, False))
    iff: bool = field(metadata=key(r.FLAG, False))
