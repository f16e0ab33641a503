"""Time series and phase portraits: the paper's figures, and counterexamples to its theorems."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from verifier.figures.canvas import INK, LINES, WIDTH, Canvas, canvas, typeset
from verifier.figures.picture import Picture, Topic
from verifier.figures.simulations import Run, Simulation
from verifier.model.vector_field import System
from verifier.numerics import words
from verifier.numerics.classify import Budget, fates
from verifier.numerics.fate import Fate
from verifier.numerics.flow import trajectory
from verifier.numerics.instance import Instance, instance_of
from verifier.numerics.naming import catalogue_of
from verifier.numerics.search import beside
from verifier.numerics.system import Array, system_of
from verifier.paper import Paper
from verifier.paper.wording import named
from verifier.results import Check

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_POINTS = 1500
_TURNS = {"cycle": 10, "chaos": 30}  # that are drawn
_SMALL = 0.03  # a population below this share of the largest is lost against the axis of a linear scale
_TITLE_LETTERS = 52  # that fit above a pair of panels
_LEGEND_COLUMNS = 4
_LEGEND: Any = {"handlelength": 1.3, "handletextpad": 0.3, "columnspacing": 0.6, "borderpad": 0, "borderaxespad": 0}
_BRIEFLY = Budget(rounds=14, turns=400, transient=60, chaos=150)  # the check has told where the runs go already


@dataclass(frozen=True)
class Path:
    times: Array
    x: Array
    limit: Sequence[float]  # the equilibrium that it reaches, if any


def follow(
    instance: Instance, start: Sequence[float], kind: str, time: float, turn: float, point: Sequence[float]
) -> Path:
    """For as long as there is something to see."""
    typical = 1 / instance.rate
    duration = min(time, 4000 * typical) or 40 * typical
    if kind in _TURNS:
        duration = _TURNS[kind] * turn
    x = trajectory(instance, start, duration, _POINTS)
    if kind != "equilibrium":
        return Path(np.linspace(0, duration, _POINTS), x, ())
    if np.isfinite(x).all():
        visible = 0.01 * np.ptp(x, axis=0).max() + 1e-3 * np.abs(point)
        away = np.flatnonzero((np.abs(x - point) > visible).any(axis=1))
        if away.size and away[-1] < 0.6 * _POINTS:
            duration *= 1.3 * (away[-1] + 1) / _POINTS
            x = trajectory(instance, start, duration, _POINTS)
    return Path(np.linspace(0, duration, _POINTS), x, point)


def _settled(instance: Instance, run: Run) -> Path:
    """The run once it is on its cycle or chaotic attractor."""
    end = trajectory(instance, run["start"], run["time"], 2)[-1]
    has_underflowed = (end == 0) & (np.array(run["start"]) != 0)
    start = np.nan_to_num(np.where(has_underflowed, 1e-300, end)).tolist()
    path = follow(instance, start, run["kind"], run["time"], run["turn"], ())
    return replace(path, times=path.times + run["time"])


def smallest_to_show(path: Path) -> float | None:
    """The size of the smallest population, if a linear scale would hide it. One that survives counts by its end."""
    x = np.nan_to_num(path.x, posinf=0)
    sizes = x.max(axis=0)
    if len(path.limit):
        sizes = np.where(np.array(path.limit) > 0, path.limit, sizes)
    present = sizes[sizes > 1e-12 * x.max()]
    if present.size and x.min() >= -1e-9 * x.max() and present.min() < _SMALL * x.max():
        return float(present.min())
    return None


def _series(axes: Axes, instance: Instance, path: Path) -> None:
    variables = instance.system.variables
    for name, values, style in zip(variables, path.x.T, cycle(LINES)):
        axes.plot(path.times, values, label=typeset(name), linewidth=0.7, **style)
    axes.set_xlabel("t")
    axes.margins(x=0)
    headroom = 0.16 * math.ceil(len(variables) / _LEGEND_COLUMNS)  # for the legend
    if smallest := smallest_to_show(path):
        low, high = smallest / 5, 1.3 * float(np.nan_to_num(path.x, posinf=0).max())
        axes.set_yscale("log")
        axes.set_ylim(low, high * (high / low) ** headroom)
        axes.yaxis.set_major_locator(LogLocator(numticks=5))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.yaxis.set_minor_locator(NullLocator())
    else:
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + (high - low) * headroom)
    axes.legend(loc="upper right", ncols=_LEGEND_COLUMNS, fontsize=6, **_LEGEND)


def _telling_variables(paths: Sequence[Path]) -> list[int]:
    """The two that differ most, for their size, among the ends of the runs."""
    ending = [path for path in paths if path.times[0]] or paths
    whole = np.nan_to_num(np.vstack([path.x for path in paths]))
    tails = np.nan_to_num(np.vstack([path.x[_POINTS // 2 :] for path in ending]))
    size = np.abs(whole).max(axis=0) + 1e-300
    spread = np.ptp(tails, axis=0)
    survives = np.abs(tails).max(axis=0) > _SMALL * size
    score = spread / size + spread / size.max() + survives
    return sorted(np.argsort(-score, kind="stable")[:2].tolist())


def _portrait(axes: Axes, instance: Instance, paths: Sequence[Path], shades: Sequence[dict[str, Any]]) -> None:
    """A model with one variable is drawn against time."""
    variables, chosen = instance.system.variables, _telling_variables(paths)
    is_planar = len(chosen) > 1
    for path, style in zip(paths, cycle(shades)):
        across = path.x[:, chosen[0]] if is_planar else path.times
        up = path.x[:, chosen[-1]]
        axes.plot(across, up, **style)
        if path.times[0] == 0:
            axes.plot(across[0], up[0], "o", color=style["color"], markerfacecolor="white", markersize=2.8, mew=0.6)
        if is_planar and len(path.limit):
            axes.plot(*(path.limit[i] for i in chosen), "o", color=INK, markersize=3, zorder=3)
    axes.set_xlabel(typeset(variables[chosen[0]]) if is_planar else "t")
    axes.set_ylabel(typeset(variables[chosen[-1]]), rotation=0, labelpad=4, va="center")


def runs_side_by_side(paper: Paper, groups: Sequence[Sequence[Simulation]]) -> Picture:
    """One or two sets of values. Of several claims at the same values, the first is drawn."""
    with canvas(1.55) as page:
        for left, group in zip((0, WIDTH / 2), groups, strict=False):
            _pair_of_panels(page, left, paper, group)
        return Picture(Topic.RUNS, page.pdf(), "", "", tuple(group[0].claim.id for group in groups))


def _pair_of_panels(page: Canvas, left: float, paper: Paper, group: Sequence[Simulation]) -> None:
    first = group[0]
    integrated, _ = first.claim.simulated(paper)
    instance = instance_of(system_of(integrated), first.claim.parameters(paper))
    paths = [
        follow(instance, run["start"], run["kind"], run["time"], run.get("turn", 0), run.get("point", ()))
        for run in first.runs
    ]
    every_run = [run for each in group for check in each.checks for run in check.details.get("runs", [])]
    oscillating = next((run for run in every_run if run["kind"] in _TURNS), None)
    if oscillating:
        shades = [{"color": "#9db1c7", "linewidth": 0.45}] * len(paths)
        paths.append(_settled(instance, oscillating))
        shades.append({"color": INK, "linewidth": 0.35 if oscillating["kind"] == "chaos" else 0.8})
    else:
        shades = [{**LINES[0], "linewidth": 0.55}]
    series = page.panel(left + 0.37, 0.28, 1.3, 1.1)
    _series(series, instance, paths[-1] if first.runs[0] is oscillating else paths[0])
    _portrait(page.panel(left + 2.12, 0.28, 1.0, 1.1), instance, paths, shades)
    series.set_title(_title(first))


def _title(simulation: Simulation) -> str:
    """The longest that fits whole. The caption has all that it lacks."""
    claim = simulation.claim
    name = claim.ref or claim.id
    values = ", ".join(f"{typeset(parameter)} = {words.exactly(value)}" for parameter, value in claim.set_.items())
    return next(title for title in (f"{name}: {values or claim.data}", name, "") if len(title) <= _TITLE_LETTERS)


def counterexample(paper: Paper, claim_id: str, check: Check) -> Picture | None:
    """One run to what the theorem overlooks and, if it is stable at all, one to the theorem's equilibrium."""
    every_variable = paper.model.variables
    paper = System.of(paper).reduced().paper  # without a tally, or a variable that a conserved total fixes
    catalogue, details = catalogue_of(paper), dict(check.details)
    for name in ("start", "rival", "target"):
        if len(details.get(name) or ()) == len(every_variable):
            details[name] = [details[name][every_variable.index(x)] for x in paper.model.variables]
    instance = instance_of(system_of(paper), {name: Fraction(value) for name, value in details["parameters"].items()})
    astray: Fate | None
    if "start" in details:
        astray = next(fates(instance, [details["start"]], _BRIEFLY))
    else:
        astray = _run_beside(instance, details["rival"], strict=False)
    home = _run_beside(instance, details["target"], strict=True) if details.get("target") else None
    if astray is None or astray.kind == "undecided" or (home and home.same_attractor(astray)):
        return None
    runs = [astray, home] if home else [astray]
    paths = [follow(instance, run.start, run.kind, run.time, run.turn, run.point) for run in runs]
    with canvas(1.6) as page:
        for position, path in enumerate(paths):
            _series(page.panel(0.45 + 2.15 * position, 0.28, 1.7 if home else 3.85, 1.25, ticks=4), instance, path)
        _portrait(page.panel(4.9, 0.28, 1.5, 1.25), instance, paths, LINES)
        ends = [f"from {words.vector(run.start)} goes to {catalogue.describe(instance, run)}" for run in runs]
        caption = f"At the parameters of the witness, the solution {', and that '.join(ends)}."
        if paper.model.variables != every_variable:
            caption += f" The coordinates are {named(paper.model.variables)}."
        return Picture(Topic.COUNTEREXAMPLE, page.pdf(), "", caption, (claim_id,))


def _run_beside(instance: Instance, point: Sequence[float], *, strict: bool) -> Fate | None:
    """A run to the point, from as far away as will do. Unless `strict`, failing that, the one that starts closest."""
    random = np.random.default_rng(0)
    starts = [beside(instance, point, random, size) for size in (0.8, 0.5, 0.3, 0.2, 0.1, 0.03, 0.01, 0.002)]
    for run in fates(instance, starts, _BRIEFLY):
        if run.kind == "equilibrium" and np.allclose(run.point, point, rtol=1e-4, atol=1e-9):
            return run
    return None if strict else run
