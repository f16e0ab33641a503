"""How many equilibria a model has, and how many positive roots a polynomial has."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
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
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Point, Side
from verifier.kernel.recheck import Evaluator
from verifier.kernel.replay import Writer, replay
from verifier.paper import Claim, Formula, Paper, key
from verifier.paper import readers as r
from verifier.prover.proving import find, hunt, impossibility, is_impossible, prove, sample, unproved
from verifier.results import Check, Verdict
from verifier.theory.equilibria import descartes, solvability
from verifier.theory.equilibria.faces import Face, faces, numbers
from verifier.theory.equilibria.triangular import equilibria_at


@dataclass(frozen=True, kw_only=True)
class EquilibriumCount(Claim):
    kind = "equilibrium_count"
    is_theorem = True
    at_most: int = field(metadata=key(r.whole(0, 1000)))

    def checks(self, scope: Scope) -> Iterator[Check]:
        setting = Setting(Scope(scope.paper, replace(self, at=None), scope.effort))
        context = setting.context
        subject = f"the claim that there are at most {self.at_most} equilibria" + (
            f" like `{self.at}`" if self.at else ""
        )
        if impossible := impossibility(context):
            yield reported("at_most", subject, context, t.TRUE, impossible)
            return
        kinds = [Face.named(scope.system, self.at)] if self.at else faces(scope, context)
        kinds = [kind for kind in kinds if not is_impossible(kind.within(context))]
        most = {kind: next(solvability.bounds(context, kind, self.at_most), None) for kind in kinds}
        if None not in most.values() and sum(filter(None, most.values())) <= self.at_most:
            yield proved("at_most", subject, context, "elimination and Descartes' rule")
            return
        tried = 0
        crowded = _crowded(scope, context, kinds, [kind for kind in kinds if most[kind] != 1])
        for parameters in filter(setting.confirms, crowded):
            found = [(kind, solution) for kind in kinds for solution in equilibria_at(kind, parameters)]
            if len(found) > self.at_most:
                yield _too_many(scope, subject, context, parameters, found)
                return
            tried += 1
        yield reported("at_most", subject, context, t.TRUE, unproved(tried))


@dataclass(frozen=True, kw_only=True)
class RootCount(Claim):
    kind = "root_count"

    polynomial: Formula = field(metadata=key(r.FORMULA))
    variable: str = field(metadata=key(r.NAME, declares="local"))
    exactly: int | None = field(metadata=key(r.whole(0, 100), None))
    at_least: int | None = field(metadata=key(r.whole(0, 100), None))
    at_most: int | None = field(metadata=key(r.whole(0, 100), None))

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


def _crowded(scope: Scope, context: Context, kinds: Sequence[Face], multiple: Sequence[Face]) -> Iterator[Point]:
    """Parameters that favour many equilibria: those at which one face has two or three, and ordinary ones."""
    seen = []
    for copies in (1, 2, 3):
        for kind in kinds if copies == 1 else multiple:
            twins = [kind, *(kind.twin(scope, "prime" + "0" * k) for k in range(copies - 1))]
            several = context
            for twin in twins:
                several = twin.within(several)
            if copies > 1:
                several = several.assuming(*(t.Name(a.unknowns[0]) < t.Name(b.unknowns[0]) for a, b in pairwise(twins)))
            for point in (*hunt(several, t.TRUE).points, *sample(several, 12, thorough=False)):
                parameters = {name: point[name] for name, _ in context.signs}
                if numbers(parameters) is not None and parameters not in seen:
                    seen.append(parameters)
                    yield parameters


def _too_many(
    scope: Scope, subject: str, context: Context, parameters: Point, found: Sequence[tuple[Face, Point]]
) -> Check:
    def each(writer: Writer) -> None:
        for kind, solution in found:
            writer.move({**parameters, **solution})
            writer.demand(kind.exists, "an equilibrium")

    shown = {}
    for number, (kind, solution) in enumerate(found, 1):
        evaluator = Evaluator({**parameters, **solution})
        shown[f"equilibrium {number}"] = (
            f"({', '.join(spoken.briefly(evaluator.value(c)) for c in kind.point.values())})"
        )
    why = f"There are {len(found)} equilibria at these parameters."
    check = refuted("at_most", subject, context, t.TRUE, parameters, why)
    return replace(check, values=shown, replay=replay(context, t.TRUE, parameters, each))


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
