"""Opens claims files, with every kind of claim known."""

from __future__ import annotations

from pathlib import Path

from verifier.claims import KINDS
from verifier.paper.loader import read_paper
from verifier.paper.model import Paper
from verifier.paper.source import Source, read_source


def load(path: str | Path) -> Paper:
    """Read a claims file. Raises `InputError` with all of its mistakes."""
    return read_paper(read_source(path), KINDS)


def loads(text: str, *, path: str = "claims.yaml") -> Paper:
    """Read the text of a claims file. `path` names it in messages."""
    return read_paper(Source(path, text), KINDS)
