"""Forgets what the Jacobian's entries are, keeping only signs that are proved of them.

Routh–Hurwitz arguments rarely need more, and the abstract problem is small. It has more solutions
than the real one, so it can close a case but never yields a witness.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import combinations, islice

from verifier.algebra.conditions import Atom, Conjunction, Translation
from verifier.algebra.lowering import NONZERO
from verifier.algebra.polynomials import TooLarge
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.prover import smt
from verifier.prover.cases import cases, is_long
from verifier.prover.signs import Refuter

_MOST_LEMMAS = 15
_Z3_STEPS = 150_000


def closes(atoms: Sequence[Atom], signs: dict[str, Sign], holds: Callable[[t.Relation], bool]) -> bool:
    """Whether the atoms on entries contradict each other, given the lemmas that `holds` proves."""
    kept = [a for a in atoms if any(map(is_entry, t.walk(a.term)))]
    kept = [a for a in kept if not is_long(t.rewrite(a.term, lambda node: t.ONE if is_entry(node) else None))]
    if all(atom.signs == NONZERO for atom in kept):
        return False
    entries = [n for n in t.walk(*(a.term for a in kept)) if isinstance(n, t.Named) and is_entry(n)]
    names: dict[t.Node, t.Node] = {entry: t.Name(f"_entry{i}") for i, entry in enumerate(entries)}

    def hide(node: t.N) -> t.N:
        return t.rewrite(node, names.get)

    def known_sign(term: t.Term) -> list[t.Relation]:
        return list(islice(filter(holds, (term > 0, term < 0, term.equals(0), term >= 0, term <= 0)), 1))

    def contradicts(lemmas: Sequence[t.Relation]) -> bool:
        known = {name: signs.get(name, "real") for name in t.names(*(hide(a.term) for a in kept))}
        abstract = Conjunction(tuple(Atom(hide(a.term), a.signs) for a in kept))
        translation = Translation(tuple(known.items()))
        abstract &= translation(hide(t.every(lemmas)))
        known = translation.signs
        with suppress(TooLarge):
            return all(
                Refuter(30_000).refutes(case.system) or smt.ask(case.system, _Z3_STEPS).impossible
                for case in cases(abstract, tuple(known.items()))
            )
        return False

    signed = {entry: known_sign(entry) for entry in entries}
    lemmas = [lemma for found in signed.values() for lemma in found]
    if contradicts(lemmas):
        return True
    sums = [n for n in t.walk(*(hide(a.term) for a in kept)) if isinstance(n, t.Sum) and _is_pure(n)]
    meanings = {f"_entry{i}": entry for i, entry in enumerate(entries)}
    parts = [t.substitute(each, meanings) for each in sorted(sums, key=lambda each: len(t.names(each)))]
    more = [lemma for part in parts[:_MOST_LEMMAS] for lemma in known_sign(part)]
    for a, b in islice(combinations((entry for entry in entries if not signed[entry]), 2), _MOST_LEMMAS):
        more += filter(holds, (p | q for p in (a > 0, a < 0) for q in (b > 0, b < 0)))
    return bool(more) and contradicts(lemmas + more)


def _is_pure(term: t.Term) -> bool:
    return bool(t.names(term)) and all(name.startswith("_entry") for name in t.names(term))


def is_entry(node: t.Node) -> bool:
    return isinstance(node, t.Named) and node.role == "entry"


def is_on_entries(relation: t.Relation) -> bool:
    return not t.names(t.rewrite(relation, lambda node: t.ONE if is_entry(node) else None))
