"""The true range, coordinates or attractor, in the place of what a simulation was said to show."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import floor, inf, log10

from verifier.claims.repairs.candidate import Candidate
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.numerics.printed import Range, read_range
from verifier.paper import Claim, Paper
from verifier.paper.entries import entry_of
from verifier.paper.wording import listed
from verifier.results import ClaimResult, Verdict


def with_true_attractor(paper: Paper, claim: Claim, printed: Range | None, result: ClaimResult) -> Iterator[Candidate]:
    entry, variables = entry_of(claim), paper.model.variables
    wrong = [check for check in result.checks if check.verdict is Verdict.REFUTED]
    coordinates = {c.name.removeprefix("value "): c.correct for c in wrong if c.name.startswith("value ") and c.correct}
    if coordinates and not printed:
        pairs = list(zip(variables, entry["value"], strict=True))
        value = [_as_precise(coordinates[x], c) if x in coordinates else c for x, c in pairs]
        how = f"Printed: {listed(f'`{x} = {show(c)}`' for x, c in pairs if x in coordinates)}."
        yield Candidate([entry | {"value": value}], how, provisional=True)
    if printed and wrong and wrong[0].correct:
        true = parse(wrong[0].correct)
        pieces = true.parts if isinstance(true, t.Or) else [true]
        overlaps = {}
        for piece in pieces:
            if isinstance(piece, t.Relation) and (span := read_range(piece)):
                overlaps[piece] = _overlap(span, printed)
        if overlaps:
            nearest = sorted(overlaps, key=lambda piece: -overlaps[piece])[0]
            yield Candidate([entry | {"range": nearest}], f"Printed: `{show(entry['range'])}`.", provisional=True)
    if entry.get("global"):
        yield Candidate([entry | {"global": False}], "Not all solutions approach it.")
    for name in _seen(paper, " ".join(check.reason for check in wrong)):
        if [name] != entry["is"]:
            plain = {word: each for word, each in entry.items() if word not in ("value", "absent", "present", "maxima")}
            said = listed(f"`{each}`" if each in paper.equilibria else each for each in entry["is"])
            yield Candidate([plain | {"is": [name]}], f"Printed: {said}.")


def _as_precise(true: str, printed: t.Term) -> t.Node:
    """A decimal claims only its own digits, so it gets as many as the printed one has, and at least four in all."""
    if not re.fullmatch(r"-?\d+(\.\d+)?", true):
        return parse(true)
    size = floor(log10(abs(float(true)) or 1))
    places = len(show(printed).partition(".")[2]) if t.constant(printed) is not None else 0
    return parse(f"{float(true):.{max(places, 3 - size, 0)}f}")


def _overlap(first: Range, second: Range) -> float:
    """The length that they share, or minus the gap between them."""
    low = max(float(each.low.value) if each.low else -inf for each in (first, second))
    return min(float(each.high.value) if each.high else inf for each in (first, second)) - low


def _seen(paper: Paper, reason: str) -> list[str]:
    """The attractors that a refutation speaks of. They are only guesses."""
    words = re.findall(r"\w+", reason.replace("chaotic", "chaos"))
    return list(dict.fromkeys(word for word in words if word in (*paper.equilibria, "cycle", "chaos")))
