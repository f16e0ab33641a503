"""A proof says what was done, in formulas that can be read back."""

import re
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

from verifier.claims.judge import stream_checks
from verifier.claims.loading import load
from verifier.errors import CheckerFailure
from verifier.formula import parse
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.kernel.proof import Proof, Rule, abridged
from verifier.prover import smt
from verifier.prover.edits import small_edit
from verifier.prover.proving import impossibility, prove, sample

a, b, c, x, n = map(t.Name, "abcxn")
POSITIVE = Context(tuple((name, "positive") for name in "abcx"))


def given(*relations, context=POSITIVE):
    for number, relation in enumerate(relations, 1):
        context = context.assuming(relation, label=f"({number})", role="stated")
    return context


def exp(term):
    return t.Call("exp", (term,))


def rules(outcome):
    return [step.rule for step in outcome.proof.steps()]


def formulas(proof):
    for step in proof.steps():
        yield from (*step.formulas, *re.findall("`([^`]*)`", f"{step.statement} {step.reason}"))


def sides(equation):
    return [sympy.sympify(side.replace("^", "**")) for side in equation.split(" = ")]


def test_an_identity_is_a_normal_form():
    assert rules(prove(POSITIVE, ((a**2 - b**2) / (a + b)).equals(a - b))) == [Rule.NORMAL_FORM]


def test_the_printed_substitution_solves_the_equation():
    outcome = prove(given((a * x**2 + b * x).equals(c)), c > b * x)
    assert rules(outcome) == [Rule.SUBSTITUTION, Rule.SIGNS]
    ((name, value),) = map(sides, outcome.proof.formulas)
    assert sympy.simplify(sympy.sympify("a*x**2 + b*x - c").subs(name, value)) == 0


def test_the_printed_change_of_variable_leaves_factors_of_known_sign():
    outcome = prove(given(a > b + c), a**2 > b**2 + c * a)
    ((name, value),) = [sides(text) for text in formulas(outcome.proof) if " = " in text]
    difference = sympy.numer(sympy.together(sympy.sympify("a**2 - b**2 - c*a").subs(name, value)))
    positive = {symbol: sympy.Symbol(symbol.name, positive=True) for symbol in difference.free_symbols}
    assert "t1" in str(value)
    assert sympy.cancel(difference / sympy.sympify("a - b")).subs(positive).is_positive


def test_z3_is_named_where_it_was_used():
    outcome = prove(POSITIVE, a**4 + b**4 + 2 > 4 * a * b - 1)
    assert (outcome.method, rules(outcome)) == ("Z3", [Rule.SOLVER])


def test_each_alternative_is_a_case():
    outcome = prove(given((a > 2 * b) | (a > b + c)), a > b)
    assert outcome.proof.rule is Rule.CASES
    assert ["2*b" in case.statement for case in outcome.proof.premises] == [True, False]


def test_a_root_is_written_as_a_root():
    outcome = prove(POSITIVE, t.Call("sqrt", (a**2 + b,)) > a)
    assert outcome.verdict == "proved"
    assert not any(re.search(r"\b_|aux", text) for text in formulas(outcome.proof))
    assert any("sqrt(a^2 + b)" in text for step in outcome.proof.steps() for text in step.formulas)


def test_a_huge_polynomial_is_described():
    outcome = prove(POSITIVE, (a + b + c + x) ** 9 > a**9)
    assert "219 terms" in outcome.proof.reason
    assert len(outcome.proof.reason) < 400


def test_an_abridged_proof_says_what_it_leaves_out():
    proof = Proof(Rule.SOLVER, "leaf")
    for _ in range(8):
        proof = Proof(Rule.CASES, "split", premises=(proof, proof))
    steps = list(abridged(proof, 20).steps())
    assert len(steps) == 15
    assert "not shown: cases, Z3" in steps[-1].reason


def test_vacuous_hypotheses_come_with_their_proof():
    outcome = impossibility(given(a > b, x > 1, b > a + c))
    assert (outcome.verdict, outcome.conflict) == ("vacuous", ("(1)", "(3)"))
    assert outcome.proof.statement == "the hypotheses cannot all hold"


@pytest.mark.parametrize("script", ["import z3_that_is_not_installed", "import os; os._exit(9)"])
def test_a_z3_that_does_not_run_is_a_failure_and_is_not_remembered(script, tmp_path, monkeypatch):
    goal = a**4 + b**4 + len(script) > 4 * a * b
    (tmp_path / "server.py").write_text(script)
    smt._stop()
    with monkeypatch.context() as patch:
        patch.setattr(smt, "_SERVER", tmp_path / "server.py")
        with pytest.raises(CheckerFailure, match="Z3 could not be run"):
            prove(POSITIVE, goal)
    assert prove(POSITIVE, goal).method == "Z3"


def test_z3_answers_again_after_it_has_reached_its_limit(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(smt, "_ALLOCATIONS", 10)
        assert prove(POSITIVE, a**4 + b**4 + 7 > 4 * a * b).verdict == "supported"
    assert prove(POSITIVE, a**4 + b**4 + 8 > 4 * a * b).method == "Z3"


def test_a_given_exponent_is_put_in():
    context = given(n.equals(2), context=POSITIVE.declaring({"n": "positive"}))
    outcome = prove(context, x**n + 1 >= 2 * x)
    assert (outcome.verdict, outcome.proof.formulas) == ("proved", ("n = 2",))


def test_an_equation_with_no_closed_form_is_decided_in_ball_arithmetic():
    """The root of x eˣ = 1 is 0.567143..."""
    context = given((x * exp(x)).equals(a), a.equals(1), context=Context((("a", "positive"), ("x", "positive"))))
    assert Rule.ENCLOSURE in rules(prove(context, (x > Fraction(567143, 10**6)) & (x < Fraction(567144, 10**6))))
    assert prove(context, x > Fraction(567144, 10**6)).verdict == "refuted"
    assert impossibility(context.assuming(x > Fraction(3, 5), role="stated")).verdict == "vacuous"


def test_sample_points_exist_where_no_name_can_be_solved_for():
    context = given(exp(-a * x).equals(x), context=Context((("a", "positive"), ("x", "positive"))))
    assert len(sample(context)) == 3
    assert prove(context, x < Fraction(1, 2)).verdict == "refuted"


def test_an_edit_does_not_spell_zero():
    assert small_edit(POSITIVE, b * x, lambda formula: formula, [a, b, x]) is None


def entries():
    return [t.Named(f"j{i}", value, "entry") for i, value in enumerate([a + 1, b * x, c + x, a * c + 2], 1)]


def test_an_edit_does_not_copy_a_slip_from_the_other_side():
    p, q, r, s = entries()
    slipped, right = p * (q * r - q * s * s), p * q * r - q * s * s
    assert small_edit(POSITIVE, right, lambda formula: formula - slipped, [p, q, r, s]) is None
    repair = small_edit(POSITIVE, slipped, lambda formula: formula - right, [p, q, r, s])
    assert repair.edit.description == "`j1` should multiply only `j2*j3`, and not its whole bracket"


@pytest.mark.parametrize(
    ("name", "claim"), [("bahlool2020-chaos", "theorem-11"), ("tayeh-naji-4d", "theorem-15-case2")]
)
def test_published_theorems_whose_hypotheses_conflict(name, claim):
    paper = load(Path(__file__).parents[2] / "papers" / f"{name}.yaml")
    first = next(stream_checks(paper, next(each for each in paper.claims if each.id == claim)))
    assert first.verdict == "vacuous"
    for text in formulas(first.proof):
        parse(text)
