"""Single claims of the five papers, whose verdicts were established without the checker."""

from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import load
from verifier.claims.scope import Scope
from verifier.formula import terms as t
from verifier.kernel.recheck import Evaluator

WIND, SIS, HARVESTING = "ali2025-wind", "sahi2025-sis", "ibrahim2020-harvesting"
FOUR_SPECIES, CHAOS = "tayeh-naji-4d", "bahlool2020-chaos"


@cache
def paper(name):
    return load(Path(__file__).parents[2] / "papers" / f"{name}.yaml")


def findings(name, claim, verdict):
    result = check_claim(paper(name), paper(name).claim(claim))
    assert (result.verdict, result.failed) == (verdict, False)
    found = {check.name: check for check in result.checks if check.verdict.is_finding}
    for check in found.values():
        assert check.replay or check.verdict == "vacuous"
        exec(check.replay, {})
    return found


@pytest.mark.parametrize(
    ("name", "claim"),
    [(WIND, "e4-jacobian"), (WIND, "theorem-7-1"), (FOUR_SPECIES, "e6-delta2")],
)
def test_claims_that_hold(name, claim):
    assert not findings(name, claim, "proved")


def test_two_subscripts_in_the_wind_jacobian():
    found = findings(WIND, "jacobian", "refuted")
    assert set(found) == {"2,2", "3,2"}
    for check in found.values():
        changed = [pair for pair in zip(check.edit.before, check.edit.after, strict=True) if pair[0] != pair[1]]
        assert [set(pair) for pair in changed] == [{"1", "2"}]


def test_one_sign_in_the_sis_jacobian():
    edit = findings(SIS, "jacobian", "refuted")["2,2"].edit
    assert [set(pair) for pair in zip(edit.before, edit.after, strict=True) if pair[0] != pair[1]] == [{"+", "-"}]


def test_a_slip_that_the_harvesting_data_hide():
    (check,) = findings(HARVESTING, "x3-z", "refuted").values()
    assert check.witness["w6"] != check.witness["w7"]
    assert "`w7` should be `w6`" in check.edit.description


def test_the_search_breaks_the_wind_papers_global_theorem():
    assert findings(WIND, "theorem-7-2", "refuted")["global"].evidence == "exact"


def test_the_recheck_accepts_a_known_point_of_bistability():
    values = (
        "r=2 k=2 mu=1/50 gamma1=1/10 omega=1 beta1=1/5 beta2=1/50 gamma2=1/100 theta1=1/100 e1=9/10 e2=1/5 theta2=1/20"
    )
    point = {name: Fraction(value) for name, value in (pair.split("=") for pair in values.split())}
    r, k, mu, gamma1, omega, beta1, _, _, theta1, e1, _, theta2 = point.values()
    susceptible, prey = theta1 / mu, theta2 * (1 + omega) / (e1 * gamma1 - theta2 * beta1)
    point |= {"Sbar": susceptible, "Ibar": r * (k - susceptible) / (r + mu * k)}
    point |= {"Shat": prey, "Zhat": r * (1 - prey / k) * (1 + omega + beta1 * prey) / gamma1}
    scope = Scope(paper(WIND), paper(WIND).claim("theorem-7-2"))
    rival = scope.resolve(t.Stable("E3"))
    context = scope.context(rival)  # both equilibria exist, E2 is stable, and (37) holds
    assert Evaluator(point).admissible(context)
    assert Evaluator(point).holds(rival)
    assert not Evaluator(point | {"Zhat": point["Zhat"] + Fraction(1, 10**30)}).admissible(context)


def test_a_saddle_node_that_is_called_transcritical():
    (check,) = findings(FOUR_SPECIES, "theorem-13", "refuted").values()
    assert check.details["type"] == "saddle-node"


def test_wrong_derivatives_in_the_proof_of_a_true_hopf_theorem():
    assert findings(FOUR_SPECIES, "t14-derivatives", "refuted")
    critical, transversality = check_claim(paper(FOUR_SPECIES), paper(FOUR_SPECIES).claim("theorem-14")).checks
    assert critical.verdict == "proved"
    assert transversality.verdict == "proved"


def test_a_hypothesis_that_fails_at_the_equilibriums_own_coordinate():
    assert any("(52d)" in label for label in findings(CHAOS, "theorem-6", "vacuous")["global"].conflict)


@pytest.mark.parametrize(("claim", "condition"), [("q2-pitchfork", "cubic"), ("q3-saddle-node", "quadratic")])
def test_degenerate_points_whose_equation_is_very_long(claim, condition):
    assert findings(SIS, claim, "refuted")[condition].details["type"] == "degenerate"
