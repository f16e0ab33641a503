"""The condition that a bifurcation theorem lacks: a coefficient of the normal form must not be zero.

The coefficients are those of `theory.local.centre` (Kuznetsov, Elements of Applied Bifurcation Theory, 5.4).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.algebra.writing import size
from verifier.claims.repairs.candidate import Candidate
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.paper import Claim, Formula, Paper
from verifier.paper.entries import entry_of
from verifier.prover.proving import holds_at, sample
from verifier.prover.tidy import tidy
from verifier.results import Check
from verifier.theory.equilibria.faces import Face
from verifier.theory.local.centre import Reduction

_LONGEST = 600
_COEFFICIENTS = {  # by the type and the check that fails
    ("saddle-node", "fold"): ("a", "constant"),
    ("saddle-node", "quadratic"): ("b", "quadratic"),
    ("transcritical", "quadratic"): ("b", "quadratic"),
    ("pitchfork", "crossing"): ("c", "linear"),
    ("pitchfork", "cubic"): ("e", "cubic"),
}


def with_non_degeneracy(
    paper: Paper,
    claim: Claim,
    type_: str,
    parameter: str,
    value: Formula | None,
    check: Check,
    printed: Sequence[t.Relation],
) -> Iterator[Candidate]:
    """It takes the place of those among the `printed` hypotheses that say that something is not zero."""
    if (type_, check.name) not in _COEFFICIENTS:
        return
    letter, word = _COEFFICIENTS[type_, check.name]
    scope, entry = Scope(paper, claim, 1), entry_of(claim)
    face, context = Face.named(scope.system, claim.at or ""), scope.context(inherit=False)
    if value:
        context = context.assuming(t.Name(parameter).equals(scope(value)))
    points = sample(context, thorough=False)
    reductions = (Reduction(face, parameter, k) for k in reversed(range(len(face.point))))
    reduction = next((r for r in reductions if points and holds_at(r.minor.differs(0), points[0])), None)
    keep = [scope.resolve(t.Name(name)) for name, (at, *_) in paper.entries.items() if at == claim.at]
    with suppress(TooLarge, Unsupported, NowhereDefined):
        form = tidy(context, getattr(reduction, letter), keep) if reduction else t.ZERO
        if t.names(form) and size(form) <= _LONGEST:
            given = [each for each in entry.get("given", ()) if each not in printed or not _excludes(paper, each)]
            condition = parse(f"{show(form.numerator if isinstance(form, t.Quotient) else form)} != 0")
            how = f"A condition is added, which says that the {word} coefficient on the centre manifold is not zero."
            yield Candidate([entry | {"given": [*given, condition], "uses": []}], how, provisional=True)


def _excludes(paper: Paper, relation: t.Relation) -> bool:
    expanded = paper.expand(relation)
    return isinstance(expanded, t.Compare) and expanded.operator == "!="
