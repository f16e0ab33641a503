"""What each name means where it is used. Papers reuse names, and a claims file has one meaning for each."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count

from verifier.errors import FormulaError
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.manuscript.drafting.damage import confusable, look_alikes, misreadings
from verifier.manuscript.drafting.model import Model
from verifier.manuscript.drafting.outline import Outline
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import as_rate


@dataclass(eq=False)
class Point:
    """An equilibrium. `names` gives the file's name for each printed name of a coordinate."""

    label: str
    printed_label: str
    statement: Statement
    printed: list[t.Term]
    tex: str  # the printed coordinates, without spaces
    coordinates: list[t.Term] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    epithets: set[str] = field(default_factory=set)  # "endemic"

    @property
    def face(self) -> tuple[bool, ...]:
        return tuple(each == t.ZERO for each in self.coordinates)


@dataclass(eq=False)
class Entry:
    """A statement that gives a name its meaning. With `derived`, the name is that true quantity of the file."""

    statement: Statement
    derived: str = ""


@dataclass
class Definition:
    body: t.Term
    statement: Statement
    doubts: list[str] = field(default_factory=list)
    is_guess: bool = False


def split_mark(name: str, variables: Collection[str]) -> tuple[str, str] | None:
    """The variable and the mark of a name such as `Sstar` or `x2`."""
    splits = ((x, name[len(x) :]) for x in variables if name.startswith(x))
    return next((each for each in splits if re.fullmatch(r"(star|bar|hat|tilde)+|zero|\d|_[a-z]+", each[1])), None)


class Glossary:
    def __init__(self, outline: Outline, model: Model) -> None:
        self.outline, self.model, self.reader = outline, model, model.system.reader
        self.fixed = {*model.system.variables, *model.parameters, *model.abbreviations}
        self.taken = set(self.fixed)
        self.points: list[Point] = []
        self.defined = {name: Definition(*found) for name, found in model.abbreviations.items()}
        self.entries: dict[str, list[Entry]] = {}
        self.twins = look_alikes(self.fixed) if outline.manuscript.extracted else {}
        self._open: list[str] = []
        self._heads: dict[Statement, list[str]] = {}
        self._done: dict[tuple[Entry, str, Point | None], str] = {}
        for statement in outline.statements:
            for name in self.heads(statement):
                self.entries.setdefault(name, []).append(Entry(statement))
        self._find_afterthoughts()

    def _find_afterthoughts(self) -> None:
        """In `x <= a/b = Y` the name comes last."""
        for each in self.outline.statements:
            ends_in_equality = len(each.equal_sides) < len(each.sides) > 2 and each.relations[-1] == "="
            if ends_in_equality and (name := self.reader.name(each.sides[-1])) and name not in self.entries:
                self.entries[name] = [Entry(replace(each, sides=each.sides[:-3:-1], relations=["="]))]

    def heads(self, statement: Statement) -> list[str]:
        """The names that a statement defines: `a` and `b` in `a = b = x + y`."""
        if statement not in self._heads:
            sides = statement.equal_sides
            names = [] if len(sides) < 2 or as_rate(sides[0]) else [self.reader.name(side) for side in sides]
            self._heads[statement] = [name for name in (names[:-1] if all(names) else names) if name]
        return self._heads[statement]

    def fresh(self, name: str) -> str:
        """The name, or a variant of it that the file does not have yet."""
        variants = (name if i == 1 else f"{name}_v{i}" for i in count(1))
        self.taken.add(found := next(each for each in variants if each not in self.taken))
        return found

    def derive(self, printed: str, name: str, statement: Statement, instead_of: Statement | None = None) -> None:
        """From now on the printed name stands, around this statement, for a true quantity."""
        kept = [each for each in self.entries.get(printed, []) if each.statement is not instead_of]
        self.entries[printed] = sorted([*kept, Entry(statement, name)], key=lambda each: each.statement.index)
        self._done.clear()

    def lookup(self, name: str, statement: Statement) -> tuple[Entry, bool]:
        """The meaning of a name in a statement, and whether another is as likely.

        A where-clause comes first, then the same block, then the rest of the text.
        """
        entries = [each for each in self.entries.get(name, []) if each.statement is not statement or each.derived]
        entries = [each for each in entries if each.derived or not each.statement.sides[-1].endswith(("-", "+"))]
        if len(entries) < 2:
            if not entries:
                raise Unreadable(f"no formula for {name} was found")
            return entries[0], False
        clause, block = set(self.outline.clause(statement)), self.outline.block(statement)
        earlier = [each for each in reversed(entries) if each.statement.index <= statement.index]
        later = [each for each in entries if each.statement.index > statement.index]
        near = [each for each in earlier if statement in self.outline.clause(each.statement)]
        in_clause = [each for each in later if each.statement in clause]
        in_block = [each for each in earlier + later if self.outline.block(each.statement) == block]
        if near and (not in_clause or near[0].derived):
            return near[0], False
        best = in_clause or in_block or earlier or later
        return best[0], len({each.derived or str(each.statement.equal_sides[1:2]) for each in best}) > 1

    def resolve(self, tree: t.N, statement: Statement, at: Point | None = None, local: Collection[str] = ()) -> t.N:
        """The tree in the file's names. Raises `Unreadable` if some name has no meaning."""
        names = {n: t.Name(self._name(n, statement, at)) for n in t.names(tree) if n not in local}
        resolved = t.substitute(tree, names)
        try:
            parse(show(resolved))
        except FormulaError as error:
            raise Unreadable(str(error)) from None
        return resolved

    def read(self, tex: str, statement: Statement, at: Point | None = None) -> t.Term:
        return self.resolve(self.reader.term(tex, statement), statement, at)

    def value(self, statement: Statement, at: Point | None = None) -> t.Term:
        """The first of a statement's formulas whose names all have a meaning: not ρ(K) in `R = ρ(K) = a/b`."""
        *others, last = self.reader.formulas(statement)
        for tree in others:
            with suppress(Unreadable):
                return self.resolve(tree, statement, at)
        return self.resolve(last, statement, at)

    def owner(self, name: str, statement: Statement) -> Point | None:
        """The equilibrium that a printed coordinate belongs to: the last one declared with it."""
        owners = [point for point in self.points if name in point.names]
        earlier = [point for point in owners if point.statement.index <= statement.index]
        return earlier[-1] if earlier else owners[0] if owners else None

    def _name(self, name: str, statement: Statement, at: Point | None) -> str:
        if name in self.fixed:
            return name
        if point := at if at and name in at.names else self.owner(name, statement):
            return point.names[name]
        if name not in self.entries and (twin := self._misread(name, statement)):
            if name not in self.defined:
                doubt = f"The text has {name}, which it never defines; it is read as {twin}."
                self.defined[name] = Definition(t.Name(self._name(twin, statement, at)), statement, [doubt], True)
                self.taken.add(name)
            return name
        entry, unsure = self.lookup(name, statement)
        if entry.derived:
            return entry.derived
        if (entry, name, at) not in self._done:
            self._done[entry, name, at] = self._define(name, entry.statement, at)
        defined = self._done[entry, name, at]
        if unsure:
            self.defined[defined].doubts.append(f"The manuscript has more than one formula for {name}.")
        return defined

    def _misread(self, name: str, statement: Statement) -> str | None:
        """The one known name that extraction may have turned into this one."""
        known = [each for each in misreadings(name) if each in self.fixed or self.owner(each, statement)]
        return known[0] if len(known) == 1 and self.outline.manuscript.extracted else None

    def _define(self, name: str, statement: Statement, at: Point | None) -> str:
        if name in self._open or len(self._open) > 12:
            raise Unreadable(f"the formula for {name} goes round in a circle")
        self._open.append(name)
        try:
            body = self.value(statement, at)
            if isinstance(body, t.Number) and body.value.denominator > 1:
                raise Unreadable(f"{name} has only a numerical value")
        except Unreadable as error:
            raise Unreadable(str(error) if " for " in str(error) else f"in the formula for {name}, {error}") from None
        finally:
            self._open.pop()
        for known, definition in self.defined.items():
            if known.partition("_v")[0] == name.partition("_v")[0] and definition.body == body:
                return known
        self.defined[defined := self.fresh(name)] = Definition(body, statement)
        return defined

    def needs(self, *trees: t.Node) -> list[str]:
        """The names in these trees, and in the definitions that they use."""
        found = t.names(*trees)
        for name in found:
            found += [n for n in t.names(self.defined[name].body) if n not in found] if name in self.defined else []
        return found

    def definitions(self, *trees: t.Node) -> list[Definition]:
        return [self.defined[name] for name in self.needs(*trees) if name in self.defined]

    def doubts(self, trees: Iterable[t.Node]) -> Iterator[str]:
        for tree in trees:
            yield from confusable(tree, self.twins)
            for name in self.needs(tree):
                if name in self.defined and name not in self.fixed:
                    definition = self.defined[name]
                    yield from (*definition.doubts, *definition.statement.doubts * (not definition.is_guess))
                    yield from confusable(definition.body, self.twins)
