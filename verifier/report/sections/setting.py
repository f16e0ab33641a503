"""The model and its assumptions, and the paper's conditions and abbreviations that the findings mention."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from verifier.findings.wording import COMPARE
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.paper import Paper
from verifier.paper.entries import entry_of, trees
from verifier.paper.wording import hypotheses, listed
from verifier.report import document as d
from verifier.report.dossier import Dossier
from verifier.report.math.parts import length
from verifier.report.sections.quoting import note_reader, tree_of

_SIGNS = {"positive": "positive", "nonnegative": "non-negative", "real": "real"}
_INLINE = 45  # symbols of an abbreviation that can share a line with others


def model_section(paper: Paper) -> d.Section:
    return d.Section("The model and its assumptions", list(_model(paper)))


def _model(paper: Paper) -> Iterator[d.Block]:
    model, letter, noted = paper.model, t.Name("d"), note_reader(paper)
    for variable, equation in model.equations.items():
        yield d.Display(equation.tree, lead=d.Math(letter * t.Name(variable) / (letter * t.Name("t"))))
    sentences = [f"The variables are {'non-negative' if model.domain == 'orthant' else 'real'}."]
    sentences += [*_signs("parameter", model.parameters), *_signs("free symbol", paper.symbols)]
    if model.assume:
        sentences.append(f"It is assumed throughout that {listed(hypotheses(model.assume))}.")
    yield d.Paragraph(d.prose(" ".join(sentences)))
    points = []
    for name, point in paper.equilibria.items():
        coordinates = d.joined([d.Math(each.tree) for each in point.coordinates])
        points.append((d.formula(name), "\u00a0=\u00a0(", coordinates, ")"))
    if points:
        yield d.Paragraph(("Equilibria: ", d.joined(points, "; "), "."))
    if firsts := {point: name for name, (point, i, j) in paper.entries.items() if i == j == 0}:
        homes = listed(f"`{name.removesuffix('11').rstrip('_')}_ij` at `{point}`" for point, name in firsts.items())
        yield d.Paragraph(d.prose(f"The Jacobian's true entries are called {homes}."))
    if model.doubt:
        warning = f"The equations may have been damaged in transcription, so please {COMPARE}. "
        yield d.Paragraph((d.Styled(warning, "italic"), noted(model.doubt)))
    yield from (d.Paragraph(noted(note), small=True) for note in (model.note, paper.about.note) if note)


def _signs(noun: str, signs: Mapping[str, Sign]) -> Iterator[str]:
    for sign, word in _SIGNS.items():
        names = [f"`{name}`" for name in signs if signs[name] == sign]
        if len(names) > 1:
            yield f"The {noun}s {listed(names)} are {word}."
        elif names:
            yield f"The {noun} {names[0]} is {word}."


def glossary(dossier: Dossier) -> Iterator[d.Section]:
    paper = dossier.paper
    waiting = list(_mentioned(dossier))
    labels, names = set(), set()
    while waiting:
        for node in t.walk(waiting.pop()):
            if isinstance(node, t.Label) and node.label in paper.conditions and node.label not in labels:
                labels.add(node.label)
                waiting.append(paper.conditions[node.label].tree)
            elif isinstance(node, t.Name) and node.name in paper.definitions and node.name not in names:
                names.add(node.name)
                waiting.append(paper.definitions[node.name].tree)
    short: list[d.Text] = []
    blocks: list[d.Block] = [d.Display(c.tree, label=label) for label, c in paper.conditions.items() if label in labels]
    for name, formula in paper.definitions.items():
        if name in names and length(formula.tree) <= _INLINE:
            short.append(d.Math(t.Name(name).equals(formula.tree)))
        elif name in names:
            blocks.append(d.Display(formula.tree, lead=d.Math(t.Name(name))))
    if short:
        blocks.append(d.Paragraph((d.joined(short, "; "), ".")))
    if blocks:
        yield d.Section("Conditions and abbreviations, as the paper prints them", blocks)


def _mentioned(dossier: Dossier) -> Iterator[t.Node]:
    paper = dossier.paper
    yield from (written.tree for written in (*paper.model.equations.values(), *paper.model.assume))
    yield from (written.tree for point in paper.equilibria.values() for written in point.coordinates)
    for finding in dossier.assessment.findings:
        claim = finding.claim
        yield from (condition.tree for condition in claim.given)
        if claim.is_theorem:
            yield from trees(entry_of(claim))
        for check in finding.fault.checks:
            quoted = re.findall("`([^`]+)`", f"{check.subject} {check.reason}")
            yield from filter(None, map(tree_of, [check.printed, check.correct, *quoted, *finding.fault.conditions]))
    for repair in dossier.repairs.values():
        if repair.claim.is_theorem:
            yield from trees(entry_of(repair.restated[-1]))
