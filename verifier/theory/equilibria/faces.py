"""The kinds of equilibrium that a model can have: one for each face of the orthant."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

from verifier.algebra.matrices import Matrix, Vector, principal
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context, Point
from verifier.model.vector_field import State, System, vanishes
from verifier.prover.proving import evidently_impossible
from verifier.theory.equilibria.supports import possible_supports

_SIGN_IN: Mapping[str, Sign] = {"orthant": "positive", "real": "real"}


@dataclass(frozen=True, eq=False)
class Face:
    """A point whose coordinates are unknowns or given terms. `name` is the paper's, if it has one."""

    system: System
    point: State
    unknowns: tuple[str, ...]
    name: str = ""
    sign: Sign = "positive"
    eliminated: State = field(default_factory=dict)  # the printed coordinates of variables that a total gives
    also_zero: Vector = ()  # further equations that single out some equilibria, such as those that are critical

    @staticmethod
    def named(system: System, name: str) -> Face:
        point, eliminated = system.point(name), system.eliminated_point(name)
        coordinates = [c for x, c in (point | eliminated).items() if x not in system.space.tallies]
        unknowns = tuple(u for u in t.names(*coordinates) if u in system.owners)
        return Face(system, point, unknowns, name, eliminated=eliminated)

    @property
    def present(self) -> tuple[str, ...]:
        return tuple(x for x, coordinate in self.point.items() if t.constant(coordinate) != 0)

    @property
    def absent(self) -> tuple[str, ...]:
        return tuple(x for x in self.point if x not in self.present)

    @property
    def spoken(self) -> str:
        if self.name:
            return f"`{self.name}`"
        if not self.absent:
            return "an interior equilibrium"
        if not self.present and not self.system.eliminated:
            return "the origin"
        return "an equilibrium without " + " and ".join(f"`{x}`" for x in self.absent)

    @property
    def coordinates(self) -> State:
        """The point, with the eliminated variables too if the paper gives them."""
        return {**self.point, **self.eliminated}

    @property
    def equations(self) -> Vector:
        return (*self.system.equations(self.coordinates), *self.also_zero)

    @property
    def signs(self) -> dict[str, Sign]:
        if self.name and self.sign == "positive":
            return self.system.signs_at(self.coordinates, self.unknowns)
        return dict.fromkeys(self.unknowns, self.sign)

    @property
    def exists(self) -> t.Relation:
        """Beside this, the unknowns are declared to have their `signs`."""
        at_rest = t.every(each.equals(0) for each in self.equations)
        if self.name:
            return at_rest & self.system.in_domain(self.coordinates)
        return at_rest & self.system.in_space(self.coordinates)

    @property
    def jacobian(self) -> Matrix:
        if self.name and self.point == self.system.point(self.name):
            return self.system.jacobian(self.name)
        return self.system.jacobian_at(self.point)

    @property
    def entries(self) -> Vector:
        """Every entry of the Jacobian, with those that `jacobian` has as a plain zero."""
        return tuple(f.diff(x).at(self.point) for f in self.system.field for x in self.point if x in t.names(f))

    def block(self, variables: tuple[str, ...]) -> Matrix:
        return principal(self.jacobian, [self.system.variables.index(x) for x in variables])

    @property
    def is_invariant(self) -> bool:
        """Whether solutions that start without the absent variables stay so, for all parameters."""
        rates = self.system.rates(dict.fromkeys(self.absent, t.ZERO))
        return all(vanishes(rate) for x, rate in zip(self.point, rates, strict=True) if x in self.absent)

    def within(self, context: Context) -> Context:
        """The context in which this equilibrium exists too."""
        context = context.declaring(self.signs)
        if any(h.relation == self.exists for h in context.hypotheses):
            return context
        return context.assuming(self.exists, label=f"{self.spoken} exists")

    def twin(self, suffix: str = "prime") -> Face:
        """A second equilibrium of the same kind, with its own unknowns."""
        renaming = {name: t.Name(self.system.fresh(name, suffix)) for name in self.unknowns}
        return replace(
            self,
            point={x: t.substitute(coordinate, renaming) for x, coordinate in self.point.items()},
            eliminated={x: t.substitute(coordinate, renaming) for x, coordinate in self.eliminated.items()},
            unknowns=tuple(name.name for name in renaming.values()),
        )

    @property
    def is_general(self) -> bool:
        """Whether each coordinate that is not zero is an unknown of its own."""
        return [c for c in self.coordinates.values() if t.constant(c) != 0] == [t.Name(u) for u in self.unknowns]

    def is_mentioned(self, node: t.Node) -> bool:
        return not set(t.names(node)).isdisjoint(self.unknowns)

    def left_open(self, context: Context) -> Context:
        """The context without this equilibrium's unknowns, or any hypothesis on them."""
        signs = tuple((name, sign) for name, sign in context.signs if name not in self.unknowns)
        hypotheses = tuple(h for h in context.hypotheses if not self.is_mentioned(h.relation))
        return replace(context, signs=signs, hypotheses=hypotheses)

    def whole_face(self) -> Face:
        """Any equilibrium on this one's face, with its own unknowns, whatever formulas this one has.

        The whole space has no faces. There, unknowns are positive, and a closed form is compared with every point.
        """
        is_real = self.system.paper.model.domain == "real"
        if self.unknowns and (self.is_general or is_real):
            return self.twin()
        if is_real:
            return unnamed_face(self.system, self.system.variables, "prime")
        unknowns = {x: self.system.fresh(x, "prime") for x, c in self.coordinates.items() if t.constant(c) != 0}
        coordinates = {x: t.Name(unknowns[x]) if x in unknowns else t.ZERO for x in self.coordinates}
        return replace(
            self,
            point={x: coordinates[x] for x in self.point},
            eliminated={x: coordinates[x] for x in self.eliminated},
            unknowns=tuple(unknowns.values()),
        )

    def differs(self, point: Mapping[str, t.Term]) -> t.Relation:
        return t.some(c.differs(point[x]) for x, c in self.point.items() if c != point[x])


def face(system: System, present: tuple[str, ...]) -> Face:
    """The most general equilibrium with just these variables present, in the paper's names if it has them."""
    for name in system.paper.equilibria:
        known = Face.named(system, name)
        is_exact = not known.eliminated and "nonnegative" not in known.signs.values()  # it has just this face
        if known.present == present and known.is_general and is_exact:
            return known
    return unnamed_face(system, present)


def unnamed_face(system: System, present: tuple[str, ...], suffix: str = "star") -> Face:
    """An equilibrium with a new unknown for each of these variables. In the whole space they may have any sign."""
    unknowns = {x: system.fresh(x, suffix) for x in present}
    point = {x: t.Name(unknowns[x]) if x in present else t.ZERO for x in system.variables}
    return Face(system, point, tuple(unknowns.values()), sign=_SIGN_IN[system.paper.model.domain])


def faces(system: System, context: Context) -> list[Face]:
    """Every equilibrium in the domain is of exactly one of these kinds."""
    if system.paper.model.domain == "real":
        return [unnamed_face(system, system.variables)]
    signs = parameter_signs(system, context)
    general = Context(tuple(signs.items()), effort=context.effort)
    found = (face(system, present) for present in possible_supports(system, signs))
    return [each for each in found if not evidently_impossible(each.within(general))]


def parameter_signs(system: System, context: Context) -> dict[str, Sign]:
    """The parameters, and any symbol that restricts the state, each with the sign that it has in the context."""
    paper, declared = system.paper, dict(context.signs)
    symbols = {name: paper.symbols[name] for name in t.names(system.space.relation) if name in paper.symbols}
    return {name: declared.get(name, sign) for name, sign in {**paper.model.parameters, **symbols}.items()}


def numbers(point: Point) -> dict[str, t.Term] | None:
    """A point's values as terms, if they are rational."""
    found = {name: t.term(value) for name, value in point.items() if isinstance(value, Fraction)}
    return found if len(found) == len(point) else None
