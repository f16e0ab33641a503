"""Sets a formula in lines of a given width, in either engine's notation.

A part that fits on a line stays in one piece. One that does not is opened: a fraction becomes
`[top] / [bottom]`, a root becomes a power of one half, and brackets are left open across lines.
Widths are estimates, in ems, that lean to the wide side for Computer Modern.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from verifier.formula import terms as t
from verifier.formula.spelling import canonical, is_name
from verifier.report.math.difference import Marked, MarkedCompare, MarkedSign
from verifier.report.math.notation import Notation, Role, is_word, set_name

_SUM, _SIGNED, _SLASHED, _PRODUCT, _POWER, _ATOM = range(6)  # how tightly a part binds, the loosest first
_OPERATOR, _RELATION, _MINUS, _BRACKET = 1.23, 1.34, 0.78, 0.39  # widths, with the space around each
_SCRIPT = 0.8  # the size of an exponent
_FUNCTIONS = {"log": "ln"}


@dataclass(frozen=True)
class Piece:
    """Markup that is never broken. `height` counts the fractions that are stacked in it."""

    markup: str
    width: float
    height: int = 0
    continues: bool = False  # it starts with an operator that has its left side in the piece before


class _Run(NamedTuple):
    pieces: list[Piece]
    level: int = _ATOM

    @property
    def height(self) -> int:
        return max(piece.height for piece in self.pieces)


@dataclass(frozen=True)
class Layout:
    """`room` is the width of a line. Fractions are stacked `storeys` high at most, and slashed beyond that."""

    write: Notation
    room: float = math.inf
    storeys: float = 2
    tone: str = "bad"
    primes: bool = True  # `xprime` is set as x′
    raised: bool = False  # within an exponent

    def lines(self, node: t.Node, lead: Sequence[Piece] = ()) -> list[Piece]:
        """Each line of `lead = node`, or of the node alone, as one piece."""
        pieces = self._run(node).pieces
        return self.filled([*lead, *self._after(self.equals_sign(), pieces)] if lead else pieces)

    def equals_sign(self) -> Piece:
        return replace(self._symbol("=", _RELATION), continues=True)

    def filled(self, pieces: Sequence[Piece]) -> list[Piece]:
        lines: list[Piece] = []
        for piece in pieces:
            if lines and lines[-1].width + piece.width <= self.room:
                lines[-1] = self._fused([lines[-1], piece])
            else:
                lines.append(piece)
        return lines

    def _run(self, node: t.Node) -> _Run:
        match node:
            case t.Number(value, text):
                return self._number(text or str(value))
            case t.Name(name) | t.Named(name):
                return self._name(name)
            case Marked(operand):
                run = self._run(operand)
                return _Run([self._marked(piece) for piece in run.pieces], run.level)
            case MarkedSign(operand) if not isinstance(operand, t.Neg):
                return self._run(operand)
            case t.Neg() | MarkedSign():
                return _Run(self._signed(node, first=True), _SIGNED)
            case t.Sum(terms):
                return self._row([self._signed(each, first=not i) for i, each in enumerate(terms)], _SUM)
            case t.Product(factors):
                return self._product(factors)
            case t.Quotient(top, bottom):
                return self._quotient(self._run(top), self._run(bottom))
            case t.Power(base, exponent):
                return self._power(base, exponent)
            case t.Call(function, arguments):
                return self._call(function, arguments)
            case t.Derivative(operand, variable):
                partial = [self._symbol("partial", 0.6)]
                below = self._row([partial, self._name(variable).pieces], _POWER)
                operator = self._quotient(_Run(partial), below)
                return self._row([operator.pieces, self._fenced(self._run(operand)).pieces], _SLASHED)
            case t.Substitution(operand, names, values):
                where = self._listed([t.Name(n).equals(v) for n, v in zip(names, values, strict=True)])
                parts = [self._run(operand).pieces, self._words(" at "), where.pieces]
                return self._fenced(self._row(parts, _SUM))
        return self._relation(node)

    def _relation(self, node: t.Node) -> _Run:
        match node:
            case t.Compare(left, _, _):
                return self._row([self._run(left).pieces, self._compared(node)], _SIGNED)
            case t.And(()) | t.Or(()):
                return self._run(t.ZERO.equals(0) if isinstance(node, t.And) else t.ZERO.differs(0))
            case t.And(parts) | t.Or(parts):
                return self._clauses(parts, is_conjunction=isinstance(node, t.And))
            case t.Not(part):
                return self._row([self._words("not "), self._at_least(self._run(part), _ATOM)], _SIGNED)
            case t.Stable(equilibrium):
                return self._applied("stable", self._name(equilibrium))
            case t.Label(label):
                return self._row([self._words(label)], _ATOM)
        raise TypeError(f"{type(node).__name__} cannot be typeset")

    def _clauses(self, parts: Sequence[t.Relation], *, is_conjunction: bool) -> _Run:
        """`a < b and b < c` is set as the chain `a < b < c`."""
        word = self._words(" and " if is_conjunction else " or ")[0]
        clauses = [self._at_least(self._run(parts[0]), _SIGNED)]
        for before, part in pairwise(parts):
            last_side = before.right if is_conjunction and isinstance(before, t.Compare) else None
            if isinstance(part, t.Compare) and part.left == last_side:
                clauses.append(self._compared(part))
            else:
                clauses.append(self._after(word, self._at_least(self._run(part), _SIGNED)))
        return self._row(clauses, _SUM)

    def _compared(self, node: t.Compare) -> list[Piece]:
        sign = self.write.symbol(node.operator)
        if isinstance(node, MarkedCompare):
            sign = self.write.marked(sign, self.tone, "operator")
        return self._after(Piece(sign, _RELATION, continues=True), self._run(node.right).pieces)

    def _number(self, text: str) -> _Run:
        if "/" in text:
            return self._quotient(*map(self._number, text.split("/")))
        digits, _, power = text.lower().partition("e")
        if power:
            return self._product([t.Number(t.ONE.value, digits), t.Power(t.term(10), t.term(int(power)))])
        return self._row([[Piece(self.write.number(part), 0.5 * len(part))] for part in self._cut(digits, 0.5)], _ATOM)

    def _name(self, name: str) -> _Run:
        if not is_name(name := canonical(name)):
            return self._row([self._words(name)], _ATOM)
        stem = name.removesuffix("prime")
        if self.primes and stem not in ("", name) and is_name(stem) and len(stem) < 8:
            base, width = set_name(stem, self.write)
            primed = self.write.superscript(self.write.group(base), self.write.symbol("prime"))
            return _Run([Piece(primed, width + 0.3)])
        piece = Piece(*set_name(name, self.write))
        if piece.width <= self.room:
            return _Run([piece])
        return _Run([Piece(self.write.word(part), 1.1 * len(part)) for part in self._cut(name, 1.1)])

    def _words(self, words: str) -> list[Piece]:
        return [Piece(self.write.text(part), 0.6 * len(part)) for part in self._cut(words, 1.0)]

    def _cut(self, text: str, each: float) -> list[str]:
        size = max(5, int(min(self.room / each, len(text))))
        return [text[i : i + size] for i in range(0, len(text) or 1, size)]

    def _signed(self, node: t.Term, *, first: bool) -> list[Piece]:
        """A term of a sum, with the sign before it."""
        inner = node.operand if isinstance(node, MarkedSign) else node
        negative = isinstance(inner, t.Neg)
        run = self._run(inner.operand if isinstance(inner, t.Neg) else inner)
        if first and not negative:
            return self._at_least(run, _SIGNED)
        role: Role
        if first:
            sign, role = self._symbol("negative", _MINUS), "plain"
        else:
            sign, role = replace(self._symbol("-" if negative else "+", _OPERATOR), continues=True), "operator"
        if isinstance(node, MarkedSign):
            sign = replace(sign, markup=self.write.marked(sign.markup, self.tone, "exponent" if self.raised else role))
        return self._after(sign, self._at_least(run, _SLASHED))

    def _product(self, factors: Sequence[t.Term]) -> _Run:
        parts: list[list[Piece]] = []
        for i, factor in enumerate(factors):
            run = self._run(factor)
            nested = isinstance(_bare(factor), t.Product) and i == 0
            pieces = self._at_least(run, _PRODUCT if nested else _POWER)
            if i and run.level >= _POWER and _would_read_as_a_number(factors[i - 1], factor):
                pieces = self._after(replace(self._symbol("dot", 0.73), continues=True), pieces)
            elif i and (_is_word(factors[i - 1]) or _is_word(factor)):
                pieces = self._after(self._symbol("thin", 0.17), pieces)
            parts.append(pieces)
        return self._row(parts, _PRODUCT)

    def _quotient(self, top: _Run, bottom: _Run) -> _Run:
        height = 1 + max(top.height, bottom.height)
        width = 0.24 + max(sum(piece.width for piece in run.pieces) for run in (top, bottom))
        if height <= self.storeys and width <= self.room and len(top.pieces) == len(bottom.pieces) == 1:
            stacked = self.write.fraction(top.pieces[0].markup, bottom.pieces[0].markup)
            return _Run([Piece(stacked, width, height)], _POWER)
        slash = Piece(self.write.big("/", tall=True), 1.05) if height > 1 else self._symbol("/", 0.5)
        return self._row([self._at_least(top, _PRODUCT), self._after(slash, self._at_least(bottom, _POWER))], _SLASHED)

    def _power(self, base: t.Term, exponent: t.Term) -> _Run:
        run, plain = self._run(base), _bare(base)
        called = isinstance(plain, t.Call) and plain.function != "abs"
        pieces = self._fenced(run).pieces if called else self._at_least(run, _ATOM)
        if plain is not base or (isinstance(plain, t.Name | t.Named) and plain.name.endswith(("star", "prime"))):
            pieces[-1] = replace(pieces[-1], markup=self.write.group(pieces[-1].markup))
        return self._raised(pieces, exponent)

    def _raised(self, base: list[Piece], exponent: t.Term) -> _Run:
        raised = replace(self, storeys=0, raised=True)._run(exponent)
        script, last = raised.pieces[0], base[-1]
        width = last.width + 0.05 + _SCRIPT * script.width
        if len(raised.pieces) > 1 or width > self.room + 2:
            caret = self._symbol("^", _OPERATOR)
            return _Run([*base, *self._after(caret, self._at_least(raised, _ATOM))], _POWER)
        markup = self.write.superscript(last.markup, script.markup)
        return _Run([*base[:-1], replace(last, markup=markup, width=width)], _POWER)

    def _call(self, function: str, arguments: Sequence[t.Term]) -> _Run:
        inner = self._listed(arguments)
        piece = inner.pieces[0]
        whole = len(inner.pieces) == 1 and piece.width + 1.1 <= self.room
        if function in ("sqrt", "csqrt"):
            if whole:
                return _Run([Piece(self.write.root(piece.markup), piece.width + 1.1, piece.height)])
            return self._raised(self._fenced(inner).pieces, t.ONE / 2)
        if function == "abs" and whole:
            return _Run([Piece(self.write.fenced("|", piece.markup, "|", tall=True), piece.width + 1, piece.height)])
        return self._applied(_FUNCTIONS.get(function, function), inner)

    def _applied(self, function: str, inner: _Run) -> _Run:
        name = Piece(self.write.function(function), 0.35 + 0.6 * len(function))
        return _Run(self._after(name, self._fenced(inner).pieces))

    def _listed(self, items: Sequence[t.Node]) -> _Run:
        parts = [self._run(item).pieces for item in items]
        for part in parts[:-1]:
            part[-1] = self._fused([part[-1], self._symbol(",", 0.45)])
        return self._row(parts, _SUM)

    def _at_least(self, run: _Run, level: int) -> list[Piece]:
        return list(run.pieces if run.level >= level else self._fenced(run).pieces)

    def _fenced(self, run: _Run) -> _Run:
        tall, piece = run.height > 0, run.pieces[0]
        extra = 0.95 if tall else _BRACKET
        if len(run.pieces) == 1 and piece.width + 2 * extra <= self.room:
            bracketed = self.write.fenced("(", piece.markup, ")", tall=tall)
            return _Run([Piece(bracketed, piece.width + 2 * extra, run.height)])
        left, right = (Piece(self.write.big(side, tall=tall), extra) for side in "[]")
        *rest, last = self._after(left, run.pieces)
        return _Run([*rest, self._fused([last, right])] if last.width <= self.room else [*rest, last, right])

    def _after(self, first: Piece, rest: list[Piece]) -> list[Piece]:
        """`first` joined to what follows it. A piece may so outgrow the line by one symbol, and no more."""
        return [self._fused([first, rest[0]]), *rest[1:]] if rest[0].width <= self.room else [first, *rest]

    def _row(self, parts: Sequence[list[Piece]], level: int) -> _Run:
        pieces = [piece for part in parts for piece in part]
        return _Run([self._fused(pieces)] if sum(piece.width for piece in pieces) <= self.room else pieces, level)

    def _fused(self, pieces: Sequence[Piece]) -> Piece:
        markup = self.write.row([piece.markup for piece in pieces])
        return Piece(markup, sum(p.width for p in pieces), max(p.height for p in pieces), pieces[0].continues)

    def _marked(self, piece: Piece) -> Piece:
        markup = self.write.row([self.write.symbol("nothing"), piece.markup]) if piece.continues else piece.markup
        role: Role = "tall" if piece.height else "plain"
        marked = self.write.marked(markup, self.tone, "exponent" if self.raised else role)
        return Piece(marked, piece.width + 0.2, piece.height)

    def _symbol(self, spelling: str, width: float) -> Piece:
        return Piece(self.write.symbol(spelling), width)


def _would_read_as_a_number(before: t.Term, factor: t.Term) -> bool:
    """Side by side, 2 and 3 would be 23, and 2 and a fraction a mixed number."""
    is_mixed = isinstance(_bare(factor), t.Quotient) and isinstance(_bare(before), t.Number | t.Quotient)
    return is_mixed or isinstance(_first(factor), t.Number)


def _is_word(factor: t.Term) -> bool:
    first = _first(factor)
    return isinstance(first, t.Name | t.Named) and is_word(first.name)


def _bare(node: t.Term) -> t.Term:
    return _bare(node.operand) if isinstance(node, Marked | MarkedSign) else node


def _first(node: t.Term) -> t.Term:
    """The symbol that a factor starts with."""
    node = _bare(node)
    return _first(node.base) if isinstance(node, t.Power) else node
