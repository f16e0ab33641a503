"""The replay of a refutation which says that some equations have no admissible solution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from verifier.algebra.lowering import domain, is_transcendental, lower
from verifier.formula import terms as t
from verifier.formula.signs import Sign
from verifier.kernel.obligation import Context, Point
from verifier.kernel.replay import Writer, replay
from verifier.model.vector_field import is_equation, vanishes

# SymPy cannot count the solutions of a transcendental system, so Newton's method looks for one, at many scales.
_SEARCH = """\
_found, _known = [], {{name: value for name, value in _at.items() if name not in [{unknowns}]}}
_rows = [each.xreplace(_known) for each in [{equations}]]
for _power in range(-8, 9):
    try:
        _root = _sp.nsolve(_rows, [{unknowns}], [_sp.S(3) ** _power] * len([{unknowns}]), prec=80)
    except (ValueError, ZeroDivisionError, TypeError, OverflowError, NotImplementedError):
        continue
    _found.append(dict(zip([{unknowns}], _root)))"""


def replay_no_solution(
    context: Context, witness: Point, relations: Sequence[t.Relation], unknowns: Mapping[str, Sign]
) -> str:
    """Statements that assert the hypotheses, and that no values of the unknowns satisfy any of the relations."""

    def solve_each(writer: Writer) -> None:
        for relation in relations:
            _assert_none(writer, t.conjuncts(relation), unknowns)

    return replay(context, t.TRUE, witness, solve_each)


def _assert_none(writer: Writer, parts: Sequence[t.Relation], unknowns: Mapping[str, Sign]) -> None:
    equations = [part.left - part.right for part in parts if is_equation(part)]
    equations = [each for each in equations if not vanishes(each)]
    positive = [t.Name(name) for name, sign in unknowns.items() if sign == "positive"]
    admissible = t.every([*(name > 0 for name in positive), *(part for part in parts if not is_equation(part))])
    test = f"for each in _found:\n    _at.update(each)\n    assert not {writer.relation(admissible)}, 'no solution'"
    if is_transcendental(*map(lower, equations)):
        rows, names = ", ".join(map(writer.term, equations)), ", ".join(writer.term(t.Name(u)) for u in unknowns)
        writer.lines += [_SEARCH.format(equations=rows, unknowns=names), test]
        return
    denominators = [condition.left for each in equations for condition in domain(lower(each))]  # SymPy may cancel them
    writer.count(equations, list(unknowns), list(dict.fromkeys([t.ONE, *positive, *denominators])), test)
