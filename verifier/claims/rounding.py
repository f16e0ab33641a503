"""Printed numbers against their true values at the paper's data. Each agrees within one unit of its last digit."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

from flint import arb

from verifier.algebra.balls import enclose
from verifier.algebra.exact import Enclosed, Real
from verifier.algebra.lowering import lower
from verifier.claims.checks import decide, negation
from verifier.claims.scope import Scope
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.rounding import allowance, decimals, to_same_digits, unit_of_zero, with_decimal
from verifier.formula.symbolic import from_sympy, to_sympy
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Point
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.replay import Writer, replay
from verifier.lazy import sympy
from verifier.paper import Claim
from verifier.paper.entries import printed_trees
from verifier.prover.proving import implied_where_defined, sample
from verifier.results import Check, Edit, Evidence, Verdict
from verifier.theory.data_points import METHOD, DataPoints, data_points, holds, isolation

TOO_FAR = "The printed value differs from the true one by more than a unit of its last digit."
_LARGEST = 1e150


@dataclass(frozen=True)
class Comparison:
    """A printed formula or number, and the true value that it should equal."""

    name: str
    subject: str
    true: t.Term
    printed: t.Term
    factors: tuple[t.Term, ...] = ()  # beside the names, what a small edit may bring in

    def within(self, allowed: t.Term) -> t.Relation:
        if allowed == t.ZERO:
            return self.true.equals(self.printed)
        return t.Call("abs", (self.true - self.printed,)) <= allowed


def allowed_error(claim: Claim, printed: t.Term) -> t.Term:
    """How far the truth may be from something that the claim prints. Without `data`, numbers are exact."""
    if claim.data is None:
        return t.ZERO
    return allowance(printed, for_zero=unit_of_zero(printed_trees(claim)))


def agreement(name: str, subject: str, printed: t.Term, true: Real | arb | float) -> Check:
    """Whether a printed number agrees with a true one that the caller has computed. A float is numerical evidence.

    The caller adds the witness and its replay to a refuted check.
    """
    value = true
    if isinstance(true, arb):
        value = Enclosed(true)
    elif isinstance(true, float):
        value = Fraction(true)
    check = compared(Comparison(name, subject, t.Name("_true"), printed), allowance(printed), {"_true": value})
    if not isinstance(true, float):
        return check
    check = replace(check, method="floating-point arithmetic", evidence=Evidence.NUMERICAL, proof=None)
    if check.verdict is Verdict.PROVED:
        return replace(check, verdict=Verdict.SUPPORTED, reason="It agrees with the value computed in floating point.")
    return check


def rounded_checks(scope: Scope, context: Context, comparisons: Sequence[Comparison]) -> dict[Comparison, Check]:
    """The checks of those comparisons whose printed side is a number, or has rounded decimals in it.

    If the equilibrium's equations have several solutions, the numbers describe one of them, which is the nearest.
    """
    if scope.claim.data is None:
        return {}
    allowed = {each: allowed_error(scope.claim, each.printed) for each in comparisons}
    rounded = [each for each in comparisons if allowed[each] != t.ZERO or not t.names(each.printed)]
    if not rounded:
        return {}
    found = data_points(context)
    numerical = [each for each in rounded if found.give_values_to(each.true, each.printed)]

    def misfit(point: Point) -> tuple[int, float]:
        failures = sum(not holds(each.within(allowed[each]), point) for each in numerical)
        return failures, sum(_relative_error(each, point) for each in numerical)

    checks = {}
    if numerical:
        point = min(found.points, key=misfit)
        for each in numerical:
            check = compared(each, allowed[each], point)
            if check.verdict is not Verdict.UNDECIDED:
                checks[each] = at_point(check, context, found, point, each.within(allowed[each]))
    for each in rounded:
        if each not in checks and allowed[each] != t.ZERO:
            values = {"printed": each.printed, "true": each.true}
            check = decide(each.name, each.subject, context, each.within(allowed[each]), TOO_FAR, values)
            if check.verdict is Verdict.REFUTED and (edit := _one_decimal_mended(context, each)):
                check = replace(check, edit=edit, correct=edit.after)
            elif check.verdict is Verdict.REFUTED:
                check = replace(check, correct=_in_decimals(scope, each.true))
            checks[each] = replace(check, printed=show(each.printed))
    return checks


def at_point(
    check: Check,
    context: Context,
    found: DataPoints,
    point: Point,
    goal: t.Relation = t.FALSE,
    extra: Callable[[Writer], None] | None = None,
) -> Check:
    """A check that was made at the nearest of the points found. A refutation replays `goal` failing, and `extra`."""
    if len(found.points) > 1:
        note = f"The equilibrium's equations have {len(found.points)} solutions at the data. The nearest is compared."
        check = replace(check, notes=(*check.notes, note))
    if check.verdict is not Verdict.REFUTED:
        return check
    if not found.complete:
        note = "The equilibrium's equations are not proved to have no other solution at the data."
        check = replace(check, evidence=Evidence.NUMERICAL, notes=(*check.notes, note))
    valued = replace(context, signs=tuple((name, sign) for name, sign in context.signs if name in point))
    return replace(check, witness=spoken.witness(point), replay=replay(valued, negation(goal), point, extra))


def compared(comparison: Comparison, allowed: t.Term, point: Point) -> Check:
    """The check of one comparison at one point, without a witness."""
    agrees = holds(comparison.within(allowed), point)
    check = Check(comparison.name, Verdict.UNDECIDED, METHOD, subject=comparison.subject)
    check = replace(check, printed=show(comparison.printed))
    true, printed = enclose(comparison.true, point), enclose(comparison.printed, point)
    if agrees is None or not (_is_moderate(true) and _is_moderate(printed)):
        return replace(check, reason="Not decided: the true value is undefined, or too near the limit of rounding.")
    check = replace(check, details={"printed": float(printed), "true": float(centre(true))})
    if agrees:
        margin = "exactly" if allowed == t.ZERO else f"to within `{float(enclose(allowed, point)):.2g}`"
        statement = f"{comparison.subject} is {spoken.quoted(comparison.printed, 'as printed')}, {margin}"
        reason = f"since its value at the data is `{float(centre(true)):.8g}`"
        proof = Proof(Rule.ENCLOSURE, statement, reason, premises=isolation(point))
        return replace(check, verdict=Verdict.PROVED, samples=1, proof=proof)
    return replace(
        check,
        verdict=Verdict.REFUTED,
        reason=TOO_FAR if allowed != t.ZERO else "The printed value differs from the true one.",
        correct=to_same_digits(centre(true), comparison.printed),
        values={"printed": _shown(comparison.printed, printed), "true": f"≈ {float(centre(true)):.6g}"},
        details={**check.details, "relative_error": _relative_error(comparison, point)},
    )


def with_relative_error(check: Check, context: Context, comparison: Comparison) -> Check:
    """For an exact number that is refuted where the hypotheses leave its true value no freedom."""
    found = data_points(context) if t.names(comparison.true) else DataPoints(({},), True)
    if not found.give_values_to(comparison.true, comparison.printed):
        return check
    error = min(_relative_error(comparison, point) for point in found.points)
    return replace(check, details={**check.details, "relative_error": error})


def _one_decimal_mended(context: Context, comparison: Comparison) -> Edit | None:
    """The value that one decimal should have is interpolated at a point, and then proved to serve everywhere."""
    printed = comparison.printed
    for point, number in product(sample(context)[:1], decimals(printed)):
        slope = with_decimal(printed, number, number + number) - printed
        wanted = enclose(number + number * (comparison.true - printed) / slope, point)
        if _is_moderate(wanted) and wanted > 0:
            right = t.numeral(to_same_digits(centre(wanted), number))
            mended = with_decimal(printed, number, right)
            if implied_where_defined(context, replace(comparison, printed=mended).within(allowance(mended)), True):
                return Edit(f"`{show(number)}` should be `{show(right)}`", show(printed), show(mended))
    return None


def _in_decimals(scope: Scope, true: t.Term) -> str | None:
    """A true value that is a polynomial once the data are put in, with its coefficients rounded."""
    data = {name: t.term(value) for name, value in scope.claim.fixed(scope.paper).items()}
    expression = to_sympy(t.substitute(lower(true), data))
    if not expression.free_symbols or not expression.is_polynomial():
        return None
    terms = []
    for summand in sympy.expand(expression).as_ordered_terms():
        coefficient, rest = summand.as_coeff_Mul()
        size = Fraction(abs(int(coefficient.p)), int(coefficient.q))
        number = t.term(size) if size.denominator == 1 else t.numeral(to_same_digits(size, t.ZERO))
        terms.append(number * from_sympy(rest) * (1 if coefficient > 0 else -1))
    return show(t.total(terms))


def centre(value: arb) -> Fraction:
    """The middle of a finite ball, or zero if it holds zero."""
    if value.contains(0):
        return Fraction(0)
    mantissa, exponent = value.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def relative_error(printed: complex, true: complex) -> float:
    """A true value of zero is missed wholly."""
    if true == 0:
        return 0.0 if printed == 0 else 1.0
    return abs(printed - true) / abs(true)


def _relative_error(comparison: Comparison, point: Point) -> float:
    true, printed = enclose(comparison.true, point), enclose(comparison.printed, point)
    if not (_is_moderate(true) and _is_moderate(printed)):
        return 1.0
    return relative_error(float(centre(printed)), float(centre(true)))


def _is_moderate(value: arb) -> bool:
    """Whether a value is defined, and is zero or of a size that floats can hold and divide."""
    return bool(abs(value) < _LARGEST and (value.contains(0) or abs(value) > 1 / _LARGEST))


def _shown(printed: t.Term, value: arb) -> str:
    return f"≈ {float(value):.6g}" if t.names(printed) else show(printed)
