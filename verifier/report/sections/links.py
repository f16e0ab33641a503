"""References to findings and questions, and the badges of weights."""

from __future__ import annotations

import re

from verifier.findings import Weight
from verifier.report import document as d

_TONES: dict[Weight, d.Tone] = {
    Weight.FALSE: "bad",
    Weight.VACUOUS: "warn",
    Weight.GAP: "warn",
    Weight.CONDITION: "fair",
    Weight.MISPRINT: "fair",
    Weight.IMPRECISE: "fair",
    Weight.NOT_REPRODUCED: "muted",
    Weight.CAVEAT: "muted",
}


def weight_badge(weight: Weight, is_doubted: bool) -> d.Badge:
    if is_doubted:
        return d.Badge(f"{weight}?", "muted")
    return d.Badge(weight.value, _TONES[weight])


def link(label: str) -> d.Link:
    """To the finding or question with this label, which is also its anchor."""
    return d.Link(label, d.Styled(label, "accent"))


def linked(sentence: str) -> d.Text:
    """Like `prose`, and each label in a reference such as "[F3, F4]" is a link."""
    pieces: list[d.Text] = []
    for position, piece in enumerate(re.split(r"\[([FQ]\d+(?:, (?:F\d+|…))*)\]", sentence)):
        if position % 2:
            pieces += ["[", d.joined([link(label) for label in piece.split(", ")]), "]"]
        else:
            pieces.append(d.prose(piece))
    return pieces
