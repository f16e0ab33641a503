"""Builds the tree of YAML nodes, within the limits on its depth and on what aliases make of it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice

import yaml
from yaml import MappingNode, Node, ScalarNode, SequenceNode

from verifier import limits
from verifier.errors import InputError, Problem
from verifier.paper import slips, syntax
from verifier.paper.source import Source
from verifier.paper.syntax import Fault, Literal

REFUSED = "refused"  # the tag of a scalar whose mistake is already recorded
_RETRIES = 20  # syntax errors listed, each of which costs a further reading of the file
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def compose(source: Source, problems: list[Problem]) -> Node:
    """The file's one document. Mistakes go to `problems`, and raise `InputError` if they leave no tree to read."""
    faults = [
        Fault(match.start(), f"the control character U+{ord(match[0]):04X} is not allowed in a text file")
        for match in islice(_CONTROL.finditer(source.text), _RETRIES)
    ]
    root = None if faults else _recovering(source, faults)
    problems += [source.problem(fault.at, fault.cause) for fault in faults[: limits.PROBLEMS]]
    if root is None:
        raise InputError(problems or [source.problem(0, "the file is empty")])
    return root


def _recovering(source: Source, faults: list[Fault]) -> Node | None:
    """After a syntax error within one value, read again without that value, to find the other mistakes."""
    literals, refused = syntax.curly_quoted(source), set[int]()
    for _ in range(_RETRIES):
        builder = _Builder(source, literals, refused)
        try:
            root = builder.document()
        except _Stop:
            root = None
        except yaml.MarkedYAMLError as error:
            fault, root = syntax.explain(source, error), None
            if tabs := syntax.indenting_tabs(source):
                faults += tabs
            elif fault.start not in refused:
                faults.append(fault)
                if fault.literal:
                    literals[fault.start] = fault.literal
                    refused.add(fault.start)
                    continue
        faults += builder.faults
        return root
    return None


class _Stop(Exception):
    """The fault is already recorded."""


@dataclass
class _Built:
    """A node, and its extent once aliases are expanded."""

    node: Node
    count: int = 1
    characters: int = 0
    height: int = 0


class _Builder:
    def __init__(self, source: Source, literals: Mapping[int, Literal], refused: set[int]) -> None:
        self.source, self.literals, self.refused = source, literals, refused
        self.events = syntax.events(source, literals)
        self.anchors: dict[str, _Built] = {}
        self.faults: list[Fault] = []
        self.count = self.characters = 0

    def document(self) -> Node | None:
        root = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and not (isinstance(event, yaml.ScalarEvent) and not event.value):
                if root is not None:
                    self.faults.append(Fault(self.span(event)[0].index, syntax.SECOND_DOCUMENT))
                    break
                root = self.build(event, 0).node
        return root

    def span(self, event: yaml.Event) -> tuple[yaml.Mark, yaml.Mark]:
        """The C and Python parsers agree on lines and columns, but not on offsets."""
        start, end = (
            yaml.Mark("", self.source.index(mark.line, mark.column), mark.line, mark.column, None, 0)
            for mark in filter(None, (event.start_mark, event.end_mark))
        )
        return start, end

    def build(self, event: yaml.Event, depth: int) -> _Built:
        start, end = self.span(event)
        if isinstance(event, yaml.AliasEvent):
            return self.counted(self.alias(event, start, end), start, depth)
        assert isinstance(event, yaml.ScalarEvent | yaml.CollectionStartEvent)
        if event.tag:
            cause = "a YAML tag has no meaning here: remove it, or quote a value that starts with '!'"
            self.faults.append(Fault(start.index, cause))
        if isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event, start, end)
            built = self.counted(_Built(node, characters=len(node.value)), start, depth)
        else:
            self.counted(_Built(Node("", None, start, start), height=1), start, depth)
            built = self.collection(event, start, depth)
        if event.anchor:
            self.anchors[event.anchor] = built
        return built

    def counted(self, built: _Built, start: yaml.Mark, depth: int) -> _Built:
        self.count += built.count
        self.characters += built.characters
        if depth + built.height > limits.YAML_DEPTH:
            cause = syntax.TOO_DEEP
        elif self.count > limits.YAML_NODES:
            cause = f"with any aliases expanded, the file is beyond the limit of {limits.YAML_NODES:,} values"
        elif self.characters > limits.FILE_BYTES:
            cause = f"with its aliases expanded, the file is beyond the limit of {limits.FILE_BYTES:,} characters"
        else:
            return built
        self.faults.append(Fault(start.index, cause))
        raise _Stop

    def alias(self, event: yaml.AliasEvent, start: yaml.Mark, end: yaml.Mark) -> _Built:
        if event.anchor and event.anchor in self.anchors:
            return self.anchors[event.anchor]
        cause = f"'*{event.anchor}' is a YAML alias, but no value marked '&{event.anchor}' ends before it"
        self.faults.append(Fault(start.index, cause))
        return _Built(ScalarNode(REFUSED, "?", start, end))

    def scalar(self, event: yaml.ScalarEvent, start: yaml.Mark, end: yaml.Mark) -> ScalarNode:
        if event.tag or any(start.index <= each < end.index for each in self.refused):
            return ScalarNode(REFUSED, "?", start, end)
        if start.index in self.literals:
            return ScalarNode("", self.literals[start.index].value, start, end, "'")
        node = ScalarNode("", event.value, start, end, event.style or None)
        if fault := slips.in_scalar(self.source, node):
            self.faults.append(fault)
            node.tag = REFUSED
        if node.style == '"':  # an escape can spell a character that would command a terminal
            node.value = _CONTROL.sub("\ufffd", node.value.replace("\r", "\n"))
        return node

    def collection(self, opening: yaml.CollectionStartEvent, start: yaml.Mark, depth: int) -> _Built:
        parts = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            parts.append(self.build(event, depth + 1))
        items, end = [part.node for part in parts], self.span(event)[1]
        node: Node
        if isinstance(opening, yaml.SequenceStartEvent):
            node = SequenceNode("", items, start, end, opening.flow_style)
        else:
            node = MappingNode("", _merged(list(zip(items[::2], items[1::2], strict=True))), start, end)
        if opening.flow_style and (found := slips.in_flow(self.source, node)):
            self.faults += found
            node = ScalarNode(REFUSED, "?", start, end)
        count, characters = 1 + sum(part.count for part in parts), sum(part.characters for part in parts)
        return _Built(node, count, characters, 1 + max((part.height for part in parts), default=0))


def _merged(pairs: list[tuple[Node, Node]]) -> list[tuple[Node, Node]]:
    """`<<: *other` brings in the keys of other mappings, unless they are given here or by an earlier one."""
    own: list[tuple[Node, Node]] = []
    others: list[Node] = []
    for key, value in pairs:
        sources = value.value if isinstance(value, SequenceNode) else [value]
        if key.value == "<<" and sources and all(isinstance(each, MappingNode) for each in sources):
            others += sources
        else:
            own.append((key, value))
    taken = {key.value for key, _ in own if isinstance(key, ScalarNode)} if others else set()
    for other in others:
        own += [(key, value) for key, value in other.value if not (isinstance(key, ScalarNode) and key.value in taken)]
        taken.update(key.value for key, _ in other.value if isinstance(key, ScalarNode))
    return own
