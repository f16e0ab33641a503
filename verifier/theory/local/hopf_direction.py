"""The first Lyapunov coefficient of a Hopf point, in floating point (Kuznetsov, Elements, formula 5.39)."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import numpy as np

from verifier.algebra.exact import approximate
from verifier.algebra.floats import Array, Program
from verifier.algebra.lowering import lower
from verifier.formula import terms as t
from verifier.kernel.obligation import Point
from verifier.theory.equilibria.faces import Face

_LARGEST = 8
_NEGLIGIBLE = 1e-7


def first_lyapunov_coefficient(jacobian: Array, second: Array, third: Array) -> float:
    """Negative if the bifurcation is supercritical. Zero if its terms cancel to within rounding."""
    values, vectors = np.linalg.eig(jacobian)
    k = int(np.argmin(np.where(values.imag > 0, np.abs(values.real) / (np.abs(values) + 1e-300), np.inf)))
    omega, q, p = values[k].imag, vectors[:, k], np.linalg.inv(vectors)[k]
    steady = np.linalg.solve(jacobian, second @ q @ q.conj())
    doubled = np.linalg.solve(2j * omega * np.eye(len(q)) - jacobian, second @ q @ q)
    terms = np.array(
        [p @ (third @ q @ q @ q.conj()), -2 * p @ (second @ q @ steady), p @ (second @ q.conj() @ doubled)]
    )
    total = float(terms.sum().real)
    return total / (2 * omega) if abs(total) > _NEGLIGIBLE * np.abs(terms).sum() else 0.0


def coefficients_at(face: Face, points: Sequence[Point]) -> list[float]:
    variables, found = face.system.variables, []
    if len(variables) > _LARGEST:
        return []
    programs = []
    for order in (1, 2, 3):
        entries: list[t.Term] = []
        for f, wrt in product(face.system.field, product(variables, repeat=order)):
            for x in sorted(wrt):
                f = lower(f.diff(x))
            entries.append(t.substitute(f, face.point))
        programs.append(Program(entries))
    for point in points:
        values = {name: np.float64(approximate(value)) for name, value in point.items()}
        tensors = [np.reshape(program(values), (len(variables),) * rank) for rank, program in enumerate(programs, 2)]
        try:
            found.append(first_lyapunov_coefficient(*tensors))
        except np.linalg.LinAlgError:
            continue
    return [each for each in found if np.isfinite(each)]


def direction(face: Face, points: Sequence[Point]) -> tuple[str, ...]:
    """A note on the direction of the bifurcation at these critical points."""
    values = coefficients_at(face, points)
    counts = {
        "negative (supercritical)": sum(value < 0 for value in values),
        "positive (subcritical)": sum(value > 0 for value in values),
        "zero (degenerate)": values.count(0.0),
    }
    told = " and ".join(f"{what} at {count}" for what, count in counts.items() if count)
    return (
        (f"Numerically, the first Lyapunov coefficient is {told} of {len(values)} critical points tried.",)
        if told
        else ()
    )
