"""Joins the rows that continue one another, and cuts them into statements such as `a = b < c`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

from verifier.manuscript.drafting.displays import Row
from verifier.manuscript.drafting.syntax import ATOM, BRACED, as_matrix, as_rate, outermost, tidy

_RELATIONS = {
    spelling: relation
    for relation, spellings in {
        "=": r"= := \equiv \coloneqq \triangleq",
        "<": r"< \lt",
        ">": r"> \gt",
        "<=": r"\le \leq \leqslant \leqq ≤",
        ">=": r"\ge \geq \geqslant \geqq ≥",
        "!=": r"\ne \neq ≠",
        "in": r"\in ∈",
        "~": r"\approx \simeq \sim \to \rightarrow \ll \gg \not \subset ≈",
    }.items()
    for spelling in spellings.split()
}
INEQUALITIES = frozenset(("<", "<=", ">", ">=", "!="))
_CONNECTIVE = re.compile(r"\\(?:(?:Long)?(?:[Rr]ight|[Ll]eftright)arrow|implies|iff|forall|therefore)(?<!\\rightarrow)")
_WORDS = re.compile(rf"\\(?:text|textrm|textit|textnormal|mbox|hbox|mathrm|intertext)\s*({BRACED})|(and|or|OR|where)\b")
_IS_PROSE = re.compile(r"\s\S|\S\s|^(and|or|if|for|with|where|when|so|then|here|i\.e\.|[,.;])[,:]?$", re.IGNORECASE)
_NEW_SIDE = re.compile(rf"(?:\s|&|\\q?quad|\\[ ;,:]|~)*(?:{ATOM}|\\dot\s*(?:{BRACED}|\w))\s*&?\s*=")
_STARTS_ON = re.compile(r"[-+−=<>≤≥/]|:=|\\(?:times|cdot|[lg]eq?|[lg]eqslant|equiv|approx)(?![a-z])")
_ENDS_OPEN = re.compile(r"(?:[-+−=<>≤≥/(\[]|\\(?:times|cdot|[lg]eq?))$")
_PUT_TOGETHER = "Lines were joined to read this formula, and they may not belong together."


@dataclass(eq=False)
class Statement:
    """A chain of relations, or one expression. `link` is the prose since the statement before."""

    sides: list[str]
    relations: list[str]
    start: int
    display: int | None
    number: str
    link: str
    source: str = ""
    index: int = 0
    row: int = 0
    doubts: list[str] = field(default_factory=list)

    @property
    def equal_sides(self) -> list[str]:
        """The sides of the equalities that it starts with."""
        count = next((i for i, relation in enumerate(self.relations) if relation != "="), len(self.relations))
        return self.sides[: count + 1]

    def __str__(self) -> str:
        return " ".join(f"{r} {side}" for r, side in zip(["", *self.relations], self.sides, strict=True)).strip()


@dataclass
class _Line:
    """Rows joined into one text. Each row comes with its offset in that text."""

    text: str
    rows: list[tuple[int, Row]]
    doubts: list[tuple[int, str]] = field(default_factory=list)


def find_statements(rows: list[Row]) -> list[Statement]:
    for row, after in reversed(list(pairwise(rows))):
        together = (
            row.display is not None and after.display is not None and after.before.strip() in ("", "+", "=", "or")
        )
        if together and not row.number:
            row.number = after.number
    found: list[Statement] = []
    pending = ""
    for count, line in enumerate(_joined(rows)):
        pending += line.rows[0][1].before
        for link, start, end in _pieces(line.text):
            pending += link
            if not (text := line.text[start:end]).strip() or not tidy(text):
                continue
            start += len(text) - len(text.lstrip())
            offset, row = next(each for each in reversed(line.rows) if each[0] <= start)
            shown = next((r for o, r in line.rows if offset <= o < end and r.display is not None), row)
            statement = Statement(*_sides(text), row.start + start - offset, shown.display, shown.number, pending, text)
            doubts = [doubt for at, doubt in line.doubts if start <= at <= end]
            for sides in _unfolded(statement.sides):
                found.append(
                    replace(statement, sides=sides, link=pending, index=len(found), row=count, doubts=doubts[:])
                )
                pending = ""
    for statement, following in pairwise(found):
        statement.doubts += _doubts(statement, following)
    return found


def _unfolded(sides: list[str]) -> list[list[str]]:
    """A column of derivatives is one equation for each row, and a name with ± is two names."""
    columns = [as_matrix(side) or [] for side in sides]
    is_column = all(len(rows) == len(columns[0]) > 1 and all(len(row) == 1 for row in rows) for rows in columns[:2])
    if len(sides) > 1 and is_column and all(as_rate(row[0]) for row in columns[0]):
        return [[left[0], right[0]] for left, right in zip(*columns[:2], strict=True)]
    if len(sides) > 1 and re.search(r"[_^]\s*\{?\s*\\pm", sides[0][:40]):
        signs = ({"pm": "+", "mp": "-"}, {"pm": "-", "mp": "+"})
        return [[re.sub(r"\\(pm|mp)", partial(_sign, each), side) for side in sides] for each in signs]
    return [sides]


def _sign(signs: dict[str, str], match: re.Match[str]) -> str:
    return signs[match[1]]


def _doubts(statement: Statement, after: Statement) -> Iterator[str]:
    if statement.row == after.row and re.match(r"\s*(if|for|when|whenever)\b", after.link):
        yield "The manuscript limits this formula to a case, which the draft leaves out."
    stray = not after.relations and after.row != statement.row and not after.link.strip()
    if statement.relations and (stray or re.match(r"\s*[+×]|[ ]*[-−][ ]", after.link)):
        yield "A fragment follows this formula, and may be a part of it."


def _joined(rows: list[Row]) -> Iterator[_Line]:
    line = None
    for row in rows:
        verdict = _continues(line, row) if line else None
        if line is None or verdict is None:
            yield from [line] if line else []
            line = _Line(row.text, [(0, row)])
            continue
        if line.text.endswith(",") and not line.text.endswith("\\,"):
            line.text, verdict = line.text[:-1] + " ", False
        line.doubts += [] if verdict else [(len(line.text), _PUT_TOGETHER)]
        line.text += f" {row.before.strip()} "
        line.rows.append((len(line.text), row))
        line.text += row.text
    yield from [line] if line else []


def _continues(line: _Line, row: Row) -> bool | None:
    """True if the row surely continues the line, False if it probably does, and None if it does not."""
    gap, last = row.before.strip(), line.rows[-1][1]
    if gap not in ("", "+", "=") or len(line.text) > 50_000:
        return None
    before, text = tidy(last.text), tidy(row.text)
    if gap or _ENDS_OPEN.search(before):
        return not _NEW_SIDE.match(text) or None
    first = next((_RELATIONS[token[0]] for token in outermost(text) if token[0] in _RELATIONS), None)
    if text.startswith(("-", "−")) and first:
        earlier = [_RELATIONS[token[0]] for token in outermost(line.text) if token[0] in _RELATIONS]
        is_new = re.search(r"[^&\s]\s*&\s*=", row.text) or last.text.endswith(",") or not earlier or earlier[-1] != "="
        return None if is_new else False
    if _STARTS_ON.match(text):
        return True
    same = row.display is not None and row.display == last.display
    return False if same and not first and not _WORDS.match(text) and not last.text.endswith((",", ".")) else None


def _pieces(text: str) -> Iterator[tuple[str, int, int]]:
    """The prose before each statement, and its span."""
    start, link, related = 0, "", False
    for token in outermost(text):
        at, end, word = token.start(), token.end(), None
        if at < start:
            continue
        related |= token[0] in _RELATIONS
        if token[0] in ",.;" and not (text[at - 1 : at].isdigit() and text[end : end + 1].isdigit()):
            ends_number = (
                token[0] == "." and re.match(r"\s*\d", text[end:]) and not re.match(r".*?[=<>]", text[end:][:4])
            )
            word = None if ends_number or re.search(r"\\(left|right)\s*$", text[max(0, at - 8) : at]) else ""
        elif _CONNECTIVE.fullmatch(token[0]):
            word = f" {token[0][1:]} "
        elif (words := _WORDS.match(text, at)) and _is_prose(words):
            word, end = f" {(words[1] or words[2]).strip('{}')} ", words.end()
        elif related and token[0] in ("\\quad", "\\qquad", "&", "\\ ", "\\;", "~", "\\hspace"):
            word = "" if _starts_anew(text[start:at], text[at:], wide="quad" in token[0]) else None
        if word is not None:
            yield link, start, at
            start, link, related = end if token[0] != "\\hspace" else at, word, False
    yield link, start, len(text)


def _is_prose(words: re.Match[str]) -> bool:
    before = words.string[max(0, words.start() - 6) : words.start()]
    if words[2]:
        return not before or before[-1] == " "
    return not before.rstrip().endswith(("_", "^")) and bool(_IS_PROSE.search(words[1][1:-1]))


def _starts_anew(before: str, after: str, *, wide: bool) -> bool:
    """Whether a space parts two statements."""
    after = after[:300]
    if _ENDS_OPEN.search(tidy(before[-60:])) or _STARTS_ON.match(tidy(after)):
        return False
    sides, relations = _sides(after)
    return bool(relations and (wide or _NEW_SIDE.fullmatch(f"{sides[0]} =") or as_rate(sides[0])))


def _sides(text: str) -> tuple[list[str], list[str]]:
    text = text.replace("=:", "= ").replace("<=", "≤").replace(">=", "≥")
    cuts = [token for token in outermost(text) if token[0] in _RELATIONS]
    edges = zip([0, *(cut.end() for cut in cuts)], [*(cut.start() for cut in cuts), len(text)], strict=True)
    return [tidy(text[start:end]) for start, end in edges], [_RELATIONS[cut[0]] for cut in cuts]
