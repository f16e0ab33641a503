"""The values of a parameter that a printed range speaks of, once its digits and the model's bounds are allowed for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import sympy

from verifier.formula import terms as t
from verifier.formula.symbolic import symbol, to_sympy
from verifier.numerics.continuation import Axis
from verifier.numerics.diagram import short
from verifier.numerics.instance import Instance
from verifier.numerics.printed import Range
from verifier.paper import Paper

Interval = tuple[float, float]

# How far an open end reaches, as a factor: branches are followed further than the claim is judged.
FOLLOWED, JUDGED, SIMULATED = 1000, 100, 10
_SHARES = (0.5, 0.27, 0.73, 0.03, 0.97)


@dataclass(frozen=True)
class Span:
    axis: Axis  # all that is followed
    allowed: Interval  # by the parameter's sign and the assumptions
    printed: Interval  # within `allowed`; an open end is infinite
    core: Interval  # where the claim must hold
    throughout: bool  # False if the ends' tolerances overlap: then to hold anywhere in `core` is enough
    centre: float  # the parameter's usual size

    @property
    def is_bounded(self) -> bool:
        return all(map(math.isfinite, self.printed))

    def judged(self, interval: Interval) -> Interval:
        sizes = [self.centre, *(abs(end) for end in self.printed if end and math.isfinite(end))]
        low = min(sizes) / JUDGED if self.allowed[0] >= 0 else -max(sizes) * JUDGED
        low, high = max(interval[0], low, self.axis.low), min(interval[1], max(sizes) * JUDGED, self.axis.high)
        return min(low, high), high

    def simulated(self, interval: Interval) -> Interval:
        low, high = interval
        reach = SIMULATED * max([abs(end) for end in interval if math.isfinite(end) and end] or [self.centre])
        return max(low, -reach), min(high, reach)

    def samples(self, interval: Interval, shares: Sequence[float] = _SHARES) -> list[Fraction]:
        """Short numbers at these shares of an interval, by order of magnitude if it is open above."""
        low, high = self.simulated(interval)
        if low == high:
            return [short(low, high)]
        if interval[1] == math.inf and low >= 0:
            low = low or high / SIMULATED**2
            return [short(*(low * (high / low) ** (s + d) for d in (-0.02, 0.02))) for s in shares]
        return [short(*(low + (high - low) * (s + d) for d in (-0.02, 0.02))) for s in shares]


def span_of(paper: Paper, instance: Instance, printed: Range, given: Sequence[t.Relation] = ()) -> Span | None:
    """None if the parameter's sign and the assumptions leave nothing of the range."""
    name, ends = printed.parameter, [float(end.value) for end in (printed.low, printed.high) if end]
    centre = abs(float(instance.parameters[name])) or max(map(abs, ends), default=0) or 1.0
    low = float(printed.low.value) if printed.low else -math.inf
    high = float(printed.high.value) if printed.high else math.inf
    pieces = [piece for piece in _allowed(paper, instance, name, given) if piece[0] < high and low < piece[1]]
    if not pieces:
        return None
    allowed = min(pieces, key=lambda piece: max(0, piece[0] - centre, centre - piece[1]))
    sizes = [abs(end) for end in [*ends, *allowed] if end and math.isfinite(end)]
    factor = float(FOLLOWED)
    while any(not centre / factor * SIMULATED <= size <= centre * factor / SIMULATED for size in sizes):
        factor *= 10
    floor = centre / factor if allowed[0] >= 0 else -centre * factor
    # An assumed bound is approached but not reached, since the model is often degenerate there.
    bottom, top = (end + side * 1e-6 * (abs(end) or centre / factor) if math.isfinite(end) else end
                   for end, side in zip(allowed, (1, -1), strict=True))  # fmt: skip
    axis = Axis(name, max(floor, bottom), min(centre * factor, top), 0 if allowed[0] >= 0 else centre / 10)
    whole = max(low, allowed[0]), min(high, allowed[1])
    units = [end.unit if end else 0 for end in (printed.low, printed.high)]
    inner = [float(end.value + side * end.unit) if end else side * -math.inf
             for end, side in ((printed.low, 1), (printed.high, -1))]  # fmt: skip
    core = max(inner[0], allowed[0]), min(inner[1], allowed[1])
    if core[0] < core[1]:
        return Span(axis, allowed, whole, core, True, centre)
    lowest, highest = max(core[1], low - float(units[0]), allowed[0]), min(core[0], high + float(units[1]), allowed[1])
    return Span(axis, allowed, whole, (lowest, highest), False, centre)


def _allowed(paper: Paper, instance: Instance, name: str, given: Sequence[t.Relation]) -> list[Interval]:
    """The intervals on which the parameter has its sign and obeys the relations that are rational in it."""
    others = {n: sympy.Rational(v.numerator, v.denominator) for n, v in instance.parameters.items() if n != name}
    relations = [paper.expand(r) for r in [*(condition.tree for condition in paper.model.assume), *given]]
    parts = [part for relation in relations for part in t.conjuncts(relation) if is_numerical(paper, part)]
    parts = [part for part in parts if name in t.names(part)]
    free = symbol(name)
    cuts = {-math.inf if paper.model.parameters[name] == "real" else 0.0, math.inf}
    for compare in (node for node in t.walk(*parts) if isinstance(node, t.Compare)):
        for side in sympy.fraction(sympy.together(to_sympy(compare.left - compare.right, others))):
            if side.has(free) and side.is_polynomial(free):
                roots = map(complex, sympy.Poly(side, free).sqf_part().nroots())
                cuts |= {z.real for z in roots if not z.imag and z.real > min(cuts)}
    found: list[Interval] = []
    for low, high in pairwise(sorted(cuts)):
        inside = short(max(low, min(high, 0) - 2), min(high, max(low, 0) + 2))
        if all(holds_at(part, {**instance.parameters, name: inside}) is not False for part in parts):
            found.append((found.pop()[0] if found and found[-1][1] == low else low, high))
    return found


def is_numerical(paper: Paper, relation: t.Relation) -> bool:
    """Whether a value for each parameter decides it."""
    plain = not any(isinstance(node, t.Stable) for node in t.walk(relation))
    return plain and set(t.names(relation)) <= set(paper.model.parameters)


def holds_at(relation: t.Relation, parameters: dict[str, Fraction]) -> bool | None:
    """None where it is undefined."""
    try:
        return bool(to_sympy(relation, {n: sympy.Rational(v.numerator, v.denominator) for n, v in parameters.items()}))
    except (TypeError, ValueError):
        return None
