"""Waits for files to change. Polling a few files is cheap, and survives editors that save by renaming."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from verifier.cli.inputs import find_files, is_manuscript

_POLL_SECONDS = 0.15
_INCLUDED = ("*.tex", "*/*.tex", "*.sty", "*.md")  # what a manuscript may read, or a folder may hold as one


def changes(paths: Sequence[str], manuscript: str | None = None) -> Iterator[None]:
    """Yields at once, and then each time that the files have changed and are still again."""
    checked = previous = _state(paths, manuscript)
    yield
    while True:
        time.sleep(_POLL_SECONDS)
        current = _state(paths, manuscript)
        if current == previous != checked:
            checked = current
            yield
        previous = current


def _state(paths: Sequence[str], manuscript: str | None) -> dict[str, tuple[int, int, int]]:
    files = find_files(paths, [])
    if manuscript:
        files.append(manuscript)
    for path in list(filter(is_manuscript, files)):
        folder = Path(path) if os.path.isdir(path) else Path(path).parent
        for pattern in _INCLUDED:
            files += map(str, folder.glob(pattern))
    state = {}
    for file in files:
        with suppress(OSError):
            status = os.stat(file)
            state[file] = status.st_mtime_ns, status.st_size, status.st_ino
    return state
