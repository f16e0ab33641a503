import json
from pathlib import Path

import pytest

import verifier
from verifier.cli.report import folder_names
from verifier.report import TypesettingError


def test_each_good_file_gets_a_folder_and_findings_are_no_error(claims, run):
    assert run("report", claims, "--engine", "typst").exit_code == 0
    assert Path("build/claims/report.pdf").read_bytes().startswith(b"%PDF")
    assert "\\begin{document}" in Path("build/claims/report.tex").read_text()
    assert Path("build/claims/results.json").read_text() == run("check", claims, "--json", "-").stdout

    Path("other").mkdir()
    Path("other/claims.yaml").write_text("model: [")
    assert run("report", "other", claims, "--out", "two words", "--engine", "typst").exit_code == 2
    assert [path.name for path in Path("two words").iterdir()] == ["claims-2"]


def test_a_failed_build_keeps_the_previous_report(claims, run, monkeypatch):
    pdf = verifier.render(verifier.check(verifier.load(claims)), "build/claims", engine="typst")
    before = {path: path.read_bytes() for path in pdf.parent.iterdir()}
    assert json.loads(before[pdf.with_name("results.json")])["format"] == 1

    def fail(*_):
        raise TypesettingError("no fonts")

    monkeypatch.setattr("verifier.report.build.run_typst", fail)
    claims.write_text(claims.read_text().replace("Lemma 1", "Lemma 2"))
    result = run("report", claims, "--engine", "typst")
    assert (result.exit_code, result.stderr) == (3, "Error: no fonts\n")
    assert {path: path.read_bytes() for path in pdf.parent.iterdir()} == before


def test_out_must_be_a_folder(claims, run):
    assert run("report", claims, "--out", claims).exit_code == 2


@pytest.mark.parametrize(
    ("paths", "names"),
    [
        (["a/my paper.v2.yaml", "نموذج.yaml"], ["my paper.v2", "نموذج"]),
        (["a/claims.yaml", "b/Claims.yml", "claims-2.tex"], ["claims", "Claims-2", "claims-2-2"]),
        (["...yaml", "..\\..\\x.yaml", "a\nb:c.yaml"], ["paper", "_.._x", "a_b_c"]),
    ],
)
def test_folders_are_distinct_and_stay_inside(paths, names):
    assert list(folder_names(paths)) == names
