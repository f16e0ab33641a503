"""Printed eigenvalues against the true ones at the paper's data. Real and imaginary parts are rounded apart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from flint import acb

from verifier import limits
from verifier.algebra.balls import enclose, truth
from verifier.algebra.matrices import Matrix
from verifier.claims.rounding import TOO_FAR, allowed_error, at_point, centre, relative_error
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.rounding import decimals, to_same_digits
from verifier.kernel.obligation import Point
from verifier.kernel.proof import Proof, Rule
from verifier.kernel.replay import Writer
from verifier.results import Check, Verdict
from verifier.theory.complex_terms import Complex, parts_at
from verifier.theory.data_points import METHOD, data_points, isolation
from verifier.theory.enclosed_spectrum import eigenvalues_at


@dataclass(frozen=True)
class _Printed:
    """A printed eigenvalue at one point, with the room that rounding gives each part."""

    term: t.Term
    parts: Complex
    room: Complex
    point: Point

    @property
    def is_rounded(self) -> bool:
        return self.room != Complex(t.ZERO)

    def agrees_with(self, true: acb) -> bool:
        """What the balls cannot tell from the limit of rounding is taken to be at that limit."""
        for part, room, true_part in (self.parts.re, self.room.re, true.real), (self.parts.im, self.room.im, true.imag):
            if truth(t.Call("abs", (part - t.Name("_true"),)) > room, {**self.point, "_true": true_part}):
                return False
        return True

    def error(self, true: acb) -> float:
        printed = complex(float(enclose(self.parts.re, self.point)), float(enclose(self.parts.im, self.point)))
        return relative_error(printed, _centre(true))

    def corrected(self, true: acb) -> str:
        real, imaginary = centre(true.real), centre(true.imag)
        if not imaginary:
            return to_same_digits(real, self.parts.re)
        size = to_same_digits(abs(imaginary), self.parts.im if self.parts.im != t.ZERO else self.parts.re)
        return f"{to_same_digits(real, self.parts.re)} {'+' if imaginary > 0 else '-'} {size}*sqrt(-1)"


def rounded_eigenvalues(scope: Scope, values: Mapping[int, t.Term]) -> dict[int, Check]:
    """The checks of the values that are rounded, by their numbers. The exact ones only take up their eigenvalues."""
    matrix = scope.jacobian
    context = scope.context(*values.values(), *(entry for row in matrix for entry in row))
    found = data_points(context)
    readings = []
    if found.give_values_to(*values.values(), *(entry for row in matrix for entry in row)):
        for point in found.points:
            if spectrum := eigenvalues_at(matrix, point):
                printed = [_read(scope, value, point) for value in values.values()]
                readings.append((printed, _matched(printed, spectrum), spectrum))
    if not readings or len(readings) < len(found.points):
        if found.complete and not found.points:  # the claim is vacuous, whatever its numbers
            return {}
        if any(decimals(value) for value in values.values()):
            raise Unsupported("the eigenvalues at the data could not be enclosed")
        return {}
    printed, matches, spectrum = min(readings, key=lambda reading: sum(map(_cost, reading[0], reading[1])))
    checks = {}
    for number, value, true in zip(values, printed, matches, strict=True):
        if value.is_rounded:
            check = _check(str(number), f"eigenvalue {number}{scope.where}", value, true)
            taken = sum(map(value.agrees_with, spectrum))
            replayed = partial(_replay, matrix, value, taken)
            checks[number] = at_point(check, context, found, value.point, extra=replayed)
    return checks


def _read(scope: Scope, value: t.Term, point: Point) -> _Printed:
    parts = parts_at(value, point)
    if not (enclose(parts.re, point).is_finite() and enclose(parts.im, point).is_finite()):
        raise Unsupported(f"`{show(value)}` is undefined at the data")
    room = allowed_error(scope.claim, parts.re)
    if parts.im == t.ZERO:  # an imaginary part below the last digit may have been left out
        return _Printed(value, parts, Complex(room, room), point)
    return _Printed(value, parts, Complex(room, allowed_error(scope.claim, parts.im)), point)


def _matched(printed: Sequence[_Printed], spectrum: Sequence[acb]) -> list[acb]:
    """An eigenvalue for each printed value, none twice, so that as many agree as can."""
    from scipy.optimize import linear_sum_assignment

    _, columns = linear_sum_assignment([[_cost(value, true) for true in spectrum] for value in printed])
    return [spectrum[column] for column in columns]


def _cost(value: _Printed, true: acb) -> float:
    """A disagreement outweighs all the distances together, and an exact value has the first claim on its eigenvalue."""
    distance = value.error(true) / (1 + value.error(true)) / limits.VARIABLES
    if value.agrees_with(true):
        return distance
    return distance + (1 if value.is_rounded else limits.VARIABLES)


def _check(name: str, subject: str, value: _Printed, true: acb) -> Check:
    check = Check(name, Verdict.PROVED, METHOD, subject=subject, printed=show(value.term))
    if value.agrees_with(true):
        statement = f"{subject} is `{show(value.term)}`, to within its last digit"
        reason = f"since the Jacobian at the data has the eigenvalue {_shown(true)}"
        return replace(
            check, samples=1, proof=Proof(Rule.ENCLOSURE, statement, reason, premises=isolation(value.point))
        )
    return replace(
        check,
        verdict=Verdict.REFUTED,
        reason=TOO_FAR,
        correct=value.corrected(true),
        values={"printed": show(value.term), "true": _shown(true)},
        details={"relative_error": value.error(true)},
    )


def _replay(matrix: Matrix, value: _Printed, taken: int, writer: Writer) -> None:
    """No eigenvalue agrees with the value, but for so many that other printed values have `taken`."""
    rows = ", ".join(f"[{', '.join(map(writer.term, row))}]" for row in matrix)
    real = f"_sign(abs(z.real - ({writer.term(value.parts.re)})) - ({writer.term(value.room.re)})) <= 0"
    imaginary = f"_sign(abs(z.imag - ({writer.term(value.parts.im)})) - ({writer.term(value.room.im)})) <= 0"
    writer.lines += [
        "from scipy.linalg import eigvals as _eigvals",
        f"_spectrum = _eigvals([[float(entry.subs(_at)) for entry in row] for row in [{rows}]]).tolist()",
        f"assert len([z for z in _spectrum if {real} and {imaginary}]) <= {taken}, 'the claim fails here'",
    ]


def _centre(value: acb) -> complex:
    return complex(centre(value.real), centre(value.imag))


def _shown(value: acb) -> str:
    number = _centre(value)
    if not number.imag:
        return f"≈ {number.real:.6g}"
    return f"≈ {number.real:.6g} {'+' if number.imag > 0 else '-'} {abs(number.imag):.6g}i"
