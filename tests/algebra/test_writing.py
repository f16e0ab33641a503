"""Formulas as they are written for a reader, and the one way to FLINT's factoring."""

import re
from pathlib import Path

import pytest

import verifier
from verifier.algebra.field import Field
from verifier.algebra.polynomials import pseudo_remainder
from verifier.algebra.writing import Writing
from verifier.formula import show
from verifier.formula import terms as t

a, b, m, x = map(t.Name, "abmx")


def field():
    return Field(dict.fromkeys("abmx", "positive"), False)


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (a * x + b * x + m, "x*(a + b) + m"),
        (1 / a - 1 / b, "(b - a)/(a*b)"),
        (a * x - a * m * x + b, "a*x*(1 - m) + b"),
        (a - a, "0"),
    ],
)
def test_like_terms_are_gathered_and_a_bracket_is_kept(term, text):
    rational = field()
    writing = Writing(rational)
    writing.keep_whole(1 - m, rational(1 - m))
    assert show(writing.write(rational(term))) == text


def test_a_pseudo_remainder_is_the_value_at_the_root_with_its_denominator_cleared():
    rational = field()
    remainder = pseudo_remainder(rational(x**2 + m).top, rational(a * x - b).top, rational.index["x"])
    assert remainder == rational(b**2 + m * a**2).top


def test_nothing_outside_the_algebra_asks_flint_for_factors():
    """FLINT overflows on long coefficients, which `factorisation` alone deals with."""
    root = Path(verifier.__file__).parent
    callers = set()
    for path in root.rglob("*.py"):
        if re.search(r"(?<!sympy)\.factor\(\)", path.read_text()):
            callers.add(path.relative_to(root).as_posix())
    assert callers <= {f"algebra/{name}.py" for name in ("factoring", "exact", "field", "real_solutions")}
