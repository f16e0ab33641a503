"""Finds the sign of a sum of products from the signs of its parts, each proved by itself.

A Hurwitz determinant has thousands of terms once it is expanded, yet its parts are small. Sample points say which sign
each part should have, so a sum is taken apart only if all its terms pull the same way.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence

from verifier.algebra.lowering import NEGATIVE, OF_OPERATOR, POSITIVE, Signs, lower, whole
from verifier.algebra.shapes import SignRules
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Point
from verifier.kernel.proof import Proof, Rule
from verifier.prover.sampling import signs_at

_MOST_LEMMAS = 24  # the parts of a determinant of order four, and its entries


def by_products(
    context: Context, goal: t.Relation, points: Sequence[Point], lemma: Callable[[t.Relation], Proof | None]
) -> Proof | None:
    if not isinstance(goal, t.Compare) or not points:
        return None
    goal = lower(goal)
    difference = goal.left - goal.right
    parts = _Parts(context, points, lemma)
    if not parts.seen(difference) <= OF_OPERATOR[goal.operator] or not parts.take_apart(difference):
        return None
    known = {term: parts.seen(term) for term in parts.proofs}
    if not SignRules(dict(context.signs), known).shows(goal):
        return None
    reason = "by the rules of signs for sums and products"
    written = spoken.written(_opened(difference, parts.proofs))
    formulas = (written,) if written and written != spoken.written(difference) else ()
    return Proof(Rule.SIGNS, spoken.asserted(goal), reason, formulas, tuple(parts.proofs.values()))


class _Parts:
    def __init__(self, context: Context, points: Sequence[Point], lemma: Callable[[t.Relation], Proof | None]) -> None:
        self._points, self._lemma = points, lemma
        self._rules = SignRules(dict(context.signs))
        self._tries = _MOST_LEMMAS * context.effort
        self._settled: dict[t.Term, bool] = {}
        self.proofs: dict[t.Term, Proof] = {}

    def seen(self, term: t.Term) -> Signs:
        return signs_at(term, self._points)

    def take_apart(self, term: t.Term) -> bool:
        """Whether the term's sign follows from those of its parts, which are then proved."""
        parts = _parts_of(term)
        signs = [self.seen(part) for part in parts]
        if not parts or any(each not in (POSITIVE, NEGATIVE) for each in signs):
            return False
        if isinstance(term, t.Sum) and len(set(signs)) > 1:
            return False
        return all(map(self._settle, parts))

    def _settle(self, term: t.Term) -> bool:
        if term not in self._settled:
            self._settled[term] = len(self._rules.signs(term)) == 1 or self.take_apart(term) or self._prove(term)
        return self._settled[term]

    def _prove(self, term: t.Term) -> bool:
        if not self._tries or isinstance(term, t.Neg):  # its operand has been tried
            return False
        self._tries -= 1
        if proof := self._lemma(term > 0 if self.seen(term) == POSITIVE else term < 0):
            self.proofs[term] = proof
        return proof is not None


def _parts_of(term: t.Term) -> Sequence[t.Term]:
    match term:
        case t.Sum(parts) | t.Product(parts):
            return parts
        case t.Neg(inner) | t.Named(_, inner, "abbreviation"):
            return [inner]
        case t.Quotient(numerator, denominator):
            return [numerator, denominator]
        case t.Power(base, exponent) if whole(exponent):
            return [base]
    return []


def _opened(term: t.Term, proved: Container[t.Node]) -> t.Term:
    """The term with its abbreviations written out, down to the parts whose signs are proved."""

    def rule(node: t.Node) -> t.Node | None:
        if node not in proved and isinstance(node, t.Named) and node.role == "abbreviation":
            return _opened(node.meaning, proved)
        return node if node in proved or isinstance(node, t.Named) else None

    return t.rewrite(term, rule)
