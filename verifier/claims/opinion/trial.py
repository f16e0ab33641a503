"""A claim at given numbers: which equilibria its names can mean, and whether its hypotheses hold there."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import Enum
from itertools import product

import numpy as np

from verifier.claims.kinds.charpoly import Charpoly
from verifier.claims.opinion.dynamics import Dynamics, is_same
from verifier.claims.opinion.values import CLEAR, Truth, Unclear, Value, evaluate, exact, truth
from verifier.formula import terms as t
from verifier.numerics.system import Array, Face
from verifier.paper import Claim, Paper


class View(Enum):
    """Listed so that the first one that any case gives speaks for all of them."""

    FAILS = "fails"  # clearly
    UNCLEAR = "unclear"
    SEEMS_TO_HOLD = "seems to hold"  # it was tested, but the test could not show that it holds
    HOLDS = "holds"  # clearly
    SILENT = "silent"  # the hypotheses clearly fail


@dataclass(frozen=True)
class Opinion:
    view: View
    said: str = ""  # what was done or seen, as a clause
    met: bool = True  # the hypotheses hold, which they need not where the converse is judged


UNCLEAR = Opinion(View.UNCLEAR, met=False)
SILENT = Opinion(View.SILENT, "the hypotheses do not hold", met=False)


def decided(holds: bool, said: str) -> Opinion:
    return Opinion(View.HOLDS if holds else View.FAILS, said)


def combined(opinions: Iterable[Opinion]) -> Opinion:
    found = list(opinions)
    first = min(found, key=lambda opinion: list(View).index(opinion.view), default=UNCLEAR)
    return replace(first, met=any(opinion.met for opinion in found))


class Trial:
    """`values` has every parameter and free symbol, and may have the coordinates of a point that is meant."""

    def __init__(self, paper: Paper, claim: Claim, values: Mapping[str, float]) -> None:
        self.paper, self.claim, self.values = paper, claim, values
        self.owners = {unknown: name for name, point in paper.equilibria.items() for unknown in point.unknowns}
        free = [*paper.model.parameters, *paper.symbols, *claim.symbols]
        self.model = Dynamics(paper, {name: values[name] for name in free if name in values})
        self.given = paper.expand(t.every(condition.tree for condition in claim.given))

    def is_about_parameters(self, relation: t.Relation) -> bool:
        stable = any(isinstance(node, t.Stable) for node in t.walk(relation))
        return not stable and set(t.names(relation)) <= set(self.model.values)

    def is_excluded(self, *, given: bool = True) -> bool:
        """Whether the parameters alone break a hypothesis."""
        parts = [*self.model.assumptions, *(t.conjuncts(self.given) if given else ())]
        plain = t.every(part for part in parts if self.is_about_parameters(part))
        return truth(plain, self.model.at()) in (Truth.FALSE, Truth.UNDEFINED)

    def coordinates(self, name: str) -> list[t.Term]:
        return [self.paper.expand(formula.tree) for formula in self.paper.equilibria[name].coordinates]

    def is_closed_form(self, name: str) -> bool:
        coordinates = self.coordinates(name)
        return set(t.names(*(coordinates[i] for i in self.model.live))) <= set(self.model.values)

    def face(self, name: str) -> Face:
        coordinates = self.coordinates(name)
        return tuple(i for i in self.model.live if t.constant(coordinates[i]) != 0 or not self.model.system.orthant)

    def unknowns(self, name: str, x: Array) -> dict[str, float]:
        """The values that a point gives to an equilibrium's unknowns."""
        found: dict[str, float] = {}
        for i, coordinate in enumerate(self.coordinates(name)):
            bare, sign = (coordinate.operand, -1) if isinstance(coordinate, t.Neg) else (coordinate, 1)
            if isinstance(bare, t.Name) and bare.name in self.owners and i in self.model.live:
                found.setdefault(bare.name, sign * float(x[i]))
        return found

    def written_point(self, name: str, unknowns: Mapping[str, float]) -> Array | None:
        """The point that the coordinates give, unless one of them is undefined or outside the domain."""
        known = Dynamics(self.paper, {**self.model.values, **unknowns})
        x, coordinates = np.zeros(self.model.system.size), self.coordinates(name)
        for i in self.face(name):
            value = evaluate(coordinates[i], known.at())
            if math.isnan(value.number) or (self.model.system.orthant and value.sign < 0):
                return None
            x[i] = value.number
        return x

    def meant(self, name: str) -> Array | None:
        """The equilibrium that the values single out, if they do."""
        unknowns = {unknown: self.values[unknown] for unknown in self.owners if unknown in self.values}
        try:
            x = self.written_point(name, unknowns)
        except Unclear:
            return None
        return x if x is not None and self.model.is_at_rest(x) and self.model.admits(x) else None

    def points(self, name: str) -> list[Array]:
        """The equilibria that go by this name, as far as they are found."""
        if self.is_closed_form(name):
            x = self.written_point(name, {})
            if x is not None and not (self.model.is_at_rest(x) and self.model.admits(x)):
                raise Unclear
            return [] if x is None else [x]
        found = [x] if (x := self.meant(name)) is not None else []
        for x in self.model.equilibria(self.face(name)):
            unknowns = self.unknowns(name, x)
            if any(value <= 0 for value in unknowns.values()) or any(is_same(x, old) for old in found):
                continue
            if not self.model.system.orthant and min(unknowns.values(), default=1) < 1e-3:
                raise Unclear  # it may be a multiple root at zero, which Newton's method only nears
            written = self.written_point(name, unknowns)
            if written is not None and is_same(x, written, CLEAR):
                found.append(x)
        return found

    def exporter(self, name: str) -> Charpoly:
        claims = [claim for claim in self.paper.claims if name in claim.exported()]
        if len(claims) != 1 or not isinstance(claims[0], Charpoly) or claims[0].unreadable or not claims[0].at:
            raise Unclear
        return claims[0]

    def mentioned(self, *trees: t.Node) -> list[str]:
        """The equilibria that these formulas speak of."""
        found = [node.equilibrium for node in t.walk(*trees) if isinstance(node, t.Stable)]
        for name in t.names(*trees):
            if name in self.model.values:
                continue
            if name in self.owners:
                found.append(self.owners[name])
            elif name in self.paper.entries:
                found.append(self.paper.entries[name][0])
            elif any(name in claim.exported() for claim in self.paper.claims):
                found.append(self.exporter(name).at or "")
        return list(dict.fromkeys(found))

    def cases(self, *trees: t.Node, own: bool = True) -> Iterator[Case]:
        """One for each choice among the equilibria that the claim speaks of."""
        names = self.mentioned(self.given, *self.model.assumptions, *trees)
        if own and self.claim.at and self.claim.at not in names:
            names.append(self.claim.at)
        for choice in product(*map(self.points, names)):
            points = dict(zip(names, choice, strict=True))
            yield Case(self, points, points.get(self.claim.at or ""))

    def judged(self, conclusion: Callable[[Case], Opinion], *trees: t.Node, own: bool = True) -> Opinion:
        """The conclusion in every case that meets the hypotheses."""
        if self.is_excluded():
            return SILENT
        opinions = []
        for case in self.cases(*trees, own=own):
            met = case.truth(t.every([*self.model.assumptions, self.given]))
            if met is Truth.TRUE:
                opinions.append(case.tempered(conclusion(case)))
            elif met is Truth.UNCLEAR:
                opinions.append(UNCLEAR)
        return combined(opinions)


@dataclass(frozen=True)
class Case:
    trial: Trial
    points: Mapping[str, Array]
    state: Array | None  # what a state variable stands for

    def lookup(self, name: str) -> Value:
        trial, model = self.trial, self.trial.model
        if name in model.values:
            return exact(model.values[name])
        if name in model.variables and self.state is not None:
            return exact(self.state[model.variables.index(name)])
        if name in trial.owners and trial.owners[name] in self.points:
            unknowns = trial.unknowns(trial.owners[name], self.points[trial.owners[name]])
            if name not in unknowns:
                raise Unclear
            return exact(unknowns[name])
        if name in trial.paper.entries:
            point, row, column = trial.paper.entries[name]
            matrix = model.jacobian(self.points[point])
            return Value(matrix[row, column], np.abs(matrix[row]).max())
        return self._coefficient(name)

    def _coefficient(self, name: str) -> Value:
        claim, model = self.trial.exporter(name), self.trial.model
        rows = [model.variables.index(variable) for variable in claim.block or model.variables]
        matrix = model.jacobian(self.points[claim.at or ""])[np.ix_(rows, rows)]
        degree = list(claim.coefficients or ()).index(name) + 1
        size = np.poly(-np.linalg.svd(matrix, compute_uv=False))[degree] + 1e-9 * np.abs(matrix).max() ** degree
        return Value(float(np.poly(matrix)[degree].real), float(size))

    def value(self, term: t.Term) -> Value:
        return evaluate(self.trial.paper.expand(term), self.lookup)

    def truth(self, relation: t.Relation) -> Truth:
        return truth(self.trial.paper.expand(relation), self.lookup, self._stability)

    def _stability(self, name: str) -> Truth:
        leading = max(self.trial.model.growth_signs(self.points[name]))
        return {-1: Truth.TRUE, 0: Truth.UNCLEAR, 1: Truth.FALSE}[leading]

    def at(self, state: Array | None) -> Case:
        return replace(self, state=state)

    def tempered(self, opinion: Opinion) -> Opinion:
        """A search may have missed the equilibrium at which the claim fails."""
        trial = self.trial
        sure = all(trial.is_closed_form(name) or trial.meant(name) is not None for name in self.points)
        if opinion.view is View.HOLDS and not sure:
            return replace(opinion, view=View.SEEMS_TO_HOLD)
        return opinion
