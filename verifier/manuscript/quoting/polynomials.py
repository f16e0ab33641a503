"""The coefficients of a printed characteristic polynomial, which a claims file lists one by one."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from verifier.formula import terms as t

_VARIABLES = ("lambda", "Lambda", "xi", "eta", "chi", "zeta", "psi", "tau", "nu", "rho", "sigma", "mu", "s", "z", "X")


class Coefficient(NamedTuple):
    """The `number`-th after the leading one. It multiplies `power` in the `summands` of the sum `polynomial`."""

    number: int
    value: t.Term
    polynomial: t.Sum
    summands: tuple[t.Term, ...]
    power: t.Term


def coefficients(term: t.Node) -> Iterator[Coefficient]:
    """Of the term, or of each of its factors, if that starts with a bare power such as λ³."""
    for factor in term.factors if isinstance(term, t.Product) else (term,):
        if isinstance(factor, t.Sum):
            yield from _of_sum(factor)


def _of_sum(polynomial: t.Sum) -> Iterator[Coefficient]:
    leading = polynomial.terms[0]
    sign = -1 if isinstance(leading, t.Neg) else 1
    if isinstance(leading, t.Neg):
        leading = leading.operand
    if not isinstance(leading, t.Power) or not isinstance(variable := leading.base, t.Name):
        return
    degree, _ = _split(leading, variable)
    if not variable.name.startswith(_VARIABLES) or degree < 2:
        return
    by_power: dict[int, list[t.Term]] = {}
    for summand in polynomial.terms[1:]:
        by_power.setdefault(_split(summand, variable)[0], []).append(summand)
    for power, summands in by_power.items():
        value = t.total(_split(each, variable)[1] for each in summands) * sign
        if variable.name not in t.names(value):
            multiplied = t.term(sign) * variable**power if power else t.term(sign)
            yield Coefficient(degree - power, value, polynomial, tuple(summands), multiplied)


def _split(summand: t.Term, variable: t.Name) -> tuple[int, t.Term]:
    """The power of the variable in a product, and the rest of it."""
    if isinstance(summand, t.Neg):
        power, rest = _split(summand.operand, variable)
        return power, -rest
    power, others = 0, []
    for factor in summand.factors if isinstance(summand, t.Product) else (summand,):
        exponent = t.constant(factor.exponent) if isinstance(factor, t.Power) and factor.base is variable else None
        if factor is variable:
            power += 1
        elif exponent is not None and exponent.denominator == 1:
            power += int(exponent)
        else:
            others.append(factor)
    return power, t.product(others)
