"""Undefined is neither true nor false: relations are read in Kleene's strong logic of three values.

A comparison is undefined where one of its terms is. `not` leaves that so. `A or B` is true wherever one part is true,
and `A and B` is false wherever one part is false, whatever the other is. A point is admissible where the hypotheses are
true, and a witness where the goal is false. The relations that are built here are never undefined.
"""

from __future__ import annotations

from typing import TypeGuard

from verifier.algebra.lowering import domain, lower
from verifier.formula import terms as t

OPPOSITE: dict[t.Operator, t.Operator] = {"=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def is_equation(relation: t.Node) -> TypeGuard[t.Compare]:
    return isinstance(relation, t.Compare) and relation.operator == "="


def defined(*trees: t.Node) -> t.Relation:
    """True where every part of these terms or relations has a real value, and false elsewhere.

    Where a part has none, the innermost such part breaks a condition that is itself defined.
    """
    conditions = [condition for tree in trees for condition in domain(lower(tree))]
    return t.every(dict.fromkeys(conditions))


def defined_and_holds(relation: t.Relation) -> t.Relation:
    """True where the relation is true. False where it is false or undefined."""
    match relation := without_not(relation):
        case t.And(parts):
            return t.every(map(defined_and_holds, parts))
        case t.Or(parts):
            return t.some(map(defined_and_holds, parts))
    return relation & defined(relation)


def fails_or_undefined(relation: t.Relation) -> t.Relation:
    """True where the relation is not met, as the converse of an `iff` needs it."""
    return ~defined_and_holds(relation)


def without_not(relation: t.Relation, truth: bool = True) -> t.Relation:
    """The relation, or its negation, in comparisons joined by `and` and `or` alone."""
    match relation:
        case t.Not(part):
            return without_not(part, not truth)
        case t.Compare(left, operator, right):
            return relation if truth else t.Compare(left, OPPOSITE[operator], right)
        case t.And(parts) | t.Or(parts):
            each = [without_not(part, truth) for part in parts]
            return t.every(each) if isinstance(relation, t.And) == truth else t.some(each)
    raise TypeError(f"{relation} must be resolved against its paper first")
