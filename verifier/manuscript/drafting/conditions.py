"""Numbered inequalities, which claims can cite by their labels."""

from __future__ import annotations

import re
from itertools import groupby
from typing import cast

from verifier.formula import terms as t
from verifier.manuscript.drafting.glossary import Point
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.sheet import Sheet
from verifier.manuscript.drafting.statements import INEQUALITIES, Statement
from verifier.manuscript.drafting.syntax import as_rate


def relation(sheet: Sheet, statement: Statement, at: Point | None = None) -> t.Relation:
    if not statement.relations or not set(statement.relations) <= INEQUALITIES | {"="} or as_rate(statement.sides[0]):
        raise Unreadable("it is not a relation between formulas")
    sides = [sheet.glossary.read(side, statement, at) for side in statement.sides]
    operators = cast("list[t.Operator]", statement.relations)
    return t.every(t.Compare(*link) for link in zip(sides, operators, sides[1:], strict=False))


def draft_conditions(sheet: Sheet) -> None:
    for number, run in groupby(sheet.statements, key=lambda each: each.number):
        group, label = list(run), f"({number})"
        if (
            not number
            or label in sheet.conditions
            or sheet.model.system.is_named(number)
            or not any(is_inequality(each) for each in group)
        ):
            continue
        with sheet.trying(group[0]):
            alternatives: list[list[t.Relation]] = [[]]
            for statement in group:
                if statement is not group[0] and re.search(r"(?i)\bor\b", statement.link):
                    alternatives.append([])
                elif statement is not group[0] and re.search(
                    r"\w", re.sub(r"and|with|\\\w+(\{\w*\*?\})?", "", statement.link)
                ):
                    raise Unreadable("words between its parts say how they combine")
                alternatives[-1].append(relation(sheet, statement))
            has_rows = len({each.row for each in group}) > 1
            if has_rows and (alternatives[2:] or (not alternatives[1:] and "one " in sheet.outline.sentence(group[0]))):
                raise Unreadable("it is not clear how its rows combine")
            sheet.conditions[label] = t.some(map(t.every, alternatives)), group


def is_inequality(statement: Statement) -> bool:
    return bool(statement.relations) and set(statement.relations) <= INEQUALITIES and not as_rate(statement.sides[0])
