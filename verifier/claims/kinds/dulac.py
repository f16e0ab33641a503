"""The divergence of a multiple of the field in a coordinate plane, and that it has one sign in the whole quadrant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from verifier.claims.checks import decide, left_out, proved, refuted
from verifier.claims.identities import identity
from verifier.claims.kind import Kind
from verifier.claims.scope import Scope, copied
from verifier.claims.universal import Setting
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule
from verifier.paper import Formula, Paper, key
from verifier.paper import readers as r
from verifier.paper.wording import named
from verifier.prover.proving import holds_at, implied, implied_where_defined, sample
from verifier.results import Check, Verdict
from verifier.theory.asymptotic import dulac

_NAME = "one_sign"
_ACROSS_GAPS = "The criterion does not rule out a closed orbit that meets or surrounds such a point."
_PAIRS = 24  # of states, that support a claim with no proof
_PROBES = ((1, 1), (2, 3), (5, 2))  # states at which a divergence that is not identically zero will not always vanish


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
        if set(self.plane) == set(scope.system.reduced().variables):  # a conserved total gives the others
            scope = scope.about(scope.system.reduced())
        zeros = {x: t.ZERO for x in scope.system.variables if x not in self.plane}
        scope = scope.binding(zeros)
        multiplier = scope(self.multiplier)
        rates = dict(zip(scope.system.variables, scope.system.rates(zeros), strict=True))
        true = dulac.divergence({x: rates[x] for x in self.plane}, multiplier)
        where = f"in the plane of {named(self.plane)}"
        if self.divergence:
            yield identity(scope, "divergence", f"the divergence {where}", true, self.divergence)
        if self.one_sign:
            setting, subject = Setting(scope, true, fixed=zeros), f"the sign of the divergence {where}"
            if check := setting.vacuous(_NAME, subject):
                yield check
                return
            check = _one_sign(setting, subject, multiplier, true)
            gaps = left_out(scope.context(multiplier, *map(t.Name, self.plane)), multiplier)
            yield replace(check, notes=(*check.notes, *gaps, _ACROSS_GAPS)) if gaps else check

    def statement(self) -> str:
        what = "criterion" if self.one_sign else "divergence"
        return f"Dulac's {what} in the plane of {named(self.plane)}"

    def is_misprint(self, check: Check) -> bool:
        return check.name != _NAME


def _one_sign(setting: Setting, subject: str, multiplier: t.Term, true: t.Term) -> Check:
    plane = setting.narrowed().declaring(setting.state).assuming(setting.starts, *setting.throughout)
    twins = {x: setting.scope.fresh(x) for x in setting.variables}
    both = copied(plane, twins)
    other = true.at({x: t.Name(twin) for x, twin in twins.items()})
    if signs := _sign_proofs(setting.variables, plane, both, true, other):
        statement = "the divergence never changes sign, and is not identically zero"
        proof = Proof(Rule.CASES, statement, "for this multiplier", (show(multiplier),), signs)
        return proved(_NAME, subject, setting.narrowed(), "the sign of the divergence", setting.points, proof=proof)
    if implied_where_defined(plane, true.equals(0)):
        why = "The divergence is identically zero, so the criterion says nothing."
        return decide(_NAME, subject, plane, true.differs(0), why, {"divergence": true})
    changing = (true > 0) & (other < 0)
    if (point := setting.find(both, changing)) is not None:
        first, second = (", ".join(f"`{x}`" for x in names) for names in (twins, twins.values()))
        values = {f"divergence at ({first})": true, f"divergence at ({second})": other}
        why = "For the same parameters, the divergence is positive at one point and negative at another."
        return replace(refuted(_NAME, subject, both, changing, point, why, values), notes=setting.confirmation)
    tested = [point for point in sample(both, _PAIRS) if holds_at(true * other > 0, point) and setting.confirms(point)]
    if not tested:
        reason = "No proof or counterexample was found, and the sign could not be tested where the hypotheses hold."
        return Check(_NAME, Verdict.UNDECIDED, "not tested", subject=subject, reason=reason)
    reason = f"No proof was found. At {len(tested)} exact pairs of states, the divergence has the same sign at both."
    return Check(_NAME, Verdict.SUPPORTED, "search", subject=subject, reason=reason, samples=len(tested))


def _sign_proofs(
    variables: Sequence[str], plane: Context, both: Context, true: t.Term, other: t.Term
) -> tuple[Proof, ...]:
    """None of them, if they are not all found. `other` is the divergence at a second state."""
    for goal in (true < 0, true > 0):
        if strict := implied_where_defined(plane, goal, True):
            return (strict,)
    weak = implied_where_defined(plane, true <= 0, True) or implied_where_defined(plane, true >= 0, True)
    weak = weak or implied_where_defined(both, (true <= 0) | (other >= 0), True)
    probes = [true.at(dict(zip(variables, map(t.term, values), strict=True))) for values in _PROBES]
    somewhere = weak and implied(plane, t.some(probe.differs(0) for probe in probes), True)
    return (weak, somewhere) if weak and somewhere else ()
