"""Puts the kept claims in order, numbers the theorems and conditions, and drops what nothing uses."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from verifier.claims.kinds import KINDS
from verifier.derive.analysis import Analysis
from verifier.derive.topics import MARK, MISSING, Topic
from verifier.formula import terms as t
from verifier.paper.entries import Entry, mapped, trees
from verifier.paper.writer import Remark, Sheet

_HEADING = (
    "The standard analysis of a model. The checker has proved each claim, except those about attractors, which rest "
    "on simulation, and any that the note below lists. After an edit, run verifier check."
)


def finished(analysis: Analysis) -> Sheet:
    sheet, numbers = analysis.sheet.copy(), count(1)
    ids = {entry["id"] for entry in analysis.kept}
    for topic in Topic:
        entries = _steps_first([entry for p in analysis.proposals if p.topic is topic for entry in p.kept])
        entries.sort(key=lambda e: (_place(e, list(sheet.equilibria)), e["kind"] == "reproduction_number"))
        if entries:
            sheet.claims.append(Remark(f"--- {topic} ---"))
        for entry in entries:
            numbered = KINDS[entry["kind"]].is_theorem and not _is_remark(entry)
            head = {"id": entry["id"], "ref": f"Theorem {next(numbers)}" if numbered else str(topic)}
            sheet.claims.append({**head, **entry, "uses": [step for step in entry.get("uses", ()) if step in ids]})
    _prune(sheet, analysis.serial)
    missing = (f"{MISSING}{what}." for what in dict.fromkeys(analysis.missing))
    about = replace(sheet.paper.about, note=" ".join([MARK, *analysis.remarks, *missing]))
    return replace(sheet, paper=replace(sheet.paper, about=about), heading=_HEADING)


def _is_remark(entry: Entry) -> bool:
    """Too slight to be numbered."""
    plain = entry["kind"] == "existence" and not entry["given"] and not entry.get("unique")
    return plain or entry["kind"] == "equilibrium_count" or bool(entry.get("note"))


def _steps_first(entries: list[Entry]) -> list[Entry]:
    """Each theorem's steps go just before it, in the order of its `uses`."""
    by_id = {entry["id"]: entry for entry in entries}
    steps = {name for entry in entries for name in entry.get("uses", ())}
    order = []
    for entry in entries:
        if entry["id"] not in steps:
            order += [*entry.get("uses", ()), entry["id"]]
    return [by_id[name] for name in dict.fromkeys(order) if name in by_id]


def _place(entry: Entry, points: Sequence[str]) -> int:
    """The equilibria in their order, after the formulas that hold in general, and before the theorems that do."""
    if "at" in entry:
        return points.index(entry["at"])
    return len(points) if KINDS[entry["kind"]].is_theorem else -1


def _prune(sheet: Sheet, serial: set[str]) -> None:
    """Definitions and conditions are kept, ordered and numbered by their first use. `serial` may be renumbered."""
    names: dict[str, None] = {}
    labels: dict[str, None] = {}

    def visit(tree: t.Node) -> None:
        for node in t.walk(tree):
            if isinstance(node, t.Label) and node.label not in labels:
                labels[node.label] = None
                visit(sheet.conditions[node.label])
            elif isinstance(node, t.Name) and node.name not in names:
                names[node.name] = None
                visit(sheet.definitions.get(node.name, t.ZERO))

    for tree in _roots(sheet):
        visit(tree)
    renamed: dict[t.Node, t.Node] = {t.Label(old): t.Label(f"({number})") for number, old in enumerate(labels, 1)}
    taken = sheet.names() - serial
    cells = {name: re.fullmatch(r"(.+)\d\d", name) for name in names if name not in sheet.definitions}
    prefixes = {match[1] for match in cells.values() if match}
    sheet.jacobians = {prefix: point for prefix, point in sheet.jacobians.items() if prefix in prefixes}
    for name in names:
        if name not in serial:
            continue
        stem, number = name.rstrip("0123456789"), 1
        while f"{stem}{number}" in taken:
            number += 1
        new = f"{stem}{number}"
        renamed[t.Name(name)] = t.Name(new)
        taken.add(new)

    def changed(value: Any) -> Any:
        return mapped(value, lambda tree: t.rewrite(tree, renamed.get))

    used = (name for name in names if name in sheet.definitions)
    sheet.definitions = {changed(t.Name(name)).name: changed(sheet.definitions[name]) for name in used}
    sheet.conditions = {changed(t.Label(label)).label: changed(sheet.conditions[label]) for label in labels}
    sheet.claims = [claim if isinstance(claim, Remark) else changed(claim) for claim in sheet.claims]


def _roots(sheet: Sheet) -> Iterator[t.Node]:
    yield from (formula.tree for formula in sheet.paper.model.equations.values())
    yield from trees([sheet.equilibria, sheet.entries])
