"""Bounds from a function that never increases along interior solutions, and grows without bound far out.

Such a bound depends on the start, as in the Lotka–Volterra model, whose orbits are the function's level curves.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.proof import by_theorem
from verifier.model.rational_functions import plain
from verifier.theory.asymptotic.dissipation import Bounds, bounds
from verifier.theory.asymptotic.weighted_sums import are_bounded
from verifier.theory.dynamics import Coordinates, Dynamics, proved_unless_refuted, put
from verifier.theory.linear_equations import Elimination
from verifier.theory.lyapunov.confinement import confinement
from verifier.theory.lyapunov.search import Search


def bounds_by_function(dynamics: Dynamics, hints: tuple[t.Term, ...]) -> Iterator[Bounds]:
    """What each such function gives, together with the usual arguments."""
    for function in _functions(dynamics, hints):
        confined = confinement(dynamics, function)
        if confined is None or not confined.bounded:
            continue
        if falling := proved_unless_refuted(dynamics.interior, dynamics.along(function) <= 0):
            name = dynamics.fresh("V", "L", "U")
            statement = f"{are_bounded(confined.bounded)}, as `{name}` never increases and grows without bound far out"
            step = by_theorem("Lyapunov's theorem", statement, falling, formulas=(f"{name} = {show(function)}",))
            yield bounds(dynamics, hints, Bounds(confined.bounded, (step,), ("a Lyapunov function",), uniform=False))


def _functions(dynamics: Dynamics, hints: Sequence[t.Term]) -> Iterator[t.Term]:
    yield from hints
    if not dynamics.orthant:
        yield t.total(t.Name(x) ** 2 for x in dynamics.variables)
        return
    for target in (coexistence_point(dynamics), dict.fromkeys(dynamics.variables, t.term(0))):
        if target:
            yield from (candidate.function for candidate in Search(dynamics, target).volterra())


def coexistence_point(dynamics: Dynamics) -> Coordinates | None:
    """Where all growth rates vanish, if they are linear in the state. It need not be positive."""
    algebra, zeros = dynamics.algebra, dict.fromkeys(dynamics.variables, t.ZERO)
    constant = "the constant term"
    system = Elimination((constant, *dynamics.variables), algebra.field.number(1))
    with suppress(TooLarge, NowhereDefined):
        for x in dynamics.variables:
            growth = dynamics.simplified(dynamics.rate(x) / t.Name(x))
            if not dynamics.is_affine(growth):
                return None
            slopes = {y: algebra(plain(growth.diff(y))) for y in dynamics.variables}
            system = system.adding({constant: algebra(put(growth, zeros)), **slopes})
        values = system.solution()
        if system.free == [constant] and len(values) > len(dynamics.variables):
            return {x: algebra.write(values[x]) for x in dynamics.variables}
    return None


def centre(dynamics: Dynamics) -> t.Relation | None:
    """The condition for Lotka and Volterra's own model, in which every interior orbit is closed."""
    point = coexistence_point(dynamics) if len(dynamics.variables) == 2 else None
    if point is None:
        return None
    (own, cross), (back, other) = dynamics.jacobian(dynamics.variables, point)
    return t.every(
        [*(coordinate > 0 for coordinate in point.values()), own.equals(0), other.equals(0), cross * back < 0]
    )
