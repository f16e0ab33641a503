"""Goh–Volterra functions Σ cᵢ (xᵢ − xᵢ* − xᵢ* log(xᵢ/xᵢ*)), with cᵢ xᵢ where xᵢ* = 0.

The weights cancel every product of variables in the derivative, and then each infected class's own term. Once a
class's loss is written as the sum of its gains at the equilibrium, the last equations are those of the Laplacian of
the graph of fluxes. By Kirchhoff's matrix-tree theorem their solution is positive, each weight being a sum over
spanning trees (Guo, Li and Shuai, Proc. AMS 136, 2008; Shuai and van den Driessche, SIAM J. Appl. Math. 73, 2013).
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from verifier.algebra.ratios import Ratio
from verifier.formula import terms as t
from verifier.theory.dynamics import Coordinates, Dynamics
from verifier.theory.linear_equations import Elimination
from verifier.theory.lyapunov.fluxes import Monomial, fluxes
from verifier.theory.probe import Probe


def summand(variable: str, coordinate: t.Term) -> t.Term:
    x = t.Name(variable)
    if t.constant(coordinate) == 0:
        return x
    ratio = x / coordinate
    if isinstance(coordinate, t.Quotient):
        ratio = coordinate.denominator * x / coordinate.numerator
    return x - coordinate - coordinate * t.Call("log", (ratio,))


def tree_weights(dynamics: Dynamics, target: Coordinates, probe: Probe) -> dict[str, Ratio] | None:
    """A guess. An equation that would leave no positive solution is passed over. Raises `TooLarge`."""
    variables, one = dynamics.variables, probe.algebra.field.number(1)
    equations: dict[Monomial, dict[str, Ratio]] = {}
    consumed = []  # such as the susceptibles, whose own terms need no cancelling
    for x in variables:
        own = _own_fluxes(dynamics, x, target, probe)
        if _is_consumed(x, own, probe):
            consumed.append(Monomial.of(x))
        elif t.constant(target[x]) != 0:
            own = _with_loss_as_gains(x, own, target)
        for monomial, size in own.items():
            _add(equations, monomial, x, size)
            if t.constant(target[x]) != 0:
                _add(equations, monomial * Monomial.of(x) ** -1, x, -size)
    system = Elimination(variables, one)
    for monomial in _in_order(list(equations), consumed):
        further = system.adding(equations[monomial])
        weights = further.solution()
        if len(weights) == len(variables) and (len(further.free) > 1 or _are_positive(weights, probe)):
            system = further
    weights = system.solution()
    return weights if _are_positive(weights, probe) else None


def _own_fluxes(dynamics: Dynamics, x: str, target: Coordinates, probe: Probe) -> dict[Monomial, Ratio]:
    found: dict[Monomial, Ratio] = {}
    for monomial, size in fluxes(dynamics, dynamics.rate(x), target):
        value = probe.algebra(size)
        found[monomial] = found[monomial] + value if monomial in found else value
    return found


def _is_consumed(x: str, own: Mapping[Monomial, Ratio], probe: Probe) -> bool:
    """Whether the variable has a constant inflow, or is lost on meeting another."""
    if Monomial() in own:
        return True
    return any(
        len(m.bare.powers) > 1 and t.Name(x) in dict(m.powers) and probe.signs(c) == {-1} for m, c in own.items()
    )


def _with_loss_as_gains(x: str, own: Mapping[Monomial, Ratio], target: Coordinates) -> dict[Monomial, Ratio]:
    """The fluxes at the equilibrium sum to zero, which gives the linear one in terms of the others."""
    others = [size for monomial, size in own.items() if monomial != Monomial.of(x) and not monomial.absent(target)]
    if not others:
        return dict(own)
    return {**own, Monomial.of(x): -sum(others[1:], others[0])}


def _add(equations: dict[Monomial, dict[str, Ratio]], monomial: Monomial, x: str, size: Ratio) -> None:
    """A saturating term, such as I/(1 + a·I), is to be outweighed by the linear one. So the two share an equation."""
    if sum(power for _, power in monomial.bare.powers) == 1 == len(monomial.bare.powers):
        monomial = monomial.bare
    equation = equations.setdefault(monomial, {})
    equation[x] = equation[x] + size if x in equation else size


def _in_order(monomials: Sequence[Monomial], consumed: Sequence[Monomial]) -> list[Monomial]:
    """Products of several variables, then single variables. No quotient is cancelled."""
    whole = [m for m in monomials if all(power > 0 for _, power in m.bare.powers)]
    products = [m for m in whole if len(m.bare.powers) > 1]
    singles = [m for m in whole if len(m.powers) == 1 and m == m.bare and m.powers[0][1] == 1]
    return [*products, *(m for m in singles if m not in consumed), *(m for m in singles if m in consumed)]


def _are_positive(weights: Mapping[str, Ratio], probe: Probe) -> bool:
    return all(probe.signs(weight) == {1} for weight in weights.values())
