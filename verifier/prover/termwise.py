"""Proves an inequality from the shape in which it is written, as its author would: term by term."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from verifier.algebra.lowering import domain, lower
from verifier.formula import terms as t
from verifier.kernel.obligation import Context

Lemma: TypeAlias = Callable[[Context, t.Relation], bool]
_MOST_TERMS = 12


def by_terms(context: Context, goal: t.Relation, lemma: Lemma) -> bool:
    """A sum has a sign if each of its terms has it; a strict one if they never all vanish."""
    if not isinstance(goal, t.Compare) or goal.operator in ("=", "!="):
        return False
    goal = lower(goal)
    terms = _summands(goal.left - goal.right if ">" in goal.operator else goal.right - goal.left)
    if not 1 < len(terms) <= _MOST_TERMS:
        return False
    context = context.assuming(*(c for c in domain(goal) if c.operator != "!="))
    cores = [_signed_part(term) for term in terms]
    if not all(lemma(context, core >= 0) for core in cores):
        return False
    return "=" in goal.operator or lemma(context, t.some(term.differs(0) for term in terms))


def _summands(term: t.Term) -> list[t.Term]:
    match term:
        case t.Named(_, meaning, "abbreviation"):
            return _summands(meaning)
        case t.Sum(parts):
            return [each for part in parts for each in _summands(part)]
        case t.Neg(operand):
            return [-each for each in _summands(operand)]
    return [term]


def _signed_part(term: t.Term) -> t.Term:
    """The term without its factors that are squares."""
    match term:
        case t.Neg(operand):
            return -_signed_part(operand)
        case t.Product(factors):
            return t.product(map(_signed_part, factors))
        case t.Quotient(numerator, denominator):
            return _signed_part(numerator) / _signed_part(denominator)
        case t.Power(_, exponent) if (power := t.constant(exponent)) is not None and power % 2 == 0:
            return t.ONE
    return term


def by_tangents(context: Context, goal: t.Relation, lemma: Lemma) -> bool:
    """log u = u − 1 − g, and log u = 1 − 1/u + g, each for some g ≥ 0 that vanishes only at u = 1."""
    goal = lower(goal)
    logs = [node for node in t.walk(goal) if isinstance(node, t.Call) and node.function == "log"]
    if not logs or any(isinstance(part, t.Compare) and part.operator == "=" for part in t.conjuncts(goal)):
        return False
    gaps = {log: t.Name(f"_gap{len(context.signs) + k}") for k, log in enumerate(logs)}
    wider = context.declaring({gap.name: "nonnegative" for gap in gaps.values()})
    wider = wider.assuming(*(log.arguments[0] > 0 for log in logs))
    strict = wider.assuming(*((gap > 0) | log.arguments[0].equals(1) for log, gap in gaps.items()))
    below = {log: log.arguments[0] - 1 - gap for log, gap in gaps.items()}
    above = {log: 1 - 1 / log.arguments[0] + gap for log, gap in gaps.items()}
    weak = isinstance(goal, t.Compare) and goal.operator in ("<=", ">=")
    return any(lemma(wider if weak else strict, t.rewrite(goal, form.get)) for form in (below, above))


def by_names(context: Context, goal: t.Relation, lemma: Lemma) -> bool:
    """A goal on named quantities may follow from the hypotheses on them alone, and from their signs."""
    hidden: dict[t.Node, t.Name] = {}

    def hide(relation: t.Relation) -> t.Relation | None:
        def rule(node: t.Node) -> t.Node | None:
            return hidden.setdefault(node, t.Name(f"_named{len(hidden)}")) if isinstance(node, t.Named) else None

        opaque = t.rewrite(relation, rule)
        return opaque if all(name.startswith("_named") for name in t.names(opaque)) else None

    if (abstract := hide(goal)) is None or len(hidden) < 2:
        return False
    quantities = dict(hidden)
    known = [each for part in t.conjuncts(context.relation("stated", "granted")) if (each := hide(part))]

    def follows() -> bool:
        return lemma(Context(tuple((name.name, "real") for name in hidden.values())).assuming(*known), abstract)

    if follows():
        return True
    for quantity, name in quantities.items():
        if isinstance(quantity, t.Named) and quantity.role == "abbreviation":
            known += [name > 0] if lemma(context, quantity > 0) else [name < 0] if lemma(context, quantity < 0) else []
    return follows()
