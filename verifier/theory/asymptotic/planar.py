"""Convergence on the line and in the plane."""

from __future__ import annotations

from collections.abc import Sequence

from verifier.algebra.lowering import is_transcendental
from verifier.formula import terms as t
from verifier.formula.symbolic import from_sympy, to_sympy
from verifier.kernel.proof import Proof, by_theorem
from verifier.model.rational_functions import plain, summands
from verifier.model.state_space import closure
from verifier.prover.proving import implied, shown_defined
from verifier.theory.asymptotic.dulac import dulac_multiplier
from verifier.theory.asymptotic.invariance import walls_of
from verifier.theory.asymptotic.limit_set import Fact, LimitSet
from verifier.theory.asymptotic.monotone import converge
from verifier.theory.asymptotic.uniqueness import only_equilibrium
from verifier.theory.dynamics import Coordinates, Dynamics


def on_the_line(line: Dynamics, target: Coordinates, region: t.Relation = t.TRUE) -> Proof | None:
    """One equation converges from a start if its rate points to the equilibrium all the way there."""
    (x,) = line.variables
    state, there, rate = t.Name(x), target[x], line.rate(x)
    context = line.states([x])
    statement = f"{converge([x])}, as it falls above that value and rises below it"
    above: list[t.Relation] = [state > there]
    below: list[t.Relation] = [state < there]
    # A solution might slip through an equilibrium at which the rate has a root, so then both sides must hold.
    if region != t.TRUE and not is_transcendental(rate):
        start = t.Name(line.fresh(f"{x}0"))
        context = context.declaring({start.name: dict(context.signs)[x]}).assuming(t.substitute(region, {x: start}))
        above.append(state <= start)
        below.append(state >= start)
    falling = implied(context.assuming(*above), rate < 0, True)
    rising = falling and implied(context.assuming(*below), rate > 0, True)
    if falling and rising:
        return by_theorem("the phase line", statement, falling, rising)
    # The rate, or the rate per head, is zero at the equilibrium. So it is enough that it decreases.
    growths = [rate]
    if line.orthant:
        growths.append(t.total(from_sympy(to_sympy(part / state)) for part in summands(rate, [x])))
    for growth in growths if not line.orthant or implied(line.context, there > 0) else ():
        decreasing = shown_defined(line.states([x]), rate) and implied(
            line.states([x]), plain(growth.diff(x)) < 0, True
        )
        if decreasing:
            return by_theorem("the phase line", statement, decreasing)
    return None


def in_the_plane(limit: LimitSet, plane: Dynamics, target: Coordinates, known: Sequence[Fact]) -> Proof | None:
    """By the Poincaré–Bendixson theorem (Perko, Differential Equations and Dynamical Systems, 3.7).

    Each orbit of the limit set comes from and goes to an equilibrium, a cycle or a loop. In a convex region with one
    equilibrium, where Dulac's criterion rules out cycles and loops, that leaves the equilibrium alone.
    """
    region = plane.states(limit.positive)
    relations = [*map(closure, limit.limiting.constraints), *limit.facts, *(fact.relation for fact in known)]
    for wall in walls_of(limit.limiting, t.every(relations)):
        own = set(limit.limiting.among(wall.relation)) <= set(plane.variables)
        if own and wall.is_flat(plane) and not wall.is_equation and shown_defined(region, wall.relation):
            region = region.assuming(wall.relation)
    multiplier = dulac_multiplier(plane, region, target)
    if multiplier is None:
        return None
    unique = only_equilibrium(plane, region, target)
    if unique is None:
        return None
    premises = [*(fact.proof for fact in known), multiplier.proof, unique]
    return by_theorem("the Poincaré–Bendixson theorem", converge(plane.variables), *premises)
