"""An orbit diagram above the largest Lyapunov exponent, for a parameter along which chaos is claimed."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from verifier.derive.topics import is_derived
from verifier.numerics import words
from verifier.numerics.flow import trajectory
from verifier.numerics.instance import instance_of
from verifier.numerics.integrators import LANES
from verifier.numerics.printed import Range
from verifier.numerics.span import span_of
from verifier.numerics.sweep import Sweep
from verifier.numerics.system import system_of
from verifier.paper import Paper
from verifier.report import document as d
from verifier.report.figures.canvas import GREY, INK, LINES, canvas, typeset

if TYPE_CHECKING:
    from verifier.report.sections.numerical import Varied

_VALUES = 14  # for each lane of the integrator
_TRANSIENT, _RECORDED, _INTERVALS, _TURNS_PER_INTERVAL = 100, 50, 30, 4  # in oscillations
_MOST_PEAKS = 48


def orbit_figure(paper: Paper, group: Varied) -> d.Figure | None:
    """None unless chaos is claimed along the parameter and some oscillation was found to start from."""
    name, chaotic = group.parameter, [each for each in group.ranges + group.points if "chaos" in each.claim.is_]
    runs = [
        (Fraction(check.details.get("at", each.claim.set_.get(name))), run)
        for each in chaotic
        for check in each.result.checks
        for run in check.details.get("runs", [])
        if "turn" in run
    ]
    if not runs:
        return None
    at, run = max(runs, key=lambda pair: pair[1]["kind"] == "chaos")
    instance = instance_of(system_of(paper), {**group.parameters(paper), name: at})
    intervals = [interval for each in chaotic if (interval := each.claim.interval(paper))]
    claimed = [(float(i.low.value if i.low else at), float(i.high.value if i.high else at)) for i in intervals]
    points = [each for each in group.points if "chaos" in each.claim.is_ or each.claim.maxima]
    marks = [float(each.claim.set_[name]) for each in points]
    low, high = min(values := [float(at), *marks, *(end for pair in claimed for end in pair)]), max(values)
    margin, span = max(0.4 * (high - low), 0.04 * abs(high)) or 1, span_of(paper, instance, Range(name, None, None))
    low, high = max(low - margin, span.axis.low if span else low), min(high + margin, span.axis.high if span else high)
    settled = trajectory(instance, run["start"], run["time"], 2)[-1]
    start = np.where(settled == 0, run["start"], settled).tolist()
    if not np.isfinite(start).all() or low >= high:
        return None
    grid = np.linspace(low, high, _VALUES * LANES)
    if Sweep.of(instance, name, grid, start).flow.lanes == 1:  # SciPy takes them one at a time
        grid = np.linspace(low, high, _VALUES)
    sweep, period = Sweep.of(instance, name, grid, start), run["turn"]
    variable = next(i for i, v in enumerate(instance.system.variables) if v not in run["absent"])
    sweep.advance(_TRANSIENT * period)
    peaks = [found[-_MOST_PEAKS:] for found in sweep.maxima(variable, _RECORDED * period, 40 * _RECORDED)]
    exponents = sweep.exponents(_TURNS_PER_INTERVAL * period, _INTERVALS)
    with canvas(2.3) as page:
        above, below = page.panel(0.65, 1.0, 5.75, 1.25, ticks=8), page.panel(0.65, 0.28, 5.75, 0.62, ticks=8)
        heights = [np.unique([words.rounded(peak) for peak in found[np.isfinite(found)]]) for found in peaks]
        across = np.repeat(grid, [len(each) for each in heights])
        above.plot(across, np.concatenate(heights), "s", color=INK, markersize=0.7, markeredgewidth=0)
        below.axhline(0, color=GREY, linewidth=0.5)
        below.plot(grid, exponents, color=LINES[0]["color"])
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
        said = "It is stated for" if is_derived(paper) else "The paper claims it in"
        figures = "the table" if is_derived(paper) else "the paper's figures"
        caption = (
            f"Every run starts from a point of the attractor at `{name} = {words.exactly(at)}`, so another attractor "
            "may coexist. Chaos is where the largest Lyapunov exponent, below, is clearly positive. "
            + f"{said} the shaded range. " * bool(claimed)
            + f"Dotted lines are the values in {figures}." * bool(marks)
        )
        return page.figure((d.Styled(d.prose(f"Orbit diagram in `{name}`. "), "bold"), d.prose(caption.strip())))
