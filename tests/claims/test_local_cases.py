"""Small models with awkward features. An id's prefix is its right answer."""

from pathlib import Path

import pytest
from sympy import Poly, S, Symbol

from textbook import summary
from verifier.claims.judge import check_claim
from verifier.claims.loading import load

PAPERS = {path.stem: load(path) for path in sorted((Path(__file__).parent / "local_cases").glob("*.yaml"))}
RIGHT = {"sure": "proved", "ok": "proved", "bad": "refuted", "void": "vacuous"}
OPEN = {
    ("two-sex", "bad-extinction-always-stable"): "undecided",  # the field has no derivative at the origin
    ("two-sex", "ok-extinction-unstable"): "undecided",
    ("sis-threshold", "ok-endemic-if-dfe-not-stable"): "supported",  # linearisation says nothing where b = g
    ("sis-threshold", "ok-stable-at-threshold"): "undecided",
}


def result_of(name, claim_id):
    return check_claim(PAPERS[name], PAPERS[name].claim(claim_id))


@pytest.mark.parametrize(("name", "claim_id"), [(name, c.id) for name, paper in PAPERS.items() for c in paper.claims])
def test_each_claim_gets_its_verdict_with_a_proof_or_a_replay(name, claim_id):
    result = result_of(name, claim_id)
    assert not result.failed, summary(result)
    assert result.verdict == OPEN.get((name, claim_id), RIGHT[claim_id.split("-")[0]]), summary(result)
    for check in result.checks:
        assert (check.proof is not None) == (check.verdict in ("proved", "vacuous"))
        if check.verdict == "refuted":
            exec(check.replay, {})


def test_a_witness_against_a_count_of_roots_is_given_its_own_count():
    (check,) = (each for each in result_of("count-in-the-reason", "bad-one-root").checks if each.verdict == "refuted")
    p, q, r = (S(check.witness[name]) for name in "pqr")
    count = len({root for root in Poly([-1, p, -q, r], Symbol("t")).real_roots() if root > 0})
    assert f"with {count} positive roots" in check.reason


def test_a_verdict_says_that_a_tally_is_left_out():
    (check,) = result_of("death-tally", "ok-dfe-local").checks
    assert any("`D`" in note for note in check.notes)


def test_a_large_block_is_proved_stable_by_the_theorem_that_fits_it():
    reasons = {}
    for claim_id in ("ok-dfe-local", "ok-ee-local"):
        proof = result_of("eight-compartments", claim_id).checks[0].proof
        reasons[claim_id] = " ".join(step.reason for step in proof.steps())
    assert "M-matrices" in reasons["ok-dfe-local"]
    assert "sublinearity" in reasons["ok-ee-local"]


def test_a_fold_with_an_exponential_is_corrected_to_the_maximum_of_its_branch():
    (check,) = result_of("fold-with-exp", "bad-fold").checks
    assert check.details["critical"] == pytest.approx(0.60393, abs=1e-5)
