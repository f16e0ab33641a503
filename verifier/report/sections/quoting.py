"""Values, witnesses and an encoder's notes, with the mathematics in them typeset."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction

from verifier.formula import terms as t
from verifier.paper import Paper
from verifier.report import document as d
from verifier.report.math.notation import is_word
from verifier.results import Check

_ROOT = re.compile(r"root of (.+) near (\S+)")


def tree_of(text: str | None) -> t.Node | None:
    formula = d.formula(text) if text else None
    return formula.tree if isinstance(formula, d.Math) else None


def declared_names(paper: Paper) -> set[str]:
    declared = {*paper.model.variables, *paper.model.parameters, *paper.symbols, *paper.definitions, *paper.entries}
    for point in paper.equilibria.values():
        declared.update((point.name, *point.unknowns))
    for claim in paper.claims:
        declared.update(claim.exported())
    return declared


def note_reader(paper: Paper) -> Callable[[str], d.Text]:
    """Like `prose`, but a word such as `theta1` or `r*alpha` is a formula too, if the paper declares its names."""
    declared = declared_names(paper)

    def quoted(found: re.Match[str]) -> str:
        if found[0].startswith("(") and ")" not in found[0]:  # the bracket belongs to the sentence
            return "(" + re.sub(".+", quoted, found[0][1:])
        word = found[0].rstrip(".,;:")
        is_english = word.isalpha() and (len(word) == 1 or is_word(word))
        is_hyphenated_or_label = re.search("[A-Za-z]-[A-Za-z]|^[(]", word)
        if "`" in word or is_english or is_hyphenated_or_label:
            return found[0]
        if (tree := tree_of(word)) and t.names(tree) and declared.issuperset(t.names(tree)):
            return f"`{word}`{found[0].removeprefix(word)}"
        return found[0]

    return lambda note: d.prose(re.sub(r"`[^`]+`|[^\s`]+", quoted, note))


def witnessed(check: Check, *, same: bool) -> d.Text:
    """A check's witness, unless it is the `same` as the one before, and the values there."""
    text: list[d.Text] = []
    if check.witness:
        point = "The same point" if same else d.joined([_binding(*pair) for pair in check.witness.items()])
        text += [d.Styled("Witness. ", "bold"), point, ". "]
    if check.values:
        values = [(d.prose(label), ":\u00a0", _value(value), _decimal(value)) for label, value in check.values.items()]
        text += [d.Styled("Values. ", "bold"), d.joined(values, "; "), "."]
    return text


def _binding(name: str, value: str) -> d.Text:
    if isinstance(tree := _formula(value), t.Term):
        return d.Math(t.Name(name).equals(tree))
    return d.formula(name), "\u00a0" if value.startswith("≈") else "\u00a0=\u00a0", _value(value)


def _value(value: str) -> d.Text:
    """A formula, or words: "≈ 1.3247", "root of x^3 - x - 1 near 1.3247"."""
    if root := _ROOT.fullmatch(value):
        return "the root of ", d.formula(root[1]), " near ", d.formula(root[2])
    bare = value.removeprefix("≈").strip()
    tree = _formula(bare)
    words = d.prose(re.sub(r"(?<![\w`])-(?=\d)", "−", bare))
    sign = "≈\u00a0" if value.startswith("≈") else ""
    return sign, d.Math(tree) if tree else words


def _formula(value: str) -> t.Node | None:
    """Words side by side would parse, as a product."""
    return None if re.search(r"\w\s+\w", value) else tree_of(value)


def _decimal(value: str) -> d.Text:
    """A fraction's size, where that cannot be seen at a glance."""
    tree = tree_of(value) if "/" in value else None
    number = t.constant(tree) if isinstance(tree, t.Term) else None
    if number is None or number.denominator <= 10 or not 1e-99 < abs(number) < 1e99:
        return ""
    digits = f"{float(number):.5g}"
    return " =\u00a0" if Fraction(digits) == number else " ≈\u00a0", d.formula(digits)
