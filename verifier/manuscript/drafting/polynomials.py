"""Characteristic polynomials: whole, by their coefficients, or the factor that belongs to a block."""

from __future__ import annotations

import re

from verifier.formula import terms as t
from verifier.manuscript.drafting.jacobians import Jacobian
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.sheet import Sheet
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.subjects import after_matrices, subject
from verifier.manuscript.drafting.syntax import as_call, as_matrix

_CHARACTERISTIC = re.compile(r"(?i)characteristic|eigenvalues[^.]*(roots|solutions|satisfy|given by|determined)")


def draft_polynomials(sheet: Sheet, jacobians: list[Jacobian]) -> None:
    for statement, last in after_matrices(sheet, jacobians):
        with sheet.trying(statement):
            if statement.relations[:1] in (["="], []) and (polynomial := _polynomial(sheet, statement)):
                _characteristic(sheet, statement, *polynomial, subject(sheet, statement, last))


def _polynomial(sheet: Sheet, statement: Statement) -> tuple[t.Term, list[str]] | None:
    """The polynomial in `... = 0` or `P(λ) = ...`, and the spellings of its variable."""
    sides, glossary = statement.equal_sides, sheet.glossary
    call = as_call(sides[0])
    is_named = (call and len(call.arguments) == 1 and not glossary.reader.name(sides[0])) or bool(
        re.search(r"det.*\\lambda|^\|.*\|$", sides[0])
    )
    if not statement.relations and "^" in sides[0] and re.search(r"polynomial( is)?[\s:]*$", statement.link):
        sides = [*sides, "0"]
    is_plain = re.search(r"det.*\\lambda", sides[0])
    if not (is_named or sides[-1] == "0") or not (
        is_plain or _CHARACTERISTIC.search(sheet.outline.sentence(statement))
    ):
        return None
    sides = [side for side in sides[bool(is_named) :] if side != "0" and not as_matrix(side) and "vmatrix" not in side]
    if not sides or glossary.reader.name(sides[-1]):
        return None
    tree = glossary.reader.term(sides[-1].replace("\\[", "[").replace("\\]", "]"), statement)
    if isinstance(tree, t.Power) and isinstance(tree.base, t.Name):
        return None
    free = [name for name in t.names(tree) if name not in glossary.fixed and not glossary.owner(name, statement)]
    spellings = [name for name in free if name.startswith("lambda")]
    spellings = spellings or [name for name in free if name not in glossary.entries and _leading(tree, name)[0] > 1]
    if not spellings or (len(spellings) > 1 and not spellings[0].startswith("lambda")):
        raise Unreadable("the variable of the polynomial was not found")
    return tree, spellings


def _leading(tree: t.Term, variable: str) -> tuple[int, t.Term]:
    """The degree of a polynomial as it is written, and its leading coefficient."""
    if variable not in t.names(tree):
        return 0, tree
    parts = [_leading(child, variable) for child in tree.children if isinstance(child, t.Term)]
    match tree:
        case t.Name():
            return 1, t.ONE
        case t.Neg():
            return parts[0][0], -parts[0][1]
        case t.Sum():
            top = max(degree for degree, _ in parts)
            return top, t.total(coefficient for degree, coefficient in parts if degree == top)
        case t.Product():
            return sum(degree for degree, _ in parts), t.product(coefficient for _, coefficient in parts)
        case t.Quotient() if not parts[1][0]:
            return parts[0][0], parts[0][1] / parts[1][1]
        case t.Power(_, t.Number(power)) if power.denominator == 1:
            return parts[0][0] * int(power), parts[0][1] ** power
    raise Unreadable(f"it is not a polynomial in {variable}")


def _characteristic(sheet: Sheet, statement: Statement, tree: t.Term, spellings: list[str], matrix: Jacobian) -> None:
    glossary, setting = sheet.glossary, matrix.setting
    assert setting
    variable = next(name for name in ("lambda", "lambda_ev") if name not in glossary.taken)
    tree = t.substitute(tree, dict.fromkeys(spellings, t.Name(variable)))
    degree, leading = _leading(tree, variable)
    if t.constant(leading) not in (1, -1):
        raise Unreadable("its leading coefficient is not 1, so it is a multiple of the polynomial at best")
    fields: dict[str, object] = {} if degree == len(sheet.variables) else {"block": _block(sheet, matrix, degree)}
    names = _coefficient_names(tree, variable, degree)
    if (
        names
        and not setting.given
        and not any(name in glossary.fixed or glossary.owner(name, statement) for name in names)
    ):
        found = [glossary.lookup(name, statement) for name in names]
        if not any(entry.derived or unsure for entry, unsure in found):
            sources = [entry.statement for entry, _ in found]
            trees = [glossary.value(each, setting.at) for each in sources]
            coefficients = {glossary.fresh(name): each for name, each in zip(names, trees, strict=True)}
            for name, exported, source in zip(names, coefficients, sources, strict=True):
                glossary.derive(name, exported, source, source)
            doubts = [doubt for each in trees for doubt in sheet.misplaced(each, setting.at)]
            sheet.add("charpoly", statement, setting, fields | {"coefficients": coefficients}, sources, doubts)
            return
    tree = glossary.resolve(tree, statement, setting.at, [variable])
    fields |= {"variable": variable, "polynomial": tree}
    sheet.add("charpoly", statement, setting, fields, doubts=sheet.misplaced(tree, setting.at))


def _coefficient_names(tree: t.Term, variable: str, degree: int) -> list[str] | None:
    """A1, ..., An, if the polynomial is exactly λⁿ + A1 λⁿ⁻¹ + ... + An."""
    names = [name for name in t.names(tree) if name != variable]
    terms = (
        t.Name(name) * (t.Name(variable) ** k if k else t.ONE)
        for name, k in zip(names, range(degree - 1, -1, -1), strict=False)
    )
    return names if len(names) == degree and tree == t.total([t.Name(variable) ** degree, *terms]) else None


def _block(sheet: Sheet, matrix: Jacobian, degree: int) -> list[str]:
    """The variables that are left when the printed zeros split the others off, one eigenvalue at a time."""
    rest = set(range(1, len(sheet.variables) + 1))
    needs = [t.names(rate) for rate in sheet.model.rates.values()]
    zeros = matrix.zeros | {(i, j) for i in rest for j in rest if sheet.variables[j - 1] not in needs[i - 1]}
    while alone := [
        i for i in rest if all((i, j) in zeros for j in rest - {i}) or all((j, i) in zeros for j in rest - {i})
    ]:
        rest.remove(alone[0])
    if len(rest) != degree:
        raise Unreadable(f"it has degree {degree}, and the block of the Jacobian that it belongs to was not found")
    return [sheet.variables[i - 1] for i in sorted(rest)]
