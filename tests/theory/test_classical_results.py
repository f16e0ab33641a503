"""Results from the textbooks, each of which is to be proved."""

from pathlib import Path

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads

FILES = Path(__file__).with_name("classics.yaml").read_text(encoding="utf-8").split("\n---\n")


@pytest.mark.parametrize("text", FILES, ids=lambda text: text.split('"')[1])
def test_it_is_proved(text):
    paper = loads(text)
    assert {claim.id: check_claim(paper, claim).verdict for claim in paper.claims} == {
        claim.id: "proved" for claim in paper.claims
    }
