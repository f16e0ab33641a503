"""Equilibrium equations in triangular form: a polynomial in one unknown, and the others rational in it.

The elimination assumes generic parameters and is not trusted. Whoever relies on a form proves first
that its solutions are equilibria, or that every equilibrium is one of its solutions.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice

import numpy as np

from verifier.algebra import exact, floats
from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.floats import Array, Program
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.matrices import Vector, horner
from verifier.algebra.polynomials import Poly, TooLarge, coefficients, evident, substituted, times, used
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.kernel.recheck import Evaluator
from verifier.prover.proving import holds_at
from verifier.theory.equilibria.faces import Face, parameter_signs

_LARGEST = 3000
_MOST_BRANCHES = 8


@dataclass(frozen=True)
class Form:
    """`lead` is a root of `polynomial` (leading coefficient first). Each step then gives one more unknown."""

    lead: str
    polynomial: Vector
    steps: tuple[tuple[str, t.Term, t.Term], ...]  # an unknown, its numerator and its denominator

    @property
    def degree(self) -> int:
        return len(self.polynomial) - 1

    @property
    def holds(self) -> t.Relation:
        steps = ((t.Name(name) * below).equals(above) & below.differs(0) for name, above, below in self.steps)
        return t.every([horner(self.polynomial, t.Name(self.lead)).equals(0), *steps])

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
        rows = []
        for root in floats.roots(self._programs[0](parameters), count).T:
            coordinates = self._programs[1]({**parameters, self.lead: root})
            least = np.min([np.broadcast_to(c, count) for c in coordinates], axis=0)
            rows.append(np.where(np.isfinite(least), np.tanh(np.nan_to_num(least)), -1.0))
        return np.array(rows)

    def solutions(self, parameters: Point) -> Iterator[Point]:
        """The real solutions at rational parameters, exactly."""
        with suppress(exact.Undefined, exact.Inconclusive):
            parts = [Evaluator(parameters).value(c) for c in reversed(self.polynomial)]
            rational = all(isinstance(part, Fraction) for part in parts) and any(parts)
            for root in exact.real_roots(self.lead, parts) if rational else ():
                with suppress(exact.Undefined, exact.Inconclusive):
                    evaluator = Evaluator({**parameters, self.lead: root})
                    yield {self.lead: root} | {name: evaluator.value(value) for name, value in self.values.items()}


def reductions(face: Face, values: Mapping[str, t.Term] | None = None) -> list[list[Form]]:
    """For each unknown that can lead, the forms that together should hold every equilibrium; low degrees first."""
    rates = [t.substitute(lower(rate), values or {}) for rate in face.equations]
    signs = parameter_signs(face.system, Context(())) | dict.fromkeys(face.unknowns, face.sign)
    field, found = Field(signs, is_transcendental(*rates)), []
    for lead in face.unknowns:
        with suppress(TooLarge, NowhereDefined):
            polys = [field(rate).top for rate in rates]
            others = [field.index[name] for name in face.unknowns if name != lead]
            if not field.frozen() & {field.index[name] for name in face.unknowns}:
                forms = list(islice(_Elimination(field, lead).run(polys, others, (), ()), _MOST_BRANCHES + 1))
                found += [forms] if len(forms) <= _MOST_BRANCHES else []
    return sorted(found, key=lambda forms: sum(form.degree for form in forms))


def fixed_values(context: Context) -> dict[str, t.Term]:
    """The names that the hypotheses set to a number."""
    equations = [p for p in t.conjuncts(context.relation("stated")) if isinstance(p, t.Compare) and p.operator == "="]
    return {p.left.name: p.right for p in equations if isinstance(p.left, t.Name) and t.constant(p.right) is not None}


def equilibria_at(face: Face, parameters: Point) -> list[Point]:
    """Distinct equilibria at rational parameters, each confirmed exactly. Some may be missing."""
    admissible = t.every([face.exists, *(t.Name(u) > 0 for u in face.unknowns if face.sign == "positive")])
    if not face.unknowns:
        return [{}] if holds_at(admissible, parameters) else []
    found: dict[tuple[float, ...], Point] = {}
    for forms in reductions(face, {name: t.term(value) for name, value in parameters.items()})[:1]:
        for solution in (solution for form in forms for solution in form.solutions({})):
            if holds_at(admissible, {**parameters, **solution}):
                found[tuple(float(f"{exact.approximate(solution[u]):.10g}") for u in face.unknowns)] = solution
    return list(found.values())


class _Elimination:
    def __init__(self, field: Field, lead: str) -> None:
        self.field, self.lead = field, field.index[lead]

    def run(
        self, polys: Sequence[Poly], left: list[int], steps: tuple[tuple[int, Ratio], ...], nonzero: tuple[Poly, ...]
    ) -> Iterator[Form]:
        """Raises `TooLarge` if the equations cannot be brought to the form."""
        options = [self._candidates(poly, left, nonzero) for poly in polys if not poly.is_zero()]
        if not all(options):
            return
        if any(len(each) > 1 for each in options) and left:
            options.sort(key=len)
            rest = [_product(each) for each in options[:-1]]
            for i, factor in enumerate(options[-1]):
                yield from self.run([*rest, factor], left, steps, (*nonzero, *options[-1][:i]))
            return
        polys = [_product(each) for each in options]
        if not left:
            yield from self._finished(polys, steps)
            return
        pivots = [(int(p.degrees()[i]), p, i) for p in polys for i in left if i in used(p)]
        if not pivots:
            raise TooLarge
        degree, pivot, index = min(pivots, key=lambda each: (each[0], self._risk(each[1], each[2], left), len(each[1])))
        *lower_parts, slope = coefficients(pivot, index)
        rest = [p for p in polys if p is not pivot]
        nonzero = (*nonzero, *factors(slope))
        if degree == 1:
            value = Ratio.of(-lower_parts[0], slope)
            moved = [substituted(p, index, value.top, value.bottom) for p in (*rest, *nonzero)]
            if not any(p.is_zero() for p in moved[len(rest) :]) and not (value.top.is_zero() and self._positive(index)):
                known = [f for p in moved[len(rest) :] for f in factors(p)]
                known += factors(value.top) if self._positive(index) else []
                remaining = [i for i in left if i != index]
                yield from self.run(moved[: len(rest)], remaining, ((index, value), *steps), tuple(known))
        elif any(index in used(p) for p in rest):
            yield from self.run([pivot, *(_remainder(p, pivot, index) for p in rest)], left, steps, nonzero)
        else:
            raise TooLarge

    def _positive(self, index: int) -> bool:
        return 0 not in self.field.kinds[index]

    def _risk(self, poly: Poly, index: int, left: list[int]) -> tuple[bool, int]:
        slope = coefficients(poly, index)[-1]
        return 0 in evident(slope, self.field.kinds), len(set(used(poly)) & set(left))

    def _candidates(self, poly: Poly, left: list[int], nonzero: tuple[Poly, ...]) -> list[Poly]:
        if len(poly) > _LARGEST:
            raise TooLarge
        unknown = (f for f in factors(poly) if set(used(f)) & {self.lead, *left})
        return [f for f in unknown if f not in nonzero and 0 in evident(f, self.field.kinds)]

    def _finished(self, polys: Sequence[Poly], steps: tuple[tuple[int, Ratio], ...]) -> Iterator[Form]:
        if not polys:
            raise TooLarge
        common, field = polys[0], self.field
        for poly in polys[1:]:
            common = common.gcd(poly)

        def written(poly: Poly) -> t.Term:
            return t.ZERO if poly.is_zero() else field.factored(field.whole(poly))

        solved = tuple((field.names[i], written(value.top), written(value.bottom)) for i, value in steps)
        for factor in factors(common):
            if self.lead in used(factor):
                yield Form(field.names[self.lead], tuple(map(written, coefficients(factor, self.lead)))[::-1], solved)


def _product(polys: Sequence[Poly]) -> Poly:
    return polys[0] if len(polys) == 1 else times(polys[0], _product(polys[1:]))


def _remainder(poly: Poly, divisor: Poly, index: int) -> Poly:
    """The pseudo-remainder in one variable."""
    variable, lead = poly.context().gen(index), coefficients(divisor, index)[-1]
    while not poly.is_zero() and (gap := int(poly.degrees()[index] - divisor.degrees()[index])) >= 0:
        poly = times(poly, lead) - times(coefficients(poly, index)[-1] * variable**gap, divisor)
    return poly
