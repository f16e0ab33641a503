"""Reads a witness, as a check prints it, back into floats."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress

from verifier.claims.opinion.values import Unclear, Value, changed, evaluate, exact
from verifier.errors import VerifierError
from verifier.formula import parse
from verifier.formula import terms as t

_ROOT = re.compile(r"root of (.+) near (\S+)")


def read_witness(witness: Mapping[str, str]) -> dict[str, float]:
    """A value that cannot be read is left out."""
    numbers: dict[str, float] = {}

    def lookup(name: str) -> Value:
        if name not in numbers:
            raise Unclear
        return exact(numbers[name])

    for name, text in sorted(witness.items(), key=lambda item: not _ROOT.fullmatch(item[1])):  # others use the root
        with suppress(VerifierError, Unclear, ValueError):
            root = _ROOT.fullmatch(text)
            formula = parse(root[1] if root else text)
            if not isinstance(formula, t.Term):
                continue
            if not root:
                value = evaluate(formula, lookup)
                if value.size <= 1e3 * abs(value.number):  # or else cancellation has cost too many digits
                    numbers[name] = value.number
                continue
            guess = float(root[2])
            height = evaluate(formula, changed(lookup, "t", guess)).number
            slope = evaluate(formula.diff("t"), changed(lookup, "t", guess))
            if slope.sign:
                numbers[name] = guess - height / slope.number  # one step of Newton's method doubles its digits
    return numbers
