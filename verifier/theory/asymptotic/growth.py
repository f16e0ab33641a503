"""Conditions on the parameters under which some solutions grow without bound, or blow up.

A function W of the state grows at least at the rate ε, or εW, if every coefficient of the difference is positive.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations

from verifier.algebra.lowering import is_transcendental
from verifier.algebra.polynomials import TooLarge, by_monomials
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.prover.proving import implied, shown_defined
from verifier.theory.asymptotic.invariance import stays_in_orthant
from verifier.theory.dynamics import Dynamics, put
from verifier.theory.linear_equations import by_state_monomials

_MOST_IN_PAIRS = 5  # variables, beyond which only single ones and the sum of all are tried


@dataclass(frozen=True)
class Growth:
    """Under `condition`, the rate of `function` is at least `least` wherever the state is in `where`."""

    function: t.Term
    least: t.Term
    where: t.Relation
    condition: t.Relation
    names: tuple[str, ...]  # the positive constants that are still to be chosen


def growths(dynamics: Dynamics, suspects: Sequence[str]) -> Iterator[Growth]:
    """Each would show that one of the suspects is unbounded."""
    rate, level = t.Name(dynamics.fresh("epsilon", "kappa")), t.Name(dynamics.fresh("M", "X"))
    for x in suspects:
        for sign in (1,) if dynamics.orthant else (1, -1):
            function = sign * t.Name(x)
            beyond = put(sign * dynamics.rate(x), {x: sign * (level + t.Name(x))})
            names = (rate.name, level.name)
            if condition := _coefficients_nonnegative(dynamics, beyond - rate, names, x):
                yield Growth(function, rate, function >= level, condition, names)
    for x in suspects:
        if dynamics.orthant and dynamics.stays_zero([x]):
            yield from _unchecked(dynamics, x, rate)
    groups = [tuple(suspects)]
    if len(suspects) <= _MOST_IN_PAIRS:
        groups = [*combinations(suspects, 2), *groups]
    for group in dict.fromkeys(groups):
        if dynamics.orthant and len(group) > 1:
            yield from _of_group(dynamics, group, rate)


def _unchecked(dynamics: Dynamics, x: str, rate: t.Name) -> Iterator[Growth]:
    """A prey whose predators fade: log x less a weighted sum of the others grows, and log x is above that."""
    others = [y for y in dynamics.among(dynamics.rate(x)) if y != x]
    weights = [t.Name(dynamics.fresh(f"p{y}")) for y in others]
    function = t.Call("log", (t.Name(x),)) - t.dot(weights, [t.Name(y) for y in others])
    names = (rate.name, *t.names(*weights))
    if others and (condition := _coefficients_nonnegative(dynamics, dynamics.along(function) - rate, names)):
        yield Growth(function, rate, t.TRUE, condition, names)


def _of_group(dynamics: Dynamics, group: Sequence[str], rate: t.Name) -> Iterator[Growth]:
    """A weighted sum of the variables, or of their logarithms."""
    unknown = [t.ONE, *(t.Name(dynamics.fresh(f"p{x}")) for x in group[1:])]
    names = (rate.name, *t.names(*unknown))
    total = t.dot(unknown, [t.Name(x) for x in group])
    options = [(total, t.term(rate), names), (total, rate * total, names)]
    if all(dynamics.stays_zero([x]) for x in group):
        logarithms = [t.Call("log", (t.Name(x),)) for x in group]
        options.append((t.dot(unknown, logarithms), rate, names))
        options += [(t.dot(weights, logarithms), rate, (rate.name,)) for weights in _cancelling(dynamics, group)]
    for function, least, constants in options:
        if condition := _coefficients_nonnegative(dynamics, dynamics.along(function) - least, constants):
            yield Growth(function, least, t.TRUE, condition, constants)


def _cancelling(dynamics: Dynamics, group: Sequence[str]) -> Iterator[list[t.Term]]:
    """For two species, the positive weights that cancel a term of their growth rates. A borderline case needs them."""
    algebra = dynamics.algebra
    with suppress(TooLarge, NowhereDefined):
        growth = {x: algebra(dynamics.rate(x) / t.Name(x)) for x in group}
        for equation in by_state_monomials(growth, [algebra.index(x) for x in dynamics.variables]).values():
            if len(equation) == len(group) == 2:
                weight = algebra.write(-equation[group[0]] / equation[group[1]])
                if not dynamics.among(weight) and implied(dynamics.context, weight > 0):
                    yield [t.ONE, weight]


def _coefficients_nonnegative(
    dynamics: Dynamics, term: t.Term, names: Sequence[str], positive: str = ""
) -> t.Relation | None:
    """A condition that makes the term non-negative in the interior. Outside the orthant one variable is `positive`."""
    if is_transcendental(term):
        return None
    extra: dict[str, Sign] = dict.fromkeys(names, "positive")
    field = dynamics.field_for(extra=extra)
    state = [field.index[x] for x in dynamics.variables]
    signed = [not dynamics.orthant and x != positive for x in dynamics.variables]
    with suppress(TooLarge, NowhereDefined):
        value = field(term)
        conditions: list[t.Relation] = []
        sign = dynamics.orientation(field, value.bottom)
        for poly in (sign * value.top, sign * value.bottom):
            for monomial, coefficient in by_monomials(poly, state).items():
                is_odd = any(
                    power % 2 and may_be_negative for power, may_be_negative in zip(monomial, signed, strict=True)
                )
                conditions.append(t.Compare(field.term(coefficient), "=" if is_odd else ">=", t.ZERO))
        return t.every(conditions)
    return None


def grows(dynamics: Dynamics, function: t.Term, least: t.Term, where: t.Relation) -> bool:
    """Whether the growth is proved, and nothing else can end a solution first. It is meant for given numbers."""
    if dynamics.orthant and not stays_in_orthant(dynamics):
        return False
    inside = dynamics.states(dynamics.variables).assuming(where)
    return bool(shown_defined(inside, *dynamics.rates) and implied(inside, dynamics.along(function) > least, True))
