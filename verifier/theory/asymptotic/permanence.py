"""Uniform persistence, one group of variables at a time, by average Lyapunov functions.

In a dissipative system, a group that can invade every invariant measure on the face where it is
absent persists (Hutson, Monatsh. Math. 98, 1984; Patel and Schreiber, J. Math. Biol. 77, 2018). The
next group need only invade where the earlier ones are present. The measures are the equilibria,
provided that the boundary has no cycles.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from verifier.algebra.lowering import domain, lower
from verifier.algebra.matrices import characteristic
from verifier.claims.kinds.dulac import divergence
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.vector_field import vanishes
from verifier.prover.proving import implied
from verifier.theory.asymptotic.dissipation import bounded_variables, closure, interior
from verifier.theory.equilibria.faces import Face, face, supports


@dataclass(frozen=True)
class Argument:
    """Every variable persists, if the faces in `cycles` hold none."""

    cycles: tuple[tuple[str, ...], ...]


def invasion_argument(scope: Scope, context: Context, kinds: Sequence[Face]) -> Argument | None:
    system = scope.system
    bounds = bounded_variables(system, context)
    if len(bounds.variables) < len(system.variables) or not bounds.uniform:
        return None
    if not all(implied(closure(system, context), each) for f in system.field for each in domain(f)):
        return None
    persistent: set[str] = set()
    cycles: list[tuple[str, ...]] = []
    while len(persistent) < len(system.variables):
        left = [x for x in system.variables if x not in persistent]
        if fed := {x for x in left if _is_fed(scope, context, x, persistent)}:
            persistent |= fed
            continue
        options = []
        for group in _groups(scope, context, persistent):
            relevant = [k for k in kinds if persistent <= set(k.present) and not set(group) & set(k.present)]
            if all(_is_invaded(context, k, group) for k in relevant):
                spaces = [s for s in supports(system) if persistent <= set(s) and not set(group) & set(s)]
                options.append(([s for s in spaces if not _has_only_equilibria(scope, context, s, group)], group))
        if not options:
            return None
        unsure, group = min(options, key=lambda option: len(option[0]))
        persistent |= set(group)
        cycles += unsure
    return Argument(tuple(dict.fromkeys(cycles)))


def invades(kind: Face, group: tuple[str, ...]) -> t.Relation:
    """The group's block of the Jacobian has a positive eigenvalue."""
    return t.some(c < 0 for c in characteristic(kind.block(group))[1:])


def _is_invaded(context: Context, kind: Face, group: tuple[str, ...]) -> bool:
    """Invasion rates that are undefined, as that of a square root is at zero, prove nothing."""
    goal = invades(kind, group)
    return all(implied(kind.within(context), each, True) for each in (*domain(lower(goal)), goal))


def _is_fed(scope: Scope, context: Context, x: str, present: set[str]) -> bool:
    """Whether x grows from zero wherever the variables in `present` are positive."""
    system = scope.system
    rate = system.rates({x: t.ZERO})[system.variables.index(x)]
    space = closure(system, context).declaring(dict.fromkeys(sorted(present), "positive"))
    return not vanishes(rate) and implied(space, rate > 0)


def _groups(scope: Scope, context: Context, persistent: set[str]) -> Iterator[tuple[str, ...]]:
    """Sets of variables that stay absent together, and in which each one feeds every other, directly or not."""
    system = scope.system
    left = [x for x in system.variables if x not in persistent]
    reach = {x: {x} | {y for y in left if y != x and _is_fed(scope, context, x, persistent | {y})} for x in left}
    for y in left:
        reach = {x: found | reach[y] if y in found else found for x, found in reach.items()}
    for group in dict.fromkeys(tuple(y for y in left if y in reach[x] and x in reach[y]) for x in left):
        if face(scope, tuple(x for x in system.variables if x not in group)).is_invariant:
            yield group


def _has_only_equilibria(scope: Scope, context: Context, present: tuple[str, ...], group: tuple[str, ...]) -> bool:
    """Whether the equilibria on an open face settle the group's invasion of all recurrent motion there."""
    system = scope.system
    zeros = {x: t.ZERO for x in system.variables if x not in present}
    rates, space = dict(zip(system.variables, system.rates(zeros), strict=True)), interior(system, context)
    if len(present) <= 1 or any(implied(space, rate > 0) or implied(space, rate < 0) for rate in rates.values()):
        return True
    if len(group) == 1:
        growth = lower(system.field[system.variables.index(group[0])].diff(group[0]).at(zeros))
        linear = [growth, *(rates[x] / t.Name(x) for x in present)]
        if all(vanishes(g.diff(x).diff(y)) for g in linear for x in present for y in present):
            return True  # in a Lotka–Volterra system, the mean of a recurrent orbit is an equilibrium
        if implied(space, growth > 0):
            return True
    if len(present) > 2:
        return False
    x, y = map(t.Name, present)
    for multiplier in (1 / (x * y), 1 / x, 1 / y, t.ONE):
        flux = divergence(scope, present, multiplier)
        if implied(space, flux < 0, True) or implied(space, flux > 0):
            return True
    return implied(face(scope, present).within(context), t.FALSE, True)  # a planar cycle encloses an equilibrium
