"""Results as JSON data, and checks back from it."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from verifier.errors import Problem
from verifier.kernel.proof import Proof, Rule
from verifier.paper import Claim
from verifier.paper.result import PaperResult
from verifier.results import Check, ClaimResult, Edit, Evidence, Verdict

FORMAT = 1
_ALWAYS = ("name", "verdict", "method", "evidence")
_UNSET = asdict(Check("", Verdict.PROVED, ""))


def check_record(check: Check) -> dict[str, Any]:
    """The fields that every check has, and those of the others that are set."""
    record = {key: value for key, value in asdict(check).items() if key in _ALWAYS or value != _UNSET[key]}
    if check.edit:
        record["edit"] = {key: value for key, value in record["edit"].items() if value is not None}
    if check.proof:
        record["proof"] = _proof_record(check.proof)
    return record


def _proof_record(proof: Proof) -> dict[str, Any]:
    record: dict[str, Any] = {"rule": proof.rule, "statement": proof.statement}
    if proof.reason:
        record["reason"] = proof.reason
    if proof.formulas:
        record["formulas"] = list(proof.formulas)
    if proof.premises:
        record["premises"] = [_proof_record(premise) for premise in proof.premises]
    return record


def _read_proof(record: Mapping[str, Any]) -> Proof:
    return Proof(
        Rule(record["rule"]),
        record["statement"],
        record.get("reason", ""),
        tuple(record.get("formulas", ())),
        tuple(map(_read_proof, record.get("premises", ()))),
    )


def read_check(record: Mapping[str, Any]) -> Check:
    fields: dict[str, Any] = {key: tuple(value) if isinstance(value, list) else value for key, value in record.items()}
    fields.update(verdict=Verdict(record["verdict"]), evidence=Evidence(record["evidence"]))
    if "edit" in record:
        fields["edit"] = Edit(**record["edit"])
    if "proof" in record:
        fields["proof"] = _read_proof(record["proof"])
    return Check(**fields)


def results_json(
    results: Iterable[PaperResult], problems: Iterable[Problem] = (), coverage: Mapping[str, str] | None = None
) -> str:
    """The text of results.json. It holds nothing of the run itself, so equal results give equal bytes."""
    document: dict[str, Any] = {
        "format": FORMAT,
        "papers": [_paper_record(result, (coverage or {}).get(result.paper.path)) for result in results],
    }
    if errors := [{**asdict(problem.place), "cause": problem.cause} for problem in problems]:
        document["errors"] = errors
    finite = json.loads(json.dumps(document), parse_constant=lambda _: None)  # JSON has no NaN or infinity
    return json.dumps(finite, indent=2, ensure_ascii=False) + "\n"


def _paper_record(result: PaperResult, coverage: str | None) -> dict[str, Any]:
    claims = {claim.id: claim for claim in result.paper.claims}
    return {
        "path": result.paper.path,
        **({"coverage": coverage} if coverage else {}),
        "claims": [_claim_record(result.paper.path, claims[each.id], each) for each in result.claims],
    }


def _claim_record(path: str, claim: Claim, outcome: ClaimResult) -> dict[str, Any]:
    return {
        "id": claim.id,
        "ref": claim.ref,
        "kind": claim.kind,
        **({"file": claim.place.path} if Path(claim.place.path) != Path(path) else {}),  # a manuscript's \input
        "line": claim.place.line,
        "verdict": outcome.verdict,
        "evidence": outcome.evidence,
        **({"doubt": claim.doubt} if claim.doubt else {}),
        "checks": [check_record(check) for check in outcome.checks],
    }
