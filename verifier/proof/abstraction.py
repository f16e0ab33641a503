"""Forgets what the Jacobian's entries are, keeping only signs that are proved of them.

Routh–Hurwitz arguments rarely need more, and the abstract problem is small. It has more solutions
than the real one, so it can close a case but never yields a witness.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from verifier.formula import terms as t
from verifier.paper import Sign
from verifier.proof import smt
from verifier.proof.cases import cases_of
from verifier.proof.lowering import NONZERO, OF_OPERATOR, Atom
from verifier.proof.polynomials import TooLarge
from verifier.proof.signs import Refuter

_MOST_LEMMAS = 40
_Z3_STEPS = 150_000


def closes(atoms: Sequence[Atom], signs: dict[str, Sign], known_sign: Callable[[t.Term], t.Compare | None]) -> bool:
    """Whether the atoms on entries contradict each other, given the signs that `known_sign` proves."""
    entries = list(dict.fromkeys(n for n in t.walk(*(a.term for a in atoms)) if _is_entry(n)))
    names = {entry: t.Name(f"_entry{i}") for i, entry in enumerate(entries)}

    def hide(term: t.Term) -> t.Term:
        return t.rewrite(term, names.get)

    def is_pure(term: t.Term) -> bool:
        return all(name.startswith("_entry") for name in t.names(hide(term)))

    kept = [a for a in atoms if any(map(_is_entry, t.walk(a.term)))]
    if all(atom.signs == NONZERO for atom in kept):
        return False
    sums = [n for n in t.walk(*(a.term for a in kept)) if isinstance(n, t.Sum) and t.names(n) and is_pure(n)]
    candidates = [*entries, *sorted(sums, key=lambda each: len(t.names(hide(each))))][:_MOST_LEMMAS]
    lemmas = [lemma for each in candidates if isinstance(each, t.Term) and (lemma := known_sign(each))]
    abstract = [Atom(hide(a.term), a.signs) for a in kept]
    abstract += [Atom(hide(lemma.left), OF_OPERATOR[lemma.operator]) for lemma in lemmas]
    declared = tuple((name, signs.get(name, "real")) for name in t.names(*(a.term for a in abstract)))
    try:
        return all(
            Refuter(30_000).refutes(case.system) or smt.ask(case.system, _Z3_STEPS).impossible
            for case in cases_of(abstract, declared)
        )
    except TooLarge:
        return False


def _is_entry(node: t.Node) -> bool:
    return isinstance(node, t.Named) and node.role == "entry"
