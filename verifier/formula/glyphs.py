"""Splits LaTeX into what it prints: characters, commands and brace groups, without spacing and sizing."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verifier import limits
from verifier.errors import FormulaError
from verifier.formula.spelling import GREEK, INVISIBLE


class Glyph(NamedTuple):
    """A character or a command. A brace group has the text `GROUP`, and its contents are `inner`."""

    text: str
    at: int
    inner: tuple[Glyph, ...] = ()


GROUP, GAP = "{}", "\\quad"
UNPRINTED = re.compile(
    r"""\\(?:left|right)\s*\.
      | \\(?:begin|end)\s*\{(?:aligned|split|gathered|multlined|(?:equation|align|gather|multline)\*?)\}
      | \\(?:label|tag|[hv]space|[hv]?phantom|mspace|color)\*?\s*\{[^{}]*\}
      | \\(?:display|text|script)style(?![A-Za-z])
      | \\(?:nonumber|notag|limits|nolimits|allowbreak|mathstrut|strut)(?![A-Za-z])
      | \\(?:neg)?(?:thin|med|thick|en)space(?![A-Za-z])
      | \\[,;:!>\s] | ~""",
    re.VERBOSE,
)
_SIZE = re.compile(r"\\(left|right|middle|[bB]igg?[lrm]?)(?![A-Za-z])\s*(\||\\vert(?![A-Za-z]))?")
_GAP = re.compile(r"&|\\\\(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?|\\q?quad(?![A-Za-z])")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|:=|<=|>=|.", re.DOTALL)
_SCRIPT = re.compile("(?P<above>[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)|[₀-₉]+")
_OLD_FONTS = {"\\rm": "\\mathrm", "\\it": "\\mathit", "\\bf": "\\mathbf", "\\cal": "\\mathcal"}
_SYNONYMS = {
    "\\dfrac": "\\frac",
    "\\tfrac": "\\frac",
    "\\cfrac": "\\frac",
    "\\nicefrac": "\\frac",
    "\\lbrack": "[",
    "\\rbrack": "]",
    "\\lbrace": "\\{",
    "\\rbrace": "\\}",
    "\\vert": "|",
    "\\ast": "*",
    "\\star": "*",
    "∗": "*",
    "′": "'",
    "∆": "\\Delta",
    "ℓ": "\\ell",
    "\\cdotp": "\\cdot",
}


def glyphs(text: str, start: int = 0, end: int | None = None) -> tuple[Glyph, ...]:
    """The glyphs of `text[start:end]`. Alignment marks and wide spaces become `GAP`."""
    groups: list[tuple[int, list[Glyph]]] = [(start, [])]
    for glyph in _scan(text[:end], start):
        if glyph.text == "{":
            groups.append((glyph.at, []))
            if len(groups) > limits.NESTING:
                raise FormulaError((glyph.at, f"braces are nested deeper than the limit of {limits.NESTING}"))
        elif glyph.text == "}":
            if len(groups) == 1:
                raise FormulaError((glyph.at, "'}' closes no brace"))
            at, inner = groups.pop()
            groups[-1][1].append(Glyph(GROUP, at, _modern(inner)))
        else:
            groups[-1][1].append(glyph)
    if len(groups) > 1:
        raise FormulaError((groups[-1][0], "'{' is never closed"))
    return _modern(groups[0][1])


def _modern(inner: Sequence[Glyph]) -> tuple[Glyph, ...]:
    """Plain TeX's `{\\rm d}` and `{a \\over b}`, as commands with arguments."""
    if inner and inner[0].text in _OLD_FONTS:
        return Glyph(_OLD_FONTS[inner[0].text], inner[0].at), Glyph(GROUP, inner[0].at, tuple(inner[1:]))
    for i, (text, at, _) in enumerate(inner):
        if text == "\\over":
            return Glyph("\\frac", at), Glyph(GROUP, at, tuple(inner[:i])), Glyph(GROUP, at, tuple(inner[i + 1 :]))
    return tuple(inner)


def _scan(text: str, at: int) -> Iterator[Glyph]:
    while at < len(text):
        if text[at].isspace() or text[at] in INVISIBLE:
            at += 1
            continue
        if match := _GAP.match(text, at):
            yield Glyph(GAP, at)
        elif match := UNPRINTED.match(text, at):
            pass
        elif match := _SIZE.match(text, at):
            if match[2]:
                side = "l" if match[1] == "left" else "r" if match[1] == "right" else match[1][-1]
                yield Glyph(f"\\{side}vert" if side in "lr" else "|", at)
        elif match := _SCRIPT.match(text, at):
            digits = unicodedata.normalize("NFKC", match[0])
            yield from (Glyph(each, at) for each in ("^" if match["above"] else "_", "{", *digits, "}"))
        else:
            match = _TOKEN.match(text, at)
            assert match
            yield Glyph(_plain(match[0]), at)
        at = match.end()


def _plain(token: str) -> str:
    if token in _SYNONYMS:
        return _SYNONYMS[token]
    if token.isalpha():
        token = unicodedata.normalize("NFKC", token)
    return "\\" + GREEK[token] if token in GREEK else token


class Cursor:
    """A position in a row of glyphs. `end` is the offset to blame when they run out."""

    def __init__(self, row: Sequence[Glyph], end: int) -> None:
        self.row, self.end, self.index = row, end, 0

    def peek(self, ahead: int = 0) -> Glyph:
        index = self.index + ahead
        return self.row[index] if index < len(self.row) else Glyph("", self.end)

    def take(self) -> Glyph:
        glyph = self.peek()
        self.index += 1
        return glyph

    def argument(self, command: Glyph) -> Glyph:
        """The next group, or the next glyph as a group of one."""
        glyph = self.take()
        if glyph.text in ("", "^", "_", GAP) or (glyph.text == GROUP and not glyph.inner):
            raise FormulaError((command.at, f"{command.text} lacks an argument"))
        if glyph.text.startswith(("\\math", "\\text")):  # x_\mathrm{max}
            if self.peek().text.startswith(("\\math", "\\text")):
                raise FormulaError((glyph.at, f"{glyph.text} needs braces here"))
            return Glyph(GROUP, glyph.at, (glyph, self.argument(glyph)))
        return glyph if glyph.text == GROUP else Glyph(GROUP, glyph.at, (glyph,))
