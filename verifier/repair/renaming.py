"""Keeps apart the new names of repairs that were found independently, when they meet in one file."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from itertools import count
from string import ascii_letters

from verifier.claims.repairs.candidate import Candidate
from verifier.formula import terms as t
from verifier.paper.entries import Entry, mapped
from verifier.repair.revision import Revision, exported

_DIGITS = "0123456789"


def set_apart(candidate: Candidate, revision: Revision) -> tuple[Candidate, dict[str, str]]:
    """The candidate with other letters for those of its new names that are taken, and the letters that changed."""
    size = range(1, len(revision.paper.model.variables) + 1)
    *steps, _ = candidate.entries
    new = [*candidate.definitions, *(name for step in steps for name in exported(step))]
    for prefix, point in candidate.jacobians.items():
        if revision.sheet.jacobians.get(prefix) != point:
            new += [f"{prefix}{i}{j}" for i in size for j in size]
    if not new:
        return candidate, {}

    taken = revision.names()
    letters: dict[str, str] = {}
    for stem in dict.fromkeys(name.rstrip(_DIGITS) for name in new if name in taken):
        letters[stem] = _free_stem(stem, [*taken, *new, *letters.values()])
    names = {name: letters[stem] + name[len(stem) :] for name in new if (stem := name.rstrip(_DIGITS)) in letters}

    values: dict[str, t.Term] = {old: t.Name(name) for old, name in names.items()}
    entries = [_declaring(mapped(entry, lambda tree: t.substitute(tree, values)), names) for entry in candidate.entries]
    definitions = {names.get(name, name): t.substitute(tree, values) for name, tree in candidate.definitions.items()}
    jacobians = {}
    for prefix, point in candidate.jacobians.items():
        jacobians[names.get(f"{prefix}11", f"{prefix}11").removesuffix("11")] = point
    return replace(candidate, entries=entries, definitions=definitions, jacobians=jacobians), letters


def _free_stem(stem: str, taken: Iterable[str]) -> str:
    used: Collection[str] = {name.rstrip(_DIGITS) for name in taken} | {"t", "e", "d"}  # these read as something else
    for letter in ascii_letters:
        if letter not in used and letter.isupper() == stem[0].isupper():
            return letter
    return next(longer for k in count(1) if (longer := stem + "x" * k) not in used)


def _declaring(entry: Entry, names: Mapping[str, str]) -> Entry:
    """The entry with the names that it declares changed."""
    declared = set(exported(entry))
    renamed = dict(entry)
    for word, table in entry.items():
        if declared and isinstance(table, Mapping) and declared.issuperset(table):
            renamed[word] = {names.get(name, name): formula for name, formula in table.items()}
    return renamed
