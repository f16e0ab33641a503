"""Finds that hypotheses conflict through the signs of the quantities that they name.

A Hurwitz determinant is small in the characteristic coefficients and huge in the parameters. So each coefficient's sign
is proved by itself, from as few hypotheses as will do, and the coefficients are then taken as free variables.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple, TypeAlias

from verifier.algebra.lowering import NEGATIVE, POSITIVE, lower
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.logic import is_equation
from verifier.kernel.obligation import Context, Hypothesis
from verifier.kernel.proof import Proof, Rule
from verifier.prover.definedness import is_entry
from verifier.prover.lemmas import implied_where_defined, is_long_equation, one_by_one
from verifier.prover.sampling import satisfiability, several_points, signs_at
from verifier.prover.termwise import own_name

_MOST_VARIABLES = 8  # the coefficients of a polynomial of order five, and a few other parts


class Contradiction(NamedTuple):
    """A proof that the `used` hypotheses cannot all hold."""

    proof: Proof
    used: Sequence[Hypothesis]


class _Sign(NamedTuple):
    """That a quantity has a sign, with the contexts in which to try to prove it."""

    relation: t.Compare
    contexts: tuple[Context, ...]


_Fact: TypeAlias = Hypothesis | _Sign


def contradiction(context: Context) -> Contradiction | None:
    """Sample points suggest the signs. Only those that a contradiction needs are then proved."""
    hypotheses = [each for each in one_by_one(context) if each.role != "caution"]
    variables = _Variables(lower(t.every(each.relation for each in hypotheses)))
    on_quantities = [each for each in hypotheses if variables.are_all_of(lower(each.relation))]
    known = {each: variables.abstract(lower(each.relation)) for each in on_quantities}
    if not known or not 2 <= len(variables.names) <= _MOST_VARIABLES:
        return None
    plain = [each for each in hypotheses if each not in known and not is_long_equation(each.relation)]
    chain = _with_sample_points(context, plain)
    terms = variables.worth_a_sign(lower(t.every(each.relation for each in known))) if chain else []
    signs = [sign for term in terms if (sign := _likely_sign(term, chain, plain))]
    free = Context(tuple((name.name, "real") for name in variables.names.values()))

    def refutation(facts: Sequence[_Fact]) -> Proof | None:
        relations = [variables.abstract(lower(fact.relation)) for fact in facts]
        return satisfiability(free.assuming(*relations)).proof

    while found := _fewest([*known, *signs], refutation):
        needed, last = found
        proofs = {sign: _proof_of(sign) for sign in needed if isinstance(sign, _Sign)}
        proved = [each for each in proofs.values() if each is not None]
        if len(proved) == len(proofs):
            last = replace(last, statement="no quantities with these signs meet the hypotheses on them")
            premises = (*(proof for proof, _ in proved), last)
            reason = "from the signs of the quantities that they name"
            whole = Proof(Rule.SUBSTITUTION, spoken.never(t.TRUE), reason, variables.definitions(), premises)
            used = {*needed, *(each for _, premises_used in proved for each in premises_used.hypotheses)}
            return Contradiction(whole, [each for each in hypotheses if each in used])
        signs = [sign for sign in signs if sign not in proofs or proofs[sign] is not None]
    return None


def _fewest(
    facts: list[_Fact], refutation: Callable[[Sequence[_Fact]], Proof | None]
) -> tuple[list[_Fact], Proof] | None:
    """Facts that still contradict each other, the later ones left out first."""
    proof = refutation(facts)
    if proof is None:
        return None
    for fact in facts[::-1]:
        rest = [other for other in facts if other is not fact]
        if smaller := refutation(rest):
            facts, proof = rest, smaller
    return facts, proof


class _Variables:
    """A variable for each quantity that a claim computes from a Jacobian, wherever its value occurs, named or not.

    What stands beside such quantities in a formula, and is made of entries, becomes a variable too.
    """

    def __init__(self, relation: t.Relation) -> None:
        self.names: dict[t.Term, t.Name] = {}  # by their values
        self._named: dict[t.Term, t.Named] = {}
        for node in t.walk(relation):
            if isinstance(node, t.Named) and node.role == "quantity" and _has_entries(node.meaning):
                self._named[node.meaning] = node
        self._quantities = set(self._named)
        for meaning, named in self._named.items():
            self.names[meaning] = own_name(named, self.names.values())

    def _has_quantities(self, tree: t.Node) -> bool:
        return not self._quantities.isdisjoint(t.walk(tree))

    def _parts(self, tree: t.Node) -> Iterator[t.Term]:
        """The quantities, and the largest subterms beside them."""
        if isinstance(tree, t.Term) and (tree in self._quantities or not self._has_quantities(tree)):
            if t.names(tree):
                yield tree
        else:
            for child in tree.children:
                yield from self._parts(child)

    def are_all_of(self, relation: t.Relation) -> bool:
        """Whether the relation has quantities, and beside them at most one other part, which is made of entries."""
        if not isinstance(relation, t.Compare) or not self._has_quantities(relation):
            return False
        others = {part for part in self._parts(relation) if part not in self._quantities}
        return len(others) <= 1 and all(map(_has_entries, others))

    def abstract(self, relation: t.Relation) -> t.Relation:
        for part in self._parts(relation):
            if part not in self.names:
                name = part if isinstance(part, t.Named) else t.Named("Q", part)
                self.names[part] = own_name(name, self.names.values())

        def rule(node: t.Node) -> t.Node | None:
            if isinstance(node, t.Named) and node not in self.names:
                return t.rewrite(node.meaning, rule)
            return self.names.get(node) if isinstance(node, t.Term) else None

        return t.rewrite(relation, rule)

    def worth_a_sign(self, relation: t.Relation) -> list[t.Term]:
        """The variables' values, and the abbreviations that are made of them and that no equation fixes."""
        fixed = {side for part in t.conjuncts(relation) if is_equation(part) for side in part.children}
        abbreviations = [
            node
            for node in t.walk(relation)
            if isinstance(node, t.Named) and node.role == "abbreviation" and self._has_quantities(node)
        ]
        terms = [*(self._named.get(value, value) for value in self.names), *abbreviations]
        return [term for term in terms if term not in fixed]

    def definitions(self) -> tuple[str, ...]:
        """Of the variables that have no name in the paper."""
        unnamed = [value for value in self.names if value not in self._named and not isinstance(value, t.Named)]
        texts = (spoken.written(self.names[value].equals(value)) for value in unnamed)
        return tuple(text for text in texts if text)


def _has_entries(term: t.Term) -> bool:
    return any(map(is_entry, t.walk(term)))


def _with_sample_points(context: Context, hypotheses: Sequence[Hypothesis]) -> list[Context]:
    """Contexts with more and more of the hypotheses, passing over any that would leave a short search no point."""
    chain: list[Context] = []
    taken: tuple[Hypothesis, ...] = ()
    for _, parts in groupby(hypotheses, key=lambda hypothesis: hypothesis.label):
        longer = replace(context, hypotheses=(*taken, *parts))
        if several_points(longer):
            chain.append(longer)
            taken = longer.hypotheses
    return chain


def _likely_sign(term: t.Term, chain: Sequence[Context], hypotheses: Sequence[Hypothesis]) -> _Sign | None:
    """The one sign that a term has at sample points, or else one that a further hypothesis plainly gives it.

    A paper lists the conditions for existence first, and they often settle the sign. So the fewest hypotheses under
    which it is seen are tried first, and then the most.
    """
    seen = signs_at(term, several_points(chain[-1]))
    if seen in (POSITIVE, NEGATIVE):
        first = next(context for context in chain if signs_at(term, several_points(context)) == seen)
        return _Sign(term > 0 if seen == POSITIVE else term < 0, (first, chain[-1]))
    for extra in hypotheses:
        if extra not in chain[-1].hypotheses:
            context = replace(chain[-1], hypotheses=(*chain[-1].hypotheses, extra))
            for relation in (term > 0, term < 0):
                if implied_where_defined(context, relation):
                    return _Sign(relation, (context,))
    return None


def _proof_of(sign: _Sign) -> tuple[Proof, Context] | None:
    for context in sign.contexts:
        if proof := implied_where_defined(context, sign.relation, thorough=True):
            return proof, context
    return None
