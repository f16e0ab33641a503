import shutil
import subprocess

import pytest
from derive_models import MODELS, derived, derived_text, in_process

from verifier.claims.loading import loads
from verifier.paper.result import PaperResult
from verifier.report.compose import compose
from verifier.report.latex.writer import to_latex
from verifier.report.render import write_folder
from verifier.report.sections.derivation import derivation_part


def checked(paper):
    return PaperResult(paper, tuple(in_process(paper, paper.claims)))


def source(result):
    return to_latex(compose(result, [derivation_part(result)]))[0]


def test_the_analysis_follows_the_order_of_a_paper():
    titles = [section.title for section in derivation_part(checked(derived("seir"))).sections]
    assert titles == [
        "Positivity and boundedness",
        "Equilibria",
        "Local stability",
        "Global stability",
        "Local bifurcations",
        "Sensitivity",
    ]


def test_the_steps_are_shown():
    text = " ".join(source(checked(derived("seir"))).split())
    for words in ("next-generation matrix", "Hurwitz criterion", "geometric means", "LaSalle", "Sotomayor"):
        assert words in text


def test_a_file_that_was_not_derived_gets_no_analysis():
    assert not derivation_part(PaperResult(loads(MODELS["seir"]), ())).sections


def test_an_edit_that_makes_a_claim_false_is_a_finding_and_no_longer_a_step():
    text = derived_text("allee")
    assert text.count("is: unstable") == 1
    result = checked(loads(text.replace("is: unstable", "is: stable")))
    assert len(result.findings) == 1
    assert compose(result, []).kind == "Report on the mathematics"
    assert str(derivation_part(result)).count("locally asymptotically stable") == 2


def test_a_claim_that_an_author_adds_is_told():
    added = "\n  - id: mine\n    kind: derivative\n    order: 1\n    direction: [u]\n    vector: [-u]\n    at: E0\n"
    assert "The file also states the first derivative" in str(
        derivation_part(checked(loads(derived_text("allee") + added)))
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs TeX")
def test_the_fragments_can_be_input_with_amsmath_alone(tmp_path):
    write_folder(checked(derived("predation")), tmp_path, "typst")
    inputs = [rf"\input{{fragments/{path.name}}}" for path in sorted((tmp_path / "fragments").iterdir())]
    assert len(inputs) == 5
    lines = [r"\documentclass{article}\usepackage{amsmath}\begin{document}", *inputs, r"\end{document}"]
    (tmp_path / "paper.tex").write_text("\n".join(lines))
    run = subprocess.run(["pdflatex", "-halt-on-error", "paper.tex"], cwd=tmp_path, capture_output=True, check=False)
    assert run.returncode == 0, run.stdout[-800:]
