"""Time series and phase portraits: the paper's figures, and counterexamples to its theorems."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import cycle
from typing import TYPE_CHECKING, Any

import numpy as np

from verifier.derive.topics import is_derived
from verifier.numerics import words
from verifier.numerics.classify import Budget, fates
from verifier.numerics.fate import Fate
from verifier.numerics.flow import trajectory
from verifier.numerics.instance import Instance, instance_of
from verifier.numerics.naming import catalogue_of
from verifier.numerics.search import beside
from verifier.numerics.system import Array, system_of
from verifier.paper import Claim, Paper
from verifier.report import document as d
from verifier.report.figures.canvas import INK, LINES, WIDTH, canvas, typeset
from verifier.results import Check

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from verifier.report.sections.numerical import Judged

_POINTS = 1500
_TURNS = {"cycle": 10, "chaos": 30}  # that are drawn


@dataclass(frozen=True)
class Path:
    times: Array
    x: Array
    limit: Sequence[float]  # the equilibrium that it reaches, if any


def follow(instance: Instance, start: Sequence[float], kind: str, time: float, turn: float, point: Any) -> Path:
    """For as long as there is something to see."""
    duration = _TURNS[kind] * turn if kind in _TURNS else min(time, 4000 / instance.rate) or 40 / instance.rate
    x = trajectory(instance, start, duration, _POINTS)
    if kind == "equilibrium" and np.isfinite(x).all():
        away = np.flatnonzero((np.abs(x - point) > 0.01 * np.ptp(x, axis=0).max() + 1e-3 * np.abs(point)).any(axis=1))
        if away.size and away[-1] < 0.6 * _POINTS:
            duration *= 1.3 * (away[-1] + 1) / _POINTS
            x = trajectory(instance, start, duration, _POINTS)
    return Path(np.linspace(0, duration, _POINTS), x, point if kind == "equilibrium" else ())


def _settled(instance: Instance, run: dict[str, Any]) -> Path:
    """The run once it is on its cycle or chaotic attractor."""
    start = trajectory(instance, run["start"], run["time"], 2)[-1]
    start = np.where(np.array(run["start"]) != 0, np.where(start == 0, 1e-300, start), start)
    path = follow(instance, np.nan_to_num(start).tolist(), run["kind"], run["time"], run["turn"], ())
    return replace(path, times=path.times + run["time"])


def _series(axes: Axes, instance: Instance, path: Path) -> None:
    variables = instance.system.variables[: len(LINES)]
    for i, (name, style) in enumerate(zip(variables, LINES, strict=False)):
        axes.plot(path.times, path.x[:, i], label=typeset(name), linewidth=0.7, **style)
    axes.set_xlabel("t")
    axes.margins(x=0)
    low, high = axes.get_ylim()
    axes.set_ylim(low, high + (high - low) * (0.16 if len(variables) < 5 else 0.3))
    spacing: Any = {"handlelength": 1.3, "handletextpad": 0.3, "columnspacing": 0.6, "borderpad": 0, "borderaxespad": 0}
    axes.legend(loc="upper right", ncols=4, fontsize=6, **spacing)


def _portrait(axes: Axes, instance: Instance, paths: Sequence[Path], shades: Sequence[dict[str, Any]]) -> None:
    """In the plane of the two variables that differ most, for their size, among the ends of the runs."""
    variables = instance.system.variables
    ending = [path for path in paths if path.times[0]] or paths
    whole = np.nan_to_num(np.vstack([path.x for path in paths]))
    tails = np.nan_to_num(np.vstack([path.x[_POINTS // 2 :] for path in ending]))
    size = np.abs(whole).max(axis=0) + 1e-300
    score = (
        np.ptp(tails, axis=0) / size + np.ptp(tails, axis=0) / size.max() + (np.abs(tails).max(axis=0) > 0.03 * size)
    )
    chosen = sorted(np.argsort(-score, kind="stable")[:2].tolist())
    for path, style in zip(paths, cycle(shades)):
        across, up = (path.x[:, chosen[0]], path.x[:, chosen[1]]) if len(chosen) > 1 else (path.times, path.x[:, 0])
        axes.plot(across, up, **style)
        if path.times[0] == 0:
            axes.plot(across[0], up[0], "o", color=style["color"], markerfacecolor="white", markersize=2.8, mew=0.6)
        if len(path.limit) > 1:
            axes.plot(*(path.limit[i] for i in chosen), "o", color=INK, markersize=3, zorder=3)
    axes.set_xlabel(typeset(variables[chosen[0]]) if len(chosen) > 1 else "t")
    axes.set_ylabel(typeset(variables[chosen[-1]]), rotation=0, labelpad=4, va="center")


def run_figures(paper: Paper, shown: Sequence[Sequence[Judged]]) -> Iterator[d.Figure]:
    """Two sets of values side by side. Of several claims at the same values, the caption is that of the worst."""
    for first in range(0, len(shown), 2):
        groups = shown[first : first + 2]
        pair = [min(group, key=lambda each: (each.result.verdict.rank, not each.fails)) for group in groups]
        with canvas(1.55) as page:
            for left, each, group in zip((0, WIDTH / 2), pair, groups, strict=False):
                every = [
                    run for other in (each, *group) for check in other.checks for run in check.details.get("runs", [])
                ]
                instance = instance_of(system_of(paper), each.claim.parameters(paper))
                paths = [
                    follow(instance, run["start"], run["kind"], run["time"], run.get("turn", 0), run.get("point"))
                    for run in each.runs
                ]
                shades = [{"color": "#9db1c7", "linewidth": 0.45}] * len(paths)
                if oscillating := next((run for run in every if run["kind"] in _TURNS), None):
                    paths.append(_settled(instance, oscillating))
                    shades.append({"color": INK, "linewidth": 0.35 if oscillating["kind"] == "chaos" else 0.8})
                else:
                    shades = [{**LINES[0], "linewidth": 0.55}]
                series = page.panel(left + 0.32, 0.28, 1.35, 1.1)
                _series(series, instance, paths[-1] if each.runs[0] is oscillating else paths[0])
                _portrait(page.panel(left + 2.1, 0.28, 1.05, 1.1), instance, paths, shades)
                values = ", ".join(f"{typeset(name)} = {words.exactly(v)}" for name, v in each.claim.set_.items())
                series.set_title(f"{each.claim.ref or each.claim.id}: {values or each.claim.data}"[:58])
            sides = ("Left: ", " Right: ") if len(pair) == 2 else ("",)
            yield page.figure(
                [(d.Styled(side, "bold"), _caption(paper, each)) for side, each in zip(sides, pair, strict=True)]
            )


def _caption(paper: Paper, each: Judged) -> d.Text:
    check = each.checks[0] if each.fails else ([c for c in each.result.checks if not c.printed] or each.checks)[-1]
    reason = re.sub(r"(?<=he )paper's |(?<=he )claimed ", "", check.reason) if is_derived(paper) else check.reason
    return each.badge, " ", d.prose(reason)


def counterexample_figure(paper: Paper, claim: Claim, check: Check) -> d.Figure | None:
    """One run to what the theorem overlooks and, if it is stable at all, one to the theorem's equilibrium."""
    details, catalogue = check.details, catalogue_of(paper)
    instance = instance_of(system_of(paper), {name: Fraction(v) for name, v in details["parameters"].items()})
    budget = Budget(rounds=14, turns=400, transient=60, chaos=150)
    astray: Fate | None
    if "start" in details:
        astray = next(fates(instance, [details["start"]], budget))
    else:
        astray = _run_beside(instance, details["rival"], budget, strict=False)
    home = _run_beside(instance, details["target"], budget, strict=True) if details.get("target") else None
    if astray is None or astray.kind == "undecided" or (home and home.same_attractor(astray)):
        return None
    runs = [astray, *filter(None, [home])]
    paths = [follow(instance, run.start, run.kind, run.time, run.turn, run.point) for run in runs]
    with canvas(1.7) as page:
        for k, (run, path) in enumerate(zip(runs, paths, strict=True)):
            series = page.panel(0.45 + 2.15 * k, 0.28, 1.7 if home else 3.85, 1.25, ticks=4)
            _series(series, instance, path)
            series.set_title(f"From {words.vector(run.start)}"[:40])
        _portrait(page.panel(4.9, 0.28, 1.5, 1.25), instance, paths, LINES)
        ends = words.listed([f"{'another' if k else 'one start'} goes to {catalogue.describe(instance, run)}"
                             for k, run in enumerate(runs)])  # fmt: skip
        caption = f"At the parameters of the witness, which meet the hypotheses, {ends}."
        return page.figure((d.Styled(f"{claim.ref or claim.id}. ", "bold"), d.prose(caption)))


def _run_beside(instance: Instance, point: Sequence[float], budget: Budget, *, strict: bool) -> Fate | None:
    """A run to the point, from as far away as will do. Unless `strict`, failing that, the one that starts closest."""
    random = np.random.default_rng(0)
    starts = [beside(instance, point, random, size) for size in (0.8, 0.5, 0.3, 0.2, 0.1, 0.03, 0.01, 0.002)]
    for run in fates(instance, starts, budget):
        if run.kind == "equilibrium" and np.allclose(run.point, point, rtol=1e-4, atol=1e-9):
            return run
    return None if strict else run
