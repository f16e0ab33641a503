"""The values of a parameter at which an eigenvalue reaches the imaginary axis: as formulas, or at given numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from verifier.algebra import balls
from verifier.algebra.exact import Enclosed, approximate
from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.krawczyk import certify
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.polynomials import TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.model.vector_field import is_equation, vanishes
from verifier.prover.proving import holds_at
from verifier.theory.equilibria import census
from verifier.theory.equilibria.census import Census
from verifier.theory.equilibria.faces import Face, unnamed_face

_REACH = 1000  # a branch is followed to this many times its starting value, and down to this fraction of it
_SAME = 1e-5  # the relative distance within which two searches have found one point


def critical_values(context: Context, test: t.Term, parameter: str) -> list[t.Term]:
    """Formulas for the parameter that make the test vanish: one for each factor that is linear in it."""
    test, found = lower(test), []
    with suppress(TooLarge, NowhereDefined):
        field = Field(dict(context.signs), is_transcendental(test))
        for factor in factors(field(test).top):
            parts = coefficients(factor, field.index[parameter])
            if len(parts) == 2 and not parts[0].is_zero() and field.index[parameter] not in field.frozen():
                found.append(field.factored(Ratio.of(-parts[0], parts[1])))
    return found


@dataclass(frozen=True)
class Family:
    """The equilibria of one kind as a parameter moves, in a context that fixes every other parameter.

    A closed form with a root in it is not smooth where it folds. `face` then has unknowns in the place of `printed`.
    """

    context: Context
    face: Face
    parameter: str
    printed: Face

    @staticmethod
    def of(context: Context, printed: Face, parameter: str) -> Family:
        if printed.unknowns or not is_transcendental(*map(lower, printed.point.values())):
            return Family(context, printed, parameter, printed)
        face = unnamed_face(printed.system, printed.present)
        hypotheses = tuple(h for h in context.hypotheses if h.relation != printed.exists)
        return Family(face.within(replace(context, hypotheses=hypotheses)), face, parameter, printed)

    def critical(self, test: t.Term, also: t.Relation, near: Sequence[float]) -> Census | None:
        """The points at which the test vanishes. If algebra cannot find them all, branches are followed from `near`.

        None if that cannot be done either.
        """
        if vanishes(test):
            return None
        context = self.context.assuming(test.equals(0), also)
        found = census.admissible_points(context)
        points = list(found.points)
        if not found.complete:
            followed = self._by_continuation(context, near)
            if followed is None and not points:
                return None
            for point in followed or ():
                if not any(_is_same(point, other) for other in points):
                    points.append(point)
        return Census(tuple(filter(self._is_printed, points)), found.complete)

    def _is_printed(self, point: Point) -> bool:
        """Whether the point may be the printed closed form. At a fold its root is that of a ball around zero."""
        if self.face is self.printed:
            return True
        printed = [t.rewrite(lower(c), _total_root) for c in self.printed.point.values()]
        pairs = zip(printed, self.face.point.values(), strict=True)
        return all(balls.truth(a.equals(b), point) is not False for a, b in pairs)

    def _by_continuation(self, context: Context, near: Sequence[float]) -> list[Point] | None:
        """The bifurcations on the branches, each then enclosed by Krawczyk's test."""
        values = census.fixed_values(context)
        unknowns = {name: sign for name, sign in context.signs if name not in values}
        known = {name: t.term(value) for name, value in values.items()}
        parts = t.conjuncts(lower(context.relation("stated", "granted")))
        equations = [t.substitute(part.left - part.right, known) for part in parts if is_equation(part)]
        equations = [each for each in equations if not vanishes(each)]
        coordinates = [c.name for c in self.face.coordinates.values() if isinstance(c, t.Name)]
        if len(equations) != len(unknowns) or not unknowns.keys() <= {*coordinates, self.parameter}:
            return None
        if not self.face.system.paper.model.parameters.keys() <= {*values, self.parameter}:
            return None
        signs = [t.Name(name) > 0 for name, sign in unknowns.items() if sign == "positive"]
        conditions = t.every([*signs, *(part for part in parts if not is_equation(part))])
        found: list[Point] = []
        for guess in self._thresholds(values, near):
            if box := certify(equations, {name: guess[name] for name in unknowns}, {}):
                point: Point = {**values, **{name: Enclosed(ball) for name, ball in box.items()}}
                if holds_at(conditions, point):
                    found.append(point)
        return found

    def _thresholds(self, values: dict[str, Fraction], near: Sequence[float]) -> Iterator[dict[str, float]]:
        from verifier.numerics.continuation import Axis
        from verifier.numerics.diagram import diagram_of
        from verifier.numerics.instance import instance_of
        from verifier.numerics.system import system_of

        sizes = [abs(each) for each in near if each] or [1.0]
        low, high = min(sizes) / _REACH, max(sizes) * _REACH
        axis = Axis(self.parameter, low, high)
        if dict(self.context.signs)[self.parameter] == "real":
            axis = Axis(self.parameter, -high, high, knee=min(sizes))
        system = system_of(self.face.system.paper)
        instance = instance_of(system, {**values, self.parameter: Fraction(f"{sizes[0]:.3g}")})
        for branch in diagram_of(instance, axis).branches:
            present = tuple(system.variables[i] for i in branch.face)
            if system.orthant and self.face.unknowns and not set(present) <= set(self.face.present):
                continue
            for threshold in branch.thresholds:
                state = dict(zip(system.variables, threshold.x, strict=True))
                for x, value in self.face.system.eliminated.items():
                    state[x] = float(balls.enclose(value, {**values, **{y: Fraction(c) for y, c in state.items()}}))
                named = {c.name: state[x] for x, c in self.face.coordinates.items() if isinstance(c, t.Name)}
                yield named | {self.parameter: threshold.value}


def _total_root(node: t.Node) -> t.Node | None:
    if isinstance(node, t.Call) and node.function == "sqrt":
        return t.Call("sqrt", (t.Call("abs", node.arguments),))
    return None


def _is_same(first: Point, second: Point) -> bool:
    pairs = [(approximate(first[name]), approximate(second[name])) for name in first]
    return all(abs(a - b) <= _SAME * abs(a) for a, b in pairs)
