"""Admissible points in floats, at which many guesses are sifted before the checker is asked about one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from verifier.algebra.exact import approximate
from verifier.algebra.floats import Array, Program
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import Poly, used
from verifier.algebra.ratios import Ratio
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.model.rational_functions import Algebra
from verifier.prover.proving import sample

_ROUNDING = 1e-10  # of the sum of the terms' sizes
_POINTS = 40  # so that a condition which fails one time in ten is nearly always seen to
_MOST_NAMES = 28  # beyond that, or with exp and the like, a point is costly to confirm, and a few must do
_LARGEST_COEFFICIENT = 10**100  # which leaves room in a float for the monomial


class Probe:
    """A name that the points do not give takes the value 1."""

    def __init__(self, algebra: Algebra, points: Sequence[Point]) -> None:
        self.algebra, self.count = algebra, len(points)
        self._values: dict[str, Array] = {}
        for name in points[0] if points else ():
            self._values[name] = np.array([approximate(point[name]) for point in points])

    @staticmethod
    def of(algebra: Algebra, context: Context, defined: Mapping[str, t.Term] | None = None) -> Probe:
        """`defined` gives more names their values."""
        points: Sequence[Point] = ()
        if len(context.signs) <= _MOST_NAMES and not is_transcendental(lower(context.relation())):
            points = sample(context, _POINTS, thorough=False)
        probe = Probe(algebra, points or sample(context))
        probe._values |= {name: probe.term(meaning) for name, meaning in (defined or {}).items()}
        return probe

    def term(self, term: t.Term, other: Mapping[str, Array] | None = None) -> Array:
        known = {**self._values, **(other or {})}
        values = {name: known.get(name, np.ones(self.count)) for name in t.names(term)}
        return np.broadcast_to(Program([term])(values)[0], self.count)

    def polynomial(self, poly: Poly) -> Array:
        """The values, up to a positive factor, with zero for what is lost in rounding."""
        if poly.is_zero():
            return np.zeros(self.count)
        scale = max(abs(int(coefficient)) for coefficient in poly.coeffs()) // _LARGEST_COEFFICIENT or 1
        terms = np.outer([int(coefficient) / scale for coefficient in poly.coeffs()], np.ones(self.count))
        monomials = poly.monoms()
        with np.errstate(all="ignore"):
            for index in used(poly):
                powers = np.array([[int(monomial[index])] for monomial in monomials])
                terms *= self.term(self.algebra.atoms[index]) ** powers
            total = terms.sum(axis=0)
            return np.where(np.abs(total) > _ROUNDING * np.abs(terms).sum(axis=0), total, 0.0)

    def __call__(self, value: Ratio) -> Array:
        with np.errstate(all="ignore"):
            return self.polynomial(value.top) / self.polynomial(value.bottom)

    def signs(self, value: Ratio) -> set[int]:
        """The signs that are seen."""
        values = self(value)
        return {int(sign) for sign in np.sign(values[np.isfinite(values)])}
