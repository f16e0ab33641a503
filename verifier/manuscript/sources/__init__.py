"""Reads each kind of file into the document tree."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import Path

from verifier.errors import InputError
from verifier.manuscript.document import Document, formulas_of
from verifier.manuscript.sources.files import Folder
from verifier.paper.decoding import read_text

FORMULAS = 50_000  # displayed or inline; a long thesis has about a tenth as many

_LATEX = (".tex", ".ltx", ".latex")


def read_document(path: str | Path) -> Document:
    """The tree of a manuscript. Raises `InputError`."""
    path = Path(path)
    document = _read_text_file(path)
    if sum(len(formulas_of(block)) for block, _ in document.walk()) > FORMULAS:
        raise document.error(f"the text has more than the limit of {FORMULAS:,} formulas")
    return document


def _read_text_file(path: Path) -> Document:
    folder = Folder(path.parent)
    try:
        source = read_text(path, strict=True)
    except InputError as error:
        document = _parse(folder, path.name, read_text(path))  # any other problem is raised again here
        note = f"Line {error.problems[0].place.line}: {error.problems[0].cause}. Letters such as these are not read."
        return replace(document, title="", notes=(*document.notes, note))
    return _parse(folder, path.name, source)


def _parse(folder: Folder, name: str, source: str) -> Document:
    from verifier.manuscript.sources.latex import read_latex
    from verifier.manuscript.sources.markdown import read_markdown

    if name.lower().endswith(_LATEX) or re.search(r"(?m)^[ \t]*\\begin\{document\}", source):
        return read_latex(folder, name, source)
    return read_markdown(folder.path(name), source)
