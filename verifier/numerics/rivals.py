"""Searches the admissible parameters for a start that does not converge to a stable equilibrium.

Sets of parameters breed. A run is promising if all its variables recover again and again, for longer than the
linearisation would allow, as they do near a cycle that is about to be born. The first generation holds sets next to
a Hopf point or a fold of the equilibrium, and sets near the paper's data. What is found is only a suspicion.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from verifier.algebra.floats import Program, margin_of
from verifier.algebra.lowering import lower
from verifier.formula import terms as t
from verifier.numerics.ensemble import Ensemble, Mask, VectorField
from verifier.numerics.system import Array
from verifier.prover.search import Margins

# At these sizes a generation of a model with three variables takes about a third of a second.
_GENERATIONS = 7  # at effort 1; a rival that the first ones miss has always shown by the fifth
_SETS, _PARENTS, _STARTS = 750, 40, 2
_CHECKS, _STEPS = 80, 10  # a run is looked at after so many steps, so many times
_STATES = 24  # drawn for each set, to find starts in the region and to test the hypotheses on the state
_SPREAD = 2.0  # of a start's logarithms about the equilibrium's
_NEAR = 0.05  # a run that stays this close to the equilibrium, relative to its size, has converged
_SHALLOW = 3.0  # in the logarithm: a recovery from deeper down counts for less and less
_GONE, _HOPELESS = -25.0, -3000.0  # logarithms at which a variable may have died out, and will not come back in time
_FOLDINGS = 4.0  # of the slowest mode, that must pass for each unit of recovery to count
_SUSPICIOUS = 7.0  # recovery; a transient seldom gathers more than 5
_WEAK = 0.03  # the ratio of the slowest decay to the eigenvalues' size, next to a bifurcation
_WALK = 20  # mutations that spread the first generation, and take a third of it to such a point


@dataclass(frozen=True)
class Problem:
    """Starts lie in `region`. The parameters must meet `throughout` at all of its states."""

    variables: tuple[str, ...]
    rates: tuple[t.Term, ...]
    orthant: bool
    target: tuple[t.Term, ...]
    region: t.Relation = t.TRUE
    throughout: t.Relation = t.TRUE


@dataclass(frozen=True)
class Suspect:
    column: Array  # the parameters, in the chart of the margins
    start: tuple[float, ...]


@dataclass(frozen=True)
class _Runs:
    """A column for each."""

    columns: Array
    starts: Array
    promise: Array
    is_moving: Mask  # it has not converged, and keeps recovering
    is_resting: Mask  # it seems to have settled elsewhere


class RivalSearch:
    """It is a function of its arguments alone."""

    def __init__(self, problem: Problem, margins: Margins, effort: int = 1) -> None:
        self.problem, self.margins, self.effort = problem, margins, effort
        self.field = VectorField(problem.variables, problem.rates, problem.orthant)
        self._target = Program([lower(coordinate) for coordinate in problem.target])
        self._conditions = Program([margin_of(lower(each)) for each in (problem.region, problem.throughout)])
        self._random = np.random.default_rng(0)

    def suspects(self) -> Iterator[Suspect]:
        """From each generation, the best run that rests elsewhere and the best that keeps moving."""
        columns = self._first_generation()
        for _ in range(_GENERATIONS * self.effort):
            runs = self._follow(columns)
            if not runs.promise.size:
                return
            order = np.argsort(-runs.promise, kind="stable")
            for wanted in (runs.is_resting, runs.is_moving):
                for best in order[wanted[order]][:1]:
                    yield Suspect(runs.columns[:, best], tuple(runs.starts[:, best].tolist()))
            if not self.margins.free:
                return
            parents = runs.columns[:, order[:_PARENTS]]
            children = self._mutated(np.repeat(parents, 3 * _SETS // _PARENTS, axis=1))
            children = self._random.permutation(children[:, self.margins.score(children) > 0], axis=1)
            columns = np.hstack([parents, children[:, :_SETS]])

    def _first_generation(self) -> Array:
        """Draws of the prover, some of which lie about the paper's data, each moved on by a random walk."""
        found = self.margins.search(20 * _SETS, 30, wanted=_SETS)
        if not found.size:
            return np.asarray(found)
        columns = found[:, self._random.integers(0, found.shape[1], 2 * _SETS)]
        is_aimed = np.arange(columns.shape[1]) % 3 == 0
        distance = self._from_bifurcation(columns)
        for _ in range(_WALK):
            trials = self._mutated(columns)
            nearer = self._from_bifurcation(trials)
            is_kept = (self.margins.score(trials) > 0) & (~is_aimed | (nearer <= distance))
            columns[:, is_kept], distance[is_kept] = trials[:, is_kept], nearer[is_kept]
        return np.asarray(columns)

    def _mutated(self, columns: Array) -> Array:
        """Two in five of the free names change, each by a factor of about two. The last row picks a root."""
        moved, shape = columns.copy(), columns[:-1].shape
        moved[:-1] *= np.exp(0.8 * self._random.standard_normal(shape) * (self._random.random(shape) < 0.4))
        return moved

    def _linearised(self, columns: Array) -> tuple[dict[str, Array], Array, Array, Array]:
        """The values of all names, the equilibrium, a size for each variable, and the eigenvalues there."""
        values = self.margins.values(columns)
        target = np.array([np.broadcast_to(each, columns.shape[1]) for each in self._target(values)], dtype=float)
        largest = np.abs(target).max(axis=0)
        scales = np.where(target != 0, np.abs(target), np.where(largest > 0, largest, 1.0))
        return values, target, scales, self.field.eigenvalues(target, values, scales)

    def _from_bifurcation(self, columns: Array) -> Array:
        eigenvalues = self._linearised(columns)[3]
        with np.errstate(all="ignore"):
            damping = -eigenvalues.real.max(axis=1) / np.abs(eigenvalues).max(axis=1)
            return np.asarray(np.nan_to_num(np.abs(np.log(damping / _WEAK)), nan=np.inf))

    def _starts(self, values: dict[str, Array], target: Array, scales: Array) -> tuple[Array, Mask]:
        """A start for each run, and whether it is in the region with no state seen to break a hypothesis."""
        starts, count = scales.copy(), scales.shape[1]
        is_inside, is_broken = np.zeros(count, dtype=bool), np.zeros(count, dtype=bool)
        is_free = self.problem.region == self.problem.throughout == t.TRUE
        for _ in range(1 if is_free else _STATES):
            states = scales * np.exp(_SPREAD * self._random.standard_normal(scales.shape))
            if not self.problem.orthant:
                states = target + states * self._random.choice([-1, 1], scales.shape)
            in_region, holds = self._conditions({**values, **dict(zip(self.problem.variables, states, strict=True))})
            starts = np.where((in_region > 0) & ~is_inside, states, starts)
            is_inside |= in_region > 0
            is_broken |= (in_region > 0) & (holds < 0)
        return starts, is_inside & ~is_broken

    def _follow(self, sets: Array) -> _Runs:
        columns = np.repeat(sets, _STARTS, axis=1)
        values, target, scales, eigenvalues = self._linearised(columns)
        starts, is_usable = self._starts(values, target, scales)
        slowest = np.abs(eigenvalues.real.max(axis=1))
        ensemble = Ensemble(self.field, values, starts, scales)
        ensemble.keep(is_usable)
        recovery, distance, foldings = np.zeros(target.shape), np.zeros(len(slowest)), np.zeros(len(slowest))
        with np.errstate(all="ignore"):
            for _ in range(_CHECKS):
                runs = ensemble.runs
                before = self._height(ensemble, target[:, runs], scales[:, runs])
                ensemble.advance(_STEPS)
                recovery[:, runs] += np.maximum(0, self._height(ensemble, target[:, runs], scales[:, runs]) - before)
                foldings[runs] = ensemble.time * slowest[runs]
                # A run that only passes by the equilibrium is remembered to have been far off.
                gaps = np.abs(ensemble.states - target[:, runs]) / scales[:, runs]
                distance[runs] = np.maximum(gaps.max(axis=0), 0.7 * distance[runs])
                is_resting = self._is_resting(ensemble, scales[:, runs], slowest[runs])
                ensemble.keep((distance[runs] > _NEAR) & (is_resting | (ensemble.lowest > _HOPELESS)))
                if not ensemble.runs.size:
                    break
            promise = np.nan_to_num(np.minimum(foldings / _FOLDINGS, recovery.min(axis=0)))
            is_left, is_resting = np.zeros(len(slowest), dtype=bool), np.zeros(len(slowest), dtype=bool)
            is_left[ensemble.runs] = True
            is_resting[ensemble.runs] = self._is_resting(ensemble, scales[:, ensemble.runs], slowest[ensemble.runs])
        is_resting &= foldings > _FOLDINGS * _SUSPICIOUS
        is_moving = is_left & ~is_resting & (promise > _SUSPICIOUS)
        kept = is_usable
        return _Runs(columns[:, kept], starts[:, kept], promise[kept], is_moving[kept], is_resting[kept])

    def _height(self, ensemble: Ensemble, target: Array, scales: Array) -> Array:
        """Of each variable, on a scale on which one large oscillation rises by about 1."""
        if not self.problem.orthant:
            return np.asarray(np.tanh((ensemble.states - target) / scales) / 2)
        return np.asarray(-np.log1p(np.maximum(0, np.log(scales) - ensemble.coordinates) / _SHALLOW))

    def _is_resting(self, ensemble: Ensemble, scales: Array, slowest: Array) -> Mask:
        """Whether each variable hardly moves beside the equilibrium's slowest mode, or is dying out."""
        is_still = np.abs(ensemble.speeds) < 0.05 * slowest
        if self.problem.orthant:
            is_still |= (ensemble.coordinates - np.log(scales) < _GONE) & (ensemble.speeds < 0)
        return np.asarray(is_still.all(axis=0))
