"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Lyapunov(Claim):
    kind = "lyapunov"
    state_is_free = True
    function: Formula = field(metadata=key(r.FORMULA))
    equals: Formula | None = field(metadata=key(r.FORMULA, None))
    at_most: Formula | None = field(metadata=key(r.FORMULA, None))
