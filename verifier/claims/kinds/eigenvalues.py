"""The eigenvalues of the Jacobian."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from verifier.claims.kind import Kind
from verifier.claims.repairs.formulas import Slot
from verifier.claims.roots import root_checks
from verifier.claims.rounded_spectrum import rounded_eigenvalues
from verifier.claims.scope import Scope
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.results import Check
from verifier.theory.local.hurwitz import factors


@dataclass(frozen=True, kw_only=True)
class Eigenvalues(Kind):
    kind = "eigenvalues"
    about = "These are eigenvalues."

    values: tuple[Formula, ...] = field(
        metadata=key(r.many(r.FORMULA), about="In any order. A shorter list gives some of them.")
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if len(self.values) > len(paper.model.variables):
            yield f"there are {len(self.values)} values, but only {len(paper.model.variables)} eigenvalues"

    def checks(self, scope: Scope) -> Iterator[Check]:
        values = dict(enumerate(scope.vector(self.values), 1))
        checks = rounded_eigenvalues(scope, values) if self.data else {}
        exact = {number: value for number, value in values.items() if number not in checks}
        if exact:
            checks.update(zip(exact, root_checks(scope, factors(scope.jacobian), exact), strict=True))
        return (checks[number] for number in values)

    def statement(self) -> str:
        return f"the eigenvalues{self.at_point}"

    def is_misprint(self, check: Check) -> bool:
        return True

    def slot_of(self, check: Check) -> Slot | None:
        return Slot(("values", int(check.name) - 1), optional=True)
