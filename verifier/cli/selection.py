"""Chooses claims by id, ref or kind."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from difflib import get_close_matches
from fnmatch import fnmatchcase

from verifier.paper import Claim, Paper


@dataclass(frozen=True)
class Selection:
    """Patterns for each field. A claim is chosen if, in every field that has any, one of them matches."""

    id: Sequence[str] = ()
    ref: Sequence[str] = ()
    kind: Sequence[str] = ()

    def __bool__(self) -> bool:
        return bool(self.id or self.ref or self.kind)

    def claims(self, paper: Paper) -> tuple[Claim, ...]:
        wanted = self._patterns()
        return tuple(
            claim
            for claim in paper.claims
            if all(any(_matches(claim, key, each) for each in patterns) for key, patterns in wanted.items())
        )

    def mistakes(self, papers: Sequence[Paper]) -> Iterator[str]:
        """A misspelt pattern must not pass for a clean result."""
        claims = [claim for paper in papers for claim in paper.claims]
        unmatched = [
            (key, pattern)
            for key, patterns in self._patterns().items()
            for pattern in patterns
            if not any(_matches(claim, key, pattern) for claim in claims)
        ]
        for key, pattern in unmatched:
            near = get_close_matches(pattern, [getattr(claim, key) for claim in claims], n=1)
            yield f"no claim has the {key} {pattern!r}" + (f"; did you mean {near[0]!r}?" if near else "")
        if self and not unmatched and not any(map(self.claims, papers)):
            yield "no claim matches all of " + " and ".join(f"--{key}" for key in self._patterns())

    def _patterns(self) -> dict[str, Sequence[str]]:
        return {field.name: getattr(self, field.name) for field in fields(self) if getattr(self, field.name)}


def _matches(claim: Claim, key: str, pattern: str) -> bool:
    value: str = getattr(claim, key)
    if key == "ref":  # "theorem 7.2" and "Eq.(7)" are found
        value, pattern = (re.sub(r"\s", "", text).casefold() for text in (value, pattern))
    return value == pattern or fnmatchcase(value, pattern)
