"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class EquilibriumCount(Claim):
    kind = "equilibrium_count"
    is_theorem = True
    at_most: int = field(metadata=key(r.whole(0, 1000)))


@dataclass(frozen=True, kw_only=True)
class RootCount(Claim):
    kind = "root_count"

    polynomial: Formula = field(metadata=key(r.FORMULA))
    variable: str = field(metadata=key(r.NAME, declares="local"))
    exactly: int | None = field(metadata=key(r.whole(0, 100), None))
    at_least: int | None = field(metadata=key(r.whole(0, 100), None))
    at_most: int | None = field(metadata=key(r.whole(0, 100), None))
