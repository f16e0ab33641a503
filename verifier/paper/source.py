"""The text of a claims file, and places in it."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from yaml import Node

from verifier.errors import Place, Problem
from verifier.paper.decoding import read_text


@dataclass(frozen=True)
class Source:
    path: str
    text: str

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def starts(self) -> list[int]:
        """The offset of each line."""
        return list(accumulate((len(line) + 1 for line in self.lines[:-1]), initial=0))

    def index(self, line: int, column: int) -> int:
        """The offset of a line and a column that count from 0."""
        return min(self.starts[line] + column, len(self.text)) if line < len(self.starts) else len(self.text)

    def place(self, index: int) -> Place:
        """The place of an offset into the text."""
        line = bisect_right(self.starts, index)
        return Place(self.path, line, index - self.starts[line - 1] + 1)

    def problem(self, index: int, cause: str) -> Problem:
        return self.problem_at(self.place(index), cause)

    def problem_at(self, place: Place, cause: str) -> Problem:
        return Problem(place, cause, self.lines[place.line - 1])

    def inside(self, node: Node, offset: int) -> int:
        """Where a character of a scalar's value stands in the text, despite quotes and folded lines."""
        start: int = node.start_mark.index
        style = getattr(node, "style", None)
        index = self.text.find("\n", start) + 1 if style in ("|", ">") else start + bool(style)
        if self.text.startswith(node.value, index):
            return index + min(offset, len(node.value))
        for character in node.value[: offset + 1]:
            if not character.isspace() and (found := self.text.find(character, index, node.end_mark.index)) >= 0:
                index = found + 1
        return max(start, index - (offset < len(node.value)))


def read_source(path: str | Path) -> Source:
    return Source(str(path), read_text(path, strict=True))
