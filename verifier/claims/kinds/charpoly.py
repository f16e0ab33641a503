"""The characteristic polynomial det(λI − J) = λⁿ + A1 λⁿ⁻¹ + ... + An."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import log

from verifier.algebra.balls import enclose
from verifier.algebra.matrices import Vector, characteristic, principal
from verifier.claims.identities import identities, identity
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Change, Derivations
from verifier.claims.repairs.formulas import Slot
from verifier.claims.rounding import Comparison
from verifier.claims.scope import Scope
from verifier.formula import parse_term, show
from verifier.formula import terms as t
from verifier.formula.polynomials import coefficients_in, multiplied, polynomial_in
from verifier.formula.rounding import decimals
from verifier.kernel.obligation import Hypothesis
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.prover.proving import sample
from verifier.results import Check, ClaimResult, Verdict
from verifier.theory.data_points import data_points
from verifier.theory.local.hurwitz import factors

_FAR = 10**40  # far beyond any eigenvalue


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

    def inherited(self, scope: Scope) -> list[Hypothesis]:
        return []

    def checks(self, scope: Scope) -> Iterator[Check]:
        comparisons = []
        for name, formula in (self.coefficients or {}).items():
            subject = f"the characteristic coefficient `{name}`{scope.where}"
            comparisons.append(Comparison(name, subject, self.meaning(name, scope), scope(formula)))
        yield from identities(scope, comparisons)
        if self.polynomial and self.variable:
            yield from self._whole(scope, self.polynomial.tree, self.variable)

    def _whole(self, scope: Scope, tree: t.Term, name: str) -> Iterator[Check]:
        """Papers write det(J − λI) as often as det(λI − J), so the sign is read from the printed leading term."""
        if name in (*scope.paper.model.parameters, *scope.system.variables, *scope.system.owners):
            tree, name = t.substitute(tree, {name: t.Name(scope.fresh(name))}), scope.fresh(name)
        scope = scope.declaring({name: "real"})
        printed = scope.resolve(tree)
        degree, sign = _leading_term(scope, printed, name)
        parts = self._factors(scope, degree)
        if self.data and decimals(printed) and (given := coefficients_in(printed, name)):
            true = [sign * c for c in multiplied(parts)]
            if len(given) == len(true):
                yield from self._by_coefficient(scope, name, true, given)
                return
        product = t.product(polynomial_in(name, each) for each in parts)
        yield identity(scope, "polynomial", self.statement(), sign * product, printed)

    def _factors(self, scope: Scope, degree: int | None) -> list[Vector]:
        """A polynomial of lower degree may leave out the tallies, and the variables that a conserved total gives."""
        if self.block:
            return [self._true(scope)]
        for system in (scope.system.without_tallies(), scope.system.reduced()):
            if len(system.variables) == degree != len(scope.system.variables):
                return factors(system.jacobian(self.at))
        return factors(scope.jacobian)

    def _by_coefficient(self, scope: Scope, name: str, true: list[t.Term], given: Vector) -> Iterator[Check]:
        """Each rounded coefficient has its own last digit. The checks go from the highest power down."""
        comparisons = []
        for k, pair in enumerate(zip(true, given, strict=True)):
            power = len(true) - 1 - k
            what = f"the coefficient of `{show(t.Name(name) ** power)}`" if power else "the constant term"
            comparisons.append(Comparison(f"power {power}", f"{what} in {self.statement()}", *pair))
        return identities(scope, comparisons)

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        """A polynomial that was checked coefficient by coefficient is mended as a whole."""
        if not self.variable or not all(check.name.startswith("power ") for check in result.checks):
            yield from super().repairs(paper, result, fresh)
            return
        texts = [check.correct if check.verdict is Verdict.REFUTED else check.printed for check in result.checks]
        if result.verdict is Verdict.REFUTED and all(texts):
            polynomial = polynomial_in(self.variable, [parse_term(text) for text in texts if text])
            change = Change(self.statement(), polynomial)
            yield Candidate([entry_of(self) | {"polynomial": polynomial}], changes=[change])

    def statement(self) -> str:
        return f"the characteristic polynomial{self.at_point}"

    def is_misprint(self, check: Check) -> bool:
        return True

    def slot_of(self, check: Check) -> Slot | None:
        return Slot(("polynomial",)) if self.polynomial else super().slot_of(check)


def _leading_term(scope: Scope, printed: t.Term, variable: str) -> tuple[int | None, int]:
    """The degree and the sign of a polynomial, from its value far out, where its other terms hardly count."""
    context = scope.context(printed)
    for point in (*data_points(context).points, *sample(context)):
        if set(t.names(printed)) <= {*point, variable}:
            value = enclose(printed, {**point, variable: Fraction(_FAR)})
            if value > 0 or value < 0:
                return round(float(abs(value).log()) / log(_FAR)), 1 if value > 0 else -1
    return None, 1
