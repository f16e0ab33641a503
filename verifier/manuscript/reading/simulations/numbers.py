"""Printed numbers: a threshold, an equilibrium, an eigenvalue or any other quantity at the paper's data."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from verifier.formula import terms as t
from verifier.manuscript.models.samples import Values
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.sentences import Sentence, Statement
from verifier.manuscript.reading.formulas.equilibria import Printed, is_numerical, is_said_to_rest, printed_points
from verifier.manuscript.reading.judging import as_question
from verifier.manuscript.reading.passage import DraftedClaim, Passage, critical_parameter
from verifier.manuscript.reading.points import Data, Point, Setting
from verifier.manuscript.reading.simulations.data import Circumstances, DataSet, circumstances
from verifier.paper.entries import trees

_ROUNDED_DATA = 0.015  # a relative error that rounding the parameters themselves could cause
_OTHER_UNITS = 10  # a factor that suggests rates per day beside rates per year, or a share given in per cent


class Numerical(NamedTuple):
    """One reading of some printed numbers. `errors` are in units of each one's last digit."""

    kind: str
    fields: dict[str, object]
    setting: Setting
    errors: Values
    relative: float


def last_digit(term: t.Term) -> float:
    """The size of the last printed digit, as in 0.25 and 1.2·10⁻³."""
    numbers = [node for node in t.walk(term) if isinstance(node, t.Number)]
    value = t.constant(term)
    if not numbers or not value:
        return 1e-3
    digits, _, exponent = (numbers[0].text or str(numbers[0].value)).partition("e")
    unit = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    if not numbers[0].text and numbers[0].value < 10:
        unit = 0.01
    return unit * abs(float(value / numbers[0].value)) if numbers[0].value else unit


def is_rounded(term: t.Term) -> bool:
    return t.constant(term) is not None and any(
        isinstance(node, t.Number) and (node.text or node.value > 9) for node in t.walk(term)
    )


def compared(
    kind: str, fields: dict[str, object], setting: Setting, printed: Sequence[t.Term], true: Values
) -> Numerical:
    """`true` has a row for each equilibrium that was found. The nearest counts."""
    values = np.array([float(t.constant(each) or 0) for each in printed])
    gaps = np.nan_to_num(np.abs(true - values), nan=np.inf)
    errors = gaps / np.array([last_digit(each) for each in printed])
    nearest = int(errors.max(axis=1).argmin())
    relative = np.where(errors[nearest] > 1, gaps[nearest] / np.maximum(np.abs(values), 1e-300), 0).max()
    return Numerical(kind, fields, setting, errors[nearest], float(relative))


def draft_nearest(
    passage: Passage, where: Statement | Sentence, known: Circumstances, readings: Callable[[Data], Iterator[Numerical]]
) -> DraftedClaim | None:
    """The claim for the first data at which the numbers are right, or else for the likeliest."""
    tried: list[Numerical] = []
    for data in known.readings:
        with suppress(Unreadable):
            tried += readings(data)
        if any(each.errors.max() <= 1 for each in tried):
            break
    return draft_likeliest(passage, where, tried, known.doubt) if tried else None


def draft_likeliest(
    passage: Passage, where: Statement | Sentence, tried: Sequence[Numerical], doubt: str
) -> DraftedClaim:
    right = [each for each in tried if each.errors.max() <= 1]
    found = (
        right[0]
        if right
        else min(
            tried, key=lambda each: (each.setting.data != tried[0].setting.data and each.relative > 0.05, each.relative)
        )
    )
    claim = passage.add(found.kind, found.fields, found.setting, where)
    claim.agrees = bool(right)
    doubt = doubt or passage.doubt_about(claim.covers, trees(found.fields), found.setting.point)
    if found.relative < _ROUNDED_DATA or found.errors.max() < 2.5:
        doubt = doubt or "the difference is so small that the printed values of the parameters may be rounded"
    if found.relative > _OTHER_UNITS - 1 or 1 - 1 / _OTHER_UNITS < found.relative < 1:
        doubt = doubt or "the difference is so large that other values or units may be meant"
    if doubt and not right:
        claim.unsure = as_question(doubt)
    return claim


def read_numbers(passage: Passage, sets: Sequence[DataSet], sentence: Sentence) -> None:
    points = [each for each in printed_points(passage, sentence) if is_numerical(passage, each)]
    statements = [each for each in sentence.statements if _printed_number(each) and each not in passage.finished]
    if sentence.theorem or sentence.proof or not sets or not (points or statements):
        return
    known = circumstances(passage, sets, sentence)
    for printed in points:
        if is_said_to_rest(passage, printed) or re.search(
            r"(?:converges?|spirals?|tends?|approach\w*|settles?)\b[^⟧]{0,30}$", printed.statement.before
        ):
            _read_point(passage, printed, known)
            statements = [each for each in statements if each not in printed.sources.values()]
    eigenvalues = [each for each in statements if re.match("lambda", x.head(each.terms[0])) and sentence.says("eigen")]
    for statement in statements:
        if statement in eigenvalues:
            _read_eigenvalue(passage, statement, known)
        else:
            _read_quantity(passage, statement, known)


def _printed_number(statement: Statement) -> tuple[t.Term, t.Term] | None:
    """The quantity and its value, in R0 = 2.25 > 1 or R0 ≈ 3."""
    for i, operator in enumerate(statement.operators):
        if operator not in ("=", "≈"):
            return None
        value = statement.terms[i + 1]
        if is_rounded(value) or (operator == "≈" and t.constant(value) is not None):
            return statement.terms[0], value
    return None


def _read_quantity(passage: Passage, statement: Statement, known: Circumstances) -> None:
    quantity, value = _printed_number(statement) or (t.ZERO, t.ZERO)
    name = x.head(quantity)
    if name in passage.model.parameters:
        critical = [each for each in statement.terms[1:] if critical_parameter(x.head(each), passage.model.parameters)]
        if not critical:
            passage.restated.add(statement)
            return
        quantity = critical[0]
    if passage.model.has_state(quantity) or not x.mentioned(quantity):
        return

    def readings(data: Data) -> Iterator[Numerical]:
        for point in [None, *passage.points_for(statement, [quantity])[:3]]:
            term = passage.resolve(quantity, statement, Setting(point))
            others = {each for other in passage.atlas.points if other is not point for each in other.unknowns}
            if (
                passage.strays(term)
                or others & set(t.names(term))
                or not t.names(term)
                or (isinstance(term, t.Name) and term.name in passage.model.parameters)
            ):
                continue
            if passage.model.has_state(term) and point is None:
                continue
            term = t.substitute(term, passage.atlas.state(point)) if point else term
            needs_point = point is not None and bool(set(point.unknowns) & set(t.names(term)))
            setting = Setting(point if needs_point else None, data=data)
            if sample := passage.sample(setting):
                yield compared("relation", {"holds": [term.equals(value)]}, setting, [value], sample(term)[:, None])
                if not needs_point and point is None:
                    return

    is_target = statement.is_hypothesis and not re.search(
        r"\b(?:gives?|giving|yields?|so that|for which|obtain|have|get|find)\b[^⟧]*$", statement.before
    )
    if claim := draft_nearest(passage, statement, known, readings):
        if is_target and not claim.agrees:
            claim.unsure = claim.unsure or as_question("the number may be supposed, and not computed")
        passage.reasons.pop(statement, None)


def _read_point(passage: Passage, printed: Printed, known: Circumstances) -> None:
    atlas, statement = passage.atlas, printed.statement
    values = {
        i: each
        for i, each in printed.entries.items()
        if t.constant(each) is not None and passage.model.variables[i] not in passage.model.tallies
    }
    if len(values) < len(printed.entries) - len(passage.model.tallies) or any(
        (t.constant(each) or 0) < 0 for each in values.values()
    ):
        return
    named = atlas.labelled(printed.label, statement.sentence.index) or atlas.subject(statement)
    candidates = [
        point for point in atlas.points if all(point.zeros[i] == (t.constant(each) == 0) for i, each in values.items())
    ]
    if not candidates:
        zeros = [i in values and t.constant(values[i]) == 0 for i in range(len(passage.model.variables))]
        candidates = list(filter(None, [atlas.on_face(zeros, statement.sentence.index, printed.label)]))
    candidates.sort(key=lambda point: point is not named)

    def readings(data: Data) -> Iterator[Numerical]:
        for point in candidates:
            shown = {i: each for i, each in values.items() if not point.zeros[i]}
            setting = Setting(point, data=data)
            if shown and (sample := passage.sample(setting)):
                true = np.stack(sample.evaluate([point.coordinates[i] for i in shown]), axis=1)
                yield compared(*_point_claim(point, shown), setting, list(shown.values()), true)

    if claim := draft_nearest(passage, statement, known, readings):
        claim.covers += printed.sources.values()
        atlas.printed[statement] = claim.setting.point or candidates[0]
        if not atlas.is_isolated(candidates[0]) and not claim.agrees:
            claim.unsure = as_question("it is one of a whole family of equilibria")
    elif candidates:
        atlas.printed[statement] = candidates[0]
        passage.reasons[statement] = "no values of the parameters were found at which such an equilibrium exists"


def _point_claim(point: Point, shown: dict[int, t.Term]) -> tuple[str, dict[str, object]]:
    if all(x.head(point.coordinates[i]) in point.unknowns for i in shown):
        return "equilibrium", {"values": {x.head(point.coordinates[i]): value for i, value in shown.items()}}
    return "relation", {"holds": [point.coordinates[i].equals(value) for i, value in shown.items()]}


def _read_eigenvalue(passage: Passage, statement: Statement, known: Circumstances) -> None:
    _, value = _printed_number(statement) or (t.ZERO, t.ZERO)
    point = passage.atlas.subject(statement)

    def readings(data: Data) -> Iterator[Numerical]:
        setting = Setting(point, at_rest=True, data=data)
        if point and (sample := passage.sample(setting)):
            spectrum = np.linalg.eigvals(np.nan_to_num(sample.matrix(passage.model.jacobian))).reshape(-1, 1)
            yield compared(
                "eigenvalues",
                {"values": [value]},
                setting,
                [value],
                np.where(spectrum.imag == 0, spectrum.real, np.nan),
            )

    claim = draft_nearest(passage, statement, known, readings)
    if claim and not claim.agrees and not passage.atlas.mentions(statement.sentence):
        claim.unsure = claim.unsure or as_question("it is not said which equilibrium it belongs to")
