"""The kinds of equilibrium that a model can have: one for each face of the orthant."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import combinations

from verifier.algebra.matrices import Matrix, Vector, principal
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context, Point
from verifier.model.vector_field import State, System, vanishes
from verifier.prover.proving import evidently_impossible

_MOST_VARIABLES = 8  # that can be zero at an equilibrium; each one doubles the number of faces


@dataclass(frozen=True, eq=False)
class Face:
    """A point whose coordinates are unknowns or given terms. `name` is the paper's, if it has one."""

    system: System
    point: State
    unknowns: tuple[str, ...]
    name: str = ""
    sign: Sign = "positive"
    eliminated: State = field(default_factory=dict)  # the printed coordinates of variables that a total gives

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
        return self.system.equations(self.coordinates)

    @property
    def exists(self) -> t.Relation:
        """Beside this, the unknowns are declared to have the face's `sign`."""
        at_rest = self.system.at_rest(self.coordinates)
        if self.name:
            return at_rest & self.system.in_domain(self.coordinates)
        return at_rest & self.system.in_space(self.coordinates)

    @property
    def jacobian(self) -> Matrix:
        if self.name and self.point == self.system.point(self.name):
            return self.system.jacobian(self.name)
        return self.system.jacobian_at(self.point)

    def block(self, variables: tuple[str, ...]) -> Matrix:
        return principal(self.jacobian, [self.system.variables.index(x) for x in variables])

    @property
    def is_invariant(self) -> bool:
        """Whether solutions that start without the absent variables stay so, for all parameters."""
        rates = self.system.rates(dict.fromkeys(self.absent, t.ZERO))
        return all(vanishes(rate) for x, rate in zip(self.point, rates, strict=True) if x in self.absent)

    def within(self, context: Context) -> Context:
        """The context in which this equilibrium exists too."""
        context = context.declaring(dict.fromkeys(self.unknowns, self.sign))
        if any(h.relation == self.exists for h in context.hypotheses):
            return context
        return context.assuming(self.exists, label=f"{self.spoken} exists")

    def twin(self, suffix: str = "prime", later: str = "prime") -> Face:
        """A second equilibrium of the same kind, with its own unknowns."""
        suffix = suffix if isinstance(suffix, str) else later
        renaming = {name: t.Name(self.system.fresh(name, suffix)) for name in self.unknowns}
        return replace(
            self,
            point={x: t.substitute(coordinate, renaming) for x, coordinate in self.point.items()},
            eliminated={x: t.substitute(coordinate, renaming) for x, coordinate in self.eliminated.items()},
            unknowns=tuple(name.name for name in renaming.values()),
        )

    def differs(self, point: Mapping[str, t.Term]) -> t.Relation:
        return t.some(c.differs(point[x]) for x, c in self.point.items() if c != point[x])


def supports(system: System) -> Iterator[tuple[str, ...]]:
    """The sets of variables that may be present, the small ones first."""
    if len(system.variables) > _MOST_VARIABLES:
        raise Unsupported(f"a model with more than {_MOST_VARIABLES} variables has too many faces to examine")
    for size in range(len(system.variables) + 1):
        yield from combinations(system.variables, size)


def face(system: System, present: tuple[str, ...]) -> Face:
    """The most general equilibrium with just these variables present, in the paper's names if it has them."""
    system = getattr(system, "system", system)
    for name in system.paper.equilibria:
        known = Face.named(system, name)
        is_general = [known.point[x] for x in present] == [t.Name(u) for u in known.unknowns]
        if known.present == present and is_general and not known.eliminated:
            return known
    unknowns = {x: system.fresh(x, "star") for x in present}
    point = {x: t.Name(unknowns[x]) if x in present else t.ZERO for x in system.variables}
    return Face(system, point, tuple(unknowns.values()))


def faces(system: System, context: Context) -> list[Face]:
    """Every equilibrium in the domain is of exactly one of these kinds."""
    system = getattr(system, "system", system)
    if system.paper.model.domain == "real":
        unknowns = tuple(system.fresh(x, "star") for x in system.variables)
        return [Face(system, dict(zip(system.variables, map(t.Name, unknowns), strict=True)), unknowns, sign="real")]
    general = Context(tuple(parameter_signs(system, context).items()), effort=context.effort)
    found = (face(system, present) for present in supports(system))
    return [each for each in found if not evidently_impossible(each.within(general))]


def parameter_signs(system: System, context: Context) -> dict[str, Sign]:
    """The parameters, and any symbol that restricts the state, each with the sign that it has in the context."""
    paper, declared = system.paper, dict(context.signs)
    symbols = {name: paper.symbols[name] for name in t.names(system.space.relation) if name in paper.symbols}
    return {name: declared.get(name, sign) for name, sign in {**paper.model.parameters, **symbols}.items()}


def numbers(point: Point, skip: tuple[str, ...] = ()) -> dict[str, t.Term] | None:
    """A point's values as terms, if they are rational."""
    kept = {name: value for name, value in point.items() if name not in skip}
    return (
        {name: t.term(v) for name, v in kept.items()} if all(isinstance(v, Fraction) for v in kept.values()) else None
    )
