"""The report's numerical section: the paper's ranges and figures redone, and its conditions at its own data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from verifier.claims.kinds.attractor import Attractor
from verifier.paper import Paper
from verifier.paper.result import PaperResult
from verifier.paper.wording import listed
from verifier.report import document as d
from verifier.results import Check, ClaimResult, Verdict

_MOST_DATA_SETS = 4


@dataclass(frozen=True)
class Judged:
    """An attractor claim with its result."""

    claim: Attractor
    result: ClaimResult

    @property
    def checks(self) -> list[Check]:
        """The most telling first."""
        return sorted(self.result.checks, key=lambda check: (check.verdict.rank, not check.attention))

    @property
    def fails(self) -> bool:
        return self.result.verdict.is_finding or self.checks[0].attention

    @property
    def badge(self) -> d.Badge:
        if self.result.verdict is Verdict.UNDECIDED and self.fails:
            return d.Badge("not reproduced", "warn")
        coarse = self.result.verdict is Verdict.SUPPORTED and self.fails
        return d.Badge("by rounding only", "warn") if coarse else d.Badge.of(self.result.verdict)

    @property
    def runs(self) -> list[dict[str, Any]]:
        """Those of the check that fails, or else of the last one, which goes furthest."""
        checks = self.checks if self.fails else self.result.checks[::-1]
        return next((check.details["runs"] for check in checks if check.details.get("runs")), [])


@dataclass(frozen=True)
class Varied:
    """The claims along one parameter, through the same data."""

    parameter: str
    data: str
    changes: tuple[tuple[str, Fraction], ...]
    ranges: list[Judged]
    points: list[Judged]

    def parameters(self, paper: Paper) -> dict[str, Fraction]:
        return {**paper.data[self.data], **dict(self.changes)}


def numerical_part(result: PaperResult) -> d.Part:
    """Empty if the paper has neither data nor a false theorem to draw. It loads Matplotlib only to draw."""
    paper, claims = result.paper, {claim.id: claim for claim in result.paper.claims}
    judged = [
        Judged(claim, each)
        for each in result.claims
        if isinstance(claim := claims[each.id], Attractor) and not claim.unreadable and not each.failed
    ]
    sections = [*_conditions(paper), *_ranges(paper, judged), *_figures(paper, judged), *_counterexamples(result)]
    return d.Part([d.Section("The numerical results", sections, anchor="numerical")] if sections else [])


def _conditions(paper: Paper) -> Iterator[d.Section]:
    if not (paper.conditions and paper.data and paper.claims):
        return
    from verifier.report.sections.numerical_conditions import condition_blocks

    blocks = [block for name in list(paper.data)[:_MOST_DATA_SETS] for block in condition_blocks(paper, name)]
    yield d.Section("The paper's conditions at its own data", blocks)


def varied(paper: Paper, judged: Sequence[Judged]) -> list[Varied]:
    """A parameter is varied if a claim gives it a range, or two claims give it values."""
    groups: dict[tuple[str, str, tuple[tuple[str, Fraction], ...]], Varied] = {}
    for each in sorted(judged, key=lambda each: each.claim.range_ is None):
        interval, changes = each.claim.interval(paper), each.claim.set_
        for name in [interval.parameter] if interval else changes:
            key = name, each.claim.data, tuple(sorted(item for item in changes.items() if item[0] != name))
            group = groups.setdefault(key, Varied(*key, [], []))
            (group.ranges if interval else group.points).append(each)
    return [g for g in groups.values() if g.ranges or len({each.claim.set_[g.parameter] for each in g.points}) > 1]


def _ranges(paper: Paper, judged: Sequence[Judged]) -> Iterator[d.Section]:
    if not (groups := varied(paper, judged)):
        return
    from verifier.report.figures.diagram import bifurcation_figure
    from verifier.report.figures.orbits import orbit_figure

    key = (
        "In each diagram the upper strip is what the paper claims, hatched where that fails, with a triangle for "
        "each single value (black if it fails). The lower strip is the equilibria computed to be stable; under it, a "
        "circle marks a cycle and a star marks chaos, at the values where one was found. Branches of equilibria are "
        "solid where stable and dashed where not, with their folds (F), branch points (B) and Hopf points (H). "
        "Vertical bars span the cycles and chaos."
    )
    blocks: list[d.Block] = [d.Paragraph(key, small=True)]
    if rows := [_range_row(each) for group in groups for each in group.ranges]:
        header = ("Printed range", "Claimed", "Computed range", "Verdict")
        blocks.insert(0, d.Table(header, rows, widths=(2.3, 1.9, 3.4, 1.7)))
    for group in groups:
        blocks += filter(None, (bifurcation_figure(paper, group), orbit_figure(paper, group)))
    yield d.Section("Ranges of the parameters", blocks)


def _range_row(each: Judged) -> list[d.Text]:
    from verifier.numerics.words import number

    check, claim = each.checks[0], each.claim
    computed: d.Text = "holds at the values tried" if check.verdict is Verdict.SUPPORTED else "not determined"
    if check.correct:
        words = [number(float(word), 5) if word.lstrip("-")[:1].isdigit() else word for word in check.correct.split()]
        computed = d.joined([d.formula(part) for part in " ".join(words).split(" or ")], " or ")
    elif each.fails:
        computed = "none found"
    return [
        d.formula(check.printed or (claim.range_.text if claim.range_ else "")),
        claimed(claim),
        computed,
        each.badge,
    ]


def claimed(claim: Attractor) -> d.Text:
    face = f" without {listed([f'`{name}`' for name in claim.absent])}" if claim.absent else ""
    names = [f"`{name}`" if name in claim.resting else name + face for name in claim.is_]
    return d.prose(listed(names) + ", globally" * claim.global_)


def _figures(paper: Paper, judged: Sequence[Judged]) -> Iterator[d.Section]:
    shown: dict[tuple[Any, ...], list[Judged]] = {}  # one picture for each set of values
    for each in (each for each in judged if each.runs and not each.claim.range_):
        shown.setdefault((*each.claim.parameters(paper).values(), each.claim.starts(paper)), []).append(each)
    if shown:
        from verifier.report.figures.runs import run_figures

        key_text = (
            "Each pair of panels has the time series of the first run, and a projection of all the runs. "
            "A circle is a start and a black dot an equilibrium that is reached."
        )
        blocks: list[d.Block] = [d.Paragraph(key_text, small=True), *run_figures(paper, list(shown.values()))]
        yield d.Section("The paper's figures, redone", blocks)


def _counterexamples(result: PaperResult) -> Iterator[d.Section]:
    found = [
        (result.paper.claim(each.id), check)
        for each in result.claims
        for check in [c for c in each.checks if c.verdict is Verdict.REFUTED and "parameters" in c.details][:1]
        if "rival" in check.details or "start" in check.details
    ]
    if found:
        from verifier.report.figures.runs import counterexample_figure

        if figures := [figure for pair in found if (figure := counterexample_figure(result.paper, *pair))]:
            yield d.Section("Counterexamples to the theorems", figures)
