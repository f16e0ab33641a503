"""Derivatives of rational formulas that keep the paper's abbreviations, and identities between such formulas."""

from __future__ import annotations

from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.model.vector_field import vanishes


def derivative(term: t.Term, name: str) -> t.Term:
    """It is defined wherever the term is. Raises `Unsupported` unless the term is rational in the name."""
    if name not in t.names(term):
        return t.ZERO
    match term:
        case t.Name():
            return t.ONE
        case t.Named(_, meaning):
            return derivative(meaning, name)
        case t.Neg(operand):
            return -derivative(operand, name)
        case t.Sum(summands):
            return t.total(derivative(each, name) for each in summands)
        case t.Product(factors):
            slopes = [derivative(each, name) for each in factors]
            return t.total(t.product([*factors[:i], slope, *factors[i + 1 :]]) for i, slope in enumerate(slopes))
        case t.Quotient(numerator, denominator):
            return (derivative(numerator, name) - term * derivative(denominator, name)) / denominator
        case t.Power(base, t.Number(value)) if value.denominator == 1 and value > 1:
            return value * base ** (value - 1) * derivative(base, name)
    raise Unsupported("the formula is not rational")


def vanishes_with_sums_kept(term: t.Term) -> bool:
    """Whether a term is zero whatever its abbreviations for sums stand for. Multiplying those out may cost far more."""

    def kept(node: t.Node) -> t.Node | None:
        if isinstance(node, t.Derivative | t.Substitution):  # in these, what an abbreviation stands for matters
            return node
        if isinstance(node, t.Named) and node.role == "abbreviation" and isinstance(node.meaning, t.Sum):
            return t.Name(f"_{node.name}")
        return None

    return vanishes(t.rewrite(term, kept))
