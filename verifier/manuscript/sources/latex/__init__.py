"""Reads LaTeX: `expansion` writes out files and macros, `skeleton` parses the result, and `reader` builds the tree."""

from __future__ import annotations

from verifier.manuscript.document import Document
from verifier.manuscript.sources.files import SourceFolder
from verifier.manuscript.sources.latex.expansion import expand
from verifier.manuscript.sources.latex.reader import BlockBuilder
from verifier.manuscript.sources.latex.skeleton import parse
from verifier.manuscript.sources.structure import arrange


def read_latex(folder: SourceFolder, name: str, source: str) -> Document:
    """The manuscript whose main file has that name and text. Raises `InputError`."""
    text, notes = expand(folder, name, source)
    skeleton = parse(text)
    # Like LaTeX itself, we read twice: a reference may come before its label.
    first = BlockBuilder(text, skeleton, {})
    first.read()
    reader = BlockBuilder(text, skeleton, first.targets)
    blocks = arrange(reader.read())
    labels = {label: target.number for label, target in reader.targets.items()}
    return Document(folder.path(name), "latex", blocks, reader.title, tuple(notes), text.sources, labels)
