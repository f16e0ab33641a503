"""Exact numbers, and the formulas of a proof, as a report prints them."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq_poly

from verifier.algebra.exact import Algebraic, Enclosed, Real, approximate, plain, to_fraction
from verifier.algebra.lowering import lower
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.symbolic import from_sympy
from verifier.kernel.obligation import Point
from verifier.lazy import sympy

_LONGEST = 40  # characters of a number
_ENCLOSED_DIGITS = 20  # enough to find the root again, in any tool
_LONGEST_FORMULA = 90  # symbols, which fill about two printed lines


def exactly(value: Real, name: str = "") -> str:
    """In the formula language where it can be. Otherwise a root of a polynomial, or a polynomial in one."""
    value = plain(value)
    if isinstance(value, Fraction):
        return str(value)
    if isinstance(value, Enclosed):
        return f"≈ {value.ball.str(_ENCLOSED_DIGITS, radius=False)}"
    if not isinstance(value, Algebraic) or value.root.polynomial.degree() == 2:
        expression = sympy.S(value)
        return str(expression) if expression.has(sympy.CRootOf) else show(from_sympy(sympy.expand(expression)))
    if name == value.root.name:
        return f"root of {_polynomial(value.root.polynomial, 't')} near {approximate(value):.10g}"
    return _polynomial(value.value, value.root.name)


def _polynomial(polynomial: fmpq_poly, variable: str) -> str:
    parts = [to_fraction(c) * (t.Name(variable) ** k if k else t.ONE) for k, c in enumerate(polynomial.coeffs())]
    return show(t.total(reversed(parts)))


def briefly(value: Real) -> str:
    """Exact if that is short, and to six digits if not."""
    if not isinstance(value, Algebraic | Enclosed) and len(text := exactly(value)) <= _LONGEST:
        return text
    return f"≈ {approximate(value):.6g}"


def written(tree: t.Node) -> str | None:
    """A term or relation in the formula language, unless it is too long to be read in a proof."""
    tree = lower(tree)
    if printed_size(tree) > _LONGEST_FORMULA:
        return None
    return show(t.rewrite(tree, _readable))


def quoted(tree: t.Node, otherwise: str = "") -> str:
    """A term or relation as a sentence has it: between backticks, or described if it is too long."""
    if (text := written(tree)) is not None:
        return f"`{text}`"
    if otherwise:
        return otherwise
    noun = "formula" if isinstance(tree, t.Term) else "condition"
    return f"a {noun} of {printed_size(lower(tree))} symbols"


def asserted(relation: t.Relation) -> str:
    """A clause which says that the relation holds."""
    if relation == t.TRUE:
        return "nothing is asked"
    return quoted(relation, f"{quoted(relation)} holds")


def never(relation: t.Relation) -> str:
    """A clause which says that the relation holds at no admissible point."""
    if relation in (t.TRUE, ~t.FALSE):
        return "the hypotheses cannot all hold"
    if isinstance(relation, t.Not):
        return asserted(relation.part)
    return f"{quoted(relation)} holds at no admissible point"


def listed(parts: Sequence[str]) -> str:
    if len(parts) < 2:
        return "".join(parts)
    return f"{', '.join(parts[:-1])} and {parts[-1]}"


@t.remembered
def printed_size(tree: t.Node) -> int:
    """The number of names, numbers and operations that a reader sees."""
    if isinstance(tree, t.Named):
        return 1
    return 1 + sum(map(printed_size, tree.children))


def _readable(node: t.Node) -> t.Node | None:
    """The checker's own names start with an underscore, which no formula may, and it writes x^q as exp(q log x)."""
    match node:
        case t.Call("exp", (t.Product((*factors, t.Call("log", (base,)))),)):
            return t.rewrite(base ** t.product(factors), _readable)
    if isinstance(node, t.Name | t.Named):
        name = node.name.lstrip("_")
        return t.Name(name if name[:1].isalpha() else f"aux{name}")
    return None


def witness(point: Point) -> dict[str, str]:
    return {name: exactly(value, name) for name, value in point.items()}
