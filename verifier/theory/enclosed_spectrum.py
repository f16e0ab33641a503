"""The eigenvalues of a matrix at one point, each in a ball that is proved to hold it."""

from __future__ import annotations

import flint
from flint import acb

from verifier.algebra.balls import enclose
from verifier.algebra.exact import PRECISION
from verifier.algebra.matrices import Matrix, blocks, principal
from verifier.kernel.obligation import Point

_WIDEST = 1e-30  # the radius of a ball that is still good for any digits that a paper prints


def eigenvalues_at(matrix: Matrix, point: Point) -> list[acb] | None:
    """A multiple eigenvalue is listed as often as it occurs. None if an entry is undefined, or Arb cannot tell."""
    found: list[acb] = []
    for rows in blocks(matrix):
        entries = [[enclose(entry, point) for entry in row] for row in principal(matrix, rows)]
        if not all(entry.is_finite() for row in entries for entry in row):
            return None
        with flint.ctx.workprec(PRECISION):
            found += flint.acb_mat(entries).eig(multiple=True, nonstop=True)
    return found if all(value.is_finite() and value.rad() < _WIDEST for value in found) else None
