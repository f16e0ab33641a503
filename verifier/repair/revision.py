"""A paper's claims as entries that can be replaced, and written out again."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from verifier.claims.kinds import KINDS
from verifier.claims.loading import load_sheet
from verifier.claims.repairs.candidate import Candidate
from verifier.formula import terms as t
from verifier.paper import Paper
from verifier.paper.entries import Entry, entry_of, trees
from verifier.paper.writer import Remark, Sheet


def exported(entry: Entry) -> list[str]:
    """The names that a claim declares for the whole file."""
    return _declared(entry, "exported")


def _declared(entry: Entry, reach: str) -> list[str]:
    names: list[str] = []
    for word in _declaring_keys(entry["kind"], reach):
        value = entry.get(word) or ()
        names += [value] if isinstance(value, str) else value
    return names


@cache
def _declaring_keys(kind: str, reach: str) -> list[str]:
    return [word for word, key in KINDS[kind].file_keys().items() if key.metadata["declares"] == reach]


class Revision:
    """`places` holds, for each of the paper's claims, whatever now stands in its place."""

    def __init__(self, paper: Paper) -> None:
        self.paper, self.sheet = paper, Sheet.of(paper)
        self.sheet.definitions = {name: formula.tree for name, formula in paper.definitions.items()}
        self.sheet.conditions = {label: condition.tree for label, condition in paper.conditions.items()}
        self.places: dict[str, Sequence[Entry | Remark]] = {claim.id: [entry_of(claim)] for claim in paper.claims}

    def entries(self) -> Iterator[Entry]:
        return (each for place in self.places.values() for each in place if not isinstance(each, Remark))

    def names(self) -> set[str]:
        """Every name that is taken, if only within one claim."""
        entries = list(self.entries())
        taken = self.sheet.names() | set(t.names(*trees(entries)))
        for entry in entries:
            taken.update(_declared(entry, "local"), exported(entry))
        return taken

    def mentions(self, value: object) -> set[str]:
        """The names in some formulas, and in the abbreviations, conditions and claims that those bring in."""
        found: set[str] = set()
        meanings: dict[str, list[object]] = {name: [tree] for name, tree in self.sheet.definitions.items()}
        for entry in self.entries():
            printed = _declaring_keys(entry["kind"], "exported")
            for name in exported(entry):  # which stands for its true value, whatever its printed formula
                meanings.setdefault(name, []).append([each for word, each in entry.items() if word not in printed])
        waiting = list(trees(value))
        while waiting:
            for node in t.walk(waiting.pop()):
                if isinstance(node, t.Label):
                    waiting.append(self.sheet.conditions[node.label])
                elif isinstance(node, t.Name) and node.name not in found:
                    found.add(node.name)
                    waiting += trees(meanings.get(node.name))
        return found

    def accept(self, place: str, candidate: Candidate) -> None:
        self.places[place] = candidate.entries
        self.sheet.definitions |= candidate.definitions
        self.sheet.jacobians |= candidate.jacobians

    def copy(self) -> Revision:
        other = object.__new__(Revision)
        other.paper, other.sheet, other.places = self.paper, self.sheet.copy(), dict(self.places)
        return other

    def excerpt(self, ids: Iterable[str]) -> Paper:
        """A file with these places alone, and the claims that declare names, which is quick to read."""
        wanted = set(ids)
        chosen = []
        for place, row in self.places.items():
            chosen += [each for each in row if not isinstance(each, Remark) and (place in wanted or exported(each))]
        return load_sheet(self._with(chosen))

    def whole(self) -> Sheet:
        return self._with([each for place in self.places.values() for each in place])

    def _with(self, claims: Sequence[Entry | Remark]) -> Sheet:
        ids = {each["id"] for each in claims if not isinstance(each, Remark)}
        linked: list[Entry | Remark] = []
        for each in claims:
            if isinstance(each, Remark):
                linked.append(each)
            else:
                linked.append({**each, "uses": [step for step in each.get("uses", ()) if step in ids]})
        return replace(self.sheet.copy(), claims=linked)
