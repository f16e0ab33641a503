"""Splits a statement into cases, each a cell of a chart with polynomial sign conditions on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias
from weakref import WeakKeyDictionary

from verifier.algebra.conditions import Atom, Conjunction
from verifier.algebra.factoring import factorisation, product_of
from verifier.algebra.field import MODEST, Field
from verifier.algebra.lowering import ANY, NONZERO, POSITIVE, ZERO, Signs, is_transcendental
from verifier.algebra.polynomials import TooLarge, evident, product_signs
from verifier.algebra.ratios import NowhereDefined, Ratio
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.prover.chart import Cell, Pivoting, chart, refined
from verifier.prover.search import Margins
from verifier.prover.systems import Condition, Conflict, SignSystem, simplified

Declared: TypeAlias = tuple[tuple[str, Sign], ...]

_MOST_BRANCHES = 400  # the Routh–Hurwitz conditions of order five, against a few `or`s, make about a hundred
_LONG = 600  # nodes: more than any equilibrium's equation has, and fewer than a determinant of order three
_LONG_EXPANDED = 1000  # terms of an equation that is short as a tree
_LARGE_CELL = 400  # terms, beyond which no identity is expanded past the usual cap
_LONGEST_CONDITION = 2500  # terms: no step on signs has succeeded on a longer one with mixed coefficients
_DRAWS_FOR_AN_IDENTITY = 30  # a function that is not zero shows it at nearly every point


@dataclass(frozen=True, eq=False)
class Case:
    """`open` are the atoms not evident on the cell. `system` may omit some that were too large."""

    atoms: tuple[Atom, ...]
    cell: Cell
    open: tuple[Atom, ...]
    system: SignSystem


@dataclass(frozen=True)
class FalseAtom:
    """On a cell, the atom's term has a value whose sign is evidently wrong, or has no value."""

    atom: Atom
    value: Ratio | None


@dataclass(frozen=True, eq=False)
class EmptyCase:
    """A case that is plainly impossible. With no cell, the equations among its atoms have no admissible solution."""

    atoms: tuple[Atom, ...]
    cell: Cell | None = None
    why: FalseAtom | Conflict | None = None


def cases(statement: Conjunction, signs: Declared, effort: int = 1) -> Iterator[Case | EmptyCase]:
    """Cases that cover all solutions. Raises `TooLarge`."""
    pending = [statement]
    for _ in range(_MOST_BRANCHES * effort):
        branch = pending.pop()
        found = cases_of(branch.atoms, signs, effort=effort)
        if not branch.choices:
            yield from found
        elif (empty := _all_empty(found)) is not None:
            yield from empty
        else:
            rest = Conjunction(branch.atoms, branch.choices[1:])
            pending += [option & rest for option in reversed(branch.choices[0])]
        if not pending:
            return
    raise TooLarge


def _all_empty(found: Iterator[Case | EmptyCase]) -> list[EmptyCase] | None:
    empty = []
    for case in found:
        if isinstance(case, Case):
            return None
        empty.append(case)
    return empty


def cases_of(
    atoms: tuple[Atom, ...], signs: Declared, pivoting: Pivoting = Pivoting.SIGNED, effort: int = 1
) -> Iterator[Case | EmptyCase]:
    found = cells(atoms, signs, pivoting, effort)
    if not found:
        yield EmptyCase(atoms)
    for cell in found:
        yield _case(atoms, cell)


def cells(atoms: Sequence[Atom], signs: Declared, pivoting: Pivoting, effort: int = 1) -> list[Cell]:
    """The chart of the equations among the atoms."""
    equations = [atom.term for atom in atoms if atom.signs == ZERO]
    equations.sort(key=lambda term: len(t.names(term)))
    nonzero = tuple(atom.term for atom in atoms if 0 not in atom.signs and isinstance(atom.term, t.Name))
    if not is_transcendental(*(atom.term for atom in atoms)):
        return _rational_cells(tuple(equations), nonzero, signs, pivoting, effort)
    # Kernels are numbered as they are met, so a chart that has them is not shared.
    return _chart(Field(dict(signs), True, effort), equations, nonzero, pivoting)


def _chart(field: Field, equations: Sequence[t.Term], nonzero: Sequence[t.Term], pivoting: Pivoting) -> list[Cell]:
    try:
        values = [field(equation) for equation in equations]
    except NowhereDefined:
        return []
    known = [value.bottom for value in values] + [field(name).top for name in nonzero]
    return chart(field, [value.top for value in values], known, pivoting)


@lru_cache(maxsize=256)
def _rational_cells(
    equations: tuple[t.Term, ...], nonzero: tuple[t.Term, ...], signs: Declared, pivoting: Pivoting, effort: int
) -> list[Cell]:
    """A long equation is far shorter on the chart of the others, so it waits for that."""
    field = Field(dict(signs), False, effort)
    long = [equation for equation in equations if is_long(equation)]
    if not long and len(equations) > 1:
        with suppress(NowhereDefined):
            long = [equation for equation in equations if len(field(equation).top) > _LONG_EXPANDED]
    if not long:
        return _chart(field, equations, nonzero, pivoting)
    last = max(long, key=_length)
    others = tuple(equation for equation in equations if equation is not last)
    found = []
    for cell in _rational_cells(others, nonzero, signs, pivoting, effort):
        with suppress(NowhereDefined):
            found += refined(cell, cell.field(last, 10 * MODEST * effort**2), pivoting)
    return found


def is_long(tree: t.Node) -> bool:
    return _length(tree) > _LONG


@t.remembered
def _length(tree: t.Node) -> int:
    """The number of nodes when written out in full."""
    return 1 + sum(map(_length, tree.children))


@dataclass
class _KnownOnCell:
    """Many statements share a cell, and most of their hypotheses."""

    atoms: dict[Atom, FalseAtom | list[Condition] | None] = field(default_factory=dict)
    solved_signs: list[Condition] | None = None  # that the solved names have their declared signs


_known: WeakKeyDictionary[Cell, _KnownOnCell] = WeakKeyDictionary()


@lru_cache(maxsize=256)  # a question is often asked again with a larger budget, and its cases are then the same objects
def _case(atoms: tuple[Atom, ...], cell: Cell) -> Case | EmptyCase:
    known = _known.setdefault(cell, _KnownOnCell())
    inequalities = [atom for atom in atoms if atom.signs != ZERO]
    for atom in inequalities:
        if isinstance(why := known.atoms.get(atom), FalseAtom):
            return EmptyCase(atoms, cell, why)
    conditions: list[Condition] = [(poly, ZERO) for poly in cell.residual]
    conditions += [(poly, NONZERO) for poly in cell.nonzero]
    still_open = []
    for atom in inequalities:
        if atom not in known.atoms:
            known.atoms[atom] = _on_cell(cell, atom)
        added = known.atoms[atom]
        if isinstance(added, FalseAtom):
            return EmptyCase(atoms, cell, added)
        if added is None or added:
            still_open.append(atom)
            conditions += added or []
    kinds = cell.field.kinds
    if known.solved_signs is None:
        known.solved_signs = _informative([(value, kinds[i]) for i, value in cell.values.items()], kinds)
    conditions += known.solved_signs + _informative(cell.field.facts(), kinds)
    system = simplified(SignSystem(tuple(kinds), tuple(conditions)))
    if isinstance(system, Conflict):
        return EmptyCase(atoms, cell, system)
    return Case(atoms, cell, tuple(still_open), system)


def _on_cell(cell: Cell, atom: Atom) -> FalseAtom | list[Condition] | None:
    """An atom's conditions: an empty list if it evidently holds on the cell, and None if they are too large."""
    try:
        value = _expanded(cell, atom)
        if cell.reduces_to_zero(value.top):
            value = cell.field.number(0)
        conditions = _conditions(value, atom.signs, cell.field.kinds)
    except NowhereDefined:
        return FalseAtom(atom, None)
    except TooLarge:
        return None
    possible = [(evident(poly, cell.field.kinds), wanted) for poly, wanted in conditions]
    if any(not signs & wanted for signs, wanted in possible):
        return FalseAtom(atom, value)
    return [] if all(signs <= wanted for signs, wanted in possible) else conditions


def _informative(values: Sequence[tuple[Ratio, Signs]], kinds: Sequence[Signs]) -> list[Condition]:
    """The conditions that these values have these signs, less those that are evident or too large."""
    found = []
    for value, wanted in values:
        with suppress(TooLarge):
            found += _conditions(value, wanted, kinds)
    return [(poly, wanted) for poly, wanted in found if not evident(poly, kinds) <= wanted]


def _expanded(cell: Cell, atom: Atom) -> Ratio:
    """Only what may be an identity is worth expanding at any length."""
    try:
        return cell.field(atom.term, MODEST * cell.field.effort)
    except TooLarge:
        if atom.signs != NONZERO or cell.size > _LARGE_CELL * cell.field.effort:
            raise
        if Margins(cell, [atom], signed=False).search(_DRAWS_FOR_AN_IDENTITY).size:
            raise
        return cell.field(atom.term)


def _conditions(value: Ratio, wanted: Signs, kinds: Sequence[Signs]) -> list[Condition]:
    """Conditions on polynomials that say that the quotient is defined and has one of the signs."""
    top, bottom = value.top, value.bottom
    if len(top) + len(bottom) > _LONGEST_CONDITION and evident(top, kinds) == ANY:
        raise TooLarge
    if wanted in (ZERO, NONZERO) or top.is_zero():
        return [(top, wanted), (bottom, NONZERO)]
    below = evident(bottom, kinds) - ZERO
    if len(below) > 1:  # few factors bear on the denominator's sign, and none is evidently negative
        odd = [factor for factor, count in factorisation(bottom)[1] if count % 2]
        unsigned = [factor for factor in odd if -1 in evident(factor, kinds)]
        if unsigned:
            top = product_of(top.context(), [top, *unsigned])
        below = POSITIVE
    return [(top, product_signs(wanted, below)), (bottom, NONZERO)]
