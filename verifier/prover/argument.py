"""Puts into words how each case of a statement was shown to be impossible."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import NamedTuple, TypeAlias, TypeVar

from verifier.algebra.conditions import Atom, Translation
from verifier.algebra.field import Field
from verifier.algebra.lowering import NEGATIVE, NONNEGATIVE, NONPOSITIVE, NONZERO, OF_OPERATOR, POSITIVE, ZERO, Signs
from verifier.algebra.polynomials import Poly, evident, product_signs, used
from verifier.algebra.ratios import Ratio
from verifier.algebra.writing import Writing, balanced
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.proof import Proof, Rule
from verifier.prover.cases import EmptyCase, FalseAtom
from verifier.prover.chart import Cell
from verifier.prover.signs import Branch, Method, Refutation, Split, Unsatisfiable
from verifier.prover.systems import Condition, Conflict

_Item = TypeVar("_Item")

_MOST_TERMS = 12  # of a polynomial that is printed: about a line
_MOST_SHOWN = 6  # cases or formulas in one step
_MOST_IN_A_ROW = 3  # changes of variable in one sentence
_IMPOSSIBLE = "this is impossible"
_OPERATORS: Mapping[Signs, t.Operator] = {signs: operator for operator, signs in OF_OPERATOR.items()}
_IN_WORDS = {
    POSITIVE: "positive",
    NEGATIVE: "negative",
    ZERO: "zero",
    NONZERO: "not zero",
    NONNEGATIVE: "not negative",
    NONPOSITIVE: "not positive",
}

NORMAL_FORM, COEFFICIENTS = "exact normal form", "signs of coefficients"
CHANGE, ENTRIES, SOLVER = "signs after a change of variables", "signs of the Jacobian's entries", "Z3"
_CHEAPEST_FIRST = (NORMAL_FORM, COEFFICIENTS, CHANGE, ENTRIES, SOLVER)


class RefutedCell(NamedTuple):
    cell: Cell
    why: FalseAtom | Refutation


# For each conjunction of atoms: every cell of its chart, or a proof from the signs of the Jacobian's entries.
Refuted: TypeAlias = dict[tuple[Atom, ...], list[RefutedCell] | Proof]


def plainly_refuted(case: EmptyCase) -> list[RefutedCell]:
    return [RefutedCell(case.cell, case.why)] if case.cell and case.why else []


def record(refuted: Refuted, atoms: tuple[Atom, ...], cells: Iterable[RefutedCell]) -> None:
    known = refuted.setdefault(atoms, [])
    if isinstance(known, list):
        known += cells


def method_of(refuted: Refuted) -> str:
    """The costliest means that was used."""
    methods = [NORMAL_FORM]
    for cells in refuted.values():
        if isinstance(cells, Proof):
            methods.append(ENTRIES)
        else:
            methods += [method for _, why in cells for method in _methods(why)]
    return max(methods, key=_CHEAPEST_FIRST.index)


def _methods(why: FalseAtom | Refutation) -> Iterator[str]:
    match why:
        case FalseAtom(_, value) if value is None or value.top.is_zero():
            yield NORMAL_FORM
        case FalseAtom() | Conflict():
            yield COEFFICIENTS
        case Unsatisfiable():
            yield SOLVER
        case Split():
            yield CHANGE
            for _, refutation in why.cases:
                yield from _methods(refutation)


def argument(statement: str, refuted: Refuted, translation: Translation) -> Proof:
    """`statement` says that no point meets the conditions of which these are all the cases."""
    wording = Wording(translation)
    if len(refuted) == 1:
        ((atoms, cells),) = refuted.items()
        return replace(wording.conjunction(atoms, cells), statement=statement)
    if not refuted:
        return Proof(Rule.CASES, statement, "since there is no case to consider")
    common = set.intersection(*map(set, refuted))
    shown, others = _first_few(list(refuted))
    premises = []
    for atoms in shown:
        own = [wording.atom(atom) for atom in atoms if atom not in common]
        case = f"the case in which {_listed(own)}" if own else "the first case"
        premises.append(replace(wording.conjunction(atoms, refuted[atoms]), statement=f"{case} is impossible"))
    if others:
        premises.append(_alike(len(others), method_of({atoms: refuted[atoms] for atoms in others})))
    return Proof(Rule.CASES, statement, "since the contrary leaves only these cases", premises=tuple(premises))


def _first_few(items: Sequence[_Item]) -> tuple[Sequence[_Item], Sequence[_Item]]:
    if len(items) <= _MOST_SHOWN:
        return items, ()
    return items[: _MOST_SHOWN - 1], items[_MOST_SHOWN - 1 :]


def _alike(number: int, method: str) -> Proof:
    rule = {NORMAL_FORM: Rule.NORMAL_FORM, SOLVER: Rule.SOLVER}.get(method, Rule.SIGNS)
    reason = f"by steps that are not shown, of which the hardest is by {method}"
    return Proof(rule, f"the other {number} cases are impossible", reason)


def _listed(parts: Sequence[str]) -> str:
    shown, others = _first_few(parts)
    return spoken.listed([*shown, f"{len(others)} more conditions"] if others else shown)


def _only_case(split: Split) -> tuple[Branch, Refutation] | None:
    """The case to which the split's own condition leads, if there is just one."""
    poly, signs = split.condition
    cases = list(split.cases)
    if split.method is Method.SIGN and poly == poly.context().gen(split.index):
        cases = [case for case in cases if case[0].change and _sign_of(case[0].change.top) in signs]
    elif split.method is not Method.BOUND:
        return None
    return cases[0] if len(cases) == 1 else None


def _sign_of(monomial: Poly) -> int:
    coefficient = monomial.leading_coefficient()
    return (coefficient > 0) - (coefficient < 0)


@dataclass(frozen=True)
class _Variables:
    """How a field's variables are written, after some have been changed."""

    field: Field
    kinds: Sequence[Signs]
    changed: Mapping[int, t.Term]
    count: int  # of the new variables

    @staticmethod
    def of(cell: Cell) -> _Variables:
        return _Variables(cell.field, cell.field.kinds, {}, 0)

    def changing(self, index: int, kind: Signs, new: t.Name | None = None) -> _Variables:
        kinds = [*self.kinds[:index], kind, *self.kinds[index + 1 :]]
        if new is None:
            return replace(self, kinds=kinds)
        return _Variables(self.field, kinds, {**self.changed, index: new}, self.count + 1)

    def __call__(self, index: int) -> t.Term:
        return self.changed.get(index) or self.field.variable(index)

    def polynomial(self, poly: Poly) -> t.Term | None:
        return Writing(self.field, self).flat(poly) if len(poly) <= _MOST_TERMS else None

    def ratio(self, value: Ratio) -> t.Term | None:
        if len(value.top) + len(value.bottom) > _MOST_TERMS + 1:
            return None
        top, bottom = (Writing(self.field, self).flat(poly) for poly in (value.top, value.bottom))
        return top / bottom


class Wording:
    """Each name that the translation brought in is written as what it stands for."""

    def __init__(self, translation: Translation) -> None:
        self._translation = translation

    def _quoted(self, tree: t.Node, otherwise: str = "") -> str:
        return spoken.quoted(t.substitute(tree, self._translation.meanings), otherwise)

    def atom(self, atom: Atom) -> str:
        relation = balanced(atom.term, _OPERATORS[atom.signs])
        return self._quoted(relation, f"{self._quoted(atom.term)} is {_IN_WORDS[atom.signs]}")

    def _condition(self, condition: Condition, variables: _Variables) -> str:
        poly, signs = condition
        described = f"a polynomial of {len(poly)} terms is {_IN_WORDS.get(signs, 'real')}"
        term = variables.polynomial(poly)
        if term is None or signs not in _OPERATORS:
            return described
        if evident(poly, [POSITIVE] * len(variables.field.kinds)) in (POSITIVE, NEGATIVE):
            return self._quoted(t.Compare(term, _OPERATORS[signs], t.ZERO), described)
        return self._quoted(balanced(term, _OPERATORS[signs]), described)

    def conjunction(self, atoms: Sequence[Atom], cells: Sequence[RefutedCell] | Proof) -> Proof:
        if isinstance(cells, Proof):
            return cells
        if not cells:
            equations = [self.atom(atom) for atom in atoms if atom.signs == ZERO]
            reason = f"since no values with the declared signs, and no zero denominator, solve {_listed(equations)}"
            return Proof(Rule.SIGNS, _IMPOSSIBLE, reason)
        if len(cells) == 1:
            return self._cell(*cells[0])
        shown, others = _first_few(cells)
        premises = [
            replace(self._cell(*each), statement=f"family {number} has no such point")
            for number, each in enumerate(shown, 1)
        ]
        if others:
            premises.append(_alike(len(others), method_of({(): list(others)})))
        reason = f"since the solutions of the equations fall into {len(cells)} families"
        return Proof(Rule.CASES, _IMPOSSIBLE, reason, premises=tuple(premises))

    def identity(self, statement: str, cells: Sequence[Cell]) -> Proof:
        """Two sides that are equal on each cell on which they are defined."""
        if not cells:
            return Proof(Rule.NORMAL_FORM, statement, "since it is defined at no solution of the equations")
        proofs = []
        for cell in _first_few(cells)[0]:
            reason = "since the difference of the two sides is zero in lowest terms"
            if cell.residual or any(kernel.function == "sin" for kernel in cell.field.kernels):
                reason = "since the difference of the two sides leaves no remainder on division by the equations"
            proofs.append(self._on_cell(cell, Proof(Rule.NORMAL_FORM, "the two sides are equal", reason)))
        if len(cells) == 1:
            return replace(proofs[0], statement=statement)
        premises = [replace(proof, statement=f"it holds on family {number}") for number, proof in enumerate(proofs, 1)]
        if others := len(cells) - len(proofs):
            premises.append(Proof(Rule.NORMAL_FORM, f"it holds on the other {others} families", "in the same way"))
        reason = f"since the solutions of the equations fall into {len(cells)} families"
        return Proof(Rule.CASES, statement, reason, premises=tuple(premises))

    def _cell(self, cell: Cell, why: FalseAtom | Refutation) -> Proof:
        variables = _Variables.of(cell)
        if isinstance(why, FalseAtom):
            return self._on_cell(cell, self._false_atom(why, variables))
        proof = self._refutation(why, variables)
        if any(kernel.function in ("exp", "log") for kernel in cell.field.kernels):
            proof = replace(
                proof, reason=f"{proof.reason} (with `exp(u) >= 1 + u` and `log(u) <= u - 1` as conditions)"
            )
        return self._on_cell(cell, proof)

    def _on_cell(self, cell: Cell, proof: Proof) -> Proof:
        """A step that holds on a cell, after the step that describes the cell."""
        if not cell.steps and not cell.residual:
            return proof
        variables = _Variables.of(cell)
        equations: list[t.Relation] = []
        for index, value in cell.steps:
            if (term := variables.ratio(value)) is not None:
                equations.append(variables(index).equals(term))
        for poly in cell.residual:
            if (term := variables.polynomial(poly)) is not None:
                equations.append(balanced(term, "="))
        texts = [spoken.written(t.substitute(equation, self._translation.meanings)) for equation in equations]
        formulas = tuple(text for text in texts if text)
        reason = "on using the equations"
        if cell.steps:
            reason = (
                f"on solving the equations for {spoken.listed([self._quoted(variables(i)) for i, _ in cell.steps])}"
            )
        if missing := len(cell.steps) + len(cell.residual) - len(formulas):
            reason += f" ({missing} of the formulas too long to print)"
        return Proof(Rule.SUBSTITUTION, proof.statement, reason, formulas, (proof,))

    def _false_atom(self, why: FalseAtom, variables: _Variables) -> Proof:
        atom, value = why.atom, why.value
        contrary = f"the contrary needs {self.atom(atom)}"
        if value is None:
            return Proof(Rule.NORMAL_FORM, _IMPOSSIBLE, f"since {contrary}, which divides by zero here")
        if value.top.is_zero():
            return Proof(
                Rule.NORMAL_FORM, _IMPOSSIBLE, f"since {contrary}, but the two sides are equal in lowest terms"
            )
        described = f"a quotient of {len(value.top)} terms by {len(value.bottom)}"
        term = variables.ratio(value)
        written = described if term is None else self._quoted(term, described)
        signs = product_signs(*(evident(poly, variables.kinds) for poly in (value.top, value.bottom)))
        sign = _IN_WORDS.get(signs, "of the other sign")
        difference = self._quoted(atom.term, "the difference")
        if difference != written:
            difference += f" is {written} in lowest terms, which"
        reason = f"since {contrary}, but {difference} is {sign} by the signs of its coefficients"
        return Proof(Rule.SIGNS, _IMPOSSIBLE, reason)

    def _refutation(self, why: Refutation, variables: _Variables) -> Proof:
        if isinstance(why, Split):
            return self._split(why, variables)
        if isinstance(why, Unsatisfiable):
            conditions = _listed([self._condition(each, variables) for each in why.system.conditions])
            reason = f"since the contrary needs that {conditions}, for which Z3 finds that there is no solution"
            return Proof(Rule.SOLVER, _IMPOSSIBLE, reason)
        conditions = _listed([self._condition(each, variables) for each in why.conditions])
        obstacle = "no signs of the factors allow" if why.by_factors else "the signs of its coefficients forbid"
        return Proof(Rule.SIGNS, _IMPOSSIBLE, f"since the contrary needs that {conditions}, which {obstacle}")

    def _split(self, split: Split, variables: _Variables) -> Proof:
        clauses: list[str] = []
        why: Refutation = split
        while isinstance(why, Split) and len(clauses) < _MOST_IN_A_ROW and (only := _only_case(why)):
            condition = self._condition(why.condition, variables)
            change, after = self._change(why, only[0], variables)
            if change and change != condition:
                clauses.append(f"{condition}, so that {change}")
            why, variables = only[1], after
        if why is split:
            return self._cases(split, variables)
        premise = self._refutation(why, variables)
        if not clauses:
            return premise
        reason = f"since the contrary needs that {'; then that '.join(clauses)}"
        return Proof(Rule.SUBSTITUTION, _IMPOSSIBLE, reason, premises=(premise,))

    def _cases(self, split: Split, variables: _Variables) -> Proof:
        name, condition = self._quoted(variables(split.index)), self._condition(split.condition, variables)
        if not split.cases:
            reason = f"since the contrary needs that {condition}, which no positive {name} meets"
            return Proof(Rule.SIGNS, _IMPOSSIBLE, reason)
        premises = []
        for branch, refutation in split.cases:
            change, after = self._change(split, branch, variables)
            telling = [each for each in branch.assumed if not evident(each[0], variables.kinds) <= each[1]]
            assumed = _listed([self._condition(each, variables) for each in telling or branch.assumed])
            case = f"{assumed}, so that {change}," if assumed and change else assumed or change
            statement = f"the case in which {case} is impossible"
            premises.append(replace(self._refutation(refutation, after), statement=statement))
        reason = f"by cases on the sign of {name}"
        if split.method is not Method.SIGN:
            reason = f"since the contrary needs that {condition}, and its coefficients in {name} leave these cases"
        return Proof(Rule.CASES, _IMPOSSIBLE, reason, premises=tuple(premises))

    def _change(self, split: Split, branch: Branch, variables: _Variables) -> tuple[str, _Variables]:
        """What a branch says of its variable, and how the variables are written from then on."""
        if branch.change is None:
            return "", variables
        top, bottom, kind = branch.change
        old = variables(split.index)
        if top == variables.field.ring.gen(split.index) and bottom.is_one():
            return self._quoted(t.Compare(old, _OPERATORS[kind], t.ZERO)), variables.changing(split.index, kind)
        new = self._new_name(variables.count)
        after = variables.changing(split.index, kind, new)
        term = after.ratio(Ratio(top, bottom))
        described = f"{self._quoted(old)} is a quotient of {len(top)} terms by {len(bottom)}"
        text = described if term is None else self._quoted(old.equals(term), described)
        if split.index not in (*used(top), *used(bottom)):
            return text, variables
        return f"{text} for some {self._quoted(t.Compare(new, _OPERATORS[kind], t.ZERO))}", after

    def _new_name(self, number: int) -> t.Name:
        free = (name for k in count(1) if (name := f"t{k}") not in self._translation.signs)
        return t.Name(next(islice(free, number, None)))
