"""The paper's simulations with their results, gathered by the parameter that they vary or the values that they use."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from verifier.claims.kinds.attractor import Attractor
from verifier.paper import Paper
from verifier.paper.result import PaperResult
from verifier.results import Check, ClaimResult

Run: TypeAlias = Mapping[str, Any]  # JSON from a check's details: where a solution starts, and where it goes


@dataclass(frozen=True)
class Simulation:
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
    def runs(self) -> list[Run]:
        """Those of the check that fails, or else of the last one, which goes furthest."""
        for check in self.checks if self.fails else reversed(self.result.checks):
            if runs := check.details.get("runs"):
                return list(runs)
        return []


@dataclass(frozen=True)
class Varied:
    """The claims along one parameter, through the same data."""

    parameter: str
    data: str
    changes: tuple[tuple[str, Fraction], ...]
    ranges: list[Simulation]
    points: list[Simulation]

    @property
    def simulations(self) -> list[Simulation]:
        return self.ranges + self.points

    def parameters(self, paper: Paper) -> dict[str, Fraction]:
        return {**paper.data[self.data], **dict(self.changes)}


def simulations(result: PaperResult) -> list[Simulation]:
    claims = {claim.id: claim for claim in result.paper.claims}
    found = []
    for each in result.claims:
        claim = claims[each.id]
        if isinstance(claim, Attractor) and not claim.unreadable and not each.failed:
            found.append(Simulation(claim, each))
    return found


def varied(paper: Paper, simulated: Sequence[Simulation]) -> list[Varied]:
    """A parameter is varied if a claim gives it a range, or two claims give it different values."""
    groups: dict[tuple[str, str, tuple[tuple[str, Fraction], ...]], Varied] = {}
    for each in sorted(simulated, key=lambda each: each.claim.range_ is None):
        interval, changes = each.claim.interval(paper), each.claim.set_
        for name in [interval.parameter] if interval else changes:
            others = tuple(sorted(item for item in changes.items() if item[0] != name))
            group = groups.setdefault((name, each.claim.data, others), Varied(name, each.claim.data, others, [], []))
            if interval:
                group.ranges.append(each)
            else:
                group.points.append(each)
    found = []
    for group in groups.values():
        values = {each.claim.set_[group.parameter] for each in group.points}
        if group.ranges or len(values) > 1:
            found.append(group)
    return found


def at_same_values(paper: Paper, simulated: Sequence[Simulation]) -> list[list[Simulation]]:
    """The claims with runs to draw, by their parameters and starts. In each list the worst comes first."""
    groups: dict[object, list[Simulation]] = {}
    for each in simulated:
        if each.runs and not each.claim.range_:
            values = tuple(each.claim.parameters(paper).values())
            groups.setdefault((values, each.claim.starts(paper)), []).append(each)
    return [sorted(group, key=lambda each: (each.result.verdict.rank, not each.fails)) for group in groups.values()]
