"""Text that remembers which characters of the author's files each of its parts came from."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from verifier.manuscript.document import Formula, Location, Origin


class TracedText:
    """A whole manuscript as one text. `origins` are in the order of the text, and `sources` are its files."""

    def __init__(self, text: str, origins: Sequence[Origin], sources: Mapping[str, str]) -> None:
        self.text = text
        self.origins = origins
        self.sources = sources
        self._offsets = [origin.offset for origin in origins]
        self._line_starts: dict[str, list[int]] = {}
        for path, source in sources.items():
            self._line_starts[path] = [0, *(match.end() for match in re.finditer("\n", source))]

    def location(self, offset: int) -> Location:
        if not self.origins:
            return Location(next(iter(self.sources)), 1)
        origin = self.origins[self._index(offset)]
        position = origin.start
        if origin.typed:
            position += max(0, offset - origin.offset)
        return self._location_in(origin.path, position)

    def cut(self, start: int, end: int) -> Formula:
        """`text[start:end]` with its origins."""
        nearby = self.origins[self._index(start) : self._index(end) + 1]
        return Formula(self.text, self.location(start), tuple(nearby)).part(start, end)

    def located(self, formula: Formula) -> Formula:
        """A part of a formula, with the line on which that part starts."""
        if not formula.origins:
            return formula
        first = formula.origins[0]
        return replace(formula, location=self._location_in(first.path, first.start))

    def _index(self, offset: int) -> int:
        return max(0, bisect_right(self._offsets, offset) - 1)

    def _location_in(self, path: str, position: int) -> Location:
        starts = self._line_starts[path]
        line = bisect_right(starts, position)
        return Location(path, line, position - starts[line - 1] + 1)


def stripped(formula: Formula) -> Formula:
    """Without white space at its ends. A final `\\ ` goes whole."""
    latex = formula.latex
    start = len(latex) - len(latex.lstrip())
    end = len(latex.rstrip())
    backslashes = end - len(latex[:end].rstrip("\\"))
    if backslashes % 2 == 1:
        end -= 1
    return formula.part(start, max(start, end))


def offset_in(formula: Formula, part: Formula) -> int | None:
    """Where a part that was cut from the formula starts in it."""
    start = formula.latex.find(part.latex)
    while start >= 0 and formula.part(start, start + len(part.latex)).origins != part.origins:
        start = formula.latex.find(part.latex, start + 1)
    return start if start >= 0 else None


def joined(parts: Iterable[Formula | str], like: Formula) -> Formula:
    """The parts in a row, at the place of `like`. A string has no origin."""
    texts: list[str] = []
    origins: list[Origin] = []
    length = 0
    for part in parts:
        if isinstance(part, Formula):
            for origin in part.origins:
                origins.append(origin._replace(offset=origin.offset + length))
            part = part.latex
        texts.append(part)
        length += len(part)
    return replace(like, latex="".join(texts), origins=tuple(origins))


def standing_for(text: str, original: Formula) -> Formula:
    """`text` in the place of `original`, as though a macro had written it."""
    if not original.origins or not text.strip():
        return replace(original, latex=text, origins=())
    first, last = original.origins[0], original.origins[-1]
    return replace(original, latex=text, origins=(Origin(0, len(text), first.path, first.start, last.end, False),))


def substituted(formula: Formula, pattern: re.Pattern[str], new: Callable[[re.Match[str]], str] | str) -> Formula:
    """Like `re.sub`, keeping the origins."""
    matches = list(pattern.finditer(formula.latex))
    if not matches:
        return formula
    edges = [0]
    for match in matches:
        edges += match.span()
    parts = cut_at(formula, [*edges, len(formula.latex)])
    for number, match in enumerate(matches):
        text = new if isinstance(new, str) else new(match)
        if text != match[0]:
            parts[2 * number + 1] = standing_for(text, parts[2 * number + 1])
    return joined(parts, formula)


def cut_at(formula: Formula, edges: Sequence[int]) -> list[Formula]:
    """The parts between successive offsets. Its time does not grow as the product of parts and origins."""
    offsets = [origin.offset for origin in formula.origins]
    parts = []
    for number in range(1, len(edges)):
        start, end = edges[number - 1], edges[number]
        nearby = formula.origins[max(0, bisect_right(offsets, start) - 1) : bisect_right(offsets, end)]
        parts.append(replace(formula, origins=nearby).part(start, end))
    return parts
