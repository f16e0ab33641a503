"""From a manuscript to the text of a claims file, with an account of how much it covers."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from verifier.claims.loading import loads
from verifier.errors import InputError, Place
from verifier.manuscript.drafting.conditions import draft_conditions
from verifier.manuscript.drafting.equilibria import draft_equilibria
from verifier.manuscript.drafting.glossary import Glossary
from verifier.manuscript.drafting.jacobians import draft_jacobians
from verifier.manuscript.drafting.lyapunov import draft_derivatives
from verifier.manuscript.drafting.manuscript import read_manuscript
from verifier.manuscript.drafting.model import read_model
from verifier.manuscript.drafting.outline import Outline
from verifier.manuscript.drafting.polynomials import draft_polynomials
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.sheet import Sheet
from verifier.manuscript.drafting.spectra import draft_spectra
from verifier.manuscript.drafting.stability import draft_stability
from verifier.manuscript.drafting.systems import System, choose, find_systems, governed, listing
from verifier.manuscript.drafting.threshold import draft_reproduction_number
from verifier.manuscript.drafting.values import allow_zeros, draft_data, draft_ranges, draft_standing_values
from verifier.manuscript.drafting.writer import Writer


@dataclass(frozen=True)
class Draft:
    """`text` is the claims file. `summary` says which system it took and how much of the manuscript it covers."""

    text: str
    summary: str
    places: tuple[Place, ...] = ()  # where in the manuscript each claim stands, in the order of the file


def draft(path: str | Path, *, system: int | str | None = None) -> Draft:
    """Draft the claims of a LaTeX or Markdown manuscript. Raises `InputError`.

    `system` is a place in the summary's list of systems, an equation number in brackets, or a LaTeX label.
    """
    outline = Outline(read_manuscript(path))
    systems = find_systems(outline)
    chosen = choose(outline, systems, system)
    try:
        model = read_model(outline, chosen, systems[: systems.index(chosen)])
    except Unreadable as error:
        cause = f"the system in {', '.join(chosen.variables)} cannot be checked: {error}"
        cause += f"; --system takes another: {'; '.join(listing(outline, systems))}" if systems[1:] else ""
        raise outline.manuscript.error(cause, chosen.first.start) from None
    sheet = Sheet(outline, model, Glossary(outline, model), governed(outline, systems, chosen))
    draft_data(sheet)
    draft_ranges(sheet)
    draft_standing_values(sheet)
    draft_equilibria(sheet)
    jacobians = draft_jacobians(sheet)
    draft_polynomials(sheet, jacobians)
    draft_spectra(sheet, jacobians)
    draft_conditions(sheet)
    draft_reproduction_number(sheet)
    draft_derivatives(sheet)
    draft_stability(sheet)
    allow_zeros(sheet)
    return _loadable(sheet, systems)


def _loadable(sheet: Sheet, systems: list[System]) -> Draft:
    """The draft, with any claim that the loader refuses turned into a comment."""
    while True:
        writer = Writer(sheet)
        summary = _summary(writer, systems)
        text = writer.text(summary)
        try:
            loads(text)
        except InputError as error:
            refused = [(writer.owners.get(each.place.line), each.cause) for each in error.problems]
            if not any(claim and not claim.held_back for claim, _ in refused):
                cause = f"no claims file can be made for this system: {refused[0][1]}"
                raise sheet.outline.manuscript.error(cause, sheet.model.system.first.start) from None
            for claim, cause in refused:
                if claim:
                    claim.held_back = cause
        else:
            return Draft(text, summary, tuple(sheet.outline.manuscript.place(c.statement.start) for c in writer.active))


def _summary(writer: Writer, systems: list[System]) -> str:
    sheet = writer.sheet
    chosen, kinds = sheet.model.system, Counter(claim.kind for claim in writer.active)
    lines = [f"Model: {chosen.describe(sheet.outline)}, with {_count(len(sheet.model.parameters), 'parameter')}."]
    if systems[1:]:
        lines.append(f"It is system {systems.index(chosen) + 1} of {len(systems)}; --system takes another:")
        lines += [f"  {each}" for each in listing(sheet.outline, systems)]
    lines += [f"Doubt: {doubt}" for doubt in dict.fromkeys(sheet.model.doubts)]
    doubted = sum(bool(claim.doubts) for claim in writer.active)
    detail = f" ({', '.join(f'{n} {kind}' for kind, n in kinds.items())}), {doubted} with a doubt" if kinds else ""
    lines.append(f"Drafted {_count(len(writer.active), 'claim')}{detail}.")
    whole, part, total = len(writer.finished), len(writer.touched - writer.finished), len(writer.displays)
    lines.append(
        f"Covered {whole} of {_count(total, 'display')}{f', and {part} more in part' * bool(part)}. "
        + "The draft's comments list the rest, which is not checked; most prose is not checked either."
    )
    if sheet.outline.manuscript.extracted:
        lines.append("Extraction from a PDF can damage any formula: compare each finding with the PDF.")
    return "\n".join([*lines, *sheet.outline.manuscript.notes])


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"
