"""Workflow commands by which GitHub Actions shows a message at a claim's line."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from verifier.cli.gate import Outcome, Ruling
from verifier.cli.output.text import account, headline, inert
from verifier.errors import Place, Problem

_LEVELS = {Outcome.FAILS: "error", Outcome.ERROR: "error", Outcome.OPEN: "warning"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def annotation_lines(rulings: Iterable[Ruling], problems: Iterable[Problem] = ()) -> Iterator[str]:
    for problem in problems:
        yield _command("error", problem.place, "Mistake in the file", inert(problem.cause))
    for ruling in rulings:
        if level := _LEVELS.get(ruling.outcome):
            yield _command(level, ruling.claim.place, headline(ruling), account(ruling))


def _command(level: str, place: Place, title: str, message: str) -> str:
    properties = {"file": inert(_in_repository(place.path)), "line": place.line, "col": place.column, "title": title}
    listed = ",".join(f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items())
    return f"::{level} {listed}::{message.translate(_IN_MESSAGE)}"


def _in_repository(path: str) -> str:
    """GitHub wants the path from the top of the checkout, whatever folder the step runs in."""
    top, whole = os.path.realpath(os.environ.get("GITHUB_WORKSPACE", ".")), Path(os.path.realpath(path))
    return whole.relative_to(top).as_posix() if whole.is_relative_to(top) else path
