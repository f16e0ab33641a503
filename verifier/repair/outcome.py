"""What a repair proposes, and what comes of it. In sentences, text between backticks is a formula."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from verifier.claims.repairs.candidate import Candidate
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.results import ClaimResult


@dataclass(frozen=True)
class Repair:
    """`results` are the checker's, one for each of the candidate's claims. With no candidate, none was found."""

    claim: Claim
    candidate: Candidate | None = None
    results: Sequence[ClaimResult] = ()
    remark: str = ""


@dataclass(frozen=True)
class Correction:
    paper: Paper  # the corrected file, whose text is its `source`
    repairs: Sequence[Repair]  # in the paper's order
    definitions: Mapping[str, t.Term]  # the paper's abbreviations that are corrected
    lost: Sequence[str]  # the ids of sound claims that use a name from a claim that is left out
