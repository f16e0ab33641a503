"""Chooses the briefest way to write a computed quantity, using the equations that hold."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verifier.algebra.factoring import factors
from verifier.algebra.field import MODEST, Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.algebra.writing import Writing
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.symbolic import from_sympy, symbol, to_sympy
from verifier.kernel.logic import is_equation
from verifier.kernel.obligation import Context
from verifier.kernel.spoken import printed_size
from verifier.prover.chart import Pivoting, chart
from verifier.prover.lemmas import implied_where_defined

_MOST_TERMS = 150  # in the factors of a formula that is printed: about half a page
_MOST_GATHERED = 30  # terms: many forms are compared, and a longer one is seldom the briefest
_LARGEST = 1500  # nodes, beyond which SymPy is not asked to rearrange a formula


def tidy(context: Context, quantity: t.Term, keep: Sequence[t.Term] = ()) -> t.Term:
    """The shortest of several forms that are equal to `quantity` wherever the context's equations hold.

    The forms may use the named quantities in `keep`, and no others.
    """
    quantity = lower(quantity)
    plain = _written_out(quantity, ())
    forms = [plain] if printed_size(plain) < _LARGEST else []
    with suppress(TooLarge, NowhereDefined, Unsupported):
        named = _written_out(quantity, keep)
        if named != plain:
            forms += _rearranged(named, context)
        forms += _rearranged(plain, context)
        for form in _using_equations(plain, context):
            is_shorter = all(_length(form) < _length(other) for other in forms)
            if is_shorter and implied_where_defined(context, form.equals(quantity)):
                forms.append(form)
    if not forms:
        raise Unsupported("the true value is too long to print")
    return min(forms, key=_length)


@t.remembered
def _length(term: t.Term) -> int:
    return len(show(term))


def _in_lowest_terms(field: Field, term: t.Term) -> t.Term:
    value = field(term, MODEST)
    if sum(map(len, factors(value.top) + factors(value.bottom))) > _MOST_TERMS:
        raise TooLarge
    if any(len(kernel.argument.top) + len(kernel.argument.bottom) > _MOST_TERMS for kernel in field.kernels):
        raise TooLarge
    return Writing(field, most_gathered=_MOST_GATHERED).write(value)


def _written_out(term: t.Term, keep: Sequence[t.Term]) -> t.Term:
    kept = {lower(each) for each in keep}

    def rule(node: t.Node) -> t.Term | None:
        if isinstance(node, t.Named):
            return node if node in kept else t.rewrite(node.meaning, rule)
        return None

    return t.rewrite(term, rule)


def _rearranged(term: t.Term, context: Context) -> Iterator[t.Term]:
    """The term with like parts gathered, in lowest terms, and in lowest terms summand by summand."""
    named = {node.name: node for node in t.walk(term) if isinstance(node, t.Named)}
    opaque = t.rewrite(term, lambda node: t.Name(node.name) if isinstance(node, t.Named) else None)
    if printed_size(opaque) < _LARGEST:
        opaque = from_sympy(to_sympy(opaque))
        yield t.substitute(opaque, named)
    signs = dict(context.signs)
    field = Field({name: signs.get(name, "real") for name in t.names(opaque)}, is_transcendental(opaque))
    with suppress(TooLarge):
        yield t.substitute(_in_lowest_terms(field, opaque), named)
        if isinstance(opaque, t.Sum):
            yield t.substitute(t.total(_in_lowest_terms(field, part) for part in opaque.terms), named)


def _using_equations(term: t.Term, context: Context) -> Iterator[t.Term]:
    """Forms on each chart, and with each per-capita growth rate, which is zero, subtracted from a diagonal entry."""
    relations = t.conjuncts(lower(context.relation("stated")))
    equations = [each.left - each.right for each in relations if is_equation(each)]
    field = Field(dict(context.signs), is_transcendental(term, *equations))
    polys = [field(equation, MODEST).top for equation in equations]
    for pivoting in Pivoting:
        for cell in chart(field, polys, [], pivoting)[:1]:
            with suppress(TooLarge):
                yield _in_lowest_terms(cell.field, term)
    if printed_size(term) >= _LARGEST:
        return
    for equation in equations:
        if any(isinstance(node, t.Named) and node.role != "abbreviation" for node in t.walk(equation)):
            continue
        parts = to_sympy(equation).as_ordered_terms()
        for name in t.names(equation):
            if all(symbol(name) in part.as_powers_dict() for part in parts):
                rate = sum(part / symbol(name) for part in parts)
                yield from _rearranged(from_sympy(to_sympy(term) - rate), context)
