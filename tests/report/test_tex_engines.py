"""Each TeX engine sets the report, and escaping alone keeps it from reading files."""

import re
import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from report_samples import beyond_margins, paper_of, result_of, text_of
from verifier.report import document as d
from verifier.report import write_report
from verifier.report.latex import engine, text
from verifier.report.latex.writer import LatexSetter
from verifier.results import Check, Verdict


@pytest.mark.parametrize("program", ["pdflatex", "xelatex", "lualatex"])
def test_no_file_is_read_even_where_tex_would_allow_it(program, tmp_path, monkeypatch):
    if not shutil.which(program):
        pytest.skip(f"no {program} on PATH")
    monkeypatch.setattr(engine, "_PROGRAMS", (program,))
    monkeypatch.setitem(engine._SETTINGS, "openin_any", "a")
    monkeypatch.setenv("openin_any", "a")
    secret = tmp_path / "private.tex"
    secret.write_text("NOTFORTHEREPORT")
    control = rf"\documentclass{{article}}\begin{{document}}\input{{{secret}}}\end{{document}}"
    (tmp_path / "control.pdf").write_bytes(engine.run_latex(control, {}).pdf)
    assert "NOTFORTHEREPORT" in text_of(tmp_path / "control.pdf")

    words = rf"Müller «Ş» \input{{{secret}}} ^^5cinput{{{secret}}} }}\directlua{{tex.print(1)}}"
    paper = paper_of(
        f"{{id: a, ref: '{words}', kind: persistence, note: '{words}'}}", head=f"paper: {{title: '{words}'}}"
    )
    check = Check(words, Verdict.REFUTED, words, reason=f"`{words}` {words}", witness={words: words}, printed=words)
    written = write_report(result_of(paper, a=check), tmp_path / "out", engine="latex")
    shown = text_of(written.pdf)
    assert (written.engine, written.messages) == ("latex", ())
    assert "NOTFORTHEREPORT" not in shown
    assert r"Müller «Ş» \input{" in shown
    assert beyond_margins(written.pdf) == []


HOSTILE = st.text(st.sampled_from("\\^{}%#$&~_[]@ 5cinput\n\x00\u2028\uff3c\u0301é`") | st.characters(), max_size=30)
HARMLESS = {*re.findall(r"\\([A-Za-z]+)", "".join(text._SPELLINGS.values())), *text._ACCENTS.values()}


@given(HOSTILE)
def test_any_text_becomes_known_commands_in_balanced_braces(words):
    markup = LatexSetter(40).text(d.Styled(words, "bold"))
    bare = re.sub(r"\\[^A-Za-z]", "", markup)
    assert markup.isascii() and markup.isprintable()
    assert set(re.findall(r"\\([A-Za-z]+)", bare)) <= HARMLESS | {"textbf", "verifierwords", "verifierbreak"}
    assert not set(bare) & set("^%#$&")
    depths = [bare[:end].count("{") - bare[:end].count("}") for end in range(len(r"\textbf{"), len(bare))]
    assert min(depths) >= 1
