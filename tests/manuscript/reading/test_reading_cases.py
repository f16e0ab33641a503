"""Small manuscripts, each with one thing that is easy to misread. The first line of each says what is right."""

from pathlib import Path

import pytest

from drafted import checks_of, equations, findings, kinds, papers_of
from verifier.errors import InputError
from verifier.results import Verdict

CASES = Path(__file__).parent / "cases"
POINTS, R0 = "equilibrium equilibrium", "equilibrium reproduction_number"

PROVED = {  # the kinds of the claims, all of which are true
    "F-matrix-as-jacobian.tex": "equilibrium",
    "case-as-definition.tex": "lyapunov lyapunov relation",
    "control-number.tex": f"{R0} reproduction_number",
    "derivative-macro-ifthenelse.tex": POINTS,
    "derivative-on-right.tex": "equilibrium jacobian",
    "dfe-braces.tex": R0,
    "dfe-by-coordinates.tex": R0,
    "dfe-named-after.tex": f"{R0} stability stability",
    "first-system-taken.tex": R0,
    "force-defined-later.tex": "equilibrium",
    "function-dot.tex": "equilibrium",
    "indexed-function.tex": POINTS,
    "initial-point.tex": POINTS,
    "name-bracket.tex": "equilibrium",
    "name-infty.tex": "equilibrium",
    "name-letter-superscript.tex": "equilibrium",
    "number-becomes-factor.md": f"{POINTS} jacobian",
    "other-models-point.tex": POINTS,
    "point-braces.tex": "equilibrium",
    "point-column.tex": "equilibrium",
    "point-name-apart.md": "equilibrium",
    "point-square-brackets.md": "equilibrium",
    "prose-bound-lost.tex": "equilibrium stability",
    "robust-macro.tex": "equilibrium",
    "second-system-unread.md": "equilibrium jacobian",
    "side-condition.md": POINTS,
    "stability-plain-stable.tex": f"{R0} stability stability",
    "time-elsewhere.tex": "equilibrium",
    "trace-of-block.tex": "eigenvalues equilibrium jacobian relation",
    "where-clause.tex": "equilibrium",
    "wrong-system.tex": f"{POINTS} jacobian rescaling",
}
REFUTED = {  # the kind of each claim that fails, with the check where only one may
    "absurd-correction.tex": "jacobian:2,1",
    "braced-matrix.tex": "jacobian:2,2",
    "exact-decimals.tex": "jacobian:2,2",
    "jacobian-at-generic-point.tex": "jacobian:2,1",
    "misprinted-name-skipped.tex": "jacobian:2,2",
    "point-coordinates-only.tex": "equilibrium:hstar",
    "r0-named-RV.tex": "reproduction_number:value",
    "r0-no-dfe-tuple.tex": "reproduction_number:value",
    "r0-no-phrase.tex": "reproduction_number:value",
    "rounded-numbers.tex": "equilibrium:hstar",
    "unicode-maths.md": "jacobian:2,2",
}
EQUATIONS = {  # a variable, and its right side with abbreviations written out
    "case-as-definition.tex": ("S", "a*(S + I + R) - b*S*I - m*S"),
    "derivative-on-right.tex": ("I", "p*S*I - I"),
    "first-system-taken.tex": ("N", "A - m*N"),
    "force-defined-later.tex": ("I", "b*I*S - (m + g)*I"),
    "force-silently-constant.tex": ("I", "b*Y*S - (m + g)*I"),
    "fraction-as-exponent.tex": ("y", "c*x^(1/2)*y - m*y"),
    "function-dot.tex": ("I", "b/(1 + I)*S*I - (m + g)*I"),
    "indexed-function.tex": ("h", "c1*g/(k1 + g)*h - c2*h/(k2 + h)"),
    "name-bracket.tex": ("R_v", "g*I - m*R_v"),
    "name-infty.tex": ("I", "b/K_infty*S*I - (m + g)*I"),
    "name-letter-superscript.tex": ("I", "b*c_h*S*I - (m + g)*I"),
    "number-becomes-factor.md": ("h", "b*g*h - m*h/(1 + h)"),
    "prime-is-not-a-derivative.md": ("h", "b*g*h - m*h"),
    "robust-macro.tex": ("I", "b_h*S*I - (m + g)*I"),
    "side-condition.md": ("h", "b*g*h - m*h"),
    "time-elsewhere.tex": ("S", "A - b*S*I - m*S"),
    "wrong-system.tex": ("g", "g*(1 - g) - a*g*h"),
}


@pytest.mark.parametrize("name", PROVED)
def test_what_is_true_is_drafted_and_proved(name):
    papers = papers_of(CASES / name)
    assert kinds(papers) == PROVED[name].split()
    assert {check.verdict for _, check in checks_of(papers)} == {Verdict.PROVED}


@pytest.mark.parametrize("name", REFUTED)
def test_one_error_is_one_finding(name):
    assert findings(checks_of(papers_of(CASES / name))) == [tuple(REFUTED[name].split(":"))]


@pytest.mark.parametrize("name", EQUATIONS)
def test_the_model_is_read(name):
    variable, rate = EQUATIONS[name]
    assert equations(papers_of(CASES / name)[0])[variable] == rate


def test_a_map_is_refused_by_name():
    with pytest.raises(InputError, match="discrete-time model"):
        papers_of(CASES / "discrete-map.tex")


@pytest.mark.parametrize(
    ("name", "false"),
    [
        ("stability-wordings.tex", ["stability"] * 4),
        ("theorems-not-drafted.tex", ["existence", "global_stability", "bifurcation", "bounded"]),
    ],
)
def test_false_theorems_are_refuted(name, false):
    checks = checks_of(papers_of(CASES / name))
    refuted = {claim.id: claim.kind for claim, check in checks if findings([(claim, check)])}
    assert list(refuted.values()) == false


def test_an_entry_that_should_vanish_is_corrected_to_zero():
    checks = checks_of(papers_of(CASES / "absurd-correction.tex"))
    assert [check.correct for _, check in checks if check.verdict is Verdict.REFUTED] == ["0"]


def test_a_value_that_is_set_in_a_proof_stays_there():
    found = findings(checks_of(papers_of(CASES / "starred-value-leaks.tex")))
    assert [each for each in found if each[0] == "jacobian"] == [("jacobian", "2,1")]


def test_a_wrong_label_is_a_question_and_nothing_follows_from_it():
    checks = checks_of(papers_of(CASES / "label-slip-cascades.tex"))
    assert not findings(checks)
    assert [claim.asks for claim, check in checks if check.attention] == [
        "Is this the Jacobian at E2? It is labelled with E1."
    ]
    assert {check.verdict for claim, check in checks if claim.kind == "charpoly"} == {Verdict.PROVED}


@pytest.mark.parametrize("name", ["zero-claims-exit-0.tex", "prime-is-not-a-derivative.md"])
def test_checking_nothing_is_a_failure(run, name):
    assert run("check", CASES / name).exit_code == 2
