"""Waits for files to change. Polling a few files is cheap, and survives editors that save by renaming."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from verifier.cli.inputs import find_files, is_manuscript

_POLL_SECONDS = 0.15


def changes(paths: Sequence[str]) -> Iterator[None]:
    """Yields at once, and then each time that the files have changed and are still again."""
    checked = previous = _state(paths)
    yield
    while True:
        time.sleep(_POLL_SECONDS)
        current = _state(paths)
        if current == previous != checked:
            checked = current
            yield
        previous = current


def _state(paths: Sequence[str]) -> dict[str, tuple[int, int, int]]:
    files = find_files(paths, [])
    for manuscript in list(filter(is_manuscript, files)):  # with the files that it may \input
        folder = Path(manuscript).parent
        files += [str(each) for pattern in ("*.tex", "*/*.tex") for each in folder.glob(pattern)]
    state = {}
    for file in files:
        with suppress(OSError):
            status = os.stat(file)
            state[file] = status.st_mtime_ns, status.st_size, status.st_ino
    return state
