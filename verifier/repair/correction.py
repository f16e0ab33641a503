"""Gives the workers the search for repairs: first of abbreviations, then of each claim by itself."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from verifier.claims.kind import kind_of
from verifier.findings import assess
from verifier.paper import Claim
from verifier.paper.result import PaperResult
from verifier.repair.abbreviations import Mended, has_slip, mend, with_definitions
from verifier.repair.corrected_file import corrected
from verifier.repair.outcome import Correction, Repair
from verifier.repair.search import repair_of
from verifier.results import ClaimResult, Verdict
from verifier.run.batch import Checker, Done, Job, Progress, silently
from verifier.run.meaning import digest


def correct(result: PaperResult, checker: Checker) -> Correction:
    """Repairs each refuted or vacuous claim, and each global theorem that is not proved and whose proof fails."""
    return correct_all([result], checker)[0]


def correct_all(results: Sequence[PaperResult], checker: Checker, progress: Progress = silently) -> list[Correction]:
    """The same for several papers at once, which keeps every core busy."""
    cases = [_Case(result, checker) for result in results]

    slipped = [case for case in cases if case.has_slips]
    for case, done in zip(slipped, checker.compute([case.mending() for case in slipped]), strict=True):
        case.mended = done.value or Mended()

    searches = [(case, claim, job) for case in cases for claim, job in case.searches()]
    outcomes = checker.compute([job for _, _, job in searches], progress)
    for (case, claim, _), outcome in zip(searches, outcomes, strict=True):
        case.found[claim.id] = outcome.value or _not_found(claim, outcome)

    written = checker.compute([case.writing() for case in cases])
    return [case.correction(done) for case, done in zip(cases, written, strict=True)]


class _Case:
    """One paper on its way to being corrected."""

    def __init__(self, result: PaperResult, checker: Checker) -> None:
        self.result, self.paper = result, result.paper
        self.mended = Mended()
        self.found: dict[str, Repair] = {}
        self._options = checker.effort, checker.is_cached
        self._assessment = assess(result)
        self._digest = digest(result.paper)  # of its text too, and so of its notes
        self._findings = {each.id: each.verdict for each in result.findings}

    @property
    def has_slips(self) -> bool:
        return any(has_slip(check) for each in self.result.claims for check in each.checks)

    def mending(self) -> Job[Mended]:
        results = self.result.claims
        return Job(mend, self.paper, (results, *self._options), digest(self._digest, results))

    def searches(self) -> list[tuple[Claim, Job[Repair]]]:
        """Theorems first, since they take longest."""
        paper = with_definitions(self.paper, self.mended.definitions)
        searches = []
        for result in self._in_need():
            claim = paper.claim(result.id)
            if result.verdict is Verdict.VACUOUS and self._assessment.echoed(claim.id) and not claim.is_theorem:
                # It only repeats the impossible hypotheses of a finding whose own repair replaces them.
                self.found[claim.id] = Repair(claim)
                continue
            key = digest(self._digest, self.mended.definitions, result)
            searches.append((claim, Job(repair_of, paper, (result, *self._options), key)))
        return sorted(searches, key=lambda search: not search[0].is_theorem)

    def _in_need(self) -> list[ClaimResult]:
        gapped = [theorem for theorem in self._assessment.theorems if theorem.gaps]
        unproved = {claim.id for theorem in gapped for claim in theorem.parts if kind_of(claim).repaired_if_unproved}
        needy = []
        for printed in self.result.claims:
            result = self.mended.results.get(printed.id, printed)
            is_open = result.id in unproved and result.verdict in (Verdict.SUPPORTED, Verdict.UNDECIDED)
            if (result.id in self._findings or is_open) and result.id not in self.mended.repairs:
                needy.append(result)
        return needy

    @property
    def repairs(self) -> list[Repair]:
        found = self.mended.repairs | self.found
        return [found[claim.id] for claim in self.paper.claims if claim.id in found]

    def writing(self) -> Job[Correction]:
        arguments = self._findings, self.mended.definitions, self.repairs
        return Job(corrected, self.paper, arguments, digest(self._digest, arguments))

    def correction(self, done: Done[Correction]) -> Correction:
        if done.value:  # which may come from the cache, with the claims at other places
            claims = {claim.id: claim for claim in self.paper.claims}
            repairs = [replace(repair, claim=claims[repair.claim.id]) for repair in done.value.repairs]
            return replace(done.value, repairs=repairs)
        # As when its repairs take a file past the limit on size.
        failure = f"The corrected claims could not be written as one file: {' '.join(done.failure.split())}"
        return Correction(
            replace(self.paper, source=f"# {failure}\n"), self.repairs, self.mended.definitions, (), failure
        )


def _not_found(claim: Claim, done: Done[Repair]) -> Repair:
    outcome = "failed" if done.is_bug else "was stopped"
    return Repair(claim, remark=f"The search for one {outcome}: {done.failure}.", failed=done.is_bug)
