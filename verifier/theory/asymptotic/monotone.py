"""Convergence in cooperative systems, in which no variable hinders another."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import permutations

from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.model.rational_functions import plain
from verifier.paper.wording import named
from verifier.prover.proving import all_implied, implied, shown_defined
from verifier.theory.asymptotic.dissipation import bounds
from verifier.theory.asymptotic.limit_set import Fact, LimitSet
from verifier.theory.asymptotic.uniqueness import only_equilibrium
from verifier.theory.dynamics import Coordinates, Dynamics


def _cooperation(dynamics: Dynamics, context: Context) -> Proof | None:
    goals = []
    for x, y in permutations(dynamics.variables, 2):
        if y in t.names(dynamics.rate(x)):
            goals.append(plain(dynamics.rate(x).diff(y)) >= 0)
    return all_implied(context, goals, f"the system for {named(dynamics.variables)} is cooperative")


def converge(group: Sequence[str]) -> str:
    """The statement, as a clause."""
    if len(group) == 1:
        return f"`{group[0]}` tends to its value at the equilibrium"
    return f"{named(group)} tend to their values at the equilibrium"


def with_one_equilibrium(block: Dynamics, target: Coordinates) -> Proof | None:
    """A cooperative system with bounded solutions and one equilibrium converges (Jiang, Bull. LMS 26, 1994)."""
    block = block.unconstrained()
    slopes = [plain(rate.diff(x)) for rate in block.rates for x in block.variables]
    cooperative = _cooperation(block, block.closure)
    if cooperative is None or not shown_defined(block.closure, *block.rates, *slopes):
        return None
    unique = only_equilibrium(block, block.closure, target)
    if unique is None or not (bounded := bounds(block)).cover(block.variables):
        return None
    return by_theorem("Jiang's theorem", converge(block.variables), cooperative, unique, *bounded.steps)


def sublinear(limit: LimitSet, block: Dynamics, target: Coordinates, known: Sequence[Fact]) -> Proof | None:
    """For positive variables: the largest of the ratios xᵢ/xᵢ* falls while it is above 1, and the least rises below 1.

    That is so in a cooperative system with sublinear rates (Lajmanovich and Yorke, Math. Biosci. 28, 1976).
    """
    if not all(implied(block.context, target[x] > 0) for x in block.variables):
        return None
    space = limit.space.assuming(*(fact.relation for fact in known))
    cooperative = _cooperation(block, space)
    if cooperative is None:
        return None
    premises = [cooperative]
    for is_largest in (True, False):
        if (proof := _extreme_ratio(limit, block, target, known, is_largest)) is None:
            return None
        premises.append(proof)
    return by_theorem("Lajmanovich and Yorke's argument", converge(block.variables), *premises)


def _extreme_ratio(
    limit: LimitSet, block: Dynamics, target: Coordinates, known: Sequence[Fact], is_largest: bool
) -> Proof | None:
    """Where a ratio is most extreme on the limit set, its variable has a zero rate. That is ruled out for each."""
    ratio = t.Name(block.fresh("rho", "lam", "kappa"))
    limit = limit.declaring(ratio.name)
    edges = {x: ratio * target[x] for x in block.variables}
    if is_largest:
        assumed = [ratio > 1, *(t.Name(x) <= edge for x, edge in edges.items())]
    else:
        assumed = [ratio < 1, *(t.Name(x) >= edge for x, edge in edges.items())]
    excluded: dict[str, Proof] = {}
    for _ in block.variables:
        for x in block.variables:
            if x in excluded:
                continue
            # A variable that is ruled out is strictly inside its edge.
            inside = [t.Name(y).differs(edges[y]) for y in excluded]
            returning = block.rate(x) < 0 if is_largest else block.rate(x) > 0
            if proof := limit.shows(returning, *assumed, *inside, t.Name(x).equals(edges[x]), using=known):
                excluded[x] = proof
        if len(excluded) == len(edges):
            side, motion = ("above", "falls") if is_largest else ("below", "rises")
            statement = f"on the limit set no variable is {side} its value at the equilibrium"
            reason = f"since the one with the most extreme ratio `{ratio.name}` to that value {motion}"
            return Proof(Rule.CASES, statement, reason, premises=tuple(excluded.values()))
        if not excluded:
            break
    return None
