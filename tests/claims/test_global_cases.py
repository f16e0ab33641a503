"""Theorems on all solutions, in small models with awkward features. An id's prefix is its right answer."""

from functools import cache
from pathlib import Path

import pytest

from textbook import summary
from verifier.claims.judge import check_claim
from verifier.claims.loading import load

PAPERS = {path.stem: load(path) for path in sorted((Path(__file__).parent / "global_cases").glob("*.yaml"))}
RIGHT = {"ok": "proved", "bad": "refuted", "void": "vacuous"}
OPEN = {
    ("two-sex", "ok-persistent"): "supported",  # the field has no derivative at the origin
    ("no-cycles-assumed", "ok-persistent-if-no-cycles"): "supported|undecided",  # a cycle attracts in the boundary
    ("slow-spiral", "ok-global-c12"): "proved|undecided",  # no run can tell it from a centre
}


@cache
def result_of(name, claim_id):
    return check_claim(PAPERS[name], PAPERS[name].claim(claim_id))


def words_of(name, claim_id):
    steps = [step for check in result_of(name, claim_id).checks for step in check.proof.steps()]
    return " ".join(" ".join([step.statement, step.reason, *step.formulas]) for step in steps)


@pytest.mark.parametrize(("name", "claim_id"), [(name, c.id) for name, paper in PAPERS.items() for c in paper.claims])
def test_each_theorem_gets_its_verdict_with_a_proof_or_a_replay(name, claim_id):
    result = result_of(name, claim_id)
    assert not result.failed, summary(result)
    assert result.verdict in OPEN.get((name, claim_id), RIGHT[claim_id.split("-")[0]]).split("|"), summary(result)
    for check in result.checks:
        assert (check.proof is not None) == (check.verdict in ("proved", "vacuous"))
        if check.verdict == "refuted":
            exec(check.replay, {})


def test_a_bound_is_proved_by_its_own_function_and_not_by_a_step_that_proves_nothing():
    """The rate x − y of y is negative for large y only once x is known to be bounded."""
    steps = [step for step in result_of("guessed-proof", "ok-bounded").checks[0].proof.premises if step.formulas]
    assert [step.formulas for step in steps] == [("W = x",), ("W = y",)]
    assert "given the bound on `x`" in steps[1].premises[0].reason


@pytest.mark.parametrize(
    ("name", "claim_id", "theorem"),
    [
        ("gompertz", "ok-global", "the phase line"),
        ("van-der-pol", "ok-bounded", "Liénard's equation"),
        ("sirs", "ok-endemic-global", "`S + I + R` tends to `L/m`"),
        ("sirs", "ok-persistent", "average Lyapunov functions"),
        ("sis-two", "ok-endemic-global", "Poincaré–Bendixson"),
        ("lorenz", "ok-origin-global-hint", "V = x^2/s + y^2 + z^2"),
    ],
)
def test_a_proof_names_its_theorem_or_function(name, claim_id, theorem):
    assert theorem in words_of(name, claim_id)


def test_a_hypothesis_that_cannot_hold_everywhere_is_named_with_the_place():
    (check,) = result_of("cannot-hold-throughout", "void-whole").checks
    assert (check.conflict, check.details["throughout"]) == (("(H)",), "interior")
    assert "`v`" in check.reason or "`v = " in check.reason


def test_a_hidden_cycle_is_found_where_it_exists():
    """With q = u² + v², q' = 2q(−1 + gq/(40h) − q²) has a positive zero only if g ≥ 80h."""
    (check,) = result_of("hidden-cycle", "bad-all-parameters").checks
    assert check.evidence == "numerical"
    assert eval(check.witness["g"]) >= 80 * eval(check.witness["h"])


def test_a_start_in_the_region_reaches_a_rival_outside_it():
    """The difference v − u keeps its sign, so v wins just from the starts with v > u."""
    (check,) = result_of("rival-outside-the-region", "bad-basin").checks
    u, v = check.details["start"]
    assert v > u > 0.5
    assert any("not invariant" in note for note in check.notes)


def test_support_says_how_the_claim_was_tested():
    (check,) = result_of("two-sex", "ok-persistent").checks
    assert check.evidence == "numerical"
    assert "runs from the interior settled" in check.reason
