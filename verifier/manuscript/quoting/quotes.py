"""What comes of comparing a claims file with its manuscript, and how it is put into words."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from verifier.formula import show
from verifier.formula import terms as t
from verifier.manuscript.document import Display, Document, Location, Theorem
from verifier.manuscript.notation import Alphabet
from verifier.manuscript.outline import PlacedBlock
from verifier.manuscript.quoting.items import FileFormula
from verifier.manuscript.quoting.printed import PrintedFormula
from verifier.manuscript.quoting.refs import Refs
from verifier.manuscript.quoting.search import QuoteStatus
from verifier.manuscript.quoting.translation import Translator
from verifier.paper import Paper

_SHOWN = 240  # characters of a formula in a message
_NO_RESULTS = ("Definition", "Assumption", "Hypothesis", "Notation")


@dataclass(frozen=True)
class Quoted:
    """What became of one item."""

    item: FileFormula
    status: QuoteStatus
    printed: PrintedFormula | None
    translation: Translator
    again: tuple[PrintedFormula, ...] = ()  # where else at its ref it is printed
    rivals: tuple[PrintedFormula, ...] = ()  # those of them that are as likely to be the one that is meant
    moved_to: PlacedBlock | None = None  # where it is printed, if not at its ref
    is_left_out: bool = False  # `printed` stands beside the item, and the file lacks it

    @property
    def version(self) -> t.Node | None:
        """What the manuscript prints there, in the file's names."""
        return self.translation.of(self.printed).tree if self.printed else None

    @property
    def counts(self) -> bool:
        return self.status != "not found" or self.item.need != "if printed"

    def account(self) -> str:
        """A sentence, with formulas between backticks."""
        item, place = self.item, self.item.place
        if self.status == "differs" and self.printed and self.version:
            ours, theirs = _where_they_part(show(item.tree), show(self.version))
            printed = f"{_where(self.printed.location)} prints {theirs}"
            if self.is_left_out:
                return f"In {item.what}, {place.path}:{place.line} has {ours}, but {printed} as well."
            elsewhere = f" The file's version is printed at {self.moved_to.ref}." if self.moved_to else ""
            return f"In {item.what}, {place.path}:{place.line} has {ours}, but {printed}.{elsewhere}"
        if self.moved_to:
            return f"{_subject(item)} is not at its ref, but at {self.moved_to.ref}."
        if self.printed:
            doubt = self.printed.chain.doubt
            return f"{_subject(item)} is not what {_where(self.printed.location)} seems to print, but {doubt}."
        return f"{_subject(item)} was not found."


@dataclass(frozen=True)
class Quote:
    """How faithfully a claim, or the model, quotes the manuscript. `location` is where its ref leads."""

    parts: tuple[Quoted, ...]
    location: Location | None = None
    lost_ref: str = ""  # a ref that the manuscript does not have
    contradiction: str = ""  # a sentence, if the theorem's words are not the claim's

    @property
    def status(self) -> QuoteStatus:
        statuses = {quoted.status for quoted in self.parts if quoted.counts}
        if "differs" in statuses or self.contradiction:
            return "differs"
        return "not found" if "not found" in statuses or self.lost_ref else "same"

    @property
    def differences(self) -> list[Quoted]:
        return [quoted for quoted in self.parts if quoted.status == "differs"]

    def account(self) -> list[str]:
        shown = self.differences or [each for each in self.parts if each.counts and each.status != "same"]
        sentences = [quoted.account() for quoted in shown]
        if self.contradiction:
            sentences.insert(0, self.contradiction)
        if self.lost_ref and not self.differences:
            sentences.insert(0, f"The manuscript has no {self.lost_ref}.")
        return list(dict.fromkeys(sentences))


@dataclass(frozen=True)
class ManuscriptComparison:
    """`quotes` are by the claim's id. `unchecked` are the displays and theorems that no claim covers."""

    paper: Paper
    document: Document
    model: Quote
    quotes: Mapping[str, Quote]
    conditions: Mapping[str, Quote]
    definitions: Mapping[str, Quoted]
    unchecked: tuple[PlacedBlock, ...]
    passages: Sequence[PlacedBlock]
    alphabet: Alphabet
    refs: Refs
    names: Mapping[str, str]  # the printed name of each of the file's that has another

    def headline(self, ids: Iterable[str] | None = None) -> str:
        statuses = [self.quotes[each].status for each in (self.quotes if ids is None else ids)]
        text = f"Confirmed as quoted: {statuses.count('same')} of {len(statuses)} claims"
        others = [f"{statuses.count('differs')} misquoted", f"{statuses.count('not found')} not found"]
        if others := [each for each in others if not each.startswith("0")]:
            text += f" ({', '.join(others)})"
        model = {"same": "is as printed", "differs": "differs from the printed one", "not found": "was not found"}
        total = sum(1 for passage in self.passages if is_checkable(passage))
        uncovered = f"No claim covers {len(self.unchecked)} of the manuscript's {total} displays and theorems."
        return f"{text}. The model {model[self.model.status]}. {uncovered}"


def is_checkable(passage: PlacedBlock) -> bool:
    block = passage.block
    return isinstance(block, Display) or (isinstance(block, Theorem) and block.kind not in _NO_RESULTS)


def _subject(item: FileFormula) -> str:
    return f"{_excerpt(show(item.tree))} ({item.what})"


def _where(location: Location) -> str:
    if location.line:
        return f"{location.path}:{location.line}"
    return str(location)


def _where_they_part(ours: str, theirs: str) -> tuple[str, str]:
    """Two short formulas whole, or a stretch of two long ones from just before their first difference."""
    if max(len(ours), len(theirs)) <= _SHOWN:
        return f"`{ours}`", f"`{theirs}`"
    pairs = enumerate(zip(ours, theirs, strict=False))
    alike = next((index for index, (our, their) in pairs if our != their), min(len(ours), len(theirs)))
    start = max(0, ours.rfind(" ", 0, max(0, alike - _SHOWN // 8)))
    return _excerpt(ours, start), _excerpt(theirs, start)


def _excerpt(text: str, start: int = 0) -> str:
    """Part of a formula is no formula, so it has no backticks."""
    end = start + _SHOWN // 2
    if start == 0 and len(text) <= end:
        return f"`{text}`"
    return ("..." if start else "") + text[start:end] + ("..." if end < len(text) else "")
