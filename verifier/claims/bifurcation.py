"""Claims."""

from __future__ import annotations

from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Bifurcation(Claim):
    kind = "bifurcation"
    needs_point = is_theorem = True
    parameter: str = field(metadata=key(r.PARAMETER))
    value: Formula | None = field(metadata=key(r.FORMULA, None))
    is_: str | None = field(
        metadata=key(r.choice("type", ("saddle-node", "transcritical", "pitchfork", "hopf")), None, spelled="is")
    )
    is_not: tuple[str, ...] | None = field(
        metadata=key(r.many(r.choice("type", ("saddle-node", "transcritical", "pitchfork", "hopf")), single=True), None)
    )
