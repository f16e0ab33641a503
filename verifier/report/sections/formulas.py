"""Shows a formula whole if it is short, through named parts if it is long, and not at all if nobody could read it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from verifier.formula import terms as t
from verifier.paper import Paper
from verifier.report import document as d
from verifier.report.math.difference import differing_terms
from verifier.report.math.parts import FEW_LINES, length, named_parts
from verifier.report.sections.quoting import declared_names

_UNREADABLE = 8 * FEW_LINES  # about half a page, with all its parts
_WHOLE = 100  # symbols: a longer formula is not printed twice for the sake of one slip
_INLINE = 40  # symbols of a name's meaning that can share a line with others
_LETTERS = ("P", "Q", "U", "W", "Y", "Z", "Pi", "Xi", "Psi", "Phi")


class Formulas:
    def __init__(self, paper: Paper) -> None:
        self._taken = declared_names(paper)

    def _letter(self, tree: t.Node) -> str:
        stems = {name.rstrip("0123456789") for name in (*self._taken, *t.names(tree))}
        return next((letter for letter in _LETTERS if letter not in stems), "part")

    def shown(self, tree: t.Node, *, lead: d.Text = "", caption: str = "") -> Iterator[d.Block]:
        whole, parts = named_parts(tree, self._letter(tree))
        if length(whole) + sum(map(length, parts.values())) > _UNREADABLE:
            words = f"{caption or 'The formula'}: too long to print. It is in results.json or corrected.yaml."
            yield d.Paragraph(d.Styled(words, "muted"), small=True)
        else:
            yield d.Display(whole, lead=lead, caption=caption)
            yield from self._where(parts)

    def compared(
        self, printed: t.Node, correct: t.Node, captions: tuple[str, str], lead: d.Text = ""
    ) -> Iterator[d.Block]:
        """A small slip is marked where it stands, in a formula that the authors printed at that length themselves."""
        if length(printed) > _WHOLE and (terms := differing_terms(printed, correct)):
            printed, correct = terms
            yield d.Paragraph(d.Styled("Of a longer sum, only the terms that differ are shown.", "muted"), small=True)
        if length(correct) <= max(FEW_LINES, min(1.2 * length(printed), 2 * FEW_LINES)):
            yield d.Comparison(printed, correct, lead, captions)
        else:
            yield from self.shown(printed, lead=lead, caption=captions[0])
            yield from self.shown(correct, lead=lead, caption=captions[1])

    def meanings(self, names: Mapping[str, t.Term]) -> Iterator[d.Block]:
        short = {name: meaning for name, meaning in names.items() if length(meaning) <= FEW_LINES}
        yield from self._where(short)
        for name, meaning in names.items():
            if name not in short:
                yield from self.shown(meaning, lead=d.formula(name))

    def _where(self, names: Mapping[str, t.Term]) -> Iterator[d.Block]:
        inline = [d.Math(t.Name(name).equals(meaning)) for name, meaning in names.items() if length(meaning) <= _INLINE]
        displayed = {name: meaning for name, meaning in names.items() if length(meaning) > _INLINE}
        if inline:
            yield d.Paragraph(("where ", d.joined(inline), " and" if displayed else "."))
        elif displayed:
            yield d.Paragraph("where")
        for name, meaning in displayed.items():
            yield d.Display(meaning, lead=d.formula(name))
