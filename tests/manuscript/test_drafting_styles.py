"""Manuscripts in several styles. Their mathematics is right, so a finding in one would be a false accusation."""

import shutil
from pathlib import Path

import pytest

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.formula import show
from verifier.manuscript.drafting import draft
from verifier.results import Verdict

FOLDER = Path(__file__).parent / "manuscripts"
EXPECTED = {  # the variables, the parameters, and each kind of claim with its equilibria
    "seir/main.tex": (
        "S E I R",
        "Lambda beta mu sigma gamma",
        "equilibrium P0 Pstar, jacobian P0, eigenvalues P0, charpoly P0, reproduction_number P0, stability P0, "
        "lyapunov None P0",
    ),
    "allee.tex": (
        "x y",
        "m a delta",
        "equilibrium P1 P2 P3 Estar, jacobian None P1 P2 Estar, charpoly Estar, stability Estar",
    ),
    "chemostat.tex": ("s x", "D s_in Y m k h", "equilibrium E0 E1 E2, jacobian E0 E1"),
    "competition.tex": (
        "x1 x2",
        "r1 a11 a12 r2 a21 a22",
        "equilibrium E0 E1 E2 E3, jacobian None E3, eigenvalues E0 E1, relation E3, lyapunov E3",
    ),
    "lorenz.tex": ("x y z", "sigma rho b", "equilibrium O C_plus C_minus, jacobian O, eigenvalues O, lyapunov None"),
    "media.tex": ("S I", "A beta m d gamma", "equilibrium Ezero Estar, jacobian Ezero Estar, charpoly Estar"),
    "vector.tex": (
        "S_h I_h I_v",
        "Lambda_h beta_h mu_h gamma beta_v N_v mu_v",
        "equilibrium E0 Estar, jacobian E0 Estar, charpoly E0, reproduction_number E0, stability E0",
    ),
    "harvest.tex": (
        "x y",
        "r K alpha h epsilon m q E",
        "equilibrium E0 E_K E_star, jacobian None E_K E_star, relation E_star, stability E_K, lyapunov None",
    ),
    "virus.tex": ("T I V", "s d k delta p c", "equilibrium Ebar Estar, jacobian Estar, charpoly Estar, lyapunov Estar"),
    "sir.tex": ("S I R", "mu beta gamma", "equilibrium E0 E1, jacobian None, charpoly E1"),
    "holling.md": ("u v", "a b c epsilon", "equilibrium E0 E1 Ehat, jacobian E1 Ehat, charpoly Ehat, stability E1"),
    "sirs.md": ("S I R", "mu N beta omega gamma", "equilibrium E0 E1, jacobian E1, charpoly E1"),
}


def drafted(name, **options):
    return loads(draft(FOLDER / name, **options).text)


@pytest.mark.parametrize("name", EXPECTED)
def test_a_correct_manuscript_is_drafted_and_proved(name):
    variables, parameters, claims = EXPECTED[name]
    paper = drafted(name)
    assert list(paper.model.variables) == variables.split()
    assert list(paper.model.parameters) == parameters.split()
    assert not paper.model.doubt
    expected = {(kind, at) for kind, *points in map(str.split, claims.split(",")) for at in points}
    assert {(claim.kind, str(claim.at)) for claim in paper.claims} == expected
    assert [c.id for c in paper.claims if check_claim(paper, c).verdict is not Verdict.PROVED] == []


@pytest.mark.parametrize(
    ("name", "right", "wrong", "found"),
    [
        ("allee.tex", r"ay & a(x - \delta)", r"ay & a(x + \delta)", ("Eq. (4)", "2,2")),
        ("vector.tex", r"{\mu_v + \beta_v I_h^*}", r"{\mu_h + \beta_v I_h^*}", ("Eq. (3)", "I_vstar")),
        ("sirs.md", "$$ - m_{13}", "$$ + m_{13}", ("Eq. (3)", "c3")),
        ("sirs.md", r"{ \qquad - \mu . }", r"{ \qquad + \mu . }", ("Section 2", "3,3")),
        ("lorenz.tex", "- 2bz^2", "- bz^2", ("Eq. (5)", "equals")),
    ],
)
def test_one_slip_is_one_finding(tmp_path, name, right, wrong, found):
    text = (FOLDER / name).read_text()
    assert text.count(right) == 1
    (tmp_path / name).write_text(text.replace(right, wrong))
    paper = drafted(tmp_path / name)
    checks = [(claim.ref, check) for claim in paper.claims for check in check_claim(paper, claim).checks]
    assert [(ref, check.name) for ref, check in checks if check.verdict is not Verdict.PROVED] == [found]


def test_claims_name_their_number_file_and_line():
    claim = next(each for each in drafted("seir/main.tex").claims if each.kind == "jacobian")
    lines = (FOLDER / "seir/parts/analysis.tex").read_text().splitlines()
    line = next(i for i, text in enumerate(lines, 1) if text.startswith("J = "))
    assert (claim.ref, claim.note) == ("Eq. (3.3)", f"Drafted from analysis.tex, line {line}.")


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("seir/main.tex", [["10", "1/2000", "1/100", "1/5", "1/10"]]),
        ("media.tex", [["5", "1/500", "1/10", "1/50", "1/20"]]),
        ("harvest.tex", [["6/5", "1000", "1/50", "1/2", "3/10", "1/10", "1/5", "1"]]),
        ("lorenz.tex", [["10", "28", "8/3"]]),
        ("sirs.md", [["1/100", "1000", "1/2", "1/20", "1/5"], ["1/100", "1000", "9/10", "1/20", "1/10"]]),
    ],
)
def test_parameter_values_come_from_tables_and_lists(name, values):
    paper = drafted(name)
    assert [[str(each[p]) for p in paper.model.parameters] for each in paper.data.values()] == values


def test_numbered_inequalities_become_conditions():
    conditions = drafted("vector.tex").conditions
    assert {label: show(each.tree) for label, each in conditions.items()} == {"(H1)": "mu_v > mu_h and R0 > 1"}


@pytest.mark.parametrize("system", [1, "1", "(1)", "full"])
def test_the_option_chooses_a_system(system):
    assert "It is system 2 of 2" in draft(FOLDER / "media.tex").summary
    assert list(drafted("media.tex", system=system).model.variables) == ["S", "I", "R"]


def test_what_belongs_to_another_system_is_left_to_finish():
    text = draft(FOLDER / "chemostat.tex").text
    assert r"\mu(s_{\mathrm{in}}) - D - k" in text.partition("# To finish by hand")[2]
    assert [(claim.kind, claim.at) for claim in drafted("chemostat.tex").claims].count(("jacobian", "E0")) == 1


def test_the_summary_counts_displays():
    assert "Covered 5 of 5 displays" in draft(FOLDER / "lorenz.tex").summary
    assert "Covered 5 of 7 displays" in draft(FOLDER / "chemostat.tex").summary


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_encoding_gives_the_same_draft(tmp_path, encoding):
    copy = shutil.copytree(FOLDER / "seir", tmp_path / "my paper")
    for path in copy.rglob("*.tex"):
        path.write_bytes((path.read_text() + "% Poincaré\n").replace("\n", "\r\n").encode(encoding))
    assert draft(copy / "main.tex").text == draft(FOLDER / "seir/main.tex").text
