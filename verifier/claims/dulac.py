"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Dulac(Claim):
    kind = "dulac"
    state_is_free = True
    plane: tuple[str, ...] = field(metadata=key(r.many(r.VARIABLE)))
    multiplier: Formula = field(metadata=key(r.FORMULA))
    divergence: Formula | None = field(metadata=key(r.FORMULA, None))
    one_sign: bool = field(metadata=key(r.FLAG, False))
