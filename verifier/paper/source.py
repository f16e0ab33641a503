"""From the bytes of a file to YAML nodes that know their places."""

from __future__ import annotations

import codecs
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import yaml

from verifier import limits
from verifier.errors import InputError, Place, Problem


@dataclass(frozen=True)
class Source:
    path: str
    text: str

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    def place(self, index: int) -> Place:
        """The place of an offset into the text."""
        return Place(self.path, self.text.count("\n", 0, index) + 1, index - self.text.rfind("\n", 0, index))

    def problem(self, index: int, cause: str) -> Problem:
        return self.problem_at(self.place(index), cause)

    def problem_at(self, place: Place, cause: str) -> Problem:
        return Problem(place, cause, self._lines[place.line - 1])

    def inside(self, node: yaml.Node, offset: int) -> int:
        """Where a character of a scalar's value stands in the text, despite quotes and folded lines."""
        index: int = node.start_mark.index + bool(getattr(node, "style", None))
        for character in node.value[: offset + 1]:
            if not character.isspace() and (found := self.text.find(character, index, node.end_mark.index)) >= 0:
                index = found + 1
        return max(node.start_mark.index, index - (offset < len(node.value)))


def read_source(path: str | Path) -> Source:
    try:
        with open(path, "rb") as file:
            raw = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError([Problem(Place(str(path)), f"cannot read the file: {error.strerror}")]) from None
    if len(raw) > limits.FILE_BYTES:
        cause = f"the file is larger than the limit of {limits.FILE_BYTES} bytes"
        raise InputError([Problem(Place(str(path)), cause)])
    return Source(str(path), _decode(raw).replace("\r\n", "\n").replace("\r", "\n"))


def _decode(raw: bytes) -> str:
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", errors="replace")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", errors="replace")


def compose(source: Source) -> yaml.Node:
    """The file's one document. Nothing is constructed from it, so tags have no effect."""
    try:
        root: yaml.Node | None = yaml.compose(source.text, Loader=yaml.BaseLoader)
    except yaml.MarkedYAMLError as error:
        index = error.problem_mark.index if error.problem_mark else 0
        raise InputError([source.problem(index, f"this is not valid YAML: {error.problem}")]) from None
    except yaml.reader.ReaderError as error:
        raise InputError([source.problem(error.position, "a control character is not allowed here")]) from None
    if root is None:
        raise InputError([source.problem(0, "the file is empty")])
    return root
