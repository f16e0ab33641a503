"""Rational functions of a model's names, and the way a person would write them.

A value of exp, log or a fractional power counts as one more name, so it is printed as it was given.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from verifier.algebra.field import Field
from verifier.algebra.lowering import ANY, NEGATIVE, NONNEGATIVE, POSITIVE, Signs, is_transcendental, lower
from verifier.algebra.polynomials import Poly, TooLarge, by_monomials, evident, used
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.formula.symbolic import from_sympy, to_sympy
from verifier.paper import Paper

_SPARE = 32
_MOST_JOINED = 40  # terms of a numerator, beyond which fractions are not put over one denominator
_MOST_GATHERED = 150  # terms of a polynomial, beyond which it is written out as it is
_WEIGHTS: Mapping[type, float] = {t.Name: 1, t.Named: 1, t.Number: 0.4, t.Sum: 0.45, t.Quotient: 0.3, t.Neg: 0.05}
_FLIPPED: Mapping[str, t.Operator] = {"<": ">", ">": "<", "<=": ">=", ">=": "<=", "=": "=", "!=": "!="}


def size(*nodes: t.Node) -> int:
    """The printed length, counting each name as one letter."""
    total = 0
    for node in nodes:
        total += len(show(t.rewrite(node, lambda n: t.Name("x") if isinstance(n, t.Name | t.Named) else None)))
    return total


def weight(node: t.Node) -> float:
    """How much there is to read: mostly the number of names, and a little for each number, bracket and bar."""
    own = _WEIGHTS.get(type(node), 0.0)
    return own if isinstance(node, t.Named) else own + sum(map(weight, node.children))


def shortest(options: Iterable[t.N]) -> t.N:
    return min(options, key=lambda each: (round(weight(each), 3), size(each)))


def cleaned(term: t.Term) -> t.Term:
    """Without the zeros and ones that a substitution has left."""
    term = term.map(cleaned)
    match term:
        case t.Sum(parts):
            return t.total(parts)
        case t.Product(factors):
            return t.product(factors)
        case t.Neg(operand):
            return -operand
        case t.Quotient(numerator, denominator) if denominator != t.ZERO:
            return numerator if numerator == t.ZERO else _over(numerator, denominator)
        case t.Power(base, exponent) if base == t.ONE or (base == t.ZERO and (t.constant(exponent) or 0) > 0):
            return base
    return term


def plain(node: t.N) -> t.N:
    """The tree computed, with each name that has a meaning written out."""
    return t.rewrite(lower(node), lambda each: plain(each.meaning) if isinstance(each, t.Named) else None)


def summands(term: t.Term, variables: Sequence[str]) -> list[t.Term]:
    """The terms of a rate, with brackets that hold a state variable multiplied out of the numerators."""
    if set(t.names(term)).isdisjoint(variables):
        return [term]
    match term:
        case t.Sum(parts):
            return [each for part in parts for each in summands(part, variables)]
        case t.Neg(operand):
            return [-each for each in summands(operand, variables)]
        case t.Quotient(numerator, denominator):
            return [_over(each, denominator) for each in summands(numerator, variables)]
        case t.Product(factors):
            found: list[t.Term] = [t.ONE]
            for factor in factors:
                found = [a * b for a in found for b in summands(factor, variables)]
                if len(found) > _MOST_GATHERED:
                    return [term]
            return found
    return [term]


def addends(term: t.Term) -> list[t.Term]:
    """The terms of a sum, with the brackets opened that only a sign precedes."""
    if isinstance(term, t.Neg):
        return [-each for each in addends(term.operand)]
    return [each for part in term.terms for each in addends(part)] if isinstance(term, t.Sum) else [term]


def _over(top: t.Term, bottom: t.Term) -> t.Term:
    return -(-top / bottom) if isinstance(top, t.Neg) else top / bottom


def signed_sum(parts: Iterable[t.Term]) -> t.Term:
    """A sum that opens with a positive term if it has one, and otherwise keeps its order."""
    whole = t.total(parts)
    if isinstance(whole, t.Sum) and isinstance(whole.terms[0], t.Neg):
        return t.total(sorted(whole.terms, key=lambda each: isinstance(each, t.Neg)))
    return whole


def negative(term: t.Term) -> t.Term:
    return signed_sum(-each for each in term.terms) if isinstance(term, t.Sum) else -term


class Algebra:
    """Products are written in the order of `signs`. The model's own brackets, such as 1 − m, are kept whole."""

    def __init__(self, paper: Paper, signs: Mapping[str, Sign] | None = None, first: Sequence[str] = ()) -> None:
        state: Sign = "positive" if paper.model.domain == "orthant" else "real"
        every: dict[str, Sign] = {**dict.fromkeys(first, "positive"), **paper.model.parameters, **(signs or {})}
        every = {n: s for n, s in every.items() if n not in paper.model.variables}
        every |= dict.fromkeys(paper.model.variables, state)
        self._named = len(every)
        self.field = Field(every | {f"_k{i}": "real" for i in range(_SPARE)}, False)
        self.atoms: list[t.Term] = [t.Name(name) for name in every]
        self._written: dict[str, t.Term] = {}
        self._brackets: list[tuple[Poly, t.Term]] = []
        rates = [paper.expand(formula.tree) for formula in paper.model.equations.values()]
        self.prefer(node for node in t.walk(*rates) if isinstance(node, t.Sum))

    def prefer(self, sums: Iterable[t.Term]) -> None:
        """Keep these sums whole where that is shorter."""
        for each in sums:
            with suppress(TooLarge, NowhereDefined):
                value = None if size(each) > 40 else self(each)
                if not value or not value.bottom.is_one() or len(value.top) < 2 or not isinstance(each, t.Sum):
                    continue
                if value.top.term_content().is_one() and all(value.top != poly for poly, _ in self._brackets):
                    self._brackets.append((value.top, shortest([self._flat(value.top), each])))
                    self._written.clear()

    def __call__(self, term: t.Term) -> Ratio:
        """Raises `TooLarge` or `NowhereDefined`."""
        return self.field(t.rewrite(plain(term), self._slot))

    def _slot(self, node: t.Node) -> t.Term | None:
        if isinstance(node, t.Name) and node.name in self.field.index:
            return node
        if isinstance(node, t.Power) and (power := t.constant(node.exponent)) is not None and power.denominator == 1:
            return None
        if not isinstance(node, t.Name | t.Call | t.Power):
            return None
        kept = isinstance(node, t.Name) or (isinstance(node, t.Call) and node.function in ("min", "max"))
        atom = node if kept else from_sympy(to_sympy(node))
        if not isinstance(atom, t.Name | t.Call | t.Power) or (not is_transcendental(atom) and atom is not node):
            return t.rewrite(atom, self._slot)
        if atom not in self.atoms:
            if len(self.atoms) == len(self.field.names):
                raise TooLarge
            if isinstance(atom, t.Power) or (isinstance(atom, t.Call) and atom.function in ("exp", "sqrt")):
                self.field.kinds[len(self.atoms)] = POSITIVE
            self.atoms.append(atom)
        return t.Name(self.field.names[self.atoms.index(atom)])

    def index(self, name: str) -> int:
        return self.field.index[name]

    def names(self, *polys: Poly) -> set[str]:
        return set(t.names(*(self.atoms[i] for poly in polys for i in used(poly))))

    def hidden(self, *polys: Poly) -> set[str]:
        """The names inside exp, log and fractional powers."""
        atoms = (self.atoms[i] for poly in polys for i in used(poly))
        return set(t.names(*(atom for atom in atoms if not isinstance(atom, t.Name))))

    def signs(self, poly: Poly) -> Signs:
        return evident(poly, self.field.kinds)

    def write(self, value: Ratio) -> t.Term:
        """One fraction, factored, with like terms gathered inside each factor."""
        top, bottom = self.polynomial(value.top), self.polynomial(value.bottom)
        if isinstance(bottom, t.Neg):
            top, bottom = -top, -bottom
        if isinstance(top, t.Neg):
            turned = self._turned(-top)
            if turned is None and (below := self._turned(bottom)) is not None:
                return -top / below
            return _over(top, bottom) if turned is None else turned / bottom
        return t.ZERO if top == t.ZERO else top / bottom

    def upturned(self, fraction: t.Quotient) -> t.Term:
        """The same fraction with the signs of both parts changed, if each has a difference to turn round."""
        top, bottom = self._turned(fraction.numerator), self._turned(fraction.denominator)
        return fraction if top is None or bottom is None else top / bottom

    def _turned(self, term: t.Term) -> t.Term | None:
        """Minus a product, by turning one of its differences round."""
        factors = list(term.factors if isinstance(term, t.Product) else [term])
        for i, factor in reversed(list(enumerate(factors))):
            mixed = isinstance(factor, t.Sum) and any(isinstance(each, t.Neg) for each in factor.terms)
            if mixed and all(factor != bracket for _, bracket in self._brackets):
                return t.product([*factors[:i], negative(factor), *factors[i + 1 :]])
        return None

    def polynomial(self, poly: Poly) -> t.Term:
        if poly.is_zero():
            return t.ZERO
        content, parts = poly.factor()
        powers = []
        for factor, count in sorted(parts, key=lambda part: (len(part[0]), used(part[0]))):
            written = self._irreducible(factor)
            if isinstance(written, t.Neg):
                written, content = -written, content * (-1) ** int(count)
            powers.append(written ** int(count))
        return t.product([t.term(int(content)), *powers])

    def _irreducible(self, poly: Poly) -> t.Term:
        for bracket, written in self._brackets:
            if poly in (bracket, -bracket):
                return written if poly == bracket else t.Neg(written)
        if (key := str(poly)) not in self._written:
            flat = self._flat(poly)
            splits = list(self._splits(poly)) if 2 < len(poly) <= _MOST_GATHERED else []
            gathered = []
            for *_, whole, rest in sorted(splits, key=lambda split: split[0])[: 3 if len(poly) <= 12 else 1]:
                gathered.append(signed_sum([self._summand(whole), self._summand(rest)]))
            self._written[key] = shortest([flat, *gathered])
        return self._written[key]

    def _summand(self, poly: Poly) -> t.Term:
        written = self.polynomial(poly)
        return negative(-written) if isinstance(written, t.Neg) and isinstance(-written, t.Sum) else written

    def _splits(self, poly: Poly) -> Iterator[tuple[int, Poly, Poly]]:
        """Ways to write the polynomial as a multiple of a name or of a bracket, plus a rest."""
        ring, present = self.field.ring, set(used(poly))
        divisors = [ring.gen(i) for i in present]
        divisors += [bracket for bracket, _ in self._brackets if present.issuperset(used(bracket))]
        for divisor in divisors:
            quotient, rest = divmod(poly, divisor)
            if not quotient.is_zero() and not quotient.is_constant() and 0 < len(rest) < len(poly):
                yield self._cost(poly - rest) + self._cost(rest), poly - rest, rest

    def _cost(self, poly: Poly) -> int:
        """About the number of letters in its factors."""
        parts = [factor for factor, _ in poly.factor()[1]]
        return sum(len(f) * (int(f.total_degree()) + 1) for f in parts) - len(parts)

    def _flat(self, poly: Poly) -> t.Term:
        indices = used(poly)
        terms = sorted(poly.terms(), key=lambda each: any(each[0]))
        return signed_sum(
            t.product([t.term(int(c)), *(self.atoms[i] ** int(m[i]) for i in indices if m[i])]) for m, c in terms
        )

    def gathered(self, parts: Iterable[Ratio]) -> t.Term:
        """A sum of fractions: as one fraction, or with only those over a like denominator put together."""
        groups: dict[str, Ratio] = {}
        singles: dict[str, Ratio] = {}
        for part in parts:
            for table, key in ((groups, part.bottom / part.bottom.term_content()), (singles, part.bottom)):
                table[str(key)] = table[str(key)] + part if str(key) in table else part
        options: list[t.Term] = []
        with suppress(TooLarge):
            whole = sum(groups.values(), self.field.number(0))
            options += [self.write(whole)] if len(whole.top) <= _MOST_JOINED else []
        for table in (singles, groups):
            written = [self.write(value) for value in table.values()]
            options.append(signed_sum(negative(-w) if isinstance(w, t.Neg) else w for w in written))
        return shortest(options)

    def by_powers(self, value: Ratio, variables: Sequence[str]) -> t.Term:
        """A polynomial in the variables, term by term."""
        parts = by_monomials(value.top, [self.index(x) for x in variables]).items()
        monomials = [(t.product(t.Name(x) ** k for x, k in zip(variables, m, strict=True) if k), c) for m, c in parts]
        return signed_sum(self.write(Ratio.of(c, value.bottom) * self(monomial)) for monomial, c in monomials)

    def short(self, term: t.Term) -> t.Term:
        """The term, or a shorter one that is equal to it."""
        term = plain(term)
        with suppress(TooLarge, NowhereDefined):
            return shortest([self.gathered(map(self, addends(term))), term])
        return term

    def compared(self, poly: Poly, operator: t.Operator) -> t.Compare:
        """`poly` against zero, without its factors of evident sign, and with each negative term moved across."""
        content, parts = poly.factor()
        core = self.field.ring.constant(1 if content > 0 else -1)
        for factor, count in parts:
            signs = self.signs(factor)
            core *= 1 if signs == POSITIVE else (-1) ** int(count) if signs == NEGATIVE else factor ** int(count)
        flat = balanced(self._flat(core), operator)
        sides = (self.polynomial(self(side).top) for side in (flat.left, flat.right))
        return shortest([t.Compare(next(sides), flat.operator, next(sides)), balanced(self._summand(core), operator)])

    def is_positive(self, poly: Poly) -> bool:
        return self.signs(poly) == POSITIVE

    def is_nonnegative(self, poly: Poly) -> bool:
        return self.signs(poly) != ANY and self.signs(poly) <= NONNEGATIVE


def balanced(term: t.Term, operator: t.Operator) -> t.Compare:
    """`term` against zero, with its negative terms moved across."""
    parts = term.terms if isinstance(term, t.Sum) else (term,)
    left = t.total(part for part in parts if not isinstance(part, t.Neg))
    right = t.total(-part for part in parts if isinstance(part, t.Neg))
    if left == t.ZERO or (isinstance(left, t.Number) and right != t.ZERO):
        return t.Compare(right, _FLIPPED[operator], left)
    return t.Compare(left, operator, right)
