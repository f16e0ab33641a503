"""In the whole space, a function W = Σ wᵢ (xᵢ − cᵢ)² whose derivative has no cubic terms and no cross terms.

If its squares are negative, solutions enter a sublevel set of W (Lorenz, J. Atmos. Sci. 20, 1963).
"""

from __future__ import annotations

from collections.abc import Iterator

from verifier.algebra.lowering import is_transcendental
from verifier.derive.analysis import Analysis, Option
from verifier.formula import terms as t
from verifier.formula.symbolic import from_sympy, to_sympy
from verifier.lazy import sympy
from verifier.model.rational_functions import Algebra, addends, plain
from verifier.model.vector_field import System

_MOST_VARIABLES = 6


def trapping(analysis: Analysis) -> Iterator[Option]:
    paper = analysis.paper
    system, algebra = System.of(paper), Algebra(paper)
    if len(system.variables) > _MOST_VARIABLES or is_transcendental(*system.field):
        return
    state, rates = [to_sympy(t.Name(x)) for x in system.variables], [to_sympy(f) for f in system.field]
    if not all(rate.is_polynomial(*state) for rate in rates):
        return
    weights, shifts = ([sympy.Dummy() for _ in state] for _ in range(2))  # the shifts are wᵢcᵢ
    half = sympy.Poly(sum((w * x - s) * f for w, x, s, f in zip(weights, state, shifts, rates, strict=True)), *state)
    unwanted = [c for powers, c in half.terms() if sum(powers) > 2 or (sum(powers) == 2 and 2 not in powers)]
    for solution in sympy.solve(unwanted, [*shifts, *weights], dict=True)[:1] if unwanted else [{}]:
        free = dict.fromkeys(weights, 1) | dict.fromkeys(shifts, 0)
        values = {unknown: sympy.S(solution.get(unknown, unknown)).xreplace(free) for unknown in free}
        if any(values[w] == 0 for w in weights):
            return
        squares = []
        for x, w, shift in zip(system.variables, weights, shifts, strict=True):
            centre = algebra.short(from_sympy(sympy.S(values[shift]) / values[w]))
            squares.append(algebra.short(from_sympy(values[w])) * t.total([t.Name(x), *addends(-centre)]) ** 2)
        function = analysis.define(t.total(squares), "W", "W1")
        rate = algebra(plain(system.along_solutions(t.total(squares))))
        step = {"id": "bounding-function", "kind": "lyapunov", "function": function}
        step |= {"equals": algebra.by_powers(rate, system.variables)}
        yield [step, {"id": "bounded", "kind": "bounded", "function": function, "uses": [step["id"]]}]
