from fractions import Fraction as F
from pathlib import Path

import pytest
from derive_models import model, value

from verifier.algebra.lowering import lower
from verifier.claims.loading import load, loads
from verifier.formula import parse
from verifier.theory.lyapunov.search import global_theorem


def test_other_weights_remove_the_cross_term_of_the_wind_paper():
    paper = load(Path(__file__).parents[2] / "papers" / "ali2025-wind.yaml")
    found = global_theorem(paper, "E2").spelled_out()
    assert found.conditions
    assert not any(part.is_cross for part in found.parts)
    values = {"r": 3, "k": 2, "mu": 5, "S": 4, "Sbar": 1, "I": 4, "Ibar": 1}
    prey, infected = (value(paper, lower(found.function.diff(x)), **values) for x in "SI")
    assert infected / prey == (F(3, 2) + 5) / 5  # (r/k + mu)/mu


@pytest.mark.parametrize(("a", "b", "holds"), [(F(1, 2), F(9, 10), True), (2, 3, False)])
def test_competition_needs_the_minor_of_its_quadratic_form(a, b, holds):
    paper = loads(model("x: x*(1 - x - a*y); y: r*y*(1 - y - b*x)", "r, a, b", "equilibria:\n  E: [u, v]\n"))
    found = global_theorem(paper, "E").spelled_out()
    assert [value(paper, each, r=7, a=a, b=b) for each in found.conditions] == [holds]


def test_loss_of_immunity_needs_the_total_population():
    equations = "S: A - b*S*I - m*S + d*R; I: b*S*I - (g + m)*I; R: g*I - (m + d)*R"
    paper = loads(model(equations, "A, b, g, m, d", "equilibria:\n  E: [Ss, Is, Rs]\n"))
    assert global_theorem(paper, "E").conditions == ()


def test_a_hypothesis_that_is_given_is_not_asked_for_again():
    paper = loads(model("x: x*(r - x) - h*x", "r, h", "equilibria:\n  E: [0]\n"))
    assert global_theorem(paper, "E").conditions
    assert global_theorem(paper, "E", given=[parse("2*r < h")]).conditions == ()


@pytest.mark.parametrize("equations", ["x: x*(a - y); y: y*(x - 1)", "x: x*(a + x - y); y: y*(x - 1)"])
def test_a_centre_or_a_source_gets_no_theorem(equations):
    assert global_theorem(loads(model(equations, "a", "equilibria:\n  E: [u, v]\n")), "E") is None
