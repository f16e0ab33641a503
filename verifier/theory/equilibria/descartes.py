"""How many positive roots a polynomial has, from the signs of its coefficients (leading one first)."""

from __future__ import annotations

from itertools import combinations

from verifier.algebra.matrices import Vector
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.prover.cases import is_long
from verifier.prover.proving import holds_at, implied, sample

_MOST_PATTERNS = 80


def at_most(context: Context, a: Vector, count: int) -> bool:
    """Descartes' rule: there are no more positive roots than changes of sign. False says nothing."""
    a = tuple(c for c in a if c != t.ZERO)
    choices = list(combinations(a, count + 2))
    if len(choices) > _MOST_PATTERNS or (len(a) > 4 and any(map(is_long, a))):
        return False
    if not implied(context, t.some(c.differs(0) for c in a), True):
        return False
    alternating = (
        t.every(c > 0 if (k + flip) % 2 else c < 0 for k, c in enumerate(chosen))
        for chosen in choices
        for flip in (0, 1)
    )
    patterns = list(alternating)
    if any(holds_at(pattern, point) for point in sample(context, 12) for pattern in patterns):
        return False
    return all(implied(context, ~pattern, not any(map(is_long, a))) for pattern in patterns)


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
    return t.some(options)
