"""The major and the minor points: one for each theorem in trouble, and one for each other place with a finding.

A point is major if a result is false or vacuous, or if its proof needs a new argument. What a corrected formula,
a digit or one more condition puts right is minor.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from verifier.findings import Fault, Finding, Standing, Theorem, Weight
from verifier.findings.faults import relative_error
from verifier.findings.wording import clause, named, spelled
from verifier.paper.wording import capitalised, listed, statement
from verifier.report.dossier import Dossier
from verifier.report.review.requests import request, restatement
from verifier.report.words import clipped

_MAJOR = (Weight.FALSE, Weight.VACUOUS)
_MOST_TOLD = 3  # findings at one place, or steps of one proof, that are told one by one
_MOST_PLACES = 4
_MOST_CITED = 6


@dataclass(frozen=True)
class Point:
    place: str
    weight: Weight  # of its gravest finding
    is_major: bool
    is_doubted: bool
    sentences: tuple[str, ...]
    findings: tuple[Finding, ...]

    @property
    def text(self) -> str:
        return " ".join(self.sentences)


def cited(findings: Sequence[Finding]) -> str:
    labels = [f"F{number}" for number in sorted({finding.number for finding in findings})]
    if len(labels) > _MOST_CITED:
        labels[_MOST_CITED - 1 :] = ["…"]
    return f"[{', '.join(labels)}]"


def place_of(fault: Fault) -> str:
    return clipped(fault.claim.ref or fault.claim.id, 60)


def points_of(dossier: Dossier) -> list[Point]:
    """The gravest first. Sure points come before doubted ones, and otherwise they keep the paper's order."""
    writer = _Writer(dossier)
    points = _merged([*writer.of_theorems(), *writer.of_other_findings()])
    points += writer.of_simulations()
    return sorted(points, key=lambda point: (not point.is_major, point.weight.rank, point.is_doubted))


def _merged(points: Sequence[Point]) -> list[Point]:
    groups: dict[tuple[str, bool], list[Point]] = {}
    for point in points:
        groups.setdefault((point.place, point.is_major), []).append(point)
    merged = []
    for group in groups.values():
        group.sort(key=lambda point: point.weight.rank)
        sentences = [sentence for point in group[:_MOST_TOLD] for sentence in point.sentences]
        if untold := [finding for point in group[_MOST_TOLD:] for finding in point.findings]:
            sentences.append(f"The details have more on this place {cited(untold)}.")
        findings = tuple(finding for point in group for finding in point.findings)
        is_doubted = all(point.is_doubted for point in group)
        merged.append(replace(group[0], is_doubted=is_doubted, sentences=tuple(sentences), findings=findings))
    return merged


class _Writer:
    def __init__(self, dossier: Dossier) -> None:
        self.dossier, self.assessment = dossier, dossier.assessment
        self.told: set[int] = set()  # the numbers of findings

    def finding(self, fault: Fault) -> Finding:
        return self.assessment.finding_of[fault.claim.id]

    def sentence(self, fault: Fault) -> str:
        text = request(fault, self.dossier.repairs.get(fault.claim.id))
        if fault.doubt:
            text = f"As transcribed, {clause(text)}."
        return f"{text.removesuffix('.')} {cited([self.finding(fault)])}."

    def of_theorems(self) -> Iterator[Point]:
        """A step that several proofs share is told with the first."""
        for theorem in sorted(self.assessment.theorems, key=lambda theorem: not theorem.named):
            own = list({self.finding(fault).number: fault for fault in reversed(theorem.faults)}.values())[::-1]
            gaps = [fault for fault in theorem.gaps if not self._is_told_as_a_theorem(fault)]
            if not theorem.named:
                gaps = [fault for fault in gaps if self.finding(fault).number not in self.told]
            if not own and not gaps:
                continue
            sentences = [self.sentence(fault) for fault in own[:_MOST_TOLD]]
            if own[_MOST_TOLD:]:
                sentences.append(f"More of its parts fail {cited([self.finding(each) for each in own[_MOST_TOLD:]])}.")
            if steps := [fault for fault in gaps if self.finding(fault) not in map(self.finding, own)]:
                sentences += self._of_proof(theorem, steps, is_alone=not own)
            findings = tuple(self.finding(fault) for fault in (*own, *gaps))
            self.told.update(finding.number for finding in findings)
            leading = own or gaps
            weight = min((fault.weight for fault in leading), key=lambda weight: weight.rank)
            is_major = weight in _MAJOR or (not own and self._needs_an_argument(theorem, gaps))
            place = clipped(theorem.ref or theorem.subject.id, 60)
            yield Point(place, weight, is_major, all(fault.doubt for fault in leading), tuple(sentences), findings)

    def _is_told_as_a_theorem(self, fault: Fault) -> bool:
        """A lemma that fails has a point of its own."""
        return any(fault in theorem.faults for theorem in self.assessment.theorems)

    def _needs_an_argument(self, theorem: Theorem, gaps: Sequence[Fault]) -> bool:
        failing = [fault for fault in gaps if fault.weight is Weight.GAP]
        if theorem.standing is Standing.GAP:
            return not all(fault.is_of_formulas for fault in failing)
        return bool(failing)

    def _of_proof(self, theorem: Theorem, gaps: Sequence[Fault], *, is_alone: bool) -> Iterator[str]:
        steps = self._steps(theorem, gaps)
        if not is_alone:
            yield f"The proof needs mending at {steps}."
        elif theorem.standing is Standing.GAP:
            yield f"The statement is true, but its proof needs mending at {steps}."
        else:
            yield f"The proof fails at {steps}."
            if repair := self.dossier.repairs.get(theorem.subject.id):
                yield f"The statement is not refuted, but needs another proof. {restatement(repair)}"
            else:
                yield "The statement is not refuted, but needs a proof that mends or avoids this."

    def _steps(self, theorem: Theorem, gaps: Sequence[Fault]) -> str:
        """Those that go by the same words are named once."""
        groups: dict[str, list[Fault]] = {}
        for fault in gaps:
            groups.setdefault(_step(theorem, fault), []).append(fault)
        phrases: list[str] = []
        rest: list[Finding] = []
        for words, faults in groups.items():
            findings = [self.finding(fault) for fault in faults]
            if len(phrases) < _MOST_TOLD:
                doubt = " as transcribed" if all(fault.doubt for fault in faults) else ""
                phrases.append(f"{words}{doubt} {cited(findings)}")
            else:
                rest += findings
        if rest:
            phrases.append(f"{spelled(len(rest), 'more step')} {cited(rest)}")
        return listed(phrases)

    def of_other_findings(self) -> Iterator[Point]:
        for finding in self.assessment.findings:
            if finding.number not in self.told and not finding.claim.is_simulation:
                yield self._alone(finding)

    def _alone(self, finding: Finding) -> Point:
        sentences = [self.sentence(finding.fault)]
        if places := [place for fault in finding.echoes if (place := place_of(fault)) != place_of(finding.fault)]:
            sentences.append(f"The same slip recurs in {_few(places)}.")
        is_major = finding.weight in _MAJOR
        return Point(
            place_of(finding.fault), finding.weight, is_major, finding.is_doubted, tuple(sentences), (finding,)
        )

    def of_simulations(self) -> Iterator[Point]:
        """Those of one weight share a point if there are several, since a table lists them all."""
        simulated = [each for each in self.assessment.findings if each.claim.is_simulation]
        for weight in Weight:
            findings = [each for each in simulated if each.weight is weight and each.number not in self.told]
            if len(findings) <= 2:
                yield from map(self._alone, findings)
            else:
                yield self._together(weight, findings)

    def _together(self, weight: Weight, findings: Sequence[Finding]) -> Point:
        count = capitalised(spelled(len(findings)))
        if weight is Weight.IMPRECISE:
            errors = [relative_error(check) or 0 for each in findings for check in each.fault.checks]
            opening = f"{count} numbers or ranges from the simulations are slightly out, by {max(errors):.1%} at most"
            closing = "The table of simulations has the values to put in their place."
        elif weight is Weight.NOT_REPRODUCED:
            opening = f"{count} simulations could not be reproduced, which does not show them to be wrong"
            closing = "Please check their values, and give their initial conditions."
        else:
            opening = f"{count} statements about the simulations do not hold at the paper's own values"
            closing = "Each should give way to what the table of simulations shows."
        sentences = [f"{opening} {cited(findings)}.", closing]
        if weight is not Weight.NOT_REPRODUCED:
            example = min(findings, key=lambda each: (each.is_doubted, len(each.fault.checks[0].reason)))
            words = request(example.fault, self.dossier.repairs.get(example.claim.id))
            sentences.insert(1, f"For example, {clause(words)}.")
        place = _few([place_of(each.fault) for each in findings])
        is_doubted = all(each.is_doubted for each in findings)
        return Point(place, weight, weight in _MAJOR, is_doubted, tuple(sentences), tuple(findings))


def _step(theorem: Theorem, fault: Fault) -> str:
    """A noun phrase, with the slip if a few words put it right."""
    claim = fault.claim
    words = statement(claim) if statement(claim).startswith("`") else named(claim)
    if claim.ref not in ("", theorem.ref):
        words += f" in {clipped(claim.ref, 60)}"
    slips = {check.edit.description.removesuffix(" here") if check.edit else "" for check in fault.checks}
    if len(slips) == 1 and "`" in (slip := slips.pop()) and len(slip) <= 60:
        words += f" (where {slip})"
    return words


def _few(places: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(places))
    if len(distinct) > _MOST_PLACES:
        return f"{', '.join(distinct[: _MOST_PLACES - 1])} and elsewhere"
    return listed(distinct)
