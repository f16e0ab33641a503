"""Stability of a matrix with no negative entry off its diagonal, at any size.

Such a matrix A is stable exactly when −A is a non-singular M-matrix, that is, when a nested sequence of its principal
minors is positive. If one is negative, A has a positive eigenvalue (Berman and Plemmons, Nonnegative Matrices in the
Mathematical Sciences, chapter 6). For the infected block F − V of a disease-free point the last minor has the sign of
1 − R0, which is van den Driessche and Watmough's theorem (Math. Biosci. 180, 2002).
"""

from __future__ import annotations

from verifier.algebra.matrices import Matrix, blocks, determinant, negated, principal
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof
from verifier.prover.proving import all_implied, holds_at, sample


def is_metzler(context: Context, matrix: Matrix) -> Proof | None:
    signs = [e >= 0 for i, row in enumerate(matrix) for j, e in enumerate(row) if i != j and e != t.ZERO]
    if not all(holds_at(each, point) for point in sample(context) for each in signs):
        return None
    return all_implied(context, signs, "no entry of the block is negative off its diagonal")


def minors(matrix: Matrix) -> list[t.Term]:
    """Principal minors of −A that are all positive exactly when A is stable.

    Each block loses the row that breaks it into the smallest pieces, so all but the last are short.
    """
    found = []
    for rows in blocks(matrix):
        block = principal(matrix, rows)
        options = [principal(block, [i for i in range(len(rows)) if i != k]) for k in range(len(rows))]
        rest = min(options, key=lambda each: max(map(len, blocks(each)), default=0))
        found += [*minors(rest), determinant(negated(block))]
    return found
