"""The inequalities in a chain. One is a condition unless the text asserts it, and then it may lean on its context."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from verifier.formula import terms as t
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.sentences import Statement
from verifier.manuscript.reading.formulas.links import differentiated
from verifier.manuscript.reading.judging import as_question
from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.points import Point, Setting, unmarked
from verifier.manuscript.reading.theorems.bounds import state_bounds
from verifier.manuscript.reading.theorems.hypotheses import supposed_around

_ASSERTS = r"clear|obvious|since|because|always|note that|observe that|easy to|evident"
_OFTEN = 0.03  # of the points; rarer failures may be where the text does not mean to look
_WEAK: dict[str, t.Operator] = {"<": "<=", ">": ">="}


class Support(NamedTuple):
    """Hypotheses that an inequality may lean on. `gap` says why there may be more."""

    given: tuple[t.Relation, ...]
    gap: str = ""
    is_guess: bool = False


def read_inequalities(passage: Passage, statement: Statement) -> None:
    if (
        statement in passage.restated
        or statement in passage.finished
        or (statement in passage.read and isinstance(statement.terms[0], x.Limit | x.Region))
    ):
        return
    is_rate = any(
        differentiated(passage, node, statement) is not None
        for node in t.walk(statement.terms[0])
        if isinstance(node, t.Term)
    )
    if statement.is_hypothesis and not (is_rate and statement.displays):
        return
    if any(isinstance(each, x.Applied) and each.arguments == (t.ZERO,) for each in statement.terms):
        passage.restated.add(statement)
        return
    start = 0  # of the run of equalities that leads up to the link
    for i, operator in enumerate(statement.operators):
        if operator in ("<", "<=", ">", ">="):
            is_signed = i > 0 and statement.operators[i - 1] == "=" and statement.terms[i + 1] in (t.ZERO, t.ONE)
            is_asserted = is_rate or is_signed or bool(re.search(_ASSERTS, statement.introduction[-40:], re.IGNORECASE))
            operator = _WEAK.get(operator, operator) if is_rate else operator
            _read_link(
                passage,
                statement,
                statement.terms[start : i + 1],
                operator,
                statement.terms[i + 1],
                is_asserted,
                is_rate,
            )
        if operator != "=":
            start = i + 1


def _read_link(
    passage: Passage,
    statement: Statement,
    lefts: list[t.Term],
    operator: str,
    right: t.Term,
    is_asserted: bool,
    is_rate: bool,
) -> None:
    point = _point(passage, statement)
    sides = []
    for left in dict.fromkeys([lefts[0], lefts[-1]]):
        try:
            sides.append((left, passage.resolve(t.Compare(left, operator, right), statement, Setting(point))))  # type: ignore[arg-type]
        except Unreadable as error:
            passage.reasons.setdefault(statement, str(error))
    if (
        not sides
        or not t.names(sides[0][1])
        or (isinstance(sides[0][1].left, t.Name) and not t.names(sides[0][1].right))
    ):
        return
    if not is_rate and passage.strays(sides[0][1]):
        return
    is_local = _has_coordinates(passage, statement) or any(
        (isinstance(node, t.Named) and point and node.meaning in point.coordinates)
        or (
            point
            and node in point.coordinates
            and node != t.ZERO
            and not isinstance(node, t.Number)
            and x.head(node) not in passage.model.parameters
        )
        for node in t.walk(sides[0][1])
    )
    supports = list(_supports(passage, statement, point, is_rate)) if is_asserted else [Support(())]
    tried = []
    for support in supports:
        setting = Setting(point if is_local or support.given or (not is_rate and point) else None, support.given)
        sample = passage.sample(setting)
        for left, relation in sides if sample else ():
            if not support.is_guess or not sample.failures(relation):
                tried.append((sample.failures(relation), left, relation, setting, support))
            if tried and not tried[-1][0]:
                break
        if tried and not tried[-1][0]:
            break
    if not tried:
        return
    failures, left, relation, setting, support = (
        tried[-1] if not tried[-1][0] else min(tried[-len(sides) :], key=lambda each: each[0])
    )
    if failures and (
        not is_asserted
        or (
            relation.right == t.ZERO
            and not (statement.displays and statement.sentence.proof)
            and failures < 1
            and len(lefts) == 1
        )
    ):
        return
    if (
        not failures
        and not is_asserted
        and (statement.sentence.theorem or (statement.number and not statement.sentence.proof))
    ):
        return
    doubt = _doubt(passage, statement, relation, setting, supports, failures, is_rate)
    is_step = is_rate or statement.sentence.proof or isinstance(relation.left, t.Named)
    if failures and doubt and not (statement.displays and is_step):
        passage.reasons.setdefault(statement, f"it does not hold as it was read, but {doubt}")
        return
    _add(passage, statement, left, relation, setting, doubt).agrees = not failures


def _has_coordinates(passage: Passage, statement: Statement) -> bool:
    return any(
        passage.atlas.owners(name) or unmarked(name, passage.model.variables) for name in x.mentioned(*statement.terms)
    )


def _point(passage: Passage, statement: Statement) -> Point | None:
    theorem = passage.text.theorem_around(statement.sentence)
    stated = {setting.point for setting, _ in passage.hypotheses.get(theorem, ())} if theorem else set()
    if len(stated) == 1 and None not in stated:
        return stated.pop()
    if _has_coordinates(passage, statement):
        return next(iter(passage.points_for(statement, statement.terms)), None)
    return passage.atlas.subject(statement) if not stated else None


def _supports(passage: Passage, statement: Statement, point: Point | None, is_rate: bool) -> Iterator[Support]:
    """Nothing, then the hypotheses in force, then the bounds on the state as well, and last a guess at such bounds."""
    yield Support(())
    sentence = statement.sentence
    theorem = passage.text.theorem_around(sentence)
    local = supposed_around(passage, statement, point)
    relations, gap = local.relations, local.gap
    stated = list(dict.fromkeys(passage.hypotheses.get(theorem, ()))) if theorem else []
    if theorem and not stated:
        gap = gap or "its theorem was not understood"
    regions = [
        each
        for claim in passage.claims
        if claim.sentence.theorem is theorem and theorem and claim.kind == "global_stability"
        for each in claim.fields["region"]
    ]  # type: ignore[attr-defined]
    bounds = tuple(state_bounds(passage, statement)) if is_rate else ()
    for setting, doubt in stated or [(Setting(), "")]:
        given = (*setting.given, *regions, *relations)
        yield Support(given, gap or doubt)
        yield Support(tuple(dict.fromkeys((*given, *bounds))), gap or doubt)
        if point and is_rate and any(point.zeros):
            below = [t.Name(name) <= value for name, value in passage.atlas.state(point).items() if value != t.ZERO]
            yield Support((*given, *bounds, *below), is_guess=True)


def _doubt(
    passage: Passage,
    statement: Statement,
    relation: t.Compare,
    setting: Setting,
    supports: list[Support],
    failures: float,
    is_rate: bool,
) -> str:
    if doubt := passage.doubt_about([statement], [relation], setting.point):
        return doubt
    if strays := passage.strays(relation):
        return f"nothing gives {strays[0]} a value"
    if not failures:
        return "it may rest on more than was read"
    if gaps := [each.gap for each in supports if each.gap]:
        return gaps[0]
    if statement.sentence.index in passage.unclear or not passage.evidence:
        return "it may be about another system"
    if failures < _OFTEN or passage.sample(setting).count < 30:
        return "it fails only rarely, perhaps where the text does not mean it"
    if not is_rate and (
        failures < 1 or (not _has_coordinates(passage, statement) and passage.model.has_state(relation))
    ):
        return "it may be a condition, or rest on conditions that come later"
    if is_rate and (relation.right == t.ZERO or not statement.displays):
        return "it may be meant on part of the state space"
    return ""


def _add(passage: Passage, statement: Statement, left: t.Term, relation: t.Compare, setting: Setting, doubt: str):  # type: ignore[no-untyped-def]
    operand = differentiated(passage, left, statement)
    if operand is not None and relation.operator == "<=":
        function = passage.meanings(setting._replace(point=_point(passage, statement))).function_of_state(
            operand, statement
        )
        claim = passage.add("lyapunov", {"function": function, "at_most": relation.right}, setting, statement)
    else:
        claim = passage.add("relation", {"holds": [relation]}, setting, statement)
    claim.covers += [passage.origins[node].statement for node in t.walk(relation) if node in passage.origins]
    claim.unsure = as_question(doubt) if doubt else ""
    return claim
