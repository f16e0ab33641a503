"""What the provers are asked, and what they answer. Nothing here knows the kinds of claim."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, TypeAlias

from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.proof import Proof
from verifier.kernel.verdict import Verdict

if TYPE_CHECKING:
    from verifier.algebra.exact import Real
    from verifier.algebra.floats import Array

Point: TypeAlias = Mapping[str, "Real"]
Role: TypeAlias = Literal["stated", "granted", "caution"]


@dataclass(frozen=True)
class Hypothesis:
    """`stated` ones are the paper's, and only they can make a claim vacuous.

    `granted` ones leave out points of which a fair reading says nothing. A `caution` binds
    witnesses alone: proofs do not use it.
    """

    label: str
    relation: t.Relation
    role: Role = "stated"


@dataclass(frozen=True)
class Context:
    """The admissible points: names with their signs, and hypotheses on them."""

    signs: tuple[tuple[str, Sign], ...]
    hypotheses: tuple[Hypothesis, ...] = ()
    anchor: tuple[tuple[str, Fraction], ...] = ()  # the paper's data, near which witnesses are preferred
    effort: int = 1

    def assuming(self, *relations: t.Relation, label: str = "", role: Role = "granted") -> Context:
        added = (Hypothesis(label, relation, role) for relation in relations if relation != t.TRUE)
        return replace(self, hypotheses=tuple(dict.fromkeys((*self.hypotheses, *added))))

    def declaring(self, signs: Mapping[str, Sign]) -> Context:
        return replace(self, signs=tuple((dict(self.signs) | dict(signs)).items()))

    def relation(self, *roles: Role) -> t.Relation:
        return t.every(h.relation for h in self.hypotheses if not roles or h.role in roles)


@dataclass(frozen=True)
class Side:
    """A further demand on witnesses that is no formula, such as "there is no equilibrium here".

    `confirm` decides it at an exact point. `margin` guides the search: from arrays of floats it
    gives an array that is positive where the demand seems to be met. `deny` shows at an exact point
    that the demand is not met, so that the claim holds there although the goal does not.
    """

    confirm: Callable[[Point], bool]
    margin: Callable[[Mapping[str, Array]], Array] | None = None
    deny: Callable[[Point], bool] | None = None


@dataclass(frozen=True)
class Found:
    """Points with some property, or a proof that there is none, or neither. `method` names the proof in a few words."""

    points: tuple[Point, ...] = ()
    proof: Proof | None = None
    method: str = ""


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    method: str
    witness: Point = field(default_factory=dict)
    samples: int = 0
    conflict: tuple[str, ...] = ()
    reason: str = ""
    proof: Proof | None = None  # of a `proved` or `vacuous` verdict
