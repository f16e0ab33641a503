"""Proves an inequality from the shape in which it is written, as its author would. Each method rests on lemmas."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import TypeAlias

from verifier.algebra.lowering import domain, lower
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.logic import is_equation
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, by_theorem

Lemma: TypeAlias = Callable[[Context, t.Relation], Proof | None]  # that the relation holds wherever it is defined

_MOST_TERMS = 12  # a longer sum was expanded by a machine, and its terms mean nothing


def by_terms(context: Context, goal: t.Relation, lemma: Lemma) -> Proof | None:
    """A sum has a sign if each of its terms has it; a strict one if they never all vanish."""
    if not isinstance(goal, t.Compare) or goal.operator in ("=", "!="):
        return None
    goal = lower(goal)
    terms = summands(goal.left - goal.right if ">" in goal.operator else goal.right - goal.left)
    if not 1 < len(terms) <= _MOST_TERMS:
        return None
    context = context.assuming(*(condition for condition in domain(goal) if condition.operator != "!="))
    needed: list[t.Relation] = [_without_squares(term) >= 0 for term in terms]
    reason = "since, apart from factors that are squares, no term of the difference is negative"
    if "=" not in goal.operator:
        needed.append(t.some(term.differs(0) for term in terms))
        reason += ", and they never all vanish"
    premises = []
    for each in needed:
        if (proof := lemma(context, each)) is None:
            return None
        premises.append(proof)
    return Proof(Rule.SIGNS, spoken.asserted(goal), reason, premises=tuple(premises))


def summands(term: t.Term) -> list[t.Term]:
    """The terms of a sum, with abbreviations opened."""
    match term:
        case t.Named(_, meaning, "abbreviation"):
            return summands(meaning)
        case t.Sum(parts):
            return [each for part in parts for each in summands(part)]
        case t.Neg(operand):
            return [-each for each in summands(operand)]
    return [term]


def _without_squares(term: t.Term) -> t.Term:
    match term:
        case t.Neg(operand):
            return -_without_squares(operand)
        case t.Product(factors):
            return t.product(map(_without_squares, factors))
        case t.Quotient(numerator, denominator):
            return _without_squares(numerator) / _without_squares(denominator)
        case t.Power(_, exponent) if (power := t.constant(exponent)) is not None and power % 2 == 0:
            return t.ONE
    return term


def by_tangents(context: Context, goal: t.Relation, lemma: Lemma) -> Proof | None:
    """log u = u − 1 − g, and log u = 1 − 1/u + g, each for some g ≥ 0 that vanishes only at u = 1."""
    goal = lower(goal)
    logs = [node for node in t.walk(goal) if isinstance(node, t.Call) and node.function == "log"]
    if not logs or any(is_equation(part) for part in t.conjuncts(goal)):
        return None
    if not isinstance(goal, t.Compare) and not all(lemma(context, log.arguments[0] > 0) for log in logs):
        return None  # one part may be false where a logarithm in another has no value
    gaps = {log: t.Name(f"_gap{len(context.signs) + k}") for k, log in enumerate(logs)}
    wider = context.declaring({gap.name: "nonnegative" for gap in gaps.values()})
    wider = wider.assuming(*(log.arguments[0] > 0 for log in logs))
    if not isinstance(goal, t.Compare) or goal.operator not in ("<=", ">="):
        wider = wider.assuming(*((gap > 0) | log.arguments[0].equals(1) for log, gap in gaps.items()))
    below: dict[t.Node, t.Term] = {log: log.arguments[0] - 1 - gap for log, gap in gaps.items()}
    above: dict[t.Node, t.Term] = {log: 1 - 1 / log.arguments[0] + gap for log, gap in gaps.items()}
    for bound, forms in (("log(u) <= u - 1", below), ("log(u) >= 1 - 1/u", above)):
        if proof := lemma(wider, t.rewrite(goal, forms.get)):
            texts = (spoken.written(t.Compare(log, "=", forms[log])) for log in logs)
            theorem = f"the inequality `{bound}`, whose gap vanishes only at `u = 1`"
            return by_theorem(theorem, spoken.asserted(goal), proof, formulas=tuple(text for text in texts if text))
    return None


def by_names(context: Context, goal: t.Relation, lemma: Lemma) -> Proof | None:
    """A goal on named quantities may follow from the hypotheses on them alone, and from their signs."""
    variables: dict[t.Named, t.Name] = {}

    def variable(node: t.Node) -> t.Node | None:
        if not isinstance(node, t.Named):
            return None
        if node not in variables:
            variables[node] = own_name(node, variables.values())
        return variables[node]

    def on_names_alone(relation: t.Relation) -> t.Relation | None:
        abstract = t.rewrite(relation, variable)
        return abstract if all(t.Name(name) in variables.values() for name in t.names(abstract)) else None

    abstract_goal = on_names_alone(goal)
    if abstract_goal is None or len(variables) < 2:
        return None
    abbreviations = [named for named in variables if named.role == "abbreviation"]
    hypotheses = map(on_names_alone, t.conjuncts(context.relation("stated", "granted")))
    known = [each for each in hypotheses if each is not None]
    free = Context(tuple((name.name, "real") for name in variables.values()))
    premises = []
    if (proof := lemma(free.assuming(*known), abstract_goal)) is None:
        for named in abbreviations:
            for operator in (">", "<"):
                if sign := lemma(context, t.Compare(named, operator, t.ZERO)):
                    known.append(t.Compare(variables[named], operator, t.ZERO))
                    premises.append(sign)
                    break
        proof = lemma(free.assuming(*known), abstract_goal)
    if proof is None:
        return None
    reason = "with the named quantities taken as free variables, under the hypotheses on them"
    if premises:
        reason += " and with these signs"
    return Proof(Rule.SUBSTITUTION, spoken.asserted(goal), reason, premises=(*premises, proof))


def own_name(named: t.Named, taken: Collection[t.Name]) -> t.Name:
    """A variable that stands for a named quantity. It is printed as that name, and no file can declare it."""
    name = f"_{named.name}"
    while t.Name(name) in taken:
        name += "b"
    return t.Name(name)
