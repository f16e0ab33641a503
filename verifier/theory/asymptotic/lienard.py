"""Bounded solutions of Liénard's equation x'' + f(x) x' + g(x) = 0 (Graef, J. Differential Equations 12, 1972).

They are uniformly ultimately bounded if, for large |x|, both g and ∫f have the sign of x and grow without bound.
"""

from __future__ import annotations

from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, by_theorem
from verifier.model.rational_functions import plain
from verifier.prover.proving import all_implied, shown_defined
from verifier.theory.asymptotic.trapping import polynomial_terms
from verifier.theory.dynamics import Dynamics, put


def bounded_oscillator(dynamics: Dynamics) -> Proof | None:
    """For a polynomial system in the plane in which x' = c·y + p(x), so that it is one equation for x."""
    if len(dynamics.variables) != 2 or not shown_defined(dynamics.closure, *dynamics.rates):
        return None
    for x, y in (dynamics.variables, dynamics.variables[::-1]):
        coupling = dynamics.simplified(plain(dynamics.rate(x).diff(y)))
        if coupling == t.ZERO or dynamics.among(coupling):
            continue
        # From here on the name y stands for x'.
        velocity = {y: (t.Name(y) - put(dynamics.rate(x), {y: t.ZERO})) / coupling}
        acceleration = put(dynamics.along(dynamics.rate(x)), velocity)
        damping = dynamics.simplified(-plain(acceleration.diff(y)))
        force = dynamics.simplified(-put(acceleration, {y: t.ZERO}))
        leading = [_leading(dynamics, damping, x, 0), _leading(dynamics, force, x, 1)]
        if leading[0] is None or leading[1] is None:
            continue
        goals = [coupling.differs(0), leading[0] > 0, leading[1] > 0]
        statement = f"for large `abs({x})` the damping is positive and the force restoring"
        if signs := all_implied(dynamics.context, goals, statement, True):
            equation = f"`{x}` obeys Liénard's equation with damping `{show(damping)}` and force `{show(force)}`"
            return by_theorem("Graef's theorem", f"solutions are bounded, as {equation}", signs)
    return None


def _leading(dynamics: Dynamics, term: t.Term, x: str, parity: int) -> t.Term | None:
    """The leading coefficient of a polynomial in x alone, if its degree has that parity."""
    terms = polynomial_terms(dynamics, term)
    if not terms or not set(dynamics.among(term)) <= {x}:
        return None
    highest = max(terms, key=sum)
    return terms[highest] if sum(highest) % 2 == parity else None
