"""The state of one reading of a claims file, and what a reader is.

A reader that meets a mistake records it and raises `Invalid`. Lists and mappings go on to their
other items first, so one run reports all of a file's mistakes.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Generic, NoReturn, TypeAlias, TypeVar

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

Default = TypeVar("Default")
Value_co = TypeVar("Value_co", covariant=True)
Schema: TypeAlias = Mapping[str, object]  # a part of a JSON Schema

# The search for a nearest spelling costs about the square of each known word's length, and a little for each word.
_COST_OF_A_WORD = 16
_SEARCH_BUDGET = 10_000_000  # in those units: about a second for all of a file's mistakes
_FEWEST_MISTAKES_LISTED = 5
_MISSPELLING = 0.75  # difflib's likeness, above which a word can hardly have been meant for another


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
    most_mistakes: int = limits.PROBLEMS  # that are listed
    excused: bool = False  # mistakes are expected, and are not recorded

    @property
    def size(self) -> int:
        return len(self.declared.get("state variable", ()))

    def knowing(self, names: Iterable[str]) -> Reading:
        return replace(self, vocabulary=replace(self.vocabulary, names=dict.fromkeys(names)))

    def among(self, *groups: Collection[str]) -> Reading:
        """Each mistake costs a search of a group for the nearest spelling, so huge groups shorten the list."""
        cost = max(sum(len(word) ** 2 + _COST_OF_A_WORD for word in group) for group in groups)
        affordable = max(_FEWEST_MISTAKES_LISTED, _SEARCH_BUDGET // max(1, cost))
        return replace(self, most_mistakes=min(limits.PROBLEMS, affordable))

    def record(self, index: int, cause: str) -> None:
        if self.excused:
            return
        self.problems.append(self.source.problem(index, cause))
        if len(self.problems) >= self.most_mistakes:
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
class Reader(Generic[Value_co]):
    read: Callable[[Reading, Node], Value_co]
    schema: Schema
    numeric: bool = False  # it reads a formula, so a comma between digits may be a decimal comma

    def read_or(self, reading: Reading, node: Node | None, default: Default) -> Value_co | Default:
        """The default stands for a value that is absent, or whose mistake has been recorded."""
        with suppress(Invalid):
            if node is not None:
                return self.read(reading, node)
        return default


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


def heads(node: Node | None) -> list[Node]:
    """The keys of a mapping, the items of a list, or a lone scalar."""
    if node is None or is_blank(node):
        return []
    if isinstance(node, MappingNode):
        return [key for key, _ in node.value]
    return list(node.value) if isinstance(node, SequenceNode) else [node]


def by_key(node: Node | None) -> dict[str, Node]:
    """The values of what may be a mapping, with no complaint about anything."""
    found: dict[str, Node] = {}
    if isinstance(node, MappingNode):
        for key, value in node.value:
            if isinstance(key.value, str):
                found.setdefault(key.value.strip(), value)
    return found


def text_of(node: Node | None) -> str:
    """The text of what may be a scalar."""
    return node.value.strip() if node is not None and isinstance(node.value, str) else ""


def meant(word: str, known: Collection[str]) -> str | None:
    """The known word, or the one of which this is plainly a misspelling."""
    if word in known:
        return word
    close = get_close_matches(word.lower(), known, n=1, cutoff=_MISSPELLING)
    return close[0] if close else None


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
