"""Compiles Typst source in a folder of its own, which is all that it may read."""

from __future__ import annotations

import importlib.util
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from verifier.errors import VerifierError

if TYPE_CHECKING:
    import typst


class TypesettingError(VerifierError):
    """An engine could not make the PDF."""


def run_typst(source: str, files: Mapping[str, bytes]) -> bytes:
    import typst

    with tempfile.TemporaryDirectory(prefix="verifier-") as folder:
        main = lay_out(Path(folder), {**files, "report.typ": source.encode()}) / "report.typ"
        try:
            pdf = typst.Compiler(main, root=main.parent, font_paths=_fonts()).compile(timestamp=0)
        except RuntimeError as error:
            raise TypesettingError(f"Typst could not typeset the report: {error}") from error
    assert isinstance(pdf, bytes)
    return pdf


def lay_out(folder: Path, files: Mapping[str, bytes]) -> Path:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


@cache
def _fonts() -> typst.Fonts:
    """Typst's own, Matplotlib's DejaVu Sans for Arabic and Hebrew, and the system's for any other script."""
    import typst

    found = importlib.util.find_spec("matplotlib")
    folders = [Path(found.origin).parent / "mpl-data" / "fonts" / "ttf"] if found and found.origin else []
    return typst.Fonts(font_paths=folders)
