"""The shapes in a piece of LaTeX that are not formulas: lists, tuples, matrices, calls and derivatives."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from verifier.formula.glyphs import UNPRINTED
from verifier.formula.latex_names import ACCENTS, FONTS, LETTERS, latex_name
from verifier.formula.spelling import FUNCTIONS

BRACED = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_ARGUMENT = rf"\s*(?:{BRACED}|\\[A-Za-z]+(?![A-Za-z])|[^\s\\{{}}])"
SCRIPTS = rf"(?:\s*(?:\{{\}})?[_^]{_ARGUMENT}|')*"


def _any(commands: list[str]) -> str:
    return "(?:" + "|".join(map(re.escape, commands)) + ")(?![A-Za-z])"


ATOM = rf"(?:{_any([*ACCENTS, *FONTS])}{_ARGUMENT}|{_any([*LETTERS])}|[A-Za-zΑ-ω]){SCRIPTS}"
_ROW_END = r"\\\\(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?"
TOKEN = re.compile(rf"\\(?:begin|end)\s*\{{[^{{}}]*\}}|{_ROW_END}|\\[A-Za-z]+|\\.|:=|.", re.DOTALL)
_SIZES = re.compile(r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])\s*(?=[][()]|\\[{}])")
_FUNCTION = rf"(?i:{'|'.join(FUNCTIONS)})"
_ATOMS = re.compile(rf"{_FUNCTION}(?=\s*\()|\\[a-z]+\{{{_FUNCTION}\}}|(?P<atom>{ATOM})|\\[A-Za-z]+")
_MATRIX = re.compile(
    rf"[(\[]?\s*\\begin\{{(?:(?:[pbB]|p?small)?matrix\*?\}}(?:\[[clr]\])?|array\}}\s*{BRACED})"
    r"(?P<body>(?:(?!\\begin).)*)\\end\{[a-zB*]*\}\s*[)\]]?",
    re.DOTALL,
)
_D = (
    r"(?:d|\\dd|\\(?:mathrm|text|textrm|operatorname)\s*(?:\{\s*d\s*\}|d)|\{\s*(?:\\rm\s+|\\mathrm\s*)?\{?d\}?\s*\})\s*"
)
_X, _T, _OF_TIME = rf"(?P<x>{ATOM}|{BRACED}{SCRIPTS})\s*", rf"(?P<t>{ATOM})\s*", r"(?:\(\s*(?P<of>[tT]|\\tau)\s*\)\s*)?"
_FRACTION = r"\\[dt]?frac\s*"
_DERIVATIVES = [
    re.compile(rf"(?P<factor>.{{0,40}}?){form}(?:\\[a-zA-Z]+\s*)?(?:\|\s*_{_ARGUMENT})?", re.DOTALL)
    for form in (
        rf"{_FRACTION}\{{\s*{_D}{_X}{_OF_TIME}\}}\s*\{{\s*{_D}{_T}\}}\s*(?:\(\s*t\s*\))?",
        rf"{_FRACTION}\{{\s*{_D}\}}\s*\{{\s*{_D}{_T}\}}\s*{_X}{_OF_TIME}",
        rf"\\(?:dv|odv|diff|derivative)\s*\{{\s*{_X}{_OF_TIME}\}}\s*\{{\s*{_T}\}}",
        rf"{_D}{_X}{_OF_TIME}/\s*{_D}{_T}",
        rf"\\dot(?![a-z])\s*{_X}{_OF_TIME}",
        rf"\\dot\s*\{{\s*{_X}\(\s*t\s*\)\s*\}}",
    )
]


def tidy(tex: str) -> str:
    """Without spacing, alignment marks at the ends, and the sizes of brackets."""
    tex = re.sub(r"(\w)\u0307", r"\\dot{\1}", unicodedata.normalize("NFD", tex)).replace("′", "'")
    tex = _SIZES.sub("", UNPRINTED.sub(" ", re.sub(_ROW_END, r"\\cr ", tex))).replace("\\cr ", "\\\\ ")
    tex = re.sub(r"\\q?quad(?![a-z])" + ("" if "\\begin" in tex else "|&"), " ", tex)
    return " ".join(unicodedata.normalize("NFC", tex).split()).strip(" &.")


def outermost(tex: str, brackets: bool = True) -> Iterator[re.Match[str]]:
    """The tokens that are inside no braces, no environment and, unless told otherwise, no brackets."""
    openers, closers = (("{", "(", "[", "\\{"), ("}", ")", "]", "\\}")) if brackets else (("{",), ("}",))
    depth = 0
    for token in TOKEN.finditer(tex):
        if token[0] in closers or token[0].startswith("\\end"):
            depth = max(0, depth - 1)
        if depth == 0:
            yield token
        depth += token[0] in openers or token[0].startswith("\\begin")


def split(tex: str, separator: str, brackets: bool = True) -> list[str]:
    cuts = [token for token in outermost(tex, brackets) if token[0].startswith(separator)]
    edges = zip([0, *(cut.end() for cut in cuts)], [*(cut.start() for cut in cuts), len(tex)], strict=True)
    return [tex[start:end].strip() for start, end in edges]


class Call(NamedTuple):
    """`name(arguments)`, which may also be a product. `head` is the name as written."""

    head: str
    arguments: list[str]
    start: int
    end: int
    raised: bool  # a power follows, as in `a(x^*)^2`


def calls(tex: str) -> Iterator[Call]:
    """Each name that has a short round bracket after it, from the left."""
    for match in _ATOMS.finditer(tex):
        if call := _call(match, 200):
            yield call


def _call(match: re.Match[str], longest: int) -> Call | None:
    tex = match.string
    start = match.end() + tex.startswith(" ", match.end())
    if not match["atom"] or not tex.startswith("(", start) or not (size := _bracketed(tex[start : start + longest])):
        return None
    end = start + size
    return Call(match[0], split(tex[start + 1 : end - 1], ","), match.start(), end, tex.startswith(("^", " ^"), end))


def _bracketed(tex: str) -> int:
    """The length of the bracket that the text starts with, or 0 if it is not closed."""
    return next((token.end() for token in outermost(tex) if token.start()), 0)


def as_call(tex: str) -> Call | None:
    match = _ATOMS.match(tex) if tex.endswith(")") else None
    call = _call(match, len(tex)) if match else None
    return call if call and call.end == len(tex) else None


def as_tuple(tex: str) -> list[str] | None:
    tex = re.sub(r"\^\s*\{?\s*(T|\\top|\\mathrm\{T\})\s*\}?$", "", tex).strip()
    return split(tex[1:-1], ",") if tex.startswith("(") and _bracketed(tex) == len(tex) else None


def as_matrix(tex: str) -> list[list[str]] | None:
    match = _MATRIX.fullmatch(re.sub(r"_\s*\{[^{}]*\\times[^{}]*\}$", "", tex).strip())
    if not match:
        return None
    rows = split(match["body"].replace("\\hline", ""), "\\\\", brackets=False)
    return [[cell.rstrip(" ,") for cell in split(row, "&", brackets=False)] for row in rows if row]


class Rate(NamedTuple):
    """`factor` times the derivative of `variable` in `time`, which is empty for a dot or a prime."""

    variable: str
    time: str = ""
    factor: str = ""


@lru_cache(maxsize=20_000)
def as_rate(tex: str) -> Rate | None:
    if len(tex) > 120:
        return None
    for form in _DERIVATIVES:
        if (match := form.fullmatch(tex)) and (variable := latex_name(match["x"])):
            time = match.groupdict().get("t") or match.groupdict().get("of") or ""
            return Rate(variable, latex_name(time) or "", match["factor"].strip())
    call = as_call(tex)
    name = latex_name(call.head if call and len(call.arguments) == 1 else tex)
    if name and name.endswith("prime") and not name.endswith("primeprime"):
        time = (latex_name(call.arguments[0]) or "?") if call else ""
        return Rate(name.removesuffix("prime"), time) if time in ("", "t", "T", "tau") else None
    return None


def mentioned(text: str) -> Iterator[str]:
    """The names in a stretch of prose and formulas, leaving out the letters of words."""
    for match in _ATOMS.finditer(text):
        in_word = len(match[0]) == 1 and not text[: match.start()].endswith("$")
        if match["atom"] and not in_word and (name := latex_name(match[0])):
            yield name


@lru_cache(maxsize=20_000)
def names_in(tex: str) -> tuple[str, ...]:
    """The names in a formula, even one that cannot be read. Powers are left off."""
    atoms = [re.sub(r"\^\s*(\d|\{\s*\d+\s*\})", "", match[0]) for match in _ATOMS.finditer(tex) if match["atom"]]
    return tuple(name for atom in atoms if (name := _cached_name(atom)))


_cached_name = lru_cache(maxsize=5000)(latex_name)
