"""What the reader refuses, asks about or leaves alone, so that a misreading does not become an accusation."""

import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from drafted import checks_of, equations, findings, papers_of
from verifier.claims.loading import loads
from verifier.errors import InputError
from verifier.formula import show
from verifier.manuscript.reading import draft
from verifier.paper.entries import entry_of

MODEL = r"\begin{align} \dot x &= rx(1 - x/K) - xy, \\ \dot y &= xy - dy. \end{align}"
POINTS = MODEL + r"\section{Analysis} The equilibria are $E_0 = (0, 0)$, $E_1 = (K, 0)$ and $E_2 = (x^*, y^*)$. "
MATRIX = r"\begin{pmatrix} -r & -K \\ 0 & K - d \end{pmatrix}"


@pytest.fixture
def write(tmp_path):
    def write(text, name="paper.tex"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def theorem(text):
    return POINTS + rf"\begin{{theorem}} {text} \end{{theorem}}"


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
        "#\u0307",
    ],
)
def test_ways_to_write_a_derivative(write, derivative):
    x, y = (derivative.replace("#", name) for name in "xy")
    [paper] = papers_of(write(rf"\[ {x} = x - xy, \qquad {y} = xy - dy. \]"))
    assert equations(paper) == {"x": "x - x*y", "y": "x*y - d*y"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Every even number $n > 2$ is a sum $n = p + q$.", "no system of ordinary differential equations"),
        (r"\[ \frac{\partial u}{\partial t} = \Delta u + u \]", "partial differential equations"),
        (r"\[ x_{n+1} = r x_n (1 - x_n) \]", "discrete-time"),
        (r"\[ \dot x = x - x y(t - \tau), \quad \dot y = xy - y \]", "delay"),
        (r"\[ {}^C D_t^{\alpha} x = x - xy, \quad {}^C D_t^{\alpha} y = xy - y \]", "fractional-order"),
        (r"\[ dx = (x - xy)dt + \sigma x\,dB_1(t), \quad dy = (xy - y)dt \]", "stochastic"),
        (r"\[ \dot x = x\cos(\omega t) - xy, \quad \dot y = xy - y \]", "depends on time"),
        (r"\[ \dot x = x - \beta(t) xy, \quad \dot y = xy - y \]", "beta depends on time"),
        (r"\[ \dot x = x - g(x) y, \quad \dot y = g(x) y - y \]", "the function g has no formula"),
        (r"\[ \dot x = x - \sum_j x y_j, \quad \dot y = xy \]", "a sum over an index"),
    ],
)
def test_what_is_out_of_scope_is_named(write, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        draft(write(text))


def test_the_ordinary_part_of_a_paper_with_a_delay_is_checked(write):
    delayed = r"\section{Delay} \[ \dot x = rx(1 - x/K) - xy, \quad \dot y = x(t-\tau)y(t-\tau) - dy \]"
    result = draft(write(POINTS + delayed + r"\begin{theorem} $E_2$ is unstable if $\tau > 1$. \end{theorem}"))
    assert [claim.kind for claim in loads(result.text).claims] == ["equilibrium", "equilibrium"]
    assert "model with a delay" in result.summary
    assert "model with a delay" in result.coverage.unchecked[-1].reason


def test_an_unknown_system_lists_the_systems(write):
    with pytest.raises(InputError, match=re.escape("the systems are: 1: system (1) in x, y")):
        draft(write(MODEL), system="7")


def test_a_manuscript_cannot_write_into_the_claims_file(write):
    result = draft(write('\\title{a: b\x85claims: [x] # "}' + MODEL + "\\[ q\u2028format: 2\n \\tag{x: y} \\]"))
    assert loads(result.text).about.title == 'a: b claims: [x] # "'


@pytest.mark.parametrize(
    ("text", "claims"),
    [
        ("$E_1$ is stable if $K<d$; otherwise it is unstable.", ["E1 stable K < d", "E1 unstable K > d"]),
        ("If $K>d$, then $E_0$ and $E_1$ are both saddles.", ["E0 saddle K > d", "E1 saddle K > d"]),
        ("Let $K>d$. Then the interior equilibrium exists and is stable.", ["E2 existence K > d", "E2 stable K > d"]),
        ("If $E_1$ is locally stable, then it is globally stable.", ["E1 global_stability stable(E1)"]),
        ("If $K<d$, every positive solution converges to $E_1$.", ["E1 global_stability K < d"]),
        ("If $K<d$, the system has no interior equilibrium.", ["E2 equilibrium_count K < d"]),
        ("$E_2$ is stable whenever it exists.", ["E2 stable"]),
        ("The system is uniformly persistent provided that $d<K$.", ["None persistence d < K"]),
        ("A transcritical bifurcation occurs at $E_1$ as $d$ crosses $d^*=K$.", ["E1 transcritical"]),
        (
            r"$E_1$ is a sink if the following hold: \begin{enumerate} \item $K<1$, \item $1<d$. \end{enumerate}",
            ["E1 stable K < 1 1 < d"],
        ),
    ],
)
def test_a_theorem_is_a_subject_a_property_and_hypotheses(write, text, claims):
    [paper] = papers_of(write(theorem(text)))
    found = []
    for claim in paper.claims[2:]:
        assert not claim.unsure
        words = [str(claim.at), entry_of(claim).get("is", claim.kind), *(show(each.tree) for each in claim.given)]
        found.append(" ".join(words))
    assert found == claims


@pytest.mark.parametrize(
    "text",
    [
        theorem("$E_1$ is stable if $r > 1$ and the predator is slow."),
        theorem("Assume (H2). Then $E_1$ is stable."),
        theorem("$E_1$ is stable if $K < q$."),
        theorem("$E_1$ is stable if and only if $E_2$ does not exist."),
        POINTS + r"The Jacobian is \[ J(E_1) = \begin{pmatrix} -r & -K \\ 0 & K - d/rK \end{pmatrix} \]",
        POINTS + r"The Jacobian is \[ J(E_1) = \begin{pmatrix} -r & -K \\ 0 & pq - s^2 \end{pmatrix} \]",
        POINTS + r"Take $r=1$, $K=3$, $d=1$. The interior equilibrium is then $E_2=(1.0000, 0.6690)$.",
    ],
)
def test_what_fails_on_an_uncertain_reading_is_a_question(write, text):
    checks = checks_of(papers_of(write(text)))
    assert not findings(checks)
    assert any(check.attention for _, check in checks)


@pytest.mark.parametrize(
    "text",
    [
        r"The Jacobian has the inverse \[ J(E_1)^{-1} = \begin{pmatrix} -1/r & q \\ 0 & 1/(K - d) \end{pmatrix} \]",
        r"When $d = K$, the Jacobian is \[ J(E_1) = \begin{pmatrix} -r & -K \\ 0 & 0 \end{pmatrix} \]",
        r"Without deaths, the Jacobian is \[ J(E_1) = \begin{pmatrix} -r & -K \\ 0 & K \end{pmatrix} \]",
        r"Here $x^* = D$, where $D = d$. \section{More} Also $y^* = rD$, where $D = 1 - d/K$.",
        r"The characteristic equation at $E_2$ is \[ K\lambda^2 + rd\lambda + rd(K - d) = 0 \]",
        "We ask whether $E_1$ is stable if $K > d$. In other models $E_0$ may be stable when $r > 1$.",
    ],
)
def test_what_is_right_on_some_reading_is_no_finding(write, text):
    assert not findings(checks_of(papers_of(write(POINTS + text))))


def test_a_name_in_the_wrong_case_is_one_question(write):
    text = POINTS + rf"\[ J(E_1) = {MATRIX.replace('K', 'k')} \] Its eigenvalues are $-r$ and $k - d$."
    checks = checks_of(papers_of(write(text)))
    assert not findings(checks)
    assert [claim.asks[:23] for claim, check in checks if check.attention] == ["Is k a misprint for K? "]


def test_a_standing_value_is_assumed(write):
    [paper] = papers_of(write(MODEL + "Without loss of generality $K = 1$."))
    assert [each.text for each in paper.model.assume] == ["K = 1"]


def test_definitions_that_lead_in_a_circle_cost_only_their_formula(write):
    circle = ", ".join(f"$q_{{{i}}} = q_{{{(i + 1) % 40}}} + q_{{{(i + 2) % 40}}}$" for i in range(40))
    [paper] = papers_of(write(POINTS + rf"Let {circle}. Then \[ x^* = q_1 \] and \[ J(E_1) = {MATRIX} \]"))
    assert [claim.kind for claim in paper.claims] == ["equilibrium", "equilibrium", "jacobian"]


SAMPLES = sorted((Path(__file__).parent.parent / "manuscripts").glob("*.*"))


@settings(max_examples=25, deadline=None, derandomize=True, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(SAMPLES), st.lists(st.tuples(st.floats(0, 1), st.floats(0, 1), st.integers(1, 30)), max_size=6))
def test_a_mangled_manuscript_gives_a_loadable_draft_or_an_input_error(write, sample, cuts):
    text = sample.read_text()
    for here, there, size in cuts:
        start, source = int(here * len(text)), int(there * len(text))
        text = text[:start] + text[source : source + size // 2] + text[start + size :]
    drafted = None
    with suppress(InputError):
        drafted = draft(write(text, sample.name))
    assert drafted is None or len(loads(drafted.text).claims) == len(drafted.locations)
