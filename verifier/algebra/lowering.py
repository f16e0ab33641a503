"""Reduces a statement to sign conditions on terms built from arithmetic, exp, log, sin and cos."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias, cast

from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.formula.symbolic import from_sympy, symbol, to_sympy

Signs: TypeAlias = frozenset[int]
POSITIVE, ZERO, NEGATIVE = frozenset({1}), frozenset({0}), frozenset({-1})
NONNEGATIVE, NONPOSITIVE, NONZERO = POSITIVE | ZERO, NEGATIVE | ZERO, POSITIVE | NEGATIVE
ANY = NONZERO | ZERO
OF_OPERATOR = {"=": ZERO, "!=": NONZERO, "<": NEGATIVE, "<=": NONPOSITIVE, ">": POSITIVE, ">=": NONNEGATIVE}
OF_SIGN = {"positive": POSITIVE, "nonnegative": NONNEGATIVE, "real": ANY}


@dataclass(frozen=True)
class Atom:
    """The sign of `term` is one of `signs`."""

    term: t.Term
    signs: Signs


@dataclass(frozen=True)
class Conjunction:
    """All of `atoms` hold, and in each of `choices` some alternative holds."""

    atoms: tuple[Atom, ...] = ()
    choices: tuple[tuple[Conjunction, ...], ...] = ()

    def __and__(self, other: Conjunction) -> Conjunction:
        return Conjunction(tuple(dict.fromkeys(self.atoms + other.atoms)), self.choices + other.choices)


def lower(node: t.N) -> t.N:
    """The same tree with its derivatives taken and its substitutions made."""
    return cast("t.N", _lowered(node) or node)


@t.remembered
def _lowered(node: t.Node) -> t.Node | None:
    """None for a tree that is lowered already."""
    if isinstance(node, t.Derivative | t.Substitution):
        return _carried_out(node)
    return None if (new := node.map(lower)) is node else new


@lru_cache(maxsize=20_000)
def _carried_out(node: t.Derivative | t.Substitution) -> t.Term:
    operand = lower(node.operand)
    if isinstance(node, t.Substitution):
        return _folded(t.substitute(operand, dict(zip(node.names, map(lower, node.values), strict=True))))
    if node.variable not in t.names(operand):
        return t.ZERO
    return from_sympy(to_sympy(operand).diff(symbol(node.variable)))


def _folded(root: t.Term) -> t.Term:
    """The term without the summands that a plain zero annuls, unless they could be undefined."""
    done: dict[t.Node, t.Node] = {}

    def visit(node: t.Node) -> t.Node:
        if node not in done:
            new = node if isinstance(node, t.Named) and node.role == "entry" else node.map(visit)
            match new:
                case t.Sum(parts) if t.ZERO in parts:
                    new = t.total(parts)
                case t.Product(parts) if t.ZERO in parts and not domain(new):
                    new = t.ZERO
                case t.Neg(t.ZERO):
                    new = t.ZERO
                case t.Power(t.ZERO, t.Number(value)) if value > 0:
                    new = t.ZERO
            done[node] = new
        return done[node]

    return cast("t.Term", visit(root))


def domain(node: t.Node) -> list[t.Compare]:
    """Where a lowered tree is defined."""
    return list(_domain(node))


@t.remembered
def _domain(node: t.Node) -> tuple[t.Compare, ...]:
    found = []
    match node:
        case t.Quotient(_, denominator) if not t.constant(denominator):
            found.append(denominator.differs(0))
        case t.Call("log", (argument,)):
            found.append(argument > 0)
        case t.Call("sqrt", (argument,)):
            found.append(argument >= 0)
        case t.Power(base, exponent):
            power = t.constant(exponent)
            if power is None:
                found += [base >= 0, _not_both_zero(node)]
            elif power.denominator != 1:
                found.append(base >= 0 if power > 0 else base > 0)
            elif power < 0:
                found.append(base.differs(0))
    for child in node.children:
        found += _domain(child)
    return tuple(dict.fromkeys(found))


def is_transcendental(*roots: t.Node) -> bool:
    """Whether there is anything but arithmetic and whole powers."""
    return any(map(_is_transcendental, roots))


@t.remembered
def _is_transcendental(node: t.Node) -> bool:
    if isinstance(node, t.Call) or (isinstance(node, t.Power) and whole(node.exponent) is None):
        return True
    return is_transcendental(*node.children)


def whole(exponent: t.Term) -> int | None:
    value = t.constant(exponent)
    return None if value is None or value.denominator != 1 else int(value)


def _not_both_zero(power: t.Power) -> t.Compare:
    """Zero has only positive powers."""
    return t.Call("max", (power.base, power.exponent)) > 0


def _is_positive(term: t.Term, signs: dict[str, Sign]) -> bool:
    """By its shape alone. False says nothing."""
    match term:
        case t.Name(name):
            return signs.get(name) == "positive"
        case t.Named(_, inner) | t.Power(inner, _):
            return _is_positive(inner, signs)
        case t.Sum(parts) | t.Product(parts):
            return all(_is_positive(part, signs) for part in parts)
        case t.Quotient(numerator, denominator):
            return _is_positive(numerator, signs) and _is_positive(denominator, signs)
    return (t.constant(term) or 0) > 0


def normal_form(relation: t.Relation, signs: dict[str, Sign]) -> Conjunction:
    """A lowered relation, at the points where it is defined, as sign conditions.

    A root, `abs`, `min` or `max` becomes a new name, added to `signs`, with the polynomial equation
    that defines it. Charts then solve or factor those equations like any other.
    """
    if not is_transcendental(relation):
        return _normal(t.And((relation, *domain(relation))), True)
    facts: list[t.Relation] = []
    done: dict[t.Node, t.Node | None] = {}

    def fresh(sign: Sign) -> t.Name:
        name = f"_{len(signs)}"
        signs[name] = sign
        return t.Name(name)

    def root(radicand: t.Term, degree: int) -> t.Term:
        name = fresh("nonnegative")
        facts.append((name**degree).equals(t.rewrite(radicand, rule)))
        return name

    def replacement(node: t.Node) -> t.Term | None:
        match node:
            case t.Call("sqrt", (argument,)):
                return root(argument, 2)
            case t.Call("abs", (argument,)):
                return root(argument**2, 2)
            case t.Call("min" | "max" as function, arguments):
                options = [t.rewrite(argument, rule) for argument in arguments]
                name = fresh("real")
                facts.append(t.some(name.equals(option) for option in options))
                facts.extend(name <= option if function == "min" else name >= option for option in options)
                return name
            case t.Power(base, exponent) if (power := t.constant(exponent)) is None or power.denominator > 1:
                if power is not None and power.denominator <= _HIGHEST_ROOT:
                    return root(base, power.denominator) ** power.numerator
                if not _is_positive(base, signs):  # exp(q log x) would miss x = 0
                    base, exponent = t.rewrite(base, rule), t.rewrite(exponent, rule)
                    name = fresh("nonnegative")
                    at_zero = t.every([base.equals(0), exponent > 0, name.equals(0)])
                    facts.append(((base > 0) & name.equals(t.Power(base, exponent))) | at_zero)
                    return name
        return None

    def rule(node: t.Node) -> t.Node | None:
        if node not in done:
            done[node] = replacement(node) if is_transcendental(node) else node
        return done[node]

    # A logarithm lies below its tangent at 1. Said here, as the field splits the logarithm of a product.
    logs = [node for node in t.walk(relation) if isinstance(node, t.Call) and node.function == "log"]
    tangents = [log <= log.arguments[0] - 1 for log in logs if isinstance(log.arguments[0], t.Quotient)]
    said = {_not_both_zero(node) for node in t.walk(relation) if isinstance(node, t.Power)}  # by the facts
    plain = t.rewrite(t.And((relation, *(c for c in domain(relation) if c not in said), *tangents)), rule)
    return _all([_normal(plain, True), *(_normal(fact, True) for fact in facts)])


_HIGHEST_ROOT = 12  # beyond this, x^(p/q) is treated as exp(p/q log x)


@lru_cache(maxsize=20_000)
def _normal(relation: t.Relation, truth: bool) -> Conjunction:
    match relation:
        case t.Compare(left, operator, right):
            signs = OF_OPERATOR[operator]
            return Conjunction((Atom(left - right, signs if truth else ANY - signs),))
        case t.Not(part):
            return _normal(part, not truth)
        case t.And(parts) | t.Or(parts):
            each = tuple(_normal(part, truth) for part in parts)
            return _all(each) if isinstance(relation, t.And) == truth or len(each) == 1 else Conjunction((), (each,))
    raise TypeError(f"{relation} must be resolved against its paper first")


def _all(parts: Sequence[Conjunction]) -> Conjunction:
    atoms = dict.fromkeys(atom for part in parts for atom in part.atoms)
    return Conjunction(tuple(atoms), tuple(choice for part in parts for choice in part.choices))
