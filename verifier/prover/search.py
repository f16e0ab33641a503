"""Looks for points of a cell at which sign conditions hold.

Real failures can be rare, so random draws on a log scale are followed by a population of climbers
that raise their margins. Seeds are fixed, and effort is a count of steps.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

import numpy as np

from verifier.algebra import exact, floats
from verifier.algebra.conditions import Atom
from verifier.algebra.floats import Array, Program
from verifier.algebra.lowering import ANY, NONNEGATIVE
from verifier.algebra.polynomials import coefficients, used
from verifier.formula import terms as t
from verifier.kernel.obligation import Point
from verifier.kernel.recheck import Evaluator
from verifier.prover.chart import Cell

CLEAR = 1e-9  # a margin that rounding does not explain
_CLIMBERS = 400
_WIDEST = 1e5
_SHORT = 150
_SHARES = np.array([0.15, 0.4, 1.0])  # of a climber's coordinates that one step moves


class Landscape:
    """A cell's margins as a function of its free names. A point is a column: those, then a root's rank."""

    def __init__(
        self,
        cell: Cell,
        atoms: Sequence[Atom],
        anchor: Mapping[str, Fraction],
        extra: Callable[[Mapping[str, Array]], list[Array]],
        signed: bool = True,
    ) -> None:
        self.cell, self.extra = cell, extra
        field = cell.base
        self.implicit = _triangular(cell)
        solved = {name for name, _ in (*cell.recipe, *(self.implicit or ()))}
        self.free = [name for name in field.names if name not in solved]
        self.kinds = [field.kinds[field.index[name]] for name in self.free]
        self.anchor = anchor
        self._coefficients = [Program(parts) for _, parts in self.implicit or ()]
        self._recipe = cell.programs
        own = [  # a long value is not computed again just to learn how clear its sign is
            Atom(value if len(program) < _SHORT else t.Name(name), field.kinds[field.index[name]])
            for (name, value), program in zip(cell.recipe, cell.programs, strict=True)
            if t.names(value)
        ]
        own += [Atom(t.Name(name), field.kinds[field.index[name]]) for name, _ in self.implicit or ()]
        self._margins = Program([floats.margin(a.term, a.signs) for a in (*atoms, *own * signed) if a.signs != ANY])

    @property
    def cost(self) -> int:
        """The array operations of one evaluation, roughly."""
        roots = sum(400 for _, parts in self.implicit or () if len(parts) > 3)
        return 150 + roots + sum(map(len, (self._margins, *self._recipe, *self._coefficients)))

    def values(self, points: Array) -> dict[str, Array]:
        values = dict(zip(self.free, points, strict=False))
        count = points.shape[1]
        for (name, _), program in zip(self.implicit or (), self._coefficients, strict=True):
            found = floats.roots(program(values), count)
            usable = np.isfinite(found) & ((found > 0) | (self.cell.base.kinds[self.cell.base.index[name]] == ANY))
            values[name] = found[np.arange(count), points[-1].astype(int) % np.maximum(1, usable.sum(axis=1))]
        for (name, _), program in zip(self.cell.recipe, self._recipe, strict=True):
            value = program(values)[0]
            values[name] = value if np.ndim(value) else np.broadcast_to(value, count)
        return values

    def score(self, points: Array) -> Array:
        """The least margin where all are clear; elsewhere negative, by how much and how many fail."""
        values = self.values(points)
        margins = self._margins(values) + self.extra(values)
        table = np.empty((len(margins) + 1, points.shape[1]))
        table[-1] = 1.0
        for row, each in enumerate(margins):
            table[row] = each
        table[~np.isfinite(table)] = -1.0
        shortfall = np.where(table > CLEAR, 0.0, table - 0.02).sum(axis=0)
        return np.where(shortfall < 0, shortfall, table.min(axis=0))

    def draw(self, count: int, random: np.random.Generator) -> Array:
        shape = (len(self.free), count)
        centre = np.array([abs(float(self.anchor.get(name, 1))) or 1.0 for name in self.free]).reshape(-1, 1)
        spread = random.choice([0.5, 1.2, 2.2, 3.5], count)
        points = np.where(random.random(count) < 0.3, centre, 1.0) * np.exp(random.standard_normal(shape) * spread)
        for row, kind in enumerate(self.kinds):
            if kind == ANY:
                points[row] *= random.choice([1.0, 1.0, -1.0], count)
            elif kind == NONNEGATIVE:
                points[row] *= random.random(count) > 0.1
        return np.vstack([points, random.integers(0, 60, count)])

    def search(self, draws: int, steps: int = 0, seed: int = 0, wanted: int = 12) -> Array:
        """The points found, the most ordinary ones first."""
        if self.implicit is None:
            return np.zeros((len(self.free) + 1, 0))
        random = np.random.default_rng(seed)
        points = self.draw(draws, random)
        scores = self.score(points)
        if steps and (scores > 0).sum() < wanted:
            points, scores = self._climb(points, scores, steps, random, wanted)
        found = points[:, scores > 0]
        sizes = np.abs(np.log(np.abs(found[:-1]) + 1e-6)).sum(axis=0) - np.log(scores[scores > 0])
        return found[:, np.argsort(sizes, kind="stable")]

    def neighbours(self, point: Sequence[float]) -> Array:
        """Points that meet the conditions clearly, at or near one that may only just meet them."""
        random = np.random.default_rng(0)
        points = np.repeat(np.array(point).reshape(-1, 1), _CLIMBERS, axis=1)
        if self.implicit is None:
            return points[:, :0]
        points, scores = self._climb(points, self.score(points), 20, random, _CLIMBERS)
        order = np.argsort(-scores, kind="stable")
        return points[:, order[: (scores > 0).sum()]]

    def _climb(
        self, points: Array, scores: Array, steps: int, random: np.random.Generator, wanted: int
    ) -> tuple[Array, Array]:
        order = np.argsort(-scores, kind="stable")
        chosen = np.concatenate([order[: _CLIMBERS // 2], random.choice(order, _CLIMBERS // 2)])
        points, scores = points[:, chosen], scores[chosen]
        shape = (len(self.free), len(chosen))
        for step in range(steps):
            stride = np.exp(random.uniform(-3.5, 1.0, shape[1]))
            moved = random.random(shape) < _SHARES[random.integers(0, len(_SHARES), shape[1])]
            trial = points.copy()
            trial[:-1] = np.clip(trial[:-1] * np.exp(random.standard_normal(shape) * stride * moved), -_WIDEST, _WIDEST)
            new = self.score(trial)
            tame = ((np.abs(trial[:-1]) > 1 / _WIDEST) | (np.abs(trial[:-1]) >= np.abs(points[:-1]))).all(axis=0)
            better = tame & (new > scores + 0.02 * (1 - step / steps) * np.log(random.random(shape[1])) * (scores < 0))
            points[:, better], scores[better] = trial[:, better], new[better]
            if (scores > 0).sum() >= wanted:
                break
            if step % 12 == 11:  # the worst climbers start again beside the better ones
                order = np.argsort(-scores, kind="stable")
                losers, winners = order[-len(order) // 4 :], random.choice(order[: len(order) // 3], len(order) // 4)
                points[:, losers], scores[losers] = points[:, winners], scores[winners]
        return points, scores

    def exact_point(self, free: Sequence[Fraction], rank: float) -> Point:
        """The point of the cell with these free values. Raises `Undefined` if there is none."""
        point: dict[str, exact.Real] = dict(zip(self.free, free, strict=True))
        near = self.values(np.array([*map(float, free), rank]).reshape(-1, 1)) if self.implicit else {}
        for name, parts in self.implicit or ():
            options = _solutions(name, [Evaluator(point).value(part) for part in parts])
            distances = [abs(exact.approximate(option) - near[name][0]) for option in options]
            if not options:
                raise exact.Undefined
            point[name] = options[int(np.argmin(distances))]
        evaluator = Evaluator(point)
        for name, value in self.cell.recipe:
            point[name] = evaluator.value(value)
        return {name: point[name] for name in self.cell.base.names}


def _solutions(name: str, parts: list[exact.Real]) -> list[exact.Real]:
    if all(isinstance(part, Fraction) for part in parts):
        return exact.real_roots(name, parts)
    if len(parts) != 3:
        return []
    c, b, a = map(t.Name, "cba")
    root = t.Call("sqrt", (b * b - 4 * a * c,))
    evaluator = Evaluator(dict(zip("cba", parts, strict=True)))
    return [evaluator.value((side * root - b) / (2 * a)) for side in (1, -1)]


def _triangular(cell: Cell) -> list[tuple[str, list[t.Term]]] | None:
    """The residual equations in an order in which each is a polynomial in one more name, if there is one."""
    left, order, frozen = list(cell.residual), [], cell.base.frozen()
    while left:
        options = [
            (int(poly.degrees()[index]), index, position)
            for position, poly in enumerate(left)
            for index in used(poly)
            if index not in frozen and sum(index in used(other) for other in left) == 1
        ]
        if not options or min(options)[0] > 12:
            return None
        _, index, position = min(options)
        order.append((cell.base.names[index], [cell.base.nested(c) for c in coefficients(left.pop(position), index)]))
    return order[::-1]
