"""The model that a system stands for: its abbreviations, parameters and domain."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from verifier.formula import terms as t
from verifier.manuscript.drafting.damage import garbling, inspect_equations
from verifier.manuscript.drafting.outline import Outline
from verifier.manuscript.drafting.reader import Unreadable, value_at_random
from verifier.manuscript.drafting.statements import Statement
from verifier.manuscript.drafting.syntax import as_rate
from verifier.manuscript.drafting.systems import System

_POPULATIONS = r"(?i)populat|epidemi|predator|prey\b|infect|species|concentrat|\bcells?\b|biomass|non-?negative"
_RESCALING = r"(?i)dimension|scal(?:e|ing)|transformation|change of variables"


@dataclass
class Model:
    system: System
    totals: dict[str, tuple[t.Term, Statement]]
    abbreviations: dict[str, tuple[t.Term, Statement]] = field(default_factory=dict)
    parameters: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    is_real: bool = False  # the variables take either sign

    def expand(self, tree: t.Term) -> t.Term:
        for _ in self.abbreviations:
            tree = t.substitute(tree, {name: body for name, (body, _) in self.abbreviations.items()})
        return tree

    @property
    def rates(self) -> dict[str, t.Term]:
        return {x: self.expand(rate) for x, rate in self.system.equations.items()}

    @cached_property
    def leading(self) -> int:
        """How many variables are left without the last ones, such as the recovered, that nothing else depends on."""
        rates, variables = list(self.rates.values()), self.system.variables
        size = len(variables)
        while size > 2 and variables[size - 1] not in t.names(*rates[: size - 1]):
            size -= 1
        return size

    @property
    def conserves_total(self) -> bool:
        """Its equilibria then come in families, one for each total."""
        return value_at_random(t.total(self.rates.values())) == 0


def read_model(outline: Outline, system: System, earlier: list[System]) -> Model:
    """Raises `Unreadable` unless the system is autonomous and can be read."""
    if system.problem:
        raise Unreadable(system.problem)
    model = Model(system, _totals(outline, system), doubts=list(inspect_equations(outline, system)))
    model.doubts += [doubt for each in system.statements.values() for doubt in each.doubts]
    pending = [name for name in t.names(*system.equations.values()) if name not in system.variables]
    for name in pending:
        if len(model.abbreviations) < 60 and (found := _abbreviation(outline, model, name, earlier)):
            model.abbreviations[name] = found
            model.doubts += found[1].doubts
            pending += [each for each in t.names(found[0]) if each not in (*pending, *system.variables)]
    _keep_constant_totals(model)
    model.parameters = [name for name in t.names(*model.rates.values()) if name not in system.variables]
    timed = [name for name in model.parameters if name in system.reader.of_time]
    if system.time in model.parameters and (not outline.manuscript.extracted or _is_forced(model)):
        timed = [system.time]
    if timed and not set(timed) <= set(model.totals):
        what = "" if timed == [system.time] else f" through {timed[0]}({system.time})"
        raise Unreadable(f"it depends on time{what}")
    model.doubts += garbling(outline)
    model.doubts += _stray_rows(outline, system)
    model.is_real = _leaves_orthant(model) and not re.search(_POPULATIONS, outline.text)
    return model


def _totals(outline: Outline, system: System) -> dict[str, tuple[t.Term, Statement]]:
    """The names that are anywhere said to be a sum of state variables."""
    found = {}
    for statement in reversed(outline.statements):
        if len(sides := statement.equal_sides) > 1 and len(str(statement)) < 200 and not as_rate(sides[0]):
            for name, side in (system.reader.name(sides[0]), sides[1]), (system.reader.name(sides[1]), sides[0]):
                with suppress(Unreadable):
                    if name and "+" in side and _is_total(body := system.reader.term(side, statement), system):
                        found[name] = body, statement
    return found


def _is_total(body: t.Term, system: System) -> bool:
    return isinstance(body, t.Sum) and all(isinstance(x, t.Name) and x.name in system.variables for x in body.terms)


def _abbreviation(outline: Outline, model: Model, name: str, earlier: list[System]) -> tuple[t.Term, Statement] | None:
    """The formula that a name in the equations stands for. The parameters of a rescaled system stay free."""
    system = model.system
    clause, before = outline.clause(system.last), outline.before(system.first, 3000)
    later = [
        each
        for each in outline.statements[system.last.index :][:40]
        if outline.block(each) == outline.block(system.last)
    ]
    for statement in [*clause, *before, *later]:
        if name == system.time or statement.relations[:1] != ["="] or system.reader.name(statement.sides[0]) != name:
            continue
        try:
            body = system.reader.formula(statement)
        except Unreadable as error:
            if statement in clause and not earlier:
                model.doubts.append(f"{name} is taken as a parameter, since its formula cannot be read: {error}.")
            continue
        used = set(t.names(body))
        if not used or name in t.names(model.expand(body)):
            continue
        if used & set(system.variables):
            if statement in (*clause, *before) or not re.search(r"(?i)equilibri|steady", outline.lead(statement)):
                return body, statement
        elif statement in clause or re.search(r"(?i)\b(let|set|denot|writ|where|defin)", outline.sentence(statement)):
            original = any(name not in each.names and used & each.names - system.names for each in earlier)
            if not original and not re.search(
                _RESCALING, outline.lead(system.first, 1000) + outline.sentence(statement)
            ):
                return body, statement
    return model.totals.get(name)


def _keep_constant_totals(model: Model) -> None:
    """A total that never changes is a parameter, as authors treat it when they differentiate."""
    for name, (body, _) in list(model.abbreviations.items()):
        if _is_total(body, model.system) and value_at_random(t.total(model.rates[x] for x in t.names(body))) == 0:
            del model.abbreviations[name]
            model.notes.append(f"{name} = {' + '.join(t.names(body))} is constant, so it is taken as a parameter.")


def _is_forced(model: Model) -> bool:
    parts = t.walk(*model.rates.values())
    return any(isinstance(node, t.Call) and model.system.time in t.names(node) for node in parts)


def _stray_rows(outline: Outline, system: System) -> list[str]:
    """Doubts about rows among the equations that may be an equation that was not recognised."""
    displays = {each.display for each in system.statements.values()} - {None}
    near = outline.statements[max(0, system.first.index - 3) : system.last.index + 4]
    return [
        f"A row beside the equations ({outline.manuscript.line(each.start)}) may be one more equation."
        for each in near
        if each.display in displays
        and each not in system.statements.values()
        and re.search(r"\\d+ot|\\partial|\\frac\s*\{\s*d|'", each.sides[0])
    ]


def _leaves_orthant(model: Model) -> bool:
    values = (value_at_random(t.substitute(f, {x: t.ZERO}), seed) for x, f in model.rates.items() for seed in range(8))
    return any(value is not None and value < 0 for value in values)
