"""Writes a set of files so that a reader sees an old file or a new one, never a part."""

from __future__ import annotations

import os
import uuid
from collections.abc import Mapping
from pathlib import Path

from verifier.errors import InputError, Place, Problem


def save(directory: Path, files: Mapping[str, bytes]) -> None:
    """All are written under temporary names before any replaces its old version, in the order given."""
    staged: dict[Path, Path] = {}
    target = directory
    try:
        for name, content in files.items():
            target = directory / name
            target.parent.mkdir(parents=True, exist_ok=True)
            staged[target] = target.with_name(f".{target.name}.{uuid.uuid4().hex}.tmp")
            with staged[target].open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
        for target, temporary in staged.items():
            temporary.replace(target)
    except OSError as error:
        raise InputError([Problem(Place(str(target)), f"cannot write the file: {error.strerror}")]) from None
    finally:
        for temporary in staged.values():
            temporary.unlink(missing_ok=True)
