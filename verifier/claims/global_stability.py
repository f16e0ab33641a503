"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Condition, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class GlobalStability(Claim):
    kind = "global_stability"
    needs_point = is_theorem = True
    function: Formula | None = field(metadata=key(r.FORMULA, None))
    region: tuple[Condition, ...] = field(metadata=key(r.CONDITIONS, ()))
