"""Signs that a formula is not what its authors wrote."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator

from verifier.formula import show
from verifier.formula import terms as t
from verifier.manuscript.drafting.outline import Outline
from verifier.manuscript.drafting.reader import readable
from verifier.manuscript.drafting.syntax import names_in
from verifier.manuscript.drafting.systems import System

_LOOK_ALIKES = [("a", "alpha"), ("v", "nu"), ("w", "omega"), ("u", "mu"), ("p", "rho"), ("l", "I"), ("Y", "gamma")]


def look_alikes(names: Collection[str]) -> dict[str, str]:
    """Each Latin name that extraction may have put for another of these names."""
    return {
        name: twin + name[1:]
        for name in names
        for letter, twin in _LOOK_ALIKES
        if re.fullmatch(rf"{letter}\d*", name) and twin + name[1:] in names
    }


def misreadings(name: str) -> list[str]:
    """The names that extraction may have turned into this one, by their first letter."""
    pairs = [*_LOOK_ALIKES, *(pair[::-1] for pair in _LOOK_ALIKES), ("iota", "i"), ("l", "i")]
    pairs += [(letter, letter.swapcase()) for letter in "ckopsuvwxzCKOPSUVWXZ"]
    return [twin + name.removeprefix(letter) for letter, twin in pairs if name.startswith(letter)]


def confusable(tree: t.Node, twins: dict[str, str]) -> Iterator[str]:
    """A doubt for each look-alike that stands as a factor, where nothing around it shows which letter is meant."""
    for node in t.walk(tree):
        for factor in node.factors if isinstance(node, t.Product) else ():
            if isinstance(factor, t.Name) and factor.name in twins:
                yield f"Text extraction confuses {factor.name} with {twins[factor.name]}, and the model has both."


def garbling(outline: Outline) -> Iterator[str]:
    """A doubt about the whole text, if its extraction has visibly broken several displays."""
    broken = [
        each
        for each in outline.statements
        if each.display is not None and any(each.source.count(a) != each.source.count(b) for a, b in ("()", "[]"))
    ]
    if outline.manuscript.extracted and len(broken) > 1:
        first = outline.manuscript.line(broken[0].start)
        yield f"Extraction left {len(broken)} formulas with unmatched brackets ({first}), and may have changed others."


def inspect_equations(outline: Outline, system: System) -> Iterator[str]:
    """Flag each name in the equations that is out of place.

    It is replaced only if the manuscript prints the same term elsewhere with another name, and the doubt says so.
    """
    others = [each for each in outline.statements if each not in system.statements.values()]
    counts = Counter(name for each in others for side in each.sides for name in names_in(side))
    printed: dict[t.Node, int] = {}
    for x, statement in system.statements.items():
        for name in t.names(system.equations[x]):
            why, candidates = _suspicion(name, system, counts, outline.manuscript.extracted)
            if not why:
                continue
            printed = printed or {
                node: each.start for each, tree in readable(system.reader, others[::-1]) for node in t.walk(tree)
            }
            doubt = f"The equation for {x} ({outline.manuscript.line(statement.start)}) has {name}, {why}."
            if found := _corroborated(system.equations[x], name, candidates, printed):
                better, part = found
                system.equations[x] = t.substitute(system.equations[x], {name: t.Name(better)})
                doubt += f" It is read as {better}, since {outline.manuscript.line(printed[part])} has {show(part)}."
            yield doubt


def _suspicion(name: str, system: System, counts: Counter[str], extracted: bool) -> tuple[str, list[str]]:
    """Why a name is out of place, and the names that it might stand for."""
    if name in system.variables:
        return "", []
    if name == system.time and extracted:
        return "which is the time", sorted(system.names - {name})
    if name.removesuffix("prime") in system.variables:
        return "a derivative on the right side", [name.removesuffix("prime")] if extracted else []
    twins = [name[0].swapcase() + name[1:], *look_alikes({name, *counts}).get(name, "").split() * extracted]
    twins = [twin for twin in twins if twin not in system.names and counts[twin] > 3 * counts[name] + 2]
    return (f"where the rest of the text has {twins[0]}", twins) if twins else ("", [])


def _corroborated(
    equation: t.Term, name: str, candidates: list[str], printed: Collection[t.Node]
) -> tuple[str, t.Node] | None:
    """The one candidate with which the largest part around the name is printed elsewhere, and that part."""
    for part in t.walk(equation):
        if name in t.names(part) and len(t.names(part)) > 2:
            changed = {each: t.substitute(part, {name: t.Name(each)}) for each in candidates}
            if fits := [(each, node) for each, node in changed.items() if node in printed]:
                return fits[0] if len(fits) == 1 else None
    return None
