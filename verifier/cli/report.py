"""`verifier report`."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from verifier.cli import common


@click.command(short_help="Check, and write a PDF report on each file.")
@common.paths_argument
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
    paths: tuple[str, ...], out: str, engine: str, system: str | None, effort: int, jobs: int | None, no_cache: bool
) -> None:
    """Check claims files, folders of them or manuscripts, and write DIR/<name>/report.pdf for each.

    Beside it, corrected.yaml holds the claims with their repairs.

    Exit status: 0 written, whatever the findings; 2 bad input; 3 a checker failed.
    """
    from verifier.cli.inputs import read_inputs
    from verifier.cli.output import terminal
    from verifier.cli.output.text import inert
    from verifier.repair import correct
    from verifier.report.render import write_folder
    from verifier.run.batch import Checker

    if Path(out).exists() and not Path(out).is_dir():
        raise common.Refusal(f"{out} is a file; --out takes a folder")
    inputs = read_inputs(paths, system)
    common.complain(inputs.problems)
    with Checker(effort=effort, jobs=jobs, cache=not no_cache) as checker, common.progress_bar() as progress:
        results = checker.check([(paper, paper.claims) for paper in inputs.papers], progress)
    status = common.status(results, inputs)
    # Names go to all the files, so that a mistake in one does not hand its folder to another.
    names = dict(zip(inputs.files, folder_names(inputs.files), strict=True))
    for result in map(inputs.located, results):
        path = result.paper.path
        coverage = inputs.coverage.get(path, "")
        click.echo("\n".join([terminal.summary(result), *terminal.coverage_lines(coverage)]))
        try:
            with Checker(effort=effort, jobs=jobs, cache=not no_cache) as checker:
                correction = correct(result, checker)
            written = write_folder(result, Path(out, names[path]), engine, coverage, correction)
        except Exception as error:  # the other reports are still wanted
            status = max(status, common.explain(error))
        else:
            common.warn("\n".join(f"  {message}" for message in written.messages))
            click.echo(f"  wrote {inert(str(written.pdf))}")
    sys.exit(status)


def folder_names(paths: Iterable[str]) -> Iterator[str]:
    """For each file, a name of its own that any system accepts and that cannot lead out of the folder."""
    taken: set[str] = set()
    for path in paths:
        stem = re.sub(r'[\x00-\x1f\x7f-\x9f<>:"/\\|?*\ud800-\udfff]', "_", Path(path).stem).strip(". ") or "paper"
        name, number = stem, 1
        while (key := unicodedata.normalize("NFC", name).casefold()) in taken:
            number += 1
            name = f"{stem}-{number}"
        taken.add(key)
        yield name
