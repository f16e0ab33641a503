"""From results to the files of a report."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from verifier.files import save
from verifier.paper.result import PaperResult
from verifier.report.compose import compose
from verifier.report.document import Document, Part
from verifier.report.latex.engine import MissingPackage, find_latex, run_latex
from verifier.report.latex.writer import to_latex
from verifier.report.replay_script import replay_script
from verifier.report.typst.engine import TypesettingError, run_typst
from verifier.report.typst.writer import to_typst

ENGINES = ("auto", "latex", "typst")


@dataclass(frozen=True)
class WrittenReport:
    pdf: Path
    tex: Path
    replay: Path
    engine: str  # the one that made the PDF: "latex" or "typst"
    messages: tuple[str, ...] = ()  # why it was not TeX, if TeX was tried

    @property
    def files(self) -> tuple[Path, ...]:
        return self.pdf, self.tex, self.replay


def write_report(
    result: PaperResult,
    directory: str | Path,
    *,
    engine: str = "auto",
    parts: Iterable[Part | None] = (),
    notice: str = "",
) -> WrittenReport:
    """Write report.pdf, report.tex with the figures that it includes, and replay.py.

    `auto` takes TeX if it is on PATH and succeeds, and Typst if not. `latex` turns to Typst only for a missing
    package. If no PDF can be made, this raises `TypesettingError` and leaves the folder as it was.
    `notice` is a caution for page one.
    """
    if engine not in ENGINES:
        raise TypesettingError(f"unknown engine {engine!r}; expected one of: {', '.join(ENGINES)}")
    directory = Path(directory)
    document = compose(result, [part for part in parts if part], notice)
    source, figures = to_latex(document)
    pdf, used, messages = _typeset(document, source, figures, engine)
    texts = {"report.tex": source.encode(), "replay.py": replay_script(result).encode()}
    stale = _figures_of(directory / "report.tex") - set(figures)
    save(directory, {**figures, **texts, "report.pdf": pdf})
    for name in stale:
        with suppress(OSError):
            (directory / name).unlink()
    return WrittenReport(directory / "report.pdf", directory / "report.tex", directory / "replay.py", used, messages)


def _typeset(
    document: Document, source: str, figures: Mapping[str, bytes], engine: str
) -> tuple[bytes, str, tuple[str, ...]]:
    messages: tuple[str, ...] = ()
    if engine == "latex" or (engine == "auto" and find_latex()):
        try:
            return run_latex(source, figures).pdf, "latex", ()
        except TypesettingError as error:
            if engine == "latex" and not isinstance(error, MissingPackage):
                raise
            messages = (f"{error}, so Typst made the PDF",)
    return run_typst(*to_typst(document)), "typst", messages


def _figures_of(tex: Path) -> set[str]:
    """The figures that an earlier report included."""
    try:
        return set(re.findall(r"\{(figures/[0-9a-f]{16}\.pdf)\}", tex.read_text("ascii", "replace")))
    except OSError:
        return set()
