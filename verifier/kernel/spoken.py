"""Exact numbers as a report prints them."""

from __future__ import annotations

from fractions import Fraction

from verifier.algebra.exact import Algebraic, Real, approximate, plain
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.symbolic import from_sympy
from verifier.kernel.obligation import Point
from verifier.lazy import sympy

_LONGEST = 40


def exactly(value: Real, name: str = "") -> str:
    """In the formula language where it can be. Otherwise a root of a polynomial, or a polynomial in one."""
    value = plain(value)
    if isinstance(value, Fraction):
        return str(value)
    if not isinstance(value, Algebraic) or value.root.polynomial.degree() == 2:
        expression = sympy.S(value)
        return str(expression) if expression.has(sympy.CRootOf) else show(from_sympy(sympy.expand(expression)))
    own = name == value.root.name
    poly, variable = value.root.polynomial if own else value.value, t.Name("t" if own else value.root.name)
    parts = [Fraction(int(c.p), int(c.q)) * (variable**k if k else t.ONE) for k, c in enumerate(poly.coeffs())]
    text = show(t.total(reversed(parts)))
    return f"root of {text} near {approximate(value):.10g}" if own else text


def briefly(value: Real) -> str:
    """Exact if that is short, and to six digits if not."""
    if not isinstance(value, Algebraic) and len(text := exactly(value)) <= _LONGEST:
        return text
    return f"≈ {approximate(value):.6g}"


def witness(point: Point) -> dict[str, str]:
    return {name: exactly(value, name) for name, value in point.items()}
