"""Writes files so that a reader sees the old content or the new, never a part."""

from __future__ import annotations

import os
import shutil
from contextlib import suppress
from pathlib import Path

from verifier.errors import InputError, Place, Problem


def write_text(path: str | Path, text: str) -> None:
    """Replace a file at once, in UTF-8, making its folder. Raises `InputError` if it cannot be written."""
    content = text.encode("utf-8", errors="backslashreplace")
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device must not be replaced
            Path(path).write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except OSError as error:
        raise InputError([Problem(Place(str(path)), f"cannot write the file: {error.strerror}")]) from None


def _replace(path: Path, content: bytes) -> None:
    if not path.parent.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
    temporary = path.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        temporary.write_bytes(content)
        with suppress(OSError):
            shutil.copymode(path, temporary)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
