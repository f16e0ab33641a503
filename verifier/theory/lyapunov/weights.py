"""Weights for a Lyapunov function, and what must be positive for its derivative to be negative.

A balance is a linear equation in the weights that cancels a term of the derivative, or makes a cross
term as small as may be. Each independent set of balances is one choice of weights.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, islice
from typing import TypeAlias

from verifier.algebra.polynomials import Poly, TooLarge, by_monomials
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.model.rational_functions import Algebra
from verifier.theory.linear_equations import Elimination, Equation, Exponents, by_state_monomials
from verifier.theory.lyapunov.quadratic_form import Derivative
from verifier.theory.probe import Probe

Weights: TypeAlias = Mapping[str, Ratio]

_MOST_CHOICES = 250  # sets of balances of one size; each costs an elimination
_MOST_TERMS = 1500  # of a minor, beyond which its conditions could not be read or proved
_LONGEST_WEIGHT = 60  # terms, likewise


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


def balances(derivative: Derivative, probe: Probe) -> list[Equation]:
    """Those that can have a positive solution, each scaled so that its last coefficient is 1."""
    found: list[Equation] = []
    for row in (*_of_cross_terms(derivative), *_of_monomials(derivative)):
        if len(row) < 2 or any(c.top.is_zero() or len(c.top) >= _LONGEST_WEIGHT for c in row.values()):
            continue
        last = list(row.values())[-1]
        scaled = {x: coefficient / last for x, coefficient in row.items()}
        signs = [probe.signs(coefficient) for coefficient in scaled.values()]
        if scaled not in found and {-1} in signs and all(each in ({1}, {-1}) for each in signs):
            found.append(scaled)
    return found


def _of_cross_terms(derivative: Derivative) -> Iterator[Equation]:
    """The two halves of a cross term cancel, or are equal. If one is missing, the squares outweigh the other."""
    one = derivative.algebra.field.number(1)
    for x, y in combinations(derivative.variables, 2):
        of_x, of_y = derivative.slope(x, y), derivative.slope(y, x)
        squares = derivative.slope(x, x) * derivative.slope(y, y)
        with suppress(NowhereDefined):
            ratios = []
            if of_x.top and of_y.top:
                ratios = [of_x / of_y, -of_x / of_y]
            elif of_x.top:
                ratios = [-(of_x**2) / squares]
            elif of_y.top:
                ratios = [-squares / of_y**2]
            for ratio in ratios:
                yield {x: derivative.at_rest(ratio), y: one}


def _of_monomials(derivative: Derivative) -> Iterator[Equation]:
    """A monomial of the remainder cancels, between two variables or among all."""
    algebra, variables = derivative.algebra, derivative.variables
    rests = {x: sum(derivative.rest[x], algebra.field.number(0)) for x in variables}
    for members in [*combinations(variables, 2), variables]:
        equations = by_state_monomials({x: rests[x] for x in members}, [algebra.index(x) for x in variables])
        for monomial in sorted(equations, key=lambda m: (-sum(m), m)):
            yield equations[monomial]


def weightings(derivative: Derivative, probe: Probe) -> Iterator[Weights]:
    """Positive weights, from the largest sets of balances first. Those that the balances leave free are 1."""
    options, seen = balances(derivative, probe), []
    unsolved = Elimination(derivative.variables, derivative.algebra.field.number(1))
    for size in range(min(len(options), len(derivative.variables) - 1), -1, -1):
        for chosen in islice(combinations(options, size), _MOST_CHOICES):
            system = unsolved.adding(*chosen)
            weights = system.solution()
            if len(system.solved) < size or len(weights) < len(derivative.variables) or weights in seen:
                continue
            seen.append(weights)
            if all(probe.signs(weight) == {1} and len(weight.top) < _LONGEST_WEIGHT for weight in weights.values()):
                yield weights


def form(derivative: Derivative, weights: Weights) -> Form:
    """Raises `NowhereDefined` if an absent variable is fed at a constant rate."""
    inside, zero = derivative.inside, derivative.algebra.field.number(0)

    def terms(x: str, y: str) -> list[Ratio]:
        return [-weights[x] * slope for slope in derivative.slopes[x].get(y, [])]

    crosses = {}
    for x, y in combinations(inside, 2):
        parts = [*terms(x, y), *terms(y, x)]
        if sum(parts, zero).top:
            crosses[x, y] = parts
    shares = Counter(x for pair in crosses for x in pair)
    pairs = {Pair(x, y, (shares[x], shares[y])): parts for (x, y), parts in crosses.items()}
    return Form({x: terms(x, x) for x in inside}, pairs, _losses(derivative, weights))


def _losses(derivative: Derivative, weights: Weights) -> dict[str, list[Ratio]]:
    """Each term of the remainder, as a multiple of the last absent variable that divides it."""
    losses: dict[str, list[Ratio]] = {x: [] for x in derivative.absent}
    for x, parts in derivative.rest.items():
        for part in parts:
            if not part.top:
                continue
            divisors = [y for y in losses if not part.top % derivative.distances[y].top]
            if not divisors:
                raise NowhereDefined
            losses[divisors[-1]].append(-weights[x] * part / derivative.distances[divisors[-1]])
    return losses


def demands(derivative: Derivative, found: Form) -> Iterator[tuple[Exponents, Poly]]:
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
    for parts in (*found.squares.values(), *found.losses.values()):
        least = derivative.algebra.field.number(0)
        for term in _like_terms(derivative, parts):
            sign = term.coefficient.top * term.coefficient.bottom
            if term.supremum is None:
                yield sign
            elif not term.saturates:  # a constant
                least += term.coefficient * term.supremum
            elif probe.signs(term.coefficient) == {-1}:
                least += term.coefficient * term.supremum
                yield -sign
            else:
                yield sign
        yield least.top * least.bottom


@dataclass(frozen=True)
class _Term:
    """c·m/D, for a monomial m of the state."""

    coefficient: Ratio
    supremum: Ratio | None  # of m/D, if D holds m
    saturates: bool  # D depends on the state


def _like_terms(derivative: Derivative, parts: Sequence[Ratio]) -> list[_Term]:
    state = [derivative.algebra.index(x) for x in derivative.variables]
    terms: dict[tuple[Exponents, str], _Term] = {}
    for part in parts:
        below = by_monomials(part.bottom, state)
        scale = below[min(below)]
        denominator = str(Ratio.of(part.bottom, scale))
        for monomial, top in by_monomials(part.top, state).items():
            coefficient = Ratio.of(top, scale)
            if (monomial, denominator) in terms:
                coefficient += terms[monomial, denominator].coefficient
            supremum = Ratio.of(scale, below[monomial]) if monomial in below else None
            terms[monomial, denominator] = _Term(coefficient, supremum, any(max(below)))
    return list(terms.values())
