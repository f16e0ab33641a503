"""What `write_report` writes, and what it does when an engine fails."""

import subprocess
import sys
from dataclasses import replace

import pytest

from report_samples import beyond_margins, both_engines, needs_tex, paper_of, result_of, text_of
from verifier.claims.judge import check_claim
from verifier.errors import InputError
from verifier.paper.result import PaperResult
from verifier.report import TypesettingError, build, write_report
from verifier.report import document as d
from verifier.results import Check, Verdict

posix = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for TeX is a shell script")


@pytest.fixture(scope="module")
def checked():
    """Entry (2, 1) lacks a square, and the bound fails wherever x < K."""
    paper = paper_of(
        "{id: slip, ref: Eq. (6), kind: jacobian, entries: {'2,1': e*y/(1 + x)}}",
        "{id: step, ref: Theorem 3, kind: lyapunov, function: x, at_most: -x*y/(1 + x)}",
        "{id: main, ref: Theorem 3, kind: bounded, uses: [step]}",
        "{id: garbled, ref: Eq. (9), kind: relation, unreadable: Half of the line is lost.}",
        head="paper: {title: A predator and its prey}",
    )
    main = result_of(paper)["main"]
    return PaperResult(paper, tuple(main if c.id == "main" else check_claim(paper, c) for c in paper.claims))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def stand_in_for_tex(folder, monkeypatch, script):
    folder.mkdir()
    (folder / "pdflatex").write_text(f"#!/bin/sh\n{script}\n")
    (folder / "pdflatex").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))


def replayed(script, *arguments):
    return subprocess.run([sys.executable, script, *arguments], capture_output=True, text=True, check=False)


@both_engines
def test_the_report_in_order(engine, checked, tmp_path):
    part = d.Part([d.Section("An extra part", [d.Paragraph("Its text.")])])
    written = write_report(checked, tmp_path / "one", engine=engine, parts=[part])
    first = text_of(written.pdf, "-l", "1", "-layout")
    for expected in (
        "A predator and its prey",
        "2 refuted",
        "Theorem 3 true with a gap",
        "Eq. (6) misprint",
        "Major points",
    ):
        assert expected in first
    rest = text_of(written.pdf, "-f", "2")
    order = ["The model and", "Printed", "Corrected", "Witness", "An extra part", "Every claim", "Half of the line"]
    assert sorted(order, key=rest.index) == order
    assert "??" not in first
    assert beyond_margins(written.pdf) == []
    write_report(checked, tmp_path / "two", engine=engine, parts=[part])
    assert contents(tmp_path / "one") == contents(tmp_path / "two")


def test_the_replay_script_confirms_real_witnesses(checked, tmp_path):
    script = write_report(checked, tmp_path, engine="typst").replay
    assert "verifier" not in script.read_text()
    run = replayed(script)
    assert (run.returncode, run.stdout.splitlines()[-1]) == (0, "2 confirmed, 0 failed")


def test_the_replay_script_fails_on_a_false_witness_and_runs_no_label(tmp_path):
    paper = paper_of(r"""{id: a, ref: "'\"\"\")\nprint('RAN' * 2)#", kind: persistence}""", "{id: b, kind: bounded}")
    wrong = Check("holds", Verdict.REFUTED, "witness", replay="x = 1\nassert x == 2")
    result = result_of(paper, a=wrong, b=replace(wrong, replay="assert 'x' not in dir()"))
    script = write_report(result, tmp_path, engine="typst").replay
    run = replayed(script)
    assert run.returncode == 1
    assert [line.split()[0] for line in run.stdout.splitlines()] == ["FAILED", "confirmed", "1"]
    assert "RANRAN" not in run.stdout
    assert (replayed(script, "F2").returncode, replayed(script, "F9").returncode) == (0, 1)


def test_with_no_tex_there_is_still_a_pdf(checked, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    written = write_report(checked, tmp_path)
    assert (written.engine, written.messages) == ("typst", ())
    assert written.pdf.read_bytes().startswith(b"%PDF")
    assert r"\end{document}" in written.tex.read_text()
    with pytest.raises(TypesettingError, match="no TeX engine"):
        write_report(checked, tmp_path, engine="latex")


@needs_tex
@pytest.mark.parametrize("engine", ["auto", "latex"])
def test_a_missing_package_is_named(engine, checked, tmp_path, monkeypatch):
    real = build.run_latex
    monkeypatch.setattr(build, "run_latex", lambda tex, files: real(tex.replace("{lmodern}", "{absentfont}"), files))
    written = write_report(checked, tmp_path, engine=engine)
    assert written.engine == "typst"
    assert written.messages == ("the TeX installation lacks the package absentfont, so Typst made the PDF",)


@posix
def test_a_failed_build_keeps_the_previous_files(checked, tmp_path, monkeypatch):
    out = tmp_path / "out"
    write_report(result_of(checked.paper), out, engine="typst")
    before = contents(out)
    stand_in_for_tex(tmp_path / "bin", monkeypatch, 'echo %PDF > report.pdf; echo "! Stopped with $*"; exit 1')
    with pytest.raises(TypesettingError, match="-no-shell-escape"):
        write_report(checked, out, engine="latex")
    assert contents(out) == before
    assert write_report(checked, out).engine == "typst"


def test_a_full_disk_keeps_the_previous_files(checked, tmp_path, monkeypatch):
    write_report(result_of(checked.paper), tmp_path, engine="typst")
    before, room = contents(tmp_path), [None]

    def fsync(_):
        if not room:
            raise OSError(28, "No space left on device")
        room.pop()

    monkeypatch.setattr("os.fsync", fsync)
    with pytest.raises(InputError, match="No space left"):
        write_report(checked, tmp_path, engine="typst")
    assert contents(tmp_path) == before


def test_figures_of_an_earlier_report_are_removed(checked, tmp_path):
    write_report(checked, tmp_path, engine="typst", parts=[d.Part([d.Section("نص", [])])])
    assert len(list(tmp_path.glob("figures/*"))) == 1
    (tmp_path / "figures" / "mine.pdf").write_text("")
    write_report(checked, tmp_path, engine="typst")
    assert [path.name for path in tmp_path.glob("figures/*")] == ["mine.pdf"]
