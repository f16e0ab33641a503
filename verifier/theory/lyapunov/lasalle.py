"""A Lyapunov function and LaSalle's principle (Khalil, Nonlinear Systems, 4.2).

If V' ≤ 0, and solutions stay in a compact set on which V and F are smooth, then each limit set is an invariant subset
of V' = 0. It remains to find which variables are constant on such a set.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.model.rational_functions import plain
from verifier.model.state_space import closure
from verifier.paper.wording import named
from verifier.prover.proving import all_implied, implied, refutable, shown_defined
from verifier.theory.asymptotic.dissipation import Bounds, bounds
from verifier.theory.asymptotic.limit_set import LimitSet, limit_set
from verifier.theory.asymptotic.monotone import converge
from verifier.theory.asymptotic.weighted_sums import are_bounded
from verifier.theory.dynamics import Coordinates, Dynamics, assuming_defined
from verifier.theory.lyapunov.confinement import confinement
from verifier.theory.lyapunov.definite import by_sylvester
from verifier.theory.lyapunov.means import Decrease, by_means

LASALLE = "LaSalle's invariance principle"


@dataclass(frozen=True)
class Candidate:
    """A function to try. Each of `estimates` may lie between its derivative and zero."""

    function: t.Term
    origin: str  # a noun phrase: "the paper's Lyapunov function"
    estimates: tuple[t.Term, ...] = ()


def along_solutions(
    dynamics: Dynamics, target: Coordinates, candidate: Candidate, throughout: Sequence[t.Relation] = ()
) -> Iterator[LimitSet]:
    """What V' ≤ 0 in the interior says of limit sets. The constraints `throughout` hold in the whole region."""
    function = candidate.function
    inside = assuming_defined(dynamics.states(dynamics.variables), dynamics.constraints)
    if refutable(inside, dynamics.along(function) <= 0) or (confined := confinement(dynamics, function)) is None:
        return
    known = Bounds(confined.bounded, uniform=False)
    limit = limit_set(dynamics, bounds(dynamics, (function,), known), confined.positive)
    if limit is None:
        return
    limit = limit.knowing(*_on_limit_sets(limit, target, throughout))
    premises = []
    if confined.bounded:
        premises.append(Proof(Rule.SIGNS, are_bounded(confined.bounded), "as the function grows without bound far out"))
    if confined.positive:
        statement = f"the limit set keeps away from zero in {named(confined.positive)}"
        premises.append(Proof(Rule.SIGNS, statement, "as the function grows without bound there"))
    for decrease in _decreases(limit, inside, target, candidate):
        statement = "the function is constant on each limit set"
        step = by_theorem(LASALLE, statement, decrease.proof, *premises, formulas=_formulas(dynamics, candidate))
        # The bounds on the other variables may rest on those that the function gives.
        yield replace(limit, steps=(step, *limit.steps)).knowing(*decrease.where_zero)


def on_limit_set(limit: LimitSet, target: Coordinates, candidate: Candidate) -> LimitSet | None:
    """For a function that decreases only on the limit set.

    Each orbit there comes from and goes to an invariant subset of V' = 0. If V's variables are constant on those,
    V has one value at both ends of every orbit, so that V' = 0 on the whole limit set.
    """
    dynamics, function = limit.limiting, candidate.function
    variables = dynamics.among(function)
    slopes = [plain(function.diff(x)) for x in variables]
    if not variables or not shown_defined(limit.space, function, *slopes):
        return None
    if refutable(limit.space, dynamics.along(function) <= 0):
        return None
    for decrease in _decreases(limit, limit.space, target, candidate):
        still = limit.knowing(*decrease.where_zero)
        while further := with_constants(still, target):
            still = further
        if set(variables).isdisjoint(still.limiting.variables):
            premises = (decrease.proof, *still.steps[len(limit.steps) :])
            statement = f"on the limit set, {converge([x for x in dynamics.variables if x in dict(still.values)])}"
            step = by_theorem(LASALLE, statement, *premises, formulas=_formulas(dynamics, candidate))
            return replace(still, steps=(*limit.steps, step))
    return None


def with_constants(limit: LimitSet, target: Coordinates) -> LimitSet | None:
    """With the variables that are shown to have their values at the target, if there are any.

    A variable has a zero rate where it is largest and where it is smallest, and that may be enough to show it.
    """
    dynamics = limit.limiting
    found: dict[str, Proof] = {}
    if limit.facts or dynamics.constraints:
        for x in dynamics.variables:
            if proof := implied(limit.space, t.Name(x).equals(target[x]), True):
                found[x] = proof
    reason = "by what is known of the limit set"
    for x in () if found else dynamics.variables:
        if proof := implied(limit.space.assuming(dynamics.rate(x).equals(0)), t.Name(x).equals(target[x])):
            found[x] = proof
            reason = "as the rate is zero at the largest and smallest values on the limit set"
    if not found:
        return None
    step = Proof(Rule.THEOREM, converge(list(found)), reason, premises=tuple(found.values()))
    return limit.resting_at({x: target[x] for x in found}).after(step)


def _formulas(dynamics: Dynamics, candidate: Candidate) -> tuple[str, ...]:
    function = candidate.function
    if isinstance(function, t.Named):
        return (f"{function.name} = {show(function.meaning)}",)
    return (f"{dynamics.fresh('V', 'L', 'U')} = {show(function)}",)


def _decreases(limit: LimitSet, inside: Context, target: Coordinates, candidate: Candidate) -> Iterator[Decrease]:
    """Proofs that V' ≤ 0 `inside`: by means, by definiteness, or through an estimate, term by term or as a whole."""
    dynamics, declared = limit.limiting, dict(limit.space.signs)
    rate = dynamics.along(candidate.function)
    if not shown_defined(limit.space, rate):
        return
    if decrease := by_means(dynamics, target, candidate.function) or by_sylvester(dynamics, target, rate):
        yield decrease
        return
    for estimate in (*map(plain, candidate.estimates), rate):
        if not set(t.names(estimate)) <= declared.keys() or not shown_defined(limit.space, estimate):
            continue
        splits = [estimate.terms, (estimate,)] if isinstance(estimate, t.Sum) else [(estimate,)]
        for parts in splits:
            goals = [part <= 0 for part in parts]
            if estimate != rate:
                goals.append(rate <= estimate)
            statement = f"its derivative is at most {quoted(estimate, 'an estimate')}, which is not positive"
            if proof := all_implied(inside, goals, statement, True):
                yield Decrease(proof, tuple(part >= 0 for part in parts))
                break


def _on_limit_sets(limit: LimitSet, target: Coordinates, throughout: Sequence[t.Relation]) -> list[t.Relation]:
    """A strict hypothesis on the open region holds on limit sets, but for the region's edge and the equilibrium."""
    dynamics = limit.limiting
    walls = [each for each in dynamics.constraints if each not in throughout and isinstance(each, t.Compare)]
    exceptions: list[t.Relation] = [wall.left.equals(wall.right) for wall in walls]
    exceptions.append(t.every(t.Name(x).equals(coordinate) for x, coordinate in target.items()))
    found = []
    for relation in throughout:
        if closure(relation) != relation and shown_defined(limit.space, relation):
            edges = [
                t.Name(x).equals(0) for x in dynamics.among(relation) if dynamics.orthant and x not in limit.positive
            ]
            found.append(t.some([relation, *edges, *exceptions]))
    return found
