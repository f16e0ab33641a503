"""Finds the mathematics in a manuscript, row by row, with the numbers that the reader sees."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from verifier.manuscript.drafting.manuscript import Manuscript
from verifier.manuscript.drafting.syntax import BRACED, outermost

_BY_ROW = ("align", "alignat", "flalign", "gather", "eqnarray", "IEEEeqnarray", "numcases", "subnumcases")
_UNNUMBERED = ("displaymath", "aligned", "gathered", "split", "cases")  # the inner ones, in a display that is not known
_ENVIRONMENTS = "|".join((*_BY_ROW, *_UNNUMBERED, "equation", "multline", "dmath", "empheq"))
_EVENT = re.compile(
    rf"\\begin\s*\{{(?P<environment>(?:{_ENVIRONMENTS})\*?)\}}|(?P<opener>\$\$?|\\\[|\\\()"
    r"|\\(?P<edge>begin|end)\s*\{subequations\}(?:\s*\\label\{(?P<label>[^{}]*)\})?"
    r"|(?P<section>\\section\s*[\[{])|(?P<appendix>\\appendix)|\\setcounter\{equation\}\{(?P<count>\d{1,6})\}|\\[\\$]"
)
_CLOSERS = {"$$": "$$", "$": "$", "\\[": "\\]", "\\(": "\\)"}
_NUMBER = r"\(\s*((?:[A-Z]\.?)?[1-9]\d{0,2}(?:\.\d{1,3})*\.?[a-z]?)\s*\)"
_TAG = re.compile(rf"\\tag\*?\s*\{{([^{{}}]*)\}}|\\eqno\s*\{{?{_NUMBER}\}}?")
_TRAILING = re.compile(rf"(?:^|(?<=[^-+*/=<>\s])(?<!\\cdot)(?<!\\times)\s|(?<=[,.&])|(?<=quad))\s*{_NUMBER}[\s.,]*$")
_FOLLOWING = re.compile(rf"[ \t.,]{{0,20}}(?:{_NUMBER}|\s{{0,20}}{_NUMBER}(?=[ \t]*$))", re.MULTILINE)
_ROWS = re.compile(
    r"(?P<left>\\left\s*(?:\\\{|\\lbrace|\.)\s*\{?\s*)?"
    rf"\\begin\s*\{{(?:(?:array|alignedat)\}}\s*(?:\[[tbc]\])?\s*{BRACED}|(?:aligned|split|gathered|[dr]?cases|matrix)\}})"
    r"(?P<body>(?:(?!\\(?:begin|end)\s*\{).)*)\\end\s*\{[a-z]*\}(?P<right>\s*[.,]?\s*\}?\s*\\right\s*(?:\.|\\\}|\\rbrace))?",
    re.DOTALL,
)
_RELATION = re.compile(r"[=<>≤≥]|\\(?:[lg]eq?|neq?|equiv)")


@dataclass
class Row:
    """One line of mathematics. `display` counts the displays, and is None within a sentence."""

    text: str
    start: int
    display: int | None
    number: str = ""
    before: str = ""  # the prose since the row before


def find_rows(manuscript: Manuscript) -> tuple[list[Row], dict[str, str]]:
    """The rows in order, and the number that each `\\label` stands for."""
    finder = _Finder(manuscript)
    finder.run()
    return finder.rows, finder.labels


class _Finder:
    def __init__(self, manuscript: Manuscript) -> None:
        self.text, self.extracted = manuscript.text, manuscript.extracted
        self.rows: list[Row] = []
        self.labels: dict[str, str] = {}
        self.displays = self.section = self.count = 0
        self.letter: int | None = None  # within subequations
        self.in_appendix = False
        self.by_section = manuscript.numbers_by_section

    def run(self) -> None:
        at = prose = 0
        unclosed = set()
        while event := _EVENT.search(self.text, at):
            at = event.end()
            if not event["environment"] and not event["opener"]:
                self.count_from(event)
                continue
            closer = _CLOSERS.get(event["opener"]) or f"\\end{{{event['environment']}}}"
            end = -1 if closer in unclosed else self.text.find(closer, at)
            if end < 0:
                unclosed.add(closer)
            elif self.is_mathematics(self.text[at:end], closer):
                first = len(self.rows)
                after = self.read(event, end, closer)
                if first < len(self.rows):
                    self.rows[first].before = self.text[prose : event.start()]
                at = prose = after

    def is_mathematics(self, body: str, closer: str) -> bool:
        """In Markdown a dollar may be money, and an escaped bracket a citation."""
        if closer in ("$", "\\)") and re.search(r"\n\s*\n", body) and self.extracted:
            return False
        return not (self.extracted and closer in ("\\)", "\\]") and not re.search(r"[A-Za-z]", body))

    def count_from(self, event: re.Match[str]) -> None:
        if event["edge"] == "begin":
            number, self.letter = self.next_number(), 0
            self.labels[event["label"] or ""] = number
        elif event["edge"]:
            self.letter = None
        elif event["section"]:
            self.section += 1
            self.count = 0 if self.by_section else self.count
        elif event["appendix"]:
            self.section, self.in_appendix = 0, True
        elif event["count"]:
            self.count = int(event["count"])

    def next_number(self) -> str:
        if self.letter is None:
            self.count += 1
        else:
            self.letter += 1
        section = _letter(self.section).upper() if self.in_appendix else self.section
        return f"{f'{section}.' * self.by_section}{self.count}{_letter(self.letter) if self.letter else ''}"

    def read(self, event: re.Match[str], end: int, closer: str) -> int:
        """Add the rows of one piece of mathematics, and return where the prose resumes."""
        start, after, name = event.end(), end + len(closer), event["environment"] or ""
        if name.startswith(("alignat", "IEEE", "empheq", "numcases", "subnumcases")) and (
            options := re.match(rf"\s*(?:\[[^\]]*\])?\s*{BRACED}", self.text[start:end])
        ):
            start += options.end()
            name = options[0].rsplit("{", 1)[1].rstrip("}") if name == "empheq" else name
        following = _FOLLOWING.match(self.text, after) if self.extracted else None
        inline = closer in ("$", "\\)")
        if inline and following and not self.stands_alone(event.start(), following.end()):
            following = None
        display = None if inline and not following else self.displays
        self.displays += display is not None
        first, body = len(self.rows), self.text[start:end]
        for offset, line in _lines(body) if name.rstrip("*") in _BY_ROW else [(0, body)]:
            counted = name not in ("", *_UNNUMBERED) and "*" not in name and not self.extracted and line.strip()
            self.add(line, start + offset, display, bool(counted))
        if following and self.rows[first:] and not self.rows[-1].number:
            self.rows[-1].number = following[1] or following[2]
        self.displays -= display is not None and first == len(self.rows)
        return following.end() if following else after

    def stands_alone(self, start: int, end: int) -> bool:
        before, after = self.text[max(0, start - 4) : start], self.text[end : end + 4]
        return before.rstrip(" ").endswith("\n") or after.lstrip(" ").startswith("\n")

    def add(self, line: str, start: int, display: int | None, counted: bool) -> None:
        number = ""
        if tag := _TAG.search(line):
            number, line = (tag[1] or tag[2] or "").strip("() $"), _blanked(line, tag)
        elif counted and not re.search(r"\\(nonumber|notag)", line):
            number = self.next_number()
        for label in re.findall(r"\\label\s*\{([^{}]*)\}", line):
            self.labels[label] = number
        line = re.sub(r"\\label\s*\{[^{}]*\}|\\(nonumber|notag|blacksquare|qedhere|[bB]ox)\b", _spaces, line)
        for offset, braced in _lines(_unwrapped(line)):
            row = _without_cell_braces(braced)
            trailing = _TRAILING.search(row) if display is not None and not counted and len(row) < 5000 else None
            text = row[: trailing.start()] if trailing else row
            if re.search(r"[^\s&.,]", text):
                self.rows.append(Row(text.strip(), start + offset + len(text) - len(text.lstrip()), display))
            if trailing and self.rows:
                self.rows[-1].number = trailing[1]
        if number and self.rows and self.rows[-1].start >= start:
            self.rows[-1].number = number


def _lines(tex: str) -> Iterator[tuple[int, str]]:
    start = 0
    for token in outermost(tex, brackets=False):
        if token[0].startswith("\\\\"):
            yield start, tex[start : token.start()]
            start = token.end()
    yield start, tex[start:]


def _unwrapped(tex: str) -> str:
    """The text with the environments that only arrange rows blanked out. Matrices and piecewise formulas stay."""

    def rows(match: re.Match[str]) -> str:
        before = match.string[: match.start()].rstrip(" \n&")
        is_list = _RELATION.search(match["body"]) and not re.search(r"([=(\[]|\\\{)$", before)
        if not is_list and not re.search(r"\{(split|aligned)\}", match[0]):
            return match[0]
        left = match.start("body") - match.start()
        return " " * left + match["body"] + " " * (len(match[0]) - left - len(match["body"]))

    for _ in range(3):
        tex = _ROWS.sub(rows, tex)
    return tex


def _without_cell_braces(row: str) -> str:
    """Some extractors put each cell of a row in braces, and some authors write `{}={}`."""
    row = re.sub(r"(?<=[=+-])\{\}|\{\}(?=\s*&?\s*[=+-])", _spaces, row)
    cells = [*(token.start() for token in outermost(row, brackets=False) if token[0] == "&"), len(row)]
    for start, end in pairwise([-1, *cells]):
        cell = row[start + 1 : end]
        outer = [token for token in outermost(cell, brackets=False) if not token[0].isspace()]
        if [token[0] for token in outer] == ["{", "}"]:
            left, right = (start + 1 + token.start() for token in outer)
            row = f"{row[:left]} {row[left + 1 : right]} {row[right + 1 :]}"
    return row


def _blanked(tex: str, match: re.Match[str]) -> str:
    return tex[: match.start()] + _spaces(match) + tex[match.end() :]


def _spaces(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _letter(number: int) -> str:
    return chr(ord("a") + (number - 1) % 26)
