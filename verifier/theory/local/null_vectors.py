"""Null vectors of a matrix of terms, and its inverse on their complement."""

from __future__ import annotations

from collections.abc import Sequence

from verifier.algebra.matrices import Matrix, Vector
from verifier.formula import terms as t
from verifier.theory.linear_systems import solved


def response(matrix: Matrix, forcing: Sequence[t.Term], row: int, column: int) -> Vector:
    """The z with nothing in position `column` that solves M z + forcing = 0, but for the equation `row`.

    The cofactor of that row and column must not be zero.
    """
    rows = [i for i in range(len(matrix)) if i != row]
    columns = [j for j in range(len(matrix)) if j != column]
    if row != column:  # the row that has lost its column takes the place of the one left out, so the diagonal stays
        rows = [column if j == row else j for j in columns]
    rest = tuple(tuple(matrix[i][j] for j in columns) for i in rows)
    components = solved(rest, [-forcing[i] for i in rows])
    return (*components[:column], t.ZERO, *components[column:])


def null_vector(matrix: Matrix, row: int, column: int) -> Vector:
    """The null vector of a singular matrix that has 1 in position `column`, from every equation but `row`."""
    others = response(matrix, [each[column] for each in matrix], row, column)
    return (*others[:column], t.ONE, *others[column + 1 :])
