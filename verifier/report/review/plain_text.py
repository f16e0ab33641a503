"""review.md: the review as plain text, to paste into a journal's form. It reads the same as Markdown."""

from __future__ import annotations

import re
from collections.abc import Sequence

from verifier.report.math.notation import LETTERS
from verifier.report.review.points import Point
from verifier.report.review.summary import Review
from verifier.report.words import cleaned

# An asterisk would start emphasis, so products and stars take other characters.
_SIGNS = {"*": "·", "!=": "≠", "<=": "≤", ">=": "≥"}
_MARKS = {"star": "∗", "bar": "\u0304", "hat": "\u0302", "tilde": "\u0303", "prime": "′"}


def review_text(review: Review, title: str) -> str:
    paragraphs = [f"# Review of the mathematics: {cleaned(title)}"]
    paragraphs += map(plain, (review.coverage, *review.cautions, review.overview))
    if review.theorems:
        lines = []
        for line in review.theorems:
            doubt = ", as transcribed" if line.theorem.doubted else ""
            sentences = [f"{line.label} ({line.statement}): {line.standing}{doubt}.", *line.theorem.remarks]
            lines.append(f"- {plain(' '.join(sentences))}")
        paragraphs += ["## The theorems", "\n".join(lines), plain(review.omitted)]
    paragraphs += _points("Major points", review.major, 1)
    paragraphs += _points("Minor points", review.minor, len(review.major) + 1)
    if review.questions:
        paragraphs += ["## Questions", "\n".join(f"- {plain(question)}" for question in review.questions)]
    if review.major or review.minor or review.questions:
        paragraphs.append("The details, under the numbers in square brackets, are in report.pdf.")
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _points(heading: str, points: Sequence[Point], first: int) -> list[str]:
    paragraphs = [f"## {heading}"]
    for number, point in enumerate(points, first):
        opening = f"{point.place} ({point.weight}). " if point.place else ""
        paragraphs.append(f"{number}. {plain(opening + point.text)}")
    return paragraphs if points else [*paragraphs, "None."]


def plain(sentence: str) -> str:
    """On one line, with each formula in the letters that the paper prints."""
    return cleaned(re.sub("`([^`]+)`", lambda found: _formula(found[1]), sentence))


def _formula(text: str) -> str:
    for sign, character in _SIGNS.items():
        text = text.replace(sign, character)
    return re.sub(r"[A-Za-z]\w*", lambda found: _name(found[0]), text)


def _name(name: str) -> str:
    found = re.fullmatch(rf"([A-Za-z]+?)(\d*(?:_\w+?)?)({'|'.join(_MARKS)})?", name)
    if not found or not (len(found[1]) == 1 or found[1] in LETTERS):
        return name
    letter, script, mark = LETTERS.get(found[1], found[1]), found[2], _MARKS.get(found[3], "")
    return letter + script + mark if found[3] in ("star", "prime") else letter + mark + script
