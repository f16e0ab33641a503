"""Whether a claim lets a run pass. The exit status, JUnit, annotations and pytest all follow these rulings."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

from verifier.cli.baseline import Baseline, Verdicts, setbacks, verdicts
from verifier.cli.output.text import stands
from verifier.paper import Claim
from verifier.paper.result import PaperResult
from verifier.results import ClaimResult


class Outcome(Enum):
    STANDS = auto()  # proved or supported
    OPEN = auto()  # undecided or unreadable, and let through
    KNOWN = auto()  # it does not stand, as the baseline records
    FAILS = auto()
    ERROR = auto()  # the checker failed


@dataclass(frozen=True)
class Ruling:
    claim: Claim
    result: ClaimResult
    outcome: Outcome
    setbacks: tuple[str, ...] = ()  # changes for the worse since the baseline
    changed: bool = False  # the baseline differs at all


@dataclass(frozen=True)
class Gate:
    baseline: Baseline | None = None
    strict: bool = False

    def rulings(self, result: PaperResult) -> list[Ruling]:
        recorded = self.baseline.of(result.paper) if self.baseline else {}
        claims = {claim.id: claim for claim in result.paper.claims}
        return [self._rule(claims[each.id], each, recorded.get(each.id, {})) for each in result.claims]

    def _rule(self, claim: Claim, result: ClaimResult, before: Verdicts) -> Ruling:
        now = verdicts(result)
        worse = tuple(setbacks(before, now)) if self.baseline else ()
        if result.failed:
            outcome = Outcome.ERROR
        elif worse:
            outcome = Outcome.FAILS
        elif stands(result.verdict):
            outcome = Outcome.STANDS
        elif result.verdict.is_finding:
            outcome = Outcome.KNOWN if self.baseline else Outcome.FAILS
        elif result.verdict in before.values():
            outcome = Outcome.KNOWN
        else:
            outcome = Outcome.FAILS if self.strict else Outcome.OPEN
        return Ruling(claim, result, outcome, worse, changed=bool(self.baseline) and now != before)
