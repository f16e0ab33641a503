"""Persistence, one group of variables at a time, by average Lyapunov functions.

In a compact set that attracts the solutions, a group that can invade every invariant measure on the face where it is
absent persists (Hutson, Monatsh. Math. 98, 1984; Patel and Schreiber, J. Math. Biol. 77, 2018). The next group need
only invade where the earlier ones are present. The measures are the equilibria, provided that the boundary has no
cycles. For the infected classes of an epidemic, invasion of the disease-free point is R0 > 1.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import TypeAlias

from verifier.algebra.matrices import Matrix, characteristic
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.model.rational_functions import plain
from verifier.model.vector_field import vanishes
from verifier.paper.wording import named
from verifier.prover.proving import evidently_impossible, implied, shown_defined
from verifier.theory.asymptotic.dulac import dulac_multiplier
from verifier.theory.asymptotic.limit_set import LimitSet
from verifier.theory.asymptotic.uniqueness import only_equilibrium
from verifier.theory.dynamics import Coordinates, Dynamics, proved_unless_refuted, put
from verifier.theory.local import hurwitz

Group: TypeAlias = tuple[str, ...]

_MOST_UNSETTLED = 7  # variables that may be present or absent, each of which doubles the number of faces
_MOST_JOINT = 4  # species that are tried together; beyond that, cycles in the faces can seldom be ruled out


@dataclass(frozen=True)
class Persistence:
    """The variables that are positive in `limit` persist, provided that the faces in `cycles` hold none."""

    limit: LimitSet
    cycles: tuple[Group, ...] = ()

    @property
    def is_complete(self) -> bool:
        return set(self.limit.limiting.variables) <= set(self.limit.positive)


def persistence(limit: LimitSet, equilibria: Sequence[Coordinates] = (), *, with_cycles: bool = False) -> Persistence:
    """As many variables as can be shown to persist. `equilibria` are those of which the hypotheses speak.

    `with_cycles` allows an argument that leaves cycles in some faces to be ruled out.
    """
    found = Persistence(fed_from(limit, []))
    while not found.is_complete:
        options = []
        for group in _groups(found.limit):
            if invasion := _invasion(found.limit, group, equilibria, with_cycles):
                options.append(invasion)
                if not invasion.cycles:
                    break
        if not options and (joint := _joint_invasion(found.limit, with_cycles)):
            options.append(joint)
        if not options:
            break
        best = min(options, key=lambda option: len(option.cycles))
        found = Persistence(fed_from(best.limit, []), tuple(dict.fromkeys(found.cycles + best.cycles)))
    return found


def fed_from(limit: LimitSet, present: Sequence[str]) -> LimitSet:
    """Where these variables are positive too, so is each that grows from zero."""
    limit = limit.with_positive(present)
    waiting = [x for x in limit.limiting.variables if x not in limit.positive]
    for x in waiting:
        if proof := _is_fed(limit, x):
            step = Proof(Rule.THEOREM, f"`{x}` stays away from zero", "since it grows from there", premises=(proof,))
            return fed_from(limit.after(step), [x])
    return limit


def _is_fed(limit: LimitSet, x: str) -> Proof | None:
    if limit.limiting.stays_zero([x]):
        return None
    return _on_face(limit, [x]).shows(put(limit.limiting.rate(x), {x: t.ZERO}) > 0)


def _on_face(limit: LimitSet, absent: Sequence[str]) -> LimitSet:
    """Its points at which these variables are zero."""
    return limit.with_values(dict.fromkeys(absent, t.ZERO))


def _groups(limit: LimitSet) -> Iterator[Group]:
    """Sets of variables that stay absent together, and in which each one feeds every other, directly or not."""
    left = [x for x in limit.limiting.variables if x not in limit.positive]
    reach = {}
    for x in left:
        feeders = [y for y in left if y != x and y in t.names(limit.limiting.rate(x))]
        reach[x] = {x, *(y for y in feeders if _is_fed(limit.with_positive([y]), x))}
    for y in left:
        for x in left:
            if y in reach[x]:
                reach[x] |= reach[y]
    groups = [tuple(y for y in left if y in reach[x] and x in reach[y]) for x in left]
    for group in dict.fromkeys(groups):
        if limit.original.stays_zero(group):
            yield group


def _invasion(
    limit: LimitSet, group: Group, equilibria: Sequence[Coordinates], with_cycles: bool
) -> Persistence | None:
    """The group persists, if it invades every equilibrium without it."""
    slopes = [limit.reduced(plain(limit.original.rate(x).diff(y))) for x in group for y in group]
    others = [x for x in limit.limiting.variables if x not in group and x not in limit.positive]
    if len(others) > _MOST_UNSETTLED or not shown_defined(limit.space, *slopes):
        return None
    linearised = limit.original.jacobian(group, dict.fromkeys(group, t.ZERO))
    faces = []
    for face in _invariant_faces(limit, group, others):
        faces.append((face, tuple(tuple(face.reduced(entry) for entry in row) for row in linearised)))
    verb = "persists, as it invades" if len(group) == 1 else "persist, as they invade"
    statement = f"{named(group)} {verb} whatever can last in the boundary"
    return _by_averages(limit, group, faces, equilibria, with_cycles, statement)


def _joint_invasion(limit: LimitSet, with_cycles: bool) -> Persistence | None:
    """The species that are left persist together, if their product grows wherever one of them is absent.

    That settles a cycle of competitors, none of which can invade everything (Hofbauer and Sigmund, 12.2).
    """
    group = tuple(x for x in limit.limiting.variables if x not in limit.positive)
    if not 1 < len(group) <= _MOST_JOINT or not all(limit.original.stays_zero([x]) for x in group):
        return None
    growth = limit.reduced(t.total(limit.original.simplified(limit.original.rate(x) / t.Name(x)) for x in group))
    if not shown_defined(limit.space, growth):
        return None
    faces: list[tuple[LimitSet, Matrix]] = []
    for face in _invariant_faces(limit, (), group):
        if face.limiting != limit.limiting:
            faces.append((face, ((face.reduced(growth),),)))
    statement = f"{named(group)} persist, as their product grows on whatever can last in the boundary"
    return _by_averages(limit, group, faces, (), with_cycles, statement)


def _by_averages(
    limit: LimitSet,
    group: Group,
    faces: Sequence[tuple[LimitSet, Matrix]],
    equilibria: Sequence[Coordinates],
    with_cycles: bool,
    statement: str,
) -> Persistence | None:
    """Each face comes with the linear part that must have a positive eigenvalue on it."""
    premises: list[Proof] = []
    for face, block in faces:
        if (steps := _invaded(face, block, equilibria)) is None:
            return None
        premises += steps
    cycles = []
    for face, block in faces:
        if (steps := _only_equilibria(face, block)) is not None:
            premises += steps
        elif with_cycles:
            cycles.append(face.limiting.variables)
        else:
            return None
    step = by_theorem("the theorem on average Lyapunov functions", statement, *premises)
    return Persistence(limit.after(step).with_positive(group), tuple(cycles))


def _invariant_faces(limit: LimitSet, group: Group, others: Sequence[str]) -> Iterator[LimitSet]:
    """Each open face without the group, the small ones first. Solutions leave one on which an absent variable grows."""
    for size in range(len(others), -1, -1):
        for absent in combinations(others, size):
            face = _on_face(limit, [*group, *absent]).with_positive(x for x in others if x not in absent)
            rates = [face.reduced(limit.limiting.rate(x)) for x in absent]
            rates = [rate for rate in rates if not vanishes(rate)]
            if not any(face.shows(rate > 0) for rate in rates):
                yield face.knowing(*(rate.equals(0) for rate in rates))


def _where(face: LimitSet) -> str:
    if face.limiting.variables:
        return f"with only {named(face.limiting.variables)} present"
    return "with no variable present"


def _at_rest(face: LimitSet) -> Context:
    return face.space.assuming(*(rate.equals(0) for rate in face.limiting.rates if not vanishes(rate)))


def _invaded(face: LimitSet, block: Matrix, equilibria: Sequence[Coordinates]) -> list[Proof] | None:
    """The steps that show a positive eigenvalue in the block, at every equilibrium on an open face."""
    resting, present = _at_rest(face), face.limiting.variables
    if none := evidently_impossible(resting):
        return [Proof(Rule.SIGNS, f"there is no equilibrium {_where(face)}", "by its equations", premises=(none,))]
    statement = f"each equilibrium {_where(face)} is invaded"
    reason = (
        f"by the growth rate {quoted(block[0][0], 'there')}"
        if len(block) == 1
        else "as the linear part there has a positive eigenvalue"
    )
    for point in equilibria:
        if tuple(x for x, c in point.items() if t.constant(c) != 0) != present:
            continue
        there = tuple(tuple(put(entry, point) for entry in row) for row in block)
        growing = _grows(face.limiting.context, there)
        unique = growing and only_equilibrium(face.limiting, face.space, point)
        if growing and unique:
            return [Proof(Rule.SIGNS, statement, reason, premises=(unique, growing))]
    if growing := _grows(resting, block):
        return [Proof(Rule.SIGNS, statement, reason, premises=(growing,))]
    return None


def _grows(context: Context, block: Matrix) -> Proof | None:
    """A negative coefficient of the characteristic polynomial shows an eigenvalue with a positive real part."""
    negative = [coefficient < 0 for coefficient in characteristic(block)[1:]]
    goals: list[t.Relation] = [block[0][0] > 0] if len(block) == 1 else [negative[-1], t.some(negative)]
    for goal in goals:
        if proof := proved_unless_refuted(context, goal):
            return proof
    return None


def _only_equilibria(face: LimitSet, block: Matrix) -> list[Proof] | None:
    """The steps that show that the equilibria of an open face settle the invasion of all recurrent motion there."""
    dynamics = face.limiting
    if len(dynamics.variables) <= 1:
        return []
    statement = f"nothing but equilibria need be invaded {_where(face)}"
    for x, rate in zip(dynamics.variables, dynamics.rates, strict=True):
        if proof := face.shows(rate < 0) or face.shows(rate > 0):
            return [Proof(Rule.SIGNS, statement, f"since `{x}` is monotone there", premises=(proof,))]
    if len(block) == 1:
        growths = [block[0][0], *(dynamics.rate(x) / t.Name(x) for x in dynamics.variables)]
        if all(dynamics.is_affine(growth) for growth in growths):
            return [
                Proof(Rule.THEOREM, statement, "since an orbit's mean is an equilibrium in a Lotka–Volterra system")
            ]
        if proof := face.shows(block[0][0] > 0):
            return [Proof(Rule.SIGNS, statement, "since the invader grows throughout that face", premises=(proof,))]
    if (steps := _block_by_block(dynamics)) is not None:
        return [Proof(Rule.CASES, statement, "since its variables come to rest block by block", premises=tuple(steps))]
    if len(dynamics.variables) == 2:
        resting = dynamics.states(dynamics.variables).assuming(*(rate.equals(0) for rate in dynamics.rates))
        if proof := proved_unless_refuted(resting, t.FALSE):
            return [Proof(Rule.THEOREM, statement, "since a cycle would enclose an equilibrium", premises=(proof,))]
    return None


def _block_by_block(dynamics: Dynamics) -> list[Proof] | None:
    """On a recurrent orbit each block is constant once those that drive it are, if it has no cycle of its own."""
    steps = []
    for group in dynamics.blocks():
        if len(group) == 1:
            continue
        part = dynamics.holding_others(group)
        if all(part.is_affine(rate) for rate in part.rates):
            proof = implied(part.context, hurwitz.stable(part.jacobian(group, {})), True)
        elif len(group) == 2 and (multiplier := dulac_multiplier(part)):
            proof = multiplier.proof
        else:
            proof = None
        if proof is None:
            return None
        steps.append(proof)
    return steps
