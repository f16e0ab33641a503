"""Replaces each exp, log and real power by a variable, keeping what the mean value theorem says of them.

An increasing f has f(a) − f(b) = s (a − b) for some s > 0, and a strictly convex one exceeds its tangent by a positive
multiple of (a − b)². These are polynomial equations, which charts can solve.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import TypeGuard

from verifier.algebra.lowering import lower
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel import spoken
from verifier.kernel.logic import defined, defined_and_holds
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, by_theorem
from verifier.prover.termwise import Lemma

_MOST_VALUES = 4  # each pair of them brings an equation


def by_monotonicity(context: Context, goal: t.Relation, lemma: Lemma) -> Proof | None:
    hypotheses = [replace(each, relation=lower(each.relation)) for each in context.hypotheses if each.role != "caution"]
    goal = lower(goal)
    values = [node for node in t.walk(goal, *(each.relation for each in hypotheses)) if _is_value(node)]
    if not 0 < len(values) <= _MOST_VALUES:
        return None
    premises = []
    for value in values:
        if (condition := _regular(value)) is not None:
            if (proof := lemma(context, condition)) is None:
                return None
            premises.append(proof)
    names: dict[t.Node, t.Name] = {value: t.Name(f"_value{number}") for number, value in enumerate(values, 1)}
    signs: dict[str, Sign] = {names[value].name: "real" if _is_log(value) else "positive" for value in values}
    abstract = [replace(each, relation=t.rewrite(each.relation, names.get)) for each in hypotheses]
    free = replace(context, hypotheses=tuple(abstract)).declaring(signs)
    for theorem, pairs in (("the mean value theorem", _increments(values)), ("Taylor's theorem", _remainders(values))):
        slopes, equations = [], []
        for number, (left, right) in enumerate(pairs, 1):
            slopes.append(f"_slope{number}")
            equations.append(left.equals(t.Name(slopes[-1]) * right))
        within = free.declaring(dict.fromkeys(slopes, "positive"))
        within = within.assuming(*(t.rewrite(equation, names.get) for equation in equations))
        if equations and (proof := lemma(within, t.rewrite(goal, names.get))):
            texts = map(spoken.written, [*(names[value].equals(value) for value in values), *equations])
            formulas = tuple(text for text in texts if text)
            name = f"{theorem}, which gives these equations with positive slopes"
            return by_theorem(name, spoken.asserted(goal), *premises, proof, formulas=formulas)
    return None


def _is_log(node: t.Node) -> bool:
    return isinstance(node, t.Call) and node.function == "log"


def _is_value(node: t.Node) -> TypeGuard[t.Call | t.Power]:
    if isinstance(node, t.Power):
        return t.constant(node.exponent) is None
    return isinstance(node, t.Call) and node.function in ("exp", "log")


def _regular(value: t.Call | t.Power) -> t.Relation | None:
    """What the theorems need, with the conditions for it to be defined."""
    if isinstance(value, t.Power):
        return defined_and_holds(value.base > 0) & defined(value.exponent)
    needed = defined_and_holds(value.arguments[0] > 0) if _is_log(value) else defined(value)
    return None if needed == t.TRUE else needed


def _increments(values: Sequence[t.Call | t.Power]) -> Iterator[tuple[t.Term, t.Term]]:
    """Pairs of terms that have the same sign."""
    for value in values:
        match value:
            case t.Call("exp", (u,)):
                yield value - 1, u
            case t.Call("log", (u,)):
                yield value, u - 1
            case t.Power(base, exponent):
                yield value - 1, exponent * (base - 1)
                yield value - base, (exponent - 1) * (base - 1)
    for first, second in combinations(values, 2):
        match first, second:
            case t.Call(f, (u,)), t.Call(g, (v,)) if f == g:
                yield first - second, u - v
            case t.Power(a, p), t.Power(b, q) if p == q:
                yield first - second, p * (a - b)
            case t.Power(a, p), t.Power(b, q) if a == b:
                yield first - second, (p - q) * (a - 1)


def _remainders(values: Sequence[t.Call | t.Power]) -> Iterator[tuple[t.Term, t.Term]]:
    """The same, for what is left of a function beyond a tangent or a Taylor polynomial."""
    for value in values:
        match value:
            case t.Call("exp", (u,)):
                yield value - 1 - u, u**2
                yield 1 - value * (1 - u), u**2
                yield value - 1 - u - u**2 / 2, u**3
            case t.Call("log", (u,)):
                yield u - 1 - value, (u - 1) ** 2
                yield u * value - u + 1, (u - 1) ** 2
            case t.Power(base, exponent):
                yield value - 1 - exponent * (base - 1), exponent * (exponent - 1) * (base - 1) ** 2
