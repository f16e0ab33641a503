"""A digest of all that a claim's result can depend on. Lines, notes and unrelated claims are left out."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from verifier.paper import Claim, Paper

_NOT_MEANING = frozenset({"place", "note"})


class Meanings:
    """The digests of one paper's claims."""

    def __init__(self, paper: Paper) -> None:
        self._declared: dict[str, list[Any]] = {}  # a name, label or id: all that it may stand for
        sections = (paper.definitions, paper.conditions, paper.equilibria, paper.starts)
        for section in sections:
            for name, item in section.items():
                self._declare(name, item)
        for claim in paper.claims:
            for name in (claim.id, *claim.exported()):
                self._declare(name, claim)
        self._known: dict[int, tuple[str, tuple[str, ...]]] = {}
        shared = (paper.model, paper.symbols, paper.equilibria, paper.entries, paper.data)
        self._shared = shared

    def _declare(self, name: str, item: Any) -> None:
        self._declared.setdefault(name, []).append(item)

    def digest(self, claim: Claim) -> str:
        parts, seen = [], set()
        pending: list[tuple[str, Any]] = [("", self._shared), ("", claim)]
        while pending:
            name, item = pending.pop()
            digest, mentions = self._read(item)
            parts.append((name, digest))
            for mention in mentions:
                if mention not in seen:
                    seen.add(mention)
                    pending += [(mention, each) for each in self._declared[mention]]
        return _hash(parts)

    def _read(self, item: Any) -> tuple[str, tuple[str, ...]]:
        if id(item) not in self._known:
            atoms = list(_atoms(item))
            mentions = dict.fromkeys(atom for atom in atoms if isinstance(atom, str) and atom in self._declared)
            self._known[id(item)] = _hash(atoms), tuple(mentions)
        return self._known[id(item)]


def _atoms(value: Any) -> Iterator[Any]:
    """The value as a flat sequence that determines it. Each string in it may be a name."""
    if is_dataclass(value):
        yield (type(value).__name__,)
        for field in fields(value):
            if field.name not in _NOT_MEANING:
                yield from _atoms(getattr(value, field.name))
    elif isinstance(value, Mapping | tuple | list):
        yield (len(value),)
        for item in value.items() if isinstance(value, Mapping) else value:
            yield from _atoms(item)
    else:
        yield value


def _hash(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()
