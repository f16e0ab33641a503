"""(J − λI) v = 0 with v ≠ 0, or the same for the transpose.

Where λ is a simple eigenvalue, each column of the adjugate of J − λI is a multiple of v. That gives
the true value of each component, once one of them has fixed the scale.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from verifier.algebra.matrices import Matrix, Vector, applied, cofactor, determinant, shifted, transposed
from verifier.claims.checks import decide, left_out
from verifier.claims.identities import identity
from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Hypothesis
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.prover.proving import holds_at, implied, sample
from verifier.results import Check, Verdict
from verifier.theory.local.null_vectors import null_vector


@dataclass(frozen=True, kw_only=True)
class Eigenvector(Kind):
    kind = "eigenvector"
    about = "An eigenvector, up to scale."

    vector: tuple[Formula, ...] = field(metadata=key(r.VECTOR, about="One formula per variable."))
    side: str = field(metadata=key(r.choice("side", ("right", "left")), "right", about="The default is right."))
    eigenvalue: Formula | None = field(metadata=key(r.FORMULA, None, about="The default is 0."))
    components: Mapping[str, Formula] = field(
        metadata=key(
            r.table(r.NAME, r.FORMULA),
            {},
            about="Name: formula, for the entries that the paper names.",
            declares="exported",
        )
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        entries = [formula.tree for formula in self.vector]
        if missing := [name for name in self.components if t.Name(name) not in entries]:
            yield f"each name in 'components' must be a whole entry of 'vector': {', '.join(missing)}"
        if self.components and self._scale() is None:
            yield "'vector' needs one non-zero entry that is not in 'components', to fix the scale"

    def _scale(self) -> int | None:
        plain = (i for i, f in enumerate(self.vector) if not set(t.names(f.tree)) & set(self.components))
        return next((i for i in plain if t.constant(self.vector[i].tree) != 0), None)

    def _matrix(self, scope: Scope) -> Matrix:
        matrix = shifted(scope.jacobian, scope(self.eigenvalue) if self.eigenvalue else t.ZERO)
        return transposed(matrix) if self.side == "left" else matrix

    def inherited(self, scope: Scope) -> list[Hypothesis]:
        parts = (part for condition in self.given for part in t.conjuncts(scope.paper.expand(condition.tree)))
        equations = [p for p in parts if isinstance(p, t.Compare) and p.operator == "="]
        usable = [p for p in equations if not set(t.names(p)) & set(self.components)]
        return [Hypothesis(f"`{show(equation)}`", scope.resolve(equation)) for equation in usable]

    def meaning(self, name: str, scope: Scope) -> t.Term:
        matrix, scale = self._matrix(scope), self._scale() or 0
        ratios = _ratios(scope.context(*(e for row in matrix for e in row), given=self.inherited(scope)), matrix, scale)
        if ratios is None:
            raise Unsupported(f"`{name}` has no true value, as no eigenvector is determined by entry {scale + 1} alone")
        return scope(self.vector[scale]) * ratios[[f.tree for f in self.vector].index(t.Name(name))]

    def checks(self, scope: Scope) -> Iterator[Check]:
        matrix, what = self._matrix(scope), f"the {self.side} eigenvector{scope.where}"
        try:
            vector = scope.vector(self.vector)
        except Unsupported:  # the components have no true values, so the printed ones are judged as one vector
            printed = {name: formula.tree for name, formula in self.components.items()}
            yield from _whole(
                scope, what, matrix, tuple(scope.resolve(t.substitute(f.tree, printed)) for f in self.vector)
            )
            return
        whole = list(_whole(scope, what, matrix, vector))
        yield from whole
        for name, formula in self.components.items() if whole[0].name != "eigenvalue" else ():
            yield identity(scope, name, f"the component `{name}` of {what}", scope.resolve(t.Name(name)), formula)

    def statement(self) -> str:
        return f"the {self.side} eigenvector{self.at_point}"

    def is_misprint(self, check: Check) -> bool:
        return "nonzero" not in check.name

    def slot_of(self, check: Check) -> Slot | None:
        if check.name == "eigenvalue":
            return None
        return super().slot_of(check)


def _ratios(context: Context, matrix: Matrix, scale: int) -> Vector | None:
    """The null vector with 1 in position `scale`, by Cramer's rule on the rows that best determine it."""
    rows = sorted(range(len(matrix)), key=lambda row: row != scale)
    points = sample(context)
    pivots = {row: cofactor(matrix, row, scale) for row in rows}
    usable = [row for row in rows if pivots[row] != t.ZERO]
    usable = [row for row in usable if not points or any(holds_at(pivots[row].differs(0), p) for p in points)]
    if not usable:
        return None
    row = next((row for row in usable if len(usable) == 1 or implied(context, pivots[row].differs(0))), usable[0])
    return null_vector(matrix, row, scale)


def _whole(scope: Scope, what: str, matrix: Matrix, vector: Vector) -> Iterator[Check]:
    residuals = applied(matrix, vector)
    goal = t.every(residual.equals(0) for residual in residuals)
    context = scope.context(goal, *vector)
    values = {f"row {i} of the product": residual for i, residual in enumerate(residuals, 1)}
    check = decide("vector", what, context, goal, "The vector is not an eigenvector for this eigenvalue.", values)
    if check.verdict is Verdict.REFUTED:
        yield from _diagnosis(scope, what, context, matrix, vector) or [check]
        return
    yield replace(check, notes=tuple(dict.fromkeys(note for v in vector for note in left_out(context, v))))
    # A free symbol in the vector is its arbitrary scale, which is not meant to be zero.
    scales = [
        t.Name(name).differs(0) for name in t.names(*vector) if name in scope.local or name in scope.paper.symbols
    ]
    nonzero = t.some(entry.differs(0) for entry in vector)
    if not any(map(t.constant, vector)):
        yield decide("nonzero", what, context.assuming(*scales), nonzero, "The vector is zero.")


def _diagnosis(scope: Scope, what: str, context: Context, matrix: Matrix, vector: Vector) -> list[Check]:
    """Either the eigenvalue is wrong, or these entries are, at the scale that spares the most."""
    singular = determinant(matrix)
    why = "The stated eigenvalue is not an eigenvalue here, so there is no such eigenvector."
    check = decide("eigenvalue", what, context, singular.equals(0), why, {"determinant": singular})
    if check.verdict is Verdict.REFUTED:
        return [check]
    options = []
    for scale, entry in enumerate(vector):
        if t.constant(entry) != 0 and (ratios := _ratios(context, matrix, scale)):
            pairs = enumerate(zip(ratios, vector, strict=True))
            wrong = {
                i: entry * ratio
                for i, (ratio, printed) in pairs
                if any(holds_at(printed.differs(entry * ratio), point) for point in sample(context))
            }
            options.append((len(wrong), t.constant(entry) != 1, t.constant(entry) is None, scale, wrong))
    wrong = min(options)[-1] if options else {}
    checks = [identity(scope, str(i + 1), f"entry {i + 1} of {what}", true, vector[i]) for i, true in wrong.items()]
    return [check for check in checks if check.verdict is Verdict.REFUTED]
