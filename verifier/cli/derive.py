"""`verifier derive`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from verifier.cli import common

_SBML = (".xml", ".sbml")


@click.command(short_help="From a model alone, write a claims file of the standard analysis.")
@click.argument("file", type=click.Path(readable=False))
@click.option("--out", metavar="FILE", required=True, help="The claims file to write; - is standard output.")
@click.option(
    "--infected",
    multiple=True,
    metavar="NAMES",
    help="The infected variables, such as E,I, for the basic reproduction number.",
)
@common.effort_option
@common.jobs_option
@common.cache_option
@common.force_option
def derive(
    file: str, out: str, infected: tuple[str, ...], effort: int, jobs: int | None, no_cache: bool, force: bool
) -> None:
    """Write a claims file of the standard analysis of a model.

    FILE is a claims file, of which the model is read, or an SBML model (.xml).
    """
    common.refuse_to_replace(out, [file])
    common.create(out, lambda: _analysis(file, infected, effort, jobs, cache=not no_cache), force=force)
    common.next_step(out, "verifier report")


def _analysis(file: str, infected: tuple[str, ...], effort: int, jobs: int | None, *, cache: bool) -> str:
    from verifier.claims.loading import load, loads
    from verifier.formula.spelling import canonical, unknown

    if Path(file).suffix.lower() in _SBML:
        from verifier.sbml import read_sbml

        paper = loads(read_sbml(file), path=file)
    else:
        paper = load(file)
    names = tuple(dict.fromkeys(canonical(name) for each in infected for name in each.replace(",", " ").split()))
    for name in names:
        if name not in paper.model.variables:
            raise common.Refusal(f"--infected: {unknown('state variable', name, paper.model.variables)}")

    from verifier.derive import derive as analyse

    with _status() as progress:
        return analyse(paper, effort=effort, infected=names, jobs=jobs, cache=cache, progress=progress)


@contextmanager
def _status() -> Iterator[Callable[[str], None]]:
    """A function to call with the step in hand. It draws on a terminal only."""
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Deriving") as status:
        yield lambda step: status.update(Text(f"Deriving: {step}"))
