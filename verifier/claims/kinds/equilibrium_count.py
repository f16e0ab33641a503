"""How many equilibria a model has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from verifier.algebra.lowering import is_transcendental, lower
from verifier.claims.checks import proved, refuted, reported
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Derivations
from verifier.claims.repairs.degeneracy import nonzero_at_witness
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Point
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.recheck import Evaluator
from verifier.kernel.replay import Writer, replay
from verifier.paper import Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.prover.proving import impossibility, is_impossible, sample, search_point, unproved, untested
from verifier.results import Check, ClaimResult
from verifier.theory.equilibria import census, solvability
from verifier.theory.equilibria.faces import Face, faces, numbers

_PER_FACE = 12  # sets of parameters at which the equilibria are counted, for each kind that may exist
_MOST_LINES = 3  # sets of parameters at which a line of equilibria is sampled
_MOST_COPIES = 3  # equilibria of one kind that a search asks for at once; more make its charts too large


@dataclass(frozen=True, kw_only=True)
class EquilibriumCount(Kind):
    kind = "equilibrium_count"
    about = "A bound on the number of equilibria."
    is_theorem = True
    at_most: int = field(metadata=key(r.whole(0, 1000), about="The largest number."))

    def checks(self, scope: Scope) -> Iterator[Check]:
        setting = Setting(Scope(scope.paper, replace(self, at=None), scope.effort))
        subject = f"the claim that there are at most {self.at_most} equilibria"
        if self.at:
            subject += f" like `{self.at}`"
        if impossible := impossibility(setting.context):
            yield reported("at_most", subject, setting.context, t.TRUE, impossible)
        else:
            yield self._counted(scope, setting, subject)

    def _counted(self, scope: Scope, setting: Setting, subject: str) -> Check:
        context = setting.context
        kinds = [Face.named(scope.system, self.at)] if self.at else faces(scope.system, context)
        # A hypothesis on an equilibrium's coordinates binds no other of its kind, except in a witness about that kind.
        own = {u: t.Name(scope.fresh(u)) for kind in kinds for u in kind.unknowns if u in dict(context.signs)}
        kinds = [kind.twin() if own.keys() & kind.unknowns else kind for kind in kinds]
        also = t.substitute(_on_coordinates(context, own), own) if self.at else t.TRUE
        if proof := self._at_fixed_numbers(context, kinds):
            return proved("at_most", subject, context, "solving at these numbers", proof=proof)

        empty = {kind: proof for kind in kinds if (proof := is_impossible(kind.within(context)))}
        kinds = [kind for kind in kinds if kind not in empty]
        bounds = {kind: bound for kind in kinds if (bound := solvability.at_most(context, kind, self.at_most))}
        if len(bounds) == len(kinds) and sum(bound.count for bound in bounds.values()) <= self.at_most:
            premises = [bound.proof for bound in bounds.values()]
            premises += [replace(each, statement=f"{kind.spoken} never exists") for kind, each in empty.items()]
            reason = "face by face, since the signs of the rates leave no equilibrium on any other"
            proof = Proof(Rule.CASES, self.statement(), "" if self.at else reason, premises=tuple(premises))
            return proved("at_most", subject, context, "elimination and Descartes' rule", proof=proof)

        tested, on_a_line = 0, []
        multiple = [kind for kind in kinds if kind.unknowns and (kind not in bounds or bounds[kind].count > 1)]
        for parameters in filter(setting.confirms, _crowded(context, kinds, multiple)):
            counts = {kind: census.equilibria(kind, parameters, also) for kind in kinds}
            found = [(kind, point) for kind, each in counts.items() for point in each.points]
            is_complete = all(each.complete for each in counts.values())
            if len(found) > self.at_most:
                return _too_many(subject, context, parameters, found, is_complete)
            tested += bool(found) or is_complete
            on_a_line += [] if is_complete else [parameters]
        for parameters in on_a_line[:_MOST_LINES]:  # the weaker witness, since it needs special parameters
            found = []
            for kind in kinds:
                points = census.some_solutions(kind.exists & also, kind.signs, parameters, self.at_most + 1)
                found += [(kind, point) for point in points]
            if len(found) > self.at_most:
                return _too_many(subject, context, parameters, found[: self.at_most + 1], False)
        outcome = unproved(tested, how="the equilibria were counted") if tested else untested()
        return reported("at_most", subject, context, t.TRUE, outcome)

    def _at_fixed_numbers(self, context: Context, kinds: Sequence[Face]) -> Proof | None:
        fixed = census.admissible_points(context)
        if not fixed.complete:
            return None
        for parameters in fixed.points:
            counts = [census.equilibria(kind, parameters) for kind in kinds]
            if not all(each.complete for each in counts) or sum(len(each.points) for each in counts) > self.at_most:
                return None
        return fixed.proof(self.statement())

    def statement(self) -> str:
        said = f"there are at most {self.at_most} equilibria"
        if self.at_most == 1:
            said = "there is at most one equilibrium"
        return f"{said} of the type `{self.at}`" if self.at else said

    def generic_conditions(self, scope: Scope, check: Check) -> Iterator[t.Relation]:
        """A line of equilibria needs every coefficient of some equation to vanish, so any one may exclude it."""
        scope = Scope(scope.paper, replace(self, at=None), scope.effort)
        context = Setting(scope).context
        for kind in [Face.named(scope.system, self.at)] if self.at else faces(scope.system, context):
            forms = [form for options in solvability.forms_in(context, kind) for form in options]
            of_parameters = [c for form in forms for c in form.polynomial if not kind.is_mentioned(c)]
            yield from nonzero_at_witness(scope, context, check, sorted(of_parameters, key=spoken.printed_size))

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        entry = entry_of(self) | {"uses": [], "at_most": self.at_most + 1}
        yield Candidate([entry], "The printed number is too small.", provisional=True)


def _on_coordinates(context: Context, unknowns: dict[str, t.Name]) -> t.Relation:
    return t.every(h.relation for h in context.hypotheses if unknowns.keys() & t.names(h.relation))


def _crowded(context: Context, kinds: Sequence[Face], multiple: Sequence[Face]) -> Iterator[Point]:
    """Rational parameters that favour many equilibria: those at which one face has one, two or three."""
    seen = []
    for several in _with_equilibria(context, kinds, multiple):
        for point in (*search_point(several, t.TRUE).points, *sample(several, _PER_FACE, thorough=False)):
            parameters = {name: point[name] for name, _ in context.signs}
            if numbers(parameters) is not None and parameters not in seen:
                seen.append(parameters)
                yield parameters


def _with_equilibria(context: Context, kinds: Sequence[Face], multiple: Sequence[Face]) -> Iterator[Context]:
    """With exp and the like, a point that the prover finds has irrational parameters, so plain ones are tried."""
    algebraic = [kind for kind in kinds if not is_transcendental(lower(kind.exists))]
    for kind in algebraic:
        yield kind.within(context)
    if len(algebraic) < len(kinds):
        yield context
    for count in range(2, _MOST_COPIES + 1):
        for kind in (kind for kind in multiple if kind in algebraic):
            copies = [kind, *(kind.twin("prime" + "0" * k) for k in range(count - 1))]
            several = context
            for each in copies:
                several = each.within(several)
            yield several.assuming(*(t.Name(a.unknowns[0]) < t.Name(b.unknowns[0]) for a, b in pairwise(copies)))


def _too_many(
    subject: str, context: Context, parameters: Point, found: Sequence[tuple[Face, Point]], is_all: bool
) -> Check:
    def visit_each(writer: Writer) -> None:
        for kind, point in found:
            writer.move(point)
            writer.demand(kind.exists, "an equilibrium")

    shown = {}
    for number, (kind, point) in enumerate(found, 1):
        evaluator, system = Evaluator(point), kind.system
        values = {x: t.substitute(value, kind.point) for x, value in system.eliminated.items()} | dict(kind.point)
        coordinates = [spoken.briefly(evaluator.value(values[x])) for x in system.whole.variables if x in values]
        shown[f"equilibrium {number}"] = f"({', '.join(coordinates)})"
    count = str(len(found)) if is_all else f"at least {len(found)}"
    why = f"There are {count} equilibria at these parameters."
    if len(found) == 1:
        why = "There is an equilibrium at these parameters."
    check = refuted("at_most", subject, context, t.TRUE, parameters, why)
    return replace(check, values=shown, replay=replay(context, t.TRUE, parameters, visit_each))
