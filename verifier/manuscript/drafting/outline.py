"""The manuscript as a reader meets it: statements among sections, theorems and sentences."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace

from verifier.manuscript.drafting.displays import find_rows
from verifier.manuscript.drafting.manuscript import Manuscript
from verifier.manuscript.drafting.statements import Statement, find_statements
from verifier.manuscript.drafting.syntax import BRACED

STATEMENTS = 10_000

_RESULTS = "theorem|lemma|proposition|corollary|remark|example|thm|prop|lem|cor"
_BOUNDARY = re.compile(
    rf"\\(?P<level>(?:sub)*)section(?P<unnumbered>\*?)\s*(?:\[[^\]]*\])?\s*(?P<title>{BRACED})"
    rf"|\\begin\{{(?i:{_RESULTS})\*?\}}|\\paragraph"
    rf"|^[#* ]*(?P<result>(?i:{_RESULTS})\s*\(?\d+(?:\.\d+)*)\)?\s*[.:*(]"
    r"|^[#* ]*(?P<number>\d{1,2}(?:\.\d{1,2})*)\.? +(?P<heading>[A-Z][^\n]{2,70})(?<![.,])$"
    r"|^#+ +",
    re.MULTILINE,
)
_SENTENCE_END = re.compile(r"(?<!\bEq)(?<!\bFig)(?<!\bi\.e)(?<!\be\.g)(?<!\\right)[.!?]\**\$?\s+(?=[A-Z*$])|\\item")


@dataclass(frozen=True)
class Block:
    """The stretch from one heading or theorem to the next. `ref` is how the paper would name it."""

    start: int
    ref: str = ""
    is_result: bool = False  # a theorem, a lemma or the like


class Outline:
    def __init__(self, manuscript: Manuscript) -> None:
        if not re.search(r"\\epsilon", manuscript.text):
            manuscript = replace(manuscript, text=manuscript.text.replace("\\varepsilon", "   \\epsilon"))
        self.manuscript, self.text = manuscript, manuscript.text
        rows, self.labels = find_rows(manuscript)
        self.statements = find_statements(rows) if len(rows) <= STATEMENTS else []
        if max(len(rows), len(self.statements)) > STATEMENTS:
            raise manuscript.error(f"the text has more than the limit of {STATEMENTS:,} formulas")
        self._clauses: dict[Statement, list[Statement]] = {}
        self.ending = self.text[rows[-1].start + len(rows[-1].text) :][:500].partition("$")[2] if rows else ""
        self.blocks = [Block(0), *self._blocks()]

    def _blocks(self) -> Iterator[Block]:
        section, counts = "", [0, 0, 0]
        for match in _BOUNDARY.finditer(self.text):
            if match["title"]:
                level = min(2, len(match["level"]) // 3)
                if not match["unnumbered"]:
                    counts = [*counts[:level], counts[level] + 1, 0, 0][:3]
                section = "" if match["unnumbered"] else "Section " + ".".join(map(str, counts[: level + 1]))
            elif match["heading"]:
                section = f"Section {match['number']}"
            result = re.sub(r"\s*\(?(?=\d)", " ", match["result"], count=1).capitalize() if match["result"] else ""
            yield Block(match.start(), result or section, bool(result) or match[0].startswith("\\begin"))

    def block(self, statement: Statement) -> Block:
        return self.blocks[bisect_right(self.blocks, statement.start, key=lambda block: block.start) - 1]

    def ref(self, statement: Statement) -> str:
        if statement.number:
            return f"Eq. ({statement.number})"
        return self.block(statement).ref or f"Line {self.manuscript.place(statement.start).line}"

    def lead(self, statement: Statement, size: int = 500) -> str:
        """The text before a statement, within its block."""
        return self.text[max(self.block(statement).start, statement.start - size) : statement.start]

    def sentence(self, statement: Statement) -> str:
        """The sentence that a statement stands in, up to the statement. Displays in a row share one."""
        first = statement
        while first.index and first.display is not None and not re.search(r"[A-Za-z]{4}", first.link):
            if self.statements[first.index - 1].display is None:
                break
            first = self.statements[first.index - 1]
        return str(_SENTENCE_END.split(self.lead(first))[-1])

    def rest_of_sentence(self, statement: Statement) -> str:
        return str(_SENTENCE_END.split(self.text[statement.start : statement.start + 400])[0])

    def before(self, statement: Statement, size: int = 2000) -> list[Statement]:
        """The statements that closely precede one in its block, nearest first."""
        edge = max(self.block(statement).start, statement.start - size)
        return [each for each in self.statements[max(0, statement.index - 80) : statement.index] if each.start >= edge][
            ::-1
        ]

    def clause(self, statement: Statement) -> list[Statement]:
        """The statements that follow with little more than "where" between: they explain its names."""
        if statement in self._clauses:
            return self._clauses[statement]
        found, block = self._clauses.setdefault(statement, []), self.block(statement)
        for each in self.statements[statement.index + 1 : statement.index + 150]:
            prose = re.sub(r"\\(?:begin|end)\{\w*\*?\}|\s+", " ", each.link).strip()
            explains = len(prose) < 40 or (len(prose) < 140 and re.search(r"(?i)\b(where|here|with|given by)\b", prose))
            if self.block(each) != block or not explains:
                break
            found.append(each)
        return found

    def systems_named(self, text: str) -> Iterator[str]:
        """The equation numbers in phrases such as "system (3)"."""
        phrase = r"(?i:system|model)s?[\s~]*(?:\(\s*([\w.]+)\s*\)|\(?\\(?:eq|c|C|auto)?ref\{([^{}]*)\})"
        for number, label in re.findall(phrase, text):
            yield number or self.labels.get(label, "")
