"""The table of which labelled conditions hold at one of the paper's data sets."""

from __future__ import annotations

from collections.abc import Iterator

from verifier.claims.simulation.conditions import Standing, conditions_at
from verifier.numerics.words import number
from verifier.paper import Paper
from verifier.paper.wording import listed
from verifier.report import document as d

_MOST_USERS = 3


def condition_blocks(paper: Paper, data: str) -> Iterator[d.Block]:
    found = list(conditions_at(paper, paper.data[data]))
    holding, failing = (sum(each.holds is value for each in found) for value in (True, False))
    yield d.Paragraph(
        (
            "At the data ",
            d.Styled(data, "code"),
            f", {holding} of the {len(found)} labelled conditions hold and {failing} fail. ",
            "A theorem says nothing about data at which one of its conditions fails.",
        )
    )
    header = ("Condition", "At the data", "Its two sides there", "Assumed in")
    if rows := [_row(each) for each in found if each.holds is not None]:
        yield d.Table(header, rows, widths=(1.2, 1.3, 2.6, 3.4))
    reasons: dict[str, list[str]] = {}
    for each in (each for each in found if each.holds is None):
        reasons.setdefault(each.why, []).append(each.label)
    if reasons:
        lines = [(listed(labels), ": ", d.prose(why)) for why, labels in reasons.items()]
        yield d.Paragraph(("The others have no truth value there. ", d.joined(lines, ". "), "."), small=True)


def _row(each: Standing) -> list[d.Text]:
    sides = d.formula(f"{number(each.sides[0])} {each.sides[1]} {number(each.sides[2])}") if each.sides else ""
    refs = list(dict.fromkeys(c.ref for c in sorted(each.claims, key=lambda c: not c.is_theorem) if c.ref))
    users = ", ".join(refs[:_MOST_USERS]) + ", ..." * (len(refs) > _MOST_USERS)
    return [each.label, d.Styled("holds", "good") if each.holds else d.Styled("fails", "bad"), sides, users]
