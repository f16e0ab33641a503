"""Claims as pytest's tests. An open claim is skipped, and a finding in the baseline is an expected failure."""

from __future__ import annotations

import glob
import os
from collections.abc import Iterator
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import pytest

from verifier.claims.loading import load
from verifier.cli.baseline import Baseline
from verifier.cli.gate import Gate, Outcome, Ruling
from verifier.cli.inputs import CLAIMS_FILES, Input, compared
from verifier.cli.output.terminal import problem_lines
from verifier.cli.output.text import account, headline, inert
from verifier.errors import InputError
from verifier.paper import Claim
from verifier.run.batch import Checker


class ClaimsPlugin:
    def __init__(self, config: pytest.Config) -> None:
        self._patterns: list[str] = config.getini("verifier_files")
        self._shared_out = hasattr(config, "workerinput")  # xdist does not say which tests this process will get
        self._rulings: dict[tuple[str, str], Ruling] = {}
        self._folder = config.inipath.parent if config.inipath else config.rootpath
        self._manuscript = self._path(config, "verifier_manuscript")
        self._document = None
        baseline = self._path(config, "verifier_baseline")
        try:
            if self._manuscript:
                from verifier.manuscript.sources import read_document

                self._document = read_document(self._manuscript)
            self.gate = Gate(Baseline.read(baseline) if baseline else None, config.getoption("verifier_strict"))
            self._checker = Checker(effort=config.getoption("verifier_effort"), jobs=1 if self._shared_out else None)
        except (InputError, ValueError) as error:
            raise pytest.UsageError(f"verifier: {error}") from None

    def _path(self, config: pytest.Config, name: str) -> str:
        """From the command line or, relative to its file, from the configuration."""
        if given := config.getoption(name):
            return str(given)
        if configured := config.getini(name):
            return str(self._folder / configured)
        return ""

    def load(self, path: Path) -> Input:
        return compared(load(path), self._manuscript, self._document)

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
        chosen = any(_matches(file_path, self._folder, pattern) for pattern in self._patterns)
        if parent.config.getoption("verifier") and not file_path.name.startswith("."):
            chosen |= file_path.suffix.lower() in CLAIMS_FILES
        return ClaimsFile.from_parent(parent, path=file_path, plugin=self) if chosen else None

    def pytest_unconfigure(self) -> None:
        self._checker.close()

    def ruling(self, item: ClaimItem) -> Ruling:
        """A file's selected claims are checked together, on all cores, when the first is asked for."""
        paper = item.input.paper
        if (paper.path, item.claim.id) not in self._rulings:
            company = [] if self._shared_out else item.session.items
            others = [each for each in company if isinstance(each, ClaimItem) and each.input is item.input]
            claims = {each.claim.id: each.claim for each in (item, *others)}
            (result,) = self._checker.check([(paper, list(claims.values()))])
            for ruling in self.gate.rulings(item.input, result):
                if ruling.claim:
                    self._rulings[paper.path, ruling.claim.id] = ruling
        return self._rulings[paper.path, item.claim.id]


def _matches(path: Path, folder: Path, pattern: str) -> bool:
    """As in .gitignore: a bare name matches in any folder, and a pattern with a slash from the configuration's."""
    if "/" not in pattern:
        return fnmatch(path.name, pattern)
    return _parts_match(path.parts, Path(os.path.normpath(Path(glob.escape(str(folder)), pattern))).parts)


def _parts_match(parts: tuple[str, ...], pattern: tuple[str, ...]) -> bool:
    if not parts or not pattern:
        return parts == pattern
    if pattern[0] == "**":
        return _parts_match(parts, pattern[1:]) or _parts_match(parts[1:], pattern)
    return fnmatch(parts[0], pattern[0]) and _parts_match(parts[1:], pattern[1:])


class ClaimsFile(pytest.File):
    def __init__(self, *, plugin: ClaimsPlugin, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._plugin = plugin

    def collect(self) -> Iterator[pytest.Item]:
        try:
            loaded = self._plugin.load(self.path)
        except InputError as error:
            # A failing test, since an error in collection would stop every other file.
            yield Mistakes.from_parent(self, name="read the file", error=error)
            return
        if ruling := self._plugin.gate.on_model(loaded):
            yield ModelItem.from_parent(self, name=ruling.name, ruling=ruling)
        for claim in loaded.paper.claims:
            name = inert(claim.id).replace("::", ":")
            yield ClaimItem.from_parent(self, name=name, plugin=self._plugin, loaded=loaded, claim=claim)


class _PlainFailure(pytest.Item):
    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, pytest.fail.Exception):
            return str(excinfo.value.msg)
        return super().repr_failure(excinfo, style)


class Mistakes(_PlainFailure):
    def __init__(self, *, error: InputError, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._problems = error.problems

    def runtest(self) -> None:
        pytest.fail("\n".join(problem_lines(self._problems)))

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._problems[0].place.line - 1, inert(self.path.name)


class ModelItem(_PlainFailure):
    def __init__(self, *, ruling: Ruling, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._ruling = ruling

    def runtest(self) -> None:
        _follow(self._ruling)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self._ruling.own_place.line - 1, self.name


class ClaimItem(_PlainFailure):
    def __init__(self, *, plugin: ClaimsPlugin, loaded: Input, claim: Claim, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._plugin, self.input, self.claim = plugin, loaded, claim
        self.extra_keyword_matches.update((claim.kind, claim.ref.replace(" ", "")))

    def runtest(self) -> None:
        _follow(self._plugin.ruling(self))

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.claim.place.line - 1, self.name


def _follow(ruling: Ruling) -> None:
    if ruling.outcome is Outcome.KNOWN:
        pytest.xfail(f"{headline(ruling)} (in the baseline)")
    if ruling.outcome is Outcome.OPEN:
        pytest.skip(headline(ruling))
    if ruling.outcome is not Outcome.STANDS:
        place = inert(f"{ruling.place.path}:{ruling.place.line}")
        pytest.fail(f"{headline(ruling)}\n{account(ruling)}\n{place}")
