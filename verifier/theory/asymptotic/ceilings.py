"""Upper bounds on a limit set, of the sort that a comparison argument starts from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations

from verifier.algebra.matrices import Matrix, applied
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, by_theorem
from verifier.kernel.spoken import quoted
from verifier.model.rational_functions import cleaned, plain, summands
from verifier.paper.wording import named
from verifier.prover.proving import all_implied, implied
from verifier.theory.asymptotic.limit_set import Fact, LimitSet
from verifier.theory.dynamics import Coordinates, Dynamics, put
from verifier.theory.local import hurwitz


def ceilings(limit: LimitSet, target: Coordinates) -> list[Fact]:
    """Each may rest on those before it. Totals and variables are tried against their values at the target, if any."""
    dynamics = limit.limiting
    found: list[Fact] = []
    present = [x for x in dynamics.variables if x in target and t.constant(target[x]) != 0]
    guesses = list(capacities(dynamics))
    if target:
        for function in (*_populations(dynamics), *map(t.Name, present)):
            guesses.append((function, dynamics.simplified(put(function, target))))
    for function, bound in dict.fromkeys(guesses):
        if fact := limit.never_above(function, bound, found):
            found.append(fact)
    others = {x: target[x] for x in target if x in dynamics.variables and x not in present}
    for group in dynamics.with_values(others).blocks() if others else ():
        if len(group) > 1 and (fact := _below_target(limit, group, target, found)):
            found.append(fact)
    return found


def capacities(dynamics: Dynamics) -> Iterator[tuple[t.Term, t.Term]]:
    """Each variable with a level at which it stops growing: when it is alone, or at which another stops feeding it."""
    for x in dynamics.variables if dynamics.orthant else ():
        alone = put(dynamics.rate(x), {y: t.ZERO for y in dynamics.variables if y != x})
        feeding = [dynamics.rate(x).diff(y) for y in dynamics.among(dynamics.rate(x)) if y != x]
        for rate in (alone / t.Name(x), alone, *feeding):
            if (level := _level(dynamics, dynamics.simplified(rate), x)) is not None:
                yield t.Name(x), level


def _level(dynamics: Dynamics, rate: t.Term, x: str) -> t.Term | None:
    """The zero of a falling linear function of x alone, or else 0 where that is negative."""
    slope = dynamics.simplified(rate.diff(x))
    if dynamics.among(rate) != (x,) or dynamics.among(slope) or not implied(dynamics.context, slope < 0):
        return None
    level = dynamics.simplified(-put(rate, {x: t.ZERO}) / slope)
    if level == t.ZERO:
        return None
    return level if implied(dynamics.context, level >= 0) else t.Call("max", (level, t.ZERO))


def _populations(dynamics: Dynamics) -> Iterator[t.Term]:
    """The total of each group of compartments between which individuals move."""
    groups = [{x} for x in dynamics.variables]
    for source, sink in permutations(dynamics.variables, 2):
        if _moves(dynamics, source, sink):
            joined = [group for group in groups if source in group or sink in group]
            groups = [group for group in groups if group not in joined] + [set().union(*joined)]
    for group in groups:
        if len(group) > 1:
            yield t.total(t.Name(x) for x in dynamics.variables if x in group)


def _moves(dynamics: Dynamics, source: str, sink: str) -> bool:
    """Whether a gain of one variable looks like a loss of the other: the same variables, and a parameter in common."""
    for gain in summands(dynamics.rate(sink), dynamics.variables):
        if isinstance(gain, t.Neg) or source not in t.names(gain):
            continue
        parameters = set(t.names(gain)) - set(dynamics.variables)
        for loss in summands(dynamics.rate(source), dynamics.variables):
            alike = isinstance(loss, t.Neg) and dynamics.among(loss) == dynamics.among(gain)
            if alike and (not parameters or parameters & set(t.names(loss))):
                return True
    return False


def is_metzler(dynamics: Dynamics, matrix: Matrix) -> Proof | None:
    goals = [entry >= 0 for i, row in enumerate(matrix) for j, entry in enumerate(row) if i != j and entry != t.ZERO]
    return all_implied(dynamics.context, goals, "no entry off the diagonal of that linear part is negative")


def linear_part(dynamics: Dynamics, group: Sequence[str], target: Coordinates) -> tuple[Matrix, list[t.Term]]:
    """A block of the Jacobian at the target, and its product with the distance from there."""
    rows = dynamics.jacobian(group, target)
    matrix = tuple(tuple(dynamics.simplified(entry) for entry in row) for row in rows)
    return matrix, [cleaned(each) for each in applied(matrix, [t.Name(x) - plain(target[x]) for x in group])]


def _below_target(limit: LimitSet, group: Sequence[str], target: Coordinates, known: Sequence[Fact]) -> Fact | None:
    """Y ≤ Y*, as Y' ≤ B(Y − Y*) for a stable Metzler matrix B (Smith, Monotone Dynamical Systems, 3.1)."""
    dynamics = limit.limiting
    matrix, linear = linear_part(dynamics, group, target)
    premises = []
    for x, bound in zip(group, linear, strict=True):
        if (proof := limit.shows(dynamics.rate(x) <= bound, using=known)) is None:
            return None
        premises.append(proof)
    metzler = is_metzler(dynamics, matrix)
    stable = metzler and implied(dynamics.context, hurwitz.stable(matrix), True)
    if not metzler or not stable:
        return None
    relation = t.every(t.Name(x) <= target[x] for x in group)
    statement = f"{quoted(relation, f'{named(group)} are below their values at the equilibrium')} on the limit set"
    return Fact(
        relation, by_theorem("comparison with a stable cooperative system", statement, *premises, metzler, stable)
    )
