from pathlib import Path

import pytest
from click.testing import CliRunner

from verifier.cli import main

# By hand: the Jacobian is [[r - 2*r*x/K - a*y, -a*x], [a*y, a*x - d]], so only `slip` is wrong.
CLAIMS = """\
format: 1
model:
  equations:
    x: r*x*(1 - x/K) - a*x*y
    y: a*x*y - d*y
  parameters: [r, K, a, d]
equilibria:
  E1: [K, 0]
claims:
  - id: general
    ref: Eq. (2)
    kind: jacobian
    entries:
      1,2: -a*x
      2,1: a*y
  - id: slip
    ref: Eq. (3)
    kind: jacobian
    at: E1
    entries:
      1,1: -r
      2,2: a*K + d
  - id: square
    ref: Lemma 1
    kind: relation
    holds: (a + d)^2 = a^2 + 2*a*d + d^2
  - id: garbled
    kind: relation
    unreadable: the line is cut off
"""


@pytest.fixture
def claims(tmp_path, monkeypatch):
    """A claims file with one finding, in the current folder."""
    monkeypatch.chdir(tmp_path)
    Path("claims.yaml").write_text(CLAIMS)
    return Path("claims.yaml")


@pytest.fixture
def run():
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture(autouse=True, scope="session")
def _private_cache(tmp_path_factory):
    """Tests neither read nor fill the user's cache of results."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VERIFIER_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield
