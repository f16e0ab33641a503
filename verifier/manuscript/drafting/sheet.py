"""The draft as it grows: the claims found so far, and why other statements were left."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeVar

from verifier.formula import show
from verifier.formula import terms as t
from verifier.manuscript.drafting.glossary import Glossary, Point
from verifier.manuscript.drafting.model import Model
from verifier.manuscript.drafting.outline import Outline
from verifier.manuscript.drafting.reader import Unreadable
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import mentioned

K = TypeVar("K")
EPITHET = re.compile(
    r"(?i)\b(?:(?:disease|infection|virus|predator|prey|tumou?r)[- ]free|DFE|"
    r"endemic|interior|coexistence|trivial|axial|origin|washout)\b"
)
_CRITICAL = re.compile(r"(?:_?(?:star|hat|bar|tilde|crit|cr|[cH0]))+")


@dataclass(frozen=True)
class Setting:
    """The equilibrium that a statement is about, and the special parameter values in force there."""

    at: Point | None = None
    given: tuple[t.Relation, ...] = ()
    doubts: tuple[str, ...] = ()


@dataclass(eq=False)
class Claim:
    """With `held_back`, it is written as a comment, and that is the reason."""

    kind: str
    statement: Statement
    setting: Setting
    fields: dict[str, Any]
    sources: list[Statement]
    doubts: list[str]
    held_back: str = ""

    @property
    def trees(self) -> list[t.Node]:
        return list(_trees([self.fields, self.setting.given]))


def _trees(value: object) -> Iterator[t.Node]:
    if isinstance(value, t.Node):
        yield value
    elif isinstance(value, Mapping | list | tuple):
        for each in value.values() if isinstance(value, Mapping) else value:
            yield from _trees(each)


@dataclass
class Sheet:
    """`statements` are those that may be about the model; each says whether it surely is."""

    outline: Outline
    model: Model
    glossary: Glossary
    statements: dict[Statement, bool]
    claims: list[Claim] = field(default_factory=list)
    prefixes: dict[str, Point] = field(default_factory=dict)
    conditions: dict[str, tuple[t.Relation, list[Statement]]] = field(default_factory=dict)
    assumptions: list[t.Relation] = field(default_factory=list)
    signs: dict[str, str] = field(default_factory=dict)
    data: dict[str, dict[str, t.Term]] = field(default_factory=dict)
    data_lines: dict[str, int] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    used: set[Statement] = field(default_factory=set)
    left: dict[Statement, str] = field(default_factory=dict)

    @property
    def variables(self) -> list[str]:
        return self.model.system.variables

    @contextmanager
    def trying(self, statement: Statement, part: str = "") -> Iterator[None]:
        """Record why a statement, or a part of it, cannot be drafted, and go on."""
        try:
            yield
        except Unreadable as error:
            self.left.setdefault(statement, f"{part}: {error}" if part else str(error))

    def add(
        self,
        kind: str,
        statement: Statement,
        setting: Setting,
        fields: dict[str, Any],
        sources: Iterable[Statement] = (),
        doubts: Iterable[str] = (),
    ) -> Claim:
        claim = Claim(kind, statement, setting, fields, [statement, *sources], [])
        own = [doubt for each in claim.sources for doubt in each.doubts]
        claim.doubts = list(dict.fromkeys([*setting.doubts, *doubts, *own, *self.glossary.doubts(claim.trees)]))
        self._mind_numbers(claim)
        self.claims.append(claim)
        return claim

    def _mind_numbers(self, claim: Claim) -> None:
        """A formula from a numerical example is not a claim about all values of the parameters."""
        printed = list(_trees(claim.fields))
        exact = {*t.walk(*self.model.rates.values()), t.term(Fraction(1, 2)), t.term(Fraction(1, 4))}
        if any(isinstance(n, t.Number) and n.value.denominator > 1 and n not in exact for n in t.walk(*printed)):
            claim.held_back = "its decimals may be rounded, or belong to one set of parameter values"
        elif printed and not set(t.names(*printed)) - {claim.fields.get("variable")}:
            before = self.outline.before(claim.statement)
            if any(each in self.used and self._parameter_set_by(each) for each in before):
                claim.doubts.append("It has only numbers, and may be for the parameter values just before it.")

    def sorted_by_doubt(
        self, parts: dict[K, tuple[t.Term, Statement]], at: Point | None = None
    ) -> Iterator[tuple[dict[K, tuple[t.Term, Statement]], tuple[str, ...]]]:
        """Groups of formulas with the same doubts, so that a doubt about one does not cover the rest."""
        groups: dict[tuple[str, ...], dict[K, tuple[t.Term, Statement]]] = {}
        for key, (tree, statement) in parts.items():
            doubts = {*statement.doubts, *self.glossary.doubts([tree]), *(self.misplaced(tree, at) if at else ())}
            groups.setdefault(tuple(sorted(doubts)), {})[key] = tree, statement
        return ((group, doubts) for doubts, group in groups.items())

    def misplaced(self, tree: t.Term, at: Point | None) -> Iterator[str]:
        """Doubts about a formula that has the coordinates of another equilibrium than its own."""
        needs = set(self.glossary.needs(tree)) - set(self.glossary.needs(*at.coordinates) if at else ())
        for point in self.glossary.points:
            if point is not at and (foreign := sorted(needs & set(point.names.values()) - set(self.glossary.defined))):
                yield f"The formula has {foreign[0]}, which is a coordinate of {point.label}."

    def points_named(self, text: str) -> list[Point]:
        """The equilibria that a text names, in order: by their labels or, failing that, by words such as "endemic"."""
        points = {point.printed_label: point for point in self.glossary.points}
        if found := [points[name] for name in mentioned(text) if name in points]:
            return found
        squeezed = re.sub(r"\s|\\(left|right|,)", "", text)
        places = {squeezed.rfind(p.tex): p for p in points.values() if p.tex in squeezed}
        if places:
            return [places[at] for at in sorted(places)]
        fits = ([p for p in points.values() if word in p.epithets] for word in epithets(text))
        return [each[0] for each in fits if len(each) == 1]

    def setting(self, statement: Statement, at: Point | None) -> Setting:
        """A parameter that was set just before the statement is taken to keep that value."""
        given: dict[str, t.Relation] = {}
        for each in self.outline.before(statement):
            parameter = self._parameter_set_by(each) if each in self.statements and each not in self.used else None
            if parameter and parameter not in given and not self._is_aside(each, statement):
                with suppress(Unreadable):
                    value = self.glossary.resolve(self._value(each, parameter), each, at)
                    if parameter not in self.glossary.needs(value) or self.glossary.definitions(value)[1:]:
                        given[parameter] = t.Name(parameter).equals(value)
        words = " and ".join(map(show, given.values()))
        doubts = [f"It is taken to be about the case {words}, which the text raises before it."] * bool(given)
        return Setting(at, tuple(given.values()), tuple(doubts))

    def _is_aside(self, equation: Statement, statement: Statement) -> bool:
        """A part of a numbered condition, a remark on the model or an earlier example does not stay in force."""
        sentence, points = self.outline.sentence(equation), self.glossary.points
        is_early = not points or equation.index < points[0].statement.index
        is_over = statement.start - equation.start > len(self.outline.sentence(statement)) + 40
        if is_early and is_over and not re.search(r"(?i)\b(case|suppose|assume|now)\b", sentence):
            return True
        beside = self.outline.statements[max(0, equation.index - 1) : equation.index + 2]
        if equation.number and any(each.number == equation.number and "=" not in each.relations for each in beside):
            return True
        return bool(re.search(r"\d\.\d", equation.source)) and statement.start - equation.start > 400

    def _parameter_set_by(self, statement: Statement) -> str | None:
        heads, parameters = self.glossary.heads(statement), self.model.parameters
        return None if not heads else heads[0] if heads[0] in parameters else self.critical_value_of(heads[0])

    def critical_value_of(self, name: str) -> str | None:
        """The parameter that a name such as `betastar` or `K_c` is a special value of."""
        fits = [p for p in self.model.parameters if name.startswith(p) and _CRITICAL.fullmatch(name[len(p) :])]
        return fits[0] if fits and name not in self.glossary.fixed else None

    def _value(self, statement: Statement, parameter: str) -> t.Term:
        value = self.glossary.reader.formula(statement)
        return t.Name(self.glossary.heads(statement)[0]) if value == t.Name(parameter) else value


def epithets(text: str) -> list[str]:
    return [word.lower().replace("dfe", "disease-free").replace(" ", "-") for word in EPITHET.findall(text)]
