from fractions import Fraction as F
from itertools import islice
from pathlib import Path

import pytest

from textbook import system
from verifier.algebra.lowering import lower
from verifier.claims.judge import check_claim
from verifier.claims.loading import load, load_sheet, loads
from verifier.claims.standalone import lyapunov_certificates
from verifier.formula import parse
from verifier.formula.terms import Relation
from verifier.kernel.recheck import Evaluator
from verifier.paper.writer import Sheet


def model(equations, parameters, equilibrium):
    return loads(system(equations, ", ".join(f"{name}: positive" for name in parameters.split()), f"E: {equilibrium}"))


def value(tree, **numbers):
    evaluator = Evaluator({name: F(number) for name, number in numbers.items()})
    return evaluator.holds(tree) if isinstance(tree, Relation) else evaluator.value(tree)


def global_theorem(paper, at, given=()):
    """The first certificate whose derivative and theorem the checker proves."""
    for certificate in islice(lyapunov_certificates(paper, at, given=given), 3):
        sheet = Sheet.of(paper)
        sheet.definitions |= certificate.weights
        sheet.claims += certificate.claims("global", given)
        written = load_sheet(sheet)
        if all(check_claim(written, claim).verdict == "proved" for claim in written.claims[-2:]):
            return certificate
    return None


def test_other_weights_remove_the_cross_term_of_the_wind_paper():
    paper = load(Path(__file__).parents[2] / "papers" / "ali2025-wind.yaml")
    found = global_theorem(paper, "E2").spelled_out()
    assert found.conditions
    assert not any(part.is_cross for part in found.parts)
    values = {"r": 3, "k": 2, "mu": 5, "S": 4, "Sbar": 1, "I": 4, "Ibar": 1}
    prey, infected = (value(lower(found.function.diff(x)), **values) for x in "SI")
    assert infected / prey == (F(3, 2) + 5) / 5  # (r/k + mu)/mu


@pytest.mark.parametrize(("a", "b", "holds"), [(F(1, 2), F(9, 10), True), (2, 3, False)])
def test_competition_needs_the_minor_of_its_quadratic_form(a, b, holds):
    paper = model("x: x*(1 - x - a*y), y: r*y*(1 - y - b*x)", "r a b", "[u, v]")
    found = global_theorem(paper, "E").spelled_out()
    assert [value(each, r=7, a=a, b=b) for each in found.conditions] == [holds]


def test_loss_of_immunity_needs_the_total_population():
    equations = "S: A - b*S*I - m*S + d*R, I: b*S*I - (g + m)*I, R: g*I - (m + d)*R"
    assert global_theorem(model(equations, "A b g m d", "[Ss, Is, Rs]"), "E").conditions == ()


def test_a_latent_class_needs_the_inequality_of_the_means():
    equations = "S: A - b*S*I - m*S, L: b*S*I - (k + m)*L, I: k*L - (g + m)*I"
    found = global_theorem(model(equations, "A b g m k", "[Ss, Ls, Is]"), "E").spelled_out()
    numbers = {"b": 2, "k": 3, "Ss": 5, "Ls": 7, "Is": 11, "L": 14, "I": 22}
    latent, infectious = (value(lower(found.function.diff(x)), **numbers) for x in "LI")
    assert infectious / latent == F(2 * 5 * 11, 3 * 7)  # b S* I*/(k L*)


def test_a_hypothesis_that_is_given_is_not_asked_for_again():
    paper = model("x: x*(r - x) - h*x", "r h", "[0]")
    assert global_theorem(paper, "E").conditions
    assert global_theorem(paper, "E", given=[parse("2*r < h")]).conditions == ()


@pytest.mark.parametrize("equations", ["x: x*(a - y), y: y*(x - 1)", "x: x*(a + x - y), y: y*(x - 1)"])
def test_a_centre_or_a_source_gets_no_theorem(equations):
    assert global_theorem(model(equations, "a", "[u, v]"), "E") is None
