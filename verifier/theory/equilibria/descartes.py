"""How many positive roots a polynomial has, from the signs of its coefficients (leading one first)."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations

from verifier.algebra.exact import Enclosed, Inconclusive, Real, Undefined, approximate, real_roots, sign
from verifier.algebra.isolation import isolate
from verifier.algebra.matrices import Vector, horner
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point
from verifier.kernel.proof import Proof, by_theorem
from verifier.kernel.recheck import Evaluator
from verifier.prover.cases import is_long
from verifier.prover.proving import all_implied, holds_at, implied, sample

_MOST_PATTERNS = 80  # each takes two calls of the prover


def positive_roots(count: int) -> str:
    return "1 positive root" if count == 1 else f"{count} positive roots"


def roots_at(a: Vector, point: Point) -> list[Real] | None:
    """The distinct positive roots at a point, in order. None if they cannot all be found."""
    variable = t.Name("_root")
    try:
        values = [Evaluator(point).value(c) for c in reversed(a)]
    except (Undefined, Inconclusive):
        return None
    if all(isinstance(value, Fraction) for value in values):
        roots = [root for root in real_roots("t", values) if sign(root) > 0]
        return sorted(roots, key=approximate) if any(values) else None
    names = {f"_a{k}": value for k, value in enumerate(reversed(values))}
    found = isolate([horner([*map(t.Name, names)], variable)], {variable.name: "positive"}, names)
    return [Enclosed(each[variable.name]) for each in found.solutions] if found.complete else None


def vanishes_at(a: Vector, point: Point) -> bool:
    return bool(holds_at(t.every(c.equals(0) for c in a), point))


def at_most(context: Context, a: Vector, count: int, polynomial: str = "the polynomial") -> Proof | None:
    """Descartes' rule: there are no more positive roots than changes of sign."""
    a = tuple(c for c in a if c != t.ZERO)
    is_costly = any(map(is_long, a))
    choices = list(combinations(a, count + 2))
    if len(choices) > _MOST_PATTERNS or (len(a) > 4 and is_costly):
        return None
    nonzero = implied(context, t.some(c.differs(0) for c in a), True)
    if nonzero is None:
        return None
    patterns = [_alternate(chosen, first) for chosen in choices for first in (-1, 1)]
    if any(holds_at(pattern, point) for point in sample(context, 12) for pattern in patterns):
        return None
    few_changes = f"no {count + 2} of its coefficients alternate in sign"
    signs = all_implied(context, [~pattern for pattern in patterns], few_changes, not is_costly)
    if signs is None:
        return None
    premises = (nonzero, signs) if patterns else (nonzero,)
    return by_theorem("Descartes' rule of signs", f"{polynomial} has at most {positive_roots(count)}", *premises)


def _alternate(coefficients: Vector, first: int) -> t.Relation:
    signs = []
    for k, coefficient in enumerate(coefficients):
        signs.append(coefficient > 0 if first * (-1) ** k > 0 else coefficient < 0)
    return t.every(signs)


def at_least(a: Vector, count: int) -> t.Relation:
    """A condition under which there are so many distinct positive roots. Up to degree two it is necessary too."""
    if count == 0:
        return t.TRUE
    options = []
    for first, last in combinations(range(len(a)), 2):
        trimmed = t.every(c.equals(0) for c in (*a[:first], *a[last + 1 :]))
        if count == 1:
            options.append(trimmed & (a[first] * a[last] < 0))
        if count <= 2 and last - first == 2:
            p, q, r = a[first : last + 1]
            real = q * q >= 4 * p * r if count == 1 else q * q > 4 * p * r
            options.append(trimmed & real & (p * q < 0) & (p * r > 0))
        if 2 <= count <= 3 and last - first == 3:
            options.append(trimmed & _cubic_has(a[first : last + 1], count))
    return t.some(options)


def _cubic_has(cubic: Vector, count: int) -> t.Relation:
    """With a positive discriminant the roots are real and distinct, and then Descartes' rule is exact."""
    p, q, r, s = cubic
    discriminant = q**2 * r**2 - 4 * p * r**3 - 4 * q**3 * s - 27 * p**2 * s**2 + 18 * p * q * r * s
    patterns = [_alternate(chosen, first) for chosen in combinations(cubic, count + 1) for first in (-1, 1)]
    return p.differs(0) & (discriminant > 0) & t.some(patterns)
