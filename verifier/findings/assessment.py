"""All that a paper's verdicts amount to, with the echoes of one slip gathered into one finding."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from verifier.findings.echoes import Echoes
from verifier.findings.faults import Fault, Weight, failing, is_question, weight_of
from verifier.findings.reading import Reading
from verifier.findings.standing import Structure, Theorem, judged, structures
from verifier.findings.wording import condition_sentence
from verifier.paper import Claim, Paper
from verifier.paper.result import PaperResult
from verifier.results import Check

_MOST_COMPARED = 60  # earlier findings in which a slip's source is sought, so that the cost stays linear


@dataclass(frozen=True)
class Finding:
    """One slip: the fault that shows it first, or in a theorem, and its echoes."""

    number: int  # from 1, in the paper's order
    fault: Fault
    echoes: tuple[Fault, ...]

    @property
    def faults(self) -> tuple[Fault, ...]:
        return self.fault, *self.echoes

    @property
    def claim(self) -> Claim:
        return self.fault.claim

    @property
    def weight(self) -> Weight:
        return min((fault.weight for fault in self.faults), key=lambda weight: weight.rank)

    @property
    def is_doubted(self) -> bool:
        return all(fault.doubt for fault in self.faults)

    @property
    def label(self) -> str:
        return f"F{self.number}"


@dataclass(frozen=True)
class Question:
    """A claim that fails as it was read, but may have been read wrongly. It accuses nobody."""

    number: int
    claim: Claim
    checks: tuple[Check, ...]

    @property
    def label(self) -> str:
        return f"Q{self.number}"


@dataclass(frozen=True)
class Assessment:
    """Each sequence is in the paper's order. A misquoted claim is in `misquoted`, and counts for nothing else."""

    result: PaperResult
    reading: Reading
    theorems: tuple[Theorem, ...]
    findings: tuple[Finding, ...]
    questions: tuple[Question, ...]
    misquoted: tuple[Claim, ...]

    @property
    def paper(self) -> Paper:
        return self.result.paper

    @cached_property
    def finding_of(self) -> Mapping[str, Finding]:
        """By a claim's id."""
        return {fault.claim.id: finding for finding in self.findings for fault in finding.faults}

    @cached_property
    def weights(self) -> Mapping[str, Weight]:
        """Of each refuted or vacuous claim, by its id."""
        faults = [fault for finding in self.findings for fault in finding.faults]
        return {fault.claim.id: fault.weight for fault in faults if fault.is_finding}

    def echoed(self, claim_id: str) -> Claim | None:
        """The claim whose slip this one repeats."""
        finding = self.finding_of.get(claim_id)
        return finding.claim if finding and finding.claim.id != claim_id else None

    def remark(self, claim_id: str) -> str:
        """What its weight rests on, for a terminal."""
        if source := self.echoed(claim_id):
            return f"The same slip as {source.id}."
        if self.weights.get(claim_id) is Weight.CONDITION:
            return condition_sentence(self.finding_of[claim_id].fault)
        return ""


def assess(result: PaperResult, reading: Reading | None = None) -> Assessment:
    paper, reading = result.paper, reading or Reading()
    claims = {claim.id: claim for claim in paper.claims}
    selected = {each.id for each in result.claims}
    results = {each.id: each for each in result.claims if not reading.is_misquoted(each.id)}
    found = [each for each in structures(paper, results) if any(claim.id in selected for claim in each.statements)]
    statements = {claim.id for each in found for claim in each.statements}
    steps = {claim.id for each in found for claim in each.steps}

    faults: dict[str, Fault] = {}
    questions: list[Question] = []
    for name, outcome in results.items():
        claim = claims[name]
        if is_question(claim, outcome):
            questions.append(Question(len(questions) + 1, claim, failing(outcome)))
        elif checks := failing(outcome):
            weight = weight_of(claim, outcome, is_statement=name in statements, is_step=name in steps)
            faults[name] = Fault(claim, checks, weight, claim.doubt or paper.model.doubt)
    return Assessment(
        result,
        reading,
        tuple(judged(each, results, faults) for each in found),
        _findings(paper, list(faults.values()), found),
        tuple(questions),
        tuple(claims[each.id] for each in result.claims if each.id not in results),
    )


def _findings(paper: Paper, faults: Sequence[Fault], theorems: Sequence[Structure]) -> tuple[Finding, ...]:
    varied = {variant.id: own.id for theorem in theorems for variant, own in theorem.variants}
    echoes = Echoes(paper)

    def repeats(earlier: Fault, later: Fault) -> bool:
        if varied.get(later.claim.id) == earlier.claim.id:
            return later.weight is earlier.weight
        return echoes.is_echo(earlier, later)

    groups: list[list[Fault]] = []
    for fault in faults:
        group = next((group for group in groups[-_MOST_COMPARED:] if repeats(group[0], fault)), None)
        if group is None:
            groups.append([fault])
        else:
            group.append(fault)
    findings = []
    for number, group in enumerate(groups, 1):
        first, *others = sorted(group, key=lambda fault: not fault.claim.is_theorem)
        findings.append(Finding(number, first, tuple(others)))
    return tuple(findings)
