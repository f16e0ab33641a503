"""The state of one reading of a claims file, and what a reader is.

A reader that meets a mistake records it and raises `Invalid`. Lists and mappings go on to their
other items first, so one run reports all of a file's mistakes.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any, Generic, NoReturn, TypeVar

from yaml import MappingNode, Node, ScalarNode, SequenceNode

from verifier import limits
from verifier.errors import InputError, Problem
from verifier.formula import Vocabulary
from verifier.formula import terms as t
from verifier.formula.spelling import unknown
from verifier.paper.model import Written
from verifier.paper.nodes import REFUSED
from verifier.paper.source import Source
from verifier.paper.syntax import Fault

T = TypeVar("T")


class Invalid(Exception):
    """The mistake is already recorded."""


@dataclass(frozen=True)
class Reading:
    """What is declared at the point being read, and the mistakes and formulas found so far."""

    source: Source
    problems: list[Problem] = field(default_factory=list)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    declared: Mapping[str, Collection[str]] = field(default_factory=dict)  # "parameter": their names
    formulas: list[Written[t.Node]] = field(default_factory=list)
    patience: int = limits.PROBLEMS  # how many mistakes are listed
    excused: bool = False  # mistakes are expected, and are not recorded

    @property
    def size(self) -> int:
        return len(self.declared.get("state variable", ()))

    def knowing(self, names: Iterable[str]) -> Reading:
        return replace(self, vocabulary=replace(self.vocabulary, names=dict.fromkeys(names)))

    def among(self, *groups: Collection[str]) -> Reading:
        """Each mistake costs a search of a group for the nearest spelling, so huge groups shorten the list."""
        cost = max(sum(len(word) ** 2 + 16 for word in group) for group in groups)
        return replace(self, patience=min(limits.PROBLEMS, max(5, 10_000_000 // max(1, cost))))

    def record(self, index: int, cause: str) -> None:
        if self.excused:
            return
        self.problems.append(self.source.problem(index, cause))
        if len(self.problems) >= self.patience:
            last = self.source.problem(len(self.source.text), f"stopped after {len(self.problems)} mistakes")
            raise InputError([*self.problems, last])

    def complain(self, node: Node, cause: str) -> None:
        if node.tag != REFUSED:
            self.record(node.start_mark.index, cause)

    def fail(self, node: Node, cause: str) -> NoReturn:
        self.complain(node, cause)
        raise Invalid

    def refuse(self, *faults: Fault | None) -> None:
        """Record the faults, and raise `Invalid` if there is one."""
        for fault in filter(None, faults):
            self.record(fault.at, fault.cause)
        if any(faults):
            raise Invalid


@dataclass(frozen=True)
class Reader(Generic[T]):
    read: Callable[[Reading, Node], T]
    schema: Mapping[str, Any]
    numeric: bool = False  # it reads a formula, so a comma between digits may be a decimal comma


def gather(steps: Iterable[Callable[[], T]]) -> list[T]:
    """Run every step, and raise `Invalid` afterwards if any did."""
    values, count = [], 0
    for step in steps:
        count += 1
        with suppress(Invalid):
            values.append(step())
    if len(values) < count:
        raise Invalid
    return values


def scalar(reading: Reading, node: Node) -> str:
    if node.tag == REFUSED:
        raise Invalid
    if isinstance(node, MappingNode) and reading.source.text[node.start_mark.index] != "{":
        reading.fail(node, "expected a single value, but ': ' makes this a mapping; quote it if it is one value")
    if not isinstance(node, ScalarNode):
        what = "a list" if isinstance(node, SequenceNode) else "a mapping"
        reading.fail(node, f"expected a single value, but this is {what}; quote it if it is one value")
    return str(node.value).strip()


def is_blank(node: Node) -> bool:
    return isinstance(node, ScalarNode) and not node.value


def pairs(reading: Reading, node: Node) -> list[tuple[Node, Node]]:
    if is_blank(node):
        return []
    if not isinstance(node, MappingNode):
        hint = ", with a space after the colon" if isinstance(node, ScalarNode) and ":" in node.value else ""
        reading.fail(node, f"expected a mapping of key: value{hint}")
    return list(node.value)


def meant(word: str, known: Collection[str]) -> str | None:
    """The known word, or the one of which this is plainly a misspelling."""
    return word if word in known else next(iter(get_close_matches(word.lower(), known, n=1, cutoff=0.75)), None)


def keyed(reading: Reading, node: Node, known: Collection[str], required: Collection[str] = ()) -> dict[str, Node]:
    """The values of a mapping with fixed keys. Unknown, repeated and missing keys are recorded.

    A misspelt key is then read as the one that was meant, so that it causes no further messages.
    """
    found: dict[str, Node] = {}
    guessed: dict[str, Node] = {}
    lines: dict[str, int] = {}
    for key, value in pairs(reading, node):
        with suppress(Invalid):
            word = scalar(reading, key)
            if word not in known:
                if guess := meant(word, known):
                    guessed[guess] = value
                reading.fail(key, unknown("key", word, known))
            if word in found:
                reading.fail(key, f"duplicate key {word!r}, first on line {lines[word]}")
            found[word], lines[word] = value, key.start_mark.line + 1
    found = guessed | found
    for word in required:
        if word not in found:
            reading.complain(node, f"the key {word!r} is missing")
    return found
