"""Marks where two formulas differ. The order of terms and of factors is no difference."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, product

from verifier.formula import terms as t

_ALIKE = 0.5  # the share of their symbols that two parts must have in common to be compared closely
_MOST_PAIRS = 2500  # of terms that are compared with one another, which takes about a second
_SHORT = 24  # symbols in both formulas together
_MOST_COLOURED = 0.45  # the share of a formula beyond which colour points at nothing


@dataclass(frozen=True, eq=False)
class Marked(t.Term):
    """A part that the other formula lacks."""

    operand: t.Term


@dataclass(frozen=True, eq=False)
class MarkedSign(t.Term):
    """A term, `Neg` or not, that has the opposite sign in the other formula."""

    operand: t.Term


@dataclass(frozen=True, eq=False)
class MarkedCompare(t.Compare):
    """A comparison that has another operator in the other formula."""


def difference(first: t.Node, second: t.Node) -> tuple[t.Node, t.Node]:
    """Both formulas, with the parts in which they differ marked.

    Long formulas that share little are left as they are, since marks all over them would point at nothing.
    """
    marked = _nodes(first, second)
    sizes = _symbols(first).total(), _symbols(second).total()
    unlike = all(_coloured(side) > _MOST_COLOURED * size for side, size in zip(marked, sizes, strict=True))
    return (first, second) if unlike and sum(sizes) > _SHORT else marked


def differing_terms(first: t.Node, second: t.Node) -> tuple[t.Term, t.Term] | None:
    """Two sums without the terms that they share, if those are most of them and each has some left."""
    if not (isinstance(first, t.Sum) and isinstance(second, t.Sum)):
        return None
    left, right = _unmatched([_shape(term) for term in first.terms], [_shape(term) for term in second.terms])
    if not left or not right or 2 * len(left) > len(first.terms):
        return None
    return t.total(first.terms[i] for i in left), t.total(second.terms[j] for j in right)


def _coloured(node: t.Node) -> int:
    return _symbols(node).total() if isinstance(node, Marked) else sum(map(_coloured, node.children))


def _nodes(first: t.Node, second: t.Node) -> tuple[t.Node, t.Node]:
    if isinstance(first, t.Term) and isinstance(second, t.Term):
        return _terms(first, second)
    if type(first) is type(second) and len(first.children) == len(second.children):
        pairs = [_nodes(a, b) for a, b in zip(first.children, second.children, strict=True)]
        first, second = _rebuilt(first, [a for a, _ in pairs]), _rebuilt(second, [b for _, b in pairs])
    if isinstance(first, t.Compare) and isinstance(second, t.Compare) and first.operator != second.operator:
        return _marked_operator(first), _marked_operator(second)
    return first, second


def _marked_operator(node: t.Compare) -> MarkedCompare:
    return MarkedCompare(node.left, node.operator, node.right)


def _parts(node: t.Term) -> list[t.Term]:
    return [child for child in node.children if isinstance(child, t.Term)]


def _rebuilt(node: t.N, children: Sequence[t.Node]) -> t.N:
    rest = iter(children)
    return node.map(lambda _: next(rest))


def _terms(a: t.Term, b: t.Term) -> tuple[t.Term, t.Term]:
    if _shape(a) == _shape(b):
        return a, b
    if _has_part(a, b, t.Sum):
        return _lists(a, b, t.Sum)
    if isinstance(a, t.Neg) or isinstance(b, t.Neg):
        x, y = _terms(_unsigned(a), _unsigned(b))
        if isinstance(a, t.Neg):
            x = t.Neg(x)
        if isinstance(b, t.Neg):
            y = t.Neg(y)
        return (x, y) if type(a) is type(b) else (MarkedSign(x), MarkedSign(y))
    if type(a) is type(b) and isinstance(a, t.Quotient | t.Power | t.Call) and _head(a) == _head(b):
        pairs = [_terms(x, y) for x, y in zip(_parts(a), _parts(b), strict=True)]
        return _rebuilt(a, [x for x, _ in pairs]), _rebuilt(b, [y for _, y in pairs])
    if found := _lost_part(a, b):
        return found
    if found := _lost_part(b, a):
        return found[1], found[0]
    if isinstance(a, t.Product) or isinstance(b, t.Product):
        return _lists(a, b, t.Product)
    return Marked(a), Marked(b)


def _has_part(a: t.Term, b: t.Term, kind: type[t.Sum]) -> bool:
    """Whether to compare term by term: a sum that is only a factor or a base of the other side is not."""
    if isinstance(a, kind) == isinstance(b, kind):
        return isinstance(a, kind)
    whole, other = (a, b) if isinstance(a, kind) else (b, a)
    return all(_shape(node) != _shape(whole) for node in t.walk(other))


def _lost_part(one: t.Term, other: t.Term) -> tuple[t.Term, t.Term] | None:
    """`other` is `one` without its exponent or its denominator."""
    if isinstance(one, t.Power) and _shape(one.base) == _shape(other):
        return t.Power(one.base, Marked(one.exponent)), Marked(other)
    if isinstance(one, t.Quotient) and _likeness(one.numerator, other) >= _likeness(one, other) >= _ALIKE / 2:
        top, rest = _terms(one.numerator, other)
        return t.Quotient(top, Marked(one.denominator)), rest
    return None


def _lists(a: t.Term, b: t.Term, kind: type[t.Sum | t.Product]) -> tuple[t.Term, t.Term]:
    left, right = (_parts(side) if isinstance(side, kind) else [side] for side in (a, b))
    rows, columns = _unmatched([*map(_shape, left)], [*map(_shape, right)])
    pairs = [(i, j) for i in rows for j in columns] if len(rows) * len(columns) <= _MOST_PAIRS else []
    for score, i, j in sorted((-_likeness(left[i], right[j]), i, j) for i, j in pairs):
        if -score >= _ALIKE and i in rows and j in columns:
            rows.remove(i)
            columns.remove(j)
            left[i], right[j] = _terms(left[i], right[j])
    for parts, unmatched in ((left, rows), (right, columns)):
        for i in unmatched:
            parts[i] = _whole(parts[i])
    first = _rebuilt(a, left) if isinstance(a, kind) else left[0]
    second = _rebuilt(b, right) if isinstance(b, kind) else right[0]
    return first, second


def _unmatched(left: Sequence[object], right: Sequence[object]) -> tuple[list[int], list[int]]:
    """The positions with no equal on the other side. Of a repeated term, the one in the same place is matched."""
    rows, columns = [*range(len(left))], [*range(len(right))]
    same_place = [(i, i + shift) for shift in (0, len(right) - len(left)) for i in rows]
    for i, j in chain(same_place, product(rows, columns)):
        if 0 <= j < len(right) and left[i] == right[j] and i in rows and j in columns:
            rows.remove(i)
            columns.remove(j)
    return rows, columns


def _whole(node: t.Term) -> t.Term:
    return MarkedSign(t.Neg(Marked(node.operand))) if isinstance(node, t.Neg) else Marked(node)


def _unsigned(node: t.Term) -> t.Term:
    return node.operand if isinstance(node, t.Neg) else node


def _head(node: t.Node) -> object:
    return type(node), getattr(node, "function", ""), len(node.children)


@lru_cache(maxsize=1 << 14)
def _shape(node: t.Node) -> object:
    """Equal for trees that differ only in the order of terms and factors."""
    if isinstance(node, t.Sum | t.Product):
        return type(node), frozenset(Counter(map(_shape, node.children)).items())
    return (_head(node), *map(_shape, node.children)) if node.children else node


@lru_cache(maxsize=1 << 14)
def _symbols(node: t.Node) -> Counter[t.Node]:
    return sum(map(_symbols, node.children), Counter()) if node.children else Counter([node])


def _likeness(a: t.Node, b: t.Node) -> float:
    x, y = _symbols(a), _symbols(b)
    return 2 * (x & y).total() / (x.total() + y.total())
