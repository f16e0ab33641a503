"""Equilibrium equations in triangular form: an equation in one unknown, and the others rational in it.

The elimination assumes generic parameters and is not trusted. Whoever relies on a form proves first
that its solutions are equilibria, or that every equilibrium is one of its solutions.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

import numpy as np

from verifier.algebra import floats
from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.floats import Array, Program
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.matrices import Vector, horner
from verifier.algebra.polynomials import (
    Poly,
    TooLarge,
    coefficients,
    evident,
    pseudo_remainder,
    substituted,
    times,
    used,
)
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.shapes import SignRules
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.theory.equilibria.faces import Face, parameter_signs

_LARGEST = 3000  # terms of an equation, beyond which factoring it takes seconds
_MOST_BRANCHES = 8  # every one of them needs its own proofs


@dataclass(frozen=True)
class Form:
    """`lead` is a root of `polynomial` (leading coefficient first). Each step then gives one more unknown.

    If `lead` is inside exp, log or a power, `polynomial` is just one term, which mentions it.
    """

    lead: str
    polynomial: Vector
    steps: tuple[tuple[str, t.Term, t.Term], ...]  # an unknown, its numerator and its denominator

    @property
    def degree(self) -> int:
        return len(self.polynomial) - 1

    @property
    def function(self) -> t.Term:
        """What vanishes, as a function of `lead`."""
        return horner(self.polynomial, t.Name(self.lead))

    @property
    def holds(self) -> t.Relation:
        steps = ((t.Name(name) * below).equals(above) & below.differs(0) for name, above, below in self.steps)
        return t.every([self.function.equals(0), *steps])

    @cached_property
    def values(self) -> dict[str, t.Term]:
        """The other unknowns in terms of `lead`."""
        found: dict[str, t.Term] = {}
        for name, above, below in self.steps:
            found[name] = t.substitute(above / below, found)
        return found

    @cached_property
    def _programs(self) -> tuple[Program, Program]:
        return Program(self.polynomial[::-1]), Program([t.Name(self.lead), *self.values.values()])

    def positivity(self, parameters: Mapping[str, Array]) -> Array:
        """For arrays of parameters, a row per root: a number up to 1, positive if the root is admissible."""
        count = max(map(np.size, parameters.values()), default=1)
        polynomial, coordinates = self._programs
        rows = []
        for root in floats.roots(polynomial(parameters), count).T:
            values = coordinates({**parameters, self.lead: root})
            least = np.min([np.broadcast_to(value, count) for value in values], axis=0)
            rows.append(np.where(np.isfinite(least), np.tanh(np.nan_to_num(least)), -1.0))
        return np.array(rows)


def reductions(face: Face, values: Mapping[str, t.Term] | None = None) -> list[list[Form]]:
    """For each unknown that can lead, the forms that together should hold every equilibrium; low degrees first.

    There are none if an unknown is inside exp, log or a power.
    """
    return [forms for forms in all_reductions(face, values) if all(form.degree for form in forms)]


def all_reductions(face: Face, values: Mapping[str, t.Term] | None = None) -> list[list[Form]]:
    """As `reductions`, but the leading unknown may be inside exp, log or a power."""
    found: list[list[Form]] = []
    for brackets in (False, True):  # multiplied out they may cancel, but in a large model they swamp the equations
        for lead in () if found else face.unknowns:
            with suppress(TooLarge, NowhereDefined):
                elimination = Elimination(face, lead, values or {}, brackets=brackets)
                forms = list(islice(elimination.forms(), _MOST_BRANCHES + 1))
                if len(forms) <= _MOST_BRANCHES:
                    found.append(forms)
    return sorted(found, key=lambda forms: sum(form.degree for form in forms))


@dataclass(frozen=True)
class _Branch:
    """Some of the solutions: those where `equations` vanish and no polynomial in `nonzero` does."""

    equations: Sequence[Poly]
    left: Sequence[int]  # the unknowns still to be eliminated
    steps: tuple[tuple[int, Ratio], ...] = ()
    nonzero: tuple[Poly, ...] = ()


class Elimination:
    """Eliminates every unknown but `lead` and those `kept`, splitting an equation that factors.

    With `brackets`, each sum of parameters is kept whole. The methods raise `TooLarge` where they get no further.
    """

    def __init__(
        self, face: Face, lead: str, values: Mapping[str, t.Term], kept: Collection[str] = (), brackets: bool = False
    ) -> None:
        equations = [t.substitute(lower(equation), values) for equation in face.equations]
        signs = parameter_signs(face.system, Context(())) | face.signs
        sums = [node for node in t.walk(*equations) if isinstance(node, t.Sum) and not face.is_mentioned(node)]
        self._brackets = {f"_bracket{k}": each for k, each in enumerate(sums) if brackets}
        names = {each: t.Name(name) for name, each in self._brackets.items()}
        equations = [t.rewrite(equation, names.get) for equation in equations]
        signs |= {name: "positive" for name, each in self._brackets.items() if SignRules(signs).shows(each > 0)}
        signs |= {name: "real" for name in t.names(*equations) if name not in signs}
        self.field = field = Field(signs, is_transcendental(*equations))
        self.lead, self._kept = field.index[lead], kept
        polys = [field(equation).top for equation in equations]
        others = [field.index[name] for name in face.unknowns if name != lead and name not in kept]
        if field.frozen().intersection(others):
            raise TooLarge
        self._start = _Branch(polys, others)
        self._moving = {self.lead, *(field.index[name] for name in face.unknowns if name in kept)}
        for index, kernel in enumerate(field.kernels, len(field.names)):
            if self._moving.intersection([*used(kernel.argument.top), *used(kernel.argument.bottom)]):
                self._moving.add(index)

    def forms(self) -> Iterator[Form]:
        field = self.field
        for branch in self._eliminated(self._start):
            if not branch.equations:
                raise TooLarge
            common = branch.equations[0]
            for equation in branch.equations[1:]:
                common = common.gcd(equation)
            steps = tuple((field.names[i], self.written(v.top), self.written(v.bottom)) for i, v in branch.steps)
            for factor in factors(common):
                moving = self._moving.intersection(used(factor))
                if moving == {self.lead}:
                    polynomial = tuple(map(self.written, reversed(coefficients(factor, self.lead))))
                    yield Form(field.names[self.lead], polynomial, steps)
                elif moving:
                    yield Form(field.names[self.lead], (self.written(factor),), steps)

    def consequences(self) -> Iterator[Poly]:
        """Irreducible polynomials in `lead` and the unknowns kept, each of which vanishes on some branch."""
        for branch in islice(self._eliminated(self._start), _MOST_BRANCHES):
            for equation in branch.equations:
                yield from (factor for factor in factors(equation) if self.lead in used(factor))

    def written(self, poly: Poly) -> t.Term:
        if poly.is_zero():
            return t.ZERO
        return t.substitute(self.field.factored(self.field.whole(poly)), self._brackets)

    def _eliminated(self, branch: _Branch) -> Iterator[_Branch]:
        options = [self._vanishing_factors(each, branch) for each in branch.equations if not each.is_zero()]
        if not all(options):
            return
        if branch.left and any(len(each) > 1 for each in options):
            *rest, most = sorted(options, key=len)
            for i, factor in enumerate(most):
                equations = [*map(_product, rest), factor]
                yield from self._eliminated(replace(branch, equations=equations, nonzero=(*branch.nonzero, *most[:i])))
            return
        branch = replace(branch, equations=[_product(each) for each in options])
        if not branch.left:
            yield branch
        elif smaller := self._step(branch):
            yield from self._eliminated(smaller)

    def _step(self, branch: _Branch) -> _Branch | None:
        """The branch with one unknown fewer, or of a lower degree in one. None if it is empty."""
        pivots = [(poly, i) for poly in branch.equations for i in branch.left if i in used(poly)]
        if not pivots:
            return self._without(branch, branch.left[0], branch.equations)
        pivot, index = min(pivots, key=lambda each: self._cost(each[0], each[1], branch.left))
        *lower_parts, slope = coefficients(pivot, index)
        rest = [poly for poly in branch.equations if poly is not pivot]
        branch = replace(branch, nonzero=(*branch.nonzero, *factors(slope)))
        if len(lower_parts) == 1:
            return self._solved(replace(branch, equations=rest), index, Ratio.of(-lower_parts[0], slope))
        if any(index in used(poly) for poly in rest):
            return replace(branch, equations=[pivot, *(pseudo_remainder(poly, pivot, index) for poly in rest)])
        return self._without(branch, index, rest)

    def _without(self, branch: _Branch, index: int, equations: Sequence[Poly]) -> _Branch:
        """An unknown that is not rational in the others leaves no form, though the other equations still hold."""
        if not self._kept:
            raise TooLarge
        return replace(branch, equations=equations, left=[i for i in branch.left if i != index])

    def _solved(self, branch: _Branch, index: int, value: Ratio) -> _Branch | None:
        nonzero = [substituted(poly, index, value.top, value.bottom) for poly in branch.nonzero]
        if 0 not in self.field.kinds[index]:
            nonzero.append(value.top)
        if any(poly.is_zero() for poly in nonzero):
            return None
        return _Branch(
            [substituted(poly, index, value.top, value.bottom) for poly in branch.equations],
            [i for i in branch.left if i != index],
            ((index, value), *branch.steps),
            tuple(factor for poly in nonzero for factor in factors(poly)),
        )

    def _cost(self, poly: Poly, index: int, left: Sequence[int]) -> tuple[int, bool, int, int]:
        """A low degree comes first, then a coefficient that cannot vanish, few unknowns, and few terms."""
        parts = coefficients(poly, index)
        return len(parts), 0 in evident(parts[-1], self.field.kinds), len(set(used(poly)) & set(left)), len(poly)

    def _vanishing_factors(self, poly: Poly, branch: _Branch) -> list[Poly]:
        if len(poly) > _LARGEST:
            raise TooLarge
        unknowns = self._moving.union(branch.left)
        found = [factor for factor in factors(poly) if unknowns.intersection(used(factor))]
        return [each for each in found if each not in branch.nonzero and 0 in evident(each, self.field.kinds)]


def _product(polys: Sequence[Poly]) -> Poly:
    return polys[0] if len(polys) == 1 else times(polys[0], _product(polys[1:]))
