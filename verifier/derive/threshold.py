"""Reproduction numbers by the next-generation matrix, written as sums over the routes of infection."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from verifier.algebra.matrices import Matrix, blocks, cofactor, determinant
from verifier.algebra.writing import size, weight
from verifier.derive.site import Site
from verifier.derive.topics import Topic
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.formula.spelling import is_name
from verifier.model.rational_functions import Algebra, addends, plain, summands
from verifier.theory.next_generation import Split, spectral_radius

_MOST_ROUTES = 8  # into one entry of the next-generation matrix, beyond which they are put over one denominator
_EXITS = ("k", "kappa", "K", "chi", "q")  # letters for the total rates at which the infected leave their classes


@dataclass(frozen=True)
class Strain:
    """Infected variables that feed one another, with their reproduction number."""

    infected: Mapping[str, t.Term]  # variable: its new infections
    number: t.Name
    exits: Mapping[str, t.Term]  # variable: the rate at which it is left, by name if that is a sum

    @property
    def variables(self) -> list[str]:
        return list(self.infected)


def invaders(site: Site) -> list[str]:
    """The absent variables, if they fall into several groups that each pass through stages, as strains do."""
    groups = []
    for rows in blocks(site.system.jacobian(site.name)):
        group = [site.system.variables[i] for i in rows]
        if len(group) > 1 and set(group) <= set(site.kind.absent):
            groups.append(group)
    return [x for group in groups for x in group] if len(groups) > 1 else []


def new_infections(site: Site, infected: Sequence[str]) -> dict[str, t.Term]:
    """The gains that take an uninfected variable as well as an infected one, or failing those, a variable's own.

    A gain that is linear in another infected variable is a transfer between stages.
    """
    system, algebra = site.system, site.algebra
    rates = dict(zip(system.variables, system.field, strict=True))
    healthy = set(system.variables) - set(infected)
    gains, chosen = {}, {}
    for x in infected:
        parts = summands(plain(rates[x]), system.variables)
        gains[x] = [part for part in parts if not isinstance(part, t.Neg) and set(t.names(part)) & set(infected)]
        chosen[x] = [part for part in gains[x] if healthy & algebra.names(algebra(part).top)]
    if not any(chosen.values()):  # the susceptibles have been eliminated, as in beta*(N - I)*I
        chosen = {x: parts if _is_nonlinear(site, rates[x]) else [] for x, parts in gains.items()}
    if not any(chosen.values()):
        raise Unsupported("no term of the infected variables' equations brings new infections")
    return {x: algebra.gathered(map(algebra, parts)) for x, parts in chosen.items()}


def _is_nonlinear(site: Site, rate: t.Term) -> bool:
    value, state = site.algebra(rate), [site.algebra.index(x) for x in site.system.variables]
    return any(sum(powers[i] for i in state) > 1 for powers in value.top.monoms())


def strains(site: Site, infected: Sequence[str]) -> list[Strain]:
    """Proposes F, V and the reproduction number of each strain, at an equilibrium without infection."""
    terms = new_infections(site, infected)
    groups = [group for group in _connected(site, infected) if any(terms[x] != t.ZERO for x in group)]
    found = []
    for position, group in enumerate(groups, 1):
        wishes = [f"R0_{site.name}" if is_name(f"R0_{site.name}") else "R0_a"]
        if len(groups) == 1:
            wishes.insert(0, "R0")
        else:
            wishes = [f"R{position}", f"R0{position}", *wishes]
        method = _NextGeneration(site, {x: terms[x] for x in group})
        found.append(method.propose(wishes, f"-{position}" if len(groups) > 1 else ""))
    return found


def _connected(site: Site, infected: Sequence[str]) -> list[list[str]]:
    jacobian, index = site.system.jacobian(site.name), site.system.variables.index

    def link(x: str, y: str) -> t.Term:
        is_linked = jacobian[index(x)][index(y)] != t.ZERO or jacobian[index(y)][index(x)] != t.ZERO
        return t.ONE if is_linked else t.ZERO

    links = tuple(tuple(link(x, y) for y in infected) for x in infected)
    return [[infected[i] for i in sorted(rows)] for rows in sorted(blocks(links), key=min)]


class _NextGeneration:
    def __init__(self, site: Site, infected: Mapping[str, t.Term]) -> None:
        self.site, self.analysis, self.infected = site, site.analysis, infected
        self.variables, self.rows = list(infected), range(len(infected))
        split = Split(site.system, site.name, infected)
        self.F = self._written(split.F)
        transfers = [list(row) for row in self._written(split.V)]
        for i in self.rows:
            if isinstance(transfers[i][i], t.Sum) and len(infected) > 1:
                transfers[i][i] = self.analysis.numbered(transfers[i][i], _EXITS)
        self.V: Matrix = tuple(map(tuple, transfers))
        self.exits = {x: self.V[i][i] for i, x in enumerate(self.variables)}
        signs: dict[str, Sign] = dict.fromkeys(t.names(*self.exits.values()), "positive")
        self.algebra = Algebra(site.system.paper, signs | dict(site.context.signs))

    def _written(self, matrix: Matrix) -> Matrix:
        return tuple(tuple(self._entry(each) for each in row) for row in matrix)

    def _entry(self, term: t.Term) -> t.Term:
        """In the parameters alone, unless the equilibrium's coordinates make it much shorter."""
        site = self.site
        named, closed = (
            site.algebra.short(t.substitute(plain(term), each)) for each in ({}, site.kind.branch.closed())
        )
        return closed if weight(closed) < weight(named) + 8 else named

    def _paths(self, start: int, end: int, visited: tuple[int, ...] = ()) -> Iterator[t.Term]:
        """For each way from one class to another, the chance of taking it times the time spent at its end."""
        if start == end:
            yield 1 / self.V[end][end]
            return
        for step in self.rows:
            if step != start and step not in visited and self.V[step][start] != t.ZERO:
                for rest in self._paths(step, end, (*visited, start)):
                    yield -self.V[step][start] / self.V[start][start] * rest

    def _routes(self, row: int, column: int) -> list[tuple[str, t.Term]]:
        """The terms of an entry of F V⁻¹, each with the class that does the infecting."""
        has_loops = any(len(rows) > 1 for rows in blocks(self.V))
        found = []
        for source in self.rows:
            if self.F[row][source] == t.ZERO:
                continue
            times = [] if has_loops else list(self._paths(column, source))
            if has_loops or len(times) > _MOST_ROUTES:
                times = [cofactor(self.V, column, source) / determinant(self.V)]
            for time in times:
                if (route := self.algebra.write(self.algebra(self.F[row][source] * time))) != t.ZERO:
                    found.append((self.variables[source], route))
        return found

    def _has_rank_one(self) -> bool:
        F = self.F
        pairs = list(combinations(self.rows, 2))
        return not any(self.algebra(F[i][k] * F[j][m] - F[i][m] * F[j][k]).top for i, j in pairs for k, m in pairs)

    def _radius(self) -> t.Term:
        if self._has_rank_one():  # then the trace is the only eigenvalue that is not zero
            routes = [route for i in self.rows for route in self._routes(i, i)]
            return t.total(self._named(source, route) for source, route in routes) if routes[1:] else self._sum(routes)
        entering = [i for i in self.rows if any(entry != t.ZERO for entry in self.F[i])]
        matrix = tuple(
            tuple(self._named(self.variables[j], self._sum(self._routes(i, j))) for j in entering) for i in entering
        )
        names: dict[str, Sign] = dict.fromkeys(t.names(*(entry for row in matrix for entry in row)), "positive")
        radius = spectral_radius(self.site.general.declaring(names), matrix)
        if radius is None:
            raise Unsupported("the next-generation matrix's largest eigenvalue has no closed form")
        return _tidied(Algebra(self.site.system.paper, names), radius)

    def _sum(self, routes: Sequence[tuple[str, t.Term]]) -> t.Term:
        return t.total(route for _, route in routes)

    def _named(self, source: str, route: t.Term) -> t.Term:
        """A name for what one class contributes."""
        if size(route) <= 1:
            return route
        stem = "R_" + source.replace("_", "")
        wishes = [stem, *(f"{stem}{number}" for number in range(2, _MOST_ROUTES))]
        return self.analysis.define(route, *filter(is_name, wishes), "Rr1")

    def propose(self, wishes: Sequence[str], suffix: str) -> Strain:
        site, analysis = self.site, self.analysis
        radius = self._radius()
        if radius == t.ZERO:
            raise Unsupported("no route of infection leads back to its start")
        number = analysis.define(radius, *wishes)
        claim = site.claim(
            f"reproduction-number{suffix}",
            "reproduction_number",
            infected=self.infected,
            F=[list(row) for row in self.F],
            V=[list(row) for row in self.V],
            value=number,
        )
        analysis.propose(Topic.EQUILIBRIA, f"the reproduction number at `{site.name}`", claim)
        value = analysis.spelled_out(radius)
        if set(t.names(value)) <= set(site.system.paper.model.parameters):
            analysis.thresholds[number.name] = value
        return Strain(self.infected, number, self.exits)


def _tidied(algebra: Algebra, term: t.Term) -> t.Term:
    if isinstance(term, t.Call):
        return t.Call(term.function, tuple(_tidied(algebra, argument) for argument in term.arguments))
    inner = t.rewrite(term, lambda node: _tidied(algebra, node) if isinstance(node, t.Call) else None)
    return algebra.gathered(map(algebra, addends(inner))) if inner == term else inner
