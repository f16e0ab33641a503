"""LaTeX's displays, with the numbers that they print and the labels that refer to them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from verifier.manuscript.document import Display, Formula, Row
from verifier.manuscript.sources.delimiters import BY_LINE, NUMBERED, Mathematics
from verifier.manuscript.sources.latex.numbering import Numbering, styled
from verifier.manuscript.sources.rows import BRACED, TAG, display_of, is_blank, lines_of, rows_of, without_tag
from verifier.manuscript.sources.traced import TracedText, substituted

REFERENCE = re.compile(r"\\(?P<command>eqref|[cC]ref|[aA]utoref|ref|labelcref|vref)\*?\s*\{(?P<labels>[^{}]*)\}")
_LABEL = re.compile(r"\\label\s*\{([^{}]*)\}")
_UNNUMBERED = re.compile(r"\\(?:nonumber|notag)(?![A-Za-z])")
_OPTIONS = re.compile(rf"\s*(?:\[(?:{BRACED}|[^\]{{}}])*\])?\s*({BRACED})")
_WITH_OPTIONS = ("alignat", "xalignat", "IEEEeqnarray", "empheq", "numcases", "subnumcases")
_INTERTEXT = re.compile(rf"\\(?:short)?intertext\s*({BRACED})")
_STEP = re.compile(r"\\(?:(?:ref)?stepcounter\s*\{equation\}|addtocounter\s*\{equation\}\s*\{1\})")
_DOLLAR = re.compile(r"(?<!\\)\$")


class LabelTarget(NamedTuple):
    """What a label stands for: "Theorem" and "2.1"."""

    kind: str
    number: str


def cited(reference: re.Match[str], targets: Mapping[str, LabelTarget]) -> str:
    """What a reference prints."""
    command = reference["command"].lower()
    texts = []
    for label in reference["labels"].split(",") if "cref" in command else [reference["labels"]]:
        kind, number = targets.get(label.strip(), LabelTarget("", "??"))
        if command == "eqref" or (kind == "Eq." and command != "ref"):
            number = f"({number})"
        if command in ("cref", "autoref"):
            number = f"{kind} {number}".strip()
        texts.append(number)
    return " and ".join(texts)


@dataclass
class Equations:
    """Numbers the displays in turn. `known` are the targets of an earlier reading, for references that look ahead."""

    source: TracedText
    numbering: Numbering
    known: Mapping[str, LabelTarget]
    targets: dict[str, LabelTarget] = field(default_factory=dict)
    parent: str = ""  # the number of the `subequations` that is open
    letters: int = 0
    _waiting: list[str] = field(default_factory=list)  # a label on an unnumbered line goes to the next number
    _cited: set[str] | None = None

    def open_subequations(self) -> str:
        self.parent, self.letters = self.numbering.step("equation"), 0
        return self.parent

    def inline(self, found: Mathematics) -> Formula:
        formula = self.source.cut(found.first, found.last)
        if not found.closed:
            return replace(formula, unreadable="it is never closed")
        return substituted(formula, REFERENCE, lambda reference: f"\\text{{{cited(reference, self.known)}}}")

    def display(self, found: Mathematics) -> Display:
        formula = self.inline(found)
        name = found.opener
        self._waiting = []
        if name.rstrip("*") in _WITH_OPTIONS and (options := _OPTIONS.match(formula.latex)):
            formula = formula.part(options.end(), len(formula.latex))
            if name == "empheq":
                name = options[1].strip("{}").partition("=")[0]
        if formula.latex.strip().startswith("$") or "\\hbox{$" in formula.latex:  # what \resizebox had to be given
            formula = substituted(formula, _DOLLAR, " ")
        if name.rstrip("*") in BY_LINE:
            display = self._by_line(formula, name)
        else:
            formula, number = self._numbered(formula, name in NUMBERED)
            display = display_of(formula, number)
        rows = tuple(replace(row, formula=self.source.located(row.formula)) for row in display.rows)
        return Display(rows, self.source.location(found.start), display.number or self.parent)

    def _by_line(self, formula: Formula, name: str) -> Display:
        outer = self.parent
        if name == "subnumcases":
            self.open_subequations()
        rows: list[Row] = []
        lines = lines_of(formula)
        whole = self.parent
        for line in lines:
            line, number = self._numbered(_with_intertext_as_rows(line), name in NUMBERED)
            parts = []
            for part in lines_of(line):
                parts += rows_of(part, typed_numbers=name not in NUMBERED and not number)
            parts = [row for row in parts if not is_blank(row.formula)]
            if number and parts:
                parts[-1] = replace(parts[-1], number=number)
            if len(lines) == 1:
                whole = number
            rows += parts
        self.parent = outer
        return Display(tuple(rows), formula.location, whole)

    def _numbered(self, line: Formula, counts: bool) -> tuple[Formula, str]:
        """A line less its tag, and its number. Its labels are noted."""
        labels = [label.strip() for label in _LABEL.findall(line.latex)]
        if _STEP.search(line.latex):  # the way to number one line of a starred display
            line, counts = substituted(substituted(line, _STEP, " "), TAG, " "), True
        line, number = without_tag(line)
        if self.numbering.only_cited and self._cited_labels().isdisjoint(labels):
            counts = False
        if counts and not number and not _UNNUMBERED.search(line.latex):
            number = self._next_number()
        self._waiting += labels
        for label in self._waiting if number else labels:
            self.targets[label] = LabelTarget("Eq.", number or self.parent or self.numbering.shown("equation"))
        if number:
            self._waiting = []
        return line, number

    def _next_number(self) -> str:
        if not self.parent:
            return self.numbering.step("equation")
        self.letters += 1
        return self.parent + styled(self.letters, "alph")

    def _cited_labels(self) -> set[str]:
        if self._cited is None:
            self._cited = {reference["labels"].strip() for reference in REFERENCE.finditer(self.source.text)}
        return self._cited


def _with_intertext_as_rows(line: Formula) -> Formula:
    return substituted(line, _INTERTEXT, lambda match: f"\\text{match[1]} \\\\ ")
