"""Sentences that make the local stability of one equilibrium depend on inequalities.

Only the plainest are read: "E is locally asymptotically stable if ..., and unstable if ..." and
"If ..., then E is ...", with no other hypothesis in sight.
"""

from __future__ import annotations

import re

from verifier.formula import terms as t
from verifier.manuscript.drafting.conditions import is_inequality, relation
from verifier.manuscript.drafting.glossary import Point
from verifier.manuscript.drafting.sheet import Setting, Sheet
from verifier.manuscript.drafting.statements import Statement

_VERDICT = r"(?:(?P<stable>locally[- ](?:asymptotically[- ])?stable|L\.?A\.?S\b\.?)|unstable)"
_IF = (
    r"(?: \([A-Z.]+\))?[ ,]*(?:(?P<iff>if and only if|iff)|if|when|whenever|provided|for)(?: that)?"
    r"(?: the following conditions? (?:holds?|(?:is|are) (?:met|satisfied)))?[ :.,$]*"
)
_STATEMENT = re.compile(rf"(?P<subject>.*) is (?:an? )?{_VERDICT}{_IF}")
_AFTERTHOUGHT = re.compile(rf"[ ,;]*(?:and|but|while) (?:it is |is )?{_VERDICT}{_IF}")
_CONSEQUENCE = re.compile(rf"[ ,]*(?:then )?(?P<subject>[^.]{{0,90}}?) is {_VERDICT}(?P<iff>) ?[.;]")
_ENDS = re.compile(r"[ .,;]*(?:$|[A-Z\\*#]|otherwise|(?:and|but|while) (?:it is |is )?unstable)")
_HYPOTHESIS = re.compile(
    r"(?i)assum|suppos|addition|\b(also|under|let|if|not)\b|\\(eq)?ref|\(\d+[a-z]?\)|[<>]|\\[lg]eq?\b"
)
_DOUBT = "The statement was put together from a sentence, and the text may assume more."


def draft_stability(sheet: Sheet) -> None:
    outline = sheet.outline
    last: tuple[Statement, Point] | None = None
    run: list[Statement] = []
    for statement, surely in sheet.statements.items():
        if not surely or not is_inequality(statement) or statement in run:
            continue
        run = _run(sheet, statement)
        following = outline.statements[run[-1].index + 1 : run[-1].index + 4]
        after = "".join(f"{each.link}${each}$" for each in following)
        after = _prose(after + outline.ending * (len(following) < 3))
        sentence, point = _prose(outline.sentence(statement)), None
        if last and last[0].index == statement.index - 1 and (match := _AFTERTHOUGHT.fullmatch(_prose(statement.link))):
            point = last[1] if _ENDS.match(after) else None
        elif match := _STATEMENT.fullmatch(sentence):
            point = _subject(sheet, statement, match["subject"]) if _ENDS.match(after) else None
        elif re.fullmatch(r"[^.$]{0,60}\b(If|When)[ $]*", sentence) and (match := _CONSEQUENCE.match(after)):
            point = _subject(sheet, statement, match["subject"])
        if match and point:
            with sheet.trying(statement):
                _claim(sheet, run, point, match)
                last = run[-1], point


def _run(sheet: Sheet, statement: Statement) -> list[Statement]:
    """The inequalities that are joined to this one by "and" or by nothing."""
    run = [statement]
    for each in sheet.outline.statements[statement.index + 1 : statement.index + 12]:
        if not is_inequality(each) or _prose(each.link).strip(" ,") not in ("", "and"):
            break
        run.append(each)
    return run


def _subject(sheet: Sheet, statement: Statement, words: str) -> Point | None:
    outline = sheet.outline
    reasons, *conclusion = re.split(
        r"(?i)\b(?:then|thus|hence|therefore|so)\b(?!.*\b(?:then|thus|hence|therefore|so)\b)", words
    )
    if conclusion and not re.search(r"(?i)\b(if|when|for|since|under|provided)\b|assum|suppos|[<>]", reasons):
        words = conclusion[0]
    earlier = outline.lead(statement, 2000).removesuffix(outline.sentence(statement))
    context = words + earlier * outline.block(statement).is_result
    context = re.sub(r"(?i)(system|model|theorem)[ ~]*(\\\w+\{[^{}]*\}|\S+)", "", context)
    points = set(sheet.points_named(words))
    return points.pop() if len(points) == 1 and not _HYPOTHESIS.search(context) else None


def _prose(text: str) -> str:
    """Without the markup that opens and closes displays."""
    text = re.sub(
        r"\\(?:begin|end)\{(?:equation|align|gather|eqnarray)\w*\*?\}|\\label\{[^{}]*\}|\$\$|\\[][]|~", " ", text
    )
    return " ".join(text.replace("\\(", "$").replace("\\)", "$").split())


def _claim(sheet: Sheet, run: list[Statement], at: Point, match: re.Match[str]) -> None:
    special = sheet.setting(run[0], at)
    given: list[t.Relation] = []
    for statement in run:
        label = f"({statement.number})"
        given.append(t.Label(label) if label in sheet.conditions else relation(sheet, statement, at))
    setting = Setting(at, (*special.given, *dict.fromkeys(given)), (*special.doubts, _DOUBT))
    fields = {
        "is": "stable" if match["stable"] else "unstable",
        "iff": "true" if match["iff"] and not special.given else "",
    }
    sheet.add("stability", run[0], setting, fields, run)
