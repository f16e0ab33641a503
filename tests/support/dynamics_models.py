"""Textbook models whose behaviour is known, as claims files."""

from fractions import Fraction
from pathlib import Path

import yaml

from verifier.claims.judge import check_claim
from verifier.claims.loading import load, loads
from verifier.numerics.instance import instance_of
from verifier.numerics.system import system_of

PAPERS = Path(__file__).parents[2] / "papers"


def model(equations, data, equilibria=None, *, domain="orthant", signs=None, assume=()):
    parameters = {name: (signs or {}).get(name, "positive") for name in data}
    return {
        "format": 1,
        "model": {"equations": equations, "parameters": parameters, "domain": domain, "assume": list(assume)},
        "equilibria": equilibria or {},
        "data": {"base": data},
    }


PREDATION = model(
    {"x": "x*(1 - x/K) - x*y/(1 + x)", "y": "e*x*y/(1 + x) - d*y"},
    {"K": "2", "e": "0.8", "d": "0.4"},
    {"E0": [0, 0], "E1": ["K", 0], "E2": ["xs", "ys"]},
    assume=["e < 1"],
)
LORENZ = model(
    {"x": "sigma*(y - x)", "y": "x*(rho - z) - y", "z": "x*y - beta*z"},
    {"sigma": "10", "rho": "28", "beta": "8/3"},
    {"O": [0, 0, 0], "C": ["sqrt(beta*(rho - 1))", "sqrt(beta*(rho - 1))", "rho - 1"]},
    domain="real",
)
ROSSLER = model(
    {"x": "-y - z", "y": "x + a*y", "z": "b + z*(x - c)"}, {"a": "0.1", "b": "0.1", "c": "4"}, domain="real"
)
VAN_DER_POL = model(
    {"x": "y", "y": "mu*(1 - x^2)*y - x"}, {"mu": "1"}, {"O": [0, 0]}, domain="real", signs={"mu": "real"}
)
VOLTERRA = model({"x": "x*(a - y)", "y": "y*(x - 1)"}, {"a": "1"}, {"E": [1, "a"]})
MAY_LEONARD = model(
    {"x": "x*(1 - x - a*y - b*z)", "y": "y*(1 - b*x - y - a*z)", "z": "z*(1 - a*x - b*y - z)"}, {"a": "0.8", "b": "1.3"}
)
FOOD_CHAIN = model(  # Hastings and Powell
    {
        "x": "x*(1 - x) - 5*x*y/(1 + b*x)",
        "y": "5*x*y/(1 + b*x) - 0.1*y*z/(1 + 2*y) - 0.4*y",
        "z": "0.1*y*z/(1 + 2*y) - 0.01*z",
    },
    {"b": "3"},
)
SEIR = model(  # R0 = beta*sigma/((sigma + mu)*(gamma + mu))
    {
        "S": "mu*N - beta*S*I/N - mu*S",
        "E": "beta*S*I/N - (sigma + mu)*E",
        "I": "sigma*E - (gamma + mu)*I",
        "R": "gamma*I - mu*R",
    },
    {"N": "1000000", "mu": "0.0001", "beta": "0.5", "sigma": "0.2", "gamma": "0.1"},
    {"DFE": ["N", 0, 0, 0], "EE": ["Ss", "Es", "Is", "Rs"]},
)
EPIDEMIC = model(
    {"S": "-beta*S*I", "I": "beta*S*I - gamma*I", "R": "gamma*I"},
    {"beta": "2", "gamma": "1"},
    {"Over": ["Sf", 0, "Rf"]},
)
HARVEST = model({"x": "x*(1 - x) - h"}, {"h": "0.1"}, {"E": ["xs"]})
IVLEV = model(
    {"x": "x*(1 - x/K) - y*(1 - exp(-x))", "y": "y*(1 - exp(-x) - d)"},
    {"K": "2", "d": "0.5"},
    {"E1": ["K", 0], "E2": ["xs", "ys"]},
)
RATIO = model(
    {"x": "x*(1 - x) - a*x*y/(x + y)", "y": "y*(x/(x + y) - d)"},
    {"a": "3", "d": "0.3"},
    {"E0": [0, 0], "E1": [1, 0], "E2": ["xs", "ys"]},
)


def paper_of(base, *claims):
    numbered = [{"id": f"c{i}", "kind": "attractor", "data": "base", **claim} for i, claim in enumerate(claims)]
    return loads(yaml.safe_dump({**base, "claims": numbered}, sort_keys=False))


def instance(base, **changes):
    paper = paper_of(base) if isinstance(base, dict) else load(PAPERS / f"{base}.yaml")
    data = next(iter(paper.data.values()))
    return instance_of(system_of(paper), {**data, **{name: Fraction(value) for name, value in changes.items()}})


def judge(base, claim):
    paper = paper_of(base, claim)
    result = check_claim(paper, paper.claims[0])
    assert not result.failed, result.checks[-1].reason
    return result


def decisive(result):
    return min(result.checks, key=lambda check: (check.verdict.rank, not check.attention))
