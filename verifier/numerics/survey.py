"""What a model does at a data set, and along one parameter, with no claim in mind. Results are plain data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from verifier.numerics import words
from verifier.numerics.continuation import Threshold
from verifier.numerics.diagram import diagram_of, short
from verifier.numerics.fate import Fate, distinct
from verifier.numerics.instance import Instance, instance_of
from verifier.numerics.naming import Catalogue, catalogue_of
from verifier.numerics.printed import Range
from verifier.numerics.search import STARTS, search
from verifier.numerics.span import span_of
from verifier.numerics.system import system_of
from verifier.paper import Paper


@dataclass(frozen=True)
class Attractor:
    kind: str  # "equilibrium", "cycle" or "chaos"
    name: str | None  # of an equilibrium that the paper declares
    point: tuple[float, ...]  # the equilibrium, or a point of the orbit
    absent: tuple[str, ...]
    description: str  # a noun phrase
    run: Fate | None = None  # for a cycle or chaos: a start that goes there, its period, maxima, exponent


@dataclass(frozen=True)
class Regime:
    """An interval in which the same equilibria are stable. Cycles and chaos are those found at `sample`."""

    low: float
    high: float
    begins: Threshold | None  # None where the survey stops, or the parameter's bounds do
    ends: Threshold | None
    sample: Fraction
    attractors: tuple[Attractor, ...]


def attractors(paper: Paper, parameters: Mapping[str, Fraction], *, effort: int = 1) -> list[Attractor]:
    """Every stable equilibrium, and then the cycles and chaos that a wide search finds."""
    return _attractors(catalogue_of(paper), instance_of(system_of(paper), parameters), effort, STARTS)


def regimes(paper: Paper, parameters: Mapping[str, Fraction], parameter: str, *, effort: int = 1) -> list[Regime]:
    """From a hundredth of the parameter's value to a hundred times it, as far as the model's assumptions allow."""
    catalogue, instance = catalogue_of(paper), instance_of(system_of(paper), parameters)
    if (span := span_of(paper, instance, Range(parameter, None, None))) is None:
        return []
    diagram, (low, high) = diagram_of(instance, span.axis), span.core
    thresholds = {threshold.value: threshold for threshold in diagram.thresholds if low < threshold.value < high}
    merged: list[tuple[float, float, list[str]]] = []
    for regime in (r for r in diagram.regimes if r.low < high and low < r.high):
        stable = stable_labels(catalogue, regime.sample)
        begin = merged.pop()[0] if merged and merged[-1][2] == stable else max(regime.low, low)
        merged.append((begin, min(regime.high, high), stable))
    found = []
    for a, b, _ in merged:
        sample = parameters[parameter] if a < parameters[parameter] < b else short(a, b)
        there = _attractors(catalogue, instance.changed(parameter, sample), effort, STARTS // 3)
        found.append(Regime(a, b, thresholds.get(a), thresholds.get(b), sample, tuple(there)))
    return found


def stable_labels(catalogue: Catalogue, instance: Instance) -> list[str]:
    return [catalogue.label(instance, q.x) for q in instance.census.points if q.stability == "stable"]


def _attractors(catalogue: Catalogue, instance: Instance, effort: int, starts: int) -> list[Attractor]:
    variables, found = instance.system.variables, []
    for point in (q for q in instance.census.points if q.stability == "stable"):
        name = next(iter(catalogue.names(instance, point.x)), None)
        absent = tuple(v for v, c in zip(variables, point.x, strict=True) if c == 0)
        found.append(Attractor("equilibrium", name, point.x, absent, catalogue.point(instance, point.x)))
    for run in distinct(fate for fate in search(instance, effort, count=starts) if fate.oscillates):
        absent, description = tuple(variables[i] for i in run.absent), words.oscillation(instance.system, run)
        if not (run.is_neutral and any(a.run and a.run.is_neutral for a in found)):  # one stands for their family
            found.append(Attractor(run.kind, None, run.point, absent, description, run))
    return found
