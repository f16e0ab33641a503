"""What a claim's names mean, and the hypotheses under which it is judged."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Protocol, cast

from verifier.algebra.matrices import Matrix, Vector
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context, Hypothesis
from verifier.model.vector_field import System
from verifier.paper import Claim, Condition, Formula, Paper
from verifier.prover.proving import is_impossible
from verifier.theory.local import hurwitz


def quoted(condition: Condition) -> str:
    """A label or a relation, as a sentence names it."""
    plain = not any(isinstance(node, t.Compare | t.Stable) for node in t.walk(condition.tree))
    return show(condition.tree) if plain else f"`{show(condition.tree)}`"


class Exporter(Protocol):
    """A kind that declares names for the whole file."""

    def meaning(self, name: str, scope: Scope) -> t.Term:
        """The true value of an exported name."""

    def inherited(self, scope: Scope) -> list[Hypothesis]:
        """What must hold for the exported names to have a meaning."""


def _exporter(claim: Claim) -> Exporter:
    return cast(Exporter, claim)


class Scope:
    """A derived quantity's name stands for its true value, and brings its equilibrium into the hypotheses."""

    def __init__(self, paper: Paper, claim: Claim, effort: int = 1, within: tuple[str, ...] = ()) -> None:
        self.paper, self.claim, self.effort = paper, claim, effort
        self.system = System.of(paper)
        self.point = self.system.point(claim.at)
        self.state: Mapping[str, t.Term] = {} if claim.state_is_free else self.point
        self.local: dict[str, Sign] = dict(claim.symbols)
        self._within = within  # the exported names whose meaning is being worked out
        self._meanings: dict[str, t.Term] = {}
        self._sources: dict[t.Node, Scope] = {}  # an exported quantity: the scope that defines it

    def binding(self, state: Mapping[str, t.Term]) -> Scope:
        """The same scope with these state variables fixed, and the others free."""
        other = copy(self)
        other.state = state
        return other

    def declaring(self, names: Mapping[str, Sign]) -> Scope:
        other = copy(self)
        other.local, other._meanings = self.local | dict(names), {}
        return other

    def __call__(self, formula: Formula) -> t.Term:
        return self.resolve(formula.tree)

    def vector(self, formulas: Iterable[Formula]) -> Vector:
        return tuple(map(self, formulas))

    @property
    def jacobian(self) -> Matrix:
        return self.system.jacobian(self.claim.at)

    @property
    def where(self) -> str:
        return f" at `{self.claim.at}`" if self.claim.at else ""

    def resolve(self, tree: t.N) -> t.N:
        """The tree with each label written out, and each name that has a meaning as a `Named`."""
        return t.substitute(self._general(tree), {x: t.Named(x, value) for x, value in self.state.items()})

    def _general(self, tree: t.N) -> t.N:
        def rule(node: t.Node) -> t.Node | None:
            match node:
                case t.Name(name):
                    if name not in self._meanings:
                        self._meanings[name] = node if name in self.local else self._meaning(name)
                    return self._meanings[name]
                case t.Number(value) if not value:  # however it is spelled
                    return t.ZERO
                case t.Label(label):
                    return self._general(self.paper.conditions[label].tree)
                case t.Stable(equilibrium):
                    return hurwitz.stable(self.system.jacobian(equilibrium))
            return None

        return t.rewrite(tree, rule)

    def _meaning(self, name: str) -> t.Term:
        if name in self.paper.definitions:
            return t.Named(name, self._general(self.paper.definitions[name].tree), "abbreviation")
        if name in self.paper.entries:
            return self.system.entry(*self.paper.entries[name], name=name)
        if name not in self._exports:
            return t.Name(name)
        if name in self._within:
            raise Unsupported(f"`{name}` is defined in terms of itself")
        source = Scope(self.paper, self._exports[name], self.effort, (*self._within, name))
        if source.claim.unreadable:
            raise Unsupported(f"`{name}` belongs to a claim that is unreadable")
        quantity = t.Named(name, _exporter(source.claim).meaning(name, source))
        self._sources |= source._sources | {quantity: source}
        return quantity

    @cached_property
    def _exports(self) -> dict[str, Claim]:
        """A name exported twice means this claim's own, or else the nearest before it at the same equilibrium."""
        here = self.claim

        def nearness(claim: Claim) -> tuple[bool, bool, int]:
            gap = here.place.line - claim.place.line
            return claim.at == here.at, gap >= 0, -abs(gap)

        return {name: claim for claim in sorted(self.paper.claims, key=nearness) for name in claim.exported()}

    def hypotheses(self, conditions: Iterable[Condition] | None = None) -> list[Hypothesis]:
        """The claim's `given`, or other conditions."""
        chosen = self.claim.given if conditions is None else conditions
        return [Hypothesis(quoted(condition), self.resolve(condition.tree)) for condition in chosen]

    def context(
        self,
        *goals: t.Node,
        given: Iterable[Hypothesis] | None = None,
        exists: bool = True,
        inherit: bool = True,
    ) -> Context:
        """The admissible points for these goals. Without `exists`, the claim's own equilibrium is left open."""
        stated = [*self.hypotheses(self.paper.model.assume), *(self.hypotheses() if given is None else given)]
        nodes = list(t.walk(*goals, *(h.relation for h in stated)))
        sources = [self._sources[node] for node in nodes if node in self._sources]
        for source in sources if inherit else ():
            stated += [
                h for h in _exporter(source.claim).inherited(source) if all(h.relation != s.relation for s in stated)
            ]
        names = [name for name in t.names(*goals, *(h.relation for h in stated)) if name not in self.local]
        mentioned = [self.claim.at, *map(self.system.home.get, nodes), *(source.claim.at for source in sources)]
        mentioned += map(self.system.owners.get, [*names, *t.names(*self.point.values())])
        points = [e for e in dict.fromkeys(mentioned) if e and (exists or e != self.claim.at)]
        context = self._context(goals, stated, points, ())
        others = [e for e in points if e != self.claim.at]
        if others and is_impossible(context):
            # Another equilibrium's coordinates may be meant as bare formulas, positive or not.
            loose = self._context(goals, stated, points, others)
            if not any(isinstance(n, t.Stable) for c in self.claim.given for n in t.walk(self.paper.expand(c.tree))):
                return context if is_impossible(loose) else loose
        return context

    def _context(
        self, goals: Iterable[t.Node], stated: list[Hypothesis], points: list[str], loose: Iterable[str]
    ) -> Context:
        signs: dict[str, Sign] = dict(self.paper.model.parameters)
        existing = []
        for name in points:
            unknowns = self.paper.equilibria[name].unknowns
            signs |= dict.fromkeys(unknowns, "real" if name in loose else "positive")
            if name in loose:
                nonzero = t.every(t.Name(unknown).differs(0) for unknown in unknowns)
                existing.append(Hypothesis("", self.system.at_rest(self.system.point(name)) & nonzero))
            else:
                existing.append(Hypothesis(f"`{name}` exists", self.system.exists(name)))
        hypotheses = tuple(dict.fromkeys([*existing, *stated]))
        present = t.names(*goals, *(h.relation for h in hypotheses))
        order = [*self.system.variables, *sorted(present)]
        signs |= {name: self.sign(name) for name in order if name in present and name not in signs}
        return Context(tuple(signs.items()), hypotheses, self.anchor, self.effort)

    def sign(self, name: str) -> Sign:
        if name in self.system.variables:
            return "positive" if self.paper.model.domain == "orthant" else "real"
        if name in self.paper.model.parameters:
            return self.paper.model.parameters[name]
        return self.local.get(name) or self.paper.symbols.get(
            name, "positive" if name in self.system.owners else "real"
        )

    @property
    def anchor(self) -> tuple[tuple[str, Fraction], ...]:
        return tuple(next(iter(self.paper.data.values()), {}).items())

    def fresh(self, name: str, suffix: str = "prime") -> str:
        """A readable name for a second copy of a variable, which the file does not use."""
        paper = self.paper
        taken = {*paper.model.parameters, *paper.symbols, *self.system.variables, *self.system.owners, *self.local}
        name += suffix
        while name in taken:
            name += "0"
        return name

    def known(self, context: Context, printed: t.Term) -> list[t.Term]:
        """The names that a correction of `printed` may use: its own kinds of name, and the context's."""
        found: list[t.Term] = [t.Name(name) for name, _ in context.signs]
        visible = visible_names(printed)
        cells = {self.paper.entries[n.name][0] for n in visible if n.name in self.paper.entries}
        kin = [name for name, (point, _, _) in self.paper.entries.items() if point in cells]
        kin += [name for n in visible if n.name in self._exports for name in self._exports[n.name].exported()]
        if any(n.role == "abbreviation" for n in visible):
            stems = {n.name.rstrip("0123456789") for n in visible if n.role == "abbreviation"}
            kin += [name for name in self.paper.definitions if name.rstrip("0123456789") in stems]
        return list(dict.fromkeys([*found, *visible, *(self.resolve(t.Name(name)) for name in kin)]))


def visible_names(term: t.Node) -> list[t.Named]:
    """The named quantities that a reader sees in a formula or its abbreviations."""
    found: dict[t.Named, None] = {}

    def rule(node: t.Node) -> t.Node | None:
        if isinstance(node, t.Named):
            found[node] = None
            return None if node.role == "abbreviation" else node
        return None

    t.rewrite(term, rule)
    return list(found)


def copied(context: Context, names: Mapping[str, str]) -> Context:
    """The context with a second copy of some names, under the same hypotheses."""
    signs, renaming = dict(context.signs), {old: t.Name(new) for old, new in names.items()}
    twins = [replace(h, relation=t.substitute(h.relation, renaming)) for h in context.hypotheses]
    both = replace(context, hypotheses=tuple(dict.fromkeys([*context.hypotheses, *twins])))
    return both.declaring({new: signs[old] for old, new in names.items() if old in signs})
