"""The faces of the orthant that may hold an equilibrium, going by the signs of the terms of each rate.

A rate cannot vanish on a face if all of its terms that are left there have one sign, and one is surely not zero.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from verifier.algebra.field import Field
from verifier.algebra.lowering import POSITIVE, is_transcendental, lower
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.model.vector_field import System

_MOST_FACES = 256  # all those of eight variables; each costs a call of the prover


@dataclass(frozen=True)
class _Monomial:
    """A term of a rate's numerator. It is zero unless `needs` are all present."""

    needs: frozenset[str]
    sign: int  # 0 if it is not known
    is_sure: bool  # whether it is never zero when they are


def possible_supports(system: System, parameters: Mapping[str, Sign]) -> list[tuple[str, ...]]:
    """The sets of variables that may be present at an equilibrium, the small ones first."""
    rates = [_monomials(system, parameters, rate) for rate in system.equations({})]
    supports: list[tuple[str, ...]] = [()]
    for count, x in enumerate(system.variables, 1):
        extended = []
        for support in supports:
            for present in ((*support, x), support):
                absent = set(system.variables[:count]) - set(present)
                if not any(_cannot_vanish(rate, present, absent) for rate in rates):
                    extended.append(present)
        supports = extended
        if len(supports) > _MOST_FACES * (1 if count == len(system.variables) else 64):
            raise Unsupported("the model has too many faces to examine")
    return sorted(supports, key=len)


def _monomials(system: System, parameters: Mapping[str, Sign], rate: t.Term) -> list[_Monomial]:
    """Nothing, if the rate cannot be expanded."""
    rate = lower(rate)
    field = Field({**parameters, **dict.fromkeys(system.variables, "positive")}, is_transcendental(rate))
    try:
        numerator = field(rate).top
    except (TooLarge, NowhereDefined):
        return []
    found = []
    for exponents, coefficient in numerator.terms():
        indices = [i for i, power in enumerate(exponents) if power]
        needs = frozenset(x for x in system.variables if field.index[x] in indices)
        sign = 1 if coefficient > 0 else -1
        if any(-1 in field.kinds[i] for i in indices):
            sign = 0
        # A field takes x^q for positive, although it vanishes with x.
        is_sure = all(i < len(field.names) and field.kinds[i] == POSITIVE for i in indices)
        found.append(_Monomial(needs, sign, is_sure))
    return found


def _cannot_vanish(rate: list[_Monomial], present: Collection[str], absent: Collection[str]) -> bool:
    left = [each for each in rate if each.needs.isdisjoint(absent)]
    if {each.sign for each in left} not in ({1}, {-1}):
        return False
    return any(each.is_sure and each.needs.issubset(present) for each in left)
