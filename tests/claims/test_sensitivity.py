"""Sensitivity indices, and derivatives in formulas."""

from pathlib import Path

import pytest

from textbook import MODELS, expect, judge, system, table
from verifier.claims.judge import check_claim
from verifier.claims.loading import load, loads
from verifier.claims.scope import Scope
from verifier.errors import InputError

MALARIA = Path(__file__).with_name("malaria.yaml")


# In the SIR model, Ss = (mu + gamma)/beta and Is = mu*(R0 - 1)/beta.
@table("""
    proved    sir      sensitivity, of: R0, indices: {beta: 1, gamma: -gamma/(mu + gamma), mu: -1 - mu/(mu + gamma)}
    refuted   sir      sensitivity, of: R0, indices: {mu: -1}
    proved    sir      sensitivity, of: sqrt(R0), indices: {L: 1/2}
    proved    sir      sensitivity, of: R0 - 1, indices: {L: R0/(R0 - 1)}
    proved    sir      sensitivity, at: E0, of: S, indices: {L: 1, beta: 0}
    undecided sir      sensitivity, at: E0, of: I, indices: {beta: 0}
    proved    sir      sensitivity, at: E1, of: Is, indices: {beta: 1/(R0 - 1), L: R0/(R0 - 1)}
    proved    sir      sensitivity, at: E1, of: R/I, indices: {gamma: 1, beta: 0}
    refuted   sir      sensitivity, at: E1, of: Ss, indices: {beta: 0}
    proved    quintic  sensitivity, at: E, of: xs, indices: {a: a/(5*xs^5 + b*xs)}
    proved    nicholson sensitivity, at: E, of: xs, indices: {p: 1/xs}
    refuted   nicholson sensitivity, at: E, of: xs, indices: {d: 1/xs}
    proved    sir      relation, holds: ['diff(R0, gamma) < 0', 'diff(R0, gamma, 2) > 0', 'diff(R0, beta) = R0/beta']
    refuted   sir      relation, holds: 'diff(R0, mu) = -R0/mu'
    proved    sir      relation, holds: '$\\frac{\\partial R_0}{\\partial \\beta} \\frac{\\beta}{R_0} = 1$'
    proved    sir      relation, at: E1, holds: 'diff(Is, beta) > 0'
    proved    sir      jacobian, at: E1, entries: {'2,1': 'diff(beta*S*I, S)'}
    refuted   sir      jacobian, at: E1, entries: {'2,1': 'diff(beta*S*I, I)'}
""")
def test_verdicts(verdict, model, claim):
    expect(verdict, model, claim)


def test_an_index_of_a_sum_over_many_routes_is_proved():
    """Each route is a product with no other factor that holds m, so its index is −1 less m/k for each k below it."""
    routes = {"Ra": "12", "Rb": "13", "Rc": "135", "Rd": "145"}
    rates = [f"k{i}: m + g{i} + h{i} + d{i}" for i in range(1, 6)]
    products = [f"{name}: b*p{name}/(m*{'*'.join(f'k{i}' for i in ks)})" for name, ks in routes.items()]
    parameters = ["b", "m", *(f"p{name}" for name in routes), *(f"{x}{i}" for x in "ghd" for i in range(1, 6))]
    model = f"model: {{equations: {{x: -m*x}}, parameters: [{', '.join(parameters)}]}}\n"
    model += f"define: {{{', '.join(rates + products)}, R0: {' + '.join(routes)}}}\n"
    index = " + ".join(f"{name}*(-1{''.join(f' - m/k{i}' for i in ks)})" for name, ks in routes.items())
    expect("proved", model, f"sensitivity, of: R0, indices: {{m: ({index})/R0}}")
    expect("refuted", model, f"sensitivity, of: R0, indices: {{m: ({index.replace('m/k4', 'm/k3')})/R0}}")


def test_a_model_may_be_a_gradient():
    model = system("x: '-diff(x^4/4 - a*x^2/2, x)'", "a: positive", "E: [sqrt(a)]")
    expect("proved", model, "eigenvalues, at: E, values: [-2*a]")
    expect("proved", model, "stability, at: E, is: stable")


def test_each_index_at_the_data_has_its_bars():
    model = MODELS["sir"] + "data: {d: {L: 1, beta: 1, mu: 1, gamma: 3}}\n"
    result = judge(model, "sensitivity, of: R0, data: d, indices: {beta: 1, gamma: -0.57}")
    assert [check.details["index"] for check in result.checks] == [
        {"parameter": "beta", "printed": 1, "true": 1},
        {"parameter": "gamma", "printed": -0.57, "true": -0.75},
    ]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [("of: I, indices: {beta: 1}", "name its equilibrium"), ("of: R0, indices: {R0: 1}", "unknown parameter 'R0'")],
)
def test_mistakes(fields, cause):
    with pytest.raises(InputError, match=cause):
        judge("sir", f"sensitivity, {fields}")


def test_the_published_indices_of_a_malaria_model_are_confirmed():
    paper = load(MALARIA)
    checks = {claim.id: list(claim.checks(Scope(paper, claim))) for claim in paper.claims}
    (misprint,) = checks.pop("index-of-one-half")  # it is the index for bhv that is 1/2
    assert misprint.verdict == "refuted"
    assert {check.verdict for each in checks.values() for check in each} == {"proved"}
    assert sum("index" in check.details for each in checks.values() for check in each) == 2 * 17 * 8 + 3


@pytest.mark.parametrize(
    ("claim", "printed", "changed"), [("r0-low", "0.76", "0.79"), ("low-ih", "5.7", "5.9"), ("high-Nh", "0.51", "0.49")]
)
def test_an_index_a_few_percent_off_is_refuted_and_gets_the_published_value(claim, printed, changed):
    paper = loads(MALARIA.read_text(encoding="utf-8").replace(f": {printed},", f": {changed},"))
    (wrong,) = (check for check in check_claim(paper, paper.claim(claim)).checks if check.verdict != "proved")
    assert (wrong.verdict, wrong.correct) == ("refuted", printed)
    exec(wrong.replay, {})
