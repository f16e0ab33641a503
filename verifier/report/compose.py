"""Puts the report together. Nothing is computed here: it only arranges the results."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from verifier.derive.topics import is_derived
from verifier.findings import standing
from verifier.paper.result import PaperResult
from verifier.report import document as d
from verifier.report.sections import front, ledger, setting
from verifier.report.sections.derivation import analysis_document
from verifier.report.sections.entries import findings_section
from verifier.report.words import clipped

_MOST_AUTHORS = 12


def compose(result: PaperResult, parts: Sequence[d.Part] = (), notice: str = "") -> d.Document:
    paper = result.paper
    theorems, findings = standing.theorems(result), standing.findings(result)
    if is_derived(paper) and not findings:
        return analysis_document(result, parts, _byline(result))
    sections = [
        *front.overflow(theorems, findings),
        setting.model_section(paper),
        *findings_section(paper, findings),
        *setting.glossary(paper, findings),
        *(section for part in parts for section in part.sections),
        ledger.claims_section(result, findings),
        ledger.unchecked_section(result),
        *ledger.notes_section(result),
    ]
    sections = [replace(section, anchor=section.anchor or f"section {i}") for i, section in enumerate(sections)]
    title = paper.about.title or paper.name
    sections[0] = replace(sections[0], new_page=bool(findings) and front.ends_early(theorems, findings, title, notice))
    first_page = front.first_page(result, theorems, findings, title, notice)
    return d.Document(title, [*first_page, front.contents(sections), *sections], byline=_byline(result))


def _byline(result: PaperResult) -> d.Text:
    about = result.paper.about
    authors = [clipped(author, 300) for author in about.authors[:_MOST_AUTHORS]]
    authors += ["and others"] * (len(about.authors) > _MOST_AUTHORS)
    facts = [d.joined(authors), clipped(about.year, 40), about.doi and f"doi:{clipped(about.doi, 100)}"]
    return d.joined([fact for fact in facts if fact], d.Styled(" · ", "muted"))
