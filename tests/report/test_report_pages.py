"""Nothing runs off the page, and a file's text stays text, with either engine."""

import json
import re
import unicodedata

import matplotlib.figure
import matplotlib.lines
import pytest

from report_samples import beyond_margins, both_engines, needs_tex, paper_of, result_of, text_of
from verifier.formula import parse
from verifier.report import document as d
from verifier.report import write_fragments, write_report
from verifier.report.latex.engine import run_latex
from verifier.report.latex.writer import to_latex
from verifier.report.typst.engine import run_typst
from verifier.report.typst.writer import to_typst
from verifier.results import Check, Verdict

LONG = " + ".join(f"alpha{i}*W^2*xstar*m{i}/(M + D{i})" for i in range(14))
PRODUCT = "*".join(f"Omega{i}" for i in range(60))
WIDE = [
    f"({LONG})/(a + b)",
    f"a/({LONG})",
    f"x - sqrt({LONG})/2",
    f"exp({LONG})^2 + abs({LONG})",
    f"x^({LONG})",
    f"0 < {LONG} <= {PRODUCT} or x != 1",
    "1/(1 + " * 12 + "x" + ")" * 12,
    "(" * 25 + LONG + ")^2" * 2 + ")*a" * 23,
    "Shatstar^2 + xbar1star^3 + xbar1_y + xtildeprime^2",
    "9" * 100,
    "W" * 120,
]


def wide_blocks():
    long, name = parse(LONG), [[parse(f"a{i}*b{j}") for j in range(16)] for i in range(16)]
    plot = matplotlib.figure.Figure(figsize=(12, 2))
    plot.add_artist(matplotlib.lines.Line2D([0, 1], [0, 1]))
    return [
        *(d.Display(parse(text), lead="F", label="Eq. (12a)") for text in WIDE),
        *(d.Paragraph(d.prose(f"Inline `{text}`.")) for text in WIDE),
        d.Comparison(long, parse(LONG.replace("W^2", "W^3", 1))),
        d.Matrix([[long, parse("a/b")], [parse("0"), parse(f"sqrt({LONG})")]], lead="J"),
        d.Matrix([row[:12] for row in name[:12]]),
        d.Matrix([name[0]], lead="v"),
        d.Paragraph("W" * 300 + " " + "a/b" * 100),
        d.Bullets([d.Math(long)]),
        d.Table(("A", "B", "C"), [("W" * 60, d.Math(long), "-" * 200)] * 6, widths=(1, 2, 4)),
        d.Entry("W" * 200, [d.Figure.of(plot, "A line.")], aside=d.Badge.of(Verdict.REFUTED)),
    ]


@both_engines
def test_nothing_runs_off_the_page(engine, tmp_path):
    document = d.Document("W" * 300, [d.Section("W" * 100, wide_blocks())])
    if engine == "latex":
        pdf, log = run_latex(*to_latex(document))
        assert not re.findall("Overfull.*|Missing character.*", log)
    else:
        pdf = run_typst(*to_typst(document))
    (tmp_path / "wide.pdf").write_bytes(pdf)
    assert beyond_margins(tmp_path / "wide.pdf") == []


@needs_tex
def test_fragments_fit_an_ordinary_article(tmp_path):
    """A fragment has no scaling to fall back on, so this also tests the estimates of width."""
    sections = [d.Section("../Wide \\input{x}", wide_blocks()), d.Section("../Wide \\input{x}", [d.Paragraph("نص")])]
    paths = write_fragments(d.Part(sections), tmp_path / "parts")
    assert [path.name for path in paths] == ["wide-input-x.tex", "wide-input-x-2.tex"]
    packages = "".join(re.search(r"\\usepackage\{.*\}", path.read_text())[0] for path in paths)
    inputs = "".join(rf"\input{{parts/{path.name}}}" for path in paths)
    source = rf"\documentclass{{article}}{packages}\begin{{document}}\raggedright{inputs}\end{{document}}"
    files = {path.relative_to(tmp_path).as_posix(): path.read_bytes() for path in sorted(tmp_path.rglob("*.*"))}
    assert not re.findall("Overfull.*", run_latex(source, files).log)


@both_engines
def test_a_files_text_stays_text(engine, tmp_path):
    secret = tmp_path / "private.txt"
    secret.write_text("NOT-FOR-THE-REPORT")
    words = [
        "\\input{../x}",
        '#read("x")',
        "50%",
        "$a$",
        "}]",
        "^^5c",
        "a_b&c",
        "<<1>>",
        "--",
        "*b*",
        "//",
        "@at1",
        '"""',
    ]
    text = json.dumps(" ".join([*words, f"\\input{{{secret}}}", f'#read("{secret}")', "\x1b\u202e\n\nend"]))
    fields = ", ".join(f"{key}: {text}" for key in ("id", "ref", "note", "doubt"))
    paper = paper_of(f"{{kind: persistence, {fields}}}", head=f"paper: {{title: {text}, authors: [{text}]}}")
    hostile = json.loads(text)
    check = Check(hostile, Verdict.REFUTED, hostile, reason=f"`{hostile}`", witness={"x": hostile}, printed=hostile)
    written = write_report(result_of(paper, **{paper.claims[0].id: check}), tmp_path / "a b", engine=engine)
    assert (written.engine, written.messages) == (engine, ())
    shown = text_of(written.pdf)
    assert [word for word in words if word not in shown] == []
    assert "NOT-FOR-THE-REPORT" not in shown
    assert beyond_margins(written.pdf) == []
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a b", "private.txt"]


@both_engines
@pytest.mark.parametrize("title", ["Étude de Müller, Şahin et Nguyễn", "تحليل استقرار نموذج", "Модель хищник"])
def test_titles_in_any_script(engine, title, tmp_path):
    paper = paper_of("{id: a, kind: persistence}", head=f"paper: {{title: '{title}'}}")
    written = write_report(result_of(paper), tmp_path, engine=engine)
    assert written.engine == engine
    shown = unicodedata.normalize("NFKC", text_of(written.pdf))
    assert [word for word in title.split() if word not in shown] == []
    assert all((tmp_path / name).exists() for name in re.findall(r"figures/\w+\.pdf", written.tex.read_text("ascii")))
