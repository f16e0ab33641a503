"""Parses the structure of expanded LaTeX with pylatexenc, after setting aside all that could derail it."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass

from pylatexenc.latexwalker import LatexNode, LatexWalker

from verifier import limits
from verifier.errors import InputError, Problem
from verifier.manuscript.sources.bounds import count_formulas, count_marks
from verifier.manuscript.sources.delimiters import Mathematics, find_mathematics
from verifier.manuscript.sources.latex.commands import context
from verifier.manuscript.sources.latex.numbering import DECLARATION
from verifier.manuscript.sources.traced import TracedText
from verifier.manuscript.sources.unicode_maths import FORMULA

_DRAWINGS = "thebibliography|tikzpicture|tikzcd|picture|pspicture|algorithmic|CD"
_UNREAD = re.compile(
    rf"\\begin\s*\{{({_DRAWINGS})\}}.*?(?:\\end\s*\{{\1\}}|\Z)|\\cmidrule\s*(?:\(\w*\))?\s*\{{[^{{}}]*\}}"
    r"|\\(?:vskip|hskip|kern)\s*-?[\d.]+\s*[a-z]{2}",
    re.DOTALL,
)
_CENTRED = re.compile(r"\s*\\(?:includegraphics|begin\s*\{tabular\})")
_EDGE = re.compile(r"\\(?P<edge>begin|end)\s*\{(?P<name>[\w* ]+)\}|\\(?:begin|end)(?![A-Za-z])|\\.|[{}$]", re.DOTALL)

logging.getLogger("pylatexenc").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Skeleton:
    """`text` is as long as the source, with a `FORMULA` mark where each of the `insets` starts, and blanks after it.

    `preamble` has the declarations before the document begins.
    """

    text: str
    nodes: list[LatexNode]
    insets: dict[int, Mathematics | re.Match[str]]
    preamble: list[re.Match[str]]


def parse(source: TracedText) -> Skeleton:
    text = _UNREAD.sub(_blank, source.text)
    beginning = re.search(r"\\begin\s*\{document\}", text)
    preamble = []
    if beginning:
        preamble = list(DECLARATION.finditer(text, 0, beginning.start()))
        text = _only_title(text[: beginning.end()]) + text[beginning.end() :]
    insets: dict[int, Mathematics | re.Match[str]] = {}
    pieces, done = [], 0
    for formula in _formulas(text):
        insets[formula.start] = formula
        pieces += [text[done : formula.start], FORMULA.ljust(formula.end - formula.start)]
        done = formula.end
    text = "".join([*pieces, text[done:]])
    for declaration in DECLARATION.finditer(text):
        insets[declaration.start()] = declaration
    text = DECLARATION.sub(lambda match: FORMULA.ljust(len(match[0])), text)
    path = next(iter(source.sources))
    count_formulas(len(insets), path)
    count_marks(text, path)
    text = _balanced(text, source)
    try:
        nodes, _, _ = LatexWalker(text, latex_context=context(), tolerant_parsing=True).get_latex_nodes()
    except RecursionError:
        raise _too_deep(source, 0) from None
    return Skeleton(text, nodes, insets, preamble)


def _formulas(text: str) -> Iterator[Mathematics]:
    """Some authors centre a table or a picture by making it a display. The formulas in such a table are found."""
    for found in find_mathematics(text):
        body = text[found.first : found.last]
        if found.is_inline or not (_CENTRED.match(body) or ("\\includegraphics" in body and "\\frac" not in body)):
            yield found
            continue
        for inner in find_mathematics(body):
            start, first, last, end = (found.first + each for each in (inner.start, inner.first, inner.last, inner.end))
            yield inner._replace(start=start, first=first, last=last, end=end)


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _only_title(preamble: str) -> str:
    title = re.search(r"\\title\s*(?:\[[^\]]*\])?\s*\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}", preamble)
    if not title:
        return " " * len(preamble)
    return (" " * title.start() + title[0]).ljust(len(preamble))


def _balanced(text: str, source: TracedText) -> str:
    """With blanks for each brace, dollar and edge of an environment that has no partner."""
    unpaired: list[re.Match[str]] = []
    opened: list[re.Match[str]] = []
    for mark in _EDGE.finditer(text):
        if mark[0] == "{" or mark["edge"] == "begin":
            opened.append(mark)
            if len(opened) > limits.NESTING:
                raise _too_deep(source, mark.start())
        elif mark[0] == "}" or mark["edge"] == "end":
            names = [each["name"] for each in opened]
            if mark["name"] in names and (mark["name"] or names[-1] is None):
                while (partner := opened.pop())["name"] != mark["name"]:
                    unpaired.append(partner)
            else:
                unpaired.append(mark)
        elif mark[0] in ("$", "\\(", "\\)", "\\[", "\\]", "\\begin", "\\end"):
            unpaired.append(mark)
    characters = list(text)
    for mark in (*unpaired, *opened):
        characters[mark.start() : mark.end()] = _blank(mark)
    return "".join(characters)


def _too_deep(source: TracedText, offset: int) -> InputError:
    cause = f"braces, arguments and environments are nested deeper than the limit of {limits.NESTING}"
    return InputError([Problem(source.location(offset).place, cause)])
