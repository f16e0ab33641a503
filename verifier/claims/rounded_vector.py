"""An eigenvector that is printed in rounded numbers, at the paper's data."""

from __future__ import annotations

from fractions import Fraction

from verifier.algebra.balls import enclose
from verifier.algebra.exact import Enclosed
from verifier.algebra.matrices import Matrix, Vector, cofactor, shifted
from verifier.claims.rounding import Comparison, allowed_error, at_point
from verifier.claims.rounding import compared as compared
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.kernel.obligation import Point
from verifier.results import Check, Verdict
from verifier.theory.data_points import data_points, holds
from verifier.theory.enclosed_spectrum import eigenvalues_at
from verifier.theory.local.null_vectors import null_vector

_EIGENVALUE = t.Name("lambdatrue")
_ALMOST = Fraction(999, 1000)  # of an allowance, since balls cannot tell what lies just at its limit


def rounded_vector_checks(scope: Scope, what: str, matrix: Matrix, eigenvalue: t.Term, vector: Vector) -> list[Check]:
    """The nearest real eigenvalue is meant and, of several equilibria, the one that fits best."""
    context = scope.context(eigenvalue, *vector, *(entry for row in matrix for entry in row))
    found = data_points(context)
    if not found.give_values_to(eigenvalue, *vector, *(entry for row in matrix for entry in row)):
        raise Unsupported("the data do not fix the Jacobian, so a rounded eigenvector cannot be compared")
    options = []
    for each in found.points:
        point = {**each, _EIGENVALUE.name: _nearest_eigenvalue(matrix, eigenvalue, each)}
        pairs = _compared_at(scope, what, matrix, eigenvalue, vector, point)
        options.append([at_point(check, context, found, point, goal) for check, goal in pairs])
    return min(options, key=lambda checks: sum(check.verdict is not Verdict.PROVED for check in checks))


def _nearest_eigenvalue(matrix: Matrix, printed: t.Term, point: Point) -> Enclosed:
    values = eigenvalues_at(matrix, point) or []
    nearest = min(values, key=lambda value: float(abs(value - enclose(printed, point))), default=None)
    if nearest is None or not nearest.imag.contains(0):
        raise Unsupported("the eigenvalue nearest to the printed one is not real, or cannot be enclosed")
    return Enclosed(nearest.real)


def _compared_at(
    scope: Scope, what: str, matrix: Matrix, eigenvalue: t.Term, vector: Vector, point: Point
) -> list[tuple[Check, t.Relation]]:
    """Each check, with the goal whose failure its replay would show."""

    def compare(name: str, subject: str, true: t.Term, printed: t.Term) -> tuple[Check, t.Relation]:
        comparison, allowed = Comparison(name, subject, true, printed), allowed_error(scope.claim, printed)
        return compared(comparison, allowed, point), comparison.within(allowed)

    first = compare("eigenvalue", f"the eigenvalue of {what}", _EIGENVALUE, eigenvalue)
    if first[0].verdict is not Verdict.PROVED:
        return [first]
    singular, options = shifted(matrix, _EIGENVALUE), []
    for column, entry in enumerate(vector):
        rows = (row for row in range(len(matrix)) if holds(cofactor(singular, row, column).differs(0), point))
        if (row := next(rows, None)) is None or not holds(entry.differs(0), point):
            continue
        # The entry that fixes the scale is rounded too. If any scale fits, one near an end of some entry's range does.
        true, room = null_vector(singular, row, column), allowed_error(scope.claim, entry) * _ALMOST
        for scale in (entry, entry - room, entry + room):
            pairs = enumerate(zip(true, vector, strict=True), 1)
            options.append([compare(str(i), f"entry {i} of {what}", scale * a, b) for i, (a, b) in pairs])
    if not options:
        raise Unsupported("the printed vector is zero, or the eigenvalue has more than one eigenvector")
    return [first, *min(options, key=lambda pairs: sum(check.verdict is not Verdict.PROVED for check, _ in pairs))]
