"""Weighted sums of the variables that every solution keeps, whether or not the paper says so.

The weights are the minimal semiflows of the terms of the rates, by Farkas's algorithm.
"""

from __future__ import annotations

from dataclasses import replace
from math import gcd

from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined, common_denominator
from verifier.formula import show
from verifier.formula import terms as t
from verifier.model.vector_field import System
from verifier.paper import Paper
from verifier.paper.model import Written

Weights = tuple[int, ...]

_MOST_WEIGHTINGS = 200  # the algorithm is exponential at worst, while a model has a handful of totals


def conserved_totals(system: System) -> list[t.Term]:
    """Sums with positive whole weights whose rate vanishes identically. None has all the variables of another."""
    rates = [lower(rate) for rate in system.field]
    field = Field(dict.fromkeys(t.names(*rates), "real"), is_transcendental(*rates))
    try:
        numerators, _ = common_denominator([field(rate) for rate in rates])
    except (TooLarge, NowhereDefined):
        return []
    size = len(rates)
    amounts: dict[tuple[int, ...], list[int]] = {}  # how much of each monomial each rate holds
    for i, numerator in enumerate(numerators):
        for monomial, coefficient in numerator.terms():
            amounts.setdefault(tuple(monomial), [0] * size)[i] = int(coefficient)
    weightings = [tuple(int(i == j) for j in range(size)) for i in range(size)]
    for amount in amounts.values():
        weightings = _balanced(weightings, amount)[:_MOST_WEIGHTINGS]
    return [t.total(w * t.Name(x) for w, x in zip(each, system.variables, strict=True)) for each in weightings]


def _balanced(weightings: list[Weights], amount: list[int]) -> list[Weights]:
    """The minimal positive combinations in which one more monomial cancels."""
    excess = {each: sum(w * a for w, a in zip(each, amount, strict=True)) for each in weightings}
    found = [each for each in weightings if not excess[each]]
    for gain in (each for each in weightings if excess[each] > 0):
        for loss in (each for each in weightings if excess[each] < 0):
            mixed = [excess[gain] * b - excess[loss] * a for a, b in zip(gain, loss, strict=True)]
            found.append(tuple(w // gcd(*mixed) for w in mixed))
    supports = {each: {i for i, w in enumerate(each) if w} for each in found}
    return [each for each in supports if not any(other < supports[each] for other in supports.values())]


def with_totals_assumed(system: System) -> Paper:
    """The paper, with a new parameter and an assumption for each conserved total that it does not declare.

    The parameter has no sign of its own: the equilibrium's coordinates give it its value.
    """
    paper = system.whole.paper
    for total in conserved_totals(system.reduced()):
        if len(t.names(total)) == len(system.reduced().variables) == 1:
            break  # nothing moves, and no variable would be left
        name = system.fresh("total", "", paper.model.parameters)
        equation = total.equals(t.Name(name))
        assumption = Written(equation, show(equation), paper.model.equations[t.names(total)[0]].place)
        model = replace(
            paper.model, parameters={**paper.model.parameters, name: "real"}, assume=(*paper.model.assume, assumption)
        )
        paper = replace(paper, model=model)
    return paper
