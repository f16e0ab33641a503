"""Results for a terminal. Lines carry colour codes, which `click.echo` drops when it writes elsewhere."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from click import style

from verifier.errors import Problem
from verifier.output.text import caution, count, facts, inert, stands, tally, title
from verifier.paper import Claim
from verifier.results import Check, ClaimResult, Evidence, PaperResult, Verdict

_COLOURS = {
    Verdict.REFUTED: "red",
    Verdict.VACUOUS: "magenta",
    Verdict.UNREADABLE: "cyan",
    Verdict.UNDECIDED: "yellow",
    Verdict.SUPPORTED: "green",
    Verdict.PROVED: "green",
}


def claim_lines(result: PaperResult, *, verbose: bool, omit: Collection[str] = ()) -> Iterator[str]:
    """The claims that do not stand, but for the ids in `omit`. With `verbose`, every check of every claim."""
    for outcome in result.claims:
        if verbose or not (stands(outcome.verdict) or outcome.id in omit):
            yield from _claim(result.paper.claim(outcome.id), outcome, verbose)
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


def _claim(claim: Claim, outcome: ClaimResult, verbose: bool) -> Iterator[str]:
    place = inert(f"{claim.place.path}:{claim.place.line}")
    yield f"{place}: {_verdict(outcome.verdict)}: {style(inert(title(claim)), bold=True)} ({claim.kind})"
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
