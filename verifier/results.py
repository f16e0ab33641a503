"""What checking gives. Results are plain data: formulas in them are text in the formula language.

In a sentence (`reason`, `notes`, `method`, `subject`, an edit's `description`), text between
backticks is a formula, and the report typesets it.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from verifier.kernel.proof import Proof
from verifier.kernel.verdict import Evidence, Verdict, worst

__all__ = ["Check", "ClaimResult", "Edit", "Evidence", "Verdict", "worst"]


@dataclass(frozen=True)
class Edit:
    """One small change that makes a printed formula right."""

    description: str  # "`beta1` should be `beta2` here"
    before: str  # the whole formula that is changed
    after: str
    definition: str | None = None  # the abbreviation that holds the slip, if the claim itself does not


@dataclass(frozen=True)
class Check:
    """The verdict on one entry, coordinate or direction of a claim."""

    name: str
    verdict: Verdict
    method: str
    evidence: Evidence = Evidence.EXACT
    subject: str = ""  # what is being judged: "entry (2, 1) of the Jacobian at `E2`"
    reason: str = ""  # one sentence on why, for anything but a plain proof
    printed: str | None = None
    correct: str | None = None
    edit: Edit | None = None
    witness: Mapping[str, str] = field(default_factory=dict)  # name: exact value
    values: Mapping[str, str] = field(default_factory=dict)  # what: its value at the witness
    conflict: tuple[str, ...] = ()  # a smallest set of hypotheses that cannot hold together
    samples: int = 0  # admissible points at which it was tested
    notes: tuple[str, ...] = ()
    failed: bool = False  # the checker failed, which is no verdict on the paper
    attention: bool = False  # not refuted, yet listed among the findings ("not reproduced")
    replay: str = ""  # Python statements, using SymPy or SciPy alone, that assert the refutation
    proof: Proof | None = None  # of a `proved` or `vacuous` verdict
    details: Mapping[str, Any] = field(default_factory=dict)  # JSON data for figures and repairs


@dataclass(frozen=True)
class ClaimResult:
    id: str
    checks: tuple[Check, ...]

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks)

    @property
    def evidence(self) -> Evidence:
        """One exact finding is enough to refute, but a claim stands exactly only if all its checks do."""
        exact = [check.evidence is Evidence.EXACT for check in self.checks if check.verdict is self.verdict]
        is_exact = any(exact) if self.verdict.is_finding else all(exact)
        return Evidence.EXACT if is_exact else Evidence.NUMERICAL

    @property
    def failed(self) -> bool:
        return any(check.failed for check in self.checks)
