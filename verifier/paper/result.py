"""A paper that has been checked."""

from dataclasses import dataclass

from verifier.paper.model import Paper
from verifier.results import ClaimResult


@dataclass(frozen=True)
class PaperResult:
    """A paper with the results of its claims, in the paper's order."""

    paper: Paper
    claims: tuple[ClaimResult, ...]

    def __getitem__(self, claim_id: str) -> ClaimResult:
        return {claim.id: claim for claim in self.claims}[claim_id]

    @property
    def findings(self) -> tuple[ClaimResult, ...]:
        return tuple(claim for claim in self.claims if claim.verdict.is_finding)

    @property
    def failed(self) -> bool:
        return any(claim.failed for claim in self.claims)
