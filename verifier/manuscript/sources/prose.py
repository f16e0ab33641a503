"""Gathers text and inline formulas into a paragraph."""

from __future__ import annotations

from verifier.manuscript.document import Formula, Location, Paragraph
from verifier.manuscript.sources.rows import is_blank
from verifier.manuscript.sources.structure import starts_with_heading
from verifier.manuscript.sources.traced import TracedText, joined, stripped
from verifier.manuscript.sources.unicode_maths import FORMULA, pick_out


class Prose:
    """The paragraph that is being read. `item` is the mark of the list item that it will start."""

    def __init__(self, source: TracedText) -> None:
        self.source = source
        self.item = ""
        self._pieces: list[Formula | str] = []
        self._formulas: list[Formula] = []
        self._location: Location | None = None
        self._ending = ""  # the last characters that are not white space

    def add_source(self, start: int, end: int) -> None:
        """Add the characters that the source has there."""
        text = self.source.text[start:end]
        if not text.strip():
            self.add_text(text, start)
            return
        self._note(text, end - len(text.lstrip()))
        self._pieces.append(self.source.cut(start, end))

    def add_text(self, text: str, offset: int) -> None:
        self._note(text, offset)
        self._pieces.append(text.replace(FORMULA, " "))

    def add_formula(self, formula: Formula, offset: int) -> None:
        formula = stripped(formula)
        if is_blank(formula):
            self.add_text(" ", offset)
        else:
            self._note(formula.latex, offset)
            self._pieces.append(FORMULA)
            self._formulas.append(formula)

    @property
    def is_empty(self) -> bool:
        return self._location is None

    @property
    def ends_sentence(self) -> bool:
        return self._ending.endswith((".", ":", "!", "?", "□", "■", "∎"))

    def gives_way_to(self, line: str) -> bool:
        """Whether that line starts a theorem, a proof or a caption, although no blank line comes before it."""
        return self.ends_sentence and starts_with_heading(line)

    def take(self) -> Paragraph | None:
        """The paragraph so far, if it has anything. The next one starts here."""
        location, pieces, formulas = self._location, self._pieces, self._formulas
        self._location, self._pieces, self._formulas, self._ending = None, [], [], ""
        if location is None:
            return None
        parts = pick_out(stripped(joined(pieces, Formula("", location))), formulas)
        for index, part in enumerate(parts):
            if isinstance(part, Formula):
                parts[index] = self.source.located(part)
        item, self.item = self.item, ""
        return Paragraph(tuple(parts), location, item)

    def _note(self, text: str, offset: int) -> None:
        if text.strip():
            self._ending = text.rstrip()[-3:]
            self._location = self._location or self.source.location(offset)
