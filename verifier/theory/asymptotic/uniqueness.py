"""That a region holds no equilibrium but a given one."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from verifier.algebra.factoring import factors
from verifier.algebra.lowering import is_transcendental
from verifier.algebra.matrices import horner
from verifier.algebra.polynomials import TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.model.rational_functions import plain
from verifier.prover.proving import all_implied, implied, refutable, shown_defined
from verifier.theory.dynamics import Coordinates, Dynamics, proved_unless_refuted, put

_STATEMENT = "there is no other equilibrium"


@dataclass(frozen=True)
class _Nullcline:
    """One growth rate is zero just where y = `graph`, a function of x. The other is `rest` there."""

    x: str
    graph: t.Term
    rest: t.Term


def only_equilibrium(dynamics: Dynamics, region: Context, target: Coordinates) -> Proof | None:
    resting = region.assuming(*(rate.equals(0) for rate in dynamics.rates))
    goals = [t.Name(x).equals(target[x]) for x in dynamics.variables]
    if proof := all_implied(resting, goals, _STATEMENT):
        return proof
    if refutable(resting, t.every(goals)):
        return None
    if _is_inside_quadrant(dynamics, region, target):
        for nullcline in _nullclines(dynamics):
            if proof := _with_other_roots_outside(dynamics, nullcline) or _crossing_one_way(dynamics, nullcline):
                return proof
    return all_implied(resting, goals, _STATEMENT, True)


def _is_inside_quadrant(plane: Dynamics, region: Context, target: Coordinates) -> bool:
    """Whether the region lies in an open quadrant, of which the target is an equilibrium."""
    signs = dict(region.signs)
    if len(plane.variables) != 2 or any(signs[x] != "positive" for x in plane.variables):
        return False
    return all(implied(plane.context, (target[x] > 0) & put(plane.rate(x), target).equals(0)) for x in plane.variables)


def _nullclines(plane: Dynamics) -> Iterator[_Nullcline]:
    inside = plane.states(plane.variables)
    for first, second in (plane.variables, plane.variables[::-1]):
        growth, other = (plane.simplified(plane.rate(z) / t.Name(z)) for z in (first, second))
        for x, y in ((first, second), (second, first)):
            slope = plane.simplified(plain(growth.diff(y)))
            if y not in t.names(slope) and implied(inside, slope.differs(0)):
                graph = plane.simplified(-put(growth, {y: t.ZERO}) / slope)
                yield _Nullcline(x, graph, put(other, {y: graph}))


def _with_other_roots_outside(plane: Dynamics, nullcline: _Nullcline) -> Proof | None:
    """The equilibria are roots of a polynomial between 0 and the nullcline's end. Changes of sign show the rest."""
    if is_transcendental(nullcline.rest):
        return None
    field, x = plane.field_for(), t.Name(nullcline.x)
    with suppress(TooLarge, NowhereDefined):
        parts = [field.term(part) for part in coefficients(field(nullcline.rest).top, field.index[x.name])]
        degree = len(parts) - 1
        changes = [(-1) ** degree * parts[-1] * parts[0] < 0]
        for factor in factors(field(nullcline.graph).top):
            if len(linear := coefficients(factor, field.index[x.name])) == 2:
                end = field.factored(Ratio.of(-linear[0], linear[1]))
                if implied(plane.states(plane.variables).assuming(nullcline.graph > 0), x < end):
                    changes[1:] = [(end > 0) & (horner(parts[::-1], end) * parts[-1] < 0)]
        if not 0 < degree <= len(changes) + 1:
            return None
        premises = [proof for change in changes if (proof := proved_unless_refuted(plane.context, change))]
        if premises and degree <= len(premises) + 1:
            statement = f"{_STATEMENT}, as on the nullcline `{x.name}` solves an equation of degree {degree}"
            statement += " whose other roots are negative or beyond the nullcline's end"
            return by_theorem("the intermediate value theorem", statement, *premises)
    return None


def _crossing_one_way(plane: Dynamics, nullcline: _Nullcline) -> Proof | None:
    """A smooth function on an interval that rises at each of its zeros has only one, and so has one that falls."""
    inside = plane.states(plane.variables).assuming(nullcline.graph > 0)
    change = plane.simplified(plain(nullcline.rest.diff(nullcline.x)))
    interval = _is_positive_on_interval(plane, nullcline)
    if interval is None or not shown_defined(inside, nullcline.rest, change):
        return None
    zeros = inside.assuming(nullcline.rest.equals(0))
    crossing = proved_unless_refuted(zeros, change > 0) or proved_unless_refuted(zeros, change < 0)
    if crossing is None:
        return None
    reason = f"since along the nullcline {quoted(nullcline.graph)} the other rate crosses zero in one direction only"
    return Proof(Rule.THEOREM, _STATEMENT, reason, premises=(interval, crossing))


def _is_positive_on_interval(plane: Dynamics, nullcline: _Nullcline) -> Proof | None:
    """Between two values of x at which the graph is positive, it is so too."""
    x = t.Name(nullcline.x)
    low, high = (t.Name(plane.fresh(f"{x.name}{suffix}")) for suffix in ("low", "high"))
    context = plane.states(plane.variables).declaring({low.name: "positive", high.name: "positive"})
    ends = [put(nullcline.graph, {x.name: end}) > 0 for end in (low, high)]
    return proved_unless_refuted(context.assuming(low < x, x < high, *ends), nullcline.graph > 0)
