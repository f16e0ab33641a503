"""Reads the hypotheses in a stretch of a sentence, and notices whatever it does not understand.

Among hypotheses, every word must be one that adds no condition. Elsewhere, no word may be one that adds one.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from verifier.formula import show
from verifier.formula import terms as t
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.sentences import LABEL, SLOT, Sentence, Statement
from verifier.manuscript.reading.passage import Passage, critical_parameter
from verifier.manuscript.reading.points import Point, Setting

OPENS_HYPOTHESES = (
    r"if,? and only if|iff|if|whenever|when|provided|providing|as long as"
    r"|so long as|under|suppos(?:e|ing)|assum(?:e|ing)"
    r"|presume|given that|in case|subject to|for(?= (?:all |any |every )?[⟦(])|let"
)
LOCALLY_STABLE = r"(?:locally[- ])?(?:asymptotic(?:ally)?[- ])?(?:locally[- ])?stable|(?-i:L\.?A\.?S)\b"
_TOKEN = re.compile(
    rf"(?P<system>(?:system|model|subsystem)s?\s*{LABEL}(?:\s*[-–]\s*{LABEL})?)|(?P<slot>⟦\d+⟧)"
    rf"|(?P<range>{LABEL}\s*(?:[-–—]+|to|through)\s*{LABEL}|\(\d+[a-z]?\s*[-–]\s*\d*[a-z]?\))"
    rf"|(?P<label>{LABEL}|\((?:[ivx]+|[A-Ha-h])\))"
    rf"|\b(?P<opens>{OPENS_HYPOTHESES})\b|\b(?P<stable>{LOCALLY_STABLE})"
    rf"|(?P<word>[A-Za-z][A-Za-z'’-]*|\d+(?:\.\d+)?|[,;])",
    re.IGNORECASE,
)
EMPTY_WORDS = """
    a addition additional additionally all along also an and any are as assumption assumptions at basic be below
    bifurcation both by condition conditions constants control critical cross crosses data defined denote
    disease-free e each effective either endemic eq eqs equals equation equations equilibrium equivalently every
    existence exists feasible following follows for fulfilled further given has have hold holds hypotheses
    hypothesis i ie in inequalities inequality initial interior into is it it's its let met model moreover namely
    necessary non-negative nonnegative number octant of one only orthant parameter parameters pass passes passing
    point positive quadrant reaches reproduction reproductive respectively satisfied satisfies satisfy set sets
    simultaneously solution solutions starting state steady such sufficient system that the there they threshold
    through to together true valid value values varies verified we whether with
""".split()  # noqa: SIM905
_STEPS = 12  # sentences of a proof over which a supposition may last
_EXISTS = ("exists", "existence", "feasible")
_REVERSES = frozenset(("reversed", "reflected", "violated", "violating", "fails", "opposite"))
_RESTRICTS = re.compile(
    r"absen\w+|without|no|cases?|sufficiently|small|large|enough|some"
    r"|certain|suitable|above|these|those|addition|except"
    r"|delay\w*|sub-?systems?|subspace|planes?|restricted|reduced|close|neighbou?rhood|unless|until"
    r"|previous|same|last|only|otherwise|almost|below|beyond|exceeds?|greater|less|high|low|weak|strong",
    re.IGNORECASE,
)
_OPPOSITE: dict[str, t.Operator] = {"<": ">", "<=": ">", ">": "<", ">=": "<", "!=": "=", "=": "!="}
_IN_WORDS: list[tuple[str, t.Operator, t.Term]] = [
    (
        (
            r"(⟦\d+⟧) (?:is |be )?(?:strictly )?(?:less|smaller|lower) than (?:one"
            r"|unity|1)\b|(⟦\d+⟧) (?:is |falls )?below (?:one|unity|1)\b"
        ),
        "<",
        t.ONE,
    ),
    (
        (
            r"(⟦\d+⟧) (?:is |be )?(?:strictly )?(?:greater|larger|bigger|more) than (?:one"
            r"|unity|1)\b|(⟦\d+⟧) (?:exceeds|is above) (?:one|unity|1)\b"
        ),
        ">",
        t.ONE,
    ),
    (r"(⟦\d+⟧) is (?:strictly )?positive", ">", t.ZERO),
    (r"(⟦\d+⟧) is (?:strictly )?negative", "<", t.ZERO),
]


@dataclass
class Hypotheses:
    """`gap` names a part that was not understood. With one, a claim may be proved but not refuted."""

    relations: list[t.Relation] = field(default_factory=list)
    gap: str = ""
    is_iff: bool = False
    statements: list[Statement] = field(default_factory=list)

    def __add__(self, other: Hypotheses) -> Hypotheses:
        relations = list(dict.fromkeys([*self.relations, *other.relations]))
        return Hypotheses(
            relations, self.gap or other.gap, self.is_iff or other.is_iff, self.statements + other.statements
        )


def read_hypotheses(
    passage: Passage, text: str, sentence: Sentence, point: Point | None, *, opened: bool = False
) -> Hypotheses:
    """`text` is part of the sentence, or of it and its list. If it is `opened`, it starts among the hypotheses."""
    return _Reader(passage, sentence, point).read(text, opened)


def supposed_around(passage: Passage, statement: Statement, point: Point | None) -> Hypotheses:
    """What the step of an argument supposes or cites. The other words of an argument are no hypotheses."""
    sentence = statement.sentence
    supposed = [each for each in sentence.statements if each is not statement]
    for earlier in passage.text.sentences[max(sentence.index - _STEPS, 0) : sentence.index]:
        if (sentence.proof and earlier.proof is sentence.proof) or earlier.index == sentence.index - 1:
            supposed += earlier.statements
    supposed = [each for each in supposed if each.is_hypothesis and each.operators and each.operators[0] != "to"]
    slots = [each.slot for each in supposed if not (passage.model.has_state(each.terms[0]) and "=" in each.operators)]
    cited = re.findall(
        r"(?:conditions?|assumptions?|hypothes[ie]s)\s*((?:\([\w.]+\)[\s,–-]*(?:and\s*)?)+)",
        sentence.text,
        re.IGNORECASE,
    )
    return read_hypotheses(passage, " ".join([*slots, *cited]), sentence, point, opened=True)


def is_condition(passage: Passage, statement: Statement) -> bool:
    """Whether it could be a hypothesis, and is not a name, a point or a set."""
    is_object = statement in passage.atlas.printed or isinstance(statement.terms[-1], x.Region)
    return bool(statement.operators) and not is_object and not _is_immaterial(statement)


def opposite(relations: Sequence[t.Relation]) -> t.Relation | None:
    """That one of them fails, leaving out the borderline, of which "otherwise" says nothing."""
    parts = [part for relation in relations for part in t.conjuncts(relation)]
    reverse = [
        t.Compare(each.left, _OPPOSITE[each.operator], each.right) for each in parts if isinstance(each, t.Compare)
    ]
    return t.some(reverse) if reverse and len(reverse) == len(parts) else None


class _Reader:
    def __init__(self, passage: Passage, sentence: Sentence, point: Point | None, depth: int = 0) -> None:
        self.passage, self.sentence, self.point, self.depth = passage, sentence, point, depth
        self.found = Hypotheses()
        self.groups: list[list[t.Relation]] = [[]]  # the alternatives
        self.common: list[t.Relation] = []  # what comes before "one of"
        self._in_words: dict[str, tuple[t.Operator, t.Term]] = {}

    def note(self, gap: str) -> None:
        self.found.gap = self.found.gap or gap

    def read(self, text: str, opened: bool) -> Hypotheses:
        for definition in self.passage.glossary.definitions.get("R0", ())[:1]:
            text = re.sub(r"the basic reproducti\w+ (?:number|ratio)(?= is| exceeds)", definition.statement.slot, text)
        for pattern, operator, value in _IN_WORDS:
            for match in re.finditer(pattern, text):
                self._in_words[match[match.lastindex or 1]] = (operator, value)
            text = re.sub(pattern, lambda match: match[match.lastindex or 1], text)
        text = re.sub(r"(?:does|do) not hold|is not (?:satisfied|met)", "fails", text)
        adds = re.match(r"(?i)\W*(?:if|when)\W+(?:in addition|additionally|moreover|further(?:more)?|also)\b", text)
        if adds and self.passage.text.theorem_around(self.sentence) is None:
            self.note("it adds to conditions that were stated earlier")
        mode = "hypotheses" if opened else "outside"
        names = [(each.start, each.end) for each in self.passage.atlas.mentions(self.sentence, text)]
        for token in _TOKEN.finditer(text):
            word = token[0].lower()
            ahead = [self.passage.text.statements[int(index)] for index in SLOT.findall(text, token.end())]
            has_more = any(is_condition(self.passage, each) for each in ahead) or re.search(
                rf"{LABEL}|stable|\bor\b|reversed", text[token.end() :].replace("system (", "")
            )
            if (
                word == ","
                and mode == "hypotheses"
                and not has_more
                and not re.match(r"\s*(?:and|with|that|which)\b", text[token.end() :])
            ):
                mode = "outside"
            elif word == "for" and ahead and _is_immaterial(ahead[0]):
                continue
            elif token["opens"]:
                mode = "hypotheses"
                self.found.is_iff |= word == "iff" or "only" in word
            elif token["slot"]:
                self._add_statement(self.passage.text.statements[int(word[1:-1])], mode)
            elif (token["range"] or token["label"]) and mode != "explanation":
                self._add_labelled(token[0], mode == "hypotheses", text[token.end() :])
            elif token["stable"] and (mode == "hypotheses" or re.match(r"\W*then\b", text[token.end() :])):
                self._add_stability(text[: token.start()])
            elif word in _EXISTS and mode == "hypotheses" and self._is_about_another(text, token.start()):
                self.note("it assumes that another equilibrium exists")
            elif word in ("where", "here") or word == "then":
                mode = "outside" if word == "then" else "explanation"
            elif token["word"] and not any(start <= token.start() < end for start, end in names):
                self._add_word(word, mode, text[token.end() :])
        self._finish()
        if mode == "hypotheses" and not self.found.relations and re.search(r"following|condition", text):
            self.note("its conditions were not found")
        return self.found

    def _is_about_another(self, text: str, position: int) -> bool:
        """Whether the equilibrium that is named nearest to this place is not the one that the claim is about."""
        mentions = self.passage.atlas.mentions(self.sentence, text)
        if not mentions or re.search(r"\b(?:it|its|they)\s+(?:is |are )?$", text[:position]):
            return False
        nearest = min(mentions, key=lambda each: min(abs(each.end - position), abs(each.start - position)))
        return nearest.point is not self.point

    def _add_word(self, word: str, mode: str, rest: str) -> None:
        if word == "or" and self.groups[-1] and not re.match(r"\W*(?:equivalently|in other)", rest):
            self.groups.append([])
        elif (word == "either" or (word == "one" and re.match(r"\s*(?:set )?of", rest))) and mode == "hypotheses":
            self.common += self.groups.pop()
            self.groups.append([])
            if word == "one" and " or " not in rest:
                self.note("it offers a choice of conditions")
        elif word in _REVERSES and self.groups[-1] and (reverse := opposite(self.groups[-1][-1:])):
            self.groups[-1][-1] = reverse
        elif re.match(r"(?: [\w'’-]+)? (?:conditions?|inequality)\W*[⟦(]", rest):
            return  # it describes the condition that follows
        elif mode == "hypotheses" and word not in EMPTY_WORDS and word not in (",", ";", "or"):
            self.note(f'the word "{word}" among its hypotheses was not understood')
        elif (
            mode == "outside"
            and _RESTRICTS.fullmatch(word)
            and not re.match(r" (?:one|a single|theorem|analysis|results?|$)", rest)
        ):
            self.note(f'the word "{word}" may restrict it')

    def _finish(self) -> None:
        groups = [group for group in self.groups if group]
        if (
            len(groups) > 1
            and " and " in show(t.every(groups[0]))
            and len(groups[0]) > len(groups[1])
            and not self.common
        ):  # A and B or C
            self.note('it is not clear how far its "or" reaches')
        if len(groups) > 1:
            self.found.relations = [*self.common, t.some(t.every(group) for group in groups)]
        else:
            self.found.relations = [*self.common, *(groups[0] if groups else [])]

    def _add_stability(self, before: str) -> None:
        mentions = self.passage.atlas.mentions(self.sentence, before)
        is_pronoun = re.search(r"\b(?:it|its|it's)\b[^⟧]*$", before)
        point = mentions[-1].point if mentions and not is_pronoun else self.point
        if point is None:
            self.note("it is not clear which equilibrium is assumed to be stable")
        else:
            self.groups[-1].append(t.Stable(point.name))

    def _add_labelled(self, reference: str, is_hypothesis: bool, rest: str) -> None:
        labels = list(self._labels(reference))
        is_item = re.match(r"\s*⟦", rest) or (re.fullmatch(r"\([ivx]+\)", reference) and not rest.strip())
        if not labels and is_hypothesis and not is_item:
            self.note(f"condition {reference} was not found")
        for text in labels if self.depth < 2 else ():
            inner = _Reader(self.passage, self.sentence, self.point, self.depth + 1).read(text, opened=True)
            is_inequality = any(
                set(each.operators) & set("<>") or set(each.operators) & {"<=", ">=", "!="} for each in inner.statements
            )
            if is_hypothesis or is_inequality:
                self.groups[-1] += [t.every(inner.relations)] if inner.relations else []
                self.found.statements += inner.statements
                self.note(inner.gap)

    def _labels(self, reference: str) -> Iterator[str]:
        """The text of each condition that a reference such as (3), (4a)-(4c) or (H1) stands for."""
        text = self.passage.text
        ends = re.findall(r"[\w.]+", re.sub(r"\bto\b|through", " ", reference))
        if len(ends) == 2 and ends[1].isalpha():
            ends[1] = ends[0].rstrip("abcdefgh") + ends[1]
        numbers = list(text.numbered)
        if all(end in numbers for end in ends):
            chosen = numbers[numbers.index(ends[0]) : numbers.index(ends[-1]) + 1]
            chosen = [
                each
                for each in chosen
                if len(ends) == 1 or each[-1].isalpha() == ends[0][-1].isalpha() or not ends[0][-1].isalpha()
            ]
        else:
            chosen = [each for each in numbers if len(ends) == 1 and re.fullmatch(re.escape(ends[0]) + "[a-z]", each)]
        statements = list(dict.fromkeys(each for number in chosen for each in text.numbered[number]))
        if statements:
            yield " ".join(f"{each.chain.before} {each.slot}" for each in statements)
        elif ends[0][0].isupper():
            wanted = [end.rstrip(".:") for end in ends]
            items = [
                each
                for each in text.sentences
                if wanted[0] <= re.sub(r"\W", "", each.item) <= wanted[-1] and len(each.item) < 7
            ]
            yield from (each.text for each in items if re.sub(r"\W", "", each.item)[:1] == wanted[0][0])

    def _add_statement(self, statement: Statement, mode: str) -> None:
        passage = self.passage
        if statement.slot in self._in_words:
            operator, value = self._in_words[statement.slot]
            beside = passage.text.statements[min(statement.index + 1, len(passage.text.statements) - 1)]
            self._add(t.Compare(statement.terms[0], operator, value), beside if statement.operators else statement)
            return
        if statement in passage.atlas.printed or _is_immaterial(statement) or isinstance(statement.terms[-1], x.Region):
            return
        comparisons = statement.chain.comparisons()
        if comparisons is None:
            is_remark = len(statement.terms) == 1 and (
                bool(x.head(statement.terms[0])) or isinstance(statement.terms[0], x.Row | t.Number)
            )
            if not is_remark and (mode == "hypotheses" or (statement.displays and mode == "outside")):
                self.note(f"the formula at {statement.location} was not understood")
            return
        self.found.statements.append(statement)
        name = x.head(statement.terms[0])
        if name.startswith("lambda") and len(passage.glossary.definitions.get(name, ())) > 1:
            self.note(f"{name} names an eigenvalue at more than one point")
        is_definition = statement.operators[0] == "=" and self._defines(statement, mode)
        if is_definition and mode != "hypotheses":
            return
        for comparison in comparisons[is_definition:]:
            if isinstance(comparison, t.Compare) and comparison.left == comparison.right:
                self.note(f"the condition at {statement.location} compares a quantity with itself")
            self._add(comparison.map(x.without_time), statement)
        following = passage.text.statements[statement.index - 1 :: -1][:8] if statement.index else []
        for earlier in following if len(comparisons) == 1 and not is_definition else ():  # a, b, c > 0
            if (
                len(earlier.terms) > 1
                or earlier.after.partition("⟦")[0].strip() != ","
                or passage.atlas.named_by(earlier.terms[0], 0)
            ):
                break
            self._add(t.Compare(earlier.terms[0], comparisons[0].operator, comparisons[0].right), earlier)

    def _defines(self, statement: Statement, mode: str) -> bool:
        name = x.head(statement.terms[0])
        if name in self.passage.model.parameters:
            return False
        if not name or name in ("tr", "det"):
            return mode == "explanation"
        is_level = statement.terms[1] in (t.ZERO, t.ONE) and len(statement.terms) == 2
        return not (
            (is_level and mode == "hypotheses" and not self.passage.atlas.owners(name)) or (is_level and name == "R0")
        )

    def _add(self, comparison: t.Compare, statement: Statement) -> None:
        passage = self.passage
        indexed = [
            name for name in t.names(comparison) if re.search("_[ijk]$", name) and name not in passage.model.parameters
        ]
        for name in indexed[:1]:  # A_i > 0
            members = [
                each for each in (f"{name[:-2]}{digit}" for digit in range(10)) if each in passage.glossary.definitions
            ]
            for member in members:
                self._add(t.substitute(comparison, {name: t.Name(member)}), statement)
            if members:
                return
        try:
            relation = passage.resolve_sides(comparison, statement, Setting(self.point))
        except Unreadable as error:
            self.note(f"the condition at {statement.location} was not understood, as {error}")
            return
        if _is_granted(relation) or relation.left is relation.right:
            return
        if strays := passage.strays(relation):
            self.note(f"nothing says what {strays[0]} is")
        else:
            self.groups[-1].append(relation)
            self.note(passage.doubt_about([statement], [relation], None))
            if (
                relation.operator == "="
                and critical_parameter(x.head(relation.right), passage.model.parameters)
                and not t.names(relation.right)
            ):
                self.note("a critical value is not defined")


def _is_granted(relation: t.Compare) -> bool:
    """That a parameter or a variable is positive goes without saying."""
    small, large = (relation.left, relation.right) if "<" in relation.operator else (relation.right, relation.left)
    return relation.operator not in ("=", "!=") and small == t.ZERO and isinstance(large, t.Name)


def _is_immaterial(statement: Statement) -> bool:
    """The equations, limits, time, indices, initial values and the space that solutions lie in."""
    if isinstance(statement.terms[0], x.Rate) and statement.operators[:1] == ("=",):
        return True
    if any(isinstance(each, x.Limit) for each in statement.terms):
        return True
    names = set(x.mentioned(*statement.terms))
    text = "".join(side.text for side in statement.chain.sides)
    if (
        (names and names <= {"t", "infty", "i", "j", "T", "t0"})
        or "\\mathbb" in text
        or re.search(r"R(?:_\+\^\w|\^\w_\+)", text)
    ):
        return True
    is_initial = any(isinstance(node, x.Applied) and node.arguments == (t.ZERO,) for node in t.walk(*statement.terms))
    is_initial = is_initial or (
        all(re.fullmatch(r"[A-Za-z](?:_\w)?0", name) and name != "R0" for name in names)
        and t.ZERO in statement.terms
        and bool(re.search("initial", statement.before))
    )
    return is_initial and (t.ZERO in statement.terms or set(statement.operators) <= {"="})
