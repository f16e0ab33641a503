"""The sign of the derivative of a Volterra function, by the inequality of the arithmetic and geometric means.

Write V' as a sum of c·m, over monomials m in the ratios xᵢ/xᵢ*. If it vanishes to first order at the equilibrium, it
is Σ c (m − 1 − log m), and each bracket is positive unless m = 1. So it is enough that no c is positive
(Korobeinikov, Math. Med. Biol. 21, 2004). A saturating term may have a positive c, if it lies between 1 and a term
that outweighs it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations

from verifier.algebra.lowering import is_transcendental
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.writing import shortest
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.model.rational_functions import plain
from verifier.prover.proving import all_implied, implied
from verifier.theory.dynamics import Coordinates, Dynamics
from verifier.theory.lyapunov.fluxes import Monomial, fluxes
from verifier.theory.probe import Probe

_MOST_MONOMIALS = 16  # that are grouped into means for a reader; the groups to try grow exponentially
_LONGEST_MEAN = 8


@dataclass(frozen=True)
class Decrease:
    """A proof that V' ≤ 0, and what holds where V' = 0."""

    proof: Proof
    where_zero: tuple[t.Relation, ...]


def expansion(dynamics: Dynamics, target: Coordinates, function: t.Term) -> dict[Monomial, t.Term]:
    """The coefficient of each monomial's ratio in V'."""
    terms: dict[Monomial, list[t.Term]] = {}
    for x in dynamics.among(function):
        slope = plain(function.diff(x))
        for monomial, size in fluxes(dynamics, slope * dynamics.rate(x), target):
            terms.setdefault(monomial, []).append(size)
    coefficients = {monomial: dynamics.simplified(t.total(sizes)) for monomial, sizes in terms.items()}
    return {monomial: each for monomial, each in coefficients.items() if each != t.ZERO}


def by_means(dynamics: Dynamics, target: Coordinates, function: t.Term) -> Decrease | None:
    """In the interior. A term that holds an absent variable need only have a coefficient that is not positive."""
    context = dynamics.context
    if not dynamics.orthant or is_transcendental(*(plain(function.diff(x)) for x in dynamics.variables)):
        return None
    terms = expansion(dynamics, target, function)
    if any(power < 0 for monomial in terms for power in monomial.absent(target)):
        return None
    core = {monomial: c for monomial, c in terms.items() if not monomial.absent(target)}
    factors = list(dict.fromkeys(factor for monomial in terms for factor, _ in monomial.powers))
    balances = [t.total(core.values())]
    for factor in factors:
        balances.append(t.total(dict(monomial.powers).get(factor, 0) * c for monomial, c in core.items()))
    merged = _with_saturation_outweighed(dynamics, target, terms)
    if merged is None:
        return None
    terms, premises = merged
    goals = [c <= 0 for monomial, c in terms.items() if monomial.powers]
    signs = all_implied(context, goals, "no coefficient of a ratio is positive")
    statement = "the derivative vanishes to first order at the equilibrium"
    flat = signs and all_implied(context, [each.equals(0) for each in balances if each != t.ZERO], statement)
    present = [factor for factor in factors if not Monomial(((factor, 1),)).absent(target)]
    goals = [each > 0 for factor in present for each in (factor, factor.at(target))]
    if not signs or not flat or not all_implied(dynamics.interior, goals, ""):
        return None
    where_zero, ratios = [], []
    for monomial, coefficient in terms.items():
        if monomial.powers and implied(context, coefficient < 0):
            above, below = monomial.sides(target)
            where_zero.append(above.equals(0 if monomial.absent(target) else below))
            ratios.append(quoted(above / below))
    statement = f"the derivative is not positive, and has negative terms in {', '.join(ratios) or 'no ratio'}"
    theorem = "the inequality of the arithmetic and geometric means"
    return Decrease(by_theorem(theorem, statement, flat, signs, *premises), tuple(where_zero))


def _with_saturation_outweighed(
    dynamics: Dynamics, target: Coordinates, terms: Mapping[Monomial, t.Term]
) -> tuple[dict[Monomial, t.Term], list[Proof]] | None:
    """Each positive coefficient of a saturating term is moved to the term without saturation, which is larger."""
    merged, premises = dict(terms), []
    for monomial, coefficient in terms.items():
        if monomial == monomial.bare or implied(dynamics.context, coefficient <= 0):
            continue
        ratio, bare = monomial.ratio(target), monomial.bare.ratio(target)
        smaller = ratio <= bare if monomial.absent(target) else (ratio - 1) * (bare - ratio) >= 0
        between = implied(dynamics.context, coefficient >= 0) and implied(dynamics.states(dynamics.variables), smaller)
        if not between:
            return None
        statement = f"the term in {quoted(ratio)} is at most the same term in {quoted(bare)}"
        premises.append(Proof(Rule.SIGNS, statement, "since it saturates", premises=(between,)))
        merged[monomial.bare] = merged.get(monomial.bare, t.ZERO) + merged.pop(monomial)
    return merged, premises


def as_means(dynamics: Dynamics, target: Coordinates, function: t.Term, probe: Probe) -> t.Term | None:
    """V' as a sum of terms c·(k − m₁ − ... − mₖ) with m₁⋯mₖ = 1, if at the probe's points it has that form."""
    algebra = probe.algebra
    left: dict[Monomial, Ratio] = {}
    with suppress(TooLarge, NowhereDefined):
        for monomial, coefficient in expansion(dynamics, target, function).items():
            if monomial.powers and probe.signs(algebra(coefficient)) != {0}:
                left[monomial] = -algebra(coefficient)
        if not 0 < len(left) <= _MOST_MONOMIALS or any(probe.signs(c) != {1} for c in left.values()):
            return None
        terms = []
        for size in range(2, min(len(left), _LONGEST_MEAN) + 1):
            for cycle in combinations(list(left), size):
                if least := _least_coefficients(cycle, left, probe):
                    mean = t.total([t.term(size), *(-monomial.ratio(target) for monomial in cycle)])
                    terms.append(shortest(map(algebra.write, least)) * mean)
                    for monomial in cycle:
                        left[monomial] = left[monomial] - least[0]
                    left = {monomial: c for monomial, c in left.items() if probe.signs(c) != {0}}
        for monomial, rest in left.items():  # the logarithms cancel in the sum
            ratio = monomial.ratio(target)
            terms.append(algebra.write(rest) * (1 - ratio + t.Call("log", (ratio,))))
        return t.total(terms)
    return None


def _multiply_to_one(monomials: tuple[Monomial, ...]) -> bool:
    powers: Counter[t.Term] = Counter()
    for monomial in monomials:
        powers.update(dict(monomial.powers))
    return not any(powers.values())


def _least_coefficients(cycle: tuple[Monomial, ...], left: Mapping[Monomial, Ratio], probe: Probe) -> list[Ratio]:
    """Those that no other in the cycle is seen to be below. They are equal at the equilibrium."""
    if any(monomial not in left for monomial in cycle) or not _multiply_to_one(cycle):
        return []
    return [left[m] for m in cycle if all(-1 not in probe.signs(left[other] - left[m]) for other in cycle)]
