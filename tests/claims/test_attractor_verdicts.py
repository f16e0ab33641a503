"""The verdict on each kind of attractor claim, from both integrators, and the replay of each refutation."""

import json
import re

import pytest

from dynamics_models import (
    EPIDEMIC,
    FOOD_CHAIN,
    HARVEST,
    IVLEV,
    LORENZ,
    PREDATION,
    RATIO,
    ROSSLER,
    SEIR,
    VAN_DER_POL,
    VOLTERRA,
    decisive,
    judge,
    model,
    paper_of,
)
from verifier.claims.judge import check_claim
from verifier.claims.simulation.statement import Statement
from verifier.errors import InputError
from verifier.run.meaning import Meanings

COMPETITION = model(
    {"x": "x*(1 - x - a*y)", "y": "y*(1 - y - a*x)"}, {"a": "2"}, {"X": [1, 0], "Y": [0, 1], "Both": ["xs", "ys"]}
)
# r' = r(mu + r^2 - r^4): for -1/4 < mu < 0 a stable cycle surrounds the stable origin.
BAUTIN = model(
    {"x": "x*(mu + (x^2 + y^2) - (x^2 + y^2)^2) - y", "y": "y*(mu + (x^2 + y^2) - (x^2 + y^2)^2) + x"},
    {"mu": "-0.1"},
    {"O": [0, 0]},
    domain="real",
    signs={"mu": "real"},
)
BYSTANDER = model(
    {**PREDATION["model"]["equations"], "z": "z*(c - z)"},
    {"K": "4", "e": "0.8", "d": "0.4", "c": "-1"},
    signs={"c": "real"},
)
NO_PARAMETERS = model({"x": "x*(1 - x)*(x - 1/3)"}, {}, {"One": [1]})
# Twelve species, each held down by the next: large enough to be compiled in heyoka's compact mode.
RING = model(
    {f"n{i}": f"n{i}*(1 - n{i} - a*n{(i + 1) % 12}/(1 + n{(i + 1) % 12}))" for i in range(12)},
    {"a": "0.5"},
    {"All": [f"m{i}" for i in range(12)]},
)
# Its endemic point is (50, 25, 25).
CLOSED = model(
    {"S": "R - b*S*I/N", "I": "b*S*I/N - I", "R": "I - R"},
    {"b": "2", "N": "100"},
    {"Free": ["N", 0, 0], "Endemic": ["Ss", "Is", "Rs"]},
    assume=["S + I + R = N"],
)
DEATHS = model({"S": "1 - b*S*I - S", "I": "b*S*I - I", "D": "I"}, {"b": "2"}, {"Endemic": ["Ss", "Is"]})
MISPRINTED = {**PREDATION, "equilibria": {"E2": ["d/(e - d)", "1 + d/(e - d)"]}}

# In PREDATION, E2 = (1, 2 - 2/K) exists for K > 1 and is stable for K < 3.
CASES = {
    "starts and value": (PREDATION, {"is": "E2", "from": [[0.5, 0.5], [3, 2]], "value": ["1.00", "1.00"]}, "supported"),
    "one unit off agrees": (PREDATION, {"is": "E2", "value": ["1.01", "0.99"]}, "supported"),
    "two units off": (PREDATION, {"is": "E2", "value": ["1.02", "1.00"]}, "refuted"),
    "more digits, less slack": (PREDATION, {"is": "E2", "value": ["1.010", "1.00"]}, "refuted"),
    "a fraction is exact": (PREDATION, {"is": "E2", "value": ["1", "100/101"]}, "refuted"),
    "unstable": (PREDATION, {"is": "E1"}, "refuted"),
    "does not exist": (PREDATION, {"is": "E2", "set": {"K": "0.5"}}, "refuted"),
    "a saddle attracts within its face": (PREDATION, {"is": "E1", "from": [[0.5, 0]]}, "supported"),
    "at a transcritical point": (PREDATION, {"is": "E1", "set": {"K": "1"}}, "supported"),
    "a slip in the coordinates does not spread": (MISPRINTED, {"is": "E2"}, "supported"),
    "range too long": (PREDATION, {"is": "E2", "range": "1.1 < K < 4.0"}, "refuted"),
    "ends one unit out": (PREDATION, {"is": "E2", "range": "0.9 < K < 3.1"}, "supported"),
    "an end two units out": (PREDATION, {"is": "E2", "range": "1.1 < K < 3.02"}, "refuted"),
    "throughout, not only": (PREDATION, {"is": "E2", "range": "1.5 <= K <= 2.5"}, "supported"),
    "from zero": (PREDATION, {"is": "E2", "range": "0 < K < 2.9"}, "refuted"),
    "open end": (PREDATION, {"is": "E2", "range": "K > 1.5"}, "supported"),
    "a tenth of the length": (PREDATION, {"is": "E2", "range": "2.9 < K < 4"}, "refuted"),
    "a round end": (PREDATION, {"is": "E2", "range": "1.1 < K < 4"}, "refuted"),
    "open end stops at the assumption": (PREDATION, {"is": "E2", "range": "e > 0.61"}, "supported"),
    "cycle": (PREDATION, {"is": "cycle", "set": {"K": 4}}, "supported"),
    "cycle throughout": (PREDATION, {"is": "cycle", "range": "3.0 < K < 6.0"}, "supported"),
    "no cycle found": (PREDATION, {"is": "cycle"}, "undecided"),
    "slow spiral is no cycle": (PREDATION, {"is": "cycle", "set": {"K": "2.99"}, "from": [[1, 1]]}, "refuted"),
    "at the Hopf point": (PREDATION, {"is": "cycle", "set": {"K": 3}, "from": [[1, 1.2]]}, "undecided"),
    "cycle is no chaos": (PREDATION, {"is": "chaos", "set": {"K": 4}, "from": [[1, 1]]}, "refuted"),
    "global": (PREDATION, {"is": "E2", "global": True}, "supported"),
    "data break the hypothesis": (PREDATION, {"is": "E2", "given": ["K > 5"]}, "vacuous"),
    "bistable": (COMPETITION, {"is": ["X", "Y"], "global": True}, "supported"),
    "not alone": (COMPETITION, {"is": "X", "global": True}, "refuted"),
    "the other basin": (COMPETITION, {"is": "X", "from": [[0.9, 0.1], [0.4, 0.5]]}, "refuted"),
    "the other basin along a range": (COMPETITION, {"is": "X", "from": [[0.4, 0.5]], "range": "a > 1.5"}, "refuted"),
    "a cycle around a stable point": (BAUTIN, {"is": "O", "global": True}, "refuted"),
    "they coexist": (BAUTIN, {"is": ["O", "cycle"]}, "supported"),
    "dies out": (BYSTANDER, {"is": "cycle", "absent": "z"}, "supported"),
    "rare, not extinct": (
        BYSTANDER,
        {"is": "cycle", "absent": "z", "set": {"c": "0.01"}, "from": [[1, 1, "1e-40"]]},
        "refuted",
    ),
    "not present": (BYSTANDER, {"is": "cycle", "present": "z", "from": [[1, 1, 1]]}, "refuted"),
    "period 2": (ROSSLER, {"is": "cycle", "set": {"c": 6}, "maxima": 2, "from": [[1, 1, 1]]}, "supported"),
    "not period 3": (ROSSLER, {"is": "cycle", "set": {"c": 6}, "maxima": 3, "from": [[1, 1, 1]]}, "refuted"),
    "Lorenz before Hopf": (LORENZ, {"is": "C", "range": "1.0 < rho < 24.7"}, "supported"),
    "Lorenz beyond Hopf": (LORENZ, {"is": "C", "range": "1.0 < rho < 25.0"}, "refuted"),
    "a real parameter": (VAN_DER_POL, {"is": "O", "range": "mu < 0"}, "supported"),
    "neutral orbits": (VOLTERRA, {"is": "E", "from": [[2, 1]]}, "refuted"),
    "closed orbits": (VOLTERRA, {"is": "cycle", "from": [[2, 1]]}, "supported"),
    "endemic, from zeros": (SEIR, {"is": "EE", "from": [[999999, 0, 1, 0]]}, "supported"),
    "disease-free too far": (SEIR, {"is": "DFE", "range": "0 < beta < 0.15"}, "refuted"),
    "final size": (EPIDEMIC, {"is": "Over", "from": [[0.99, 0.01, 0]], "value": ["0.20", 0, "0.80"]}, "supported"),
    "wrong final size": (EPIDEMIC, {"is": "Over", "from": [[0.99, 0.01, 0]], "value": ["0.30", 0, "0.80"]}, "refuted"),
    "a closed population": (CLOSED, {"is": "Endemic", "global": True, "value": ["50.0", "25.0", "25.0"]}, "supported"),
    "closed, and invaded": (CLOSED, {"is": "Free", "from": [[99, 1, 0]]}, "refuted"),
    "closed, below the threshold": (CLOSED, {"is": "Free", "range": "0.1 < b < 1.0", "global": True}, "supported"),
    "a start off the total": (CLOSED, {"is": "Endemic", "from": [[5, 1, 0]]}, "undecided"),
    "a tally grows for ever": (DEATHS, {"is": "Endemic", "from": [[1, 0.1]], "value": ["0.50", "0.50"]}, "supported"),
    "no parameters": (NO_PARAMETERS, {"is": "One", "from": [[0.3]]}, "refuted"),
    "a hypothesis shortens the range": (PREDATION, {"is": "E2", "range": "K > 1.5", "given": ["K*d < 1"]}, "supported"),
    "beyond a fold": (HARVEST, {"is": "E", "range": "0.10 < h < 0.30"}, "refuted"),
    "leaves the orthant": (HARVEST, {"is": "E", "from": [[0.05]]}, "undecided"),
    "not rational": (IVLEV, {"is": "E2", "value": ["0.693", "0.906"]}, "supported"),
    "not rational, unstable": (IVLEV, {"is": "E2", "set": {"K": 8}}, "refuted"),
    "not rational, not found": (IVLEV, {"is": "E2", "set": {"K": "0.5"}}, "undecided"),
    "undefined at the origin": (RATIO, {"is": "E0"}, "undecided"),
}


@pytest.mark.parametrize("integrator", ["default", "scipy"])
@pytest.mark.parametrize("case", CASES)
def test_verdict(case, integrator, monkeypatch):
    monkeypatch.setenv("VERIFIER_INTEGRATOR", integrator)
    base, claim, verdict = CASES[case]
    result = judge(base, claim)
    assert result.verdict == verdict, decisive(result).reason
    json.dumps([check.details for check in result.checks], allow_nan=False)
    if verdict == "refuted" and integrator == "default":
        check = decisive(result)
        assert check.witness and check.values and "assert" in check.replay
        exec(check.replay, {})


@pytest.mark.parametrize(
    ("case", "name", "value"), [("range too long", "K", 2), ("does not exist", "K", 2), ("cycle is no chaos", "K", 2)]
)
def test_a_replay_fails_where_the_refutation_does_not_hold(case, name, value):
    replay = decisive(judge(*CASES[case][:2])).replay
    changed = re.sub(rf"'{name}': sp.Rational\(\d+, \d+\)", f"'{name}': sp.Integer({value})", replay)
    assert changed != replay
    with pytest.raises(AssertionError):
        exec(changed, {})


def test_a_model_too_large_for_elimination():
    root = f"{(17**0.5 - 1) / 4:.4f}"  # of 1 - n = n/(2 + 2n)
    result = judge(RING, {"is": "All", "from": [[0.5] * 12], "value": [root] * 12})
    assert (result.verdict, result.checks[0].evidence) == ("supported", "numerical")


def test_a_refuted_range_gives_the_true_one():
    check = decisive(judge(PREDATION, {"is": "E2", "range": "1.1 < K < 4.0"}))
    assert (check.printed, check.correct, check.evidence) == ("1.1 < K < 4.0", "1 < K < 3", "exact")
    assert 3 < float(check.witness["K"]) <= 3.9
    assert check.values["the true upper end (Hopf point)"] == "3"


def test_a_refuted_value_gives_the_true_one_and_spares_the_others():
    result = judge(PREDATION, {"is": "E2", "set": {"K": "2.5"}, "value": ["1.00", "1.25"]})
    found = {check.name: (check.verdict, check.correct) for check in result.checks if check.printed}
    assert found == {"value x": ("supported", "1"), "value y": ("refuted", "1.2")}


def test_an_open_range_is_judged_as_far_as_the_paper_goes():
    (note,) = judge(PREDATION, {"is": "E2", "range": "K > 1.5"}).checks[0].notes
    assert "judged up to 2," in note
    assert "fails beyond `K = 3`" in note
    paper = paper_of(PREDATION, {"is": "E2", "range": "K > 1.5"}, {"is": "cycle", "set": {"K": 4}})
    assert check_claim(paper, paper.claims[0]).verdict == "refuted"


def test_another_figure_changes_the_key_of_an_open_range():
    papers = [paper_of(PREDATION, {"is": "E2", "range": "K > 1.5"}, {"is": "E2", "set": {"K": K}}) for K in (2, 4)]
    assert len({Meanings(paper).digest(paper.claims[0]) for paper in papers}) == 2


def test_an_end_that_is_a_little_out_gives_its_relative_error():
    check = decisive(judge(PREDATION, {"is": "E2", "range": "1.10 < K < 3.06"}))
    assert check.details["relative_error"] == pytest.approx(0.02)


def test_a_population_too_small_to_see_is_a_matter_of_degree():
    near = decisive(judge(PREDATION, {"is": "E1", "set": {"K": "1.001"}}))  # E2 = (1, 0.002)
    far = decisive(judge(PREDATION, {"is": "E1"}))
    assert near.details["relative_error"] == pytest.approx(0.002, rel=0.01)
    assert "relative_error" not in far.details


def test_the_range_of_local_stability_does_not_correct_a_global_claim():
    """X is stable for a > 1, and so is Y."""
    check = decisive(judge(COMPETITION, {"is": "X", "range": "0.50 < a < 2.00", "global": True}))
    assert (check.verdict, check.correct) == ("refuted", None)


def test_a_corrected_range_of_cycles_holds_no_chaos():
    """Hastings and Powell's chain doubles its period into chaos near b = 2.4."""
    check = decisive(judge(FOOD_CHAIN, {"is": "cycle", "range": "2.1 < b < 3.1", "from": [[0.8, 0.2, 8]]}))
    low, high = map(float, check.correct.split(" < b < "))
    assert low < 2.2 < high < 2.45


def test_four_loops_do_not_pass_for_three():
    rossler = {"is": "cycle", "set": {"a": "0.2", "b": "0.2", "c": "3.85"}, "from": [[1, 1, 0]]}
    assert [judge(ROSSLER, {**rossler, "maxima": count}).verdict for count in (3, 4)] == ["refuted", "supported"]


def test_a_slow_spiral_is_no_cycle():
    spiral = model({"x": "x*(1 - y - c*(exp(x - 1) - 1))", "y": "y*(x - 1)"}, {"c": "1e-9"})
    assert judge(spiral, {"is": "cycle", "from": [[2, 1]]}).verdict == "undecided"


def test_a_cycle_that_is_not_found_is_listed_but_not_refuted():
    check = decisive(judge(PREDATION, {"is": "cycle"}))
    assert (check.verdict, check.attention, check.samples) == ("undecided", True, 48)
    assert "not reproduced from 48 starts" in check.reason


def test_a_run_refutes_only_if_the_second_integrator_agrees(monkeypatch):
    monkeypatch.setattr(Statement, "confirms", lambda *_: False)
    result = judge(*CASES["the other basin"][:2])
    assert result.verdict == "undecided"
    assert "disagree" in decisive(result).reason


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ({"is": "cycel"}, "did you mean 'cycle'"),
        ({"is": "E2", "range": "K < d"}, "bounds one parameter by numbers"),
        ({"is": "E2", "range": "x < 1"}, "bounds one parameter by numbers"),
        ({"is": "E2", "range": "K = 1"}, "bounds one parameter by numbers"),
        ({"is": "E2", "range": "K < 1 or K > 2"}, "bounds one parameter by numbers"),
        ({"is": "E2", "range": "3 < K < 2"}, "not below"),
        ({"is": "E2", "range": "K > 1", "set": {"K": 2}}, "both 'set' and 'range'"),
        ({"is": "cycle", "value": [1, 1]}, "exactly one"),
        ({"is": "E2", "value": ["xs", 1]}, "only numbers and parameters"),
        ({"is": "E2", "maxima": 2}, "describes a cycle"),
        ({"is": "E2", "absent": "y"}, "not zero at 'E2'"),
        ({"is": "cycle", "absent": "y", "present": "y"}, "both absent and present"),
        ({"is": "E2", "from": [[-1, 1]]}, "negative coordinate"),
    ],
)
def test_mistakes(claim, cause):
    with pytest.raises(InputError, match=cause):
        paper_of(PREDATION, claim)
