"""Reads a claims file in two passes: first the names that it declares, then everything that uses them."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from contextlib import nullcontext, suppress
from dataclasses import MISSING, replace
from itertools import product
from typing import Any, TypeVar

from yaml import MappingNode, Node, SequenceNode

from verifier import limits
from verifier.errors import InputError
from verifier.formula import Vocabulary
from verifier.formula import terms as t
from verifier.formula.spelling import canonical, is_name, unknown
from verifier.paper import consistency
from verifier.paper import readers as r
from verifier.paper.claim import Claim
from verifier.paper.model import About, Condition, Equilibrium, Model, Paper, Written
from verifier.paper.nodes import REFUSED, compose
from verifier.paper.reading import is_blank, keyed, meant, pairs
from verifier.paper.source import Source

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
    "doubt": r.REASON,
}
SECTIONS: dict[str, r.Reader[Any]] = {
    "format": r.choice("format", (FORMAT,)),
    "symbols": r.SIGNS,
    "equilibria": r.table(r.LABEL, r.COORDINATES),
    "jacobians": r.table(r.NAME, r.EQUILIBRIUM),
    "define": r.table(r.NAME, r.FORMULA),
    "conditions": r.table(r.LABEL, r.Reader(_conjunction, r.many(r.CONDITION, single=True).schema)),
    "data": r.table(r.LABEL, r.table(r.PARAMETER, r.NUMBER)),
    "starts": r.table(r.LABEL, r.POINTS),
}


def read_paper(source: Source, kinds: Mapping[str, type[Claim]]) -> Paper:
    """Raises `InputError` with all of the file's mistakes."""
    reading = r.Reading(source)
    with suppress(r.Invalid):
        paper = _Loader(reading, compose(source, reading.problems), kinds).paper()
        if not reading.problems:
            return paper
    raise InputError(reading.problems)


def _heads(node: Node | None) -> list[Node]:
    """The keys of a mapping, the items of a list, or a lone scalar."""
    if isinstance(node, MappingNode):
        return [key for key, _ in node.value]
    return [] if node is None or is_blank(node) else node.value if isinstance(node, SequenceNode) else [node]


def _values(node: Node | None) -> dict[str, Node]:
    items = node.value if isinstance(node, MappingNode) else []
    found: dict[str, Node] = {}
    for key, value in items:
        if isinstance(key.value, str):
            found.setdefault(key.value.strip(), value)
    return found


def _word(node: Node | None) -> str:
    return node.value.strip() if node is not None and isinstance(node.value, str) else ""


class _Loader:
    def __init__(self, reading: r.Reading, root: Node, kinds: Mapping[str, type[Claim]]) -> None:
        self.reading, self.kinds = reading, kinds
        self.top = keyed(reading, root, ["paper", "model", "claims", *SECTIONS], ["model"])
        if "model" not in self.top:
            raise r.Invalid
        self.model = keyed(reading, self.top["model"], MODEL, ["equations"])
        self.claim_nodes = self.read(r.many(r.Reader(lambda _, node: node, {}), empty=True), self.top.get("claims"), ())
        self.names: dict[str, str] = {}  # name: what it is
        self.incomplete = False  # a list of declarations cannot be read, so an unknown name may be no mistake
        self.entries: dict[str, tuple[str, int, int]] = {}
        self.unknowns: dict[str, tuple[str, ...]] = {}

    def read(self, reader: r.Reader[T], node: Node | None, default: D, reading: r.Reading | None = None) -> T | D:
        with suppress(r.Invalid):
            if node is not None:
                return reader.read(reading or self.reading, node)
        return default

    def declare(self, node: Node | None, what: str) -> list[str]:
        found = []
        self.incomplete |= node is not None and node.tag == REFUSED
        for head in _heads(node):
            if name := self.read(r.NAME, head, ""):
                self.add(name, head, what)
                found.append(name)
        return found

    def add(self, name: str, node: Node, what: str) -> None:
        if self.names.setdefault(name, what) != what:
            self.reading.complain(node, f"{name!r} is already {self.names[name]}, so it cannot be {what}")
        if len(self.names) > limits.NAMES:
            self.reading.fail(node, f"the file declares more than the limit of {limits.NAMES:,} names")

    def declarations(self) -> None:
        if "equations" not in self.model:
            raise r.Invalid
        equations = self.model["equations"]
        if not 0 < len(pairs(self.reading, equations)) <= limits.VARIABLES:
            self.reading.fail(equations, f"a model has from 1 to {limits.VARIABLES} equations")
        if len(labels := _values(self.top.get("conditions"))) > limits.CONDITIONS:
            self.reading.fail(
                self.top["conditions"], f"there are more than the limit of {limits.CONDITIONS:,} conditions"
            )
        variables = list(dict.fromkeys(self.declare(equations, "a state variable")))
        self.incomplete |= len(variables) < len(_values(equations))
        declared: dict[str, Collection[str]] = {
            "state variable": variables,
            "parameter": dict.fromkeys(self.declare(self.model.get("parameters"), "a parameter")),
            "equilibrium": _values(self.top.get("equilibria")),
            "data set": _values(self.top.get("data")),
            "list of starts": _values(self.top.get("starts")),
            "claim": dict.fromkeys(filter(None, (_word(_values(node).get("id")) for node in self.claim_nodes))),
        }
        self.reading = replace(self.reading, declared=declared)
        self.declare(self.top.get("symbols"), "a symbol")
        self.declare(self.top.get("define"), "an abbreviation")
        for prefix, node in _values(self.top.get("jacobians")).items():
            self.declare_entries(prefix, node, len(variables))
        for node in self.claim_nodes:
            self.declare_exports(_values(node))
        vocabulary = Vocabulary(self.names, open=True)
        lenient = replace(self.reading, excused=True, formulas=[], vocabulary=vocabulary)
        for point, node in _values(self.top.get("equilibria")).items():
            self.incomplete |= node.tag == REFUSED
            trees = [f.tree for head in _heads(node) if (f := self.read(r.FORMULA, head, None, lenient))]
            self.unknowns[point] = tuple(name for name in t.names(*trees) if name not in self.names)
            for name in self.unknowns[point]:
                self.add(name, node, "a coordinate")
        declared["tally"] = self.unmentioned(variables, lenient)
        declared["coordinate"] = dict.fromkeys(name for names in self.unknowns.values() for name in names)
        if self.incomplete:
            raise r.Invalid
        vocabulary = Vocabulary(self.names, [label for label in labels if label], declared["equilibrium"])
        self.reading = replace(self.reading, vocabulary=vocabulary).among(self.names, labels, *declared.values())

    def unmentioned(self, variables: Sequence[str], lenient: r.Reading) -> list[str]:
        """The variables on which no equation depends."""
        abbreviations = {canonical(name): node for name, node in _values(self.top.get("define")).items()}
        waiting, mentioned = list(_values(self.model["equations"]).values()), set()
        while waiting:
            if (formula := self.read(r.FORMULA, waiting.pop(), None, lenient)) is None:
                return []
            names = t.names(formula.tree)
            mentioned.update(names)
            waiting += [abbreviations.pop(name) for name in names if name in abbreviations]
        return [x for x in variables if x not in mentioned]

    def declare_entries(self, prefix: str, node: Node, size: int) -> None:
        cells: dict[str, list[tuple[int, int]]] = {}
        if not is_name(canonical(prefix)) or len(prefix) > limits.DIGITS:
            self.reading.fail(node, f"{prefix!r} cannot begin the names of a Jacobian's entries")
        for i, j in product(range(size), repeat=2):
            cells.setdefault(canonical(f"{prefix}{i + 1}{j + 1}"), []).append((i, j))
        for name, (first, *others) in cells.items():
            if not others and is_name(name):  # with eleven variables, a111 could be either of two entries
                self.add(name, node, f"an entry of the Jacobian {prefix!r}")
                self.entries[name] = (_word(node), *first)

    def kind(self, values: Mapping[str, Node]) -> type[Claim] | None:
        """A misspelt kind is read as the one that was meant, so that the claim's other mistakes are found."""
        return self.kinds.get(meant(_word(values.get("kind")), self.kinds) or "")

    def declare_exports(self, values: Mapping[str, Node]) -> None:
        kind = self.kind(values)
        for word, field in kind.file_keys().items() if kind else ():
            if field.metadata["declares"] == "exported":
                self.declare(values.get(word), "a derived quantity")

    def paper(self) -> Paper:
        self.declarations()
        sections: dict[str, Any] = {
            word: self.read(reader, self.top[word], None) if word in self.top else {}
            for word, reader in SECTIONS.items()
        }
        about: dict[str, Node] = {}
        with suppress(r.Invalid):
            about = keyed(self.reading, self.top["paper"], ABOUT) if "paper" in self.top else {}
        described: dict[str, Any] = {word: self.read(ABOUT[word], node, "") for word, node in about.items()}
        model: dict[str, Any] = {word: self.read(MODEL[word], node, None) for word, node in self.model.items()}
        sound = all(value is not None for value in (*sections.values(), *model.values()))
        sections = {word: value or {} for word, value in sections.items()}
        self.check_data(sections["data"])
        claims: list[Claim] = []
        for node in self.claim_nodes:
            with suppress(r.Invalid):
                claims.append(self.claim(node))
        paper = Paper(
            path=self.reading.source.path,
            source=self.reading.source.text,
            about=About(**described),
            model=Model(**{word: value for word, value in model.items() if value}),
            symbols=sections["symbols"],
            equilibria={e: Equilibrium(e, point, self.unknowns[e]) for e, point in sections["equilibria"].items()},
            entries=self.entries,
            definitions={n: f for n, f in sections["define"].items() if self.names[n] == "an abbreviation"},
            conditions=sections["conditions"],
            data=sections["data"],
            starts=sections["starts"],
            claims=tuple(claims),
        )
        self.cross_check(paper, sound=sound)
        return paper

    def claim(self, node: Node) -> Claim:
        pairs(self.reading, node)
        values = _values(node)
        if "kind" not in values:
            near = [word for word in values if meant(word, ["kind"])]
            self.reading.fail(node, unknown("key", near[0], ["kind"]) if near else "the key 'kind' is missing")
        self.read(r.choice("kind", self.kinds), values["kind"], None)
        if (kind := self.kind(values)) is None:
            raise r.Invalid
        keys = kind.file_keys()
        required = [word for word, field in keys.items() if field.metadata["default"] is MISSING]
        unreadable = "unreadable" in values and not is_blank(values["unreadable"])
        before = len(self.reading.problems)
        values = keyed(
            self.reading,
            node,
            ["kind", *keys],
            ["id"] if unreadable else required + ["at"] * kind.needs_point,
        )
        reading = self.local_reading(kind, values)
        found: dict[str, Any] = {}
        failed = False
        for word, field in keys.items():
            found[field.name] = None if field.metadata["default"] is MISSING else field.metadata["default"]
            if word in values:
                # An unreadable claim may quote the garbled text, so its own keys and its numbers need not parse.
                excused = unreadable and (word not in Claim.file_keys() or word in ("data", "set"))
                try:
                    own = replace(reading, excused=True) if excused else reading
                    found[field.name] = field.metadata["reader"].read(own, values[word])
                except r.Invalid:
                    failed |= not excused
        if failed or len(self.reading.problems) > before:
            raise r.Invalid
        return kind(place=self.reading.source.place(node.start_mark.index), **found)

    def local_reading(self, kind: type[Claim], values: Mapping[str, Node]) -> r.Reading:
        local = list(kind.implicit_names(values))
        for word, field in kind.file_keys().items():
            heads = {"local": _heads(values.get(word)), "local values": list(_values(values.get(word)).values())}
            for head in heads.get(field.metadata["declares"], ()):
                name = self.read(r.NAME, head, "")
                what = self.names.get(name)
                if what in ("a parameter", "a state variable") and not kind.own_names and word != "variable":
                    self.reading.complain(head, f"{name!r} is already {what}; {word!r} takes new names")
                local.append(name)
        if not local and not kind.own_names:
            return self.reading
        known = self.reading.declared["parameter"] if kind.own_names else self.names
        return self.reading.knowing([*known, *filter(None, local)])

    def cross_check(self, paper: Paper, *, sound: bool) -> None:
        """`sound` says that every section but the claims was read in full."""
        seen: dict[str, int] = {}
        for node in filter(None, (_values(node).get("id") for node in self.claim_nodes)):
            if (word := _word(node)) in seen:
                self.reading.complain(node, f"the id {word!r} is already used on line {seen[word]}")
            elif word:
                seen[word] = node.start_mark.line + 1
        consistency.check_proofs(self.reading, paper)
        consistency.check_derivatives(self.reading, self.names)
        if consistency.check_expansion(self.reading, paper) and sound:
            consistency.check_mentions(self.reading, paper, self.names)
            # A claim may refer to another that could not be read.
            with suppress(LookupError) if self.reading.problems else nullcontext():
                for claim in paper.claims:
                    for cause in () if claim.unreadable else claim.mistakes(paper):
                        self.reading.problems.append(self.reading.source.problem_at(claim.place, cause))

    def check_data(self, data: Mapping[str, Collection[str]]) -> None:
        for name, node in _values(self.top.get("data")).items():
            if name in data and (missing := [p for p in self.reading.declared["parameter"] if p not in data[name]]):
                self.reading.complain(node, f"the data set gives no value for: {', '.join(missing)}")
