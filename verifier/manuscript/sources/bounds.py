"""Limits on what a manuscript holds. They are tested before the slow part of reading, so that a refusal is quick."""

from __future__ import annotations

from verifier.errors import InputError, Place, Problem

FORMULAS = 50_000  # displayed or inline; a thesis of 400 pages has about a tenth as many
MARKS = 200_000  # commands, lines and cells outside formulas; such a thesis has about 30,000


def count_formulas(number: int, path: str) -> None:
    if number > FORMULAS:
        raise InputError([Problem(Place(path), f"the text has more than the limit of {FORMULAS:,} formulas")])


def count_marks(prose: str, path: str) -> None:
    if sum(map(prose.count, "\\{\n\t|&<*")) > MARKS:
        cause = f"the text has more than the limit of {MARKS:,} commands, lines and cells"
        raise InputError([Problem(Place(path), cause)])
