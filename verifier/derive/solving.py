"""Solves the equilibrium equations on one face, in the order in which a person would.

The unknowns keep the names of the state variables. Nothing here is trusted: the formulas become claims.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from verifier.algebra.factoring import factors
from verifier.algebra.lowering import NEGATIVE, POSITIVE
from verifier.algebra.polynomials import Poly, TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.writing import shortest, size
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.rational_functions import Algebra, plain, summands
from verifier.prover.proving import evidently_impossible, implied
from verifier.theory.equilibria.faces import Face
from verifier.theory.equilibria.triangular import Form, reductions

_MOST_ELIMINATED = 6  # unknowns: with more, elimination is too slow
_LONGEST_POLYNOMIAL = 1500  # a longer one is of less use than the equations themselves
_MOST_TERMS = 40  # of an equation into which a value has been put
_MOST_SUBSTITUTIONS = 6  # tried at each step: they are sorted, so later ones would swell the equations more


@dataclass(frozen=True)
class Branch:
    """Each of `values` is in terms of those before it, and of the unknowns that have none.

    Those are roots of `polynomial` (in `lead`, leading coefficient first), or else of `equations`.
    """

    values: Mapping[str, t.Term] = field(default_factory=dict)
    lead: str = ""
    polynomial: tuple[t.Term, ...] = ()
    equations: tuple[t.Term, ...] = ()
    free: tuple[str, ...] = ()  # unknowns for which no equation is left
    fixed: tuple[str, ...] = ()  # parameters that must be zero
    constraints: tuple[t.Term, ...] = ()  # other functions of the parameters that must be

    @property
    def is_finite(self) -> bool:
        """Whether the number of solutions is known, for general parameters."""
        return not self.equations and not self.constraints and not self.free

    def closed(self) -> dict[str, t.Term]:
        """The values in terms of the unknowns that have none."""
        found: dict[str, t.Term] = {}
        for name, value in self.values.items():
            found[name] = t.substitute(value, found)
        return found

    def reflected(self, names: Sequence[str], algebra: Algebra) -> Branch:
        """With −x in place of each of these unknowns."""

        def turned(term: t.Term) -> t.Term:
            return algebra.short(t.substitute(term, {x: -t.Name(x) for x in names})) if names else term

        odd = self.lead in names
        return replace(
            self,
            values={x: turned(value) for x, value in self.values.items()},
            polynomial=tuple(algebra.short(-c) if odd and k % 2 else c for k, c in enumerate(self.polynomial)),
            equations=tuple(map(turned, self.equations)),
        )

    def renamed(self, names: Mapping[str, str]) -> Branch:
        terms = {old: t.Name(new) for old, new in names.items()}
        return replace(
            self,
            values={names[x]: t.substitute(value, terms) for x, value in self.values.items()},
            free=tuple(names[x] for x in self.free),
            lead=names.get(self.lead, ""),
            equations=tuple(t.substitute(each, terms) for each in self.equations),
        )


class Solver:
    def __init__(self, face: Face, algebra: Algebra, context: Context) -> None:
        self.face, self.algebra, self.context = face, algebra, face.within(context)
        rates = [plain(rate) for rate in face.system.rates(face.point)]
        signs = face.system.paper.model.parameters
        cores = [self._core(algebra(rate).top) for rate in rates]
        self.fixed = tuple(p for p in signs if signs[p] != "positive" and algebra(t.Name(p)).top in cores)
        self.rates = [t.substitute(rate, dict.fromkeys(self.fixed, t.ZERO)) for rate in rates]

    def _core(self, poly: Poly) -> Poly:
        """Without the factors that cannot vanish."""
        core = self.algebra.field.ring.constant(int(not poly.is_zero()))
        for factor in factors(poly):
            if self.algebra.signs(factor) not in (POSITIVE, NEGATIVE):
                core *= factor
        return core

    def branches(self) -> list[Branch]:
        if not self.face.unknowns:
            return [self._by_substitution()]
        options: list[list[Form]] = []
        if len(self.face.unknowns) <= _MOST_ELIMINATED:
            options = [*filter(None, reductions(self.face, dict.fromkeys(self.fixed, t.ZERO)))]
        lowest = min((sum(form.degree for form in forms) for forms in options), default=0)
        options = [forms for forms in options if sum(form.degree for form in forms) == lowest]
        if options:
            forms = min(options, key=lambda forms: sum(size(*form.polynomial) for form in forms))
            if len(forms) > 1:
                forms = [form for form in forms if not evidently_impossible(self.context.assuming(form.holds))]
            with suppress(TooLarge):
                if forms:
                    return [self._ordered(form) for form in forms]
        return [self._by_substitution()]

    def _ordered(self, form: Form) -> Branch:
        """The shortest formula for each unknown, whether from the elimination or from one of the equations."""
        algebra = self.algebra
        if size(*form.polynomial) > 6 * _LONGEST_POLYNOMIAL:
            raise TooLarge
        polynomial = tuple(algebra.write(algebra(c)) for c in form.polynomial)
        if size(*polynomial) > _LONGEST_POLYNOMIAL:
            raise TooLarge
        formulas = [(name, above / below) for name, above, below in form.steps]
        if form.degree == 1:
            root = -form.polynomial[1] / form.polynomial[0]
            formulas.append((form.lead, root))
            formulas += [(x, t.substitute(v, {form.lead: root})) for x, v in form.values.items()]
        options = [(x, algebra.write(algebra(value))) for x, value in formulas]
        for rate in self.rates:
            options += self._solved(rate, self.face.unknowns, safely=True)
        left, values = set(self.face.unknowns), {}
        while left:
            ready = [(x, v) for x, v in options if x in left and left.isdisjoint(t.names(v))]
            ready = [(x, v) for x, v in ready if form.degree == 1 or x != form.lead]
            if ready:
                x, value = min(ready, key=lambda each: size(each[1]) + 4 * self._mentions(each[1]))
                values[x] = value
                left.remove(x)
            else:
                left.remove(form.lead)
        if form.degree == 1:
            return Branch(values, fixed=self.fixed)
        if isinstance(polynomial[0], t.Neg):
            polynomial = tuple(algebra.write(-algebra(c)) for c in polynomial)
        return Branch(values, form.lead, polynomial, fixed=self.fixed)

    def _mentions(self, term: t.Term) -> bool:
        return not set(t.names(term)).isdisjoint(self.face.unknowns)

    def _solved(self, rate: t.Term, unknowns: Sequence[str], *, safely: bool) -> Iterator[tuple[str, t.Term]]:
        """The unknowns in which an equation is linear, with their values. `safely`: the slope cannot vanish."""
        algebra = self.algebra
        core = self._core(algebra(rate).top)
        for x in unknowns:
            if x in algebra.hidden(core):
                continue
            if len(parts := coefficients(core, algebra.index(x))) == 2 and len(factors(core)) == 1:
                slope = algebra.polynomial(parts[1])
                if 0 not in algebra.signs(parts[1]) or not safely or implied(self.context, slope.differs(0)):
                    yield x, shortest([algebra.write(Ratio.of(-parts[0], parts[1])), *self._isolated(rate, x)])

    def _isolated(self, rate: t.Term, x: str) -> Iterator[t.Term]:
        """The other terms of the equation, as they stand, over the coefficient of x."""
        algebra, unknown = self.algebra, self.algebra(t.Name(x))
        parts = [algebra(part) for part in summands(rate, self.face.unknowns)]
        parts = [part for part in parts if part.top]
        common = algebra.field.whole(algebra(rate).top.term_content())
        parts = [part / common for part in parts]
        own = [part / unknown for part in parts if x in algebra.names(part.top, part.bottom)]
        if own and not any(x in algebra.names(part.top, part.bottom) for part in own):
            slope = sum(own[1:], own[0])
            rest = [part for part in parts if x not in algebra.names(part.top, part.bottom)]
            if slope.top and slope.top.leading_coefficient() > 0:
                slope, rest = -slope, [-part for part in rest]
            if slope.top and rest:
                top, scale = algebra.gathered(rest), algebra.write(-(slope**-1))
                above, below = (scale.numerator, scale.denominator) if isinstance(scale, t.Quotient) else (scale, t.ONE)
                if isinstance(top, t.Sum):
                    yield above * top / below

    def _by_substitution(self) -> Branch:
        """Linear equations are solved for as long as the others stay short. The rest are left as they are."""
        algebra, left = self.algebra, list(self.face.unknowns)
        steps: list[tuple[str, t.Term]] = []
        rates = [self._equation(rate) for rate in self.rates if algebra(rate).top]
        while True:
            options = []
            for i, rate in enumerate(rates):
                for x, value in self._solved(rate, left, safely=False):
                    options.append((i, x, value))
            options.sort(key=lambda each: (len(set(t.names(each[2])) & set(left)), size(each[2])))
            for i, x, value in options[:_MOST_SUBSTITUTIONS]:
                with suppress(TooLarge, NowhereDefined):
                    moved = [t.substitute(rate, {x: value}) for rate in (*rates[:i], *rates[i + 1 :])]
                    if all(len(self._core(algebra(rate).top)) <= _MOST_TERMS for rate in moved):
                        rates, steps = [rate for rate in moved if algebra(rate).top], [(x, value), *steps]
                        left.remove(x)
                        break
            else:
                break
        equations = list(dict.fromkeys(map(self._equation, rates)))
        open_ones = tuple(each for each in equations if self._mentions(each))
        constraints = tuple(each for each in equations if each not in open_ones)
        return Branch(
            dict(steps),
            equations=open_ones,
            free=tuple(left[len(open_ones) :]),
            fixed=self.fixed,
            constraints=constraints,
        )

    def _equation(self, rate: t.Term) -> t.Term:
        algebra = self.algebra
        value = algebra(rate)
        common = algebra.field.whole(value.top.term_content() if self.face.sign == "positive" else value.top**0)
        parts = [algebra(part) / common for part in summands(rate, self.face.unknowns)]
        whole = algebra.polynomial(self._core(value.top))
        whole = -whole if isinstance(whole, t.Neg) else whole
        return shortest([whole, algebra.gathered(parts)]) if self._mentions(whole) else whole
