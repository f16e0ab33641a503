"""The findings in full, in the paper's order and notation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from verifier.findings.standing import COMPARE, Finding, Weight, account
from verifier.formula import show
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.model import Written
from verifier.paper.wording import capitalised, hypotheses, listed, statement
from verifier.report import document as d
from verifier.report.sections.quoting import note_reader, tree_of, witnessed
from verifier.report.words import clipped
from verifier.results import Check, Evidence

_TONES: dict[Weight, d.Tone] = {
    Weight.FALSE: "bad",
    Weight.VACUOUS: "warn",
    Weight.GAP: "warn",
    Weight.MISPRINT: "fair",
    Weight.ATTENTION: "muted",
    Weight.CAVEAT: "muted",
}
_MOST_LINKS = 4


def weight_badge(finding: Finding) -> d.Badge:
    if finding.doubt:
        return d.Badge(f"{finding.weight}?", "muted")
    return d.Badge(finding.weight.value, _TONES[finding.weight])


def finding_link(finding: Finding) -> d.Text:
    return d.Link(f"F{finding.number}", d.Styled(f"F{finding.number}", "accent"))


def finding_links(findings: Sequence[Finding]) -> d.Text:
    links = [finding_link(finding) for finding in sorted(findings, key=lambda finding: finding.number)]
    return ("[", d.joined(links[:_MOST_LINKS] + ["…"] * (len(links) > _MOST_LINKS)), "]") if links else ""


def findings_section(paper: Paper, findings: Sequence[Finding]) -> Iterator[d.Section]:
    if findings:
        guide = d.Paragraph(
            "A witness is a point at which the model's assumptions and the claim's hypotheses hold, and the claim "
            "does not. The name of a derived quantity stands for its true value, so one slip is reported once.",
            small=True,
        )
        noted = note_reader(paper)
        entries = [_entry(paper, finding, noted) for finding in sorted(findings, key=lambda finding: finding.number)]
        yield d.Section("The findings, in the paper's order", [guide, *entries])


def _entry(paper: Paper, finding: Finding, noted: Callable[[str], d.Text]) -> d.Entry:
    claim = finding.claim
    name = d.Styled(f"F{finding.number}", "accent")
    where = f"{clipped(claim.ref, 80)}: " if claim.ref else ""
    said = statement(claim) if claim.ref else capitalised(statement(claim))
    title = (name, "\u00a0\u00a0", where, d.prose(said))
    return d.Entry(title, list(_body(paper, finding, noted)), weight_badge(finding), anchor=f"F{finding.number}")


def _body(paper: Paper, finding: Finding, noted: Callable[[str], d.Text]) -> Iterator[d.Block]:
    claim, checks = finding.claim, finding.checks
    if finding.doubt:
        warning = d.Styled(f"Please {COMPARE}: the fault may lie in the transcription. ", "italic")
        yield d.Paragraph((warning, noted(finding.doubt)))
    source = d.Styled(("Claim ", d.Styled(clipped(claim.id, 80), "code"), f", line {claim.place.line}."), "muted")
    yield d.Paragraph([*((d.prose(sentence), " ") for sentence in _setting(finding)), source], small=True)
    for before, check in zip([None, *checks], checks, strict=False):
        yield d.Paragraph(d.prose(_account(claim, check, alone=len(checks) == 1)))
        yield from _formulas(paper, check)
        if witness := witnessed(check, same=bool(before and before.witness == check.witness)):
            yield d.Paragraph(witness, small=True)
    notes = dict.fromkeys([*(note for check in checks for note in check.notes), claim.note])
    if any(notes):
        yield d.Paragraph(d.Styled(d.joined([noted(note) for note in notes if note], " "), "muted"), small=True)


def _setting(finding: Finding) -> Iterator[str]:
    claim = finding.claim
    if finding.proofs:
        yield f"A step in the proof of {listed(finding.proofs)}."
    if given := hypotheses(claim.given):
        role = "Said to be necessary and sufficient" if getattr(claim, "iff", False) else "Given"
        yield f"{role}: {'; '.join(given)}."
    if region := hypotheses(getattr(claim, "region", ())):
        yield f"Region: {'; '.join(region)}."
    if isinstance(value := getattr(claim, "value", None), Written) and (parameter := getattr(claim, "parameter", "")):
        yield f"Critical value: `{parameter} = {show(value.tree)}`."


def _account(claim: Claim, check: Check, *, alone: bool) -> str:
    """The title has said what the claim is, so an assertion with one failing part needs only the reason."""
    is_formula = check.correct and check.name != "at_most" and claim.kind != "attractor"
    particular = check.edit or is_formula or not alone or not check.reason
    text = account(claim, check) if particular else check.reason
    if check.edit and check.name == "at_most":
        text = f"{check.reason} One change would mend it. {text}"
    if check.conflict and not all(part in text for part in check.conflict):
        text += f" A smallest set in conflict: {'; '.join(check.conflict)}."
    return text + " The evidence is numerical." * (check.evidence is Evidence.NUMERICAL)


def _formulas(paper: Paper, check: Check) -> Iterator[d.Block]:
    printed, correct = tree_of(check.printed), tree_of(check.correct)
    if (edit := check.edit) and (before := tree_of(edit.before)) and (after := tree_of(edit.after)):
        if edit.definition:
            yield d.Comparison(before, after, lead=d.formula(edit.definition))
        elif isinstance(printed, t.Relation) and isinstance(correct, t.Relation):
            yield d.Comparison(printed, correct)
        else:
            yield d.Comparison(before, after)
    elif printed and correct and check.name != "at_most":
        yield d.Comparison(_opened(paper, printed), correct)
    else:
        captions = ("Bound", "Derivative") if check.name == "at_most" else ("Printed", "Corrected")
        for caption, text, tree in zip(captions, (check.printed, check.correct), (printed, correct), strict=True):
            if tree:
                yield d.Display(tree, caption=caption)
            elif text:
                yield d.Paragraph((d.Styled(f"{caption}: ", "muted"), d.prose(text)))


def _opened(paper: Paper, tree: t.Node) -> t.Node:
    """A formula that is a bare abbreviation, written out."""
    return paper.definitions[tree.name].tree if isinstance(tree, t.Name) and tree.name in paper.definitions else tree
