"""A digest of all that a claim's result can depend on.

That is the model, the equilibria, the data and the claim's own fields, and then whatever they mention,
and so on: abbreviations, conditions, the claims that export a name, and the claims under `uses`.
A formula counts as its tree with its printed digits. Spacing, lines, notes and other claims do not count.
"""

from __future__ import annotations

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from verifier.paper import Claim, Paper
from verifier.paper.model import Written

_NOT_MEANING = frozenset({"place", "note"})
_FOLLOWED_BY_NAME = frozenset({"definitions", "conditions", "starts", "claims"})
_NOT_READ = frozenset({"path", "source", "about"})


class Meanings:
    """The digests of one paper's claims."""

    def __init__(self, paper: Paper) -> None:
        self._paper = paper
        apart = _FOLLOWED_BY_NAME | _NOT_READ
        self._shared = [getattr(paper, field.name) for field in fields(paper) if field.name not in apart]
        self._items: dict[str, list[Any]] = defaultdict(list)  # a word: all that a mention of it brings in
        self._read: dict[int, tuple[str, tuple[str, ...]]] = {}
        # The correction of a slip may put B3 for B2, so abbreviations with one stem go together.
        families: dict[str, dict[str, Any]] = defaultdict(dict)
        for name, formula in paper.definitions.items():
            family = families[name.rstrip("0123456789")]
            family[name] = formula
            self._items[name].append(family)
        for name, item in (*paper.conditions.items(), *paper.starts.items()):
            self._items[name].append((name, item))
        for claim in paper.claims:
            for word in (claim.id, *claim.exported()):
                self._items[word].append(claim)

    def digest(self, claim: Claim) -> str:
        reached, seen = [claim, self._shared], {id(claim)}
        for item in reached:
            for word in self._digest_and_mentions(item)[1]:
                reached += [each for each in self._items[word] if id(each) not in seen]
                seen.update(map(id, self._items[word]))
        # A name that two claims export means the nearer, so the order of these claims counts.
        lines = [item.place.line for item in reached if isinstance(item, Claim)]
        ranks = {line: rank for rank, line in enumerate(sorted(set(lines)))}
        digests = [self._digest_and_mentions(item)[0] for item in reached]
        return _hash((digests, [ranks[line] for line in lines], list(_atoms(claim.reads(self._paper)))))

    def _digest_and_mentions(self, item: object) -> tuple[str, tuple[str, ...]]:
        if id(item) not in self._read:
            atoms = list(_atoms(item))
            mentions = dict.fromkeys(atom for atom in atoms if isinstance(atom, str) and atom in self._items)
            self._read[id(item)] = _hash(atoms), tuple(mentions)
        return self._read[id(item)]


def _atoms(value: object) -> Iterator[object]:
    """The value as a flat sequence that determines it. Any string in it may be a name."""
    if isinstance(value, Written):
        yield from _atoms(value.tree)
    elif is_dataclass(value):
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
