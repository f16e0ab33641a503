import pytest

from report_samples import paper_of, result_of
from verifier.findings.standing import Standing, Weight, findings, theorems
from verifier.paper.result import PaperResult
from verifier.results import Check, Edit, Evidence, Verdict

V = Verdict
STEP = "{id: step, ref: Eq. (4), kind: lyapunov, at: E1, function: x + y, at_most: x - d*y}"
THEOREM = "{id: main, ref: Theorem 1, kind: global_stability, at: E1, uses: [step]}"


@pytest.mark.parametrize(
    ("statement", "step", "expected"),
    [
        (V.PROVED, V.PROVED, Standing.SOUND),
        (V.PROVED, V.SUPPORTED, Standing.SOUND),
        (V.PROVED, V.UNDECIDED, Standing.SOUND),
        (V.PROVED, V.REFUTED, Standing.GAP),
        (V.PROVED, V.VACUOUS, Standing.GAP),
        (V.SUPPORTED, V.PROVED, Standing.UNPROVED),
        (V.SUPPORTED, V.REFUTED, Standing.UNPROVED),
        (V.UNDECIDED, V.PROVED, Standing.UNPROVED),
        (V.UNREADABLE, V.PROVED, Standing.UNPROVED),
        (V.REFUTED, V.PROVED, Standing.FALSE),
        (V.REFUTED, V.REFUTED, Standing.FALSE),
        (V.VACUOUS, V.REFUTED, Standing.VACUOUS),
    ],
)
def test_statement_and_proof_are_judged_apart(statement, step, expected):
    (theorem,) = theorems(result_of(paper_of(STEP, THEOREM), main=statement, step=step))
    assert theorem.standing is expected
    names_step = "derivative of `x + y` in Eq. (4)" in theorem.why
    assert names_step == (step.is_finding and not statement.is_finding)


def test_a_sound_theorem_admits_the_steps_that_were_not_checked():
    (theorem,) = theorems(result_of(paper_of(STEP, THEOREM), step=V.UNDECIDED))
    assert "1 of 1 could not be checked" in theorem.why


def test_the_steps_of_a_step_count():
    lemma = "{id: lemma, ref: Lemma 1, kind: bounded, uses: [step]}"
    result = result_of(paper_of(STEP, lemma, THEOREM.replace("[step]", "[lemma]")), step=V.REFUTED)
    assert [theorem.standing for theorem in theorems(result)] == [Standing.GAP, Standing.GAP]
    assert findings(result)[0].proofs == ("Lemma 1", "Theorem 1")


def test_claims_under_one_theorem_share_a_line_and_those_of_a_section_do_not():
    paper = paper_of(
        "{id: a, ref: Theorem 2, kind: stability, at: E1, is: stable}",
        "{id: b, ref: Theorem 2, kind: stability, at: E2, is: saddle}",
        "{id: c, ref: Section 3, kind: existence, at: E1}",
        "{id: d, ref: Section 3, kind: existence, at: E2}",
    )
    found = theorems(result_of(paper, b=V.REFUTED, d=V.VACUOUS))
    assert [theorem.standing for theorem in found] == [Standing.FALSE, Standing.SOUND, Standing.VACUOUS]
    assert "`E2` is a saddle" in found[0].why
    assert "`E1`" not in found[0].why


def test_a_false_step_of_a_theorems_kind_is_a_gap_in_that_theorem():
    local = "{id: local, ref: Theorem 1, kind: stability, at: E1, is: stable}"
    result = result_of(paper_of(local, THEOREM.replace("[step]", "[local]")), local=V.REFUTED)
    assert [theorem.standing for theorem in theorems(result)] == [Standing.GAP]


def test_a_step_that_was_not_selected_does_not_pass_for_checked():
    whole = result_of(paper_of(STEP, THEOREM))
    (theorem,) = theorems(PaperResult(whole.paper, whole.claims[1:]))
    assert "could not be checked" in theorem.why
    assert theorems(PaperResult(whole.paper, whole.claims[:1])) == ()


def test_findings_are_numbered_in_order_and_ranked_by_weight():
    paper = paper_of(
        "{id: cycle, ref: Fig. 1, kind: attractor, data: table, is: cycle}",
        "{id: slip, ref: Eq. (2), kind: jacobian, entries: {'1,2': x}}",
        STEP,
        "{id: sign, ref: Section 2, kind: relation, holds: K > d}",
        "{id: doubted, ref: Theorem 3, kind: persistence, doubt: A sign may be lost.}",
        THEOREM,
        head="data: {table: {K: 1, e: 1, d: 1}}",
    )
    missed = Check("is", V.UNDECIDED, "search", Evidence.NUMERICAL, reason="Not reproduced.", attention=True)
    slip = Check("1,2", V.REFUTED, "exact witness", printed="x", edit=Edit("`x` should be `-x` here", "x", "-x"))
    sign = Check("holds", V.REFUTED, "exact witness", printed="K > d")
    result = result_of(paper, cycle=missed, slip=slip, sign=sign, step=V.REFUTED, doubted=V.REFUTED, main=V.REFUTED)
    assert [(f.number, f.weight) for f in findings(result)] == [
        (6, Weight.FALSE),
        (4, Weight.FALSE),
        (5, Weight.FALSE),
        (3, Weight.GAP),
        (2, Weight.MISPRINT),
        (1, Weight.ATTENTION),
    ]


@pytest.mark.parametrize(
    ("claim", "model", "doubted"),
    [("", "", False), (", doubt: lost", "", True), ("", "  doubt: lost", True)],
)
def test_doubt_changes_the_wording(claim, model, doubted):
    result = result_of(paper_of(f"{{id: a, ref: Theorem 1, kind: persistence{claim}}}", model=model), a=V.REFUTED)
    assert ("compare with the published PDF" in findings(result)[0].summary) == doubted
    assert ("compare with the published PDF" in theorems(result)[0].why) == doubted


@pytest.mark.parametrize(
    ("fields", "part"),
    [
        ("kind: attractor, data: table, is: E2, value: [1, 1]", "at the printed coordinates"),
        ("kind: attractor, data: table, is: cycle, absent: y", "without `y`"),
        ("kind: existence, at: E2, unique: true", "is unique"),
        ("kind: stability, at: E2, is: stable, given: K < 1, iff: true", "if and only if `K < 1`"),
        ("kind: bifurcation, at: E1, parameter: d, value: e/2, is: hopf", "`d = e/2`"),
    ],
)
def test_a_refutation_denies_no_more_than_the_whole_claim(fields, part):
    paper = paper_of(f"{{id: a, {fields}}}", head="data: {table: {K: 1, e: 1, d: 1}}")
    assert part in findings(result_of(paper, a=V.REFUTED))[0].summary
