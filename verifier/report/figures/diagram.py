"""A bifurcation diagram under two strips: what is claimed along the parameter, and what is computed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import cycle, groupby, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.patches import Rectangle
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from verifier.derive.topics import is_derived
from verifier.numerics import words
from verifier.numerics.continuation import Axis
from verifier.numerics.diagram import Diagram, diagram_of
from verifier.numerics.instance import Instance, instance_of
from verifier.numerics.naming import catalogue_of
from verifier.numerics.printed import Range
from verifier.numerics.span import span_of
from verifier.numerics.survey import stable_labels
from verifier.numerics.system import system_of
from verifier.paper import Paper
from verifier.report import document as d
from verifier.report.figures.canvas import BAD, GREY, INK, LINES, canvas, typeset

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from verifier.report.sections.numerical import Judged, Varied

_LEFT, _WIDE, _LANE = 0.65, 5.75, 0.15  # inches
_FILLS = ("#e2e2e2", "#e4dcec", "#a9c9b4", "#b4c8e0", "#f6e7cf", "#d9b9a5", "#eef3dc", "#c9c2a8", "#d3ebee")
_MARKS = {"fold": "F", "branch point": "B", "Hopf point": "H"}
_STABLE: dict[str, Any] = {"color": LINES[0]["color"], "linewidth": 1.4, "zorder": 3}
_UNSTABLE: dict[str, Any] = {"color": GREY, "linewidth": 0.6, "linestyle": "--"}
_NONE = "none stable"
_MOST_LISTED = 8


@dataclass(frozen=True)
class Bar:
    low: float
    high: float
    text: str
    fails: bool = False


@dataclass(frozen=True)
class View:
    low: float
    high: float
    logarithmic: bool

    def share(self, value: float) -> float:
        value = min(max(value, self.low), self.high)
        if self.logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


def bifurcation_figure(paper: Paper, group: Varied) -> d.Figure | None:
    instance, name = instance_of(system_of(paper), group.parameters(paper)), group.parameter
    if (span := span_of(paper, instance, Range(name, None, None))) is None:
        return None
    view = _view(paper, group, span.allowed)
    width = view.high - view.low
    ends = view.low + 1e-3 * width * (not view.logarithmic), view.high - 1e-6 * width
    axis = Axis(name, *ends, stride=0.1) if view.logarithmic else Axis(name, *ends, width / 4, 0.07)
    diagram, seen = diagram_of(instance, axis), list(_seen(group, view))
    claimed, computed = _lanes(list(_claimed(paper, group))), list(_computed(paper, diagram))
    marks = [(view.share(float(each.claim.set_[name])), each.fails) for each in group.points]
    said = "stated" if is_derived(paper) else "claimed"
    rows = len(claimed) + 1.3 + 0.6 * bool(marks) + 0.7 * bool(seen)
    with canvas(1.5 + rows * _LANE) as page:
        strips = page.panel(_LEFT, 1.47, _WIDE, rows * _LANE)
        strips.set(xlim=(0, 1), ylim=(rows, 0))
        strips.set_axis_off()
        top = 0.6 * bool(marks)
        for share, fails in marks:
            strips.plot(share, 0.25, "v", color=INK, mfc=INK if fails else "white", ms=3.5, mew=0.5, clip_on=False)
        texts = dict.fromkeys([*map(typeset, paper.equilibria), *(bar.text for bar in computed if bar.text != _NONE)])
        fills = dict(zip(texts, cycle(_FILLS)))
        for row, bars in [*enumerate(claimed), (len(claimed) + 0.2, computed)]:
            for bar in bars:
                _draw(strips, view, bar, top + row, fills.get(bar.text, "white"))
        for text, row in ((said, top + len(claimed) / 2), ("computed", top + len(claimed) + 0.7)):
            strips.text(-0.01, row, text, ha="right", va="center")
        for each in seen:
            marker = "*" if each["kind"] == "chaos" else "o"
            strips.plot(view.share(each["at"]), rows - 0.35, marker, color=INK, mfc="white", ms=3.5, mew=0.5)
        _branches(page.panel(_LEFT, 0.28, _WIDE, 1.15, ticks=8), instance, diagram, view, seen)
        return page.figure(_caption(group, diagram, computed))


def _view(paper: Paper, group: Varied, allowed: tuple[float, float]) -> View:
    """It takes in the data's value, every printed number, and every value at which a claim fails."""
    values = [group.parameters(paper)[group.parameter], *(each.claim.set_[group.parameter] for each in group.points)]
    for each in group.ranges:
        interval = each.claim.interval(paper)
        values += [end.value for end in (interval.low, interval.high) if end] if interval else []
        values += [Fraction(check.details["at"]) for check in each.checks[:1] if each.fails and "at" in check.details]
    low, high = float(min(values)), float(max(values))
    sizes = sorted({float(value) for value in values if value > 0})
    if allowed[0] >= 0 and len(sizes) > 1 and high > 12 * sizes[(len(sizes) - 1) // 3]:
        return View(max(sizes[0] / 2, allowed[0]), min(2 * high, max(allowed[1], high)), True)
    margin = 0.3 * (max(high - low, abs(high), abs(low)) or 1)
    low = 0 if 0 <= low < 2 * margin else low - margin
    return View(min(max(low, allowed[0]), float(min(values))), max(min(high + margin, allowed[1]), high), False)


def _label(each: Judged) -> str:
    face = f", no {', '.join(map(typeset, each.claim.absent))}" if each.claim.absent else ""
    names = [typeset(name) if name in each.claim.resting else name + face for name in each.claim.is_]
    return " + ".join(names) + " only" * each.claim.global_


def _claimed(paper: Paper, group: Varied) -> Iterator[Bar]:
    for each in group.ranges:
        if interval := each.claim.interval(paper):
            low = float(interval.low.value) if interval.low else -math.inf
            yield Bar(low, float(interval.high.value) if interval.high else math.inf, _label(each), each.fails)


def _computed(paper: Paper, diagram: Diagram) -> Iterator[Bar]:
    catalogue = catalogue_of(paper)
    for labels, same in groupby(diagram.regimes, key=lambda regime: stable_labels(catalogue, regime.sample)):
        regimes = list(same)
        yield Bar(regimes[0].low, regimes[-1].high, " + ".join(map(typeset, labels)) or _NONE)


def _seen(group: Varied, view: View) -> Iterator[dict[str, Any]]:
    """The cycles and chaos that checking came across."""
    found = []
    for each in group.ranges + group.points:
        for check in each.result.checks:
            at = check.details.get("at", each.claim.set_.get(group.parameter))
            found += check.details.get("seen", [])
            found += [{**run, "at": float(Fraction(at))} for run in check.details.get("runs", []) if "low" in run]
    yield from {(run["at"], run["kind"]): run for run in found if view.low <= run["at"] <= view.high}.values()


def _lanes(bars: list[Bar]) -> list[list[Bar]]:
    lanes: list[list[Bar]] = [[]]
    for bar in bars:
        free = (lane for lane in lanes if all(bar.low >= other.high or bar.high <= other.low for other in lane))
        if (lane := next(free, None)) is None:
            lanes.append(lane := [])
        lane.append(bar)
    return lanes


def _draw(axes: Axes, view: View, bar: Bar, row: float, fill: str) -> None:
    left, right = view.share(bar.low), view.share(bar.high)
    style: Any = {"edgecolor": BAD, "hatch": "/////"} if bar.fails else {"edgecolor": INK}
    axes.add_patch(Rectangle((left, row + 0.04), right - left, 0.92, facecolor=fill, lw=0.5, clip_on=False, **style))
    room = (right - left) * _WIDE / 0.052  # letters
    if text := next((text for text in (bar.text, bar.text.split(",")[0]) if len(text) <= room), ""):
        ground = {"facecolor": fill, "linewidth": 0, "pad": 0.5} if bar.fails else None
        axes.text((left + right) / 2, row + 0.55, text, ha="center", va="center", fontsize=6, bbox=ground)


def _branches(axes: Axes, instance: Instance, diagram: Diagram, view: View, seen: Sequence[dict[str, Any]]) -> None:
    variables = instance.system.variables
    stable = np.array(
        [node.x for branch in diagram.branches for node in branch.nodes if node.is_stable] or [instance.scale]
    )
    i = int(np.argmax((stable != 0).mean(axis=0) + (np.ptp(stable, axis=0) > 1e-3 * np.abs(stable).max(axis=0))))
    heights = [0.0, *stable[:, i], *(run[end][i] for run in seen for end in ("low", "high"))]
    for run in seen:
        axes.plot(
            [run["at"]] * 2, [run["low"][i], run["high"][i]], "_-", color=LINES[1]["color"], lw=0.6, ms=3, mew=0.6
        )
    for branch in diagram.branches:
        steps = groupby(pairwise(branch.nodes), key=lambda pair: bool(pair[0].growth[0] + pair[1].growth[0] < 0))
        for is_stable, same in steps:
            pairs = list(same)
            nodes = [pairs[0][0], *(b for _, b in pairs)]
            style = _STABLE if is_stable else _UNSTABLE
            axes.plot([node.value for node in nodes], [node.x[i] for node in nodes], **style)
    marked = [threshold for threshold in diagram.thresholds if threshold.kind in _MARKS]
    low, high = min(heights), max(max(heights), 0.5 * float(instance.scale[i]))
    if instance.system.orthant:  # a branch that runs off to infinity must not flatten the others
        high = min(high, 6 * float(instance.extent[i]))
    for threshold in (threshold for threshold in marked if low <= threshold.x[i] <= high + 0.05 * (high - low)):
        place = threshold.value, threshold.x[i]
        axes.plot(*place, "o", color=INK, mfc="white", ms=2.8, mew=0.6, zorder=4)
        axes.annotate(_MARKS[threshold.kind], place, (1.5, 2.5), textcoords="offset points", fontsize=5.5)
    if view.logarithmic:
        axes.set_xscale("log")
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if view.high < 1e4 * view.low else (1,), numticks=20))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.xaxis.set_minor_locator(NullLocator())
    axes.set(xlim=(view.low, view.high), ylim=(low - 0.05 * (high - low), high + 0.12 * (high - low)))
    axes.set_xlabel(typeset(diagram.axis.parameter), fontsize=7.5)
    axes.set_ylabel(typeset(variables[i]), rotation=0, labelpad=8, va="center", fontsize=7.5)


def _caption(group: Varied, diagram: Diagram, computed: Sequence[Bar]) -> d.Text:
    changes = "".join(f", `{name} = {words.exactly(value)}`" for name, value in group.changes)
    edges = [threshold for threshold in diagram.thresholds if any(threshold.value == bar.low for bar in computed)]
    values = [f"{words.number(threshold.value, 8)} ({threshold.kind})" for threshold in edges[:_MOST_LISTED]]
    changing = f"change at {words.listed(values)}" if values else "do not change here"
    title = d.Styled(d.prose(f"Varying `{group.parameter}`"), "bold")
    return title, " (", d.Styled(group.data, "code"), d.prose(f"{changes}). The stable equilibria {changing}.")
