"""The eigenvalues, traces and determinants that follow a Jacobian."""

from __future__ import annotations

import re
from collections.abc import Iterator

from verifier.formula import terms as t
from verifier.manuscript.drafting.jacobians import Jacobian, entry_prefix
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.sheet import Setting, Sheet
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.subjects import after_matrices, subject

_EIGENVALUE = re.compile(r"(lambda|Lambda|mu|xi|sigma|eta|chi|omega|rho)_?(\d|[A-Za-z]$|plus|minus)")
_ANNOUNCED = re.compile(
    r"(?:\beigenvalues(?: (?:of|at|there)\b[^.,;]{0,40})? are|\b(?:with|has|have) (?:the )?eigenvalues)[ :$\\(]*"
)
_INVARIANT = re.compile(
    r"(?i:(?:\\(?:operatorname|mathrm|text|rm)\s*)?\{?\s*\\?(?:(?P<trace>tr(?:ace)?)|det))\s*\}?\s*\(?\s*"
    r"(?:\\[a-z]+\s*\{?)?(?P<letter>[A-Z])(?:(?!lambda)[^-+])*"
)


def draft_spectra(sheet: Sheet, jacobians: list[Jacobian]) -> None:
    eigenvalues: dict[Setting, dict[str, tuple[t.Term, Statement]]] = {}
    for statement, last in after_matrices(sheet, jacobians):
        with sheet.trying(statement):
            invariant = next(filter(None, map(_INVARIANT.fullmatch, statement.equal_sides[:-1])), None)
            listed, names = _listed(sheet, statement), _eigenvalue_names(sheet, statement)
            if not (invariant or listed or names):
                continue
            setting = subject(sheet, statement, last).setting
            assert setting
            if invariant:
                if invariant["letter"] == "J" or (
                    last and last.setting and invariant["letter"] in last.statement.sides[0][:12]
                ):
                    _invariant(sheet, statement, setting, is_trace=bool(invariant["trace"]))
                continue
            found = eigenvalues.setdefault(setting, {})
            for each in listed if not found else ():
                found[f"listed {each.index}"] = sheet.glossary.read(each.sides[0], each, setting.at), each
            for key, tree in _eigenvalues(sheet, statement, names, setting) if names else ():
                found.setdefault(key, (tree, statement))
    for setting, values in eigenvalues.items():
        if len(values) > len(sheet.variables):
            sheet.left |= {statement: "there are more eigenvalues than variables" for _, statement in values.values()}
            continue
        for group, doubts in sheet.sorted_by_doubt(values, setting.at):
            first, *rest = (statement for _, statement in group.values())
            sheet.add("eigenvalues", first, setting, {"values": [tree for tree, _ in group.values()]}, rest, doubts)


def _invariant(sheet: Sheet, statement: Statement, setting: Setting, *, is_trace: bool) -> None:
    """The trace, or the determinant of a planar system, as an identity in the true entries."""
    size, at = len(sheet.variables), setting.at
    if not at or size > (9 if is_trace else 2) or statement.equal_sides[-1] == "0":
        return
    printed = sheet.glossary.read(statement.equal_sides[-1], statement, at)
    printed = t.substitute(printed, dict(zip(sheet.variables, at.coordinates, strict=True)))
    prefix = next((each for each, point in sheet.prefixes.items() if point is at), None) or entry_prefix(sheet, "J", at)
    a = {(i, j): t.Name(f"{prefix}{i}{j}") for i in range(1, size + 1) for j in range(1, size + 1)}
    true = t.total(a[i, j] for i, j in a if i == j) if is_trace else a[1, 1] * a[2, 2] - a[1, 2] * a[2, 1]
    sheet.add("relation", statement, setting, {"holds": true.equals(printed)}, doubts=sheet.misplaced(printed, at))


def _listed(sheet: Sheet, statement: Statement) -> list[Statement]:
    """The formulas in "the eigenvalues are a, b and c", if this statement is the first of them."""
    run: list[Statement] = []
    if statement.relations[:1] in ([], ["<"], [">"]) and re.search(r"(are|eigenvalues)[\s:]*$", statement.link):
        sentence = " ".join(sheet.outline.sentence(statement).split())
        if any(match.end() == len(sentence) for match in _ANNOUNCED.finditer(sentence)):
            for each in sheet.outline.statements[statement.index :][: len(sheet.variables)]:
                if "=" in each.relations or (run and each.link.strip(" ,\n") not in ("", "and")):
                    break
                run += [each] if "lambda" not in each.source else []
    return run


def _eigenvalue_names(sheet: Sheet, statement: Statement) -> list[str]:
    """The names that the statement defines, if they are eigenvalues by their letter and the prose."""
    names = [
        name for name in sheet.glossary.heads(statement) if name not in sheet.glossary.fixed and _EIGENVALUE.match(name)
    ]
    if not names or "eigenvector" in (sentence := sheet.outline.sentence(statement)):
        return []
    if names[0].startswith("lambda"):
        return names if re.search(r"(?i)eigenvalue|jacobian|matrix", sheet.outline.lead(statement, 1200)) else []
    return names if "eigenvalue" in sentence and not re.search(r"\b(where|with)\b", sentence) else []


def _eigenvalues(
    sheet: Sheet, statement: Statement, names: list[str], setting: Setting
) -> Iterator[tuple[str, t.Term]]:
    """A formula with ± is two eigenvalues."""
    glossary, side = sheet.glossary, statement.equal_sides[-1]
    if re.search(r"\\pm|\\mp", side):
        for sign, opposite in "+-", "-+":
            yield (
                names[0] + sign,
                glossary.read(side.replace("\\pm", sign).replace("\\mp", opposite), statement, setting.at),
            )
        return
    tree = glossary.value(statement, setting.at)
    if tree == t.ZERO and not setting.given and not sheet.model.conserves_total:
        raise Unreadable("a zero eigenvalue seems to be for a critical value of a parameter")
    yield from ((name, tree) for name in names)
