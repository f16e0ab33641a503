"""Tests a claim of global stability by simulation, at the parameters where it is most likely to fail.

A theorem on a region is first tried where another equilibrium is stable, whether in the region or not.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

import numpy as np

from verifier.claims.rivals import is_other, is_stable, other_faces
from verifier.claims.theorem import Theorem
from verifier.claims.trials import Run, Trials, short
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.model.rational_functions import plain
from verifier.numerics.rivals import Problem, RivalSearch
from verifier.numerics.search import Start
from verifier.prover.proving import exact_point, float_charts, holds_at
from verifier.prover.shrink import roundings
from verifier.results import Check
from verifier.theory.local import hurwitz

_MOST_SUSPECTS = 8  # at effort 1; each costs careful runs
_SAME = 1e-3  # the relative distance within which a run has reached the equilibrium


def by_simulation(theorem: Theorem) -> Check:
    setting = theorem.setting
    origin = "the interior" if setting.region == t.TRUE else "the region"
    how = f"from {origin} converged to `{setting.scope.claim.at}`"
    trials = Trials(theorem, lambda run: _converges(setting, run), how, setting.variables)
    if setting.region != t.TRUE:
        trials.at(_with_stable_rival(setting))
    trials.at_usual_points()
    if not trials.counterexample:
        for point, start in islice(
            _suspects(_problem(setting), setting.narrowed()), _MOST_SUSPECTS * setting.scope.effort
        ):
            if setting.confirms(point):
                trials.at([point], [start])
            if trials.counterexample:
                break
    return trials.check()


def _converges(setting: Setting, run: Run) -> bool | None:
    fate = run.fate
    if fate.is_neutral:  # a slow spiral looks the same, so linearisation must not say that the equilibrium is stable
        return False if holds_at(hurwitz.stable(setting.scope.jacobian), run.point) is False else None
    if fate.oscillates:
        return False
    target = np.array([run.value(coordinate) for coordinate in setting.scope.point.values()])
    sizes = np.where(target != 0, np.abs(target), run.instance.scale)
    if np.all(np.abs(np.array(fate.point) - target) <= _SAME * sizes):
        return True
    return None if fate.creeping else False


def _with_stable_rival(setting: Setting) -> Iterator[Point]:
    """Parameters at which another equilibrium is stable, in the region or not."""
    for kind in other_faces(setting):
        if (other := is_other(setting, kind)) != t.FALSE:
            point = setting.find(kind.within(setting.context), other & is_stable(kind), thorough=False)
            if point is not None:
                yield {name: point[name] for name, _ in setting.context.signs}


def _problem(setting: Setting) -> Problem:
    system = setting.scope.system
    rates = tuple(plain(rate) for rate in system.field)
    throughout = t.every(h.relation for h in setting.everywhere)
    orthant = system.paper.model.domain == "orthant"
    return Problem(system.variables, rates, orthant, tuple(setting.scope.point.values()), setting.starts, throughout)


def _suspects(problem: Problem, context: Context) -> Iterator[tuple[Point, Start]]:
    for margins in float_charts(context)[: context.effort]:
        for suspect in RivalSearch(problem, margins, context.effort).suspects():
            # The second rounding has three digits. A cycle that is about to vanish may not survive two.
            for free in list(islice(roundings(margins, suspect.column), 2))[-1:]:
                if (point := exact_point(context, margins, free, suspect.column[-1])) is not None:
                    yield point, short(suspect.start)
