"""`verifier check`."""

from __future__ import annotations

import os
import sys
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import click

from verifier.cli import common
from verifier.cli.common import Status

if TYPE_CHECKING:
    from verifier.run.batch import Checker


@click.command(short_help="Check claims files, folders of them, or manuscripts.")
@common.paths_argument
@click.option("--id", "ids", multiple=True, metavar="PATTERN", help="Only claims with this id; * matches anything.")
@click.option("--ref", "refs", multiple=True, metavar="PATTERN", help="Only claims with this ref.")
@click.option("--kind", "kinds", multiple=True, metavar="PATTERN", help="Only claims of this kind.")
@click.option("--verbose", "-v", is_flag=True, help="List every check with its method.")
@click.option("--json", "json_file", metavar="FILE", help="Write the results as JSON; - is standard output.")
@click.option("--junit", "junit_file", metavar="FILE", help="Write the results as JUnit XML.")
@click.option("--github", is_flag=True, help="Print annotations for GitHub Actions.")
@click.option("--baseline", metavar="FILE", help="Accept the findings in FILE, and fail on a change for the worse.")
@click.option("--update-baseline", is_flag=True, help="Write this run's verdicts to the --baseline file.")
@click.option("--strict", is_flag=True, help="Fail on any claim that is not proved or supported.")
@click.option("--watch", is_flag=True, help="Check again whenever a file changes.")
@common.system_option
@common.effort_option
@common.jobs_option
@common.cache_option
def check(effort: int, jobs: int | None, no_cache: bool, watch: bool, **options: Any) -> None:
    """Check claims files, folders of them, or manuscripts (.tex, .md, .txt).

    \b
    Exit status: 0 no finding, 1 a claim is refuted or vacuous,
                 2 bad input, 3 a checker failed.
    """
    from verifier.run.batch import Checker

    run = _Run(**options)
    if run.update_baseline and (watch or not run.baseline):
        raise click.UsageError("--update-baseline needs --baseline FILE, and does not go with --watch.")
    if run.json_file == run.junit_file == "-":
        raise click.UsageError("Only one of --json and --junit can go to standard output.")
    with Checker(effort=effort, jobs=jobs, cache=not no_cache) as checker:
        if watch:
            run.watch(checker)
        else:
            sys.exit(run.once(checker))


@dataclass(frozen=True)
class _Run:
    paths: tuple[str, ...]
    ids: tuple[str, ...]
    refs: tuple[str, ...]
    kinds: tuple[str, ...]
    verbose: bool
    json_file: str | None
    junit_file: str | None
    github: bool
    baseline: str | None
    update_baseline: bool
    strict: bool
    system: str | None

    def watch(self, checker: Checker) -> None:
        from verifier.cli.watch import changes

        for _ in changes(self.paths):
            click.clear()
            try:
                self.once(checker)
            except Exception as error:  # the next save may mend it
                common.explain(error)
            common.warn("Watching for changes. Ctrl-C stops.")

    def once(self, checker: Checker) -> Status:
        from verifier.cli.baseline import Baseline
        from verifier.cli.gate import Gate, Outcome
        from verifier.cli.inputs import read_inputs
        from verifier.cli.output import github, junit, terminal
        from verifier.cli.selection import Selection
        from verifier.run import records

        baseline = Baseline.read(self.baseline, may_be_missing=self.update_baseline) if self.baseline else None
        inputs, selection = read_inputs(self.paths, self.system), Selection(self.ids, self.refs, self.kinds)
        common.complain(inputs.problems)
        for output in (self.json_file, self.junit_file):
            common.refuse_to_replace(output, [*inputs.files, self.baseline or os.devnull])
        if not inputs.problems and (mistakes := list(selection.mistakes(inputs.papers))):
            raise common.Refusal("\n".join(mistakes))
        work = [(paper, claims) for paper in inputs.papers if (claims := selection.claims(paper)) or not selection]
        with common.progress_bar() as progress:
            results = list(map(inputs.located, checker.check(work, progress)))
        if baseline and self.update_baseline:
            baseline = baseline.updated(results)
            baseline.write()

        gate = Gate(baseline, self.strict)
        by_path = {result.paper.path: gate.rulings(result) for result in results}
        rulings = [ruling for ruled in by_path.values() for ruling in ruled]
        lines = list(terminal.claim_lines(rulings, verbose=self.verbose))
        lines += github.annotation_lines(rulings, inputs.problems) if self.github else ()
        for result in results:
            lines += [terminal.summary(result), *terminal.coverage_lines(inputs.coverage.get(result.paper.path))]
        if baseline:
            lines.append(terminal.baseline_summary(baseline.path, rulings, written=self.update_baseline))
        try:
            if self.json_file:
                common.deliver(self.json_file, records.results_json(results, inputs.problems, inputs.coverage))
            if self.junit_file:
                common.deliver(self.junit_file, junit.junit_xml(by_path, inputs.problems))
        finally:
            if lines:
                click.echo("\n".join(lines), err="-" in (self.json_file, self.junit_file))
        fails = any(ruling.outcome is Outcome.FAILS for ruling in rulings)
        return max(common.status(results, inputs), Status.FINDING if fails else Status.CLEAN)
