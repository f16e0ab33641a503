"""Converts trees to SymPy and back, node by node. No text passes through SymPy."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.lazy import sympy

Expr: TypeAlias = Any

_FUNCTIONS = {  # and their names in SymPy
    "exp": "exp",
    "log": "log",
    "abs": "Abs",
    "min": "Min",
    "max": "Max",
    "sin": "sin",
    "cos": "cos",
    "sqrt": "sqrt",
    "csqrt": "sqrt",
}
_SPELLINGS = {function: name for name, function in _FUNCTIONS.items()}


def symbol(name: str) -> Expr:
    return sympy.Symbol(name, real=True)


def to_sympy(root: t.Node, values: Mapping[str, Expr] | None = None) -> Expr:
    """A name becomes its entry in `values`, or else `symbol(name)`. A `Named` becomes its meaning."""
    given = values or {}
    done: dict[t.Node, Expr] = {}

    def visit(node: t.Node) -> Expr:
        if node not in done:
            done[node] = convert(node)
        return done[node]

    def convert(node: t.Node) -> Expr:
        match node:
            case t.Number(value):
                return sympy.Rational(value.numerator, value.denominator)
            case t.Name(name):
                return given[name] if name in given else symbol(name)
            case t.Named(_, meaning):
                return visit(meaning)
            case t.Neg(operand):
                return -visit(operand)
            case t.Sum(terms):
                return sympy.Add(*map(visit, terms))
            case t.Product(factors):
                return sympy.Mul(*map(visit, factors))
            case t.Quotient(numerator, denominator):
                return visit(numerator) / visit(denominator)
            case t.Power(base, exponent):
                return visit(base) ** visit(exponent)
            case t.Call(function, arguments):
                return getattr(sympy, _FUNCTIONS[function])(*map(visit, arguments))
            case t.Derivative(operand, variable):
                derivative = to_sympy(operand).diff(symbol(variable))
                return derivative.xreplace({symbol(name): value for name, value in given.items()})
            case t.Substitution(operand, names, replacements):
                return to_sympy(operand, {**given, **dict(zip(names, map(visit, replacements), strict=True))})
            case t.Compare(left, operator, right):
                return sympy.Rel(visit(left), visit(right), "==" if operator == "=" else operator)
            case t.And(parts):
                return sympy.And(*map(visit, parts))
            case t.Or(parts):
                return sympy.Or(*map(visit, parts))
            case t.Not(part):
                return sympy.Not(visit(part))
        raise TypeError(f"{node} must be resolved against its paper first")

    return visit(root)


def from_sympy(root: Expr) -> t.Term:
    """A tree written as a person would: one fraction bar per product, and positive terms first."""
    done: dict[Expr, t.Term] = {}

    def visit(expr: Expr) -> t.Term:
        if expr not in done:
            done[expr] = convert(expr)
        return done[expr]

    def convert(expr: Expr) -> t.Term:
        if expr.is_Symbol:
            return t.Name(expr.name)
        if expr.is_Integer:
            return t.term(int(expr))
        if expr is sympy.E:
            return t.Call("exp", (t.ONE,))
        if expr is sympy.I:
            return t.Call("csqrt", (-t.ONE,))
        if expr.is_Add:
            return t.total(sorted(map(visit, expr.args), key=lambda each: isinstance(each, t.Neg)))
        if expr.is_Mul or expr.is_Rational or (expr.is_Pow and expr.exp.is_negative):
            return fraction(expr)
        if expr.is_Pow:
            base = visit(expr.base)
            return t.Call("sqrt", (base,)) if expr.exp == sympy.S.Half else t.Power(base, visit(expr.exp))
        if expr.func.__name__ in _SPELLINGS:
            return t.Call(_SPELLINGS[expr.func.__name__], tuple(map(visit, expr.args)))
        if expr.func in (sympy.sign, sympy.Heaviside):  # derivatives of abs, min and max, off the kink
            sign = visit(expr.args[0]) / t.Call("abs", (visit(expr.args[0]),))
            return sign if expr.func is sympy.sign else (1 + sign) / 2
        if expr.func is sympy.DiracDelta:
            return t.ZERO / visit(expr.args[0])
        raise Unsupported(f"the formula language cannot express {expr.func.__name__}")

    def fraction(expr: Expr) -> t.Term:
        coefficient, factors = expr.as_coeff_mul(rational=True)
        above, below = [t.term(abs(int(coefficient.p)))], [t.term(int(coefficient.q))]
        for factor in sorted(factors, key=lambda f: not f.as_base_exp()[0].is_Symbol):
            if factor.is_Pow and factor.exp.is_negative:
                below.append(visit(factor.base ** (-factor.exp)))
            else:
                above.append(visit(factor))
        size = t.product(above) / t.product(below)
        return -size if coefficient < 0 else size

    return visit(sympy.S(root) if isinstance(root, int | Fraction) else root)
