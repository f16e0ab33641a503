"""Formulas as immutable trees that keep the shape in which they were printed.

The parser makes terms from `Number` to `Call`, `Derivative`, and every relation. The checker adds `Named`
and `Substitution`, so that a statement says what is to be computed and two separate
interpreters can compute it. Arithmetic on terms builds new terms, dropping only plain zeros and ones.
"""

from __future__ import annotations

import threading
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, wraps
from itertools import chain
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias, TypeVar, cast

Operator: TypeAlias = Literal["=", "!=", "<", "<=", ">", ">="]
Operand: TypeAlias = "Term | int | Fraction"
N = TypeVar("N", bound="Node")
V = TypeVar("V")


class _Entry(weakref.ref["Node"]):
    __slots__ = ("key",)
    key: tuple[Any, ...]


_LIVING: dict[tuple[Any, ...], _Entry] = {}
_CHANGING = threading.RLock()


def _bury(entry: _Entry, living: dict[tuple[Any, ...], _Entry] = _LIVING, lock: Any = _CHANGING) -> None:
    with lock:  # both are bound here, since nodes also die while the interpreter shuts down
        if living.get(entry.key) is entry:
            del living[entry.key]


class _Unique(type):
    """Asking for a node that exists gives that very node."""

    def __call__(cls: Any, *values: Any, **named: Any) -> Any:
        if named or len(values) != len(cls.__match_args__):
            values = tuple(vars(type.__call__(cls, *values, **named)).values())
        key = (cls, values)
        if (entry := _LIVING.get(key)) is not None and (node := entry()) is not None:
            return node
        children: list[Node] = []
        for value in values:
            if isinstance(value, Node):
                children.append(value)
            elif type(value) is tuple and value and isinstance(value[0], Node):
                children += value
        node = object.__new__(cls)
        node.__dict__.update(zip(cls.__match_args__, values, strict=False), _values=values, children=tuple(children))
        entry = _Entry(node, _bury)
        entry.key = key
        with _CHANGING:
            if (other := _LIVING.setdefault(key, entry)()) is not None:
                return other
            _LIVING[key] = entry
        return node


@dataclass(frozen=True, eq=False)
class Node(metaclass=_Unique):
    """A term or a relation. Equal trees are one object, so comparing and hashing them costs nothing.

    A set of nodes is ordered by their addresses, so no result may depend on iterating over one.
    """

    if TYPE_CHECKING:
        _values: ClassVar[tuple[Any, ...]]
        children: ClassVar[tuple[Node, ...]]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._values

    def map(self: N, change: Callable[[Any], Node]) -> N:
        """The same node with `change` applied to each child in turn."""
        changed = tuple([change(child) for child in self.children])
        if changed == self.children:
            return self
        values, start = list(self._values), 0
        for position, value in enumerate(values):
            if isinstance(value, Node):
                values[position], start = changed[start], start + 1
            elif type(value) is tuple and value and isinstance(value[0], Node):
                values[position], start = changed[start : start + len(value)], start + len(value)
        return type(self)(*values)


def remembered(compute: Callable[[N], V]) -> Callable[[N], V]:
    """For a function of a node alone: its value is kept on the node, for as long as that lives.

    The value must not be a tree that contains the node, or neither would ever be freed.
    """
    slot = f"{compute.__module__}.{compute.__qualname__}"

    @wraps(compute)
    def recall(node: N) -> V:
        known: dict[str, V] = node.__dict__
        if slot not in known:
            known[slot] = compute(node)
        return known[slot]

    return recall


class Term(Node):
    """A formula with a numerical value."""

    def __add__(self, other: Operand) -> Term:
        return total([self, term(other)])

    def __radd__(self, other: Operand) -> Term:
        return term(other) + self

    def __sub__(self, other: Operand) -> Term:
        return self + -term(other)

    def __rsub__(self, other: Operand) -> Term:
        return term(other) - self

    def __neg__(self) -> Term:
        return self if self == ZERO else self.operand if isinstance(self, Neg) else Neg(self)

    def __mul__(self, other: Operand) -> Term:
        return product([self, term(other)])

    def __rmul__(self, other: Operand) -> Term:
        return term(other) * self

    def __truediv__(self, other: Operand) -> Term:
        return self if term(other) == ONE else Quotient(self, term(other))

    def __rtruediv__(self, other: Operand) -> Term:
        return term(other) / self

    def __pow__(self, other: Operand) -> Term:
        return self if term(other) == ONE else Power(self, term(other))

    def __lt__(self, other: Operand) -> Compare:
        return Compare(self, "<", term(other))

    def __le__(self, other: Operand) -> Compare:
        return Compare(self, "<=", term(other))

    def __gt__(self, other: Operand) -> Compare:
        return Compare(self, ">", term(other))

    def __ge__(self, other: Operand) -> Compare:
        return Compare(self, ">=", term(other))

    def equals(self, other: Operand) -> Compare:
        return Compare(self, "=", term(other))

    def differs(self, other: Operand) -> Compare:
        return Compare(self, "!=", term(other))

    def diff(self, variable: str) -> Term:
        return Derivative(self, variable)

    def at(self, values: Mapping[str, Term]) -> Term:
        return Substitution(self, tuple(values), tuple(values.values())) if values else self


@dataclass(frozen=True, eq=False)
class Number(Term):
    """A non-negative rational. `text` keeps its printed digits, unless they are just those of a whole number."""

    value: Fraction
    text: str = ""


@dataclass(frozen=True, eq=False)
class Name(Term):
    name: str


@dataclass(frozen=True, eq=False)
class Neg(Term):
    operand: Term


@dataclass(frozen=True, eq=False)
class Sum(Term):
    """A subtracted term is a `Neg`."""

    terms: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Product(Term):
    factors: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Quotient(Term):
    numerator: Term
    denominator: Term


@dataclass(frozen=True, eq=False)
class Power(Term):
    base: Term
    exponent: Term


@dataclass(frozen=True, eq=False)
class Call(Term):
    """`ln` is stored as `log`. The checker's own `csqrt` is a square root that may be complex."""

    function: str
    arguments: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Named(Term):
    """A name with its meaning: the paper's abbreviation, or the true value of a derived quantity."""

    name: str
    meaning: Term
    role: Literal["abbreviation", "entry", "quantity"] = "quantity"


@dataclass(frozen=True, eq=False)
class Derivative(Term):
    operand: Term
    variable: str


@dataclass(frozen=True, eq=False)
class Substitution(Term):
    """`operand` with all of `names` replaced at once by `values`."""

    operand: Term
    names: tuple[str, ...]
    values: tuple[Term, ...]


class Relation(Node):
    """A formula that is true or false."""

    def __and__(self, other: Relation) -> Relation:
        return every([self, other])

    def __or__(self, other: Relation) -> Relation:
        return some([self, other])

    def __invert__(self) -> Relation:
        return Not(self)


@dataclass(frozen=True, eq=False)
class Compare(Relation):
    """One comparison. A chain is an `And` of them."""

    left: Term
    operator: Operator
    right: Term


@dataclass(frozen=True, eq=False)
class And(Relation):
    parts: tuple[Relation, ...]


@dataclass(frozen=True, eq=False)
class Or(Relation):
    parts: tuple[Relation, ...]


@dataclass(frozen=True, eq=False)
class Not(Relation):
    part: Relation


@dataclass(frozen=True, eq=False)
class Stable(Relation):
    equilibrium: str


@dataclass(frozen=True, eq=False)
class Label(Relation):
    """A reference to one of the paper's `conditions`."""

    label: str


ZERO, ONE = Number(Fraction(0)), Number(Fraction(1))
TRUE, FALSE = And(()), Or(())


def term(value: Operand) -> Term:
    return value if isinstance(value, Term) else _rational(value)


@lru_cache(maxsize=1000)
def _rational(value: int | Fraction) -> Term:
    return Neg(Number(-Fraction(value), "")) if value < 0 else Number(Fraction(value), "")


def numeral(text: str) -> Number:
    """A number as it was printed."""
    plain = text.isdigit() and (text == "0" or not text.startswith("0"))
    return Number(Fraction(text), "" if plain else text)


def total(terms: Iterable[Term]) -> Term:
    kept = [t for each in terms for t in (each.terms if isinstance(each, Sum) else (each,)) if t != ZERO]
    return Sum(tuple(kept)) if len(kept) > 1 else kept[0] if kept else ZERO


def product(factors: Iterable[Term]) -> Term:
    kept: list[Term] = []
    negative = False
    for factor in factors:
        if isinstance(factor, Neg):
            factor, negative = factor.operand, not negative
        if factor == ZERO:
            return ZERO
        kept += factor.factors if isinstance(factor, Product) else [] if factor == ONE else [factor]
    result = Product(tuple(kept)) if len(kept) > 1 else kept[0] if kept else ONE
    return -result if negative else result


def dot(left: Sequence[Term], right: Sequence[Term]) -> Term:
    return total(a * b for a, b in zip(left, right, strict=True))


def every(parts: Iterable[Relation]) -> Relation:
    kept = [p for each in parts for p in conjuncts(each)]
    return kept[0] if len(kept) == 1 else And(tuple(kept))


def some(parts: Iterable[Relation]) -> Relation:
    kept = [p for each in parts for p in (each.parts if isinstance(each, Or) else (each,))]
    return kept[0] if len(kept) == 1 else Or(tuple(kept))


def conjuncts(relation: Relation) -> list[Relation]:
    if isinstance(relation, And):
        return [c for part in relation.parts for c in conjuncts(part)]
    return [relation]


def walk(*roots: Node) -> Iterator[Node]:
    """Each distinct node once, parents first, left to right."""
    seen: set[Node] = set()
    stack = list(reversed(roots))
    while stack:
        node = stack.pop()
        if node not in seen:
            seen.add(node)
            yield node
            stack += reversed(node.children)


def names(*roots: Node) -> list[str]:
    """The free names, in order of appearance. A `Named` counts for the names in its meaning."""
    return list(_free(roots[0]) if len(roots) == 1 else dict.fromkeys(chain.from_iterable(map(_free, roots))))


@remembered
def _free(node: Node) -> tuple[str, ...]:
    if isinstance(node, Name):
        return (node.name,)
    if isinstance(node, Substitution):
        values = dict(zip(node.names, node.values, strict=True))
        return tuple(names(*(values.get(name) or Name(name) for name in _free(node.operand))))
    return tuple(names(*node.children))


def rewrite(root: N, rule: Callable[[Any], Node | None]) -> N:
    """Replace each outermost node for which `rule` gives a replacement."""
    done: dict[Node, Node] = {}

    def visit(node: Node) -> Node:
        if node not in done:
            new = rule(node)
            done[node] = node.map(visit) if new is None else new
        return done[node]

    try:
        return cast("N", visit(root))
    finally:
        done.clear()  # `visit` refers to itself, so this would wait for the collector


def substitute(root: N, values: Mapping[str, Term]) -> N:
    """Replace free names at once. A derivative is taken first, so it is wrapped rather than entered."""

    def rule(node: Node) -> Node | None:
        if isinstance(node, Name):
            return values.get(node.name, node)
        if values.keys().isdisjoint(_free(node)):
            return node
        if isinstance(node, Derivative | Substitution):
            return node.at({name: values[name] for name in _free(node) if name in values})
        return None

    return rewrite(root, rule)


@remembered
def constant(node: Term) -> Fraction | None:
    """The value of a plain rational constant such as `-3/2`, or None."""
    match node:
        case Number(value):
            return value
        case Named(_, meaning):
            return constant(meaning)
        case Neg(operand):
            return None if (inner := constant(operand)) is None else -inner
        case Quotient(numerator, denominator):
            top, bottom = constant(numerator), constant(denominator)
            return top / bottom if top is not None and bottom else None
        case Power(base, exponent):
            a, b = constant(base), constant(exponent)
            if a is None or b is None or b.denominator != 1 or (a == 0 and b < 0):
                return None
            return a ** int(b) if abs(b) * (a.numerator * a.denominator).bit_length() < 100_000 else None
        case Sum(parts) | Product(parts):
            result = Fraction(isinstance(node, Product))
            for part in parts:
                if (each := constant(part)) is None:
                    return None
                result = result * each if isinstance(node, Product) else result + each
                if result.numerator.bit_length() + result.denominator.bit_length() > 100_000:
                    return None
            return result
    return None
