"""The errors that bad input raises. Anything else that escapes is a bug."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

_LONGEST_CAUSE = 600  # characters: a cause may quote the input, which can be of any length
_LONGEST_EXCERPT, _BEFORE_THE_MISTAKE = 110, 60  # characters of a line, so that it fits a wide terminal


class VerifierError(Exception):
    """The base of every error raised on purpose."""


@dataclass(frozen=True, order=True)
class Place:
    """A position in a file. Lines and columns count from 1."""

    path: str
    line: int = 1
    column: int = 1

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}"


@dataclass(frozen=True, order=True)
class Problem:
    """One mistake in a file: where it is, its cause, and the line of text that holds it."""

    place: Place
    cause: str
    text: str = ""

    def __str__(self) -> str:
        cause = self.cause
        if len(cause) > _LONGEST_CAUSE:
            cause = f"{cause[: _LONGEST_CAUSE // 2]} ... {cause[-_LONGEST_CAUSE // 2 :]}"
        head = _visible(f"{self.place}: {cause}")
        if not self.text.strip():
            return head
        start = max(0, self.place.column - 1 - _BEFORE_THE_MISTAKE)
        excerpt = _visible(self.text[start : start + _LONGEST_EXCERPT])
        pointer = "^".rjust(self.place.column - start)
        return f"{head}\n    {excerpt}\n    {pointer}"


def _visible(text: str) -> str:
    """A file's text must not start a line of its own in a log, or command a terminal."""
    return "".join(c if c.isprintable() else " " for c in text)


class InputError(VerifierError):
    """A file cannot be used. `problems` lists all of its mistakes, in the file's order."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(set(problems)))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class FormulaError(VerifierError):
    """A formula cannot be read. Each mistake is an offset into its text and a cause."""

    def __init__(self, *mistakes: tuple[int, str]) -> None:
        self.mistakes = mistakes
        super().__init__(*mistakes)

    def __str__(self) -> str:
        return "; ".join(cause for _, cause in self.mistakes)


class CheckerFailure(VerifierError):
    """Two independent computations disagree, so neither is to be trusted."""


class Unsupported(VerifierError):
    """A claim is beyond the methods at hand. The message is the reason for `undecided`."""
