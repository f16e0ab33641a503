"""Page one, which is what an editor reads: the counts, a line for each theorem, and the gravest findings."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from verifier.findings.standing import COMPARE, Finding, Standing, Theorem, Weight
from verifier.paper.result import PaperResult
from verifier.paper.wording import listed
from verifier.report import document as d
from verifier.report.sections.entries import finding_link, finding_links, weight_badge
from verifier.report.words import clipped, counted, spoken
from verifier.results import Verdict

_TONES: dict[Standing, d.Tone] = {
    Standing.FALSE: "bad",
    Standing.VACUOUS: "warn",
    Standing.GAP: "warn",
    Standing.UNPROVED: "muted",
    Standing.SOUND: "good",
}
_PLURALS = {Weight.GAP: "gaps in proofs", Weight.ATTENTION: "simulations not reproduced"}
_SPARE = 50
_FREE_HEIGHT = 475  # points of page one that are left for the rows of its two tables
_FEW, _MOST = 8, 10  # findings that need no index; findings on page one


def first_page(
    result: PaperResult, theorems: Sequence[Theorem], findings: Sequence[Finding], title: str, notice: str
) -> Iterator[d.Block]:
    counts = Counter(claim.verdict for claim in result.claims)
    yield d.Tally([(d.Badge.of(verdict), counts[verdict]) for verdict in reversed(Verdict)])
    yield d.Paragraph(_overview(result, findings))
    if notice:
        yield d.Paragraph(d.Styled(notice, "warn"), small=True)
    leading = _leading(theorems)
    if leading:
        yield d.Section("The theorems", [_theorem_table(leading, findings)])
    chosen, _ = _foremost(theorems, findings, title, notice)
    if chosen:
        heading = (
            "The other findings that matter most"
            if any(th.causes for th in leading)
            else "The findings that matter most"
        )
        yield d.Section(heading, [_finding_table(chosen)])


def ends_early(theorems: Sequence[Theorem], findings: Sequence[Finding], title: str, notice: str) -> bool:
    """Whether page one surely has room to spare, so that a page break after it cannot leave a near-empty page."""
    return _foremost(theorems, findings, title, notice)[1] > _SPARE


def _foremost(
    theorems: Sequence[Theorem], findings: Sequence[Finding], title: str, notice: str
) -> tuple[list[Finding], float]:
    """The gravest findings that no theorem's line tells and that fit, and an estimate of the height left."""
    leading = _leading(theorems)
    free = _FREE_HEIGHT - 18 * (len(title) // 55) - sum(_height(theorem.why, 82) for theorem in leading)
    free -= _height(notice, 95) if notice else 0
    told = {name for theorem in leading for name in theorem.causes}
    chosen: list[Finding] = []
    for finding in [each for each in findings if each.claim.id not in told][:_MOST]:
        if (height := _height(finding.summary, 66)) > free:
            break
        chosen.append(finding)
        free -= height
    return chosen, free


def overflow(theorems: Sequence[Theorem], findings: Sequence[Finding]) -> Iterator[d.Section]:
    """The summaries for which page one has no room."""
    if len(findings) > _FEW:
        yield d.Section("All findings, the gravest first", [_finding_table(findings)])
    if len(leading := _leading(theorems)) < len(theorems):
        rest = [theorem for theorem in theorems if not any(theorem is each for each in leading)]
        yield d.Section("Other results stated in the text", [_theorem_table(rest, findings)])


def contents(sections: Sequence[d.Section]) -> d.Paragraph:
    items = [
        (d.Link(s.anchor, clipped(spoken(s.title), 60).partition(",")[0]), "\u00a0", d.Link(s.anchor)) for s in sections
    ]
    return d.Paragraph(d.Styled(("Contents: ", d.joined(items, "\u00a0· ")), "muted"), small=True)


def _leading(theorems: Sequence[Theorem]) -> Sequence[Theorem]:
    """All, if they are few. Otherwise the numbered theorems, or in a paper with none the results that fare worst."""
    if len(theorems) <= _MOST:
        return theorems
    worst = sorted(theorems, key=lambda theorem: list(Standing).index(theorem.standing))[:_MOST]
    return [theorem for theorem in theorems if theorem.named] or worst


def _height(sentence: str, letters: int) -> float:
    """Of a table's row, with so many letters to a line."""
    return 5 + 11 * math.ceil((len(sentence.replace("`", "")) + 6) / letters)


def _overview(result: PaperResult, findings: Sequence[Finding]) -> d.Text:
    checks = sum(len(claim.checks) for claim in result.claims)
    text = f"{counted(len(result.claims), 'claim')} of the paper went through {counted(checks, 'check')}. "
    weights = Counter(finding.weight for finding in findings)
    kinds = [_counted(weight, weights[weight]) for weight in Weight if weights[weight]]
    if findings:
        text += f"There {'is' if len(findings) == 1 else 'are'} {counted(len(findings), 'finding')}: {listed(kinds)}. "
    else:
        text += "No inconsistency was found. " * bool(result.claims)
    if simulated := sum(f.weight is Weight.FALSE and f.claim.kind == "attractor" for f in findings):
        text += f"Of the false results, {simulated} concern{'s' * (simulated == 1)} the paper's simulations. "
    if doubted := sum(bool(finding.doubt) for finding in findings):
        text += f"Damage to the source text may account for {counted(doubted, 'finding')}; there, please {COMPARE}. "
    if any(check.replay for finding in findings for check in finding.checks):
        text += "The witnesses can be checked independently with replay.py, which comes with this report. "
    failed = sum(claim.failed for claim in result.claims)
    warning = f"The checker itself failed on {counted(failed, 'claim')}, which is no verdict on the paper."
    return text, d.Styled(warning * bool(failed), "bold")


def _counted(weight: Weight, number: int) -> str:
    if number == 1:
        return "1 simulation not reproduced" if weight is Weight.ATTENTION else f"1 {weight}"
    return f"{number} {_PLURALS.get(weight, f'{weight}s')}"


def _theorem_table(theorems: Sequence[Theorem], findings: Sequence[Finding]) -> d.Table:
    by_id = {finding.claim.id: finding for finding in findings}
    rows = []
    for theorem in theorems:
        causes = finding_links([by_id[name] for name in theorem.causes])
        unsure = theorem.doubted and theorem.standing is not Standing.UNPROVED
        badge = d.Badge(f"{theorem.standing}{'?' * unsure}", "muted" if unsure else _TONES[theorem.standing])
        label = clipped(theorem.ref or theorem.statements[0].id, 60)
        rows.append((label, badge, (d.prose(theorem.why), " ", causes)))
    return d.Table(("Result", "Standing", "Why"), rows, widths=(12.8, 16.2, 71))


def _finding_table(findings: Sequence[Finding]) -> d.Table:
    rows = [
        (
            clipped(finding.claim.ref or finding.claim.id, 60),
            weight_badge(finding),
            d.prose(finding.summary),
            (finding_link(finding), d.Styled((", p.\u00a0", d.Link(f"F{finding.number}")), "muted")),
        )
        for finding in findings
    ]
    return d.Table(("Where", "Kind", "What", "See"), rows, widths=(13.7, 16.8, 59, 10.5), align="lllr")
