"""A system with a value for each parameter, and the scales that its equilibria suggest."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from verifier.numerics.equilibria import Census, census
from verifier.numerics.system import Array, System


@dataclass(frozen=True)
class Instance:
    system: System
    values: tuple[Fraction, ...]

    @cached_property
    def p(self) -> list[float]:
        return [float(value) for value in self.values]

    @property
    def parameters(self) -> dict[str, Fraction]:
        return dict(zip(self.system.parameters, self.values, strict=True))

    def changed(self, parameter: str, value: Fraction) -> Instance:
        return instance_of(self.system, {**self.parameters, parameter: value})

    @cached_property
    def census(self) -> Census:
        return census(self.system, self.values)

    @cached_property
    def _sizes(self) -> list[list[float]]:
        """For each variable, the sizes that it has at equilibria, or failing that the others have."""
        own = [[abs(q.x[i]) for q in self.census.points if q.x[i]] for i in range(self.system.size)]
        others = [max(sizes) for sizes in own if sizes] or [1.0]
        return [sizes or others for sizes in own]

    @cached_property
    def scale(self) -> Array:
        """A typical size of each variable."""
        return np.array([np.median(sizes) for sizes in self._sizes])

    @cached_property
    def extent(self) -> Array:
        return np.array([max(sizes) for sizes in self._sizes])

    @cached_property
    def rate(self) -> float:
        """A typical speed, the inverse of a typical time."""
        sizes = [abs(z) for q in self.census.points for z in q.eigenvalues]
        if not any(sizes):
            sizes = np.nan_to_num(np.abs(self.system.jacobian(self.scale, self.p)), posinf=0).ravel().tolist()
        return float(np.median([size for size in sizes if size > 1e-12 * max(sizes)] or [1.0]))

    @cached_property
    def slowness(self) -> int:
        """How many times the typical time must double to reach the slowest one."""
        sizes = [abs(z) for q in self.census.points for z in q.eigenvalues]
        return int(np.log2(self.rate / min([self.rate, *(size for size in sizes if size > 1e-11 * self.rate)])))

    @cached_property
    def growth(self) -> float:
        """The fastest growth away from any equilibrium."""
        return max([self.rate, *(z.real for q in self.census.points for z in q.eigenvalues)])


def instance_of(system: System, parameters: Mapping[str, Fraction]) -> Instance:
    """The same object for the same values, so that its equilibria are found once in a process."""
    return _shared(Instance(system, tuple(Fraction(parameters[name]) for name in system.parameters)))


@lru_cache(maxsize=2048)
def _shared(instance: Instance) -> Instance:
    return instance
