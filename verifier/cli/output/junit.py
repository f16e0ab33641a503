"""JUnit XML: a suite for each file, and a test for each claim."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from verifier.cli.gate import Outcome, Ruling
from verifier.cli.output.text import account, headline, inert
from verifier.errors import Place, Problem

_TAGS = {Outcome.FAILS: "failure", Outcome.ERROR: "error", Outcome.OPEN: "skipped", Outcome.KNOWN: "skipped"}


def junit_xml(rulings: Mapping[str, Sequence[Ruling]], problems: Iterable[Problem] = ()) -> str:
    """`rulings` are by the path of their file. A file that cannot be read is one test in error."""
    root = Element("testsuites", name="verifier")
    for path, ruled in rulings.items():
        suite = SubElement(root, "testsuite", name=inert(path))
        for ruling in ruled:
            case = _case(suite, ruling.claim.id, path, ruling.claim.place)
            if tag := _TAGS.get(ruling.outcome):
                message = headline(ruling) + (" (in the baseline)" if ruling.outcome is Outcome.KNOWN else "")
                SubElement(case, tag, message=message).text = account(ruling)
    for path, group in groupby(problems, key=lambda problem: problem.place.path):
        mistakes = list(group)
        case = _case(SubElement(root, "testsuite", name=inert(path)), "read the file", path, mistakes[0].place)
        error = SubElement(case, "error", message=inert(mistakes[0].cause))
        error.text = "\n".join(inert(f"{each.place}: {each.cause}") for each in mistakes)
    for element in (root, *root):
        for total, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
            element.set(total, str(len(list(element.iter(tag)))))
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, encoding="unicode")}\n'


def _case(suite: Element, name: str, path: str, place: Place) -> Element:
    where = {"file": inert(place.path), "line": str(place.line)}
    return SubElement(suite, "testcase", {"name": inert(name), "classname": inert(path), **where})
