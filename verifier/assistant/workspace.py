"""The one folder in which the server may read and write."""

from __future__ import annotations

import glob
import os
import re
from dataclasses import dataclass
from pathlib import Path

from mcp.server.mcpserver.exceptions import ToolError

from verifier import limits
from verifier.errors import InputError
from verifier.files import write_text
from verifier.paper.decoding import read_text

_CLAIMS_FILES = (".yaml", ".yml")
_LOOKS_LIKE_CLAIMS = re.compile(r"(?m)^(format|model|claims)\s*:")


@dataclass(frozen=True)
class Workspace:
    """`root` has no links in its path. A name that leads out of it, by any route, is a `ToolError`."""

    root: Path

    def path(self, name: str) -> Path:
        try:
            path = Path(os.path.realpath(self.root / name))
        except (OSError, ValueError):
            raise ToolError(f"{name!r} is not a path") from None
        if not path.is_relative_to(self.root):
            raise ToolError(f"{name} is outside the folder that the server was started in")
        if any(part.startswith(".") for part in path.relative_to(self.root).parts):
            raise ToolError(f"{name} is hidden, or in a hidden folder")
        return path

    def argument(self, name: str) -> str:
        """The path as a command takes it: relative, and never to be mistaken for an option."""
        relative = str(self.path(name).relative_to(self.root))
        if relative.startswith("-"):
            return os.path.join(".", relative)
        return relative

    def folder_to_write(self, name: str) -> str:
        for folder, folders, files in os.walk(self.path(name)):
            for entry in (*folders, *files):
                if not Path(os.path.realpath(Path(folder, entry))).is_relative_to(self.root):
                    raise ToolError(f"{name} holds a link that leaves the server's folder; choose another")
        return self.argument(name)

    def claims_file(self, name: str) -> Path:
        """Only claims files are read or written as text, so that no other file can be shown or spoilt."""
        path = self.path(name)
        if path.suffix.lower() not in _CLAIMS_FILES:
            raise ToolError(f"{name} is not a claims file, whose name ends in .yaml")
        if path.exists() and (text := _read(path)).strip() and not _LOOKS_LIKE_CLAIMS.search(text):
            raise ToolError(f"{name} exists and is not a claims file; choose another name")
        return path

    def check_further_files(self, name: str) -> None:
        """A manuscript's further models are drafted into claims-2.yaml and so on, which may exist."""
        path = self.claims_file(name)
        for further in path.parent.glob(f"{glob.escape(path.stem)}-[0-9]*{path.suffix}"):
            self.claims_file(str(further.relative_to(self.root)))

    def read_claims(self, name: str) -> str:
        return _read(self.claims_file(name))

    def write_claims(self, name: str, text: str) -> None:
        if len(text) > limits.FILE_BYTES:
            raise ToolError(f"the text is longer than the limit of {limits.FILE_BYTES:,} characters")
        if not _LOOKS_LIKE_CLAIMS.search(text):
            raise ToolError("this is not a whole claims file: it starts with `format: 1`, and has `model` and `claims`")
        try:
            write_text(self.claims_file(name), text)
        except InputError as error:
            raise ToolError(error.problems[0].cause) from None


def _read(path: Path) -> str:
    if path.exists() and not path.is_file():
        raise ToolError(f"{path.name} is not a regular file")
    try:
        return read_text(path)
    except InputError as error:
        raise ToolError(f"{path.name}: {error.problems[0].cause}") from None
