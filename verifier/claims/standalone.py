"""Questions about a paper's model that none of its claims asks, for those who propose claims."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.claims.scope import Scope
from verifier.errors import Place, Unsupported
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.writer import Sheet
from verifier.theory.dynamics import Dynamics
from verifier.theory.lyapunov.certificate import Certificate
from verifier.theory.lyapunov.search import Search


def scope_at(paper: Paper, at: str | None, effort: int = 1) -> Scope:
    """The scope of a claim at an equilibrium, with no hypotheses of its own."""
    blank = Claim(
        place=Place(paper.path), id="", ref="", at=at, given=(), symbols={}, uses=(), note="", doubt="", unreadable=""
    )
    return Scope(paper, blank, effort)


def lyapunov_certificates(
    paper: Paper, at: str, *, given: Sequence[t.Relation] = (), effort: int = 1
) -> Iterator[Certificate]:
    """Guesses, each with the conditions that it needs beyond `given`. The weights' names are new to the paper."""
    scope = scope_at(paper, at, effort).binding({})
    taken = Sheet.of(paper).names() | {name for claim in paper.claims for name in claim.exported()}
    with suppress(TooLarge, NowhereDefined, Unsupported):
        system = scope.system.without_tallies()
        relations = [scope.resolve(relation) for relation in given]
        context = scope.context(*relations).assuming(*relations, role="stated")
        for certificate in Search(Dynamics.of(system, context), system.point(at), taken).certificates():
            yield replace(certificate, at=at)
