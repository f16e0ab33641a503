"""YAML's events, and its syntax errors told as the mistakes that people make."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

import yaml

from verifier import limits
from verifier.paper.source import Source

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # only its parser is used: nothing is ever constructed
_CURLY = re.compile(r"(?<![^\s\[{,])(?:[“„”][^“„”\n]*[”“]|[‘‚’][^‘‚’\n]*[’‘])")
_TAB = re.compile(r"(?m)(?P<indentation>^[ \t]+(?=[^\s#]))|\t")
_ENTRY = re.compile(r"""\s*(?:-\s+)*(?P<key>(?:"[^"]*"|'[^']*'|[^\s\[{"'#$][^:#]*):(?:\s+|$))?""")
DASHES = "−–—‐‑‒﹣－"
BACKSLASH = "between double quotes a backslash starts an escape: use single quotes"
PASTED_DASH = "a list item starts with a plain '-', not a pasted dash or bullet; a minus sign takes no space after it"
TOO_DEEP = f"lists and mappings are nested deeper than the limit of {limits.YAML_DEPTH}"
SECOND_DOCUMENT = "a second YAML document starts here; a claims file holds one paper"


class Literal(NamedTuple):
    """A stretch of the text that YAML must not look into: where it ends, and the text that it stands for."""

    end: int
    value: str


class Fault(NamedTuple):
    """A syntax error. Reading can go on if the value at `start` is taken as the `literal`."""

    at: int
    cause: str
    start: int = 0
    literal: Literal | None = None


def events(source: Source, literals: Mapping[int, Literal]) -> Iterator[yaml.Event]:
    pieces, done = [], 0
    for start, (end, _) in sorted(literals.items()):
        if start >= done:
            pieces += [source.text[done:start], "x" * (end - start)]
            done = end
    text = "".join(pieces) + source.text[done:]
    if "\t" in text:  # a tab is as good as a space, except in indentation
        text = _TAB.sub(lambda match: match["indentation"] or " ", text)
    return iter(yaml.parse(text, Loader=_LOADER))


def curly_quoted(source: Source) -> dict[int, Literal]:
    """The values that stand whole between typographic quotes, which YAML does not know as quotes."""
    candidates = {m.start(): Literal(m.end(), m[0][1:-1]) for m in _CURLY.finditer(source.text)}
    found, depth = {}, 0
    with suppress(yaml.YAMLError):
        for count, event in enumerate(events(source, candidates) if candidates else ()):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > limits.YAML_DEPTH or count > 2 * limits.YAML_NODES:
                break
            start, end = (source.index(m.line, m.column) if m else 0 for m in (event.start_mark, event.end_mark))
            if isinstance(event, yaml.ScalarEvent) and start in candidates and candidates[start].end == end:
                found[start] = candidates[start]
        return found
    return candidates  # the file is refused in any case, and these are not to blame


def indenting_tabs(source: Source) -> list[Fault]:
    cause = "a tab indents this line; YAML allows only spaces here"
    return [Fault(m.end(1), cause) for m in re.finditer(r"(?m)^( *)\t[ \t]*[^\s#]", source.text)]


def explain(source: Source, error: yaml.MarkedYAMLError) -> Fault:
    at, opened = (source.index(m.line, m.column) if m else 0 for m in (error.problem_mark, error.context_mark))
    problem, context, here = error.problem or "", error.context or "", source.text[at : at + 1]
    if "nesting" in problem:
        return Fault(at, TOO_DEEP)
    if source.text.startswith("```", at):
        return Fault(at, "this is a Markdown fence; remove it and the one that closes it")
    if "escape" in problem or "hexdecimal" in problem or "hexadecimal" in problem:
        return _in_value(source, source.text.rfind("\\", 0, at + 1), BACKSLASH)
    if "quoted scalar" in context:
        return _in_value(source, opened, "this quote is never closed")
    if "simple key" in context:
        return _in_line(source, opened, "expected key: value, with a space after the colon, or else more indentation")
    if "flow" in context and here != "\t":
        if source.place(at).line > source.place(opened).line and here not in ("[", "{", "]", "}"):
            return _in_value(source, opened, f"this {source.text[opened : opened + 1]!r} is never closed")
        return _in_value(source, at, "inside [...] or {...}, quote a formula that has brackets, braces or a colon")
    if "block scalar" in context:
        return _in_value(source, opened, "quote a value that starts with '|' or '>'; an absolute value is abs(...)")
    if "alias" in context or "anchor" in context or "tag" in context or "tag" in problem:
        return _in_value(source, opened, f"quote a value that starts with {source.text[opened : opened + 1]!r}")
    if "cannot start any token" in problem:
        return _in_value(source, at, f"quote a value that starts with {here!r}")
    if "document" in problem and source.text.rfind("\n...", 0, at) >= 0:
        return Fault(at, SECOND_DOCUMENT)
    start, _ = _value(source, at)
    if at > start and source.text[start] in "[{\"'":
        cause = f"YAML ends the value where its opening {source.text[start]!r} is closed; quote all of it"
        return _in_value(source, at, cause)
    if at >= start and "mapping values" in problem:
        return _in_value(source, at, "': ' cuts this value short; put the value in quotes")
    if "sequence entries" in problem:
        return _in_value(source, at, "'- ' starts a list item; write a minus sign with no space after it")
    if "mapping values" in problem:
        return _in_line(source, at, "this key is indented too far, or a line above lacks its ': '")
    if "block" in context or "document" in problem:
        return _in_line(source, at, "this line's indentation does not fit the lines above")
    return Fault(at, f"this is not valid YAML: {problem}")


def _value(source: Source, index: int) -> tuple[int, int]:
    """Where the value on a line starts and ends, after any dashes and key."""
    line = source.place(index).line - 1
    text = source.lines[line]
    entry = _ENTRY.match(text)
    return source.starts[line] + (entry.end() if entry else 0), source.starts[line] + len(text.rstrip())


def _in_value(source: Source, index: int, cause: str) -> Fault:
    start, end = _value(source, index)
    return Fault(index, cause, start, Literal(end, "") if start <= index < end else None)


def _in_line(source: Source, index: int, cause: str) -> Fault:
    """A fault of layout, for which a pasted dash or a colon with no space just above may be to blame."""
    line = source.place(index).line - 1
    for each in range(line, max(line - 3, -1), -1):
        if match := re.match(rf" *([{DASHES}•]) +[\w-]+:", source.lines[each]):
            return Fault(source.starts[each] + match.start(1), PASTED_DASH)
        if match := re.match(r"(?: |- )*[\w(),]+(:)[^\s/:][^:]*$", source.lines[each]):
            return Fault(source.starts[each] + match.start(1), "put a space after this colon")
    return Fault(index, cause)
