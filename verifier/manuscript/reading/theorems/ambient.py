"""What a theorem may take for granted without saying so."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from verifier.formula import terms as t
from verifier.manuscript.models.model import Model
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.prose.sentences import Sentence, Statement
from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.points import Point, Setting
from verifier.manuscript.reading.theorems.clauses import has_property
from verifier.manuscript.reading.theorems.hypotheses import read_hypotheses

_WE_ASSUME = r"\b(?:we|let us) (?:\w+ )?(?:assume|suppose|restrict|consider the case|focus)"
_MAY_ASSUME = rf"{_WE_ASSUME}|\bassum|throughout|henceforth|hereafter|from now on|in what follows"
_OPENS_A_CASE = (
    r"^\W*(?:(?:now|next|first),? )?(?:let|suppose|consider|case|set|setting|take|taking)\b"
    r"|following (?:theorem|result|lemma|proposition)"
)
_INEQUALITIES = {"<", ">", "<=", ">="}


def with_ambient(
    passage: Passage, sentence: Sentence, point: Point | None, hypotheses: Sequence[t.Relation]
) -> list[t.Relation]:
    """The hypotheses, with what the prose has assumed in the section and they do not contradict."""
    given = list(hypotheses)
    for earlier in _prose_before(passage, sentence):
        if earlier.sections != sentence.sections[: len(earlier.sections)] or not earlier.says(_WE_ASSUME):
            continue
        ambient = [
            each for each in earlier.statements if each.is_hypothesis and set(each.operators) <= {*_INEQUALITIES, "="}
        ]
        more = [each for each in _on_parameters(passage, ambient, earlier, point) if each not in given]
        if more and passage.sample(Setting(point, (*given, *more))):
            given += more
    for order in _orders(passage):
        if _narrows(passage, Setting(point, tuple(given)), order):
            given.append(order)
    return given


def left_out(passage: Passage, sentence: Sentence, setting: Setting) -> Statement | None:
    """A condition that the text has assumed elsewhere, and that the hypotheses neither imply nor contradict."""
    for other in _assuming(passage, sentence):
        is_near = other.sections == sentence.sections[: len(other.sections)]
        for statement in other.statements:
            is_value = is_near and x.head(statement.terms[0]) in passage.model.parameters
            if x.has_decimal(*statement.terms) or not (is_value or set(statement.operators) & _INEQUALITIES):
                continue
            for relation in _on_parameters(passage, [statement], other, setting.point):
                if isinstance(relation, t.Compare) and _narrows(passage, setting, relation):
                    return statement
    return None


def _assuming(passage: Passage, sentence: Sentence) -> Iterator[Sentence]:
    """The other sentences whose conditions may govern this one."""
    for earlier in _prose_before(passage, sentence):
        is_labelled = re.fullmatch(r"\W*[AHC]\W*\d\W*", earlier.item)
        opens_a_case = earlier.sections == sentence.sections and earlier.says(_OPENS_A_CASE)
        if earlier.says(_MAY_ASSUME) or is_labelled or (opens_a_case and not has_property(passage, earlier)):
            yield earlier
    for later in passage.sentences:
        is_afterthought = sentence.theorem and later.theorem is sentence.theorem and later.index > sentence.index
        if is_afterthought and later.says(_MAY_ASSUME) and not has_property(passage, later):
            yield later


def has_remainder(model: Model) -> bool:
    """Whether a compartment is written as what the others leave of a total, as in N − I − R."""
    for node in t.walk(*model.rates.values()):
        if isinstance(node, t.Sum) and not model.has_state(node.terms[0]):
            taken = [each.operand for each in node.terms[1:] if isinstance(each, t.Neg)]
            parts = [part for each in taken for part in (each.terms if isinstance(each, t.Sum) else [each])]
            is_difference = len(taken) == len(node.terms) - 1
            if is_difference and len(parts) > 1 and all(x.head(part) in model.variables for part in parts):
                return True
    return False


def _prose_before(passage: Passage, sentence: Sentence) -> Iterator[Sentence]:
    for earlier in passage.sentences:
        if earlier.index < sentence.index and not earlier.theorem and not earlier.proof:
            yield earlier


def _on_parameters(
    passage: Passage, statements: Sequence[Statement], sentence: Sentence, point: Point | None
) -> list[t.Relation]:
    """What the statements say of the parameters, beyond what the model assumes."""
    slots = " ".join(each.slot for each in statements)
    relations = read_hypotheses(passage, slots, sentence, point, opened=True).relations
    return [each for each in relations if each not in passage.model.assumptions and not passage.model.has_state(each)]


def _orders(passage: Passage) -> Iterator[t.Compare]:
    """The a < b that an interval (a, b) between two parameters takes for granted, even in a proof."""
    for statement in passage.statements:
        interval = statement.terms[-1]
        if statement.operators == ("in",) and isinstance(interval, x.Row) and len(interval.entries) == 2:
            low, high = interval.entries
            if {x.head(low), x.head(high)} <= set(passage.model.parameters) and low != high:
                yield low < high


def _narrows(passage: Passage, setting: Setting, relation: t.Compare) -> bool:
    """Whether it would leave only a part of the setting."""
    sample = passage.sample(setting)
    if relation.operator == "=":
        return bool(sample) and not sample.equal(relation.left, relation.right)
    return bool(sample) and 0 < sample.failures(relation) < 1
