"""How many equilibria a model has."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from verifier.claims.checks import (
    proved,
    refuted,
    reported,
)
from verifier.claims.kind import Kind
from verifier.claims.repairs.candidate import Candidate, Derivations
from verifier.claims.scope import Scope
from verifier.claims.universal import Setting
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Point
from verifier.kernel.recheck import Evaluator
from verifier.kernel.replay import Writer, replay
from verifier.paper import Paper, key
from verifier.paper import readers as r
from verifier.paper.entries import entry_of
from verifier.prover.proving import hunt, impossibility, is_impossible, sample, unproved
from verifier.results import Check, ClaimResult
from verifier.theory.equilibria import solvability
from verifier.theory.equilibria.faces import Face, faces, numbers
from verifier.theory.equilibria.triangular import equilibria_at


@dataclass(frozen=True, kw_only=True)
class EquilibriumCount(Kind):
    kind = "equilibrium_count"
    about = "A bound on the number of equilibria."
    is_theorem = True
    at_most: int = field(metadata=key(r.whole(0, 1000), about="The largest number."))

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

    def statement(self) -> str:
        said = (
            "there is at most one equilibrium" if self.at_most == 1 else f"there are at most {self.at_most} equilibria"
        )
        return f"{said} of the type `{self.at}`" if self.at else said

    def repairs(self, paper: Paper, result: ClaimResult, fresh: Derivations) -> Iterator[Candidate]:
        entry = entry_of(self) | {"uses": [], "at_most": self.at_most + 1}
        yield Candidate([entry], "The printed number is too small.", provisional=True)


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
