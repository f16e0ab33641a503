"""Everything that goes into a report's folder."""

from __future__ import annotations

import warnings
from pathlib import Path

from verifier.cli.output.text import UNREVIEWED
from verifier.files import encoded, save
from verifier.paper.result import PaperResult
from verifier.repair import Correction, correct
from verifier.report import WrittenReport, write_fragments, write_report
from verifier.report.sections.corrected import FILE, corrected_part
from verifier.report.sections.derivation import derivation_part
from verifier.report.sections.numerical import numerical_part
from verifier.run.batch import Checker
from verifier.run.records import results_json


def render(result: PaperResult, directory: str | Path, *, engine: str = "auto") -> Path:
    """Write report.pdf, its source, results.json and corrected.yaml in a folder, and give the path of the PDF.

    `engine` is "latex", "typst", or "auto": the TeX engine on PATH if there is one that works.
    """
    written = write_folder(result, Path(directory), engine)
    for message in written.messages:
        warnings.warn(message, stacklevel=2)
    return written.pdf


def write_folder(
    result: PaperResult, directory: Path, engine: str, coverage: str = "", correction: Correction | None = None
) -> WrittenReport:
    """`coverage` is given for a manuscript, whose claims were drafted. With no `correction`, one is made."""
    if correction is None:
        with Checker() as checker:
            correction = correct(result, checker)
    derivation = derivation_part(result)
    parts = [derivation, numerical_part(result), corrected_part(result, correction)]
    files = {"results.json": results_json([result], coverage={result.paper.path: coverage})}
    if (directory / FILE).resolve() != Path(result.paper.path).resolve():  # never over the file that was checked
        files[FILE] = correction.paper.source
    notice = ""
    if coverage:
        files["draft.yaml"] = result.paper.source
        notice = f"{UNREVIEWED} {' '.join(coverage.split())}"
    written = write_report(result, directory, engine=engine, parts=parts, notice=notice)
    if derivation.sections:
        write_fragments(derivation, directory / "fragments")
    save(directory, {name: encoded(text) for name, text in files.items()})
    return written
