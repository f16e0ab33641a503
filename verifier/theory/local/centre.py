"""The dynamics on the centre manifold of a simple zero eigenvalue, and the crossing of an imaginary pair.

With null vectors v and w, the reduced equation is, up to a non-zero factor,

    u' = a μ + (b u² + 2 c u μ + d μ²)/2 + e u³/6 + ...

(Golubitsky and Schaeffer, Singularities and Groups in Bifurcation Theory I, I.3; Kuznetsov, Elements
of Applied Bifurcation Theory, 5.4). The coefficients c, d and e include the curvature of the manifold.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from verifier.algebra.matrices import (
    Matrix,
    Vector,
    adjugate,
    applied,
    blocks,
    characteristic,
    cofactor,
    determinant,
    principal,
)
from verifier.formula import terms as t
from verifier.model.vector_field import vanishes
from verifier.theory.equilibria.faces import Face
from verifier.theory.local import hurwitz


def _solved(matrix: Matrix, right: Sequence[t.Term]) -> Vector:
    """−M⁻¹ right."""
    right = [t.ZERO if vanishes(each) else each for each in right]
    return tuple(t.ZERO if top == t.ZERO else -top / determinant(matrix) for top in applied(adjugate(matrix), right))


@dataclass(frozen=True)
class Reduction:
    """The reduction with v and w scaled to 1 in position `pivot`, valid where `minor` is not zero."""

    face: Face
    parameter: str
    pivot: int

    @cached_property
    def minor(self) -> t.Term:
        return cofactor(self.face.jacobian, self.pivot, self.pivot)

    def _null(self, left: bool) -> Vector:
        cells = [(i, self.pivot) if left else (self.pivot, i) for i in range(len(self.face.point))]
        tops = [cofactor(self.face.jacobian, *cell) for cell in cells]
        return tuple(t.ONE if i == self.pivot else c if c == t.ZERO else c / self.minor for i, c in enumerate(tops))

    @cached_property
    def v(self) -> Vector:
        return self._null(False)

    @cached_property
    def w(self) -> Vector:
        return self._null(True)

    def _derivative(self, *directions: Vector, in_parameter: bool = False) -> Vector:
        if any(all(each == t.ZERO for each in direction) for direction in directions):
            return (t.ZERO,) * len(self.v)
        return self.face.system.derivative(
            self.face.point, *directions, parameter=self.parameter if in_parameter else None
        )

    def _response(self, forcing: Vector) -> Vector:
        """The z with J z + forcing = 0 and nothing in the pivot's position."""
        others = [i for i in range(len(forcing)) if i != self.pivot]
        rest = _solved(principal(self.face.jacobian, others), [forcing[i] for i in others])
        return (*rest[: self.pivot], t.ZERO, *rest[self.pivot :])

    @cached_property
    def _drift(self) -> Vector:
        return self._response(self._derivative(in_parameter=True))

    @cached_property
    def a(self) -> t.Term:
        return t.dot(self.w, self._derivative(in_parameter=True))

    @cached_property
    def b(self) -> t.Term:
        return t.dot(self.w, self._derivative(self.v, self.v))

    @cached_property
    def c(self) -> t.Term:
        """Where a = 0."""
        return sum(
            (
                t.dot(self.w, p)
                for p in (self._derivative(self.v, in_parameter=True), self._derivative(self.v, self._drift))
            ),
            t.ZERO,
        )

    @cached_property
    def d(self) -> t.Term:
        """Where a = 0."""
        z, mu = self._drift, self.parameter
        second = [f.diff(mu).diff(mu).at(self.face.point) for f in self.face.system.field]
        mixed = t.dot(self.w, self._derivative(z, in_parameter=True))
        return t.dot(self.w, second) + 2 * mixed + t.dot(self.w, self._derivative(z, z))

    @cached_property
    def e(self) -> t.Term:
        """Where b = 0."""
        bend = self._response(self._derivative(self.v, self.v))
        return t.dot(self.w, self._derivative(self.v, self.v, self.v)) + 3 * t.dot(
            self.w, self._derivative(self.v, bend)
        )


def oscillating_blocks(face: Face, zeros: Mapping[str, t.Term]) -> list[tuple[int, ...]]:
    """The diagonal blocks that can hold a complex pair, and stay blocks as the parameters not in `zeros` move."""
    rates = zip(face.system.rates(face.point), face.point.values(), strict=True)
    fixed = [rate.at(zeros) for rate, c in rates if not set(t.names(c)) & set(face.unknowns)]
    pattern = tuple(tuple(t.ZERO if vanishes(e.at(zeros)) else e for e in row) for row in face.jacobian)
    found = blocks(pattern) if all(map(vanishes, fixed)) else [tuple(range(len(pattern)))]
    return [rows for rows in found if len(rows) > 1]


def imaginary_pair(a: Vector) -> t.Relation:
    top, bottom = hurwitz.squared_frequency(a)
    return hurwitz.minor(a, len(a) - 2).equals(0) & (top * bottom > 0)


def crossing_speed(face: Face, parameter: str, rows: tuple[int, ...]) -> t.Term:
    """The total derivative of a block's Δ(n−1) along the branch of equilibria.

    By Orlando's formula it is a non-zero multiple of the speed of the pair's real part (Liu, J. Math.
    Anal. Appl. 182, 1994).
    """
    system, jacobian, size = face.system, face.jacobian, range(len(face.point))
    drift = _solved(jacobian, system.derivative(face.point, parameter=parameter))
    general = system.jacobian(None)
    cells = {(i, j): t.Name(f"_j{i}_{j}") for i in rows for j in rows if general[i][j] != t.ZERO}
    matrix = tuple(tuple(cells.get((i, j), t.ZERO) for j in rows) for i in rows)
    hurwitz_minor = hurwitz.minor(characteristic(matrix), len(rows) - 1)
    entries = {cell.name: jacobian[i][j] for (i, j), cell in cells.items()}
    parts = []
    for (i, j), cell in cells.items():
        slope = system.field[i].diff(system.variables[j])
        changes = [(slope.diff(parameter), t.ONE), *((slope.diff(system.variables[k]), drift[k]) for k in size)]
        change = t.total(each.at(face.point) * factor for each, factor in changes if not vanishes(each))
        parts.append(hurwitz_minor.diff(cell.name).at(entries) * change)
    return t.total(parts)
