"""Decides an aspect of a claim throughout a range: by regimes if equilibria decide it, and otherwise by samples."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from operator import itemgetter

from verifier.claims.simulation.at_rest import Algebraic, Aspect
from verifier.claims.simulation.in_motion import Occurs
from verifier.claims.simulation.statement import Outcome, extent_data, run_data, sentence
from verifier.errors import CheckerFailure
from verifier.numerics import words
from verifier.numerics.diagram import Diagram, diagram_of, short
from verifier.numerics.fate import distinct
from verifier.numerics.instance import Instance
from verifier.numerics.printed import Range
from verifier.numerics.span import Interval, Span
from verifier.results import Check, Evidence, Verdict

_BISECTIONS, _EXTRA = 5, 4
_ACROSS = (0.125, 0.375, 0.625, 0.875)
_ROUNDING = "Each printed end is within one unit of its last digit of a true one"


def _overlap(a: Interval, b: Interval) -> Interval | None:
    """Their common part, if it is more than rounding error."""
    low, high = max(a[0], b[0]), min(a[1], b[1])
    return (low, high) if low < high and not math.isclose(low, high, rel_tol=1e-7, abs_tol=1e-12) else None


def _touch(a: Interval, b: Interval) -> bool:
    low, high = max(a[0], b[0]), min(a[1], b[1])
    return low <= high or math.isclose(low, high, rel_tol=1e-7, abs_tol=1e-12)


def _joined(intervals: Sequence[Interval]) -> list[Interval]:
    found: list[Interval] = []
    for low, high in intervals:
        found.append((found.pop()[0] if found and found[-1][1] == low else low, high))
    return found


@dataclass(frozen=True)
class Along:
    """A printed range, through the data of `instance`."""

    instance: Instance
    span: Span
    printed: Range
    text: str

    @cached_property
    def diagram(self) -> Diagram:
        return diagram_of(self.instance, self.span.axis)

    def at(self, value: Fraction) -> Instance:
        return self.instance.changed(self.printed.parameter, value)

    def check(self, aspect: Aspect) -> Check:
        check = self.by_regimes(aspect) if isinstance(aspect, Algebraic) else None
        return check or self.by_samples(aspect)

    def by_regimes(self, aspect: Aspect) -> Check | None:
        """None where linearisation does not decide."""
        span, core = self.span, self.span.judged(self.span.core)
        outcomes = [((r.low, r.high), aspect.at(r.sample, thorough=False)) for r in self.diagram.regimes]
        true = _joined([interval for interval, outcome in outcomes if outcome.holds])
        failing = [(interval, outcome) for interval, outcome in outcomes if outcome.fails]
        if span.throughout:
            wrong = [(part, outcome) for interval, outcome in failing if (part := _overlap(interval, core))]
            holds = any(_overlap(interval, core) == core for interval in self._widened(true))
        else:
            holds = any(_touch(interval, core) for interval in true)
            unknown = any(_touch(interval, core) for interval, o in outcomes if not o.holds and not o.fails)
            parts = [(_overlap(interval, span.printed), outcome) for interval, outcome in failing]
            wrong = [] if holds or unknown else [(part, outcome) for part, outcome in parts if part]
        where = self.describe(aspect, true, 5)
        if wrong:
            low, high = max(wrong, key=lambda pair: (not pair[1].missing, self._width(pair[0])))[0]
            value = short(low, min(high, 4 * low) if low > 10 * span.axis.low > 0 else high)
            outcome = aspect.at(self.at(value), thorough=True)
            if outcome.holds:
                return None  # continuation has missed a bifurcation, so its regimes are not to be trusted
            check = self._failure(aspect, value, outcome, sentence(where))
        elif holds:
            for value in span.samples(core)[:3] if span.throughout else ():  # solved afresh, as a check
                if aspect.at(self.at(value), thorough=False).fails:
                    return None
            check = replace(aspect.blank(self.instance), verdict=Verdict.SUPPORTED, reason=sentence(where))
            check = replace(check, evidence=Evidence.NUMERICAL, samples=len(outcomes))
            covered = sum(p[1] - p[0] for i in true if (p := _overlap(self._unclipped(i), span.printed)))
            if span.is_bounded and covered < 0.4999 * (span.printed[1] - span.printed[0]):
                share = f"{covered / (span.printed[1] - span.printed[0]):.0%}"
                caveat = f" {_ROUNDING}, but the claim holds on only {share} of the printed range `{self.text}`."
                check = replace(check, reason=check.reason + caveat, attention=True)
        else:
            return None
        check = replace(check, method="continuation of the equilibria", notes=self._reach(span.judged, "judged"))
        return self._with_truth(check, true, 8)

    def by_samples(self, aspect: Aspect) -> Check:
        span, outcomes = self.span, {}
        values = span.samples(span.core)
        if span.throughout:
            values += self._in_other_regimes(span.simulated(span.core), values)
        else:
            values = [short(end, end) for end in span.core if span.allowed[0] < end < span.allowed[1]] + values[:3]
            values.sort(key=lambda value: not span.printed[0] <= value <= span.printed[1])
            margin = (span.core[1] - span.core[0]) / 30
            values += self._in_other_regimes((span.core[0] - margin, span.core[1] + margin), values)
        decisive = None
        for value in dict.fromkeys(values):
            outcomes[value] = outcome = self._sample(aspect, value, thorough=decisive is None)
            if decisive is None and (outcome.fails if span.throughout else outcome.holds):
                decisive = value
        unsettled = [value for value, outcome in outcomes.items() if not outcome.holds and not outcome.fails]
        holds = decisive is None and not unsettled if span.throughout else decisive is not None
        width = span.printed[1] - span.printed[0]
        coarse = span.is_bounded and (not span.throughout or span.core[1] - span.core[0] < width / 2)
        across = span.samples(span.printed, _ACROSS) if coarse else []
        outcomes |= {v: self._sample(aspect, v, thorough=False) for v in across if v not in outcomes}
        name, predicate = self.printed.parameter, aspect.predicate(self.instance)
        good = [value for value, outcome in sorted(outcomes.items()) if outcome.holds]
        true: list[Interval] = []
        if holds:
            tried = f"`{name}` = {words.listed([words.exactly(value) for value in good])}"
            check = replace(aspect.blank(self.instance), verdict=Verdict.SUPPORTED, evidence=Evidence.NUMERICAL)
            check = replace(check, reason=sentence(f"{predicate} at {tried}"), samples=len(good), printed=self.text)
            runs = [run_data(aspect.statement, self.at(good[0]), run) for run in outcomes[good[0]].runs[:1]]
            check = replace(check, details={"at": words.exactly(good[0]), "runs": runs})
            lacking = [value for value in across if outcomes[value].fails]
            if len(lacking) > len(across) / 2 and (there := self._sample(aspect, lacking[1], thorough=True)).fails:
                true = self._bisected(aspect, outcomes)
                caveat = f" {_ROUNDING}, but the claim fails on most of the printed range `{self.text}`."
                caveat += f" At `{name} = {words.exactly(lacking[1])}`, {there.said}."
                check = replace(check, reason=check.reason + caveat, attention=True)
        else:
            value = decisive if decisive is not None else unsettled[0] if unsettled else values[0]
            true = self._bisected(aspect, outcomes) if outcomes[value].fails else []
            where = f"Among the values tried, {self.describe(aspect, true, 3)}." if true else ""
            if outcomes[value].fails and not true:
                where = f"The claim holds at none of the {len(outcomes)} values tried."
            check = self._failure(aspect, value, outcomes[value], where)
        samples = [
            {"at": float(value), **extent_data(self.instance, run)}
            for value, outcome in sorted(outcomes.items())
            for run in distinct(outcome.runs)
            if run.oscillates
        ]
        check = replace(
            check, notes=self._reach(span.simulated, "simulated"), details={**check.details, "seen": samples}
        )
        return self._with_truth(check, true, 3) if true else check

    def _in_other_regimes(self, interval: Interval, values: list[Fraction]) -> list[Fraction]:
        """A value in each regime within the interval that has none yet."""
        empty = [(r.low, r.high) for r in self.diagram.regimes if not any(r.low < v < r.high for v in values)]
        return [short(*part) for regime in empty if (part := _overlap(regime, interval))][:_EXTRA]

    def _sample(self, aspect: Aspect, value: Fraction, *, thorough: bool) -> Outcome:
        """Chaos is riddled with narrow periodic windows, so a value that falls in one is moved aside."""
        outcome = aspect.at(self.at(value), thorough=thorough)
        in_window = outcome.missing and any(run.kind == "cycle" for run in outcome.runs)
        if isinstance(aspect, Occurs) and aspect.kind == "chaos" and thorough and in_window:
            low, high = self.span.simulated(self.span.printed)
            for step in (1, -1, 2, -2):
                aside = aspect.at(self.at(value + step * Fraction(f"{(high - low) / 100:.1g}")), thorough=False)
                if aside.holds:
                    return aside
        return outcome

    def _bisected(self, aspect: Aspect, outcomes: dict[Fraction, Outcome]) -> list[Interval]:
        """The stretches of samples that hold, each end narrowed down, and moved to a bifurcation that lies there."""
        ordered, (low, high) = sorted(outcomes.items()), self.span.simulated(self.span.printed)
        for end, sign in ((0, -1), (-1, 1)):  # look beyond the outermost samples
            for share in (0.05, 0.1, 0.2, 0.4):
                step = sign * share * (high - low)
                value = short(*sorted((float(ordered[end][0]) + 0.8 * step, float(ordered[end][0]) + 1.2 * step)))
                if ordered[end][1].holds and self.span.axis.low < value < self.span.axis.high:
                    ordered = sorted([*ordered, (value, aspect.at(self.at(value), thorough=False))], key=itemgetter(0))
        pieces = [(float(value), float(value)) for value, outcome in ordered if outcome.holds]
        for (a, left), (b, right) in pairwise(ordered):
            low, high = float(a), float(b)
            for _ in range(_BISECTIONS if left.holds != right.holds else 0):
                middle = short(0.55 * low + 0.45 * high, 0.45 * low + 0.55 * high)
                same = aspect.at(self.at(middle), thorough=False).holds == left.holds
                low, high = (float(middle), high) if same else (low, float(middle))
            inside = [t.value for t in self.diagram.thresholds if low <= t.value <= high]
            edge = inside[0] if len(inside) == 1 else (low + high) / 2
            if left.holds or right.holds:
                pieces.append((float(a) if left.holds else edge, float(b) if right.holds else edge))
        return _joined(sorted(pieces))

    def _failure(self, aspect: Aspect, value: Fraction, outcome: Outcome, where: str) -> Check:
        if outcome.verdict is Verdict.REFUTED and not outcome.replay:
            raise CheckerFailure("a refutation was not confirmed")
        check = outcome.check(aspect.statement, self.at(value), aspect.blank(self.instance))
        reason = f"At `{self.printed.parameter} = {words.exactly(value)}`, {outcome.said}. {where}".strip()
        details = {**check.details, "at": words.exactly(value)}
        return replace(check, reason=reason, printed=self.text, correct=None, details=details)

    def _with_truth(self, check: Check, true: list[Interval], digits: int) -> Check:
        """With the true range, and the bifurcations that end the part of it nearest to the printed one."""
        low, high = self.span.simulated(self.span.printed)
        nearest = max(true, key=lambda interval: min(interval[1], high) - max(interval[0], low), default=())
        values = {
            f"the true {side} end ({threshold.kind.replace('end', 'where a branch ends')})": words.number(end, 8)
            for side, end in zip(("lower", "upper"), nearest, strict=False)
            for threshold in self.diagram.thresholds
            if threshold.value == end
        }
        holds = [[words.rounded(end, digits) for end in interval] for interval in true]
        return replace(
            check,
            printed=self.text,
            correct=self.relation(true, digits) or None,
            values={**check.values, **values},
            details={**check.details, "holds": holds},
        )

    def _widened(self, intervals: list[Interval]) -> list[Interval]:
        return [(low - 1e-7 * abs(low) - 1e-12, high + 1e-7 * abs(high) + 1e-12) for low, high in intervals]

    def _width(self, interval: Interval) -> float:
        low, high = self.span.simulated(self.span.core)
        return min(interval[1], high) - max(interval[0], low)

    def relation(self, intervals: Sequence[Interval], digits: int) -> str:
        """In the formula language."""
        axis, parts = self.span.axis, []
        for ends in map(self._unclipped, intervals):
            a, b = (words.number(end, digits) if math.isfinite(end) else "" for end in ends)
            if a == b:
                parts.append(f"{axis.parameter} = {a or axis.parameter}")
            else:
                parts.append(" < ".join(filter(None, (a, axis.parameter, b))) if b else f"{axis.parameter} > {a}")
        return " or ".join(parts)

    def describe(self, aspect: Aspect, intervals: Sequence[Interval], digits: int) -> str:
        if not intervals:
            low, high = (words.number(end, 3) for end in (self.span.axis.low, self.span.axis.high))
            return f"the claim holds for no `{self.printed.parameter}` from {low} to {high}"
        where = words.listed([f"`{self.relation([interval], digits)}`" for interval in intervals], "and for")
        return f"{aspect.predicate(self.instance)} for {where}"

    def _unclipped(self, interval: Interval) -> Interval:
        """An end that was never met is put at the parameter's bound."""
        (low, high), axis, allowed = interval, self.span.axis, self.span.allowed
        return allowed[0] if low == axis.low else low, allowed[1] if high == axis.high else high

    def _reach(self, limit: Callable[[Interval], Interval], verb: str) -> tuple[str, ...]:
        """How far each open end was taken."""
        (low, high), (lowest, highest) = self.span.core, limit(self.span.core)
        reached = [f"down to {words.number(lowest, 3)}"] * (lowest > low and (math.isinf(low) or low == 0))
        reached += [f"up to {words.number(highest, 3)}"] * math.isinf(high)
        return (f"The range was {verb} {words.listed(reached)}.",) if reached else ()
