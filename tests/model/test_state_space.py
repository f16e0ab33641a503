"""Assumptions on the state, conserved totals and tallies."""

from textbook import expect, judge
from verifier.claims.loading import loads
from verifier.formula import show
from verifier.model.vector_field import System

CLOSED = """
model:
  equations: {S: w*R - b*S*I/N, I: b*S*I/N - g*I, R: g*I - w*R}
  parameters: [b, g, w, N]
  assume: [S + I + R = N]
equilibria: {E0: [N, 0, 0], E1: [Ss, Is, Rs], Off: [2*N, 0, 0]}
"""
DEATHS = """
model:
  equations: {S: L - b*S*I - m*S, I: b*S*I - (d + m)*I, D: d*I}
  parameters: [L, b, m, d]
equilibria: {E0: [L/m, 0, 0], E1: [Ss, Is, Ds]}
"""
CAPPED = """
model: {equations: {x: x*(a - x)}, parameters: [a], assume: [x <= 1]}
equilibria: {E: [xs]}
"""


def reduced(model):
    return System.of(loads(f"format: 1\n{model}")).reduced()


def test_a_conserved_total_gives_the_variable_that_is_never_zero():
    system = reduced(CLOSED)
    assert system.variables == ("I", "R")
    assert sorted(show(system.eliminated["S"]).split(" - ")) == ["I", "N", "R"]
    assert "reduced system" in system.notes[0]


def test_a_total_that_deaths_deplete_is_not_conserved():
    system = reduced(CLOSED.replace("- g*I,", "- 2*g*I,"))
    assert system.variables == ("S", "I", "R")
    assert system.notes == ("The model assumes `S + I + R = N`, but solutions can leave that set.",)


def test_only_a_variable_that_never_decreases_is_a_tally():
    assert reduced(DEATHS).variables == ("S", "I")
    assert reduced(DEATHS.replace("D: d*I", "D: d*I - m")).variables == ("S", "I", "D")
    assert reduced(DEATHS.replace("D: d*I", "D: d*I/(1 + D)")).variables == ("S", "I", "D")


def test_a_tally_in_a_total_leaves_an_inequality():
    system = reduced("model: {equations: {S: -S*I, I: S*I - I, R: I}, assume: [S + I + R = 1]}")
    assert system.variables == ("S", "I")
    assert show(system.space.relation) in ("1 - S - I > 0", "1 - I - S > 0")


def test_the_zero_eigenvalue_of_a_total_does_not_count_but_is_still_an_eigenvalue():
    expect("proved", CLOSED, "stability, at: E0, is: stable, given: [b < g]")
    expect("proved", CLOSED, "stability, at: E1, is: stable")
    expect("proved", CLOSED, "eigenvalues, at: E0, values: [0, -w, b - g]")


def test_an_equilibrium_must_have_the_assumed_total():
    expect("proved", CLOSED, "existence, at: E1, given: [b > g], iff: true, unique: true")
    expect("proved", CLOSED, "equilibrium, at: E1, values: {Is: w*N*(b - g)/(b*(g + w))}")
    expect("refuted", CLOSED, "existence, at: Off")


def test_an_endemic_point_need_not_stop_the_tally():
    expect("proved", DEATHS, "stability, at: E1, is: stable")
    expect("proved", DEATHS, "equilibrium, at: E1, values: {Ss: (d + m)/b}")


def test_a_bound_on_a_tally_is_about_the_tally():
    assert judge(DEATHS, "bounded, function: D").verdict != "proved"


def test_an_inequality_on_the_state_restricts_the_equilibria():
    expect("proved", CAPPED, "relation, at: E, holds: a <= 1")
    expect("vacuous", CAPPED, "stability, at: E, is: stable, given: [a > 1]")
    assert reduced(CAPPED).notes == ("The model assumes `x <= 1`, but solutions can leave that set.",)
    assert reduced(CAPPED.replace("x <= 1", "x <= a")).notes == ()


def test_a_strict_assumption_keeps_the_equilibria_on_its_edge():
    expect("proved", CAPPED.replace("x <= 1", "x < a"), "stability, at: E, is: stable")
