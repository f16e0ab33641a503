"""Opens an SBML file. libSBML is given its text alone, and only after that is seen to refer to nothing outside."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn, TypeAlias
from xml.parsers import expat

import libsbml

from verifier import limits
from verifier.errors import InputError, Place, Problem
from verifier.paper.decoding import read_text
from verifier.paper.source import Source

Element: TypeAlias = Any  # one of libSBML's objects

_PACKAGE = re.compile(r"http://www\.sbml\.org/sbml/level3/version\d+/(\w+)/version\d+ (\w+)")
_HARMLESS_PACKAGES = ("layout", "render", "groups", "fbc")  # they do not change the equations
_REMARKS = (range(10401, 10405), range(10801, 10806), range(99401, 99408))  # errors in annotations and notes


class Refusal(Exception):
    """An element has no counterpart in a claims file."""

    def __init__(self, element: Element, cause: str) -> None:
        self.element, self.cause = element, cause


@dataclass(frozen=True)
class Document:
    source: Source
    root: Element  # owns the memory of every other element

    @property
    def model(self) -> Element:
        return self.root.getModel()

    def problem(self, element: Element, cause: str) -> Problem:
        return _problem(self.source, element.getLine(), element.getColumn(), cause)


def open_document(path: str | Path) -> Document:
    source = Source(str(path), read_text(path, limit=limits.SBML_BYTES, strict=True))
    # The text is decoded, so its declared encoding no longer applies.
    text = re.sub(r"\A\s*<\?xml\s[^>]*\?>", lambda match: re.sub(".", " ", match[0]), source.text)
    _screen(source, text)
    document = Document(source, libsbml.readSBMLFromString('<?xml version="1.0" encoding="UTF-8"?>' + text))
    errors = [document.root.getError(i) for i in range(min(document.root.getNumErrors(), limits.PROBLEMS))]
    problems = [
        document.problem(error, f"this is not valid SBML: {_message(error)}")
        for error in errors
        if (error.isError() or error.isFatal()) and not any(error.getErrorId() in ids for ids in _REMARKS)
    ]
    if problems or document.model is None:
        raise InputError(problems or [Problem(Place(source.path), "the file holds no SBML model")])
    return document


def _message(error: Element) -> str:
    """libSBML gives the general rule, a reference, and then sometimes the particular fault."""
    _, *particular = re.split(r"\nReference:.*\n", error.getMessage())
    text = " ".join(("".join(particular).strip() or error.getShortMessage()).split())
    return "".join(filter(str.isprintable, text[:300]))


def _problem(source: Source, line: int, column: int, cause: str) -> Problem:
    """At the start of the tag that holds a position, whose column counts from 0."""
    line = min(max(line, 1), len(source.lines))
    return source.problem_at(
        Place(source.path, line, max(0, source.lines[line - 1].rfind("<", 0, column + 1)) + 1), cause
    )


def _screen(source: Source, text: str) -> None:
    """Refuse entities, parts kept in other files, and shapes that would overflow libSBML's stack."""
    parser = expat.ParserCreate(namespace_separator=" ")
    operands = [0]  # libSBML nests the operands of a sum or product, so they add to its depth

    def refuse(cause: str) -> NoReturn:
        raise InputError([_problem(source, parser.CurrentLineNumber, parser.CurrentColumnNumber, cause)])

    def start(name: str, _attributes: object) -> None:
        if len(operands) == 1 and not name.endswith(" sbml"):
            refuse("this is XML, but not SBML: its outermost element must be <sbml>, with SBML's namespace")
        package = _PACKAGE.fullmatch(name)
        if package and package[1] not in _HARMLESS_PACKAGES and package[2] not in ("listOfPorts", "port"):
            advice = "; flatten the model into one file first" if package[1] == "comp" else ""
            refuse(f"the SBML package {package[1]!r} is not supported{advice}")
        operands[-1] += name.startswith("http://www.w3.org/1998/Math/MathML ")
        operands.append(operands[-1] + 1)
        if operands[-1] > limits.SBML_DEPTH:
            refuse(f"elements and operands are nested deeper than the limit of {limits.SBML_DEPTH:,}")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: operands.pop()
    parser.StartDoctypeDeclHandler = lambda *_: refuse(
        "a DOCTYPE is refused, since its entities could read other files"
    )
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        place = Place(source.path, min(error.lineno, len(source.lines)), error.offset + 1)
        cause = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
        raise InputError([source.problem_at(place, cause)]) from None
