"""From the paths that a user names to papers. A bad file is set aside, and the others go on."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from verifier.claims.loading import load, loads
from verifier.errors import InputError, Place, Problem
from verifier.paper import Paper
from verifier.paper.result import PaperResult

CLAIMS_FILES = (".yaml", ".yml")
MANUSCRIPTS = (".tex", ".ltx", ".md", ".mmd", ".markdown", ".txt")


@dataclass
class Inputs:
    files: list[str] = field(default_factory=list)
    papers: list[Paper] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    coverage: dict[str, str] = field(default_factory=dict)  # a manuscript's path: how much of it was drafted
    origins: dict[str, tuple[Place, ...]] = field(default_factory=dict)  # and where its claims stand in it
    failed: bool = False  # one of the problems is this program's fault

    def located(self, result: PaperResult) -> PaperResult:
        """The result with each drafted claim at its place in the manuscript, since the draft is in no file."""
        if (places := self.origins.get(result.paper.path)) is None:
            return result
        claims = [replace(claim, place=place) for claim, place in zip(result.paper.claims, places, strict=True)]
        return replace(result, paper=replace(result.paper, claims=tuple(claims)))


def read_inputs(paths: Iterable[str], system: str | None = None) -> Inputs:
    """`system` says which of a manuscript's systems of equations is the model."""
    inputs = Inputs()
    inputs.files = find_files(paths, inputs.problems)
    for path in inputs.files:
        try:
            inputs.papers.append(_drafted(path, system, inputs) if is_manuscript(path) else load(path))
        except InputError as error:
            inputs.problems += error.problems
        except Exception as error:
            if os.environ.get("VERIFIER_TRACEBACK"):
                raise
            cause = f"verifier failed on this file, which is a bug: {type(error).__name__}: {error}"
            inputs.problems.append(Problem(Place(path), cause))
            inputs.failed = True
    return inputs


def _drafted(path: str, system: str | None, inputs: Inputs) -> Paper:
    from verifier.manuscript.drafting import draft

    drafted = draft(path, system=system)
    paper = loads(drafted.text, path=path)
    inputs.coverage[path] = drafted.summary
    inputs.origins[path] = drafted.places
    return paper


def is_manuscript(path: str) -> bool:
    return Path(path).suffix.lower() in MANUSCRIPTS


def find_files(paths: Iterable[str], problems: list[Problem]) -> list[str]:
    """Each file once: those named, and the claims files in and below the folders named."""
    found: dict[str, str] = {}
    for path in paths:
        before = len(problems)
        files = list(_claims_files(path, problems)) if os.path.isdir(path) else [path]
        if not files and len(problems) == before:
            problems.append(Problem(Place(path), "the folder holds no claims file (.yaml or .yml)"))
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def _claims_files(root: str, problems: list[Problem]) -> Iterator[str]:
    def unreadable(error: OSError) -> None:
        problems.append(Problem(Place(str(error.filename)), f"cannot read the folder: {error.strerror}"))

    for folder, folders, names in os.walk(root, onerror=unreadable):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in sorted(names):
            path = Path(folder, name)
            if name.startswith(".") or path.suffix.lower() not in CLAIMS_FILES:
                continue
            if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(root)):
                problems.append(Problem(Place(str(path)), "a link that leaves the folder is read only if it is named"))
            elif not path.is_file():
                problems.append(Problem(Place(str(path)), "this is not a regular file"))
            else:
                yield str(path)
