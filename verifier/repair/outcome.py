"""What comes of the search for repairs. In sentences, text between backticks is a formula."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from verifier.claims.repairs.candidate import Candidate
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.results import ClaimResult, Verdict, worst


@dataclass(frozen=True)
class Repair:
    """With no candidate, none was found. `restated` are its claims, the statement last, and `results` theirs."""

    claim: Claim
    candidate: Candidate | None = None
    results: Sequence[ClaimResult] = ()
    restated: Sequence[Claim] = ()
    remark: str = ""
    failed: bool = False  # the checker failed on the way, so a repair may have been missed

    @property
    def verdict(self) -> Verdict:
        return worst(result.verdict for result in self.results)


@dataclass(frozen=True)
class Correction:
    paper: Paper  # the corrected file, whose text is its `source`
    repairs: Sequence[Repair]  # in the paper's order
    definitions: Mapping[str, t.Term]  # the paper's abbreviations that are corrected
    lost: Sequence[str]  # the ids of sound claims that use a name from a claim that is left out
    failure: str = ""  # why the file could not be written, in which case its text is only a comment


def passes(claim: Claim, result: ClaimResult) -> bool:
    """A theorem must be proved. A formula or a simulation may be supported, and its line then says so."""
    return result.verdict is Verdict.PROVED or (result.verdict is Verdict.SUPPORTED and not claim.is_theorem)
