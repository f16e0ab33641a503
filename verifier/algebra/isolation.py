"""Encloses the real solutions of a small system with exp, log or any power, at given numbers.

Unknowns in which an equation is linear are eliminated. The space of the others is cut into boxes, until interval
arithmetic shows that a box holds no solution, or it lies within one that Krawczyk's test shows to hold a single one.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

import flint
from flint import arb

from verifier.algebra.balls import Balls
from verifier.algebra.exact import PRECISION, Real, ball
from verifier.algebra.factoring import factors, product_of
from verifier.algebra.field import Field, vanishes
from verifier.algebra.intervals import HALF_LINE, LINE, Interval, NoValue, Ranges
from verifier.algebra.krawczyk import SquareSystem
from verifier.algebra.lowering import POSITIVE, domain, is_transcendental, lower, whole
from verifier.algebra.polynomials import Poly, TooLarge, coefficients, evident, substituted
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.shapes import SignRules
from verifier.formula import terms as t
from verifier.formula.signs import Sign

Box: TypeAlias = tuple[Interval, ...]

_BOXES = (250, 1000, 2000)  # for one, two and more unknowns. One takes a few dozen, and two take a few hundred.
_LONGEST_EQUATION = 200  # terms, beyond which an elimination costs more in width than it saves in dimension
_FARTHEST = 1e60  # no box is cut beyond this, or nearer to zero than its inverse
_NARROWEST = 1e-11  # a box this narrow that is still open holds a multiple solution, as far as floats can tell
_HIGHEST_ORDER = 3  # of the derivatives that bound a function on a half-line: enough for x³ against exp(x)


@dataclass(frozen=True)
class Isolation:
    """Each of `solutions` holds exactly one solution, which is simple. If `complete`, there is no other."""

    solutions: tuple[dict[str, arb], ...]
    complete: bool


def isolate(
    equations: Sequence[t.Term], unknowns: Mapping[str, Sign], values: Mapping[str, Real], boxes: int | None = None
) -> Isolation:
    """The points with these signs at which all `equations` are zero, while the other names have their `values`.

    Equations that vanish identically are ignored. Unless as many remain as there are unknowns, nothing is found.
    A coordinate that is zero is exactly zero.
    """
    values = {name: value for name, value in values.items() if name not in unknowns}
    rational = {name: t.term(value) for name, value in values.items() if isinstance(value, Fraction)}
    with flint.ctx.workprec(PRECISION):
        others = {name: ball(value) for name, value in values.items() if name not in rational}
    terms = [t.substitute(lower(equation), rational) for equation in equations]
    signs: dict[str, Sign] = {name: "positive" if value > 0 else "real" for name, value in others.items()}
    signs |= unknowns
    kept = [term for term in terms if not vanishes(term, signs)]
    if len(kept) != len(unknowns) or not unknowns:
        return Isolation((), False)
    whole_system = SquareSystem(kept, list(unknowns), others)
    reduction = _reduced(kept, list(unknowns), signs)
    search = _Subdivision(reduction, kept, signs, others)
    complete = search.run(boxes or _BOXES[min(len(reduction.unknowns), len(_BOXES)) - 1])
    solutions: list[dict[str, arb]] = []
    for guess in search.found:
        if any(signs[name] != "real" and guess[name] < 0 for name in unknowns):
            continue
        box = whole_system.solution_near([guess[name] for name in unknowns])
        solution = None if box is None else _with_exact_zeros(whole_system, box, signs)
        if solution is None or any(_overlap(list(solution.values()), list(other.values())) for other in solutions):
            complete = False
        elif all(_has_sign(solution[name], sign) for name, sign in unknowns.items()):
            if all(Balls(others | solution)(term).is_finite() for term in terms):
                solutions.append(solution)
            else:
                complete = False
    solutions.sort(key=lambda solution: [float(x) for x in solution.values()])
    return Isolation(tuple(solutions), complete)


def _has_sign(value: arb, sign: Sign) -> bool:
    return sign == "real" or value > 0 or (sign == "nonnegative" and value.is_zero())


def _with_exact_zeros(system: SquareSystem, box: Sequence[arb], signs: Mapping[str, Sign]) -> dict[str, arb] | None:
    """Coordinates that may be zero are so, if the same box holds a solution of the equations that this leaves."""
    solution = dict(zip(system.unknowns, box, strict=True))
    zeros = {name: t.ZERO for name, x in solution.items() if x.contains(0)}
    if not zeros:
        return solution
    rest = [name for name in solution if name not in zeros]
    equations = [t.substitute(equation, zeros) for equation in system.equations]
    equations = [equation for equation in equations if not vanishes(equation, signs)]
    if len(equations) == len(rest):
        with flint.ctx.workprec(PRECISION):
            if not rest or SquareSystem(equations, rest, system.values).isolates([solution[name] for name in rest]):
                return solution | {name: arb(0) for name in zeros}
    return solution if all(signs[name] == "real" for name in zeros) else None


@dataclass(frozen=True)
class _Reduction:
    """Equations in fewer unknowns that every solution meets, and how each other unknown then follows, in order."""

    equations: Sequence[t.Term]
    unknowns: Sequence[str]
    solved: Sequence[tuple[str, t.Term]] = ()


def _reduced(equations: Sequence[t.Term], unknowns: Sequence[str], signs: Mapping[str, Sign]) -> _Reduction:
    rules = SignRules(signs)
    for node in t.walk(*equations):
        if isinstance(node, t.Power) and whole(node.exponent) is None and rules.signs(node.base) != POSITIVE:
            return _Reduction(equations, unknowns)  # a field would take the power for positive, and miss a zero base
    field = Field(signs, is_transcendental(*equations))
    try:
        polys = [_essential(field, field(equation).top) for equation in equations]
        left, solved = list(unknowns), []
        while len(left) > 1 and (pivot := _pivot(field, polys, left)):
            position, name = pivot
            constant, slope = coefficients(polys.pop(position), field.index[name])
            polys = [_essential(field, substituted(poly, field.index[name], -constant, slope)) for poly in polys]
            left.remove(name)
            solved.append((name, field.computable(Ratio.of(-constant, slope))))
    except (TooLarge, NowhereDefined):
        return _Reduction(equations, unknowns)
    return _Reduction([field.nested(poly) for poly in polys], left, solved[::-1])


def _essential(field: Field, poly: Poly) -> Poly:
    """The product of the distinct factors that can vanish."""
    if poly.is_zero():
        return poly
    return product_of(field.ring, [factor for factor in factors(poly) if _may_vanish(field, factor)])


def _may_vanish(field: Field, poly: Poly) -> bool:
    """The exponential of a positive number is written as one plus a positive number."""
    one = field.ring.constant(1)
    for index, kernel in enumerate(field.kernels, len(field.names)):
        signs = {evident(part, field.kinds) for part in (kernel.argument.top, kernel.argument.bottom)}
        if kernel.function == "exp" and signs == {POSITIVE}:
            poly = substituted(poly, index, one + field.ring.gen(index), one)
    return 0 in evident(poly, field.kinds)


def _pivot(field: Field, polys: Sequence[Poly], unknowns: Sequence[str]) -> tuple[int, str] | None:
    """The shortest equation that is linear in an unknown, with a coefficient that is never zero."""
    if any(len(poly) > _LONGEST_EQUATION for poly in polys):
        return None
    frozen = field.frozen()
    for position in sorted(range(len(polys)), key=lambda position: len(polys[position])):
        for name in unknowns:
            parts = coefficients(polys[position], field.index[name])
            if field.index[name] not in frozen and len(parts) == 2 and not _may_vanish(field, parts[1]):
                return position, name
    return None


class _Subdivision:
    """Branch and prune. `found` holds the solutions of the reduced system, with the eliminated unknowns."""

    def __init__(
        self, reduction: _Reduction, original: Sequence[t.Term], signs: Mapping[str, Sign], values: Mapping[str, arb]
    ) -> None:
        self.reduction, self.original = reduction, original
        self.system = SquareSystem(reduction.equations, reduction.unknowns, values)
        self.signs = signs
        self.limits = {name: LINE if sign == "real" else HALF_LINE for name, sign in signs.items()}
        self.fixed = {name: Interval.around(value) for name, value in values.items()}
        self.found: list[dict[str, arb]] = []
        self._isolating: list[list[arb]] = []  # for each of `found`, a wide box that holds no other

    def run(self, budget: int) -> bool:
        """Whether every box was settled."""
        pending = deque([tuple(self.limits[name] for name in self.reduction.unknowns)])
        complete = True
        while pending and budget > 0:
            budget -= 1
            box = pending.popleft()
            if self._is_known(box) or self._is_empty(box):
                continue
            self._look_in(box)
            halves = _halves(box)
            pending += halves
            complete = complete and bool(halves)
        return complete and not pending

    def _is_known(self, box: Box) -> bool:
        for known in self._isolating:
            if all(x.lower() < side.low and x.upper() > side.high for x, side in zip(known, box, strict=True)):
                return True
        return False

    def _is_empty(self, box: Box) -> bool:
        sides = self.fixed | dict(zip(self.reduction.unknowns, box, strict=True))
        ranges = Ranges(sides)
        try:
            if self._vanishes_only_at_zero(box, ranges):
                return True
            for equation in self.reduction.equations:
                if not self._range(equation, sides, ranges, self._order(box)).holds(0):
                    return True
            for name, value in self.reduction.solved:
                sides[name] = ranges(value).meet(self.limits[name])
            return not all(ranges(equation).holds(0) for equation in self.original)
        except NoValue:
            return True

    def _vanishes_only_at_zero(self, box: Box, ranges: Ranges) -> bool:
        """Rolle's theorem: f has no zero in (0, b] if f, ..., f⁽ᵏ⁻¹⁾ vanish at 0 and f⁽ᵏ⁾ has none in [0, b]."""
        name, function = self.reduction.unknowns[0], self.reduction.equations[0]
        if len(box) > 1 or box[0].low != 0 or self.signs[name] != "positive":
            return False
        for _ in range(_HIGHEST_ORDER):
            if not _is_smooth(function, ranges) or not vanishes(t.substitute(function, {name: t.ZERO}), self.signs):
                return False
            function = lower(function.diff(name))
            if _is_smooth(function, ranges) and not ranges(function).holds(0):
                return True
        return False

    @staticmethod
    def _order(box: Box) -> int:
        return _HIGHEST_ORDER if len(box) == 1 and not box[0].is_bounded else 1

    def _range(self, term: t.Term, sides: Mapping[str, Interval], ranges: Ranges, order: int) -> Interval:
        """The plain range, narrowed by the mean value theorem if the term is smooth throughout the box."""
        plain = ranges(term)
        if not order or not plain.holds(0) or not _is_smooth(term, ranges):
            return plain
        centre = {name: _inner_point(sides[name]) for name in self.reduction.unknowns}
        estimate = Ranges(self.fixed | {name: Interval(x, x) for name, x in centre.items()})(term)
        for name, x in centre.items():
            slope = lower(term.diff(name))
            if not _is_smooth(slope, ranges):
                return plain
            offset = sides[name].plus(Interval(-x, -x))
            estimate = estimate.plus(self._range(slope, sides, ranges, order - 1).times(offset))
        return plain.meet(estimate)

    def _look_in(self, box: Box) -> None:
        """Record the solution to which Newton's iteration leads from the middle, if it is new."""
        middle = [arb(_inner_point(side)) for side in box]
        if not all(side.is_bounded for side in box) or self._is_near_known(box):
            return
        rough = self.system.newton(middle, arb(1e-8), steps=8)
        if rough is None or self._is_known(tuple(map(Interval.around, rough))):
            return
        solution = self.system.solution_near(rough)
        if solution is None or any(_overlap(solution, known) for known in self._isolating):
            return
        self._isolating.append(self._widened(solution))
        values = dict(self.system.values) | dict(zip(self.reduction.unknowns, solution, strict=True))
        with flint.ctx.workprec(PRECISION):
            for name, value in self.reduction.solved:
                values[name] = Balls(values)(value)
        self.found.append(values)

    def _is_near_known(self, box: Box) -> bool:
        hull = [arb(side.low).union(arb(side.high)) for side in box]
        return any(_overlap(hull, known) for known in self._isolating)

    def _widened(self, solution: Sequence[arb]) -> list[arb]:
        """A box around a solution, as wide as Krawczyk's test allows."""
        scales = [1.0 if x.contains(0) else abs(float(x)) for x in solution]
        share = 0.25
        while share > _NARROWEST:
            box = [arb(float(x), share * scale) for x, scale in zip(solution, scales, strict=True)]
            if self.system.isolates(box):
                return box
            share /= 4
        return list(solution)


def _overlap(first: Sequence[arb], second: Sequence[arb]) -> bool:
    return all(a.overlaps(b) for a, b in zip(first, second, strict=True))


def _is_smooth(term: t.Term, ranges: Ranges) -> bool:
    """Whether the box keeps clear of the edge of the term's domain."""
    for condition in domain(term):
        found = ranges(condition.left)
        if not (found.low > 0 or (condition.operator == "!=" and found.high < 0)):
            return False
    return True


def _inner_point(side: Interval) -> float:
    if side.is_bounded:
        return (side.low + side.high) / 2
    return next((end for end in side if math.isfinite(end)), 0.0)


def _halves(box: Box) -> list[Box]:
    """The box cut across its widest side, or nothing if no side can be cut."""
    cuts = {position: cut for position, side in enumerate(box) if (cut := _cut(side)) is not None}
    if not cuts:
        return []
    position = max(cuts, key=lambda position: _width(box[position]))
    low, high = box[position]
    parts = Interval(low, cuts[position]), Interval(cuts[position], high)
    return [(*box[:position], part, *box[position + 1 :]) for part in parts]


def _width(side: Interval) -> float:
    """On a logarithmic scale. A side that reaches zero or infinity counts for less, the farther out it begins."""
    if side.low < 0 < side.high:
        return math.inf
    low, high = side.size()
    if low > 0 and math.isfinite(high):
        return math.log(high / low)
    if low == 0 and math.isinf(high):
        return math.inf
    return 8 / (1 + abs(math.log(low or high)))


def _cut(side: Interval) -> float | None:
    """At zero, then at one, then outwards by squaring, and in between at the geometric mean."""
    if side.low < 0 < side.high:
        return 0.0
    if side.high <= 0:
        cut = _cut(side.negated())
        return None if cut is None else -cut
    if side == HALF_LINE:
        return 1.0
    if side.low == 0:
        return side.high**2 / 4 if side.high > 1 / _FARTHEST else None
    if math.isinf(side.high):
        return 4 * side.low**2 if side.low < _FARTHEST else None
    return math.sqrt(side.low * side.high) if _width(side) > _NARROWEST else None
