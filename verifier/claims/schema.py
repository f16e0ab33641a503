"""The JSON Schema of the claims file, for editors. `python -m verifier.claims.schema` prints it.

Its shapes come from the readers, so it cannot drift from the loader. It knows nothing of formulas or names.
"""

from __future__ import annotations

import json
from collections.abc import Mapping

from verifier.claims.kinds import KINDS
from verifier.paper import descriptions, loader
from verifier.paper.claim import Claim
from verifier.paper.reading import Reader, Schema


def schema() -> dict[str, object]:
    claim = {
        "type": "object",
        "required": ["id", "kind"],
        "properties": {"kind": {"description": descriptions.CLAIM["kind"], "enum": list(KINDS)}},
        "allOf": [
            {
                "if": {"required": ["kind"], "properties": {"kind": {"const": word}}},
                "then": {"$ref": f"#/definitions/{word}"},
            }
            for word in KINDS
        ],
    }
    sections = {
        "paper": {**_mapping(_shapes(loader.ABOUT), descriptions.ABOUT), "type": ["object", "null"]},
        "model": {**_mapping(_shapes(loader.MODEL), descriptions.MODEL), "required": ["equations"]},
        **_shapes(loader.SECTIONS),
        "claims": {"type": ["array", "null"], "items": claim},
    }
    common = {word: field.metadata["reader"] for word, field in Claim.file_keys().items()}
    whole = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A claims file for verifier",
        **_mapping(sections, descriptions.SECTIONS),
        "required": ["model"],
        "definitions": {
            **_described(_shapes(common), descriptions.CLAIM),
            **{word: _kind(kind) for word, kind in KINDS.items()},
        },
    }
    copy: dict[str, object] = json.loads(json.dumps(whole))  # shares nothing with the readers
    return copy


def _shapes(readers: Mapping[str, Reader[object]]) -> dict[str, Schema]:
    return {word: reader.schema for word, reader in readers.items()}


def _described(shapes: Mapping[str, Schema], descriptions: Mapping[str, str]) -> dict[str, Schema]:
    properties = dict(shapes)
    for word, shape in shapes.items():
        if word in descriptions:
            properties[word] = {"description": descriptions[word], **shape}
    return properties


def _mapping(shapes: Mapping[str, Schema], descriptions: Mapping[str, str]) -> dict[str, object]:
    return {"type": "object", "properties": _described(shapes, descriptions), "additionalProperties": False}


def _kind(kind: type[Claim]) -> dict[str, object]:
    keys, common = kind.file_keys(), Claim.file_keys()
    described = {word: field.metadata["about"] for word, field in keys.items() if field.metadata["about"]}
    own = {word: field.metadata["reader"] for word, field in keys.items() if field is not common.get(word)}
    shapes: dict[str, Schema] = {
        "kind": {"const": kind.kind},
        **{word: {"$ref": f"#/definitions/{word}"} for word in common},
        **{word: {} for word in own},
    }
    return {
        **_mapping(shapes, {"kind": kind.about, **described}),
        "if": {"required": ["unreadable"]},  # such a claim may leave its own fields out, or quote garbled text
        "else": {"required": kind.required_keys(), "properties": _shapes(own)},
    }


if __name__ == "__main__":
    print(json.dumps(schema(), indent=1))
