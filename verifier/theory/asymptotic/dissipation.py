"""Proofs that solutions in the orthant are bounded, and of their limits superior.

A weighted sum W of some variables is bounded if W' ≤ M − εW. Over a common denominator that holds,
for a large M and small weights and ε, if each monomial with a positive coefficient lies between two
with negative ones, by the inequality of weighted means. Variables already bounded help to bound more.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations_with_replacement
from typing import TypeAlias

from verifier.algebra.field import Field
from verifier.algebra.lowering import NONNEGATIVE, domain, is_transcendental, lower
from verifier.algebra.polynomials import Poly, TooLarge, by_monomials, used
from verifier.algebra.ratios import NowhereDefined, common_denominator
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.vector_field import System
from verifier.prover.proving import implied

Monomial: TypeAlias = tuple[int, ...]
_HUGE = 10**4  # the order of ε, and minus that of M, in the small parameter of the weights


@dataclass(frozen=True)
class Bounds:
    """`uniform`: the eventual bounds do not depend on the start."""

    variables: frozenset[str] = frozenset()
    uniform: bool = True


def interior(system: System, context: Context) -> Context:
    return context.declaring(dict.fromkeys(system.variables, "positive"))


def closure(system: System, context: Context) -> Context:
    return context.declaring(dict.fromkeys(system.variables, "nonnegative"))


def inward(system: System, variable: str) -> t.Compare:
    """On the face where a variable is zero, the field does not point out of the orthant."""
    return system.rates({variable: t.ZERO})[system.variables.index(variable)] >= 0


@lru_cache(maxsize=64)
def stays_in_orthant(system: System, context: Context) -> bool:
    goals = [inward(system, x) for x in system.variables]
    goals += [each for goal in goals for each in domain(goal)]
    return system.paper.model.domain == "orthant" and all(implied(interior(system, context), g, True) for g in goals)


@lru_cache(maxsize=64)
def bounded_variables(system: System, context: Context, hints: tuple[t.Term, ...] = ()) -> Bounds:
    """The variables proved bounded. Linear `hints` suggest weights."""
    found = Bounds()
    weightings: list[dict[str, t.Term]] = [dict.fromkeys(system.variables, t.ONE)]
    weightings += filter(None, (_weights(system, context, hint) for hint in hints))
    while stays_in_orthant(system, context) and len(found.variables) < len(system.variables):
        starts = weightings + [{x: t.term(1)} for x in system.variables if x not in found.variables]
        attempts = (
            (_Sum(system, context, weights, found.variables, decaying).bounded(), decaying)
            for decaying in (True, False)
            for weights in starts
        )
        more, decaying = next((each for each in attempts if each[0] - found.variables), (frozenset(), False))
        if not more:
            break
        found = Bounds(found.variables | more, found.uniform and decaying)
    return found


def _weights(system: System, context: Context, function: t.Term) -> dict[str, t.Term] | None:
    weights = {x: lower(function.diff(x)) for x in system.variables if x in t.names(function)}
    usable = set(t.names(*weights.values())) <= dict(context.signs).keys()
    return weights if usable and all(implied(context, w > 0) for w in weights.values()) else None


class _Sum:
    """Σ δ^rank · weight · x, for a small δ. Ranks rise where a variable feeds on another."""

    def __init__(
        self, system: System, context: Context, weights: dict[str, t.Term], known: frozenset[str], decaying: bool
    ) -> None:
        self.system, self.context, self.weights, self.known, self.decaying = system, context, weights, known, decaying

    def bounded(self) -> frozenset[str]:
        ranks = dict.fromkeys(self.weights, 0)
        with suppress(TooLarge, NowhereDefined):
            while ranks and self._expand(list(ranks)):
                while (culprits := self._culprits(ranks)) and max(ranks.values()) <= len(ranks):
                    ranks |= {x: ranks[x] + 1 for x in culprits}
                if culprits is None:
                    return frozenset(ranks)
                ranks = {x: 0 for x in ranks if x not in (culprits or self._stuck)}
        return frozenset()

    def _expand(self, members: Sequence[str]) -> bool:
        """Group each member's weighted rate by the monomials of the state."""
        rates = [self.weights[x] * self.system.field[self.system.variables.index(x)] for x in members]
        field = Field(dict(interior(self.system, self.context).signs), is_transcendental(*rates))
        tops, bottom = common_denominator([field(rate) for rate in rates])
        state = [field.index[x] for x in self.system.variables]
        for i, kernel in enumerate(field.kernels, len(field.names)):
            if set(state) & {*used(kernel.argument.top), *used(kernel.argument.bottom)}:
                if not field.kinds[i] <= NONNEGATIVE:
                    return False
                state.append(i)
        self._field = field
        self._loose = [x in self.known for x in self.system.variables] + [False] * (
            len(state) - len(self.system.variables)
        )
        self._tops = {x: by_monomials(top, state) for x, top in zip(members, tops, strict=True)}
        self._bottom = by_monomials(bottom, state)
        return all(self._proved(c, ">=") for c in self._bottom.values()) and any(
            self._proved(c, ">") for c in self._bottom.values()
        )

    def _proved(self, poly: Poly, operator: t.Operator) -> bool:
        return implied(self.context, t.Compare(self._field.term(poly), operator, t.ZERO))

    def _orders(self, ranks: dict[str, int]) -> tuple[dict[Monomial, int], dict[Monomial, int]]:
        """The order in δ of each coefficient that is negative, and of each that may be positive."""
        negative, doubtful = {}, {}
        for monomial in dict.fromkeys(m for x in ranks for m in self._tops[x]):
            for order in sorted(set(ranks.values())):
                parts = [self._tops[x][monomial] for x in ranks if ranks[x] == order and monomial in self._tops[x]]
                if parts and self._proved(coefficient := sum(parts[1:], parts[0]), "<"):
                    negative[monomial] = order
                    break
                if parts and not self._proved(coefficient, "<="):
                    doubtful[monomial] = order
                    break
        return negative, doubtful

    def _culprits(self, ranks: dict[str, int]) -> list[str] | None:
        """None if the sum is bounded; otherwise the members whose weights should shrink, if that may help."""
        negative, doubtful = self._orders(ranks)
        if self.decaying:
            negative |= {m: -(_HUGE**2) for m, c in self._bottom.items() if self._proved(c, ">")}
        for monomial, order in doubtful.items():
            if not self._is_dominated(monomial, order, negative):
                parts = {x: self._tops[x].get(monomial) for x in ranks if ranks[x] == order}
                return [x for x, part in parts.items() if part is not None and not self._proved(part, "<=")]
        self._stuck = [x for x in ranks if not all(self._is_dominated(m, _HUGE, negative) for m in self._scaled(x))]
        return [] if self.decaying and self._stuck else None

    def _scaled(self, variable: str) -> Iterator[Monomial]:
        position = self.system.variables.index(variable)
        return (tuple(e + (i == position) for i, e in enumerate(m)) for m in self._bottom)

    def _is_dominated(self, monomial: Monomial, order: int, negative: dict[Monomial, int]) -> bool:
        for a, b in combinations_with_replacement(negative, 2):
            low, high = Fraction(0), Fraction(1)  # the share of a in the mean
            for i, j, wanted, loose in zip(a, b, monomial, self._loose, strict=True):
                if i == j:
                    high = high if j == wanted or (loose and j < wanted) else Fraction(-1)
                else:
                    share = Fraction(wanted - j, i - j)
                    low, high = (
                        max(low, share) if i < j or not loose else low,
                        min(high, share) if i > j or not loose else high,
                    )
            if low <= high and any(s * negative[a] + (1 - s) * negative[b] < order for s in (low, high)):
                return True
        return False


def eventually_below(
    system: System, context: Context, function: t.Term, limit: t.Term, known: Sequence[t.Relation] = ()
) -> bool:
    """Whether lim sup W ≤ L is proved. The `known` relations hold on every limit set.

    Where W is largest on a compact limit set, W' = 0; so it is enough that W' < 0 wherever W > L. A
    single variable may instead be compared with its own equation in the absence of the others.
    """
    if not stays_in_orthant(system, context):
        return False
    rate, closed = lower(system.along_solutions(function)), closure(system, context)
    if not all(implied(context, each) for each in domain(lower(limit))):
        return False
    if not all(implied(closed, each) for each in domain(lower(function))):
        return False
    above = closed.assuming(function > limit)
    if isinstance(function, t.Name) and function.name in system.variables:
        alone = t.substitute(rate, {x: t.ZERO for x in system.variables if x != function.name})
        if all(implied(above, each) for each in (*domain(rate), *domain(alone), rate <= alone, alone < 0)):
            return True
    if len(bounded_variables(system, context, (function,)).variables) < len(system.variables):
        return False
    smooth = all(implied(above, each) for f in (*system.field, rate) for each in domain(f))
    return smooth and implied(above.assuming(*known), rate < 0, True)
