"""Puts the right formula, which the checker gives with a refutation, in the place of the printed one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from verifier.claims.repairs.candidate import Candidate, Change
from verifier.formula import parse
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.entries import entry_of, mapped
from verifier.results import Check, ClaimResult, Verdict

Slot = tuple[Any, Any]  # a list or a mapping within an entry, and a key of it

_OPTIONAL = ("entries", "values", "roots", "holds")  # of which a claim may lack an item


def with_right_formulas(
    paper: Paper, claim: Claim, result: ClaimResult, locate: Callable[[dict[str, Any], Check], Slot | None]
) -> Iterator[Candidate]:
    """A part that has no right formula is left out, if the claim can do without it."""
    entry, how = mapped(entry_of(claim), lambda tree: tree), ""
    changes: list[Change] = []
    if "holds" in entry:
        entry["holds"] = [part for relation in entry["holds"] for part in _parts(paper, relation)]
    for check in (check for check in result.checks if check.verdict is Verdict.REFUTED):
        if (slot := locate(entry, check)) is None:
            return
        holder, key = slot
        right = _right(paper, check, holder[key])
        if right is None and not any(holder is each for each in (entry, *map(entry.get, _OPTIONAL))):
            return
        holder[key], subject = right, check.subject
        if right is None and holder is entry.get("holds"):
            subject = f"`{check.printed}`"
        if check.name == "at_most" and right is not None and not check.edit:  # no bound, but the derivative itself
            holder[key], subject = None, subject.removeprefix("the bound on ")
            entry["equals"], how = right, "No small change mends the printed bound, so the derivative replaces it."
        if isinstance(right, t.Term) and check.name in (*entry.get("coefficients", ()), *entry.get("components", ())):
            right = t.Name(check.name).equals(right)
        if Change(subject, right) not in changes:
            changes.append(Change(subject, right))
    if any(change.formula is not None for change in changes):
        yield Candidate([_without_gaps(entry)], how, changes, provisional=True)


def _parts(paper: Paper, relation: t.Relation) -> list[t.Relation]:
    if isinstance(relation, t.Label):
        return _parts(paper, paper.conditions[relation.label].tree)
    return [p for part in relation.parts for p in _parts(paper, part)] if isinstance(relation, t.And) else [relation]


def slot_by_name(entry: dict[str, Any], check: Check) -> Slot | None:
    """Where a check's formula stands, if the check is named for a key of a table, a row, a cell or a field."""
    name = check.name
    for word, table in entry.items():
        if word not in Claim.file_keys() and isinstance(table, dict) and name in table:
            return table, name
    if "matrix" in entry and "," in name:
        row, column = map(int, name.split(","))
        return entry["matrix"][row - 1], column - 1
    if name.isdigit() and "vector" in entry:
        return entry["vector"], int(name) - 1
    if isinstance(entry.get(name), t.Term | bool):
        return entry, name
    return None


def _right(paper: Paper, check: Check, printed: Any) -> t.Node | None:
    """Failing a whole formula, the printed one with its faulty abbreviation written out and mended."""
    if check.correct:
        return parse(check.correct)
    if check.edit and check.edit.definition and isinstance(printed, t.Node):
        return mended(paper, printed, check.edit.definition, parse(check.edit.after))
    return None


def mended(paper: Paper, tree: t.Node, name: str, meaning: t.Node) -> t.Node:
    def rule(node: t.Node) -> t.Node | None:
        if not isinstance(node, t.Name) or node.name not in paper.definitions:
            return None
        own = paper.definitions[node.name].tree
        new = meaning if node.name == name else t.rewrite(own, rule)
        return node if new == own else new

    return t.rewrite(tree, rule)


def _without_gaps(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _without_gaps(each) for key, each in value.items() if each is not None}
    return [_without_gaps(each) for each in value if each is not None] if isinstance(value, list) else value
