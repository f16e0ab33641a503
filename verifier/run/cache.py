"""Keeps work between runs: one small file an item, in one folder for each version of the code that made it.

Files are replaced atomically and carry a checksum, so runs may share the cache and damage is harmless.
"""

from __future__ import annotations

import hashlib
import os
import platform
import re
import shutil
import sys
import time
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

from verifier.errors import InputError
from verifier.files import save

_PACKAGE = Path(__file__).parent.parent
# These name what is left out, so that a folder which is added cannot leave stale work behind.
_NOT_IN_JOBS = frozenset({"assistant", "cli", "examples", "papers", "report", "sbml", "templates"})
_NOT_THE_CHECKER = _NOT_IN_JOBS | {"derive", "figures", "findings", "manuscript", "repair"}
_CHECKING_LIBRARIES = ("heyoka", "mpmath", "numpy", "python-flint", "scipy", "sympy", "z3-solver")
_JOB_LIBRARIES = (*_CHECKING_LIBRARIES, "matplotlib", "pdfminer.six", "pypdfium2", "typst")
_SETTINGS = ("VERIFIER_INTEGRATOR",)
_KEPT_SECONDS = 30 * 24 * 3600


@cache
def checker_version() -> str:
    """A digest of the checker's source and of the versions of what it computes with."""
    return _version(_NOT_THE_CHECKER, _CHECKING_LIBRARIES)


@cache
def jobs_version() -> str:
    """The same for all that repairs, draws or reads."""
    return _version(_NOT_IN_JOBS, _JOB_LIBRARIES)


def _version(left_out: Collection[str], libraries: Sequence[str]) -> str:
    digest = hashlib.sha256(f"{sys.version} {sys.platform} {platform.machine()}".encode())
    for path in sorted([*_PACKAGE.rglob("*.py"), *_PACKAGE.rglob("*.lark")]):
        relative = path.relative_to(_PACKAGE)
        if relative.parts[0] not in left_out:
            digest.update(relative.as_posix().encode() + b"\0" + path.read_bytes())
    for library in libraries:
        with suppress(metadata.PackageNotFoundError):
            digest.update(f"{library} {metadata.version(library)}".encode())
    return digest.hexdigest()


class Cache:
    """Bytes under keys that are digests."""

    def __init__(self, kind: str, version: str) -> None:
        root = os.environ.get("VERIFIER_CACHE") or platformdirs.user_cache_dir("verifier", appauthor=False)
        settings = ascii([os.environ.get(name, "") for name in _SETTINGS])
        self._folder = Path(root) / f"{kind}-{_checksum(version, settings.encode())[:20].decode()}"
        with suppress(OSError):
            os.utime(self._folder)
        self._drop_unused_versions()

    @classmethod
    def of_checks(cls) -> Cache:
        return cls("results", checker_version())

    @classmethod
    def of_jobs(cls) -> Cache:
        """Figures and PDFs are large, and each edit of a paper leaves its old ones behind, so they expire singly."""
        jobs = cls("jobs", jobs_version())
        jobs._drop_old_files()
        return jobs

    def get(self, key: str) -> bytes | None:
        with suppress(OSError):
            checksum, _, content = (self._folder / key).read_bytes().partition(b"\n")
            if checksum == _checksum(key, content):
                return content
        return None

    def put(self, key: str, content: bytes) -> None:
        with suppress(InputError):  # a cache that cannot be written only costs time
            save(self._folder, {key: _checksum(key, content) + b"\n" + content}, durable=False)

    def _drop_unused_versions(self) -> None:
        with suppress(OSError):
            for folder in self._folder.parent.iterdir():
                if re.fullmatch(r"(results|jobs)-[0-9a-f]{20}", folder.name) and _is_old(folder):
                    shutil.rmtree(folder, ignore_errors=True)

    def _drop_old_files(self) -> None:
        with suppress(OSError):
            for file in self._folder.iterdir():
                if _is_old(file):
                    file.unlink()


def _is_old(path: Path) -> bool:
    return time.time() - path.stat().st_mtime > _KEPT_SECONDS


def _checksum(key: str, content: bytes) -> bytes:
    return hashlib.sha256(key.encode() + b" " + content).hexdigest().encode()
