"""Small files whose claims are all false. Each says why in its comment."""

from pathlib import Path

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import load

FILES = sorted(Path(__file__).with_name("simulation_cases").glob("*.yaml"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_each_claim_is_refuted(path):
    paper = load(path)
    results = [check_claim(paper, claim) for claim in paper.claims]
    assert {(result.verdict, result.failed) for result in results} == {("refuted", False)}
