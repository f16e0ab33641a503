"""Solutions are bounded, and a function of the state has at most a given limit superior."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from verifier.algebra.lowering import lower
from verifier.algebra.matrices import determinant, principal
from verifier.claims.checks import (
    proved,
    refuted,
    reported,
)
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Derivations
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.vector_field import vanishes
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.paper.wording import briefly
from verifier.prover.proving import implied, refutable, unproved
from verifier.results import Check, ClaimResult, Verdict
from verifier.theory.asymptotic.dissipation import bounded_variables, eventually_below, interior, inward
from verifier.theory.equilibria.faces import Face, face, faces
from verifier.theory.equilibria.triangular import reductions


@dataclass(frozen=True, kw_only=True)
class Bounded(Kind):
    kind = "bounded"
    about = "Solutions are bounded."
    is_theorem = True
    function: Formula | None = field(metadata=key(r.FORMULA, None, about="A function of the state."))
    limit: Formula | None = field(metadata=key(r.FORMULA, None, about="An upper bound on the function's lim sup."))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if self.limit and not self.function:
            yield "'limit' needs 'function'"
        if self.limit and set(t.names(paper.expand(self.limit.tree))) & set(paper.model.variables):
            yield "'limit' cannot mention a state variable"

    def checks(self, scope: Scope) -> Iterator[Check]:
        scope = scope.binding({})
        terms = [scope(formula) for formula in (self.function, self.limit) if formula]
        setting = Setting(scope, *terms)
        subject = "the claim that solutions are bounded"
        if vacuous := setting.vacuity():
            yield reported("bounded", subject, setting.context, t.TRUE, vacuous)
            return
        context, variables = setting.narrowed(setting.context), set(scope.system.variables)
        steps = [c for c in map(scope.paper.claim, self.uses) if isinstance(c, Bounded) and not c.unreadable]
        hints = (*terms[:1], *(scope(c.function) for c in steps if c.function and not c.symbols))
        known = bounded_variables(scope.system, context, hints).variables
        wanted = variables & set(t.names(*terms[:1])) or variables
        if len(terms) == 2 and [terms[0]] == [*map(t.Name, wanted - known)]:  # a variable with a limit is bounded
            known |= wanted if eventually_below(scope.system, context, terms[0], terms[1]) else set()
        if known >= wanted:
            check = proved("bounded", subject, context, "a weighted sum of the variables")
            loose = ", ".join(f"`{x}`" for x in scope.system.variables if x not in known)
            yield replace(check, notes=(f"This says nothing of {loose}, which the function leaves out.",) * bool(loose))
        else:
            yield _unbounded(setting, subject, [x for x in scope.system.variables if x in wanted - known], hints)
        if len(terms) == 2:
            yield _limit(setting, terms[0], terms[1], steps)

    def statement(self) -> str:
        if not self.function or not self.limit:
            return "solutions are bounded"
        function, limit = (
            briefly(self.function.tree, "the given function"),
            briefly(self.limit.tree, "the printed bound"),
        )
        return f"{function} has limit superior at most {limit}"

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        for theorem in fresh.bound():
            yield fresh.candidate(theorem, entry_of(self), "The bound is derived afresh from the model.")


def _unbounded(setting: Setting, subject: str, suspects: Sequence[str], hints: Sequence[t.Term]) -> Check:
    """A sum that grows at a steady rate once it is large refutes the claim."""
    scope, system = setting.scope, setting.scope.system
    if scope.paper.model.domain == "real" and (check := _trapped(setting, subject, hints)):
        return check
    sums = [*map(t.Name, suspects), t.total(map(t.Name, suspects))] if scope.paper.model.domain == "orthant" else []
    for point in (*setting.find(setting.context, t.TRUE).points, *setting.points):
        for size in dict.fromkeys(sums):
            rate = system.along_solutions(size)
            leaks = [~inward(system, x) for x in system.variables if t.Name(x) != size]  # the rate is known inside only
            if all(setting.at(point, each).proof for each in ((size >= 10**4) & (rate < Fraction(1, 1000)), *leaks)):
                why = f"At these parameters `{show(size)}` grows at a rate of at least 1/1000 once it exceeds 10000."
                start = {**point, **dict.fromkeys(system.variables, Fraction(10**4))}
                context = interior(system, setting.context)
                return refuted("bounded", subject, context, rate > 0, start, why, {"rate of growth": rate})
    reason = "No bounding function was found, and no solution was shown to grow without bound."
    return Check("bounded", Verdict.UNDECIDED, "no method applies", subject=subject, reason=reason)


def _trapped(setting: Setting, subject: str, hints: Sequence[t.Term]) -> Check | None:
    """In the whole space: a definite quadratic W whose derivative has a negative definite leading part."""
    system, context = setting.scope.system, setting.narrowed(setting.context)
    origin = dict.fromkeys(system.variables, t.ZERO)

    def is_definite(term: t.Term) -> bool:
        rows = [[lower(term.diff(x).diff(y)) for y in system.variables] for x in system.variables]
        if not all(vanishes(e.diff(x)) for row in rows for e in row for x in system.variables):
            return False
        hessian = tuple(tuple(t.ZERO if vanishes(e) else t.substitute(e, origin) for e in row) for row in rows)
        minors = (determinant(principal(hessian, range(k + 1))) for k in range(len(rows)))
        return all(implied(context, minor > 0, True) for minor in minors)

    for function in (*hints, t.total(t.Name(x) ** 2 for x in system.variables)):
        if is_definite(function) and is_definite(-system.along_solutions(function)):
            return proved("bounded", subject, context, "a quadratic trapping region")
    return None


def _some_faces(scope: Scope, context: Context) -> list[Face]:
    """They only suggest bounds and counterexamples, so a large model makes do with its interior and named points."""
    try:
        return faces(scope, context)
    except Unsupported:
        return [
            *(Face.named(scope.system, name) for name in scope.paper.equilibria),
            face(scope, scope.system.variables),
        ]


def _limit(setting: Setting, function: t.Term, limit: t.Term, steps: Sequence[Bounded]) -> Check:
    scope, system = setting.scope, setting.scope.system
    context, subject = setting.narrowed(setting.context), f"the bound on the limit superior of `{show(function)}`"
    kinds = _some_faces(scope, context)
    earlier = [(scope(c.function), scope(c.limit)) for c in steps if c.function and c.limit and not c.symbols]
    for kind in (kind for kind in kinds if len(kind.present) == 1):  # a variable by itself settles at its capacity
        for form in (form for forms in reductions(kind) for form in forms if form.degree == 1):
            capacity = -form.polynomial[1] / form.polynomial[0]
            capacity = capacity if implied(context, capacity >= 0) else t.Call("max", (capacity, t.ZERO))
            earlier.append((t.Name(kind.present[0]), capacity))
    declared = {*dict(context.signs), *system.variables}
    known = [
        w <= top for w, top in earlier if set(t.names(w, top)) <= declared and eventually_below(system, context, w, top)
    ]
    excesses = [(kind, function.at(kind.point) > limit) for kind in reversed(kinds)]
    easy = any(refutable(kind.within(context), ~excess) for kind, excess in excesses)
    if not easy and eventually_below(system, context, function, limit, known):
        return replace(proved("limit", subject, context, "comparison on the limit set"), printed=show(limit))
    for kind, excess in sorted(excesses, key=lambda each: not refutable(each[0].within(context), ~each[1])):
        for point in setting.find(kind.within(setting.context), excess).points:
            why = f"The function stays above the bound at {kind.spoken}, which is a constant solution."
            values = {"the function there": excess.left, "printed bound": limit}
            check = refuted("limit", subject, kind.within(setting.context), excess, point, why, values)
            return replace(check, printed=show(limit))
    outcome = unproved(len(setting.points))
    note = "The search for a counterexample looked at equilibria only."
    return replace(reported("limit", subject, context, t.TRUE, outcome), printed=show(limit), notes=(note,))
