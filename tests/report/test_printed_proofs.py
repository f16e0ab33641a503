"""The report prints the checker's proofs, and nothing else as a proof."""

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.kernel.proof import Proof, Rule, by_theorem
from verifier.paper.result import PaperResult
from verifier.report.sections.derivation import derivation_part
from verifier.report.sections.proofs import proof_blocks
from verifier.report.words import spoken
from verifier.results import Check, ClaimResult, Verdict


def lines(*proofs):
    result = ClaimResult("c", tuple(Check("c", Verdict.PROVED, "LaSalle", proof=proof) for proof in proofs))
    return [f"{step.label} {spoken(step.text)}".strip() for step in proof_blocks(result)]


def test_premises_are_numbered_steps_and_each_is_argued_once():
    assumed = Proof(Rule.HYPOTHESIS, "`a > 0`")
    sign = Proof(Rule.SIGNS, "the trace is negative", formulas=("-a - b",), premises=(assumed,))
    other = Proof(Rule.SOLVER, "the determinant is positive", "by Z3", premises=(sign,))
    assert lines(by_theorem("the Routh–Hurwitz criterion", "`E` is stable", sign, other)) == [
        "E is stable, by the Routh–Hurwitz criterion.",
        "1 The trace is negative, by the signs of its terms, given that a > 0: -a - b.",
        "2 The determinant is positive, by Z3.",
        "2.1 The trace is negative, as in step 1.",
    ]


def test_a_verdict_with_no_proof_gets_no_argument():
    assert lines(None) == []


def test_a_long_proof_says_what_it_leaves_out():
    def tree(name, depth):
        premises = tuple(tree(f"{name}{k}", depth - 1) for k in range(4)) if depth else ()
        return Proof(Rule.CASES, f"case {name} holds", premises=premises)

    printed = lines(tree("c", 3))
    assert len([line for line in printed if "holds" in line]) == 1 + 4 + 16
    assert sum(line.endswith("(In results.json: 4 further steps.)") for line in printed) == 16


def test_a_step_that_proves_nothing_is_not_given_as_the_reason():
    """The step is true, but x - y is positive at y = 100, x = 200."""
    paper = loads("""
paper: {note: Derived from the equations by verifier derive.}
model: {equations: {x: a - x, y: x - y}, parameters: [a]}
claims:
  - {id: step, ref: Bounds, kind: lyapunov, function: y, equals: x - y}
  - {id: bounded, ref: Theorem 1, kind: bounded, uses: [step]}
""")
    result = PaperResult(paper, tuple(check_claim(paper, claim) for claim in paper.claims))
    text = str(derivation_part(result))
    assert "Every solution is bounded" in text
    assert "negative wherever" not in text
