"""Writes a computed quantity about as briefly as a person would."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verifier.algebra.factoring import factorisation
from verifier.algebra.field import MODEST, Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import TooLarge
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.symbolic import from_sympy, symbol, to_sympy
from verifier.kernel.obligation import Context
from verifier.prover.chart import VARIANTS, chart
from verifier.prover.proving import implied

_MOST_TERMS = 150
_LARGEST = 1500  # nodes, beyond which SymPy is not asked to rearrange a formula


def tidy(context: Context, quantity: t.Term, keep: Sequence[t.Term] = ()) -> t.Term:
    """The shortest of several forms that are equal to `quantity` wherever the context's equations hold.

    The forms may use the named quantities in `keep`, and no others.
    """
    quantity = lower(quantity)
    plain = _unnamed(quantity, ())
    forms: list[t.Term] = [plain] if _small(plain) else []
    with suppress(TooLarge, ZeroDivisionError, Unsupported):
        named = _unnamed(quantity, keep)
        if named != plain:
            forms += _rearranged(named, context)
        forms += _rearranged(plain, context)
        for form in _reduced(plain, context):
            shorter = not forms or len(show(form)) < min(len(show(each)) for each in forms)
            if shorter and implied(context, form.equals(quantity)):
                forms.append(form)
    if not forms:
        raise Unsupported("the true value is too long to print")
    return min(forms, key=lambda form: len(show(form)))


def _factored(field: Field, term: t.Term) -> t.Term:
    value = field(term, MODEST)
    if sum(len(part) for poly in (value.top, value.bottom) if poly for part, _ in factorisation(poly)[1]) > _MOST_TERMS:
        raise TooLarge
    if any(len(k.argument.top) + len(k.argument.bottom) > _MOST_TERMS for k in field.kernels):
        raise TooLarge
    return field.factored(value)


def _small(term: t.Term) -> bool:
    return _printed_length(term) < _LARGEST


@t.remembered
def _printed_length(node: t.Node) -> int:
    return 1 if isinstance(node, t.Named) else 1 + sum(map(_printed_length, node.children))


def _unnamed(term: t.Term, keep: Sequence[t.Term]) -> t.Term:
    kept = {lower(each) for each in keep}

    def rule(node: t.Node) -> t.Term | None:
        if isinstance(node, t.Named):
            return node if node in kept else t.rewrite(node.meaning, rule)
        return None

    return t.rewrite(term, rule)


def _rearranged(term: t.Term, context: Context) -> Iterator[t.Term]:
    """The term with like parts gathered, factored whole, and factored summand by summand."""
    named = {n.name: n for n in t.walk(term) if isinstance(n, t.Named)}
    opaque = t.rewrite(term, lambda node: t.Name(node.name) if isinstance(node, t.Named) else None)
    if _small(opaque):
        opaque = from_sympy(to_sympy(opaque))
        yield t.substitute(opaque, named)
    signs = dict(context.signs)
    field = Field({name: signs.get(name, "real") for name in t.names(opaque)}, is_transcendental(opaque))
    with suppress(TooLarge):
        yield t.substitute(_factored(field, opaque), named)
        if isinstance(opaque, t.Sum):
            yield t.substitute(t.total(_factored(field, part) for part in opaque.terms), named)


def _reduced(term: t.Term, context: Context) -> Iterator[t.Term]:
    """Forms that use the equations: with each subtracted, and on each chart."""
    relations = t.conjuncts(lower(context.relation("stated")))
    equations = [r.left - r.right for r in relations if isinstance(r, t.Compare) and r.operator == "="]
    field = Field(dict(context.signs), is_transcendental(term, *equations))
    polys = [field(equation, MODEST).top for equation in equations]
    for variant in range(VARIANTS):
        for cell in chart(field, polys, [], variant)[:1]:
            with suppress(TooLarge):
                yield _factored(cell.field, term)
    if not _small(term):
        return
    for equation in equations:  # a diagonal entry sheds the per-capita growth rate, which is zero
        if any(isinstance(node, t.Named) and node.role != "abbreviation" for node in t.walk(equation)):
            continue
        parts = to_sympy(equation).as_ordered_terms()
        for name in t.names(equation):
            if all(symbol(name) in part.as_powers_dict() for part in parts):
                rate = sum(part / symbol(name) for part in parts)
                yield from _rearranged(from_sympy(to_sympy(term) - rate), context)
