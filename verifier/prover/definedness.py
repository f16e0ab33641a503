"""Sorts the conditions under which a goal is defined: those left out, those given, and those still to be proved."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from verifier.algebra.lowering import domain, lower
from verifier.algebra.shapes import SignRules
from verifier.formula import terms as t
from verifier.kernel.obligation import Context


def is_entry(node: t.Node) -> bool:
    """Whether a node is an entry of a Jacobian."""
    return isinstance(node, t.Named) and node.role == "entry"


def computed_parts(goal: t.Relation) -> list[t.Node]:
    """The outermost derivatives and entries of a Jacobian in a goal."""
    found = []

    def collect(node: t.Node) -> t.Node | None:
        if not is_entry(node) and not _is_derivative(node):
            return None
        found.append(node)
        return node

    t.rewrite(goal, collect)
    return found


def _is_derivative(node: t.Node) -> bool:
    if isinstance(node, t.Substitution):
        return any(isinstance(part, t.Derivative) for part in t.walk(node.operand))
    return isinstance(node, t.Derivative)


def printed_domain(goal: t.Relation, owed: Sequence[t.Node]) -> t.Relation:
    """Where the printed parts of a goal are defined. It is never false for the sake of a part that is computed."""
    derivatives = _derivatives(goal, owed)
    placeholders: dict[t.Node, t.Node] = {}
    meanings: dict[str, t.Term] = {}
    for number, part in enumerate([*owed, *derivatives]):
        placeholders[part] = t.TRUE
        if isinstance(part, t.Term):
            placeholders[part] = t.Name(f"_computed{number}")
            meanings[f"_computed{number}"] = lower(part)
    conditions: list[t.Relation] = []
    for condition in domain(lower(t.rewrite(goal, placeholders.get))):
        meant = t.substitute(condition, meanings)
        undefined_within = [~each for each in domain(meant)] if meant != condition else []
        conditions.append(t.some([meant, *undefined_within]))
    for derivative in derivatives:  # none is owed where the function, the point or the direction has no value
        arguments = [value for node in t.walk(derivative) if isinstance(node, t.Substitution) for value in node.values]
        for tree in (derivative, *arguments):
            if set(t.names(goal)).issuperset(t.names(tree)):
                conditions += domain(lower(_undifferentiated(tree)))
    return t.every(dict.fromkeys(conditions))


def lost_in_differentiating(context: Context, goal: t.Relation, owed: Sequence[t.Node]) -> list[t.Compare]:
    """The derivative of log x has no value where x is negative, although 1/x has."""
    if not isinstance(goal, t.Compare):
        return []
    functions = [_undifferentiated(derivative) for derivative in _derivatives(goal, owed)]
    kept = domain(lower(goal))
    return [each for each in doubtful(context, functions) if each.operator != "!=" and each not in kept]


def _derivatives(goal: t.Relation, owed: Sequence[t.Node]) -> list[t.Node]:
    """Those that are not within a part that is owed."""
    return computed_parts(t.rewrite(goal, lambda node: _blank(node) if node in owed else None))


def _blank(node: t.Node) -> t.Node:
    return t.ONE if isinstance(node, t.Term) else t.TRUE


def _undifferentiated(tree: t.Node) -> t.Node:
    return t.rewrite(tree, lambda node: _undifferentiated(node.operand) if isinstance(node, t.Derivative) else None)


def doubtful(context: Context, trees: Iterable[t.Node]) -> list[t.Compare]:
    """The conditions for these trees to be defined, less those that the names' signs or the hypotheses give at once."""
    conditions = dict.fromkeys(condition for tree in trees for condition in domain(lower(tree)))
    if not conditions:
        return []
    given: set[t.Relation] = set()
    for part in t.conjuncts(lower(context.relation("stated", "granted"))):
        if isinstance(part, t.Compare):
            given.update([part, *domain(part)])
    rules = SignRules(dict(context.signs))
    return [condition for condition in conditions if condition not in given and not rules.shows(condition)]
