"""Findings at their places in a PDF manuscript: the formula cut from its page, and a copy with each one marked.

A stranger's PDF is drawn in a worker, under its limits.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from verifier.findings.wording import COMPARE
from verifier.report import document as d
from verifier.report.dossier import Dossier
from verifier.report.review.plain_text import plain
from verifier.report.review.requests import request
from verifier.run.batch import Checker, Job

if TYPE_CHECKING:
    from verifier.manuscript.annotation import Mark
    from verifier.manuscript.document import Location

_LONGEST_IN_A_NOTE = 400  # characters of a formula


@dataclass(frozen=True)
class Marked:
    cuttings: Mapping[str, d.Image] = field(default_factory=dict)  # by the claim's id
    annotated: bytes | None = None
    messages: tuple[str, ...] = ()


def marked(dossier: Dossier, locations: Mapping[str, Location], checker: Checker) -> Marked:
    """Nothing, unless the locations are on the pages of a PDF."""
    on_pages = {name: location for name, location in locations.items() if location.boxes}
    if not on_pages:
        return Marked()
    from verifier.manuscript.annotation import annotated, cut

    marks = _marks(dossier, on_pages)
    path = next(iter(on_pages.values())).path
    (copy,) = checker.compute([Job(annotated, path, (list(marks.values()),))])
    cuttings = {}
    for name, done in zip(marks, checker.compute([Job(cut, on_pages[name]) for name in marks]), strict=True):
        if done.value:
            cuttings[name] = d.Image(done.value.png, done.value.width, done.value.height)
    messages = (f"annotated.pdf could not be made: {copy.failure}",) if copy.failure else ()
    return Marked(cuttings, copy.value, messages)


def _marks(dossier: Dossier, locations: Mapping[str, Location]) -> dict[str, Mark]:
    from verifier.manuscript.annotation import Mark

    marks = {}
    for finding in dossier.assessment.findings:
        for fault in finding.faults:
            name, repair = fault.claim.id, dossier.repairs.get(fault.claim.id)
            note = request(fault, repair).replace("the details", "the report")
            for check in fault.checks if repair else ():
                if check.correct and check.correct not in note and len(check.correct) <= _LONGEST_IN_A_NOTE:
                    note += f" Corrected: `{check.correct}`."
            if fault.doubt:
                note += f" It may have been misread: please {COMPARE}."
            if name in locations:
                marks[name] = Mark(locations[name], f"{finding.label}: {fault.weight}", plain(note))
    for question in dossier.assessment.questions:
        if location := locations.get(question.claim.id):
            heading = f"{question.label}: a question"
            marks[question.claim.id] = Mark(location, heading, plain(question.checks[0].reason), question=True)
    return marks
