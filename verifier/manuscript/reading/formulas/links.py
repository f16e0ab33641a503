"""Every chain a = b = c ≤ d, link by link, whatever it is for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verifier.formula import terms as t
from verifier.manuscript.models.slips import weight
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.notation.expressions import Unreadable
from verifier.manuscript.prose.sentences import Statement
from verifier.manuscript.reading.judging import Attempt, Comparison, best, record, seek_slips, settings
from verifier.manuscript.reading.passage import Passage, critical_parameter
from verifier.manuscript.reading.points import EQUILIBRIUM, Point, Setting, unmarked

_LARGE_ENOUGH = 5  # names and numbers, below which a formula is one slip from too many others
_SOLVES = rf"{EQUILIBRIUM}|solv|root|solution|satisf|substitut|eliminat"


def differentiated(passage: Passage, term: t.Term, where: Statement) -> t.Term | None:
    """The V in dV/dt or V', if the term is such a derivative along solutions."""
    if isinstance(term, x.Evaluated):
        return differentiated(passage, term.operand, where)
    if isinstance(term, x.Rate):
        return term.operand if term.time in (passage.model.time, "t") else None
    name = x.head(term)
    if not name.endswith("prime") or name in passage.model.parameters:
        return None
    function = t.Name(name.removesuffix("prime"))
    with suppress(Unreadable):
        passage.meanings(Setting(passage.atlas.subject(where))).function_of_state(function, where)
        return function if isinstance(term, t.Name) or len(getattr(term, "arguments", ())) > 1 else None
    return None


def read_links(passage: Passage, statement: Statement) -> None:
    if "=" not in statement.operators:
        return
    terms = list(statement.terms)
    if terms[0] == x.Unread("a side is missing") and statement.index:  # it carries on the last chain
        earlier = passage.text.statements[statement.index - 1]
        terms[0] = earlier.terms[0] if set(earlier.operators) == {"="} else earlier.terms[-1]
    if (
        passage.model.variables
        and statement.operators == ("=",)
        and isinstance(terms[0], x.Rate)
        and terms[1] == t.ZERO
        and x.head(terms[0].operand) in passage.model.variables
    ):
        return
    if sum(isinstance(term, x.Rate) and x.head(term.operand) in passage.model.variables for term in terms) > 1:
        passage.restated.add(statement)  # dx/dt = dy/dt = 0
        return
    equal = [terms[0]]  # the sides so far that are said to equal the last one
    for operator, term in zip(statement.operators, terms[1:], strict=True):
        if operator == "=":
            if len(equal) > 1 or not _is_definition(passage, statement, equal[0]):
                _read_equality(passage, statement, equal, term)
            equal.append(term)
            continue
        equal = [term]


def _is_definition(passage: Passage, statement: Statement, left: t.Term) -> bool:
    """Whether the name on the left gets its meaning here, or has been compared with its formula already."""
    name = x.head(left)
    if statement in passage.entries or (statement in passage.read and left is statement.terms[0]):
        return True
    if not name or name in ("tr", "det") or differentiated(passage, left, statement) is not None:
        return False
    if isinstance(left, x.Applied) and not all(isinstance(each, t.Name) for each in left.arguments):
        return False
    model = passage.model
    if name in model.parameters or name in model.variables or (passage.atlas.owners(name) and name != "R0"):
        return False
    if isinstance(left, x.Applied) and passage.atlas.named_by(left.arguments[0], statement.sentence.index):
        return False
    if name != "R0" and unmarked(name, [*model.variables, *model.abbreviations]):
        return False
    return not any(
        each.statement.index < statement.index and not each.is_number
        for each in passage.glossary.definitions.get(name, ())
    )


def _left_side(passage: Passage, statement: Statement, left: t.Term, setting: Setting) -> t.Term:
    """A marked variable at the head of a chain is the coordinate, whatever formula it is given elsewhere."""
    name = x.head(left)
    variable = unmarked(name, passage.model.variables)
    meanings = passage.meanings(setting)
    if (
        isinstance(left, t.Name)
        and variable
        and name != "R0"
        and not passage.atlas.owners(name)
        and name not in passage.model.parameters
    ):
        if setting.point is None:
            raise Unreadable(f"it is not clear which equilibrium {name} belongs to")
        return meanings.coordinate(setting.point, passage.model.variables.index(variable), name)
    earlier = [
        each
        for each in passage.glossary.definitions.get(name, ())
        if each.statement.index < statement.index and not each.is_number
    ]
    if isinstance(left, t.Name) and earlier and meanings.definition(name, statement) in earlier[:-1]:
        return meanings.defined(earlier[-1])
    return meanings(left, statement)


def _settings(passage: Passage, statement: Statement, terms: Sequence[t.Term]) -> list[Setting]:
    """Anywhere, then with an equilibrium's coordinates, and last with the state at that equilibrium."""
    points: list[Point | None] = list(passage.points_for(statement, terms))
    is_rate = any(differentiated(passage, each, statement) is not None for each in statement.terms)
    found = list(settings(passage, statement, [None, *points], False))
    if not is_rate or terms[-1] == t.ZERO:
        found += settings(passage, statement, points, True)
    return sorted(found, key=lambda setting: bool(setting.given))


def _read_equality(passage: Passage, statement: Statement, earlier: Sequence[t.Term], right: t.Term) -> None:
    """The side is right if it equals any before it, so that one slip is one finding."""
    subject = passage.atlas.subject(statement)
    owners = [point for name in x.mentioned(*earlier, right) for point in passage.atlas.owners(name)[:1] if point.given]
    seen: set[object] = set()

    def attempts(setting: Setting) -> Iterator[Attempt]:
        if owners and setting.point is None:
            return
        printed = passage.resolve(right, statement, setting)
        for position in dict.fromkeys([0, len(earlier) - 1]):
            left = earlier[position]
            if not position and len(earlier) > 1 and _is_definition(passage, statement, left):
                position, left = 1, earlier[1]
            if x.head(differentiated(passage, left, statement) or t.ZERO) in passage.model.parameters:
                raise Unreadable("the model treats this total as a constant")
            try:
                true = _left_side(passage, statement, left, setting)
            except Unreadable as error:
                passage.reasons.setdefault(statement, str(error))
                continue
            if (
                not _needs(passage, setting, true, printed)
                or (true, printed, setting.given, setting.at_rest and setting.point) in seen
            ):
                continue
            seen.add((true, printed, setting.given, setting.at_rest and setting.point))
            if (
                setting.point not in (None, subject)
                and _is_void(passage, setting, true)
                and _is_void(passage, setting, printed)
            ):
                continue
            pair = (true, printed) if printed == t.ZERO or weight(printed) == 1 < weight(true) else (printed, true)
            yield Attempt(setting, [Comparison("", *pair, statement)], (left, true, printed))

    attempt = best(passage, statement, _settings(passage, statement, [*earlier, right]), attempts)
    if attempt is None:
        return
    assert isinstance(attempt.about, tuple)
    left, true, printed = attempt.about
    if attempt.wrong and attempt.is_near is False and not passage.trial:
        _try_the_other_side(passage, attempt)
    if not attempt.wrong and _is_empty(true, printed, attempt.setting):
        passage.restated.add(statement)
        return
    if attempt.wrong and not _is_asserted(passage, statement, earlier, attempt):
        return
    _record(passage, statement, attempt, left, true, printed)


def _try_the_other_side(passage: Passage, attempt: Attempt) -> None:
    """The slip may be on the left, if that is a formula too."""
    comparison = attempt.comparisons[0]
    if isinstance(comparison.true, t.Term) and weight(comparison.true) >= _LARGE_ENOUGH:
        swapped = Comparison("", comparison.true, comparison.printed, comparison.statement)
        other = Attempt(attempt.setting, [swapped], wrong=[swapped])
        seek_slips(passage, other)
        if other.slips:
            attempt.comparisons, attempt.wrong, attempt.slips = other.comparisons, other.wrong, other.slips


def _needs(passage: Passage, setting: Setting, *terms: t.Term) -> bool:
    """Whether the setting suits the terms: they have no other point's unknowns, and rest only if they can move."""
    unknowns = {name for point in passage.atlas.points if point is not setting.point for name in point.unknowns}
    if unknowns & set(t.names(*terms)):
        return False
    if setting.point is None and any(
        unmarked(name, passage.model.variables) and name.endswith(("star", "bar", "hat", "tilde"))
        for name in passage.strays(*terms)
    ):
        return False
    return not setting.at_rest or passage.model.has_state(*terms)


def _is_void(passage: Passage, setting: Setting, term: t.Term) -> bool:
    """Whether every term of it vanishes at the point, as anything with a factor I does where I = 0."""
    return not passage.sample(setting).size(term).any()


def _is_empty(true: t.Term, printed: t.Term, setting: Setting) -> bool:
    """Whether the two sides are the same formula, or the equality is its own hypothesis."""
    bare = [
        each.meaning if isinstance(each, t.Named) and not each.name.endswith("dot") else each
        for each in (true, printed)
    ]
    return (
        bare[0] is bare[1]
        or not t.names(true, printed)
        or any(isinstance(each, t.Compare) and each.left is true for each in setting.given)
    )


def _is_asserted(passage: Passage, statement: Statement, earlier: Sequence[t.Term], attempt: Attempt) -> bool:
    """Whether an equality that fails was meant to hold, and is not a condition, a curve or a new definition."""
    assert isinstance(attempt.about, tuple)
    left, true, printed = attempt.about
    name, model = x.head(left), passage.model
    comparison = attempt.comparisons[0]
    slip = attempt.slips.get(comparison)
    if passage.trial or (not t.names(printed) and printed != t.ZERO) or (statement.is_hypothesis and len(earlier) == 1):
        return False
    if statement in passage.other_systems:
        return False
    if differentiated(passage, left, statement) is not None:
        return printed != t.ZERO and (
            slip is not None
            or (bool(statement.displays) and (statement.sentence.proof is not None or not passage.strays(printed)))
        )
    is_large = weight(comparison.printed) >= _LARGE_ENOUGH or (
        slip is not None and not slip.is_omission and weight(comparison.printed) >= 3
    )
    if len(earlier) > 1 and printed != t.ZERO and not x.head(left):
        return (slip is not None and is_large) or (bool(statement.displays) and not passage.strays(true, printed))
    if name in ("tr", "det") or isinstance(left, x.Partial):
        return printed != t.ZERO
    point = attempt.setting.point
    has_coordinates = point is not None and (
        attempt.setting.at_rest
        or any(passage.atlas.owners(each) or unmarked(each, model.variables) for each in x.mentioned(*statement.terms))
    )
    if point and has_coordinates and _names_a_zero(passage, statement, point):
        return False
    if has_coordinates:
        is_solving = statement.sentence.says(_SOLVES) or bool(passage.atlas.owners(name))
        is_critical = critical_parameter(name, model.parameters) is not None and statement.sentence.says(
            r"bifurcat|critical"
        )
        if slip is None:
            return (
                printed == t.ZERO
                and bool(statement.displays)
                and point is passage.atlas.subject(statement)
                and statement.sentence.says(r"\broots?\b|solution")
            )
        return (
            is_large
            and not is_critical
            and (is_solving or (not attempt.setting.at_rest and weight(comparison.printed) > _LARGE_ENOUGH))
        )
    if name:
        theorem = passage.text.theorem_around(statement.sentence)
        definition = passage.origins.get(true) if isinstance(true, t.Named) else None
        is_restated = (
            definition is not None
            and theorem is not None
            and passage.text.theorem_around(definition.statement.sentence) is theorem
            and definition.statement.sentence.proof is not statement.sentence.proof
        )
        return (
            slip is not None
            and is_large
            and printed != t.ZERO
            and (is_restated or (isinstance(left, x.Applied) and not isinstance(true, t.Named)))
        )
    return slip is not None and printed != t.ZERO and min(weight(true), weight(printed)) >= _LARGE_ENOUGH


def _record(
    passage: Passage, statement: Statement, attempt: Attempt, left: t.Term, true: t.Term, printed: t.Term
) -> None:
    setting = attempt.setting
    unknowns = setting.point.unknowns if setting.point else ()
    state = passage.atlas.state(setting.point) if setting.point and setting.at_rest else {}
    true, printed = t.substitute(true, state), t.substitute(printed, state)
    is_evident = x.head(left) in ("tr", "det") and bool(passage.evidence)
    with suppress(Unreadable):
        operand = differentiated(passage, left, statement)
        if operand is not None and not setting.at_rest:
            function = passage.meanings(setting).function_of_state(operand, statement)
            record(passage, attempt, "lyapunov", {"function": function, "equals": printed})
            return
    if passage.model.has_state(true, printed):
        record(passage, attempt, "relation", {"holds": [true.equals(printed)]}, evident=is_evident)
    elif x.head(true) in unknowns:
        record(passage, attempt, "equilibrium", {"values": {x.head(true): printed}})
    elif printed == t.ZERO and len(own := [name for name in t.names(true) if name in unknowns]) == 1:
        is_evident = statement.sentence.says(r"\broots?\b") and bool(passage.evidence) and not passage.strays(true)
        record(passage, attempt, "equilibrium", {"roots": {own[0]: true}}, evident=is_evident)
    else:
        record(passage, attempt, "relation", {"holds": [true.equals(printed)]}, evident=is_evident)


def _names_a_zero(passage: Passage, statement: Statement, point: Point) -> bool:
    """Whether it has a variable that is zero at the point, so that it is hardly meant there."""
    variables = passage.model.variables
    named = {
        name if name in variables else unmarked(name, variables)
        for name in x.mentioned(*statement.terms)
        if name != "R0"
    }
    return any(is_zero and name in named for name, is_zero in zip(variables, point.zeros, strict=True))
