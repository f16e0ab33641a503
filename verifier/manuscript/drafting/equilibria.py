"""Equilibria: their coordinates, the formulas for them, and the polynomials that they solve."""

from __future__ import annotations

import re
from collections import Counter
from itertools import chain, count, zip_longest

from verifier.formula import terms as t
from verifier.formula.latex_names import latex_name
from verifier.manuscript.drafting.glossary import Definition, Point, split_mark
from verifier.manuscript.drafting.reader import Unreadable, value_at_random
from verifier.manuscript.drafting.sheet import Setting, Sheet, epithets
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import as_call, as_tuple, mentioned

_MOST = 64
_EQUILIBRIUM = re.compile(
    r"(?i)equilibri|steady[- ]state|(fixed|stationary|critical|singular|rest) (point|solution)|\bDFE"
)
_SOMETHING_ELSE = re.compile(r"(?i)vector|initial|starting")
_SOLVES = re.compile(r"(?i)\b(roots?|solutions? (of|to)|satisf\w+|solves|determined (by|from))\b")
Spelled = dict[int, tuple[str, Statement]]  # a coordinate's place: its formula within a tuple
Formulas = dict[str, tuple[t.Term, Statement]]


def draft_equilibria(sheet: Sheet) -> None:
    spelled: dict[Point, Spelled] = {}
    for statement in sheet.statements:
        with sheet.trying(statement):
            _declare(sheet, statement, spelled)
    for statement in sheet.statements:
        if point := _listed_point(sheet, statement):
            spelled[point] = {}
    values = {point: _values(sheet, point, spelled[point]) for point in sheet.glossary.points}
    for point in sheet.glossary.points:
        _pin(sheet, point, values[point], only_zeros=True)
    faces = Counter(point.face for point in sheet.glossary.points)
    for point, formulas in values.items():
        trees = [tree for tree, _ in formulas.values()]
        parts = t.walk(*trees, *(definition.body for definition in sheet.glossary.definitions(*trees)))
        has_root = any(isinstance(node, t.Call) and node.function == "sqrt" for node in parts)
        several = has_root or faces[point.face] > 1 or sheet.model.is_real or sheet.model.conserves_total
        pinned = _pin(sheet, point, formulas, only_zeros=not several)
        _claim(sheet, point, formulas, pinned)


def _declare(sheet: Sheet, statement: Statement, spelled: dict[Point, Spelled]) -> None:
    """Read `E = (a, b, 0)`, `E(a, b, 0)`, `(a, b, 0)`, or a chain of them."""
    glossary = sheet.glossary
    label, tuples = _tuples(sheet, statement)
    if not tuples or re.search(r"\d\.\d", " ".join(tuples[-1])):
        return
    known = next((point for point in glossary.points if point.printed_label == label), None)
    if not known and not _is_announced(sheet, statement, label) and (label or not tuples[1:]):
        return
    first = [glossary.reader.term(each, statement) for each in tuples[0]]
    formulas = {i: (each, statement) for i, each in enumerate(tuples[-1]) if tuples[1:]}
    if known := known or next((point for point in glossary.points[::-1] if point.printed == first and not label), None):
        if known.printed == first and not sheet.setting(statement, known).given:
            spelled[known] = formulas | spelled[known]
            sheet.used.update([] if formulas else [statement])
        return
    if set(t.names(*map(sheet.model.expand, first))) & set(sheet.variables):
        raise Unreadable("a coordinate is written with a state variable")
    if len(glossary.points) >= _MOST:
        raise Unreadable(f"only the first {_MOST} equilibria are drafted")
    if _is_announced(sheet, statement, label):
        point = _new_point(sheet, statement, label, first, tuples[0])
        spelled[point] = formulas | {
            i: (tuples[0][i], statement) for i, tree in enumerate(first) if not isinstance(tree, t.Name)
        }


def _tuples(sheet: Sheet, statement: Statement) -> tuple[str, list[list[str]]]:
    """The label and the tuples of a statement that has nothing else."""
    reader = sheet.glossary.reader
    sides = [*re.split(r"\s*(?::|\\colon)\s*(?=\()", statement.sides[0], maxsplit=1), *statement.sides[1:]]
    call = as_call(sides[0]) if "(" in sides[-1] else None
    label = latex_name(call.head if call else sides[0]) or ""
    rows = [call.arguments if call else as_tuple(sides[0]), *map(as_tuple, sides[1:])][bool(label and not call) :]
    rows = [row for row in rows if not row or [reader.name(each) for each in row] != sheet.variables[: len(row)]]
    tuples = [row for row in rows if row and len(row) > 1 and len(row) in (len(sheet.variables), sheet.model.leading)]
    is_point = len(tuples) == len(rows) and set(statement.relations) <= {"="}
    return label, tuples if is_point and not label.startswith("J") and label not in reader.functions else []


def _new_point(sheet: Sheet, statement: Statement, label: str, printed: list[t.Term], tex: list[str]) -> Point:
    glossary = sheet.glossary
    options = chain([label.replace("cal", ""), label], (f"P{i}" for i in count(len(glossary.points) + 1)))
    name = next(each for each in options if each and all(point.label != each for point in glossary.points))
    point = Point(name, label or "?", statement, printed, f"({','.join(tex)})".replace(" ", ""))
    before, after = (
        statement.link[-150:],
        "".join(each.link for each in sheet.outline.statements[statement.index + 1 :][:1]),
    )
    before = re.split(r"\\item|[.;]\s", before)[-1]
    point.epithets = set(epithets(before)[-1:] or epithets(re.split(r"[.;]|\band\b", after)[0][:60])[:1])
    point.epithets |= {"origin"} if all(each == t.ZERO for each in printed) else set()
    for x, tree in zip_longest(sheet.variables, printed):
        if tree is None:  # a variable that the text has dropped is 0 if nothing feeds it
            state = dict(zip(sheet.variables, point.coordinates, strict=False)) | {x: t.ZERO}
            is_zero = value_at_random(t.substitute(sheet.model.rates[x], state)) == 0
            tree = t.ZERO if is_zero else t.Name(f"{x}_{name}")
        if t.constant(tree) is not None or (isinstance(tree, t.Name) and tree.name in glossary.fixed):
            point.coordinates.append(tree)
            continue
        own = tree.name if isinstance(tree, t.Name) else f"{x}_{name}"
        point.names[own] = glossary.fresh(f"{own}_{name}" if own in glossary.taken else own)
        point.coordinates.append(t.Name(point.names[own]))
    glossary.points.append(point)
    sheet.used.add(statement)
    return point


def _listed_point(sheet: Sheet, statement: Statement) -> Point | None:
    """An equilibrium with no tuple: one formula after another for `x^*`, `y^*` and `z^*`."""
    glossary, variables = sheet.glossary, sheet.variables
    run = sheet.outline.statements[statement.index : statement.index + len(variables)]
    names = [name for each in run for name in glossary.heads(each)[:1] if name not in glossary.fixed]
    splits = {split_mark(name, variables) for name in names if not glossary.owner(name, statement)}
    mark = next((each[1] for each in splits if each), "")
    if splits != {(x, mark) for x in variables} or len(glossary.points) >= _MOST or len(variables) < 2:
        return None
    label = f"E{mark}" * all(point.printed_label != f"E{mark}" for point in glossary.points)
    if not _EQUILIBRIUM.search(sheet.outline.sentence(statement)) or not _is_announced(sheet, statement, label):
        return None
    point = _new_point(sheet, statement, label, [t.Name(x + mark) for x in variables], names)
    sheet.used.discard(statement)
    return point


def _is_announced(sheet: Sheet, statement: Statement, label: str) -> bool:
    """Whether the prose says that this tuple is an equilibrium, or it continues a list of them."""
    sentence, points = sheet.outline.sentence(statement), sheet.glossary.points
    if _SOMETHING_ELSE.search(sentence[-120:]) or sheet.setting(statement, None).given:
        return False
    if _EQUILIBRIUM.search(sentence):
        return True
    is_next = bool(label and points) and label[0] == points[-1].printed_label[0]
    is_near = _EQUILIBRIUM.search(sheet.outline.lead(statement, 700) + sheet.outline.rest_of_sentence(statement))
    return bool(label and is_near and re.match(r"[EPQ]|epsilon|xi", label)) or is_next


def _values(sheet: Sheet, point: Point, spelled: Spelled) -> Formulas:
    """The first formula that is printed for each unknown coordinate."""
    glossary = sheet.glossary
    found: Formulas = {}
    for printed, name in point.names.items():
        tex, statement = spelled.get(point.coordinates.index(t.Name(name)), ("", None))
        entries = [
            each.statement
            for each in glossary.entries.get(printed, [])
            if glossary.owner(printed, each.statement) is point
        ]
        entries = [each for each in entries if each in sheet.statements and len(as_tuple(each.sides[-1]) or ()) < 2]
        after = [each for each in entries if each.index >= point.statement.index]
        before = [each for each in entries[::-1] if each.index < point.statement.index]
        near = [each for each in after if each in (point.statement, *sheet.outline.clause(point.statement))]
        if statement := statement or next(iter(near or before or after), None):
            with sheet.trying(statement, name):
                if re.search(r"\d\.\d", str(statement)) or sheet.setting(statement, point).given:
                    raise Unreadable("it is for particular values of the parameters")
                found[name] = (
                    glossary.read(tex, statement, point) if tex else glossary.value(statement, point),
                    statement,
                )
    return found


def _pin(sheet: Sheet, point: Point, formulas: Formulas, *, only_zeros: bool) -> list[Statement]:
    """Make explicit formulas the coordinates themselves, and return their statements.

    An unknown stands for every equilibrium on its face. Where there may be several, only a formula tells them apart.
    """
    glossary, pinned = sheet.glossary, []
    unknowns = {name for each in glossary.points for name in each.names.values()} | set(sheet.variables)
    for _ in range(len(formulas)):
        for name, (tree, statement) in list(formulas.items()):
            is_explicit = not unknowns & set(glossary.needs(tree)) - set(glossary.defined)
            if tree == t.ZERO or (is_explicit and not only_zeros):
                glossary.defined[name] = Definition(tree, statement)
                point.coordinates = [t.ZERO if c == t.Name(name) and tree == t.ZERO else c for c in point.coordinates]
                sheet.used.add(statement)
                pinned.append(formulas.pop(name)[1])
    return pinned


def _claim(sheet: Sheet, point: Point, formulas: Formulas, pinned: list[Statement]) -> None:
    setting = Setting(point)
    unknowns = [name for name in point.names.values() if name not in sheet.glossary.defined]
    if not unknowns:
        own = sheet.glossary.doubts(point.coordinates)
        sheet.add("equilibrium", pinned[0] if pinned else point.statement, setting, {}, [point.statement], own)
        return
    if sheet.model.conserves_total:
        for _, statement in formulas.values():
            sheet.left[statement] = "the total is conserved, so the formula needs it as a hypothesis"
        return
    by_number: dict[str, Formulas] = {}
    for name, (tree, statement) in formulas.items():
        by_number.setdefault(statement.number, {})[name] = tree, statement
    for together in by_number.values():
        for group, doubts in sheet.sorted_by_doubt(together):
            first, *rest = sorted((statement for _, statement in group.values()), key=lambda each: each.index)
            values = {name: tree for name, (tree, _) in group.items()}
            sheet.add("equilibrium", first, setting, {"values": values}, rest, doubts)
    if implicit := [name for name in unknowns if name not in formulas]:
        _roots(sheet, point, implicit)


def _roots(sheet: Sheet, point: Point, implicit: list[str]) -> None:
    """The equation that the prose says a coordinate is a root of. It is often written in the bare variable."""
    glossary = sheet.glossary
    later = [each.statement.index for each in glossary.points if each.statement.index > point.statement.index + 3]
    for statement in sheet.outline.statements[point.statement.index : min([*later, point.statement.index + 40])]:
        sides, sentence = statement.equal_sides, sheet.outline.sentence(statement)
        if re.search(r"(?i)jacobian|characteristic|eigenvalue", sentence):
            return
        if len(sides) < 2 or sides[-1] != "0" or not _SOLVES.search(sentence) or statement not in sheet.statements:
            continue
        with sheet.trying(statement):
            printed = glossary.reader.term(sides[-2], statement)
            named = [point.names[name] for name in mentioned(sentence) if name in point.names]
            state = dict(zip(sheet.variables, point.coordinates, strict=True))
            tree = t.substitute(glossary.resolve(printed, statement, point), state)
            present = [name for name in (*named[::-1], *implicit) if name in t.names(tree) and name in implicit]
            if isinstance(tree, t.Sum) and present and (named or not set(t.names(printed)) & set(state)):
                doubts = sheet.misplaced(tree, point)
                sheet.add("equilibrium", statement, Setting(point), {"roots": {present[0]: tree}}, doubts=doubts)
                return
