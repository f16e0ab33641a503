"""Whether the points that a method leaves out fill an open part of the admissible set.

This is a test, not a proof: near such a point, the names that the equations leave free are given unrelated values.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from verifier.algebra.exact import approximate
from verifier.algebra.floats import Program
from verifier.algebra.lowering import lower
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.model.vector_field import is_equation
from verifier.prover.proving import holds_at, sample

_MOST_POINTS = 4
_STEP = 1e-6  # of a central difference, relative to the name's size
_RANK_TOLERANCE = 1e-7  # well above that difference's error
_NUDGE = Fraction(1, 1009)  # small, and with a prime denominator, so that no printed coincidence survives it


def fills_open_set(context: Context, relation: t.Relation, points: Iterable[Point]) -> bool:
    """Whether the relation still holds after a general move from one of these points, within the context."""
    inside = [point for point in points if holds_at(relation, point)]
    for point in inside[:_MOST_POINTS]:
        free = _free_names(context, point)
        for direction in (1, -1):
            moved = []
            for k, name in enumerate(free):
                value = Fraction(approximate(point[name])).limit_denominator(10**6)
                change = direction * _NUDGE * Fraction(1 + k * k, 2 + k * k) * (abs(value) or 1)
                moved.append(t.Name(name).equals(value + change))
            if any(holds_at(relation, each) for each in sample(context.assuming(*moved), thorough=False)):
                return True
    return False


def _free_names(context: Context, point: Point) -> list[str]:
    """Names that the context's equations leave free near a point. The later ones, its unknowns, are solved for."""
    parts = t.conjuncts(lower(context.relation("stated", "granted")))
    equations = [part.left - part.right for part in parts if is_equation(part)]
    names = [name for name, _ in context.signs]
    if not equations:
        return names
    program, centre = Program(equations), {name: np.float64(approximate(point[name])) for name in names}
    columns = {}
    for name in names:
        step = _STEP * (abs(centre[name]) or 1)
        ahead, behind = (np.array(program(centre | {name: centre[name] + each})) for each in (step, -step))
        columns[name] = np.nan_to_num(ahead - behind)
    sizes = np.abs(list(columns.values())).max(axis=0)
    sizes[sizes < _RANK_TOLERANCE**2] = np.inf  # an equation that holds identically leaves only rounding
    solved: list[str] = []
    for name in reversed(names):
        matrix = np.array([columns[each] / sizes for each in (*solved, name)])
        if np.linalg.matrix_rank(matrix, tol=_RANK_TOLERANCE) > len(solved):
            solved.append(name)
    return [name for name in names if name not in solved]
