"""Picks the few conditions of a system that seem to conflict, so that a proof can ignore the rest.

Floats only choose. Leaving conditions out is always sound for showing that there is no solution.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

import flint
import numpy as np

from verifier.algebra.floats import Array
from verifier.algebra.lowering import NONZERO, ZERO
from verifier.algebra.polynomials import Poly, used
from verifier.prover.signs import Condition, System

_DRAWS = 3000
_CLIMBERS = 150
_LARGEST = 800
_CACHED = 30_000  # floats that stay in the processor's cache


class _Margins:
    """Each condition's value over the sum of its terms' sizes, at points given by logarithms and signs."""

    def __init__(self, conditions: Sequence[Condition], variables: Sequence[int]) -> None:
        self.tables = []
        for poly, signs in conditions:
            exponents = np.array([[int(monomial[i]) for i in variables] for monomial in poly.monoms()], dtype=float)
            values = [int(c) for c in poly.coeffs()]
            sizes = np.array(
                [abs(c).bit_length() * np.log(2) if abs(c) > 1e300 else np.log(float(abs(c))) for c in values]
            )
            weights = np.array([[1.0 if (c > 0) == (1 in signs) else -1.0 for c in values], [1.0] * len(values)])
            table = np.column_stack([exponents, sizes])
            self.tables.append((exponents, table - table.mean(axis=0), weights))  # centred, so as not to overflow

    def __call__(self, logs: Array, negative: Array, chosen: Sequence[int]) -> Array:
        logs, signed = np.vstack([logs, np.ones(logs.shape[1])]), negative.any()
        rows = np.empty((len(chosen), logs.shape[1]))
        with np.errstate(all="ignore"):
            for row, (exponents, table, weights) in zip(rows, (self.tables[i] for i in chosen), strict=True):
                width = _CACHED // len(table)
                for part in (slice(start, start + width) for start in range(0, len(row), width)):
                    terms = np.exp(table @ logs[:, part])
                    value, size = weights @ terms
                    if signed:
                        value = weights[0] @ np.where((exponents @ negative[:, part]).astype(int) & 1, -terms, terms)
                    row[part] = value / size
        return np.nan_to_num(rows, nan=-1.0)


def cores(system: System) -> Iterator[System]:
    """Subsystems that no random point or climber satisfies, the smallest first."""
    inequalities = [c for c in system.conditions if c[1] not in (ZERO, NONZERO) and len(c[0]) <= _LARGEST]
    inequalities.sort(key=lambda condition: len(condition[0]))
    variables = sorted({i for poly, _ in inequalities for i in used(poly)})
    if len(system.conditions) < 2 or not inequalities:
        return
    random, margins, everything = np.random.default_rng(0), _Margins(inequalities, variables), range(len(inequalities))
    logs = random.standard_normal((len(variables), _DRAWS)) * random.choice([1.0, 2.5, 5.0], _DRAWS)
    negative = (random.random(logs.shape) < 0.5) * np.array([[-1.0 * (-1 in system.kinds[i])] for i in variables]) * -1
    table = margins(logs, negative, everything)
    for _ in range(8):
        met = table > 1e-12
        if met.all(axis=0).any():
            return
        core = list(everything)
        for i in reversed(everything):
            if len(core) > 1 and not met[[k for k in core if k != i]].all(axis=0).any():
                core.remove(i)
        best = np.argsort(-table[core].min(axis=0), kind="stable")[:_CLIMBERS]
        found = _climbed(margins, core, logs[:, best], negative[:, best], random)
        if found is None:
            kept = [inequalities[i] for i in core]
            present = {i for poly, _ in kept for i in used(poly)}
            kept += [c for c in system.conditions if c[1] == NONZERO and len(c[0]) < 30 and set(used(c[0])) <= present]
            if len(kept) < len(system.conditions):
                yield System(system.kinds, tuple(kept))
            return
        logs, negative = np.hstack([logs, found[0]]), np.hstack([negative, found[1]])
        table = np.hstack([table, margins(*found, everything)])


def _climbed(
    margins: _Margins, core: Sequence[int], logs: Array, negative: Array, random: np.random.Generator
) -> tuple[Array, Array] | None:
    scores = margins(logs, negative, core).min(axis=0)
    for _ in range(30):
        moved = random.random(logs.shape) < 0.4
        trial = logs + random.standard_normal(logs.shape) * moved * np.exp(random.uniform(-2.5, 1, logs.shape[1]))
        new = margins(trial, negative, core).min(axis=0)
        logs, scores = np.where(new > scores, trial, logs), np.maximum(new, scores)
        if (scores > 1e-9).sum() >= 10:
            break
    return (logs[:, scores > 1e-9], negative[:, scores > 1e-9]) if (scores > 1e-9).any() else None


def violated(system: System, model: Mapping[int, Fraction]) -> Condition | None:
    """The shortest condition that a model breaks, its missing variables being 1."""

    def sign(poly: Poly) -> int:
        ring = flint.fmpq_mpoly_ctx.get(poly.context().names(), "lex")
        values = (model.get(i, Fraction(1)) for i in range(ring.nvars()))
        value = ring.from_dict(poly.to_dict())(*(flint.fmpq(v.numerator, v.denominator) for v in values))
        return int(value > 0) - int(value < 0)

    return next((c for c in sorted(system.conditions, key=lambda c: len(c[0])) if sign(c[0]) not in c[1]), None)
