"""Splits a statement into cases, each a cell of a chart with polynomial sign conditions on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from verifier.algebra.conditions import Atom, Conjunction
from verifier.algebra.factoring import factorisation, product_of
from verifier.algebra.field import MODEST, Field
from verifier.algebra.lowering import ANY, NONZERO, POSITIVE, ZERO, Signs, is_transcendental
from verifier.algebra.polynomials import Poly, TooLarge, evident, product_signs
from verifier.algebra.ratios import Ratio
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.prover.chart import Cell, chart, refined
from verifier.prover.search import Landscape
from verifier.prover.signs import Condition, System, simplified

Declared = tuple[tuple[str, Sign], ...]
_MOST_BRANCHES = 400
_LONG = 600
_LONG_EXPANDED = 1000
_HEAVY = 400
_LONGEST_CONDITION = 2500


@dataclass(frozen=True)
class Case:
    """`open` are the atoms not evident on the cell. `system` may omit some that were too large."""

    signs: Declared
    atoms: tuple[Atom, ...]
    cell: Cell
    open: tuple[Atom, ...]
    system: System


def cases(statement: Conjunction, signs: Declared, variant: int = 0, effort: int = 1) -> Iterator[Case]:
    """Cases that cover all solutions, less those that are plainly impossible. Raises `TooLarge`."""
    pending, visited = [statement], 0
    while pending:
        if (visited := visited + 1) > _MOST_BRANCHES * effort:
            raise TooLarge
        branch = pending.pop()
        found = cases_of(branch.atoms, signs, variant, effort)
        if not branch.choices:
            yield from found
        elif next(found, None):
            rest = Conjunction(branch.atoms, branch.choices[1:])
            pending += [option & rest for option in reversed(branch.choices[0])]


def cases_of(atoms: Sequence[Atom], signs: Declared, variant: int = 0, effort: int = 1) -> Iterator[Case]:
    for cell in cells(atoms, signs, variant, effort):
        if case := _case(tuple(atoms), signs, cell):
            yield case


def cells(atoms: Sequence[Atom], signs: Declared, variant: int = 0, effort: int = 1) -> list[Cell]:
    """The chart of the equations among the atoms."""
    equations = tuple(sorted((a.term for a in atoms if a.signs == ZERO), key=lambda term: len(t.names(term))))
    nonzero = tuple(a.term for a in atoms if 0 not in a.signs and isinstance(a.term, t.Name))
    transcendental = is_transcendental(*(atom.term for atom in atoms))
    # Kernels are numbered as they are met, so a chart that has them is not shared.
    build = _cells.__wrapped__ if transcendental else _cells
    return build(equations, nonzero, signs, transcendental, variant, effort)


@lru_cache(maxsize=256)
def _cells(
    equations: tuple[t.Term, ...],
    nonzero: tuple[t.Term, ...],
    signs: Declared,
    transcendental: bool,
    variant: int,
    effort: int,
) -> list[Cell]:
    """A long equation is far shorter on the chart of the others, so it waits for that."""
    field = Field(dict(signs), transcendental, effort)
    long = [] if transcendental else [e for e in equations if is_long(e)]
    try:
        values = [] if long else [field(equation) for equation in equations]
    except ZeroDivisionError:
        return []
    if not long and not transcendental and len(equations) > 1:
        long = [e for e, value in zip(equations, values, strict=True) if len(value.top) > _LONG_EXPANDED]
    if long:
        last = max(long, key=_length)
        found = []
        for cell in _cells(tuple(e for e in equations if e is not last), nonzero, signs, False, variant, effort):
            with suppress(ZeroDivisionError):
                found += refined(cell, cell.field(last, 10 * MODEST * effort**2), variant)
        return found
    known = [value.bottom for value in values] + [field(name).top for name in nonzero]
    return chart(field, [value.top for value in values], known, variant)


def is_long(term: t.Node) -> bool:
    return _length(term) > _LONG


@t.remembered
def _length(term: t.Node) -> int:
    """The number of nodes when written out in full."""
    return 1 + sum(map(_length, term.children))


def _case(atoms: tuple[Atom, ...], signs: Declared, cell: Cell) -> Case | None:
    field, inequalities = cell.field, [atom for atom in atoms if atom.signs != ZERO]
    if any(cell.notes.get(atom, ()) is None for atom in inequalities):
        return None
    conditions: list[Condition] = [(p, ZERO) for p in cell.residual] + [(p, NONZERO) for p in cell.nonzero]
    still_open = []
    for atom in inequalities:
        if atom not in cell.notes:
            cell.notes[atom] = _reading(cell, atom)
        if cell.notes[atom] is None:
            return None
        is_open, added = cell.notes[atom]
        still_open += [atom] * is_open
        conditions += added
    if "own" not in cell.notes:
        cell.notes["own"] = _all_conditions([(v, field.kinds[i]) for i, v in cell.values.items()], field)
    conditions += cell.notes["own"] + _all_conditions(field.facts(), field)
    system = simplified(System(tuple(field.kinds), tuple(conditions)))
    return None if system is None else Case(signs, atoms, cell, tuple(still_open), system)


def _reading(cell: Cell, atom: Atom) -> tuple[bool, list[Condition]] | None:
    """Whether an atom is open on the cell, and its conditions unless they are too large. None if it is false there."""
    field = cell.field
    try:
        value = _expanded(cell, atom)
        if cell.reduces_to_zero(value.top):
            value = field.number(0)
        added = _conditions(value, atom.signs, field.kinds)
    except ZeroDivisionError:
        return None
    except TooLarge:
        return True, []
    possible = [(evident(poly, field.kinds), wanted) for poly, wanted in added]
    if any(not may & wanted for may, wanted in possible):
        return None
    return (False, []) if all(may <= wanted for may, wanted in possible) else (True, added)


def _all_conditions(values: Sequence[tuple[Ratio, Signs]], field: Field) -> list[Condition]:
    """Those that say something, and are not too large."""
    found = []
    for value, wanted in values:
        with suppress(TooLarge):
            found += _conditions(value, wanted, field.kinds)
    return [(poly, wanted) for poly, wanted in found if not evident(poly, field.kinds) <= wanted]


def _expanded(cell: Cell, atom: Atom) -> Ratio:
    """Only what may be an identity is worth expanding at any length."""
    try:
        value = cell.field(atom.term, MODEST * cell.field.effort)
    except TooLarge:
        if atom.signs != NONZERO or cell.weight > _HEAVY * cell.field.effort:
            raise
        if Landscape(cell, [atom], {}, lambda _: [], signed=False).search(30).size:
            raise
        value = cell.field(atom.term)
    return value


def _conditions(value: Ratio, wanted: Signs, kinds: Sequence[Signs]) -> list[Condition]:
    """Conditions on polynomials that say that the quotient is defined and has one of the signs."""
    below = evident(value.bottom, kinds) - ZERO
    top: Poly = value.top
    if len(top) + len(value.bottom) > _LONGEST_CONDITION and evident(top, kinds) == ANY:
        raise TooLarge
    if wanted in (ZERO, NONZERO) or top.is_zero():
        return [(top, wanted), (value.bottom, NONZERO)]
    open_factors = []
    if len(below) > 1:  # few factors bear on the denominator's sign, and none is evidently negative
        odd = [factor for factor, count in factorisation(value.bottom)[1] if count % 2]
        open_factors, below = [factor for factor in odd if -1 in evident(factor, kinds)], POSITIVE
    signed = product_of(top.context(), [top, *open_factors]) if open_factors else top
    return [(signed, product_signs(wanted, below)), (value.bottom, NONZERO)]
