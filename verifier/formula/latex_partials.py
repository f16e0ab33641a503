r"""Recognises partial derivatives in LaTeX: `\frac{\partial^2 f}{\partial x \partial y}` and its like."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from verifier.errors import FormulaError
from verifier.formula.glyphs import GROUP, Glyph

PARTIAL = ("\\partial", "∂")


@dataclass(frozen=True)
class Partial:
    operand: tuple[Glyph, ...]  # empty if it follows the fraction
    variables: tuple[Glyph, ...]  # a group for each differentiation


def read_partial(above: Glyph, below: Glyph) -> Partial | None:
    """The derivative that a fraction stands for, or None for an ordinary fraction."""
    if above.inner[0].text not in PARTIAL or below.inner[0].text not in PARTIAL:
        return None
    operand, order = above.inner[1:], 1
    if (exponent := _exponent(operand[:2])) is not None:
        operand, order = operand[2:], exponent
    variables: list[Glyph] = []
    for start, row in _split(below.inner):
        times = _exponent(row[-2:])
        name = row if times is None else row[:-2]
        if not name:
            raise FormulaError((start, "\\partial lacks its variable"))
        variables += [Glyph(GROUP, name[0].at, tuple(name))] * (times or 1)
    if order != len(variables):
        raise FormulaError((above.at, f"the derivative has order {order} above and {len(variables)} below"))
    return Partial(operand, tuple(variables))


def _split(row: Sequence[Glyph]) -> list[tuple[int, list[Glyph]]]:
    """The place of each ∂, and what follows it up to the next."""
    parts: list[tuple[int, list[Glyph]]] = []
    for glyph in row:
        if glyph.text in PARTIAL:
            parts.append((glyph.at, []))
        else:
            parts[-1][1].append(glyph)
    return parts


def _exponent(pair: Sequence[Glyph]) -> int | None:
    """The digit of `^2` or `^{2}`."""
    if len(pair) != 2 or pair[0].text != "^":
        return None
    digit = "".join(glyph.text for glyph in pair[1].inner or [pair[1]])
    return int(digit) if len(digit) == 1 and digit in "123456789" else None
