"""A model's vector field, ready for numbers. Its symbols are x0, x1, ... and p0, p1, ..., never the file's names."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

import numpy as np
import sympy
from numpy.typing import NDArray

from verifier.formula import terms as t
from verifier.formula.symbolic import Expr, to_sympy
from verifier.paper import Paper

Array: TypeAlias = NDArray[np.float64]
Face: TypeAlias = tuple[int, ...]  # the variables that are not held at zero

UNDEFINED = (ArithmeticError, ValueError, TypeError)  # what Python's floats raise where a formula has no real value


@dataclass(frozen=True)
class System:
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    equations: tuple[t.Term, ...]
    orthant: bool
    bounds: tuple[t.Term, ...] = ()  # what the model assumes of the state: that none of these is negative

    @property
    def size(self) -> int:
        return len(self.variables)

    @cached_property
    def x(self) -> tuple[Expr, ...]:
        return tuple(sympy.Symbol(f"x{i}", real=True) for i in range(self.size))

    @cached_property
    def p(self) -> tuple[Expr, ...]:
        return tuple(sympy.Symbol(f"p{i}", real=True) for i in range(len(self.parameters)))

    @cached_property
    def symbols(self) -> dict[str, Expr]:
        return dict(zip(self.variables + self.parameters, self.x + self.p, strict=True))

    @cached_property
    def field(self) -> tuple[Expr, ...]:
        return tuple(to_sympy(equation, self.symbols) for equation in self.equations)

    @cached_property
    def _field(self) -> Callable[..., Any]:
        return compiled([self.x, self.p], self.field)

    @cached_property
    def _jacobian(self) -> Callable[..., Any]:
        return compiled([self.x, self.p], [f.diff(x) for f in self.field for x in self.x])

    def velocity(self, x: Array, p: Sequence[float]) -> Array:
        """NaN where the model is undefined."""
        return evaluate(self._field, self.size, x.tolist(), p)

    def jacobian(self, x: Array, p: Sequence[float]) -> Array:
        return evaluate(self._jacobian, self.size**2, x.tolist(), p).reshape(self.size, self.size)

    @cached_property
    def _bounds(self) -> Callable[..., Any]:
        return compiled([self.x, self.p], [to_sympy(bound, self.symbols) for bound in self.bounds])

    def admits(self, x: Sequence[float], p: Sequence[float]) -> bool:
        """Whether a state meets the model's assumptions, or is within rounding of doing so."""
        if not self.bounds:
            return True
        return bool(np.all(evaluate(self._bounds, len(self.bounds), list(x), p) >= -1e-9 * max(map(abs, x))))

    def invariant_face(self, present: Sequence[int], p: Sequence[float]) -> Face:
        """The smallest invariant face on which the variables `present` are free."""
        face = sorted(present) if self.orthant else list(range(self.size))
        while len(face) < self.size:
            generic = np.zeros(self.size)
            generic[face] = np.sqrt(np.array(face) + 2.0) / np.pi
            speeds = self.velocity(generic, p)
            if not (moving := [i for i in range(self.size) if i not in face and abs(speeds[i]) > 0]):
                break
            face = sorted(face + moving)
        return tuple(face)


def compiled(arguments: Sequence[Any], expressions: Sequence[Expr]) -> Callable[..., Any]:
    function: Callable[..., Any] = sympy.lambdify(arguments, list(expressions), "math", cse=True, docstring_limit=0)
    return function


def evaluate(function: Callable[..., Any], size: int, *arguments: Any) -> Array:
    try:
        return np.array(function(*arguments), dtype=float)
    except UNDEFINED:
        return np.full(size, np.nan)


def system_of(paper: Paper) -> System:
    """The same object for the same model, so that it is compiled once in a process."""
    model = paper.model
    equations = tuple(paper.expand(formula.tree) for formula in model.equations.values())
    return _shared(
        System(model.variables, tuple(model.parameters), equations, model.domain == "orthant", _bounds(paper))
    )


def _bounds(paper: Paper) -> tuple[t.Term, ...]:
    model, found = paper.model, []
    for part in t.conjuncts(paper.expand(t.every(condition.tree for condition in model.assume))):
        names = set(t.names(part))
        on_state = names & set(model.variables) and names <= {*model.variables, *model.parameters}
        if on_state and isinstance(part, t.Compare) and part.operator not in ("=", "!="):
            found.append(part.left - part.right if ">" in part.operator else part.right - part.left)
    return tuple(found)


@lru_cache(maxsize=16)
def _shared(system: System) -> System:
    return system
