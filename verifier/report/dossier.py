"""All that a report is made from. It has been computed elsewhere, and the report only arranges it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from verifier.figures import Illustrations
from verifier.findings import Assessment, assess
from verifier.findings.reading import Reading
from verifier.paper import Paper
from verifier.paper.result import PaperResult
from verifier.repair import Correction, Repair
from verifier.report import document as d


@dataclass(frozen=True)
class Dossier:
    result: PaperResult
    correction: Correction | None = None
    illustrations: Illustrations = field(default_factory=Illustrations)
    reading: Reading = field(default_factory=Reading)
    cuttings: Mapping[str, d.Image] = field(default_factory=dict)  # by a claim's id: what the manuscript prints
    notice: str = ""  # a caution for page one

    @property
    def paper(self) -> Paper:
        return self.result.paper

    @cached_property
    def assessment(self) -> Assessment:
        return assess(self.result, self.reading)

    @cached_property
    def repairs(self) -> Mapping[str, Repair]:
        """By the claim's id: those that were found, of claims that quote the paper rightly."""
        repairs = self.correction.repairs if self.correction else ()
        found = [repair for repair in repairs if repair.candidate and not self.reading.is_misquoted(repair.claim.id)]
        return {repair.claim.id: repair for repair in found}
