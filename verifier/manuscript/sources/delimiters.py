"""Finds where mathematics starts and ends in a text, so that a broken formula cannot swallow what follows it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

BY_LINE = ("align", "alignat", "xalignat", "flalign", "gather", "eqnarray", "IEEEeqnarray", "numcases", "subnumcases")
NUMBERED = (*BY_LINE, "equation", "multline", "dmath", "empheq")
ENVIRONMENTS = (*NUMBERED, "displaymath", "math")
# These stand alone only inside a display that we do not know as one, or where an extractor dropped the dollars.
_INNER = ("aligned", "gathered", "split", "cases", "dcases", "array", "pmatrix", "bmatrix", "vmatrix")

_OPENER = re.compile(
    rf"\\begin\s*\{{(?P<name>(?:{'|'.join(ENVIRONMENTS + _INNER)})\*?)\}}|(?P<mark>\$\$?|\\\[|\\\()|\\[\\$]"
)
_CLOSERS = {"$$": "$$", "\\[": "\\]", "\\(": "\\)"}
_WITHIN_DOLLARS = re.compile(r"\\.|[{}$]|\n[ \t]*\n")
_LONGEST_TEXT = 200  # characters of words and formulas inside an inline formula
_BLANK_LINE = re.compile(r"\n[ \t]*\n")
_PROSE = re.compile(r"(?:(?<![\\\w])[A-Za-z]{3,}[,.]? +){4}")


class Mathematics(NamedTuple):
    """`start:end` has the delimiters, and `first:last` is between them. `opener` is a mark or an environment's name.

    If it is not `closed`, it is taken to end with its paragraph.
    """

    opener: str
    start: int
    first: int
    last: int
    end: int
    closed: bool = True

    @property
    def is_inline(self) -> bool:
        return self.opener in ("$", "\\(", "math")


def find_mathematics(text: str, start: int = 0) -> Iterator[Mathematics]:
    never_closed: set[str] = set()
    while opening := _OPENER.search(text, start):
        start = opening.end()
        if opening["mark"] == "$":
            found = _between_dollars(text, opening)
        elif opening["mark"] or opening["name"]:
            found = _delimited(text, opening, never_closed)
        else:
            continue
        if found:
            yield found
            start = found.end


def _between_dollars(text: str, opening: re.Match[str]) -> Mathematics | None:
    r"""A dollar within braces, as in `\text{if $x$}`, closes the formula only if the braces never balance."""
    depth = 0
    first_dollar = None
    for mark in _WITHIN_DOLLARS.finditer(text, opening.end()):
        if mark[0] == "{":
            depth += 1
        elif mark[0] == "}":
            depth -= 1
        elif mark[0] == "$":
            is_nested = depth > 0 and re.search(r"\\(text[a-z]*|[mh]box)\s*\{", text[opening.end() : mark.start()])
            if not is_nested:
                return Mathematics("$", opening.start(), opening.end(), *mark.span())
            first_dollar = first_dollar or mark
            if mark.start() - first_dollar.start() > _LONGEST_TEXT:
                break
        elif mark[0].startswith("\n"):
            break
    if first_dollar:
        return Mathematics("$", opening.start(), opening.end(), *first_dollar.span())
    return None


def _delimited(text: str, opening: re.Match[str], never_closed: set[str]) -> Mathematics | None:
    opener = opening["mark"] or opening["name"]
    closer = _CLOSERS.get(opener) or f"\\end{{{opener}}}"
    pattern = re.compile(r"\\\\|" + re.escape(closer).replace(r"end\{", r"end\s*\{"))
    closing = None
    if opener not in never_closed:
        closing = next((mark for mark in pattern.finditer(text, opening.end()) if mark[0] != "\\\\"), None)
    if closing and not _runs_on(text, opening, closing):
        if opener.rstrip("*") in _INNER:
            return Mathematics("\\[", opening.start(), opening.start(), closing.end(), closing.end())
        return Mathematics(opener, opening.start(), opening.end(), *closing.span())
    if not closing:
        never_closed.add(opener)
    end = len(text)
    if blank := _BLANK_LINE.search(text, opening.end()):
        end = blank.start()
    if opener in ("\\(", "$$") or opener in _INNER:
        return None
    return Mathematics(opener, opening.start(), opening.end(), end, end, closed=False)


def _runs_on(text: str, opening: re.Match[str], closing: re.Match[str]) -> bool:
    """Whether the closing mark belongs to a later formula, with a new paragraph of prose between the two."""
    blank = _BLANK_LINE.search(text, opening.end(), closing.start())
    if not blank:
        return False
    if opening[0] != "$$":
        return text.find(opening[0], blank.end(), closing.start()) >= 0 and opening["name"] not in _INNER
    return bool(_PROSE.search(text, blank.end(), closing.start()))
