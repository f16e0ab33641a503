"""Chooses claims by id, ref or kind."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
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
        return bool(self._patterns())

    def claims(self, paper: Paper) -> tuple[Claim, ...]:
        return tuple(claim for claim in paper.claims if self._chooses(claim))

    def mistakes(self, papers: Sequence[Paper]) -> list[str]:
        """A misspelt pattern must not pass for a clean result."""
        claims = [claim for paper in papers for claim in paper.claims]
        mistakes = list(self._unmatched(claims))
        if self and not mistakes and not any(map(self._chooses, claims)):
            options = [f"--{key}" for key in self._patterns()]
            mistakes.append(f"no claim matches all of {' and '.join(options)}")
        return mistakes

    def _chooses(self, claim: Claim) -> bool:
        for key, patterns in self._patterns().items():
            if not any(_matches(claim, key, pattern) for pattern in patterns):
                return False
        return True

    def _unmatched(self, claims: Sequence[Claim]) -> Iterator[str]:
        for key, patterns in self._patterns().items():
            for pattern in patterns:
                if any(_matches(claim, key, pattern) for claim in claims):
                    continue
                message = f"no claim has the {key} {pattern!r}"
                if near := get_close_matches(pattern, [getattr(claim, key) for claim in claims], n=1):
                    message += f"; did you mean {near[0]!r}?"
                yield message

    def _patterns(self) -> dict[str, Sequence[str]]:
        by_field = {"id": self.id, "ref": self.ref, "kind": self.kind}
        return {key: patterns for key, patterns in by_field.items() if patterns}


def _matches(claim: Claim, key: str, pattern: str) -> bool:
    value: str = getattr(claim, key)
    if key == "ref":  # "theorem 7.2" and "Eq.(7)" are found
        value, pattern = _squeezed(value), _squeezed(pattern)
    return value == pattern or fnmatchcase(value, pattern)


def _squeezed(text: str) -> str:
    return re.sub(r"\s", "", text).casefold()
