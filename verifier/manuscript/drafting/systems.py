"""Finds the systems of ordinary differential equations, and the one that the manuscript analyses."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from verifier import limits
from verifier.formula import terms as t
from verifier.manuscript.drafting.outline import Outline
from verifier.manuscript.drafting.reader import Reader, Unreadable, value_at_random
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import Rate, as_matrix, as_rate, as_tuple, names_in

_MOST = 30  # systems that are looked at
_OTHER_MODELS = {
    r"\\frac\s*\{\s*\\partial[^{}]*\}\s*\{\s*\\partial\s*t\s*\}|\\partial_\{?t": "partial differential equations",
    r"\\ddot|\\frac\s*\{\s*d\^\{?2": "second-order equations, which must be rewritten as first-order ones",
    r"D(_\{?\w\}?)?\^\{?\\(alpha|nu)|Caputo": "fractional derivatives",
    r"_\{[nt]\s*\+\s*1\}\s*&?=": "difference equations",
}


@dataclass(eq=False)
class System:
    """`problem` says why the equations cannot be used."""

    statements: dict[str, Statement]
    reader: Reader
    time: str
    equations: dict[str, t.Term] = field(default_factory=dict)
    problem: str = ""

    @property
    def variables(self) -> list[str]:
        return list(self.statements)

    @property
    def first(self) -> Statement:
        return next(iter(self.statements.values()))

    @property
    def last(self) -> Statement:
        return list(self.statements.values())[-1]

    @property
    def names(self) -> set[str]:
        return {*self.statements, *t.names(*self.equations.values())}

    def is_named(self, number: str) -> bool:
        """Whether a number is that of one of its equations, or the number that they share."""
        own = [each.number for each in self.statements.values() if each.number]
        return number in own or number in [each.rstrip("abcdefghijklmnop") for each in own]

    def restates(self, other: System) -> bool:
        values = [{x: value_at_random(f) or f for x, f in each.equations.items()} for each in (self, other)]
        return values[0] == values[1]

    def describe(self, outline: Outline) -> str:
        numbers = list(dict.fromkeys(each.number for each in self.statements.values() if each.number))
        label = f"Eqs. ({numbers[0]})-({numbers[-1]})" if numbers[1:] else f"Eq. ({numbers[0]})" if numbers else ""
        return (
            f"{label or 'the equations'} in {', '.join(self.variables)} ({outline.manuscript.line(self.first.start)})"
        )


def find_systems(outline: Outline) -> list[System]:
    """In the manuscript's order. One equation counts only if there is nothing larger."""
    groups = list(_groups(outline))
    groups = [group for group in groups if len(group) > 1] or [
        group for group in groups if all(rate.variable in names_in(" ".join(s.sides[1:])) for s, rate in group)
    ]
    systems = [_read(outline, group) for group in groups[:_MOST]]
    return [each for each in systems if each.problem or any(f != t.ZERO for f in each.equations.values())]


def _groups(outline: Outline) -> Iterator[list[tuple[Statement, Rate]]]:
    defined = {names_in(s.sides[0])[0] for s in outline.statements if _is_definition(s)}
    group: list[tuple[Statement, Rate]] = []
    for statement in outline.statements:
        rate = as_rate(statement.sides[0]) if statement.relations[:1] == ["="] else None
        if rate is None or (statement.equal_sides[1:] == ["0"] and statement.display is None):
            continue
        if group and not _joins(outline, group, statement, rate, defined):
            yield group
            group = []
        group.append((statement, rate))
    yield from [group] if group else []


def _is_definition(statement: Statement) -> bool:
    found = names_in(statement.sides[0]) if statement.relations[:1] == ["="] else ()
    return len(found) == 1 + ("t" in found[1:]) and not as_rate(statement.sides[0]) and "+" in statement.sides[1]


def _joins(
    outline: Outline, group: list[tuple[Statement, Rate]], new: Statement, rate: Rate, defined: set[str]
) -> bool:
    last = group[-1][0]
    if any(rate.variable == each.variable for _, each in group) or outline.block(last) != outline.block(new):
        return False
    between = outline.statements[last.index + 1 : new.index + 1]
    prose = re.sub(r"\\(begin|end)\{\w*\*?\}|\band\b", "", "".join(each.link for each in between))
    if not re.search(r"[A-Za-z]{2}", prose):
        return True
    needed = any(rate.variable in names_in(" ".join(each.sides[1:])) for each, _ in group)
    coupled = needed or any(each.variable in names_in(" ".join(new.sides[1:])) for _, each in group)
    one_by_one = len({each.display for each, _ in group}) == len(group) and not _is_followed(outline, new)
    return rate.variable not in defined and len(prose) < 1500 and one_by_one and coupled


def _is_followed(outline: Outline, statement: Statement) -> bool:
    after = outline.statements[statement.index + 1 : statement.index + 2]
    return any(each.display == statement.display and as_rate(each.sides[0]) for each in after)


def _read(outline: Outline, group: list[tuple[Statement, Rate]]) -> System:
    statements = {rate.variable: statement for statement, rate in group}
    time = next((rate.time for _, rate in group if rate.time), "t")
    system = System(statements, Reader(outline.statements, list(statements), time), time)
    try:
        if len(group) > limits.VARIABLES:
            raise Unreadable(f"it has more than the limit of {limits.VARIABLES} equations")
        for _ in range(2):  # the first pass shows whether e is a parameter or Euler's number
            system.reader.e_is_a_name = "e" in system.names
            for statement, rate in group:
                factor = system.reader.term(rate.factor, statement) if rate.factor else t.ONE
                system.equations[rate.variable] = system.reader.formula(statement) / factor
    except Unreadable as error:
        system.problem = str(error)
    return system


def choose(outline: Outline, systems: list[System], wanted: int | str | None) -> System:
    """The system with this place in the list or this equation number, or else the one that is used most."""
    manuscript = outline.manuscript
    if not systems:
        seen = [what for pattern, what in _OTHER_MODELS.items() if re.search(pattern, outline.text)]
        cause = "no system of ordinary differential equations was found: the draft looks for first-order equations "
        cause += r"that start with \frac{dx}{dt} =, \dot{x} = or x' ="
        raise manuscript.error(
            " ".join([cause + (f"; this text seems to have {seen[0]}" if seen else ""), *manuscript.notes])
        )
    if wanted is None:
        return max(systems, key=lambda each: _use(outline, each))
    word = str(wanted).strip()
    fits = [each for i, each in enumerate(systems, 1) if word == str(i)]
    fits += [each for each in systems if each.is_named(outline.labels.get(word) or word.strip("()"))]
    if not fits:
        raise manuscript.error(f"there is no system {word!r}; the systems are {'; '.join(listing(outline, systems))}")
    return fits[0]


def listing(outline: Outline, systems: list[System]) -> list[str]:
    return [f"{i}: {each.describe(outline)}" for i, each in enumerate(systems, 1)]


def _use(outline: Outline, system: System) -> float:
    """How well the later statements fit: their names, and the sizes of their points and matrices."""
    own = {name for each in system.statements.values() for side in each.sides[1:] for name in names_in(side)}
    later: Counter[str] = Counter()
    sized = 0
    for statement in outline.statements[system.last.index + 1 :]:
        later.update(own.intersection(name for side in statement.sides for name in names_in(side)))
        with suppress(IndexError):
            matrix, point = as_matrix(statement.sides[-1]), as_tuple(statement.sides[-1])
            sized += 3 * (len(matrix or ()) == len(system.variables)) + (len(point or ()) == len(system.variables))
    fit = later.total() * (1 + len(later)) / (1 + len(own)) * (1 + min(sized, 10) / 5) + len(system.variables)
    return fit / 2 if system.problem else fit


def governed(outline: Outline, systems: list[System], chosen: System) -> dict[Statement, bool]:
    """The later statements that may be about the chosen system, and whether no other system has been raised since.

    Another system takes over where it is printed or named. If its size differs, points and matrices
    still show which system they belong to.
    """
    rivals = [each for each in systems if not each.restates(chosen)]
    printed = {statement: each for each in systems for statement in each.statements.values()}
    named = [each for each in systems if each.first.index >= chosen.first.index or chosen.names & set(each.variables)]
    current, found = chosen, {}
    for statement in outline.statements[chosen.last.index + 1 :]:
        for number in outline.systems_named(statement.link):
            current = next((each for each in [chosen, *named] if number and each.is_named(number)), current)
        current = printed.get(statement, current)
        if statement not in printed and (current not in rivals or len(current.variables) != len(chosen.variables)):
            found[statement] = current not in rivals
    return found
