"""What solutions do, by the plain meaning of each global theorem."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from verifier.claims.kinds.bounded import Bounded
from verifier.claims.kinds.dulac import Dulac
from verifier.claims.kinds.global_stability import GlobalStability
from verifier.claims.kinds.invariant import Invariant
from verifier.claims.kinds.persistence import Persistence
from verifier.claims.kinds.positivity import Positivity
from verifier.claims.opinion.dynamics import Dynamics, is_same
from verifier.claims.opinion.trial import SILENT, UNCLEAR, Case, Opinion, Trial, View, combined, decided
from verifier.claims.opinion.values import Truth, Unclear, evaluate
from verifier.formula import terms as t
from verifier.formula.rounding import allowance
from verifier.numerics import words
from verifier.numerics.system import Array
from verifier.paper import Condition

_RUNS = 3  # at each set of parameters; rivals that are equilibria are found without them
_STATES = 30
_UNBOUNDED = 1e40  # no bounded solution gets here from parameters of ordinary size


def _throughout(
    trial: Trial, conclusion: Callable[[Case], Opinion], *trees: t.Node, region: Sequence[Condition] = ()
) -> Opinion:
    """A hypothesis on the state must hold at every state, which samples can only deny."""
    if not trial.model.mentions_state(trial.given):
        return trial.judged(conclusion, *trees, *(trial.paper.expand(each.tree) for each in region))
    if trial.is_excluded():
        return SILENT
    if trial.mentioned(trial.given) or region or trial.claim.at:
        return UNCLEAR
    case = Case(trial, {}, None)
    broken = any(case.at(x).truth(trial.given) is Truth.FALSE for x in trial.model.states(_STATES))
    return SILENT if broken else UNCLEAR


def _inside(case: Case, region: Sequence[Condition], x: Array) -> Truth:
    return case.at(x).truth(t.every(condition.tree for condition in region))


def _stable_equilibria(model: Dynamics) -> list[Array]:
    found = []
    for x in model.all_equilibria():
        with suppress(Unclear):
            if model.is_stable(x):
                found.append(x)
    return found


def _is_near(model: Dynamics, x: Array, target: Array, start: Array, share: float) -> bool:
    unit = np.where(target != 0, np.abs(target), np.abs(start))
    return bool(np.all((np.abs(x - target) <= share * unit)[model.live]))


def global_stability(claim: GlobalStability, trial: Trial) -> Opinion:
    model = trial.model

    def converges(case: Case) -> Opinion:
        home = case.points[claim.at or ""]
        rivals = [x for x in _stable_equilibria(model) if not is_same(x, home, 1e-2)]
        if not claim.region and rivals:
            return decided(False, f"the equilibrium {words.vector(rivals[0])} is stable")
        with suppress(Unclear):
            if not claim.region and max(model.growth_signs(home)) > 0:
                return decided(False, f"the equilibrium {words.vector(home)} is unstable")
        starts = [x for x in model.states(_STATES, [home]) if _inside(case, claim.region, x) is Truth.TRUE]
        return combined(arrives(start, home, rivals) for start in starts[:_RUNS])

    def arrives(start: Array, home: Array, rivals: list[Array]) -> Opinion:
        for stretch in model.solution(start):
            if all(_is_near(model, x, home, start, 1e-3) for x in stretch):
                return Opinion(View.SEEMS_TO_HOLD, "solutions from several starts converge")
            for rival in rivals:
                if all(_is_near(model, x, rival, start, 1e-6) for x in stretch):
                    return decided(False, f"the solution from {words.vector(start)} goes to {words.vector(rival)}")
        return Opinion(View.UNCLEAR)

    if claim.data and claim.region:
        return UNCLEAR  # the region's numbers may be rounded
    return _throughout(trial, converges, region=claim.region)


def persistence(claim: Persistence, trial: Trial) -> Opinion:
    model = trial.model

    def persists(_: Case) -> Opinion:
        equilibria = list(model.all_equilibria())
        for x in equilibria:
            if _attracts_from_inside(model, x):
                said = f"what is absent from the equilibrium {words.vector(x)} cannot invade it"
                return UNCLEAR if claim.no_boundary_cycles and len(model.live) > 2 else decided(False, said)
        for start in model.states(_RUNS, equilibria):
            lows = [stretch.min(axis=0)[model.live] for stretch in model.solution(start)]
            if len(lows) < 4 or np.any(lows[-1] < lows[-2] / 2):
                return UNCLEAR
        return Opinion(View.SEEMS_TO_HOLD, "solutions from several starts keep away from the boundary")

    return _throughout(trial, persists) if model.system.orthant else UNCLEAR


def _attracts_from_inside(model: Dynamics, x: Array) -> bool:
    """Whether a boundary equilibrium's stable manifold reaches into the interior."""
    absent = [i for i in model.live if x[i] == 0]
    present = [i for i in model.live if x[i] != 0]
    matrix = model.system.jacobian(x, model.p)
    if not absent or not np.isfinite(matrix).all() or matrix[np.ix_(absent, present)].any():
        return False
    block = matrix[np.ix_(absent, absent)]
    if np.any(block - np.diag(np.diag(block)) < 0):
        return False  # solutions leave the orthant here
    shaken = model.system.jacobian(x * (1 + 1e-5), [value * (1 + 1e-6) for value in model.p])[np.ix_(absent, absent)]
    noise = np.abs(shaken - block).max() + 1e-6 * np.abs(matrix).max()
    return bool(np.linalg.eigvals(block).real.max() < -noise)


def bounded(claim: Bounded, trial: Trial) -> Opinion:
    model = trial.model
    trees = [trial.paper.expand(formula.tree) for formula in (claim.function, claim.limit) if formula]
    limit = claim.limit.tree if claim.limit else t.ZERO
    if claim.data:
        limit += allowance(limit)

    def stays(case: Case) -> Opinion:
        watched = model.live
        if claim.function:
            watched = [i for i, variable in enumerate(model.variables) if variable in t.names(trees[0])]
        equilibria = list(model.all_equilibria()) if claim.limit else []
        if claim.limit and claim.function and set(watched) <= set(model.live):
            for x in equilibria:
                if case.at(x).truth(trees[0] <= limit) is Truth.FALSE:
                    return decided(False, f"the equilibrium {words.vector(x)} is above the limit")
        return combined(ends(case, start, watched) for start in model.states(_RUNS, equilibria))

    def ends(case: Case, start: Array, watched: list[int]) -> Opinion:
        stretches = list(model.solution(start))
        highs = [np.abs(stretch[:, watched]).max(initial=0) for stretch in stretches]
        if highs and highs[-1] > _UNBOUNDED:
            return decided(False, f"the solution from {words.vector(start)} grows beyond all bounds")
        if len(highs) < 4 or highs[-1] > 1.05 * highs[-2]:
            return Opinion(View.UNCLEAR)
        if claim.limit and claim.function:
            most = case.value(limit).number
            if not all(case.at(x).value(trees[0]).number <= most + 1e-3 * abs(most) for x in stretches[-1]):
                return Opinion(View.UNCLEAR)
        return Opinion(View.SEEMS_TO_HOLD, "solutions from several starts stay within bounds")

    return _throughout(trial, stays, *trees)


def positivity(claim: Positivity, trial: Trial) -> Opinion:
    model = trial.model

    def stays(_: Case) -> Opinion:
        tested = 0
        for i, rate in enumerate(model.system.equations):
            for x in model.states(_STATES // 3, zero=i):
                with suppress(Unclear):
                    if evaluate(rate, model.at(x)).sign < 0:
                        return decided(False, f"`{model.variables[i]}` falls at {words.vector(x)}")
                    tested += 1
        return Opinion(View.SEEMS_TO_HOLD, "the field points inwards on each face") if tested else UNCLEAR

    if not model.system.orthant or model.mentions_state(trial.given):
        return UNCLEAR
    return trial.judged(stays)


def invariant(claim: Invariant, trial: Trial) -> Opinion:
    model = trial.model

    def stays(case: Case) -> Opinion:
        states = model.states(2 * _STATES, list(model.all_equilibria()))
        inner = [x for x in states if _inside(case, claim.region, x) is Truth.TRUE]
        outer = [x for x in states if _inside(case, claim.region, x) is Truth.FALSE]
        if not inner or not outer:
            return UNCLEAR
        for k in range(_STATES // 3):
            x = _next_to_edge(case, claim.region, inner[k % len(inner)], outer[(3 * k) % len(outer)])
            speed = float(np.abs(model.velocity(x) / x).max())
            if not 0 < speed < math.inf or not model.admits(x):
                continue
            for later in model.flow(x, np.array([0, 1e-3, 1e-2, 1e-1]) / speed, 1e-10):
                if np.isfinite(later).all() and _inside(case, claim.region, later) is Truth.FALSE:
                    return decided(False, f"the solution from {words.vector(x, 7)} leaves the region")
        return Opinion(View.SEEMS_TO_HOLD, "solutions from beside the region's edge stay within it")

    if model.mentions_state(trial.given) or claim.data:  # at the data, the region's numbers may be rounded
        return UNCLEAR
    return trial.judged(stays, *(trial.paper.expand(each.tree) for each in claim.region))


def _next_to_edge(case: Case, region: Sequence[Condition], inner: Array, outer: Array) -> Array:
    for _ in range(20):
        middle = (inner + outer) / 2
        if _inside(case, region, middle) is Truth.TRUE:
            inner = middle
        else:
            outer = middle
    return inner


def dulac(claim: Dulac, trial: Trial) -> Opinion:
    model = trial.model
    if not claim.one_sign or claim.divergence or claim.at or model.restrictions:
        return UNCLEAR
    multiplier = trial.paper.expand(claim.multiplier.tree)
    rows = [model.variables.index(variable) for variable in claim.plane]
    divergence = t.total((multiplier * model.system.equations[i]).diff(model.variables[i]) for i in rows)

    def keeps_sign(case: Case) -> Opinion:
        signs = set()
        for x in model.states(_STATES):
            with suppress(Unclear):
                signs.add(case.at(np.where(np.isin(np.arange(len(x)), rows), x, 0)).value(divergence).sign)
        if {-1, 1} <= signs:
            return decided(False, "the divergence takes both signs")
        return Opinion(View.SEEMS_TO_HOLD, "the divergence has one sign at many states") if signs else UNCLEAR

    if len(rows) < model.system.size and model.mentions_state(trial.given):
        return UNCLEAR
    return _throughout(trial, keeps_sign, multiplier)
