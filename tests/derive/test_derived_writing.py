from fractions import Fraction

import pytest
from derive_models import model
from hypothesis import given, settings
from hypothesis import strategies as st

from verifier.claims.loading import load_sheet, loads
from verifier.formula import parse, show
from verifier.model.rational_functions import Algebra
from verifier.model.vector_field import vanishes
from verifier.paper.writer import Sheet, decimal

PAPER = loads(model("x: x*(1 - m)/(a + x) - (b + c)*x", "a, b, c, m"))


@pytest.mark.parametrize(
    ("long", "short"),
    [
        ("a*x - a*m*x", "a*x*(1 - m)"),
        ("1/(a + x) - x/(a + x)^2", "a/(a + x)^2"),
        ("a*b*x + a*c*x + m", "m + a*x*(b + c)"),
        ("x^(3/2)*a + x^(3/2)*b", "x^(3/2)*(a + b)"),
    ],
)
def test_formulas_are_shortened(long, short):
    written = Algebra(PAPER).short(parse(long))
    assert vanishes(written - parse(long))
    assert len(show(written)) <= len(short)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(-3, 3), st.lists(st.sampled_from("abcmx"), max_size=3)), min_size=1, max_size=9))
def test_shortening_keeps_the_value(terms):
    top = " + ".join("*".join([f"({number})", *names]) for number, names in terms)
    algebra, term = Algebra(PAPER), parse(f"({top})/(m - 1) + x/(a + x)")
    assert vanishes(parse(show(algebra.write(algebra(term)))) - term)
    assert vanishes(parse(show(algebra.short(term))) - term)


@pytest.mark.parametrize("note", ["a: b # c", "- item", "`x` > 1", "'quoted\"", "é ✓", "word " * 60 + "# end: [x]"])
def test_any_note_is_read_back(note):
    sheet = Sheet.of(PAPER)
    sheet.claims.append({"id": "one", "kind": "relation", "holds": [parse("min(a, b) > 0")], "note": note})
    claim = load_sheet(sheet).claim("one")
    assert (claim.note, claim.holds[0].tree) == (note, parse("min(a, b) > 0"))


@pytest.mark.parametrize(("number", "text"), [("-1/20", "-0.05"), ("7/2", "3.5"), ("1/3", "1/3"), ("12", "12")])
def test_data_are_written_exactly(number, text):
    assert decimal(Fraction(number)) == text
