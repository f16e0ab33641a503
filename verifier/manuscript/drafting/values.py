"""What the manuscript says of the parameters: their ranges, and sets of values in lists and tables."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest

from verifier.errors import FormulaError
from verifier.formula import parse_term, show
from verifier.formula import terms as t
from verifier.formula.latex_names import latex_name
from verifier.formula.spelling import canonical
from verifier.manuscript.drafting.sheet import Sheet
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import BRACED, split

_TABULAR = re.compile(
    rf"\\begin\{{(tabular[x*]?|longtable)\}}(?:\s*(?:\[\w*\]|{BRACED}))+((?:(?!\\begin\{{\1).)*?)\\end\{{\1\}}",
    re.DOTALL,
)
_PLAIN_TABLE = re.compile(r"(?m)(?:^(?: *\|.*|[^\t\n]*\t.*)\n)+")
_RULES = re.compile(r"\\(?:hline|(?:top|mid|bottom)rule|noalign\{[^{}]*\}|cline\{[^{}]*\})")
_UNIT = re.compile(r"(?:\s|\\[,; ]|~)*(?:\\(?:text|mathrm|mbox)\s*\{|per\b|/?\s*(?:day|year|week|month|hour)).*")
_STANDING = re.compile(
    r"(?i)without loss|from now on|henceforth|hereafter|throughout|in what follows|in the (rest|sequel)|for simplicity"
)
_TO_ONE = re.compile(r"([\[(])\s*0\s*,\s*1\s*([\])])")


def draft_data(sheet: Sheet) -> None:
    """A set of values is kept if it has every parameter."""
    sets = sorted([*_lists(sheet), *_tables(sheet)], key=lambda each: each[0])
    for start, values, sources in sets:
        missing = [name for name in sheet.model.parameters if name not in values]
        if not missing:
            sheet.used.update(sources)
            if values not in sheet.data.values():
                sheet.data[f"set{len(sheet.data) + 1}"] = values
                sheet.data_lines[f"set{len(sheet.data)}"] = start
        elif len(values) > len(missing):
            found = ", ".join(f"{name}: {show(value)}" for name, value in values.items())
            where = sheet.outline.manuscript.line(start)
            sheet.remarks.append(f"{where}: a data set lacks {', '.join(missing)}: {{{found}}}")


def _number(tex: str) -> t.Term | None:
    """A value without its unit, or the range in brackets after it. A range or a citation is not a value."""
    tex = _UNIT.sub("", re.sub(r"\$|\\[()]|\\num(?![a-z])", "", tex[:200])).strip()
    tex = re.sub(r"(?<=\d)(\\,|\{,\})(?=\d{3}(?!\d))|(?<=\d) +[(\[][^()]*[)\]]$", "", tex)
    if tex.startswith(("[", "(")) or re.search(r"\d\s*[-–(\[]", tex):
        return None
    for text in tex, f"${tex}$":
        with suppress(FormulaError):
            if t.constant(tree := parse_term(text)) is not None:
                return tree
    return None


def _lists(sheet: Sheet) -> Iterator[tuple[int, dict[str, t.Term], list[Statement]]]:
    values: dict[str, t.Term] = {}
    run: list[Statement] = []
    for statement in sheet.outline.statements:
        names = [name for name in sheet.glossary.heads(statement) if name in sheet.model.parameters]
        value = _number(statement.equal_sides[-1]) if names else None
        if value is None:
            continue
        if run and (values.keys() & names or statement.start - run[-1].start > 200):
            yield run[0].start, values, run
            values, run = {}, []
        values |= dict.fromkeys(names, value)
        run.append(statement)
    yield from [(run[0].start, values, run)] if run else []


def _tables(sheet: Sheet) -> Iterator[tuple[int, dict[str, t.Term], list[Statement]]]:
    """Each column of numbers beside a column of parameters, or each such row."""
    text, tables = sheet.outline.text + "\n", []
    for match in _TABULAR.finditer(text):
        lines = split(_RULES.sub("", match[2]), "\\\\", brackets=False)
        tables.append((match.start(), [split(row, "&", brackets=False) for row in lines]))
    for match in _PLAIN_TABLE.finditer(text) if sheet.outline.manuscript.extracted else ():
        tables.append((match.start(), [re.split(r"[|\t]", row) for row in match[0].splitlines()]))
    for start, whole in tables:
        rows = [row[:100] for row in whole[:300]]
        for grid in rows, [list(column) for column in zip_longest(*rows, fillvalue="")]:
            sets: dict[int, dict[str, t.Term]] = {}
            for row in grid:
                names = {i: name for i, cell in enumerate(row) if (name := _name(cell)) in sheet.model.parameters}
                left = None
                for i, cell in enumerate(row) if names else ():
                    if i in names:
                        left = i
                    elif left is not None and (value := _number(cell)) is not None:
                        sets.setdefault(i - left, {}).setdefault(names[left], value)
            yield from ((start, values, []) for values in sets.values())


def _name(cell: str) -> str:
    cell = re.sub(r"\$|\\[()]", "", cell).strip(" *\n")
    return (latex_name(cell) or canonical(cell)) if len(cell) < 60 else ""


def draft_ranges(sheet: Sheet) -> None:
    """Signs, and upper bounds of 1, that are stated where the model is set up."""
    outline, system = sheet.outline, sheet.model.system
    for index, statement in enumerate(outline.statements):
        if outline.block(statement) not in (outline.block(system.first), outline.block(system.last)):
            continue
        if index > system.last.index and re.search(r"(?i)equilibri|steady|\b(if|when)\b", outline.sentence(statement)):
            return
        sides, relations = statement.sides, statement.relations
        interval = _TO_ONE.fullmatch(sides[-1]) if relations == ["in"] else None
        if relations and relations[-1] in ("<", "<=") and sides[-1] == "1" and sides[:-2] in ([], ["0"]):
            strict = relations[-1] == "<"
        elif interval:
            strict = interval[2] == ")"
        elif (relations == ["in"] and re.fullmatch(r"\\mathbb\s*\{?R\}?", sides[1])) or (
            relations == ["<"] and sides[1] == "0"
        ):
            for name in _subjects(sheet, statement, sides[0]):
                sheet.signs[name] = "real"
                sheet.assumptions += [t.Name(name) < 0] * (relations == ["<"])
            continue
        else:
            continue
        for name in _subjects(sheet, statement, sides[-2]):
            sheet.assumptions.append(t.Name(name) < 1 if strict else t.Name(name) <= 1)
            sheet.used.add(statement)


def draft_standing_values(sheet: Sheet) -> None:
    """A parameter that is fixed for the rest of the paper: "without loss of generality, K = 1"."""
    for statement in sheet.statements:
        names = [name for name in sheet.glossary.heads(statement) if name in sheet.model.parameters]
        if names and statement not in sheet.used and _STANDING.search(sheet.outline.sentence(statement)):
            with sheet.trying(statement):
                value = sheet.glossary.value(statement)
                if not set(sheet.glossary.needs(value)) & {*names, *sheet.variables}:
                    sheet.assumptions += [t.Name(name).equals(value) for name in names]
                    sheet.used.add(statement)


def allow_zeros(sheet: Sheet) -> None:
    """A parameter that the text sets to zero is not taken to be positive."""
    given = [each for claim in sheet.claims for each in claim.setting.given]
    for node in t.walk(*given, *sheet.assumptions, *(tree for tree, _ in sheet.conditions.values())):
        match node:
            case t.Compare(t.Name(name), "=", t.ZERO) if name in sheet.model.parameters:
                sheet.signs.setdefault(name, "nonnegative")


def _subjects(sheet: Sheet, statement: Statement, tex: str) -> list[str]:
    """The parameters in `e_i < 1` or `a, b < 1`."""
    names = [latex_name(tex) or ""]
    while statement.index and not statement.link.strip() and len(statement.sides) < 3:
        before = sheet.outline.statements[statement.index - 1]
        if before.relations or before.row != statement.row:
            break
        names.append(latex_name((statement := before).sides[0]) or "")
    patterns = [re.sub(r"_[ij]$", r"(_[ij]|\\d)", name) for name in names]
    return [each for each in sheet.model.parameters if any(re.fullmatch(pattern, each) for pattern in patterns)]
