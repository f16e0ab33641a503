"""Reads a claims file in two passes: first the names that it declares, then everything that uses them."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import MISSING, replace
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import product
from typing import Any, TypeVar

from yaml import MappingNode, Node, SequenceNode

from verifier import limits
from verifier.errors import InputError
from verifier.formula import Vocabulary
from verifier.formula import terms as t
from verifier.formula.spelling import canonical, is_name
from verifier.paper import readers as r
from verifier.paper.claim import Claim
from verifier.paper.model import About, Condition, Equilibrium, Formula, Model, Paper, Written
from verifier.paper.source import Source, compose

T = TypeVar("T")
D = TypeVar("D")
FORMAT = 1


def _conjunction(reading: r.Reading, node: Node) -> Condition:
    parts = r.many(r.CONDITION, single=True).read(reading, node)
    texts = [f"({p.text})" if len(parts) > 1 and isinstance(p.tree, t.Or) else p.text for p in parts]
    return Written(t.every(part.tree for part in parts), " and ".join(texts), parts[0].place)


ABOUT: dict[str, r.Reader[Any]] = {
    "title": r.TEXT,
    "authors": r.many(r.TEXT, single=True, empty=True),
    "year": r.TEXT,
    "doi": r.TEXT,
    "note": r.TEXT,
}
MODEL: dict[str, r.Reader[Any]] = {
    "equations": r.table(r.NAME, r.FORMULA),
    "parameters": r.SIGNS,
    "assume": r.CONDITIONS,
    "domain": r.choice("domain", ("orthant", "real")),
    "note": r.TEXT,
    "doubt": r.TEXT,
}
SECTIONS: dict[str, r.Reader[Any]] = {
    "format": r.choice("format", (FORMAT,)),
    "symbols": r.SIGNS,
    "equilibria": r.table(r.TEXT, r.VECTOR),
    "jacobians": r.table(r.NAME, r.EQUILIBRIUM),
    "define": r.table(r.NAME, r.FORMULA),
    "conditions": r.table(r.TEXT, r.Reader(_conjunction, r.CONDITIONS.schema)),
    "data": r.table(r.TEXT, r.table(r.PARAMETER, r.NUMBER)),
    "starts": r.table(r.TEXT, r.POINTS),
}


def read_paper(source: Source, kinds: Mapping[str, type[Claim]]) -> Paper:
    """Raises `InputError` with all of the file's mistakes."""
    reading = r.Reading(source)
    with suppress(r.Invalid):
        paper = _Loader(reading, compose(source), kinds).paper()
        if not reading.problems:
            return paper
    raise InputError(reading.problems)


def _heads(node: Node | None) -> list[Node]:
    """The keys of a mapping, the items of a list, or a lone scalar."""
    if isinstance(node, MappingNode):
        return [key for key, _ in node.value]
    return [] if node is None or r.is_blank(node) else node.value if isinstance(node, SequenceNode) else [node]


def _values(node: Node | None) -> dict[str, Node]:
    items = node.value if isinstance(node, MappingNode) else []
    return {key.value.strip(): value for key, value in items if isinstance(key.value, str)}


class _Loader:
    def __init__(self, reading: r.Reading, root: Node, kinds: Mapping[str, type[Claim]]) -> None:
        self.reading, self.kinds = reading, kinds
        self.top = r.keyed(reading, root, ["paper", "model", "claims", *SECTIONS], ["model"])
        if "model" not in self.top:
            raise r.Invalid
        self.model = r.keyed(reading, self.top["model"], MODEL, ["equations"])
        self.claim_nodes = self.read(r.many(r.Reader(lambda _, node: node, {}), empty=True), self.top.get("claims"), ())
        self.names: dict[str, str] = {}  # name: what it is
        self.entries: dict[str, tuple[str, int, int]] = {}
        self.unknowns: dict[str, tuple[str, ...]] = {}

    def read(self, reader: r.Reader[T], node: Node | None, default: D, reading: r.Reading | None = None) -> T | D:
        with suppress(r.Invalid):
            if node is not None:
                return reader.read(reading or self.reading, node)
        return default

    def declare(self, node: Node | None, what: str) -> list[str]:
        found = []
        for head in _heads(node):
            if name := self.read(r.NAME, head, ""):
                self.add(name, head, what)
                found.append(name)
        return found

    def add(self, name: str, node: Node, what: str) -> None:
        if self.names.setdefault(name, what) != what:
            self.reading.complain(node, f"{name!r} is already {self.names[name]}, so it cannot be {what}")

    def declarations(self) -> None:
        variables = self.declare(self.model.get("equations"), "a state variable")
        if not 0 < len(variables) <= limits.VARIABLES:
            node = self.model.get("equations", self.top["model"])
            self.reading.fail(node, f"a model has from 1 to {limits.VARIABLES} equations")
        declared = {
            "state variable": variables,
            "parameter": self.declare(self.model.get("parameters"), "a parameter"),
            "equilibrium": list(_values(self.top.get("equilibria"))),
            "data set": list(_values(self.top.get("data"))),
            "list of starts": list(_values(self.top.get("starts"))),
            "claim": [self.read(r.TEXT, _values(node).get("id"), "") for node in self.claim_nodes],
        }
        self.reading = replace(self.reading, declared=declared)
        self.declare(self.top.get("symbols"), "a symbol")
        self.declare(self.top.get("define"), "an abbreviation")
        for prefix, node in _values(self.top.get("jacobians")).items():
            self.declare_entries(prefix, node, len(variables))
        for node in self.claim_nodes:
            self.declare_exports(_values(node))
        lenient = replace(self.reading, problems=[], vocabulary=Vocabulary(tuple(self.names), open=True))
        for point, node in _values(self.top.get("equilibria")).items():
            trees = [f.tree for head in _heads(node) if (f := self.read(r.FORMULA, head, None, lenient))]
            self.unknowns[point] = tuple(name for name in t.names(*trees) if name not in self.names)
            self.names.update(dict.fromkeys(self.unknowns[point], "a coordinate"))
        declared["coordinate"] = [name for names in self.unknowns.values() for name in names]
        vocabulary = Vocabulary(self.names, list(_values(self.top.get("conditions"))), declared["equilibrium"])
        self.reading = replace(self.reading, vocabulary=vocabulary)

    def declare_entries(self, prefix: str, node: Node, size: int) -> None:
        cells: dict[str, list[tuple[int, int]]] = {}
        for i, j in product(range(size), repeat=2):
            cells.setdefault(canonical(f"{prefix}{i + 1}{j + 1}"), []).append((i, j))
        for name, (first, *others) in cells.items():
            if not others and is_name(name):  # with eleven variables, a111 could be either of two entries
                self.add(name, node, f"an entry of the Jacobian {prefix!r}")
                self.entries[name] = (str(node.value).strip(), *first)

    def declare_exports(self, values: Mapping[str, Node]) -> None:
        kind = self.kinds.get(str(getattr(values.get("kind"), "value", "")).strip())
        for word, field in kind.file_keys().items() if kind else ():
            if field.metadata["declares"] == "exported":
                self.declare(values.get(word), "a derived quantity")

    def paper(self) -> Paper:
        self.declarations()
        sections: dict[str, Any] = {
            word: self.read(reader, self.top.get(word), {}) for word, reader in SECTIONS.items()
        }
        about: dict[str, Node] = {}
        with suppress(r.Invalid):
            about = r.keyed(self.reading, self.top["paper"], ABOUT) if "paper" in self.top else {}
        model: dict[str, Any] = {word: self.read(MODEL[word], node, None) for word, node in self.model.items()}
        claims: list[Claim] = []
        for node in self.claim_nodes:
            with suppress(r.Invalid):
                claims.append(self.claim(node))
        paper = Paper(
            path=self.reading.source.path,
            source=self.reading.source.text,
            about=About(**{word: self.read(ABOUT[word], node, "") for word, node in about.items()}),
            model=Model(**{word: value for word, value in model.items() if value}),
            symbols=sections["symbols"],
            equilibria={e: Equilibrium(e, point, self.unknowns[e]) for e, point in sections["equilibria"].items()},
            entries=self.entries,
            definitions=sections["define"],
            conditions=sections["conditions"],
            data=sections["data"],
            starts=sections["starts"],
            claims=tuple(claims),
        )
        self.cross_check(paper)
        return paper

    def claim(self, node: Node) -> Claim:
        r.pairs(self.reading, node)
        values = _values(node)
        if "kind" not in values:
            self.reading.fail(node, "the key 'kind' is missing")
        kind = self.kinds[r.choice("kind", self.kinds).read(self.reading, values["kind"])]
        keys = kind.file_keys()
        required = [word for word, field in keys.items() if field.metadata["default"] is MISSING]
        unreadable = "unreadable" in values and not r.is_blank(values["unreadable"])
        before = len(self.reading.problems)
        values = r.keyed(
            self.reading,
            node,
            ["kind", *keys],
            ["id"] if unreadable else required + ["at"] * kind.needs_point,
        )
        reading = self.local_reading(kind, values)
        found: dict[str, Any] = {}
        for word, field in keys.items():
            default = None if field.metadata["default"] is MISSING else field.metadata["default"]
            # An unreadable claim may quote the garbled text, so only its common keys must parse.
            quiet = replace(reading, problems=[]) if unreadable and word not in Claim.file_keys() else reading
            found[field.name] = self.read(field.metadata["reader"], values.get(word), default, quiet)
        if len(self.reading.problems) > before:
            raise r.Invalid
        return kind(place=self.reading.source.place(node.start_mark.index), **found)

    def local_reading(self, kind: type[Claim], values: Mapping[str, Node]) -> r.Reading:
        known = list(self.reading.declared["parameter"] if kind.own_names else self.names)
        for word, field in kind.file_keys().items():
            for head in _heads(values.get(word)) if field.metadata["declares"] == "local" else ():
                name = self.read(r.NAME, head, "")
                what = self.names.get(name)
                if what in ("a parameter", "a state variable") and not kind.own_names and word != "variable":
                    self.reading.complain(head, f"{name!r} is already {what}; {word!r} takes new names")
                known.append(name)
        return self.reading.knowing(known)

    def cross_check(self, paper: Paper) -> None:
        """Mistakes that show only when sections are read together."""
        sound = not self.reading.problems
        seen: dict[str, Node] = {}
        for node in self.claim_nodes:
            if (each := _values(node).get("id")) and seen.setdefault(str(each.value), each) is not each:
                line = seen[str(each.value)].start_mark.line + 1
                self.reading.complain(each, f"the id {each.value!r} is already used on line {line}")
        for name, node in _values(self.top.get("data")).items():
            self.check_data(paper.data.get(name), node)
        acyclic = self.check_cycles(paper.definitions, "define") & self.check_cycles(paper.conditions, "conditions")
        if sound and acyclic:
            for formula in paper.model.equations.values():
                self.check_uses(paper, formula, ("a state variable", "a parameter"), "an equation")
            for point in paper.equilibria.values():
                for formula in point.coordinates:
                    self.check_uses(paper, formula, ("a parameter", "a coordinate"), "an equilibrium")
            for claim, node in zip(paper.claims, self.claim_nodes, strict=True):
                for cause in () if claim.unreadable else claim.mistakes(paper):
                    self.reading.complain(node, cause)

    def check_data(self, values: Mapping[str, Fraction] | None, node: Node) -> None:
        if values is not None and (missing := [p for p in self.reading.declared["parameter"] if p not in values]):
            self.reading.complain(node, f"the data set gives no value for: {', '.join(missing)}")

    def check_cycles(self, items: Mapping[str, Written[t.Node]], section: str) -> bool:
        def mentioned(tree: t.Node) -> list[str]:
            return t.names(tree) if section == "define" else [n.label for n in t.walk(tree) if isinstance(n, t.Label)]

        try:
            TopologicalSorter({name: mentioned(item.tree) for name, item in items.items()}).prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
            node = _heads(self.top[section])[list(items).index(cycle[0])]
            self.reading.complain(node, f"{cycle[0]!r} is defined in terms of itself: {' -> '.join(cycle)}")
            return False
        return True

    def check_uses(self, paper: Paper, formula: Formula, allowed: tuple[str, ...], where: str) -> None:
        for name in t.names(paper.expand(formula.tree)):
            if self.names[name] not in allowed:
                cause = f"{name!r} is {self.names[name]}, which {where} cannot mention"
                self.reading.problems.append(self.reading.source.problem_at(formula.place, cause))
