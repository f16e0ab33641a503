import pytest

import verifier
from verifier.claims.loading import loads
from verifier.cli.example import examples

SIR = examples()["sir"]


@pytest.fixture(scope="module")
def result():
    return verifier.check(verifier.load(SIR), jobs=1)


def test_only_the_planted_slip_is_found(result):
    assert {claim.id: claim.verdict for claim in result.claims} == {
        "population": "proved",
        "r0": "proved",
        "e1-coordinates": "proved",
        "e1-exists": "proved",
        "e0-stable": "proved",
        "e1-jacobian": "refuted",
        "e1-stable": "proved",
        "threshold": "proved",
        "endemic-run": "supported",
    }


def test_pasting_the_correction_back_mends_the_slip(result):
    (slip,) = (check for check in result["e1-jacobian"].checks if check.verdict != "proved")
    assert (slip.name, slip.correct) == ("1,2", "-beta*Sstar")
    text = SIR.read_text(encoding="utf-8").replace(f", {slip.printed},", f", {slip.correct},")
    assert verifier.check(loads(text), jobs=1)["e1-jacobian"].verdict == "proved"
