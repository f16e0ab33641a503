"""Says which of the paper's named equilibria a point is."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from verifier.formula import terms as t
from verifier.formula.symbolic import Expr, to_sympy
from verifier.numerics import words
from verifier.numerics.equilibria import Point
from verifier.numerics.fate import Fate
from verifier.numerics.instance import Instance
from verifier.numerics.system import Face, System, compiled, evaluate, system_of
from verifier.paper import Paper


@dataclass(frozen=True)
class Pattern:
    """An equilibrium as the paper declares it: each coordinate is zero, an unknown or a formula."""

    system: System
    coordinates: tuple[t.Term, ...]

    @cached_property
    def face(self) -> Face:
        free = (i for i, c in enumerate(self.coordinates) if t.constant(c) != 0 or not self.system.orthant)
        return tuple(free)

    @cached_property
    def formulas(self) -> dict[int, Expr]:
        """The coordinates that the parameters and the other coordinates fix."""
        system, found = self.system, {}
        known = dict(zip(system.parameters, system.p, strict=True))
        unknown = [i for i, c in enumerate(self.coordinates) if isinstance(c, t.Name) and c.name not in known]
        for i in unknown:
            known.setdefault(t.names(self.coordinates[i])[0], system.x[i])
        for i in self.face:
            if set(t.names(self.coordinates[i])) <= set(known):
                found[i] = to_sympy(self.coordinates[i], known)
        return {i: formula for i, formula in found.items() if formula != system.x[i]}

    @cached_property
    def _function(self) -> Callable[..., Any]:
        return compiled([self.system.x, self.system.p], list(self.formulas.values()))

    def has_shape(self, x: Sequence[float]) -> bool:
        return not self.system.orthant or tuple(i for i, c in enumerate(x) if c) == self.face

    def fits(self, x: Sequence[float], p: Sequence[float]) -> bool:
        if self.system.orthant and any(bool(c) != (i in self.face) for i, c in enumerate(x) if i not in self.formulas):
            return False
        values = evaluate(self._function, len(self.formulas), x, p)
        pairs = zip(self.formulas, values, strict=True)
        return all(math.isclose(x[i], value, rel_tol=1e-7, abs_tol=1e-12) for i, value in pairs)

    def is_singular(self, instance: Instance) -> bool:
        """Whether the model is undefined there, as a ratio-dependent one is at the origin."""
        x = np.zeros(self.system.size)
        x[list(self.face)] = instance.scale[list(self.face)] * math.sqrt(math.e)
        values = evaluate(self._function, len(self.formulas), x.tolist(), instance.p)
        x[list(self.formulas)] = values
        return bool(np.isfinite(values).all() and np.isnan(self.system.velocity(x, instance.p)).any())


@dataclass(frozen=True)
class Catalogue:
    patterns: Mapping[str, Pattern]

    def names(self, instance: Instance, x: Sequence[float]) -> list[str]:
        """The most specific first.

        One slip is one finding: where a declared formula gives no equilibrium, the name goes to the
        otherwise nameless one with the same zeros.
        """
        found = [name for name, pattern in self.patterns.items() if pattern.fits(x, instance.p)]
        found.sort(key=lambda name: -len(self.patterns[name].formulas))
        if not instance.system.orthant:  # unknowns of any sign would fit every point
            return [n for n in found if len(self.patterns[n].formulas) == len(self.patterns[found[0]].formulas)]
        return found or [
            name
            for name, pattern in self.patterns.items()
            if pattern.has_shape(x) and not any(pattern.fits(q.x, instance.p) for q in instance.census.points)
        ]

    def points(self, instance: Instance, name: str) -> list[Point]:
        return [q for q in instance.census.points if name in self.names(instance, q.x)]

    def label(self, instance: Instance, x: Sequence[float]) -> str:
        """A name, or for a point that the paper does not name, its pattern of zeros."""
        shape = ", ".join(v if c else "0" for v, c in zip(instance.system.variables, x, strict=True))
        return next(iter(self.names(instance, x)), f"({shape})")

    def point(self, instance: Instance, x: Sequence[float]) -> str:
        names = self.names(instance, x)
        return f"`{names[0]}` = {words.vector(x)}" if names else f"the equilibrium {words.vector(x)}"

    def describe(self, instance: Instance, fate: Fate) -> str:
        return words.oscillation(instance.system, fate) if fate.oscillates else self.point(instance, fate.point)


def catalogue_of(paper: Paper) -> Catalogue:
    declared = {name: tuple(paper.expand(c.tree) for c in e.coordinates) for name, e in paper.equilibria.items()}
    return Catalogue({name: _pattern(system_of(paper), trees) for name, trees in declared.items()})


_pattern = lru_cache(maxsize=256)(Pattern)
