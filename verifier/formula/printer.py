"""Writes a tree in the formula language, so that it can be pasted into a claims file."""

from __future__ import annotations

from itertools import pairwise

from verifier.formula import terms as t

# How tightly a formula holds together. One that is looser than its place demands gets brackets.
_SUM, _SIGNED, _PRODUCT, _POWER, _ATOM = range(5)


def show(node: t.Node) -> str:
    match node:
        case t.Term():
            return _term(node)[0]
        case t.Compare(left, operator, right):
            return f"{show(left)} {operator} {show(right)}"
        case t.And(()):
            return "0 = 0"
        case t.Or(()):
            return "0 != 0"
        case t.And(parts):
            text = _part(parts[0])
            for before, part in pairwise(parts):
                if isinstance(before, t.Compare) and isinstance(part, t.Compare) and before.right == part.left:
                    text += f" {part.operator} {show(part.right)}"
                else:
                    text += f" and {_part(part)}"
            return text
        case t.Or(parts):
            return " or ".join(map(_part, parts))
        case t.Not(part):
            return f"not {show(part)}" if isinstance(part, t.Label | t.Stable) else f"not ({show(part)})"
        case t.Stable(equilibrium):
            return f"stable({equilibrium})"
        case t.Label(label):
            return label
    raise TypeError(node)


def _part(relation: t.Relation) -> str:
    return f"({show(relation)})" if isinstance(relation, t.And | t.Or) else show(relation)


def _at_least(node: t.Term, level: int) -> str:
    text, own = _term(node)
    return text if own >= level else f"({text})"


def _term(node: t.Term) -> tuple[str, int]:
    match node:
        case t.Number(value, text):
            is_fraction = not text and value.denominator != 1
            return text or str(value), _PRODUCT if is_fraction else _ATOM
        case t.Name(name) | t.Named(name):
            return name, _ATOM
        case t.Neg(operand):
            return "-" + _at_least(operand, _PRODUCT), _SIGNED
        case t.Sum(terms):
            text = _at_least(terms[0], _SIGNED)
            for each in terms[1:]:
                sign, size = ("-", each.operand) if isinstance(each, t.Neg) else ("+", each)
                text += f" {sign} {_at_least(size, _PRODUCT)}"
            return text, _SUM
        case t.Product((first, *others)):
            return "*".join([_at_least(first, _PRODUCT), *(_at_least(each, _POWER) for each in others)]), _PRODUCT
        case t.Quotient(numerator, denominator):
            return f"{_at_least(numerator, _PRODUCT)}/{_at_least(denominator, _POWER)}", _PRODUCT
        case t.Power(base, exponent):
            return f"{_at_least(base, _ATOM)}^{_at_least(exponent, _ATOM)}", _POWER
        case t.Call(function, arguments):
            return f"{function.replace('csqrt', 'sqrt')}({', '.join(map(show, arguments))})", _ATOM
        case t.Derivative(operand, variable):
            return f"diff({show(operand)}, {variable})", _ATOM
        case t.Substitution(operand, names, values) if names == tuple(map(show, values)):
            return _term(operand)  # a state variable that stands for its coordinate keeps its name
    raise TypeError(f"{type(node).__name__} has no spelling; compute it first")
