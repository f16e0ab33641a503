"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Condition, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class RelationClaim(Claim):
    kind = "relation"
    state_is_free = True
    holds: tuple[Condition, ...] = field(metadata=key(r.many(r.CONDITION, single=True)))
