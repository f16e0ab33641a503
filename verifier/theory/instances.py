"""What a relation that holds throughout a region says of the parameters, at one state or towards an edge."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeAlias

from verifier.algebra.field import Field
from verifier.algebra.lowering import ANY, NEGATIVE, OF_OPERATOR, POSITIVE, Signs, domain, is_transcendental, lower
from verifier.algebra.polynomials import Poly, coefficients, evident, used
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.logic import without_not
from verifier.model.vector_field import vanishes
from verifier.theory.asymptotic.limits import End

Place: TypeAlias = Mapping[str, "t.Term | End"]  # for some variables a value, or a limit; limits are taken in order

_OPERATORS = {signs: operator for operator, signs in OF_OPERATOR.items()}


def consequence(relation: t.Relation, place: Place, signs: Mapping[str, Sign]) -> t.Relation:
    """It is defined everywhere, and perhaps only says that truth is true. Raises `TooLarge` or `NowhereDefined`."""
    match without_not(relation):
        case t.And(parts):
            each = [consequence(part, place, signs) for part in parts]
            return t.FALSE if t.FALSE in each else t.every(each)
        case t.Or(parts):
            each = [consequence(part, place, signs) for part in parts]
            return t.TRUE if t.TRUE in each else t.some(each)
        case t.Compare(left, operator, right):
            values = {x: value for x, value in place.items() if isinstance(value, t.Term)}
            ends = {x: value for x, value in place.items() if not isinstance(value, t.Term)}
            difference = t.substitute(lower(left - right), values)
            return _Towards(Field(signs, is_transcendental(difference)), ends).has_sign(
                difference, OF_OPERATOR[operator]
            )
    raise TypeError(relation)


def nowhere_equal(relation: t.Relation) -> tuple[t.Term, t.Term] | None:
    """The two sides, if the relation says only that they differ: `a != b`, or `a < b or a > b`."""
    match without_not(relation):
        case t.Compare(left, "!=", right):
            return left, right
        case t.Or((t.Compare(left, "<" | ">", right) as first, t.Compare(_, "<" | ">", _) as second)):
            if vanishes(_excess(first) + _excess(second)):
                return left, right
    return None


def _excess(strict: t.Compare) -> t.Term:
    return strict.left - strict.right if strict.operator == ">" else strict.right - strict.left


class _Towards:
    """Signs as some variables tend to zero or infinity, which are those of the leading coefficients."""

    def __init__(self, field: Field, ends: Mapping[str, End]) -> None:
        self.field = field
        self.ends = {field.index[x]: end for x, end in ends.items()}

    def has_sign(self, term: t.Term, wanted: Signs) -> t.Relation:
        field = self.field
        value = field(term)
        present = {*used(value.top), *used(value.bottom)}
        has_function = any(index >= len(field.names) for index in present)
        if has_function and not field.frozen().isdisjoint(self.ends):
            return t.TRUE
        undefined = self._undefined(term)
        if undefined is None:
            return t.TRUE
        if not present.isdisjoint(self.ends):
            wanted |= {0}  # where the leading coefficient vanishes, a later one decides
        sign = self._leading(value.top)
        below = self._leading(value.bottom)
        if evident(below, field.kinds) == NEGATIVE:
            sign = -sign
        elif evident(below, field.kinds) != POSITIVE:
            sign = sign * below
        possible = evident(sign, field.kinds)
        if possible <= wanted or wanted == ANY:
            return t.TRUE
        if not possible & wanted:
            return t.some(undefined)
        written = field.factored(field.whole(sign))
        if undefined:
            written = t.rewrite(written, _total_root)
        return t.some([t.Compare(written, _OPERATORS[wanted], t.ZERO), *undefined])

    def _undefined(self, term: t.Term) -> list[t.Relation] | None:
        """The ways in which the term may have no value there. None if they cannot be said."""
        field, found = self.field, []
        for condition in domain(term):
            guard = field(condition.left)
            sign = self._leading(guard.top) * self._leading(guard.bottom)
            if evident(sign, field.kinds) <= OF_OPERATOR[condition.operator]:
                continue
            if condition.operator == ">" or is_transcendental(field.term(sign)):
                return None
            found.append(t.Compare(field.term(sign), "=" if condition.operator == "!=" else "<=", t.ZERO))
        return list(found)

    def _leading(self, poly: Poly) -> Poly:
        for index, end in self.ends.items():
            parts = [part for part in coefficients(poly, index) if not part.is_zero()] or [poly]
            poly = parts[0] if end == "0" else parts[-1]
        return poly


def _total_root(node: t.Node) -> t.Node | None:
    """A square root that is defined everywhere, for use beside the alternative that its radicand is negative."""
    if isinstance(node, t.Call) and node.function == "sqrt":
        return t.Call("sqrt", (t.Call("abs", node.arguments),))
    return None
