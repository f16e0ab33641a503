"""From results to the PDF, its LaTeX source and the replay script."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from verifier.files import save
from verifier.paper.result import PaperResult
from verifier.report.compose import compose
from verifier.report.document import Document, Part
from verifier.report.dossier import Dossier
from verifier.report.latex.engine import MissingPackage, find_latex, run_latex
from verifier.report.latex.writer import to_latex
from verifier.report.replay_script import replay_script
from verifier.report.typst.engine import TypesettingError, run_typst
from verifier.report.typst.writer import to_typst
from verifier.run.cache import Cache
from verifier.run.meaning import digest

ENGINES = ("auto", "latex", "typst")


@dataclass(frozen=True)
class WrittenReport:
    pdf: Path
    tex: Path
    replay: Path
    engine: str  # the one that made the PDF: "latex" or "typst"
    messages: tuple[str, ...] = ()  # what went wrong without stopping it, such as why TeX gave way to Typst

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
    return write_dossier(Dossier(result, notice=notice), Path(directory), engine, [part for part in parts if part])


def write_dossier(
    dossier: Dossier,
    directory: Path,
    engine: str,
    parts: Sequence[Part],
    others: Mapping[str, bytes] | None = None,
    cache: Cache | None = None,
) -> WrittenReport:
    """The same, with `others` written beside them. A PDF whose source is unchanged comes from the `cache`."""
    if engine not in ENGINES:
        raise TypesettingError(f"unknown engine {engine!r}; expected one of: {', '.join(ENGINES)}")
    document = compose(dossier, parts)
    source, figures = to_latex(document)
    pdf, used, messages = _typeset(document, source, figures, engine, cache)
    texts = {"report.tex": source.encode(), "replay.py": replay_script(dossier.assessment).encode()}
    stale = _figures_of(directory / "report.tex") - set(figures)
    save(directory, {**figures, **texts, **(others or {}), "report.pdf": pdf})
    for name in stale:
        with suppress(OSError):
            (directory / name).unlink()
    return WrittenReport(directory / "report.pdf", directory / "report.tex", directory / "replay.py", used, messages)


def _typeset(
    document: Document, source: str, figures: Mapping[str, bytes], engine: str, cache: Cache | None
) -> tuple[bytes, str, tuple[str, ...]]:
    """A source names each figure by its content, so it determines the PDF."""
    messages: tuple[str, ...] = ()
    program = find_latex()
    if engine == "latex" or (engine == "auto" and program):
        try:
            key = digest(source, program, program and os.path.getmtime(program))
            return _kept(cache, key, lambda: run_latex(source, figures).pdf), "latex", ()
        except TypesettingError as error:
            if engine == "latex" and not isinstance(error, MissingPackage):
                raise
            messages = (f"{error}, so Typst made the PDF",)
    markup, files = to_typst(document)
    return _kept(cache, digest(markup), lambda: run_typst(markup, files)), "typst", messages


def _kept(cache: Cache | None, key: str, typeset: Callable[[], bytes]) -> bytes:
    if cache and (pdf := cache.get(key)):
        return pdf
    pdf = typeset()
    if cache:
        cache.put(key, pdf)
    return pdf


def _figures_of(tex: Path) -> set[str]:
    """The figures that an earlier report included."""
    try:
        return set(re.findall(r"\{(figures/[0-9a-f]{16}\.(?:pdf|png))\}", tex.read_text("ascii", "replace")))
    except OSError:
        return set()
