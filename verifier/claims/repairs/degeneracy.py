"""The condition that a theorem lacks when it fails only on a set of measure zero: some quantity must not be zero."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from math import gcd

from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.algebra.writing import balanced, size
from verifier.claims.scope import Scope
from verifier.errors import FormulaError, Unsupported
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.prover.proving import holds_at, implied, sample
from verifier.prover.tidy import tidy
from verifier.results import Check

_LONGEST = 600  # letters; a longer condition tells a reader nothing


def nonzero(scope: Scope, context: Context, quantity: t.Term) -> t.Relation | None:
    """`quantity != 0`, briefly and in the file's names. None if that is too long, or is seen to hold nowhere."""
    points = sample(context, thorough=False)
    if points and not any(holds_at(quantity.differs(0), point) for point in points):
        return None
    form = _tidied(scope, context, quantity)
    if form is None:
        return None
    varying = [_primitive(each) for each in _factors(form) if not implied(context, each.differs(0))]
    return _readable(t.product(varying), "!=")


def signed(scope: Scope, context: Context, inequality: t.Compare) -> t.Relation | None:
    """`quantity > 0` or `quantity < 0`, briefly and in the file's names, without its factors of constant sign."""
    form = _tidied(scope, context, inequality.left if inequality.operator == ">" else -inequality.left)
    if form is None:
        return None
    is_positive, varying = True, []
    for factor in _signed_factors(form):
        if implied(context, factor < 0):
            is_positive = not is_positive
        elif not implied(context, factor > 0):
            varying.append(_primitive(factor))
    return _readable(t.product(varying), ">" if is_positive else "<")


def _tidied(scope: Scope, context: Context, quantity: t.Term) -> t.Term | None:
    entries = [name for name, (at, *_) in scope.paper.entries.items() if at == scope.claim.at]
    with suppress(TooLarge, Unsupported, NowhereDefined):
        return tidy(context, quantity, [scope.resolve(t.Name(name)) for name in entries])
    return None


def _readable(term: t.Term, operator: t.Operator) -> t.Relation | None:
    """`term` against zero as a claims file would have it, with names in the place of their meanings."""
    if not t.names(term) or size(term) > _LONGEST:
        return None
    parsed = parse(show(balanced(term, operator)))
    return parsed if isinstance(parsed, t.Relation) else None


def _primitive(term: t.Term) -> t.Term:
    """A sum without the whole number that divides all of its terms."""
    if not isinstance(term, t.Sum):
        return term
    parts = [_with_coefficient(part) for part in term.terms]
    common = gcd(*(coefficient for coefficient, _ in parts))
    return t.total(coefficient // common * rest for coefficient, rest in parts)


def _with_coefficient(term: t.Term) -> tuple[int, t.Term]:
    match term:
        case t.Number(value) if value.denominator == 1:
            return value.numerator, t.ONE
        case t.Neg(inner):
            coefficient, rest = _with_coefficient(inner)
            return -coefficient, rest
        case t.Quotient(numerator, denominator):
            coefficient, rest = _with_coefficient(numerator)
            return coefficient, rest / denominator
        case t.Product((first, *others)):
            coefficient, rest = _with_coefficient(first)
            return coefficient, t.product([rest, *others])
    return 1, term


def _signed_factors(term: t.Term) -> list[t.Term]:
    """Terms whose product has this one's sign."""
    match term:
        case t.Neg(inner):
            return [-t.ONE, *_signed_factors(inner)]
        case t.Quotient() | t.Product():
            return [factor for part in term.children if isinstance(part, t.Term) for factor in _signed_factors(part)]
    return [term]


def _factors(term: t.Term) -> list[t.Term]:
    """Terms of which one vanishes wherever this one does."""
    match term:
        case t.Neg(inner) | t.Quotient(inner, _):
            return _factors(inner)
        case t.Power(base, exponent) if (t.constant(exponent) or 0) > 0:
            return _factors(base)
        case t.Product(parts):
            return [factor for part in parts for factor in _factors(part)]
    return [term]


def rational_witness(check: Check) -> Point:
    """The values in a check's witness that are rational."""
    values = {}
    for name, text in check.witness.items():
        with suppress(FormulaError):
            tree = parse(text)
            if isinstance(tree, t.Term) and (value := t.constant(tree)) is not None:
                values[name] = value
    return values


def nonzero_at_witness(
    scope: Scope, context: Context, check: Check, quantities: Iterable[t.Term]
) -> Iterator[t.Relation]:
    """The condition that excludes a check's witness, for each of the quantities that vanishes there."""
    witness = rational_witness(check)
    for quantity in dict.fromkeys(quantities):
        vanishes = witness.keys() >= set(t.names(quantity)) and holds_at(quantity.equals(0), witness)
        if vanishes and (condition := nonzero(scope, context, quantity)):
            yield condition
