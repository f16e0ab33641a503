"""Witnesses that a region is not invariant, and what else a reader should know of a theorem's region."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from verifier.claims.rounding import allowed_error
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.formula.rounding import decimals, is_number
from verifier.kernel.logic import defined, without_not
from verifier.kernel.obligation import Context, Point
from verifier.kernel.spoken import quoted
from verifier.model.state_space import closure
from verifier.paper import Claim, Condition
from verifier.paper.wording import SHORT, hypotheses, listed
from verifier.prover.proving import implied, refutable
from verifier.results import Check, Verdict
from verifier.theory.asymptotic.invariance import Wall, invariant_part, walls_of
from verifier.theory.dynamics import Dynamics

_STANDING = (Verdict.PROVED, Verdict.SUPPORTED, Verdict.UNDECIDED)


@dataclass(frozen=True)
class Crossing:
    """At a point of `context`, the field points out of the region."""

    wall: Wall
    context: Context
    leaving: t.Relation
    point: Point


def on_wall(dynamics: Dynamics, wall: Wall, walls: Sequence[Wall]) -> Context:
    """The points of a wall from which, or from beside which, a solution can start in the region."""
    others: list[t.Relation] = []
    for other in walls:
        if other == wall:
            continue
        if wall.relation.operator not in ("<", ">") or other.is_equation:
            others.append(other.relation)
        elif other.excess != wall.excess:
            # The start is a little earlier on the solution, which must then be clear of the other walls.
            others.append(other.excess < 0)
    context = dynamics.closure.assuming(wall.excess.equals(0), label="the state is on the wall")
    return context.assuming(*others, label="the rest of the region").assuming(defined(*dynamics.rates))


def crossing(setting: Setting, dynamics: Dynamics, walls: Sequence[Wall], kept: Sequence[Wall]) -> Crossing | None:
    """On one of the walls that are not among those `kept`."""
    for wall in walls:
        if wall not in kept:
            context, leaving = on_wall(dynamics, wall, walls), without_not(~wall.is_not_crossed(dynamics))
            if (point := setting.find(context, leaving, thorough=False)) is not None:
                return Crossing(wall, context, leaving, point)
    return None


def spoken_region(region: Sequence[Condition]) -> str:
    """A noun phrase, which names the region if that is short."""
    text = listed(hypotheses(region))
    return f"the region {text}" if len(text) <= SHORT else "the given region"


def within_rounding(claim: Claim, region: Sequence[Condition], judged: Callable[[Sequence[Condition]], Check]) -> Check:
    """At the paper's data a region's decimals are rounded, so one that fails is tried a little wider and narrower."""
    check = judged(region)
    if check.verdict is not Verdict.REFUTED:
        return check
    for direction, word in ((1, "widened"), (-1, "narrowed")):
        moved = [replace(each, tree=_moved(claim, each.tree, direction)) for each in region]
        if moved != list(region) and (other := judged(moved)).verdict in _STANDING:
            note = f"The region is read as rounded: it is {word} by one unit of the last printed digit."
            return replace(other, notes=(*other.notes, note))
    return check


def _moved(claim: Claim, region: t.Relation, direction: int) -> t.Relation:
    """With each side that is a printed decimal moved outwards (1), or inwards (−1)."""

    def rule(node: t.Node) -> t.Node | None:
        if not isinstance(node, t.Compare):
            return None
        outwards = {"<": 1, "<=": 1, ">": -1, ">=": -1}.get(node.operator, 0) * direction
        left, right = node.left, node.right
        if is_number(left) and decimals(left):
            left -= outwards * allowed_error(claim, left)
        if is_number(right) and decimals(right):
            right += outwards * allowed_error(claim, right)
        return t.Compare(left, node.operator, right)

    return t.rewrite(region, rule)


def remarks(setting: Setting) -> tuple[str, ...]:
    """Neither fault makes a claim of convergence false, but each breaks the usual proof by a Lyapunov function."""
    if setting.region == t.TRUE:
        return ()
    found = []
    at, context = setting.scope.claim.at, setting.narrowed()
    reached = t.substitute(closure(setting.region), setting.scope.point)
    if implied(context, ~reached):
        found.append(f"The region excludes `{at}` itself, so every solution that converges must leave it.")
    elif not setting.everywhere and refutable(context, reached):
        found.append(f"For some parameters that meet the hypotheses, the region excludes `{at}` itself.")
    dynamics = Dynamics.of(setting.scope.system, context)
    walls = walls_of(dynamics, setting.starts)
    if len(walls) == len(t.conjuncts(without_not(setting.starts))):
        kept, _ = invariant_part(dynamics, setting.starts)
        if leak := crossing(setting, dynamics, walls, kept):
            edge = quoted(leak.wall.relation, "one of its inequalities")
            found.append(f"The region is not invariant: solutions can leave it across the edge of {edge}.")
    return tuple(found)
