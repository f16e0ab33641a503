"""Findings at their places in a PDF manuscript."""

import shutil
import subprocess

import pytest

from report_samples import paper_of, result_of
from verifier.manuscript.document import Box, Location
from verifier.report.build import write_dossier
from verifier.report.dossier import Dossier
from verifier.report.marks import marked
from verifier.report.typst.engine import run_typst
from verifier.results import Check, Edit, Verdict
from verifier.run.batch import Checker


def marks(path):
    paper = paper_of(*(f"{{id: {name}, kind: jacobian, entries: {{'1,2': x}}}}" for name in ("slip", "sound")))
    slip = Check("1,2", Verdict.REFUTED, "witness", printed="x", edit=Edit("`x` should be `-x` here", "x", "-x"))
    dossier = Dossier(result_of(paper, slip=slip))
    location = Location(str(path), page=1, boxes=(Box(1, 60, 750, 160, 780),))
    with Checker(jobs=1) as checker:
        return dossier.result, marked(dossier, {"slip": location, "sound": location}, checker)


@pytest.mark.skipif(not shutil.which("pdfimages"), reason="no pdfimages on PATH")
def test_a_finding_is_marked_on_the_page_and_shown_as_cut_from_it(tmp_path):
    (tmp_path / "paper.pdf").write_bytes(run_typst("$J_12 = x$", {}))
    result, found = marks(tmp_path / "paper.pdf")
    assert list(found.cuttings) == ["slip"]
    assert found.annotated.count(b"/Highlight") == 1
    assert b"F1: misprint" in found.annotated
    pdf = write_dossier(Dossier(result, cuttings=found.cuttings), tmp_path / "out", "typst", []).pdf
    listing = subprocess.run(["pdfimages", "-list", pdf], capture_output=True, text=True, check=True).stdout
    assert [line.split()[0] for line in listing.splitlines()[2:]] == ["2"]


def test_a_pdf_that_cannot_be_drawn_costs_only_the_marks(tmp_path):
    (tmp_path / "paper.pdf").write_bytes(b"%PDF-1.4 and nothing more")
    _, found = marks(tmp_path / "paper.pdf")
    assert (found.cuttings, found.annotated) == ({}, None)
    assert "damaged" in found.messages[0]
