"""Writes a refutation as SymPy statements, so that an author can check it without this package."""

from __future__ import annotations

import keyword
from collections.abc import Callable, Sequence

from verifier.algebra.exact import Algebraic, Real, enclosed
from verifier.formula import terms as t
from verifier.kernel.logic import without_not
from verifier.kernel.obligation import Context, Point
from verifier.lazy import sympy

_FUNCTIONS = {"abs": "Abs", "min": "Min", "max": "Max"}
_OPERATORS = {"=": "=="}
_LONGEST_LINE = 160  # characters of a formula, beyond which it gets a name
_HIGHEST_DEGREE = 4  # of a root that is written exactly: SymPy takes seconds to refine a higher one
_SIGN = """\
def _sign(value):
    try:
        value = _sp.S(_sp.S(value).xreplace(_at))
    except ValueError:  # the least or greatest of numbers that are not real
        return float("nan")
    if not value.is_Rational:  # irrational: tell it from zero at 60 digits
        value = _sp.N(value, 60, chop=1e-40)
    return _sp.sign(value) if value.is_real else float("nan")  # no comparison holds of an undefined value"""

_SOLVE = """\
def _solve(equations, unknowns, nonzero):
    known = {name: value for name, value in _at.items() if name not in unknowns}
    parts = [_sp.fraction(_sp.cancel(each.subs(known))) for each in equations]
    slack = _sp.Dummy()  # its equation keeps the denominators from vanishing
    guard = slack * _sp.prod(nonzero).subs(known) * _sp.prod(below for _, below in parts) - 1
    system = [above for above, _ in parts] + [_sp.numer(_sp.together(guard))]
    basis = _sp.groebner(system, slack, *unknowns, order="grevlex")
    if basis.exprs == [1]:
        return []
    basis, found = basis.fglm("lex").exprs, [known]
    for name in reversed(unknowns):
        grown = []
        for partial in found:
            rows = [_sp.Poly(e, name) for e in basis if e.has(name) and e.free_symbols <= {name, *partial}]
            if partial is known:
                roots = [root.n(80) for root in rows[-1].sqf_part().real_roots()]
            else:
                rows = [_sp.Poly([c.subs(partial).n(80, chop=1e-50) for c in p.all_coeffs()], name) for p in rows]
                roots = min((p for p in rows if p.degree() > 0), key=_sp.degree).nroots(n=80, maxsteps=500)
            grown += [{**partial, name: root} for root in roots if root.is_real]
        found = grown
    return found"""


def replay(context: Context, failing: t.Relation, point: Point, extra: Callable[[Writer], None] | None = None) -> str:
    """Statements that assert the hypotheses, and `failing`, at the point. `extra` may add more."""
    writer = Writer(point)
    for name, sign in context.signs:
        if sign != "real":
            writer.signed.append(f"_sign({identifier(name)}) {'>' if sign == 'positive' else '>='} 0")
    for hypothesis in context.hypotheses:
        writer.demand(hypothesis.relation, hypothesis.label or "a hypothesis")
    if failing != t.TRUE:
        writer.demand(failing, "the claim fails here")
    if extra:
        extra(writer)
    return writer.text()


def identifier(name: str) -> str:
    return name + "_" if keyword.iskeyword(name) or name in ("all", "any", "len", "print", "sum") else name


class Writer:
    """Collects assignments and assertions. Its own names start with an underscore, as no declared name does."""

    def __init__(self, point: Point) -> None:
        self.point = point
        self.symbols = dict.fromkeys(point)
        self.signed: list[str] = []
        self.lines: list[str] = []
        self._done: dict[t.Term, str] = {}

    def demand(self, relation: t.Relation, label: str) -> None:
        self.lines.append(f"assert {self.relation(relation)}, {label.replace('`', '')!r}")

    def count(self, equations: Sequence[t.Term], unknowns: Sequence[str], nonzero: Sequence[t.Term], test: str) -> None:
        """Assert something of the real solutions of rational equations, `_found`, with the other names at the point."""
        rows, guards, names = (", ".join(map(self.term, each)) for each in (equations, nonzero, map(t.Name, unknowns)))
        self.lines += [_SOLVE, f"_found = _solve([{rows}], [{names}], [{guards}])", test]

    def move(self, point: Point) -> None:
        """What follows is asserted at another point."""
        self.symbols |= dict.fromkeys(point)
        self.lines.append(f"_at.update({_mapping(point)})")

    def text(self) -> str:
        targets = ", ".join(map(identifier, self.symbols))
        symbols = f"[{targets}] = _sp.symbols({list(self.symbols)!r}, real=True)"
        lines = ["import sympy as _sp", symbols, f"_at = {_mapping(self.point)}", _SIGN]
        if self.signed:
            lines.append(f"assert {' and '.join(self.signed)}")
        return "\n".join([*lines, *self.lines])

    def relation(self, relation: t.Relation) -> str:
        match relation := without_not(relation):
            case t.Compare(left, "!=", right):
                return f"_sign({self.term(left - right)}) in (-1, 1)"
            case t.Compare(left, operator, right):
                return f"_sign({self.term(left - right)}) {_OPERATORS.get(operator, operator)} 0"
            case t.And(parts):
                return f"({' and '.join(map(self.relation, parts)) or True})"
            case t.Or(parts):
                return f"({' or '.join(map(self.relation, parts)) or False})"
        raise TypeError(relation)

    def term(self, term: t.Term) -> str:
        if term not in self._done:
            text = self._term(term)
            if isinstance(term, t.Named) or len(text) > _LONGEST_LINE:
                name = f"_{term.name if isinstance(term, t.Named) else 'part'}_{len(self.lines)}"
                self.lines.append(f"{name} = {text}")
                text = name
            self._done[term] = text
        return self._done[term]

    def _operand(self, term: t.Term) -> str:
        """With brackets, unless it needs none as an operand."""
        text = self.term(term)
        return text if text.isidentifier() or isinstance(term, t.Number | t.Call) else f"({text})"

    def _term(self, term: t.Term) -> str:
        match term:
            case t.Number(value):
                return f"({_number(value)})" if value.denominator > 1 else _number(value)
            case t.Name(name):
                self.symbols.setdefault(name)
                return identifier(name)
            case t.Named(_, meaning):
                return self.term(meaning)
            case t.Neg(operand):
                return f"-{self._operand(operand)}"
            case t.Sum(parts):
                return " + ".join(map(self.term, parts)).replace("+ -", "- ")
            case t.Product(parts):
                return "*".join(map(self._operand, parts))
            case t.Quotient(numerator, denominator):
                return f"{self._operand(numerator)}/{self._operand(denominator)}"
            case t.Power(base, exponent):
                return f"{self._operand(base)}**{self._operand(exponent)}"
            case t.Call(function, arguments):
                return f"_sp.{_FUNCTIONS.get(function, function)}({', '.join(map(self.term, arguments))})"
            case t.Derivative(operand, variable):
                return f"{self._operand(operand)}.diff({self.term(t.Name(variable))})"
            case t.Substitution(operand, names, values):
                pairs = (f"{self.term(t.Name(n))}: {self.term(v)}" for n, v in zip(names, values, strict=True))
                return f"{self._operand(operand)}.xreplace({{{', '.join(pairs)}}})"
        raise TypeError(term)


def _mapping(point: Point) -> str:
    return "{" + ", ".join(f"{identifier(name)}: {_number(value)}" for name, value in point.items()) + "}"


def _number(value: Real) -> str:
    if isinstance(value, Algebraic) and value.root.polynomial.degree() > _HIGHEST_DEGREE:
        value = enclosed(value)
    expression = sympy.S(value)
    if expression.is_Integer:
        return f"_sp.S({expression})"
    if expression.is_Rational:
        return f"_sp.S({expression.p})/{expression.q}"
    if isinstance(value, Algebraic) or expression.has(sympy.CRootOf):  # exact arithmetic on it would be slow
        return f"_sp.S({str(expression)!r}).n(200)"
    return f"_sp.S({str(expression)!r})"
