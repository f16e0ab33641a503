"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Positivity(Claim):
    kind = "positivity"
    is_theorem = True


@dataclass(frozen=True, kw_only=True)
class Bounded(Claim):
    kind = "bounded"
    is_theorem = True
    function: Formula | None = field(metadata=key(r.FORMULA, None))
    limit: Formula | None = field(metadata=key(r.FORMULA, None))
