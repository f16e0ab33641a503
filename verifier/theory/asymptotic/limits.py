"""The limit of a formula as one variable falls to zero or grows without bound."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Literal, TypeAlias

from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental
from verifier.algebra.polynomials import TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.formula.symbolic import from_sympy, symbol, to_sympy
from verifier.kernel.obligation import Context
from verifier.kernel.spoken import printed_size
from verifier.lazy import sympy
from verifier.model.rational_functions import plain
from verifier.theory.asymptotic.leading_terms import Expansion

End: TypeAlias = Literal["0", "∞"]

_LARGEST = 120  # symbols, beyond which SymPy's limits can take minutes


def signed_limit(term: t.Term, variable: str, end: End, context: Context) -> t.Term | None:
    """The limit, or where that is infinite, a term that has its sign. The variable is positive.

    It is right wherever it is defined, and None if it is not found.
    """
    signs = dict(context.signs)
    with suppress(NowhereDefined, TooLarge, Unsupported):
        if not is_transcendental(term):
            return _of_quotient(term, variable, end, signs)
        term = plain(term)
        if _has_unknown_orders(term, variable) or _may_lose_leading_term(term, variable):
            return Expansion(context, variable, -1 if end == "0" else 1).signed_limit(term)
        return _by_sympy(term, variable, end, signs)
    return None


def _has_unknown_orders(term: t.Term, variable: str) -> bool:
    """Whether parameters decide which part grows fastest. SymPy then picks one, whatever their values are."""
    exponents = []
    for node in t.walk(term):
        if isinstance(node, t.Power) and variable in t.names(node.base) and t.constant(node.exponent) is None:
            return True
        if isinstance(node, t.Power) and variable in t.names(node.exponent):
            exponents.append(node.exponent * t.Call("log", (node.base,)))
        if isinstance(node, t.Call) and node.function == "exp" and variable in t.names(node):
            exponents.append(node.arguments[0])
    for node in t.walk(*exponents):
        if isinstance(node, t.Call) and variable in t.names(node):  # exp(p·log x) is a power
            return True
    return len(set(exponents)) > 1


def _may_lose_leading_term(term: t.Term, variable: str) -> bool:
    """Whether a denominator or an argument has a difference of parameters, which SymPy takes not to be zero."""
    inner: list[t.Term] = []
    for node in t.walk(term):
        match node:
            case t.Quotient(_, part) | t.Power(part, _):
                inner.append(part)
            case t.Call(_, arguments):
                inner += arguments
    for node in t.walk(*(part for part in inner if variable in t.names(part))):
        is_difference = isinstance(node, t.Sum) and any(isinstance(each, t.Neg) for each in t.walk(node))
        if is_difference and set(t.names(node)) - {variable}:
            return True
    return False


def _of_quotient(term: t.Term, variable: str, end: End, signs: Mapping[str, Sign]) -> t.Term:
    field = Field({**signs, variable: "positive"}, False)
    value = field(term)
    tops = coefficients(value.top, field.index[variable])
    bottoms = coefficients(value.bottom, field.index[variable])
    if end == "0":
        top = tops[0]
        bottom = next(part for part in bottoms if not part.is_zero())
    else:
        top = tops[-1] if len(tops) >= len(bottoms) else field.number(0).top
        bottom = bottoms[-1]
    # The fraction is left uncancelled, so that it has no value where the denominator loses its leading term.
    return field.factored(field.whole(top)) / field.factored(field.whole(bottom))


def _by_sympy(term: t.Term, variable: str, end: End, signs: Mapping[str, Sign]) -> t.Term | None:
    """SymPy's limit is for generic values, so every name must be positive."""
    oscillates = any(isinstance(node, t.Call) and node.function in ("sin", "cos") for node in t.walk(term))
    if oscillates or printed_size(term) > _LARGEST:
        return None
    if any(name != variable and signs.get(name) != "positive" for name in t.names(term)):
        return None
    positive = {name: sympy.Symbol(name, positive=True) for name in (*t.names(term), variable)}
    try:
        limit = sympy.limit(to_sympy(term, positive), positive[variable], 0 if end == "0" else sympy.oo)
    except (NotImplementedError, ValueError, TypeError, sympy.PoleError):
        return None
    if limit in (sympy.oo, -sympy.oo):
        limit = sympy.sign(limit)
    if limit.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan, sympy.Limit, sympy.AccumBounds):
        return None
    return from_sympy(limit.xreplace({each: symbol(name) for name, each in positive.items()}))
