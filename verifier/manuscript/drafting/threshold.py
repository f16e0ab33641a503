"""The reproduction number, where the text says that it comes from the next-generation matrix."""

from __future__ import annotations

import re
from fractions import Fraction

from verifier.formula import terms as t
from verifier.manuscript.drafting.reader import Unreadable, value_at_random
from verifier.manuscript.drafting.sheet import Sheet

_DOUBT = "The new-infection terms were picked by rule: the gains of an infected class that involve two classes."


def draft_reproduction_number(sheet: Sheet) -> None:
    points = [
        point for point in sheet.glossary.points if point.epithets & {"disease-free", "infection-free", "virus-free"}
    ]
    for statement in sheet.statements if len(points) == 1 else ():
        names = [name for name in sheet.glossary.heads(statement) if re.fullmatch(r"R(0|cal|_[a-z]+)", name)]
        if names and re.search(r"(?i)next[- ]generation", sheet.outline.lead(statement, 3000)):
            with sheet.trying(statement):
                point = points[0]
                value = sheet.glossary.value(statement, point)
                state = dict(zip(sheet.variables, point.face, strict=True))
                fields = {"infected": _new_infections(sheet, [x for x in state if state[x]], value), "value": value}
                sheet.add("reproduction_number", statement, sheet.setting(statement, point), fields, doubts=[_DOUBT])
            return


def _new_infections(sheet: Sheet, absent: list[str], value: t.Term) -> dict[str, t.Term]:
    """For each variable that vanishes without the disease, its gains that involve two classes."""
    found, few = {}, dict.fromkeys(absent, t.term(Fraction(1, 10**6)))
    for x in absent:
        rate = sheet.model.rates[x]
        gains = [term for term in (rate.terms if isinstance(rate, t.Sum) else (rate,)) if not isinstance(term, t.Neg)]
        contacts = [term for term in gains if len(set(t.names(term)) & set(sheet.variables)) > 1]
        if any((value_at_random(t.substitute(term, few), seed) or 0) < 0 for term in contacts for seed in range(8)):
            raise Unreadable(f"the new infections cannot be told from the other terms in the equation for {x}")
        found[x] = t.total(contacts)
    pools = {
        frozenset(t.names(term)).intersection(sheet.variables).difference(absent)
        for term in found.values()
        if term != t.ZERO
    }
    if not pools or (len(pools) > 1) != (isinstance(value, t.Call) and value.function == "sqrt"):
        raise Unreadable("the text must say which terms count as new infections")
    return found
