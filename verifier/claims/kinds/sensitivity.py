"""The normalised sensitivity index of a quantity u to a parameter p: (∂u/∂p)·p/u."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from verifier.claims.checks import deduced
from verifier.claims.identities import identities
from verifier.claims.kind import Kind
from verifier.claims.rounding import Comparison
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.kernel.obligation import Hypothesis
from verifier.model.vector_field import vanishes
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import briefly
from verifier.results import Check
from verifier.theory.implicit_functions import elasticity


@dataclass(frozen=True, kw_only=True)
class Sensitivity(Kind):
    kind = "sensitivity"
    about = "Normalised sensitivity indices of a formula, or of an equilibrium's coordinate."

    of: Formula = field(metadata=key(r.FORMULA, about="A formula, or a coordinate of the equilibrium."))
    indices: Mapping[str, Formula] = field(
        metadata=key(r.table(r.PARAMETER, r.FORMULA), about="Parameter: its index, as a formula or a number.")
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if not self.indices:
            yield "'indices' is empty"
        if not self.at and isinstance(self.of.tree, t.Name) and self.of.tree.name in paper.model.variables:
            yield f"{self.of.text!r} is a state variable: name its equilibrium under 'at'"

    def checks(self, scope: Scope) -> Iterator[Check]:
        quantity = scope(self.of)
        if vanishes(quantity):
            raise Unsupported(f"{self._quantity} is zero, so it has no sensitivity index")
        comparisons = []
        for parameter, formula in self.indices.items():
            true = elasticity(scope.system, quantity, parameter)
            subject = f"the sensitivity index of {self._quantity} to `{parameter}`"
            comparisons.append(Comparison(parameter, subject, true, scope(formula)))
        is_implicit = any(name in scope.system.owners for name in t.names(quantity))
        has_index = Hypothesis(f"{self._quantity} is defined and not zero", quantity.differs(0), "granted")
        for check in identities(scope, comparisons, [has_index]):
            if "true" in check.details:
                bar = {"parameter": check.name, "printed": check.details["printed"], "true": check.details["true"]}
                check = replace(check, details={**check.details, "index": bar})
            if is_implicit:
                check = deduced(check, "the implicit function theorem", f"{check.subject} is as printed")
            yield check

    @property
    def _quantity(self) -> str:
        return briefly(self.of.tree, "the quantity") + self.at_point

    def statement(self) -> str:
        return f"the sensitivity indices of {self._quantity}"
