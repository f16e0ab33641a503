"""The plain formula language: each row of the manual's table, its errors and its limits."""

from fractions import Fraction

import pytest

from verifier import limits
from verifier.errors import FormulaError
from verifier.formula import Vocabulary, parse, parse_relation, parse_term, show
from verifier.formula import terms as t

NAMES = "a b c d e r x y xstar K S I E N Q beta gamma sigma mu lambda theta1 phi epsilon Delta Shat Sbar"
WORDS = Vocabulary(NAMES.split(), ["(3)", "(9a)", "H 1"], ["E2"])
a, b, c, x = map(t.Name, "abcx")


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("lambda", t.Name("lambda")),
        ("e", t.Name("e")),
        ("I", t.Name("I")),
        ("a - b - c", t.Sum((a, t.Neg(b), t.Neg(c)))),
        ("a/b/c", t.Quotient(t.Quotient(a, b), c)),
        ("a/b*c", t.Product((t.Quotient(a, b), c))),
        ("-x^2", t.Neg(t.Power(x, t.term(2)))),
        ("a^b^c", t.Power(a, t.Power(b, c))),
        ("a**-b", t.Power(a, t.Neg(b))),
        ("2x^2", t.Product((t.term(2), t.Power(x, t.term(2))))),
        ("ln(x)", t.Call("log", (x,))),
        ("max(a, b, c)", t.Call("max", (a, b, c))),
        ("0 < a <= b", t.And((t.Compare(t.ZERO, "<", a), a <= b))),
        ("a < b or b < c and c != 0", t.Or((a < b, t.And((b < c, c.differs(0)))))),
        ("not (3) or (9a)", t.Or((t.Not(t.Label("(3)")), t.Label("(9a)")))),
        ("H 1 and stable(E2)", t.And((t.Label("H 1"), t.Stable("E2")))),
        ("(3)*x", t.Product((t.term(3), x))),
    ],
)
def test_trees(text, tree):
    assert parse(text, WORDS) == tree


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("sigma*E - mu*I", "sigma*E - mu*I"),
        ("beta*S*I/N", "beta*S*I/N"),
        ("gamma + Q", "gamma + Q"),
        ("r x(1 - x/K)", "r*x*(1 - x/K)"),
        ("2x", "2*x"),
        ("β·S·I − γ I", "beta*S*I - gamma*I"),
        ("x²", "x^2"),
        ("x⁻¹", "x^(-1)"),
        ("θ₁", "theta1"),
        ("theta_1", "theta1"),
        ("a ≤ b", "a <= b"),
        ("a ≠ b", "a != b"),
        ("[a + {b - c}]*x", "(a + (b - c))*x"),
        ("a – b — c ‐ d", "a - b - c - d"),
        ("a\u00a0+\u2009b\u202f×\u200bc", "a + b*c"),
        ("𝛽 𝑆 𝐼", "beta*S*I"),
        ("µ + ϕ + ϵ + ∆", "mu + phi + epsilon + Delta"),
        ("Ŝ + S\u0304", "Shat + Sbar"),
        ("√(a) ∕ b", "sqrt(a)/b"),
        ("a\u2062（b＋c）", "a*(b + c)"),
        ("x*-y", "x*(-y)"),
    ],
)
def test_spellings(typed, meant):
    assert show(parse(typed, WORDS)) == meant


@pytest.mark.parametrize(
    ("text", "value"), [("0.1 + 0.2", "3/10"), ("1e-3", "1/1000"), (".5E2", "50"), ("1e−3", "1/1000"), ("2^3^2", "512")]
)
def test_numbers_are_exact(text, value):
    assert t.constant(parse_term(text, WORDS)) == Fraction(value)


def test_a_decimal_keeps_its_digits():
    assert show(parse("0.10")) == "0.10"


@pytest.mark.parametrize(
    ("text", "at", "cause"),
    [
        ("beta*SI", 5, "did you mean 'S*I'"),
        ("betta", 0, "did you mean 'beta'"),
        ("a/b c", 4, "ambiguous"),
        ("1/2x", 3, "ambiguous"),
        ("x 2", 2, "operator is missing"),
        ("0,5", 1, "decimals take a point"),
        ("a*(b + c", 2, "never closed"),
        ("a + b)", 5, "closes no bracket"),
        ("(a + b]", 6, "does not match"),
        ("a +", 3, "ends too soon"),
        ("", 0, "empty"),
        ("sqrt x", 5, "in brackets"),
        ("min(a)", 0, "two arguments"),
        ("exp(a, b)", 0, "one argument"),
        ("(a < b) + 1", 0, "with a value"),
        ("a and b < c", 0, "a relation"),
        ("stable(E3)", 0, "did you mean 'E2'"),
        ("a x∗ − b", 2, "xstar"),
        ("“a”", 0, "unexpected character"),
        (r"\frac{a}{b}", 0, "between dollars"),
        ("__import__('os')", 0, "unexpected character"),
    ],
)
def test_errors_name_their_place_and_cause(text, at, cause):
    with pytest.raises(FormulaError) as caught:
        parse(text, WORDS)
    assert caught.value.mistakes[0][0] == at
    assert cause in caught.value.mistakes[0][1]


def test_a_power_of_ten_that_could_be_a_name_is_refused():
    with pytest.raises(FormulaError, match="ambiguous"):
        parse("2e1", Vocabulary(["e1"]))


def test_terms_and_relations_are_kept_apart():
    with pytest.raises(FormulaError, match="this is a relation"):
        parse_term("a < b")
    with pytest.raises(FormulaError, match="expected a relation"):
        parse_relation("a")


DEEP = 3000
TOO_LARGE = {
    "tower": "9^9^9",
    "power of a sum": "(a+b+c+d)^9999",
    "powers that multiply": "((a+b)^50)^50",
    "superscript": "a⁹⁹⁹⁹",
    "hidden in a function": "9^abs(9^9)",
    "hidden in a sum": "9^(9^9 + 0*a)",
    "hidden in a quotient": "9^(a/0.000000001)",
    "hidden in exp": "9^exp(99)",
    "digits": "9" * 500,
    "power of ten": "1e999999999",
    "length": "a+" * limits.FORMULA_LENGTH + "a",
    "brackets": "(" * DEEP + "a" + ")" * DEEP,
    "signs": "-" * DEEP + "a",
    "divisions": "a" + "/a" * DEEP,
    "powers": "1^" * DEEP + "1",
    "negations": "not " * DEEP + "a < b",
    "latex tower": "$9^{9^9}$",
    "latex braces": "$" + "{" * DEEP + "a" + "}" * DEEP + "$",
    "latex brackets": "$" + "(" * DEEP + "a" + ")" * DEEP + "$",
    "latex functions": "$" + r"\ln" * DEEP + " a$",
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_limits(case):
    with pytest.raises(FormulaError, match="limit"):
        parse(TOO_LARGE[case])


@pytest.mark.parametrize(
    "text", ["a^100", "a^(b/1000)", "a^(2*b + 1)", "+".join(["a*b"] * 4000), "(" * 50 + "a" + ")" * 50]
)
def test_large_formulas_within_the_limits_are_read(text):
    assert "a" in t.names(parse(text))
