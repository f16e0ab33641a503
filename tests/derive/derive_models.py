"""Textbook models, each derived once, in this process."""

from fractions import Fraction
from functools import cache

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.derive.outline import analyse
from verifier.formula import parse
from verifier.formula import terms as t
from verifier.kernel.recheck import Evaluator


def model(equations, parameters, more=""):
    rows = "".join(f"    {row.strip()}\n" for row in equations.split(";"))
    return f"model:\n  equations:\n{rows}  parameters: [{parameters}]\n{more}"


MODELS = {
    "seir": model(
        "S: Lambda - beta*S*I - mu*S; E: beta*S*I - (sigma + mu)*E; I: sigma*E - (gamma + mu)*I; R: gamma*I - mu*R",
        "Lambda, beta, sigma, gamma, mu",
    ),
    "predation": model("x: x*(1 - x/K) - x*y/(1 + x); y: e*x*y/(1 + x) - d*y", "K, e, d", "  assume: [e < 1]\n"),
    "competition": model(
        "x: x*(1 - x - a*y); y: r*y*(1 - y - b*x)", "r, a, b", "equilibria:\n  both: [u, v]\n  wrong: [2, 0]\n"
    ),
    "allee": model("x: x*(x/A - 1)*(1 - x/K)", "A, K", "  assume: [A < K]\n"),
    "harvest": model("x: x*(1 - x) - h", "h"),
    "ratio": model("x: x*(1 - x) - a*x*y/(x + y); y: b*x*y/(x + y) - d*y", "a, b, d"),
    "herd": model("x: x*(1 - x) - sqrt(x)*y; y: c*sqrt(x)*y - s*y", "s, c"),
    "lorenz": model("x: sigma*(y - x); y: x*(rho - z) - y; z: x*y - beta*z", "sigma, rho, beta", "  domain: real\n"),
    "brusselator": model("x: a - (b + 1)*x + x^2*y; y: b*x - x^2*y", "a, b", "data:\n  fast: {a: 1, b: 3}\n"),
    "epidemic": model("S: -beta*S*I; I: beta*S*I - gamma*I", "beta, gamma"),
}


def in_process(paper, claims):
    return [check_claim(paper, claim) for claim in claims]


@cache
def derived_text(name):
    return analyse(loads(MODELS[name]), in_process, 1, ("E", "I") if name == "seir" else ())


@cache
def derived(name):
    return loads(derived_text(name))


def claims(paper, kind, at=None):
    return [claim for claim in paper.claims if claim.kind == kind and at in (None, claim.at)]


def value(paper, tree, **values):
    tree = parse(tree) if isinstance(tree, str) else tree
    evaluator = Evaluator({name: Fraction(number) for name, number in values.items()})
    return evaluator.holds(paper.expand(tree)) if isinstance(tree, t.Relation) else evaluator.value(paper.expand(tree))


def applies(paper, claim, **values):
    return all(value(paper, condition.tree, **values) for condition in claim.given)


def coordinates(paper, name, **values):
    """Of an equilibrium in closed form, at numerical parameters."""
    for claim in claims(paper, "equilibrium", name):
        for unknown, formula in claim.values.items():
            values[unknown] = value(paper, formula.tree, **values)
    return tuple(value(paper, c.tree, **values) for c in paper.equilibria[name].coordinates)
