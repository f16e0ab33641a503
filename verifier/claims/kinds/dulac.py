"""The Bendixson–Dulac criterion (Perko, Differential Equations and Dynamical Systems, 3.9).

If div(B F) keeps one sign in a plane, and is not identically zero, then the plane has no closed orbit.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from verifier.claims.checks import decide, identity, left_out
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope, copied
from verifier.formula import terms as t
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import named
from verifier.prover.proving import implied
from verifier.results import Check, Verdict

_ACROSS_GAPS = "The criterion does not rule out a closed orbit that meets or surrounds such a point."


@dataclass(frozen=True, kw_only=True)
class Dulac(Kind):
    kind = "dulac"
    about = "Dulac's criterion in a coordinate plane."
    state_is_free = True
    plane: tuple[str, ...] = field(metadata=key(r.many(r.VARIABLE), about="Two variables. The others are zero."))
    multiplier: Formula = field(metadata=key(r.FORMULA, about="The Dulac function."))
    divergence: Formula | None = field(metadata=key(r.FORMULA, None, about="The printed divergence."))
    one_sign: bool = field(metadata=key(r.FLAG, False, about="The divergence does not change sign."))

    def mistakes(self, paper: Paper) -> Iterator[str]:
        if len(set(self.plane)) != 2 or len(self.plane) != 2:
            yield "'plane' lists two different state variables"
        if not self.divergence and not self.one_sign:
            yield "a dulac claim needs 'divergence' or 'one_sign: true'"

    def checks(self, scope: Scope) -> Iterator[Check]:
        scope = scope.binding({x: t.ZERO for x in scope.system.variables if x not in self.plane})
        true = divergence(scope, self.plane, scope(self.multiplier))
        where = "in the plane of `{}` and `{}`".format(*self.plane)
        if self.divergence:
            yield identity(scope, "divergence", f"the divergence {where}", true, self.divergence)
        if self.one_sign:
            check = self._one_sign(scope, f"the sign of the divergence {where}", true)
            multiplier = scope(self.multiplier)
            gaps = left_out(scope.context(multiplier, *map(t.Name, self.plane)), multiplier)
            yield replace(check, notes=(*gaps, _ACROSS_GAPS) if gaps else ())

    def _one_sign(self, scope: Scope, subject: str, true: t.Term) -> Check:
        context = scope.context(true, *map(t.Name, self.plane))
        for goal in (true < 0, true > 0):
            if implied(context, goal, True):
                return decide("one_sign", subject, context, goal, "")
        if implied(context, true.equals(0)):
            why = "The divergence is identically zero, so the criterion says nothing."
            return decide("one_sign", subject, context, true.differs(0), why, {"divergence": true})
        twins = {x: scope.fresh(x) for x in self.plane}
        other = true.at({x: t.Name(twin) for x, twin in twins.items()})
        first, second = (", ".join(f"`{x}`" for x in names) for names in (twins, twins.values()))
        values = {f"divergence at ({first})": true, f"divergence at ({second})": other}
        why = "For the same parameters, the divergence is positive at one point and negative at another."
        weak = next((goal for goal in (true <= 0, true >= 0) if implied(context, goal, True)), None)
        if weak:
            check = decide("one_sign", subject, context, weak, "")
        else:
            check = decide("one_sign", subject, copied(context, twins), (true <= 0) | (other >= 0), why, values)
        probes = [true.at(dict(zip(self.plane, map(t.term, p), strict=True))) for p in ((1, 1), (2, 3), (5, 2))]
        if check.verdict is Verdict.PROVED and not implied(context, t.some(p.differs(0) for p in probes), True):
            reason = "The divergence never changes sign, but may vanish identically for some parameters."
            return replace(check, verdict=Verdict.SUPPORTED, reason=reason)
        return check

    def statement(self) -> str:
        what = "criterion" if self.one_sign else "divergence"
        return f"Dulac's {what} in the plane of {named(self.plane)}"

    def is_misprint(self, check: Check) -> bool:
        return check.name != "one_sign"


def divergence(scope: Scope, plane: Sequence[str], multiplier: t.Term) -> t.Term:
    """div(B F) in the plane, with the other variables at zero."""
    system = scope.system
    rates = dict(
        zip(system.variables, system.rates({x: t.ZERO for x in system.variables if x not in plane}), strict=True)
    )
    return t.total((multiplier * rates[x]).diff(x) for x in plane)
