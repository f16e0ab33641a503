"""A pair of eigenvalues that crosses the imaginary axis, and the direction of the cycles that it gives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from verifier.algebra.lowering import lower
from verifier.algebra.matrices import Vector, blocks, characteristic, principal
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.vector_field import vanishes
from verifier.prover.proving import implied
from verifier.theory.equilibria.faces import Face
from verifier.theory.linear_systems import solved
from verifier.theory.local import hurwitz
from verifier.theory.local.centre import plainly


@dataclass(frozen=True)
class Oscillator:
    """A diagonal block of the Jacobian that can hold a complex pair."""

    face: Face
    parameter: str
    rows: tuple[int, ...]

    @cached_property
    def polynomial(self) -> Vector:
        return characteristic(principal(self.face.jacobian, self.rows))

    @property
    def test(self) -> t.Term:
        """The Hurwitz determinant Δ(n−1), which is zero just where two eigenvalues sum to zero."""
        return hurwitz.minor(self.polynomial, len(self.rows) - 1)

    @property
    def rotates(self) -> t.Relation:
        """Two eigenvalues that sum to zero are imaginary."""
        top, bottom = hurwitz.squared_frequency(self.polynomial)
        return top * bottom > 0

    @property
    def is_critical(self) -> t.Relation:
        return self.test.equals(0) & self.rotates

    @property
    def has_two_pairs(self) -> t.Relation:
        """There may be a second pair that sums to zero, for which `rotates` says nothing."""
        if len(self.rows) < 4:
            return t.FALSE
        return self.test.equals(0) & hurwitz.squared_frequency(self.polynomial)[1].equals(0)

    @cached_property
    def speed(self) -> t.Term:
        """The total derivative of `test` along the branch of equilibria.

        By Orlando's formula it is a non-zero multiple of the speed of the pair's real part (Liu, J. Math.
        Anal. Appl. 182, 1994).
        """
        face, system, rows = self.face, self.face.system, self.rows
        push = plainly(system.derivative(face.point, parameter=self.parameter))
        drift = dict(zip(system.variables, solved(face.jacobian, [-each for each in push]), strict=True))
        general = system.jacobian(None)
        cells = {(i, j): t.Name(f"_j{i}_{j}") for i in rows for j in rows if general[i][j] != t.ZERO}
        matrix = tuple(tuple(cells.get((i, j), t.ZERO) for j in rows) for i in rows)
        test = hurwitz.minor(characteristic(matrix), len(rows) - 1)
        entries = {cell.name: face.jacobian[i][j] for (i, j), cell in cells.items()}
        parts = []
        for (i, j), cell in cells.items():
            entry = system.field[i].diff(system.variables[j])
            slopes = [(entry.diff(name), rate) for name, rate in {self.parameter: t.ONE, **drift}.items()]
            change = t.total(slope.at(face.point) * rate for slope, rate in slopes if not vanishes(slope))
            parts.append(test.diff(cell.name).at(entries) * change)
        return t.total(parts)

    @cached_property
    def lyapunov(self) -> list[tuple[t.Relation, t.Term]]:
        """Positive multiples of the first Lyapunov coefficient, each with where it is valid. Some one always is."""
        top, bottom = hurwitz.squared_frequency(self.polynomial)
        return [_NormalForm(self.face, top / bottom).coefficient(row) for row in self.rows]


def oscillators(context: Context, face: Face, parameter: str) -> list[Oscillator]:
    """The blocks that stay blocks as the parameter moves, given the other parameters that are zero."""
    signs = face.system.paper.model.parameters
    optional = [name for name, sign in signs.items() if sign != "positive" and name != parameter]
    zeros = {name: t.ZERO for name in optional if implied(context, t.Name(name).equals(0))}
    pattern = tuple(tuple(t.ZERO if vanishes(e.at(zeros)) else e for e in row) for row in face.jacobian)
    found = blocks(pattern)
    for rate, coordinate in zip(face.system.rates(face.point), face.point.values(), strict=True):
        if set(t.names(coordinate)).isdisjoint(face.unknowns) and not vanishes(rate.at(zeros)):
            found = [tuple(range(len(pattern)))]  # the equilibrium leaves its printed form
    return [Oscillator(face, parameter, rows) for rows in found if len(rows) > 1]


@dataclass(frozen=True)
class _Complex:
    """real + imaginary · iω. Only ω² is ever needed, so no square root is taken."""

    real: t.Term
    imaginary: t.Term = t.ZERO

    @property
    def conjugate(self) -> _Complex:
        return _Complex(self.real, -self.imaginary)


class _NormalForm:
    """Kuznetsov's formula for the first Lyapunov coefficient (Elements of Applied Bifurcation Theory, 5.39).

    Each inverse and each eigenvector comes from the adjugate of λ − J, which is a polynomial in J.
    """

    def __init__(self, face: Face, squared_frequency: t.Term) -> None:
        self.face, self.squared_frequency = face, squared_frequency
        self.polynomial = characteristic(face.jacobian)

    def coefficient(self, row: int) -> tuple[t.Relation, t.Term]:
        """Valid where that row of the critical eigenvector, and of the left one, is not zero."""
        critical, double, zero = _Complex(t.ZERO, t.ONE), _Complex(t.ZERO, t.term(2)), _Complex(t.ZERO)
        q = self._adjugate(critical, [_Complex(t.ONE) if i == row else zero for i in range(len(self.face.point))])
        q_bar = [each.conjugate for each in q]
        steady = self._resolvent(zero, self._form(q, q_bar))
        doubled = self._resolvent(double, self._form(q, q))
        parts = [self._form(q, q, q_bar), self._form(q, steady), self._form(q, steady), self._form(q_bar, doubled)]
        cubic = [self._sum(column) for column in zip(*parts, strict=True)]
        # The adjugate at iω is χ'(iω) times the projection on q.
        degree = len(self.polynomial) - 1
        slope = self._value([(degree - k) * a for k, a in enumerate(self.polynomial[:-1])], critical)
        along_q = self._times(self._adjugate(critical, cubic)[row], self._times(slope, q[row]).conjugate)
        return q[row].real.differs(0) | q[row].imaginary.differs(0), along_q.real

    def _times(self, x: _Complex, y: _Complex) -> _Complex:
        real = x.real * y.real - self.squared_frequency * x.imaginary * y.imaginary
        return _Complex(real, x.real * y.imaginary + x.imaginary * y.real)

    @staticmethod
    def _sum(parts: Sequence[_Complex]) -> _Complex:
        return _Complex(t.total(each.real for each in parts), t.total(each.imaginary for each in parts))

    def _value(self, polynomial: Sequence[t.Term], at: _Complex) -> _Complex:
        result = _Complex(t.ZERO)
        for coefficient in polynomial:
            result = self._sum([self._times(result, at), _Complex(coefficient)])
        return result

    def _adjugate(self, at: _Complex, vector: Sequence[_Complex]) -> list[_Complex]:
        """adj(λ − J) x, by the recurrence of Faddeev and LeVerrier."""
        term, result = list(vector), list(vector)
        for coefficient in self.polynomial[1:-1]:
            term = [
                self._sum([*map(self._times, map(_Complex, row), term), self._times(_Complex(coefficient), x)])
                for row, x in zip(self.face.jacobian, vector, strict=True)
            ]
            result = [self._sum([self._times(at, old), new]) for old, new in zip(result, term, strict=True)]
        return result

    def _resolvent(self, at: _Complex, vector: Sequence[_Complex]) -> list[_Complex]:
        """(λ − J)⁻¹ x."""
        value = self._value(self.polynomial, at)
        inverse = _Complex(1 / value.real)
        if value.imaginary != t.ZERO:
            norm = self._times(value, value.conjugate).real
            inverse = _Complex(value.real / norm, -value.imaginary / norm)
        return [self._times(inverse, each) for each in self._adjugate(at, vector)]

    def _form(self, *vectors: Sequence[_Complex]) -> list[_Complex]:
        """The second or third derivative of the field, applied to these vectors."""
        rows = []
        for rate in self.face.system.field:
            parts = []
            for indices, derivative in self._derivatives(rate, len(vectors)).items():
                part = _Complex(derivative)
                for vector, i in zip(vectors, indices, strict=True):
                    part = self._times(part, vector[i])
                parts.append(part)
            rows.append(self._sum(parts))
        return rows

    def _derivatives(self, rate: t.Term, order: int) -> Mapping[tuple[int, ...], t.Term]:
        """The partial derivatives that are not plainly zero, at the equilibrium."""
        variables, found = self.face.system.variables, {}
        for indices in product([i for i, x in enumerate(variables) if x in t.names(rate)], repeat=order):
            derivative = rate
            for i in sorted(indices):
                derivative = derivative.diff(variables[i])
            if lower(derivative) != t.ZERO:
                found[indices] = derivative.at(self.face.point)
        return found
