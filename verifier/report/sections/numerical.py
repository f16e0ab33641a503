"""The numerical section: one table of what the simulations get wrong, and the pictures."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from verifier.derive.topics import is_derived
from verifier.figures import ConditionAtData, Picture, Topic
from verifier.findings import Finding, Weight
from verifier.findings.wording import COMPARE, reason
from verifier.paper.wording import capitalised, listed, statement
from verifier.report import document as d
from verifier.report.dossier import Dossier
from verifier.report.review.requests import right_numbers, simulation_restated
from verifier.report.sections.links import link, weight_badge
from verifier.report.sections.quoting import note_reader
from verifier.report.words import clipped

_MOST_USERS = 3
_DIAGRAM_KEY = (
    "In each diagram the upper strip is what the paper claims, hatched where that fails, with a triangle for "
    "each single value (black if it fails). The lower strip is the equilibria computed to be stable; under it, a "
    "circle marks a cycle and a star marks chaos, at the values where one was found. Branches of equilibria are "
    "solid where stable and dashed where not, with their folds (F), branch points (B) and Hopf points (H). "
    "Vertical bars span the cycles and chaos."
)
_RUNS_KEY = (
    "Each pair of panels has the time series of the first run, on a logarithmic scale if a population is small, and "
    "a projection of all the runs. A circle is a start and a black dot an equilibrium that is reached. Of the "
    "figures that agree with the paper, only the first few are drawn."
)


def numerical_section(dossier: Dossier) -> Iterator[d.Section]:
    pictures = dossier.illustrations
    parts: dict[str, list[d.Block]] = {
        "The table of simulations": list(_discrepancies(dossier)),
        "Ranges of the parameters": _keyed(_DIAGRAM_KEY, [_figure(each) for each in pictures.on(Topic.RANGES)]),
        "The paper's figures, redone": _keyed(_RUNS_KEY, [_runs(dossier, each) for each in pictures.on(Topic.RUNS)]),
        "Sensitivity indices": [_figure(each) for each in pictures.on(Topic.SENSITIVITY)],
        "Backward bifurcations": [_figure(each) for each in pictures.on(Topic.BRANCH)],
        "The paper's conditions at its own data": [
            block for data, rows in pictures.conditions.items() for block in _conditions(data, rows)
        ],
    }
    blocks: list[d.Block] = [d.Section(title, inner) for title, inner in parts.items() if inner]
    blocks += [d.Paragraph(d.Styled(d.prose(failure), "muted"), small=True) for failure in pictures.failures]
    if blocks:
        yield d.Section("The numerical results", blocks, anchor="numerical")


def _keyed(key: str, figures: Sequence[d.Figure]) -> list[d.Block]:
    return [d.Paragraph(key, small=True), *figures] if figures else []


def _figure(picture: Picture) -> d.Figure:
    return d.Figure(picture.pdf, (d.Styled(d.prose(f"{picture.title}. "), "bold"), d.prose(picture.caption)))


def _runs(dossier: Dossier, picture: Picture) -> d.Figure:
    """What is wrong with a figure is said in the table."""
    caption: list[d.Text] = []
    sides = ("Left: ", " Right: ") if len(picture.claims) == 2 else ("",)
    for side, name in zip(sides, picture.claims, strict=True):
        claim, finding = dossier.paper.claim(name), dossier.assessment.finding_of.get(name)
        said = capitalised(statement(claim))
        if is_derived(dossier.paper):
            said = re.sub("[Tt]he paper's runs", "Solutions", said)
        caption += [d.Styled(side, "bold"), d.prose(f"{said}. ")]
        if finding:
            caption += [weight_badge(finding.weight, finding.is_doubted), " [", link(finding.label), "]"]
        elif not dossier.reading.is_misquoted(name):
            caption.append(d.Badge.of(dossier.result[name].verdict))
    return d.Figure(picture.pdf, caption)


def _discrepancies(dossier: Dossier) -> Iterator[d.Block]:
    findings = [finding for finding in dossier.assessment.findings if finding.claim.is_simulation]
    rows = []
    for finding in findings:
        places = dict.fromkeys(clipped(fault.claim.ref or fault.claim.id, 60) for fault in finding.faults)
        label = d.Target(finding.label, d.Styled(finding.label, "accent"))
        claimed = d.prose(capitalised(statement(finding.claim)))
        badge = weight_badge(finding.weight, finding.is_doubted)
        rows.append((label, ", ".join(places), claimed, _found(dossier, finding), badge))
    if rows:
        yield d.Table(("", "Where", "The paper says", "The model gives", ""), rows, widths=(4.5, 10.5, 26, 44, 15))


def _found(dossier: Dossier, finding: Finding) -> d.Text:
    fault, repair = finding.fault, dossier.repairs.get(finding.claim.id)
    if finding.weight is Weight.IMPRECISE and repair and (numbers := right_numbers(fault)):
        said = f"{numbers}."
    else:
        said = reason(fault.checks[0])
        if repair and not fault.checks[0].correct:
            said += f" It should say that {simulation_restated(repair)}."
    if not fault.doubt:
        return d.prose(said)
    doubt = d.Styled(f" Please {COMPARE}. ", "italic"), note_reader(dossier.paper)(fault.doubt)
    return d.prose(said), d.Styled(doubt, "muted")


def _conditions(data: str, conditions: Sequence[ConditionAtData]) -> Iterator[d.Block]:
    holding = [each.label for each in conditions if each.holds]
    failing = [each for each in conditions if each.holds is False]
    text: list[d.Text] = ["At the data ", d.Styled(data, "code")]
    text.append(f", these hold: {listed(holding)}. " if holding else ", no labelled condition is found to hold. ")
    reasons: dict[str, list[str]] = {}
    for each in conditions:
        if each.holds is None:
            reasons.setdefault(each.why, []).append(each.label)
    for why, labels in reasons.items():
        text += [f"No truth value for {listed(labels)}: ", d.prose(why), ". "]
    if failing:
        text.append("Those below fail, so a theorem that assumes one says nothing about these data.")
    yield d.Paragraph(text, small=True)
    rows = []
    for each in failing:
        users = [*each.refs[:_MOST_USERS], "…"] if len(each.refs) > _MOST_USERS else each.refs
        rows.append((each.label, d.formula(each.comparison) if each.comparison else "", ", ".join(users)))
    if rows:
        yield d.Table(("Condition", "Its two sides there", "Assumed in"), rows, widths=(1.2, 2.6, 3.4))
