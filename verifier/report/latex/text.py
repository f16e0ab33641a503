"""Plain text as LaTeX that any engine reads: ASCII only, with nothing in it left active."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from verifier.report.math.notation import LETTERS

_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
        "`'^~=u.\"rHvdck",
        strict=True,
    )
)
_COMMANDS = (
    "ß ss, æ ae, Æ AE, œ oe, Œ OE, ø o, Ø O, ł l, Ł L, ı i, đ dj, Đ DJ, ð dh, Ð DH, þ th, Þ TH, § S, ¶ P, † dag, "
    "… dots, – textendash, — textemdash, ‘ textquoteleft, ’ textquoteright, “ textquotedblleft, ” textquotedblright, "
    "« guillemotleft, » guillemotright, ¡ textexclamdown, ¿ textquestiondown, ° textdegree, • textbullet, "
    "· textperiodcentered, © textcopyright, £ pounds, \\ textbackslash, ~ textasciitilde, ^ textasciicircum, "
    "< textless, > textgreater, | textbar, ` textasciigrave"
)
_MATHS = (
    "≤ leq, ≥ geq, ≠ neq, ≈ approx, ± pm, × times, ∞ infty, → to, ↦ mapsto, ⇒ Rightarrow, ⇔ Leftrightarrow, ∂ partial, "
    "∈ in, √ surd, ∑ Sigma, ∇ nabla, ⋅ cdot, µ mu, ϕ phi, ϵ epsilon, ς varsigma, ∗ ast, ≡ equiv, ∼ sim"
)
_SPELLINGS: dict[str, str] = {
    **{pair[0]: f"\\{pair[2:]}{{}}" for pair in _COMMANDS.split(", ")},
    **{pair[0]: f"\\ensuremath{{\\{pair[2:]}}}" for pair in _MATHS.split(", ")},
    **{letter: f"\\ensuremath{{\\{name}}}" for name, letter in LETTERS.items()},
    **{c: f"\\textsubscript{{{i}}}" for i, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{c: f"\\textsuperscript{{{s}}}" for c, s in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏᵀ", "0123456789+-nkT", strict=True)},
    **{c: "\\" + c for c in "#$%&_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},  # which a command before them would take for its own
    "−": r"\ensuremath{-}",
    "′": r"\ensuremath{'}",
    "‐": "-",
    "‑": "-",
    "\u00a0": "~",
    "\u200b": r"\allowbreak{}",
}


def can_spell(text: str) -> bool:
    return all(_spelled(c) is not None for c in text)


def escape(text: str) -> str:
    """A character that TeX's own fonts lack becomes its code point, so test `can_spell` first."""
    spelled = "".join(_spelled(c) or f"U+{ord(c):04X}" for c in text)
    return re.sub(r"([-,'@])(?=\1)", r"\1{}", spelled)  # no ligatures


@cache
def _spelled(character: str) -> str | None:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if " " <= character <= "~":
        return character
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return None
