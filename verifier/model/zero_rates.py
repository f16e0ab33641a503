"""Coordinates of an equilibrium that are zero just because a `nonnegative` parameter is, as when nobody is vaccinated.

Such a zero does not end the equilibrium's existence.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from itertools import combinations

from verifier.algebra.field import Field
from verifier.algebra.lowering import ANY, is_transcendental, lower
from verifier.algebra.polynomials import Poly, TooLarge, evident, used
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.formula.signs import Sign

_MOST_CAUSES = 3  # parameters that are zero together; the sets to try grow as this power of their number


def smallest_causes(parameters: Sequence[str], suffices: Callable[[tuple[str, ...]], bool]) -> t.Relation:
    """The parameters of some set that `suffices` are all zero."""
    found: list[tuple[str, ...]] = []
    for size in range(1, _MOST_CAUSES + 1):
        for chosen in combinations(parameters, size):
            if not any(set(smaller) <= set(chosen) for smaller in found) and suffices(chosen):
                found.append(chosen)
    return t.some(t.every(t.Name(name).equals(0) for name in chosen) for chosen in found)


def emptied(
    rates: Mapping[str, t.Term], parameters: Mapping[str, Sign], is_other_kind: Callable[[list[str]], bool]
) -> dict[str, t.Relation]:
    """The variables that some zero parameters cut off from their supply, each with the condition for that.

    `rates` are those of the variables that are present, with the others at zero. `is_other_kind` says whether
    losing some variables makes an equilibrium one of another kind, as losing the infection does.
    """
    optional = [name for name in t.names(*rates.values()) if parameters.get(name) == "nonnegative"]
    if not optional:
        return {}
    terms = {x: lower(rate) for x, rate in rates.items()}
    field = Field({**parameters, **dict.fromkeys(rates, "positive")}, is_transcendental(*terms.values()))
    try:
        numerators = {x: field(term).top for x, term in terms.items()}
    except (TooLarge, NowhereDefined):
        return {}

    def empties(x: str, zeros: Collection[str]) -> bool:
        lost = _cut_off(field, numerators, zeros)
        return x in lost and not is_other_kind(lost)

    causes = {x: smallest_causes(optional, partial(empties, x)) for x in rates}
    return {x: cause for x, cause in causes.items() if cause != t.FALSE}


def _cut_off(field: Field, numerators: Mapping[str, Poly], zeros: Collection[str]) -> list[str]:
    """The variables that can only drain away once these parameters are zero."""

    def at_zero(poly: Poly, names: Collection[str]) -> Poly:
        return poly.subs({field.index[name]: 0 for name in names})

    def drains(x: str, empty: Collection[str]) -> bool:
        rate = at_zero(numerators[x], [*zeros, *empty])
        return field.index[x] in used(rate) and at_zero(rate, [x]).is_zero() and evident(rate, field.kinds) != ANY

    empty: list[str] = []
    while more := [x for x in numerators if x not in empty and drains(x, empty)]:
        empty += more
    return empty
