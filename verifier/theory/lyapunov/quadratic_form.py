"""The derivative of V = Σ cᵢ φᵢ as −uᵀQu + R, where u is the distance from the equilibrium.

A Volterra term x − x* − x* log(x/x*) has the derivative u·(f − f*), where f = x'/x, and a square u²/2
has u·(x' − x'*). Divided differences write each bracket as Σ gⱼ uⱼ. A variable that is absent at the
equilibrium enters V linearly, and the terms that hold it form the remainder R
(Goh, Amer. Natur. 111, 1977; Hsu, Math. Biosci. 39, 1978).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal, TypeAlias

from verifier.algebra.polynomials import Poly
from verifier.algebra.ratios import Ratio
from verifier.formula import terms as t
from verifier.model.rational_functions import Algebra, plain, summands
from verifier.model.vector_field import System, vanishes
from verifier.theory.lyapunov import volterra

Shape: TypeAlias = Literal["volterra", "square", "linear"]
Slopes: TypeAlias = dict[str, dict[str, list[Ratio]]]


@dataclass(frozen=True)
class Ansatz:
    """The shape of each variable's term. The variable `total` is replaced by the sum of `members`."""

    shapes: Mapping[str, Shape]
    inner: bool = False  # absent variables join the quadratic form
    total: str | None = None
    members: tuple[str, ...] = ()

    def coordinate(self, x: str, point: Mapping[str, t.Term] | None = None) -> t.Term:
        names = self.members if x == self.total else (x,)
        return t.total(point[y] if point else t.Name(y) for y in names)

    def distance(self, x: str, target: Mapping[str, t.Term]) -> t.Term:
        there = self.coordinate(x, target)
        return t.total([self.coordinate(x), *(-c for c in (there.terms if isinstance(there, t.Sum) else [there]))])

    def summand(self, x: str, target: Mapping[str, t.Term]) -> t.Term:
        there = target[x]
        if self.shapes[x] == "square":
            return self.distance(x, target) ** 2 / 2
        if isinstance(there, t.Quotient):
            return t.Name(x) - there - there * t.Call("log", (there.denominator * t.Name(x) / there.numerator,))
        return volterra.summand(x, there)


def is_kolmogorov(system: System, x: str) -> bool:
    return vanishes(system.rates({x: t.ZERO})[system.variables.index(x)])


def upstream(system: System) -> tuple[str, ...]:
    """The variables that remain when those on which no other depends are set aside, one after another."""
    rates = {x: set(t.names(f)) - {x} for x, f in zip(system.variables, system.field, strict=True)}
    while len(rates) > 1 and (idle := [x for x in rates if all(x not in names for names in rates.values())]):
        if is_kolmogorov(system, idle[-1]):
            break
        del rates[idle[-1]]
    return tuple(rates)


def ansatzes(system: System, algebra: Algebra, target: Mapping[str, t.Term]) -> Iterator[Ansatz]:
    """The usual ones first."""
    variables = upstream(system)
    if system.paper.model.domain == "real":
        yield Ansatz(dict.fromkeys(variables, "square"))
        return
    usual: dict[str, Shape] = {x: "linear" if t.constant(target[x]) == 0 else "volterra" for x in variables}
    fed = [x for x in variables if not is_kolmogorov(system, x)]
    squares: dict[str, Shape] = {x: "square" if x in fed and s == "volterra" else s for x, s in usual.items()}
    inners = (False, True) if any(usual[x] == "linear" and x not in fed for x in variables) else (False,)
    for shapes, inner in product([usual, squares] if squares != usual else [usual], inners):
        yield Ansatz(shapes, inner)
    rates = dict(zip(system.variables, system.field, strict=True))
    whole, state = algebra(t.total(rates[x] for x in variables)), set(variables)
    degree = max((sum(m[algebra.index(x)] for x in variables) for m in whole.top.monoms()), default=0)
    if fed and len(variables) > 1 and degree == 1 and not state & algebra.names(whole.bottom):
        for inner in inners:  # the total population obeys a linear equation
            yield Ansatz(usual | dict.fromkeys(fed, "square"), inner, fed[0], variables)


class Derivative:
    """`slopes[x][y]` are the terms of the coefficient of u_x u_y in the derivative of x's summand."""

    def __init__(self, system: System, algebra: Algebra, target: Mapping[str, t.Term], ansatz: Ansatz) -> None:
        self.algebra, self.ansatz, self.variables = algebra, ansatz, tuple(ansatz.shapes)
        self.distances = {x: algebra(ansatz.distance(x, target)) for x in self.variables}
        self._there = {algebra.index(x): algebra(ansatz.coordinate(x, target)) for x in self.variables}
        self.slopes: Slopes = {}
        self.rest: dict[str, list[Ratio]] = {}  # the other terms of each summand's derivative
        self.whole: dict[str, list[Ratio]] = {}  # all the terms of each summand's derivative
        rates = dict(zip(system.variables, map(plain, system.field), strict=True))
        linear = [x for x, shape in ansatz.shapes.items() if shape == "linear"]
        self.absent = linear
        self.inside = [x for x in self.variables if x not in linear or (ansatz.inner and is_kolmogorov(system, x))]
        for x, shape in ansatz.shapes.items():
            rate = t.total(rates[y] for y in ansatz.members) if x == ansatz.total else rates[x]
            parts = [algebra(each) for each in summands(rate, system.variables)]
            outer = self.distances[x] if shape == "square" else self.distances[x] / algebra(t.Name(x))
            self.whole[x] = [outer * part for part in parts]
            if shape == "linear" and not is_kolmogorov(system, x):
                self.slopes[x], self.rest[x] = {}, parts
                continue
            per_head = parts if shape == "square" else [part / algebra(t.Name(x)) for part in parts]
            self.slopes[x] = self._differences(per_head)
            if x not in self.inside:
                self.rest[x] = parts
            else:
                outside = ((y, g) for y, terms in self.slopes[x].items() if y not in self.inside for g in terms)
                self.rest[x] = [g * self.distances[x] * self.distances[y] for y, g in outside]
                if shape == "linear":
                    self.rest[x] += [self._at_rest(self._moved(p, -1)) * self.distances[x] for p in per_head]

    def slope(self, x: str, y: str) -> Ratio:
        return sum(self.slopes[x].get(y, []), self.algebra.field.number(0))

    def at_rest(self, value: Ratio) -> Ratio:
        return self._at_rest(self._moved(value, -1))

    def _at_rest(self, value: Ratio) -> Ratio:
        for index, coordinate in self._there.items():
            value = value.at(index, coordinate)
        return value

    def _moved(self, value: Ratio, direction: int) -> Ratio:
        """Into the coordinates with the total (−1), or back (+1)."""
        total = self.ansatz.total
        if total is None:
            return value
        others = t.total(t.Name(y) for y in self.ansatz.members if y != total)
        return value.at(self.algebra.index(total), self.algebra(t.Name(total) + direction * others))

    def _differences(self, parts: Sequence[Ratio]) -> dict[str, list[Ratio]]:
        """p/q − p*/q* = (Δp − (p*/q*) Δq)/q."""
        found: dict[str, list[Ratio]] = {}
        whole = self.algebra.field.whole
        for part in (self._moved(part, -1) for part in parts):
            there, below = self._at_rest(part), self._telescoped(part.bottom)
            for y, above in self._telescoped(part.top).items():
                slope = (above - there * below[y]) / whole(part.bottom)
                if not slope.top.is_zero():
                    found.setdefault(y, []).append(self._moved(slope, 1))
        return found

    def _telescoped(self, poly: Poly) -> dict[str, Ratio]:
        """One variable after another moves to the equilibrium, the absent ones first and then the last."""
        value, found = self.algebra.field.whole(poly), {}
        for x in reversed([*(x for x in self.variables if x not in self.absent), *self.absent]):
            index = self.algebra.index(x)
            moved = value.at(index, self._there[index])
            found[x] = (value - moved) / (self.algebra(t.Name(x)) - self._there[index])
            value = moved
        return found
