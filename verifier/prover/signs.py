"""Shows that polynomial sign conditions cannot all hold, by factoring and changes of variable.

A condition that is linear in a positive variable p bounds p. Writing p = bound + t or
p = bound/(1 + t), with t > 0 new, uses the condition up, and soon a remaining one has all its
coefficients of the wrong sign. Every step covers all solutions, so a contradiction is a proof.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from verifier.algebra.factoring import factorisation, product_of
from verifier.algebra.lowering import ANY, NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, POSITIVE, ZERO, Signs
from verifier.algebra.polynomials import Poly, TooLarge, coefficients, evident, product_signs, substituted, times, used

Condition: TypeAlias = tuple[Poly, Signs]
_LARGEST = 6000
_DEEPEST = 60


@dataclass(frozen=True)
class System:
    """Sign conditions on polynomials, whose variables have the signs in `kinds`."""

    kinds: tuple[Signs, ...]
    conditions: tuple[Condition, ...]

    def adding(self, *conditions: Condition) -> System:
        return System(self.kinds, self.conditions + conditions)

    def changing(self, index: int, top: Poly, bottom: Poly, kind: Signs) -> System:
        """Replace a variable by top/bottom, where bottom > 0 and the variable in them is a new one."""
        moved = tuple((substituted(p, index, top, bottom), signs) for p, signs in self.conditions)
        return System((*self.kinds[:index], kind, *self.kinds[index + 1 :]), moved)


def simplified(system: System) -> System | None:
    """An equivalent system on irreducible factors as far as their signs follow, or None if it is impossible."""
    polys: list[Poly] = []
    known: list[Signs] = []
    products: list[tuple[list[tuple[int, bool]], Signs]] = []
    live = []
    for poly, signs in system.conditions:
        possible = evident(poly, system.kinds)
        if not possible & signs:
            return None
        if not possible <= signs:
            live.append((poly, signs))
    for poly, signs in live:
        content, parts = factorisation(poly) if len(poly) <= _LARGEST else (1, [(poly, 1)])
        for factor, _ in parts:
            if factor not in polys:
                polys.append(factor)
                known.append(evident(factor, system.kinds))
        members = [(polys.index(factor), count % 2 == 1) for factor, count in parts]
        products.append((members, signs if content > 0 else product_signs(signs, NEGATIVE)))
    plain = list(known)
    if not _propagate(products, known):
        return None
    conditions = [(p, signs) for p, signs, before in zip(polys, known, plain, strict=True) if signs != before]
    for members, signs in products:
        if not _signs_of(members, known) <= signs:
            unsettled = [(i, odd) for i, odd in members if len(known[i]) > 1 and (odd or 0 in known[i])]
            flips = sum(odd and known[i] == NEGATIVE for i, odd in members)
            chosen = [polys[i] for i, odd in unsettled for _ in range(2 - odd)]
            poly = product_of(polys[0].context(), chosen, (-1) ** flips)
            if (poly, signs) not in conditions:
                conditions.append((poly, signs))
    return System(system.kinds, tuple(conditions))


def _signs_of(members: Sequence[tuple[int, bool]], known: Sequence[Signs]) -> Signs:
    result = POSITIVE
    for i, odd in members:
        result = product_signs(result, known[i] if odd else frozenset(map(abs, known[i])))
    return result


def _propagate(products: Sequence[tuple[list[tuple[int, bool]], Signs]], known: list[Signs]) -> bool:
    changed = True
    while changed:
        changed = False
        for members, signs in products:
            for i, odd in members:
                others = _signs_of([m for m in members if m[0] != i], known)
                left = frozenset(s for s in known[i] if any((s if odd else abs(s)) * o in signs for o in others))
                if not left:
                    return False
                changed, known[i] = changed or left != known[i], left
    return True


class Refuter:
    """`budget` counts the terms handled. `oracle` is asked about systems on which no step applies."""

    def __init__(self, budget: int, oracle: Callable[[System], bool] | None = None) -> None:
        self.budget, self.oracle = budget, oracle

    def refutes(self, system: System, depth: int = 0) -> bool:
        self.budget -= 20 + sum(len(poly) for poly, _ in system.conditions)
        try:
            simple = simplified(system) if self.budget > 0 and depth < _DEEPEST else system
            if simple is None:
                return True
            if simple is system or not simple.conditions or any(len(p) > _LARGEST for p, _ in simple.conditions):
                return False
            if move := _best_move(simple):
                return all(self.refutes(case, depth + 1) for case in move[1]())
            return self._relaxed(simple, depth) or (self.oracle is not None and self.oracle(simple))
        except TooLarge:
            return False

    def _relaxed(self, system: System, depth: int) -> bool:
        """Steps that lose information: if f > 0 then one of its coefficients in a variable is."""
        position = max(range(len(system.conditions)), key=lambda i: len(system.conditions[i][0]))
        poly, signs = _upright(*system.conditions[position])
        rest = System(system.kinds, system.conditions[:position] + system.conditions[position + 1 :])
        if signs not in (POSITIVE, NONNEGATIVE):
            return False
        plain = Refuter(min(self.budget, 4000))
        for index in used(poly):
            if system.kinds[index] == POSITIVE:
                cases = _by_coefficients(rest, coefficients(poly, index), signs)
                if all(plain.refutes(case, depth + 10) for case in cases):
                    return True
        self.budget -= min(self.budget, 4000) - plain.budget
        return False


Move: TypeAlias = tuple[tuple[int, ...], Callable[[], Iterator[System]]]


def _upright(poly: Poly, signs: Signs) -> Condition:
    return (-poly, product_signs(signs, NEGATIVE)) if signs in (NEGATIVE, NONPOSITIVE) else (poly, signs)


def _best_move(system: System) -> Move | None:
    """The cheapest way to split the system into cases, with its cost."""
    active = sorted((c for c in system.conditions if c[1] != NONZERO), key=lambda c: len(c[0]))
    degrees = [list(map(int, poly.degrees())) for poly, _ in active]
    loads = [sum(d * len(c[0]) for d, c in zip(column, active, strict=True)) for column in zip(*degrees, strict=True)]
    best: Move | None = None
    for condition, own in zip(active, degrees, strict=True):
        poly, signs = _upright(*condition)
        rest = System(system.kinds, tuple(c for c in system.conditions if c is not condition))
        for index, degree in enumerate(own):
            elsewhere = loads[index] - degree * len(poly)
            if not degree or (best and elsewhere and len(poly) > 1 and best[0][:2] < (1, len(poly))):
                continue  # a bound on this variable could cost no less
            move = _move(system, rest, poly, signs, index, degree, elsewhere)
            if move and (best is None or move[0] < best[0]):
                best = move
    return best


def _move(
    system: System, rest: System, poly: Poly, signs: Signs, index: int, degree: int, elsewhere: int
) -> Move | None:
    kind = system.kinds[index]
    if kind != POSITIVE:
        return (4 if len(poly) > 1 else 0, len(poly), index), lambda: _by_sign(system, index)
    if degree > 1 and (elsewhere or signs == ZERO):
        return None
    parts = coefficients(poly, index)
    possible = [_possible(part, system) for part in parts]
    if not elsewhere and signs != ZERO:
        if POSITIVE in (possible[0], possible[-1]):  # met for a large or a small value, so it says nothing
            return (0, 0, index), lambda: iter([System(rest.kinds, _without(rest, index))])
        if degree <= 2:
            return (2 + degree, len(poly), index), lambda: _by_coefficients(rest, parts, signs)
        return None
    cases = len(possible[1]) + (len(possible[0]) > 1 and 1 in possible[1])
    cost = (1 if cases == 1 or signs == ZERO else 5 if len(possible[1]) == 1 else 6, len(poly), cases, elsewhere, index)
    return cost, lambda: _by_bound(rest, parts[0], parts[1], signs, index, possible[0], possible[1])


def _without(system: System, index: int) -> tuple[Condition, ...]:
    return tuple(c for c in system.conditions if index not in used(c[0]))


def _possible(poly: Poly, system: System) -> Signs:
    """The signs that `poly` may take, going by its coefficients or by a condition on it."""
    possible = evident(poly, system.kinds)
    if possible == ANY:
        core = poly / poly.term_content()
        scale = evident(poly / core, system.kinds)
        for other, signs in system.conditions:
            if other in (core, -core):
                possible &= product_signs(scale, signs if other == core else product_signs(signs, NEGATIVE))
    return possible


def _by_sign(system: System, index: int) -> Iterator[System]:
    ring = system.conditions[0][0].context()
    for sign in sorted(system.kinds[index], reverse=True):
        yield system.changing(index, sign * ring.gen(index), ring.constant(1), POSITIVE)


def _by_coefficients(rest: System, parts: Sequence[Poly], signs: Signs) -> Iterator[System]:
    """The cases in which a polynomial with these coefficients has the sign at some positive value."""
    if len(parts) == 3:
        c, b, a = parts
        yield rest.adding((a, POSITIVE))
        yield rest.adding((a, NONPOSITIVE), (c, POSITIVE))
        yield rest.adding((a, NONPOSITIVE), (c, NONPOSITIVE), (b, POSITIVE), (times(b, b) - 4 * times(a, c), signs))
    else:
        yield from (rest.adding((part, POSITIVE)) for part in parts)
    if 0 in signs:
        yield rest.adding(*((part, ZERO) for part in parts))


def _by_bound(
    rest: System, constant: Poly, slope: Poly, signs: Signs, index: int, offsets: Signs, slopes: Signs
) -> Iterator[System]:
    """The cases in which slope*p + constant has the sign, for a positive variable p."""
    slack = slope.context().gen(index)
    if 1 in slopes:
        if -1 in offsets:
            top = -constant if signs == ZERO else slack - constant
            yield rest.adding((slope, POSITIVE), (constant, NEGATIVE)).changing(index, top, slope, signs)
        if signs != ZERO and offsets & NONNEGATIVE:
            yield rest.adding((slope, POSITIVE), (constant, NONNEGATIVE))
    if -1 in slopes and 1 in offsets:
        bottom = -slope if signs == ZERO else -slope * (1 + slack)
        yield rest.adding((slope, NEGATIVE), (constant, POSITIVE)).changing(index, constant, bottom, signs)
    if 0 in slopes:
        yield rest.adding((slope, ZERO), (constant, signs))
