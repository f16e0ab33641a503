"""Whatever is done to a valid file, the loader gives a paper or messages that point into the file."""

import re
from pathlib import Path

import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from verifier.claims.loading import loads
from verifier.errors import InputError
from verifier.paper.decoding import clean, decode

VALID = (Path(__file__).parent / "valid.yaml").read_text(encoding="utf-8")
PIECES = re.findall(r"\w+|\s+|.", VALID)
JUNK = [
    *"[]{}(),:#&*!|>'\"%@`-?\\$\t\n\0^/=<“”’−é٣²",
    *[": ", " #", "- ", "? ", "\n---\n", "\n...\n", "&a ", "*a", "<<: ", "!!str ", "[]", "{}", "0,5", "1e999", "\n  "],
]
WORDS = sorted({*re.findall(r"\w+", VALID), "", "unreadable", "symbols", "rescaling", "root_count", "variable", "(3)"})
EDITS = st.tuples(st.integers(0, len(PIECES) - 1), st.integers(0, 6), st.sampled_from(JUNK) | st.sampled_from(PIECES))
VALUES = st.recursive(
    st.sampled_from(WORDS),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(WORDS), inner, max_size=3),
    max_leaves=5,
)
FUZZ = settings(max_examples=300, deadline=None, derandomize=True, database=None)


def survives(text):
    try:
        paper = loads(text)
    except InputError as error:
        lines = clean(text).split("\n")
        assert error.problems
        for problem in error.problems:
            assert problem.text == lines[problem.place.line - 1]
            assert 1 <= problem.place.column <= len(problem.text) + 1
            assert str(problem).replace("\n", "").isprintable()
    else:
        assert paper.model.equations
        assert all(len(point.coordinates) == len(paper.model.equations) for point in paper.equilibria.values())
        assert len({claim.id for claim in paper.claims}) == len(paper.claims)


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from slots(value[key])


@FUZZ
@given(st.lists(EDITS, min_size=1, max_size=3))
def test_edited_text(edits):
    pieces = list(PIECES)
    for at, length, new in edits:
        pieces[at : at + length] = [new]
    survives("".join(pieces))


@FUZZ
@given(st.integers(0, 10_000), VALUES, st.none() | st.sampled_from(WORDS))
def test_edited_structure(where, value, new_key):
    document = yaml.load(VALID, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    found = list(slots(document))
    parent, key = found[where % len(found)]
    parent[new_key if new_key and isinstance(parent, dict) else key] = value
    survives(yaml.safe_dump(document, sort_keys=False))


@FUZZ
@given(st.binary(max_size=8), st.integers(0, 200), st.sampled_from(["utf-8", "utf-16", "utf-16-be", "cp1252"]))
def test_damaged_bytes(junk, at, encoding):
    raw = VALID.encode(encoding)
    survives(decode(raw[:at] + junk + raw[at:]))
