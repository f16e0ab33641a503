"""Words in scripts that TeX's own fonts lack, such as Arabic, are shaped by Typst and included as small PDFs."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from verifier.report.latex.text import can_spell
from verifier.report.setter import filled
from verifier.report.typst.engine import run_typst
from verifier.report.typst.formulas import string


def runs(text: str) -> Iterator[tuple[str, bool]]:
    """The text in runs of whole words, and whether TeX can spell each.

    Numbers and signs between two foreign words stay with them, since their order may be right to left.
    """
    words = text.split(" ")
    known = [can_spell(word) for word in words]
    lettered = [i for i, word in enumerate(words) if not known[i] or any(map(str.isalpha, word))]
    for start, end in pairwise(lettered):
        if not known[start] and not known[end]:
            known[start:end] = [False] * (end - start)
    for i, (spelled, group) in enumerate(groupby(zip(words, known, strict=True), key=lambda pair: pair[1])):
        if i:
            yield " ", True
        yield " ".join(word for word, _ in group), spelled


def in_lines(text: str, room: float) -> list[str]:
    each = 1.0 if any(ord(c) >= 0x2E80 and not 0xFB00 <= ord(c) < 0xFF00 for c in text) else 0.6
    return textwrap.wrap(text, max(4, int(room / each)))


def shaped(lines: Sequence[tuple[str, bool]]) -> bytes:
    """A PDF with a page for each line. The flag asks for the weight and colour of a title."""
    return run_typst(filled("words.typ.jinja", lines=[(string(line), title) for line, title in lines]), {})
