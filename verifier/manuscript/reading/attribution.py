"""Which of a manuscript's systems each sentence is about: the one that explains it, or that the text last turned to."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from verifier.manuscript.models.model import Model, readings
from verifier.manuscript.models.systems import PrintedSystem, find_systems
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.glossary import Glossary
from verifier.manuscript.prose.sentences import LABEL, Sentence, Statement, Text
from verifier.manuscript.reading.analysis import read_formulas
from verifier.manuscript.reading.assumptions import add_assumptions
from verifier.manuscript.reading.passage import Passage
from verifier.paper.entries import trees

MOST_SYSTEMS = 40
# A formula of ordinary size that agrees counts 2. One such formula does not turn the text to another system.
_TURN, _TURN_AT_A_HEADING = 2.5, 1.2
_PRESENTED, _MENTIONED, _MOST_PER_SENTENCE = 6.0, 3.0, 8.0
_REFERENCE = re.compile(
    rf"(?:systems?|models?|equations|eqs\.?)\s*(?:{LABEL}|(\d+(?:\.\d+)*)\b)(?:\s*(?:,|and|or)\s*{LABEL})?",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Candidate:
    """A system, with each printing of it. If it is no `model`, `obstacle` says why."""

    printings: list[PrintedSystem]
    model: Model | None = None
    obstacle: str = ""
    variants: list[Model] = field(default_factory=list)
    assumed: list[Statement] = field(default_factory=list)
    evidence: dict[int, float] = field(default_factory=dict)  # by sentence
    explains: set[Statement] = field(default_factory=set)
    sentences: list[Sentence] = field(default_factory=list)
    unclear: set[int] = field(default_factory=set)

    @property
    def system(self) -> PrintedSystem:
        return self.printings[0]

    @property
    def is_total(self) -> bool:
        """Whether it is only the equation of a total population, which follows from a model."""
        return not self.system.obstacle and all(name.startswith("N") for name in self.system.equations)

    @property
    def numbers(self) -> list[str]:
        return [number for printing in self.printings for number in printing.numbers]


def find_candidates(glossary: Glossary) -> list[Candidate]:
    candidates: list[Candidate] = []
    for system in find_systems(glossary)[:MOST_SYSTEMS]:
        try:
            variants = readings(system, glossary)
        except Unreadable as error:
            candidates.append(Candidate([system], obstacle=str(error)))
            continue
        same = [each for each in candidates if each.model and each.model.same_as(variants[0])]
        if same:
            same[0].printings.append(system)
        else:
            candidates.append(Candidate([system], variants[0], variants=variants))
    return candidates


def attribute(glossary: Glossary, candidates: Sequence[Candidate], step: Callable[[], None]) -> None:
    """Gives each candidate its likeliest reading, and its sentences."""
    for candidate in candidates:
        _try_out(glossary, candidate, is_alone=len(candidates) == 1)
        step()
    text = glossary.text
    rivals = [each for each in candidates if not _is_aside(text, each, candidates)] or list(candidates)
    start = min(each.system.first.sentence.index for each in rivals)
    sentences = text.sentences[start:]
    owners = _likeliest_owners(sentences, rivals)
    asides = [each for each in candidates if each not in rivals]
    anchor = owners[0]  # the system that the text was last seen to be about
    reach = {each: set(_reach(text, each)) for each in rivals}
    for sentence, owner in zip(sentences, owners, strict=True):
        if sentence not in reach[owner]:
            continue
        owner.sentences.append(sentence)
        named = _named(sentence, candidates)
        if named == [owner] or _is_presented(sentence, owner) or _lead(sentence, owner, rivals) > 0.5:
            anchor = owner
        is_near_aside = any(
            0 <= sentence.index - each.system.last.sentence.index <= 6
            and sentence.sections == each.system.last.sentence.sections
            and len(each.system.equations) > 1
            for each in asides
        )
        if anchor is not owner or set(named) - {owner} or (is_near_aside and not named):
            owner.unclear.add(sentence.index)


def _try_out(glossary: Glossary, candidate: Candidate, is_alone: bool) -> None:
    sentences = _reach(glossary.text, candidate)
    most = -1.0
    for model in candidate.variants:
        assumed = add_assumptions(model, glossary)
        passage = Passage(glossary, model, sentences, trial=True)
        if not is_alone or len(candidate.variants) > 1:
            read_formulas(passage)
        if sum(passage.evidence.values()) > most + 0.5:
            most = sum(passage.evidence.values())
            candidate.model, candidate.assumed, candidate.evidence = model, assumed, passage.evidence
            candidate.explains = _explained(passage)


def _explained(passage: Passage) -> set[Statement]:
    """The statements that hold in full. A few right entries of a matrix fit many systems."""
    right: set[Statement] = set()
    wrong: set[Statement] = set()
    for claim in passage.claims:
        if claim.agrees and not passage.strays(*trees(claim.fields)):
            right.update(claim.covers[:1])
        elif claim.kind == "jacobian":
            wrong.update(claim.covers)
    return right - wrong


def _reach(text: Text, candidate: Candidate) -> list[Sentence]:
    """From each printing of the system, or its first mention in a later chapter, to the end of that chapter."""
    chapters = {}
    for printing in reversed(candidate.printings):
        chapters[printing.first.sentence.chapter] = printing.first.sentence.index
    for sentence in text.sentences[candidate.system.last.sentence.index :]:
        if sentence.chapter not in chapters and _named(sentence, [candidate]):
            chapters[sentence.chapter] = sentence.index
    return [each for each in text.sentences if chapters.get(each.chapter, len(text.sentences)) <= each.index]


def _lead(sentence: Sentence, candidate: Candidate, rivals: Sequence[Candidate]) -> float:
    """How much more of the sentence this system explains than any other does."""
    others = [each.evidence.get(sentence.index, 0) for each in rivals if each is not candidate]
    return candidate.evidence.get(sentence.index, 0) - max(others, default=0)


def _is_aside(text: Text, candidate: Candidate, candidates: Sequence[Candidate]) -> bool:
    """A smaller system that is printed in passing, such as that of the totals or of a boundary plane."""
    variables = candidate.system.equations.keys()
    if candidate.system.obstacle:
        return False
    if candidate.model is None:
        return len(variables) < 2
    larger = [each for each in candidates if len(each.system.equations) > len(variables)]
    is_part = (
        len(variables) == 1
        or candidate.is_total
        or any(
            variables < each.system.equations.keys()
            for each in larger
            if each.system.first.index < candidate.system.first.index
        )
    )
    is_reduced = any(
        each.model
        and set(each.model.variables) - variables <= set(each.model.passive)
        and variables < each.system.equations.keys()
        for each in larger
    )
    if not larger or not is_part or (is_reduced and any(_named(each, [candidate]) for each in text.sentences)):
        return False
    own = {each.sentence.index for printing in candidate.printings for each in printing.statements}
    lead = sum(
        max(_lead(text.sentences[index], candidate, candidates), 0) for index in candidate.evidence if index not in own
    )
    return lead < 2 and not any(each.theorem and _named(each, [candidate]) for each in text.sentences)


def _named(sentence: Sentence, candidates: Sequence[Candidate]) -> list[Candidate]:
    numbers = {number for match in _REFERENCE.findall(sentence.text) for number in match if number}
    if not numbers:
        return []
    return [
        each
        for each in candidates
        if numbers & {name for number in each.numbers for name in (number, number.rstrip("abcdefgh"))}
    ]


def _is_presented(sentence: Sentence, candidate: Candidate) -> bool:
    return any(
        printing.last.sentence is sentence or printing.first.sentence is sentence for printing in candidate.printings
    )


def _likeliest_owners(sentences: Sequence[Sentence], rivals: Sequence[Candidate]) -> list[Candidate]:
    """The assignment with the most evidence, less a cost for each turn that the text does not announce (Viterbi)."""
    scores = [0.0] * len(rivals)
    trail: list[list[int]] = []
    sections = sentences[0].sections
    for sentence in sentences:
        named = _named(sentence, rivals)
        cost = _TURN if sentence.sections == sections else _TURN_AT_A_HEADING
        sections = sentence.sections
        leader = max(range(len(rivals)), key=lambda i: (scores[i], i))
        steps, updated = [], []
        for i, rival in enumerate(rivals):
            is_presented, is_named = _is_presented(sentence, rival), named == [rival]
            turning = scores[leader] - (0 if is_presented or is_named else cost)
            steps.append(i if scores[i] > turning else leader)
            gain = min(rival.evidence.get(sentence.index, 0), _MOST_PER_SENTENCE)
            gain += _PRESENTED * is_presented + _MENTIONED * (is_named and bool(sentence.theorem)) + 0.2 * is_named
            has_begun = rival.system.first.sentence.index <= sentence.index
            updated.append(max(scores[i], turning) + gain if has_begun else float("-inf"))
        scores = updated
        trail.append(steps)
    current = max(range(len(rivals)), key=lambda i: (scores[i], i))
    owners = []
    for steps in reversed(trail):
        owners.append(rivals[current])
        current = steps[current]
    return owners[::-1]
