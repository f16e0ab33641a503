"""Writes an SBML model's equations as a claims file, under names that the formula language accepts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, count

from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.spelling import canonical, is_name
from verifier.paper.writer import lines
from verifier.sbml.mathml import PI, number
from verifier.sbml.network import AMOUNT
from verifier.sbml.system import System


def claims_file(system: System) -> str:
    names = _names([*system.equations, *system.parameters, *system.definitions])
    terms = {key: t.Name(name) for key, name in names.items()}
    values = {names[key]: value for key, value in system.parameters.items() if value is not None}
    start = [value for value in system.start if value is not None]
    model = system.network.model

    def formulas(table: dict[str, t.Term]) -> dict[str, t.Term]:
        return {names[key]: t.substitute(each, terms) for key, each in table.items()}

    described: dict[str, object] = {"equations": formulas(system.equations)}
    if system.parameters:
        described["parameters"] = {names[key]: _sign(value) for key, value in system.parameters.items()}
    described["domain"] = "real" if any(value < 0 for value in start) else "orthant"
    described["note"] = _printable(_note(system, names))
    title = _printable(model.getName() or model.getId() or "An SBML model")
    written = ["format: 1", *lines("paper", {"title": title}), "", *lines("model", described)]
    if system.definitions:
        written += ["", *lines("define", formulas(system.definitions))]
    if len(values) == len(system.parameters):
        written += ["", *lines("data", {"sbml": {name: number(value) for name, value in values.items()}})]
    elif values:
        written += ["", "# The values that are given:"]
        written += [f"#   {name}: {show(number(value))}" for name, value in values.items()]
    if len(start) == len(system.equations):
        written += ["", *lines("starts", {"sbml": [[number(value) for value in start]]})]
    return "\n".join(written) + "\n"


def _sign(value: Fraction | None) -> str:
    return "real" if value is None or value < 0 else "positive" if value else "nonnegative"


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))


def _names(keys: Sequence[str]) -> dict[str, str]:
    """An id keeps its spelling where it can. A local parameter takes its reaction's id if it shares its own."""
    ids = Counter(key.split(".")[0] for key in keys)
    names: dict[str, str] = {}
    taken: set[str] = set()
    for key in sorted(keys, key=lambda key: (not is_name(key), canonical(key) != key)):
        own = key.split(".")[0]
        words = (own if key.endswith(".") and ids[own] == 1 else key).replace(".", "_").split("_")
        stem = "_".join(filter(None, words))
        stem = stem if stem[:1].isalpha() else f"x{stem}"
        options = chain([stem], (f"{stem}_v{i}" for i in count(2)))
        names[key] = next(name for name in options if is_name(canonical(name)) and canonical(name) not in taken)
        taken.add(canonical(names[key]))
    return names


def _note(system: System, names: dict[str, str]) -> str:
    sentences = ["Read from SBML."]
    for key, name in names.items():
        own, *reaction = key.split(".")
        if key == PI:
            sentences.append(f"{name} stands for the constant 3.14159...")
        elif key.endswith(AMOUNT):
            sentences.append(f"{name} is the amount of {own}.")
        elif name != own:
            sentences.append(f"{name} is the id {own}{f' of the reaction {reaction[0]}' if reaction else ''}.")
    given = {**system.parameters, **dict(zip(system.equations, system.start, strict=True))}
    if missing := [names[key] for key, value in given.items() if value is None]:
        sentences.append(f"The file gives no value for: {', '.join(missing)}.")
    return " ".join(sentences)
