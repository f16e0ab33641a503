"""Proves identities by normal forms alone, using as few of the hypotheses as will do.

Most printed identities hold for all values, or on the chart of the equilibrium's own equations. Inequalities
and long critical conditions are what make a context costly, and an identity seldom needs them.
"""

from __future__ import annotations

from contextlib import suppress

from verifier.algebra.conditions import Atom, Translation
from verifier.algebra.lowering import NONZERO, ZERO, lower
from verifier.algebra.polynomials import TooLarge
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.prover.cases import Declared, cells, is_long

_PLAINEST = 1  # the chart with the shortest values; their signs do not matter here


def is_identity(goal: t.Relation) -> bool:
    return all(isinstance(part, t.Compare) and part.operator == "=" for part in t.conjuncts(goal))


def is_identically_true(context: Context, goal: t.Relation) -> bool:
    """Whether the context's equations make both sides equal wherever they are defined. False says nothing."""
    return is_identity(goal) and all(_holds(context, part) for part in t.conjuncts(lower(goal)))


def _holds(context: Context, equation: t.Relation) -> bool:
    known = [part for part in t.conjuncts(lower(context.relation("stated", "granted"))) if is_identity(part)]
    short = [part for part in known if not is_long(part)]
    for chosen in dict.fromkeys(map(tuple, ([], short, known))):
        translation = Translation(context.signs)
        denial, *others = translation(t.And((~equation, *chosen))).atoms
        signs = translation.signs
        with suppress(TooLarge):
            if _vanishes(denial.term, [a for a in others if a.signs in (ZERO, NONZERO)], tuple(signs.items())):
                return True
    return False


def _vanishes(term: t.Term, atoms: list[Atom], signs: Declared) -> bool:
    for cell in cells([Atom(term, NONZERO), *atoms], signs, _PLAINEST):
        with suppress(ZeroDivisionError):  # it is defined nowhere on this cell
            if not cell.reduces_to_zero(cell.field(term).top):
                return False
    return True
