"""A unified diff of changes to a manuscript's text, against the bytes of its file as they were saved."""

from __future__ import annotations

import difflib
import os
from collections.abc import Sequence

from verifier.manuscript.correcting.edits import Splice, applied


def file_diff(name: str, content: bytes, text: str, changes: Sequence[Splice]) -> bytes | None:
    """`text` is `content` as it was read, with one spelling of line ends, spaces and accents.

    None if the two do not have the same lines, as in UTF-16, which `git apply` takes for a binary file.
    """
    raw = content.decode("utf-8", errors="surrogateescape")
    raw_lines, lines = raw.split("\n"), text.split("\n")
    if len(raw_lines) != len(lines) or "\0" in raw:
        return None

    def position(offset: int) -> int:
        line = text.count("\n", 0, offset)
        column = offset - (text.rfind("\n", 0, offset) + 1)
        return sum(len(each) + 1 for each in raw_lines[:line]) + _column(lines[line], raw_lines[line], column)

    line_end = "\r\n" if "\r\n" in raw else "\n"
    moved = [Splice(position(start), position(end), part.replace("\n", line_end)) for start, end, part in changes]
    before, after = _lines(raw), _lines(applied(raw, moved))
    # No "diff --git" line: with one, git would take the name from the top of a repository, not from the folder.
    old, new = [os.fsencode(f"{side}/{name}" + ("\t" if " " in name else "")) for side in "ab"]
    patch = b""
    for line in difflib.diff_bytes(difflib.unified_diff, before, after, old, new):
        patch += line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"
    return patch


def _lines(text: str) -> list[bytes]:
    *whole, last = text.encode("utf-8", errors="surrogateescape").split(b"\n")
    return [line + b"\n" for line in whole] + ([last] if last else [])


def _column(line: str, raw_line: str, column: int) -> int:
    if raw_line.startswith(line[: column + 1]):
        return column
    for tag, start, end, raw_start, raw_end in difflib.SequenceMatcher(None, line, raw_line, False).get_opcodes():
        if start <= column < end:
            return raw_start + column - start if tag == "equal" else min(raw_start + column - start, raw_end)
    return len(raw_line.removesuffix("\r"))
