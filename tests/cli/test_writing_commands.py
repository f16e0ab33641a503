import json
from pathlib import Path

import pytest

import verifier
from verifier.cli.example import examples

# The entry (2, 1) of the Jacobian is a*y, so its printed sign is wrong.
MANUSCRIPT = r"""\documentclass{article}
\begin{document}
We study the system
\begin{align}
\frac{dx}{dt} &= r x - a x y, \\
\frac{dy}{dt} &= a x y - m y,
\end{align}
with positive parameters.
\input{sections/local}
\end{document}
"""
LOCAL = r"""The Jacobian matrix is
\begin{equation}
J(x, y) = \begin{pmatrix} r - a y & -a x \\ -a y & a x - m \end{pmatrix}.
\end{equation}
"""


@pytest.fixture
def manuscript(claims):
    Path("sections").mkdir()
    Path("sections/local.tex").write_text(LOCAL)
    Path("paper.tex").write_text(MANUSCRIPT)
    return Path("paper.tex")


def test_a_manuscript_is_checked_in_one_step_and_findings_point_into_it(manuscript, run):
    result = run("check", manuscript, "--json", "results.json")
    assert result.exit_code == 1
    assert "local.tex:3: refuted" in result.stdout
    assert "Checked 1 of 1 display" in result.stdout
    (paper,) = json.loads(Path("results.json").read_text())["papers"]
    (claim,) = paper["claims"]
    assert (paper["path"], claim["file"], claim["line"]) == ("paper.tex", "sections/local.tex", 3)
    assert [(c["name"], c["correct"]) for c in claim["checks"] if c["verdict"] == "refuted"] == [("2,1", "a*y")]


def test_a_manuscripts_report_says_what_it_covers_and_keeps_the_draft(manuscript, run):
    assert run("report", manuscript, "--engine", "typst").exit_code == 0
    source = " ".join(Path("build/paper/report.tex").read_text().split())
    assert "nobody has reviewed" in source
    assert "Checked 1 of 1 display" in source
    assert Path("build/paper/draft.yaml").read_text() == run("draft", manuscript, "--out", "-").stdout


@pytest.mark.parametrize("command", [["check"], ["report"], ["draft", "--out", "out.yaml"]])
def test_a_manuscript_with_no_system_is_bad_input(claims, run, command):
    Path("notes.md").write_text("# Notes\n\nNothing but $a = b$.\n")
    result = run(*command, "notes.md")
    assert result.exit_code == 2
    assert "ordinary differential equations" in result.stderr
    assert sorted(path.name for path in Path().iterdir()) == ["claims.yaml", "notes.md"]


@pytest.mark.parametrize("command", [["draft", "paper.tex"], ["example", "sahi2025-sis"], ["derive", "decay.yaml"]])
def test_a_file_is_replaced_only_when_asked(manuscript, run, command):
    Path("decay.yaml").write_text("model: {equations: {x: a - b*x}, parameters: [a, b]}")
    Path("mine.yaml").write_text("hours of work")
    result = run(*command, "--out", "mine.yaml")
    assert (result.exit_code, Path("mine.yaml").read_text()) == (2, "hours of work")
    assert "--force" in result.stderr
    assert run(*command, "--out", "mine.yaml", "--force").exit_code == 0
    assert verifier.load("mine.yaml").claims


@pytest.mark.parametrize("command", [["draft", "paper.tex"], ["derive", "claims.yaml"]])
def test_a_command_never_replaces_its_own_input(manuscript, run, command):
    before = Path(command[1]).read_text()
    assert run(*command, "--out", f"./{command[1]}", "--force").exit_code == 2
    assert Path(command[1]).read_text() == before


def test_infected_must_name_state_variables(claims, run):
    result = run("derive", claims, "--out", "out.yaml", "--infected", "x, z")
    assert result.exit_code == 2
    assert "'z'" in result.stderr


def test_examples_are_listed_and_a_near_name_is_suggested(claims, run):
    listed = [line.split()[0] for line in run("example").stdout.splitlines()]
    assert listed == list(examples())
    assert "tayeh-naji-4d" in listed
    assert "did you mean 'sahi2025-sis'" in run("example", "sis").stderr


def test_schema_prints_the_published_schema(run):
    published = Path(__file__).parents[2] / "docs" / "claims.schema.json"
    assert json.loads(run("schema").stdout) == json.loads(published.read_text())


def test_derive_reads_sbml(claims, run):
    import libsbml

    document = libsbml.SBMLDocument(3, 2)
    model = document.createModel()
    for name, value in (("x", 1), ("a", 2), ("b", 0.5)):
        parameter = model.createParameter()
        parameter.setId(name)
        parameter.setValue(value)
        parameter.setConstant(name != "x")
    rule = model.createRateRule()
    rule.setVariable("x")
    rule.setMath(libsbml.parseL3Formula("a - b*x"))
    Path("model.XML").write_text(libsbml.writeSBMLToString(document))
    assert run("derive", "model.XML", "--out", "derived.yaml").exit_code == 0
    paper = verifier.load("derived.yaml")
    assert (paper.model.variables, list(paper.data.values())) == (("x",), [{"a": 2, "b": 0.5}])
    assert "stability" in {claim.kind for claim in paper.claims}
