"""Weights and echoes, from real checks of small papers."""

import json

import pytest

from report_samples import paper_of, result_of
from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.claims.missing_condition import missing_condition
from verifier.findings import Weight, assess
from verifier.findings.reading import Quotation, Reading, Unchecked
from verifier.formula import show
from verifier.paper.result import PaperResult
from verifier.results import Check, Verdict
from verifier.run.judging import Judge
from verifier.run.records import results_json


def checked(paper):
    return PaperResult(paper, tuple(check_claim(paper, claim) for claim in paper.claims))


def test_a_number_within_five_percent_is_imprecise_and_one_beyond_is_false():
    """At these data e*K/(1 + K) is 0.59025."""
    claims = [f"{{id: c{n}, kind: relation, data: table, holds: e*K/(1 + K) = 0.{n}}}" for n in (59, 57, 55)]
    weights = assess(checked(paper_of(*claims, head="data: {table: {K: 1, e: 1.1805, d: 0.1}}"))).weights
    assert weights == {"c57": Weight.IMPRECISE, "c55": Weight.FALSE}


def test_a_slip_that_is_carried_along_is_one_finding_and_another_slip_is_not():
    """The true entry (2, 2) is e*x/(1 + x) - d, and entry (1, 2) at E1 is -K/(1 + K)."""
    paper = paper_of(
        "{id: general, kind: jacobian, entries: {'2,2': e*x/(1 + x) + d}}",
        "{id: other, kind: jacobian, at: E1, entries: {'1,2': -K/(1 + K)^2}}",
        "{id: at-e1, kind: jacobian, at: E1, entries: {'2,2': d + K*e/(K + 1)}}",
        "{id: eigenvalue, kind: eigenvalues, at: E1, values: [-1, (e*K + d + d*K)/(1 + K)]}",
    )
    findings = assess(checked(paper)).findings
    assert [[fault.claim.id for fault in each.faults] for each in findings] == [
        ["general", "at-e1", "eigenvalue"],
        ["other"],
    ]


def test_a_slip_in_an_abbreviation_is_one_finding():
    paper = paper_of(
        "{id: first, kind: jacobian, at: E1, entries: {'2,2': G - d}}",
        "{id: second, kind: jacobian, at: E1, entries: {'1,2': -G/e}}",
        head="define: {G: e*K/(1 - K)}",
    )
    assert assess(checked(paper)).echoed("second").id == "first"


def conditions(claim, data=""):
    model = "model: {equations: {x: x*(a - b - x)}, parameters: [a, b]}\nequilibria: {E: [a - b]}"
    paper = loads(f"{model}\n{data}\nclaims: [{{id: c, {claim}}}]")
    result = check_claim(paper, paper.claims[0])
    assert result.verdict is Verdict.REFUTED
    found = missing_condition(paper, result, Judge(1, cache=False), 1)
    return found and [show(each) for each in found.conditions]


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("kind: existence, at: E, given: a >= b", ["a != b"]),
        ("kind: existence, at: E, given: a >= b, iff: true", ["a != b"]),
        ("kind: existence, at: E, given: 2*a >= b", None),
        ("kind: existence, at: E, given: [a >= b, a <= b]", None),
        ("kind: relation, holds: 'max(a - b, 0) > 0'", None),
    ],
)
def test_a_condition_is_missing_only_if_the_claim_then_stands_and_loses_a_thin_set(claim, expected):
    assert conditions(claim) == expected


def test_a_thin_set_that_holds_the_papers_own_data_is_no_excuse():
    claim = "kind: existence, at: E, given: a >= b"
    assert conditions(claim, "data: {table: {a: 2, b: 1}}") == ["a != b"]
    assert conditions(claim, "data: {table: {a: 2, b: 2}}") is None


def test_a_misquoted_claim_has_no_weight_and_a_question_is_no_finding():
    paper = paper_of(*(f"{{id: {name}, ref: Theorem {name}, kind: persistence}}" for name in "abc"))
    asked = Check("holds", Verdict.UNDECIDED, "witness", reason="Is this meant?", attention=True)
    result = result_of(paper, a=Verdict.REFUTED, b=Verdict.REFUTED, c=asked)
    reading = Reading(quotes={"a": Quotation("same"), "b": Quotation("differs")}, unchecked=[Unchecked("Eq. (4)", 12)])
    (record,) = json.loads(results_json([result], readings=[reading]))["papers"]
    assert [(each.get("weight"), each.get("quote")) for each in record["claims"]] == [
        ("false result", "same"),
        (None, "differs"),
        (None, None),
    ]
    assert record["unchecked"] == [{"ref": "Eq. (4)", "line": 12}]
    assessment = assess(result, reading)
    assert [theorem.standing for theorem in assessment.theorems] == ["false", "unproved", "unproved"]
    assert [question.claim.id for question in assessment.questions] == ["c"]
    assert not assess(result, Reading(model=Quotation("differs"))).findings
