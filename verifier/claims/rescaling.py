"""Claims."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.paper import Claim, Formula, key
from verifier.paper import readers as r


@dataclass(frozen=True, kw_only=True)
class Rescaling(Claim):
    kind = "rescaling"
    own_names = True
    original: Mapping[str, Formula] = field(metadata=key(r.table(r.NAME, r.FORMULA), declares="local"))
    variables: Mapping[str, Formula] = field(metadata=key(r.table(r.VARIABLE, r.FORMULA)))
    time: Formula | None = field(metadata=key(r.FORMULA, None))
    parameters: Mapping[str, Formula] = field(metadata=key(r.table(r.PARAMETER, r.FORMULA), {}))
