"""(J − λI) v = 0 with v ≠ 0, or the same for the transpose.

Where λ is a simple eigenvalue, each column of the adjugate of J − λI is a multiple of v. That gives
the true value of each component, once one of them has fixed the scale.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from verifier.algebra.matrices import Matrix, Vector, applied, cofactor, determinant, shifted, transposed
from verifier.claims.checks import decide, left_out
from verifier.claims.identities import identity
from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.rounded_vector import rounded_vector_checks
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.rounding import decimals
from verifier.kernel.obligation import Context, Hypothesis
from verifier.model.vector_field import is_equation
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import printed_trees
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
        """The position of the first entry that is not zero and has no component in it."""
        for position, formula in enumerate(self.vector):
            if self.components.keys().isdisjoint(t.names(formula.tree)) and t.constant(formula.tree) != 0:
                return position
        return None

    def _eigenvalue(self, scope: Scope) -> t.Term:
        return scope(self.eigenvalue) if self.eigenvalue else t.ZERO

    def _jacobian(self, scope: Scope) -> Matrix:
        return transposed(scope.jacobian) if self.side == "left" else scope.jacobian

    def _matrix(self, scope: Scope) -> Matrix:
        return shifted(self._jacobian(scope), self._eigenvalue(scope))

    def _printed(self, scope: Scope) -> Vector:
        """The vector with each component's printed formula in its place."""
        formulas = {name: formula.tree for name, formula in self.components.items()}
        return tuple(scope.resolve(t.substitute(entry.tree, formulas)) for entry in self.vector)

    def inherited(self, scope: Scope) -> list[Hypothesis]:
        """The equations under `given`, such as the critical value, without which there is no such vector."""
        found = []
        for part in t.conjuncts(t.every(scope.paper.expand(condition.tree) for condition in self.given)):
            if is_equation(part) and self.components.keys().isdisjoint(t.names(part)):
                found.append(Hypothesis(f"`{show(part)}`", scope.resolve(part)))
        return found

    def meaning(self, name: str, scope: Scope) -> t.Term:
        matrix, scale = self._matrix(scope), self._scale() or 0
        context = scope.context(*(entry for row in matrix for entry in row), given=self.inherited(scope))
        ratios = _ratios(context, matrix, scale)
        if ratios is None:
            raise Unsupported(f"`{name}` has no true value, as no eigenvector is determined by entry {scale + 1} alone")
        position = [formula.tree for formula in self.vector].index(t.Name(name))
        return scope(self.vector[scale]) * ratios[position]

    def checks(self, scope: Scope) -> Iterator[Check]:
        matrix, what = self._matrix(scope), f"the {self.side} eigenvector{scope.where}"
        if self.data and any(map(decimals, printed_trees(self))):
            jacobian, eigenvalue = self._jacobian(scope), self._eigenvalue(scope)
            yield from rounded_vector_checks(scope, what, jacobian, eigenvalue, self._printed(scope))
            return
        try:
            vector = scope.vector(self.vector)
        except Unsupported:  # the components have no true values, so the printed ones are judged as one vector
            yield from _whole(scope, what, matrix, self._printed(scope))
            return
        whole = list(_whole(scope, what, matrix, vector))
        yield from whole
        if whole[0].name == "eigenvalue":
            return
        for name, formula in self.components.items():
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
    """The null vector with 1 in position `scale`, from the rows that best determine it."""
    points, usable = sample(context), {}
    for row in sorted(range(len(matrix)), key=lambda row: row != scale):
        pivot = cofactor(matrix, row, scale)
        if pivot != t.ZERO and (not points or any(holds_at(pivot.differs(0), point) for point in points)):
            usable[row] = pivot
    for row, pivot in usable.items():
        if len(usable) == 1 or implied(context, pivot.differs(0)):
            return null_vector(matrix, row, scale)
    return null_vector(matrix, next(iter(usable)), scale) if usable else None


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
    if not any(map(t.constant, vector)):
        # A free symbol in the vector is its arbitrary scale, which is not meant to be zero.
        symbols = [name for name in t.names(*vector) if name in scope.local or name in scope.paper.symbols]
        scaled = context.assuming(*(t.Name(name).differs(0) for name in symbols))
        yield decide("nonzero", what, scaled, t.some(entry.differs(0) for entry in vector), "The vector is zero.")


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
            wrong = _wrong_entries(context, vector, [entry * ratio for ratio in ratios])
            options.append(((len(wrong), t.constant(entry) != 1, t.constant(entry) is None), wrong))
    _, wrong = min(options, key=lambda option: option[0], default=((), {}))
    checks = [identity(scope, str(i + 1), f"entry {i + 1} of {what}", true, vector[i]) for i, true in wrong.items()]
    return [check for check in checks if check.verdict is Verdict.REFUTED]


def _wrong_entries(context: Context, printed: Vector, true: Sequence[t.Term]) -> dict[int, t.Term]:
    """The true value of each entry that is seen to differ from it."""
    points = sample(context)
    return {i: each for i, each in enumerate(true) if any(holds_at(printed[i].differs(each), p) for p in points)}
