"""Valid YAML that does not say what its writer meant: a value that a comma, a '#' or an escape has cut or changed."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from yaml import MappingNode, Node, ScalarNode

from verifier.paper.source import Source
from verifier.paper.syntax import BACKSLASH, DASHES, PASTED_DASH, Fault

# The LaTeX commands that YAML would read as an escape and some letters: \nu is a new line and a 'u'.
_COMMAND = re.compile(
    r"\\\\|(?P<command>\\(?:[abefvLP][a-zA-Z]|(?:nu|neq?|nabla|theta|tau|times|tilde|tfrac|text[a-z]*|rho|right|rm)"
    r"(?![a-zA-Z])))"
)
_ENDS_WHOLE = re.compile(r"(?<![\w.^])[0-9]+$")
_STARTS_WHOLE = re.compile(r"[0-9]+(?![0-9.])")
_COMMENT = re.compile(r"([ \t]+)#(.*)")


def in_scalar(source: Source, node: ScalarNode) -> Fault | None:
    start, end = node.start_mark.index, node.end_mark.index
    if node.style == '"':
        for match in _COMMAND.finditer(source.text, start, end):
            if match["command"]:
                return Fault(match.start(), BACKSLASH)
    elif not node.style and re.match(f"[{DASHES}•] ", node.value):
        before = source.text[start - node.start_mark.column : start]
        if not before.strip() and not source.text[max(0, start - 200) : start].rstrip().endswith((",", "[")):
            return Fault(start, PASTED_DASH)
    return None


def in_flow(source: Source, node: Node) -> list[Fault]:
    """The commas in `[...]` or `{...}` that split what can only be one value."""
    if not isinstance(node, MappingNode):
        return list(_split_formulas(source, node.value))
    faults = list(_split_formulas(source, [each for pair in node.value for each in pair if each.value != ""]))
    for (key, value), (next_key, next_value) in pairwise([] if faults else node.value):
        if _bare(value) and _tight(source, key, next_key) and _plain(key).isdigit():
            cause = f"inside {{...}} this comma splits the key; write '{key.value},{next_key.value}' in quotes"
            faults.append(Fault(key.end_mark.index, cause))
        elif _bare(next_value) and _tight(source, value, next_key):
            faults.append(_decimal(value, next_key))
        elif _bare(next_value) and _plain(value):
            cause = "inside {...} a comma ends the value; put the value in quotes, or give the next key its ': '"
            faults.append(Fault(value.end_mark.index, cause))
    return faults


def decimal_commas(source: Source, items: Sequence[Node], *, counted: bool) -> list[Fault]:
    """Commas between digits in a list of formulas. `[1,0]` passes if its length is `counted` and found right."""
    tight = [(left, right) for left, right in pairwise(items) if _tight(source, left, right)]
    spaced = any(right.start_mark.index > left.end_mark.index + 1 for left, right in pairwise(items))
    return [
        _decimal(left, right)
        for left, right in tight
        if spaced or not counted or re.match("0[0-9]", right.value) or re.fullmatch(f"[-{DASHES}]0", left.value)
    ]


def cut_formula(source: Source, node: Node, parses: Callable[[str], bool]) -> Fault | None:
    """A comment that reads as the rest of the formula before it."""
    comment = _comment(source, node)
    if comment is None:
        return None
    runs_on = re.match(rf"\s*[-+*/^·×{DASHES}]", comment[2]) or (comment[1] == " " and comment[2][:1].strip())
    if runs_on and parses(f"{node.value} {comment[2]}"):
        cause = "' #' starts a comment, which cuts this formula short; remove the '#', or start the comment with a word"
        return Fault(comment.end(1), cause)
    return None


def cut_text(source: Source, node: Node) -> Fault | None:
    """`Eq. #3`, which YAML reads as `Eq.`."""
    comment = _comment(source, node)
    if comment and comment[1] == " " and comment[2][:1].isdigit():
        return Fault(comment.end(1), "' #' starts a comment, which cuts this text short; put the text in quotes")
    return None


def has_comment(source: Source, node: Node) -> bool:
    return _comment(source, node) is not None


def folded_item(source: Source, node: Node, parses: Callable[[str], bool]) -> Fault | None:
    """A list item indented too far, which YAML joins to the relation above as a subtraction."""
    if not _plain(node) or node.start_mark.line == node.end_mark.line:
        return None
    first, *rest = re.split(r"\n *- ", source.text[node.start_mark.index : node.end_mark.index], maxsplit=2)
    if rest and parses(first) and parses(rest[0]):
        cause = "this reads as a subtraction from the line above; align it with the other items, or join the lines"
        return Fault(source.text.index("-", node.start_mark.index + len(first)), cause)
    return None


def _plain(node: Node) -> str:
    """The text of a scalar with no quotes, or else nothing."""
    return str(node.value) if isinstance(node, ScalarNode) and not node.style else ""


def _bare(node: Node) -> bool:
    """The value of a key with no colon."""
    return node.value == "" and not getattr(node, "style", None)


def _comment(source: Source, node: Node) -> re.Match[str] | None:
    return _COMMENT.match(source.text, node.end_mark.index) if _plain(node) else None


def _tight(source: Source, left: Node, right: Node) -> bool:
    """Whether only a comma stands between two runs of digits."""
    if right.start_mark.index != left.end_mark.index + 1 or source.text[left.end_mark.index] != ",":
        return False
    return bool(_ENDS_WHOLE.search(_plain(left)) and _STARTS_WHOLE.match(_plain(right)))


def _decimal(left: Node, right: Node) -> Fault:
    a, b = left.value[-20:], right.value[:20]
    cause = f"'{a},{b}' looks like a decimal comma: write {a}.{b} for one number, or put a space after the comma"
    return Fault(left.end_mark.index, cause)


def _split_formulas(source: Source, items: Sequence[Node]) -> Iterator[Fault]:
    first, brackets, dollars = None, 0, 0
    for item in items:
        text = _plain(item)
        brackets, dollars = max(0, brackets + text.count("(") - text.count(")")), (dollars + text.count("$")) % 2
        if first is None and (brackets or dollars):
            first = item
        elif first is not None and not (brackets or dollars):
            whole = " ".join(source.text[first.start_mark.index : item.end_mark.index][:80].split())
            cause = f"inside [...] or {{...}} this comma splits the formula; put it in quotes: '{whole}'"
            yield Fault(first.end_mark.index, cause)
            first = None
