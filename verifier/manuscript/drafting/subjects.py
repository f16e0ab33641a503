"""Which Jacobian a polynomial, an eigenvalue or a trace belongs to."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from verifier.manuscript.drafting.jacobians import Jacobian
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.sheet import Sheet
from verifier.manuscript.drafting.statements import Statement


def after_matrices(sheet: Sheet, jacobians: list[Jacobian]) -> Iterator[tuple[Statement, Jacobian | None]]:
    """Each statement that is not a matrix, with the last matrix before it."""
    starts = {jacobian.statement: jacobian for jacobian in jacobians}
    last = None
    for statement in sheet.statements:
        last = starts.get(statement, last)
        if statement not in starts:
            yield statement, last


def subject(sheet: Sheet, statement: Statement, last: Jacobian | None) -> Jacobian:
    """The matrix that a statement is about: that at the equilibrium which its sentence names, or the last one."""
    outline = sheet.outline
    follows = last is not None and outline.block(last.statement) == outline.block(statement)
    since = outline.text[last.statement.start : statement.start] if last and follows else outline.lead(statement, 1500)
    said = sheet.points_named(statement.source) or sheet.points_named(outline.sentence(statement))
    named = said or sheet.points_named(since[-1500:].rpartition("matrix}")[2])
    at = last.setting.at if last and last.setting else None
    if last and follows and (not named or named[-1] is at or (not last.setting and not said)):
        if not last.setting or not last.setting.at:
            raise Unreadable("the equilibrium that it belongs to was not found")
        now = sheet.setting(statement, at)
        return replace(last, setting=now) if now.given and now.given != last.setting.given else last
    if not named or not sheet.statements[statement]:
        raise Unreadable("the equilibrium that it belongs to was not found")
    setting = sheet.setting(statement, named[-1])
    if not setting.given and re.search(r"(?i)bifurcat", outline.lead(statement, 2000)):
        raise Unreadable("it may be for a critical value of a parameter")
    if len(set(named)) > 1 or not said:
        doubt = f"It is taken to be at {named[-1].label}, the equilibrium that the text names last."
        setting = replace(setting, doubts=(*setting.doubts, doubt))
    return Jacobian(statement, setting)
