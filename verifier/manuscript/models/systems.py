"""Finds the systems of differential equations that a manuscript prints, and those that are out of scope."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from verifier.formula import terms as t
from verifier.manuscript.notation import expressions as x
from verifier.manuscript.prose.glossary import Glossary
from verifier.manuscript.prose.sentences import Statement

_NEAR = 8  # sentences between an equation and the next one of its system, if nothing else ties them
_FAR = 120  # the same, where an earlier equation needs the later one's variable
_OUT_OF_SCOPE = {
    "a discrete-time model (a map)": (r"^\\?\w+(?:_\w+,?)?(?:\([tnk]\+1\)|[_^]\w*,?\(?[tnk]\+1\)?)$", ""),
    "a fractional-order model": (r"D(?:_\w+)?\^\(?(?:\\[a-z]+|q)|\\frac(?:\\mathrm)?d\^(?:\\[a-z]+|q)", ""),
    "a stochastic model (with noise)": (
        r"^(?:\\mathrm)?d|\\frac|\\dot",
        r"d[WB](?:_\w+)?(?:\(t\))?(?:$|[-+])|\\(?:xi|eta)(?:_\w)?\(t\)",
    ),
    "a model with diffusion or structure (partial differential equations)": (
        r"\\partialt|\\partial_t|^\w_t$",
        r"\\Delta[A-Za-z]|\\nabla|\\partial\^2|_xx|\\partial[ax]",
    ),
    "a model with a delay": (r"dt$|\\dot|'", r"\(t-(?:\\[a-z]+|[A-Za-z\d])[_\w]*\)"),
}


@dataclass(eq=False)
class PrintedSystem:
    """`equations` has each variable's statement. If it cannot be a model, `obstacle` says what it is."""

    equations: dict[str, Statement] = field(default_factory=dict)
    obstacle: str = ""
    statements: list[Statement] = field(default_factory=list)  # those that print it, not those taken over

    @property
    def first(self) -> Statement:
        return self.statements[0]

    @property
    def last(self) -> Statement:
        return self.statements[-1]

    @property
    def numbers(self) -> list[str]:
        numbers = []
        for statement in self.statements:
            numbers += [*(display.number for display in statement.displays), statement.number]
        return [number for number in dict.fromkeys(numbers) if number]

    def __str__(self) -> str:
        name = f"system ({self.numbers[0]})" if self.numbers else f"the system at {self.first.location}"
        return f"{name} in {', '.join(self.equations)}" if self.equations else name


def derivative(term: t.Term) -> tuple[str, str] | None:
    """The variable and the time, if the term is one variable's derivative, perhaps times a time scale."""
    if isinstance(term, t.Product) and isinstance(term.factors[-1], x.Rate) and len(term.factors) == 2:
        return derivative(term.factors[-1]) if isinstance(term.factors[0], t.Name) else None
    if isinstance(term, x.Rate) and x.head(term.operand):
        return x.head(term.operand), term.time
    if isinstance(term, t.Name) and term.name.endswith("prime"):
        return term.name.removesuffix("prime"), "t"
    return None


def right_sides(statement: Statement) -> list[t.Term]:
    """The sides that equal the derivative at the head of the statement."""
    if "=" not in statement.operators[:1] or set(statement.operators) != {"="}:
        return []
    first = statement.terms[0]
    return [each / first.factors[0] if isinstance(first, t.Product) else each for each in statement.terms[1:]]


def find_systems(glossary: Glossary) -> list[PrintedSystem]:
    """In the order of the text."""
    systems: list[PrintedSystem] = []
    for run in _runs(glossary):
        if not systems or not _extends(systems[-1], run, glossary):
            systems.append(run)
            continue
        systems[-1].equations |= run.equations
        systems[-1].statements += run.statements
    whole: list[PrintedSystem] = []
    for system in systems:
        if system.obstacle or _complete(system, [each for each in whole if len(each.equations) > 1], glossary):
            whole.append(system)
    return whole


def _obstacle(statement: Statement) -> str:
    if statement.operators[:1] != ("=",):
        return ""
    left = statement.chain.sides[0].text
    everything = "".join(side.text for side in statement.chain.sides)
    for name, (head, anywhere) in _OUT_OF_SCOPE.items():
        if re.search(head, left) and re.search(anywhere, everything):
            return name
    return ""


def _equations(statement: Statement) -> dict[str, Statement]:
    found = derivative(statement.terms[0])
    sides = right_sides(statement)
    if (
        not found
        or not sides
        or (sides[-1] == t.ZERO and len(sides) > 1)
        or (statement.is_hypothesis and sides == [t.ZERO])
    ):
        return {}
    return {found[0]: statement}


def _runs(glossary: Glossary) -> Iterator[PrintedSystem]:
    """Equations with no prose between them. A proof's equations are steps, not models."""
    run = PrintedSystem()
    for statement in glossary.text.statements:
        obstacle, equations = _obstacle(statement), _equations(statement)
        if statement.sentence.proof or statement.sentence.is_row or not (obstacle or equations):
            continue
        if run.statements and (not _adjoins(run.last, statement, glossary) or equations.keys() & run.equations.keys()):
            yield run
            run = PrintedSystem()
        run.equations |= equations
        run.obstacle = run.obstacle or obstacle
        run.statements.append(statement)
    if run.statements:
        yield run


def _adjoins(last: Statement, statement: Statement, glossary: Glossary) -> bool:
    if set(last.displays) & set(statement.displays):
        return True
    sentences = glossary.text.sentences[last.sentence.index : statement.sentence.index + 1]
    between = "".join(each.text for each in sentences[:4]).partition(last.slot)[2].partition(statement.slot)[0]
    return len(sentences) < 4 and len(re.findall(r"[A-Za-z]{2,}", between)) <= 1


def _needs(system: PrintedSystem, glossary: Glossary) -> set[str]:
    """The names on the right sides, and in the definitions of those names."""
    found: set[str] = set()
    for statement in system.equations.values():
        found.update(x.mentioned(*statement.terms[1:]))
    for name in sorted(found - system.equations.keys()):
        for definition in glossary.candidates(name, system.last)[:1]:
            if "dimension" not in definition.statement.sentence.text and not definition.backwards:
                found.update(x.mentioned(*definition.bodies))
    return found


def _extends(system: PrintedSystem, run: PrintedSystem, glossary: Glossary) -> bool:
    """Whether the run holds further equations of the system."""
    distance = run.first.sentence.index - system.last.sentence.index
    if system.obstacle or run.obstacle or system.equations.keys() & run.equations.keys():
        return False
    if any(_is_function_of_state(name, system, run.first, glossary) for name in run.equations):
        return False
    if _needs(system, glossary) & run.equations.keys():
        return distance <= _FAR and (len(system.equations) > 1 or bool(system.first.displays))
    is_driven = bool(_needs(run, glossary) & system.equations.keys()) and bool(run.first.displays)
    is_auxiliary = run.first.sentence.says(r"adjoint|co-?state|count|cumulative|total|adding|summing")
    return (
        is_driven
        and distance <= _NEAR
        and not is_auxiliary
        and run.first.sentence.sections == system.last.sentence.sections
    )


def _is_function_of_state(name: str, system: PrintedSystem, where: Statement, glossary: Glossary) -> bool:
    return any(system.equations.keys() & set(x.mentioned(*each.bodies)) for each in glossary.candidates(name, where))


def _complete(system: PrintedSystem, earlier: list[PrintedSystem], glossary: Glossary) -> bool:
    """Whether it stands as a system. One that changes some equations of the last system takes over the others."""
    if not any(statement.displays for statement in system.statements) and not _stands_alone(system):
        return False
    if not earlier:
        return True
    base = earlier[-1]
    named = {name for statement in system.equations.values() for name in x.mentioned(*statement.terms[1:])}
    missing = [name for name in base.equations if name in named and name not in system.equations]
    missing = [name for name in missing if not _is_function_of_state(name, system, system.last, glossary)]
    if not system.equations.keys() & base.equations.keys():
        is_adjoint = system.first.sentence.says(r"adjoint|co-?state")
        return not is_adjoint and len(missing) < min(2, len(system.equations))
    if missing and len(system.equations) == 1:
        return False
    if missing and system.first.sentence.says(r"modif|replac|becomes|chang"):
        system.equations = base.equations | system.equations
    elif missing:
        return not any(name in _needs(system, glossary) for name in missing if not name.startswith("N"))
    return True


def _stands_alone(system: PrintedSystem) -> bool:
    """Inline equations are a system if each has a variable of the system on its right, as A' = -tr(J) has not."""
    if len(system.equations) < 2:
        return False
    return all(system.equations.keys() & set(x.mentioned(*each.terms[1:])) for each in system.equations.values())
