"""Which variables are bounded. Each argument bounds one block, and may lean on the blocks before it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.spoken import quoted
from verifier.theory.asymptotic.comparison import driven_by_bounded, falls_when_large, positive_weights, stops_growing
from verifier.theory.asymptotic.invariance import stays_in_orthant, walls_of
from verifier.theory.asymptotic.lienard import bounded_oscillator
from verifier.theory.asymptotic.trapping import trapped
from verifier.theory.asymptotic.weighted_sums import are_bounded, bounded_sum
from verifier.theory.dynamics import Dynamics

_SUM = "a weighted sum of the variables"


@dataclass(frozen=True)
class Bounds:
    variables: tuple[str, ...] = ()
    steps: tuple[Proof, ...] = ()
    methods: tuple[str, ...] = ()
    uniform: bool = True  # the eventual bounds do not depend on the start

    def __add__(self, other: Bounds) -> Bounds:
        variables = tuple(dict.fromkeys(self.variables + other.variables))
        methods = tuple(dict.fromkeys(self.methods + other.methods))
        return Bounds(variables, self.steps + other.steps, methods, self.uniform and other.uniform)

    def cover(self, variables: Sequence[str]) -> bool:
        return set(variables) <= set(self.variables)


@lru_cache(maxsize=64)
def bounds(dynamics: Dynamics, hints: tuple[t.Term, ...] = (), known: Bounds | None = None) -> Bounds:
    """The variables proved bounded. `hints` are functions that may bound them."""
    found = known or Bounds()
    attempts = _in_whole_space
    if dynamics.orthant:
        if (orthant := stays_in_orthant(dynamics)) is None:
            return Bounds()
        found = Bounds(steps=(orthant,)) + found
        attempts = _in_orthant
    while not found.cover(dynamics.variables):
        more = next((each for each in attempts(dynamics, hints, found) if not found.cover(each.variables)), None)
        if more is None:
            break
        found += more
    return found


def _in_whole_space(dynamics: Dynamics, hints: Sequence[t.Term], found: Bounds) -> Iterator[Bounds]:
    if proof := trapped(dynamics, hints):
        yield Bounds(dynamics.variables, (proof,), ("a quadratic trapping region",))
    if proof := bounded_oscillator(dynamics):
        yield Bounds(dynamics.variables, (proof,), ("Liénard's equation",))
    for x in dynamics.variables:
        if x not in found.variables and (proof := driven_by_bounded(dynamics, x, found.variables)):
            yield Bounds((x,), (proof,), ("comparison",))


def _in_orthant(dynamics: Dynamics, hints: Sequence[t.Term], found: Bounds) -> Iterator[Bounds]:
    """Those that give uniform bounds come first."""
    for wall in walls_of(dynamics, t.every(dynamics.constraints)):
        for excess in (wall.excess, -wall.excess) if wall.is_equation else (wall.excess,):
            if weights := positive_weights(dynamics, excess):
                step = Proof(Rule.HYPOTHESIS, are_bounded(weights), f"since {quoted(wall.relation)} along solutions")
                yield Bounds(tuple(weights), (step,), ("the set of states",))
    left = [x for x in dynamics.variables if x not in found.variables]
    sums: list[dict[str, t.Term]] = [dict.fromkeys(left, t.ONE)]
    if found.variables:
        sums.append(dict.fromkeys(dynamics.variables, t.ONE))
    sums += filter(None, (positive_weights(dynamics, hint) for hint in hints))
    sums += [{x: t.ONE} for x in left]
    for members in sums:
        if bounded := bounded_sum(dynamics, members, found.variables, decaying=True):
            yield Bounds(bounded.variables, (bounded.proof,), (_SUM,))
    for x in left:
        if proof := stops_growing(dynamics, x) or falls_when_large(dynamics, x):
            yield Bounds((x,), (proof,), ("comparison",))
    for block in dict.fromkeys(dynamics.driving([x]) for x in left):
        if proof := trapped(block, hints):
            yield Bounds(block.variables, (proof,), (_SUM,))
    for members in sums:
        if bounded := bounded_sum(dynamics, members, found.variables, decaying=False):
            yield Bounds(bounded.variables, (bounded.proof,), (_SUM,), uniform=False)
    for x in left:
        if proof := stops_growing(dynamics, x, floored=True):
            yield Bounds((x,), (proof,), ("comparison",), uniform=False)
