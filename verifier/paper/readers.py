"""Readers turn YAML nodes into values, and say in JSON Schema what they accept."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from yaml import MappingNode, Node, SequenceNode

from verifier import limits
from verifier.errors import FormulaError
from verifier.formula import Vocabulary, parse_relation, parse_term
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.formula.spelling import canonical, is_name, unknown
from verifier.paper import slips
from verifier.paper.expansion import Excess, Expansion
from verifier.paper.model import Condition, Formula, Written
from verifier.paper.reading import Invalid as Invalid
from verifier.paper.reading import Reader as Reader
from verifier.paper.reading import Reading as Reading
from verifier.paper.reading import is_blank, pairs, scalar
from verifier.paper.syntax import DASHES, Fault

T = TypeVar("T")
K = TypeVar("K")
_HYPHENS = str.maketrans(dict.fromkeys(DASHES, "-"))
_SCALAR = {"type": ["string", "number", "boolean"]}  # an editor takes 2 for a number, and may take y for true


def _each(reader: Reader[T], reading: Reading, nodes: Sequence[Node]) -> tuple[T, ...]:
    """Reads every node, and raises `Invalid` afterwards if any was."""
    values = []
    for node in nodes:
        with suppress(Invalid):
            values.append(reader.read(reading, node))
    if len(values) < len(nodes):
        raise Invalid
    return tuple(values)


def _text(reading: Reading, node: Node) -> str:
    word = scalar(reading, node)
    reading.refuse(slips.cut_text(reading.source, node))
    return word


TEXT = Reader(_text, {"type": ["string", "number", "boolean", "null"]})


def _label(reading: Reading, node: Node) -> str:
    return _text(reading, node) or reading.fail(node, "this cannot be empty")


def _reason(reading: Reading, node: Node) -> str:
    word = _text(reading, node)
    if word.lower() in ("false", "no", "null", "none", "~"):
        reading.fail(node, f"this key takes a reason, so {word!r} would turn it on; leave the key out")
    return word


LABEL = Reader(_label, _SCALAR)
REASON = Reader(_reason, TEXT.schema)


def choice(what: str, options: Collection[T]) -> Reader[T]:
    spelled = {str(option): option for option in options}

    def read(reading: Reading, node: Node) -> T:
        word = scalar(reading, node).translate(_HYPHENS)
        return spelled[word] if word in spelled else reading.fail(node, unknown(what, word, spelled))

    return Reader(read, {"enum": list(dict.fromkeys([*options, *spelled]))})


def _flag(reading: Reading, node: Node) -> bool:
    word = scalar(reading, node).lower()
    if word not in ("true", "false", "yes", "no"):
        reading.fail(node, f"expected true or false, not {word!r}")
    return word in ("true", "yes")


FLAG = Reader(_flag, {"enum": [True, False, "true", "false", "yes", "no"]})


def whole(low: int, high: int) -> Reader[int]:
    def read(reading: Reading, node: Node) -> int:
        word = scalar(reading, node)
        if not (re.fullmatch(r"[0-9]{1,9}", word) and low <= int(word) <= high):
            reading.fail(node, f"expected a whole number from {low} to {high}, not {word!r}")
        return int(word)

    return Reader(read, {"type": "integer", "minimum": low, "maximum": high})


def _name(reading: Reading, node: Node) -> str:
    word = scalar(reading, node)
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
DATA_SET = declared("data set", TEXT)


def _written(parse: Callable[[str, Vocabulary], t.N], reading: Reading, node: Node) -> Written[t.N]:
    text, source = scalar(reading, node), reading.source

    def parses(other: str) -> bool:
        try:
            tree = parse(other, replace(reading.vocabulary, open="$" not in other))
        except FormulaError:
            return False
        return all(name in reading.vocabulary.names for name in t.names(tree))

    if reading.excused and not reading.vocabulary.open and "$" not in text and not parses(text):
        raise Invalid  # with no search for the nearest spellings
    reading.refuse(slips.cut_formula(source, node, parses))
    if parse is parse_relation:
        reading.refuse(slips.folded_item(source, node, parses))
    try:
        tree = parse(node.value, _affordable(reading, node))
    except FormulaError as error:
        for at, cause in error.mistakes:
            cut = at >= len(node.value) and slips.has_comment(source, node)
            reading.record(source.inside(node, at), f"{cause}: ' #' starts a comment" if cut else cause)
        raise Invalid from None
    written = Written(tree, " ".join(text.split()), source.place(node.start_mark.index))
    if not isinstance(tree, t.Relation) or not any(isinstance(each, t.Label) for each in t.walk(tree)):
        written = replace(written, text=written.text.translate(_HYPHENS))
    reading.formulas.append(written)
    return written


def _affordable(reading: Reading, node: Node) -> Vocabulary:
    """The vocabulary, unless the formula has too many unknown words to seek the nearest spelling of each."""
    vocabulary = reading.vocabulary
    if len(node.value) > 2 * reading.most_mistakes and not vocabulary.open and "$" not in node.value:
        words = [word for word in re.findall(r"[0-9.]+(?:[eE][-+]?[0-9]+)?|\w+", node.value) if word.isascii()]
        strange = [word for word in words if is_name(name := canonical(word)) and name not in vocabulary.names]
        if len(strange) > reading.most_mistakes:
            reading.fail(node, f"{unknown('name', strange[0], vocabulary.names)} ({len(strange) - 1} more follow)")
    return vocabulary


def _condition(reading: Reading, node: Node) -> Condition:
    word, labels = scalar(reading, node), reading.vocabulary.labels
    if word not in labels and re.fullmatch(r"\([\w.]+\)|[\w.]+", word):
        reading.fail(node, unknown("condition", word, labels))
    return _written(parse_relation, reading, node)


FORMULA: Reader[Formula] = Reader(lambda reading, node: _written(parse_term, reading, node), _SCALAR, numeric=True)
CONDITION: Reader[Condition] = Reader(_condition, _SCALAR, numeric=True)


def _number(reading: Reading, node: Node) -> Fraction:
    formula = FORMULA.read(replace(reading, vocabulary=Vocabulary(open=True), formulas=[]), node)
    try:
        Expansion().measure(formula.tree)
    except Excess as excess:
        reading.fail(node, str(excess))
    if (value := t.constant(formula.tree)) is None:
        reading.fail(node, f"expected a number such as 0.25, 1/4 or 2e-3, not {formula.text!r}")
    if max(abs(value.numerator), value.denominator) > 100**limits.DIGITS:
        reading.fail(node, f"the number is beyond the limit of {limits.DIGITS} digits")
    return value


NUMBER = Reader(_number, _SCALAR, numeric=True)


def many(item: Reader[T], *, single: bool = False, empty: bool = False) -> Reader[tuple[T, ...]]:
    """A list. With `single`, one item may stand for a list of one."""

    def read(reading: Reading, node: Node) -> tuple[T, ...]:
        if empty and is_blank(node):
            return ()
        if single and not isinstance(node, SequenceNode):
            return (item.read(reading, node),)
        nodes = _items(reading, node)
        if not nodes and not empty:
            reading.fail(node, "the list is empty")
        if item.numeric:
            labels = reading.vocabulary.labels
            formulas = [each for each in nodes if not (isinstance(each.value, str) and each.value in labels)]
            reading.refuse(*slips.decimal_commas(reading.source, formulas, counted=False))
        return _each(item, reading, nodes)

    array = {"type": ["array", "null"] if empty else "array", "items": item.schema, "minItems": int(not empty)}
    return Reader(read, {"anyOf": [array, item.schema]} if single else array)


def per_variable(item: Reader[T]) -> Reader[tuple[T, ...]]:
    """A list with one item for each state variable."""

    def read(reading: Reading, node: Node) -> tuple[T, ...]:
        nodes = _items(reading, node)
        if item.numeric:
            reading.refuse(*slips.decimal_commas(reading.source, nodes, counted=len(nodes) <= reading.size))
        if len(nodes) != reading.size:
            reading.complain(node, f"expected {reading.size} items, one per variable, not {len(nodes)}")
        values = _each(item, reading, nodes)
        if len(nodes) != reading.size:
            raise Invalid
        return values

    return Reader(read, {**many(item).schema, "maxItems": limits.VARIABLES})


def point(item: Reader[T], zero: Callable[[Reading, Node], T]) -> Reader[tuple[T, ...]]:
    """A list with one item for each state variable. It may leave out all the tallies, which are then zero."""

    def read(reading: Reading, node: Node) -> tuple[T, ...]:
        variables, tallies = reading.declared.get("state variable", ()), reading.declared.get("tally", ())
        others = [x for x in variables if x not in tallies]
        if not others or len(_items(reading, node)) != len(others):
            return per_variable(item).read(reading, node)
        fewer = replace(reading, declared={**reading.declared, "state variable": others})
        given = dict(zip(others, per_variable(item).read(fewer, node), strict=True))
        return tuple(given[x] if x in given else zero(reading, node) for x in variables)

    return Reader(read, per_variable(item).schema)


def _zero(reading: Reading, node: Node) -> Formula:
    return Written(t.ZERO, "0", reading.source.place(node.start_mark.index))


def _items(reading: Reading, node: Node) -> list[Node]:
    if not isinstance(node, SequenceNode):
        reading.fail(node, "expected a list: [a, b], or one item to a line after '- '")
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

        items = pairs(reading, node)
        keys: list[K] = []
        values: list[T] = []
        for key_node, value_node in items:
            with suppress(Invalid):
                keys.append(fresh(key_node))
            with suppress(Invalid):
                values.append(value.read(reading, value_node))
        if len(keys) < len(items) or len(values) < len(items):
            raise Invalid
        return dict(zip(keys, values, strict=True))

    return Reader(read, {"type": ["object", "null"], "additionalProperties": value.schema})


_SIGNS: tuple[Sign, ...] = ("positive", "nonnegative", "real")
_SIGNED = table(NAME, choice("sign", _SIGNS))
NAMES = many(NAME, empty=True)


def _signs(reading: Reading, node: Node) -> Mapping[str, Sign]:
    if isinstance(node, MappingNode):
        return _SIGNED.read(reading, node)
    listed = NAMES.read(reading, node)
    signs: dict[str, Sign] = {}
    faults = []
    for position, name in enumerate(listed):
        if name in signs:
            faults.append(Fault(node.value[position].start_mark.index, f"{name!r} is listed twice"))
        signs[name] = "positive"
    reading.refuse(*faults)
    return signs


SIGNS = Reader(_signs, {"anyOf": [NAMES.schema, _SIGNED.schema]})


def _cell(reading: Reading, node: Node) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,3})\s*,\s*([0-9]{1,3})", scalar(reading, node))
    if not match or not all(1 <= int(i) <= reading.size for i in match.groups()):
        reading.fail(node, f'expected row,column, each from 1 to {reading.size}; inside {{...}} write "1,2" in quotes')
    return int(match[1]) - 1, int(match[2]) - 1


CELL = Reader(_cell, _SCALAR)
ROW = Reader(lambda reading, node: whole(1, reading.size).read(reading, node) - 1, _SCALAR)
VECTOR = per_variable(FORMULA)
CONDITIONS = many(CONDITION, single=True, empty=True)
COORDINATES = point(FORMULA, _zero)
POINTS = many(point(NUMBER, lambda _reading, _node: Fraction(0)))
_NAMED_STARTS = declared("list of starts", TEXT)


def _starts(reading: Reading, node: Node) -> tuple[tuple[Fraction, ...], ...] | str:
    return _NAMED_STARTS.read(reading, node) if isinstance(node.value, str) else POINTS.read(reading, node)


STARTS = Reader(_starts, {"anyOf": [POINTS.schema, _SCALAR]})  # initial points, or the name of a list of them
