"""What a bound on a Lyapunov function says of the state: which variables are bounded, and which keep off zero."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from verifier.algebra.polynomials import Poly, TooLarge, coefficients, used
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import terms as t
from verifier.model.rational_functions import plain
from verifier.prover.proving import implied, shown_defined
from verifier.theory.dynamics import Dynamics


@dataclass(frozen=True)
class Confinement:
    """V tends to +∞ as a `positive` variable falls to zero, and is smooth elsewhere in the closed orthant.

    If it is a sum of terms in one variable each that all tend to +∞ far out, those variables are `bounded`.
    """

    positive: tuple[str, ...]
    bounded: tuple[str, ...]


def confinement(dynamics: Dynamics, function: t.Term) -> Confinement | None:
    """It is read from the partial derivatives, which must be rational in the state."""
    if not shown_defined(dynamics.states(dynamics.variables), function):
        return None
    positive, is_proper = [], True
    with suppress(TooLarge, NowhereDefined):
        for x in dynamics.among(function):
            slope = _Slope(dynamics, plain(function.diff(x)), x)
            if not slope.is_rational or not slope.is_regular():
                return None
            if slope.pole_order:
                if not slope.falls_from_infinity():
                    return None
                positive.append(x)
            is_proper = is_proper and slope.rises_to_infinity()
        return Confinement(tuple(positive), dynamics.among(function) if is_proper else ())
    return None


class _Slope:
    """∂V/∂x, as a quotient of polynomials in x."""

    def __init__(self, dynamics: Dynamics, slope: t.Term, x: str) -> None:
        self.dynamics, self.x = dynamics, x
        self.field = dynamics.field_for(slope)
        self.value = self.field(slope)
        self.state = {self.field.index[y] for y in dynamics.variables}
        self.tops = coefficients(self.value.top, self.field.index[x])
        self.bottoms = coefficients(self.value.bottom, self.field.index[x])
        self.is_rational = self.state.isdisjoint(self.field.frozen())
        self.is_separate = self._state_in(self.value.top, self.value.bottom) <= {self.field.index[x]}
        self.pole_order = 0
        while dynamics.orthant and self.bottoms[self.pole_order].is_zero():
            self.pole_order += 1

    def _state_in(self, *polys: Poly) -> set[int]:
        return self.state & {index for poly in polys for index in used(poly)}

    def _is_positive_constant(self, top: Poly, bottom: Poly) -> bool:
        value = Ratio.of(top, bottom)
        if self._state_in(value.top, value.bottom):
            return False
        return implied(self.dynamics.context, self.field.factored(value) > 0, True) is not None

    def is_regular(self) -> bool:
        """Whether its only pole is at x = 0."""
        without_pole = self.value * self.field(t.Name(self.x)) ** self.pole_order
        return implied(self.dynamics.states(), self.field.term(without_pole.bottom).differs(0), True) is not None

    def falls_from_infinity(self) -> bool:
        """Whether it is −c/xᵏ near zero. If it depends on other variables, the pole must be that of a logarithm."""
        if self.pole_order > 1 and not self.is_separate:
            return False
        return self._is_positive_constant(-self.tops[0], self.bottoms[self.pole_order])

    def rises_to_infinity(self) -> bool:
        """Whether V's term in x tends to +∞, at both ends if x may be negative."""
        degree = len(self.tops) - len(self.bottoms)
        if not self.is_separate or degree < -1 or (not self.dynamics.orthant and degree % 2 == 0):
            return False
        return self._is_positive_constant(self.tops[-1], self.bottoms[-1])
