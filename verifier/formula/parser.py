"""The grammar of formulas. Text becomes a tree and is never evaluated."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from math import ceil, prod
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedToken
from lark.lexer import Lexer

from verifier import limits
from verifier.errors import FormulaError
from verifier.formula import terms as t
from verifier.formula.lexer import ANY, tokens
from verifier.formula.spelling import Vocabulary

_HUGE = Fraction(10**12)
_GRAMMAR = """
?start: disjunction
?disjunction: conjunction (OR conjunction)*
?conjunction: negation (AND negation)*
?negation: NOT negation | comparison
?comparison: sum (COMPARE sum)*
?sum: product (SIGN product)*
?product: signed (TIMES signed | DIVIDE signed | power)*
?signed: SIGN signed | power
?power: atom | atom CARET signed | atom SUPERSCRIPT
?atom: NUMBER -> number
     | NAME -> name
     | LABEL -> label
     | STABLE -> stable
     | FUNCTION OPEN sum (COMMA sum)* CLOSE -> call
     | OPEN disjunction CLOSE -> group
%declare OR AND NOT COMPARE SIGN TIMES DIVIDE CARET SUPERSCRIPT
%declare NUMBER NAME LABEL STABLE FUNCTION OPEN CLOSE COMMA
"""


def parse(text: str, vocabulary: Vocabulary = ANY) -> t.Term | t.Relation:
    """Read a term or a relation. Raises `FormulaError`."""
    return parse_tokens(tokens(text, vocabulary), len(text))


def parse_term(text: str, vocabulary: Vocabulary = ANY) -> t.Term:
    node = parse(text, vocabulary)
    if not isinstance(node, t.Term):
        raise FormulaError((0, "expected a formula with a value, but this is a relation"))
    return node


def parse_relation(text: str, vocabulary: Vocabulary = ANY) -> t.Relation:
    node = parse(text, vocabulary)
    if not isinstance(node, t.Relation):
        raise FormulaError((0, "expected a relation such as a < b, or the label of a condition"))
    return node


def parse_tokens(found: Sequence[Token], end: int) -> t.Term | t.Relation:
    """Read tokens of the grammar above. `end` is the offset to blame if they stop too soon."""
    try:
        piece: Any = _parser().parse(found)
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise FormulaError((end, "the formula ends too soon" if found else "the formula is empty")) from None
        cause = f"unexpected {error.token.value!r}"
        if error.token.type == "COMMA":
            cause += "; decimals take a point, and commas belong only in min, max and diff"
        elif error.expected == {"OPEN"}:
            cause += "; a function's argument goes in brackets"
        raise FormulaError((error.token.start_pos or 0, cause)) from None
    node: t.Term | t.Relation = piece.node
    return node


class _Piece(NamedTuple):
    """A parsed part: where it starts, how deep it is, and the largest power that it raises a name to."""

    node: Any
    at: int
    depth: int = 0
    power: Fraction = Fraction(1)
    bare_number: bool = False


def _make(node: t.Node, items: list[Any], expected: type[t.Node] = t.Term, power: Fraction = Fraction(1)) -> _Piece:
    parts = [item for item in items if isinstance(item, _Piece)]
    at = items[0].at if isinstance(items[0], _Piece) else items[0].start_pos
    for part in parts:
        if not isinstance(part.node, expected):
            wanted = "a formula with a value" if expected is t.Term else "a relation"
            raise FormulaError((part.at, f"expected {wanted} here"))
    divisions = sum(isinstance(item, Token) and item.type == "DIVIDE" for item in items)
    depth = 1 + divisions + max(part.depth for part in parts)
    if depth > limits.NESTING:
        raise FormulaError((at, f"the formula is nested deeper than the limit of {limits.NESTING}"))
    return _Piece(node, at, depth, max(power, *(part.power for part in parts)))


class _Builder(Transformer[Token, _Piece]):
    def number(self, items: list[Any]) -> _Piece:
        return _Piece(t.numeral(str(items[0].value)), items[0].start_pos, bare_number=True)

    def name(self, items: list[Any]) -> _Piece:
        return _Piece(t.Name(items[0].value), items[0].start_pos)

    def label(self, items: list[Any]) -> _Piece:
        return _Piece(t.Label(items[0].value), items[0].start_pos)

    def stable(self, items: list[Any]) -> _Piece:
        return _Piece(t.Stable(items[0].value), items[0].start_pos)

    def group(self, items: list[Any]) -> _Piece:
        inner: _Piece = items[1]
        return inner._replace(at=items[0].start_pos, bare_number=False)

    def call(self, items: list[Any]) -> _Piece:
        if items[0].value == "diff":
            return _make(_derivative(items[0].start_pos, items[2::2]), items)
        function = "log" if items[0].value == "ln" else items[0].value
        arguments = tuple(item.node for item in items[2::2])
        if (function in ("min", "max")) != (len(arguments) > 1):
            count = "two arguments or more" if len(arguments) == 1 else "one argument"
            raise FormulaError((items[0].start_pos, f"{items[0].value} takes {count}"))
        return _make(t.Call(function, arguments), items)

    def power(self, items: list[Any]) -> _Piece:
        base = items[0]
        if len(items) == 2 and len(items[1].value) > limits.DIGITS:
            raise FormulaError((base.at, f"the exponent is beyond the limit of {limits.EXPONENT}"))
        exponent = items[2].node if len(items) == 3 else t.term(int(items[1].value))
        size = base.power * max(Fraction(1), _size(exponent))
        if size > limits.EXPONENT:
            raise FormulaError((base.at, f"the exponent is beyond the limit of {limits.EXPONENT}"))
        return _make(t.Power(base.node, exponent), items, power=size)

    def signed(self, items: list[Any]) -> _Piece:
        return _make(t.Neg(items[1].node) if items[0].value == "-" else items[1].node, items)

    def product(self, items: list[Any]) -> _Piece:
        first = items[0].node
        factors = [first.operand if isinstance(first, t.Neg) else first]
        operator, divided = "", False
        for item in items[1:]:
            if isinstance(item, Token):
                operator = item.value
                continue
            if not operator and divided:
                raise FormulaError((item.at, "a/b c is ambiguous: write a/(b*c) or a/b*c"))
            if not operator and item.bare_number:
                raise FormulaError((item.at, "an operator is missing before this number"))
            divided = operator == "/"
            factors = [t.Quotient(_joined(factors), item.node)] if divided else [*factors, item.node]
            operator = ""
        return _make(t.Neg(_joined(factors)) if isinstance(first, t.Neg) else _joined(factors), items)

    def sum(self, items: list[Any]) -> _Piece:
        signed = zip(items[1::2], items[2::2], strict=True)
        rest = [t.Neg(item.node) if sign.value == "-" else item.node for sign, item in signed]
        return _make(t.Sum((items[0].node, *rest)), items)

    def comparison(self, items: list[Any]) -> _Piece:
        links = [t.Compare(items[i - 1].node, items[i].value, items[i + 1].node) for i in range(1, len(items), 2)]
        return _make(t.every(links), items)

    def negation(self, items: list[Any]) -> _Piece:
        return _make(t.Not(items[1].node), items, t.Relation)

    def conjunction(self, items: list[Any]) -> _Piece:
        return _make(t.every(item.node for item in items[::2]), items, t.Relation)

    def disjunction(self, items: list[Any]) -> _Piece:
        return _make(t.some(item.node for item in items[::2]), items, t.Relation)


def _derivative(at: int, arguments: Sequence[_Piece]) -> t.Term:
    """`diff(f, x)`, `diff(f, x, y)`, or `diff(f, x, 2)` for `diff(f, x, x)`."""
    operand, *rest = arguments
    if not rest:
        raise FormulaError((at, "diff takes a formula and a name: diff(f, x)"))
    variables: list[str] = []
    previous = None
    for piece in rest:
        node = piece.node
        if isinstance(node, t.Name):
            variables.append(node.name)
        elif isinstance(previous, t.Name) and isinstance(node, t.Number) and not node.text and node.value:
            variables += [previous.name] * min(int(node.value) - 1, limits.DERIVATIVE_ORDER)
        else:
            raise FormulaError((piece.at, "a derivative is taken in a name: a variable or a parameter"))
        previous = node
    if len(variables) > limits.DERIVATIVE_ORDER:
        raise FormulaError((at, f"the derivative's order is beyond the limit of {limits.DERIVATIVE_ORDER}"))
    result: t.Term = operand.node
    for variable in variables:
        result = t.Derivative(result, variable)
    return result


def _size(exponent: t.Node) -> Fraction:
    """How large an exponent is, taking its names as 1, so that `9^abs(9^9)` is refused like `9^9^9`."""
    if isinstance(exponent, t.Term) and (value := t.constant(exponent)) is not None:
        return abs(value)
    sizes = [min(_size(child), _HUGE) for child in exponent.children]
    match exponent:
        case t.Product():
            return prod(sizes, start=Fraction(1))
        case t.Quotient():
            return sizes[0] / (sizes[1] or 1)
        case t.Power():
            return max(Fraction(1), sizes[0]) ** min(ceil(sizes[1]), limits.EXPONENT)
        case t.Call("exp"):
            return Fraction(3 ** min(ceil(sizes[0]), limits.EXPONENT))
        case t.Name():
            return Fraction(1)
    return sum(sizes, Fraction(0))


def _joined(factors: list[t.Term]) -> t.Term:
    return t.Product(tuple(factors)) if len(factors) > 1 else factors[0]


class _Ready(Lexer):
    """Hands Lark tokens that are already split."""

    def __init__(self, _configuration: object) -> None:
        pass

    def lex(self, found: Sequence[Token]) -> Iterator[Token]:  # type: ignore[override]
        return iter(found)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", lexer=_Ready, transformer=_Builder())
