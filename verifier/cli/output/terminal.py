"""Results for a terminal. Lines carry colour codes, which `click.echo` drops when it writes elsewhere."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from click import style

from verifier.cli.gate import Outcome, Ruling
from verifier.cli.output.text import UNREVIEWED, caution, count, facts, inert, stands, tally, title
from verifier.errors import Problem
from verifier.paper.result import PaperResult
from verifier.results import Check, Evidence, Verdict

_COLOURS = {
    Verdict.REFUTED: "red",
    Verdict.VACUOUS: "magenta",
    Verdict.UNREADABLE: "cyan",
    Verdict.UNDECIDED: "yellow",
    Verdict.SUPPORTED: "green",
    Verdict.PROVED: "green",
}


def claim_lines(rulings: Iterable[Ruling], *, verbose: bool = False) -> Iterator[str]:
    """The claims that neither stand nor are in the baseline. With `verbose`, every check of every claim."""
    for ruling in rulings:
        if verbose or ruling.outcome not in (Outcome.STANDS, Outcome.KNOWN):
            yield from _claim(ruling, verbose)
            yield ""


def summary(result: PaperResult) -> str:
    checks = [check.verdict for claim in result.claims for check in claim.checks]
    line = f"{style(inert(result.paper.path), bold=True)}: {count(len(result.claims), 'claim')}"
    if checks:
        line += f" ({tally(claim.verdict for claim in result.claims)}), {count(len(checks), 'check')} ({tally(checks)})"
    if failures := sum(claim.failed for claim in result.claims):
        line += style(f"; the checker failed on {count(failures, 'claim')}", fg="red")
    return line


def problem_lines(problems: Iterable[Problem]) -> Iterator[str]:
    for problem in problems:
        heading = f"{problem.place}: {problem.cause}"
        yield inert(heading)
        yield from map(inert, str(problem).removeprefix(heading).split("\n")[1:])


def coverage_lines(coverage: str | None) -> Iterator[str]:
    """How much of a manuscript was read."""
    if coverage:
        yield from (f"  {inert(line)}" for line in (UNREVIEWED, *coverage.splitlines()))


def baseline_summary(path: str, rulings: Sequence[Ruling], *, written: bool) -> str:
    known = sum(ruling.outcome is Outcome.KNOWN and ruling.result.verdict.is_finding for ruling in rulings)
    worse = sum(bool(ruling.setbacks) for ruling in rulings)
    line = f"{style(inert(path), bold=True)}: {count(known, 'known finding')}, "
    if written:
        return line + "written"
    line += style(f"{count(worse, 'claim')} changed for the worse", fg="red") if worse else "no change for the worse"
    if other := sum(ruling.changed and not ruling.setbacks for ruling in rulings):
        line += f"; --update-baseline would record {count(other, 'other change')}"
    return line


def _claim(ruling: Ruling, verbose: bool) -> Iterator[str]:
    claim, outcome = ruling.claim, ruling.result
    place = inert(f"{claim.place.path}:{claim.place.line}")
    yield f"{place}: {_verdict(outcome.verdict)}: {style(inert(title(claim)), bold=True)} ({claim.kind})"
    for change in ruling.setbacks:
        yield f"  Since the baseline: {inert(change)}"
    if remark := caution(claim, outcome):
        yield f"  {inert(remark)}"
    for check in outcome.checks:
        if verbose or not stands(check.verdict):
            yield from _check(check)


def _check(check: Check) -> Iterator[str]:
    how = [check.method]
    if check.evidence is Evidence.NUMERICAL:
        how.append("numerical evidence")
    if check.verdict is Verdict.SUPPORTED and check.samples:
        how.append(count(check.samples, "point"))
    method = style(inert(f"[{'; '.join(how)}]"), dim=True)
    yield f"  {inert(check.subject or check.name)}: {_verdict(check.verdict)} {method}"
    for label, text in facts(check):
        if not (stands(check.verdict) and label == "printed"):
            yield f"    {style(label.ljust(8), dim=True)} {inert(text)}"


def _verdict(verdict: Verdict) -> str:
    return style(verdict.value, fg=_COLOURS[verdict], bold=verdict.is_finding)
