"""The dynamics on the centre manifold of a simple zero eigenvalue.

With null vectors v and w, the reduced equation is

    (w·v) u' = a μ + (b u² + 2 c u μ + d μ²)/2 + e u³/6 + ...

(Golubitsky and Schaeffer, Singularities and Groups in Bifurcation Theory I, I.3; Kuznetsov, Elements
of Applied Bifurcation Theory, 5.4). The coefficients c, d and e include the curvature of the manifold.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import factorial

from verifier.algebra.lowering import domain, lower
from verifier.algebra.matrices import Vector, blocks, determinant, principal, transposed
from verifier.formula import terms as t
from verifier.model.vector_field import vanishes
from verifier.theory.equilibria.faces import Face
from verifier.theory.local.null_vectors import null_vector, response


def plainly(vector: Vector) -> Vector:
    """The vector with a plain zero for each component that vanishes identically."""
    return tuple(t.ZERO if vanishes(each) else each for each in vector)


@dataclass(frozen=True)
class Reduction:
    """The reduction with v and w scaled to 1 in position `pivot`, valid where `minor` is not zero."""

    face: Face
    parameter: str
    pivot: int

    @cached_property
    def minor(self) -> t.Term:
        rest = principal(self.face.jacobian, [i for i in range(len(self.face.point)) if i != self.pivot])
        return t.product(determinant(principal(rest, rows)) for rows in blocks(rest))

    @property
    def is_invasion(self) -> bool:
        """Whether the variable that measures the centre manifold is absent at the equilibrium."""
        return self.face.system.variables[self.pivot] in self.face.absent

    @property
    def leaves_boundary(self) -> bool:
        """Whether the equilibrium's own branch keeps that variable at zero, so that only the new branch has it."""
        return self.is_invasion and (self.face.is_invariant or vanishes(self.d))

    @cached_property
    def v(self) -> Vector:
        return null_vector(self.face.jacobian, self.pivot, self.pivot)

    @cached_property
    def w(self) -> Vector:
        return null_vector(transposed(self.face.jacobian), self.pivot, self.pivot)

    @cached_property
    def scale(self) -> t.Term:
        """w·v, which is not zero where the eigenvalue is simple. Its sign orients w."""
        return t.dot(self.w, self.v)

    def _derivative(self, *directions: Vector, in_parameter: bool = False) -> Vector:
        if any(all(each == t.ZERO for each in direction) for direction in directions):
            return (t.ZERO,) * len(self.v)
        parameter = self.parameter if in_parameter else None
        return self.face.system.derivative(self.face.point, *directions, parameter=parameter)

    def _along_w(self, *directions: Vector, in_parameter: bool = False) -> t.Term:
        return t.dot(self.w, self._derivative(*directions, in_parameter=in_parameter))

    def _response(self, forcing: Vector) -> Vector:
        """The z with J z + forcing = 0 and nothing in the pivot's position."""
        return response(self.face.jacobian, plainly(forcing), self.pivot, self.pivot)

    @cached_property
    def _drift(self) -> Vector:
        return self._response(self._derivative(in_parameter=True))

    @cached_property
    def a(self) -> t.Term:
        return self._along_w(in_parameter=True)

    @cached_property
    def b(self) -> t.Term:
        return self._along_w(self.v, self.v)

    @cached_property
    def c(self) -> t.Term:
        """Where a = 0."""
        return self._along_w(self.v, in_parameter=True) + self._along_w(self.v, self._drift)

    @cached_property
    def d(self) -> t.Term:
        """Where a = 0."""
        z, mu = self._drift, self.parameter
        second = [f.diff(mu).diff(mu).at(self.face.point) for f in self.face.system.field]
        return t.dot(self.w, second) + 2 * self._along_w(z, in_parameter=True) + self._along_w(z, z)

    @cached_property
    def e(self) -> t.Term:
        """Where b = 0."""
        bend = self._response(self._derivative(self.v, self.v))
        return self._along_w(self.v, self.v, self.v) + 3 * self._along_w(self.v, bend)

    def coefficient(self, order: int) -> t.Term:
        """That of uⁿ/n!, where those of the lower powers are zero. The second is b, and the third is e."""
        system, u = self.face.system, t.Name("_u")
        curve = {x: self.face.point[x] + u * each for x, each in zip(system.variables, self.v, strict=True)}
        forcing = self._derivative(self.v)
        for k in range(2, order + 1):
            rates = [rate.at(curve) for rate in system.field]
            for _ in range(k):
                rates = [rate.diff(u.name) for rate in rates]
            forcing = tuple(rate.at({u.name: t.ZERO}) for rate in rates)
            bend = response(self.face.jacobian, forcing, self.pivot, self.pivot)
            curve = {x: curve[x] + u**k * each / factorial(k) for x, each in zip(curve, bend, strict=True)}
        return t.dot(self.w, forcing)

    @cached_property
    def branches_cross(self) -> t.Relation:
        """The quadratic part has two real lines of zeros. Mostly the equilibrium's own branch makes d vanish."""
        if vanishes(self.d) and not any(map(_is_doubtful, domain(lower(self.d)))):
            return self.c.differs(0)
        return self.c**2 > self.b * self.d


def _is_doubtful(condition: t.Compare) -> bool:
    """A denominator of the null vectors is never zero where they are used, but a power or a root may be undefined."""
    return condition.operator != "!=" or vanishes(condition.left)
