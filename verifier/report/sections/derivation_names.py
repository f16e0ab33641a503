"""Introduces each abbreviation and each numbered condition of a worked analysis where it is first used."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from verifier.formula import show
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.report import document as d

_INLINE = 44  # characters of a formula that may stand in a sentence
_NO_BREAK = "\u00a0"


def series(items: Sequence[d.Text], last: str = "and") -> d.Text:
    return (d.joined(items[:-1]), f" {last} ", items[-1]) if len(items) > 1 else tuple(items)


def is_short(*trees: t.Node) -> bool:
    """Whether each can stand in a sentence, where a fraction has a slash."""
    lengths = ((len(re.sub("star|bar|hat|[*]", "", show(tree))), "/(" in show(tree)) for tree in trees)
    return all(length <= (_INLINE // 2 if bracketed else _INLINE) for length, bracketed in lengths)


class Names:
    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self._known: set[str] = set()
        model = paper.model
        taken = [*model.variables, *model.parameters, *paper.symbols]
        self._taken = {*taken, *paper.definitions, *(name for e in paper.equilibria.values() for name in e.unknowns)}

    def of_the_model(self) -> list[d.Block]:
        """The abbreviations in the equations and assumptions. From now on they count as given."""
        model = self.paper.model
        return list(self.where(*(each.tree for each in (*model.equations.values(), *model.assume))))

    def letter(self, *wishes: str) -> t.Name:
        """The first that the file does not use."""
        return t.Name(next((each for each in wishes if each not in self._taken), wishes[-1]))

    def point(self, name: str) -> d.Text:
        coordinates = [d.Math(c.tree) for c in self.paper.equilibria[name].coordinates]
        return d.formula(name), f"{_NO_BREAK}={_NO_BREAK}(", d.joined(coordinates), ")"

    def mentions_coordinates(self, claim: Claim) -> bool:
        unknowns = self.paper.equilibria[claim.at].unknowns if claim.at else ()
        return not set(t.names(*(self.paper.expand(c.tree) for c in claim.given))).isdisjoint(unknowns)

    def conditions(self, claim: Claim) -> d.Text:
        """The hypotheses within a sentence: labels as they stand, and relations as formulas."""
        parts = [part for condition in claim.given for part in t.conjuncts(condition.tree)]
        return series([part.label if isinstance(part, t.Label) else d.Math(part) for part in parts])

    def introduce(self, name: str) -> t.Term | None:
        """An abbreviation's meaning, if it has not been given yet. From now on it counts as given."""
        new = name in self.paper.definitions and name not in self._known
        self._known.add(name)
        return self.paper.definitions[name].tree if new else None

    def new_conditions(self, claim: Claim) -> list[d.Display]:
        """The numbered conditions among the hypotheses that have not been shown yet."""
        nodes = t.walk(*(condition.tree for condition in claim.given))
        labels = [node.label for node in nodes if isinstance(node, t.Label) and node.label not in self._known]
        self._known.update(labels)
        found = []
        for label in labels:
            tree = self.paper.conditions[label].tree
            parts = [tree] if is_short(tree) else t.conjuncts(tree)
            letters = [label[:-1] + chr(ord("a") + i) + ")" for i in range(len(parts))]
            lettered = 1 < len(parts) <= 26 and label[1:-1].isdigit()
            pairs = zip(parts, letters, strict=True) if lettered else [(tree, label)]
            found += [d.Display(part, label=each) for part, each in pairs]
        return found

    def where(self, *trees: t.Node, word: str = "where") -> Iterator[d.Block]:
        """The abbreviations in these formulas that are new, and those in theirs."""
        waiting, found = t.names(*trees), []
        while waiting:
            if (meaning := self.introduce(name := waiting.pop(0))) is not None:
                found.append(t.Name(name).equals(meaning))
                waiting += t.names(meaning)
        if found and is_short(*found):
            yield d.Paragraph((f"{word} ", series([d.Math(each) for each in found]), "."))
        elif found:
            yield d.Paragraph(word)
            yield from (d.Display(each.right, lead=d.Math(each.left)) for each in found)
