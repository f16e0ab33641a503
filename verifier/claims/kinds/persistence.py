"""Uniform persistence: every interior solution eventually stays a fixed distance from the boundary.

It fails if a boundary equilibrium is saturated, that is, if no absent variable can invade, because its
stable manifold then meets the interior (Hofbauer and Sigmund, Evolutionary Games and Population Dynamics, 13.4).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from verifier.claims.checks import (
    proved,
    refuted,
    reported,
    spectrum,
)
from verifier.claims.kind import Kind
from verifier.claims.rivals import coordinates, details, repelling_invaders, rival_cycle
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.paper import Paper, key
from verifier.paper import readers as r
from verifier.prover.proving import unproved
from verifier.results import Check
from verifier.theory.asymptotic.permanence import invasion_argument
from verifier.theory.equilibria.faces import faces


@dataclass(frozen=True, kw_only=True)
class Persistence(Kind):
    kind = "persistence"
    about = "Uniform persistence."
    is_theorem = True
    no_boundary_cycles: bool = field(
        metadata=key(r.FLAG, False, about="The theorem assumes that there are no cycles on the boundary.")
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if paper.model.domain == "real":
            yield "a persistence claim needs a model whose domain is the orthant"

    def checks(self, scope: Scope) -> Iterator[Check]:
        yield self._check(Setting(scope), "the claim that the system is uniformly persistent")

    def _check(self, setting: Setting, subject: str) -> Check:
        if vacuous := setting.vacuity():
            return reported("persistent", subject, setting.context, t.TRUE, vacuous)
        context = setting.narrowed(setting.context)
        boundary = [kind for kind in faces(setting.scope, context) if kind.absent]
        argument = invasion_argument(setting.scope, context, boundary)
        for kind in () if argument else boundary:
            saturated, within = repelling_invaders(kind), kind.within(setting.context)
            for point in setting.find(within, saturated).points:
                why = (
                    f"The conditions can hold while nothing invades {kind.spoken}, which then attracts some solutions."
                )
                check = refuted("persistent", subject, within, saturated, point, why)
                values = {"the equilibrium": coordinates(kind.point, point)}
                values["invasion rates"] = spectrum(kind.block(kind.absent), point)
                return replace(check, values=values, details=details(setting, point, rival=kind.point))
        if argument is None or (argument.cycles and not self.no_boundary_cycles):
            if cycle := rival_cycle(setting, "persistent", subject, boundary_only=True):
                return cycle
            check = reported("persistent", subject, context, t.TRUE, unproved(len(setting.points)))
            if argument is None:
                return check
            note = f"The boundary equilibria are proved invadable. Cycles are not excluded {_places(argument.cycles)}."
            return replace(check, notes=(note,))
        check = proved("persistent", subject, context, "invasion rates at the boundary equilibria", setting.points)
        note = f"As the theorem does, this assumes that there is no cycle {_places(argument.cycles)}."
        return replace(check, notes=(note,) if argument.cycles else ())

    def statement(self) -> str:
        said = "the system is uniformly persistent"
        return f"{said} if it has no boundary cycles" if self.no_boundary_cycles else said


def _places(spaces: Sequence[Sequence[str]]) -> str:
    return " or ".join("in the face of " + ", ".join(f"`{x}`" for x in space) for space in spaces)
