"""Linear algebra on matrices of terms. Nothing is expanded, and no division is made."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import TypeAlias

from verifier.errors import Unsupported
from verifier.formula import terms as t

Vector: TypeAlias = tuple[t.Term, ...]
Matrix: TypeAlias = tuple[Vector, ...]

_MOST_MINORS = 5000  # a dense matrix of order n has 2ⁿ of them, so this admits order 12


def transposed(matrix: Matrix) -> Matrix:
    return tuple(zip(*matrix, strict=True))


def negated(matrix: Matrix) -> Matrix:
    return tuple(tuple(-entry for entry in row) for row in matrix)


def shifted(matrix: Matrix, value: t.Term) -> Matrix:
    """M − value·I."""
    return tuple(tuple(e - value if i == j else e for j, e in enumerate(row)) for i, row in enumerate(matrix))


def applied(matrix: Matrix, vector: Sequence[t.Term]) -> Vector:
    return tuple(t.dot(row, vector) for row in matrix)


def principal(matrix: Matrix, indices: Sequence[int]) -> Matrix:
    return tuple(tuple(matrix[i][j] for j in indices) for i in indices)


def blocks(matrix: Matrix) -> list[tuple[int, ...]]:
    """The rows of each diagonal block of the block-triangular form. The spectrum is the union of theirs."""
    indices = range(len(matrix))
    reached = [{i} | {j for j in indices if matrix[i][j] != t.ZERO} for i in indices]
    for k in indices:  # Warshall's transitive closure
        for row in reached:
            if k in row:
                row |= reached[k]
    found = []
    for i in indices:
        block = tuple(j for j in indices if j in reached[i] and i in reached[j])
        if block not in found:
            found.append(block)
    return found


@lru_cache(maxsize=512)
def characteristic(matrix: Matrix) -> Vector:
    """1, A1, ..., An, where det(λI − M) = λⁿ + A1 λⁿ⁻¹ + ... + An."""
    return _expansion(negated(matrix), with_variable=True)[::-1]


@lru_cache(maxsize=2048)
def determinant(matrix: Matrix) -> t.Term:
    return _expansion(matrix, with_variable=False)[0]


def cofactor(matrix: Matrix, row: int, column: int) -> t.Term:
    other_rows = matrix[:row] + matrix[row + 1 :]
    minor = determinant(tuple(entries[:column] + entries[column + 1 :] for entries in other_rows))
    return -minor if (row + column) % 2 else minor


def adjugate(matrix: Matrix) -> Matrix:
    """M adj(M) = det(M) I. Where the kernel is a line, the columns are right null vectors and the rows left ones."""
    size = range(len(matrix))
    return tuple(tuple(cofactor(matrix, j, i) for j in size) for i in size)


def horner(coefficients: Sequence[t.Term], value: t.Term) -> t.Term:
    """A polynomial's value, from its leading coefficient downwards."""
    result: t.Term = t.ZERO
    for coefficient in coefficients:
        result = result * value + coefficient
    return result


def _expansion(matrix: Matrix, with_variable: bool) -> Vector:
    """The coefficients of det(M + λI), from the constant one upwards, by Laplace's rule with shared minors."""

    @cache
    def minor(columns: tuple[int, ...]) -> Vector:
        if not columns:
            return (t.ONE,)
        if minor.cache_info().currsize > _MOST_MINORS:
            raise Unsupported("the matrix is too large and dense to expand")
        row = len(matrix) - len(columns)
        degree = len(columns) if with_variable else 0
        parts: list[list[t.Term]] = [[] for _ in range(degree + 1)]
        for position, column in enumerate(columns):
            entry, diagonal = matrix[row][column], with_variable and column == row
            if entry != t.ZERO or diagonal:
                for power, each in enumerate(minor(columns[:position] + columns[position + 1 :])):
                    signed = -each if position % 2 else each
                    parts[power].append(entry * signed)
                    if diagonal:
                        parts[power + 1].append(signed)
        return tuple(map(t.total, parts))

    return minor(tuple(range(len(matrix))))
