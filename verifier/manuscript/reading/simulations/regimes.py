"""What a simulation is said to show: where solutions go, for given values or over a range, and where that changes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from verifier.formula import terms as t
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.prose.sentences import SLOT, Sentence, Statement
from verifier.manuscript.reading.judging import as_question
from verifier.manuscript.reading.passage import DraftedClaim, Passage, critical_parameter
from verifier.manuscript.reading.points import Data, Setting
from verifier.manuscript.reading.simulations.data import (
    Circumstances,
    DataSet,
    assignments,
    circumstances,
    parameter_named,
)
from verifier.manuscript.reading.simulations.numbers import is_rounded
from verifier.manuscript.reading.theorems.bifurcations import bifurcation_type

_REGIME = re.compile(
    r"\b(?:(?P<chaos>chao(?:s|tic)|strange attractor)"
    r"|(?P<cycle>limit cycle|periodic (?:solution|orbit|oscillation"
    r"|dynamic|attractor|behaviou?r)|sustained oscillation)"
    r"|(?P<unstable>(?:is|becomes?|are) unstable)"
    r"|(?P<rest>approach(?:es)?|converges?|tends?|settles?|(?:is"
    r"|remains) (?:locally |globally )?(?:asymptotically )?stable))",
    re.IGNORECASE,
)
_UNSAID = (
    r"\b(?:not?|never|nor|may|might|could|whether|before|until|initially|transient"
    r"|damp\w+|loses?|disappear\w*|unstable (?:limit|periodic))\b"
)
_PARTS = re.compile(
    r";|,? (?:while|whereas|but)\b|,? and (?=(?:for|when|at|if|it|then|the system)\b)|, (?=then\b)|\(\w\)"
)


def read_regimes(passage: Passage, sets: Sequence[DataSet], sentence: Sentence) -> None:
    if not sets or sentence.theorem or sentence.proof or sentence.is_row or not passage.is_simulated(sentence):
        return
    parts = _PARTS.split(sentence.text)
    for part in parts:
        statements = [passage.text.statements[int(index)] for index in SLOT.findall(part)]
        if re.search(_UNSAID, part, re.IGNORECASE):
            continue
        has_values = bool(assignments(passage, statements) or list(_ranges(passage, statements)))
        if re.search("bifurcat", part) and _read_critical_value(passage, sets, sentence, part, statements):
            continue
        regimes = list(_REGIME.finditer(part))
        if len(regimes) > 1 and not passage.atlas.mentions(sentence, part):  # it tends to a cycle
            regimes = [each for each in regimes if each.lastgroup != "rest"]
        if len({each.lastgroup for each in regimes}) == 1 and (has_values or len(parts) == 1):
            known = circumstances(passage, sets, sentence, statements)
            _read_regime(passage, sentence, part, regimes[-1], statements, known)


def _ranges(passage: Passage, statements: Sequence[Statement]) -> Iterator[tuple[Statement, t.Relation]]:
    """Each statement that bounds one parameter by numbers."""
    for statement in statements:
        comparisons = statement.chain.comparisons() or []
        sides = {side for each in comparisons for side in (each.left, each.right)}
        others = [side for side in sides if t.constant(side) is None]
        is_bound = all(each.operator not in ("=", "!=") for each in comparisons)
        if len(others) == 1 and is_bound and (name := parameter_named(passage, others[0])):
            yield statement, t.substitute(t.every(comparisons), {x.head(others[0]): t.Name(name)})


def _read_regime(
    passage: Passage,
    sentence: Sentence,
    part: str,
    regime: re.Match[str],
    statements: Sequence[Statement],
    known: Circumstances,
) -> None:
    ranges, values = list(_ranges(passage, statements)), assignments(passage, statements)
    mentions = passage.atlas.mentions(sentence, part)
    is_stability = "stable" in regime[0]
    near = [each for each in mentions if (each.start < regime.start()) == is_stability]
    if (
        not known.readings
        or len(ranges) > 1
        or (regime.lastgroup in ("rest", "unstable") and len({each.point for each in near}) != 1)
    ):
        return
    if not (ranges or values) and not re.search(r"table|\(\d|these|this set|baseline|above", part, re.IGNORECASE):
        return
    doubt = known.doubt or passage.doubt_about(statements, [], near[0].point if near else None)
    if any(
        set(each.operators) & {"<", ">", "<=", ">="}
        and not assignments(passage, [each])
        and not any(is_rounded(term) for term in each.terms)
        and each not in dict(ranges)
        for each in statements
    ):
        doubt = doubt or "it has a condition that was not read as a range"
    if len({each for each in known.readings if each.name == known.readings[0].name}) > max(
        map(len, values.values()), default=1
    ):
        doubt = doubt or "values from the sentences before it may still be in force"
    for data in known.readings[: max(map(len, values.values()), default=1)]:
        is_single = is_stability and passage.atlas.count(Setting(near[0].point, data=data)) <= 1
        if is_stability and not ranges and (is_single or regime.lastgroup == "unstable"):
            fields: dict[str, object] = {"is": "stable" if regime.lastgroup == "rest" else "unstable"}
            claim = passage.add("stability", fields, Setting(near[0].point, data=data), sentence)
        elif regime.lastgroup != "unstable":
            target = near[0].point if regime.lastgroup == "rest" else None
            fields = {"range": ranges[0][1] if ranges else None, "is": target.name if target else regime.lastgroup}
            claim = passage.add(
                "attractor",
                fields,
                Setting(target, data=_without(data, t.names(ranges[0][1]) if ranges else [])),
                sentence,
            )
        else:
            return
        _finish(passage, claim, statements, doubt)


def _without(data: Data, names: Sequence[str]) -> Data:
    return Data(data.name, data.base, tuple(each for each in data.changes if each[0] not in names))


def _finish(passage: Passage, claim: DraftedClaim, statements: Sequence[Statement], doubt: str) -> None:
    passage.claims.pop()
    if all(
        (each.kind, each.fields, each.setting) != (claim.kind, claim.fields, claim.setting) for each in passage.claims
    ):
        passage.claims.append(claim)
    claim.is_theorem = True
    claim.unsure = as_question(doubt) if doubt else ""
    passage.restated.update(each for each in statements if each.operators)


def _read_critical_value(
    passage: Passage, sets: Sequence[DataSet], sentence: Sentence, part: str, statements: Sequence[Statement]
) -> bool:
    """A bifurcation at a printed value of one parameter."""
    parameters = passage.model.parameters
    words = re.search(r"(?:[\w–-]+[- ]){1,3}bifurcation", part)
    fields = bifurcation_type(words[0]) if words else {}
    valued = [
        each
        for each in statements
        if critical_parameter(x.head(each.terms[0]), parameters)
        and set(each.operators) <= {"=", "≈"}
        and is_rounded(each.terms[-1])
    ]
    critical = [
        each
        for each in valued
        if x.head(each.terms[0]) not in parameters or len(each.terms) > 2 or "≈" in each.operators
    ]
    critical = (
        critical or [each for each in valued if re.search(r"\b(?:at|through|crosses|near)\W*$", each.introduction)][:1]
    )
    if not fields or len(critical) != 1:
        return False
    parameter = critical_parameter(x.head(critical[0].terms[0]), parameters) or ""
    known = circumstances(passage, sets, sentence, [each for each in statements if each is not critical[0]])
    mentions = passage.atlas.mentions(sentence, part)
    point = mentions[-1].point if mentions else None
    if point is None and fields["is"] in ("hopf", "saddle-node"):
        point = passage.atlas.of_kind("interior", sentence.index)
    if point is None or not known.readings or (fields["is"] == "transcritical" and not any(point.zeros)):
        return False
    setting = Setting(point, data=_without(known.readings[0], [parameter]))
    claim = passage.add(
        "bifurcation", {"parameter": parameter, "value": critical[0].terms[-1], **fields}, setting, critical[0]
    )
    doubt = known.doubt or passage.doubt_about(critical, [], point)
    if len({_without(each, [parameter]) for each in known.readings if each.name == known.readings[0].name}) > 1:
        doubt = doubt or "values from the sentences before it may still be in force"
    _finish(passage, claim, statements, doubt)
    return True
