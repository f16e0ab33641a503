from pathlib import Path

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import load, loads
from verifier.cli.example import examples

SPELLINGS = load(Path(__file__).with_name("spellings.yaml"))
VERDICTS = {"sure": ["proved"], "ok": ["proved", "supported"], "bad": ["refuted"]}


@pytest.mark.parametrize("claim", SPELLINGS.claims, ids=lambda claim: claim.id)
def test_each_spelling_gets_the_verdict_in_its_id(claim):
    result = check_claim(SPELLINGS, claim)
    assert not result.failed
    assert result.verdict in VERDICTS[claim.id.split("-")[0]]
    assert claim.is_theorem or all(check.proof for check in result.checks if check.verdict == "proved")


def test_only_the_planted_slips_are_found_and_their_corrections_mend_them():
    paper = load(examples()["epidemic"])
    slips = {}
    for claim in paper.claims:
        for check in check_claim(paper, claim).checks:
            if check.verdict != "proved":
                slips[claim.id, check.name] = check
    assert list(slips) == [("next-generation", "V 3,1"), ("r0-indices", "gamma_i"), ("pontryagin", "lambda3")]
    text = paper.source.replace("[p*sigma, 0", f"[{slips['next-generation', 'V 3,1'].correct}, 0")
    for (_, name), check in list(slips.items())[1:]:
        text = text.replace(f"{name}: {check.printed}", f"{name}: {check.correct}")
    mended = loads(text)
    assert {check_claim(mended, mended.claim(name)).verdict for name, _ in slips} == {"proved"}
