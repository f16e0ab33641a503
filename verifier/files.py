"""Writes files so that a reader sees the old content or the new, never a part."""

from __future__ import annotations

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from verifier.errors import InputError, Place, Problem


def save(directory: Path, files: Mapping[str, bytes], *, durable: bool = True) -> None:
    """All are written under temporary names before any replaces its old version, in the order given.

    Without `durable`, a power cut may damage them. Raises `InputError` if one cannot be written.
    """
    staged: dict[Path, Path] = {}
    target = directory
    try:
        for name, content in files.items():
            target = directory / name
            if not target.parent.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
            staged[target] = target.with_name(f".{os.urandom(8).hex()}.tmp")
            with staged[target].open("xb") as stream:
                stream.write(content)
                if durable:
                    stream.flush()
                    os.fsync(stream.fileno())
            with suppress(OSError):
                shutil.copymode(target, staged[target])
        for target, temporary in staged.items():
            temporary.replace(target)
    except OSError as error:
        raise _refusal(target, error) from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()


def write_text(path: str | Path, text: str) -> None:
    """Write the file that a user names, which may be a link, a pipe or a device."""
    target = Path(os.path.realpath(path) if os.path.islink(path) else path)
    if os.path.exists(path) and not os.path.isfile(path):
        try:
            Path(path).write_bytes(encoded(text))
        except OSError as error:
            raise _refusal(path, error) from None
    else:
        save(target.parent, {target.name: encoded(text)})


def encoded(text: str) -> bytes:
    """In UTF-8, even if it holds a file name that is not."""
    return text.encode(errors="backslashreplace")


def _refusal(path: str | Path, error: OSError) -> InputError:
    return InputError([Problem(Place(str(path)), f"cannot write the file: {error.strerror}")])
