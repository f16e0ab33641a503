"""Bounds from a quadratic form W, or in the orthant a linear one, whose derivative is negative far from the origin.

Solutions then enter a sublevel set of W (Lorenz, J. Atmos. Sci. 20, 1963).
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from verifier.algebra.lowering import is_transcendental
from verifier.algebra.matrices import determinant, principal
from verifier.algebra.polynomials import TooLarge, by_monomials
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.kernel.spoken import quoted
from verifier.model.rational_functions import addends, plain
from verifier.prover.proving import all_implied, shown_defined
from verifier.theory.asymptotic.comparison import positive_weights
from verifier.theory.asymptotic.weighted_sums import are_bounded
from verifier.theory.dynamics import Dynamics
from verifier.theory.linear_equations import Elimination, Exponents, by_state_monomials


def trapping_function(dynamics: Dynamics) -> t.Term | None:
    """A guess Σ wᵢ (xᵢ − cᵢ)², whose derivative has only even powers beyond the first degree."""
    if is_transcendental(*dynamics.rates):
        return None
    algebra = dynamics.algebra
    shifts = {x: f"shift of {x}" for x in dynamics.variables}  # each is wᵢcᵢ
    with suppress(TooLarge, NowhereDefined):
        shares = {}
        for x, shift in shifts.items():
            shares[x] = algebra(t.Name(x) * dynamics.rate(x))
            shares[shift] = algebra(-dynamics.rate(x))
        system = Elimination((*shifts, *shifts.values()), algebra.field.number(1))
        for monomial, equation in by_state_monomials(shares, [algebra.index(x) for x in shifts]).items():
            if sum(monomial) > 1 and not _is_even(monomial):
                system = system.adding(equation)
        values = system.solution(x for x in system.free if x in shifts)
        squares = []
        for x, shift in shifts.items():
            if x not in values:
                return None
            centre = algebra.write(values[shift] / values[x]) if shift in values else t.ZERO
            squares.append(algebra.write(values[x]) * t.total([t.Name(x), *addends(-centre)]) ** 2)
        return t.total(squares)
    return None


def balanced_sum(dynamics: Dynamics) -> t.Term | None:
    """In the orthant, a guess Σ wᵢ xᵢ in whose derivative two species' shares of a product cancel, or are equal."""
    algebra = dynamics.algebra
    with suppress(TooLarge, NowhereDefined):
        rates = {x: algebra(dynamics.rate(x)) for x in dynamics.variables}
        system = Elimination(dynamics.variables, algebra.field.number(1))
        for monomial, equation in by_state_monomials(rates, [algebra.index(x) for x in rates]).items():
            if sum(monomial) == len(equation) == 2 and len(system.free) > 1:
                (x, first), (y, second) = equation.items()
                if algebra.is_positive(first.top * second.top):
                    second = -second
                system = system.adding({x: first, y: second})
        return t.total(algebra.write(weight) * t.Name(x) for x, weight in system.solution().items())
    return None


def trapped(dynamics: Dynamics, hints: Sequence[t.Term] = ()) -> Proof | None:
    """A proof that all variables are bounded, eventually by a bound that does not depend on the start."""
    guesses = [balanced_sum(dynamics)]
    if not dynamics.orthant:
        guesses = [trapping_function(dynamics), t.total(t.Name(x) ** 2 for x in dynamics.variables)]
    name = dynamics.fresh("W", "U")
    for function in dict.fromkeys(filter(None, [*hints, *guesses])):
        if dynamics.among(function) != dynamics.variables or not dynamics.knows(function):
            continue
        rate = dynamics.along(function)
        if not shown_defined(dynamics.closure, function, rate):
            continue
        growing: Proof | None
        if dynamics.orthant and positive_weights(dynamics, function):
            growing = Proof(Rule.SIGNS, f"`{name}` grows without bound in the orthant", "as its weights are positive")
        elif (growing := _tends_to_infinity(dynamics, function, f"`{name}`")) is None:
            continue
        if falling := _tends_to_infinity(dynamics, -rate, "minus its rate"):
            statement = (
                f"{are_bounded(dynamics.variables)}, as the rate of `{name}` is {quoted(dynamics.simplified(rate))}"
            )
            formulas = (f"{name} = {show(function)}",)
            return by_theorem("Lyapunov's theorem on bounded solutions", statement, growing, falling, formulas=formulas)
    return None


def polynomial_terms(dynamics: Dynamics, term: t.Term) -> dict[Exponents, t.Term] | None:
    """The coefficient of each monomial of the state, if the term is a polynomial in it."""
    term = plain(term)
    algebra = dynamics.algebra
    with suppress(TooLarge, NowhereDefined):
        value = algebra(term)
        if algebra.names(value.bottom).union(algebra.hidden(value.top)).isdisjoint(dynamics.variables):
            parts = by_monomials(value.top, [algebra.index(x) for x in dynamics.variables])
            return {monomial: algebra.write(Ratio.of(top, value.bottom)) for monomial, top in parts.items()}
    return None


def _is_even(monomial: Exponents) -> bool:
    return all(power % 2 == 0 for power in monomial)


def _tends_to_infinity(dynamics: Dynamics, polynomial: t.Term, spoken: str) -> Proof | None:
    terms = polynomial_terms(dynamics, polynomial)
    if not terms:
        return None
    size = len(dynamics.variables)
    goals = _dominant_powers(terms, size)
    reason = "as the highest power of each variable is even, and these outweigh the other terms"
    if max(map(sum, terms)) == 2:
        goals = [dynamics.simplified(minor) > 0 for minor in sylvester_minors(terms, size)]
        reason = "by Sylvester's criterion for its quadratic part"
    if goals is None:
        return None
    signs = all_implied(dynamics.context, goals, "", True)
    if signs is None:
        return None
    return Proof(Rule.SIGNS, f"{spoken} grows without bound far from the origin", reason, premises=signs.premises)


def sylvester_minors(terms: dict[Exponents, t.Term], size: int) -> list[t.Term]:
    """They are all positive exactly when the quadratic part is positive definite."""
    rows = []
    for i in range(size):
        row = []
        for j in range(size):
            coefficient = terms.get(tuple((k == i) + (k == j) for k in range(size)), t.ZERO)
            row.append(coefficient if i == j else coefficient / 2)
        rows.append(tuple(row))
    return [determinant(principal(tuple(rows), range(k + 1))) for k in range(size)]


def _dominant_powers(terms: dict[Exponents, t.Term], size: int) -> list[t.Compare] | None:
    """The signs under which the highest pure powers outweigh all else, by Young's inequality."""
    degrees = []
    for i in range(size):
        degrees.append(max((m[i] for m in terms if m[i] == sum(m)), default=0))
    if 0 in degrees:
        return None
    goals = []
    for monomial, coefficient in terms.items():
        if sum(Fraction(power, degree) for power, degree in zip(monomial, degrees, strict=True)) < 1:
            continue
        if not _is_even(monomial):
            return None
        is_pure = max(monomial) == sum(monomial)
        goals.append(coefficient > 0 if is_pure else coefficient >= 0)
    return goals
