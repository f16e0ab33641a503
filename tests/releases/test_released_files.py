"""Claims files and baselines of each release open whole.

An archive is `git archive COMMIT papers verifier/examples tests/paper/valid.yaml tests/repair/slips.yaml`.
Format 1 is commit bff722efd26e.
"""

import json
import tarfile
from pathlib import Path

import pytest
import yaml

import verifier
from verifier.cli.baseline import Baseline
from verifier.cli.inputs import Input


@pytest.fixture(scope="module", params=["format-1"])
def release(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    with tarfile.open(Path(__file__).with_name(f"{request.param}.tar.gz")) as archive:
        for member in archive:
            if member.isfile():
                (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


def test_every_claim_and_every_key_is_read(release):
    paths = sorted(release.rglob("*.yaml"))
    assert len(paths) == 8
    for path in paths:
        written = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)["claims"]
        claims = verifier.load(path).claims
        assert [(claim.id, claim.kind) for claim in claims] == [(each["id"], each["kind"]) for each in written]
        for claim, each in zip(claims, written, strict=True):
            assert set(each) - {"kind"} <= set(claim.file_keys())


def test_the_baseline_gives_every_verdict(release):
    path = release / "papers" / "baseline.json"
    stored, baseline = json.loads(path.read_text(encoding="utf-8"))["papers"], Baseline.read(str(path))
    assert len(stored) == 5
    for name, verdicts in stored.items():
        assert baseline.of(Input(verifier.load(release / "papers" / name))).claims == verdicts


def test_a_stored_baseline_still_passes(release, run):
    papers = release / "papers"
    result = run("check", papers / "ali2025-wind.yaml", "--kind", "jacobian", "--baseline", papers / "baseline.json")
    assert result.exit_code == 0, result.output
    assert "refuted" in result.output
