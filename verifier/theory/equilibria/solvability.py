"""Proofs that equilibrium equations have an admissible solution, or no more than so many."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import permutations

from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.lowering import domain, is_transcendental, lower
from verifier.algebra.matrices import horner
from verifier.algebra.polynomials import TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.prover.cases import is_long
from verifier.prover.proving import holds_at, implied, sample
from verifier.theory.equilibria import descartes
from verifier.theory.equilibria.faces import Face
from verifier.theory.equilibria.triangular import Form, fixed_values, reductions

_MOST_ENDS = 6


def solvable(context: Context, face: Face, forms: Sequence[Form]) -> str:
    """The method that proves that the equilibrium exists throughout a context on the parameters, if one does."""
    for form in forms:
        lead, a = t.Name(form.lead), form.polynomial
        if form.degree == 1 and _always(context, a[0].differs(0)) and _admissible(context, face, form, t.TRUE):
            return "closed form"
        if form.degree == 1:
            continue
        if _always(context, descartes.at_least(a, 1)) and _admissible(context, face, form, lead > 0):
            return "a change of sign"
        ends = _ends(context, form)
        for low, high in [*permutations(ends, 2), *((end, None) for end in ends)]:
            change = horner(a, low) * (a[0] if high is None else horner(a, high)) < 0
            between = lead > low if high is None else (lead > low) & (lead < high)
            ordered = t.TRUE if high is None else low < high
            if _always(context, ordered & change) and _admissible(context, face, form, between):
                return "a change of sign"
        if form.degree == 2 and _always(context, a[0].differs(0) & (a[1] ** 2 >= 4 * a[0] * a[2])):
            slope = a[0] * (2 * a[0] * lead + a[1])
            if any(_admissible(context, face, form, side) for side in (slope >= 0, slope <= 0)):
                return "closed form"
    return ""


def _always(context: Context, goal: t.Relation) -> bool:
    """The goal is defined and true throughout the context."""
    if not all(holds_at(goal, point) for point in sample(context, 12)):
        return False
    return all(implied(context, each, True) for each in (*domain(goal), goal))


def _admissible(context: Context, face: Face, form: Form, which: t.Relation) -> bool:
    """Each real root that meets `which` gives an admissible equilibrium."""
    root = horner(form.polynomial, t.Name(form.lead)).equals(0)
    context = context.declaring({form.lead: "real"}).assuming(root & which)
    if not implied(context, t.Name(form.lead) > 0, True):
        return False
    context = context.declaring({form.lead: "positive"})
    for _, above, below in form.steps:
        if not implied(context, t.substitute(above * below, form.values) > 0, True):
            return False
    exists = lower(face.exists)
    return all(implied(context, t.substitute(each, form.values), True) for each in (*domain(exists), exists))


def _ends(context: Context, form: Form) -> list[t.Term]:
    """Zero, and the values of the leading unknown at which another coordinate changes sign."""
    ends: list[t.Term] = [t.ZERO]
    field = Field(dict(context.signs) | {form.lead: "positive"}, is_transcendental(*form.values.values()))
    with suppress(TooLarge, NowhereDefined):
        for value in map(field, form.values.values()):
            for factor in (*factors(value.top), *factors(value.bottom)):
                if len(parts := coefficients(factor, field.index[form.lead])) == 2 and not parts[0].is_zero():
                    ends.append(field.factored(field.whole(-parts[0]) / field.whole(parts[1])))
    return [end for end in dict.fromkeys(ends) if all(holds_at(end >= 0, p) for p in sample(context))][:_MOST_ENDS]


def bounds(context: Context, face: Face, most: int) -> Iterator[int]:
    """Proved upper bounds, none above `most`, on the number of such equilibria in a context on the parameters."""
    if not face.unknowns:
        yield 1
    for forms in reductions(face, fixed_values(context)):
        if any(form.degree > 1 and is_long(t.total(form.polynomial)) for form in forms):
            continue
        if not implied(face.within(context), t.some(form.holds for form in forms), True):
            continue
        counts = [_roots(context, face, form, most) for form in forms]
        if None not in counts and (total := sum(filter(None, counts))) <= most:
            yield total


def _roots(context: Context, face: Face, form: Form, most: int) -> int | None:
    """Where there is no equilibrium there is nothing to count, so one may be assumed to exist."""
    inside = face.within(context)
    for count in range(1, min(most, form.degree) + 1):
        if (face.sign == "positive" or count == form.degree) and descartes.at_most(inside, form.polynomial, count):
            return count
    return None
