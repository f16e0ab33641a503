"""What the prose assumes of a model throughout: bounds on parameters, a conserved total, a normalisation."""

from __future__ import annotations

import re
from collections.abc import Iterator

from verifier.formula import terms as t
from verifier.manuscript.models.model import Model
from verifier.manuscript.models.samples import draw
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.prose.glossary import Glossary
from verifier.manuscript.prose.sentences import Statement

_BEFORE, _AFTER = 80, 25  # sentences around the system that present it
_THROUGHOUT = (
    r"throughout|henceforth|from now on|hereafter|in (?:what follows|the (?:rest"
    r"|remainder|sequel))|standing|always assume|without loss"
)
_SUPPOSES = r"assum|suppos|requir|restrict|must|natural|biologically"
_IS_A_CASE = re.compile(r"\b(?:if|when|whenever|case|provided|unless)\b[^,;]*$", re.IGNORECASE)
_IS_A_SHARE = r"proportion|fraction|probability|percentage|efficacy|efficiency|conversion"


def add_assumptions(model: Model, glossary: Glossary) -> list[Statement]:
    """Adds them to the model, and returns the statements that they come from."""
    first, last = model.system.first.sentence, model.system.last.sentence
    used = []
    for statement in glossary.text.statements:
        sentence = statement.sentence
        is_beside = first.index - _BEFORE <= sentence.index <= last.index + _AFTER
        is_same_chapter = sentence.chapter is first.chapter
        if sentence.theorem or sentence.proof or not is_same_chapter or _IS_A_CASE.search(statement.introduction):
            continue
        found = list(_assumed(model, glossary, statement, is_beside))
        if found and draw(model.parameters, fractions=model.parameters[::2]).where(
            [each for each in (*model.assumptions, *found) if each.operator != "="]
        ):
            model.assumptions += [each for each in found if each not in model.assumptions]
            used.append(statement)
    bounded = t.names(*model.assumptions)
    shares = [name for name in model.parameters if name not in bounded and _is_a_share(model, glossary, name)]
    model.assumptions += [t.Name(name) < 1 for name in shares]
    if shares:
        model.notes.append(f"Taken to be below 1, as a share is, though the text does not say so: {', '.join(shares)}.")
    return used


def _assumed(model: Model, glossary: Glossary, statement: Statement, is_beside: bool) -> Iterator[t.Compare]:
    sentence = statement.sentence
    if x.has_decimal(*statement.terms):
        return
    interval = statement.terms[-1]
    if statement.operators == ("in",) and isinstance(interval, x.Row) and len(interval.entries) == 2:
        low, high = interval.entries
        if x.head(low) in model.parameters and x.head(high) in model.parameters and low != high:
            yield low < high  # the text takes it for granted that the interval is not empty
    is_standing = sentence.says(_THROUGHOUT) or (
        is_beside
        and sentence.sections == model.system.last.sentence.sections
        and (
            sentence.says(_SUPPOSES)
            or (not statement.is_hypothesis and re.search(r"(?:with|where|and|that)\W*$", statement.introduction))
        )
    )
    for printed in _comparisons(glossary, statement):
        if any(
            not isinstance(node, t.Name | t.Number | t.Sum | t.Neg | t.Product | t.Quotient | t.Power | t.Compare)
            for node in t.walk(printed)
        ):
            continue
        relation = t.substitute(printed, model.abbreviations)
        names = t.names(relation)
        if relation.operator == "=":
            yield from _equality(model, relation, sentence.says("without loss"))
        elif (names and set(names) <= set(model.parameters) and t.ZERO not in (relation.left, relation.right)) or (
            isinstance(relation.left, t.Sum) and set(names) <= set(model.parameters)
        ):
            small, large = (
                (relation.left, relation.right) if "<" in relation.operator else (relation.right, relation.left)
            )
            is_share = (
                large == t.ONE
                and isinstance(small, t.Name)
                and (is_beside or statement.operators[0] == "in" or len(statement.terms) == 3)
            )
            if (is_share or is_standing) and relation.operator != "!=":
                reaches = isinstance(small, t.Name) and any(value >= 1 for value in _values(glossary, small.name))
                yield (small <= large) if reaches and "=" in relation.operator else (small < large)


def _comparisons(glossary: Glossary, statement: Statement) -> Iterator[t.Compare]:
    """With each name of a list, as in a, b ∈ (0, 1) and 0 < a, b < 1."""
    comparisons = [each.map(x.without_time) for each in statement.chain.comparisons() or ()]
    yield from comparisons
    subject = statement.terms[0]
    for earlier in reversed(glossary.text.statements[max(statement.index - 6, 0) : statement.index]):
        if (
            earlier.after.partition("⟦")[0].strip() not in (",", "and")
            or not isinstance(subject, t.Name)
            or not isinstance(earlier.terms[-1], t.Name)
        ):
            return
        if len(earlier.terms) > 1 and earlier.terms[0] != t.ZERO:
            return
        yield from (
            t.substitute(each, {subject.name: earlier.terms[-1]}) for each in comparisons if each.operator != "="
        )


def _equality(model: Model, relation: t.Compare, is_normalisation: bool) -> Iterator[t.Compare]:
    if is_normalisation and x.head(relation.left) in model.parameters and t.constant(relation.right):
        yield relation
    for total, value in ((relation.left, relation.right), (relation.right, relation.left)):
        is_total = isinstance(total, t.Sum) and all(x.head(each) in model.variables for each in total.terms)
        is_new = not any(
            each.operator == "=" and set(t.names(total)) <= set(t.names(each)) for each in model.assumptions
        )
        if (
            is_total
            and is_new
            and isinstance(value, t.Name | t.Number)
            and not model.has_state(value)
            and model.keeps(total, value)
        ):
            yield total.equals(value)


def _values(glossary: Glossary, name: str) -> list[float]:
    constants = [t.constant(each.bodies[-1]) for each in glossary.definitions.get(name, ()) if each.is_number]
    return [float(each) for each in constants if each is not None]


def _is_a_share(model: Model, glossary: Glossary, name: str) -> bool:
    """Whether the equations take it from 1, or the text describes it as a share, and nothing says otherwise."""
    if any(value > 1 for value in _values(glossary, name)):
        return False
    described = False
    for statement in glossary.text.statements:
        if (t.Name(name) > 1) in (statement.chain.comparisons() or ()):
            return False
        if statement.terms == [t.Name(name)]:
            words = (
                statement.after.partition("⟦")[0][:50]
                if statement.sentence.is_row or re.match(r"\s*(?:is|denotes|represents)", statement.after)
                else statement.before.rpartition("⟧")[2][-30:]
            )
            described = described or (bool(re.search(_IS_A_SHARE, words)) and not re.search(r"\brate", words))
    for node in t.walk(*model.rates.values()):
        if isinstance(node, t.Sum) and node.terms == (t.ONE, t.Neg(t.Name(name))):
            return True
    return described
