"""Keeps the checks of claims between runs: one small file a claim, in one folder a version of the checker.

Files are replaced atomically and carry a checksum, so runs may share the cache and damage is harmless.
"""

from __future__ import annotations

import hashlib
import json
import os
import platform
import re
import shutil
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

from verifier.errors import InputError
from verifier.files import save
from verifier.results import Check
from verifier.run.records import check_record, read_check

_PACKAGE = Path(__file__).parent.parent
# Every other folder counts as the checker, so a new one cannot leave stale verdicts behind.
_NOT_THE_CHECKER = frozenset(
    {
        "assistant",
        "cli",
        "derive",
        "examples",
        "findings",
        "manuscript",
        "papers",
        "repair",
        "report",
        "sbml",
        "templates",
    }
)
_LIBRARIES = ("heyoka", "mpmath", "numpy", "python-flint", "scipy", "sympy", "z3-solver")
_SETTINGS = ("VERIFIER_INTEGRATOR",)
_KEPT_SECONDS = 30 * 24 * 3600


@cache
def checker_version() -> str:
    """A digest of the checker's source and of the versions of what it computes with."""
    digest = hashlib.sha256(f"{sys.version} {sys.platform} {platform.machine()}".encode())
    for path in sorted([*_PACKAGE.rglob("*.py"), *_PACKAGE.rglob("*.lark")]):
        relative = path.relative_to(_PACKAGE)
        if relative.parts[0] not in _NOT_THE_CHECKER:
            digest.update(relative.as_posix().encode() + b"\0" + path.read_bytes())
    for library in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            digest.update(f"{library} {metadata.version(library)}".encode())
    return digest.hexdigest()


class Cache:
    def __init__(self) -> None:
        root = os.environ.get("VERIFIER_CACHE") or platformdirs.user_cache_dir("verifier", appauthor=False)
        settings = ascii([os.environ.get(name, "") for name in _SETTINGS])
        self._folder = Path(root) / f"results-{_checksum(checker_version(), settings)[:20]}"
        with suppress(OSError):
            os.utime(self._folder)
        self._drop_unused_versions()

    def get(self, key: str) -> tuple[Check, ...] | None:
        with suppress(OSError, ValueError):
            checksum, text = (self._folder / key).read_text(encoding="ascii").split("\n", 1)
            if checksum == _checksum(key, text):
                return tuple(map(read_check, json.loads(text)))
        return None

    def put(self, key: str, checks: Iterable[Check]) -> None:
        text = json.dumps([check_record(check) for check in checks])
        with suppress(InputError):  # a cache that cannot be written only costs time
            save(self._folder, {key: f"{_checksum(key, text)}\n{text}".encode()}, durable=False)

    def _drop_unused_versions(self) -> None:
        with suppress(OSError):
            for folder in self._folder.parent.iterdir():
                ours = re.fullmatch(r"results-[0-9a-f]{20}", folder.name)
                if ours and time.time() - folder.stat().st_mtime > _KEPT_SECONDS:
                    shutil.rmtree(folder, ignore_errors=True)


def _checksum(key: str, text: str) -> str:
    return hashlib.sha256(f"{key} {text}".encode()).hexdigest()
