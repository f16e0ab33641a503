"""A model's vector field, its equilibria and its derivatives, as terms."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.matrices import Matrix, Vector
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.formula import terms as t
from verifier.paper import Paper

State = Mapping[str, t.Term]


def vanishes(term: t.Term) -> bool:
    """Whether a term is zero whatever its names are."""
    term = lower(term)
    with suppress(TooLarge, NowhereDefined):
        field = Field(dict.fromkeys(t.names(term), "real"), is_transcendental(term))
        return bool(field(term).top.is_zero())
    return False


class System:
    """x' = F(x). `System.of(paper)` shares one instance, and so its derivatives, among a paper's claims."""

    _latest: System | None = None

    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self.variables = paper.model.variables
        self.field: Vector = tuple(self._spelled_out(f.tree) for f in paper.model.equations.values())
        self.owners = {name: point.name for point in paper.equilibria.values() for name in point.unknowns}
        self.home: dict[t.Node, str] = {}  # a Jacobian entry: its equilibrium
        self._names = {cell: name for name, cell in reversed(list(paper.entries.items()))}
        self._jacobians: dict[str | None, Matrix] = {}

    @classmethod
    def of(cls, paper: Paper) -> System:
        if cls._latest is None or cls._latest.paper is not paper:
            cls._latest = System(paper)
        return cls._latest

    def _spelled_out(self, tree: t.Term) -> t.Term:
        def rule(node: t.Node) -> t.Node | None:
            if isinstance(node, t.Name) and node.name in self.paper.definitions:
                return t.Named(node.name, self._spelled_out(self.paper.definitions[node.name].tree), "abbreviation")
            return t.ZERO if isinstance(node, t.Number) and not node.value else None

        return t.rewrite(tree, rule)

    def point(self, equilibrium: str | None) -> dict[str, t.Term]:
        """The coordinates by variable. With no equilibrium, the state stays free."""
        if equilibrium is None:
            return {}
        coordinates = self.paper.equilibria[equilibrium].coordinates
        return {x: self._spelled_out(c.tree) for x, c in zip(self.variables, coordinates, strict=True)}

    def rates(self, state: State) -> Vector:
        return tuple(t.substitute(f, state) for f in self.field)

    def at_rest(self, state: State) -> t.Relation:
        return t.every(rate.equals(0) for rate in self.rates(state))

    def in_domain(self, state: State) -> t.Relation:
        """Each coordinate that is not plainly zero is positive, if the model lives in the orthant."""
        if self.paper.model.domain == "real":
            return t.TRUE
        return t.every(c > 0 for c in state.values() if t.constant(c) != 0 and not self._is_positive(c))

    def _is_positive(self, term: t.Term) -> bool:
        if isinstance(term, t.Name):
            return term.name in self.owners or self.paper.model.parameters.get(term.name) == "positive"
        return (t.constant(term) or 0) > 0

    def exists(self, equilibrium: str) -> t.Relation:
        """Beside this, the unknowns are declared positive."""
        point = self.point(equilibrium)
        return self.at_rest(point) & self.in_domain(point)

    def entry(self, equilibrium: str | None, row: int, column: int, name: str = "") -> t.Named:
        name = name or self._names.get((equilibrium or "", row, column), f"J{row + 1}{column + 1}")
        entry = t.Named(name, self.field[row].diff(self.variables[column]).at(self.point(equilibrium)), "entry")
        if equilibrium:
            self.home[entry] = equilibrium
        return entry

    def jacobian(self, equilibrium: str | None) -> Matrix:
        """Named entries, with a plain zero wherever one vanishes identically."""
        if equilibrium not in self._jacobians:
            size = range(len(self.variables))
            self._jacobians[equilibrium] = sparse([[self.entry(equilibrium, i, j) for j in size] for i in size])
        return self._jacobians[equilibrium]

    def jacobian_at(self, state: State) -> Matrix:
        """The Jacobian at a point that the paper does not name."""
        return sparse(
            [
                [t.Named(f"J{i}{j}", f.diff(x).at(state), "entry") for j, x in enumerate(self.variables, 1)]
                for i, f in enumerate(self.field, 1)
            ]
        )

    def along_solutions(self, function: t.Term) -> t.Term:
        """dV/dt = ∇V · F."""
        present = t.names(function)
        return t.total(function.diff(x) * f for x, f in zip(self.variables, self.field, strict=True) if x in present)

    def derivative(self, state: State, *directions: Sequence[t.Term], parameter: str | None = None) -> Vector:
        """DᵏF(u, v, ...) at the state, or the same for ∂F/∂μ: the mixed derivative of F(x + s u + t v + ...) at 0."""
        distinct = list(dict.fromkeys(map(tuple, directions)))
        values, moved = dict(state), {}
        for i, x in enumerate(self.variables):
            moved[x] = t.Name(x) + t.total(
                t.Name(f"_t{k}") * t.Name(f"_v{k}_{i}") for k, v in enumerate(distinct) if v[i] != t.ZERO
            )
        for k, direction in enumerate(distinct):
            values |= {f"_v{k}_{i}": v for i, v in enumerate(direction) if v != t.ZERO}
        rows = []
        for f in self.field:
            row = t.substitute(f.diff(parameter) if parameter else f, moved)
            for each in directions:
                row = row.diff(f"_t{distinct.index(tuple(each))}")
            rows.append(row.at({f"_t{k}": t.ZERO for k in range(len(distinct))}).at(values))
        return tuple(rows)


def sparse(rows: Sequence[Sequence[t.Term]]) -> Matrix:
    """The matrix with a plain zero wherever an entry vanishes identically."""
    return tuple(tuple(t.ZERO if vanishes(entry) else entry for entry in row) for row in rows)
