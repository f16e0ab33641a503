"""Readers turn YAML nodes into values, and say in JSON Schema what they accept.

A reader that meets a mistake records it and raises `Invalid`. Lists and mappings go on to their
other items first, so one run reports all of a file's mistakes.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Generic, NoReturn, TypeVar

from yaml import MappingNode, Node, ScalarNode, SequenceNode

from verifier.errors import FormulaError, Problem
from verifier.formula import Vocabulary, parse_relation, parse_term
from verifier.formula import terms as t
from verifier.formula.spelling import canonical, is_name, unknown
from verifier.paper.model import Condition, Formula, Sign, Written
from verifier.paper.source import Source

T = TypeVar("T")
K = TypeVar("K")


class Invalid(Exception):
    """The mistake is already recorded."""


@dataclass(frozen=True)
class Reading:
    """What is declared at the point being read, and the mistakes found so far."""

    source: Source
    problems: list[Problem] = field(default_factory=list)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    declared: Mapping[str, Collection[str]] = field(default_factory=dict)  # "parameter": their names

    @property
    def size(self) -> int:
        return len(self.declared.get("state variable", ()))

    def knowing(self, names: Iterable[str]) -> Reading:
        return replace(self, vocabulary=replace(self.vocabulary, names=dict.fromkeys(names)))

    def complain(self, node: Node, cause: str) -> None:
        self.problems.append(self.source.problem(node.start_mark.index, cause))

    def fail(self, node: Node, cause: str) -> NoReturn:
        self.complain(node, cause)
        raise Invalid


@dataclass(frozen=True)
class Reader(Generic[T]):
    read: Callable[[Reading, Node], T]
    schema: Mapping[str, Any]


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


def _later(reader: Reader[T], reading: Reading, node: Node) -> Callable[[], T]:
    return lambda: reader.read(reading, node)


def _scalar(reading: Reading, node: Node) -> str:
    if not isinstance(node, ScalarNode):
        what = "a list" if isinstance(node, SequenceNode) else "a mapping"
        reading.fail(node, f"expected a single value, but this is {what}; quote it if it is meant as text")
    return str(node.value).strip()


_SCALAR = {"type": ["string", "number", "boolean"]}
TEXT = Reader(_scalar, _SCALAR)


def choice(what: str, options: Collection[T]) -> Reader[T]:
    spelled = {str(option): option for option in options}

    def read(reading: Reading, node: Node) -> T:
        word = _scalar(reading, node)
        return spelled[word] if word in spelled else reading.fail(node, unknown(what, word, spelled))

    return Reader(read, {"enum": list(options)})


def _flag(reading: Reading, node: Node) -> bool:
    word = _scalar(reading, node).lower()
    if word not in ("true", "false", "yes", "no"):
        reading.fail(node, f"expected true or false, not {word!r}")
    return word in ("true", "yes")


FLAG = Reader(_flag, {"type": "boolean"})


def whole(low: int, high: int) -> Reader[int]:
    def read(reading: Reading, node: Node) -> int:
        word = _scalar(reading, node)
        if not (re.fullmatch(r"[0-9]{1,9}", word) and low <= int(word) <= high):
            reading.fail(node, f"expected a whole number from {low} to {high}, not {word!r}")
        return int(word)

    return Reader(read, {"type": "integer", "minimum": low, "maximum": high})


def _name(reading: Reading, node: Node) -> str:
    word = _scalar(reading, node)
    if not is_name(name := canonical(word)):
        reading.fail(node, f"{word!r} cannot be a name: use letters and digits, and no function's name")
    return name


NAME = Reader(_name, _SCALAR)


def declared(what: str, spelling: Reader[str] = NAME) -> Reader[str]:
    """One of the file's state variables, parameters, equilibria and so on."""

    def read(reading: Reading, node: Node) -> str:
        word, known = spelling.read(reading, node), reading.declared.get(what, ())
        return word if word in known else reading.fail(node, unknown(what, word, known))

    return Reader(read, _SCALAR)


VARIABLE, PARAMETER, UNKNOWN = map(declared, ("state variable", "parameter", "coordinate"))
EQUILIBRIUM = declared("equilibrium", TEXT)


def _written(parse: Callable[[str, Vocabulary], t.N], reading: Reading, node: Node) -> Written[t.N]:
    text = _scalar(reading, node)
    try:
        tree = parse(node.value, reading.vocabulary)
    except FormulaError as error:
        source = reading.source
        reading.problems.extend(source.problem(source.inside(node, at), why) for at, why in error.mistakes)
        raise Invalid from None
    return Written(tree, " ".join(text.split()), reading.source.place(node.start_mark.index))


def _condition(reading: Reading, node: Node) -> Condition:
    word, labels = _scalar(reading, node), reading.vocabulary.labels
    if word not in labels and re.fullmatch(r"\(?[\w.]+\)?", word):
        reading.fail(node, unknown("condition", word, labels))
    return _written(parse_relation, reading, node)


FORMULA: Reader[Formula] = Reader(lambda reading, node: _written(parse_term, reading, node), _SCALAR)
CONDITION: Reader[Condition] = Reader(_condition, _SCALAR)


def _number(reading: Reading, node: Node) -> Fraction:
    formula = FORMULA.read(replace(reading, vocabulary=Vocabulary(open=True)), node)
    value = t.constant(formula.tree)
    return reading.fail(node, f"expected a number, not {formula.text!r}") if value is None else value


NUMBER = Reader(_number, _SCALAR)


def many(item: Reader[T], *, single: bool = False, empty: bool = False) -> Reader[tuple[T, ...]]:
    """A list. With `single`, one item may stand for a list of one."""

    def read(reading: Reading, node: Node) -> tuple[T, ...]:
        if empty and is_blank(node):
            return ()
        if single and not isinstance(node, SequenceNode):
            return (item.read(reading, node),)
        if not isinstance(node, SequenceNode):
            reading.fail(node, "expected a list")
        if not node.value and not empty:
            reading.fail(node, "the list is empty")
        return tuple(gather(_later(item, reading, each) for each in node.value))

    array = {"type": "array", "items": item.schema}
    return Reader(read, {"anyOf": [array, item.schema]} if single else array)


def per_variable(item: Reader[T]) -> Reader[tuple[T, ...]]:
    """A list with one item for each state variable."""
    items = many(item)

    def read(reading: Reading, node: Node) -> tuple[T, ...]:
        if isinstance(node, SequenceNode) and reading.size and len(node.value) != reading.size:
            reading.complain(node, f"expected {reading.size} items, one per variable, not {len(node.value)}")
            items.read(reading, node)
            raise Invalid
        return items.read(reading, node)

    return Reader(read, items.schema)


def is_blank(node: Node) -> bool:
    return isinstance(node, ScalarNode) and not node.value


def pairs(reading: Reading, node: Node) -> list[tuple[Node, Node]]:
    if is_blank(node):
        return []
    if not isinstance(node, MappingNode):
        reading.fail(node, "expected a mapping of key: value")
    return list(node.value)


def table(key: Reader[K], value: Reader[T]) -> Reader[Mapping[K, T]]:
    def read(reading: Reading, node: Node) -> Mapping[K, T]:
        found: dict[K, Node] = {}

        def fresh(each: Node) -> K:
            word = key.read(reading, each)
            if word in found:
                reading.fail(each, f"duplicate key {each.value!r}, first on line {found[word].start_mark.line + 1}")
            found[word] = each
            return word

        keys = Reader(lambda _, each: fresh(each), {})
        steps: list[Callable[[], Any]] = []
        for k, v in pairs(reading, node):
            steps += [_later(keys, reading, k), _later(value, reading, v)]
        flat = gather(steps)
        return dict(zip(flat[::2], flat[1::2], strict=True))

    return Reader(read, {"type": "object", "additionalProperties": value.schema})


def keyed(reading: Reading, node: Node, known: Collection[str], required: Collection[str] = ()) -> dict[str, Node]:
    """The values of a mapping with fixed keys. Unknown, repeated and missing keys are recorded."""
    found: dict[str, Node] = {}
    for key, value in pairs(reading, node):
        with suppress(Invalid):
            word = _scalar(reading, key)
            if word not in known:
                reading.fail(key, unknown("key", word, known))
            if word in found:
                reading.fail(key, f"duplicate key {word!r}")
            found[word] = value
    for word in required:
        if word not in found:
            reading.complain(node, f"the key {word!r} is missing")
    return found


_SIGNS: tuple[Sign, ...] = ("positive", "nonnegative", "real")
_SIGNED = table(NAME, choice("sign", _SIGNS))
NAMES = many(NAME, empty=True)


def _signs(reading: Reading, node: Node) -> Mapping[str, Sign]:
    if isinstance(node, MappingNode):
        return _SIGNED.read(reading, node)
    listed = NAMES.read(reading, node)
    for i, name in enumerate(listed):
        if name in listed[:i]:
            reading.fail(node.value[i], f"{name!r} is listed twice")
    return dict.fromkeys(listed, "positive")


SIGNS = Reader(_signs, {"anyOf": [NAMES.schema, _SIGNED.schema]})


def _cell(reading: Reading, node: Node) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,3})\s*,\s*([0-9]{1,3})", _scalar(reading, node))
    if not match or not all(1 <= int(i) <= reading.size for i in match.groups()):
        reading.fail(node, f'expected row,column, each from 1 to {reading.size}; inside {{...}} write "1,2" in quotes')
    return int(match[1]) - 1, int(match[2]) - 1


CELL = Reader(_cell, _SCALAR)
ROW = Reader(lambda reading, node: whole(1, reading.size).read(reading, node) - 1, _SCALAR)
VECTOR = per_variable(FORMULA)
CONDITIONS = many(CONDITION, single=True, empty=True)
POINTS = many(per_variable(NUMBER))
