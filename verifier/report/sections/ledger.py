"""The record of every claim, of what was not checked, and of how the paper was read."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from verifier.findings.standing import Finding
from verifier.paper import Claim, Paper
from verifier.paper.result import PaperResult
from verifier.paper.wording import capitalised, statement
from verifier.report import document as d
from verifier.report.sections.entries import finding_link
from verifier.report.sections.quoting import note_reader
from verifier.report.words import clipped, counted
from verifier.results import Check, ClaimResult, Evidence, Verdict

_MEANINGS = {
    Verdict.PROVED: "holds for every admissible value",
    Verdict.SUPPORTED: "no proof, and no counterexample among the points tested",
    Verdict.REFUTED: "fails at a witness",
    Verdict.VACUOUS: "its hypotheses cannot hold",
    Verdict.UNDECIDED: "none of these could be shown",
    Verdict.UNREADABLE: "the source text is garbled",
}
_SCOPE = (
    "This report covers the claims above, as they were transcribed from the paper into a claims file. "
    "It does not judge the modelling, the prose, or any statement that was not transcribed. "
    "A claim at an equilibrium is judged where that equilibrium exists, and claims of stability leave "
    "non-hyperbolic points out. Sampling and simulation are never counted as proof."
)


def claims_section(result: PaperResult, findings: Sequence[Finding]) -> d.Section:
    by_id = {finding.claim.id: finding for finding in findings}
    rows = [
        (
            clipped(claim.ref, 60),
            (d.prose(capitalised(statement(claim))), " ", d.Styled(d.Styled(clipped(claim.id, 60), "code"), "muted")),
            d.Badge.of(each.verdict),
            (_methods(each), (" [", finding_link(by_id[claim.id]), "]") if claim.id in by_id else ""),
        )
        for claim, each in _paired(result)
    ]
    key = d.joined(
        [(d.Styled(verdict.value.capitalize(), "italic"), f": {said}.") for verdict, said in _MEANINGS.items()], " "
    )
    table = d.Table(("Where", "Claim", "Verdict", "Method"), rows, widths=(13, 47, 12.5, 27.5))
    return d.Section("Every claim", [d.Paragraph(key, small=True), table])


def unchecked_section(result: PaperResult) -> d.Section:
    blocks: list[d.Block] = [d.Paragraph(_SCOPE)]
    if left_out := len(result.paper.claims) - len(result.claims):
        blocks.append(d.Paragraph(f"The file has {counted(left_out, 'more claim')}, not selected for this report."))
    for verdict, title in ((Verdict.UNREADABLE, "Could not be read"), (Verdict.UNDECIDED, "Not decided")):
        reasons = [
            (capitalised(check.reason.removeprefix("Not decided: ") or check.method), claim)
            for claim, each in _paired(result)
            for check in each.checks
            if check.verdict is verdict
        ]
        if reasons:
            blocks.append(d.Section(title, list(_grouped(result.paper, reasons))))
    return d.Section("What was not checked", blocks)


def notes_section(result: PaperResult) -> Iterator[d.Section]:
    """Notes on findings are with the findings."""
    notes = [
        (note, claim)
        for claim, each in _paired(result)
        if not each.verdict.is_finding
        for note in (claim.note, claim.doubt, *(note for check in each.checks for note in check.notes))
        if note
    ]
    if notes:
        yield d.Section("Notes on the reading", list(_grouped(result.paper, notes)))


def _paired(result: PaperResult) -> Iterator[tuple[Claim, ClaimResult]]:
    claims = {claim.id: claim for claim in result.paper.claims}
    return ((claims[each.id], each) for each in result.claims)


def _methods(result: ClaimResult) -> d.Text:
    """Those that gave the claim its verdict."""
    deciding = [check for check in result.checks if check.verdict is result.verdict]
    methods = list(dict.fromkeys(clipped(check.method, 200) for check in deciding))
    remarks = [f"{len(deciding)} of {len(result.checks)} checks"] * (len(deciding) < len(result.checks))
    remarks += _samples(deciding) if result.verdict is Verdict.SUPPORTED else []
    remarks += ["numerical"] * (result.evidence is Evidence.NUMERICAL)
    return d.prose("; ".join(methods[:3])), d.Styled(f" ({', '.join(remarks)})" if remarks else "", "muted")


def _samples(checks: Sequence[Check]) -> list[str]:
    fewest = min(check.samples for check in checks)
    return [counted(fewest, "point")] if fewest and str(fewest) not in checks[0].method else []


def _grouped(paper: Paper, remarks: Iterable[tuple[str, Claim]]) -> Iterator[d.Paragraph]:
    """Each remark once, after all the claims to which it applies."""
    noted = note_reader(paper)
    places: dict[str, dict[str, dict[str, None]]] = {}
    for remark, claim in remarks:
        places.setdefault(remark, {}).setdefault(clipped(claim.ref, 60), {})[clipped(claim.id, 60)] = None
    for refs, group in groupby(places, key=places.__getitem__):
        named = [
            (ref, " " * bool(ref), d.Styled(d.Styled(", ".join(ids), "code"), "muted")) for ref, ids in refs.items()
        ]
        yield d.Paragraph((d.joined(named, "; "), ": ", d.joined([*map(noted, group)], " ")), small=True)
