import json
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

from verifier.claims.kinds import KINDS
from verifier.claims.loading import loads
from verifier.claims.schema import schema
from verifier.errors import InputError

ROOT = Path(__file__).parents[2]
SAMPLE = Path(__file__).parent / "valid.yaml"
VALID = SAMPLE.read_text(encoding="utf-8")
VALIDATOR = Draft7Validator(schema())


def complaints(text):
    """An editor types the scalars, and then treats the document as JSON, whose keys are text."""
    document = yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return [error.message for error in VALIDATOR.iter_errors(json.loads(json.dumps(document, default=str)))]


def test_the_published_schema_is_current():
    published = json.loads((ROOT / "docs" / "claims.schema.json").read_text(encoding="utf-8"))
    assert published == schema(), "run: python -m verifier.claims.schema > docs/claims.schema.json"
    Draft7Validator.check_schema(published)


@pytest.mark.parametrize("kind", KINDS)
def test_every_field_is_described_and_has_a_shape(kind):
    described = VALIDATOR.schema["definitions"][kind]
    for word, shape in described["else"]["properties"].items():
        assert shape, word
        assert described["properties"][word].get("description"), word


@pytest.mark.parametrize("path", [SAMPLE, *sorted((ROOT / "papers").glob("*.yaml"))], ids=lambda path: path.stem)
def test_the_papers_validate(path):
    assert complaints(path.read_text(encoding="utf-8")) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("holds: A2 > 0", "unreadable: garbled"),
        ("values: [-1, e*K/(1 + K) - d]", "values: '?'\n    unreadable: garbled"),
        ("[K, e, d]", "{K: positive, e: real, d: nonnegative}"),
        ("assume: [e < 1]", "assume:"),
        ("from: near", "from: [[1, 0.5]]"),
        ("format: 1", "format: '1'"),
    ],
)
def test_what_the_loader_accepts_validates(old, new):
    assert old in VALID
    loads(VALID.replace(old, new))
    assert complaints(VALID.replace(old, new)) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("format: 1", "format: 2"),
        ("model:", "modle:"),
        ("title:", "titel:"),
        ("[K, e, d]", "{K: negative, e: real, d: real}"),
        ("E1: [K, 0]", "E1: K"),
        ("kind: relation", "kind: relatoin"),
        ("holds:", "values:"),
        ("- id: stable\n    kind", "- kind"),
        ("    at: E2\n    is: stable", "    is: stable"),
        ("is: hopf", "is: flip"),
        ("iff: true", "iff: 3"),
        ("value: 1 + 2*xs", "value: [1, 2]"),
        ("from: near", "from: {x: 1}"),
    ],
)
def test_what_the_loader_refuses_does_not_validate(old, new):
    with pytest.raises(InputError):
        loads(VALID.replace(old, new))
    assert complaints(VALID.replace(old, new))
