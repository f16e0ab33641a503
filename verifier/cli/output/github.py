"""Workflow commands by which GitHub Actions shows a message at a claim's line, and the job's summary."""

from __future__ import annotations

import html
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from verifier.cli.gate import Outcome, Ruling
from verifier.cli.output.text import account, count, headline, inert
from verifier.errors import Place, Problem
from verifier.files import encoded
from verifier.findings import Weight

_LEVELS = {Outcome.FAILS: "error", Outcome.ERROR: "error", Outcome.OPEN: "warning"}
_SHOWN = 10  # GitHub drops a step's further annotations of one level
_SUMMARY_BYTES = 1_000_000  # it refuses a step's summary of more than 1 MiB
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


class Annotation(NamedTuple):
    level: str
    place: Place
    title: str
    message: str


def ranked_annotations(rulings: Iterable[Ruling], problems: Iterable[Problem] = ()) -> list[Annotation]:
    """The gravest first."""
    found = [Annotation("error", problem.place, "Mistake in the file", inert(problem.cause)) for problem in problems]
    for ruling in sorted(rulings, key=_gravity):
        if level := _LEVELS.get(ruling.outcome):
            found.append(Annotation(level, ruling.place, headline(ruling), account(ruling)))
    return found


def _gravity(ruling: Ruling) -> int:
    """A misquotation or a failed checker comes before any finding, since it leaves a claim unchecked."""
    if ruling.is_misquoted or ruling.outcome is Outcome.ERROR:
        return -1
    return ruling.weight.rank if ruling.weight else len(Weight)


def annotation_lines(found: Sequence[Annotation]) -> Iterator[str]:
    hidden = 0
    for level in ("error", "warning"):
        of_level = [each for each in found if each.level == level]
        yield from map(_command, of_level[:_SHOWN])
        hidden += len(of_level[_SHOWN:])
    if hidden:
        yield f"::notice title=verifier::GitHub does not show {count(hidden, 'more annotation')}: see the job summary."


def write_summary(found: Sequence[Annotation], totals: Sequence[str]) -> None:
    """Add every annotation to the job's summary. Text from a file is escaped, on one line of HTML, so it is inert."""
    path = os.environ.get("GITHUB_STEP_SUMMARY")
    if not path:
        return
    text = encoded("### verifier\n\n" + "".join(f"<p>{html.escape(inert(line))}</p>\n" for line in totals))
    for number, each in enumerate(found):
        title = html.escape(f"{each.level}: {inert(_in_repository(each.place.path))}:{each.place.line}: {each.title}")
        message = html.escape(each.message).replace("\n", "&#10;")
        entry = encoded(f"<details><summary>{title}</summary><pre>{message}</pre></details>\n")
        if len(text) + len(entry) > _SUMMARY_BYTES:
            text += encoded(f"<p>The log has {len(found) - number} more.</p>\n")
            break
        text += entry
    with open(path, "ab") as summary:
        summary.write(text + b"\n")


def _command(annotation: Annotation) -> str:
    level, place, title, message = annotation
    properties = {"file": inert(_in_repository(place.path)), "line": place.line, "col": place.column, "title": title}
    listed = ",".join(f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items())
    return f"::{level} {listed}::{message.translate(_IN_MESSAGE)}"


def _in_repository(path: str) -> str:
    """GitHub wants the path from the top of the checkout, whatever folder the step runs in."""
    top, whole = os.path.realpath(os.environ.get("GITHUB_WORKSPACE", ".")), Path(os.path.realpath(path))
    return whole.relative_to(top).as_posix() if whole.is_relative_to(top) else path
