"""The derivative of a Volterra function as a sum of terms c·(k − m₁ − ... − mₖ) with m₁⋯mₖ = 1.

Each is at most zero, by the inequality of the arithmetic and geometric means
(Korobeinikov, Math. Med. Biol. 21, 2004).
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations

import numpy as np

from verifier.algebra.polynomials import by_monomials
from verifier.algebra.ratios import Ratio
from verifier.algebra.writing import shortest
from verifier.formula import terms as t
from verifier.theory.lyapunov.quadratic_form import Derivative
from verifier.theory.lyapunov.weights import Weights
from verifier.theory.probe import Probe

_MOST_MONOMIALS = 16


def _laurent(
    derivative: Derivative, target: Mapping[str, t.Term], weights: Weights
) -> dict[tuple[int, ...], Ratio] | None:
    """The coefficient of each monomial in the xᵢ/xᵢ*."""
    algebra = derivative.algebra
    state, zero = [algebra.index(x) for x in derivative.variables], algebra.field.number(0)
    value = sum((weights[x] * sum(parts, zero) for x, parts in derivative.whole.items()), zero)
    if len(below := by_monomials(value.bottom, state)) != 1:
        return None
    ((shift, scale),) = below.items()
    found = {}
    for exponents, top in by_monomials(value.top, state).items():
        monomial = tuple(e - s for e, s in zip(exponents, shift, strict=True))
        found[monomial] = Ratio.of(top, scale)
        for x, power in zip(derivative.variables, monomial, strict=True):
            found[monomial] *= algebra(target[x]) ** power
    return found


def by_means(derivative: Derivative, probe: Probe, target: Mapping[str, t.Term], weights: Weights) -> t.Term | None:
    """dV/dt in that form, if it seems to have one. No variable is absent."""
    parts = _laurent(derivative, target, weights) or {}
    left = {m: -c for m, c in parts.items() if any(m) and probe.signs(c) != {0}}
    if not 0 < len(left) <= _MOST_MONOMIALS or any(probe.signs(c) != {1} for c in left.values()):
        return None

    def written(monomial: tuple[int, ...]) -> t.Term:
        def side(sign: int) -> t.Term:
            powers = [(x, sign * e) for x, e in zip(derivative.variables, monomial, strict=True) if e]
            return t.product(t.Name(x) ** e if e > 0 else target[x] ** -e for x, e in powers)

        return side(1) / side(-1)

    terms = []
    for size in range(2, min(len(left), 8) + 1):
        for cycle in combinations(list(left), size):
            if all(m in left for m in cycle) and not np.any(np.sum(cycle, axis=0)):
                least = [left[m] for m in cycle if all(-1 not in probe.signs(left[n] - left[m]) for n in cycle)]
                if least:
                    scale = shortest(map(derivative.algebra.write, least))
                    terms.append(scale * t.total([t.term(size), *(-written(m) for m in cycle)]))
                    left |= {m: left[m] - least[0] for m in cycle}
                    left = {m: c for m, c in left.items() if probe.signs(c) != {0}}
    for monomial, rest in left.items():  # m − 1 − log m is not negative, and the logarithms cancel in the sum
        ratio = written(monomial)
        terms.append(derivative.algebra.write(rest) * (1 - ratio + t.Call("log", (ratio,))))
    return t.total(terms)
