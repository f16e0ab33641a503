"""Weights for a Lyapunov function, and what must be positive for its derivative to be negative.

A balance is a linear equation in the weights that cancels a term of the derivative, or makes a cross
term as small as may be. Each independent set of balances is one choice of weights.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, islice
from typing import TypeAlias

from verifier.algebra.polynomials import Poly, TooLarge, by_monomials
from verifier.algebra.ratios import NowhereDefined, Ratio, common_denominator
from verifier.model.rational_functions import Algebra
from verifier.theory.lyapunov.quadratic_form import Derivative
from verifier.theory.probe import Probe

Weights: TypeAlias = Mapping[str, Ratio]
Balance: TypeAlias = dict[str, Ratio]  # the coefficient of each weight, the last one being 1

_MOST_CHOICES = 250
_MOST_TERMS = 1500
_LONGEST_WEIGHT = 60


@dataclass(frozen=True)
class Pair:
    """A part a u² + b u v + c v² of the quadratic form. A square that is in several pairs is shared equally."""

    first: str
    second: str
    shares: tuple[int, int]


@dataclass(frozen=True)
class Form:
    """dV/dt = −Σ squares·u² − Σ crosses·u·v − Σ losses·x, the last sum being over the absent variables."""

    squares: Mapping[str, list[Ratio]]
    crosses: Mapping[Pair, list[Ratio]]
    losses: Mapping[str, list[Ratio]]

    def signed(self, algebra: Algebra) -> Iterator[Ratio]:
        """If none of these is negative, neither is −dV/dt. For a pair it is the minor 4ac − b²."""
        number = algebra.field.number
        squares = {x: sum(parts, number(0)) for x, parts in self.squares.items()}
        yield from squares.values()
        yield from (sum(parts, number(0)) for parts in self.losses.values())
        for pair, parts in self.crosses.items():
            cross = number(pair.shares[0] * pair.shares[1]) * sum(parts, number(0)) ** 2
            yield number(4) * squares[pair.first] * squares[pair.second] - cross


def balances(derivative: Derivative, probe: Probe, terms: Mapping[str, Sequence[Ratio]]) -> list[Balance]:
    """Those of the quadratic form, then those of each monomial of the state among `terms`."""
    algebra, variables, one = derivative.algebra, derivative.variables, derivative.algebra.field.number(1)
    rows: list[Balance] = []
    for x, y in combinations(variables, 2):
        (p, a), (b, q) = ([derivative.slope(row, column) for column in (x, y)] for row in (x, y))
        with suppress(NowhereDefined):
            if a.top and b.top:
                rows += [{x: derivative.at_rest(sign * a / b), y: one} for sign in (one, -one)]
            elif a.top or b.top:  # a cross term that nothing can cancel is outweighed by the squares
                rows.append({x: derivative.at_rest(-(a**2) / (p * q) if a.top else -p * q / b**2), y: one})
    state = [algebra.index(x) for x in variables]
    for members in [*combinations(variables, 2), variables]:
        tops, _ = common_denominator([sum(terms[x], algebra.field.number(0)) for x in members])
        tables = {x: by_monomials(top, state) for x, top in zip(members, tops, strict=True)}
        for monomial in sorted({m for table in tables.values() for m in table}, key=lambda m: (-sum(m), m)):
            rows.append({x: algebra.field.whole(table[monomial]) for x, table in tables.items() if monomial in table})
    found: list[Balance] = []
    for row in rows:
        if len(row) > 1 and all(not c.top.is_zero() and len(c.top) < _LONGEST_WEIGHT for c in row.values()):
            last = list(row.values())[-1]
            scaled = {x: c / last for x, c in row.items()}
            signs = [probe.signs(c) for c in scaled.values()]
            if scaled not in found and {-1} in signs and all(each in ({1}, {-1}) for each in signs):
                found.append(scaled)
    return found


def weightings(derivative: Derivative, probe: Probe, terms: Mapping[str, Sequence[Ratio]]) -> Iterator[Weights]:
    """Positive weights. Those that the balances leave free are 1."""
    options, seen = balances(derivative, probe, terms), []
    for size in range(min(len(options), len(derivative.variables) - 1), -1, -1):
        for chosen in islice(combinations(options, size), _MOST_CHOICES):
            weights = _solution(chosen, derivative.variables, derivative.algebra)
            if weights and weights not in seen:
                seen.append(weights)
                if all(probe.signs(w) == {1} and len(w.top) < _LONGEST_WEIGHT for w in weights.values()):
                    yield weights


def _solution(rows: Sequence[Balance], variables: Sequence[str], algebra: Algebra) -> Weights | None:
    """Gauss–Jordan elimination, solving for the last weights. None if the rows are dependent."""
    zero = algebra.field.number(0)

    def reduced(row: Balance, pivot: str, by: Balance) -> Balance:
        if pivot not in row:
            return row
        difference = {x: row.get(x, zero) - row[pivot] * by.get(x, zero) for x in variables if x in row or x in by}
        return {x: c for x, c in difference.items() if not c.top.is_zero()}

    solved: dict[str, Balance] = {}
    for row in rows:
        for pivot, by in solved.items():
            row = reduced(row, pivot, by)
        if len(row) < 2:
            return None
        pivot = list(row)[-1]
        row = {x: c / row[pivot] for x, c in row.items()}
        solved = {x: reduced(other, pivot, row) for x, other in solved.items()} | {pivot: row}
    one = algebra.field.number(1)
    return {x: one - sum(solved[x].values(), zero) if x in solved else one for x in variables}


def form(derivative: Derivative, weights: Weights) -> Form:
    algebra, inside = derivative.algebra, derivative.inside

    def terms(x: str, y: str) -> list[Ratio]:
        return [-weights[x] * slope for slope in derivative.slopes[x].get(y, [])]

    crosses = {(x, y): [*terms(x, y), *terms(y, x)] for x, y in combinations(inside, 2)}
    crosses = {pair: parts for pair, parts in crosses.items() if sum(parts, algebra.field.number(0)).top}
    shares = {x: sum(x in pair for pair in crosses) for x in inside}
    losses: dict[str, list[Ratio]] = {x: [] for x in derivative.absent}
    for x, parts in derivative.rest.items():
        for part in (part for part in parts if part.top):
            holders = [y for y in losses if not part.top % derivative.distances[y].top]
            if not holders:  # an absent variable that is fed at a constant rate
                raise NowhereDefined
            losses[holders[-1]].append(-weights[x] * part / derivative.distances[holders[-1]])
    pairs = {Pair(x, y, (shares[x], shares[y])): parts for (x, y), parts in crosses.items()}
    return Form({x: terms(x, x) for x in inside}, pairs, losses)


def demands(derivative: Derivative, found: Form) -> Iterator[tuple[tuple[int, ...], Poly]]:
    """Each monomial of the state in `signed`, with its coefficient. The denominators are taken to be positive."""
    algebra = derivative.algebra
    state = [algebra.index(x) for x in derivative.variables]
    for value in found.signed(algebra):
        if len(value.top) > _MOST_TERMS:
            raise TooLarge
        below = next(iter(by_monomials(value.bottom, state).values()))
        for monomial, coefficient in by_monomials(value.top, state).items():
            yield monomial, coefficient if algebra.is_nonnegative(below) else coefficient * below


def termwise_demands(derivative: Derivative, found: Form, probe: Probe) -> Iterator[Poly]:
    """Fewer demands, and cruder ones, for a form with no cross term: each term is replaced by its infimum.

    A term −c·m/D, where D holds d·m, is at least −c/d. Any other that depends on the state must not be negative.
    """
    algebra, zero = derivative.algebra, derivative.algebra.field.number(0)
    state = [algebra.index(x) for x in derivative.variables]
    for parts in (*found.squares.values(), *found.losses.values()):
        terms: dict[tuple[tuple[int, ...], str], tuple[Ratio, Ratio | None]] = {}  # c, and 1/d
        for part in parts:
            below = by_monomials(part.bottom, state)
            scale = below[min(below)]
            shape = "" if not any(max(below)) else str(Ratio.of(part.bottom, scale))
            for monomial, top in by_monomials(part.top, state).items():
                before = terms.get((monomial, shape), (zero, None))[0]
                peak = Ratio.of(scale, below[monomial]) if monomial in below else None
                terms[monomial, shape] = before + Ratio.of(top, scale), peak
        least = zero
        for (_, shape), (coefficient, peak) in terms.items():
            if peak and (not shape or probe.signs(coefficient) == {-1}):
                least += coefficient * peak
                yield from [-coefficient.top * coefficient.bottom] if shape else []
            else:
                yield coefficient.top * coefficient.bottom
        yield least.top * least.bottom
