"""The expected values are the textbook ones, worked by hand."""

from fractions import Fraction as F

import pytest
from derive_models import MODELS, applies, claims, coordinates, derived, derived_text, in_process, model, value

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.derive import derive
from verifier.derive.outline import analyse
from verifier.derive.topics import remarks
from verifier.formula import show
from verifier.results import Check, ClaimResult, Verdict

SEIR = {"Lambda": 10, "beta": 3, "sigma": 2, "gamma": 4, "mu": 1}


@pytest.mark.parametrize("name", ["seir", "predation", "competition", "lorenz", "harvest", "herd", "epidemic"])
def test_the_finished_text_is_proved(name):
    paper = derived(name)
    assert len(paper.claims) >= 8
    assert [claim.id for claim in paper.claims if check_claim(paper, claim).verdict is not Verdict.PROVED] == []


def test_seir_has_its_reproduction_number_and_endemic_equilibrium():
    paper = derived("seir")
    assert value(paper, "R0", **SEIR) == 4  # 10*3*2/(1*3*5)
    free, endemic = paper.equilibria
    assert coordinates(paper, free, **SEIR) == (10, 0, 0, 0)
    assert coordinates(paper, endemic, **SEIR) == (F(5, 2), F(5, 2), 1, 4)
    (exists,) = claims(paper, "existence", endemic)
    assert ([c.text for c in exists.given], exists.iff, exists.unique) == (["R0 > 1"], True, True)


def test_seir_has_a_sharp_global_threshold():
    paper = derived("seir")
    free, endemic = (claims(paper, "global_stability", name)[0] for name in paper.equilibria)
    assert [c.text for c in free.given] == ["R0 < 1"]
    assert endemic.function
    assert not endemic.given


def test_seir_bifurcates_forward_where_r0_is_one():
    paper = derived("seir")
    (claim,) = claims(paper, "bifurcation")
    assert (claim.is_, claim.given) == ("transcritical", ())
    assert value(paper, "R0", **SEIR | {claim.parameter: value(paper, claim.value.tree, **SEIR)}) == 1
    assert claim.direction == "forward"


@pytest.mark.parametrize(("capacity", "stable"), [(F(29, 10), True), (F(31, 10), False)])
def test_the_paradox_of_enrichment(capacity, stable):
    paper, values = derived("predation"), {"K": capacity, "e": F(4, 5), "d": F(2, 5)}
    x, y = coordinates(paper, "E2", **values)
    assert (x, y) == (1, 2 * (1 - 1 / capacity))
    (claim,) = claims(paper, "stability", "E2")
    assert claim.iff
    assert applies(paper, claim, **values, xstar=x, ystar=y) is stable


def test_the_hopf_point_of_predation():
    paper, values = derived("predation"), {"K": 3, "e": F(4, 5), "d": F(2, 5), "xstar": 1, "ystar": F(4, 3)}
    (claim,) = claims(paper, "bifurcation", "E2")
    assert claim.is_ == "hopf"
    assert value(paper, claim.value.tree, **values) == values[claim.parameter]


def test_the_bound_on_predation():
    paper = derived("predation")
    (claim,) = claims(paper, "bounded")
    assert value(paper, claim.limit.tree, K=2, d=F(1, 2), e=F(1, 3)) == F(9, 4)  # K(1 + d)²/(4d)


@pytest.mark.parametrize(
    ("a", "b", "exists"), [(F(1, 2), F(1, 3), True), (2, 3, True), (2, F(1, 3), False), (F(1, 2), 3, False)]
)
def test_competitors_coexist_in_two_cases(a, b, exists):
    paper = derived("competition")
    assert applies(paper, claims(paper, "existence", "both")[0], r=1, a=a, b=b) is exists


def test_declared_names_are_kept_and_a_false_point_is_reported():
    paper = derived("competition")
    assert paper.equilibria["both"].unknowns == ("u", "v")
    assert len(paper.equilibria) == 4
    assert "`wrong`" in remarks(paper)[0]


def test_several_equilibria_on_one_face_are_told_apart():
    paper = derived("allee")
    stability = {coordinates(paper, c.at, A=1, K=3): c.is_ for c in claims(paper, "stability")}
    assert stability == {(0,): "stable", (1,): "unstable", (3,): "stable"}


def test_constant_harvesting_leaves_the_orthant_and_folds():
    paper = derived("harvest")
    assert not claims(paper, "positivity")
    assert any("orthant" in each for each in remarks(paper)[1])
    (fold,) = claims(paper, "bifurcation")
    assert (fold.is_, fold.parameter) == ("saddle-node", "h")
    assert applies(paper, fold, h=F(1, 4), xstar=F(1, 2))
    assert not applies(paper, fold, h=F(3, 16), xstar=F(3, 4))


def test_no_equilibrium_where_the_model_is_undefined():
    paper, values = derived("ratio"), {"a": 1, "b": 2, "d": 1}
    assert [coordinates(paper, name, **values) for name in paper.equilibria] == [(1, 0), (F(1, 2), F(1, 2))]
    assert "undefined where `x = y = 0`" in remarks(paper)[0]


def test_a_root_has_no_jacobian_at_the_origin_but_the_origin_is_not_lost():
    paper = derived("herd")
    assert len(paper.equilibria) == 3
    assert any(each.startswith("the Jacobian at `E0`") for each in remarks(paper)[1])


def test_lorenz_has_both_wings_a_pitchfork_and_a_trapping_region():
    paper = derived("lorenz")
    values = {"sigma": 10, "rho": 7, "beta": F(8, 3), "xbar": 4, "xstar": 4}
    assert {coordinates(paper, name, **values) for name in paper.equilibria} == {(0, 0, 0), (4, 4, 6), (-4, -4, 6)}
    assert [(c.is_, c.parameter, c.value.text) for c in claims(paper, "bifurcation", "E0")] == [
        ("pitchfork", "rho", "1")
    ]
    assert [c.text for c in claims(paper, "global_stability", "E0")[0].given] == ["rho < 1"]
    assert claims(paper, "bounded")


def test_the_hopf_point_of_lorenz():
    paper, values = derived("lorenz"), {"sigma": 10, "rho": F(470, 19), "beta": F(8, 3)}
    (claim,) = claims(paper, "bifurcation", "E1")
    assert value(paper, claim.value.tree, **values) == values[claim.parameter]


def test_a_line_of_equilibria_is_called_a_family():
    paper = derived("epidemic")
    assert "family" in remarks(paper)[0]
    assert not claims(paper, "stability")


def test_the_brusselator_oscillates_beyond_its_hopf_point():
    found = claims(derived("brusselator"), "attractor")
    assert found[0].is_ == ("cycle",)
    ranges = [show(claim.range_.tree) for claim in found if claim.range_]
    assert ranges == ["1.414 < a < 100", "0.03 < b < 2"]  # stable where b < 1 + a²


def test_a_claim_that_the_checker_does_not_pass_is_left_out_and_listed():
    def doubting(paper, chosen):
        undecided = (Check("if", Verdict.UNDECIDED, "out of budget"),)
        results = in_process(paper, chosen)
        return [
            ClaimResult(c.id, undecided) if c.kind == "existence" else r for c, r in zip(chosen, results, strict=True)
        ]

    paper = loads(analyse(loads(model("x: x*(r - x) - h*x", "r, h")), doubting, 1, ()))
    assert not claims(paper, "existence")
    assert "the conditions for `E1` to exist." in remarks(paper)[1]


def test_a_long_feedback_loop_gets_its_equilibrium_and_a_list_of_the_rest():
    rows = ["x1: a/(1 + x10^2) - x1", *(f"x{i}: x{i - 1} - x{i}" for i in range(2, 11))]
    paper = loads(analyse(loads(model(";".join(rows), "a")), in_process, 1, ()))
    assert len(paper.equilibria) == 1
    assert claims(paper, "equilibrium")
    assert any("characteristic polynomial" in each for each in remarks(paper)[1])


def test_workers_give_the_same_file():
    assert derive(loads(MODELS["allee"]), jobs=1, cache=False) == derived_text("allee")


def test_an_infected_variable_must_be_one():
    with pytest.raises(ValueError, match="unknown state variable 'J'"):
        derive(loads(model("I: -I", "")), infected=["J"])


@pytest.mark.parametrize(("h", "exists"), [(F(1, 4), True), (F(26, 100), False)])
def test_a_harvest_can_be_borne_up_to_a_quarter(h, exists):
    paper = derived("harvest")
    (claim,) = claims(paper, "existence")
    assert claim.iff
    assert applies(paper, claim, h=h) is exists


def test_a_closed_network_is_reduced_by_its_total():
    """A + 2B is kept. With A = N − 2B and a = b = 1, B = (N − 2B)², so N = 3 gives B = 1."""
    paper = loads(analyse(loads(model("A: 2*b*B - 2*a*A^2; B: a*A^2 - b*B", "a, b")), in_process, 1, ()))
    assert paper.model.variables == ("B",)
    assert value(paper, "A", B=1, N=3) == 1
    assert "`A + 2*B = N`" in remarks(paper)[0]
    assert any(claim.is_ == "stable" for claim in claims(paper, "stability"))


def test_impossible_assumptions_are_named():
    paper = loads(analyse(loads(model("x: x*(a - x)", "a", "  assume: [a < 0]\n")), in_process, 1, ()))
    assert not paper.claims
    assert "`a < 0`" in remarks(paper)[1][0]
