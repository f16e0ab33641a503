"""Formulas in LaTeX, using amsmath alone."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from verifier.formula import terms as t
from verifier.report.latex.text import escape
from verifier.report.math.layout import Layout
from verifier.report.math.notation import Role

_SYMBOLS = {
    "!=": r"\neq",
    "<=": r"\leq",
    ">=": r"\geq",
    "^": r"\mathbin{\text{\textasciicircum}}",
    "dot": r"\cdot",
    "negative": "-",
    "nothing": "{}",
    "partial": r"\partial",
    "prime": r"\prime",
    "star": "*",
    "thin": r"\,",
}
_KNOWN_FUNCTIONS = ("exp", "ln", "min", "max", "sin", "cos")


def latex(node: t.Node) -> str:
    """The formula on one line. It reads back, between dollars, as the same formula."""
    return Layout(LatexNotation(), storeys=math.inf, primes=False).lines(node)[0].markup


@dataclass(frozen=True)
class LatexNotation:
    plain: Callable[[str], str] = escape

    def letter(self, name: str) -> str:
        return name if len(name) == 1 else "\\" + name

    def word(self, letters: str, *, upright: bool = False) -> str:
        return (r"\mathrm{" if upright else r"\mathit{") + letters.replace("_", r"\_") + "}"

    def text(self, words: str) -> str:
        return rf"\text{{{self.plain(words)}}}"

    def number(self, digits: str) -> str:
        return digits

    def symbol(self, spelling: str) -> str:
        return _SYMBOLS.get(spelling, spelling)

    def function(self, name: str) -> str:
        return "\\" + name if name in _KNOWN_FUNCTIONS else rf"\operatorname{{{name}}}"

    def accent(self, mark: str, base: str) -> str:
        return rf"\{mark}{{{base}}}"

    def subscript(self, base: str, script: str) -> str:
        return f"{base}_{{{script}}}"

    def superscript(self, base: str, script: str) -> str:
        return f"{base}^{{{script}}}"

    def group(self, inner: str) -> str:
        """TeX drops the braces round a lone accented atom, and would then see a double script."""
        return rf"{{{inner}\!}}" if inner.startswith((r"\bar", r"\hat", r"\tilde")) else f"{{{inner}}}"

    def fraction(self, top: str, bottom: str) -> str:
        return rf"\frac{{{top}}}{{{bottom}}}"

    def root(self, inner: str) -> str:
        return rf"\sqrt{{{inner}}}"

    def fenced(self, left: str, inner: str, right: str, *, tall: bool) -> str:
        return rf"\left{left} {inner} \right{right}" if tall else f"{left}{inner}{right}"

    def big(self, delimiter: str, *, tall: bool) -> str:
        return (r"\bigg" if tall else r"\big") + {"[": "l", "]": "r", "/": ""}[delimiter] + delimiter

    def marked(self, inner: str, tone: str, role: Role) -> str:
        markup = rf"\verifiermark{{verifier{tone}}}{{{inner}}}"
        return rf"\mathbin{{{markup}}}" if role == "operator" else markup

    def matrix(self, rows: Sequence[Sequence[str]], *, tall: bool) -> str:
        style, gap = (r"\displaystyle ", "[2.2ex]") if tall else ("", "[0.3ex]")
        body = f" \\\\{gap}\n".join(" & ".join(style + cell for cell in row) for row in rows)
        columns = "c" * max(map(len, rows))
        return f"\\left(\\begin{{array}}{{@{{}}{columns}@{{}}}}\n{body}\n\\end{{array}}\\right)"

    def row(self, parts: Sequence[str]) -> str:
        return " ".join(parts)
