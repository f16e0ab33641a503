"""How much of a manuscript is read, and how often is a slip that is planted in it found?

    python benchmarks/reading.py MANUSCRIPT... [--slips 10] [--seed 0] [--verbose]

No labels are needed. Each slip is planted alone, in a random display after the first model that is not itself a
printed system, whether or not the reader used that display. It changes one sign, one digit or one letter.
The slip is found if the checker makes a finding on a claim that was not in the draft before, and that stands in that
display or in the theorem around it. It is asked about if there is only a new question there.
"""

from __future__ import annotations

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from random import Random
from time import process_time

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.errors import InputError
from verifier.formula import show
from verifier.formula import terms as t
from verifier.manuscript import document as d
from verifier.manuscript.models.systems import find_systems
from verifier.manuscript.prose.glossary import Glossary
from verifier.manuscript.prose.sentences import Text
from verifier.manuscript.reading import Draft, draft_document
from verifier.manuscript.sources import read_document
from verifier.paper import Claim, Paper
from verifier.paper.entries import entry_of, trees
from verifier.results import Verdict

# What a slip may not touch: commands other than letters, text, subscripts, and the columns of an array.
PROTECTED = re.compile(
    r"\\(?:begin|end)\{[^}]*\}(?:\{[lcr"
    r"| ]*\})?|\\(?:text\w*|mathrm|operatorname|mbox)\s*\{[^}]*\}|_\s*(?:\{[^}]*\}|\\?\w)"
    r"|\\mathbb\{\w\}\S*|\\(?:sum|int)\S*|\\\\\[[^]]*\]|\{\s*d\s*\w?\s*\}|\(t\)"
)
TOKEN = re.compile(r"\\[A-Za-z]+|.", re.DOTALL)
LETTER = re.compile(r"[A-Za-z]|\\(?:alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|rho|sigma|omega|phi)")


def slips(latex: str, letters: list[str], random: Random) -> dict[str, list[str]]:
    """The formula with each possible slip after its first relation, by the kind of slip."""
    protected = [range(*match.span()) for match in PROTECTED.finditer(latex)]
    relation = re.search(r"[=<>]|\\le|\\ge", latex)
    is_zero = re.search(r"=\s*0\W*$", latex)
    found: dict[str, list[str]] = {}
    for token in TOKEN.finditer(latex, relation.end() if relation and not is_zero else 0):
        if any(token.start() in span for span in protected):
            continue
        others = [each for each in letters if each != token[0]]
        if token[0] in ("+", "-"):
            kind, new = "sign", "+" if token[0] == "-" else "-"
        elif token[0] in "12345678":
            kind, new = "digit", str(int(token[0]) + 1)
        elif LETTER.fullmatch(token[0]) and others and latex[token.end() : token.end() + 1] != "_":
            kind, new = "letter", f" {random.choice(others)} "
        else:
            continue
        found.setdefault(kind, []).append(latex[: token.start()] + new + latex[token.end() :])
    return found


def with_row(blocks: tuple[d.Block, ...], old: d.Row, new: d.Row) -> tuple[d.Block, ...]:
    changed: list[d.Block] = []
    for block in blocks:
        if isinstance(block, d.Display) and old in block.rows:
            block = replace(block, rows=tuple(new if row is old else row for row in block.rows))
        elif isinstance(block, d.Container):
            block = replace(block, blocks=with_row(block.blocks, old, new))
        changed.append(block)
    return tuple(changed)


def analysis(document: d.Document) -> list[tuple[d.Display, set[d.Location]]]:
    """The displays to plant slips in, each with the places at which a finding counts."""
    systems = find_systems(Glossary(Text(document)))
    printed = {display for system in systems for statement in system.statements for display in statement.displays}
    found, has_begun = [], False
    for block, within in document.walk():
        has_begun = has_begun or block in printed
        if isinstance(block, d.Display) and has_begun and block not in printed:
            places = {block.location, *(row.formula.location for row in block.rows)}
            places.update(each.location for each in within if isinstance(each, d.Theorem))
            found.append((block, places))
    return found


def claims_of(draft: Draft) -> Iterator[tuple[object, Paper, Claim, d.Location]]:
    """Each claim with a key that stays the same unless its meaning changes."""
    for each in (draft, *draft.others):
        paper = loads(each.text)
        for claim, location in zip(paper.claims, each.locations, strict=True):
            formulas = (
                [*trees(entry_of(claim)), *(c.tree for c in paper.equilibria[claim.at].coordinates)]
                if claim.at
                else list(trees(entry_of(claim)))
            )
            meaning = tuple(show(paper.expand(formula)) for formula in formulas if isinstance(formula, t.Node))
            yield (claim.kind, location, meaning, bool(claim.unsure)), paper, claim, location


def outcome(document: d.Document, known: set[object], places: set[d.Location]) -> str:
    try:
        draft = draft_document(document)
    except InputError:
        return "missed"
    result = "missed"
    for key, paper, claim, location in claims_of(draft):
        if key not in known and location in places:
            checks = check_claim(paper, claim).checks
            if any(check.verdict in (Verdict.REFUTED, Verdict.VACUOUS) for check in checks):
                return "found"
            if any(check.attention for check in checks):
                result = "asked"
    return result


def measure(path: str, count: int, random: Random, verbose: bool) -> Counter[str]:
    start = process_time()
    document = read_document(path)
    draft = draft_document(document)
    print(f"{path}: {draft.title}, read in {process_time() - start:.1f} s. {draft.coverage.headline()}")
    known = {key for key, *_ in claims_of(draft)}
    displays = analysis(document)
    random.shuffle(displays)
    tally: Counter[str] = Counter()
    for display, places in displays:
        if tally.total() == count:
            break
        letters = sorted(
            {
                each
                for row in display.rows
                for each in TOKEN.findall(PROTECTED.sub(" ", row.formula.latex))
                if LETTER.fullmatch(each)
            }
        )
        row = random.choice(display.rows)
        if options := slips(row.formula.latex, letters, random):
            latex = random.choice(options[random.choice(sorted(options))])
            changed = replace(row, formula=replace(row.formula, latex=latex, origins=()))
            result = outcome(replace(document, blocks=with_row(document.blocks, row, changed)), known, places)
            tally[result] += 1
            if verbose and result != "found":
                print(f"  {result}: {display.location}: {' '.join(latex.split())[:200]}")
    print(f"  {tally['found']} found and {tally['asked']} asked about, of {tally.total()} slips", flush=True)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("manuscripts", nargs="+")
    parser.add_argument("--slips", type=int, default=10, help="for each manuscript, at most one a display")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--verbose", action="store_true", help="show the slips that were not found")
    options = parser.parse_args()
    total: Counter[str] = Counter()
    for path in options.manuscripts:
        try:
            total += measure(path, options.slips, Random(options.seed), options.verbose)
        except InputError as error:
            print(error)
    print(f"In all: {total['found']} found and {total['asked']} asked about, of {total.total()} slips")


if __name__ == "__main__":
    main()
