"""Solves M x = b for terms, one block of the block-triangular form at a time, so that a sparse M may be large."""

from __future__ import annotations

from collections.abc import Sequence

from verifier.algebra.matrices import Matrix, Vector, blocks, cofactor, determinant, principal
from verifier.formula import terms as t


def solved(matrix: Matrix, right_side: Sequence[t.Term]) -> Vector:
    """By Cramer's rule within each block. Nothing is expanded, and what the right side does not reach is a plain 0."""
    solution: dict[int, t.Term] = {}
    waiting = blocks(matrix)
    while waiting:
        block = next(rows for rows in waiting if _is_ready(matrix, rows, solution))
        waiting.remove(block)
        rest = [right_side[i] - t.total(matrix[i][j] * x for j, x in solution.items()) for i in block]
        square = principal(matrix, block)
        for column, j in enumerate(block):
            top = t.total(b * cofactor(square, row, column) for row, b in enumerate(rest) if b != t.ZERO)
            solution[j] = t.ZERO if top == t.ZERO else top / determinant(square)
    return tuple(solution[j] for j in range(len(matrix)))


def _is_ready(matrix: Matrix, block: Sequence[int], solution: dict[int, t.Term]) -> bool:
    """Whether the block's rows involve only its own unknowns and those already found."""
    return all(entry == t.ZERO or j in block or j in solution for i in block for j, entry in enumerate(matrix[i]))
