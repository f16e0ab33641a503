"""A rate as a sum of fluxes: each is a coefficient times a product of powers of variables and of other factors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from verifier.algebra.lowering import whole
from verifier.formula import show
from verifier.formula import terms as t
from verifier.model.rational_functions import cleaned, summands
from verifier.theory.dynamics import Coordinates, Dynamics, put


@dataclass(frozen=True)
class Monomial:
    """A product of whole powers. A factor is a variable, or a formula in the state such as 1 + a·I."""

    powers: tuple[tuple[t.Term, int], ...] = ()

    def __mul__(self, other: Monomial) -> Monomial:
        powers = dict(self.powers)
        for factor, power in other.powers:
            powers[factor] = powers.get(factor, 0) + power
        kept = [(factor, power) for factor, power in powers.items() if power]
        return Monomial(tuple(sorted(kept, key=lambda pair: show(pair[0]))))

    def __pow__(self, exponent: int) -> Monomial:
        return Monomial(tuple((factor, power * exponent) for factor, power in self.powers if exponent))

    @staticmethod
    def of(variable: str) -> Monomial:
        return Monomial(((t.Name(variable), 1),))

    @property
    def bare(self) -> Monomial:
        """Its powers of variables alone: S·I for S·I/(1 + a·I)."""
        return Monomial(tuple((factor, power) for factor, power in self.powers if isinstance(factor, t.Name)))

    def absent(self, target: Coordinates) -> list[int]:
        """Its powers of the variables that are zero at the target."""
        return [power for factor, power in self.powers if _is_absent(factor, target)]

    def unit(self, target: Coordinates) -> t.Term:
        """Its value at the target, but for the variables that are zero there."""
        present = [(cleaned(put(f, target)), power) for f, power in self.powers if not _is_absent(f, target)]
        above = t.product(value**power for value, power in present if power > 0)
        return above / t.product(value**-power for value, power in present if power < 0)

    def sides(self, target: Coordinates) -> tuple[t.Term, t.Term]:
        """The numerator and denominator of its ratio to its `unit`."""
        above, below = [], []
        for factor, power in self.powers:
            there = t.ONE if _is_absent(factor, target) else cleaned(put(factor, target))
            above.append(factor**power if power > 0 else there**-power)
            below.append(there**power if power > 0 else factor**-power)
        return t.product(above), t.product(below)

    def ratio(self, target: Coordinates) -> t.Term:
        above, below = self.sides(target)
        return above / below


def _is_absent(factor: t.Term, target: Coordinates) -> bool:
    return isinstance(factor, t.Name) and t.constant(target[factor.name]) == 0


def fluxes(dynamics: Dynamics, rate: t.Term, target: Coordinates) -> Iterator[tuple[Monomial, t.Term]]:
    """Each term as a monomial, and the coefficient of that monomial's `ratio`: its size at the target."""
    for part in summands(rate, dynamics.variables):
        coefficient, monomial = _split(dynamics, part)
        yield monomial, coefficient * monomial.unit(target)


def _split(dynamics: Dynamics, term: t.Term) -> tuple[t.Term, Monomial]:
    if not dynamics.among(term):
        return term, Monomial()
    match term:
        case t.Neg(operand):
            coefficient, monomial = _split(dynamics, operand)
            return -coefficient, monomial
        case t.Product(factors):
            coefficient, monomial = t.ONE, Monomial()
            for factor in factors:
                own, powers = _split(dynamics, factor)
                coefficient, monomial = coefficient * own, monomial * powers
            return coefficient, monomial
        case t.Quotient(numerator, denominator):
            (top, above), (bottom, below) = _split(dynamics, numerator), _split(dynamics, denominator)
            return top / bottom, above * below**-1
        case t.Power(base, exponent) if (count := whole(exponent)) is not None:
            coefficient, monomial = _split(dynamics, base)
            return coefficient**count, monomial**count
    return t.ONE, Monomial(((term, 1),))
