"""Every admissible point of a context whose hypotheses fix the parameters, and what holds at those points.

The parameters are exact, and so is a rational coordinate. Any other is enclosed in a ball, which is quick to work with.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache

import flint

from verifier.algebra.balls import truth
from verifier.algebra.exact import PRECISION, Algebraic, Enclosed, ball
from verifier.algebra.lowering import is_transcendental, lower
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context, Outcome, Point
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.spoken import quoted
from verifier.kernel.verdict import Verdict
from verifier.model.vector_field import is_equation
from verifier.prover.proving import holds_at
from verifier.theory.equilibria.census import Census, fixed_values, solutions
from verifier.theory.implicit_functions import independent

METHOD = "ball arithmetic"


class DataPoints(Census):
    """A name that no hypothesis mentions has no value in them."""

    def give_values_to(self, *trees: t.Node) -> bool:
        return bool(self.points) and set(t.names(*trees)) <= set(self.points[0])


def holds(relation: t.Relation, point: Point) -> bool | None:
    """In balls, which are quick, and exactly where those cannot tell. None if it is undefined or too close to call."""
    answer = truth(relation, point)
    if answer is None and not any(isinstance(point[name], Enclosed) for name in t.names(relation)):
        return holds_at(relation, point)
    return answer


def outcome_at_values(context: Context, goal: t.Relation) -> Outcome | None:
    """A goal decided by evaluating it at each admissible point, if that is possible."""
    found = data_points(context)
    if not found.give_values_to(goal):
        return None
    truths = [holds(goal, point) for point in found.points]
    if False in truths:
        return Outcome(Verdict.REFUTED, "exact witness", witness=found.points[truths.index(False)])
    if None in truths or not found.complete:
        return None
    proof = Proof(Rule.ENCLOSURE, quoted(goal), "by evaluating it at the data", premises=isolation(*found.points))
    return Outcome(Verdict.PROVED, METHOD, samples=len(truths), proof=proof)


def isolation(*points: Point) -> tuple[Proof, ...]:
    """The steps that give the points' coordinates, if equations had to be solved for those."""
    steps = []
    for point in points:
        coordinates = [f"{name} = {float(x.ball):.6g}" for name, x in point.items() if isinstance(x, Enclosed)]
        if coordinates:
            statement = "the equilibrium has coordinates with these leading digits"
            steps.append(Proof(Rule.ENCLOSURE, statement, "by isolating a solution", tuple(coordinates)))
    return tuple(steps)


@lru_cache(maxsize=64)
def data_points(context: Context) -> DataPoints:
    """No point is given, and nothing is claimed, unless the hypotheses leave finitely many."""
    parts = t.conjuncts(context.relation("stated", "granted"))
    values = fixed_values(context)
    signs = dict(context.signs)
    points: list[Point] = [values]
    complete = True
    defining = [part for part in parts if is_equation(part) and not set(t.names(part)) <= set(values)]
    for equations in _coupled([lower(part.left - part.right) for part in defining], values):
        unknowns = {name: signs[name] for name in t.names(*equations) if name not in values}
        found = _solutions(equations, unknowns, values)
        points = [{**point, **_enclosed(solution)} for point in points for solution in found.points]
        complete = complete and found.complete
    conditions = [part for part in parts if part not in defining] + _sign_conditions(signs, values)
    if points and not set(t.names(*conditions, context.relation("caution"))) <= set(points[0]):
        return DataPoints((), False)
    admissible = []
    for point in points:
        # An equation that was left out as redundant cannot be seen to hold in balls, but it can be seen to fail.
        truths = [holds(part, point) for part in conditions]
        if False in truths or any(truth(part, point) is False for part in defining):
            continue
        if None in truths or not holds(context.relation("caution"), point):
            complete = False
        else:
            admissible.append({name: point[name] for name in signs if name in point})
    return DataPoints(tuple(admissible), complete)


def _sign_conditions(signs: Mapping[str, Sign], values: Mapping[str, Fraction]) -> list[t.Relation]:
    conditions: list[t.Relation] = []
    for name in values:
        if signs.get(name) == "positive":
            conditions.append(t.Name(name) > 0)
        elif signs.get(name) == "nonnegative":
            conditions.append(t.Name(name) >= 0)
    return conditions


def _coupled(equations: Sequence[t.Term], values: Mapping[str, Fraction]) -> list[list[t.Term]]:
    """The equations in groups that share no unknown, as those of two equilibria do."""
    groups: list[list[t.Term]] = []
    for equation in equations:
        unknowns = set(t.names(equation)) - set(values)
        linked = [group for group in groups if not unknowns.isdisjoint(t.names(*group))]
        groups = [group for group in groups if group not in linked]
        groups.append([each for group in linked for each in group] + [equation])
    return groups


def _solutions(equations: Sequence[t.Term], unknowns: Mapping[str, Sign], values: Mapping[str, Fraction]) -> Census:
    if len(equations) < len(unknowns):
        return Census()
    if is_transcendental(*equations):  # which can be solved only if there are just as many as unknowns
        numbers = {name: t.term(value) for name, value in values.items()}
        equations = independent([t.substitute(each, numbers) for each in equations], list(unknowns)) or equations
    return solutions(t.every(each.equals(0) for each in equations), unknowns, values)


def _enclosed(point: Point) -> Point:
    with flint.ctx.workprec(PRECISION):
        return {name: Enclosed(ball(x)) if isinstance(x, Algebraic) else x for name, x in point.items()}
