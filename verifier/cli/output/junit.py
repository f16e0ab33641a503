"""JUnit XML: a suite for each file, and a test for each claim.

It keeps to the attributes of Jenkins's junit-10 schema, the strictest reader, so a test's place is in its text.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from verifier.cli.gate import Outcome, Ruling
from verifier.cli.output.text import account, headline, inert
from verifier.errors import Problem

_TAGS = {Outcome.FAILS: "failure", Outcome.ERROR: "error", Outcome.OPEN: "skipped", Outcome.KNOWN: "skipped"}
_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error"}


def junit_xml(rulings: Mapping[str, Sequence[Ruling]], problems: Iterable[Problem] = ()) -> str:
    """`rulings` are by the path of their file. A file that cannot be read is one test in error."""
    root = Element("testsuites", name="verifier")
    for path, ruled in rulings.items():
        suite = SubElement(root, "testsuite", name=inert(path), file=inert(path))
        for ruling in ruled:
            case = SubElement(suite, "testcase", name=inert(ruling.name), classname=inert(path))
            if tag := _TAGS.get(ruling.outcome):
                message = headline(ruling)
                if ruling.outcome is Outcome.KNOWN:
                    message += " (in the baseline)"
                place = inert(f"{ruling.place.path}:{ruling.place.line}")
                SubElement(case, tag, message=message).text = f"{account(ruling)}\n{place}"
    for path, group in groupby(problems, key=lambda problem: problem.place.path):
        mistakes = list(group)
        suite = SubElement(root, "testsuite", name=inert(path), file=inert(path))
        case = SubElement(suite, "testcase", name="read the file", classname=inert(path))
        error = SubElement(case, "error", message=inert(mistakes[0].cause))
        error.text = "\n".join(inert(f"{each.place}: {each.cause}") for each in mistakes)
    for element in (root, *root):
        for total, tag in _TOTALS.items():
            element.set(total, str(len(list(element.iter(tag)))))
    for suite in root:
        suite.set("skipped", str(len(list(suite.iter("skipped")))))
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, encoding="unicode")}\n'
