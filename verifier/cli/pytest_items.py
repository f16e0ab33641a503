"""Claims as pytest's tests. An open claim is skipped, and a finding in the baseline is an expected failure."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from verifier.claims.loading import load
from verifier.cli.baseline import Baseline
from verifier.cli.gate import Gate, Outcome, Ruling
from verifier.cli.inputs import CLAIMS_FILES
from verifier.cli.output.terminal import problem_lines
from verifier.cli.output.text import account, headline, inert
from verifier.errors import InputError
from verifier.paper import Claim, Paper
from verifier.run.batch import Checker


class ClaimsPlugin:
    def __init__(self, config: pytest.Config) -> None:
        self._patterns: list[str] = config.getini("verifier_files")
        self._shared_out = hasattr(config, "workerinput")  # xdist does not say which tests this process will get
        self._rulings: dict[tuple[str, str], Ruling] = {}
        baseline = config.getoption("verifier_baseline")
        if not baseline and config.getini("verifier_baseline"):
            folder = config.inipath.parent if config.inipath else config.rootpath
            baseline = str(folder / config.getini("verifier_baseline"))
        try:
            self._gate = Gate(Baseline.read(baseline) if baseline else None, config.getoption("verifier_strict"))
            self._checker = Checker(effort=config.getoption("verifier_effort"), jobs=1 if self._shared_out else None)
        except (InputError, ValueError) as error:
            raise pytest.UsageError(f"verifier: {error}") from None

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
        chosen = any(map(file_path.match, self._patterns))
        if parent.config.getoption("verifier") and not file_path.name.startswith("."):
            chosen |= file_path.suffix.lower() in CLAIMS_FILES
        return ClaimsFile.from_parent(parent, path=file_path, plugin=self) if chosen else None

    def pytest_unconfigure(self) -> None:
        self._checker.close()

    def ruling(self, item: ClaimItem) -> Ruling:
        """A file's selected claims are checked together, on all cores, when the first is asked for."""
        paper = item.paper
        if (paper.path, item.claim.id) not in self._rulings:
            company = [] if self._shared_out else item.session.items
            others = [each for each in company if isinstance(each, ClaimItem) and each.paper is paper]
            claims = {each.claim.id: each.claim for each in (item, *others)}
            (result,) = self._checker.check([(paper, list(claims.values()))])
            self._rulings.update({(paper.path, each.claim.id): each for each in self._gate.rulings(result)})
        return self._rulings[paper.path, item.claim.id]


class ClaimsFile(pytest.File):
    def __init__(self, *, plugin: ClaimsPlugin, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._plugin = plugin

    def collect(self) -> Iterator[pytest.Item]:
        try:
            paper = load(self.path)
        except InputError as error:
            # A failing test, since an error in collection would stop every other file.
            yield Mistakes.from_parent(self, name="read the file", error=error)
            return
        for claim in paper.claims:
            name = inert(claim.id).replace("::", ":")
            yield ClaimItem.from_parent(self, name=name, plugin=self._plugin, paper=paper, claim=claim)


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


class ClaimItem(_PlainFailure):
    def __init__(self, *, plugin: ClaimsPlugin, paper: Paper, claim: Claim, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._plugin, self.paper, self.claim = plugin, paper, claim
        self.extra_keyword_matches.update((claim.kind, claim.ref.replace(" ", "")))

    def runtest(self) -> None:
        ruling = self._plugin.ruling(self)
        if ruling.outcome is Outcome.KNOWN:
            pytest.xfail(f"{headline(ruling)} (in the baseline)")
        if ruling.outcome is Outcome.OPEN:
            pytest.skip(headline(ruling))
        if ruling.outcome is not Outcome.STANDS:
            place = inert(f"{self.paper.path}:{self.claim.place.line}")
            pytest.fail(f"{headline(ruling)}\n{account(ruling)}\n{place}")

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.claim.place.line - 1, self.name
