"""How many positive roots a polynomial has."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise

import numpy as np

from verifier.algebra import exact, floats
from verifier.algebra.field import Field
from verifier.algebra.floats import Array
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.matrices import Vector, horner
from verifier.algebra.polynomials import coefficients
from verifier.claims.checks import (
    proved,
    refuted,
    reported,
)
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point, Side
from verifier.kernel.recheck import Evaluator
from verifier.kernel.replay import Writer, replay
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import listed
from verifier.prover.proving import find, impossibility, prove, sample, unproved
from verifier.results import Check, Verdict
from verifier.theory.equilibria import descartes


@dataclass(frozen=True, kw_only=True)
class RootCount(Kind):
    kind = "root_count"
    about = "The number of distinct positive roots."
    is_assertion = True

    polynomial: Formula = field(metadata=key(r.FORMULA, about="The polynomial."))
    variable: str = field(
        metadata=key(r.NAME, about="Its variable: a new name, or an equilibrium's unknown.", declares="local")
    )
    exactly: int | None = field(metadata=key(r.whole(0, 100), None, about="The number."))
    at_least: int | None = field(metadata=key(r.whole(0, 100), None, about="The smallest number."))
    at_most: int | None = field(metadata=key(r.whole(0, 100), None, about="The largest number."))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if self.exactly is None and self.at_least is None and self.at_most is None:
            yield "a root_count claim needs one of: exactly, at_least, at_most"

    def checks(self, scope: Scope) -> Iterator[Check]:
        a = self._coefficients(scope)
        context = scope.context(*a)
        for least in {self.exactly, self.at_least} - {None, 0}:
            yield _enough_roots(context, a, least or 0)
        for most in sorted({self.exactly, self.at_most} - {None}, key=str):
            yield _few_roots(scope, context, a, most or 0, self.variable)

    def _coefficients(self, scope: Scope) -> Vector:
        """From the leading one downwards, in the printed abbreviations."""
        free = t.substitute(self.polynomial.tree, {self.variable: t.Name("_u")})
        if scope.system.owners.get(self.variable) != self.at or self.at is None:
            free = t.substitute(
                scope.declaring({self.variable: "real"})(self.polynomial), {self.variable: t.Name("_u")}
            )
        term = lower(scope.resolve(free))
        opaque: dict[t.Term, t.Name] = {}

        def rule(node: t.Node) -> t.Node | None:
            if isinstance(node, t.Named | t.Call) and "_u" not in t.names(node):
                return opaque.setdefault(node, t.Name(f"_c{len(opaque)}"))
            return None

        plain = t.rewrite(term, rule)
        field = Field(dict.fromkeys(["_u", *t.names(plain)], "real"), False)
        if is_transcendental(plain) or (value := field(plain)).bottom.degrees()[0] > 0 or value.top.degrees()[0] < 1:
            raise Unsupported(f"the formula is not a polynomial in `{self.variable}`")
        meanings = {name.name: node for node, name in opaque.items()}
        parts = (field.term(c) / field.term(value.bottom) if c else t.ZERO for c in coefficients(value.top, 0))
        return tuple(t.substitute(part, meanings) for part in parts)[::-1]

    def statement(self) -> str:
        counts = {"exactly": self.exactly, "at least": self.at_least, "at most": self.at_most}
        bounds = listed(f"{word} {number}" for word, number in counts.items() if number is not None)
        return f"the polynomial in `{self.variable}` has {bounds} positive root{'s' * (not bounds.endswith(' 1'))}"


def _positive_roots(a: Vector, point: Point) -> int | None:
    with suppress(exact.Undefined, exact.Inconclusive):
        parts = [Evaluator(point).value(c) for c in reversed(a)]
        if all(isinstance(part, Fraction) for part in parts) and any(parts):
            return sum(exact.sign(root) > 0 for root in exact.real_roots("u", parts))
    return None


def _enough_roots(context: Context, a: Vector, count: int) -> Check:
    program = floats.Program([lower(c) for c in reversed(a)])

    def lacking(values: Mapping[str, Array]) -> Array:
        roots = floats.roots(program(values), max(map(np.size, values.values()), default=1))
        return count - 0.5 - (roots > 0).sum(axis=1)

    def recount(writer: Writer) -> None:
        test = f"assert sum(bool(each[_u] > 0) for each in _found) < {count}, 'too few positive roots'"
        writer.count([horner(a, t.Name("_u"))], ["_u"], [t.ONE], test)

    side = Side(lambda point: _positive_roots(a, point) in range(count), lacking)
    goal = descartes.at_least(a, count)
    outcome = prove(context, goal, side)
    subject = f"the claim that the polynomial has at least {count} positive root{'s' * (count > 1)}"
    check = reported("at_least", subject, context, goal, outcome, "The conditions can hold with fewer positive roots.")
    if outcome.verdict is not Verdict.REFUTED:
        return check
    values = {"positive roots": str(_positive_roots(a, outcome.witness))}
    return replace(check, values=values, replay=replay(context, t.TRUE, outcome.witness, recount))


def _few_roots(scope: Scope, context: Context, a: Vector, count: int, variable: str) -> Check:
    subject = f"the claim that the polynomial has at most {count} positive root{'s' * (count != 1)}"
    if impossible := impossibility(context):
        return reported("at_most", subject, context, t.TRUE, impossible)
    if descartes.at_most(context, a, count):
        return proved("at_most", subject, context, "Descartes' rule of signs")
    roots = [t.Name(scope.fresh(variable, f"root{k + 1}")) for k in range(count + 1)]
    wider = context.declaring({root.name: "positive" for root in roots})
    target = t.every([*(horner(a, root).equals(0) for root in roots), *(u < v for u, v in pairwise(roots))])
    result = find(wider, target)
    if result.points:
        why = f"The conditions can hold with {count + 1} positive roots."
        return refuted("at_most", subject, wider, target, result.points[0], why)
    if result.proof:
        return proved("at_most", subject, context, result.proof)
    agreeing = sum(_positive_roots(a, point) in range(count + 1) for point in sample(context, 24))
    return reported("at_most", subject, context, t.TRUE, unproved(agreeing))
