"""Bounds in the orthant from a weighted sum W of some variables, by comparison with W' = M − εW.

Over a common denominator W' ≤ M − εW holds, for a large M and small weights and ε, if each monomial with a positive
coefficient lies between two with negative ones, by the inequality of weighted means. The weights are powers of a
small δ: a variable that feeds on another gets a higher power. Variables already bounded help to bound more.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import TypeAlias

from verifier.algebra.lowering import NONNEGATIVE
from verifier.algebra.polynomials import Poly, TooLarge, by_monomials, used
from verifier.algebra.ratios import NowhereDefined, common_denominator
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.paper.wording import named
from verifier.prover.proving import implied
from verifier.theory.dynamics import Dynamics
from verifier.theory.linear_equations import Exponents

Powers: TypeAlias = Mapping[str, int]  # of δ, in the weight of each variable of the sum
Orders: TypeAlias = dict[Exponents, int]  # the lowest power of δ in each monomial's coefficient

# ε and 1/M are powers of δ too. ε is below any weight, and M is large enough to outweigh ε in any mean.
_ORDER_OF_EPSILON = 10**4
_ORDER_OF_M = -(10**8)


@dataclass(frozen=True)
class BoundedSum:
    variables: tuple[str, ...]
    proof: Proof


def bounded_sum(
    dynamics: Dynamics, weights: Mapping[str, t.Term], known: Collection[str], *, decaying: bool
) -> BoundedSum | None:
    """The largest part of the sum that is found bounded. Unless it is `decaying`, it only never increases."""
    members = list(weights)
    with suppress(TooLarge, NowhereDefined):
        while members:
            rate = _Rate(dynamics, {x: weights[x] for x in members}, known, decaying)
            if not rate.has_positive_denominator():
                return None
            powers, obstacles = rate.balanced()
            if not obstacles:
                return BoundedSum(tuple(members), rate.proof(powers))
            members = [x for x in members if x not in obstacles]
    return None


class _Rate:
    """W' over a common denominator, with each member's share grouped by the monomials of the state."""

    def __init__(self, dynamics: Dynamics, weights: Mapping[str, t.Term], known: Collection[str], decaying: bool):
        self.dynamics, self.weights, self.known, self.decaying = dynamics, weights, known, decaying
        shares = [weight * dynamics.rate(x) for x, weight in weights.items()]
        self.field = field = dynamics.field_for(*shares)
        tops, bottom = common_denominator([field(share) for share in shares])
        if dynamics.orientation(field, bottom) < 0:
            tops, bottom = [-top for top in tops], -bottom
        state = [field.index[x] for x in dynamics.variables]
        self.functions = []  # the values of exp, powers and so on that depend on the state, as further variables
        for index in sorted({i for poly in (*tops, bottom) for i in used(poly) if i >= len(field.names)}):
            if dynamics.among(field.term(field.ring.gen(index))):
                self.functions.append(index)
        self.tops = {x: by_monomials(top, state + self.functions) for x, top in zip(weights, tops, strict=True)}
        self.bottom = by_monomials(bottom, state + self.functions)
        self.is_bounded = [x in known for x in dynamics.variables] + [False] * len(self.functions)

    def _sign(self, poly: Poly, operator: t.Operator) -> Proof | None:
        return implied(self.dynamics.context, t.Compare(self.field.term(poly), operator, t.ZERO))

    def has_positive_denominator(self) -> bool:
        if not all(self.field.kinds[index] <= NONNEGATIVE for index in self.functions):
            return False
        parts = self.bottom.values()
        return all(self._sign(part, ">=") for part in parts) and any(self._sign(part, ">") for part in parts)

    def balanced(self) -> tuple[Powers, list[str]]:
        """Powers of δ, and the members that stand in the way of a bound with them."""
        powers = dict.fromkeys(self.weights, 0)
        while True:
            negative, doubtful, _ = self._orders(powers)
            gaining = self._gaining(powers, negative, doubtful)
            if not gaining:
                return powers, self._not_decaying(negative)
            if max(powers.values()) > len(powers):
                return powers, gaining
            for x in gaining:
                powers[x] += 1

    def _orders(self, powers: Powers) -> tuple[Orders, Orders, list[Proof]]:
        """The monomials whose coefficients are negative for small δ, those whose may be positive, and the proofs."""
        negative, doubtful, proofs = {}, {}, []
        for monomial in dict.fromkeys(m for top in self.tops.values() for m in top):
            for order in sorted(set(powers.values())):
                parts = [top[monomial] for x, top in self.tops.items() if powers[x] == order and monomial in top]
                if not parts:
                    continue
                coefficient = sum(parts[1:], parts[0])
                if proof := self._sign(coefficient, "<"):
                    negative[monomial] = order
                    proofs.append(proof)
                    break
                if (proof := self._sign(coefficient, "<=")) is None:
                    doubtful[monomial] = order
                    break
                if not coefficient.is_zero():
                    proofs.append(proof)
        if self.decaying:
            for monomial, coefficient in self.bottom.items():
                if self._sign(coefficient, ">"):
                    negative[monomial] = _ORDER_OF_M
        return negative, doubtful, proofs

    def _gaining(self, powers: Powers, negative: Orders, doubtful: Orders) -> list[str]:
        """The members that gain by the first monomial that nothing outweighs."""
        for monomial, order in doubtful.items():
            if not self._is_outweighed(monomial, order, negative):
                holders = [x for x, top in self.tops.items() if powers[x] == order and monomial in top]
                return [x for x in holders if not self._sign(self.tops[x][monomial], "<=")] or holders
        return []

    def _not_decaying(self, negative: Orders) -> list[str]:
        """The members x for which εx is not outweighed."""
        found = []
        for x in self.weights if self.decaying else ():
            position = self.dynamics.variables.index(x)
            for monomial in self.bottom:
                times_x = (*monomial[:position], monomial[position] + 1, *monomial[position + 1 :])
                if x not in found and not self._is_outweighed(times_x, _ORDER_OF_EPSILON, negative):
                    found.append(x)
        return found

    def _is_outweighed(self, monomial: Exponents, order: int, negative: Orders) -> bool:
        for first, second in combinations_with_replacement(negative, 2):
            for share in self._shares(first, second, monomial):
                if share * negative[first] + (1 - share) * negative[second] < order:
                    return True
        return False

    def _shares(self, first: Exponents, second: Exponents, monomial: Exponents) -> tuple[Fraction, ...]:
        """The least and greatest s for which firstˢ·second¹⁻ˢ is the monomial, but for powers of bounded variables."""
        low, high = Fraction(0), Fraction(1)
        for a, b, wanted, is_bounded in zip(first, second, monomial, self.is_bounded, strict=True):
            if a == b:
                if b > wanted or (b < wanted and not is_bounded):
                    return ()
                continue
            share = Fraction(wanted - b, a - b)
            if a < b or not is_bounded:
                low = max(low, share)
            if a > b or not is_bounded:
                high = min(high, share)
        return (low, high) if low <= high else ()

    def proof(self, powers: Powers) -> Proof:
        dynamics = self.dynamics
        name, small = dynamics.fresh("W", "U"), dynamics.fresh("delta", "kappa", "theta")
        function = t.total(self._weight(x, small, powers) * t.Name(x) for x in self.weights)
        rate = t.total(self._weight(x, small, powers) * dynamics.rate(x) for x in self.weights)
        if not any(powers.values()):
            rate = dynamics.simplified(rate)
        statement = f"the rate of `{name}`, which is {quoted(rate, 'the weighted sum of the rates')}, "
        if self.decaying:
            statement += f"is at most a constant less a positive multiple of `{name}`"
        else:
            statement += "is never positive"
        if any(powers.values()):
            statement += f" if `{small}` is small enough"
        _, doubtful, signs = self._orders(powers)
        reason = "by the signs of its coefficients"
        if doubtful or self.decaying:
            reason += ", as the negative terms and the constant outweigh the rest"
            if helpers := [x for x in dynamics.among(rate) if x in self.known]:
                reason += f", given the bound on {named(helpers)}"
        decay = Proof(Rule.SIGNS, statement, reason, premises=tuple(dict.fromkeys(signs)))
        formulas = (f"{name} = {show(function)}",)
        return by_theorem("the comparison theorem", are_bounded(list(self.weights)), decay, formulas=formulas)

    def _weight(self, x: str, small: str, powers: Powers) -> t.Term:
        if powers[x] == 0:
            return self.weights[x]
        return t.Name(small) ** powers[x] * self.weights[x]


def are_bounded(variables: Collection[str]) -> str:
    """The statement, as a clause."""
    verb = "is" if len(variables) == 1 else "are"
    return f"{named(variables)} {verb} bounded"
