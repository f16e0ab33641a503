"""The findings in full, in the paper's order and notation."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

from verifier.errors import FormulaError
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.model import Written
from verifier.report import document as d
from verifier.report.words import clipped
from verifier.results import Check, Evidence
from verifier.standing import COMPARE, Finding, Weight, account
from verifier.statements import capitalised, hypotheses, listed, statement

_TONES: dict[Weight, d.Tone] = {
    Weight.FALSE: "bad",
    Weight.VACUOUS: "warn",
    Weight.GAP: "warn",
    Weight.MISPRINT: "fair",
    Weight.ATTENTION: "muted",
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
        entries = [_entry(paper, finding) for finding in sorted(findings, key=lambda finding: finding.number)]
        yield d.Section("The findings, in the paper's order", [guide, *entries])


def tree_of(text: str | None) -> t.Node | None:
    try:
        return parse(text) if text else None
    except FormulaError:
        return None


def _entry(paper: Paper, finding: Finding) -> d.Entry:
    claim = finding.claim
    name = d.Styled(f"F{finding.number}", "accent")
    where = f"{clipped(claim.ref, 80)}: " if claim.ref else ""
    said = statement(claim) if claim.ref else capitalised(statement(claim))
    title = (name, "\u00a0\u00a0", where, d.prose(said))
    return d.Entry(title, list(_body(paper, finding)), weight_badge(finding), anchor=f"F{finding.number}")


def _body(paper: Paper, finding: Finding) -> Iterator[d.Block]:
    claim, checks = finding.claim, finding.checks
    if finding.doubt:
        warning = d.Styled(f"Please {COMPARE}: the fault may lie in the transcription. ", "italic")
        yield d.Paragraph((warning, d.prose(finding.doubt)))
    setting = [f"A step in the proof of {listed(finding.proofs)}."] if finding.proofs else []
    if given := hypotheses(claim.given):
        kind = "Said to be necessary and sufficient" if getattr(claim, "iff", False) else "Given"
        setting.append(f"{kind}: {'; '.join(given)}.")
    if region := hypotheses(getattr(claim, "region", ())):
        setting.append(f"Region: {'; '.join(region)}.")
    if isinstance(value := getattr(claim, "value", None), Written) and (parameter := getattr(claim, "parameter", "")):
        setting.append(f"Critical value: `{parameter} = {show(value.tree)}`.")
    if setting:
        yield d.Paragraph(d.prose(" ".join(setting)), small=True)
    for before, check in zip([None, *checks], checks, strict=False):
        yield d.Paragraph(d.prose(_account(claim, check, alone=len(checks) == 1)))
        yield from _formulas(paper, check)
        if witness := _witness(check, same=bool(before and before.witness == check.witness)):
            yield d.Paragraph(witness, small=True)
    notes = dict.fromkeys([*(note for check in checks for note in check.notes), claim.note])
    source = f"Claim {clipped(claim.id, 80)}, line {claim.place.line}."
    yield d.Paragraph(d.Styled([*((d.prose(note), " ") for note in notes if note), source], "muted"), small=True)


def _account(claim: Claim, check: Check, *, alone: bool) -> str:
    """The title has said what the claim is, so an assertion with one failing part needs only the reason."""
    particular = check.edit or (check.correct and check.name != "at_most") or not alone or not check.reason
    text = account(claim, check) if particular else check.reason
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


def _witness(check: Check, *, same: bool) -> d.Text:
    values = d.joined(
        [(d.prose(label), "\u00a0", _value(value), _decimal(value)) for label, value in check.values.items()], "; "
    )
    there = (" There: ", values, ".") if values else ()
    if not check.witness:
        return (d.Styled("Values. ", "bold"), values, ".") if values else ()
    point = "The same point" if same else _point(check.witness)
    return d.Styled("Witness. ", "bold"), point, ".", there


def _decimal(value: str) -> d.Text:
    """A fraction's size, where that cannot be seen at a glance."""
    tree = tree_of(value)
    number = t.constant(tree) if isinstance(tree, t.Term) else None
    if number is None or number.denominator < 10 or not 1e-99 < abs(number) < 1e99:
        return ""
    digits = f"{float(number):.5g}"
    return " = " if Fraction(digits) == number else " ≈ ", d.formula(digits)


def _point(witness: Mapping[str, str]) -> d.Text:
    return d.joined([_binding(name, value) for name, value in witness.items()])


def _binding(name: str, value: str) -> d.Text:
    if isinstance(tree := tree_of(f"{name} = {value}"), t.Compare) and not value.startswith("root "):
        return d.Math(tree)
    link = " " if value.startswith("≈") else " the " if value.startswith("root ") else " = "
    return d.formula(name), link, _value(value)


def _value(value: str) -> d.Text:
    """A formula, or words with a formula in them: "≈ 1.3247", "root of x^3 - x - 1 near 1.3247"."""
    if value.startswith("root of ") and " near " in value:
        polynomial, _, near = value.removeprefix("root of ").rpartition(" near ")
        return "root of ", d.formula(polynomial), " near ", d.formula(near)
    if value.startswith("≈"):
        return "≈\u00a0", d.formula(value[1:].strip())
    return d.formula(value)
