"""Proves identities by normal forms alone, using as few of the hypotheses as will do.

Most printed identities hold for all values, or on the chart of the equilibrium's own equations. Inequalities
and long critical conditions are what make a context costly, and an identity seldom needs them.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from verifier.algebra.conditions import Atom, Translation
from verifier.algebra.lowering import NONZERO, ZERO, lower
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.logic import is_equation
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule
from verifier.prover.argument import Wording
from verifier.prover.cases import cells, is_long
from verifier.prover.chart import Pivoting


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
    known = tuple(part for part in t.conjuncts(lower(context.relation("stated", "granted"))) if is_identity(part))
    short = tuple(part for part in known if not is_long(part))
    for chosen in dict.fromkeys([(), short, known]):
        with suppress(TooLarge):
            if proof := _from_equations(context, equation, chosen):
                return proof
    return None


def _from_equations(context: Context, equation: t.Relation, known: Sequence[t.Relation]) -> Proof | None:
    translation = Translation(context.signs)
    denial, *others = translation(t.And((~equation, *known))).atoms
    atoms = [Atom(denial.term, NONZERO), *(atom for atom in others if atom.signs in (ZERO, NONZERO))]
    found = cells(atoms, tuple(translation.signs.items()), Pivoting.PLAINEST)  # signs do not matter here
    defined_on = []
    for cell in found:
        with suppress(NowhereDefined):
            if not cell.reduces_to_zero(cell.field(denial.term).top):
                return None
            defined_on.append(cell)
    return Wording(translation).identity(spoken.asserted(equation), defined_on)
