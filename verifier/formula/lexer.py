"""Splits a formula into tokens, reading typographic spellings as their plain equivalents."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from lark import Token

from verifier import limits
from verifier.errors import FormulaError
from verifier.formula.spelling import FUNCTIONS, RESERVED, canonical, is_name, unknown


@dataclass(frozen=True)
class Vocabulary:
    """The words that a formula may use. With `open`, a name that is not declared is accepted too."""

    names: Collection[str] = ()
    labels: Collection[str] = ()
    equilibria: Collection[str] = ()
    open: bool = False


ANY = Vocabulary(open=True)

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?P<power>[eE][-+−]?[0-9]+)?")
_WORD = re.compile(rf"[^\W\d_{_SUPERSCRIPTS}](?:[^\W{_SUPERSCRIPTS}]|[\u0300-\u036f])*")
_SUPERSCRIPT = re.compile(rf"⁻?[{_SUPERSCRIPTS}]+")
_STABLE = re.compile(r"stable\s*\(\s*([^()]*?)\s*\)")
_LABEL_END = re.compile(r"\s*($|\)|(and|or)\b)")
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"
_SYMBOLS = {
    spelling: token
    for token, spellings in {
        ("CARET", "^"): ["**", "^", "ˆ"],
        ("COMPARE", "<="): ["<=", "≤", "⩽", "≦"],
        ("COMPARE", ">="): [">=", "≥", "⩾", "≧"],
        ("COMPARE", "!="): ["!=", "≠", "=\u0338"],
        ("COMPARE", "="): ["==", "="],
        ("COMPARE", "<"): "<",
        ("COMPARE", ">"): ">",
        ("SIGN", "+"): "+",
        ("SIGN", "-"): "-−–—‐‑‒﹣－",
        ("TIMES", "*"): "*·⋅×∗∙•",
        ("DIVIDE", "/"): "/÷∕⁄",
        ("COMMA", ","): ",",
        **{("OPEN", c): c for c in "([{"},
        **{("CLOSE", c): c for c in ")]}"},
    }.items()
    for spelling in spellings
}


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
        if text[at].isspace() or text[at] in _INVISIBLE:
            at += 1
            continue
        label = _label(text, at, vocabulary) if label_may_start else None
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
        if symbol := _SYMBOLS.get(text[at : at + size]):
            return *symbol, at + len(text[at : at + size])
    if text[at] == "√":
        return "FUNCTION", "sqrt", at + 1
    if match := _WORD.match(text, at):
        word = canonical(match[0])
        if word in RESERVED:
            return "FUNCTION" if word in FUNCTIONS else word.upper(), word, match.end()
        if word in vocabulary.names or (vocabulary.open and is_name(word)):
            return "NAME", word, match.end()
        called = text[match.end() :].lstrip().startswith("(")
        raise _Stray(unknown("name", word, [*vocabulary.names, *(FUNCTIONS if called else ())]), match.end())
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
