import sympy

from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.report.math.parts import FEW_LINES, length, named_parts


def test_a_short_formula_is_left_whole():
    tree = parse("(a + b + c + d)^2/(a + b + c + d + 1)")
    assert named_parts(tree, "P") == (tree, {})


def test_a_long_formula_keeps_its_value_in_parts_of_a_few_lines():
    a, b, c, x, y = sympy.symbols("a b c x y")
    shared = a * x + b * y - c * x * y + a * b * c - x**2 + y**3
    value = sympy.expand((a - 2 * b + c * x - y + 1) ** 4) / shared - x * sympy.sqrt(shared) + a / shared**2
    whole, parts = named_parts(parse(str(value).replace("**", "^")), "P")
    assert len(parts) >= 3
    assert max(map(length, [whole, *parts.values()])) <= FEW_LINES
    for _ in parts:
        whole = t.substitute(whole, parts)
    point = {a: 2, b: sympy.Rational(1, 3), c: 5, x: sympy.Rational(1, 7), y: 3}
    assert sympy.simplify(sympy.sympify(show(whole)).subs(point) - value.subs(point)) == 0
