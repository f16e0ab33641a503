"""How an equilibrium moves with a parameter, whether or not it has a closed form.

If G(u, p) = 0 and ∂G/∂u is not singular, then du/dp = −(∂G/∂u)⁻¹ ∂G/∂p (the implicit function theorem).
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import flint

from verifier.algebra.balls import enclose
from verifier.algebra.exact import PRECISION
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.model.vector_field import System, sparse, vanishes
from verifier.theory.linear_systems import solved


def total_derivative(system: System, term: t.Term, parameter: str) -> t.Term:
    """The derivative of a term in a parameter, while the equilibria's unknown coordinates in it move too."""
    present = t.names(term)
    derivative = term.diff(parameter)
    for equilibrium in dict.fromkeys(system.owners[name] for name in present if name in system.owners):
        for unknown, slope in _slopes(system, equilibrium, parameter).items():
            if unknown in present and system.owners[unknown] == equilibrium:
                derivative += term.diff(unknown) * slope
    return derivative


def elasticity(system: System, term: t.Term, parameter: str) -> t.Term:
    """(∂u/∂p)·p/u, where u is defined and not zero. That of a product is the sum of its factors', as papers have it."""
    if not any(name == parameter or name in system.owners for name in t.names(term)):
        return t.ZERO
    inner = term.meaning if isinstance(term, t.Named) else term
    match inner:
        case t.Name(name) if name == parameter:
            return t.ONE
        case t.Neg(operand):
            return elasticity(system, operand, parameter)
        case t.Product(factors):
            return t.total(elasticity(system, factor, parameter) for factor in factors)
        case t.Quotient(numerator, denominator):
            return elasticity(system, numerator, parameter) - elasticity(system, denominator, parameter)
        case t.Power(base, t.Number(value) as exponent) if value:
            return exponent * elasticity(system, base, parameter)
        case t.Call("sqrt", (argument,)):
            return Fraction(1, 2) * elasticity(system, argument, parameter)
    return total_derivative(system, term, parameter) * t.Name(parameter) / term


def _slopes(system: System, equilibrium: str, parameter: str) -> dict[str, t.Term]:
    system = system.whole
    point = system.point(equilibrium)
    equations = system.equations(point)
    unknowns = [name for name in t.names(*point.values()) if name in system.owners and name in t.names(*equations)]
    defining = independent(equations, unknowns)
    if defining is None:
        raise Unsupported(f"the equations do not fix the coordinates of `{equilibrium}`, so these have no derivative")
    jacobian = sparse([[equation.diff(name) for name in unknowns] for equation in defining])
    (forcing,) = sparse([[-equation.diff(parameter) for equation in defining]])
    return dict(zip(unknowns, solved(jacobian, forcing), strict=True))


def independent(equations: Sequence[t.Term], unknowns: Sequence[str]) -> list[t.Term] | None:
    """As many equations as unknowns, with independent gradients. A conserved total makes one rate redundant."""
    kept = [each for each in equations if not set(unknowns).isdisjoint(t.names(each)) and not vanishes(each)]
    if len(kept) <= len(unknowns):
        return kept if len(kept) == len(unknowns) else None
    # Gradients that are independent at one point are so almost everywhere, and any point with no pattern will do.
    point = {name: Fraction(3 + 2 * i, 17 + 7 * i) for i, name in enumerate(t.names(*kept))}
    chosen: list[t.Term] = []
    gradients: list[list[flint.arb]] = []
    for equation in kept:
        gradient = [enclose(equation.diff(name), point) for name in unknowns]
        with flint.ctx.workprec(PRECISION):
            rows = flint.arb_mat([*gradients, gradient])
            if (rows * rows.transpose()).det() > 0:
                chosen.append(equation)
                gradients.append(gradient)
    return chosen if len(chosen) == len(unknowns) else None
