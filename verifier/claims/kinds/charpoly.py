"""The characteristic polynomial det(λI − J) = λⁿ + A1 λⁿ⁻¹ + ... + An."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from verifier.algebra.exact import Inconclusive, Undefined
from verifier.algebra.matrices import Vector, characteristic, principal
from verifier.claims.checks import identity
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.kernel.obligation import Hypothesis
from verifier.kernel.recheck import Evaluator
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.prover.proving import sample
from verifier.results import Check
from verifier.theory.local.hurwitz import factors


@dataclass(frozen=True, kw_only=True)
class Charpoly(Kind):
    kind = "charpoly"
    about = "The characteristic polynomial."

    coefficients: Mapping[str, Formula] | None = field(
        metadata=key(
            r.table(r.NAME, r.FORMULA),
            None,
            about="Name: formula, from the second-highest power down. The names are usable elsewhere.",
            declares="exported",
        )
    )
    block: tuple[str, ...] | None = field(
        metadata=key(r.many(r.VARIABLE), None, about="The variables whose rows and columns are kept.")
    )
    polynomial: Formula | None = field(metadata=key(r.FORMULA, None, about="The whole polynomial, up to its sign."))
    variable: str | None = field(metadata=key(r.NAME, None, about="The polynomial's variable.", declares="local"))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        yield from self.one_of("coefficients", "polynomial")
        if self.polynomial and not self.variable:
            yield "'polynomial' needs 'variable', the name of its variable"
        if self.block and len(set(self.block)) < len(self.block):
            yield "'block' names a variable twice"
        if len(self.coefficients or ()) > (size := len(self.block or paper.model.variables)):
            yield f"the polynomial has degree {size}, so it has only {size} coefficients after the leading 1"

    def _true(self, scope: Scope) -> Vector:
        variables = scope.system.variables
        return characteristic(principal(scope.jacobian, [variables.index(x) for x in self.block or variables]))

    def meaning(self, name: str, scope: Scope) -> t.Term:
        return self._true(scope)[list(self.coefficients or ()).index(name) + 1]

    def checks(self, scope: Scope) -> Iterator[Check]:
        for name, formula in (self.coefficients or {}).items():
            subject = f"the characteristic coefficient `{name}`{scope.where}"
            yield identity(scope, name, subject, self.meaning(name, scope), formula)
        if self.polynomial and self.variable:
            yield self._whole(scope, self.polynomial.tree, self.variable)

    def _whole(self, scope: Scope, tree: t.Term, name: str) -> Check:
        """Papers write det(J − λI) as often as det(λI − J), so the sign is read from the printed leading term."""
        if name in (*scope.paper.model.parameters, *scope.system.variables, *scope.system.owners):
            tree, name = t.substitute(tree, {name: t.Name(scope.fresh(name))}), scope.fresh(name)
        scope = scope.declaring({name: "real"})
        printed = scope.resolve(tree)
        parts = [self._true(scope)] if self.block else factors(scope.jacobian)
        true = t.product(
            t.total(c * t.Name(name) ** (len(a) - k) for k, c in enumerate(a[:-1], 1)) + a[-1] for a in parts
        )
        for point in sample(scope.context(printed, true))[:1]:
            with suppress(Undefined, Inconclusive):
                if Evaluator({**point, name: Fraction(10**40)}).holds(printed < 0):
                    true = -true
        return identity(scope, "polynomial", f"the characteristic polynomial{scope.where}", true, printed)

    def statement(self) -> str:
        return f"the characteristic polynomial{self.at_point}"

    def is_misprint(self, check: Check) -> bool:
        return True

    def inherited(self, scope: Scope) -> list[Hypothesis]:
        return []
