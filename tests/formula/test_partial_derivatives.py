"""`diff(f, x)` and its LaTeX spellings."""

import pytest

from verifier.claims.loading import loads
from verifier.errors import FormulaError, InputError
from verifier.formula import Vocabulary, parse, show

WORDS = Vocabulary(["f", "x", "y", "R0", "beta_h", "xstar"])


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2 diff(f + x, x)", "2*diff(f + x, x)"),
        ("diff(f, x, y)", "diff(diff(f, x), y)"),
        ("diff(f, x, 2)", "diff(diff(f, x), x)"),
        (r"$\frac{\partial R_0}{\partial \beta_h} \frac{\beta_h}{R_0}$", "diff(R0, beta_h)*(beta_h/R0)"),
        (r"$\dfrac{∂ f}{∂ x^*}$", "diff(f, xstar)"),
        (r"$\frac{\partial^2 f}{\partial x \partial y}$", "diff(diff(f, x), y)"),
        (r"$\frac{\partial^{2} f}{\partial x^{2}}$", "diff(diff(f, x), x)"),
        (r"$\frac{\partial}{\partial x}\left(x y\right) + y$", "diff(x*y, x) + y"),
        (r"$\frac{\partial}{\partial x} f + y$", "diff(f, x) + y"),
    ],
)
def test_spellings(typed, meant):
    assert show(parse(typed, WORDS)) == meant
    assert parse(meant, WORDS) == parse(typed, WORDS)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("diff(f)", "a formula and a name"),
        ("diff(f, x + y)", "taken in a name"),
        ("diff(f, 2)", "taken in a name"),
        ("diff(f, x, 0)", "taken in a name"),
        ("diff(f, x, 99999999999)", "beyond the limit"),
        ("diff(f < 1, x)", "unexpected '<'"),
        ("∂f/∂x", "diff(f, x)"),
        (r"$\frac{\partial^2 f}{\partial x}$", "order 2 above and 1 below"),
        (r"$\frac{\partial f}{\partial}$", "lacks its variable"),
        (r"$\frac{\partial}{\partial x} f y$", "ambiguous"),
        (r"$\partial_x f$", "write a partial derivative as"),
    ],
)
def test_mistakes(typed, cause):
    with pytest.raises(FormulaError) as error:
        parse(typed, WORDS)
    assert cause in str(error.value)


def test_a_file_that_declares_diff_keeps_it():
    assert show(parse("diff(x - y)", Vocabulary(["diff", "x", "y"]))) == "diff*(x - y)"


def test_a_derivative_in_an_abbreviation_is_refused_with_its_place():
    text = "model: {equations: {x: -k*x}, parameters: [a]}\ndefine: {k: 2*a}\nclaims:\n"
    with pytest.raises(InputError, match=r"claims.yaml:4:\d+: 'k' is an abbreviation"):
        loads(text + "  - {id: c, kind: relation, holds: 'diff(k^2, k) > 0'}")
