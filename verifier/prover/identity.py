"""Proves identities by normal forms alone, using as few of the hypotheses as will do.

Most printed identities hold for all values, or on the chart of the equilibrium's own equations. Inequalities
and long critical conditions are what make a context costly, and an identity seldom needs them.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from verifier.algebra.conditions import Atom, Translation
from verifier.algebra.factoring import factors
from verifier.algebra.field import MODEST, Field
from verifier.algebra.lowering import NONZERO, ZERO, domain, is_transcendental, lower
from verifier.algebra.polynomials import TooLarge, evident
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.logic import is_equation
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule
from verifier.prover.argument import Wording
from verifier.prover.cases import cells, is_long
from verifier.prover.chart import Cell, Pivoting
from verifier.prover.definedness import is_entry


def is_identity(goal: t.Relation) -> bool:
    return all(is_equation(part) for part in t.conjuncts(goal))


def is_identically_true(context: Context, goal: t.Relation) -> Proof | None:
    """A proof that the context's equations make both sides equal wherever they are defined."""
    if not is_identity(goal):
        return None
    proofs = []
    for equation in t.conjuncts(lower(goal)):
        if (proof := _from_few_equations(context, equation)) is None:
            return None
        proofs.append(proof)
    if len(proofs) == 1:
        return proofs[0]
    if not proofs:
        return Proof(Rule.CASES, "nothing is left to show", "since there is no condition")
    return Proof(Rule.CASES, spoken.asserted(goal), "equation by equation", premises=tuple(proofs))


def _from_few_equations(context: Context, equation: t.Relation) -> Proof | None:
    known = tuple(filter(is_equation, t.conjuncts(lower(context.relation("stated", "granted")))))
    short = tuple(part for part in known if not is_long(part))
    for chosen in dict.fromkeys([(), short]):
        with suppress(TooLarge):
            if proof := _from_equations(context, equation, chosen):
                return proof
    if short == known:
        return None
    for long in known:
        with suppress(TooLarge, NowhereDefined):
            if long not in short and (proof := _as_a_multiple(context, equation, short, long)):
                return proof
    with suppress(TooLarge):
        return _from_equations(context, equation, known)
    return None


def _chart(translation: Translation, equation: t.Relation, known: Sequence[t.Relation]) -> tuple[t.Term, list[Cell]]:
    """The difference of the equation's sides, and the cells of the known equations."""
    denial, *others = translation(t.And((~equation, *known))).atoms
    atoms = [Atom(denial.term, NONZERO), *(atom for atom in others if atom.signs in (ZERO, NONZERO))]
    return denial.term, cells(atoms, tuple(translation.signs.items()), Pivoting.PLAINEST)  # signs do not matter here


def _from_equations(context: Context, equation: t.Relation, known: Sequence[t.Relation]) -> Proof | None:
    translation = Translation(context.signs)
    difference, found = _chart(translation, equation, known)
    defined_on = []
    for cell in found:
        with suppress(NowhereDefined):
            if not cell.reduces_to_zero(cell.field(difference).top):
                return None
            defined_on.append(cell)
    return Wording(translation).identity(spoken.asserted(equation), defined_on)


def _as_a_multiple(
    context: Context, equation: t.Relation, short: Sequence[t.Relation], long: t.Compare
) -> Proof | None:
    """A long equation is not solved if, on the chart of the short ones, it divides the goal."""
    vanishing = _without_its_root(context, long)
    if vanishing is None or is_transcendental(equation, *short):
        return None
    translation = Translation(context.signs)
    difference, found = _chart(translation, equation, short)
    for cell in found:
        divisor = cell.field(vanishing, MODEST).top
        if divisor.is_zero():
            return None
        rest = divisor / divisor.gcd(cell.field(difference, MODEST).top)
        if any(0 in evident(factor, cell.field.kinds) and factor not in cell.nonzero for factor in factors(rest)):
            return None
    source = spoken.quoted(long, "the long equation among the hypotheses")
    if is_transcendental(long):
        source += ", squared to remove its root"
    reason = f"since, on using the other equations, the difference of the two sides is a multiple of that in {source}"
    return Proof(Rule.NORMAL_FORM, spoken.asserted(equation), reason)


def _without_its_root(context: Context, equation: t.Compare) -> t.Term | None:
    """A rational term that vanishes wherever the equation holds, if it has at most one square root.

    A + B√D = 0 gives A² − B²D = 0. That is worked out with the Jacobian's entries as variables, where it is short.
    """
    difference = equation.left - equation.right
    if not is_transcendental(difference):
        return difference
    names = {node: t.Name(f"_entry{i}") for i, node in enumerate(filter(is_entry, t.walk(difference)))}
    opaque = t.rewrite(difference, names.get)
    declared = dict(context.signs)
    field = Field({name: declared.get(name, "real") for name in t.names(opaque)}, transcendental=True)
    value = field(opaque, MODEST)
    if [kernel.function for kernel in field.kernels] != ["sqrt"] or is_transcendental(*names):
        return None
    index, radicand = len(field.names), field.kernels[0].argument
    squared = value.top.resultant(field.ring.gen(index) ** 2 * radicand.bottom - radicand.top, index)
    denominators = [field(each.left, MODEST).top for each in domain(opaque) if each.operator == "!="]
    nonzero = [factor for poly in denominators for factor in factors(poly)]
    if squared.is_zero():
        return None
    kept = [factor for factor in factors(squared) if factor not in nonzero]
    entries = {name.name: entry for entry, name in names.items() if isinstance(entry, t.Term)}
    return t.substitute(t.product(map(field.nested, kept)), entries)
