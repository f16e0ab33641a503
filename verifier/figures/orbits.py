"""An orbit diagram above the largest Lyapunov exponent, for a parameter along which chaos is claimed."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from verifier.derive.topics import is_derived
from verifier.figures.canvas import ACCENT, GREY, INK, canvas, typeset
from verifier.figures.picture import Picture, Topic
from verifier.figures.simulations import Run, Simulation, Varied
from verifier.numerics import words
from verifier.numerics.flow import trajectory
from verifier.numerics.instance import Instance, instance_of
from verifier.numerics.integrators import LANES
from verifier.numerics.printed import Range
from verifier.numerics.span import Interval, span_of
from verifier.numerics.sweep import Sweep
from verifier.numerics.system import system_of
from verifier.paper import Paper

_VALUES = 14  # for each lane of the integrator
_TRANSIENT, _RECORDED, _INTERVALS, _TURNS_PER_INTERVAL = 100, 50, 30, 4  # in oscillations
_MOST_PEAKS = 48  # at one value: more would only blacken the picture


def orbit_diagram(paper: Paper, group: Varied) -> Picture | None:
    """None unless some oscillation was found to start from."""
    name = group.parameter
    chaotic = [each for each in group.simulations if "chaos" in each.claim.is_]
    if not (found := _oscillation(chaotic, name)):
        return None
    at, run = found
    paper, _ = chaotic[0].claim.simulated(paper)
    instance = instance_of(system_of(paper), {**group.parameters(paper), name: at})
    claimed: list[Interval] = []
    for each in chaotic:
        if interval := each.claim.interval(paper):
            low, high = (float(end.value if end else at) for end in (interval.low, interval.high))
            claimed.append((low, high))
    marks = [float(each.claim.set_[name]) for each in group.points if "chaos" in each.claim.is_ or each.claim.maxima]
    low, high = _around(paper, instance, name, [float(at), *marks, *(end for pair in claimed for end in pair)])
    settled = trajectory(instance, run["start"], run["time"], 2)[-1]
    start = np.where(settled == 0, run["start"], settled).tolist()
    if not np.isfinite(start).all() or low >= high:
        return None

    grid = np.linspace(low, high, _VALUES * LANES)
    if Sweep.of(instance, name, grid, start).flow.lanes == 1:  # SciPy takes them one at a time
        grid = np.linspace(low, high, _VALUES)
    sweep, period = Sweep.of(instance, name, grid, start), run["turn"]
    variable = next(i for i, each in enumerate(instance.system.variables) if each not in run["absent"])
    sweep.advance(_TRANSIENT * period)
    heights = []
    for maxima in sweep.maxima(variable, _RECORDED * period, 40 * _RECORDED):
        heights.append(np.unique([words.rounded(peak) for peak in maxima[-_MOST_PEAKS:] if np.isfinite(peak)]))
    exponents = sweep.exponents(_TURNS_PER_INTERVAL * period, _INTERVALS)

    with canvas(2.3) as page:
        above, below = page.panel(0.65, 1.0, 5.75, 1.25, ticks=8), page.panel(0.65, 0.28, 5.75, 0.62, ticks=8)
        across = np.repeat(grid, [len(each) for each in heights])
        above.plot(across, np.concatenate(heights), "s", color=INK, markersize=0.7, markeredgewidth=0)
        below.axhline(0, color=GREY, linewidth=0.5)
        below.plot(grid, exponents, color=ACCENT)
        for axes in (above, below):
            axes.set_xlim(low, high)
            for ends in claimed:
                axes.axvspan(*ends, color="#e8e8e8", linewidth=0, zorder=0)
            for mark in marks:
                axes.axvline(mark, color=GREY, linewidth=0.5, linestyle=":")
        if (top := float(np.nan_to_num(exponents).max())) > 0:
            below.set_ylim(-0.6 * top, 1.15 * top)
        above.set(xticklabels=[], ylabel=f"maxima of {typeset(instance.system.variables[variable])}")
        below.set(xlabel=typeset(name), ylabel="exponent")
        caption = _caption(paper, f"`{name} = {words.exactly(at)}`", bool(claimed), bool(marks))
        return Picture(Topic.RANGES, page.pdf(), f"Orbit diagram in `{name}`", caption)


def _oscillation(simulations: Sequence[Simulation], name: str) -> tuple[Fraction, Run] | None:
    """A run that oscillates, chaotically if any does, with its value of the parameter."""
    found = []
    for each in simulations:
        for check in each.result.checks:
            for run in check.details.get("runs", []):
                if "turn" in run:
                    found.append((Fraction(check.details.get("at", each.claim.set_.get(name))), run))
    return max(found, key=lambda pair: pair[1]["kind"] == "chaos", default=None)


def _around(paper: Paper, instance: Instance, name: str, values: Sequence[float]) -> Interval:
    """The stretch to sweep: these values, with a margin that shows how the chaos begins and ends."""
    low, high = min(values), max(values)
    margin = max(0.4 * (high - low), 0.04 * abs(high)) or 1
    if span := span_of(paper, instance, Range(name, None, None)):
        return max(low - margin, span.axis.low), min(high + margin, span.axis.high)
    return low, high


def _caption(paper: Paper, start: str, has_ranges: bool, has_marks: bool) -> str:
    caption = (
        f"Every run starts from a point of the attractor at {start}, so another attractor may coexist. "
        "Chaos is where the largest Lyapunov exponent, below, is clearly positive."
    )
    derived = is_derived(paper)
    if has_ranges:
        caption += " It is stated for the shaded range." if derived else " The paper claims it in the shaded range."
    if has_marks:
        source = "the table" if derived else "the paper's figures"
        caption += f" Dotted lines are the values in {source}."
    return caption
