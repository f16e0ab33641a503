import json
from pathlib import Path

import pytest

from verifier import Verdict
from verifier.cli.baseline import setbacks

UPDATE = ("--baseline", "baseline.json", "--update-baseline")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize(
    ("before", "now", "worse"),
    [
        ("a proved", "a proved", False),
        ("a proved", "a supported", True),
        ("a supported", "a undecided", True),
        ("a supported", "a proved", False),
        ("a refuted", "a refuted", False),
        ("a refuted", "a proved", False),
        ("a refuted", "a vacuous", True),
        ("a refuted b proved", "a refuted b refuted", True),
        ("a refuted b proved", "a proved b refuted", True),
        ("a refuted b proved", "a refuted remaining undecided", True),
        ("a proved", "relation unreadable", True),
        ("a proved", "a proved b supported", True),
        ("a proved", "renamed proved", False),
        ("", "a undecided", False),
        ("", "a vacuous", True),
    ],
)
def test_what_is_a_change_for_the_worse(before, now, worse):
    def read(text):
        return dict(zip(text.split()[::2], map(Verdict, text.split()[1::2]), strict=True))

    assert any(setbacks(read(before), read(now))) is worse


def test_known_findings_pass_and_a_second_slip_in_the_same_claim_does_not(claims, run, monkeypatch):
    assert run("check", claims, *UPDATE).exit_code == 0
    recorded = json.loads(Path("baseline.json").read_text())
    assert recorded["format"] == 1
    assert recorded["papers"]["claims.yaml"]["slip"] == {"1,1": "proved", "2,2": "refuted"}

    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    again = ("check", "../claims.yaml", "--baseline", "../baseline.json", "--strict")
    assert run(*again).exit_code == 0
    edit(Path("../claims.yaml"), "1,1: -r", "1,1: r")
    result = run(*again)
    assert result.exit_code == 1
    assert "1,1 was proved and is now refuted" in result.stdout


def test_an_update_keeps_what_it_did_not_check_and_drops_what_is_gone(claims, run):
    Path("other.yaml").write_text(claims.read_text())
    run("check", ".", *UPDATE)
    edit(claims, "id: garbled", "id: lost")
    run("check", claims, "--id", "lost", *UPDATE)
    papers = json.loads(Path("baseline.json").read_text())["papers"]
    assert list(papers["claims.yaml"]) == ["general", "slip", "square", "lost"]
    assert list(papers["other.yaml"]) == ["general", "slip", "square", "garbled"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"format": 1,\n<<<<<<<', "baseline.json:2:1: the baseline is not valid JSON"),
        ('{"format": 2}', "has format 2"),
        ('{"format": 1, "papers": []}', "not a baseline"),
        ("[]", "not a baseline"),
    ],
)
def test_a_bad_baseline_is_refused_and_kept(claims, run, text, cause):
    Path("baseline.json").write_text(text)
    result = run("check", claims, *UPDATE)
    assert (result.exit_code, Path("baseline.json").read_text()) == (2, text)
    assert cause in result.stderr


def test_a_missing_baseline_says_how_to_make_one(claims, run):
    result = run("check", claims, "--baseline", "baseline.json")
    assert result.exit_code == 2
    assert "--update-baseline" in result.stderr
