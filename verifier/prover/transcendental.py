"""What is done beyond charts for equations with exp, log, or an exponent that is a name.

The values that the hypotheses fix are put in, which often leaves polynomials. Otherwise the equations are solved in
ball arithmetic, at the fixed values or at drawn ones.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice, permutations

from flint import arb

from verifier.algebra.exact import Enclosed, Inconclusive, Real, Undefined
from verifier.algebra.field import vanishes
from verifier.algebra.isolation import Isolation, isolate
from verifier.algebra.lowering import OF_SIGN, is_transcendental, lower
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.logic import defined, is_equation, without_not
from verifier.kernel.obligation import Context, Found, Point, Side
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.recheck import Evaluator

# Exponents that leave polynomials: Hill coefficients are small whole numbers, and allometric ones are below one.
_EXPONENTS = (Fraction(2), Fraction(1), Fraction(4), Fraction(1, 2), Fraction(8))
_VALUES = tuple(map(Fraction, ["1", "2", "3", "5", "10", "20", "1/2", "1/4", "1/10", "1/50"]))
_DRAWS = 24  # each takes a few hundredths of a second
_BOXES_IN_A_DRAW = 60  # enough to meet the solutions of moderate size, though not to exclude all others
_MOST_EQUATIONS = 8
METHOD = "ball arithmetic"


def fixed_values(relation: t.Relation) -> dict[str, Fraction]:
    """The names to which a lowered relation gives a number, directly or through other such names."""
    found: dict[str, Fraction] = {}
    sides = [pair for equation in _equations(relation) for pair in permutations((equation.left, equation.right))]
    pending = [(name.name, value) for name, value in sides if isinstance(name, t.Name)]
    for _ in pending:
        known = len(found)
        for name, value in pending:
            if name not in found and found.keys() >= set(t.names(value)):
                number = t.constant(with_values(value, found))
                if number is not None:
                    found[name] = number
        if len(found) == known:
            break
    return found


def with_values(tree: t.N, values: Mapping[str, Fraction]) -> t.N:
    return t.substitute(tree, {name: t.term(value) for name, value in values.items()})


def _equations(relation: t.Relation) -> list[t.Compare]:
    return [part for part in t.conjuncts(relation) if is_equation(part)]


def special_cases(context: Context, statement: t.Relation) -> Iterator[Context]:
    """The context with plain numbers for the names that are exponents in a lowered statement."""
    exponents = [node.exponent for node in t.walk(statement) if isinstance(node, t.Power)]
    names = t.names(*exponents)
    for value in _EXPONENTS if names else ():
        yield context.assuming(*(t.Name(name).equals(value) for name in names))


class Enclosures:
    """Solves the equations among the hypotheses and the target for as many names, the last declared ones."""

    def __init__(self, context: Context, target: t.Relation, side: Side | None) -> None:
        self.context, self.side = context, side
        self.signs = dict(context.signs)
        parts = t.conjuncts(without_not(target & context.relation("stated", "granted")))
        self.fixed = fixed_values(lower(t.every(parts)))
        self.equations: list[t.Term] = []
        self.others: list[t.Relation] = []
        for part in parts:
            if not is_equation(part):
                self.others.append(part)
                continue
            equation = with_values(lower(part.left - part.right), self.fixed)
            if not t.names(equation):
                self.others.append(part)
            elif vanishes(equation, self.signs):
                self.others.append(defined(part))
            elif equation not in self.equations:
                self.equations.append(equation)
        self.unknowns = _matched(self.equations, list(reversed(self.signs)))
        self.free = [name for name in self.signs if name not in self.unknowns and name not in self.fixed]

    @property
    def apply(self) -> bool:
        fixed_signs = all((value > 0) - (value < 0) in OF_SIGN[self.signs[name]] for name, value in self.fixed.items())
        square = len(self.unknowns) == len(self.equations) <= _MOST_EQUATIONS
        return square and fixed_signs and is_transcendental(*self.equations)

    @property
    def has_free_names(self) -> bool:
        return not set(t.names(*self.equations, *self.others)).isdisjoint(self.free)

    def decide(self, statement: str, wanted: int) -> Found:
        """Up to `wanted` points, or a proof of the `statement` that there is none."""
        points: list[Point] = []
        if not self.has_free_names:
            values = next(self._draws())
            isolation = self._isolate(values)
            candidates = list(_points(values, isolation))
            if isolation.complete and all(_truth(t.every(self.others), point) is False for point in candidates):
                return Found(proof=self._proof(statement, candidates), method=METHOD)
            points += filter(self._is_witness, candidates)
        else:
            for values in islice(self._draws(), _DRAWS * self.context.effort):
                points += filter(self._is_witness, _points(values, self._isolate(values, boxes=_BOXES_IN_A_DRAW)))
                if len(points) >= wanted:
                    break
        return Found(tuple({name: point[name] for name in self.signs} for point in points[:wanted]))

    def _isolate(self, values: Mapping[str, Fraction], **budget: int) -> Isolation:
        return isolate(self.equations, {name: self.signs[name] for name in self.unknowns}, values, **budget)

    def _draws(self) -> Iterator[dict[str, Fraction]]:
        """The paper's data first, and then simple numbers."""
        data = dict(self.context.anchor)
        yield self.fixed | {name: data[name] if data.get(name, 0) > 0 else Fraction(1) for name in self.free}
        generator = random.Random(0)
        on_free_names = [part for part in self.others if set(t.names(part)).isdisjoint(self.unknowns)]
        for _ in range(100 * _DRAWS):
            values = self.fixed | {name: generator.choice(_VALUES) for name in self.free}
            if _truth(t.every(on_free_names), values):
                yield values

    def _is_witness(self, point: Point) -> bool:
        if not _truth(t.every([*self.others, self.context.relation("caution")]), point):
            return False
        return self.side is None or self.side.confirm(point)

    def _proof(self, statement: str, solutions: Sequence[Point]) -> Proof:
        reason = "since interval arithmetic shows that the equations have no admissible solution"
        if solutions:
            names = ", ".join(f"`{name}`" for name in self.unknowns)
            places = [
                "(" + ", ".join(spoken.briefly(point[name]) for name in self.unknowns) + ")" for point in solutions
            ]
            reason = (
                f"since interval arithmetic and Krawczyk's test show that the equations hold only where ({names}) is "
                f"{' or '.join(places)}, and ball arithmetic excludes the contrary there"
            )
        formulas = (spoken.written(equation.equals(0)) for equation in self.equations)
        return Proof(Rule.ENCLOSURE, statement, reason, tuple(text for text in formulas if text))


def _matched(equations: Sequence[t.Term], candidates: Sequence[str]) -> list[str]:
    """The first of the candidates that can each be given an equation of their own, by augmenting paths."""
    owners: dict[t.Term, str] = {}

    def place(name: str, tried: set[t.Term]) -> bool:
        for equation in equations:
            if equation not in tried and name in t.names(equation):
                tried.add(equation)
                if equation not in owners or place(owners[equation], tried):
                    owners[equation] = name
                    return True
        return False

    return [name for name in candidates if place(name, set())][::-1]


def _points(values: Mapping[str, Fraction], isolation: Isolation) -> Iterator[Point]:
    for solution in isolation.solutions:
        yield {**values, **{name: _number(ball) for name, ball in solution.items()}}


def _number(ball: arb) -> Real:
    return Fraction(0) if ball.is_zero() else Enclosed(ball)


def _truth(relation: t.Relation, point: Point) -> bool | None:
    with suppress(Undefined, Inconclusive):
        return Evaluator(point).holds(relation)
    return None
