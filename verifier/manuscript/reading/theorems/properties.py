"""Turns each clause into a claim of its kind."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np

from verifier.algebra.lowering import lower
from verifier.formula import terms as t
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.prose.sentences import Sentence, Statement
from verifier.manuscript.reading.judging import as_question
from verifier.manuscript.reading.passage import DraftedClaim, Passage
from verifier.manuscript.reading.points import Point, Setting
from verifier.manuscript.reading.theorems.ambient import has_remainder, left_out, with_ambient
from verifier.manuscript.reading.theorems.bifurcations import bifurcation_fields
from verifier.manuscript.reading.theorems.bounds import limits_in, region_in
from verifier.manuscript.reading.theorems.clauses import Clause, clauses_of, summary_rows
from verifier.manuscript.reading.theorems.hypotheses import (
    OPENS_HYPOTHESES,
    Hypotheses,
    opposite,
    read_hypotheses,
    supposed_around,
)
from verifier.manuscript.reading.theorems.wording import unexplained
from verifier.paper.entries import trees

_COUNTS = ("one", "two", "three", "four", "five", "six")
_ABOUT_A_POINT = ("bifurcation", "global", "attracts", "count", "saddle", "unstable", "stable", "absent", "exists")
_CONCLUDES = r"\W*(?:thus|therefore|hence|so|then|consequently|accordingly|this|finally|it follows)\b"
_NOT_ANALYSIS = r"introduction|conclu|discussion|summary|abstract|related|literature|outlook|future"


def read_sentence(passage: Passage, sentence: Sentence) -> None:
    """Drafts what the sentence says of equilibria and solutions in general."""
    if sentence.exhibit and not sentence.is_row:
        return
    for statement, fields in limits_in(passage, sentence):
        _read_limit(passage, statement, fields)
    if sentence.proof or any(getattr(each, "kind", "").lower() == "definition" for each in sentence.within):
        return
    for clause in summary_rows(passage, sentence) if sentence.is_row else clauses_of(passage, sentence):
        if clause.is_hedged and not sentence.theorem:
            continue
        for point in clause.subjects if clause.quality in _ABOUT_A_POINT else [None]:
            _read_clause(passage, clause, point)
        if not clause.subjects and clause.quality in _ABOUT_A_POINT and sentence.theorem:
            passage.reasons.setdefault(sentence.theorem, "it is not clear which equilibrium it is about")


def hypotheses_of(passage: Passage, clause: Clause, point: Point | None) -> Hypotheses:
    sentence = clause.sentence
    found = read_hypotheses(passage, clause.before, sentence, point) + read_hypotheses(
        passage, clause.after, sentence, point
    )
    if clause.contrast:
        other = hypotheses_of(passage, clause.contrast, point)
        own = read_hypotheses(passage, clause.contrast.text, sentence, point)
        reverse = opposite(own.relations)
        kept = [each for each in other.relations if each not in own.relations]
        found += Hypotheses(
            [*kept, *([reverse] if reverse else [])],
            other.gap or ("" if reverse else 'its "otherwise" was not understood'),
        )
        return found
    for text in dict.fromkeys(clause.shared):
        more = read_hypotheses(passage, text, sentence, point)
        if not found.relations or passage.sample(Setting(None, tuple((found + more).relations))):
            found.is_iff = found.is_iff and not more.relations
            more.is_iff = more.is_iff and not found.relations
            found += more
    return found


def _read_clause(passage: Passage, clause: Clause, point: Point | None) -> None:
    sentence = clause.sentence
    hypotheses = hypotheses_of(passage, clause, point)
    is_negated = bool(re.search(r"(?i)\b(?:not|never|no|neither|nor|cannot)\b(?! only)[^,;⟧]{0,30}$", clause.before))
    if (is_negated and clause.quality != "bifurcation") or (passage.is_simulated(sentence) and not sentence.theorem):
        return
    kind, fields = _fields(passage, clause, point, hypotheses, is_negated)
    if not kind:
        return
    is_conditional = bool(hypotheses.relations) and (
        re.search(rf"(?i)\b(?:{OPENS_HYPOTHESES}|otherwise)\b", " ".join([clause.text, *clause.shared]))
        or clause.contrast
    )
    is_stated = bool(
        sentence.theorem or is_conditional or fields.get("value") or clause.says(r"\balways\b|unconditional|for all")
    )
    is_local = kind == "stability"
    is_plain = kind == "invariant" or (kind in ("bounded", "positivity") and clause.says(r"\b(?:all|every)\b"))
    if not (
        is_stated
        or is_plain
        or (is_local and ((sentence.item and clause.is_named) or _seems_true(passage, fields, point, hypotheses)))
    ):
        return
    if hypotheses.gap and not sentence.theorem and not (is_local and _seems_true(passage, fields, point, hypotheses)):
        return
    if hypotheses.is_iff and not (point and point.given) and kind in ("stability", "existence"):
        fields["iff"] = True
    given = with_ambient(passage, sentence, point, hypotheses.relations)
    if given != hypotheses.relations:
        fields.pop("iff", None)
    setting = Setting(point, tuple(given))
    doubt = hypotheses.gap or _doubt(passage, clause, kind, setting, hypotheses)
    if not is_stated and is_local and not sentence.item:
        doubt = doubt or "the text may have conditions in force"
    _add(passage, kind, fields, setting, sentence, hypotheses, doubt)
    if is_local and point and (signs := list(_directions(passage, clause, point))):
        _add(passage, "relation", {"holds": signs}, setting, sentence, hypotheses, doubt)


def _directions(passage: Passage, clause: Clause, point: Point) -> Iterator[t.Relation]:
    """ "A stable manifold along the x-axis" gives the sign of an entry on the diagonal, if that is an eigenvalue."""
    model, sample = passage.model, passage.sample(Setting(point, (), True))
    for word, index in re.findall(
        r"\b((?:un)?stable) (?:manifold )?(?:along|in) (?:the )?⟦(\d+)⟧\W*(?:axis|direction)", clause.after
    ):
        name = passage.text.statements[int(index)].chain.sides[0].text.rstrip("-")
        if name in model.variables:
            i = model.variables.index(name)
            lines = ([row[i] for row in model.jacobian], model.jacobian[i])
            if any(all(j == i or sample.equal(entry, t.ZERO) for j, entry in enumerate(line)) for line in lines):
                eigenvalue = t.Named(
                    f"lambda_{name.replace('_', '')}",
                    lower(model.jacobian[i][i].at(passage.atlas.state(point))),
                    "abbreviation",
                )
                yield eigenvalue < 0 if word == "stable" else eigenvalue > 0


def _fields(
    passage: Passage, clause: Clause, point: Point | None, hypotheses: Hypotheses, is_negated: bool
) -> tuple[str, dict[str, object]]:
    """The kind of claim, or nothing if the words are about something else."""
    match clause.quality:
        case "stable" | "unstable" | "saddle":
            is_globally = clause.says(r"\bglobal(?:ly)?\b") and not clause.says(r"\blocal")
            is_partly = re.match(r"\s*(?:in|along|on|within) the [^,;]{0,20}(?:direction|axis|plane)", clause.after)
            return "" if is_globally or is_partly else "stability", {"is": clause.quality}
        case "exists" if point and not clause.says(r"\b(?:two|three|multiple|at most)\b"):
            return "existence", {"unique": clause.says(r"unique|exactly one")}
        case "absent" if point:
            return "equilibrium_count", {"at_most": "0"}
        case "count" if point:
            return "equilibrium_count", {"at_most": str(_COUNTS.index(clause.words.split()[2].lower()) + 1)}
        case "attracts" if clause.sentence.theorem and re.search(
            r"(?i)\b(?:all|every|any|each) (?:\w+ )?(?:solution|trajector|orbit)", clause.before
        ):
            return "global_stability", {"region": _region(passage, clause, point, hypotheses)}
        case "global":
            return "global_stability", {"region": _region(passage, clause, point, hypotheses)}
        case "bifurcation" if point:
            fields = bifurcation_fields(passage, clause, point, hypotheses, is_negated)
            return "bifurcation" if fields else "", fields
        case "invariant":
            region = region_in(passage, clause.sentence, clause.before) or region_in(
                passage, clause.sentence, clause.sentence.text
            )
            if region:
                hypotheses.gap = hypotheses.gap or region.gap
                hypotheses.statements += region.statements
                return ("invariant", {"region": region.relations}) if region.relations else ("positivity", {})
            return "positivity" if clause.says(r"orthant|octant|quadrant|cone|solutions") else "", {}
        case "bounded" | "positive" if re.search(
            r"(?i)solution|trajector|system|model|orbit|population", clause.sentence.text
        ):
            is_solution = clause.quality == "bounded" or re.search(r"solution|trajector", clause.before + clause.words)
            if clause.quality == "positive" and re.search(r"(?i)equilibri|steady|stationary", clause.before):
                return "", {}  # a steady-state solution that is positive
            return {"bounded": "bounded", "positive": "positivity"}[clause.quality] if is_solution else "", {}
        case "persistent":
            return "persistence", {"no_boundary_cycles": clause.sentence.says(r"no (?:periodic|limit|closed)")}
    return "", {}


def _region(passage: Passage, clause: Clause, point: Point | None, hypotheses: Hypotheses) -> list[t.Relation]:
    """The set that it attracts: one that is named, and any hypothesis on the state."""
    region = [each for each in hypotheses.relations if passage.model.has_state(each)]
    hypotheses.relations = [each for each in hypotheses.relations if each not in region]
    if named := re.search(
        r"\b(?:in|on|within|inside|over)\b[^⟦,]{0,40}(⟦\d+⟧)",
        clause.before if clause.quality == "attracts" else clause.after.partition(" if ")[0],
    ):
        statement = passage.text.statements[int(named[1][1:-1])]
        found = region_in(passage, clause.sentence, named[1])
        text = "".join(side.text for side in statement.chain.sides)
        if found:
            hypotheses.gap = hypotheses.gap or found.gap
            region += found.relations
        elif not re.search(r"\\mathbb|R[_^]|Int", text) and x.head(statement.terms[0]) and not statement.operators:
            hypotheses.gap = hypotheses.gap or "the set in which it is stable was not found"
    return region


def _seems_true(passage: Passage, fields: dict[str, object], point: Point | None, hypotheses: Hypotheses) -> bool:
    sample = passage.sample(Setting(point, tuple(hypotheses.relations), True))
    if not sample:
        return False
    parts = passage.atlas.real_parts(sample)
    grows, decays = parts.max(axis=1) > 0, parts.min(axis=1) < 0
    return bool(np.all({"stable": ~grows, "unstable": grows, "saddle": grows & decays}[str(fields["is"])]))


def _doubt(passage: Passage, clause: Clause, kind: str, setting: Setting, hypotheses: Hypotheses) -> str:
    sentence, point = clause.sentence, setting.point
    if doubt := passage.doubt_about([], [], point):
        return doubt
    if sentence.index in passage.unclear:
        return "it may be about another of the manuscript's systems"
    if point and not clause.is_named:
        return f"it was taken to be about {point.name}"
    if clause.is_hedged:
        return "it may only say what is possible"
    if sentence.theorem and re.search(r"case|without|absen|\bno\b|[<>]|=\s*0\b(?!\s*,)", sentence.theorem.title):
        return "its title may restrict it"
    if any(
        re.search(
            r"without|absence|special case|\bcase\b|sub-?(?:model|system)|\bonly\b|[<>]|=\s*0\b(?!\s*,)",
            each.title,
            re.IGNORECASE,
        )
        for each in sentence.sections
    ):
        return "the heading of its section may restrict it"
    if setting.given and not passage.sample(
        Setting(None if kind in ("existence", "equilibrium_count") else point, setting.given)
    ):
        return "its hypotheses, as they were read, seem never to hold"
    if kind == "existence" and point and set(point.unknowns) & set(t.names(*setting.given)):
        return "its hypotheses mention the coordinates that are to exist"
    if (
        point
        and point.unknowns
        and kind != "existence"
        and any(each.zeros == point.zeros for each in passage.atlas.points if each is not point)
        and not passage.atlas.is_alone(point)
    ):
        return f"it may be about one of several equilibria like {point.name}"
    if kind == "positivity" and has_remainder(passage.model):
        return "it may be meant only where the variables add up to no more than their total"
    if assumption := left_out(passage, sentence, setting):
        return f"what is assumed at {assumption.location} may still be in force"
    if restriction := passage.restriction(sentence):
        return f"the words at {restriction.location} may restrict it"
    if word := unexplained(passage, clause):
        return f'the word "{word}" may limit what it says'
    if sentence.theorem or sentence.is_row:
        return ""
    if any(re.search(_NOT_ANALYSIS, each.title, re.IGNORECASE) for each in sentence.sections[-1:]):
        return "a summary may leave conditions out"
    if re.match(_CONCLUDES, sentence.text, re.IGNORECASE) and _has_earlier_conditions(
        passage, sentence, point, hypotheses
    ):
        return "conditions in the sentences before it may still be in force"
    return ""


def _has_earlier_conditions(passage: Passage, sentence: Sentence, point: Point | None, hypotheses: Hypotheses) -> bool:
    for earlier in passage.text.sentences[max(sentence.index - 3, 0) : sentence.index][::-1]:
        if earlier.sections != sentence.sections or passage.atlas.mentioned.get(earlier.index, point) is not point:
            break
        if any(
            each.is_hypothesis and each not in hypotheses.statements and set(each.operators) & set("<>")
            for each in earlier.statements
        ):
            return True
    return False


def _read_limit(passage: Passage, statement: Statement, fields: dict[str, object]) -> None:
    sentence = statement.sentence
    theorem = passage.text.theorem_around(sentence)
    hypotheses = Hypotheses() if sentence.theorem else supposed_around(passage, statement, None)
    for part in (each for each in passage.sentences if theorem and each.theorem is theorem):
        hypotheses += read_hypotheses(passage, part.text.replace(statement.slot, ""), part, None)
    hypotheses.relations = [each for each in hypotheses.relations if not passage.model.has_state(each)]
    terms = [each for each in fields.values() if isinstance(each, t.Term)]
    doubt = hypotheses.gap or passage.doubt_about([statement], terms, None)
    if sentence.index in passage.unclear or not (
        sentence.theorem or sentence.proof or isinstance(statement.terms[0], x.Limit) or statement.displays
    ):
        doubt = doubt or "the bound may rest on assumptions made around it"
    if sentence.proof and any(
        each.says(r"contradict|\bcase\b|contrary") for each in passage.sentences if each.proof is sentence.proof
    ):
        doubt = doubt or "its proof may have made further assumptions"
    claim = _add(passage, "bounded", fields, Setting(None, tuple(hypotheses.relations)), sentence, hypotheses, doubt)
    claim.covers.append(statement)
    passage.read.add(statement)
    if not sentence.theorem:
        claim.location, claim.ref = statement.location, statement.ref


def _add(
    passage: Passage,
    kind: str,
    fields: dict[str, object],
    setting: Setting,
    sentence: Sentence,
    hypotheses: Hypotheses,
    doubt: str,
) -> DraftedClaim:
    """A claim that the text repeats is drafted once, where it is surest."""
    theorem = sentence.theorem
    if theorem:
        region = [each for each in trees(fields) if isinstance(each, t.Relation) and kind == "global_stability"]
        passage.hypotheses.setdefault(theorem, []).append((setting._replace(given=(*setting.given, *region)), doubt))
    same = [each for each in passage.claims if (each.kind, each.fields, each.setting) == (kind, fields, setting)]
    if same and (doubt or not same[0].unsure) and (not theorem or same[0].sentence.theorem is theorem):
        claim = same[0]
    else:
        passage.claims = [each for each in passage.claims if each not in same or each.sentence.theorem]
        claim = passage.add(kind, fields, setting, sentence)
        claim.unsure = as_question(doubt) if doubt else ""
        claim.is_theorem = True
        if theorem:
            claim.location = theorem.location if _is_first(passage, sentence) else sentence.location
    passage.restated.update(hypotheses.statements)
    claim.covers += hypotheses.statements
    return claim


def _is_first(passage: Passage, sentence: Sentence) -> bool:
    return not sentence.index or passage.text.sentences[sentence.index - 1].theorem is not sentence.theorem


def link_proofs(passage: Passage) -> None:
    """A theorem uses the claims that were drafted from its proof."""
    for claim in passage.claims:
        if claim.is_theorem and claim.sentence.theorem:
            steps = [each for each in passage.claims if each.sentence.proof and each.kind != "question"]
            claim.uses = [
                each
                for each in steps
                if passage.text.theorem_around(each.sentence) is claim.sentence.theorem and _concerns(each, claim)
            ]


def _concerns(step: DraftedClaim, theorem: DraftedClaim) -> bool:
    points: Sequence[Point | None] = (None, theorem.setting.point)
    return (step.setting.point in points or theorem.setting.point is None) and not (
        theorem.kind == "positivity" and step.kind != "positivity" and not step.agrees
    )
