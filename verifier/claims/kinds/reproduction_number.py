"""R0 is the spectral radius of the next-generation matrix K = F V⁻¹.

F is the Jacobian of the new-infection terms in the infected variables, and F − V is the Jacobian's
infected block (van den Driessche and Watmough, Math. Biosci. 180, 2002).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from verifier.algebra.matrices import (
    Matrix,
    adjugate,
    blocks,
    characteristic,
    determinant,
    horner,
    principal,
    transposed,
)
from verifier.claims.checks import corrected, decide, identity
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.vector_field import sparse, vanishes
from verifier.paper import Formula, key
from verifier.paper import readers as r
from verifier.prover.proving import implied
from verifier.results import Check


@dataclass(frozen=True, kw_only=True)
class ReproductionNumber(Kind):
    kind = "reproduction_number"
    about = "The spectral radius of the next-generation matrix."
    needs_point = True
    infected: Mapping[str, Formula] = field(
        metadata=key(r.table(r.VARIABLE, r.FORMULA), about="Variable: its new-infection term.")
    )
    value: Formula = field(metadata=key(r.FORMULA, about="The printed formula."))

    def checks(self, scope: Scope) -> Iterator[Check]:
        terms = {x: scope.binding({})(formula) for x, formula in self.infected.items()}
        matrix = next_generation(scope, terms)
        context = scope.context(*(entry for row in matrix for entry in row))
        subject = f"the reproduction number{scope.where}"
        if true := spectral_radius(context, matrix):
            yield identity(scope, "value", subject, true, self.value)
            return
        if not all(implied(context, entry >= 0, True) for row in matrix for entry in row):
            raise Unsupported("the next-generation matrix is not shown to be non-negative")
        # By Perron and Frobenius the radius is the largest real root: no derivative is negative there.
        value, a = scope(self.value), list(characteristic(matrix))
        parts = [horner(a, value).equals(0)]
        while len(a := [(len(a) - k) * c for k, c in enumerate(a[:-1], 1)]) > 1:
            parts.append(horner(a, value) >= 0)
        why = "The printed value is not the largest eigenvalue of the next-generation matrix."
        check = decide("value", subject, scope.context(*parts), t.every(parts), why, {"printed": value})
        check = replace(check, printed=show(value))
        yield corrected(
            check, scope, scope.context(*parts), value, lambda each: horner(characteristic(matrix), each), None
        )

    def statement(self) -> str:
        return f"the reproduction number{self.at_point}"

    def is_misprint(self, check: Check) -> bool:
        return True


def next_generation(scope: Scope, new_infections: Mapping[str, t.Term]) -> Matrix:
    """K at the scope's equilibrium, without the rows and columns of variables that get no new infections."""
    block = principal(scope.jacobian, [scope.system.variables.index(x) for x in new_infections])
    f = sparse([[term.diff(x).at(scope.point) for x in new_infections] for term in new_infections.values()])
    v = sparse([[a - b for a, b in zip(*rows, strict=True)] for rows in zip(f, block, strict=True)])
    rows = [i for i, row in enumerate(f) if any(entry != t.ZERO for entry in row)]
    columns = transposed(adjugate(v))
    tops = [[t.dot(f[i], columns[j]) for j in rows] for i in rows]
    return tuple(tuple(t.ZERO if vanishes(top) else top / determinant(v) for top in row) for row in tops)


def spectral_radius(context: Context, matrix: Matrix) -> t.Term | None:
    """In closed form, if each irreducible block has at most two non-zero eigenvalues, or is a cycle."""
    radii = []
    for rows in blocks(matrix):
        a = list(characteristic(principal(matrix, rows)))
        a = [t.ZERO if implied(context, c.equals(0)) else c for c in a]
        while a[-1] == t.ZERO:
            a.pop()
        if len(a) > 1 and all(c == t.ZERO for c in a[1:-1]):
            size = -a[-1] if implied(context, a[-1] <= 0, True) else t.Call("abs", (a[-1],))
            radii.append(t.Call("sqrt", (size,)) if len(a) == 3 else size ** Fraction(1, len(a) - 1))
        elif len(a) == 3 and (
            implied(context, (a[1] <= 0) & (a[1] ** 2 >= 4 * a[2]), True)
            or all(implied(context, matrix[i][j] >= 0) for i in rows for j in rows)
        ):
            radii.append((t.Call("sqrt", (a[1] ** 2 - 4 * a[2],)) - a[1]) / 2)
        elif len(a) > 1:
            return None
    return t.Call("max", tuple(radii)) if len(radii) > 1 else radii[0] if radii else t.ZERO
