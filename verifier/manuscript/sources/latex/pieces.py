"""LaTeX source as a stream of pieces, from which commands take their arguments."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from verifier.manuscript.sources.unicode_maths import FORMULA

_PIECE = re.compile(
    r"(?P<hidden>%[^\n]*(?:\n[ \t]*(?![ \t]*\n))?"
    r"|\\begin\{(?P<verbatim>comment|[vV]erbatim\*?|lstlisting|minted|filecontents\*?)\}.*?(?:\\end\{(?P=verbatim)\}|\Z)"
    r"|\\(?:verb\*?|lstinline)(?P<mark>[^\sa-zA-Z\[{])[^\n]{0,500}?(?P=mark)|\\(?:url|href)\{[^{}\n]{0,1000}\})"
    r"|\\[A-Za-z@]+|\\.|\$\$?|##|#\d|\n[ \t]*\n|(?:[^\\%#${}\[\]\n]|\n(?![ \t]*\n)){1,500}|.",
    re.DOTALL,
)


class SourcePiece(NamedTuple):
    """A command, a bracket, a dollar or a run of plain text, which is `source[start:end]` if it is `typed`.

    Otherwise a macro wrote it, and `start:end` is the call.
    """

    text: str
    path: str
    start: int
    end: int
    typed: bool = True
    final: bool = False  # `\let` took its meaning before any redefinition

    def writing(self, text: str) -> SourcePiece:
        return SourcePiece(text, self.path, self.start, self.end, False)


def pieces_of(source: str, path: str, start: int = 0, end: int | None = None) -> list[SourcePiece]:
    """Without comments and verbatim text."""
    pieces = []
    for match in _PIECE.finditer(source.replace(FORMULA, " "), start, len(source) if end is None else end):
        if not match["hidden"]:
            pieces.append(SourcePiece(match[0], path, *match.span()))
    return pieces


def text_of(pieces: Iterable[SourcePiece] | None) -> str:
    return "".join(piece.text for piece in pieces or ()).strip()


class Stream:
    """The pieces that are still to be read. `last` is the one that was taken last, other than white space."""

    def __init__(self, pieces: Sequence[SourcePiece] = ()) -> None:
        self.waiting = list(reversed(pieces))  # the next is at the end
        self.last = SourcePiece("", "", 0, 0)
        self.taken = 0

    def push(self, pieces: Sequence[SourcePiece]) -> None:
        self.waiting += reversed(pieces)

    def take(self) -> SourcePiece:
        self.last = self.waiting.pop()
        self.taken += 1
        return self.last

    def peek(self) -> str:
        """The next command or character, after any spaces."""
        for piece in reversed(self.waiting):
            if piece.text.startswith("\\"):
                return piece.text
            if piece.text.strip():
                return piece.text.lstrip()[0]
        return ""

    def token(self) -> list[SourcePiece]:
        """Take the next command or character."""
        while self.waiting and self.waiting[-1].text.isspace():
            self.waiting.pop()
        if not self.waiting:
            return []
        piece = self.waiting[-1]
        if len(piece.text) > 1 and piece.text[0] not in "\\#":
            first = len(piece.text) - len(piece.text.lstrip())
            self.waiting.pop()
            if first + 1 < len(piece.text):
                self.waiting.append(_part(piece, first + 1, len(piece.text)))
            self.waiting.append(_part(piece, first, first + 1))
        return [self.take()]

    def next_is(self, token: str) -> bool:
        """Take this command or character, if it comes next."""
        return self.peek() == token and bool(self.token())

    def until(self, closer: str) -> list[SourcePiece]:
        pieces = []
        depth = 0
        while self.waiting:
            piece = self.take()
            if piece.text == closer and depth <= 0:
                break
            if piece.text == "{":
                depth += 1
            elif piece.text == "}":
                depth -= 1
            pieces.append(piece)
        return pieces

    def argument(self) -> list[SourcePiece]:
        if self.next_is("{"):
            return self.until("}")
        if self.peek() == "}":
            return []
        return self.token()

    def optional(self) -> list[SourcePiece] | None:
        if self.next_is("["):
            return self.until("]")
        return None


def _part(piece: SourcePiece, start: int, end: int) -> SourcePiece:
    text = piece.text[start:end]
    if piece.typed:
        return piece._replace(text=text, start=piece.start + start, end=piece.start + end)
    return piece._replace(text=text)
