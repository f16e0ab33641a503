"""Proves that a box holds exactly one solution of n equations in n unknowns.

Krawczyk's test (A. Neumaier, Interval Methods for Systems of Equations, 1990, chapter 5): for a box X with centre c and
any matrix Y, if c − Y f(c) + (I − Y f'(X))(X − c) lies inside X, then X holds one solution and no other, it is simple,
and it lies in that image.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import flint
from flint import arb, arb_mat

from verifier.algebra.balls import Balls
from verifier.algebra.exact import PRECISION, Real, ball
from verifier.algebra.lowering import lower
from verifier.formula import terms as t

_NEWTON_STEPS = 30  # a simple root needs a dozen at the full precision, once the iteration has come near it
_TIGHT = arb(2) ** -(PRECISION // 2)  # the relative radius of a certified solution, with room for a poor condition


class SquareSystem:
    """As many lowered `equations` (terms that vanish) as `unknowns`. The other names have these `values`."""

    def __init__(self, equations: Sequence[t.Term], unknowns: Sequence[str], values: Mapping[str, arb]) -> None:
        self.equations, self.unknowns, self.values = equations, unknowns, values
        self.jacobian = [[lower(equation.diff(name)) for name in unknowns] for equation in equations]

    def _at(self, point: Sequence[arb]) -> Balls:
        return Balls({**self.values, **dict(zip(self.unknowns, point, strict=True))})

    def _residual(self, at: Balls) -> arb_mat:
        return arb_mat([[at(equation)] for equation in self.equations])

    def _slopes(self, at: Balls) -> arb_mat:
        return arb_mat([[at(entry) for entry in row] for row in self.jacobian])

    def _inverse_slopes(self, at: Balls) -> arb_mat | None:
        """Any matrix near the inverse of the Jacobian."""
        try:
            inverse = self._slopes(at).mid().inv().mid()
        except ZeroDivisionError:  # FLINT's word for a singular matrix
            return None
        return inverse if all(entry.is_finite() for entry in inverse.entries()) else None

    def newton(self, start: Sequence[arb], tolerance: arb, steps: int = _NEWTON_STEPS) -> list[arb] | None:
        """Where Newton's iteration settles, if it does. This proves nothing."""
        point = [x.mid() for x in start]
        for _ in range(steps):
            at = self._at(point)
            if (inverse := self._inverse_slopes(at)) is None:
                return None
            moves = (inverse * self._residual(at).mid()).entries()
            point = [(x - move).mid() for x, move in zip(point, moves, strict=True)]
            if all(abs(move) <= tolerance * (abs(x) + tolerance) for x, move in zip(point, moves, strict=True)):
                return point
        return None

    def isolates(self, box: Sequence[arb]) -> bool:
        """Whether the box is proved to hold exactly one solution."""
        centre = [x.mid() for x in box]
        at_centre, throughout = self._at(centre), self._at(box)
        inverse = self._inverse_slopes(at_centre)
        if inverse is None or not all(throughout(equation).is_finite() for equation in self.equations):
            return False
        offsets = arb_mat([[x - c] for x, c in zip(box, centre, strict=True)])
        identity = arb_mat([[int(i == j) for j in range(len(box))] for i in range(len(box))])
        moves = (identity - inverse * self._slopes(throughout)) * offsets - inverse * self._residual(at_centre)
        return all(x.contains_interior(c + move) for x, c, move in zip(box, centre, moves.entries(), strict=True))

    def solution_near(self, guess: Sequence[arb]) -> list[arb] | None:
        """Tight balls that hold exactly one solution."""
        with flint.ctx.workprec(PRECISION):
            centre = self.newton(guess, _TIGHT)
            if centre is None:
                return None
            radius = _TIGHT * sum((abs(x) for x in centre), arb(1))
            box = [arb(x, radius.upper()) for x in centre]
            return box if self.isolates(box) else None


def certify(
    equations: Sequence[t.Term], guess: Mapping[str, float], values: Mapping[str, Real | arb]
) -> dict[str, arb] | None:
    """The simple solution to which Newton's iteration leads from a guess, enclosed, or None."""
    with flint.ctx.workprec(PRECISION):
        known = {name: ball(value) for name, value in values.items()}
    system = SquareSystem([lower(equation) for equation in equations], list(guess), known)
    box = system.solution_near([arb(float(x)) for x in guess.values()])
    return None if box is None else dict(zip(guess, box, strict=True))
