"""Weighted totals that obey a linear equation W' = a − kW of their own, and so are constant on a limit set.

The model there is its limiting system (Thieme, J. Math. Biol. 30, 1992).
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.spoken import quoted
from verifier.model.rational_functions import cleaned, plain, summands
from verifier.model.vector_field import vanishes
from verifier.prover.proving import all_implied, implied
from verifier.theory.asymptotic.invariance import Wall, walls_of
from verifier.theory.asymptotic.limit_set import LimitSet
from verifier.theory.dynamics import Dynamics, put
from verifier.theory.linear_equations import Elimination, by_state_monomials


def with_totals(limit: LimitSet) -> LimitSet:
    """Each such total has its value, which also takes the total's place in the equations."""
    for total, decay in list(_linear_totals(limit.limiting)):
        dynamics = limit.limiting
        rate = dynamics.along(total)
        inflow = dynamics.simplified(rate + decay * total)
        goals = [decay > 0, rate.equals(inflow - decay * total)]
        if dynamics.among(inflow) or (linear := all_implied(limit.space, goals, "")) is None:
            continue
        value = dynamics.simplified(inflow / decay)
        statement = f"{quoted(total)} tends to {quoted(value)}"
        proof = Proof(Rule.THEOREM, statement, "since it obeys a linear equation", premises=linear.premises)
        limit = limit.knowing(total.equals(value)).after(proof)
    for wall in fixed_totals(limit):
        rates = tuple(_with_value(limit.limiting, rate, wall) for rate in limit.limiting.rates)
        limit = replace(limit, limiting=replace(limit.limiting, rates=rates))
    return limit


def fixed_totals(limit: LimitSet) -> list[Wall]:
    """The linear equations between two or more variables that hold on the limit set."""
    dynamics = limit.limiting
    found = []
    for wall in walls_of(dynamics, t.every([*dynamics.constraints, *limit.facts])):
        if wall.is_equation and wall.is_flat(dynamics) and len(dynamics.among(wall.excess)) > 1:
            found.append(wall)
    return found


def eliminated(limit: LimitSet, position: int) -> LimitSet:
    """With each fixed total solved for its first member (0), or its last (−1)."""
    for wall in fixed_totals(limit):
        excess = limit.reduced(wall.excess)
        if not (members := limit.limiting.among(limit.limiting.simplified(excess))):
            continue
        x = members[position]
        weight = plain(excess.diff(x))
        if implied(limit.limiting.context, weight.differs(0)):
            value = limit.limiting.simplified(-put(excess, {x: t.ZERO}) / weight)
            statement = f"on the limit set {quoted(t.Name(x).equals(value))}"
            step = Proof(Rule.SUBSTITUTION, statement, "which leaves a limiting system in the other variables")
            limit = limit.with_values({x: value}).after(step)
    return limit


def _with_value(dynamics: Dynamics, rate: t.Term, total: Wall) -> t.Term:
    """The rate, with a constant in place of each sum in it that differs from the total by a constant."""

    def rule(node: t.Node) -> t.Node | None:
        if isinstance(node, t.Sum) and dynamics.among(node) == dynamics.among(total.excess):
            for rest in (node - total.excess, node + total.excess):
                if not dynamics.among(constant := dynamics.simplified(rest)):
                    return constant
        return None

    return cleaned(t.rewrite(rate, rule))


def _linear_totals(dynamics: Dynamics) -> Iterator[tuple[t.Term, t.Term]]:
    """Guesses at W and k. The derivatives of W' + kW in the state must vanish, which is linear in the weights."""
    algebra = dynamics.algebra
    for decay in _decay_rates(dynamics):
        with suppress(TooLarge, NowhereDefined):
            shares = {x: algebra(dynamics.rate(x) + decay * t.Name(x)) for x in dynamics.variables}
            state = [i for i, atom in enumerate(algebra.atoms) if dynamics.among(atom)]
            shares["the inflow"] = algebra.field.number(-1)
            system = Elimination(tuple(shares), algebra.field.number(1))
            system = system.adding(*by_state_monomials(shares, state).values())
            for free in system.free:
                weights = {x: w for x, w in system.solution([free]).items() if x in dynamics.variables}
                if len(weights) > 1:
                    yield t.total(algebra.write(weight) * t.Name(x) for x, weight in weights.items()), decay


def _decay_rates(dynamics: Dynamics) -> list[t.Term]:
    """The rate at which each variable is lost: from its own equation, and from the sum of all."""
    found = []
    for x in dynamics.variables:
        losses = {}
        for y in dynamics.variables:
            linear = [part for part in summands(dynamics.rate(y), dynamics.variables) if dynamics.among(part) == (x,)]
            slopes = [plain(part.diff(x)) for part in linear]
            losses[y] = -t.total(slope for slope in slopes if not dynamics.among(slope))
        for loss in (t.total(losses.values()), losses[x]):
            if not vanishes(loss):
                found.append(dynamics.simplified(loss))
    return list(dict.fromkeys(found))
