"""Admissible points in floats, at which many guesses are sifted before the checker is asked about one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from verifier.algebra.exact import approximate
from verifier.algebra.floats import Array, Program
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import Poly, used
from verifier.algebra.ratios import Ratio
from verifier.claims.scope import Scope
from verifier.errors import Place
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.model.rational_functions import Algebra
from verifier.paper import Claim, Paper
from verifier.prover.proving import sample

_ROUNDING = 1e-10  # of the sum of the terms' sizes
_POINTS = 40
_MOST_NAMES = 28  # beyond that, or with exp and the like, a point is costly to confirm, and a few must do


def scope_at(paper: Paper, at: str | None, effort: int = 1) -> Scope:
    """The scope of a claim at an equilibrium, with no hypotheses of its own."""
    blank = Claim(
        place=Place(paper.path), id="", ref="", at=at, given=(), symbols={}, uses=(), note="", doubt="", unreadable=""
    )
    return Scope(paper, blank, effort)


class Probe:
    """A name that the points do not give takes the value 1."""

    def __init__(self, algebra: Algebra, points: Sequence[Point]) -> None:
        self.algebra, self.count = algebra, len(points)
        self._values: dict[str, Array] = {
            name: np.array([approximate(point[name]) for point in points]) for name in (points[0] if points else ())
        }

    @staticmethod
    def of(algebra: Algebra, context: Context, defined: Mapping[str, t.Term] | None = None) -> Probe:
        """`defined` gives more names their values."""
        costly = len(context.signs) > _MOST_NAMES or is_transcendental(lower(context.relation()))
        points = () if costly else sample(context, _POINTS, thorough=False)
        probe = Probe(algebra, points or sample(context))
        probe._values |= {name: probe.term(meaning) for name, meaning in (defined or {}).items()}
        return probe

    def term(self, term: t.Term, other: Mapping[str, Array] | None = None) -> Array:
        known = {**self._values, **(other or {})}
        values = {name: known.get(name, np.ones(self.count)) for name in t.names(term)}
        return np.broadcast_to(Program([term])(values)[0], self.count)

    def polynomial(self, poly: Poly) -> Array:
        """The values, with zero for what is lost in rounding."""
        if poly.is_zero():
            return np.zeros(self.count)
        indices = used(poly)
        atoms = np.array([self.term(self.algebra.atoms[i]) for i in indices]).reshape(len(indices), self.count)
        powers = np.array([[int(m[i]) for i in indices] for m in poly.monoms()]).reshape(len(poly), len(indices), 1)
        scale = max(abs(int(c)) for c in poly.coeffs()) // 10**100 or 1
        with np.errstate(all="ignore"):
            terms = np.array([[int(c) / scale] for c in poly.coeffs()]) * np.prod(atoms**powers, axis=1)
            total = terms.sum(axis=0)
            return np.where(np.abs(total) > _ROUNDING * np.abs(terms).sum(axis=0), total, 0.0)

    def __call__(self, value: Ratio) -> Array:
        with np.errstate(all="ignore"):
            return self.polynomial(value.top) / self.polynomial(value.bottom)

    def signs(self, value: Ratio) -> set[int]:
        """The signs that are seen."""
        values = self(value)
        return {int(sign) for sign in np.sign(values[np.isfinite(values)])}
