"""Puts the right formula, which the checker gives with a refutation, in the place of the printed one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from verifier.claims.repairs.candidate import Candidate, Change
from verifier.formula import parse
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.entries import Entry, entry_of
from verifier.results import Check, ClaimResult, Verdict

Path: TypeAlias = tuple[str | int, ...]


@dataclass(frozen=True)
class Slot:
    """Where a printed formula stands in a claim's entry: a key, and then keys or positions within its value."""

    path: Path
    optional: bool = False  # the claim can do without it
    name: str = ""  # the name that the claim gives it

    @staticmethod
    def of_cell(word: str, cell: str) -> Slot:
        """The entry "row,column" of a matrix."""
        row, column = cell.split(",")
        return Slot((word, int(row) - 1, int(column) - 1))


def slot_by_name(claim: Claim, check: Check) -> Slot | None:
    """For a check that is named for a key of one of the kind's tables, for a row of its `vector`, or for a field."""
    entry, name = entry_of(claim), check.name
    for word, table in entry.items():
        if word not in Claim.file_keys() and isinstance(table, dict) and name in table:
            if name in claim.exported():
                return Slot((word, name), name=name)
            return Slot((word, name), optional=True)
    if name.isdigit() and "vector" in entry:
        return Slot(("vector", int(name) - 1))
    if isinstance(entry.get(name), t.Term | bool):
        return Slot((name,), optional=True)
    return None


def with_right_formulas(
    paper: Paper, entry: Entry, result: ClaimResult, locate: Callable[[Check], Slot | None]
) -> Iterator[Candidate]:
    """A part that has no right formula is left out, if the claim can do without it."""
    replacements: dict[Path, t.Node | None] = {}
    changes: dict[Change, None] = {}
    for check in result.checks:
        if check.verdict is not Verdict.REFUTED:
            continue
        if (slot := locate(check)) is None:
            return
        right = _right_formula(paper, check, _found_at(entry, slot.path))
        if right is None and not slot.optional:
            return
        replacements[slot.path] = right
        if slot.name and isinstance(right, t.Term):
            right = t.Name(slot.name).equals(right)
        changes[Change(check.subject, right)] = None
    if any(change.formula is not None for change in changes):
        yield Candidate([_replaced_in_table(entry, (), replacements)], changes=list(changes), provisional=True)


def _right_formula(paper: Paper, check: Check, printed: object) -> t.Node | None:
    """Failing a whole formula, the printed one with its faulty abbreviation written out and mended."""
    if check.correct:
        return parse(check.correct)
    if check.edit and check.edit.definition and isinstance(printed, t.Node):
        return mended(paper, printed, check.edit.definition, parse(check.edit.after))
    return None


def mended(paper: Paper, tree: t.Node, name: str, meaning: t.Node) -> t.Node:
    """The tree with another meaning for one abbreviation. Only the abbreviations that use it are written out."""

    def rule(node: t.Node) -> t.Node | None:
        if not isinstance(node, t.Name) or node.name not in paper.definitions:
            return None
        own = paper.definitions[node.name].tree
        new = meaning if node.name == name else t.rewrite(own, rule)
        return node if new == own else new

    return t.rewrite(tree, rule)


def _found_at(value: object, path: Path) -> object:
    for step in path:
        if isinstance(value, Mapping):
            value = value[step]
        elif isinstance(value, list):
            value = value[int(step)]
    return value


def _replaced(value: object, path: Path, replacements: Mapping[Path, t.Node | None]) -> object:
    """The value at `path` with the replacements made in it. What is replaced by None is left out."""
    if path in replacements:
        return replacements[path]
    if isinstance(value, Mapping):
        return _replaced_in_table(value, path, replacements)
    if isinstance(value, list):
        items = [_replaced(item, (*path, position), replacements) for position, item in enumerate(value)]
        return [item for item in items if item is not None]
    return value


def _replaced_in_table(table: Entry, path: Path, replacements: Mapping[Path, t.Node | None]) -> Entry:
    items = {word: _replaced(item, (*path, word), replacements) for word, item in table.items()}
    return {word: item for word, item in items.items() if item is not None}
