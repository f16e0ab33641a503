"""The worked analysis that a derived file gives, in the order of a paper. It says only what the claims say."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

from verifier.derive.topics import Topic, is_derived, remarks, topic_of
from verifier.paper import Claim, Paper
from verifier.paper.result import PaperResult
from verifier.paper.wording import capitalised
from verifier.report import document as d
from verifier.report.sections import front, ledger, setting
from verifier.report.sections.derivation_names import Names
from verifier.report.sections.derivation_steps import Steps
from verifier.report.words import counted
from verifier.results import Verdict

_TITLES = {
    Topic.BOUNDS: "Positivity and boundedness",
    Topic.EQUILIBRIA: "Equilibria",
    Topic.STABILITY: "Local stability",
    Topic.GLOBAL: "Global stability",
    Topic.BIFURCATIONS: "Local bifurcations",
    Topic.SENSITIVITY: "Sensitivity",
    Topic.NUMBERS: "Attractors at the data",
}
_CLOSING_TITLES = {Topic.EQUILIBRIA: "The number of equilibria", Topic.GLOBAL: "Persistence"}
_KEY = (
    "In a bifurcation diagram the upper strip shows the ranges of the table above, and the lower strip the equilibria "
    "that are computed to be stable. A circle marks a cycle and a star marks chaos, and vertical bars span them. "
    "Branches are solid where they are stable, with their folds (F), branch points (B) and Hopf points (H)."
)
_OPENINGS = {
    Topic.STABILITY: (
        "Each statement is about the parameters at which the equilibrium exists and is hyperbolic. A theorem leaves "
        "out those conditions of the criterion that always hold, or that follow from the others."
    ),
    Topic.BIFURCATIONS: (
        "In each theorem it is assumed that the critical value is admissible, that the equilibrium exists there, and "
        "that the critical eigenvalue, or pair, is simple and alone on the imaginary axis."
    ),
    Topic.NUMBERS: (
        "Equilibria are found with their eigenvalues, and cycles and chaos by simulation, which may miss an attractor. "
        "Each parameter is varied alone, from a hundredth of its value to a hundred times it at most."
    ),
}


def derivation_part(result: PaperResult) -> d.Part:
    """Empty unless the file was derived. A claim that an edit has made false is left to the findings."""
    paper = result.paper
    if not is_derived(paper):
        return d.Part([])
    verdicts = {each.id: each for each in result.claims if not each.verdict.is_finding}
    by_topic: dict[Topic, list[Claim]] = {}
    topic = Topic.EQUILIBRIA
    for claim in (claim for claim in paper.claims if claim.id in verdicts and not claim.unreadable):
        topic = topic_of(claim) or topic
        by_topic.setdefault(topic, []).append(claim)
    steps, sections = Steps(paper, verdicts), []
    if not result.findings:  # the document then opens with the model and its abbreviations
        steps.of_the_model()
    for topic in (topic for topic in Topic if topic in by_topic):
        blocks = [*_opening(paper, topic), *_blocks(steps, topic, by_topic[topic])]
        sections.append(d.Section(_TITLES[topic], blocks))
    return d.Part(sections)


def _opening(paper: Paper, topic: Topic) -> Iterator[d.Block]:
    if words := remarks(paper)[0] if topic is Topic.EQUILIBRIA else _OPENINGS.get(topic):
        yield d.Paragraph(d.prose(words))


def _blocks(steps: Steps, topic: Topic, claims: Sequence[Claim]) -> Iterator[d.Block]:
    if topic is Topic.NUMBERS:
        yield from steps.attractors([claim for claim in claims if claim.kind == "attractor"])
        claims = [claim for claim in claims if claim.kind != "attractor"]
    groups = [(at, list(group)) for at, group in groupby(claims, key=lambda claim: claim.at)]
    for number, (at, group) in enumerate(groups):
        if at:
            yield d.Section(steps.point(at), list(steps.blocks(group)))
        elif number and topic in _CLOSING_TITLES:
            yield d.Section(_CLOSING_TITLES[topic], list(steps.blocks(group)))
        else:
            yield from steps.blocks(group)


def missing_section(paper: Paper) -> Iterator[d.Section]:
    if missing := remarks(paper)[1]:
        opening = "The following were not obtained within the budget. That does not show that they cannot be."
        items = [d.prose(capitalised(each)) for each in missing]
        yield d.Section("What was not derived", [d.Paragraph(opening), d.Bullets(items)])


def analysis_document(result: PaperResult, parts: Sequence[d.Part], byline: d.Text) -> d.Document:
    """For a derived file with no finding, which needs no referee's front page."""
    paper = result.paper
    bare = replace(paper, about=replace(paper.about, note=""), equilibria={}, entries={})
    model, count = setting.model_section(bare), len(paper.model.equations)
    abbreviations = Names(paper).of_the_model()
    sections = [
        replace(model, blocks=[*model.blocks[:count], *abbreviations, *model.blocks[count:]]),
        *(each for part in parts for section in part.sections for each in _unrefereed(section)),
        *missing_section(paper),
        replace(ledger.claims_section(result, ()), title="How each claim was checked"),
    ]
    sections = [replace(section, anchor=section.anchor or f"section {i}") for i, section in enumerate(sections)]
    blocks: list[d.Block] = [d.Paragraph(_overview(result)), *_summary(result), front.contents(sections), *sections]
    byline = ("The model is from: ", byline) if byline else ""  # and the analysis is not those authors'
    return d.Document(paper.about.title or paper.name, blocks, kind="Analysis of the model", byline=byline)


def _unrefereed(section: d.Section) -> Iterator[d.Section]:
    """Of the numerical results only the pictures, since their tables compare a paper's numbers with the true ones."""
    if section.anchor != "numerical":
        yield section
        return
    inner = (block for each in section.blocks if isinstance(each, d.Section) for block in each.blocks)
    if figures := [block for block in inner if isinstance(block, d.Figure)]:
        yield replace(section, title="Diagrams", blocks=[d.Paragraph(_KEY), *figures])


def _overview(result: PaperResult) -> d.Text:
    kinds = {claim.id: claim.kind for claim in result.paper.claims}
    counts = Counter(each.verdict is Verdict.PROVED for each in result.claims if kinds[each.id] != "attractor")
    text = "This analysis was derived from the equations, and then checked claim by claim. "
    if counts[False]:
        text += f"Of its {counts.total()} general claims, {counts[True]} are proved; the others are marked. "
    elif counts[True]:
        text += f"Each of its {counted(counts[True], 'general claim')} is proved. "
    text += "A proof gives the theorems that it uses; its algebra is in results.json. "
    if "attractor" in kinds.values():
        text += "The attractors at the data are numerical results. "
    if remarks(result.paper)[1]:
        text += "A section near the end lists what was not derived. "
    failed = sum(each.failed for each in result.claims)
    warning = f"The checker itself failed on {counted(failed, 'claim')}." if failed else ""
    return text, d.Styled(warning, "bold")


def _summary(result: PaperResult) -> Iterator[d.Block]:
    """A row for each equilibrium, from the theorems that are proved."""
    paper, steps = result.paper, Steps(result.paper, {})
    proved: list[Any] = [paper.claim(each.id) for each in result.claims if each.verdict is Verdict.PROVED]

    def cell(name: str, kind: str) -> d.Text:
        found = [claim for claim in proved if claim.at == name and claim.kind == kind]
        found.sort(key=lambda claim: (steps.mentions_coordinates(claim) and kind == "existence", _is_partial(claim)))
        for claim in found:
            if getattr(claim, "is_", "stable") != "stable":
                if not claim.given:
                    return "never"
            elif not claim.given:
                return "always" if kind == "existence" else "whenever it exists"
            else:
                return "if " if _is_partial(claim) else "iff ", steps.conditions(claim)
        unstable = kind == "global_stability" and cell(name, "stability") == "never"
        return "never" if unstable else d.Styled("not derived", "muted")

    kinds = ("existence", "stability", "global_stability")
    rows = [(steps.point(name), *(cell(name, kind) for kind in kinds)) for name in paper.equilibria]
    if rows:
        yield d.Table(("Equilibrium", "Exists", "Locally stable", "Globally stable"), rows, widths=(31, 23, 23, 23))
        yield d.Paragraph(
            "Stability is judged where the equilibrium exists, and local stability where it is hyperbolic.", small=True
        )


def _is_partial(claim: Claim) -> bool:
    return bool(claim.given) and not getattr(claim, "iff", False)
