"""Proofs that equilibrium equations have an admissible solution, or no more than so many."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import permutations

from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.matrices import horner
from verifier.algebra.polynomials import TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.prover.cases import is_long
from verifier.prover.proving import holds_at, implied, sample, shown_defined
from verifier.theory.asymptotic.limits import End, signed_limit
from verifier.theory.equilibria import descartes
from verifier.theory.equilibria.census import fixed_values
from verifier.theory.equilibria.faces import Face
from verifier.theory.equilibria.triangular import Form, all_reductions

_MOST_ENDS = 6  # every ordered pair of them is tried
_HIGHEST_ORDER = 2  # of a zero at an end: an equation seldom has more than the square of its unknown as a factor
_IVT = "the intermediate value theorem"


@dataclass(frozen=True)
class Root:
    """A form's equation has a real root that meets `where`, provided that `condition` holds."""

    theorem: str
    condition: t.Relation
    where: t.Relation


@dataclass(frozen=True)
class Bound:
    count: int
    proof: Proof


def forms_in(context: Context, face: Face) -> list[list[Form]]:
    """The triangular forms, with the numbers that the context fixes put in."""
    values = {name: t.term(value) for name, value in fixed_values(context).items() if name not in face.unknowns}
    return all_reductions(face, values)


def existence(context: Context, face: Face, options: Sequence[Sequence[Form]]) -> Proof | None:
    """A proof that the equilibrium exists throughout a context on the parameters."""
    for form in (form for forms in options for form in forms):
        for root in _roots(context, form):
            if (solvable := _always(context, root.condition)) and (
                fits := _admissible(context, face, form, root.where)
            ):
                where = "" if root.where == t.TRUE else f" with {spoken.quoted(root.where)}"
                has_root = by_theorem(root.theorem, f"{_equation(form)} has a root{where}", solvable)
                reason = f"by solving for the other coordinates in terms of `{form.lead}`" if form.steps else ""
                return Proof(Rule.SUBSTITUTION, f"{face.spoken} exists", reason, _formulas(form), (has_root, fits))
    return None


def _equation(form: Form) -> str:
    return spoken.quoted(form.function.equals(0), f"the equation for `{form.lead}`")


def _formulas(form: Form) -> tuple[str, ...]:
    written = (spoken.written(t.Name(name).equals(above / below)) for name, above, below in form.steps)
    return tuple(text for text in written if text)


def _roots(context: Context, form: Form) -> Iterator[Root]:
    """The ways of showing that the form's equation has a root, the cheapest first."""
    lead, a = t.Name(form.lead), form.polynomial
    if form.degree == 0:
        yield from _transcendental_roots(context, form)
        return
    if form.degree == 1:
        yield Root("the formula for a linear equation", a[0].differs(0), t.TRUE)
        return
    yield Root("the signs of its coefficients", descartes.at_least(a, 1), lead > 0)
    ends = _ends(context, form)
    for low, high in permutations(ends, 2):
        yield Root(_IVT, (low < high) & (horner(a, low) * horner(a, high) < 0), (lead > low) & (lead < high))
    for low in ends:
        yield Root(_IVT, horner(a, low) * a[0] < 0, lead > low)
    if form.degree == 2:
        real = a[0].differs(0) & (a[1] ** 2 >= 4 * a[0] * a[2])
        slope = a[0] * (2 * a[0] * lead + a[1])
        yield Root("the quadratic formula", real, slope >= 0)
        yield Root("the quadratic formula", real, slope <= 0)


def _transcendental_roots(context: Context, form: Form) -> Iterator[Root]:
    """A change of sign between zero, infinity and the points where another coordinate vanishes."""
    lead, function = t.Name(form.lead), form.function
    if not shown_defined(context.declaring({form.lead: "positive"}), function):
        return
    near_zero = _sign_near(context, form, "0")
    far = _sign_near(context, form, "∞")
    if near_zero and far:
        yield Root(_IVT, near_zero * far < 0, lead > 0)
    for end in _ends(context, form)[1:]:
        there = t.substitute(function, {form.lead: end})
        if near_zero:
            yield Root(_IVT, (end > 0) & (near_zero * there < 0), (lead > 0) & (lead < end))
        if far:
            yield Root(_IVT, (end > 0) & (far * there < 0), lead > end)


def _sign_near(context: Context, form: Form, end: End) -> t.Term | None:
    """A term in the parameters. Wherever it is not zero, the form's function has its sign near that end."""
    for order in range(_HIGHEST_ORDER + 1):
        scale = t.Name(form.lead) ** order
        scaled = form.function / scale if end == "0" else form.function * scale
        limit = signed_limit(scaled if order else form.function, form.lead, end, context)
        if limit is None or t.constant(limit) != 0:
            return limit
    return None


def _always(context: Context, goal: t.Relation) -> Proof | None:
    """Most goals that are tried are false, which a few points show at once."""
    if not all(holds_at(goal, point) for point in sample(context, 12)):
        return None
    return implied(context, goal, True)


def _admissible(context: Context, face: Face, form: Form, where: t.Relation) -> Proof | None:
    """Each real root that meets `where` gives an equilibrium."""
    context = context.declaring({form.lead: "real"}).assuming(form.function.equals(0) & where)
    positive = implied(context, t.Name(form.lead) > 0, True)
    if positive is None:
        return None
    context = context.declaring({form.lead: "positive"})
    proofs = [positive]
    for name, above, below in form.steps:
        goal: t.Relation = above * below > 0
        if face.signs[name] != "positive":
            goal = below.differs(0) & (above * below >= 0)
        # Knowing the earlier coordinates by their signs alone is far cheaper than writing them out.
        by_signs = _with_signs(context, face, form, name)
        proof = implied(by_signs, goal) or _positive_by_factors(by_signs, above * below)
        proof = proof or implied(context, t.substitute(goal, form.values), True)
        if proof is None:
            return None
        proofs.append(proof)
    exists = implied(context, t.substitute(lower(face.exists), form.values), True)
    if exists is None:
        return None
    statement = "each such root gives an equilibrium with positive coordinates"
    return Proof(Rule.CASES, statement, "coordinate by coordinate", premises=(*proofs, exists))


def _positive_by_factors(context: Context, product: t.Term) -> Proof | None:
    """For a product that is too long to multiply out."""
    sign, rest = (-1, product.operand) if isinstance(product, t.Neg) else (1, product)
    proofs = []
    for factor in rest.factors if isinstance(rest, t.Product) else ():
        proof = implied(context, factor > 0)
        if proof is None:
            sign, proof = -sign, implied(context, factor < 0)
        if proof is None:
            return None
        proofs.append(proof)
    if sign < 0 or not proofs:
        return None
    return Proof(Rule.SIGNS, spoken.quoted(product > 0), "factor by factor", premises=tuple(dict.fromkeys(proofs)))


def _with_signs(context: Context, face: Face, form: Form, name: str) -> Context:
    """The context with the unknowns that come before `name`, of which only the signs are known."""
    names = [each for each, _, _ in form.steps]
    return context.declaring({earlier: face.signs[earlier] for earlier in names[: names.index(name)]})


def _ends(context: Context, form: Form) -> list[t.Term]:
    """Zero, and the values of the leading unknown at which another coordinate changes sign."""
    ends: list[t.Term] = [t.ZERO]
    field = Field(dict(context.signs) | {form.lead: "positive"}, is_transcendental(*form.values.values()))
    with suppress(TooLarge, NowhereDefined):
        for value in map(field, form.values.values()):
            for factor in (*factors(value.top), *factors(value.bottom)):
                parts = coefficients(factor, field.index[form.lead])
                if len(parts) == 2 and not parts[0].is_zero():
                    ends.append(field.factored(field.whole(-parts[0]) / field.whole(parts[1])))
    ends = [end for end in dict.fromkeys(ends) if form.lead not in t.names(end)]
    return [end for end in ends if all(holds_at(end >= 0, point) for point in sample(context))][:_MOST_ENDS]


def at_most(context: Context, face: Face, most: int) -> Bound | None:
    """A bound, not above `most`, on the number of such equilibria in a context on the parameters."""
    if not face.unknowns:
        return Bound(1, Proof(Rule.HYPOTHESIS, f"{face.spoken} is one point", "as all its coordinates are given"))
    inside = face.within(context)  # where there is no equilibrium there is nothing to count
    for forms in forms_in(context, face):
        if any(form.degree > 1 and is_long(t.total(form.polynomial)) for form in forms):
            continue
        covered = implied(inside, t.some(form.holds for form in forms), True)
        if covered is None:
            continue
        bounds = [bound for form in forms if (bound := _most_roots(context, face, form, most))]
        total = sum(bound.count for bound in bounds)
        if len(bounds) == len(forms) and total <= most:
            statement = f"there can be no more than {total} of the kind of {face.spoken}"
            reason = f"since `{forms[0].lead}` gives the other coordinates" if forms and forms[0].steps else ""
            premises = (covered, *(bound.proof for bound in bounds))
            return Bound(total, Proof(Rule.SUBSTITUTION, statement, reason, premises=premises))
    return None


def _most_roots(context: Context, face: Face, form: Form, most: int) -> Bound | None:
    inside, is_positive = face.within(context), face.signs[form.lead] == "positive"
    if is_positive and form.degree and (proof := descartes.at_most(inside, form.polynomial, 1, _equation(form))):
        return Bound(1, proof)
    if form.degree != 1 and (proof := _crosses_once(context, face, form)):
        return Bound(1, proof)
    if not form.degree:
        return None
    if not is_positive:
        nonzero = implied(inside, t.some(c.differs(0) for c in form.polynomial), True)
        statement = f"{_equation(form)} has no more roots than its degree, {form.degree}"
        return Bound(form.degree, by_theorem("the factor theorem", statement, nonzero)) if nonzero else None
    for count in range(2, min(most, form.degree) + 1):
        if proof := descartes.at_most(inside, form.polynomial, count, _equation(form)):
            return Bound(count, proof)
    return None


def _crosses_once(context: Context, face: Face, form: Form) -> Proof | None:
    """A smooth function on an interval that falls at each of its zeros has only one, and so has one that rises."""
    line = context.declaring({form.lead: "positive" if face.signs[form.lead] == "positive" else "real"})
    slope = lower(form.function.diff(form.lead))
    smooth = shown_defined(line, form.function, slope)
    if smooth is None:
        return None
    for goal in (slope < 0, slope > 0):
        if proof := implied(line, goal) or implied(line.assuming(form.function.equals(0)), goal):
            statement = f"{_equation(form)} has at most one root"
            return by_theorem("the sign of its slope at each root", statement, smooth, proof)
    return None
