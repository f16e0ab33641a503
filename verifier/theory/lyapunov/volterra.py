"""Lyapunov functions of Volterra's type, Σ cᵢ (xᵢ − xᵢ* − xᵢ* log(xᵢ/xᵢ*)), with cᵢ xᵢ where xᵢ* = 0."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations, islice

from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import TooLarge, by_monomials
from verifier.algebra.ratios import NowhereDefined, Ratio, common_denominator
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.vector_field import System
from verifier.prover.proving import holds_at, implied, sample

_MOST_CANDIDATES = 10
_MOST_TREES = 300


def summand(variable: str, coordinate: t.Term) -> t.Term:
    x = t.Name(variable)
    return x if t.constant(coordinate) == 0 else x - coordinate - coordinate * t.Call("log", (x / coordinate,))


def candidates(context: Context, system: System, target: Mapping[str, t.Term]) -> Iterator[t.Term]:
    """Functions whose weights cancel the terms by which one variable feeds another."""
    if system.paper.model.domain == "real":
        yield t.total((t.Name(x) - c) ** 2 for x, c in target.items())
        return
    rates = dict(zip(system.variables, system.field, strict=True))
    # A variable on which no other depends, such as the recovered class, follows the rest.
    active = [x for x in rates if any(x in t.names(rate) for y, rate in rates.items() if y != x)]
    for weights in islice(_weightings(context, system, target), _MOST_CANDIDATES):
        if 0 < len(active) < len(target):
            yield t.total(weights[x] * summand(x, target[x]) for x in active)
        yield t.total(weights[x] * summand(x, c) for x, c in target.items())


def _weightings(context: Context, system: System, target: Mapping[str, t.Term]) -> Iterator[dict[str, t.Term]]:
    variables, seen = system.variables, []
    shares = [lower(summand(x, target[x]).diff(x)) * f for x, f in zip(variables, system.field, strict=True)]
    field = Field(dict(context.signs) | dict.fromkeys(variables, "positive"), is_transcendental(*shares))
    links: list[tuple[int, int, Ratio]] = []  # weight j = ratio * weight i
    with suppress(TooLarge, NowhereDefined):
        for i, j in combinations(range(len(variables)), 2):
            tops, _ = common_denominator([field(shares[i]), field(shares[j])])
            a, b = (by_monomials(top, [field.index[x] for x in variables]) for top in tops)
            for monomial in sorted(a.keys() & b.keys(), key=lambda m: (-sum(m), m)):
                ratio = Ratio.of(-a[monomial], b[monomial])
                weight = field.factored(ratio)
                if (i, j, ratio) in links or set(t.names(weight)) & set(variables):  # as inside a root
                    continue
                if all(holds_at(weight > 0, p) for p in sample(context)):
                    links.append((i, j, ratio))
    links.sort(key=lambda link: len(link[2].top) + len(link[2].bottom))
    for size in range(min(len(links), len(variables) - 1), -1, -1):
        for chosen in islice(combinations(links, size), _MOST_TREES):
            if (weights := _along(field, len(variables), chosen)) and weights not in seen:
                seen.append(weights)
                yield dict(zip(variables, map(field.factored, weights), strict=True))


def _along(field: Field, size: int, links: tuple[tuple[int, int, Ratio], ...]) -> list[Ratio] | None:
    """The weights that a forest of links gives, or None if the links close a cycle."""
    weights, tree = [field.number(1)] * size, list(range(size))
    for i, j, ratio in links:
        if tree[i] == tree[j]:
            return None
        scale, old = ratio * weights[i] / weights[j], tree[j]
        weights = [w * scale if tree[k] == old else w for k, w in enumerate(weights)]
        tree = [tree[i] if each == old else each for each in tree]
    return weights


def means_certificate(
    context: Context, system: System, target: Mapping[str, t.Term], rate: t.Term
) -> list[t.Relation] | None:
    """Proves V' ≤ 0 by the inequality of the arithmetic and geometric means, and gives what V' = 0 implies.

    Write V' as a sum of c·m over monomials m in the xᵢ/xᵢ*. If it vanishes to first order at the
    equilibrium, it is Σ c (m − 1 − log m); so it is enough that no c is positive.
    """
    variables = system.variables
    absent = [t.constant(target[x]) == 0 for x in variables]
    if is_transcendental(rate, *target.values()) or system.paper.model.domain == "real":
        return None
    field = Field(dict(context.signs) | dict.fromkeys(variables, "positive"), False)
    state = [field.index[x] for x in variables]
    scaled = {x: t.Name(x) * c for (x, c), zero in zip(target.items(), absent, strict=True) if not zero}
    with suppress(TooLarge, NowhereDefined):
        value = field(t.substitute(rate, scaled))
        if len(below := by_monomials(value.bottom, state)) != 1:
            return None
        ((shift, scale),) = below.items()
        parts = {
            tuple(e - s for e, s in zip(m, shift, strict=True)): field.factored(Ratio.of(c, scale))
            for m, c in by_monomials(value.top, state).items()
        }
        core = {m: c for m, c in parts.items() if not any(e for e, zero in zip(m, absent, strict=True) if zero)}
        balances = [t.total(core.values()), *(t.total(m[i] * c for m, c in core.items()) for i in range(len(state)))]
        goals = [*(c <= 0 for m, c in parts.items() if any(m)), *(each.equals(0) for each in balances)]
        if min((e for m in parts for e, zero in zip(m, absent, strict=True) if zero), default=0) < 0:
            return None
        if all(implied(context, goal) for goal in goals):
            units = [t.Name(x) if zero else t.Name(x) / target[x] for x, zero in zip(variables, absent, strict=True)]
            return [
                t.product(u**e for u, e in zip(units, m, strict=True) if e > 0).equals(
                    t.product(u**-e for u, e in zip(units, m, strict=True) if e < 0) if m in core else t.ZERO
                )
                for m, c in parts.items()
                if any(m) and implied(context, c < 0)
            ]
    return None
