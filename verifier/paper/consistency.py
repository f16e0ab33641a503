"""Mistakes that show only when the sections of a claims file are read together."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from graphlib import CycleError, TopologicalSorter

from verifier.errors import Place
from verifier.formula import terms as t
from verifier.paper.expansion import Excess, Expansion
from verifier.paper.model import Formula, Paper, Written
from verifier.paper.reading import Reading

_MOST_CIRCLES = 20  # that are listed; each costs a further sorting
_LONGEST_CIRCLE = 10  # names that are shown in full


def check_expansion(reading: Reading, paper: Paper) -> bool:
    """Whether abbreviations and labels can be written out: none is circular, and no formula grows too large."""
    before, expansion = len(reading.problems), Expansion()

    def measure(written: Written[t.Node], reference: t.Name | t.Label | None = None) -> None:
        try:
            if reference:
                expansion.define(reference, written.tree)
            else:
                expansion.measure(written.tree)
        except Excess as excess:
            if not excess.args:  # the fault is recorded already, at the abbreviation that has it
                return
            cause = str(excess)
            if any(name in paper.definitions for name in t.names(written.tree)) or _labels(written.tree):
                cause = f"with abbreviations written out, {cause}"
            _complain(reading, written.place, cause)

    definitions, conditions = paper.definitions, paper.conditions
    uses = {name: t.names(each.tree) for name, each in definitions.items()}
    for name in _in_order(reading, uses, {name: each.place for name, each in definitions.items()}):
        measure(definitions[name], t.Name(name))
    uses = {label: _labels(each.tree) for label, each in conditions.items()}
    for label in _in_order(reading, uses, {label: each.place for label, each in conditions.items()}):
        measure(conditions[label], t.Label(label))
    for written in reading.formulas:
        measure(written)
    return len(reading.problems) == before


def check_proofs(reading: Reading, paper: Paper) -> None:
    steps = {claim.id: claim.uses for claim in paper.claims}
    _in_order(reading, steps, {claim.id: claim.place for claim in paper.claims}, "is a step of its own proof")


def check_mentions(reading: Reading, paper: Paper, names: Mapping[str, str]) -> None:
    """`names` says what each name is."""

    def check(formula: Formula, allowed: tuple[str, ...], where: str) -> None:
        pending, seen = t.names(formula.tree), set()
        while pending:
            if (name := pending.pop()) in seen:
                continue
            seen.add(name)
            if name in paper.definitions:
                pending += t.names(paper.definitions[name].tree)
            elif names[name] not in (*allowed, "an abbreviation"):
                _complain(reading, formula.place, f"{name!r} is {names[name]}, which {where} cannot mention")

    for formula in paper.model.equations.values():
        check(formula, ("a state variable", "a parameter"), "an equation")
    for point in paper.equilibria.values():
        for formula in point.coordinates:
            check(formula, ("a parameter", "a coordinate"), "an equilibrium")


def check_derivatives(reading: Reading, names: Mapping[str, str]) -> None:
    """A derivative in a name that stands for a formula would be zero, which is never what is meant."""
    free = ("a state variable", "a parameter", "a symbol", "a coordinate")
    for written in reading.formulas:
        for node in t.walk(written.tree):
            if isinstance(node, t.Derivative) and (what := names.get(node.variable, "a symbol")) not in free:
                cause = f"{node.variable!r} is {what}, but a derivative is taken in a variable or a parameter"
                _complain(reading, written.place, cause)


def _labels(tree: t.Node) -> list[str]:
    return [each.label for each in t.walk(tree) if isinstance(each, t.Label)]


def _complain(reading: Reading, place: Place, cause: str) -> None:
    reading.record(reading.source.index(place.line - 1, place.column - 1), cause)


def _in_order(
    reading: Reading,
    uses: Mapping[str, Collection[str]],
    places: Mapping[str, Place],
    circular: str = "is defined in terms of itself",
) -> list[str]:
    """Each key after those that it uses. A circle is recorded, and its members are left out."""
    graph = dict(uses)
    for _ in range(_MOST_CIRCLES):
        try:
            return [name for name in TopologicalSorter(graph).static_order() if name in graph]
        except CycleError as error:
            cycle = error.args[1][:0:-1]
            first = cycle.index(min(cycle, key=places.__getitem__))
            cycle = cycle[first:] + cycle[: first + 1]
            shown = cycle if len(cycle) <= _LONGEST_CIRCLE else [*cycle[: _LONGEST_CIRCLE - 2], "...", cycle[-1]]
            _complain(reading, places[cycle[0]], f"{cycle[0]!r} {circular}: {' -> '.join(shown)}")
            for name in cycle[1:]:
                del graph[name]
    return []
