"""The first pass over a claims file: the names that it declares, so that formulas may use them in any order."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

from yaml import Node

from verifier import limits
from verifier.formula import Vocabulary
from verifier.formula import terms as t
from verifier.formula.spelling import canonical, is_name
from verifier.paper import readers as r
from verifier.paper.claim import Claim
from verifier.paper.nodes import REFUSED
from verifier.paper.reading import by_key, heads, meant, pairs, text_of


class Declarations:
    """Raises `Invalid` if a list of declarations cannot be read, since an unknown name may then be no mistake.

    `reading` is the one with which to read everything else.
    """

    def __init__(
        self,
        reading: r.Reading,
        top: Mapping[str, Node],
        model: Mapping[str, Node],
        claims: Sequence[Node],
        kinds: Mapping[str, type[Claim]],
    ) -> None:
        self.reading, self._top = reading, top
        self.names: dict[str, str] = {}  # name: what it is
        self.entries: dict[str, tuple[str, int, int]] = {}  # a12: its equilibrium, row and column
        self.unknowns: dict[str, tuple[str, ...]] = {}  # by equilibrium
        self._incomplete = False

        variables = self._variables(model["equations"])
        labels = self._labels()
        ids = [text_of(by_key(claim).get("id")) for claim in claims]
        declared: dict[str, Collection[str]] = {
            "state variable": variables,
            "parameter": dict.fromkeys(self._declare(model.get("parameters"), "a parameter")),
            "equilibrium": by_key(top.get("equilibria")),
            "data set": by_key(top.get("data")),
            "list of starts": by_key(top.get("starts")),
            "claim": dict.fromkeys(filter(None, ids)),
        }
        self._declare(top.get("symbols"), "a symbol")
        self._declare(top.get("define"), "an abbreviation")
        for prefix, node in by_key(top.get("jacobians")).items():
            self._declare_entries(prefix, node, len(variables))
        for claim in claims:
            self._declare_exports(by_key(claim), kinds)
        for point, node in by_key(top.get("equilibria")).items():
            self._declare_unknowns(point, node)
        declared["coordinate"] = dict.fromkeys(name for names in self.unknowns.values() for name in names)
        declared["tally"] = self._unmentioned(variables, model["equations"])
        if self._incomplete:
            raise r.Invalid
        vocabulary = Vocabulary(self.names, [label for label in labels if label], declared["equilibrium"])
        self.reading = replace(reading, declared=declared, vocabulary=vocabulary)
        self.reading = self.reading.among(self.names, labels, *declared.values())

    def _variables(self, equations: Node) -> list[str]:
        if not 0 < len(pairs(self.reading, equations)) <= limits.VARIABLES:
            self.reading.fail(equations, f"a model has from 1 to {limits.VARIABLES} equations")
        variables = list(dict.fromkeys(self._declare(equations, "a state variable")))
        if len(variables) < len(by_key(equations)):
            self._incomplete = True
        return variables

    def _labels(self) -> Collection[str]:
        labels = by_key(self._top.get("conditions"))
        if len(labels) > limits.CONDITIONS:
            cause = f"there are more than the limit of {limits.CONDITIONS:,} conditions"
            self.reading.fail(self._top["conditions"], cause)
        return labels

    def _declare(self, node: Node | None, what: str) -> list[str]:
        """The names that are a mapping's keys or a list's items."""
        if node is not None and node.tag == REFUSED:
            self._incomplete = True
        found = []
        for head in heads(node):
            if name := r.NAME.read_or(self.reading, head, ""):
                self._add(name, head, what)
                found.append(name)
        return found

    def _add(self, name: str, node: Node, what: str) -> None:
        if self.names.setdefault(name, what) != what:
            self.reading.complain(node, f"{name!r} is already {self.names[name]}, so it cannot be {what}")
        if len(self.names) > limits.NAMES:
            self.reading.fail(node, f"the file declares more than the limit of {limits.NAMES:,} names")

    def _declare_entries(self, prefix: str, node: Node, size: int) -> None:
        if not is_name(canonical(prefix)) or len(prefix) > limits.DIGITS:
            self.reading.fail(node, f"{prefix!r} cannot begin the names of a Jacobian's entries")
        cells: dict[str, list[tuple[int, int]]] = {}
        for i, j in product(range(size), repeat=2):
            cells.setdefault(canonical(f"{prefix}{i + 1}{j + 1}"), []).append((i, j))
        for name, (first, *others) in cells.items():
            if not others and is_name(name):  # with eleven variables, a111 could be either of two entries
                self._add(name, node, f"an entry of the Jacobian {prefix!r}")
                self.entries[name] = (text_of(node), *first)

    def _declare_exports(self, claim: Mapping[str, Node], kinds: Mapping[str, type[Claim]]) -> None:
        if kind := kind_meant(claim, kinds):
            for word, field in kind.file_keys().items():
                if field.metadata["declares"] == "exported":
                    self._declare(claim.get(word), "a derived quantity")

    def _declare_unknowns(self, point: str, node: Node) -> None:
        if node.tag == REFUSED:
            self._incomplete = True
        trees = filter(None, map(self._tree, heads(node)))
        self.unknowns[point] = tuple(name for name in t.names(*trees) if name not in self.names)
        for name in self.unknowns[point]:
            self._add(name, node, "a coordinate")

    def _unmentioned(self, variables: Iterable[str], equations: Node) -> list[str]:
        """The variables on which no equation depends."""
        abbreviations = {canonical(name): node for name, node in by_key(self._top.get("define")).items()}
        waiting = list(by_key(equations).values())
        mentioned: set[str] = set()
        while waiting:
            if (tree := self._tree(waiting.pop())) is None:
                return []
            mentioned.update(t.names(tree))
            waiting += [abbreviations.pop(name) for name in t.names(tree) if name in abbreviations]
        return [x for x in variables if x not in mentioned]

    def _tree(self, node: Node) -> t.Term | None:
        """A formula, with any name allowed in it. Its mistakes are left to the second pass."""
        lenient = replace(self.reading, excused=True, formulas=[], vocabulary=Vocabulary(self.names, open=True))
        formula = r.FORMULA.read_or(lenient, node, None)
        return formula.tree if formula else None


def kind_meant(claim: Mapping[str, Node], kinds: Mapping[str, type[Claim]]) -> type[Claim] | None:
    """A misspelt kind is read as the one that was meant, so that the claim's other mistakes are found."""
    return kinds.get(meant(text_of(claim.get("kind")), kinds) or "")
