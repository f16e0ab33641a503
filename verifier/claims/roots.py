"""Whether printed values, perhaps complex, are roots of a product of polynomials, counted with multiplicity.

Each value that is a root is divided out before the next is tried. A square root is real or imaginary
according to its radicand's sign, and each such case is judged by itself.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

from verifier.algebra.exact import Inconclusive, Undefined, approximate
from verifier.algebra.matrices import Vector, horner
from verifier.claims.checks import corrected, evaluated, left_out, reported
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Outcome, Point
from verifier.kernel.recheck import Evaluator
from verifier.prover.proving import holds_at, implied, is_impossible, prove, sample
from verifier.results import Check, Verdict

_MOST_RADICANDS = 4


@dataclass(frozen=True)
class Complex:
    re: t.Term
    im: t.Term = t.ZERO

    def __add__(self, other: Complex) -> Complex:
        return Complex(self.re + other.re, self.im + other.im)

    def __mul__(self, other: Complex) -> Complex:
        return Complex(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)

    def inverse(self) -> Complex:
        if self.im == t.ZERO:
            return Complex(1 / self.re)
        norm = self.re * self.re + self.im * self.im
        return Complex(self.re / norm, -self.im / norm)

    def is_zero(self) -> t.Relation:
        return t.every(part.equals(0) for part in (self.re, self.im) if part != t.ZERO)


def _radicand(node: t.Node) -> t.Term | None:
    if isinstance(node, t.Call) and node.function == "sqrt":
        return node.arguments[0]
    return node.base if isinstance(node, t.Power) and t.constant(node.exponent) == Fraction(1, 2) else None


def _split(term: t.Term, negative: frozenset[t.Term]) -> Complex:
    """The real and imaginary parts, where the radicands in `negative` are negative."""
    if not any(_radicand(node) in negative for node in t.walk(term)):
        return Complex(term)
    if (radicand := _radicand(term)) and _split(radicand, negative).im == t.ZERO:
        return Complex(t.ZERO, t.Call("sqrt", (-radicand,)))
    parts = [_split(child, negative) for child in term.children if isinstance(child, t.Term)]
    match term:
        case t.Named() | t.Sum():
            return sum(parts[1:], parts[0])
        case t.Neg():
            return Complex(-parts[0].re, -parts[0].im)
        case t.Quotient():
            parts[1] = parts[1].inverse()
        case t.Power(_, exponent) if (power := t.constant(exponent)) in range(1, 7):
            parts = parts[:1] * int(power or 1)
        case _ if not isinstance(term, t.Product):
            raise Unsupported("a complex number stands inside a function")
    for part in parts[1:]:
        parts[0] *= part
    return parts[0]


def _divided(polynomial: Sequence[Complex], root: Complex) -> list[Complex]:
    """The quotient's coefficients by Horner's rule, and then the remainder."""
    steps = [polynomial[0]]
    for coefficient in polynomial[1:]:
        steps.append(steps[-1] * root + coefficient)
    return steps


def _multiplied(polynomials: Sequence[Sequence[Complex]]) -> list[Complex]:
    result = [Complex(t.ONE)]
    for polynomial in polynomials:
        spread = [Complex(t.ZERO)] * (len(result) + len(polynomial) - 1)
        for (i, a), (j, b) in product(enumerate(result), enumerate(polynomial)):
            spread[i + j] += a * b
        result = spread
    return result


@dataclass
class _Case:
    """One choice of the radicands' signs, with the factors that earlier values have left."""

    conditions: tuple[t.Relation, ...]
    negative: frozenset[t.Term]
    factors: list[list[Complex]]

    def take(self, base: Context, value: t.Term) -> tuple[Context, t.Relation, Outcome]:
        context, root = base.assuming(*self.conditions), _split(value, self.negative)
        divisions = [_divided(factor, root) for factor in self.factors]
        for i, (*quotient, remainder) in enumerate(divisions):
            goal = remainder.is_zero()
            if quotient and all(holds_at(goal, point) is not False for point in sample(context)):
                outcome = prove(context, goal)
                if outcome.verdict is Verdict.PROVED:
                    self.factors[i] = quotient
                    return context, goal, outcome
        goal = t.some(division[-1].is_zero() for division in divisions)
        outcome = prove(context, goal)
        if outcome.verdict is Verdict.PROVED:  # a root of one factor here and of another there
            self.factors = [_divided(_multiplied(self.factors), root)[:-1]]
        return context, goal, outcome


def _cases(context: Context, factors: Sequence[Vector], values: Vector) -> list[_Case]:
    radicands = list(dict.fromkeys(r for node in t.walk(*values) if (r := _radicand(node))))
    radicands = [r for r in radicands if not implied(context, r >= 0)]
    if len(radicands) > _MOST_RADICANDS:
        raise Unsupported("the values have too many square roots")
    found = []
    for signs in product((False, True), repeat=len(radicands)):
        choice: Mapping[t.Term, bool] = dict(zip(radicands, signs, strict=True))
        conditions = tuple(r < 0 if negative else r >= 0 for r, negative in choice.items())
        polynomials = [[Complex(c) for c in factor] for factor in factors]
        found.append(_Case(conditions, frozenset(r for r in choice if choice[r]), polynomials))
    return [case for case in found if not is_impossible(context.assuming(*case.conditions))] or found[:1]


def root_checks(scope: Scope, factors: Sequence[Vector], values: Vector) -> Iterator[Check]:
    base = scope.context(*values, *(c for factor in factors for c in factor))
    cases = _cases(base, factors, values)
    results = []
    for value in values:
        taken = [case.take(base, value) for case in cases]
        results.append(min(taken, key=lambda each: each[2].verdict.rank))
    spare = [root for factor in cases[0].factors for root in _closed_forms(factor)]
    for number, (value, (context, goal, outcome)) in enumerate(zip(values, results, strict=True), 1):
        why = "The printed value is not an eigenvalue, or is listed more often than it occurs."
        check = reported(str(number), f"eigenvalue {number}{scope.where}", context, goal, outcome, why)
        real = not any(_radicand(node) for node in t.walk(value))
        check = replace(check, printed=show(value), notes=left_out(base, value) if real else ())
        if outcome.verdict is Verdict.REFUTED:
            spare.sort(key=lambda root: _distance(root, value, outcome.witness))
            true = spare.pop(0) if spare else None
            shown = {"printed": value} | ({"true": true} if true else {})
            numbers = evaluated(shown, outcome.witness)
            for label in shown.keys() - numbers.keys():
                if (number_there := _number(shown[label], outcome.witness)) is not None:
                    numbers[label] = f"≈ {number_there:.6g}".replace("j", "i")
            check = _corrected(replace(check, values=dict(sorted(numbers.items()))), scope, base, value, true, cases[0])
        yield check


def _corrected(check: Check, scope: Scope, base: Context, value: t.Term, true: t.Term | None, case: _Case) -> Check:
    left = [[c.re for c in factor] for factor in case.factors if all(c.im == t.ZERO for c in factor)]
    radicands = [r >= 0 for node in t.walk(value, true or value) if (r := _radicand(node))]
    context = base.assuming(*radicands)

    def error(formula: t.Term) -> t.Term:
        return formula - true if true else t.product(horner(factor, formula) for factor in left)

    return corrected(check, scope, context if sample(context) else base, value, error, true)


def _closed_forms(factor: Sequence[Complex]) -> list[t.Term]:
    if len(factor) not in (2, 3) or any(c.im != t.ZERO for c in factor):
        return []
    if len(factor) == 2:
        return [-factor[1].re]
    root = t.Call("sqrt", (factor[1].re ** 2 - 4 * factor[2].re,))
    return [(root - factor[1].re) / 2, (-root - factor[1].re) / 2]


def _number(term: t.Term, point: Point) -> complex | None:
    radicands = [r for node in t.walk(term) if (r := _radicand(node))]
    try:
        parts = _split(term, frozenset(r for r in radicands if holds_at(r < 0, point)))
        return complex(*(approximate(Evaluator(point).value(part)) for part in (parts.re, parts.im)))
    except (Undefined, Inconclusive, Unsupported):
        return None


def _distance(root: t.Term, value: t.Term, point: Point) -> tuple[bool, float]:
    """A root of the same shape as the printed value is the one that was meant, and then the nearest."""
    a, b = _number(root, point), _number(value, point)
    shapes = {any(_radicand(node) for node in t.walk(term)) for term in (root, value)}
    return len(shapes) > 1, float("inf") if a is None or b is None else abs(a - b)
