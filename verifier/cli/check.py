"""`verifier check`."""

from __future__ import annotations

import click

from verifier.cli import common


@click.command()
@common.paths_argument
@click.option("--json", "json_file", metavar="FILE", help="Write the results as JSON.")
@click.option("--id", "ids", multiple=True, metavar="PATTERN", help="Only claims with this id.")
@click.option("--ref", "refs", multiple=True, metavar="PATTERN", help="Only claims with this ref.")
@click.option("--kind", "kinds", multiple=True, metavar="PATTERN", help="Only claims of this kind.")
@click.option("--verbose", "-v", is_flag=True, help="List every check with its method.")
@common.effort_option
@common.jobs_option
@common.cache_option
def check(paths, json_file, ids, refs, kinds, verbose, effort, jobs, no_cache) -> None:  # type: ignore[no-untyped-def]
    """Check claims files, or folders of them."""
    from verifier.output import terminal
    from verifier.output.files import write_text
    from verifier.output.records import results_json
    from verifier.run.batch import Checker
    from verifier.run.inputs import read_inputs
    from verifier.run.selection import Selection

    inputs, selection = read_inputs(paths), Selection(ids, refs, kinds)
    common.complain(inputs.problems)
    if inputs.papers and (mistakes := list(selection.mistakes(inputs.papers))):
        raise click.UsageError("\n".join(mistakes))
    with Checker(effort=effort, jobs=jobs, cache=not no_cache) as checker, common.progress_bar() as progress:
        results = checker.check([(paper, selection.claims(paper)) for paper in inputs.papers], progress)
    for result in results:
        for line in terminal.claim_lines(result, verbose=verbose):
            click.echo(line)
    for result in results:
        click.echo(terminal.summary(result))
    if json_file:
        write_text(json_file, results_json(results, inputs.problems))
    raise SystemExit(max(common.status(results, inputs.problems), int(any(r.findings for r in results))))
