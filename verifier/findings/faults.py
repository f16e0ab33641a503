"""A claim that fails, and how much that weighs."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from verifier.paper import Claim
from verifier.results import Check, ClaimResult, Verdict

_IMPRECISE = 0.05  # the relative error up to which a number is right enough to support what the paper says of it


class Weight(StrEnum):
    """Listed from the gravest. The last two are of claims that are not refuted."""

    FALSE = "false result"
    VACUOUS = "vacuous result"
    GAP = "gap in a proof"
    CONDITION = "missing condition"
    MISPRINT = "misprint"
    IMPRECISE = "imprecise"
    NOT_REPRODUCED = "not reproduced"
    CAVEAT = "caveat"

    @property
    def rank(self) -> int:
        return list(Weight).index(self)


@dataclass(frozen=True)
class Fault:
    claim: Claim
    checks: tuple[Check, ...]  # those that fail, the worst first
    weight: Weight
    doubt: str  # why the fault may lie in the transcription

    @property
    def is_finding(self) -> bool:
        return self.checks[0].verdict.is_finding

    @property
    def is_of_formulas(self) -> bool:
        """Whether all that fails is printed formulas, each of which has a right value."""
        return all(is_formula(self.claim, check) for check in self.checks)

    @property
    def conditions(self) -> list[str]:
        """The formulas with which the claim was found to stand."""
        return list(self.checks[0].details.get("missing_condition", {}).get("conditions", ()))

    @property
    def conditions_in_words(self) -> list[str]:
        """Clauses for those that are too long to write out."""
        return list(self.checks[0].details.get("missing_condition", {}).get("in_words", ()))

    @property
    def verdict_with_conditions(self) -> Verdict:
        return Verdict(self.checks[0].details["missing_condition"]["verdict"])


def failing(result: ClaimResult) -> tuple[Check, ...]:
    """The checks that need the reader's attention, the worst first."""
    checks = [check for check in result.checks if check.verdict.is_finding or check.attention]
    return tuple(sorted(checks, key=lambda check: check.verdict.rank))


def is_formula(claim: Claim, check: Check) -> bool:
    """Whether a check refutes a printed formula that has a right value, as against an assertion."""
    return check.verdict is Verdict.REFUTED and (check.edit is not None or claim.is_misprint(check))


def relative_error(check: Check) -> float | None:
    """Of a printed number or a range's end. A formula has none."""
    error = check.details.get("relative_error")
    return float(error) if isinstance(error, int | float) else None


def is_question(claim: Claim, result: ClaimResult) -> bool:
    """A reading that is uncertain is put as a question. A simulation that is not reproduced was read with certainty."""
    if result.verdict.is_finding or (claim.is_simulation and not claim.unsure):
        return False
    return any(check.attention and check.verdict is Verdict.UNDECIDED for check in result.checks)


def weight_of(claim: Claim, result: ClaimResult, *, is_statement: bool, is_step: bool) -> Weight:
    """For a claim with a failing check. It may be a theorem's statement, a step of a proof, both or neither."""
    if not result.verdict.is_finding:
        return Weight.NOT_REPRODUCED if failing(result)[0].verdict is Verdict.UNDECIDED else Weight.CAVEAT
    refuted = [check for check in result.checks if check.verdict is Verdict.REFUTED]
    errors = [relative_error(check) for check in refuted]
    if refuted and all(error is not None and error <= _IMPRECISE for error in errors):
        return Weight.IMPRECISE
    if refuted and all("missing_condition" in check.details for check in refuted):
        return Weight.CONDITION
    if is_step and not is_statement:
        return Weight.GAP
    if not refuted:
        return Weight.VACUOUS
    is_wrong_number = any(error is not None and error > _IMPRECISE for error in errors)
    if is_statement or is_wrong_number or not all(is_formula(claim, check) for check in refuted):
        return Weight.FALSE
    return Weight.MISPRINT
