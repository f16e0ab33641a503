"""Checks claims within a worker: as a task of their own, or on behalf of a job that tries claims out."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from verifier.claims.missing_condition import missing_condition
from verifier.formula import show
from verifier.paper import Claim, Paper
from verifier.results import Check, ClaimResult
from verifier.run.cache import Cache
from verifier.run.meaning import Meanings
from verifier.run.records import check_record, read_check


def recorded_checks(paper: Paper, claim_id: str, effort: int) -> Iterator[bytes]:
    """The task of a claim: each check as JSON, as soon as it is decided."""
    from verifier.claims.judge import stream_checks  # with SymPy and SciPy, which a run from the cache never needs

    for check in stream_checks(paper, paper.claim(claim_id), effort):
        yield json.dumps(check_record(check)).encode()


def read_checks(replies: Sequence[bytes]) -> tuple[Check, ...]:
    return tuple(read_check(json.loads(reply)) for reply in replies)


class KeptChecks:
    """The checks of claims in the cache, by their meaning."""

    def __init__(self, effort: int) -> None:
        self._effort = effort
        self._cache = Cache.of_checks()

    def key(self, meanings: Meanings, claim: Claim) -> str:
        """Empty if the claim's meaning cannot be told. Its worker then meets the same fault, and reports it."""
        try:
            return f"{meanings.digest(claim)}-{self._effort}"
        except Exception:
            return ""

    def get(self, key: str) -> tuple[Check, ...]:
        return read_checks((self._cache.get(key) or b"").splitlines())

    def put(self, key: str, replies: Sequence[bytes]) -> None:
        """A failure of the checker is not kept: it says nothing of the claim, and may not happen again."""
        if not any(check.failed for check in read_checks(replies)):
            self._cache.put(key, b"\n".join(replies))


class Judge:
    """Gives the results that a `Checker` would, from this process. `failed` says whether the checker ever failed."""

    def __init__(self, effort: int, *, cache: bool) -> None:
        self.effort = effort
        self.failed = False
        self._kept = KeptChecks(effort) if cache else None

    def __call__(self, paper: Paper, claims: Sequence[Claim]) -> list[ClaimResult]:
        meanings = Meanings(paper)
        results = [ClaimResult(claim.id, self._checks(paper, claim, meanings)) for claim in claims]
        if any(result.failed for result in results):
            self.failed = True
        return results

    def _checks(self, paper: Paper, claim: Claim, meanings: Meanings) -> tuple[Check, ...]:
        if self._kept is None or not (key := self._kept.key(meanings, claim)):
            return read_checks(list(recorded_checks(paper, claim.id, self.effort)))
        if checks := self._kept.get(key):
            return checks
        replies = list(recorded_checks(paper, claim.id, self.effort))
        self._kept.put(key, replies)
        return read_checks(replies)


@dataclass(frozen=True)
class Conditions:
    """Those under which a refuted claim stands, if there are any, and its verdict then."""

    formulas: tuple[str, ...]
    in_words: tuple[str, ...]
    verdict: str
    failed: bool


def conditions_for(paper: Paper, result: ClaimResult, effort: int, cache: bool) -> Conditions:
    """The job that looks for a missing condition."""
    judge = Judge(effort, cache=cache)
    found = missing_condition(paper, result, judge, effort)
    if found is None:
        return Conditions((), (), "", judge.failed)
    return Conditions(tuple(map(show, found.formulas)), tuple(found.in_words), found.result.verdict.value, judge.failed)
