"""SBML's mathematics as terms, with calls of its function definitions written out. Names are SBML's ids."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction

import libsbml

from verifier import limits
from verifier.formula import terms as t
from verifier.sbml.document import Element, Refusal

PI = ".pi"  # the formula language has no such constant, so it becomes a parameter; no id has a dot


def _call(function: str) -> Callable[..., t.Term]:
    return lambda *arguments: t.Call(function, arguments)


_exp, _log, _sin, _cos = map(_call, ("exp", "log", "sin", "cos"))
_E = _exp(t.ONE)
_UNARY: dict[int, Callable[[t.Term], t.Term]] = {
    libsbml.AST_MINUS: lambda x: -x,
    libsbml.AST_FUNCTION_ABS: _call("abs"),
    libsbml.AST_FUNCTION_EXP: _exp,
    libsbml.AST_FUNCTION_LN: _log,
    libsbml.AST_FUNCTION_LOG: lambda x: _log(x) / _log(t.term(10)),
    libsbml.AST_FUNCTION_ROOT: _call("sqrt"),
    libsbml.AST_FUNCTION_SIN: _sin,
    libsbml.AST_FUNCTION_COS: _cos,
    libsbml.AST_FUNCTION_TAN: lambda x: _sin(x) / _cos(x),
    libsbml.AST_FUNCTION_COT: lambda x: _cos(x) / _sin(x),
    libsbml.AST_FUNCTION_SEC: lambda x: 1 / _cos(x),
    libsbml.AST_FUNCTION_CSC: lambda x: 1 / _sin(x),
    libsbml.AST_FUNCTION_SINH: lambda x: (_exp(x) - _exp(-x)) / 2,
    libsbml.AST_FUNCTION_COSH: lambda x: (_exp(x) + _exp(-x)) / 2,
    libsbml.AST_FUNCTION_TANH: lambda x: (_exp(2 * x) - 1) / (_exp(2 * x) + 1),
    libsbml.AST_FUNCTION_COTH: lambda x: (_exp(2 * x) + 1) / (_exp(2 * x) - 1),
    libsbml.AST_FUNCTION_SECH: lambda x: 2 / (_exp(x) + _exp(-x)),
    libsbml.AST_FUNCTION_CSCH: lambda x: 2 / (_exp(x) - _exp(-x)),
}
_BINARY: dict[int, Callable[[t.Term, t.Term], t.Term]] = {
    libsbml.AST_MINUS: lambda a, b: a - b,
    libsbml.AST_DIVIDE: lambda a, b: a / b,
    libsbml.AST_POWER: lambda a, b: _exp(b) if a == _E else a**b,
    libsbml.AST_FUNCTION_POWER: lambda a, b: _exp(b) if a == _E else a**b,
    libsbml.AST_FUNCTION_LOG: lambda base, x: _log(x) / _log(base),
    libsbml.AST_FUNCTION_ROOT: lambda n, x: t.Call("sqrt", (x,)) if n == t.term(2) else x ** (1 / n),
}
_ANY_NUMBER: dict[int, Callable[[list[t.Term]], t.Term]] = {libsbml.AST_PLUS: t.total, libsbml.AST_TIMES: t.product}
_EXTREMES = {libsbml.AST_FUNCTION_MIN: "min", libsbml.AST_FUNCTION_MAX: "max"}
_REFUSED = {
    libsbml.AST_NAME_TIME: "a rate that depends on time is not supported: the model must be autonomous",
    libsbml.AST_FUNCTION_DELAY: "a delay is not supported: the model must be an ordinary differential equation",
    libsbml.AST_FUNCTION_PIECEWISE: "a piecewise formula is not supported: each rate must be one formula",
}


def exact(value: float) -> Fraction | None:
    """The decimal that was typed, which libSBML has rounded to a float; None if it is unset or infinite."""
    return Fraction(repr(value)) if math.isfinite(value) else None


def number(value: Fraction) -> t.Term:
    """A decimal or a short fraction if one is exact, and otherwise the nearest float."""
    size = abs(value)
    text = repr(float(size)).removesuffix(".0")
    if Fraction(text) != size and max(size.numerator, size.denominator) < 10**12:
        written = t.term(size.numerator) / size.denominator
    else:
        written = t.numeral(text)
    return -written if value < 0 else written


@dataclass(frozen=True)
class _Scope:
    element: Element  # the one to blame
    local: Mapping[str, str]
    initial: bool
    arguments: Mapping[str, tuple[Element, _Scope]] = field(default_factory=dict)
    calling: tuple[str, ...] = ()


class Translator:
    def __init__(self, model: Element, known: Callable[[str], bool]) -> None:
        self.functions = {each.getId(): each for each in model.getListOfFunctionDefinitions()}
        self.known = known
        self.steps = 0

    def read(self, element: Element, local: Mapping[str, str] | None = None, *, initial: bool = False) -> t.Term:
        """The element's formula. `local` renames ids, and `initial` sets time to zero. Raises `Refusal`."""
        if not element.isSetMath():
            raise Refusal(element, f"this {element.getElementName()} has no formula")
        return self.term(element.getMath(), _Scope(element, local or {}, initial))

    def term(self, node: Element, scope: _Scope) -> t.Term:
        self.steps += 1
        if self.steps > limits.EXPANDED_SIZE:
            raise Refusal(scope.element, f"the formulas are longer than the limit of {limits.EXPANDED_SIZE:,} terms")
        kind = node.getType()
        if kind == libsbml.AST_NAME:
            return self.name(node.getName(), scope)
        if kind == libsbml.AST_FUNCTION:
            return self.call(node, scope)
        if kind == libsbml.AST_NAME_TIME and scope.initial:
            return t.ZERO
        if kind in _REFUSED:
            raise Refusal(scope.element, _REFUSED[kind])
        if kind in (libsbml.AST_CONSTANT_E, libsbml.AST_CONSTANT_PI):
            return _E if kind == libsbml.AST_CONSTANT_E else t.Name(PI)
        if node.isNumber() or kind == libsbml.AST_NAME_AVOGADRO:
            return _literal(node, scope)
        parts = [self.term(child, scope) for child in _operands(node)]
        if kind in _ANY_NUMBER:
            return _ANY_NUMBER[kind](parts)
        if kind in _EXTREMES and parts:
            return t.Call(_EXTREMES[kind], tuple(parts)) if len(parts) > 1 else parts[0]
        if kind in _UNARY and len(parts) == 1:
            return _UNARY[kind](*parts)
        if kind in _BINARY and len(parts) == 2:
            return _BINARY[kind](*parts)
        word = "rateOf" if kind == libsbml.AST_FUNCTION_RATE_OF else node.getName() or node.getOperatorName()
        raise Refusal(scope.element, f"the formula language has no {word!r} of {len(parts)} argument(s)")

    def name(self, word: str, scope: _Scope) -> t.Term:
        if word in scope.arguments:
            return self.term(*scope.arguments[word])
        if word not in scope.local and not self.known(word):
            raise Refusal(scope.element, f"{word!r} is not declared in the model")
        return t.Name(scope.local.get(word, word))

    def call(self, node: Element, scope: _Scope) -> t.Term:
        word, given = node.getName(), _operands(node)
        function = self.functions.get(word)
        if function is None or function.getBody() is None:
            raise Refusal(scope.element, f"the function {word!r} is not defined in the model")
        if word in scope.calling:
            raise Refusal(function, f"the function {word!r} calls itself")
        if function.getNumArguments() != len(given):
            raise Refusal(scope.element, f"{word!r} takes {function.getNumArguments()} argument(s), not {len(given)}")
        # An argument is read where it is used, so `steps` counts the size of the result.
        arguments = {function.getArgument(i).getName(): (each, scope) for i, each in enumerate(given)}
        inner = replace(scope, element=function, local={}, arguments=arguments, calling=(*scope.calling, word))
        return self.term(function.getBody(), inner)


def _operands(node: Element) -> list[Element]:
    """libSBML nests a long sum or product to the left; this undoes it."""
    kind, later = node.getType(), list[Element]()
    while True:
        children = [node.getChild(i) for i in range(node.getNumChildren())]
        if not (kind in _ANY_NUMBER and children and children[0].getType() == kind):
            return children + later
        node, later = children[0], children[1:] + later


def _literal(node: Element, scope: _Scope) -> t.Term:
    if node.getType() == libsbml.AST_RATIONAL:
        return t.term(node.getNumerator()) / t.term(node.getDenominator())
    if node.getType() == libsbml.AST_REAL_E and math.isfinite(node.getMantissa()):
        digits, _, power = repr(node.getMantissa()).partition("e")  # multiplying floats would disturb the digits
        value = exact(float(f"{digits}e{int(power or 0) + node.getExponent()}"))
    else:
        value = exact(float(node.getValue()))
    if value is None:
        raise Refusal(scope.element, "the formula holds a number that is infinite or undefined")
    return number(value)
