"""What the draft refuses, flags or leaves alone, so that a misreading does not become an accusation."""

import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from verifier.claims.loading import loads
from verifier.errors import InputError
from verifier.formula import show
from verifier.manuscript.drafting import draft

MODEL = r"""\begin{align}
\dot x &= rx(1 - x/K) - xy, \\
\dot y &= xy - dy.
\end{align}
"""
POINTS = MODEL + r"\section{Analysis} The equilibria are $E_1 = (K, 0)$ and $E_2 = (x^*, y^*)$. "
MATRIX = r"\begin{pmatrix} -r & -K \\ 0 & K - d \end{pmatrix}"


@pytest.fixture
def run(tmp_path):
    def run(text, name="paper.tex", **options):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return draft(tmp_path / name, **options)

    return run


def claims(result, kind):
    return [claim for claim in loads(result.text).claims if claim.kind == kind]


def equations(result):
    return {x: show(formula.tree) for x, formula in loads(result.text).model.equations.items()}


@pytest.mark.parametrize(
    "derivative",
    [
        r"\dot{#}",
        r"\dot #(t)",
        r"#'",
        r"#^{\prime}(t)",
        r"d#/dt",
        r"\dfrac{d#(t)}{dt}",
        r"\frac{{\rm d}#}{{\rm d}t}",
        r"\frac{\mathrm{d}}{\mathrm{d}t}#(t)",
        r"\frac { \mathrm { d } # } { \mathrm { d } \tau }",
        r"\displaystyle\frac{d\,#}{d\,T}",
        r"\dv{#}{t}",
        "#\u0307",
    ],
)
def test_ways_to_write_a_derivative(run, derivative):
    x, y = (derivative.replace("#", name) for name in "xy")
    assert equations(run(rf"\[ {x} = x - xy, \qquad {y} = xy - dy. \]")) == {"x": "x - x*y", "y": "x*y - d*y"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no system of ordinary differential equations"),
        ("Every even number $n > 2$ is a sum $n = p + q$.", "no system of ordinary differential equations"),
        (r"\[ \frac{\partial u}{\partial t} = \Delta u + u \]", "partial differential equations"),
        (r"\[ x_{n+1} = r x_n (1 - x_n) \]", "difference equations"),
        (r"\[ \dot x = x - x y(t - \tau), \quad \dot y = xy - y \]", "delay"),
        (r"\[ \dot x = x\cos(\omega t) - xy, \quad \dot y = xy - y \]", "depends on time"),
        (r"\[ \dot x = x - \beta(t) xy, \quad \dot y = xy - y \]", "depends on time through beta(t)"),
        (r"\[ \dot x = x - g(x) y, \quad \dot y = g(x) y - y \]", "g(...) seems to be a function"),
        (r"\[ \dot x = x - \sum_j x y_j, \quad \dot y = xy \]", r"\sum has no meaning"),
        (r"\def\again{x\again}" + MODEL + r"$\again$", r"\again expands beyond the limit"),
        (r"\input{paper}", "does one include itself"),
    ],
)
def test_a_manuscript_that_cannot_be_drafted_says_why(run, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        run(text)


def test_a_system_in_an_environment_of_the_journal_is_found(run):
    text = r"\begin{journal}\begin{aligned} \dot x &= x - xy \\ \dot y &= xy - y \end{aligned}\end{journal}"
    assert equations(run(text)) == {"x": "x - x*y", "y": "x*y - y"}


def test_an_unknown_system_lists_the_systems(run):
    with pytest.raises(InputError, match=re.escape("the systems are 1: Eqs. (1)-(2) in x, y (paper.tex, line 2)")):
        run(MODEL, system="7")


@pytest.mark.parametrize("name", ["../outside", "{absolute}", "link"])
def test_input_stays_within_the_folder(tmp_path, name):
    outside, folder = tmp_path / "outside.tex", tmp_path / "paper"
    outside.write_text(r"\[ \mathit{private} \]")
    folder.mkdir()
    (folder / "link.tex").symlink_to(outside)
    (folder / "main.tex").write_text(MODEL + "\\input{" + name.format(absolute=outside) + "}")
    result = draft(folder / "main.tex")
    assert "outside the manuscript's folder" in result.summary
    assert "private" not in result.text


def test_an_unknown_code_page_is_named_and_garbles_no_title(tmp_path):
    (tmp_path / "paper.tex").write_bytes((r"\title{Модель хищника}" + MODEL).encode("cp1251"))
    result = draft(tmp_path / "paper.tex")
    assert "save the file as UTF-8" in result.summary
    assert not loads(result.text).about.title


def test_hidden_text_is_not_read(run):
    hidden = r"\[\dot u = uv, \quad \dot v = u\]"
    text = rf"% {hidden}{chr(10)}\iffalse {hidden} \fi \begin{{comment}}{hidden}\end{{comment}}"
    assert "system 1 of" not in run(text + MODEL + r"\end{document}" + hidden).summary
    assert "system 1 of" in run(MODEL + "Also " + MODEL).summary


def test_a_manuscript_cannot_write_into_the_claims_file(run):
    result = run('\\title{a: b\x85claims: [x] # "}' + MODEL + "\\[ q\u2028format: 2\n \\tag{x: y} \\]")
    assert loads(result.text).about.title == 'a: b claims: [x] # "'


@pytest.mark.parametrize(
    "text",
    [
        rf"The next-generation matrix at $E_1$ is \[ F = {MATRIX} \]",
        rf"The Jacobian has the inverse \[ J(E_1)^{{-1}} = {MATRIX} \]",
        rf"With the Jacobian $J$, \[ J(E_1) - \lambda I = {MATRIX} \]",
        rf"The second compound of the Jacobian is \[ J^{{[2]}}(E_1) = {MATRIX} \]",
        rf"The Jacobian is \[ J(E_7) = {MATRIX} \]",
        rf"The Jacobian is \[ J(E_1, d^*) = {MATRIX} \]",
        r"The Jacobian is \[ J(E_2) = \begin{pmatrix} -0.33 & -1 \\ 0.67 & 0 \end{pmatrix} \]",
    ],
)
def test_other_matrices_are_not_taken_for_the_jacobian(run, text):
    assert claims(run(POINTS + rf"The Jacobian is \[ J(E_1) = {MATRIX} \]"), "jacobian")
    assert not claims(result := run(POINTS + text), "jacobian")
    assert "pmatrix" in result.text or "# - id: e2-jacobian" in result.text


def test_a_special_case_becomes_a_hypothesis_with_a_doubt(run):
    [claim] = claims(run(POINTS + rf"When $d = K$, the Jacobian is \[ J(E_1) = {MATRIX} \]"), "jacobian")
    assert [each.text for each in claim.given] == ["d = K"]
    assert "d = K" in claim.doubt


def test_a_remark_on_the_model_is_no_hypothesis(run):
    remark = "When $r = 0$ this is the model of an epidemic without births, which is well understood. "
    [claim] = claims(run(MODEL + remark + rf"At the equilibrium $E_1 = (K, 0)$, \[ J(E_1) = {MATRIX} \]"), "jacobian")
    assert not claim.given


def test_a_standing_value_is_assumed(run):
    paper = loads(run(MODEL + "Without loss of generality $K = 1$.").text)
    assert [each.text for each in paper.model.assume] == ["K = 1"]


def test_a_parameter_that_is_set_to_zero_may_be_zero(run):
    paper = loads(run(POINTS + rf"If $d = 0$, the Jacobian is \[ J(E_1) = {MATRIX} \]").text)
    assert dict(paper.model.parameters) == {"r": "positive", "K": "positive", "d": "nonnegative"}


def test_a_reused_name_keeps_each_meaning(run):
    text = POINTS + r"Here $x^* = D$, where $D = d$. \section{More} Also $y^* = rD$, where $D = 1 - d/K$."
    paper = loads(run(text).text)
    values = {name: paper.expand(f.tree) for c in paper.claims for name, f in c.values.items()}
    assert {name: show(tree) for name, tree in values.items()} == {"xstar": "d", "ystar": "r*(1 - d/K)"}


def test_a_multiple_of_the_characteristic_polynomial_is_left(run):
    text = POINTS + r"The characteristic equation at $E_2$ is \[ K\lambda^2 + rd\lambda + rd(K - d) = 0 \]"
    assert not claims(result := run(text), "charpoly")
    assert "leading coefficient" in result.text


def test_stability_under_further_hypotheses_is_left(run):
    plain = "$E_1$ is locally asymptotically stable if $K < d$."
    assert claims(run(POINTS + "So " + plain), "stability")
    assert not claims(run(POINTS + r"\begin{theorem} Assume (H). " + plain), "stability")
    assert not claims(run(POINTS + "So " + plain[:-1] + " and the predator is slow."), "stability")


def test_a_fragment_after_a_formula_is_a_doubt(run):
    text = "$$\\dot x = x - xy$$\n$$\\dot y = xy - dy$$\nThe equilibrium $E = (x^*, y^*)$ has\n$$x^* = d$$\n$$(1 + d)$$"
    [claim] = claims(run(text, "paper.md"), "equilibrium")
    assert "fragment" in claim.doubt


def test_a_damaged_term_is_flagged_and_not_guessed(run):
    text = r"$$\frac{ds}{dt} = s - \frac{a s t}{b + i}$$ $$\frac{di}{dt} = s i - c i$$"
    paper = loads(run(text, "paper.md").text)
    assert "has t, which is the time" in paper.model.doubt
    assert paper.model.equations["s"].text == "s - a*s*t/(b + i)"


def test_a_damaged_term_is_read_from_a_second_printing_and_flagged(run):
    text = r"$$\frac{ds}{dt} = s - \frac{a s t}{b + i}$$ $$\frac{di}{dt} = s i - c i$$ So $s > \frac{a s i}{b + i}$."
    paper = loads(run(text, "paper.md").text)
    assert "It is read as i" in paper.model.doubt
    assert paper.model.equations["s"].text == "s - a*s*i/(b + i)"


def test_look_alike_letters_are_doubted_only_in_extracted_text(run):
    text = r"$$\dot x = ax - \alpha xy$$ $$\dot y = xy - y$$ The equilibrium $E = (1, y^*)$ has $y^* = a x/\alpha$."
    assert "confuses a with alpha" in claims(run(text, "paper.md"), "equilibrium")[0].doubt
    assert not claims(run(text), "equilibrium")[0].doubt


SAMPLES = sorted((Path(__file__).parent / "manuscripts").glob("*.*"))


@settings(max_examples=40, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(SAMPLES), st.lists(st.tuples(st.floats(0, 1), st.floats(0, 1), st.integers(1, 30)), max_size=6))
def test_a_mangled_manuscript_gives_a_loadable_draft_or_an_input_error(run, sample, cuts):
    text = sample.read_text()
    for here, there, size in cuts:
        start, source = int(here * len(text)), int(there * len(text))
        text = text[:start] + text[source : source + size // 2] + text[start + size :]
    with suppress(InputError):
        text = run(text, sample.name).text
    assert not text.startswith("# Model") or loads(text).model.equations
