"""A bound on the number of equilibria of several kinds together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule
from verifier.prover.proving import implied, is_impossible
from verifier.theory.equilibria import census, solvability
from verifier.theory.equilibria.faces import Face

_MOST_SPLITS = 3  # each doubles the work


def at_most(context: Context, kinds: Sequence[Face], most: int, statement: str) -> Proof | None:
    """A proof that there are no more than so many, in a context on the parameters."""
    return _at_fixed_numbers(context, kinds, most, statement) or _by_faces(
        context, kinds, most, statement, _MOST_SPLITS
    )


def _at_fixed_numbers(context: Context, kinds: Sequence[Face], most: int, statement: str) -> Proof | None:
    fixed = census.admissible_points(context)
    if not fixed.complete:
        return None
    for parameters in fixed.points:
        counts = [census.equilibria(kind, parameters) for kind in kinds]
        if not all(each.complete for each in counts) or sum(len(each.points) for each in counts) > most:
            return None
    return fixed.proof(statement)


def _by_faces(context: Context, kinds: Sequence[Face], most: int, statement: str, splits: int) -> Proof | None:
    premises, possible = [], []
    for kind in kinds:
        if never := is_impossible(kind.within(context)):
            premises.append(replace(never, statement=f"{kind.spoken} never exists"))
        else:
            possible.append(kind)
    bounds = [bound for kind in possible if (bound := solvability.at_most(context, kind, most))]
    if len(bounds) == len(possible) and sum(bound.count for bound in bounds) <= most:
        premises += [bound.proof for bound in bounds]
        return Proof(Rule.CASES, statement, "by counting on each face that can hold one", premises=tuple(premises))
    parameter = _moves_an_equilibrium(context, possible) if splits else None
    if parameter is None:
        return None
    cases = []
    for case, words in ((parameter.equals(0), "is zero"), (parameter > 0, "is positive")):
        narrower = context.assuming(case, role="stated")
        proof = _by_faces(narrower, kinds, most, f"{statement} if `{parameter.name}` {words}", splits - 1)
        if proof is None:
            return None
        cases.append(proof)
    return Proof(Rule.CASES, statement, "in each case", premises=tuple(cases))


def _moves_an_equilibrium(context: Context, kinds: Sequence[Face]) -> t.Name | None:
    """A parameter that must be zero for some face to hold an equilibrium, which is otherwise counted on another."""
    for parameter in (t.Name(name) for name, sign in context.signs if sign == "nonnegative"):
        is_open = not implied(context, parameter.equals(0))
        if is_open and any(implied(kind.within(context), parameter.equals(0)) for kind in kinds):
            return parameter
    return None
