import json
import os
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

from unruly_claims import unruly_paper


def checked(result):
    return [claim["id"] for paper in json.loads(result.stdout)["papers"] for claim in paper["claims"]]


def test_a_finding_is_shown_with_its_correction_and_written_as_json(claims, run):
    result = run("check", claims, "--json", "out/results.json")
    assert result.exit_code == 1
    assert "claims.yaml:16: refuted: slip, Eq. (3)" in result.stdout
    assert re.search(r"printed +a\*K \+ d\n +correct +a\*K - d\n +edit .*\n +witness ", result.stdout)
    assert "general" not in result.stdout

    document = json.loads(Path("out/results.json").read_text())
    assert (document["format"], document["papers"][0]["path"]) == (1, "claims.yaml")
    slip = document["papers"][0]["claims"][1]
    right, wrong = slip.pop("checks")
    assert slip == {
        "id": "slip",
        "ref": "Eq. (3)",
        "kind": "jacobian",
        "line": 16,
        "verdict": "refuted",
        "weight": "misprint",
        "evidence": "exact",
    }
    assert (wrong["name"], wrong["printed"], wrong["correct"]) == ("2,2", "a*K + d", "a*K - d")
    assert Fraction(wrong["witness"]["d"]) > 0
    assert not {"witness", "correct", "failed"} & set(right)


def test_verbose_lists_every_check_with_its_method(claims, run):
    assert (
        len(re.findall(r"^  .*: (?:proved|refuted|unreadable) \[.+\]$", run("check", claims, "-v").stdout, re.M)) == 6
    )


@pytest.mark.parametrize(
    ("options", "ids", "status"),
    [
        (["--id", "square"], ["square"], 0),
        (["--id", "s*"], ["slip", "square"], 1),
        (["--ref", "eq.(2)", "--ref", "Lemma 1"], ["general", "square"], 0),
        (["--kind", "jacobian", "--id", "g*"], ["general"], 0),
        (["--kind", "relation"], ["square", "garbled"], 0),
        (["--kind", "relation", "--strict"], ["square", "garbled"], 1),
    ],
)
def test_selection_and_exit_status(claims, run, options, ids, status):
    result = run("check", claims, "--json", "-", *options)
    assert (checked(result), result.exit_code) == (ids, status)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--id", "sqare"], "did you mean 'square'"),
        (["--id", "square", "--kind", "jacobian"], "no claim matches all"),
        (["--update-baseline"], "needs --baseline"),
        (["--json", "claims.yaml"], "will not be written over"),
        (["--json", "claims.yaml/results.json"], "cannot write"),
        (["--jobs", "0"], "--jobs"),
    ],
)
def test_a_mistaken_command_does_not_pass_and_loses_nothing(claims, run, options, cause):
    before = claims.read_text()
    result = run("check", claims, *options)
    assert (result.exit_code, claims.read_text()) == (2, before)
    assert cause in result.stderr


def test_a_failed_checker_is_status_3(claims, run, monkeypatch, tmp_path):
    monkeypatch.setattr("verifier.cli.inputs.load", lambda _: unruly_paper(tmp_path, "raise_error"))
    result = run("check", claims, "--junit", "-")
    assert result.exit_code == 3
    assert ElementTree.fromstring(result.stdout).get("errors") == "1"


def test_bad_files_in_a_folder_do_not_stop_the_others(claims, run):
    folder = Path("sent in")
    (folder / "deeper").mkdir(parents=True)
    (folder / "a.yaml").write_text("model: [")
    (folder / "deeper" / "b.YML").write_text(claims.read_text())
    Path("private.txt").write_text("private: words")
    (folder / "link.yaml").symlink_to("../private.txt")
    os.mkfifo(folder / "pipe.yaml")
    result = run("check", folder, "missing.yaml", "--json", "-")
    assert (result.exit_code, len(checked(result))) == (2, 4)
    errors = {Path(error["path"]).name for error in json.loads(result.stdout)["errors"]}
    assert errors == {"a.yaml", "link.yaml", "pipe.yaml", "missing.yaml"}
    assert "private" not in result.output


def test_a_bug_in_reading_one_file_does_not_stop_the_others(claims, run, monkeypatch):
    from verifier import load

    monkeypatch.setattr("verifier.cli.inputs.load", lambda path: load(path) if path == "claims.yaml" else {}[path])
    result = run("check", "odd.yaml", claims, "--json", "-")
    assert (result.exit_code, len(checked(result))) == (3, 4)
    assert "odd.yaml" in result.stderr


def test_an_empty_folder_is_bad_input(run, tmp_path):
    assert run("check", tmp_path).exit_code == 2


def test_junit_and_annotations_follow_the_verdicts(claims, run, monkeypatch):
    monkeypatch.setenv("GITHUB_WORKSPACE", str(Path.cwd().parent))
    result = run("check", claims, "--github", "--junit", "junit.xml")
    commands = [line.split(",col")[0] for line in result.stdout.splitlines() if line.startswith("::")]
    file = f"{Path.cwd().name}/claims.yaml"
    assert commands == [f"::error file={file},line=16", f"::warning file={file},line=27"]
    suite = ElementTree.parse("junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == ["4", "1", "0", "1"]
    assert "a*K - d" in suite.find("testcase[@name='slip']/failure").text


def test_a_strangers_text_stays_text(claims, run):
    text = "::error::x ##[error]y ]]></failure><a b='&amp; %0A, ../z"
    path = Path("::stop\x1b[2J\n::notice.yaml")
    hostile = claims.read_text().replace("id: slip", f"id: {json.dumps(text)}")
    path.write_text(hostile.replace("the line is cut off", "|\n      first\n      ::error::second"))
    Path("bad.yaml").write_text("::error::third: 1\nmodel: {equations: {x: -x}}")
    result = run("check", path, "bad.yaml", "--github", "--junit", "junit.xml", "-v")
    commands = [line for line in result.output.splitlines() if line.lstrip().startswith("::")]
    assert len(commands) == 3
    assert all(re.match(r"::(error|warning) file=[^:,]+,line=\d+,col=\d+,title=[^:,]+::", line) for line in commands)
    assert "%250A" in commands[1]
    assert not re.search(r"\x1b|##\[", result.output)
    assert ElementTree.parse("junit.xml").find(".//failure/..").get("name").endswith("</failure><a b='&amp; %0A, ../z")


def test_watch_checks_again_after_a_save(claims):
    command = [sys.executable, "-m", "verifier", "check", claims, "--watch", "--id", "slip"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as process:
        try:
            rounds, original = [], claims.read_text()
            for saved in (original.replace("K + d", "K +"), original.replace("K + d", "K - d"), original):
                rounds.append("".join(iter(lambda: "" if "Watching" in (x := process.stdout.readline()) else x, "")))
                claims.write_text(saved)
        finally:
            process.terminate()
    assert "1 refuted" in rounds[0]
    assert "claims.yaml:22:" in rounds[1]
    assert "1 claim (1 proved)" in rounds[2]


def test_help_imports_no_checker():
    code = "import sys, verifier.cli, verifier; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"sympy", "numpy", "yaml", "rich", "verifier.paper"} & set(modules)
