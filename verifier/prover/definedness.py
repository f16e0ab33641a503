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
    unowed = t.rewrite(goal, lambda node: _placeholder(node, 0) if node in owed else None)
    derivatives = computed_parts(unowed)
    placeholders = {part: _placeholder(part, i) for i, part in enumerate([*owed, *derivatives])}
    meanings = {
        name.name: lower(part)
        for part, name in placeholders.items()
        if isinstance(name, t.Name) and isinstance(part, t.Term)
    }
    conditions = []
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


def _placeholder(node: t.Node, number: int) -> t.Node:
    return t.Name(f"_computed{number}") if isinstance(node, t.Term) else t.TRUE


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
