"""How much of the finished claims files in papers/ does `verifier draft` recover from the papers' texts?

    python benchmarks/drafting.py FOLDER [--missed]

FOLDER holds NAME.txt, NAME.md or NAME.tex for each papers/NAME.yaml. A formula is one Jacobian entry, one
coordinate or equation of an equilibrium, or one characteristic coefficient or polynomial, in a claim that is not
`unreadable`. It is recovered if the draft has a formula in the same place, at the same equilibrium, with the same
exact value at two random rational points once abbreviations are written out. The last column leaves out
the formulas that are a plain 0, which are easy.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import NamedTuple

from verifier.claims.loading import load, loads
from verifier.formula import show
from verifier.formula import terms as t
from verifier.manuscript.drafting import draft
from verifier.paper import Paper

PAPERS = Path(__file__).parent.parent / "papers"
KINDS = ("jacobian", "equilibrium", "charpoly")


class Item(NamedTuple):
    kind: str
    place: tuple[object, ...]
    value: object
    description: str


def face(paper: Paper, at: str | None) -> str:
    """An equilibrium by its zeros, since two files may label it differently."""
    return "".join("0" if c.tree == t.ZERO else "+" for c in paper.equilibria[at].coordinates) if at else "general"


def meanings(paper: Paper) -> dict[str, t.Term]:
    """What each of the file's own names stands for, in terms that do not depend on the file."""
    found = {name: formula.tree for name, formula in paper.definitions.items()}
    found |= {name: t.Name(f"J {face(paper, at)} {i} {j}") for name, (at, i, j) in paper.entries.items()}
    for claim in paper.claims:
        found |= {name: formula.tree for name, formula in (getattr(claim, "coefficients", None) or {}).items()}
    return found


def value(paper: Paper, tree: t.Term, at: str | None = None) -> object:
    known = meanings(paper)
    if at:
        known |= {x: c.tree for x, c in zip(paper.model.variables, paper.equilibria[at].coordinates, strict=True)}
    for _ in range(12):
        tree = t.substitute(tree, known)
    return tuple(_at_random(tree, seed) for seed in (1, 2))


def _at_random(tree: t.Term, seed: int) -> Fraction | None:
    """Functions get a stand-in: equal arguments give equal values."""

    def number(key: object) -> t.Term:
        return t.term(Fraction(Random(f"{key} {seed}").randint(1, 10**6), 1009))

    def rule(node: t.Node) -> t.Term | None:
        if isinstance(node, t.Call):
            return number((node.function, [_at_random(each, seed) for each in node.arguments]))
        return number(node.name) if isinstance(node, t.Name) else None

    return t.constant(t.rewrite(tree, rule))


def items(paper: Paper) -> Iterator[Item]:
    for claim in paper.claims:
        if claim.kind in KINDS and not claim.unreadable:
            for place, tree in _formulas(claim):
                where = (face(paper, claim.at), getattr(claim, "parameter", None), place)
                yield Item(claim.kind, where, value(paper, tree, claim.at), f"{claim.id} {place}: {show(tree)}")


def _formulas(claim) -> Iterator[tuple[object, t.Term]]:
    if claim.kind == "jacobian":
        cells = {(i, j): each for i, row in enumerate(claim.matrix or ()) for j, each in enumerate(row)}
        special = "special" if any("=" in each.text.replace("<=", "").replace(">=", "") for each in claim.given) else ""
        yield from (((i + 1, j + 1, special), f.tree) for (i, j), f in (cells or claim.entries).items())
    elif claim.kind == "equilibrium":
        yield from ((name, formula.tree) for name, formula in claim.values.items())
        yield from ((f"root {name}", formula.tree) for name, formula in claim.roots.items())
    elif claim.polynomial:
        yield "polynomial", t.substitute(claim.polynomial.tree, {claim.variable: t.Name("lambda")})
    else:
        yield from (("coefficient", formula.tree) for formula in claim.coefficients.values())


def drafted_items(paper: Paper) -> Iterator[Item]:
    """The draft's claims, and the abbreviations through which it may state the same formulas."""
    yield from items(paper)
    for claim in paper.claims:
        if claim.kind == "charpoly" and claim.polynomial:
            for name in set(t.names(claim.polynomial.tree)) & set(paper.definitions):
                place = (face(paper, claim.at), None, "coefficient")
                yield Item("charpoly", place, value(paper, t.Name(name), claim.at), name)


def same_model(finished: Paper, drafted: Paper) -> bool:
    rates = [{x: value(each, f.tree) for x, f in each.model.equations.items()} for each in (finished, drafted)]
    return rates[0] == rates[1]


def share(hits: list[bool]) -> str:
    return f"{sum(hits)}/{len(hits)} {sum(hits) / max(1, len(hits)):4.0%}".rjust(14)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--missed", action="store_true", help="list each formula that was not recovered")
    arguments = parser.parse_args()
    print(f"{'paper':24}{'model':16}" + "".join(f"{each:>14}" for each in (*KINDS, "all", "not 0")))
    everything: list[tuple[Item, bool]] = []
    for path in sorted(PAPERS.glob("*.yaml")):
        texts = [each for each in arguments.folder.glob(f"{path.stem}.*") if each.suffix in (".txt", ".md", ".tex")]
        if not texts:
            print(f"{path.stem:24}no text in {arguments.folder}")
            continue
        finished, drafted = load(path), loads(draft(texts[0]).text)
        found = {item[:3] for item in drafted_items(drafted)}
        results = [(item, item[:3] in found and None not in item.value) for item in items(finished)]
        model = ("equal" if same_model(finished, drafted) else "differs") + ", flagged" * bool(drafted.model.doubt)
        print(f"{path.stem:24}{model:16}{row(results)}")
        for item, hit in results:
            if arguments.missed and not hit:
                print(f"    {item.description[:110]}")
        everything += results
    print(f"{'total':40}{row(everything)}")


def row(results: list[tuple[Item, bool]]) -> str:
    groups = [[hit for item, hit in results if item.kind == kind] for kind in KINDS]
    groups += [[hit for _, hit in results], [hit for item, hit in results if item.value != (0, 0)]]
    return "".join(map(share, groups))


if __name__ == "__main__":
    main()
