"""Writes a formula as its author would: with their spelling of each name, macros included."""

from __future__ import annotations

import re
from collections.abc import Callable

from verifier.formula import terms as t

_SUM, _PRODUCT, _ATOM = range(3)


def latex_of(term: t.Term, spelling: Callable[[str], str]) -> str:
    return _Writer(spelling).written(term)[0]


def latex_of_factor(term: t.Term, spelling: Callable[[str], str]) -> str:
    return _Writer(spelling).at_least(term, _PRODUCT)


class _Writer:
    def __init__(self, spelling: Callable[[str], str]) -> None:
        self.spelling = spelling

    def at_least(self, term: t.Term, level: int) -> str:
        text, own = self.written(term)
        if own >= level:
            return text
        return rf"\left({text}\right)" if "\\frac" in text else f"({text})"

    def written(self, term: t.Term) -> tuple[str, int]:
        """The LaTeX, and how tightly it binds."""
        match term:
            case t.Number(value, text):
                if text or value.denominator == 1:
                    return re.sub(
                        r"e\+?(-?\d+)", r"\\times 10^{\1}", text or str(value)
                    ), _PRODUCT if "e" in text else _ATOM
                return rf"\frac{{{value.numerator}}}{{{value.denominator}}}", _PRODUCT
            case t.Name(name):
                return self.spelling(name), _ATOM
            case t.Neg(operand):
                return "-" + self.at_least(operand, _PRODUCT), _SUM
            case t.Sum(terms):
                return self.sum(terms), _SUM
            case t.Product((t.Neg(first), *others)):
                return self.written(t.Neg(t.Product((first, *others))))
            case t.Product(factors):
                return self.product(factors), _PRODUCT
            case t.Quotient(t.Neg(numerator), denominator):
                return self.written(t.Neg(t.Quotient(numerator, denominator)))
            case t.Quotient(numerator, denominator):
                return rf"\frac{{{self.written(numerator)[0]}}}{{{self.written(denominator)[0]}}}", _PRODUCT
            case t.Power(base, exponent):
                return self.power(base, self.written(exponent)[0]), _PRODUCT
            case t.Call(function, arguments):
                return self.call(function, ", ".join(self.written(each)[0] for each in arguments)), _PRODUCT
        raise TypeError(f"{type(term).__name__} has no LaTeX")

    def sum(self, terms: tuple[t.Term, ...]) -> str:
        text = self.written(terms[0])[0]
        for term in terms[1:]:
            written = self.written(term)[0]
            text += f" - {written[1:]}" if written.startswith("-") else f" + {written}"
        return text

    def product(self, factors: tuple[t.Term, ...]) -> str:
        text = ""
        for factor in factors:
            written = self.at_least(factor, _PRODUCT)
            if text and (written[0].isdigit() or (text[-1].isdigit() and written.startswith("\\frac"))):
                text += r" \cdot"
            text += f" {written}"
        return text.strip()

    def power(self, base: t.Term, exponent: str) -> str:
        text = self.at_least(base, _ATOM)
        if isinstance(base, t.Name) and re.search(r"['^]", text):
            text = f"{{{text}}}"  # it has a superscript of its own
        return f"{text}^{exponent}" if len(exponent) == 1 else f"{text}^{{{exponent}}}"

    def call(self, function: str, arguments: str) -> str:
        if function in ("sqrt", "csqrt"):
            return rf"\sqrt{{{arguments}}}"
        if function == "abs":
            return rf"\left|{arguments}\right|"
        return rf"\{function.replace('log', 'ln')}\left({arguments}\right)"
