"""The faces of the orthant that may hold an equilibrium, going by the signs of the terms of each rate."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from verifier.algebra.lowering import POSITIVE
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.model.rational_functions import Algebra
from verifier.model.vector_field import System

_MOST_STEPS = 20_000


@dataclass(frozen=True)
class _Term:
    """A term of a rate's numerator is not zero where `needs` are all present, provided that it is `sure`."""

    needs: frozenset[str]
    sign: int  # 0 if it is not known
    sure: bool


def _terms(system: System, algebra: Algebra, rate: t.Term) -> list[_Term]:
    found, kinds = [], algebra.field.kinds
    for exponents, coefficient in algebra(rate).top.terms():
        indices = [i for i, power in enumerate(exponents) if power]
        needs = frozenset(x for x in system.variables if algebra.index(x) in indices)
        opaque = [i for i in indices if not isinstance(algebra.atoms[i], t.Name)]
        signed = all(-1 not in kinds[i] for i in indices)
        sure = all(kinds[i] == POSITIVE for i in indices) and not opaque
        if any(set(t.names(algebra.atoms[i])) & set(system.variables) for i in opaque):
            signed = signed and all(isinstance(algebra.atoms[i], t.Power) for i in opaque)
        found.append(_Term(needs, (1 if coefficient > 0 else -1) * signed, sure))
    return found


def supports(system: System, algebra: Algebra) -> list[tuple[str, ...]]:
    """The sets of variables that may be present, the small ones first. No equilibrium lies on any other face."""
    variables, steps = system.variables, 0
    rates = [_terms(system, algebra, rate) for rate in system.field]

    def cannot_vanish(terms: list[_Term], present: set[str], absent: set[str]) -> bool:
        alive = [each for each in terms if not each.needs & absent]
        signs = {each.sign for each in alive}
        return signs in ({1}, {-1}) and any(each.sure and each.needs <= present for each in alive)

    def extend(present: tuple[str, ...], decided: int) -> Iterator[tuple[str, ...]]:
        nonlocal steps
        if (steps := steps + 1) > _MOST_STEPS:
            raise Unsupported("the model has too many faces to examine")
        absent = set(variables[:decided]) - set(present)
        if any(cannot_vanish(terms, set(present), absent) for terms in rates):
            return
        if decided == len(variables):
            yield present
        else:
            yield from extend((*present, variables[decided]), decided + 1)
            yield from extend(present, decided + 1)

    return sorted(extend((), 0), key=len)
