"""Finds the one small edit, if there is one, that turns a printed formula into a true one."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import TypeAlias

from verifier.algebra.exact import approximate
from verifier.algebra.lowering import lower
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.prover.proving import implied, sample
from verifier.results import Edit

Change: TypeAlias = tuple[t.Term, str]  # the new subterm, and a sentence on it
_MOST_TRIALS = 40_000
_SCALAR: dict[str, Callable[..., float]] = {"abs": abs, "min": min, "max": max}


@dataclass(frozen=True)
class Repair:
    formula: t.Term
    edit: Edit


def small_edit(
    context: Context, printed: t.Term, error: Callable[[t.Term], t.Term], known: Sequence[t.Term]
) -> Repair | None:
    """An edit of `printed`, or of an abbreviation in it, after which `error(printed)` is proved zero.

    Candidates are screened in floats at admissible points. `known` are the names that an edit may bring in.
    """
    points = [{name: approximate(value) for name, value in point.items()} for point in sample(context)]
    if not points:
        return None
    screens = [_Floats(point) for point in points]
    names = [lower(name) for name in known if all(n in points[0] for n in t.names(name))]
    hole = t.Name("_printed")
    frame, formula = lower(error(hole)), lower(printed)
    sites = list(_sites(formula))
    trials = ((site, change) for edits in _KINDS for site in sites for change in edits(site.node, site.parent, names))
    for site, (new, description) in islice(trials, _MOST_TRIALS * context.effort):
        if all(screen.fits(frame, formula, site, new) for screen in screens):
            edited = site.rebuilt(new)
            if implied(context, error(edited).equals(0)):
                return Repair(edited, site.edit(formula, edited, new, description))
    return None


@dataclass(frozen=True)
class _Site:
    """A subterm, with the way down to it: each ancestor and the position taken in it."""

    node: t.Term
    path: tuple[tuple[t.Term, int], ...] = ()

    @property
    def parent(self) -> t.Term | None:
        return self.path[-1][0] if self.path else None

    def rebuilt(self, new: t.Term, start: int = 0) -> t.Term:
        for ancestor, position in reversed(self.path[start:]):
            children = iter([*ancestor.children[:position], new, *ancestor.children[position + 1 :]])
            new = ancestor.map(lambda _, rest=children: next(rest))  # type: ignore[misc]
        return new

    def edit(self, formula: t.Term, edited: t.Term, new: t.Term, description: str) -> Edit:
        inside = [i for i, (ancestor, _) in enumerate(self.path) if isinstance(ancestor, t.Named)]
        if not inside:
            return Edit(description, show(formula), show(edited))
        named = self.path[inside[-1]][0]
        assert isinstance(named, t.Named)
        description = description.removesuffix(" here") + f" in the definition of `{named.name}`"
        return Edit(description, show(named.meaning), show(self.rebuilt(new, inside[-1] + 1)), named.name)


def _sites(root: t.Term) -> Iterator[_Site]:
    """Every place in the printed formula, then those in the abbreviations that it uses once."""
    level = [_Site(root)]
    later: list[_Site] = []
    seen: set[str] = set()
    while level or later:
        if not level:
            level, later = later, []
        site = level.pop()
        yield site
        node = site.node
        below = [_Site(c, (*site.path, (node, i))) for i, c in enumerate(node.children) if isinstance(c, t.Term)]
        if not isinstance(node, t.Named):
            level += reversed(below)
        elif node.role == "abbreviation" and node.name not in seen and _count(root, node) == 1:
            seen.add(node.name)
            later[:0] = below


def _count(root: t.Node, wanted: t.Named) -> int:
    counts: dict[t.Node, int] = {wanted: 1}

    def visit(node: t.Node) -> int:
        if node not in counts:
            counts[node] = sum(map(visit, node.children))
        return counts[node]

    return visit(root)


class _Floats:
    """Values at one point. Only the way from an edit up to the root is computed again."""

    def __init__(self, point: dict[str, float]) -> None:
        self.point = point
        self._done: dict[t.Node, float] = {}

    def value(self, node: t.Node) -> float:
        if node not in self._done:
            parts = [self.value(child) for child in node.children]
            self._done[node] = self.point.get(node.name, math.nan) if isinstance(node, t.Name) else _apply(node, parts)
        return self._done[node]

    def fits(self, frame: t.Term, formula: t.Term, site: _Site, new: t.Term) -> bool:
        value = self.value(new)
        for ancestor, position in reversed(site.path):
            parts = [self.value(child) for child in ancestor.children]
            parts[position] = value
            value = _apply(ancestor, parts)
        before = abs(self._framed(frame, self.value(formula)))
        return abs(self._framed(frame, value)) <= 1e-7 * before + 1e-11 * abs(value)

    def _framed(self, node: t.Node, value: float) -> float:
        if isinstance(node, t.Name) and node.name == "_printed":
            return value
        if "_printed" not in t.names(node):
            return self.value(node)
        return _apply(node, [self._framed(child, value) for child in node.children])


def _apply(node: t.Node, parts: list[float]) -> float:
    try:
        match node:
            case t.Number(value):
                return float(value)
            case t.Neg():
                return -parts[0]
            case t.Sum() | t.Named():
                return sum(parts)
            case t.Product():
                return math.prod(parts)
            case t.Quotient():
                return parts[0] / parts[1]
            case t.Power():
                return math.pow(*parts)
            case t.Call(function):
                return (_SCALAR.get(function) or getattr(math, function))(*parts)
    except (ArithmeticError, ValueError):
        pass
    return math.nan


def _quoted(node: t.Term) -> str:
    text = show(node)
    return f"`{text}`" if len(text) <= 60 else "one term"


def _is_term(node: t.Term, parent: t.Term | None) -> bool:
    """Whether a node is a whole summand, apart from its sign."""
    return not isinstance(node, t.Neg) and (parent is None or isinstance(parent, t.Sum | t.Neg | t.Named))


def _is_name(node: t.Term) -> bool:
    return isinstance(node, t.Name | t.Named)


def _stem(node: t.Term) -> str:
    return re.sub(r"\d+|_.*|star|bar|hat|tilde", "", show(node))


def _signs(node: t.Term, parent: t.Term | None, _: Sequence[t.Term]) -> Iterator[Change]:
    if parent is None or isinstance(parent, t.Sum | t.Named):
        size = node.operand if isinstance(node, t.Neg) else node
        whole = not isinstance(parent, t.Sum)
        yield (
            -node,
            "the overall sign should be reversed" if whole else f"the sign of {_quoted(size)} should be reversed",
        )


def _subscripts(node: t.Term, _: t.Term | None, names: Sequence[t.Term]) -> Iterator[Change]:
    if _is_name(node):
        yield from ((n, f"`{show(node)}` should be `{show(n)}` here") for n in names if _stem(n) == _stem(node))


def _exponents(node: t.Term, parent: t.Term | None, _: Sequence[t.Term]) -> Iterator[Change]:
    if isinstance(node, t.Power) and (old := t.constant(node.exponent)) is not None:
        base = node.base
    elif isinstance(node, t.Name | t.Named | t.Sum | t.Call) and not isinstance(parent, t.Power):
        base, old = node, Fraction(1)
    else:
        return
    for new in (old + 1, old - 1, old + 2, old - 2):
        if new > 0:
            yield base**new, f"{_quoted(base)} should have the exponent {new}, not {old}"


def _letters(node: t.Term, _: t.Term | None, names: Sequence[t.Term]) -> Iterator[Change]:
    if _is_name(node):
        yield from ((n, f"`{show(node)}` should be `{show(n)}` here") for n in names if _stem(n) != _stem(node))
    elif isinstance(node, t.Number):
        yield from ((t.term(n), f"`{show(node)}` should be `{n}` here") for n in (1, 2, 3, 4, 6) if n != node.value)


def _surplus(node: t.Term, _: t.Term | None, __: Sequence[t.Term]) -> Iterator[Change]:
    if isinstance(node, t.Product | t.Sum):
        parts = node.factors if isinstance(node, t.Product) else node.terms
        what = "factor" if isinstance(node, t.Product) else "term"
        for i, part in enumerate(parts):
            rest = parts[:i] + parts[i + 1 :]
            new = rest[0] if len(rest) == 1 else type(node)(rest)
            quoted = _quoted(part)
            yield new, f"the {what} {quoted} should not be there" if "`" in quoted else f"one {what} is too many"
    elif isinstance(node, t.Quotient):
        yield node.numerator, f"the division by {_quoted(node.denominator)} should not be there"


def _lost(node: t.Term, parent: t.Term | None, names: Sequence[t.Term]) -> Iterator[Change]:
    if (_is_term(node, parent) or isinstance(parent, t.Quotient)) and not isinstance(node, t.Quotient):
        for factor in (*map(t.term, (2, 3, 4, 6)), *names):
            yield factor * node, f"a factor `{show(factor)}` is missing from {_quoted(node)}"


def _undivided(node: t.Term, parent: t.Term | None, names: Sequence[t.Term]) -> Iterator[Change]:
    if _is_term(node, parent) and not isinstance(node, t.Quotient):
        yield from ((node / d, f"{_quoted(node)} should be divided by `{show(d)}`") for d in (t.term(2), *names))


def _dropped(node: t.Term, parent: t.Term | None, names: Sequence[t.Term]) -> Iterator[Change]:
    if isinstance(node, t.Sum) or not isinstance(parent, t.Sum | t.Neg):
        for part in (t.ONE, *names):
            for each in (part, -part):
                where = "here" if parent is None or "`" not in _quoted(node) else f"from {_quoted(node)}"
                whole = isinstance(node, t.Sum) or parent is None
                yield (
                    node + each,
                    f"a term `{show(each)}` is missing {where}"
                    if whole
                    else f"{_quoted(node)} should be {_quoted(node + each)}",
                )


_KINDS = (_signs, _subscripts, _exponents, _surplus, _letters, _lost, _undivided, _dropped)
