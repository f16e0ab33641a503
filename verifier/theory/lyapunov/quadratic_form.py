"""The derivative of V = Σ cᵢ φᵢ as −uᵀQu + R, where u is the distance from the equilibrium.

A Volterra term x − x* − x* log(x/x*) has the derivative u·(f − f*), where f = x'/x, and a square u²/2
has u·(x' − x'*). Divided differences write each bracket as Σ gⱼ uⱼ. A variable that is absent at the
equilibrium enters V linearly, and the terms that hold it form the remainder R
(Goh, Amer. Natur. 111, 1977; Hsu, Math. Biosci. 39, 1978).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from verifier.algebra.polynomials import Poly, by_monomials
from verifier.algebra.ratios import Ratio
from verifier.formula import terms as t
from verifier.model.rational_functions import Algebra, addends, summands
from verifier.theory.dynamics import Coordinates, Dynamics
from verifier.theory.lyapunov import volterra

Shape: TypeAlias = Literal["volterra", "square", "linear", "reciprocal"]
Slopes: TypeAlias = dict[str, dict[str, list[Ratio]]]


@dataclass(frozen=True)
class Ansatz:
    """The shape of each variable's term. The variable `total` is replaced by the sum of `members`."""

    shapes: Mapping[str, Shape]
    with_absent: bool = False  # absent variables join the quadratic form
    total: str | None = None
    members: tuple[str, ...] = ()

    def coordinate(self, x: str, point: Coordinates | None = None) -> t.Term:
        """The variable or total, or its value at a point."""
        names = self.members if x == self.total else (x,)
        if point is None:
            return t.total(map(t.Name, names))
        return t.total(point[y] for y in names)

    def distance(self, x: str, target: Coordinates) -> t.Term:
        return t.total([self.coordinate(x), *addends(-self.coordinate(x, target))])

    def summand(self, x: str, target: Coordinates) -> t.Term:
        if self.shapes[x] == "square":
            return self.distance(x, target) ** 2 / 2
        if self.shapes[x] == "reciprocal":
            return t.Call("log", (t.Name(x) / target[x],)) + target[x] / t.Name(x) - 1
        return volterra.summand(x, target[x])


def upstream(dynamics: Dynamics) -> tuple[str, ...]:
    """The variables that remain when those that only follow the others are set aside, one after another."""
    kept = list(dynamics.variables)
    while len(kept) > 1:
        followers = [x for x in kept if not any(x in t.names(dynamics.rate(y)) for y in kept if y != x)]
        if not followers or dynamics.stays_zero(followers[-1:]):
            break
        kept.remove(followers[-1])
    return tuple(kept)


def ansatzes(dynamics: Dynamics, algebra: Algebra, target: Coordinates) -> Iterator[Ansatz]:
    """The usual ones first."""
    variables = dynamics.variables
    if not dynamics.orthant:
        yield Ansatz(dict.fromkeys(variables, "square"))
        return
    absent = [x for x in variables if t.constant(target[x]) == 0]
    fed = [x for x in variables if not dynamics.stays_zero([x])]
    usual: dict[str, Shape] = dict.fromkeys(variables, "volterra")
    usual.update(dict.fromkeys(absent, "linear"))
    with_squares = dict(usual)
    with_squares.update(dict.fromkeys((x for x in fed if x not in absent), "square"))
    options = [False]
    if any(x not in fed for x in absent):
        options.append(True)
    for with_absent in options:
        yield Ansatz(usual, with_absent)
    for with_absent in options if with_squares != usual else ():
        yield Ansatz(with_squares, with_absent)
    # In Leslie and Gower's model the prey is the predator's carrying capacity (Korobeinikov, Appl. Math. Lett. 14).
    divisors = [
        x for x in variables if x not in absent and any(t.Name(x) in _divisors(rate) for rate in dynamics.rates)
    ]
    if divisors:
        with_reciprocals = dict(usual)
        with_reciprocals.update(dict.fromkeys(divisors, "reciprocal"))
        yield Ansatz(with_reciprocals)
    if fed and len(variables) > 1 and _total_is_linear(dynamics, algebra):
        all_squares = dict(usual)
        all_squares.update(dict.fromkeys(fed, "square"))
        for with_absent in options:
            yield Ansatz(all_squares, with_absent, fed[0], variables)


def _divisors(rate: t.Term) -> list[t.Term]:
    """The factors of its denominators."""
    found: list[t.Term] = []
    for node in t.walk(rate):
        if isinstance(node, t.Quotient):
            found += node.denominator.factors if isinstance(node.denominator, t.Product) else [node.denominator]
    return found


def _total_is_linear(dynamics: Dynamics, algebra: Algebra) -> bool:
    """Whether the rate of the total population is of the first degree in the state."""
    rate = algebra(t.total(dynamics.rates))
    monomials = by_monomials(rate.top, [algebra.index(x) for x in dynamics.variables])
    return max(map(sum, monomials), default=0) == 1 and algebra.names(rate.bottom).isdisjoint(dynamics.variables)


class Derivative:
    """`slopes[x][y]` are the terms of the coefficient of u_x u_y in the derivative of x's summand."""

    def __init__(self, dynamics: Dynamics, algebra: Algebra, target: Coordinates, ansatz: Ansatz) -> None:
        self.algebra, self.ansatz, self.variables = algebra, ansatz, tuple(ansatz.shapes)
        self.distances = {x: algebra(ansatz.distance(x, target)) for x in self.variables}
        self._there = {algebra.index(x): algebra(ansatz.coordinate(x, target)) for x in self.variables}
        self.absent = [x for x, shape in ansatz.shapes.items() if shape == "linear"]
        fed = [x for x in self.absent if not dynamics.stays_zero([x])]
        outside = fed if ansatz.with_absent else self.absent
        self.inside = [x for x in self.variables if x not in outside]  # the variables of the quadratic form
        self.slopes: Slopes = {}
        self.rest: dict[str, list[Ratio]] = {}  # the other terms of each summand's derivative
        for x in self.variables:
            rate = t.total(map(dynamics.rate, ansatz.members)) if x == ansatz.total else dynamics.rate(x)
            parts = [algebra(each) for each in summands(rate, dynamics.variables)]
            if x in fed:
                self.slopes[x], self.rest[x] = {}, parts
            else:
                self._expand(x, parts)

    def _expand(self, x: str, parts: list[Ratio]) -> None:
        shape = self.ansatz.shapes[x]
        growths = parts
        if shape != "square":
            growths = [part / self.algebra(t.Name(x)) for part in parts]
        self.slopes[x] = self._differences(growths)
        if shape == "reciprocal":
            for y, slopes in self.slopes[x].items():
                self.slopes[x][y] = [slope / self.algebra(t.Name(x)) for slope in slopes]
        if x not in self.inside:
            self.rest[x] = parts
            return
        self.rest[x] = []
        for y, slopes in self.slopes[x].items():
            if y not in self.inside:
                self.rest[x] += [slope * self.distances[x] * self.distances[y] for slope in slopes]
        if shape == "linear":
            self.rest[x] += [self.at_rest(growth) * self.distances[x] for growth in growths]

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
        for original in parts:
            part = self._moved(original, -1)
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
