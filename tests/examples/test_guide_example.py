import re
from pathlib import Path

import verifier
from verifier.claims.loading import loads

GUIDE = Path(__file__).parents[2] / "docs" / "guide.md"


def verdicts(text):
    return {claim.id: claim.verdict for claim in verifier.check(loads(text), jobs=1).claims}


def test_the_guide_s_paper_has_exactly_its_two_mistakes():
    text = "".join(re.findall(r"```yaml\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL))
    right = dict.fromkeys(["e2-coordinates", "e2-polynomial", "e2-signs", "e2-stable", "e1-stable"], "proved")
    right["figure-1"] = "supported"
    assert verdicts(text) == right | {"e2-polynomial": "refuted", "e1-stable": "refuted"}
    assert verdicts(text.replace("e*K < d", "e*a*K < d").replace("e*a*xstar", "e*a^2*xstar")) == right
