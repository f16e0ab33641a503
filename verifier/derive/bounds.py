"""A bounding function: a weighted sum W of the variables with dW/dt ≤ M − mW, so that lim sup W ≤ M/m."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import TypeAlias

from verifier.algebra.lowering import is_transcendental
from verifier.algebra.polynomials import TooLarge, by_monomials
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.algebra.writing import signed_sum, size
from verifier.claims.standalone import scope_at
from verifier.derive.analysis import Analysis, Option
from verifier.derive.topics import Topic
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.model.rational_functions import Algebra, plain, summands
from verifier.model.vector_field import System
from verifier.prover.proving import implied
from verifier.theory.asymptotic.trapping import trapping_function
from verifier.theory.dynamics import Dynamics

Shape: TypeAlias = tuple[tuple[int, ...], str]  # a monomial of the state, and the rest of a term's dependence on it

_LONGEST_LIMIT = 70  # beyond this, the differential inequality is too long to be worth a step of its own
_LONGEST_WEIGHT = 45  # weights are built from one another, so a longer one would swell the rest


def propose(analysis: Analysis) -> None:
    options: list[Option] = []
    if analysis.sheet.paper.model.domain == "orthant":
        analysis.propose(Topic.BOUNDS, "the invariance of the orthant", {"id": "positivity", "kind": "positivity"})
        with suppress(TooLarge, NowhereDefined, Unsupported):
            options += _Sum(analysis).options()
    else:
        with suppress(TooLarge, NowhereDefined):
            options += _trapping(analysis)
    analysis.propose(Topic.BOUNDS, "a bound on the solutions", *options, {"id": "bounded", "kind": "bounded"})


def _trapping(analysis: Analysis) -> Iterator[Option]:
    """In the whole space, a sum of squares whose sublevel sets solutions enter."""
    paper = analysis.paper
    system, algebra = System.of(paper), Algebra(paper)
    squares = trapping_function(Dynamics.of(system, scope_at(paper, None, analysis.effort).context()))
    if squares is not None:
        function = analysis.define(squares, "W", "W1")
        rate = algebra.by_powers(algebra(system.along_solutions(squares)), system.variables)
        step = {"id": "bounding-function", "kind": "lyapunov", "function": function, "equals": rate}
        yield [step, {"id": "bounded", "kind": "bounded", "function": function, "uses": [step["id"]]}]


def _is_linear(shape: Shape) -> bool:
    return sum(shape[0]) == 1 and not shape[1]


class _Sum:
    def __init__(self, analysis: Analysis) -> None:
        paper = analysis.paper
        self.analysis, self.system, self.algebra = analysis, System.of(paper), Algebra(paper)
        self.context, self.variables = scope_at(paper, None, analysis.effort).context(), paper.model.variables
        self.weights = dict.fromkeys(self.variables, self.algebra.field.number(1))
        self.terms: dict[Shape, dict[str, Ratio]] = {}  # the coefficient of each shape in each rate
        self.ceilings: dict[Shape, tuple[tuple[int, ...], Ratio]] = {}  # a monomial and a factor that bound a shape
        for x, rate in zip(self.variables, self.system.field, strict=True):
            for part in summands(plain(rate), self.variables):
                self._add(x, self.algebra(part))

    def _add(self, x: str, value: Ratio) -> None:
        algebra = self.algebra
        state = [i for i, atom in enumerate(algebra.atoms) if set(t.names(atom)) & set(self.variables)]
        below = by_monomials(value.bottom, state)
        scale = below[min(below)]
        opaque = len(state) - len(self.variables)
        for monomial, top in by_monomials(value.top, state).items():
            rest = Ratio.of(value.bottom, scale)
            own, hidden = monomial[: len(self.variables)], monomial[len(self.variables) :]
            plainly = rest == algebra.field.number(1) and not any(hidden)
            shape = (own, "" if plainly else f"{rest} {[(i, k) for i, k in enumerate(hidden[:opaque]) if k]}")
            row = self.terms.setdefault(shape, {})
            row[x] = row.get(x, algebra.field.number(0)) + Ratio.of(top, scale)
            lower_ones = [m for m in below if all(a <= b for a, b in zip(m, monomial, strict=True))]
            if lower_ones and not any(hidden):  # a denominator is at least any one of its terms
                best = max(lower_ones, key=sum)
                self.ceilings[shape] = (
                    tuple(b - a for a, b in zip(best, own, strict=False)),
                    Ratio.of(scale, below[best]),
                )

    def _holds(self, value: Ratio, operator: t.Operator) -> bool:
        return implied(self.context, t.Compare(self.algebra.write(value), operator, t.ZERO)) is not None

    def _total(self, row: Mapping[str, Ratio]) -> Ratio:
        return sum((self.weights[x] * c for x, c in row.items()), self.algebra.field.number(0))

    def _power(self, position: int, exponent: int) -> tuple[int, ...]:
        """The monomial that is a power of one variable."""
        exponents = [0] * len(self.variables)
        exponents[position] = exponent
        return tuple(exponents)

    def _is_limited(self, position: int) -> bool:
        square = self._power(position, 2)
        return (square, "") in self.terms and self._holds(self._total(self.terms[square, ""]), "<")

    def _balance(self) -> None:
        """Lowers the weight of each variable that gains more from a term than the others lose by it."""
        number = self.algebra.field.number
        for _ in range(2 * len(self.variables)):
            before = dict(self.weights)
            for (monomial, rest), row in sorted(self.terms.items(), key=lambda each: _is_linear(each[0])):
                strict = _is_linear((monomial, rest)) and not self._is_limited(monomial.index(1))
                gains = {x: c for x, c in row.items() if not self._holds(c, "<=")}
                losses = self._total({x: c for x, c in row.items() if x not in gains})
                if gains and losses.top and not self._holds(self._total(row), "<" if strict else "<="):
                    shares = len(gains)
                    if strict:
                        shares += 1  # one share of the losses is left over, so that the sum decays
                    for x, gain in gains.items():
                        if not self._holds(gain, ">"):
                            gain = gain + number(1)
                        self.weights[x] = self._least(self.weights[x], -losses / (gain * number(shares)))
            if self.weights == before:
                return
        raise Unsupported("no weights balance the terms")

    def _least(self, old: Ratio, new: Ratio) -> Ratio:
        if size(self.algebra.write(new)) > _LONGEST_WEIGHT:
            raise TooLarge
        if old == self.algebra.field.number(1) or self._holds(new - old, "<="):
            return new
        if self._holds(old - new, "<="):
            return old
        return self.algebra(t.Call("min", (self.algebra.write(old), self.algebra.write(new))))

    def _majorant(self) -> dict[tuple[int, ...], Ratio]:
        """A polynomial above dW/dt: a constant, a multiple of each variable, and negative squares."""
        found: dict[tuple[int, ...], Ratio] = {}
        for shape, row in self.terms.items():
            monomial, total = shape[0], self._total(row)
            if shape[1] or sum(monomial) > 2 or (sum(monomial) == 2 and 2 not in monomial):
                if self._holds(total, "<="):
                    continue
                if shape not in self.ceilings or sum(self.ceilings[shape][0]) > 1 or not self._holds(total, ">="):
                    raise Unsupported("a term cannot be bounded")
                monomial, total = self.ceilings[shape][0], total * self.ceilings[shape][1]
            found[monomial] = found[monomial] + total if monomial in found else total
        return found

    def options(self) -> Iterator[Option]:
        self._balance()
        algebra, majorant, zero = self.algebra, self._majorant(), self.algebra.field.number(0)
        positions = range(len(self.variables))
        linear = [majorant.get(self._power(i, 1), zero) for i in positions]
        square = [majorant.get(self._power(i, 2), zero) for i in positions]
        limited = [self._holds(c, "<") for c in square]
        decays = [-c / w for c, w, flag in zip(linear, self.weights.values(), limited, strict=True) if not flag]
        if not all(self._holds(c, ">") for c in decays) or not all(self._holds(c, "<=") for c in square):
            raise Unsupported("a variable does not decay")
        whole = t.total(algebra.write(w * algebra(t.Name(x))) for x, w in self.weights.items())
        function = self.analysis.define(self._named(whole), "W", "N", "W1")
        monomials = {}
        for m in majorant:
            monomials[m] = t.product(t.Name(x) ** k for x, k in zip(self.variables, m, strict=True) if k)
        ceiling = signed_sum(algebra.write(c * algebra(monomials[m])) for m, c in majorant.items())
        exact = not is_transcendental(whole) and not algebra(self.system.along_solutions(whole) - ceiling).top
        step = {"id": "bounding-function", "kind": "lyapunov", "function": function}
        step["equals" if exact else "at_most"] = self._named(ceiling)
        rate = self._slowest(decays)
        peaks = []
        for c, b, w, is_limited in zip(linear, square, self.weights.values(), limited, strict=True):
            if is_limited:
                peak = (c + algebra(rate) * w) ** 2 / (algebra.field.number(-4) * b * algebra(rate))
                peaks.append(algebra.write(peak))
        constant = majorant.get((0,) * len(positions), zero)
        limit = self._named(t.total([algebra.write(constant / algebra(rate)), *peaks]))
        theorem = {"id": "bounded", "kind": "bounded", "function": function, "uses": [step["id"], "bounding-decay"]}
        if len(self.variables) > 1 and size(limit, whole) <= _LONGEST_LIMIT:
            decay = {"id": "bounding-decay", "kind": "lyapunov", "function": function}
            self.analysis.propose(Topic.BOUNDS, "", decay | {"at_most": algebra.short(rate * limit) - rate * function})
        if size(whole) <= _LONGEST_WEIGHT * self.analysis.effort * len(self.variables) // 3:
            yield [step, theorem | {"limit": limit}]
        yield [step, theorem]

    def _named(self, term: t.Term) -> t.Term:
        """With a name for each weight that is a minimum."""
        term = term.map(self._named)
        is_least = isinstance(term, t.Call) and term.function == "min"
        return self.analysis.numbered(term, ("h", "kappa", "omega", "chi")) if is_least else term

    def _slowest(self, decays: list[Ratio]) -> t.Term:
        """The least of the rates of decay, or 1 if every variable limits itself."""
        least = [c for i, c in enumerate(decays) if c not in decays[:i]]
        for c in list(least):
            if any(other != c and self._holds(other - c, "<=") for other in least):
                least = [other for other in least if other != c]
        written = tuple(self._named(self.algebra.write(c)) for c in least)
        if not written:
            return t.ONE
        if len(written) == 1 and size(written[0]) <= 5:  # about as short as a name
            return written[0]
        slowest = t.Call("min", written) if len(written) > 1 else written[0]
        return self.analysis.define(slowest, "m", "nu", "kappa", "m1")
