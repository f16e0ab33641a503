"""A conserved total: positive whole weights with Σ wᵢ xᵢ' = 0, as in a closed network of reactions."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import lcm

from verifier.derive.analysis import Analysis, Option
from verifier.formula import terms as t
from verifier.model.rational_functions import Algebra, plain, summands
from verifier.model.vector_field import System


def conserved(analysis: Analysis) -> Iterator[Option]:
    paper = analysis.paper
    system, algebra = System.of(paper), Algebra(paper)
    rows: dict[tuple[tuple[int, ...], str], list[float]] = {}  # how much of each kind of term each rate holds
    for i, rate in enumerate(system.field):
        for value in map(algebra, summands(plain(rate), system.variables)):
            content, below = value.bottom.primitive()
            for monomial, coefficient in value.top.terms():
                row = rows.setdefault((tuple(monomial), str(below)), [0.0] * len(system.variables))
                row[i] += int(coefficient) / int(content)
    if not all(min(row) < 0 < max(row) for row in rows.values() if any(row)) or not rows:
        return
    from scipy.optimize import linprog

    answer = linprog([1] * len(system.variables), A_eq=list(rows.values()), b_eq=[0] * len(rows), bounds=(1, None))
    if answer.success:
        weights = [Fraction(w).limit_denominator(1000) for w in answer.x]
        scale = lcm(*(w.denominator for w in weights))
        total = t.total(t.term(w * scale) * t.Name(x) for w, x in zip(weights, system.variables, strict=True))
        function = analysis.define(total, "N", "W", "W1")
        step = {"id": "bounding-function", "kind": "lyapunov", "function": function, "equals": t.ZERO}
        yield [step, {"id": "bounded", "kind": "bounded", "function": function, "uses": [step["id"]]}]
