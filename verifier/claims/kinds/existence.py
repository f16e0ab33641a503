"""Existence of an equilibrium: sufficiency, necessity and uniqueness, each by itself.

A condition on the coordinates speaks of a real solution on the equilibrium's face, not yet known
to be positive. A witness is fair only if the claim fails for every choice of that solution.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

import numpy as np

from verifier.algebra import exact
from verifier.algebra.field import Field
from verifier.algebra.floats import Array
from verifier.algebra.lowering import domain, is_transcendental, lower
from verifier.claims.checks import (
    decide,
    proved,
    refuted,
    reported,
)
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Derivations
from verifier.claims.scope import Scope
from verifier.errors import CheckerFailure
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Outcome, Point, Side
from verifier.kernel.replay import Writer, replay
from verifier.paper import Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.prover.proving import find, impossibility, is_impossible, prove, sample, unproved
from verifier.results import Check, ClaimResult, Verdict
from verifier.theory.equilibria import solvability
from verifier.theory.equilibria.faces import Face, numbers
from verifier.theory.equilibria.triangular import Form, equilibria_at, fixed_values, reductions


@dataclass(frozen=True, kw_only=True)
class Existence(Kind):
    kind = "existence"
    about = "The equilibrium exists."
    needs_point = is_theorem = True
    unique: bool = field(metadata=key(r.FLAG, False, about="There is only one."))
    iff: bool = field(metadata=key(r.FLAG, False, about="The hypotheses are necessary too."))

    def checks(self, scope: Scope) -> Iterator[Check]:
        point = Face.named(scope.system, self.at or "")
        yield _sufficient(scope, point)
        if self.iff:
            yield _necessary(scope, point)
        if self.unique and point.unknowns:
            yield _unique(scope, point)

    def statement(self) -> str:
        return f"`{self.at}` exists and is unique" if self.unique else f"`{self.at}` exists"

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        entry: dict[str, Any] = entry_of(self) | {"uses": []}
        for theorem in fresh.existence(self.at or ""):
            yield fresh.candidate(theorem, entry, "It is derived afresh from the model.")
        if any(check.name == "only if" and check.verdict.is_finding for check in result.checks):
            yield Candidate([entry | {"iff": False}], "The conditions are not necessary.", provisional=True)
        if self.unique:
            yield Candidate([entry | {"unique": False}], "It need not be unique.")


def _mentions(node: t.Node, point: Face) -> bool:
    return not set(t.names(node)).isdisjoint(point.unknowns)


def real_solution(point: Face) -> t.Relation:
    """The equations of the face. An unknown that divides its own equation is divided out; any other is not zero."""
    rates = [lower(rate) for rate in point.equations]
    if is_transcendental(*rates):
        return t.every([*(rate.equals(0) for rate in rates), *(t.Name(u).differs(0) for u in point.unknowns)])
    field = Field(dict.fromkeys([*point.unknowns, *t.names(*rates)], "real"), False)
    parts: list[t.Relation] = [condition for rate in rates for condition in domain(rate)]
    divided = set()
    for rate, coordinate in zip_longest(rates, point.point.values()):
        top = field(rate).top
        if isinstance(coordinate, t.Name) and coordinate.name in point.unknowns:
            while not top.is_zero() and (top % field(coordinate).top).is_zero():
                top = top / field(coordinate).top
                divided.add(coordinate.name)
        parts += [] if top.is_zero() else [field.term(top).equals(0)]
    return t.every([*parts, *(t.Name(u).differs(0) for u in point.unknowns if u not in divided)])


def _none_at(point: Face, parameters: Point, sign: Sign, relation: t.Relation) -> bool:
    """Whether no values of the unknowns satisfy the relation at these parameters."""
    values = numbers(parameters, point.unknowns)
    unknowns = Context(tuple((name, sign) for name in point.unknowns))
    return values is not None and is_impossible(unknowns.assuming(t.substitute(lower(relation), values)))


def _sufficient(scope: Scope, point: Face) -> Check:
    subject, why = (
        f"the claim that `{point.name}` exists",
        f"The conditions can hold while `{point.name}` does not exist.",
    )
    context = scope.context(exists=False)
    if not point.unknowns:
        coordinates = {f"coordinate `{x}`": c for x, c in point.point.items() if t.names(c)}
        return decide("if", subject, context, point.exists, why, coordinates)
    options = reductions(point, {k: v for k, v in fixed_values(context).items() if k not in point.unknowns})
    forms = options[0] if options else []

    def missing(values: Mapping[str, Array]) -> Array:
        return -np.max([form.positivity(values).max(axis=0) for form in forms], axis=0)

    side = Side(lambda p: _none_at(point, p, "positive", point.exists), missing if forms else None)
    if _mentions(context.relation(), point):
        context = context.declaring(dict.fromkeys(point.unknowns, "real"))
        context = context.assuming(real_solution(point), label=f"the equations of `{point.name}`", role="stated")
        goal = t.every([*(t.Name(u) > 0 for u in point.unknowns), scope.system.in_domain(point.coordinates)])
        outcome = prove(context, goal, side)
    else:
        goal, outcome = t.FALSE, _solvable(context, point, options, side)
    check = reported("if", subject, context, goal, outcome, why)
    if outcome.verdict is not Verdict.REFUTED:
        return check
    return replace(check, values=_nearest(point, outcome.witness), replay=_replay(context, point, outcome.witness))


def _solvable(context: Context, point: Face, options: Sequence[Sequence[Form]], side: Side) -> Outcome:
    if impossible := impossibility(context):
        return impossible
    method = next(filter(None, (solvability.solvable(context, point, forms) for forms in options)), "")
    points = sample(context, 3 if method else 24)
    lacking = [p for p in points if not equilibria_at(point, p) and side.confirm(p)] if method else []
    if lacking:
        raise CheckerFailure("an equilibrium that is proved to exist is missing at an exact sample point")
    if method and points:
        return Outcome(Verdict.PROVED, method, samples=len(points))
    blind = is_transcendental(point.exists)  # no margin guides the search, so a long one is wasted
    witnesses = find(context, t.TRUE, side, not blind).points or [
        p for p in (*points, *_edges(context)) if side.confirm(p)
    ]
    if witnesses:
        return Outcome(Verdict.REFUTED, "exact count of solutions", witness=witnesses[0])
    return unproved(sum(bool(equilibria_at(point, p) or _some_at(point, p)) for p in points))


def _edges(context: Context) -> Iterator[Point]:
    """Points at which a weak inequality is an equality, since an equilibrium often leaves the orthant just there."""
    for node in t.walk(context.relation()):
        if isinstance(node, t.Compare) and node.operator in ("<=", ">="):
            yield from sample(context.assuming(node.left.equals(node.right)), thorough=False)


def _some_at(point: Face, parameters: Point) -> bool:
    values = numbers(parameters)
    unknowns = Context(tuple((name, "positive") for name in point.unknowns))
    return values is not None and bool(sample(unknowns.assuming(t.substitute(lower(point.exists), values))))


def _nearest(point: Face, witness: Point) -> dict[str, str]:
    """The real solutions that there are, none of them admissible."""
    options = reductions(replace(point, sign="real"), numbers(witness, point.unknowns))
    solutions = [
        s for forms in options[:1] for form in forms for s in form.solutions({}) if all(map(exact.sign, s.values()))
    ]
    label = ", ".join(f"`{u}`" for u in point.unknowns)
    shown = ["(" + ", ".join(spoken.briefly(s[u]) for u in point.unknowns) + ")" for s in solutions[:4]]
    return {"admissible equilibria": "0"} | ({f"real solutions ({label})": "; ".join(shown)} if shown else {})


def _replay(context: Context, point: Face, witness: Point) -> str:
    def count(writer: Writer) -> None:
        coordinates = [point.point[x] for x in point.present] if point.system.paper.model.domain == "orthant" else []
        positive = ", ".join(map(writer.term, dict.fromkeys([*map(t.Name, point.unknowns), *coordinates])))
        test = f"assert not any(all(c.subs(each) > 0 for c in [{positive}]) for each in _found), 'no equilibrium'"
        rates = point.equations
        denominators = [condition.left for rate in rates for condition in domain(rate)]  # which SymPy might cancel
        writer.count(rates, point.unknowns, list(dict.fromkeys([*map(t.Name, point.unknowns), *denominators])), test)

    return replay(context, t.TRUE, witness, None if is_transcendental(lower(point.exists)) else count)


def _necessary(scope: Scope, point: Face) -> Check:
    given = t.every(h.relation for h in scope.hypotheses())
    side = None
    if _mentions(given, point):
        side = Side(lambda p: _none_at(point, p, "real", real_solution(point) & given))
    why = f"The conditions are not necessary: `{point.name}` exists at a point where they fail."
    subject = f"the claim that `{point.name}` exists only under the conditions"
    return decide("only if", subject, scope.context(given, given=()), given, why, side=side)


def _unique(scope: Scope, point: Face) -> Check:
    """The proof allows the second equilibrium to break a condition on the coordinates; a witness does not."""
    subject, context = f"the claim that `{point.name}` is unique", scope.context()
    if impossible := impossibility(context):
        reason = f"There is never such an equilibrium, so never two. {impossible.reason}"
        if is_impossible(scope.context(exists=False)) or impossible.verdict is not Verdict.VACUOUS:
            return reported("unique", subject, context, t.TRUE, impossible)
        return Check("unique", Verdict.PROVED, impossible.method, subject=subject, reason=reason)
    free = replace(context, hypotheses=tuple(h for h in context.hypotheses if not _mentions(h.relation, point)))
    if next(solvability.bounds(free, point, 1), None) is not None:
        return proved("unique", subject, context, "elimination and Descartes' rule")
    twin = point.twin(scope)
    renaming = dict(zip(point.unknowns, map(t.Name, twin.unknowns), strict=True))
    both = twin.within(context).assuming(t.substitute(context.relation(), renaming), role="caution")
    result = find(both, twin.differs(point.point))
    if result.points:
        why = f"The conditions can hold while there are two equilibria of the type of `{point.name}`."
        return refuted("unique", subject, both, twin.differs(point.point), result.points[0], why)
    if result.proof:
        return proved("unique", subject, context, result.proof)
    return reported("unique", subject, context, t.TRUE, unproved(sum(_alone(point, p) for p in sample(context, 24))))


def _alone(point: Face, witness: Point) -> bool:
    parameters = {name: value for name, value in witness.items() if name not in point.unknowns}
    return numbers(parameters) is not None and len(equilibria_at(point, parameters)) <= 1
