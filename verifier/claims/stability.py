"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Stability(Claim):
    kind = "stability"
    needs_point = is_theorem = True
    is_: str = field(metadata=key(r.choice("type", ("stable", "unstable", "saddle")), spelled="is"))
    iff: bool = field(metadata=key(r.FLAG, False))
