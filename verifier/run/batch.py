"""Checks whole papers: from the cache where it can, and in worker processes where it must."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Self

from verifier.paper import Claim, Paper
from verifier.paper.result import PaperResult
from verifier.results import ClaimResult
from verifier.run.cache import Cache
from verifier.run.meaning import Meanings
from verifier.run.pool import Pool, Task

if TYPE_CHECKING:
    from verifier.results import Check

Progress = Callable[[int, int], None]  # claims done and claims in all, of those not in the cache


def check(paper: Paper, *, effort: int = 1, jobs: int | None = None, cache: bool = True) -> PaperResult:
    """Decide every claim of a paper.

    `effort` multiplies every budget. `jobs` is the number of worker processes, by default one a core.
    With `cache`, claims whose meaning has been checked before are not checked again. Neither `jobs`
    nor `cache` changes the result.
    """
    if not isinstance(paper, Paper):
        raise TypeError(f"check takes the Paper that verifier.load returns, not {type(paper).__name__}")
    with Checker(effort=effort, jobs=jobs, cache=cache) as checker:
        return checker.check([(paper, paper.claims)])[0]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Checker:
    """Holds workers between calls. Use it in a `with` statement, which ends them."""

    def __init__(self, *, effort: int = 1, jobs: int | None = None, cache: bool = True) -> None:
        for name, value in (("effort", effort), ("jobs", 1 if jobs is None else jobs)):
            if not isinstance(value, int) or value < 1:
                raise ValueError(f"{name} must be a whole number, 1 or more, not {value!r}")
        self.effort = effort
        self._pool = Pool(jobs or cores())
        self._cache = Cache() if cache else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._pool.close()

    def check(
        self, work: Sequence[tuple[Paper, Sequence[Claim]]], progress: Progress = lambda done, total: None
    ) -> list[PaperResult]:
        """The results of the given claims of each paper."""
        rows = [[Task(paper, claim, self.effort) for claim in claims] for paper, claims in work]
        keys: dict[Task, str] = {}
        found: dict[Task, tuple[Check, ...]] = {}
        for (paper, _), row in zip(work, rows, strict=True) if self._cache else ():
            meanings = Meanings(paper)
            keys.update({task: f"{meanings.digest(task.claim)}-{self.effort}" for task in row})
        for task, key in keys.items():
            if self._cache and (checks := self._cache.get(key)):
                found[task] = checks
        # Within a paper the long claims go first, so that no core waits for one at the end.
        waiting = [task for row in rows for task in sorted(row, key=_is_quick) if task not in found]
        if waiting:
            progress(0, len(waiting))
        for done, finished in enumerate(self._pool.run(waiting), 1):
            found[finished.task] = finished.checks
            if self._cache and finished.complete and not any(check.failed for check in finished.checks):
                self._cache.put(keys[finished.task], finished.checks)
            progress(done, len(waiting))
        return [
            PaperResult(paper, tuple(ClaimResult(task.claim.id, found[task]) for task in row))
            for (paper, _), row in zip(work, rows, strict=True)
        ]


def _is_quick(task: Task) -> bool:
    return not (task.claim.is_theorem or task.claim.is_simulation)
