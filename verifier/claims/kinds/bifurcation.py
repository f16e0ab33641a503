"""The type of a local bifurcation, by the normal form on the centre manifold.

In the notation of `centre`: a saddle-node has a ≠ 0 and b ≠ 0; a transcritical bifurcation has a = 0,
b ≠ 0 and c² > bd; a pitchfork has a = b = 0, c ≠ 0 and e ≠ 0. A Hopf bifurcation has an imaginary
pair that crosses the axis at a non-zero speed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from verifier.algebra.factoring import factors
from verifier.algebra.field import Field
from verifier.algebra.lowering import is_transcendental, lower
from verifier.algebra.matrices import Vector, characteristic, principal
from verifier.algebra.polynomials import TooLarge, coefficients
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.claims.checks import (
    corrected,
    decide_by_cases,
    evaluated,
    proved,
    refuted,
    reported,
    spectrum,
)
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Derivations
from verifier.claims.repairs.degeneracy import with_non_degeneracy
from verifier.claims.repairs.formulas import mended
from verifier.claims.scope import Scope
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Hypothesis, Point
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.paper.wording import SHORT, listed
from verifier.prover.proving import (
    evidently_impossible,
    find,
    holds_at,
    implied,
    impossibility,
    prove,
    sample,
    unproved,
)
from verifier.results import Check, ClaimResult, Verdict
from verifier.theory.equilibria.faces import Face
from verifier.theory.local import centre, hurwitz
from verifier.theory.local.centre import Reduction
from verifier.theory.local.hopf_direction import direction


class _Condition(NamedTuple):
    name: str
    says: str
    otherwise: str
    holds: Callable[[Reduction], t.Relation]


_PERSISTS = _Condition(
    "persists", "the equilibrium persists to first order, w·Fμ = 0", "w·Fμ is not zero", lambda u: u.a.equals(0)
)
_FOLD = _Condition("fold", "w·Fμ is not zero", "w·Fμ vanishes", lambda u: u.a.differs(0))
_QUADRATIC = _Condition(
    "quadratic", "the quadratic coefficient is not zero", "the quadratic coefficient vanishes", lambda u: u.b.differs(0)
)
_FLAT = _Condition(
    "quadratic",
    "the quadratic coefficient is zero",
    "the quadratic coefficient does not vanish",
    lambda u: u.b.equals(0),
)
_BRANCHES = _Condition("crossing", "two branches cross", "no two branches cross", lambda u: u.c**2 > u.b * u.d)
_SPEED = _Condition(
    "crossing",
    "the eigenvalue crosses zero at a non-zero speed",
    "the eigenvalue's speed is zero",
    lambda u: u.c.differs(0),
)
_CUBIC = _Condition(
    "cubic", "the cubic coefficient is not zero", "the cubic coefficient vanishes", lambda u: u.e.differs(0)
)
_CONDITIONS: Mapping[str, Sequence[_Condition]] = {
    "saddle-node": (_FOLD, _QUADRATIC),
    "transcritical": (_PERSISTS, _QUADRATIC, _BRANCHES),
    "pitchfork": (_PERSISTS, _FLAT, _SPEED, _CUBIC),
}


@dataclass(frozen=True, kw_only=True)
class Bifurcation(Kind):
    kind = "bifurcation"
    about = "A local bifurcation."
    needs_point = is_theorem = True
    parameter: str = field(metadata=key(r.PARAMETER, about="The bifurcation parameter."))
    value: Formula | None = field(metadata=key(r.FORMULA, None, about="The parameter's critical value."))
    is_: str | None = field(
        metadata=key(
            r.choice("type", ("saddle-node", "transcritical", "pitchfork", "hopf")),
            None,
            about="Its type.",
            spelled="is",
        )
    )
    is_not: tuple[str, ...] | None = field(
        metadata=key(
            r.many(r.choice("type", ("saddle-node", "transcritical", "pitchfork", "hopf")), single=True),
            None,
            about="Types that do not occur.",
        )
    )

    def mistakes(self, paper: Paper) -> Iterator[str]:
        return self.one_of("is", "is_not")

    def checks(self, scope: Scope) -> Iterator[Check]:
        given = scope.hypotheses()
        if self.value:
            critical = t.Name(self.parameter).equals(scope(self.value))
            given.append(Hypothesis(f"`{show(critical)}`", critical))
        study = _Study(
            scope, Face.named(scope.system, self.at or ""), self.parameter, scope.context(given=given, inherit=False)
        )
        if impossible := impossibility(study.context):
            check = reported("critical", f"the bifurcation{scope.where}", study.context, t.TRUE, impossible)
            born = self.value and self.is_ in ("transcritical", "pitchfork") and f"`{self.at}` exists" in check.conflict
            note = f"If `{self.at}` only emerges at this value, the bifurcation is at the one that it leaves."
            yield replace(check, notes=(note,) if born else ())
        elif self.is_:
            yield from study.hopf(self.value) if self.is_ == "hopf" else study.steady(self.is_, self.value)
        else:
            yield from map(study.excluded, self.is_not or ())

    def statement(self) -> str:
        kinds = listed(self.is_not or [self.is_ or ""], "or").replace("hopf", "Hopf")
        where = f"in `{self.parameter}`"
        if self.value:
            critical = t.Name(self.parameter).equals(self.value.tree)
            where = (
                f"for `{show(critical)}`"
                if len(show(critical)) <= SHORT // 2
                else f"for the printed `{self.parameter}`"
            )
        return f"{'there is no' if self.is_not else 'there is a'} {kinds} bifurcation{self.at_point} {where}"

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        entry: dict[str, Any] = entry_of(self) | {"uses": []}
        types = [self.is_]
        for check in (check for check in result.checks if check.verdict is Verdict.REFUTED):
            if check.name == "critical" and (check.correct or check.edit):
                edit = check.edit
                value: t.Node | None = parse(check.correct) if check.correct else None
                if edit and edit.definition:
                    value = mended(paper, entry["value"], edit.definition, parse(edit.after))
                yield Candidate([entry | {"value": value}], "The critical value is corrected.", provisional=True)
            elif (true := check.details.get("type")) in ("saddle-node", "transcritical", "pitchfork", "hopf"):
                types.insert(0, true)
                yield Candidate([entry | {"is": true, "is_not": None}], "The type is corrected.")
            printed = [each.tree for each in fresh.paper.claim(self.id).given]
            yield from with_non_degeneracy(paper, self, self.is_ or "", self.parameter, self.value, check, printed)
        derived = [
            each
            for each in fresh.bifurcations(self.at or "", self.parameter)
            if (each["is"] == "hopf") == ("hopf" in types)
        ]
        for theorem in sorted(derived, key=lambda each: each["is"] != types[0]):
            how = (
                "The type, the critical point and the conditions for non-degeneracy are derived afresh from the model."
            )
            other = f" The printed type is {self.is_}." if self.is_ not in (None, theorem["is"]) else ""
            yield fresh.candidate(theorem, entry, how + other)


@dataclass(frozen=True)
class _Study:
    scope: Scope
    point: Face
    parameter: str
    context: Context

    @property
    def polynomial(self) -> Vector:
        return characteristic(self.point.jacobian)

    @property
    def singular(self) -> t.Relation:
        return t.product(a[-1] for a in hurwitz.factors(self.point.jacobian)).equals(0)

    def _simple(self, context: Context) -> Context:
        """Witnesses and samples have no other eigenvalue on the imaginary axis."""
        rest = self.polynomial[:-1]
        return context.assuming(hurwitz.surely_hyperbolic(rest), role="caution") if len(rest) > 1 else context

    def _reductions(self, context: Context) -> list[tuple[t.Relation, Reduction]]:
        """Cases that cover every simple zero eigenvalue: some diagonal minor is then not zero."""
        options = [Reduction(self.point, self.parameter, k) for k in reversed(range(len(self.point.point)))]
        options = [each for each in options if not implied(context, each.minor.equals(0))]
        simple = self.polynomial[-2].differs(0)
        for each in options:
            if len(options) == 1 or implied(context, ~simple | each.minor.differs(0)):
                return [(each.minor.differs(0) & simple, each)]
        return [
            (t.every([each.minor.differs(0), simple, *(before.minor.equals(0) for before in options[:k])]), each)
            for k, each in enumerate(options)
        ]

    def _critical(self, goal: t.Relation, what: str, value: Formula | None, test: Sequence[t.Term]) -> Check:
        assert value is not None
        why = f"At the printed critical value, the Jacobian{self.scope.where} does not have {what}."
        subject = f"the critical value of `{self.parameter}`{self.scope.where}"
        outcome = prove(self.context, goal)
        check = replace(reported("critical", subject, self.context, goal, outcome, why), printed=show(value.tree))
        if outcome.verdict is not Verdict.REFUTED:
            return check
        check = replace(check, values={"eigenvalues": spectrum(self.point.jacobian, outcome.witness)})
        return self._with_true_value(check, self.scope(value), test)

    def _with_true_value(self, check: Check, printed: t.Term, tests: Sequence[t.Term]) -> Check:
        """The correction, if one of the quantities that must vanish is linear in the parameter."""
        options = []
        for test in map(lower, tests):
            with suppress(TooLarge, NowhereDefined):
                field = Field(dict(self.context.signs), is_transcendental(test))
                for factor in factors(field(test).top):
                    if len(parts := coefficients(factor, field.index[self.parameter])) == 2 and parts[0]:
                        options.append(field.factored(Ratio.of(-parts[0], parts[1])))
        found = []
        for true in options:
            there = self.scope.context(
                printed, given=[Hypothesis("", t.Name(self.parameter).equals(true))], inherit=False
            )
            if sample(there, thorough=False):
                mended = corrected(check, self.scope, there, printed, lambda formula: formula - true, None)  # noqa: B023
                found.append(mended if mended.correct else replace(mended, correct=show(true)))
        return min(found, key=lambda each: (each.edit is None, len(each.correct or "")), default=check)

    def steady(self, kind: str, value: Formula | None) -> Iterator[Check]:
        context = self.context.assuming(
            self.singular, label="an eigenvalue is zero", role="granted" if value else "stated"
        )
        if value:
            tests = [a[-1] for a in hurwitz.factors(self.point.jacobian)]
            yield (check := self._critical(self.singular, "a zero eigenvalue", value, tests))
            if check.verdict is Verdict.REFUTED:
                return
            context = self.context if check.verdict is Verdict.PROVED else context
        cases, context = self._reductions(context), self._simple(context)
        for name, says, otherwise, condition in _CONDITIONS[kind]:
            subject = f"the {kind} bifurcation{self.scope.where}: {says}"
            goals = [(guard, condition(reduction)) for guard, reduction in cases]
            check, point = decide_by_cases(name, subject, context, goals)
            yield self._diagnosed(check, otherwise, cases, point) if point else check
            if check.verdict in (Verdict.REFUTED, Verdict.VACUOUS, Verdict.UNDECIDED):
                return

    def _diagnosed(
        self, check: Check, otherwise: str, cases: Sequence[tuple[t.Relation, Reduction]], point: Point
    ) -> Check:
        reduction = next(each for guard, each in cases if holds_at(guard, point))
        true = next(
            (k for k, parts in _CONDITIONS.items() if all(holds_at(c(reduction), point) for *_, c in parts)), None
        )
        what = f"of the {true} type" if true else "degenerate"
        reason = f"At an admissible critical point the bifurcation is {what}, as {otherwise}."
        values = {"w·Fμ": reduction.a, "quadratic coefficient": reduction.b / 2}
        if holds_at(reduction.a.equals(0) & reduction.b.equals(0), point):
            values |= {"linear coefficient": reduction.c, "cubic coefficient": reduction.e / 6}
        return replace(check, reason=reason, values=evaluated(values, point), details={"type": true or "degenerate"})

    def _pairs(self) -> list[tuple[Vector, tuple[int, ...]]]:
        signs = self.scope.paper.model.parameters
        others = [name for name, sign in signs.items() if sign != "positive" and name != self.parameter]
        zeros = {name: t.ZERO for name in others if implied(self.context, t.Name(name).equals(0))}
        return [
            (characteristic(principal(self.point.jacobian, rows)), rows)
            for rows in centre.oscillating_blocks(self.point, zeros)
        ]

    def _alone(self, context: Context) -> Context:
        """Witnesses have no second pair of eigenvalues that sum to zero, for which the test would fail."""
        cautions = (
            hurwitz.squared_frequency(a)[1].differs(0) | hurwitz.minor(a, len(a) - 2).differs(0)
            for a, _ in self._pairs()
            if len(a) > 4
        )
        return context.assuming(*cautions, role="caution")

    def _crossings(self) -> list[tuple[t.Relation, t.Relation]]:
        """For each block: it holds an imaginary pair and no eigenvalue is zero; and the pair crosses the axis."""
        regular = ~self.singular
        return [
            (centre.imaginary_pair(a) & regular, centre.crossing_speed(self.point, self.parameter, rows).differs(0))
            for a, rows in self._pairs()
        ]

    def hopf(self, value: Formula | None) -> Iterator[Check]:
        pair, study = (
            t.some(centre.imaginary_pair(a) for a, _ in self._pairs()),
            replace(self, context=self._alone(self.context)),
        )
        context = study.context.assuming(
            pair, label="two eigenvalues are imaginary", role="granted" if value else "stated"
        )
        if value:
            tests = [hurwitz.minor(a, len(a) - 2) for a, _ in self._pairs()]
            yield (check := study._critical(pair, "a pair of imaginary eigenvalues", value, tests))
            if check.verdict is Verdict.REFUTED:
                return
            context = study.context if check.verdict is Verdict.PROVED else context
        subject = f"the Hopf bifurcation{self.scope.where}: the pair crosses the axis at a non-zero speed"
        check, point = decide_by_cases("transversality", subject, context, self._crossings())
        if point:
            reason = (
                "At an admissible critical point, the real part of the pair has a zero derivative in the parameter."
            )
            yield replace(check, reason=reason, values={"eigenvalues": spectrum(self.point.jacobian, point)})
        else:
            yield replace(check, notes=direction(self.point, sample(context, 24, thorough=False)))

    def excluded(self, kind: str) -> Check:
        subject = f"the claim that no {kind.replace('hopf', 'Hopf')} bifurcation occurs{self.scope.where}"
        if kind == "hopf":
            context, stages = self._alone(self.context), [list(each) for each in self._crossings()]
            for a, _ in (each for each in self._pairs() if len(each[0]) > 4):  # a pair that the test cannot see
                stages.append(
                    [
                        hurwitz.minor(a, len(a) - 2).equals(0)
                        & hurwitz.squared_frequency(a)[1].equals(0)
                        & ~self.singular
                    ]
                )
        else:
            cases = self._reductions(self.context.assuming(self.singular))
            context = (
                self.context.assuming(hurwitz.surely_hyperbolic(self.polynomial[:-1]), role="caution")
                if len(self.polynomial) > 2
                else self.context
            )
            stages = [[self.singular & guard, *(c(each) for *_, c in _CONDITIONS[kind])] for guard, each in cases]
        methods = []
        for parts in stages:
            prefixes = [t.every(parts[:k]) for k in range(1, len(parts) + 1)]
            if any(evidently_impossible(self.context.assuming(prefix)) for prefix in prefixes):
                methods.append("exact normal form")
                continue
            result = find(context, prefixes[-1])
            for point in result.points:
                why = f"At an admissible critical point the bifurcation is of the {kind.replace('hopf', 'Hopf')} type."
                check = refuted(kind, subject, context, prefixes[-1], point, why)
                return replace(
                    check, values={"eigenvalues": spectrum(self.point.jacobian, point)}, details={"type": kind}
                )
            methods.append(result.proof)
        if all(methods):
            return proved(
                kind, subject, self.context, f"centre manifold, {methods[-1] if methods else 'exact normal form'}"
            )
        return reported(kind, subject, self.context, t.TRUE, unproved(len(sample(self.context, 24))))
