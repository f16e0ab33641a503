"""Variables that are zero on every limit set: the infected classes below the threshold, or the weaker competitor."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from verifier.algebra.matrices import Matrix, principal
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.paper.wording import named
from verifier.prover.proving import implied, shown_defined
from verifier.theory.asymptotic.ceilings import is_metzler, linear_part
from verifier.theory.asymptotic.limit_set import Fact, LimitSet
from verifier.theory.asymptotic.permanence import fed_from
from verifier.theory.dynamics import Coordinates
from verifier.theory.linear_equations import Elimination, by_state_monomials
from verifier.theory.local import hurwitz

_MOST_PIVOTS = 3  # in a model of infection, nearly any class on the cycle of transmission will do


def _die_out(group: Sequence[str]) -> str:
    verb = "tends" if len(group) == 1 else "tend"
    return f"{named(group)} {verb} to zero"


def below_linear_part(
    limit: LimitSet, group: Sequence[str], target: Coordinates, known: Sequence[Fact]
) -> Proof | None:
    """X → 0 if X' ≤ AX on the limit set, for a Metzler matrix A with no eigenvalue to the right of zero.

    A is the Jacobian's block at the target, F − V in a model of infection. The inequality is the second condition of
    Castillo-Chavez, Feng and Huang (2002). The function w·X, with wA zero but for one entry, never increases
    (Shuai and van den Driessche, SIAM J. Appl. Math. 73, 2013).
    """
    dynamics = limit.limiting
    matrix, linear = linear_part(dynamics, group, target)
    if not shown_defined(dynamics.context, *(entry for row in matrix for entry in row)):
        return None
    below = []
    for x, bound in zip(group, linear, strict=True):
        if (proof := limit.shows(dynamics.rate(x) <= bound, using=known, thorough=True)) is None:
            return None
        below.append(proof)
    if (metzler := is_metzler(dynamics, matrix)) is None:
        return None
    statement = f"on the limit set, no rate of {named(group)} exceeds its linear part at the equilibrium"
    premises = [Proof(Rule.CASES, statement, "which is Castillo-Chavez's condition", premises=tuple(below))]
    if metzler.premises:
        premises.append(metzler)
    for pivot, rest_decays in list(_pivots(limit, group, matrix))[:_MOST_PIVOTS]:
        with suppress(TooLarge, NowhereDefined):
            weights, growth = _left_vector(limit, group, matrix, pivot)
            sign = implied(dynamics.context, growth < 0, True)
            threshold: list[Proof] = []
            if sign is None and (sign := implied(dynamics.context, growth <= 0, True)):
                shortfalls = {x: bound - dynamics.rate(x) for x, bound in zip(group, linear, strict=True)}
                if (strict := _not_all_equal(limit, pivot, weights, shortfalls, known)) is None:
                    return None
                threshold.append(strict)
            if sign:
                name = dynamics.fresh("L", "Q", "U")
                function = t.total(weight * t.Name(x) for x, weight in weights.items())
                statement = f"the rate of `{name}` is at most {quoted(growth * t.Name(pivot))}"
                rate = Proof(Rule.SIGNS, statement, "by the choice of weights", premises=(*rest_decays, sign))
                theorem = "comparison, with Shuai and van den Driessche's linear function"
                formulas = (f"{name} = {show(function)}",)
                return by_theorem(theorem, _die_out(group), *premises, rate, *threshold, formulas=formulas)
    return None


def _pivots(limit: LimitSet, group: Sequence[str], matrix: Matrix) -> Iterator[tuple[str, tuple[Proof, ...]]]:
    """Each variable without which the others decay, with the proof. Those that leave no cycle come first."""
    options = []
    for position, x in enumerate(group):
        rest = principal(matrix, [i for i in range(len(group)) if i != position])
        options.append((-len(hurwitz.factors(rest)), position, x, rest))
    for _, _, x, rest in sorted(options, key=lambda option: option[:2])[:_MOST_PIVOTS]:
        if not rest:
            yield x, ()
        elif proof := implied(limit.limiting.context, hurwitz.stable(rest), len(group) == 2):
            yield x, (Proof(Rule.SIGNS, f"without `{x}` the linear part is stable", "by its blocks", (), (proof,)),)


def _left_vector(limit: LimitSet, group: Sequence[str], matrix: Matrix, pivot: str) -> tuple[dict[str, t.Term], t.Term]:
    """The weights w, with 1 at the pivot, for which wA is zero but at the pivot; and that entry."""
    algebra = limit.limiting.algebra
    columns = {}
    for j, y in enumerate(group):
        columns[y] = {x: algebra(matrix[i][j]) for i, x in enumerate(group)}
    others = [x for x in group if x != pivot]
    system = Elimination((pivot, *others), algebra.field.number(1)).adding(*(columns[y] for y in others))
    weights = system.solution([pivot])
    growth = sum((weight * columns[pivot][x] for x, weight in weights.items()), algebra.field.number(0))
    return {x: algebra.write(weights[x]) for x in group if x in weights}, algebra.write(growth)


def _not_all_equal(
    limit: LimitSet, pivot: str, weights: Coordinates, shortfalls: Coordinates, known: Sequence[Fact]
) -> Proof | None:
    """At the threshold itself: no orbit on which the pivot is positive keeps every rate equal to its linear part."""
    dynamics = limit.limiting
    present = fed_from(limit, [pivot])
    gaps = [
        dynamics.simplified(shortfalls[x]) for x, weight in weights.items() if implied(dynamics.context, weight > 0)
    ]
    gaps = [gap for gap in gaps if gap != t.ZERO]
    changes = [dynamics.along(gap) for gap in gaps]
    proof = present.shows(t.some(gap > 0 for gap in gaps), using=known)
    if proof is None and shown_defined(present.space, *changes):
        moving = t.some(change.differs(0) for change in changes)
        proof = present.shows(moving, *(gap.equals(0) for gap in gaps), using=known, thorough=True)
    if proof is None:
        return None
    statement = f"the function is constant on no orbit where `{pivot}` is positive"
    return by_theorem("LaSalle's invariance principle", statement, proof)


def outcompeted(limit: LimitSet, loser: str, known: Sequence[Fact]) -> Proof | None:
    """y → 0 if log y − p·log x falls steadily for some p > 0, as x is bounded (Volterra's exclusion principle)."""
    dynamics = limit.limiting
    if not limit.original.stays_zero([loser]):
        return None
    for winner in dynamics.variables:
        if winner == loser or not limit.original.stays_zero([winner]):
            continue
        growths = [limit.original.simplified(limit.original.rate(x) / t.Name(x)) for x in (loser, winner)]
        growths = [limit.reduced(growth) for growth in growths]
        if not shown_defined(limit.space, *growths):
            continue
        for power in _exponents(limit, *growths):
            if falling := limit.shows(growths[0] < power * growths[1], using=known):
                ratio = quoted(t.Name(loser) / t.Power(t.Name(winner), power))
                reason = f"since {ratio} decays at a steady rate, and `{winner}` is bounded"
                return Proof(Rule.THEOREM, _die_out([loser]), reason, premises=(falling,))
    return None


def _exponents(limit: LimitSet, loser: t.Term, winner: t.Term) -> list[t.Term]:
    """The positive p that cancel a term of two growth rates, and the lesser of each two."""
    dynamics, found = limit.limiting, []
    with suppress(TooLarge, NowhereDefined):
        algebra = dynamics.algebra
        growths = {"loser": algebra(loser), "winner": algebra(winner)}
        for equation in by_state_monomials(growths, [algebra.index(x) for x in dynamics.variables]).values():
            if len(equation) == 2:
                power = algebra.write(equation["loser"] / equation["winner"])
                if power not in found and not dynamics.among(power) and implied(dynamics.context, power > 0):
                    found.append(power)
    return found + [t.Call("min", pair) for pair in combinations(found[:3], 2)]
