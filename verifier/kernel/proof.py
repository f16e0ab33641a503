"""A proof as plain data: a tree of steps, each of which follows from its premises by one rule.

Whoever decides that something holds builds its `Proof` there and then, from what was really used.
In a sentence, text between backticks is a formula.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum


class Rule(StrEnum):
    THEOREM = "theorem"  # a named theorem, with a premise for each of its hypotheses
    CASES = "cases"  # the premises cover every case, or every part
    SUBSTITUTION = "substitution"  # the premise is the statement after a change of variables
    NORMAL_FORM = "normal form"  # two rational functions are the same in lowest terms
    SIGNS = "signs"  # a sign is read from the signs of coefficients or factors
    SOLVER = "Z3"  # the solver found the negation impossible
    ENCLOSURE = "enclosure"  # exact or ball arithmetic at given numbers
    HYPOTHESIS = "hypothesis"  # it is assumed


@dataclass(frozen=True)
class Proof:
    rule: Rule
    statement: str  # what this step shows, as a clause: "every eigenvalue at `E1` has a negative real part"
    reason: str = ""  # why, as words that follow the statement: "by the Routh–Hurwitz criterion"
    formulas: tuple[str, ...] = ()  # what a reader needs in order to follow the step, in the formula language
    premises: tuple[Proof, ...] = ()

    def steps(self) -> Iterator[Proof]:
        """Every step, each before its premises."""
        yield self
        for premise in self.premises:
            yield from premise.steps()


def by_theorem(name: str, statement: str, *premises: Proof, formulas: tuple[str, ...] = ()) -> Proof:
    """`name` is as a sentence has it: "LaSalle's invariance principle"."""
    return Proof(Rule.THEOREM, statement, f"by {name}", formulas, premises)
