"""How far a printed number may be from the truth, and the truth to the same digits.

A decimal agrees with anything within one unit of its last digit, inclusive.
"""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from verifier.formula import terms as t

# "R0 = 2" and an index of "1" are not rounded to the nearest unit, so one digit is read as if printed 2.00.
_UNIT_OF_A_DIGIT = Fraction(1, 100)
_FEWEST_DIGITS = 2  # a true value is never shown to fewer, or 0.004 would be corrected to 0.00


def last_digit(number: t.Number) -> Fraction:
    """One unit of the last printed digit."""
    return Fraction(10) ** int(Decimal(number.text or 0).as_tuple().exponent)


def decimals(tree: t.Node) -> list[t.Number]:
    """The printed decimals. Those in an abbreviation or in an exponent are exact, and are not listed."""
    found: dict[t.Number, None] = {}

    def collect(node: t.Node) -> t.Node | None:
        if isinstance(node, t.Number) and node.text and not node.text.isdigit():
            found[node] = None
        elif isinstance(node, t.Power):
            found.update(dict.fromkeys(decimals(node.base)))
        elif not isinstance(node, t.Named):
            return None
        return node

    t.rewrite(tree, collect)
    return list(found)


def unit_of_zero(trees: Iterable[t.Node]) -> Fraction:
    """The last digit of a zero among these formulas. Unless one is printed as 0.00, it is the finest of the others."""
    numbers = [number for tree in trees for number in decimals(tree)]
    if zeros := [number for number in numbers if not number.value]:
        return max(map(last_digit, zeros))
    return min(map(last_digit, numbers), default=Fraction(0))


def is_number(term: t.Term) -> bool:
    """Whether a term is one printed number with its sign, such as `-2.5` or `2.5*10^-4`."""
    return _parts(term) is not None


def allowance(printed: t.Term, for_zero: Fraction = Fraction(0)) -> t.Term:
    """How far the true value may be from a printed one. A fraction, or a formula with no decimal, is exact.

    In a formula, each decimal is moved by one unit of its last digit, and the changes add up.
    """
    if parts := _parts(printed):
        return t.term(_unit(*parts, for_zero))
    changes = []
    for number in decimals(printed):
        moved = with_decimal(printed, number, t.term(number.value + last_digit(number)))
        changes.append(t.Call("abs", (moved - printed,)))
    return t.total(changes)


def as_rounded(hypothesis: t.Relation) -> t.Relation:
    """A hypothesis in which each equation with a decimal for its right side says only how a value rounds."""

    def rule(node: t.Node) -> t.Node | None:
        if isinstance(node, t.Not):
            return node
        if isinstance(node, t.Compare) and node.operator == "=" and is_number(node.right) and decimals(node.right):
            room = allowance(node.right)
            return (node.right - room <= node.left) & (node.left <= node.right + room)
        return None

    return t.rewrite(hypothesis, rule)


def to_same_digits(value: Fraction, printed: t.Term) -> str:
    """A value, rounded where the printed number was. It is a decimal, so it can be pasted in that number's place."""
    if not value:
        return "0"
    leading = Decimal(value.numerator) / Decimal(value.denominator)
    place = leading.adjusted() - _FEWEST_DIGITS + 1
    parts = _parts(printed)
    if parts is None or not _unit(*parts):
        place -= 2  # nothing says how many digits are wanted, and four are usual
    else:
        unit = _unit(*parts)
        place = min(place, (Decimal(unit.numerator) / Decimal(unit.denominator)).adjusted())
    digits = Decimal(f"{round(value / Fraction(10) ** place)}e{place}")
    return f"{digits:f}" if place <= 0 and leading.adjusted() >= -6 else f"{digits:e}".replace("e+", "e")


def _unit(number: t.Number, scale: Fraction | None, for_zero: Fraction = Fraction(0)) -> Fraction:
    if scale is not None:
        return last_digit(number) * scale
    if number.text or number.value >= 10:
        return last_digit(number)
    return _UNIT_OF_A_DIGIT if number.value else for_zero


def _parts(term: t.Term) -> tuple[t.Number, Fraction | None] | None:
    """A printed number's digits, and the power of ten that multiplies them, if any."""
    match term:
        case t.Neg(operand):
            return _parts(operand)
        case t.Number(value, text) if text or value.denominator == 1:
            return term, None
        case t.Product((t.Number() as number, t.Power(t.Number(base)) as power)) if base == 10:
            if scale := t.constant(power):
                return number, scale
    return None


def with_decimal(printed: t.Term, number: t.Number, new: t.Term) -> t.Term:
    """A printed formula with another value for one of its decimals."""

    def rule(node: t.Node) -> t.Node | None:
        if isinstance(node, t.Power):
            return t.Power(with_decimal(node.base, number, new), node.exponent)
        if isinstance(node, t.Named):
            return node
        return new if node == number else None

    return t.rewrite(printed, rule)
