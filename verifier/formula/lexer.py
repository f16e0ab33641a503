"""Splits a formula into tokens, reading typographic spellings as their plain equivalents."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from lark import Token

from verifier import limits
from verifier.errors import FormulaError
from verifier.formula.latex import latex_tokens
from verifier.formula.spelling import FUNCTIONS, INVISIBLE, OPERATORS, RESERVED, Vocabulary, canonical, is_name, unknown

ANY = Vocabulary(open=True)

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?P<power>[eE][-+−]?[0-9]+)?")
_WORD = re.compile(rf"(?:∆|[^\W\d_{_SUPERSCRIPTS}])(?:[^\W{_SUPERSCRIPTS}]|[\u0300-\u036f])*")
_SUPERSCRIPT = re.compile(rf"⁻?[{_SUPERSCRIPTS}]+")
_STABLE = re.compile(r"stable\s*\(\s*([^()]*?)\s*\)")
_LATEX = re.compile(r"(\$\$?)([^$]*)\1")
_STAR = re.compile(r"[*∗](\s+[-+−–]|\s*($|[)/,<=>^²]))")
_LABEL_END = re.compile(r"\s*($|\)|(and|or)\b)")


def tokens(text: str, vocabulary: Vocabulary) -> list[Token]:
    """Raises `FormulaError` with every unknown name and stray character."""
    if len(text) > limits.FORMULA_LENGTH:
        raise FormulaError((0, f"the formula is longer than the limit of {limits.FORMULA_LENGTH} characters"))
    mistakes: list[tuple[int, str]] = []
    found = list(_scan(text, vocabulary, mistakes))
    mistakes += _unbalanced(found)
    if mistakes:
        raise FormulaError(*mistakes)
    return found


def _scan(text: str, vocabulary: Vocabulary, mistakes: list[tuple[int, str]]) -> Iterator[Token]:
    at = 0
    label_may_start = True
    while at < len(text):
        if text[at].isspace() or text[at] in INVISIBLE:
            at += 1
            continue
        label = _label(text, at, vocabulary) if label_may_start else None
        if not label and text[at] == "$":
            latex = _LATEX.match(text, at)
            try:
                if latex is None:
                    raise FormulaError((at, "'$' is never closed"))
                yield from latex_tokens(text, *latex.span(2), vocabulary)
            except FormulaError as error:
                mistakes += error.mistakes
            at, label_may_start = latex.end() if latex else len(text), False
            continue
        try:
            kind, value, end = ("LABEL", label, at + len(label)) if label else _next(text, at, vocabulary)
        except _Stray as stray:
            mistakes.append((at, stray.cause))
            at, label_may_start = stray.end, False
            continue
        yield Token(kind, value, start_pos=at)
        label_may_start = kind in ("AND", "OR", "NOT") or (kind == "OPEN" and label_may_start)
        at = end


@dataclass
class _Stray(Exception):
    cause: str
    end: int


def _label(text: str, at: int, vocabulary: Vocabulary) -> str | None:
    fits = [
        label for label in vocabulary.labels if text.startswith(label, at) and _LABEL_END.match(text, at + len(label))
    ]
    return max(fits, key=len, default=None)


def _next(text: str, at: int, vocabulary: Vocabulary) -> tuple[str, str, int]:
    if match := _NUMBER.match(text, at):
        return "NUMBER", _number(match, vocabulary), match.end()
    if match := _SUPERSCRIPT.match(text, at):
        return "SUPERSCRIPT", unicodedata.normalize("NFKC", match[0]).replace("−", "-"), match.end()
    if "stable" not in vocabulary.names and (match := _STABLE.match(text, at)):
        if match[1] not in vocabulary.equilibria and not vocabulary.open:
            raise _Stray(unknown("equilibrium", match[1], vocabulary.equilibria), match.end())
        return "STABLE", match[1], match.end()
    for size in (2, 1):
        if symbol := OPERATORS.get(text[at : at + size]):
            return *symbol, at + len(text[at : at + size])
    if text[at] == "√":
        return "FUNCTION", "sqrt", at + 1
    if match := _WORD.match(text, at):
        word = canonical(match[0])
        if word in RESERVED:
            return "FUNCTION" if word in FUNCTIONS else word.upper(), word, match.end()
        called = text[match.end() :].lstrip().startswith("(")
        if word == "diff" and called and word not in vocabulary.names:
            return "FUNCTION", word, match.end()
        if f"{word}star" in vocabulary.names and _STAR.match(text, match.end()):
            raise _Stray(f"a star multiplies; for the starred name write '{word}star'", match.end() + 1)
        if word in vocabulary.names or (vocabulary.open and is_name(word)):
            return "NAME", word, match.end()
        functions = (*FUNCTIONS, "diff") if called else ()
        raise _Stray(unknown("name", word, [*vocabulary.names, *functions]), match.end())
    if text[at] == "∂":
        raise _Stray("write a partial derivative as diff(f, x)", len(text))
    if text[at] == "\\":
        raise _Stray("LaTeX goes between dollars: $...$", len(text))
    raise _Stray(f"unexpected character {text[at]!r}", at + 1)


def _number(match: re.Match[str], vocabulary: Vocabulary) -> str:
    power = (match["power"] or "").replace("−", "-")
    if len(match[0]) > limits.DIGITS or (power and abs(int(power[1:])) > limits.DIGITS):
        raise _Stray(f"the number is beyond the limit of {limits.DIGITS} digits", match.end())
    if power in vocabulary.names:
        digits = match[0].removesuffix(power)
        cause = f"{match[0]!r} is ambiguous: write {digits}*{power} or {digits}*10^{power[1:]}"
        raise _Stray(cause, match.end())
    return match[0].replace("−", "-")


def _unbalanced(found: list[Token]) -> list[tuple[int, str]]:
    opened: list[Token] = []
    for token in found:
        at = token.start_pos or 0
        if token.type == "OPEN":
            opened.append(token)
            if len(opened) > limits.NESTING:
                return [(at, f"brackets are nested deeper than the limit of {limits.NESTING}")]
        elif token.type == "CLOSE":
            if not opened:
                return [(at, f"{token.value!r} closes no bracket")]
            if (opener := opened.pop()) + token not in ("()", "[]", "{}"):
                return [(at, f"{token.value!r} does not match {opener.value!r}")]
    return [(token.start_pos or 0, f"{token.value!r} is never closed") for token in opened[-1:]]
