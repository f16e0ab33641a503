"""Where a matrix's eigenvalues lie, as sign conditions on its characteristic coefficients.

The Routh–Hurwitz criterion in Liénard and Chipart's form, and Orlando's formula: Δ(n−1) vanishes
exactly when two eigenvalues sum to zero (Gantmacher, The Theory of Matrices II, chapter XV).
"""

from __future__ import annotations

from verifier.algebra.matrices import Matrix, Vector, blocks, characteristic, determinant, principal
from verifier.formula import terms as t


def factors(matrix: Matrix) -> list[Vector]:
    """The characteristic polynomial of each diagonal block."""
    return [characteristic(principal(matrix, rows)) for rows in blocks(matrix)]


def minor(a: Vector, order: int) -> t.Term:
    """The Hurwitz determinant Δ of that order."""

    def entry(row: int, column: int) -> t.Term:
        k = 2 * column - row + 1
        return a[k] if 0 <= k < len(a) else t.ZERO

    return determinant(tuple(tuple(entry(i, j) for j in range(order)) for i in range(order)))


def positives(a: Vector) -> list[t.Term]:
    """Quantities that are all positive exactly when every root has a negative real part."""
    n = len(a) - 1
    coefficients = [a[k] for k in range(1, n + 1) if k % 2 or k == n]
    return coefficients + [minor(a, order) for order in range(n - 1, 1, -2)]


def stable(matrix: Matrix) -> t.Relation:
    return t.every(each > 0 for a in factors(matrix) for each in positives(a))


def perhaps_stable(matrix: Matrix) -> t.Relation:
    """True wherever no eigenvalue has a positive real part, as such a matrix is a limit of stable ones."""
    quantities: list[t.Term] = []
    for a in factors(matrix):
        quantities += [*a[1:], *positives(a)]
    return t.every(each >= 0 for each in dict.fromkeys(quantities))


def surely_hyperbolic(a: Vector) -> t.Relation:
    """No root is on the imaginary axis. Up to degree three, the converse holds too."""
    n = len(a) - 1
    if n == 1:
        return a[1].differs(0)
    no_pair: t.Relation = minor(a, n - 1).differs(0)
    if n <= 3:
        no_pair |= a[2] < 0  # two roots that sum to zero are then real
    return a[n].differs(0) & no_pair


def squared_frequency(a: Vector) -> tuple[t.Term, t.Term]:
    """ω² as a quotient, where Δ(n−1) = 0 and ±iω are the only two roots that sum to zero.

    It is read from the row of the Routh array that comes before the row of zeros.
    """
    n = len(a) - 1
    if n <= 3:
        return a[2], t.ONE
    return a[n] * minor(a, n - 3), minor(a, n - 2)
