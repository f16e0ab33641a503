"""Gives a long formula through named parts: first what it repeats, then its longest sums, collected by a factor."""

from __future__ import annotations

from collections import Counter

from verifier.formula import terms as t

FEW_LINES = 210  # symbols, as `length` counts them: three lines
_WORTH_A_NAME = 24  # symbols that naming a repeated part must save
_MOST_PARTS = 24


@t.remembered
def length(node: t.Node) -> int:
    """About how many symbols it takes to print. A name with its subscript counts as two."""
    if isinstance(node, t.Number):
        return len(node.text or str(node.value))
    if isinstance(node, t.Name):
        return 1 if len(node.name) == 1 else 2
    own = 2 * len(node.children) if isinstance(node, t.Sum | t.Relation) else int(not isinstance(node, t.Product))
    return own + sum(map(length, node.children))


def named_parts(tree: t.Node, letter: str) -> tuple[t.Node, dict[str, t.Term]]:
    """The formula, and the meanings of the names in it, which are the letter with a number."""
    if length(tree) <= FEW_LINES:
        return tree, {}
    formulas: list[t.Node] = [tree]  # the whole, and then each part
    while len(formulas) <= _MOST_PARTS:
        longest = max(formulas, key=length)
        part = _most_repeated(formulas)
        if part is None and length(longest) > FEW_LINES:
            shorter = _collected(longest) if isinstance(longest, t.Sum) else longest
            formulas[formulas.index(longest)] = shorter
            part = _longest_sum(shorter)
        if part is None:
            break
        name = t.Name(f"{letter}{len(formulas)}")
        formulas = [*(_replaced(formula, part, name) for formula in formulas), part]
    parts = {f"{letter}{k}": part for k, part in enumerate(formulas[1:], 1) if isinstance(part, t.Term)}
    return formulas[0], parts


def _replaced(formula: t.Node, part: t.Term, name: t.Name) -> t.Node:
    return t.rewrite(formula, lambda node: name if node is part else None)


def _most_repeated(formulas: list[t.Node]) -> t.Term | None:
    counts: Counter[t.Term] = Counter()
    for node in t.walk(*formulas):
        counts.update(child for child in node.children if isinstance(child, t.Sum | t.Call))

    def saving(part: t.Term) -> int:
        return (counts[part] - 1) * (length(part) - 2)

    best = max(counts, key=saving, default=None)
    return best if best is not None and saving(best) >= _WORTH_A_NAME else None


def _longest_sum(formula: t.Node) -> t.Term | None:
    sums = [node for node in t.walk(*formula.children) if isinstance(node, t.Sum) and length(node) >= _WORTH_A_NAME]
    return max(sums, key=length, default=None)


def _factors(term: t.Term) -> list[t.Term]:
    unsigned = term.operand if isinstance(term, t.Neg) else term
    return list(unsigned.factors) if isinstance(unsigned, t.Product) else [unsigned]


def _collected(whole: t.Sum) -> t.Term:
    """The sum with one factor taken out of the terms that have it: the factor that comes nearest to halving it."""
    shares: Counter[t.Term] = Counter()
    for term in whole.terms:
        for factor in dict.fromkeys(_factors(term)):
            if not isinstance(factor, t.Number):
                shares[factor] += length(term)
    shared = [factor for factor in shares if sum(factor in _factors(term) for term in whole.terms) > 1]
    if not shared:
        return whole
    factor = min(shared, key=lambda factor: abs(2 * shares[factor] - length(whole)))
    inside, outside = [], []
    for term in whole.terms:
        factors = _factors(term)
        if factor in factors:
            factors.remove(factor)
            inside.append(-t.product(factors) if isinstance(term, t.Neg) else t.product(factors))
        else:
            outside.append(term)
    return t.total([t.Product((factor, t.total(inside))), *outside])
