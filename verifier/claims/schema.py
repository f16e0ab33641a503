"""The JSON Schema of the claims file, for editors. `python -m verifier.claims.schema` prints it.

Its shapes come from the readers, so it cannot drift from the loader. It knows nothing of formulas or names.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import MISSING
from typing import Any

from verifier.claims.kinds import KINDS
from verifier.paper import descriptions, loader
from verifier.paper.claim import Claim
from verifier.paper.reading import Reader


def schema() -> dict[str, Any]:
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
            **_mapping(_shapes(common), descriptions.CLAIM)["properties"],
            **{word: _kind(kind) for word, kind in KINDS.items()},
        },
    }
    copy: dict[str, Any] = json.loads(json.dumps(whole))  # shares nothing with the readers
    return copy


def _shapes(readers: Mapping[str, Reader[Any]]) -> dict[str, Mapping[str, Any]]:
    return {word: reader.schema for word, reader in readers.items()}


def _mapping(shapes: Mapping[str, Mapping[str, Any]], described: Mapping[str, str]) -> dict[str, Any]:
    properties = {
        word: {"description": described[word], **shape} if word in described else shape
        for word, shape in shapes.items()
    }
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _kind(kind: type[Claim]) -> dict[str, Any]:
    keys, common = kind.file_keys(), Claim.file_keys()
    described = {word: field.metadata["about"] for word, field in keys.items() if field.metadata["about"]}
    own = {word: field.metadata["reader"] for word, field in keys.items() if field is not common.get(word)}
    required = [word for word, field in keys.items() if field.metadata["default"] is MISSING]
    shapes: dict[str, Mapping[str, Any]] = {
        "kind": {"const": kind.kind},
        **{word: {"$ref": f"#/definitions/{word}"} for word in common},
        **{word: {} for word in own},
    }
    return {
        **_mapping(shapes, {"kind": kind.about, **described}),
        "if": {"required": ["unreadable"]},  # such a claim may leave its own fields out, or quote garbled text
        "else": {"required": required + ["at"] * kind.needs_point, "properties": _shapes(own)},
    }


if __name__ == "__main__":
    print(json.dumps(schema(), indent=1))
