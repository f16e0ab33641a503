"""Formulas in Typst. Every name is written as separate letters or a string, so none is looked up as code."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from verifier.report.math.notation import LETTERS, Role
from verifier.report.words import cleaned

_AS_IN_TEX = {"epsilon": "ϵ", "phi": "ϕ"}
_ACCENTS = {"bar": "macron", "hat": "hat", "tilde": "tilde"}
_SYMBOLS = {
    "!=": "≠",
    "<=": "≤",
    ">=": "≥",
    "-": "−",
    ",": r"\,",
    "/": r"\/",
    "^": r'class("binary", \^)',
    "dot": "⋅",
    "negative": 'class("normal", −)',
    "nothing": '""',
    "partial": "∂",
    "prime": "′",
    "star": "∗",
}


def string(text: str) -> str:
    """A string literal, whose content Typst never reads as markup."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class TypstNotation:
    def letter(self, name: str) -> str:
        return _AS_IN_TEX.get(name) or LETTERS.get(name, name)

    def word(self, letters: str, *, upright: bool = False) -> str:
        return f"#text(font: serif, style: {string('normal' if upright else 'italic')}, {string(letters)});"

    def text(self, words: str) -> str:
        return f"#text(font: serif, {string(cleaned(words))});"

    def number(self, digits: str) -> str:
        return digits if digits.isdigit() else f'class("normal", {string(digits)})'

    def symbol(self, spelling: str) -> str:
        return _SYMBOLS.get(spelling, spelling)

    def function(self, name: str) -> str:
        return f"op({string(name)})"

    def accent(self, mark: str, base: str) -> str:
        return f"{_ACCENTS[mark]}({base})"

    def subscript(self, base: str, script: str) -> str:
        return f"attach({base}, b: {script})"

    def superscript(self, base: str, script: str) -> str:
        return f"{base}^({script})"

    def group(self, inner: str) -> str:
        return f'class("normal", {inner} #h(0pt))'

    def fraction(self, top: str, bottom: str) -> str:
        return f"frac({top}, {bottom})"

    def root(self, inner: str) -> str:
        return f"sqrt({inner})"

    def fenced(self, left: str, inner: str, right: str, *, tall: bool) -> str:
        return rf"lr(\{left} {inner} \{right})" if tall else rf"lr(\{left} {inner} \{right}, size: #1em)"

    def big(self, delimiter: str, *, tall: bool) -> str:
        return rf"stretch(\{delimiter}, size: #{2.3 if tall else 1.2}em)"

    def marked(self, inner: str, tone: str, role: Role) -> str:
        inner = f"display({inner})" if role == "tall" else inner
        function = "tint" if role == "exponent" else "mark"
        markup = f"#{function}({string(tone)}, ${inner}$);"
        return f'class("binary", {markup})' if role == "operator" else markup

    def matrix(self, rows: Sequence[Sequence[str]], *, tall: bool) -> str:
        body = " ; ".join(", ".join(f"display({cell})" for cell in row) for row in rows)
        return f"mat(column-gap: #1em, row-gap: #{0.8 if tall else 0.35}em, {body})"

    def row(self, parts: Sequence[str]) -> str:
        """Typst would keep a space that stands next to a box or to text."""
        pieces = [parts[0]]
        for before, part in pairwise(parts):
            is_beside_code = before.endswith(";") or part.startswith("#")
            pieces.append(part if is_beside_code else f" {part}")
        return "".join(pieces)
