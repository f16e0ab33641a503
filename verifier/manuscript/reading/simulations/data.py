"""The sets of parameter values in lists and tables, and which of them a sentence may be using."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice, product
from typing import NamedTuple

from verifier.formula import terms as t
from verifier.formula.spelling import canonical
from verifier.manuscript import document as d
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.prose.sentences import LABEL, SLOT, Sentence, Statement
from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.points import Data

Assignment = dict[str, Fraction]
_NUMBER = re.compile(
    r"([-+]?(?:\d{1,3}(?:,\d{3})+|\d*\.?\d+))(?:\s*[eE]([-+]?\d{1,2})|\s*[×x]\s*10\^?\{?([-+]?\d{1,2})\}?)?"
)
_UNITS = re.compile(r"(?:days?|years?|yr|weeks?|months?|hours?|cells?|ml|mL)")
_NOT_VALUES = (
    r"range|interval|source|ref|citation|year|sensitiv|index|indices|elastic|unit|dimension|prcc|lower|upper|min|max"
)
_CHANGES = (
    r"increas|decreas|doubl|halv|reduc|rais|lower|vary|varie|chang|without|absence|higher|larger|smaller|different"
)
_MOST_READINGS = 16


class DataSet(NamedTuple):
    """Values that are printed together. `cited_as` matches a reference to them."""

    name: str
    values: Assignment
    sentence: int
    cited_as: str = ""


class Circumstances(NamedTuple):
    """The values that a sentence may be using, the likeliest first. `doubt` says why it may be using others."""

    readings: list[Data]
    doubt: str = ""


def number_in(term: t.Term) -> Fraction | None:
    """A constant, perhaps with its unit after it."""
    if isinstance(term, t.Product):
        factors = [each for each in term.factors if not any(_UNITS.fullmatch(name) for name in t.names(each))]
        term = t.product(factors)
    return t.constant(term)


def assignments(passage: Passage, statements: Sequence[Statement]) -> dict[str, list[Fraction]]:
    """The values that these statements give each parameter, as in a = b = 0.1 and in c = 0.4, 0.6."""
    found: dict[str, list[Fraction]] = {}
    names: list[str] = []
    for statement in statements:
        if not statement.operators and statement.before.rstrip().endswith(("⟧,", "⟧, and", "⟧ and", "⟧ or")):
            value = number_in(statement.terms[0])
        else:
            count = next(
                (i for i, each in enumerate(statement.operators) if each not in ("=", "≈")), len(statement.operators)
            )
            value = number_in(statement.terms[count]) if count else None
            names = [name for term in statement.terms[:count] if (name := parameter_named(passage, term))]
            if count == 1 and all(isinstance(each, x.Row) for each in statement.terms[:2]):
                found |= _from_lists(passage, statement)
        for name in names:
            if value is not None:
                found.setdefault(name, []).append(value)
    return found


def _from_lists(passage: Passage, statement: Statement) -> dict[str, list[Fraction]]:
    """(a, b, c) = (1, 2, 3)."""
    names, values = (each.entries for each in statement.terms[:2] if isinstance(each, x.Row))
    pairs = [(parameter_named(passage, name), number_in(value)) for name, value in zip(names, values, strict=False)]
    return {name: [value] for name, value in pairs if name and value is not None}


def parameter_named(passage: Passage, term: t.Term) -> str:
    name = term.name if isinstance(term, t.Name) else ""
    name = passage.mistyped.get(name, name)
    return name if name in passage.model.parameters else ""


def cell_term(passage: Passage, cell: str) -> t.Term | None:
    """The one formula, number or name in a table's cell, without any unit, range or citation after it."""
    cell = cell.strip().replace("−", "-")
    if slot := re.match(r"(-?)\s*⟦(\d+)⟧", cell):
        statement = passage.text.statements[int(slot[2])]
        is_range = re.match(r"\s*(?:[-–]|to)\s*[⟦\d]|\s*[×x/]", cell[slot.end() :])
        if statement.operators or is_range:
            return None
        term = statement.terms[0]
        if isinstance(term, x.Applied) and number_in(term) is None and len(term.arguments) == 1:
            return t.Name(term.name)
        return -term if slot[1] else term
    if (match := _NUMBER.match(cell)) and not re.match(r"\s*(?:[-–—/×x%]|to\b|\d|,\s*\d)", cell[match.end() :]):
        digits = match[1].replace(",", "").lstrip("+-")
        number = t.numeral("0" + digits if digits.startswith(".") else digits)
        value = number * t.term(10) ** t.term(int(match[2] or match[3])) if match[2] or match[3] else number
        return -value if match[1].startswith("-") else value
    if fraction := re.fullmatch(r"(\d+(?:\.\d+)?)\s*/\s*(\d*[1-9]\d*(?:\.\d+)?)", cell):
        return t.numeral(fraction[1]) / t.numeral(fraction[2])
    return t.Name(canonical(cell)) if re.fullmatch(r"\w{1,8}", cell) else None


def columns(passage: Passage, table: d.Table) -> Iterator[tuple[str, dict[str, tuple[t.Term, Sentence]]]]:
    """Each column of numbers beside a column of parameters, or such a row, with its heading."""
    rows = [each for each in passage.text.sentences if each.exhibit is table and each.is_row]
    cells = [[(cell, row) for cell in row.text.split("|")] for row in rows]
    width = max(map(len, cells), default=0)
    cells = [row + [("", rows[i])] * (width - len(row)) for i, row in enumerate(cells)]
    for grid in (cells, [list(each) for each in zip(*cells, strict=True)]):
        found: dict[int, dict[str, tuple[t.Term, Sentence]]] = {}
        first = len(grid)
        for i, row in enumerate(grid):
            name = ""
            for j, (cell, sentence) in enumerate(row):
                term = cell_term(passage, cell)
                if term is not None and parameter_named(passage, term):
                    name, first = parameter_named(passage, term), min(first, i)
                elif isinstance(term, t.Name) and SLOT.fullmatch(cell.strip()):
                    name = ""
                elif name and term is not None and number_in(term) is not None:
                    found.setdefault(j, {})[name] = (term, sentence)
        for j, column in found.items():
            if len(column) > 1:
                yield " ".join(row[j][0] for row in grid[:first]), column


def find_data_sets(passage: Passage) -> list[DataSet]:
    """Those that give at least half of the parameters, in the order of the text."""
    text, parameters = passage.text, passage.model.parameters
    found: list[DataSet] = []
    start = max(passage.model.system.first.sentence.index - 40, 0)
    sentences = [
        each for each in text.sentences[start:] if passage.has(each) or each.exhibit or each.index < start + 40
    ]
    for table in dict.fromkeys(each.exhibit for each in sentences if isinstance(each.exhibit, d.Table)):
        caption = table.caption.text if table.caption else ""
        merged: list[Assignment] = []
        for heading, column in columns(passage, table):
            is_value = re.search("value|baseline", heading, re.IGNORECASE) and not re.search(
                "range|sensitiv|index", heading, re.IGNORECASE
            )
            if not is_value and (
                re.search(_NOT_VALUES, heading, re.IGNORECASE) or re.search("sensitiv|elastic", caption, re.IGNORECASE)
            ):
                continue
            values = {name: number_in(term) or Fraction(0) for name, (term, _) in column.items()}
            if merged and merged[-1].keys().isdisjoint(values):
                merged[-1] |= values
            else:
                merged.append(values)
            index = next(iter(column.values()))[1].index
        found += [
            DataSet(f"table{table.number}", values, index, rf"\btables?\s*\(?{re.escape(table.number)}\b")
            for values in merged
        ]
    for sentence in sentences:
        given = assignments(passage, sentence.statements)
        values = {name: each[0] for name, each in given.items() if len(set(each)) == 1}
        numbers = {each.number for each in sentence.statements if each.number and assignments(passage, [each])}
        if found and values and sentence.index - found[-1].sentence == 1 and found[-1].values.keys().isdisjoint(values):
            found[-1] = found[-1]._replace(values=found[-1].values | values, sentence=sentence.index)
        elif len(values) > 1 or len(parameters) == len(values):
            name = f"eq{min(numbers)}" if numbers else "values"
            found.append(
                DataSet(name, values, sentence.index, "|".join(rf"\({re.escape(each)}\)" for each in sorted(numbers)))
            )
    kept = sorted((each for each in found if 2 * len(each.values) > len(parameters)), key=lambda each: each.sentence)
    kept = [each for i, each in enumerate(kept) if each.cited_as or not i or each.values != kept[i - 1].values]
    names = [re.sub(r"\W", "_", each.name) for each in kept]
    return [
        each._replace(name=name if name not in names[:i] else f"{name}_{i + 1}")
        for i, (each, name) in enumerate(zip(kept, names, strict=True))
    ]


def circumstances(
    passage: Passage, sets: Sequence[DataSet], sentence: Sentence, statements: Sequence[Statement] | None = None
) -> Circumstances:
    """`statements` are the part of the sentence whose values count, if it has several parts."""
    text = passage.text
    paragraph = [
        each
        for each in text.sentences[max(sentence.index - 8, 0) : sentence.index]
        if each.paragraph == sentence.paragraph and not each.is_row
    ]
    paragraph = paragraph or (
        [text.sentences[sentence.index - 1]]
        if sentence.index and not sentence.exhibit and not text.sentences[sentence.index - 1].exhibit
        else []
    )
    words = " ".join(each.text for each in (*paragraph, sentence))
    cited = [each for each in sets if each.sentence == sentence.index] or [
        each for each in sets if each.cited_as and re.search(each.cited_as, words, re.IGNORECASE)
    ]
    earlier = [each for each in sets[::-1] if each.sentence <= sentence.index]
    bases = list({each.name: each for each in (*cited, *earlier, *sets)}.values())
    own = assignments(passage, sentence.statements if statements is None else statements)
    carried = {name: values[-1] for each in paragraph for name, values in assignments(passage, each.statements).items()}
    figures = [
        each
        for each in text.sentences
        if isinstance(each.exhibit, d.Figure)
        and re.search(rf"\bfig(?:ure)?s?\.?\s*{re.escape(each.exhibit.number)}\b", sentence.text, re.IGNORECASE)
    ]
    captions = [{name: values[0] for name, values in assignments(passage, each.statements).items()} for each in figures]
    choices = [dict(zip(own, values, strict=True)) for values in islice(product(*own.values()), 6)]
    readings = []
    for base, before, choice in product(
        bases[:4], [{}, carried, *captions] if own else [carried, {}, *captions], choices
    ):
        if data := _completed(passage, base, before | choice, earlier):
            readings.append(data)
    return Circumstances(
        list(dict.fromkeys(readings))[:_MOST_READINGS],
        _doubt(passage, sentence, paragraph, own, len(bases) > 1 and not cited, bool(earlier or cited)),
    )


def _completed(passage: Passage, base: DataSet, changes: Assignment, earlier: Sequence[DataSet]) -> Data | None:
    """A list that leaves parameters out keeps their last values, and a control that has none is off."""
    values = dict(base.values)
    for other in earlier:
        values = other.values | values if other.sentence < base.sentence else values
    values = dict.fromkeys(passage.model.controls, Fraction(0)) | changes | values
    if not set(passage.model.parameters) <= values.keys():
        return None
    fixed = tuple((name, values[name]) for name in passage.model.parameters)
    name = base.name
    while passage.data.setdefault(name, Data(name, fixed)).base != fixed:
        name += "b"
    return Data(name, fixed, tuple((key, value) for key, value in changes.items() if values[key] != value))


def _doubt(
    passage: Passage,
    sentence: Sentence,
    paragraph: Sequence[Sentence],
    own: dict[str, list[Fraction]],
    has_choice: bool,
    is_after_data: bool,
) -> str:
    if sentence.index in passage.unclear:
        return "it may be about another of the manuscript's systems"
    if not is_after_data and not sentence.says(r"baseline|table"):
        return "the values that it uses are not said"
    if has_choice and not any(assignments(passage, each.statements) for each in (*paragraph, sentence)):
        return "it is not said which of several sets of values it uses"
    for each in (*paragraph[-2:], sentence):
        given = assignments(passage, each.statements)
        lone = [
            statement
            for statement in each.statements
            if any(parameter_named(passage, term) not in ("", *given, *own) for term in statement.terms)
        ]
        if (each.says(_CHANGES) and not (given or own)) or (
            lone
            and each is sentence
            and each.says(r"\d")
            and any(not s.operators for s in lone)
            and each.says(_CHANGES)
        ):
            return "the text may have changed a value in words"
    if sentence.says(r"\[ref\]|reported|estimated|literature|et al") or re.search(
        rf"optimal control|with control|under control|{LABEL}x", sentence.text
    ):
        return "the number may be quoted from elsewhere"
    return ""
