"""Writes a relation as sign conditions on terms built from arithmetic, exp, log, sin and cos.

The conditions describe the points at which the relation is true. Each comparison brings the conditions under which it
is defined, into its own branch alone, so `A or B` holds wherever `A` does, and so does `not (not A and B)`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count

from verifier.algebra.lowering import ANY, OF_OPERATOR, POSITIVE, Signs, domain, is_transcendental, not_both_zero
from verifier.algebra.shapes import SignRules
from verifier.formula import terms as t
from verifier.formula.signs import Sign

_HIGHEST_ROOT = 12  # beyond this the root's equation is of no use, and x^(p/q) is treated as exp(p/q log x)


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
        return _all([self, other])


def _all(parts: Sequence[Conjunction]) -> Conjunction:
    atoms = dict.fromkeys(atom for part in parts for atom in part.atoms)
    choices = dict.fromkeys(choice for part in parts for choice in part.choices)
    return Conjunction(tuple(atoms), tuple(choices))


def _any(parts: Sequence[Conjunction]) -> Conjunction:
    """What every alternative needs is said once, before the choice."""
    if len(parts) == 1:
        return parts[0]
    if not parts:
        return Conjunction((), ((),))
    atoms = tuple(atom for atom in parts[0].atoms if all(atom in part.atoms for part in parts))
    choices = tuple(choice for choice in parts[0].choices if all(choice in part.choices for part in parts))
    alternatives = []
    for part in parts:
        own_atoms = tuple(atom for atom in part.atoms if atom not in atoms)
        own_choices = tuple(choice for choice in part.choices if choice not in choices)
        alternatives.append(Conjunction(own_atoms, own_choices))
    return Conjunction(atoms, (tuple(alternatives), *choices))


def _atom(comparison: t.Compare, truth: bool = True) -> Atom:
    signs = OF_OPERATOR[comparison.operator]
    return Atom(comparison.left - comparison.right, signs if truth else ANY - signs)


@lru_cache(maxsize=20_000)
def _rational(comparison: t.Compare, truth: bool) -> Conjunction:
    return Conjunction((_atom(comparison, truth), *map(_atom, domain(comparison))))


class Translation:
    """Translates lowered relations in names with these `signs`.

    A root, `abs`, `min` or `max` becomes a new name, with the polynomial conditions that define it. Charts then solve
    or factor those like any other equation. `signs` gains the new names, and `meanings` says what each stands for.
    """

    def __init__(self, signs: Sequence[tuple[str, Sign]]) -> None:
        self.signs = dict(signs)
        self.meanings: dict[str, t.Term] = {}
        self._replacements: dict[t.Node, t.Term | None] = {}
        self._roots: dict[tuple[t.Term, int], t.Name] = {}  # by radicand and degree
        self._definitions: dict[t.Node, Conjunction] = {}

    def __call__(self, relation: t.Relation, truth: bool = True) -> Conjunction:
        """The points at which the relation is defined and has this truth value. A comparison's own atom is first."""
        match relation:
            case t.Compare():
                return self._comparison(relation, truth)
            case t.Not(part):
                return self(part, not truth)
            case t.And(parts) | t.Or(parts):
                each = [self(part, truth) for part in parts]
                return _all(each) if isinstance(relation, t.And) == truth else _any(each)
        raise TypeError(f"{relation} must be resolved against its paper first")

    def _comparison(self, comparison: t.Compare, truth: bool) -> Conjunction:
        if not is_transcendental(comparison):
            return _rational(comparison, truth)
        nodes = list(t.walk(comparison))
        in_definitions = {not_both_zero(node) for node in nodes if isinstance(node, t.Power)}
        known = [condition for condition in domain(comparison) if condition not in in_definitions]
        for node in nodes:
            # A logarithm lies below its tangent at 1. It is said here, as a `Field` splits the logarithm of a quotient.
            if isinstance(node, t.Call) and node.function == "log" and isinstance(node.arguments[0], t.Quotient):
                known.append(node <= node.arguments[0] - 1)
        atoms = [_atom(self._rewritten(comparison), truth), *(_atom(self._rewritten(each)) for each in known)]
        definitions = [self._definitions[node] for node in reversed(nodes) if node in self._definitions]
        return _all([Conjunction(tuple(atoms)), *definitions])

    def _rewritten(self, tree: t.N) -> t.N:
        def rule(node: t.Node) -> t.Node | None:
            if not is_transcendental(node):
                return node
            if node not in self._replacements:
                self._replacements[node] = self._replacement(node)
            return self._replacements[node]

        return t.rewrite(tree, rule)

    def _replacement(self, node: t.Node) -> t.Term | None:
        match node:
            case t.Call("sqrt", (argument,)):
                return self._root(node, node, argument, 2)
            case t.Call("abs", (argument,)):
                return self._root(node, node, argument**2, 2)
            case t.Call("min" | "max"):
                return self._extreme(node)
            case t.Power(base, exponent):
                power = t.constant(exponent)
                if power is not None and power.denominator == 1:
                    return None
                if power is not None and power.denominator <= _HIGHEST_ROOT:
                    meaning = base ** (t.ONE / power.denominator)
                    return self._root(node, meaning, base, power.denominator) ** power.numerator
                if SignRules(self.signs).signs(base) != POSITIVE:
                    return self._power(node)
        return None

    def _new_name(self, sign: Sign, meaning: t.Term) -> t.Name:
        name = next(name for number in count(len(self.signs)) if (name := f"_{number}") not in self.signs)
        self.signs[name] = sign
        self.meanings[name] = meaning
        return t.Name(name)

    def _root(self, node: t.Term, meaning: t.Term, radicand: t.Term, degree: int) -> t.Name:
        if (radicand, degree) not in self._roots:
            self._roots[radicand, degree] = self._new_name("nonnegative", meaning)
        name = self._roots[radicand, degree]
        self._definitions[node] = _holding((name**degree).equals(self._rewritten(radicand)))
        return name

    def _extreme(self, call: t.Call) -> t.Name:
        options = [self._rewritten(argument) for argument in call.arguments]
        name = self._new_name("real", call)
        attained = _any([_holding(name.equals(option)) for option in options])
        bounds = [name <= option if call.function == "min" else name >= option for option in options]
        self._definitions[call] = attained & _holding(*bounds)
        return name

    def _power(self, power: t.Power) -> t.Name:
        """A `Field` reads x^q as exp(q log x), which would miss x = 0."""
        base, exponent = self._rewritten(power.base), self._rewritten(power.exponent)
        name = self._new_name("nonnegative", power)
        ordinary = _holding(base > 0, name.equals(t.Power(base, exponent)))
        at_zero = _holding(base.equals(0), exponent > 0, name.equals(0))
        self._definitions[power] = _any([ordinary, at_zero])
        return name


def _holding(*comparisons: t.Compare) -> Conjunction:
    return Conjunction(tuple(map(_atom, comparisons)))
