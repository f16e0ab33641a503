"""Reads the sides of statements as formulas, writing out `x(t)` and the functions that the manuscript defines."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import NamedTuple

from verifier import limits
from verifier.errors import FormulaError, Unsupported
from verifier.formula import Vocabulary, parse_term
from verifier.formula import terms as t
from verifier.formula.latex_names import latex_name
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import (
    ATOM,
    BRACED,
    SCRIPTS,
    Call,
    as_call,
    as_matrix,
    as_rate,
    as_tuple,
    calls,
)

_LONG_NAME = re.compile(rf"([A-Z][a-z]{{2,12}})({SCRIPTS})")
_OPERATOR = re.compile(r"\\partial|det|\\rho|matrix|[Tt]r\b|\\lim|^.{1,20}$")
_LIMIT = rf"({BRACED}|\\[a-z]+\s*{BRACED}|\w)"
_VOLTERRA = re.compile(
    rf"\\int\s*_\s*{_LIMIT}\s*\^\s*{_LIMIT}\s*(?:\\frac\s*\{{\s*(?P<u>{ATOM})\s*-(?P<a>[^-+]*?)\}}\s*\{{\s*(?P=u)\s*\}}"
    rf"|\(\s*1\s*-\s*\\frac\s*(?P<b>{BRACED})\s*\{{\s*{ATOM}\s*\}}\s*\))\s*(?:d|\\mathrm\{{d\}})\s*{ATOM}"
)


class Unreadable(Exception):
    """The message says why a statement is left for a person to finish."""


class Function(NamedTuple):
    statement: Statement
    arguments: list[str]
    factor: str = ""  # the statement gives `factor` times the function


class Reader:
    """`variables` and `time` are those of one system of equations."""

    def __init__(self, statements: list[Statement], variables: Collection[str], time: str = "") -> None:
        self.variables, self.times = variables, {"t", time or "t"}
        self.functions: dict[str, list[Function]] = {}
        self.of_time: set[str] = set()  # names that were written with (t)
        self.sources: dict[Statement, set[Statement]] = {}  # a statement: the definitions of the functions in it
        self.e_is_a_name = False
        equations = [each for each in statements if each.relations[:1] == ["="]]
        words = [name for each in equations if (name := self._long_name(each.sides[0]))]
        self._vocabulary = Vocabulary({*words, *(x for x in variables if len(x) == 1 and x != "e")}, open=True)
        self._depth = 0
        for statement in equations:
            self._find_functions(statement)

    @staticmethod
    def _long_name(tex: str) -> str | None:
        match = _LONG_NAME.fullmatch(tex)
        return match[1] + name[1:] if match and (name := latex_name("x" + match[2])) else None

    def name(self, tex: str) -> str | None:
        """The name that a side consists of, perhaps as a function of time or of the state."""
        if (call := as_call(tex)) and all(latex_name(a) in (*self.times, *self.variables) for a in call.arguments):
            tex = call.head
        return (latex_name(tex) or self._long_name(tex)) if len(tex) < 80 else None

    def _find_functions(self, statement: Statement) -> None:
        for i, side in enumerate(statement.equal_sides if len(statement.sides) < 6 else ()):
            call = next(calls(side), None) if len(side) < 80 else None
            if (
                not call
                or call.end < len(side)
                or (i and not (as_rate(statement.sides[0]) and statement.equal_sides[2:]))
            ):
                continue
            name, factor = latex_name(call.head), latex_name(side[: call.start]) if call.start else ""
            arguments = [argument for each in call.arguments if (argument := latex_name(each))]
            plain = len(set(arguments)) == len(call.arguments) and not self.times & set(arguments)
            if name and name not in self.variables and plain and (factor == "" or factor in self.variables):
                self.functions.setdefault(name, []).append(Function(statement, arguments, factor or ""))

    def formulas(self, statement: Statement) -> list[t.Term]:
        """The equal sides that spell the value out, as against naming it. Raises `Unreadable` if there is none."""
        sides = [side for side in statement.equal_sides if not as_rate(side) and not self._defines(side, statement)]
        sides = sides[1:] if sides and sides[0] is statement.sides[0] and self.name(sides[0]) else sides
        found, problem = [], Unreadable("it gives no formula")
        for side in [side for side in sides if not self.name(side)] or sides:
            try:
                found.append(self.term(side, statement))
            except Unreadable as error:
                problem = error
                if not _OPERATOR.search(side):  # the sides after it may belong to another formula
                    break
        if not found:
            raise problem
        return found

    def formula(self, statement: Statement) -> t.Term:
        return self.formulas(statement)[0]

    def _defines(self, side: str, statement: Statement) -> bool:
        call = next(calls(side), None) if len(side) < 80 else None
        known = self.functions.get(latex_name(call.head) or "", []) if call and call.end == len(side) else []
        return any(function.statement is statement for function in known)

    def term(self, tex: str, statement: Statement) -> t.Term:
        if len(tex) > limits.FORMULA_LENGTH or "$" in tex:
            raise Unreadable("it is too long" if "$" not in tex else "it has a stray dollar")
        if as_matrix(tex) or len(as_tuple(tex) or ()) > 1:
            raise Unreadable("it is a vector or a matrix")
        values: dict[str, t.Term] = {}
        parts, at = [], 0
        for call in calls(tex := _VOLTERRA.sub(_integrated, tex)):
            if call.start >= at and (written := self._call(call, statement, values)) is not None:
                parts += [tex[at : call.start], written]
                at = call.end
        try:
            tree = parse_term(f"${''.join(parts)}{tex[at:]} $", self._vocabulary)
        except FormulaError as error:
            raise Unreadable(error.mistakes[0][1]) from None
        return t.rewrite(t.substitute(tree, values), self._power_of_e)

    def _power_of_e(self, node: t.Node) -> t.Node | None:
        if self.e_is_a_name and isinstance(node, t.Call) and node.function == "exp":
            return t.Name("e") ** node.arguments[0] if isinstance(node.arguments[0], t.Number) else None
        return None

    def _call(self, call: Call, statement: Statement, values: dict[str, t.Term]) -> str | None:
        """What stands for `name(...)` in the text, or None if it is a product."""
        name, first = latex_name(call.head) or "", latex_name(call.arguments[0])
        if len(call.arguments) == 1 and first in self.times:
            self.of_time.add(name)
            return call.head + " "
        if name in self.variables and any(re.match(rf"\\?{time}\s*[-−]", call.arguments[0]) for time in self.times):
            raise Unreadable("it has a delay")
        is_simple = len(call.arguments) > 1 or first or call.arguments[0].isdigit()
        is_derivative = name not in self.functions and name.endswith("prime") and len(call.arguments) == 1
        name = name.removesuffix("prime") if is_derivative else name
        known = [f for f in self.functions.get(name, []) if len(f.arguments) == len(call.arguments)]
        is_applied = known and (is_simple or re.fullmatch(rf"\\frac\s*{BRACED}\s*{BRACED}|[^-+]*", call.arguments[0]))
        if not is_applied and (not is_simple or (call.raised and len(call.arguments) == 1)):
            return None
        if not known or self._depth > 3:
            raise Unreadable(f"{call.head}(...) seems to be a function, and no formula for it was found")
        function = min(known, key=lambda each: abs(each.statement.index - statement.index))
        self._depth += 1
        try:
            body = self.formula(function.statement)
            arguments = [self.term(each, statement) for each in call.arguments]
        finally:
            self._depth -= 1
        if function.factor:
            rest = (
                body.factors[1:] if isinstance(body, t.Product) and body.factors[0] == t.Name(function.factor) else ()
            )
            body = t.product(rest) if rest else body / t.Name(function.factor)
        if is_derivative:
            body = _derivative(body, function.arguments[0])
        self.sources.setdefault(statement, set()).add(function.statement)
        values[placeholder := f"Call{len(values)}"] = t.substitute(
            body, dict(zip(function.arguments, arguments, strict=True))
        )
        return rf"\mathit{{{placeholder}}}"


def _derivative(body: t.Term, variable: str) -> t.Term:
    from verifier.formula.symbolic import from_sympy, to_sympy

    try:
        return from_sympy(to_sympy(body.diff(variable)))
    except Unsupported as error:
        raise Unreadable(str(error)) from None


def _integrated(match: re.Match[str]) -> str:
    """Volterra's function: the integral of (u − a)/u from a to x is x − a − a ln(x/a)."""
    a, x, inside = (
        re.sub(r"^\{(.*)\}$", r"\1", each.strip()) for each in (match[1], match[2], match["a"] or match["b"])
    )
    same = a == inside or (latex_name(a) and latex_name(a) == latex_name(inside))
    return rf"({x} - {a} - {a} \ln(\frac{{{x}}}{{{a}}}))" if same else match[0]


def value_at_random(tree: t.Term, seed: int = 0) -> Fraction | None:
    """The value at a fixed pseudo-random positive point, or None if the formula is not rational there."""
    point = {name: t.term(Fraction(Random(f"{name} {seed}").randint(100, 9999), 1009)) for name in t.names(tree)}
    return t.constant(t.substitute(tree, point))


def readable(reader: Reader, statements: Iterable[Statement]) -> Iterator[tuple[Statement, t.Term]]:
    """Each side that is a formula, with its statement."""
    for statement in statements:
        for side in statement.sides:
            for tex in [cell for row in as_matrix(side) or [[side]] for cell in row]:
                with suppress(Unreadable):
                    yield statement, reader.term(tex, statement)
