"""Whole manuscripts that were written, with their errors, by someone who had not seen the reader."""

from pathlib import Path

import pytest

from drafted import checks_of, papers_of
from verifier.results import Verdict

FOLDER = Path(__file__).parent.parent / "manuscripts" / "planted"


@pytest.mark.parametrize(
    ("name", "errors"), [("fishery.tex", 4), ("grazing.tex", 3), ("rumour.tex", 4), ("waterborne.md", 3)]
)
def test_each_planted_error_is_one_finding(name, errors):
    checks = checks_of(papers_of(FOLDER / name))
    refuted = [claim.id for claim, check in checks if check.verdict is Verdict.REFUTED]
    assert len(set(refuted)) == errors, refuted
