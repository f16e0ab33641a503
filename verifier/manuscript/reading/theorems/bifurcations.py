"""The type, direction, parameter and critical value in a clause about a bifurcation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from verifier.algebra.lowering import lower
from verifier.formula import terms as t
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.sentences import SLOT, Statement
from verifier.manuscript.reading.passage import Passage, critical_parameter
from verifier.manuscript.reading.points import Point, Setting
from verifier.manuscript.reading.theorems.clauses import Clause
from verifier.manuscript.reading.theorems.hypotheses import Hypotheses

_TYPES = {"hopf": "hopf", "pitchfork": "pitch", "saddle-node": "saddle|fold", "transcritical": "trans|forward|backward"}


def bifurcation_type(words: str) -> dict[str, object]:
    kind = next((name for name, pattern in _TYPES.items() if re.search(pattern, words, re.IGNORECASE)), "")
    direction = re.search(
        r"forward|backward" if kind == "transcritical" else r"su(?:per|b)-?critical", words, re.IGNORECASE
    )
    return {"is": kind, "direction": direction[0].lower().replace("-", "") if direction else ""} if kind else {}


def bifurcation_fields(
    passage: Passage, clause: Clause, point: Point, hypotheses: Hypotheses, is_negated: bool
) -> dict[str, object]:
    """The claim's fields, or none. The equality that gives the critical value is taken out of the hypotheses."""
    fields = bifurcation_type(clause.words)
    statements = list(_statements(passage, clause))
    parameter, value = _critical_value(passage, statements, point)
    threshold = next((each for each in hypotheses.relations if _is_at_threshold(each)), None) or _threshold_in(
        passage, statements, point
    )
    if threshold and value is None:
        parameter, value = _solved(passage, threshold, parameter)
    if not fields or not parameter:
        if clause.sentence.theorem:
            passage.reasons.setdefault(clause.sentence.theorem, "its bifurcation parameter was not found")
        return {}
    hypotheses.relations = [
        each
        for each in hypotheses.relations
        if each is not threshold
        and not (isinstance(each, t.Compare) and each.operator == "=" and each.left == t.Name(parameter))
    ]
    hypotheses.statements += statements
    hypotheses.is_iff = False
    if value is not None:
        hypotheses.gap = hypotheses.gap or passage.doubt_about(statements, [value], None)
    if is_negated or re.match(r"\s*(?:cannot|can not|does not|is impossible)", clause.after):
        if fields["direction"]:
            return {}
        fields = {"is_not": fields["is"]}
    elif value is None and not any(
        isinstance(each, t.Compare) and each.operator == "=" for each in hypotheses.relations
    ):
        hypotheses.gap = (
            hypotheses.gap or "it gives no critical value, so it was read as being about every critical point"
        )
    if clause.says(r"otherwise") or clause.contrast:
        hypotheses.gap = hypotheses.gap or ("" if clause.contrast else 'its "otherwise" was not understood')
    return {"parameter": parameter, "value": value, **fields}


def _statements(passage: Passage, clause: Clause) -> Iterator[Statement]:
    """Those of the clause, then those of the rest of its sentence or theorem."""
    sentence = clause.sentence
    texts = [clause.after, clause.before, *clause.shared, sentence.text]
    texts += [each.text for each in passage.sentences if sentence.theorem and each.theorem is sentence.theorem]
    for index in dict.fromkeys(int(slot) for text in texts for slot in SLOT.findall(text)):
        yield passage.text.statements[index]


def _critical_value(passage: Passage, statements: list[Statement], point: Point) -> tuple[str, t.Term | None]:
    """From p = value, p* = value or p*, where a plain mention of p says which parameter varies."""
    parameters = passage.model.parameters
    named = [
        each
        for each in statements
        if critical_parameter(x.head(each.terms[0]), parameters) and set(each.operators) <= {"=", "≈"}
    ]
    named = [each for each in named if each.terms[1:] != [t.ZERO]]
    for statement in sorted(named, key=lambda each: x.head(each.terms[0]) in parameters and len(each.terms) == 1):
        parameter = critical_parameter(x.head(statement.terms[0]), parameters) or ""
        for term in statement.terms[::-1]:
            with suppress(Unreadable):
                value = passage.resolve(term, statement, Setting(point))
                if value != t.Name(parameter) and not passage.strays(value):
                    return parameter, value
    return (critical_parameter(x.head(named[0].terms[0]), parameters) or "", None) if named else ("", None)


def _is_at_threshold(relation: t.Relation) -> bool:
    return (
        isinstance(relation, t.Compare)
        and relation.operator == "="
        and relation.right == t.ONE
        and isinstance(relation.left, t.Named)
    )


def _threshold_in(passage: Passage, statements: list[Statement], point: Point) -> t.Relation | None:
    for statement in statements:
        if statement.operators == ("=",) and statement.terms[1] == t.ONE:
            with suppress(Unreadable):
                relation = passage.resolve_sides(statement.terms[0].equals(1), statement, Setting(point))
                return relation if _is_at_threshold(relation) else None
    return None


def _solved(passage: Passage, threshold: t.Relation, wanted: str) -> tuple[str, t.Term | None]:
    """R0 = 1 as a value of a parameter that R0, or its square, is proportional to: if possible, β."""
    assert isinstance(threshold, t.Compare)
    number, sample = threshold.left, passage.sample(Setting())
    names = [name for name in t.names(number) if name in passage.model.parameters]
    for name in sorted(names, key=lambda name: (name != wanted, not name.startswith(("beta", "b")))):
        for power in (1, 2):
            at_one = lower(number.at({name: t.ONE}))
            if sample.equal(number**power, t.Name(name) * at_one**power) and (not wanted or name == wanted):
                rest = t.rewrite(_written_out(number, name), partial(_without_factor, name=name))
                return name, 1 / (
                    rest.arguments[0]
                    if power == 2 and isinstance(rest, t.Call) and rest.function == "sqrt"
                    else rest**power
                )
    return wanted, None


def _written_out(term: t.Term, name: str) -> t.Term:
    """The term, with those abbreviations written out that have the name in them."""
    return t.rewrite(
        term,
        lambda node: _written_out(node.meaning, name) if isinstance(node, t.Named) and name in t.names(node) else None,
    )


def _without_factor(node: t.Node, name: str) -> t.Term | None:
    if isinstance(node, t.Product) and t.Name(name) in node.factors:
        return t.product(each for each in node.factors if each != t.Name(name))
    return t.ONE if node == t.Name(name) else None
