"""Claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from verifier.paper import Claim, Condition, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Attractor(Claim):
    kind = "attractor"

    data: str = field(metadata=key(r.declared("data set", r.TEXT)))
    set_: Mapping[str, Fraction] = field(metadata=key(r.table(r.PARAMETER, r.NUMBER), {}, spelled="set"))
    range_: Condition | None = field(metadata=key(r.CONDITION, None, spelled="range"))
    is_: tuple[str, ...] = field(metadata=key(r.many(r.TEXT, single=True), spelled="is"))
    from_: tuple[tuple[Fraction, ...], ...] | str | None = field(metadata=key(r.STARTS, None, spelled="from"))
    value: tuple[Formula, ...] | None = field(metadata=key(r.VECTOR, None))
    absent: tuple[str, ...] = field(metadata=key(r.many(r.VARIABLE, single=True), ()))
    maxima: int | None = field(metadata=key(r.whole(1, 1000), None))
    global_: bool = field(metadata=key(r.FLAG, False, spelled="global"))
