"""The six verdicts, and the two kinds of evidence."""

from collections.abc import Iterable
from enum import StrEnum


class Verdict(StrEnum):
    """Listed from the worst to the best."""

    REFUTED = "refuted"
    VACUOUS = "vacuous"
    UNREADABLE = "unreadable"
    UNDECIDED = "undecided"
    SUPPORTED = "supported"
    PROVED = "proved"

    @property
    def rank(self) -> int:
        return list(Verdict).index(self)

    @property
    def is_finding(self) -> bool:
        return self in (Verdict.REFUTED, Verdict.VACUOUS)


class Evidence(StrEnum):
    EXACT = "exact"
    NUMERICAL = "numerical"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=lambda verdict: verdict.rank)
