"""Thousands of rough runs at once, each with its own parameters, start and step size.

They only say where a search should look, and do so alike with or without heyoka. The method is the Runge–Kutta pair
of Bogacki and Shampine (Appl. Math. Lett. 2, 1989). In the orthant it follows the logarithms of the variables.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from verifier.algebra.floats import Program
from verifier.formula import terms as t
from verifier.numerics.system import Array

Mask: TypeAlias = NDArray[np.bool_]  # for each run

_TOLERANCE = 1e-3  # of one step; ample for telling one attractor from another
_LOWEST = -200.0  # logarithm, below which a quotient of two rare variables would be lost
_NUDGE = 1e-6  # relative, in a difference quotient


class VectorField:
    """States and parameters have one column for each run."""

    def __init__(self, variables: Sequence[str], rates: Sequence[t.Term], orthant: bool) -> None:
        self.variables, self.orthant = tuple(variables), orthant
        self.parameters = [name for name in t.names(*rates) if name not in variables]
        self._program = Program(rates)

    def __call__(self, states: Array, parameters: Mapping[str, Array]) -> Array:
        rates = np.empty_like(states)
        for row, rate in enumerate(self._program({**parameters, **dict(zip(self.variables, states, strict=True))})):
            rates[row] = rate
        return rates

    def eigenvalues(self, states: Array, parameters: Mapping[str, Array], scales: Array) -> Array:
        """A row for each run, by difference quotients. They are zero where the field is undefined."""
        size, count = states.shape
        jacobians = np.empty((count, size, size))
        with np.errstate(all="ignore"):
            here = self(states, parameters)
            for column in range(size):
                moved = states.copy()
                moved[column] += _NUDGE * scales[column]
                jacobians[:, :, column] = ((self(moved, parameters) - here) / (_NUDGE * scales[column])).T
        jacobians[~np.isfinite(jacobians).all(axis=(1, 2))] = 0
        return np.asarray(np.linalg.eigvals(jacobians))


class Ensemble:
    """The runs that are still followed. `runs` has their numbers, and `coordinates` are logarithms in the orthant."""

    def __init__(self, field: VectorField, parameters: Mapping[str, Array], starts: Array, scales: Array) -> None:
        self.field = field
        self.parameters = {name: parameters[name] for name in field.parameters}
        self.runs = np.arange(starts.shape[1])
        self.time = np.zeros(len(self.runs))
        with np.errstate(all="ignore"):
            self.coordinates = np.log(starts) if field.orthant else starts
            self._unit = np.ones_like(scales) if field.orthant else scales
            self._speed = self._velocity(self.coordinates)
            self._step = 0.01 / np.abs(self.speeds).max(axis=0)

    @property
    def states(self) -> Array:
        return np.exp(self.coordinates) if self.field.orthant else self.coordinates

    @property
    def speeds(self) -> Array:
        """Relative to each variable's size."""
        return self._speed / self._unit

    @property
    def lowest(self) -> Array:
        """The logarithm of each run's rarest variable. Outside the orthant nothing is rare."""
        if self.field.orthant:
            return np.asarray(self.coordinates.min(axis=0))
        return np.zeros(len(self.runs))

    def _velocity(self, u: Array) -> Array:
        if not self.field.orthant:
            return self.field(u, self.parameters)
        states = np.exp(np.maximum(u, _LOWEST))
        return self.field(states, self.parameters) / states

    def advance(self, steps: int) -> None:
        """So many attempts at a step. A run that meets a point where the field is undefined stops there."""
        with np.errstate(all="ignore"):
            for _ in range(steps):
                u, h, first = self.coordinates, self._step, self._speed
                second = self._velocity(u + h / 2 * first)
                third = self._velocity(u + 3 * h / 4 * second)
                end = u + h / 9 * (2 * first + 3 * second + 4 * third)
                last = self._velocity(end)
                estimate = h / 72 * (-5 * first + 6 * second + 8 * third - 9 * last)
                error = np.nan_to_num(np.abs(estimate / self._unit).max(axis=0), nan=np.inf) / _TOLERANCE
                is_accepted = error <= 1
                self.coordinates = np.where(is_accepted, end, u)
                self._speed = np.where(is_accepted, last, first)
                self.time = np.where(is_accepted, self.time + h, self.time)
                # The usual control: aim a little below the tolerance, and change the step by a modest factor.
                self._step = h * np.clip(0.8 / np.cbrt(error), 0.2, 3.0)

    def keep(self, wanted: Mask) -> None:
        self.parameters = {name: values[wanted] for name, values in self.parameters.items()}
        self.runs, self.time, self._step = self.runs[wanted], self.time[wanted], self._step[wanted]
        self.coordinates, self._speed, self._unit = (
            self.coordinates[:, wanted],
            self._speed[:, wanted],
            self._unit[:, wanted],
        )
