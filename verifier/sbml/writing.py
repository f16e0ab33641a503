"""Writes an SBML model's equations as a claims file, under names that the formula language accepts."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, count

from verifier.formula import show
from verifier.formula import terms as t
from verifier.formula.spelling import canonical, is_name
from verifier.sbml.mathml import PI, number
from verifier.sbml.network import AMOUNT
from verifier.sbml.system import System


def claims_file(system: System) -> str:
    names = _names([*system.equations, *system.parameters, *system.definitions])
    terms = {key: t.Name(name) for key, name in names.items()}
    values = {names[key]: value for key, value in system.parameters.items() if value is not None}
    start = [value for value in system.start if value is not None]
    model = system.network.model

    def formulas(table: dict[str, t.Term], indent: str) -> list[str]:
        return [f"{indent}{names[key]}: {show(t.substitute(each, terms))}" for key, each in table.items()]

    lines = ["format: 1", "paper:", f"  title: {_quoted(model.getName() or model.getId() or 'An SBML model')}"]
    lines += ["", "model:", "  equations:", *formulas(system.equations, "    ")]
    if system.parameters:
        lines += ["  parameters:", *(f"    {names[key]}: {_sign(value)}" for key, value in system.parameters.items())]
    lines += [f"  domain: {'real' if any(value < 0 for value in start) else 'orthant'}"]
    lines += [f"  note: {_quoted(_note(system, names))}"]
    if system.definitions:
        lines += ["", "define:", *formulas(system.definitions, "  ")]
    if len(values) == len(system.parameters):
        lines += ["", "data:", "  sbml:" if values else "  sbml: {}"]
        lines += [f"    {name}: {show(number(value))}" for name, value in values.items()]
    elif values:
        lines += ["", "# The values that are given:", *(f"#   {n}: {show(number(v))}" for n, v in values.items())]
    if len(start) == len(system.equations):
        lines += ["", "starts:", "  sbml:", f"    - [{', '.join(show(number(value)) for value in start)}]"]
    return "\n".join(lines) + "\n"


def _sign(value: Fraction | None) -> str:
    return "real" if value is None or value < 0 else "positive" if value else "nonnegative"


def _quoted(text: str) -> str:
    return json.dumps("".join(filter(str.isprintable, " ".join(text.split()))), ensure_ascii=False)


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
