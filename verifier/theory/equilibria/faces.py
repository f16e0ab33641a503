"""The kinds of equilibrium that a model can have: one for each face of the orthant."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from verifier.algebra.matrices import Matrix, principal
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context, Point
from verifier.model.vector_field import System, vanishes
from verifier.prover.proving import evidently_impossible

_MOST_VARIABLES = 8


@dataclass(frozen=True, eq=False)
class Face:
    """A point whose coordinates are unknowns or given terms. `name` is the paper's, if it has one."""

    system: System
    point: Mapping[str, t.Term]
    unknowns: tuple[str, ...]
    name: str = ""
    sign: Sign = "positive"

    @staticmethod
    def named(system: System, name: str) -> Face:
        point = system.point(name)
        return Face(system, point, tuple(u for u in t.names(*point.values()) if u in system.owners), name)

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
        if not self.present or not self.absent:
            return "the origin" if self.absent else "an interior equilibrium"
        return "an equilibrium without " + " and ".join(f"`{x}`" for x in self.absent)

    @property
    def exists(self) -> t.Relation:
        if self.name:
            return self.system.at_rest(self.point) & self.system.in_domain(self.point)
        return self.system.at_rest(self.point)

    @property
    def jacobian(self) -> Matrix:
        own = self.name and self.point == self.system.point(self.name)
        return self.system.jacobian(self.name) if own else self.system.jacobian_at(self.point)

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

    def twin(self, scope: Scope, suffix: str = "prime") -> Face:
        """A second equilibrium of the same kind, with its own unknowns."""
        renaming = {name: t.Name(scope.fresh(name, suffix)) for name in self.unknowns}
        point = {x: t.substitute(coordinate, renaming) for x, coordinate in self.point.items()}
        return Face(self.system, point, tuple(name.name for name in renaming.values()), self.name, self.sign)

    def differs(self, point: Mapping[str, t.Term]) -> t.Relation:
        return t.some(c.differs(point[x]) for x, c in self.point.items() if c != point[x])


def supports(system: System) -> Iterator[tuple[str, ...]]:
    """The sets of variables that may be present, the small ones first."""
    if len(system.variables) > _MOST_VARIABLES:
        raise Unsupported(f"a model with more than {_MOST_VARIABLES} variables has too many faces to examine")
    for size in range(len(system.variables) + 1):
        yield from combinations(system.variables, size)


def face(scope: Scope, present: tuple[str, ...]) -> Face:
    """The most general equilibrium with just these variables present, in the paper's names if it has them."""
    system = scope.system
    for name in scope.paper.equilibria:
        known = Face.named(system, name)
        if known.present == present and [known.point[x] for x in present] == [t.Name(u) for u in known.unknowns]:
            return known
    unknowns = {x: scope.fresh(x, "star") for x in present}
    point = {x: t.Name(unknowns[x]) if x in present else t.ZERO for x in system.variables}
    return Face(system, point, tuple(unknowns.values()))


def faces(scope: Scope, context: Context) -> list[Face]:
    """Every equilibrium in the domain is of exactly one of these kinds."""
    system = scope.system
    if scope.paper.model.domain == "real":
        unknowns = tuple(scope.fresh(x, "star") for x in system.variables)
        return [Face(system, dict(zip(system.variables, map(t.Name, unknowns), strict=True)), unknowns, sign="real")]
    general = Context(tuple(scope.paper.model.parameters.items()), effort=context.effort)
    found = (face(scope, present) for present in supports(system))
    return [each for each in found if not evidently_impossible(each.within(general))]


def numbers(point: Point, skip: tuple[str, ...] = ()) -> dict[str, t.Term] | None:
    """A point's values as terms, if they are rational."""
    kept = {name: value for name, value in point.items() if name not in skip}
    return (
        {name: t.term(v) for name, v in kept.items()} if all(isinstance(v, Fraction) for v in kept.values()) else None
    )
