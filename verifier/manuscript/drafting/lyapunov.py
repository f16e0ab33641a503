"""Functions of the state, and what is printed of their derivatives along solutions."""

from __future__ import annotations

import re
from dataclasses import replace

from verifier.formula import terms as t
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.sheet import Sheet
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import as_rate, names_in

_BOUND = "A bound may rest on hypotheses in the prose that the draft does not have."


def draft_derivatives(sheet: Sheet) -> None:
    for statement, surely in sheet.statements.items():
        rate = as_rate(statement.sides[0]) if statement.relations else None
        if surely and rate and not rate.factor and rate.variable not in (*sheet.variables, *sheet.model.parameters):
            with sheet.trying(statement):
                _derivative(sheet, statement, rate.variable)


def _derivative(sheet: Sheet, statement: Statement, name: str) -> None:
    glossary, outline = sheet.glossary, sheet.outline
    function = glossary.resolve(t.Name(name), statement)
    needs = set(glossary.needs(function))
    if not needs & set(sheet.variables):
        raise Unreadable(f"{name} is not a function of the state")
    lead = outline.lead(statement, 6000)
    owners = [point for point in glossary.points if needs & set(point.names.values())]
    named = sheet.points_named(lead) if re.search(r"(?i:global)|G\.?A\.?S", lead) else []
    at = next(iter([point for point in named if point in owners] or owners or named), None)
    function = glossary.resolve(t.Name(name), statement, at)
    last: dict[str, t.Term] = {}
    field = "equals"
    for relation, side in zip(statement.relations, statement.sides[1:], strict=True):
        if relation not in ("=", "<=", "<"):
            break
        field = field if relation == "=" else "at_most"
        if side != "0" and not re.search(
            r"\\dot|\\frac\s*\{\s*(d|\\mathrm\{d\})\s*[A-Za-z]\S*\}\s*\{\s*\S*\s*t\}|'", side
        ):
            with sheet.trying(statement):
                last[field] = glossary.read(side, statement, at)
    setting = sheet.setting(statement, at)
    block = outline.block(statement)
    stated = {
        label: tree
        for label, (tree, group) in sheet.conditions.items()
        if outline.block(group[0]) == block and group[0].index < statement.index
    }
    for field, tree in last.items():
        labels = [label for label, each in stated.items() if field == "at_most" or _has_equality(each)]
        doubts = [*sheet.misplaced(tree, at), *[_BOUND] * (field == "at_most")]
        if field == "equals" and _has_fixed_total(sheet):
            doubts.append("It may use that the total population is constant.")
        given = replace(setting, given=(*setting.given, *map(t.Label, labels)))
        claim = sheet.add("lyapunov", statement, given, {"function": function, field: tree}, doubts=doubts)
        if field == "at_most" and (not at or not set(sheet.variables) <= needs):
            claim.held_back = "a bound on part of the state needs the region in which it holds, under given"


def _has_fixed_total(sheet: Sheet) -> bool:
    sums = (each.equal_sides for each in sheet.outline.statements if each.relations == ["="] and "1" in each.sides)
    is_normalised = any(set(sheet.variables) <= set(names_in(" + ".join(sides))) for sides in sums)
    return is_normalised or bool(sheet.model.totals.keys() & set(sheet.model.parameters))


def _has_equality(condition: t.Relation) -> bool:
    return any(isinstance(node, t.Compare) and node.operator == "=" for node in t.walk(condition))
