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
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.model.vector_field import vanishes
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import briefly
from verifier.results import Check, Verdict
from verifier.theory.chain_rule import derivative, vanishes_with_sums_kept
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
        for comparison, check in zip(comparisons, identities(scope, comparisons, [has_index]), strict=True):
            if check.verdict is Verdict.SUPPORTED and not is_implicit:
                check = _with_sums_kept(check, quantity, comparison.printed)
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


def _with_sums_kept(check: Check, quantity: t.Term, printed: t.Term) -> Check:
    """A proof for an index that is too large to multiply out, as that of a sum over many routes is."""
    try:
        true = derivative(quantity, check.name) * t.Name(check.name) / quantity
    except Unsupported:
        return check
    if not vanishes_with_sums_kept(true - printed):
        return check
    reason = "since both are the same in lowest terms, whatever the abbreviations for sums stand for"
    same = Proof(Rule.NORMAL_FORM, "the true and the printed formula are equal", reason)
    proof = by_theorem("the chain rule", f"{check.subject} is as printed", same)
    return replace(check, verdict=Verdict.PROVED, method="exact normal form", reason="", proof=proof)
