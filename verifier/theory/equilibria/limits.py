"""The sign of a function of one positive unknown, near zero and near infinity."""

from __future__ import annotations

from typing import Literal

from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.symbolic import Expr, from_sympy, to_sympy
from verifier.kernel.obligation import Context
from verifier.kernel.spoken import printed_size
from verifier.lazy import sympy

End = Literal["zero", "infinity"]

_LARGEST = 120  # symbols, beyond which SymPy's limits can take minutes
_HIGHEST_ORDER = 2  # of a zero at the end: an equation seldom has more than the square of its unknown as a factor


def leading_coefficient(context: Context, function: t.Term, unknown: str, end: End) -> t.Term | None:
    """A term without the unknown. Wherever it is not zero, the function has its sign near that end."""
    oscillates = any(isinstance(node, t.Call) and node.function in ("sin", "cos") for node in t.walk(function))
    if oscillates or printed_size(function) > _LARGEST:
        return None
    signs = dict(context.signs) | {unknown: "positive"}
    inside = _names_in_kernels(function)
    if any(signs[name] != "positive" for name in inside):  # a rate or an exponent of zero changes the limit
        return None
    symbols = {name: sympy.Symbol(name, **{sign: True}) for name, sign in signs.items()}
    x, expression = symbols[unknown], to_sympy(function, symbols)
    for order in range(_HIGHEST_ORDER + 1):
        try:
            if end == "zero":
                limit = sympy.limit(expression / x**order, x, 0, "+")
            else:
                limit = sympy.limit(expression * x**order, x, sympy.oo)
            if limit != 0:
                return _finite(limit)
        except (NotImplementedError, ValueError, TypeError, Unsupported):
            return None
    return None


def _names_in_kernels(function: t.Term) -> list[str]:
    kernels = []
    for node in t.walk(function):
        if isinstance(node, t.Call) or (isinstance(node, t.Power) and t.constant(node.exponent) is None):
            kernels.append(node)
    return t.names(*kernels)


def _finite(limit: Expr) -> t.Term | None:
    """An infinite limit is known by its sign."""
    if limit in (sympy.oo, -sympy.oo) or limit.is_Mul:
        factors = [sympy.sign(f) if f.is_infinite else f for f in sympy.Mul.make_args(limit)]
        limit = sympy.Mul(*(f.args[0] if f.func is sympy.sign else f for f in factors))
    if limit.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan, sympy.Limit):
        return None
    return from_sympy(limit)
