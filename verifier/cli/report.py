"""`verifier report`."""

from __future__ import annotations

import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from verifier.cli import common

if TYPE_CHECKING:
    from verifier.cli.inputs import Input, Inputs
    from verifier.manuscript.document import Location
    from verifier.report.render import Folder, Material

_PATCH = "corrections.patch"


@click.command(short_help="Check, and write a PDF report on each file.")
@common.paths_argument
@common.manuscript_option
@click.option("--out", metavar="DIR", default="build", help="The folder for the reports (default build).")
@click.option(
    "--engine",
    type=click.Choice(["auto", "latex", "typst"]),
    default="auto",
    help="What typesets the PDF. The default, auto, is TeX if it is on PATH, and Typst if not.",
)
@common.system_option
@common.effort_option
@common.jobs_option
@common.cache_option
def report(
    paths: tuple[str, ...],
    manuscript: str | None,
    out: str,
    engine: str,
    system: str | None,
    effort: int,
    jobs: int | None,
    no_cache: bool,
) -> None:
    """Check claims files, folders of them or manuscripts, and write DIR/<name>/report.pdf for each.

    Beside it, review.md has the points as plain text, and corrected.yaml the claims with their repairs.
    For a manuscript, corrections.patch mends its source, or annotated.pdf marks its pages.

    Exit status: 0 written, whatever the findings; 2 bad input or nothing checked; 3 a checker failed.
    """
    from verifier.cli.inputs import read_inputs
    from verifier.cli.output import terminal
    from verifier.report.render import prepare, write_folders
    from verifier.run.batch import Checker

    if Path(out).exists() and not Path(out).is_dir():
        raise common.Refusal(f"{out} is a file; --out takes a folder")
    inputs = read_inputs(paths, system, manuscript)
    common.complain(inputs.problems)
    with Checker(effort=effort, jobs=jobs, cache=not no_cache) as checker:
        with common.progress_bar() as progress:
            results = checker.check([(paper, paper.claims) for paper in inputs.papers], progress)
        results = [item.located(result) for item, result in zip(inputs.items, results, strict=True)]
        with common.progress_bar("Repairing and drawing") as progress:
            materials = prepare(results, checker, progress)
    folders = []
    for item, material, name in zip(inputs.items, materials, _names(inputs), strict=True):
        folders.append(_folder(item, material, Path(out, name)))
    status = common.status(results, inputs)
    reports = write_folders(folders, engine=engine, jobs=jobs, cache=not no_cache)
    for item, result, written in zip(inputs.items, results, reports, strict=True):
        click.echo("\n".join([*terminal.coverage_lines(item, item.reading(result)), terminal.summary(item, result)]))
        if isinstance(written, Exception):  # the other reports are still wanted
            status = max(status, common.explain(written))
            continue
        common.warn("\n".join(f"  {message}" for message in written.messages))
        for path in map(written.pdf.with_name, (written.pdf.name, "review.md", _PATCH, "annotated.pdf")):
            if path.exists():
                common.say(f"  wrote {path}")
    sys.exit(status)


def _folder(item: Input, material: Material, directory: Path) -> Folder:
    from verifier.manuscript.correcting.patch import corrections_patch
    from verifier.manuscript.quoting.comparison import compare
    from verifier.manuscript.sources import locate
    from verifier.report.render import Folder

    result, document = material.result, item.document
    if document is None:
        return Folder(material, directory)
    files = {}
    if document.format in ("latex", "markdown") and result.findings:
        comparison = item.comparison or compare(result.paper, document)
        source_folder, _ = locate(Path(item.manuscript))
        if patch := corrections_patch(comparison, result, material.correction, source_folder):
            files[_PATCH] = patch
    return Folder(material, directory, item.reading(result), _locations(item), files)


def _locations(item: Input) -> dict[str, Location]:
    """Where the manuscript prints each claim."""
    if item.draft:
        return {claim.id: location for claim, location in zip(item.paper.claims, item.draft.locations, strict=True)}
    quotes = item.comparison.quotes if item.comparison else {}
    return {name: quote.location for name, quote in quotes.items() if quote.location}


def _names(inputs: Inputs) -> list[str]:
    """Names go to all the files, so that a mistake in one does not hand its folder to another."""
    further = [item for item in inputs.items if item.number > 1]
    names = list(folder_names([*inputs.files, *(item.paper.path for item in further)]))
    by_name = dict(zip([*inputs.files, *(item.name for item in further)], names, strict=True))
    return [by_name[item.name] for item in inputs.items]


def folder_names(paths: Iterable[str]) -> Iterator[str]:
    """For each file, a name of its own that any system accepts and that cannot lead out of the folder."""
    taken: set[str] = set()
    for path in paths:
        stem = Path(os.path.abspath(path)).stem.removesuffix(".tar")
        stem = re.sub(r'[\x00-\x1f\x7f-\x9f<>:"/\\|?*\ud800-\udfff]', "_", stem).strip(". ") or "paper"
        name, number = stem, 1
        while (key := unicodedata.normalize("NFC", name).casefold()) in taken:
            number += 1
            name = f"{stem}-{number}"
        taken.add(key)
        yield name
