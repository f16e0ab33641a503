"""Normalised sensitivity indices, as formulas, as numbers, and in tables."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from verifier.formula import terms as t
from verifier.manuscript import document as d
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.sentences import Sentence, Statement
from verifier.manuscript.reading.formulas.thresholds import is_threshold
from verifier.manuscript.reading.judging import Attempt, Comparison, best, record
from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.points import Data, Setting
from verifier.manuscript.reading.simulations.data import DataSet, circumstances, columns
from verifier.manuscript.reading.simulations.numbers import (
    Numerical,
    compared,
    draft_likeliest,
    draft_nearest,
    is_rounded,
)

_SAYS_INDEX = r"sensitivity|elasticit"


def _index(of: t.Term, parameter: str) -> t.Term:
    return of.diff(parameter) * t.Name(parameter) / of


def _subject(passage: Passage, statement: Statement) -> tuple[str, str] | None:
    """The R0 and the β in Υ_β^R0, or in ∂R0/∂β · β/R0."""
    parameters = passage.model.parameters
    for term in statement.terms[:2]:
        partials = [node for node in t.walk(term) if isinstance(node, x.Partial)]
        if (
            len(partials) == 1
            and isinstance(term, t.Product | t.Quotient)
            and x.head(partials[0].variable) in parameters
        ):
            of = x.head(partials[0].operand)
            if set(x.mentioned(term)) == {of, x.head(partials[0].variable)}:
                return of, x.head(partials[0].variable)
    text = re.sub(r"\\(?:mathcal|mathscr|mathrm|text)|[\\_]", "", statement.chain.sides[0].text)
    thresholds = [name for name in passage.glossary.definitions if is_threshold(passage, name)]
    for of in thresholds if "^" in text else ():
        for parameter in sorted(parameters, key=len, reverse=True):
            short = [re.escape(each.replace("_", "")) for each in (of, parameter)]
            if re.fullmatch(
                rf"[A-Za-z]{{1,8}}?(?:{short[1]}\^{short[0]}|\^{short[0]}{short[1]}|{short[0]}\^{short[1]})", text
            ):
                return of, parameter
    return None


def read_index(passage: Passage, sets: Sequence[DataSet], statement: Statement) -> None:
    if statement.operators[:1] not in (("=",), ("≈",)) or not (found := _subject(passage, statement)):
        return
    name, parameter = found
    try:
        of = passage.resolve(t.Name(name), statement, Setting())
    except Unreadable:
        return
    if passage.strays(of) or parameter not in t.names(of):
        return
    passage.entries.add(statement)
    for term, operator in zip(statement.terms[1:], statement.operators, strict=True):
        if operator not in ("=", "≈") or any(isinstance(node, x.Partial) for node in t.walk(term)):
            continue
        is_exact = (
            t.constant(term) is None
            or not is_rounded(term)
            or passage.sample(Setting()).equal(_index(of, parameter), term)
        )
        if is_exact and operator == "=":
            _read_formula(passage, statement, of, parameter, term)
        elif t.constant(term) is not None:
            _read_numbers(passage, sets, statement, statement.sentence, of, {parameter: term})
    passage.finished.add(statement)


def _read_formula(passage: Passage, statement: Statement, of: t.Term, parameter: str, formula: t.Term) -> None:
    def attempts(setting: Setting) -> Iterator[Attempt[None]]:
        yield Attempt(
            setting,
            [Comparison("", passage.resolve(formula, statement, setting), _index(of, parameter), statement)],
            None,
        )

    if attempt := best(passage, statement, [Setting()], attempts):
        record(
            passage,
            attempt,
            "sensitivity",
            {"of": of, "indices": {parameter: attempt.comparisons[0].printed}},
            evident=True,
        )


def _read_numbers(
    passage: Passage,
    sets: Sequence[DataSet],
    where: Statement | Sentence,
    sentence: Sentence,
    of: t.Term,
    indices: dict[str, t.Term],
) -> None:
    def readings(data: Data) -> Iterator[Numerical]:
        setting = Setting(data=data)
        if sample := passage.sample(setting):
            true = np.stack(sample.evaluate([_index(of, name) for name in indices]), axis=1)[:1]
            yield compared("sensitivity", {"of": of, "indices": indices}, setting, list(indices.values()), true)

    known = circumstances(passage, sets, sentence)
    draft_nearest(passage, where, known._replace(doubt=known.doubt if "words" not in known.doubt else ""), readings)


def read_index_tables(passage: Passage, sets: Sequence[DataSet]) -> None:
    for table in dict.fromkeys(each.exhibit for each in passage.sentences if isinstance(each.exhibit, d.Table)):
        caption = table.caption.text if table.caption else ""
        own = [each for each in passage.sentences if each.exhibit is table]
        for heading, column in columns(passage, table):
            is_index = re.search(rf"{_SAYS_INDEX}|index|indices", heading, re.IGNORECASE) or (
                re.search(_SAYS_INDEX, caption, re.IGNORECASE)
                and not re.search(r"baseline|^\W*value", heading, re.IGNORECASE)
            )
            if is_index and not re.search(r"prcc|correlation|sobol", f"{caption} {heading}", re.IGNORECASE):
                _read_column(passage, sets, own, column)


def _read_column(
    passage: Passage, sets: Sequence[DataSet], table: Sequence[Sentence], column: dict[str, tuple[t.Term, Sentence]]
) -> None:
    """The indices are of the threshold with which most of them agree. If most are wrong, they are something else."""
    where = next((each.statements[0] for each in table if each.statements), None)
    known = circumstances(passage, sets, table[0])
    options = []
    for name in [name for name in passage.glossary.definitions if is_threshold(passage, name)] if where else []:
        with suppress(Unreadable):
            assert where
            of = passage.resolve(t.Name(name), where, Setting())
            for data in known.readings if not passage.strays(of) else ():
                sample = passage.sample(Setting(data=data))
                right = [
                    key
                    for key, (term, _) in column.items()
                    if sample
                    and compared("", {}, Setting(), [term], sample(_index(of, key))[:1, None]).errors.max() <= 1
                ]
                options.append((right, of, data))
    if not options:
        return
    right, of, data = max(options, key=lambda option: len(option[0]))
    groups = (
        [right, *([key] for key in column if key not in right)] if 2 * len(right) >= len(column) else [list(column)]
    )
    for keys in groups:
        indices = {key: column[key][0] for key in keys}
        setting = Setting(data=data)
        true = np.stack(passage.sample(setting).evaluate([_index(of, key) for key in keys]), axis=1)[:1]
        found = compared("sensitivity", {"of": of, "indices": indices}, setting, list(indices.values()), true)
        doubt = (
            "" if len(groups) > 1 else "most of the table differs, so it may be of another quantity or at other values"
        )
        draft_likeliest(passage, column[keys[0]][1], [found], doubt)
