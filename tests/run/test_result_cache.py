import json
import subprocess
import sys

import pytest

import verifier
from unruly_claims import unruly_paper
from verifier.claims.loading import loads
from verifier.run.meaning import Meanings

PAPER = """\
paper: {title: A title}
model:
  equations: {x: r*x - x*y, y: x*y - d*y}
  parameters: [r, d]
  assume: [d < 1]
equilibria:
  E: [xs, ys]
define:
  B1: r + C
  B2: r*d
  C: 0.10*d
  D: r - d
conditions:
  (1): D > 0
  (2): r > 7
data:
  table: {r: 2, d: 0.5}
starts:
  near: [[1, 3]]
claims:
  - {id: poly, kind: charpoly, at: E, coefficients: {A1: 0, A2: xs*ys}}
  - {id: sign, kind: relation, at: E, holds: A2 > 0}
  - {id: step, kind: relation, holds: B1 > 0, note: a remark}
  - {id: theorem, kind: bounded, given: [(1)], uses: [step]}
  - {id: figure, kind: attractor, data: table, from: near, is: E, value: [0.50, 2]}
"""
ALL = {"poly", "sign", "step", "theorem", "figure"}


def digests(text):
    paper = loads(text)
    meanings = Meanings(paper)
    return {claim.id: meanings.digest(claim) for claim in paper.claims}


@pytest.mark.parametrize(
    ("old", "new", "stale"),
    [
        ("paper:", "# a comment\n\npaper:", set()),
        ("A title", "Another", set()),
        ("a remark", "another", set()),
        ("r*x - x*y", "r x-x y", set()),
        ("r > 7", "r > 8", set()),
        ("claims:\n", "claims:\n  - {id: new, kind: relation, holds: r > 0}\n", set()),
        ("A2 > 0", "A2 >= 0", {"sign"}),
        ("A1: 0, A2: xs*ys", "A2: 0, A1: xs*ys", {"poly", "sign"}),
        ("0.10*d", "0.20*d", {"step", "theorem"}),
        ("0.10*d", "0.1*d", {"step", "theorem"}),
        ("B2: r*d", "B2: r/d", {"step", "theorem"}),
        ("D: r - d", "D: d - r", {"theorem"}),
        ("D > 0", "D < 0", {"theorem"}),
        ("[0.50, 2]", "[0.500, 2]", {"figure"}),
        ("[[1, 3]]", "[[1, 4]]", {"figure"}),
        ("r: 2,", "r: 3,", ALL),
        ("d < 1", "d < 2", ALL),
        ("x*y - d*y", "x*y + d*y", ALL),
        ("[r, d]", "{r: real, d: positive}", ALL),
        ("E: [xs, ys]", "E: [xs, ys]\n  O: [0, 0]", ALL),
    ],
)
def test_an_edit_makes_stale_just_the_claims_that_it_reaches(old, new, stale):
    assert PAPER.count(old) == 1
    before, after = digests(PAPER), digests(PAPER.replace(old, new))
    assert {claim for claim in before if before[claim] != after[claim]} == stale


def test_a_name_exported_twice_depends_on_which_claim_is_nearer():
    head = PAPER.split("  - ")[0]
    first = "  - {id: x, kind: charpoly, at: E, block: [x], coefficients: {A1: 0}}\n"
    second = "  - {id: y, kind: charpoly, at: E, block: [y], coefficients: {A1: 0}}\n"
    user = "  - {id: user, kind: relation, at: E, holds: A1 = 0}\n"
    assert digests(head + first + user + second)["user"] != digests(head + first + second + user)["user"]


@pytest.mark.parametrize(
    "damage", [lambda text: text[:-9], lambda text: text.replace(b"proved", b"refuted"), lambda _: b"\xff\x00"]
)
def test_a_damaged_entry_is_ignored(tmp_path, monkeypatch, damage):
    monkeypatch.setenv("VERIFIER_CACHE", str(tmp_path / "cache"))
    paper = unruly_paper(tmp_path, "behave")
    sound = verifier.check(paper)
    (entry,) = (tmp_path / "cache").glob("*/*")
    entry.write_bytes(damage(entry.read_bytes()))
    assert verifier.check(paper) == sound


def test_effort_is_part_of_the_key_and_the_cache_can_be_left_out(tmp_path):
    paper = unruly_paper(tmp_path, "behave")
    for options, runs in (({}, 1), ({}, 1), ({"effort": 2}, 2), ({"cache": False}, 3)):
        verifier.check(paper, **options)
        assert len((tmp_path / "behave.runs").read_text().split()) == runs


def test_a_cache_that_cannot_be_written_is_no_error(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("VERIFIER_CACHE", str(tmp_path / "file"))
    assert verifier.check(unruly_paper(tmp_path, "behave"))["behave"].verdict == "proved"


def test_runs_at_once_agree_and_then_a_cached_run_starts_nothing(claims, tmp_path, monkeypatch):
    monkeypatch.setenv("VERIFIER_CACHE", str(tmp_path / "cache"))
    processes = []
    for jobs in ("1", "2"):
        monkeypatch.setenv("PYTHONHASHSEED", jobs)
        command = [sys.executable, "-m", "verifier", "check", claims, "--jobs", jobs, "--json", f"{jobs}.json"]
        processes.append(subprocess.Popen(command, stdout=subprocess.DEVNULL))
    assert [process.wait() for process in processes] == [1, 1]
    cached = (
        "import json, sys, verifier.cli, verifier.run.pool\n"
        "verifier.run.pool._Worker = None\n"
        "try: verifier.cli.main(['check', 'claims.yaml', '--json', 'cached.json'])\n"
        "finally: json.dump(list(sys.modules), open('modules.json', 'w'))"
    )
    assert subprocess.run([sys.executable, "-c", cached], stdout=subprocess.DEVNULL).returncode == 1
    assert len({(tmp_path / f"{name}.json").read_bytes() for name in ("1", "2", "cached")}) == 1
    assert not {"sympy", "scipy", "z3", "matplotlib"} & set(json.loads((tmp_path / "modules.json").read_text()))
