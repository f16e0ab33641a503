"""The type and direction of a bifurcation, found by moving the state and the parameter, with no normal form."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from verifier.claims.kinds.bifurcation import Bifurcation
from verifier.claims.opinion.dynamics import Dynamics
from verifier.claims.opinion.trial import SILENT, UNCLEAR, Case, Opinion, Trial, View, decided
from verifier.claims.opinion.values import Truth, Unclear, evaluate
from verifier.formula import terms as t
from verifier.numerics import words
from verifier.numerics.system import Array

_SHIFT = 2e-4  # of the state and of the parameter: small beside their sizes, while its cube is well above rounding
_SIDES, _CRITICALITIES = ("forward", "backward"), ("supercritical", "subcritical")
_ALTERNATIVES = {word: words for words in (_SIDES, _CRITICALITIES) for word in words}
_TURNS = 12  # over which the growth of a small oscillation is measured


@dataclass(frozen=True)
class Seen:
    type_: str | None  # None at a regular point
    direction: str | None = None
    degenerate: bool = False


def bifurcation(claim: Bifurcation, trial: Trial) -> Opinion:
    """`trial` is moved to the critical value, if that is a formula in the parameters."""
    value = trial.paper.expand(claim.value.tree) if claim.value else None
    if value is not None and (claim.data or claim.set_):
        return _at_data(claim, trial, value)
    if value is not None and set(t.names(value)) <= set(trial.model.values) - {claim.parameter}:
        critical = evaluate(value, trial.model.at())
        if math.isnan(critical.number) or (
            trial.paper.model.parameters[claim.parameter] != "real" and critical.sign < 0
        ):
            return SILENT
        if critical.sign == 0 and trial.paper.model.parameters[claim.parameter] == "positive":
            return SILENT
        trial = Trial(trial.paper, claim, {**trial.values, claim.parameter: critical.number})

    def judge(case: Case) -> Opinion:
        if value is not None and case.truth(t.Name(claim.parameter).equals(value)) is not Truth.TRUE:
            return UNCLEAR
        x = case.points[claim.at or ""]
        seen = _observed(trial.model, x, claim.parameter)
        if seen.type_ is None and claim.is_ and not (value is not None and trial.is_closed_form(claim.at or "")):
            return UNCLEAR  # the claim may be about another solution, or another value
        return _compared(claim, seen, f"at {words.vector(x)}")

    return trial.judged(judge, *([value] if value is not None else []))


def _compared(claim: Bifurcation, seen: Seen, where: str) -> Opinion:
    said = f"there is {f'a {seen.type_}' if seen.type_ else 'no'} bifurcation {where}"
    if claim.is_not:
        return decided(False, said) if seen.type_ in claim.is_not else Opinion(View.SEEMS_TO_HOLD, said)
    if seen.type_ != claim.is_:
        return decided(False, said)
    if claim.direction and seen.direction not in _ALTERNATIVES[claim.direction]:
        return UNCLEAR
    if claim.direction and seen.direction != claim.direction:
        return decided(False, f"{said}, and it is {seen.direction}")
    return Opinion(View.SEEMS_TO_HOLD, said) if seen.degenerate else decided(True, said)


def _at_data(claim: Bifurcation, trial: Trial, value: t.Term) -> Opinion:
    """A printed value is rounded, so the crossing is sought close to it, on a branch that does not turn."""
    from scipy.optimize import brentq

    name, printed = claim.at or "", evaluate(value, trial.model.at()).number
    if claim.given or not claim.is_ or claim.is_ == "saddle-node" or not printed or math.isnan(printed):
        return UNCLEAR

    def there(number: float) -> tuple[Dynamics, Array]:
        moved = Trial(trial.paper, claim, {**trial.model.values, claim.parameter: number})
        if len(points := moved.points(name)) != 1:
            raise Unclear
        return moved.model, points[0]

    def growth(number: float) -> float:
        model, x = there(number)
        return float(model.eigenvalues(x).real.max())

    ends = sorted((0.99 * printed, 1.01 * printed))
    if growth(ends[0]) * growth(ends[1]) >= 0:
        return UNCLEAR
    critical = brentq(growth, *ends, xtol=1e-15 * abs(printed))
    seen = _observed(*there(critical), claim.parameter)
    if seen.type_ is None:
        return UNCLEAR
    opinion = _compared(claim, seen, f"at `{claim.parameter} = {words.number(critical, 8)}`")
    return replace(opinion, view=View.SEEMS_TO_HOLD) if opinion.view is View.HOLDS else opinion


def _observed(model: Dynamics, x: Array, parameter: str) -> Seen:
    signs = model.growth_signs(x)
    if 0 not in signs:
        return Seen(None)
    eigenvalues = sorted(model.eigenvalues(x), key=lambda z: z.real)
    critical = [z for z, sign in zip(eigenvalues, signs, strict=True) if sign == 0]
    others_stable = max(signs) == 0
    if len(critical) == 1:
        return _Line(model, x, parameter).seen(others_stable)
    if len(critical) == 2 and abs(critical[0].real) < 1e-9 * abs(critical[0].imag):
        return _hopf(model, x, parameter, abs(critical[0].imag), others_stable)
    raise Unclear


def _order(near: float, far: float) -> int:
    """The power with which a quantity grows, from its values at a distance and at twice that."""
    if not near * far > 0:
        raise Unclear
    power = math.log2(far / near)
    if abs(power - round(power)) > 0.02 or round(power) < 1:
        raise Unclear
    return round(power)


class _Line:
    """The rate along the null direction, once every other direction is at rest (Lyapunov and Schmidt)."""

    def __init__(self, model: Dynamics, x: Array, parameter: str) -> None:
        self.model, self.x, self.parameter = model, x, parameter
        self.basis, matrix = model.tangents(x), model.linearisation(x)
        left, _, right = np.linalg.svd(matrix)
        self.right, self.left = right[-1], left[:, -1]
        if abs(self.left @ self.right) < 1e-4:
            raise Unclear
        self.absent = [i for i in model.live if x[i] == 0] if model.system.orthant else []
        if (self.basis @ self.right)[self.absent].sum() < 0:
            self.right = -self.right
        self.left = self.left * np.sign(self.left @ self.right)
        self.bordered = np.block([[matrix, self.left[:, None]], [self.right[None], np.zeros((1, 1))]])
        moves = np.abs(self.basis @ self.right)
        lengths = [abs(x[i]) / moves[i] for i in model.live if x[i] and moves[i] > 1e-9]
        self.unit = min(lengths, default=float(np.abs(x).max()) or 1.0)

    def rate(self, distance: float, shift: float) -> float:
        """Both are in units of `_SHIFT`. A rate that is within rounding of zero is given as zero."""
        value = self.model.values[self.parameter]
        model = self.model.changed(self.parameter, value + shift * _SHIFT * (abs(value) or 1))
        if model.totals and self.parameter in t.names(*model.totals):
            raise Unclear
        y, rate = distance * _SHIFT * self.unit * self.right, 0.0
        for _ in range(12):
            f = self.basis.T @ model.velocity(self.x + self.basis @ y)
            if not np.isfinite(f).all():
                raise Unclear
            step = np.linalg.solve(self.bordered, np.append(f, 0))
            y, rate = y - step[:-1], float(step[-1])
        lookup = model.at(self.x + self.basis @ y)
        sizes = [evaluate(equation, lookup).size for equation in model.system.equations]
        weights = np.abs(self.basis @ self.left) + 1e-2  # a zero of the left vector is itself rounded
        return rate if abs(rate) > 1e-14 * (weights @ sizes) else 0.0

    def seen(self, others_stable: bool) -> Seen:
        if not self.rate(1, 0):
            self.unit *= 50  # it is so flat that it shows only further out
        ahead, behind = self.rate(1, 0), self.rate(-1, 0)
        order = _order(ahead, self.rate(2, 0))
        if order == 1:
            raise Unclear
        if order != _order(behind, self.rate(-2, 0)) or (ahead * behind > 0) != (order % 2 == 0):
            raise Unclear
        pushed = [self.rate(0, shift) for shift in (-0.01, 0.01, 0.02)]
        if pushed[0] * pushed[1] < 0 and _order(pushed[1], pushed[2]) == 1:
            # Where two branches cross, the error of a double root would give such a push too, but a far weaker one.
            if order % 2 or abs(pushed[1]) < abs(self.rate(1, 0.01) - ahead - pushed[1]):
                raise Unclear
            return Seen("saddle-node", degenerate=order > 2)
        if order == 2:
            return self._transcritical(ahead, others_stable)
        if order == 3 and not any(pushed) and self._slope(-1) * self._slope(1) < 0:
            degenerate = _order(self._slope(1), self._slope(2)) > 1
            direction = "supercritical" if ahead < 0 else "subcritical"
            return Seen("pitchfork", direction if others_stable else None, degenerate)
        raise Unclear

    def _slope(self, shift: float) -> float:
        return self.rate(0.01, shift) - self.rate(-0.01, shift)

    def _transcritical(self, ahead: float, others_stable: bool) -> Seen:
        """Two branches cross if the rate, as a quadratic form in distance and shift, takes both signs."""
        along = self.rate(0, 1) + self.rate(0, -1)
        mixed = (self.rate(1, 1) + self.rate(-1, -1) - self.rate(1, -1) - self.rate(-1, 1)) / 4
        if not mixed**2 > 4 * ahead * along + 1e-3 * abs(ahead * along) or _order(self._slope(1), self._slope(2)) != 1:
            raise Unclear
        entering = (self.basis @ self.right)[self.absent]
        if not others_stable or not entering.size or entering.max() < 1e-9 or entering.min() < -1e-9:
            return Seen("transcritical")
        return Seen("transcritical", "forward" if ahead < 0 else "backward")


def _hopf(model: Dynamics, x: Array, parameter: str, frequency: float, others_stable: bool) -> Seen:
    value = model.values[parameter]
    face = tuple(i for i in model.live if x[i] or not model.system.orthant)

    def growth(shift: float) -> float:
        moved = model.changed(parameter, value + shift * _SHIFT * (abs(value) or 1))
        if (y := moved.newton(x, face)) is None:
            raise Unclear
        real = min(moved.eigenvalues(y), key=lambda z: abs(z - 1j * frequency)).real
        return float(real) if abs(real) > 1e-10 * frequency else 0.0

    if not growth(-1) * growth(1) < 0:
        raise Unclear
    degenerate = _order(growth(1), growth(2)) > 1
    if not others_stable or len(face) < len(model.live):
        return Seen("hopf", None, degenerate)
    try:
        small, large = (_drift(model, x, frequency, size) for size in (0.01, 0.02))
        is_cubic = small * large > 0 and abs(small) > 1e-7 and 3.6 < large / small < 4.4
    except Unclear:
        is_cubic = False
    if not is_cubic:
        return Seen("hopf", None, degenerate)
    return Seen("hopf", "supercritical" if small < 0 else "subcritical", degenerate)


def _drift(model: Dynamics, x: Array, frequency: float, size: float) -> float:
    """By what share a small oscillation about the critical point grows over a few turns."""
    eigenvalues, vectors = np.linalg.eig(model.linearisation(x))
    k, basis = int(np.argmin(np.abs(eigenvalues - 1j * frequency))), model.tangents(x)
    period = 2 * np.pi / frequency
    slowest = max((z.real for z in eigenvalues if abs(abs(z.imag) - frequency) > 1e-6 * frequency), default=-np.inf)
    if slowest * period * _TURNS > -12:
        raise Unclear  # the other directions have not died away in time
    mode, unit = basis @ vectors[:, k], np.where(x != 0, np.abs(x), float(np.abs(x).max()) or 1.0)
    start = x + size * mode.real / np.abs(mode / unit).max()
    if model.system.orthant:
        start = np.where(start > 0, start, 1.0)  # a tally
    count = 32 * _TURNS
    path = model.flow(start, np.arange(3 * count) * period / 32, 1e-12, 4000)
    if not np.isfinite(path).all():
        raise Unclear
    amplitude, window = np.abs((path - x) @ basis @ np.linalg.inv(vectors)[k]), np.hanning(count)
    return float(amplitude[2 * count :] @ window / (amplitude[count : 2 * count] @ window) - 1)
