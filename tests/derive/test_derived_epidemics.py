"""Epidemic models as their papers have them. The expected values are worked by hand."""

from fractions import Fraction as F
from functools import cache

from derive_models import applies, claims, in_process, model, value

from verifier.claims.loading import loads
from verifier.derive.outline import analyse
from verifier.derive.topics import remarks
from verifier.formula import terms as t
from verifier.paper.result import PaperResult
from verifier.report import document as d
from verifier.report.sections.derivation import analysis_document, derivation_part

MODELS = {
    "routes": model(
        "S: L - force*S - m*S; E: force*S - (s + m)*E; A: (1 - p)*s*E - (g + m)*A; I: p*s*E - (h + m)*I;"
        "R: g*A + h*I - m*R; D: m*I",
        "L, b, e, m, s, p, g, h",
        "define:\n  force: b*(I + e*A)\n",
    ),
    "strains": model(
        "S: 1 - a*S*I - b*S*J - S; E: a*S*I - (k + 1)*E; I: k*E - g*I; G: b*S*J - (k + 1)*G; J: k*G - g*J", "a, b, k, g"
    ),
    "reinfection": model("S: 1 - b*S*I - S; I: b*S*I + c*b*R*I - (g + 1)*I; R: g*I - c*b*R*I - R", "b, c, g"),
}
ROUTES = {"L": 4, "b": 3, "e": F(1, 2), "m": 1, "s": 1, "p": F(1, 2), "g": 1, "h": 2}


@cache
def derived(name, *infected):
    return loads(analyse(loads(MODELS[name]), in_process, 1, infected))


def conditions(claim):
    return [condition.text for condition in claim.given]


def test_r0_is_a_sum_over_routes():
    """Of 12 contacts a unit of time, half survive E. Then A gives 1/2·1/2·1/2 and I gives 1/2·1/3."""
    paper = derived("routes", "E", "A", "I")
    assert sorted(value(paper, route, **ROUTES) for route in paper.definitions["R0"].tree.terms) == [F(3, 4), 1]
    (claim,) = claims(paper, "reproduction_number")
    assert [[value(paper, each.tree, **ROUTES) for each in row] for row in claim.V][1] == [F(-1, 2), 2, 0]


def test_the_endemic_point_comes_through_the_force_of_infection():
    paper = derived("routes", "E", "A", "I")
    (coordinates,) = claims(paper, "equilibrium", "P1")
    assert coordinates.values["Sstar"].text == "L/(m*R0)"
    assert paper.definitions["lambdastar"].text == "m*(R0 - 1)"


def test_every_condition_is_in_r0():
    paper = derived("routes", "E", "A", "I")
    (exists,), (stable,) = claims(paper, "existence", "P1"), claims(paper, "stability", "P0")
    assert (conditions(exists), exists.iff, conditions(stable), stable.iff) == (["R0 > 1"], True, ["R0 < 1"], True)
    assert [claim.direction for claim in claims(paper, "bifurcation")] == ["forward"]


def test_an_index_is_the_share_of_its_routes():
    paper = derived("routes", "E", "A", "I")
    (claim,) = claims(paper, "sensitivity")
    assert [value(paper, claim.indices[name].tree, **ROUTES) for name in "beh"] == [1, F(3, 7), F(-8, 21)]


def test_what_was_assumed_and_left_out_is_said():
    said = remarks(derived("routes", "E", "A", "I"))[0]
    assert "`p < 1`" in said
    assert "without `D`" in said


def test_every_abbreviation_that_is_printed_is_defined():
    paper = derived("routes", "E", "A", "I")
    result = PaperResult(paper, tuple(in_process(paper, paper.claims)))
    document = analysis_document(result, [derivation_part(result)], "")
    defined = set()
    for part in _parts(document):
        if isinstance(part, d.Display) and isinstance(part.lead, d.Math):
            defined.update(t.names(part.lead.tree))
        if isinstance(part, d.Math) and isinstance(part.tree, t.Compare) and part.tree.operator == "=":
            defined.update(t.names(part.tree.left))
    assert set(paper.definitions) <= defined


def _parts(item):
    yield item
    if isinstance(item, list | tuple):
        for each in item:
            yield from _parts(each)
    elif type(item).__module__ == d.__name__:
        for each in vars(item).values():
            yield from _parts(each)


def test_each_strain_gets_its_own_number_unasked():
    paper, values = derived("strains"), {"a": 6, "b": 2, "k": 1, "g": 2}
    numbers = [claim.value.text for claim in claims(paper, "reproduction_number")]
    assert [value(paper, number, **values) for number in numbers] == [F(3, 2), F(1, 2)]
    thresholds = [conditions(claim) for claim in claims(paper, "existence") if claim.iff]
    assert all([f"{number} > 1"] in thresholds for number in numbers)


def test_reinfection_turns_the_bifurcation_backward():
    """At b = g + 1 the quadratic coefficient has the sign of c·g − (g + 1)."""
    paper = derived("reinfection", "I")
    found = {claim.direction: claim for claim in claims(paper, "bifurcation") if claim.direction}
    for c, direction in ((3, "backward"), (1, "forward")):
        assert [word for word, claim in found.items() if applies(paper, claim, b=2, g=1, c=c)] == [direction]
