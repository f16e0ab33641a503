"""Every equilibrium at one set of parameter values, with its stability.

A rational model is solved exactly, and stability is decided by the Routh-Hurwitz criterion in ball
arithmetic. Any other model gets Newton's method from many starts on each invariant face.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, islice
from typing import Any, Literal, TypeAlias

import flint
import numpy as np
import sympy

from verifier.algebra import real_solutions as triangular
from verifier.algebra.real_solutions import Ball, Polynomial
from verifier.formula.symbolic import Expr
from verifier.numerics.system import Array, Face, System

Stability: TypeAlias = Literal["stable", "unstable", "marginal"]

_NEWTON_STARTS, _FACES = 24, 64


@dataclass(frozen=True)
class Point:
    """An equilibrium. It is `marginal` if linearisation does not decide."""

    x: tuple[float, ...]
    eigenvalues: tuple[complex, ...]  # by falling real part; none where the field has no derivative
    stability: Stability
    exact: bool = False

    @property
    def present(self) -> Face:
        return tuple(i for i, c in enumerate(self.x) if c != 0)

    def is_at(self, x: Sequence[float], tolerance: float = 1e-6) -> bool:
        return all(math.isclose(a, b, rel_tol=tolerance, abs_tol=1e-12) for a, b in zip(self.x, x, strict=True))


@dataclass(frozen=True)
class Census:
    points: tuple[Point, ...]
    complete: bool  # it is proved that there are no others


def census(system: System, values: Sequence[Fraction]) -> Census:
    p = [float(value) for value in values]
    try:
        fractions = _as_fractions(system, values)
        solutions = triangular.solve([n for n, _ in fractions[0]], fractions[1], orthant=system.orthant)
        points, complete = [_certified(fractions[0], balls) for balls in solutions.points], solutions.complete
    except (_NotRational, triangular.TooLarge, RecursionError):
        points, complete = [], False
    if not complete:
        for face in _faces(system, p):
            points += [q for q in newton_search(system, p, face) if not any(q.is_at(old.x) for old in points)]
    points = [point for point in points if system.admits(point.x, p)]
    return Census(tuple(sorted(points, key=lambda q: (len(q.present), q.present, q.x))), complete)


def linearised(x: Array, jacobian: Array, *, noise: float = 1e-9) -> Point:
    if not np.isfinite(jacobian).all():
        return Point(tuple(x.tolist()), (), "marginal")
    eigenvalues = sorted(map(complex, np.linalg.eigvals(jacobian)), key=lambda z: (-z.real, -z.imag))
    lead = eigenvalues[0].real if eigenvalues else -1
    margin = noise * max(map(abs, eigenvalues), default=0)
    stability: Stability
    if lead > margin:
        stability = "unstable"
    elif lead < -margin:
        stability = "stable"
    else:
        stability = "marginal"
    return Point(tuple(x.tolist()), tuple(eigenvalues), stability)


class _NotRational(Exception):
    pass


def _as_fractions(
    system: System, values: Sequence[Fraction]
) -> tuple[list[tuple[Polynomial, Polynomial]], list[Polynomial]]:
    """Each equation as numerator and denominator, and everything that is divided by."""
    ring = triangular.ring(system.size)
    one, divisors = ring.constant(1), []
    numbers = {p: sympy.Rational(v.numerator, v.denominator) for p, v in zip(system.p, values, strict=True)}
    variables = dict(zip(system.x, ring.gens(), strict=False))

    def convert(expression: Expr) -> tuple[Polynomial, Polynomial]:
        if expression in variables:
            return variables[expression], one
        if expression.is_Add or expression.is_Mul:
            top, bottom = convert(expression.args[0])
            for n, d in map(convert, expression.args[1:]):
                top, bottom = (top * d + n * bottom if expression.is_Add else top * n), bottom * d
                common = top.gcd(bottom)
                top, bottom = top / common, bottom / common
            return top, bottom
        if expression.is_Pow and (power := expression.exp.xreplace(numbers)).is_Integer and abs(power) <= 20:
            top, bottom = convert(expression.base)
            if power < 0:
                if top.is_zero():
                    raise _NotRational
                divisors.append(top)
                top, bottom = bottom, top
            return top ** abs(int(power)), bottom ** abs(int(power))
        if (number := expression.xreplace(numbers)).is_Rational:
            return ring.constant(flint.fmpq(int(number.p), int(number.q))), one
        raise _NotRational

    return [convert(f) for f in system.field], divisors


def _certified(fractions: list[tuple[Polynomial, Polynomial]], balls: list[Ball]) -> Point:
    def at(polynomial: Polynomial) -> Ball:
        total = flint.arb(0)
        for powers, coefficient in polynomial.terms():
            term = flint.arb(coefficient)
            for ball, power in zip(balls, powers, strict=False):
                if power:
                    term *= ball ** int(power)
            total += term
        return total

    size = len(balls)
    with flint.ctx.workprec(256):
        bottoms = [at(d) for _, d in fractions]
        rows = [[at(n.derivative(j)) / d for j in range(size)] for (n, _), d in zip(fractions, bottoms, strict=True)]
        floats = linearised(np.array([float(b) for b in balls]), np.array([[float(b) for b in row] for row in rows]))
        lead = floats.eigenvalues[0].real if floats.eigenvalues else 0.0
        stability: Stability = "marginal"
        if all(minor > 0 for minor in _hurwitz_minors(rows, 0.0)):
            stability = "stable"
        elif lead > 0 and any(minor < 0 for minor in _hurwitz_minors(rows, lead / 2.3)):
            stability = "unstable"
    if stability == "marginal":
        return floats if floats.stability == "marginal" else Point(floats.x, floats.eigenvalues, "marginal")
    return Point(floats.x, floats.eigenvalues, stability, exact=True)


def _hurwitz_minors(rows: list[list[Ball]], shift: float) -> list[Ball]:
    """All are positive exactly when every eigenvalue's real part is below `shift`."""
    size = len(rows)
    shifted = flint.arb_mat([[rows[i][j] - shift * (i == j) for j in range(size)] for i in range(size)])
    a: list[Any] = shifted.charpoly().coeffs()[::-1]
    hurwitz = [[a[2 * j - i + 1] if 0 <= 2 * j - i + 1 <= size else 0 for j in range(size)] for i in range(size)]
    return [flint.arb_mat([row[:k] for row in hurwitz[:k]]).det() for k in range(1, size + 1)]


def _faces(system: System, p: Sequence[float]) -> list[Face]:
    """The invariant faces: all of them up to six variables, and beyond that the smallest and the largest."""
    every = range(system.size)
    sizes = sorted(range(system.size + 1), key=lambda k: min(k, system.size - k))
    subsets = islice((subset for k in sizes for subset in combinations(every, k)), _FACES)
    return list(dict.fromkeys(system.invariant_face(subset, p) for subset in subsets))


def newton_search(system: System, p: Sequence[float], face: Face, guess: Sequence[float] = ()) -> list[Point]:
    """The equilibria inside a face that damped Newton steps reach. It shares no code with the exact solver."""
    random, free = np.random.default_rng(0), list(face)
    largest = math.log(max([10.0, *map(abs, p)]))
    found: list[Point] = []
    for attempt in range(_NEWTON_STARTS if free and not guess else 1):
        x = np.zeros(system.size)
        x[free] = np.exp(random.uniform(-3, largest if attempt % 2 else 1, len(free)))
        if not system.orthant:
            x *= random.choice([-1, 1], system.size)
        root = _newton(system, p, free, np.array(guess) if guess else x)
        if root is not None and not any(q.is_at(root.tolist(), 1e-5) for q in found):
            found.append(linearised(root, system.jacobian(root, p)))
            if sum(q.stability == "marginal" for q in found) == 3:  # a continuum: more of it says nothing new
                break
    return found


def _newton(system: System, p: Sequence[float], free: list[int], x: Array) -> Array | None:
    """In the orthant it solves for the logarithms, with growth rates per head, and so stays inside the face."""
    if not free:
        return x if not system.velocity(x, p).any() else None
    for _ in range(60):
        f, jacobian = system.velocity(x, p)[free], system.jacobian(x, p)[np.ix_(free, free)]
        if system.orthant:
            f = f / x[free]
            jacobian = jacobian * x[free] / x[free, None] - np.diag(f)
        if not np.isfinite(jacobian).all() or not np.isfinite(f).all():
            return None
        step = -np.linalg.lstsq(jacobian, f, rcond=1e-13)[0]
        unit = 1.0 if system.orthant else max(1.0, float(np.abs(x).max()))
        size = np.abs(step).max() / unit
        step /= max(1, size / 1.5)
        x[free] = x[free] * np.exp(step) if system.orthant else x[free] + step
        if size < 1e-11:
            solved = np.all(np.abs(f) <= 1e-9 * unit * np.abs(jacobian).max(axis=1))
            if not solved:
                return None
            return x if system.orthant else np.where(np.abs(x) < 1e-11 * unit, 0.0, x)
        if np.abs(x).max() > 1e15 or (system.orthant and x[free].min() < 1e-15):
            return None
    return None
