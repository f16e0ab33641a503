"""Derives ten models from their equations, and checks the result: python benchmarks/deriving.py [NAME...]

Each CPU time is also given as a ratio to that of starting Python and importing SymPy in the same run.
The exit status is 1 if a derived file has a finding, or lacks an equilibrium that its source declares.
"""

import argparse
import json
import sys
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path

from speed import PAPERS, python

from verifier import load
from verifier.derive.topics import remarks
from verifier.formula import terms as t
from verifier.paper.writer import Sheet

TEXTBOOK = {  # equations, parameters, the faces that hold an equilibrium, and what else the model needs
    "sir": (
        "S: Lambda - beta*S*I - mu*S, I: beta*S*I - (gamma + mu)*I, R: gamma*I - mu*R",
        {"Lambda": 1, "beta": 0.5, "gamma": 0.2, "mu": 0.1},
        ["+00", "+++"],
        ["--infected", "I"],
    ),
    "seir": (
        "S: Lambda - beta*S*I - mu*S, E: beta*S*I - (sigma + mu)*E, I: sigma*E - (gamma + mu)*I, R: gamma*I - mu*R",
        {"Lambda": 1, "beta": 0.5, "sigma": 0.3, "gamma": 0.2, "mu": 0.1},
        ["+000", "++++"],
        ["--infected", "E,I"],
    ),
    "rosenzweig-macarthur": (
        "x: x*(1 - x/K) - x*y/(1 + x), y: e*x*y/(1 + x) - d*y",
        {"K": 2, "e": 0.8, "d": 0.4},
        ["00", "+0", "++"],
        [],
    ),
    "competition": (
        "x: r1*x*(1 - x - a12*y), y: r2*y*(1 - y - a21*x)",
        {"r1": 1, "r2": 2, "a12": 0.5, "a21": 0.7},
        ["00", "+0", "0+", "++"],
        [],
    ),
    "hastings-powell": (
        "x: x*(1 - x) - a1*x*y/(1 + b1*x), y: a1*x*y/(1 + b1*x) - a2*y*z/(1 + b2*y) - d1*y, "
        "z: a2*y*z/(1 + b2*y) - d2*z",
        {"a1": 5, "b1": 3, "a2": 0.1, "b2": 2, "d1": 0.4, "d2": 0.01},
        ["000", "+00", "++0", "+++"],
        [],
    ),
}


def faces(paper):
    points = paper.equilibria.values()
    return {"".join("0" if c.tree == t.ZERO else "+" for c in point.coordinates) for point in points}


def models(with_data):
    """Each name, with a file of its model alone, the faces that are expected, and the options."""
    for name, (equations, values, expected, options) in TEXTBOOK.items():
        text = f"model:\n  equations: {{{equations}}}\n  parameters: [{', '.join(values)}]\n"
        yield name, text + f"data:\n  example: {json.dumps(values)}\n" * with_data, set(expected), options
    for path in sorted(PAPERS.glob("*.yaml")):
        paper = load(path)
        data = dict(list(paper.data.items())[:1]) if with_data else {}
        yield path.stem, Sheet(replace(paper, data=data, starts={}, symbols={})).text(), faces(paper), []


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", help="only the models whose names begin so")
    parser.add_argument("--data", action="store_true", help="with a data set, and so the regimes along each parameter")
    parser.add_argument("--keep", metavar="DIR", help="where to leave the derived files")
    arguments = parser.parse_args()
    baseline, failed = python("-c", "import sympy").cpu, False
    print(f"baseline {baseline:.2f} s\n{'model':24}  wall   cpu ratio  proved supported other  not derived  lost")
    with tempfile.TemporaryDirectory() as folder:
        for name, text, expected, options in models(arguments.data):
            if arguments.names and not name.startswith(tuple(arguments.names)):
                continue
            source, results = Path(folder, "model.yaml"), Path(folder, "results.json")
            out = Path(arguments.keep or folder, f"{name}.yaml")
            source.write_text(text)
            cost = python("-m", "verifier", "derive", source, "--out", out, "--force", "--no-cache", *options)
            python("-m", "verifier", "check", out, "--no-cache", "--json", results)
            verdicts = Counter(claim["verdict"] for claim in json.loads(results.read_text())["papers"][0]["claims"])
            paper, other = load(out), verdicts.total() - verdicts["proved"] - verdicts["supported"]
            lost = expected - faces(paper)
            failed |= bool(lost or other)
            print(
                f"{name:24}{cost.wall:6.1f}{cost.cpu:6.1f}{cost.cpu / baseline:6.0f}{verdicts['proved']:8}"
                f"{verdicts['supported']:10}{other:6}{len(remarks(paper)[1]):13}{len(lost):6}",
                flush=True,
            )
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
