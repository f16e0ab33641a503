"""The necessary conditions of Pontryagin's principle, in each of the conventions that papers use.

With the running cost L and the rates f, H = L + λ·f, λ' = −∂H/∂x, and ∂H/∂u = 0 where a control is not at a bound
(Lenhart and Workman, Optimal Control Applied to Biological Models, 2007, chapters 1 and 8). Some write −L for L, or −λ
for λ. A discount δ makes the cost exp(−δt) L. In current value that factor is taken out of H and λ, and then
λ' = δλ − ∂H/∂x (Clark, Mathematical Bioeconomics, 1990, chapter 4).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from verifier.formula import terms as t
from verifier.model.vector_field import vanishes


@dataclass(frozen=True)
class Convention:
    """H is `cost_sign`·L + `adjoint_sign`·λ·f."""

    cost_sign: int = 1
    adjoint_sign: int = 1
    present_value: bool = False


SIGNS = ((1, 1), (-1, 1), (1, -1))  # the commonest first


@dataclass(frozen=True)
class Conditions:
    """`rates` and `adjoints` are by state variable. `cost` is without the factor for its `discount`."""

    cost: t.Term
    rates: Mapping[str, t.Term]
    adjoints: Mapping[str, str]
    convention: Convention
    discount: t.Term = t.ZERO
    time: str = "t"

    @cached_property
    def hamiltonian(self) -> t.Term:
        cost = self.cost
        if self.convention.present_value:
            cost = discount_factor(self.discount, self.time) * cost
        gains = t.total(t.Name(adjoint) * self.rates[x] for x, adjoint in self.adjoints.items())
        return self.convention.cost_sign * cost + self.convention.adjoint_sign * gains

    def adjoint_rate(self, variable: str) -> t.Term:
        rate = -self.convention.adjoint_sign * self.hamiltonian.diff(variable)
        if self.convention.present_value:
            return rate
        return self.discount * t.Name(self.adjoints[variable]) + rate

    def switching(self, control: str) -> t.Term:
        return self.hamiltonian.diff(control)

    def is_linear_in(self, control: str) -> bool:
        return vanishes(self.switching(control).diff(control))

    def stationary_value(self, control: str) -> t.Term | None:
        """The control at which ∂H/∂u = 0, if H is quadratic in it."""
        curvature = self.switching(control).diff(control)
        if vanishes(curvature) or not vanishes(curvature.diff(control)):
            return None
        return -self.switching(control).at({control: t.ZERO}) / curvature.at({control: t.ZERO})


def discount_factor(discount: t.Term, time: str) -> t.Term:
    return t.Call("exp", (-(discount * t.Name(time)),))


def undiscounted(cost: t.Term, discount: t.Term, time: str) -> t.Term:
    """The running cost without exp(−δt), if it was written with that factor."""
    has_factor = time in t.names(cost) and vanishes(cost.diff(time) + discount * cost)
    return t.substitute(cost, {time: t.ZERO}) if has_factor else cost
