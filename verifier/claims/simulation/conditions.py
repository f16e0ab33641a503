"""Which of the paper's labelled conditions hold at its own data."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import sympy

from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.symbolic import Expr, to_sympy
from verifier.numerics.instance import Instance, instance_of
from verifier.numerics.naming import catalogue_of
from verifier.numerics.system import system_of
from verifier.paper import Claim, Paper


@dataclass(frozen=True)
class Standing:
    label: str
    claims: tuple[Claim, ...]  # those that assume it
    holds: bool | None
    why: str = ""  # it has no truth value, or not just one
    sides: tuple[float, str, float] | None = None  # of the comparison that decides it


def conditions_at(paper: Paper, parameters: Mapping[str, Fraction]) -> Iterator[Standing]:
    """A condition is read as in the first claim that assumes it, which says whose coordinates it means."""
    instance = instance_of(system_of(paper), parameters)
    if not paper.claims:
        return
    for label in paper.conditions:
        users = tuple(claim for claim in paper.claims if not claim.unreadable and label in _labels(claim))
        scope = Scope(paper, users[0] if users else paper.claims[0])
        try:
            relation = (scope if users else scope.binding({})).resolve(t.Label(label))
            yield Standing(label, users, *_judge(paper, instance, relation))
        except Unsupported:
            yield Standing(label, users, None, "cannot be evaluated")


def _labels(claim: Claim) -> list[str]:
    trees = [condition.tree for condition in (*claim.given, *(getattr(claim, "region", None) or ()))]
    return [node.label for node in t.walk(*trees) if isinstance(node, t.Label)]


def _judge(
    paper: Paper, instance: Instance, relation: t.Relation
) -> tuple[bool | None, str, tuple[float, str, float] | None]:
    names, catalogue = set(t.names(relation)), catalogue_of(paper)
    choices: list[list[dict[str, Expr]]] = []
    for name, declared in paper.equilibria.items():
        if names & set(declared.unknowns):
            places = {c.tree.name: i for i, c in enumerate(declared.coordinates) if isinstance(c.tree, t.Name)}
            places = {unknown: i for unknown, i in places.items() if unknown in declared.unknowns}
            if not (points := catalogue.points(instance, name)):
                return None, f"`{name}` {'does not exist' if instance.census.complete else 'was not found'}", None
            choices.append([{unknown: sympy.Float(q.x[i]) for unknown, i in places.items()} for q in points])
            names -= set(places)
    if free := sorted(names - set(instance.parameters)):
        state = set(free) & set(paper.model.variables)
        return None, "depends on the state" if state else f"depends on `{free[0]}`", None
    exact = {name: sympy.Rational(v.numerator, v.denominator) for name, v in instance.parameters.items()}
    found = []
    for choice in product(*choices):
        values = dict(exact)
        for coordinates in choice:
            values.update(coordinates)
        found.append(_truth(relation, values))
    if any(holds is None for holds, _ in found):
        return None, "is undefined", None
    if 0 < (count := sum(bool(holds) for holds, _ in found)) < len(found):
        return None, f"holds at {count} of the {len(found)} equilibria concerned", None
    return found[0][0], "", found[0][1] if len(found) == 1 else None


def _truth(relation: t.Relation, values: Mapping[str, Expr]) -> tuple[bool | None, tuple[float, str, float] | None]:
    match relation:
        case t.Not(part):
            holds = _truth(part, values)[0]
            return None if holds is None else not holds, None
        case t.And(parts) | t.Or(parts):
            found, decisive = [_truth(part, values) for part in parts], isinstance(relation, t.Or)
            undefined = any(holds is None for holds, _ in found)
            return next((f for f in found if f[0] is decisive), (None if undefined else not decisive, None))
        case t.Compare(left, operator, right):
            try:
                a, b = float(to_sympy(left, values)), float(to_sympy(right, values))
            except (TypeError, ValueError):
                return None, None
            if not math.isfinite(a - b):
                return None, None
            if math.isclose(a, b, rel_tol=1e-11, abs_tol=1e-13):  # equal but for rounding
                order = "="
            elif a < b:
                order = "<"
            else:
                order = ">"
            holds = order != "=" if operator == "!=" else order in operator
            return holds, (a, order, b)
    raise TypeError(relation)
