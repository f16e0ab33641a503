"""What an engine must be able to write for `layout` to set any formula, and how a name is taken apart."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Literal, Protocol, TypeAlias

from verifier.formula.spelling import GREEK

Role: TypeAlias = Literal["operator", "exponent", "tall", "plain"]

# Greek letters that look like Latin ones are spelled out, so that two names never look the same.
LETTERS = {name: letter for letter, name in GREEK.items() if letter not in "ΑΒΕΖΗΙΚΜΝΟΡΤΧΥο"}
_MARKED = re.compile(r"(.*[^_])(bar|hat|tilde|star)")
_NUMBERED = re.compile(r"(.*\D)(\d+)")


class Notation(Protocol):
    """Each method returns markup for mathematics. `text` alone may be given a file's own words."""

    def letter(self, name: str) -> str: ...
    def word(self, letters: str, *, upright: bool = False) -> str: ...
    def text(self, words: str) -> str: ...
    def number(self, digits: str) -> str: ...
    def symbol(self, spelling: str) -> str: ...
    def function(self, name: str) -> str: ...
    def accent(self, mark: str, base: str) -> str: ...
    def subscript(self, base: str, script: str) -> str: ...
    def superscript(self, base: str, script: str) -> str: ...
    def group(self, inner: str) -> str: ...
    def fraction(self, top: str, bottom: str) -> str: ...
    def root(self, inner: str) -> str: ...
    def fenced(self, left: str, inner: str, right: str, *, tall: bool) -> str: ...
    def big(self, delimiter: str, *, tall: bool) -> str: ...
    def marked(self, inner: str, tone: str, role: Role) -> str: ...
    def matrix(self, rows: Sequence[Sequence[str]], *, tall: bool) -> str: ...
    def row(self, parts: Sequence[str]) -> str: ...


def set_name(name: str, write: Notation) -> tuple[str, float]:
    """A name's markup and its width in ems: `theta1` has a subscript, `Sbar` a bar, `S1star` both."""
    if len(name) == 1 or name in LETTERS:
        return write.letter(name), _letter_width(name)
    if (found := _MARKED.fullmatch(name)) and not is_word(found[1]):
        base, width = set_name(found[1], write)
        if found[2] != "star":
            return write.accent(found[2], base), width
        base = write.group(base) if found[1].endswith("star") else base
        return write.superscript(base, write.symbol("star")), width + (0.1 if found[1][-1].isdigit() else 0.46)
    head, _, script = name.partition("_")
    if not script and (found := _NUMBERED.fullmatch(name)) and found[1].isalpha():
        head, script = found.groups()
    if not script:
        return write.word(name), sum(map(_letter_width, name))
    base, width = set_name(head, write)
    if head[-1].isdigit() or head.endswith("star"):
        base = write.group(base)
    if script.isdigit():
        return write.subscript(base, write.number(script)), width + 0.05 + 0.4 * len(script)
    if len(script) == 1 or script in LETTERS:
        return write.subscript(base, write.letter(script)), width + 0.05 + 0.8 * _letter_width(script)
    return write.subscript(base, write.word(script, upright=True)), width + 0.8 * sum(map(_letter_width, script))


def is_word(name: str) -> bool:
    """Whether a name is set as several letters, which must be kept apart from their neighbours."""
    stem = re.sub(r"(?<=.)(bar|hat|tilde|star)+$", "", re.split(r"[\d_]", name)[0])
    return len(stem) > 1 and stem not in LETTERS


def _letter_width(name: str) -> float:
    if name in "MW":
        return 1.09
    if name[0].isupper():
        return 0.54 if name == "I" else 0.87
    return {"m": 0.88, "w": 0.75}.get(name, 0.46 if name in "cegijlorst" else 0.6)
