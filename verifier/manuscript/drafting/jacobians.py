"""Jacobian matrices, printed whole or entry by entry, and the equilibrium that each is taken at."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from string import ascii_lowercase

from verifier.formula import terms as t
from verifier.formula.latex_names import latex_name
from verifier.manuscript.drafting.glossary import Point, split_mark
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.sheet import Setting, Sheet
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import BRACED, as_matrix, as_tuple, calls, names_in

Cell = tuple[int, int]
_JACOBIAN = re.compile(r"(?i:jacobian|variational matrix|community matrix|lineari[sz])|\bJM\b")
_OTHER_MATRIX = re.compile(r"(?i)next[- ]generation|new infection|transition|compound|hurwitz matri|sub-?matri|hessian")
_NOT_PLAIN = re.compile(r"\^\s*\{?\s*(-1|T|\\top|\[2\])|[-+]|\\det|\\partial|^D\s*(\^|\S*_)")
_J = re.compile(r"(\\[a-z]+\s*\{?\s*)*J|D\s*(\\[a-z]+\s*\{?)?[FfGg]")
_GENERIC = re.compile(r"(?:[(\[]|\\begin\{.matrix\})\s*(.{1,30}?)\s*(?:[)\]]|\\end\{.matrix\})\s*(?:_.*)?")
_INDEXED = re.compile(r"(\D+?)([1-9])([1-9])([a-z]*)")


@dataclass
class Jacobian:
    """A matrix in the text. `setting` is None if it is not known to be a Jacobian of the model at a known point."""

    statement: Statement
    setting: Setting | None = None
    zeros: frozenset[Cell] = frozenset()


def draft_jacobians(sheet: Sheet) -> list[Jacobian]:
    found: list[Jacobian] = []
    consumed: set[Statement] = set()
    for statement in sheet.statements:
        matrices = [rows for side in statement.sides if (rows := as_matrix(side)) and len(rows[0]) > 1]
        names = _entry_names(sheet, statement, matrices, consumed)
        if not matrices and not names:
            continue
        jacobian = Jacobian(statement)
        parameter = _parameter(sheet, statement.sides[0])
        found += [] if parameter else [jacobian]
        size = sheet.model.leading if matrices and len(matrices[0]) == sheet.model.leading else len(sheet.variables)
        if set(statement.relations) <= {"="} and (parameter or _is_jacobian(sheet, statement, bool(matrices), found)):
            with sheet.trying(statement):
                if any(len(row) != size or len(rows) != size for rows in matrices for row in rows):
                    raise Unreadable(f"the matrix is not {size} by {size}")
                _draft(sheet, jacobian, matrices, names, consumed, found)
    return found


def _parameter(sheet: Sheet, head: str) -> str | None:
    """The parameter μ in DF_μ, the derivative of the Jacobian."""
    match = re.match(rf"D\s*(?:[FfGg]|\\[a-z]+\s*\{{[FfGg]\}})\s*_\s*({BRACED}|\\[a-zA-Z]+|\w)\s*(\([^()]*\))?$", head)
    name = latex_name(match[1]) if match else None
    return name if name in sheet.model.parameters else None


def _entry_names(
    sheet: Sheet, statement: Statement, matrices: list[list[list[str]]], consumed: set[Statement]
) -> dict[Cell, str]:
    """The names of the entries: from `(a_{ij})`, from a matrix of names, or from a list that starts at `a_{11}`."""
    cells = list(product(range(1, len(sheet.variables) + 1), repeat=2))
    stems = []
    for side in statement.sides:
        generic = _GENERIC.fullmatch(side)
        if generic and (name := latex_name(re.sub(r"i\s*,?\s*j", "11", generic[1]))) and "j" in generic[1]:
            stems += [(m[1], m[4]) for m in [_INDEXED.fullmatch(name)] if m]
    for rows in matrices:
        texts = {(i, j): tex for i, row in enumerate(rows, 1) for j, tex in enumerate(row, 1)}
        named = {cell: m for cell, tex in texts.items() if (m := _INDEXED.fullmatch(latex_name(tex) or ""))}
        kinds = {(m[1], m[4]) for m in named.values() if m[0] not in sheet.glossary.fixed}
        inside = [m for cell, tex in texts.items() if cell not in named for m in map(_INDEXED.fullmatch, names_in(tex))]
        in_place = all(cell == (int(m[2]), int(m[3])) for cell, m in named.items())
        stems += kinds if len(kinds) == 1 and in_place and not any(m and (m[1], m[4]) in kinds for m in inside) else []
    head = _INDEXED.fullmatch("".join(sheet.glossary.heads(statement)[:1]))
    if head and head[2] + head[3] == "11" and statement not in consumed and not head[1].startswith("lambda"):
        is_list = re.search(r"(?i)entries|elements", sheet.outline.sentence(statement)) or head[1] == "J"
        stems += [(head[1], head[4])] if is_list and head[0] not in sheet.glossary.fixed else []
    return {(i, j): f"{stem}{i}{j}{marks}" for stem, marks in stems[:1] for i, j in cells if len(cells) < 100}


def _is_jacobian(sheet: Sheet, statement: Statement, has_matrix: bool, earlier: list[Jacobian]) -> bool:
    head, sentence = statement.sides[0], sheet.outline.sentence(statement)
    is_bare = as_matrix(head) or (not has_matrix and _INDEXED.fullmatch(latex_name(head) or ""))
    if not is_bare and (_NOT_PLAIN.search(re.sub(r"\(.*\)", "", head)) or len(head) > 100):
        return False
    stem = re.match(r"[A-Z]\s*[(|]", head)
    is_same_letter = stem and any(each.setting and each.statement.sides[0].startswith(stem[0]) for each in earlier)
    if (_J.match(head) or is_same_letter) and not _OTHER_MATRIX.search(sentence[-80:]):
        return True
    if not has_matrix and any(each.setting for each in earlier) and re.search(r"\b(its|the) entries", sentence):
        return bool(sheet.points_named(sentence))
    is_first = not re.search(r"\\end\{.?matrix|\\end\{array", sheet.outline.lead(statement, 60))
    return bool(_JACOBIAN.search(sentence)) and not _OTHER_MATRIX.search(sheet.outline.lead(statement)) and is_first


def _draft(
    sheet: Sheet,
    jacobian: Jacobian,
    matrices: list[list[list[str]]],
    names: dict[Cell, str],
    consumed: set[Statement],
    earlier: list[Jacobian],
) -> None:
    statement, glossary = jacobian.statement, sheet.glossary
    listed = _listed(sheet, statement, names, consumed)
    unmarked = {cell: name.rstrip(ascii_lowercase) for cell, name in names.items()}
    if not listed and not matrices and (listed := _listed(sheet, statement, unmarked, consumed)):
        names = unmarked
    printed: dict[Cell, tuple[t.Term, Statement]] = {}
    for cell, source in listed.items():
        with sheet.trying(source):
            printed[cell] = glossary.reader.formula(source), source
    for i, row in enumerate(matrices[-1] if matrices else (), 1):
        for j, tex in enumerate(row, 1):
            with sheet.trying(statement, f"entry {i},{j}"):
                if latex_name(tex) != names.get((i, j), "") or (not listed and names[i, j] in glossary.entries):
                    printed[i, j] = glossary.reader.term(tex, statement), statement
    setting = _setting(sheet, statement, [tree for tree, _ in printed.values()], earlier)
    if not printed and setting.doubts and not setting.given:
        raise Unreadable("the equilibrium that it is taken at was not found")
    jacobian.setting, jacobian.zeros = setting, frozenset(c for c, (tree, _) in printed.items() if tree == t.ZERO)
    consumed.update(listed.values())
    if names and setting.at and not setting.given and not _parameter(sheet, statement.sides[0]):
        prefix = entry_prefix(sheet, names[1, 1].replace("11", ""), setting.at)
        for (i, j), name in names.items():
            glossary.derive(name, f"{prefix}{i}{j}", statement, listed.get((i, j)))
    entries = {}
    for (i, j), (tree, source) in sorted(printed.items()):
        with sheet.trying(source, f"entry {i},{j}"):
            entries[f"{i},{j}"] = glossary.resolve(tree, source, setting.at), source
    if len(printed) - len(entries) > max(1, len(printed) // 3):
        jacobian.setting = None
        raise Unreadable(f"{len(printed) - len(entries)} of its entries have names that the model lacks")
    if matrices and len(matrices[-1]) < len(sheet.variables):
        doubt = f"It is taken to be the Jacobian of the first {len(matrices[-1])} equations, which stand alone."
        jacobian.setting = setting = replace(setting, doubts=(*setting.doubts, doubt))
    sheet.used |= {statement, *(source for _, source in entries.values())}
    for group, doubts in sheet.sorted_by_doubt(entries, setting.at):
        trees, size = [tree for tree, _ in group.values()], len(sheet.variables)
        fields: dict[str, object] = {"entries": dict(zip(group, trees, strict=True))}
        if len(group) == size * size:
            fields = {"matrix": [trees[k : k + size] for k in range(0, len(trees), size)]}
        fields["parameter"] = _parameter(sheet, statement.sides[0])
        sheet.add("jacobian", statement, setting, fields, [source for _, source in group.values()], doubts)


def _listed(
    sheet: Sheet, statement: Statement, names: dict[Cell, str], consumed: set[Statement]
) -> dict[Cell, Statement]:
    """The statements that give the named entries, after the matrix or else just before it."""
    for near in [statement, *sheet.outline.clause(statement)], sheet.outline.before(statement, 3000):
        fresh = [each for each in reversed(near) if each not in consumed]
        heads = {name: each for each in fresh for name in sheet.glossary.heads(each)}
        if found := {cell: heads[name] for cell, name in names.items() if name in heads}:
            return found
    return {}


def entry_prefix(sheet: Sheet, stem: str, at: Point) -> str:
    """The file's prefix for the true entries at a point, as near to the printed one as is free."""
    rows = range(1, len(sheet.variables) + 1)
    for prefix in (stem, *(f"{stem}_{letter}" for letter in ascii_lowercase[1:])):
        spelled = {f"{prefix}{i}{j}" for i in rows for j in rows}
        if sheet.prefixes.get(prefix) is at or not spelled & sheet.glossary.taken:
            sheet.glossary.taken |= spelled
            sheet.prefixes[prefix] = at
            return prefix
    raise Unreadable(f"too many matrices have entries named {stem}")


def _setting(sheet: Sheet, statement: Statement, trees: list[t.Term], earlier: list[Jacobian]) -> Setting:
    sides = [side for i, side in enumerate(statement.sides) if not as_matrix(side) and (not i or _J.match(side))]
    heads = " ".join(sides)
    if _parameter(sheet, heads):
        heads, earlier = "J" + heads[heads.find("(") :] * ("(" in heads), []
    at, doubts = _point(sheet, statement, heads, trees)
    setting = sheet.setting(statement, at)
    extras = [name for name in names_in(heads.replace("_{(", "(")) if sheet.critical_value_of(name)]
    is_repeat = any(each.setting and each.setting.at is at for each in earlier)
    is_critical = is_repeat and re.search(r"(?i)bifurcat|zero eigenvalue", sheet.outline.lead(statement, 2000))
    if not setting.given and (extras or is_critical or "=" in heads):
        raise Unreadable("it seems to be for a critical value of a parameter, which was not found")
    doubts += ["An earlier Jacobian is at the same point, so this one may be for a special case."] * (
        is_repeat and not setting.given
    )
    return replace(setting, doubts=(*setting.doubts, *doubts))


def _point(sheet: Sheet, statement: Statement, heads: str, trees: list[t.Term]) -> tuple[Point | None, list[str]]:
    """Where the matrix is taken, by the surest sign that there is; None is a general point."""
    glossary, outline = sheet.glossary, sheet.outline
    inner = re.sub(r"^[^(|_]*(\|\s*_|_)?", "", heads)
    labels = names_in(re.sub(r"J\s*_", " ", inner))
    if named := [point for name in labels for point in glossary.points if point.printed_label == name]:
        return named[0], []
    for arguments in [*(call.arguments for call in calls(heads)), as_tuple(inner.strip(" {}")) or []]:
        with suppress(Unreadable):
            coordinates = [glossary.reader.term(each, statement) for each in arguments]
            if coordinates == [t.Name(x) for x in sheet.variables]:
                return None, []
            if named := [point for point in glossary.points if point.printed == coordinates]:
                return named[0], []
        if len(arguments) == len(sheet.variables) or (arguments and re.match(r"\\?[a-z]*\{?[EP]", arguments[0])):
            raise Unreadable("it is taken at a point that is not among the equilibria that were found")
    used = t.names(*trees)
    has_state = bool(set(used) & set(sheet.variables))
    owners = list(dict.fromkeys(p for name in used if (p := glossary.owner(name, statement))))
    places = re.split(r"\b(?:at|around|about|near|for)\b", outline.sentence(statement), maxsplit=1)
    said = list(dict.fromkeys(sheet.points_named(places[-1] if places[1:] or not has_state else "")))
    if len(said) == 1:
        return said[0], []
    if len(owners) == 1:
        return owners[0], []
    if has_state and not owners:
        vague = re.search(r"(?i)\bat (the|this) [^.]*(equilibrium|steady|fixed point)", outline.sentence(statement))
        return None, ["The text may mean this matrix at one equilibrium only."] * bool(vague)
    is_elsewhere = any(
        name not in glossary.fixed and split_mark(name, sheet.variables) and not glossary.owner(name, statement)
        for name in used
    )
    if not is_elsewhere and (recent := said or sheet.points_named(outline.lead(statement, 1500))):
        return recent[-1], [f"It is taken to be at {recent[-1].label}, the equilibrium that the text names last."]
    raise Unreadable("the equilibrium that it is taken at was not found")
