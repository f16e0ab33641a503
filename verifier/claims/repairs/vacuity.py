"""The repair of a vacuous claim, whatever its kind."""

from collections.abc import Iterator

from verifier.claims.repairs.candidate import Candidate
from verifier.paper import Claim
from verifier.paper.entries import entry_of
from verifier.paper.wording import hypotheses
from verifier.results import ClaimResult


def without_conflict(claim: Claim, result: ClaimResult) -> Iterator[Candidate]:
    """A vacuous claim without one of the hypotheses that cannot hold together."""
    entry, conflict = entry_of(claim), " ".join(part for check in result.checks for part in check.conflict)
    for i, said in enumerate(hypotheses(claim.given)):
        if said in conflict:
            given = [each for k, each in enumerate(entry["given"]) if k != i]
            how = f"The hypothesis {said}, with which no case is left, is dropped."
            yield Candidate([entry | {"given": given, "uses": [], "iff": False}], how)
