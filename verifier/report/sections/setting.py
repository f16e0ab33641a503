"""The model and its assumptions, and the paper's conditions and abbreviations that the findings mention."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from verifier.findings.standing import COMPARE, Finding
from verifier.formula import terms as t
from verifier.paper import Paper
from verifier.paper.model import Written
from verifier.paper.wording import hypotheses, listed
from verifier.report import document as d
from verifier.report.sections.quoting import note_reader, tree_of

_SIGNS = {"positive": "positive", "nonnegative": "non-negative", "real": "real"}


def model_section(paper: Paper) -> d.Section:
    return d.Section("The model and its assumptions", list(_model(paper)))


def _model(paper: Paper) -> Iterator[d.Block]:
    model, letter, noted = paper.model, t.Name("d"), note_reader(paper)
    for variable, equation in model.equations.items():
        yield d.Display(equation.tree, lead=d.Math(letter * t.Name(variable) / (letter * t.Name("t"))))
    sentences = [f"The variables are {'non-negative' if model.domain == 'orthant' else 'real'}."]
    for noun, signs in (("parameter", model.parameters), ("free symbol", paper.symbols)):
        for sign, word in _SIGNS.items():
            if names := [f"`{name}`" for name in signs if signs[name] == sign]:
                several = len(names) > 1
                sentences.append(f"The {noun}{'s' * several} {listed(names)} {'are' if several else 'is'} {word}.")
    if model.assume:
        sentences.append(f"It is assumed throughout that {listed(hypotheses(model.assume))}.")
    yield d.Paragraph(d.prose(" ".join(sentences)))
    if paper.equilibria:
        points = [
            (d.formula(name), "\u00a0=\u00a0(", d.joined([d.Math(c.tree) for c in point.coordinates]), ")")
            for name, point in paper.equilibria.items()
        ]
        yield d.Paragraph(("Equilibria: ", d.joined(points, "; "), "."))
    if firsts := {point: name for name, (point, i, j) in paper.entries.items() if i == j == 0}:
        homes = listed(f"`{name.removesuffix('11').rstrip('_')}_ij` at `{point}`" for point, name in firsts.items())
        yield d.Paragraph(d.prose(f"The Jacobian's true entries are called {homes}."))
    if model.doubt:
        warning = f"The equations may have been damaged in transcription, so please {COMPARE}. "
        yield d.Paragraph((d.Styled(warning, "italic"), noted(model.doubt)))
    yield from (d.Paragraph(noted(note), small=True) for note in (model.note, paper.about.note) if note)


def glossary(paper: Paper, findings: Sequence[Finding]) -> Iterator[d.Section]:
    waiting = [*_mentioned(paper, findings)]
    labels, names = set(), set()
    while waiting:
        for node in t.walk(waiting.pop()):
            if isinstance(node, t.Label) and node.label not in labels:
                labels.add(node.label)
                waiting.append(paper.conditions[node.label].tree)
            elif isinstance(node, t.Name) and node.name in paper.definitions and node.name not in names:
                names.add(node.name)
                waiting.append(paper.definitions[node.name].tree)
    short: list[d.Text] = []
    blocks: list[d.Block] = [d.Display(c.tree, label=label) for label, c in paper.conditions.items() if label in labels]
    for name, formula in paper.definitions.items():
        if name in names:
            if len(formula.text) <= 30:
                short.append(d.Math(t.Name(name).equals(formula.tree)))
            else:
                blocks.append(d.Display(formula.tree, lead=d.Math(t.Name(name))))
    if short:
        blocks.append(d.Paragraph((d.joined(short, "; "), ".")))
    if blocks:
        yield d.Section("Conditions and abbreviations, as the findings use them", blocks)


def _mentioned(paper: Paper, findings: Sequence[Finding]) -> Iterator[t.Node]:
    yield from (written.tree for written in (*paper.model.equations.values(), *paper.model.assume))
    yield from (written.tree for point in paper.equilibria.values() for written in point.coordinates)
    for finding in findings:
        claim = finding.claim
        yield from (condition.tree for condition in (*claim.given, *getattr(claim, "region", ())))
        fields = (getattr(claim, key, None) for key in ("function", "value", "limit"))
        yield from (each.tree for each in fields if isinstance(each, Written))
        for check in finding.checks:
            quoted = re.findall("`([^`]+)`", f"{check.subject} {check.reason}")
            yield from filter(None, map(tree_of, [check.printed, check.correct, *quoted]))
