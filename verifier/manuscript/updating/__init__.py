"""Brings a claims file up to date with an edited manuscript, changing no more of its text than it must."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from verifier.manuscript.document import Document
from verifier.manuscript.updating.additions import add_claims
from verifier.manuscript.updating.renewal import renew_formulas, renew_refs
from verifier.manuscript.updating.text import ClaimsText
from verifier.paper import Paper


@dataclass(frozen=True)
class Update:
    """`changes` say what was done, and `left` what a person must look at, in a sentence each."""

    text: str
    changes: Sequence[str]
    left: Sequence[str]


def update(paper: Paper, document: Document, drafts: Sequence[Paper]) -> Update:
    """`drafts` are the manuscript's own, one for each of its models. New claims are taken from them."""
    file = ClaimsText(paper)
    renew_refs(file, document, drafts)
    renew_formulas(file, document)
    add_claims(file, document, drafts)
    return Update(file.paper.source, file.changes, list(dict.fromkeys(file.left)))
