"""What the Jacobian says of an equilibrium's stability (Perko, Differential Equations and Dynamical Systems, 2.9).

It is asymptotically stable if every eigenvalue has a negative real part, and unstable if one has a positive real part.
In between, linearisation says nothing. Each diagonal block is judged by the cheapest criterion that applies to it.
"""

from __future__ import annotations

from dataclasses import dataclass

from verifier.algebra.matrices import Matrix, blocks, determinant, negated, principal
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof
from verifier.paper.wording import listed, named
from verifier.theory.equilibria.faces import Face
from verifier.theory.local import hurwitz, metzler, sublinearity

_HURWITZ = "the Routh–Hurwitz criterion"
_LARGEST_PLAIN = 2  # up to this size Routh and Hurwitz ask only for a trace and a determinant
_LARGEST_EXPANDED = 3  # beyond this size their determinants are seldom within the prover's reach


@dataclass(frozen=True)
class Test:
    """A property holds wherever `surely` does, and fails wherever `perhaps` fails."""

    surely: t.Relation
    perhaps: t.Relation
    theorems: tuple[str, ...] = (_HURWITZ,)
    premises: tuple[Proof, ...] = ()  # the hypotheses of those theorems

    @property
    def negation(self) -> Test:
        return Test(~self.perhaps, ~self.surely, self.theorems, self.premises)

    def __and__(self, other: Test) -> Test:
        theorems = tuple(dict.fromkeys([*self.theorems, *other.theorems]))
        return Test(self.surely & other.surely, self.perhaps & other.perhaps, theorems, self.premises + other.premises)

    @property
    def unsettled(self) -> t.Relation:
        return self.perhaps & ~self.surely

    @property
    def theorem(self) -> str:
        return listed(self.theorems)


def by_hurwitz(matrix: Matrix) -> Test:
    return Test(hurwitz.stable(matrix), hurwitz.perhaps_stable(matrix))


def stable(context: Context, face: Face) -> Test:
    """For a context in which the equilibrium exists."""
    found = Test(t.TRUE, t.TRUE, theorems=())
    for rows in blocks(face.jacobian):
        found &= _stable_block(context, face, rows)
    return found


def _stable_block(context: Context, face: Face, rows: tuple[int, ...]) -> Test:
    block, variables = principal(face.jacobian, rows), [face.system.variables[i] for i in rows]
    if len(rows) > _LARGEST_PLAIN and (signs := metzler.is_metzler(context, block)):
        minors = metzler.minors(block)
        theorem = f"the criterion for M-matrices, on the block of {named(variables)}"
        return Test(t.every(m > 0 for m in minors), t.every(m >= 0 for m in minors), (theorem,), (signs,))
    if len(rows) > _LARGEST_EXPANDED:
        statement = f"every eigenvalue of the block of {named(variables)} has a negative real part"
        if proof := sublinearity.stability(context, block, [face.point[x] for x in variables], statement):
            return Test(t.TRUE, t.TRUE, ("linearisation",), (proof,))
    return by_hurwitz(block)


def saddle(context: Context, face: Face) -> Test:
    """Real parts of both signs. In the plane that is a negative determinant, so a centre is no saddle."""
    if len(face.point) == 2:
        product = determinant(face.jacobian)
        return Test(product < 0, product <= 0, ("the sign of the determinant",))
    return stable(context, face).negation & by_hurwitz(negated(face.jacobian)).negation
