"""The reproduction number, where the text says that it comes from the next-generation matrix."""

from __future__ import annotations

import re

from verifier.draft.reader import Unreadable, value_at_random
from verifier.draft.sheet import Sheet
from verifier.formula import terms as t

_DOUBT = "The new-infection terms were picked by rule: the gains of an infected class that involve a susceptible one."


def draft_reproduction_number(sheet: Sheet) -> None:
    points = [
        point for point in sheet.glossary.points if point.epithets & {"disease-free", "infection-free", "virus-free"}
    ]
    for statement in sheet.statements if len(points) == 1 else ():
        names = [name for name in sheet.glossary.heads(statement) if re.fullmatch(r"R(0|cal|_[a-z]+)", name)]
        if names and re.search(r"(?i)next[- ]generation", sheet.outline.lead(statement, 3000)):
            with sheet.trying(statement):
                point = points[0]
                value = sheet.glossary.resolve(sheet.glossary.reader.formula(statement), statement, point)
                state = dict(zip(sheet.variables, point.face, strict=True))
                fields = {"infected": _new_infections(sheet, [x for x in state if state[x]]), "value": value}
                sheet.add("reproduction_number", statement, sheet.setting(statement, point), fields, doubts=[_DOUBT])
            return


def _new_infections(sheet: Sheet, absent: list[str]) -> dict[str, t.Term]:
    """For each variable that vanishes without the disease and feeds back into it, its gains from the others."""
    found = {}
    for x in absent:
        rate = sheet.model.rates[x]
        terms = rate.terms if isinstance(rate, t.Sum) else (rate,)
        mixed = [
            term
            for term in terms
            if not isinstance(term, t.Neg) and set(t.names(term)) & set(sheet.variables) - set(absent)
        ]
        if any((value_at_random(term, seed) or 0) < 0 for term in mixed for seed in range(8)):
            raise Unreadable(f"the new infections cannot be told from the other terms in the equation for {x}")
        found[x] = t.total(mixed)
    sources = {
        name for term in found.values() for name in t.names(term) if name in sheet.variables and name not in absent
    }
    if sum(term != t.ZERO for term in found.values()) != 1 and len(sources) != 1:
        raise Unreadable("with several routes of infection, the text must say which terms count as new")
    return found
