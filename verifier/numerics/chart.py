"""The coordinates in which solutions are computed.

In the orthant they are the logarithms of the variables on an invariant face. A population of 1e-300
is then as accurate as one of 1, and rounding can neither kill it nor make it negative.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import sympy

from verifier.formula.symbolic import Expr
from verifier.numerics.system import Array, Face, System, compiled


@dataclass(frozen=True)
class Chart:
    system: System
    face: Face

    @cached_property
    def u(self) -> tuple[Expr, ...]:
        return tuple(sympy.Symbol(f"u{i}", real=True) for i in self.face)

    @cached_property
    def _logarithms(self) -> dict[Expr, Expr]:
        return {self.system.x[i]: u for i, u in zip(self.face, self.u, strict=True)}

    @cached_property
    def field(self) -> tuple[Expr, ...]:
        system, free = self.system, self._logarithms
        if not system.orthant:
            return tuple(f.xreplace(free) for f in system.field)
        zeros = {x: sympy.S.Zero for x in system.x if x not in free}
        rates = [self._times(system.field[i].xreplace(zeros), {system.x[i]: sympy.S.NegativeOne}) for i in self.face]
        return tuple(rate.xreplace({x: sympy.exp(u) for x, u in free.items()}) for rate in rates)

    def _times(self, expression: Expr, powers: dict[Expr, Expr]) -> Expr:
        """The expression times a monomial, written so that y/x is exp(v - u) and never 0/0."""
        if expression.is_Add:
            return sympy.Add(*(self._times(part, powers) for part in expression.args))
        powers, rest = dict(powers), []
        for factor in sympy.Mul.make_args(expression):
            base, exponent = factor.as_base_exp()
            if base in self._logarithms:
                powers[base] = powers.get(base, sympy.S.Zero) + exponent
            else:
                rest.append(factor)
        if all(k.is_Integer and k >= 0 for k in powers.values()):
            return sympy.Mul(*rest, *(x**k for x, k in powers.items()))
        for i, factor in enumerate(rest):
            if factor.is_Add and factor.has(*self._logarithms):
                return sympy.Mul(*rest[:i], *rest[i + 1 :]) * self._times(factor, powers)
        return sympy.Mul(*rest) * sympy.exp(sympy.Add(*(k * self._logarithms[x] for x, k in powers.items())))

    @cached_property
    def function(self) -> Callable[..., Any]:
        return compiled([self.u, self.system.p], self.field)

    @cached_property
    def is_analytic(self) -> bool:
        """Taylor's method needs this."""
        return not any(f.has(sympy.Abs, sympy.Min, sympy.Max, sympy.zoo, sympy.nan, sympy.I) for f in self.field)

    def enter(self, x: Array) -> Array:
        free = x[..., list(self.face)]
        return np.log(np.maximum(free, 1e-300)) if self.system.orthant else free

    def leave(self, u: Array) -> Array:
        x = np.zeros((*u.shape[:-1], self.system.size))
        x[..., list(self.face)] = np.exp(np.minimum(u, 300)) if self.system.orthant else u
        return x


@lru_cache(maxsize=128)
def chart_of(system: System, face: Face) -> Chart:
    return Chart(system, face)
