"""The only way in which a manuscript reaches other files: within its own folder, on disk or in an archive."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from verifier import limits
from verifier.errors import InputError, Place, Problem
from verifier.paper.decoding import decode, read_bytes, read_text


@dataclass(frozen=True)
class SourceFolder:
    """A folder on disk or, given `members`, the content of the archive at `root`. Names are relative to it."""

    root: Path
    members: Mapping[str, bytes] | None = None

    def path(self, name: str) -> str:
        """What messages call the file."""
        return str(self.root / posixpath.normpath(name))

    def is_inside(self, name: str) -> bool:
        if self.members is not None:
            return not posixpath.normpath(name).startswith(("../", "/"))
        try:
            return (self.root / name).resolve().is_relative_to(self.root.resolve())
        except (OSError, ValueError, RuntimeError):  # no file can have that name
            return True

    def has(self, name: str) -> bool:
        if self.members is not None:
            return posixpath.normpath(name) in self.members
        if any(part.startswith(".") for part in posixpath.normpath(name).split("/")):
            return False  # a hidden file may hold a secret, and is no part of a paper
        try:
            return self.is_inside(name) and (self.root / name).is_file()
        except (OSError, ValueError):
            return False

    def content(self, name: str) -> bytes:
        if self.members is None:
            return read_bytes(self.root / name)
        return self.members[posixpath.normpath(name)]

    def read(self, name: str) -> str:
        """Raises `InputError`."""
        if self.members is None:
            return read_text(self.root / name)
        content = self.content(name)
        if len(content) > limits.FILE_BYTES:
            cause = f"the file is larger than the limit of {limits.FILE_BYTES:,} bytes"
            raise InputError([Problem(Place(self.path(name)), cause)])
        return decode(content)
