"""The sign of a derivative that is a quadratic polynomial in the state, by Sylvester's criterion.

In a Lotka–Volterra system this is Goh's theorem: the equilibrium attracts the interior if the matrix of interactions
is diagonally stable (Amer. Natur. 111, 1977).
"""

from __future__ import annotations

from verifier.formula import terms as t
from verifier.kernel.proof import by_theorem
from verifier.model.rational_functions import plain
from verifier.paper.wording import named
from verifier.prover.proving import all_implied
from verifier.theory.asymptotic.trapping import polynomial_terms, sylvester_minors
from verifier.theory.dynamics import Coordinates, Dynamics, put
from verifier.theory.lyapunov.means import Decrease


def by_sylvester(dynamics: Dynamics, target: Coordinates, rate: t.Term) -> Decrease | None:
    """A strictly concave function is largest at the target, if no direction into the domain raises it there."""
    rate = dynamics.simplified(rate)
    variables = dynamics.among(rate)
    terms = polynomial_terms(dynamics.holding_others(variables), -rate)
    if not terms or max(map(sum, terms)) != 2:
        return None
    minors = [dynamics.simplified(minor) > 0 for minor in sylvester_minors(terms, len(variables))]
    definite = all_implied(dynamics.context, minors, "its quadratic part is negative definite", True)
    goals = [put(rate, target).equals(0)]
    for x in variables:
        slope = put(plain(rate.diff(x)), target)
        is_absent = dynamics.orthant and t.constant(target[x]) == 0
        goals.append(slope <= 0 if is_absent else slope.equals(0))
    peak = definite and all_implied(dynamics.context, goals, "it is zero at the equilibrium, and rises nowhere from it")
    if not definite or not peak:
        return None
    statement = f"the derivative is negative, except at the equilibrium's values of {named(variables)}"
    where_zero = tuple(t.Name(x).equals(target[x]) for x in variables)
    return Decrease(by_theorem("Sylvester's criterion", statement, definite, peak), where_zero)
