import pytest

from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.report.latex.formulas import LatexNotation, latex
from verifier.report.math.difference import Marked, MarkedSign, difference
from verifier.report.math.layout import Layout


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("theta1", r"\theta_{1}"),
        ("Sbar + Shat + Stilde", r"\bar{S}+\hat{S}+\tilde{S}"),
        ("Sstar^2", r"{S^{*}}^{2}"),
        ("d_max*beta_h", r"d_{\mathrm{max}}\beta_{h}"),
        ("xs*y", r"\mathit{xs}\,y"),
        ("a*2", r"a\cdot2"),
        ("2*(1/2)", r"2\cdot\frac{1}{2}"),
        ("a - (b - c)", "a-(b-c)"),
        ("(-a)^2", "(-a)^{2}"),
        ("(a^2)^3", "(a^{2})^{3}"),
        ("(a/b)^2", r"\left(\frac{a}{b}\right)^{2}"),
        ("0 < a <= b", r"0<a\leqb"),
    ],
)
def test_latex(text, expected):
    assert latex(parse(text)).replace(" ", "") == expected


LONG = " + ".join(f"a{i}*(x - b{i})^2/c" for i in range(12))


@pytest.mark.parametrize(
    "text", [f"({LONG})/(1 + x)", f"1/({LONG})*y", f"2*sqrt({LONG})", f"-({LONG})^2 - abs({LONG})"]
)
def test_a_broken_formula_keeps_its_value(text):
    """The lines, joined again, are read by the LaTeX reader and compared at a point."""
    import sympy

    from verifier.formula.symbolic import to_sympy

    lines = Layout(LatexNotation(), room=25).lines(parse(text))
    assert len(lines) > 3
    again = parse("$" + " ".join(line.markup for line in lines).replace(r"\operatorname{abs}", r"\abs") + "$")
    gap = to_sympy(again) - to_sympy(parse(text))
    point = {symbol: sympy.Rational(3 + i * i, 7) for i, symbol in enumerate(sorted(gap.free_symbols, key=str))}
    assert gap.subs(point) == 0


def marks(node):
    found = [
        show(n.operand) if isinstance(n, Marked) else "sign" for n in t.walk(node) if isinstance(n, Marked | MarkedSign)
    ]
    return sorted(found)


@pytest.mark.parametrize(
    ("printed", "corrected", "red", "green"),
    [
        ("a*beta1*x - d", "a*beta2*x - d", ["beta1"], ["beta2"]),
        ("a + b*x/c", "a - b*x/c", ["sign"], ["sign"]),
        ("e*y/(1 + x)", "e*y/(1 + x)^2", ["1 + x"], ["2"]),
        ("x^3*y", "x^2*y", ["3"], ["2"]),
        ("a*b + c", "2*a*b + c", [], ["2"]),
        ("a*b + c", "a*b/k + c", [], ["k"]),
        ("a + b + c", "a + c", ["b"], []),
        ("a - b + c", "a + c", ["b", "sign"], []),
        ("a*b + c*d", "d*c + b*a", [], []),
        ("J = a*w7", "J = a*w6", ["w7"], ["w6"]),
        ("sqrt(a - b*c)", "sqrt(a - 4*b*c)", [], ["4"]),
    ],
)
def test_only_the_difference_is_marked(printed, corrected, red, green):
    first, second = difference(parse(printed), parse(corrected))
    assert (marks(first), marks(second)) == (red, green)


def test_of_a_repeated_term_the_changed_one_is_marked():
    for side in difference(parse("a + b + c + b"), parse("a - b + c + b")):
        assert [isinstance(term, MarkedSign) for term in side.terms] == [False, True, False, False]
