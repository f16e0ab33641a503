"""Finds that hypotheses conflict through the signs of the quantities that they name.

A Hurwitz determinant is small in the characteristic coefficients and huge in the parameters. So each coefficient's sign
is proved by itself, from as few hypotheses as will do, and the coefficients are then taken as free variables.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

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
    relation: t.Compare
    proof: Proof
    used: Sequence[Hypothesis]


def contradiction(context: Context) -> Contradiction | None:
    hypotheses = [each for each in one_by_one(context) if each.role != "caution"]
    variables = _Variables(lower(t.every(each.relation for each in hypotheses)))
    on_quantities = [each for each in hypotheses if variables.are_all_of(lower(each.relation))]
    if len(variables.names) < 2 or not on_quantities:
        return None
    known = [variables.abstract(lower(each.relation)) for each in on_quantities]
    if len(variables.names) > _MOST_VARIABLES:
        return None
    plain = [each for each in hypotheses if each not in on_quantities and not is_long_equation(each.relation)]
    chain = _with_sample_points(context, plain)
    signs: list[_Sign] = []
    for term in variables.worth_a_sign(lower(t.every(each.relation for each in on_quantities))):
        if chain and (sign := _sign_of(term, chain, plain)):
            signs.append(sign)

    def refutation(relations: Sequence[t.Relation], signs: Sequence[_Sign]) -> Proof | None:
        free = Context(tuple((name.name, "real") for name in variables.names.values()))
        return satisfiability(free.assuming(*relations, *(variables.abstract(sign.relation) for sign in signs))).proof

    if (proof := refutation(known, signs)) is None:
        return None
    for hypothesis, relation in list(zip(on_quantities, known, strict=True)):
        if smaller := refutation([other for other in known if other is not relation], signs):
            proof = smaller
            known = [other for other in known if other is not relation]
            on_quantities.remove(hypothesis)
    for sign in reversed(signs.copy()):
        if smaller := refutation(known, [other for other in signs if other is not sign]):
            proof = smaller
            signs.remove(sign)
    used = {*on_quantities, *(each for sign in signs for each in sign.used)}
    last = replace(proof, statement="no quantities with these signs meet the hypotheses on them")
    reason = "from the signs of the quantities that they name"
    premises = (*(sign.proof for sign in signs), last)
    whole = Proof(Rule.SUBSTITUTION, spoken.never(t.TRUE), reason, variables.definitions(), premises)
    return Contradiction(whole, [each for each in hypotheses if each in used])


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


def _sign_of(term: t.Term, chain: Sequence[Context], hypotheses: Sequence[Hypothesis]) -> _Sign | None:
    """From the fewest hypotheses at whose sample points it has one sign, or the most, or those and one more.

    A paper lists the conditions for existence first, and they often settle the sign.
    """
    one_signed = [each for each in chain if signs_at(term, several_points(each)) in (POSITIVE, NEGATIVE)]
    for context in dict.fromkeys(one_signed[:1] + one_signed[-1:]):
        relation = term > 0 if signs_at(term, several_points(context)) == POSITIVE else term < 0
        if proof := implied_where_defined(context, relation, thorough=True):
            return _Sign(relation, proof, context.hypotheses)
    for extra in hypotheses:
        if extra not in chain[-1].hypotheses:
            context = replace(chain[-1], hypotheses=(*chain[-1].hypotheses, extra))
            for relation in (term > 0, term < 0):
                if proof := implied_where_defined(context, relation):
                    return _Sign(relation, proof, context.hypotheses)
    return None
