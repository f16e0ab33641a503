"""Cuts sentences into clauses, each of which gives one property to one subject under some hypotheses."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from verifier.manuscript.prose.sentences import LABEL, SLOT, Sentence
from verifier.manuscript.reading.passage import Passage
from verifier.manuscript.reading.points import EQUILIBRIUM, Point, kinds_in
from verifier.manuscript.reading.theorems.hypotheses import LOCALLY_STABLE, OPENS_HYPOTHESES, is_condition

_PROPERTIES = {
    "bifurcation": r"(?:(?:forward|backward|su(?:per|b)-?critical|trans-?critical|saddle[- –]*node|fold|pitch-? ?fork"
    r"|(?:Andronov[-–])?Hopf)[- ]*)+(?:\([\w ]+\) )?bifurcations?"
    r"|bifurcation[^.;]{0,60}? is (?:forward|backward|su(?:per|b)critical)",
    "global": r"(?:globally[- ](?:asymptotic(?:ally)?[- ]|exponentially )?"
    r"|asymptotically globally )(?:stable|attract\w+)"
    r"|global attractor|(?-i:G\.?A\.?S)\b|attracts (?:all|every)",
    "attracts": r"(?:converges?|tends?|approach(?:es)?)(?: asymptotically)?(?: to)?(?= (?:the |⟦))",
    "count": rf"at most (?:one|two|three|four|five|six) (?:[\w-]+ )?{EQUILIBRIUM}",
    "other": r"non-?hyperbolic|an? (?:cent(?:re|er)|saddle[- –]*node(?! bif))",
    "saddle": r"(?:an? )?(?:unstable |hyperbolic )?saddle(?![- –]*node)(?: ?point)?",
    "unstable": r"(?:locally )?unstable(?! (?:manifold|direction|subspace|limit|periodic|branch|along))"
    r"|an? (?:source|repell[eo]r)|not (?:locally )?(?:asymptotically )?stable",
    "stable": rf"(?:{LOCALLY_STABLE})(?! (?:manifold|direction|subspace|limit|periodic|branch|along|oscill))|a sink",
    "absent": rf"no (?:\w+ )?(?:endemic|interior|positive|coexistence) {EQUILIBRIUM}"
    rf"|(?:does not|cannot|fails to) exist",
    "exists": rf"(?<!there )exists?(?: uniquely)?\b|(?:biologically )?(?:feasible"
    rf"|admissible)(?! region| set| equil| domain)"
    rf"|(?:has|have|admits|possesses|there (?:is|exists))(?= (?:also )?(?:an?|exactly one"
    rf"|at least one|one|the) (?:[\w-]+,? ){{0,4}}{EQUILIBRIUM})",
    "invariant": r"(?:positive(?:ly)?|forward)[- ]invariant",
    "bounded": r"(?:uniformly |ultimately )*bounded(?: (?:from )?above)?(?! (?:above )?(?:by"
    r"|below|away|region|set|domain))|dissipative",
    "positive": r"(?:remains?|stays?|are|is|be) (?:strictly )?(?:positive|non-? ?negative)\b|non-? ?negative solutions",
    "persistent": r"(?:uniformly|strongly) persist\w*|(?<=is )(?:persistent|permanent)|persists? uniformly",
}
_PROPERTY = re.compile("|".join(rf"\b(?P<{name}>{pattern})" for name, pattern in _PROPERTIES.items()), re.IGNORECASE)
_OPENS = re.compile(rf"\b(?:{OPENS_HYPOTHESES})\b", re.IGNORECASE)
_JOINT = re.compile(
    r"[,;:]\s*(?:and |but |while |whereas |then )?|\b(?:and|but|while|whereas|then|although|however)\b", re.IGNORECASE
)
_CONDITION = re.compile(rf"⟦\d+⟧|{LABEL}")
_OTHERWISE = (
    r"otherwise|\belse\b|(?:if|when) (?:the|this) (?:inequality|condition) (?:is reversed|fails|is violated)"
    r"|(?:if|when) the (?:reversed?|opposite) (?:inequality )?holds"
)
_HEDGE = re.compile(
    r"\b(?:may|might|can|could|would|whether|will (?:be )?(?:show|prove"
    r"|study|investigat|discuss)\w*|investigat\w+|stud(?:y|ied)"
    r"|conjectur\w+|suggests?|seems?|appears?|expect\w*|said to|called|to (?:show"
    r"|prove|ensure|be|determine|check)|conditions? (?:for|under which)"
    r"|criteri\w+ for|becomes?|loses?|either|remains? to|not necessarily|showed|proved|found|in order)\b",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Clause:
    """`before` and `after` are the clause's own words around its property. `shared` hold for it and for others."""

    sentence: Sentence
    quality: str
    words: str
    before: str
    after: str
    subjects: list[Point] = field(default_factory=list)
    is_named: bool = False  # its subject is named in its own sentence or theorem
    shared: list[str] = field(default_factory=list)
    contrast: Clause | None = None  # the clause that its "otherwise" refers to

    @property
    def text(self) -> str:
        return f"{self.before} {self.after}"

    def says(self, pattern: str) -> bool:
        return bool(re.search(pattern, f"{self.before} {self.words} {self.after}", re.IGNORECASE))

    @property
    def is_hedged(self) -> bool:
        words = re.sub("loses?|becomes?", "", self.before) if self.quality == "bifurcation" else self.before
        return bool(_HEDGE.search(words))


def clauses_of(passage: Passage, sentence: Sentence) -> list[Clause]:
    text = _with_its_list(passage, sentence)
    matches = [match for match in _PROPERTY.finditer(text) if not _is_supposed(passage, text, match)]
    clauses: list[Clause] = []
    start = 0
    for match, following in zip(matches, [*matches[1:], None], strict=False):
        end = (
            len(text) if following is None else match.end() + _boundary(passage, text[match.end() : following.start()])
        )
        clause = Clause(sentence, match.lastgroup or "", match[0], text[start : match.start()], text[match.end() : end])
        _find_subjects(passage, clause, clauses[-1] if clauses else None)
        clauses.append(clause)
        start = end
    _share(clauses)
    for clause in clauses:
        clause.shared += _preamble(passage, sentence)
    return clauses


def has_property(passage: Passage, sentence: Sentence) -> bool:
    return any(not _is_supposed(passage, sentence.text, match) for match in _PROPERTY.finditer(sentence.text))


def _with_its_list(passage: Passage, sentence: Sentence) -> str:
    """The sentence, with the conditions that are listed or displayed after it."""
    text = sentence.text
    if not re.search(r"following|:\s*$|\b(?:if|that|when)\s*$", text) or (
        re.search(r"following[^⟦]*⟦", text) and not text.rstrip().endswith((":", "and", "or", ",", ";"))
    ):
        return text
    for following in passage.text.sentences[sentence.index + 1 : sentence.index + 9]:
        is_listed = bool(following.item) or following.text.lstrip().startswith("⟦")
        if not is_listed or following.within != sentence.within or has_property(passage, following):
            break
        text += " " + following.text
    return text


def _is_supposed(passage: Passage, text: str, match: re.Match[str]) -> bool:
    """Whether the property is itself a hypothesis: "if E is locally stable, then", "whenever it exists"."""
    rest = text[match.end() :]
    if match.lastgroup == "stable" and re.match(r"\W*then\b", rest):
        return True
    openings = list(_OPENS.finditer(text, 0, match.start()))
    between = text[openings[-1].end() : match.start()] if openings else ";"
    if re.search(r"\bthen\b|;|(?:exists?|stable|feasible)\s*,", between):
        return False
    statements = [passage.text.statements[int(index)] for index in SLOT.findall(between)]
    has_condition = any(is_condition(passage, each) for each in statements)
    has_condition = has_condition or bool(re.search(rf"(?<!system )(?<!model ){LABEL}", between, re.IGNORECASE))
    is_in_premise = bool(re.match(r"\W*(?:if|suppos|assum|presum|let)", text, re.IGNORECASE)) and len(openings) == 1
    if match.lastgroup not in ("stable", "exists", "positive"):
        is_premise = match.lastgroup in ("unstable", "absent", "saddle") and "," not in between
        return is_premise and not has_condition and not re.search("reversed|fails|violated|holds", between)
    return not has_condition or (
        is_in_premise and bool(re.search(r"\bthen\b", _OPENS.split(rest)[0])) and "," not in between[-25:]
    )


def _boundary(passage: Passage, between: str) -> int:
    """Where, between two properties, the words of the first end and those of the second begin."""
    joints = list(_JOINT.finditer(between))
    conditions = []
    for each in _CONDITION.finditer(between):
        if each[0].startswith("⟦"):
            conditions += [each] if is_condition(passage, passage.text.statements[int(each[0][1:-1])]) else []
        elif not re.search(r"(?:system|model|of|for)\s*$", between[: each.start()], re.IGNORECASE):
            conditions.append(each)
    for joint in joints:
        is_strong = (
            not conditions
            or conditions[0].start() > joint.start()
            or joint[0].strip() not in (",", "and")
            or len(conditions) > 1
        )
        opening = _OPENS.match(between, joint.end() + between[joint.end() :].startswith(" "))
        comes_first = not _OPENS.search(between, 0, joint.start()) and joint[0].strip() == ","
        if (
            opening
            and is_strong
            and not (comes_first and len(list(_OPENS.finditer(between))) > 1)
            and not (
                comes_first
                and any(re.search("[a-z]", each[0]) and each[0].strip(", ") != "then" for each in joints[1:])
            )
        ):
            return joint.start()
    last = conditions[-1].end() if conditions else 0
    later = [joint for joint in joints if joint.start() >= last]
    if later:
        return later[0].start()
    return last if conditions else 0


def _find_subjects(passage: Passage, clause: Clause, previous: Clause | None) -> None:
    atlas, sentence = passage.atlas, clause.sentence
    before, after = atlas.mentions(sentence, clause.before), atlas.mentions(sentence, clause.words + clause.after)
    opening = _OPENS.search(clause.words + clause.after)
    after = [each for each in after if not opening or each.start < opening.start() or clause.quality == "bifurcation"]
    points_first = clause.quality in ("bifurcation", "absent", "attracts", "count") or clause.words.lower().startswith(
        ("ha", "admits", "poss", "there")
    )
    is_another = clause.quality == "exists" and re.match(
        r" (?:also )?(?:an?|exactly one|at least one|one)\b", clause.after
    )
    if points_first and not after and (is_another or kinds_in(clause.after)):
        return
    if after and (points_first or not before or re.match(r"\s*(?:around|at|near)\b", clause.after)):
        clause.subjects = [
            next((each for each in after[:2] if (clause.words + clause.after)[each.start] == "⟦"), after[0]).point
        ]
    elif before:
        clause.subjects = [before[-1].point]
        for earlier, later in zip(before[-2::-1], before[:0:-1], strict=True):
            is_plural = re.search(r"\bare\b|\bexist\b|both", clause.before[before[-1].end :] + clause.words)
            if not is_plural or not re.fullmatch(
                r"[\s,]*(?:and)?\s*(?:the)?\s*", clause.before[earlier.end : later.start]
            ):
                break
            clause.subjects.insert(0, earlier.point)
    elif clause.quality == "bifurcation" and (point := _usual_site(passage, clause)):
        clause.subjects, clause.is_named = [point], True
        return
    elif _names_something_else(clause) or kinds_in(clause.before + clause.words + clause.after):
        return
    elif previous:
        clause.subjects, clause.is_named = previous.subjects, previous.is_named
        return
    else:
        _from_earlier_sentences(passage, clause)
        return
    clause.subjects = list(dict.fromkeys(clause.subjects))
    last = clause.before[before[-1].end :] if before and not (after and points_first) else ""
    clause.is_named = not re.search(r"⟦\d+⟧\s*(?:is|are|exists)", last) or bool(_OPENS.search(last))


def _usual_site(passage: Passage, clause: Clause) -> Point | None:
    """Where a bifurcation is if the text does not say."""
    if re.search("forward|backward", clause.words, re.IGNORECASE) or (
        clause.says("transcritical") and "R0" in passage.glossary.definitions
    ):
        return passage.atlas.of_kind("disease-free", clause.sentence.index)
    if re.search("hopf", clause.words, re.IGNORECASE) and not clause.shared and len(passage.model.variables) == 2:
        return passage.atlas.of_kind("interior", clause.sentence.index)
    return None


def _names_something_else(clause: Clause) -> bool:
    """Whether the subject is a label that is not known, a cycle or a solution."""
    subject = re.split(r"\bthen\b|[,;]|\bthat\b", clause.before)[-1]
    return bool(
        re.search(
            (
                r"⟦\d+⟧\s*(?:is|are|$)|cycle|orbit|solution|branch|matrix|polynomial"
                r"|method|scheme|one of|other\b|larger|smaller|upper|lower"
            ),
            subject,
        )
    ) and not _OPENS.search(subject)


def _from_earlier_sentences(passage: Passage, clause: Clause) -> None:
    """A pronoun, or the item of a list, takes its subject from what leads up to it."""
    sentence, text = clause.sentence, passage.text
    lead = text.lead(sentence)
    candidates = [lead] if lead and sentence.item else []
    candidates += text.sentences[max(sentence.index - 4, 0) : sentence.index][::-1]
    for earlier in candidates:
        if earlier.index in passage.atlas.mentioned and earlier.sections == sentence.sections:
            point = passage.atlas.mentioned[earlier.index]
            clause.subjects = [point] if point else []
            is_only = len({each.point for each in passage.atlas.mentions(earlier)}) == 1
            is_close = (
                earlier is lead
                or earlier.index == sentence.index - 1
                or (sentence.theorem is not None and earlier.theorem is sentence.theorem)
            )
            clause.is_named = (
                is_only
                and is_close
                and (earlier is lead or clause.says(r"\b(?:it|this|the (?:equilibrium|point|bifurcation))\b"))
            )
            return


def _share(clauses: list[Clause]) -> None:
    """ "If A, then E exists and is stable" and "E exists and is stable if A" each have one hypothesis for both."""
    for i, clause in enumerate(clauses):
        earlier = clauses[i - 1] if i else None
        if earlier and clause.says(_OTHERWISE):
            clause.contrast = earlier
            clause.before, clause.after = (
                re.sub(_OTHERWISE, "", each, flags=re.IGNORECASE) for each in (clause.before, clause.after)
            )
        elif earlier and not _OPENS.search(clause.before):
            clause.shared += [*earlier.shared, *([earlier.before] if _OPENS.search(earlier.before) else [])]
            if not _OPENS.search(clause.text) and _OPENS.search(earlier.after):
                clause.shared.append(earlier.after)
    for clause, following in zip(clauses[-2::-1], clauses[:0:-1], strict=True):
        is_bare = not _OPENS.search(clause.text) and not clause.says("always") and not _OPENS.search(following.before)
        if (
            is_bare
            and not following.contrast
            and (clause.subjects == following.subjects or not re.search(r"[,;]|while|whereas", following.before))
        ):
            clause.shared += [following.after, *following.shared]


def _preamble(passage: Passage, sentence: Sentence) -> Iterator[str]:
    """What a theorem assumes before this sentence, and what the sentence that leads a list assumes for each item."""
    text = passage.text
    lead = text.lead(sentence)
    earlier = [
        each
        for each in text.sentences[max(sentence.index - 14, 0) : sentence.index]
        if sentence.theorem and each.theorem is sentence.theorem
    ]
    if (
        lead
        and lead not in earlier
        and lead.within == sentence.within
        and re.match(rf"\W*(?:{OPENS_HYPOTHESES})\b", lead.text, re.IGNORECASE)
    ):
        earlier.append(lead)
    if (
        not sentence.theorem
        and sentence.index
        and re.match(r"\W*(?:then|in (?:this|that) case|under (?:this|these))", sentence.text, re.IGNORECASE)
    ):
        earlier.append(text.sentences[sentence.index - 1])
    for each in earlier:
        if each.item and each.paragraph != sentence.paragraph and sentence.item:
            continue
        if not has_property(passage, each):
            yield each.text
        elif supposed := re.match(
            r"\W*(?:assume|suppose|let|under|presume)\b.*?(?=\bthen\b|$)", each.text, re.IGNORECASE
        ):
            yield supposed[0]
        elif (
            re.match(
                (
                    r"\W*(?:moreover|furthermore|in addition|further|also|in this case"
                    r"|in that case|if,? in addition|if,? moreover)"
                ),
                sentence.text,
                re.IGNORECASE,
            )
            and each.index == sentence.index - 1
        ):
            yield _PROPERTY.sub(" ", each.text)


def summary_rows(passage: Passage, row: Sentence) -> Iterator[Clause]:
    """A table with a row for each equilibrium, and columns for its existence and stability."""
    heading = next(each for each in passage.text.sentences if each.exhibit is row.exhibit and each.is_row)
    cells, titles = row.text.split("|"), heading.text.split("|")
    mentions = passage.atlas.mentions(row, cells[0])
    if heading is row or not mentions or len(cells) != len(titles):
        return
    columns = [(_heading_property(title), cell) for title, cell in zip(titles[1:], cells[1:], strict=True)]
    subjects = [mentions[-1].point]
    for i, (kind, cell) in enumerate(columns):
        rivals = [other for j, (each, other) in enumerate(columns) if j != i and each == kind]
        found = list(_PROPERTY.finditer(cell))
        if not found and kind and not any(map(_PROPERTY.search, rivals)) and re.search(r"⟦|\(|[Aa]lways", cell):
            yield Clause(row, kind, "", "", f"if {cell}" if re.search(r"⟦|\(", cell) else "always", subjects, True)
        for match, following in zip(found, [*found[1:], None], strict=False):
            after = cell[match.end() : following.start() if following else None]
            after += "".join(f" if {other}" for other in rivals if _CONDITION.search(other) and len(found) == 1)
            before = cell[: match.start()] if match is found[0] else ""
            yield Clause(row, match.lastgroup or "", match[0], before, after, subjects, True)


def _heading_property(title: str) -> str:
    patterns = {"exists": "exist|feasib", "global": "global", "unstable": "instab|unstab", "stable": "stab|LAS"}
    return next((name for name, pattern in patterns.items() if re.search(pattern, title, re.IGNORECASE)), "")
