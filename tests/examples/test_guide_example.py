import re
from pathlib import Path

import verifier
from verifier.claims.loading import loads

GUIDE = Path(__file__).parents[2] / "docs" / "guide.md"


def verdicts(text):
    return {claim.id: claim.verdict for claim in verifier.check(loads(text), jobs=1).claims}


def claims_file(part):
    text = GUIDE.read_text(encoding="utf-8").split("## An epidemic")[part]
    return "".join(re.findall(r"```yaml\n(.*?)```", text, re.DOTALL))


def test_the_guide_s_epidemic_has_one_wrong_index():
    text = claims_file(1)
    right = dict.fromkeys(["r0", "r0-value", "indices"], "proved")
    assert verdicts(text) == right | {"indices": "refuted"}
    assert verdicts(text.replace("-0.883", "-0.833")) == right  # −gamma/(gamma + mu)


def test_the_guide_s_paper_has_exactly_its_two_mistakes():
    text = claims_file(0)
    right = dict.fromkeys(["e2-coordinates", "e2-polynomial", "e2-signs", "e2-stable", "e1-stable"], "proved")
    right["figure-1"] = "supported"
    assert verdicts(text) == right | {"e2-polynomial": "refuted", "e1-stable": "refuted"}
    assert verdicts(text.replace("e*K < d", "e*a*K < d").replace("e*a*xstar", "e*a^2*xstar")) == right
