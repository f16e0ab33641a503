"""What a kind proposes in the place of a claim that fails. In sentences, text between backticks is a formula."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.entries import Entry


@dataclass(frozen=True)
class Change:
    """One part of a claim with its right formula, or with none if that part is left out."""

    subject: str
    formula: t.Node | None


@dataclass(frozen=True)
class Candidate:
    """Claims to stand in the place of one. The last is the statement, and the others are its steps."""

    entries: Sequence[Entry]
    how: str = ""
    changes: Sequence[Change] = ()
    definitions: Mapping[str, t.Term] = field(default_factory=dict)  # new names
    jacobians: Mapping[str, str] = field(default_factory=dict)
    provisional: bool = False  # if it is refuted in turn, it is worth repairing in turn


class Derivations(Protocol):
    """Theorems derived afresh from the model, on which a kind may draw."""

    paper: Paper  # as printed, before any repair

    def bound(self) -> Iterator[Entry]: ...

    def existence(self, at: str) -> Iterator[Entry]: ...

    def stability(self, at: str) -> Iterator[Entry]: ...

    def bifurcations(self, at: str, parameter: str) -> Iterator[Entry]: ...

    def candidate(self, theorem: Entry, place: Entry, how: str) -> Candidate:
        """One of those theorems in the place of a claim, in the paper's notation."""

    def by_lyapunov(self, paper: Paper, claim: Claim) -> Iterator[Candidate]:
        """Global theorems at the claim's equilibrium, each with its Lyapunov function."""
