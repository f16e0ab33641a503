"""Plain text on its way to an engine: cleaned, measured, and with long words made breakable."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from verifier.formula import show
from verifier.report.document import Badge, Link, Math, Styled, Target, Text

BREAK = "\u200b"
_JOINERS = "\u200c\u200d"  # Arabic and Persian spelling needs them
_LONGEST_WORD = 32


def cleaned(text: str) -> str:
    """On one line, composed, and without control characters, which could hide or reorder what follows."""
    spaced = re.sub(r"\s{2,}|[^\S\u00a0]", " ", text)
    if spaced.isprintable():
        return unicodedata.normalize("NFC", spaced)
    visible = "".join(c for c in spaced if unicodedata.category(c) not in ("Cc", "Cf", "Cs", "Co") or c in _JOINERS)
    return unicodedata.normalize("NFC", visible)


def breakable(text: str, room: float) -> str:
    """The text with a place to break after every few letters of a word that may be wider than `room` ems."""
    longest = max(4, min(_LONGEST_WORD, int(room / 0.55)))

    def loosened(found: re.Match[str]) -> str:
        return BREAK.join(re.findall(".{1,4}", found[0]))

    return re.sub(rf"[^ -]{{{longest + 1},}}|[A-Zmw@%]{{{longest // 2 + 1},}}|-{{4,}}", loosened, text)


def clipped(text: str, length: int) -> str:
    text = cleaned(text).strip()
    return text if len(text) <= length else text[: length - 1].rstrip() + "…"


def leaves(text: Text) -> Iterator[str | Math]:
    """The words and formulas of a text, without their styles."""
    match text:
        case str() | Math():
            yield text
        case Badge(label):
            yield label
        case Styled(inner) | Link(_, inner) | Target(_, inner):
            yield from leaves(inner)
        case _:
            for each in text:
                yield from leaves(each)


def spoken(text: Text) -> str:
    """A text as one plain string."""
    return "".join(leaf if isinstance(leaf, str) else show(leaf.tree) for leaf in leaves(text))


def folded(text: str) -> str:
    """Letters, digits and harmless punctuation in ASCII, for bookmarks and comments."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[^A-Za-z0-9().,:;-]+", " ", letters).strip()[:200]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
