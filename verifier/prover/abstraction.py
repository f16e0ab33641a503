"""Forgets what the Jacobian's entries are, keeping only signs that are proved of them.

Routh–Hurwitz arguments rarely need more, and the abstract problem is small. It has more solutions
than the real one, so it can refute a case but never yields a witness.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations, islice, product

from verifier.algebra.conditions import Atom, Conjunction, Translation
from verifier.algebra.lowering import NONZERO
from verifier.algebra.polynomials import TooLarge
from verifier.formula import terms as t
from verifier.kernel.proof import Proof, Rule
from verifier.prover import smt
from verifier.prover.argument import Refuted, RefutedCell, argument, plainly_refuted, record
from verifier.prover.cases import EmptyCase, cases, is_long
from verifier.prover.definedness import is_entry
from verifier.prover.signs import Refuter, Unsatisfiable
from verifier.prover.termwise import own_name

_MOST_LEMMAS = 15  # on sums of entries, and again on pairs: a matrix of order four has about as many minors that matter
_BUDGET = 30_000  # terms that changes of variable may handle


def refutation(
    atoms: Sequence[Atom], translation: Translation, lemma: Callable[[t.Relation], Proof | None]
) -> Proof | None:
    """A proof that the atoms on entries contradict each other, given the signs that `lemma` proves."""
    kept = [atom for atom in atoms if any(map(is_entry, t.walk(atom.term))) and not is_long(_skeleton(atom.term))]
    if all(atom.signs == NONZERO for atom in kept):
        return None
    problem = _Abstraction(kept, translation)
    lemmas: dict[t.Relation, Proof] = {}

    def find_sign(term: t.Term) -> bool:
        for relation in (term > 0, term < 0, term.equals(0), term >= 0, term <= 0):
            if proof := lemma(relation):
                lemmas[relation] = proof
                return True
        return False

    unsigned = [entry for entry in problem.variables if not find_sign(entry)]
    if proof := problem.refutation(lemmas):
        return proof
    count = len(lemmas)
    for each in problem.sums_of_entries()[:_MOST_LEMMAS]:
        find_sign(each)
    for a, b in islice(combinations(unsigned, 2), _MOST_LEMMAS):
        for first, second in product((a > 0, a < 0), (b > 0, b < 0)):
            if proof := lemma(first | second):
                lemmas[first | second] = proof
    return problem.refutation(lemmas) if len(lemmas) > count else None


class _Abstraction:
    """Some atoms, with a variable for each entry."""

    def __init__(self, atoms: Sequence[Atom], translation: Translation) -> None:
        self.variables: dict[t.Named, t.Name] = {}
        for node in t.walk(*(atom.term for atom in atoms)):
            if isinstance(node, t.Named) and is_entry(node):
                self.variables[node] = own_name(node, self.variables.values())
        self.atoms = tuple(Atom(self._abstract(atom.term), atom.signs) for atom in atoms)
        self._outer = translation

    def _abstract(self, tree: t.N) -> t.N:
        return t.rewrite(tree, self.variables.get)

    def sums_of_entries(self) -> list[t.Term]:
        """Those within the atoms, the ones with the fewest entries first."""
        entries: dict[str, t.Term] = {variable.name: entry for entry, variable in self.variables.items()}
        nodes = t.walk(*(atom.term for atom in self.atoms))
        sums = [node for node in nodes if isinstance(node, t.Sum) and t.names(node)]
        sums = [each for each in sums if entries.keys() >= set(t.names(each))]
        sums.sort(key=lambda each: len(t.names(each)))
        return [t.substitute(each, entries) for each in sums]

    def refutation(self, lemmas: Mapping[t.Relation, Proof]) -> Proof | None:
        names = t.names(*(atom.term for atom in self.atoms))
        translation = Translation([(name, self._outer.signs.get(name, "real")) for name in names])
        translation.meanings |= self._outer.meanings
        conjunction = Conjunction(self.atoms) & translation(self._abstract(t.every(lemmas)))
        refuted: Refuted = {}
        try:
            for case in cases(conjunction, tuple(translation.signs.items())):
                if isinstance(case, EmptyCase):
                    record(refuted, case.atoms, plainly_refuted(case))
                    continue
                why = Refuter(_BUDGET).refute(case.system)
                if why is None and not smt.ask(case.system).impossible:
                    return None
                record(refuted, case.atoms, [RefutedCell(case.cell, why or Unsatisfiable(case.system))])
        except TooLarge:
            return None
        contradiction = argument("no entries with these signs meet the conditions", refuted, translation)
        reason = "from the signs of the Jacobian's entries alone"
        return Proof(Rule.SUBSTITUTION, "this is impossible", reason, premises=(*lemmas.values(), contradiction))


def _skeleton(tree: t.N) -> t.N:
    return t.rewrite(tree, lambda node: t.ONE if is_entry(node) else None)


def is_on_entries(tree: t.Node) -> bool:
    """Whether it has no name outside an entry."""
    return not t.names(_skeleton(tree))
