"""Global stability in the plane, by the Poincaré–Bendixson theorem (Perko, Differential Equations, 3.7).

A bounded solution that stays away from the axes approaches a cycle or a set that holds an equilibrium.
Dulac's criterion rules out cycles and homoclinic loops, so a single interior equilibrium attracts it.
"""

from __future__ import annotations

from verifier.claims.kinds.dulac import divergence
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.prover.proving import implied
from verifier.theory.asymptotic.dissipation import interior
from verifier.theory.asymptotic.permanence import invasion_argument
from verifier.theory.equilibria.faces import face, faces


def converges_in_the_plane(setting: Setting) -> bool:
    scope, variables = setting.scope, setting.variables
    if (
        len(variables) > 2
        or scope.paper.model.domain == "real"
        or any(t.constant(c) == 0 for c in scope.point.values())
    ):
        return False
    context = setting.narrowed(setting.context)
    if len(variables) == 2:
        x, y = map(t.Name, variables)
        fluxes = (divergence(scope, variables, multiplier) for multiplier in (1 / (x * y), 1 / x, 1 / y, t.ONE))
        if not any(implied(interior(scope.system, context), flux < 0, True) for flux in fluxes):
            return False
    twin = face(scope, variables).twin(scope)
    if not implied(twin.within(context), ~twin.differs(scope.point), True):
        return False
    argument = invasion_argument(scope, context, [kind for kind in faces(scope, context) if kind.absent])
    return argument is not None and not argument.cycles
