"""Which of the paper's labelled conditions hold at one of its data sets."""

from __future__ import annotations

from verifier.claims.simulation.conditions import conditions_at
from verifier.figures.picture import ConditionAtData
from verifier.numerics.words import number
from verifier.paper import Paper


def conditions_table(paper: Paper, data: str) -> list[ConditionAtData]:
    rows = []
    for each in conditions_at(paper, paper.data[data]):
        comparison = ""
        if each.sides:
            left, operator, right = each.sides
            comparison = f"{number(left)} {operator} {number(right)}"
        users = sorted(each.claims, key=lambda claim: not claim.is_theorem)
        refs = tuple(dict.fromkeys(claim.ref for claim in users if claim.ref))
        rows.append(ConditionAtData(each.label, each.holds, each.why, comparison, refs))
    return rows
