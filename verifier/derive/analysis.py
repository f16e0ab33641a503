"""The analysis in the making. Each step proposes claims, and only those that the checker passes are kept."""

from __future__ import annotations

import logging
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import chain, count
from typing import Any, TypeAlias

from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.algebra.writing import size
from verifier.claims.loading import load_sheet
from verifier.derive.topics import Topic
from verifier.errors import CheckerFailure, Unsupported
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.entries import Entry, mapped
from verifier.paper.writer import Sheet
from verifier.results import ClaimResult, Verdict

Judge: TypeAlias = Callable[[Paper, Sequence[Claim]], Sequence[ClaimResult]]
Progress: TypeAlias = Callable[[str], None]  # is told what is being worked on
Option: TypeAlias = Sequence[Entry]

_LOG = logging.getLogger("verifier.derive")
_LONGEST_UNLABELLED = 9  # a relation of this size is read as quickly as its number
_BRACKETS = ("D", "Phi", "Psi", "Omega")
_COST_OF_A_NAME = 7  # taken off a bracket's size at each repeat, as the reader has to look the name up
_LEAST_GAIN = 12  # a smaller saving does not pay for a definition
_LONGEST_REPEATED = 9  # a bracket this short is written out even if it has a name


def silently(_: str) -> None:
    pass


@dataclass
class Proposal:
    """Ways to say one thing, the strongest first. The first that is proved whole is kept.

    `what` names it in the list of what is missing. With none, it is a guess that may fail unremarked.
    """

    topic: Topic
    what: str
    options: Iterator[Option]
    tentative: bool  # failing a proof, an option with no counterexample is kept
    kept: Option = ()
    verdict: Verdict | None = None  # of what is kept, or else of the first option
    stronger: list[Option] = field(default_factory=list)  # tried in turn once an option is proved, to replace it
    tried: list[tuple[Option, Verdict]] = field(default_factory=list)

    @property
    def proved(self) -> bool:
        return self.verdict is Verdict.PROVED


class Analysis:
    def __init__(self, sheet: Sheet, judge: Judge, effort: int, progress: Progress = silently) -> None:
        self.sheet, self.effort, self._judge, self._progress = sheet, effort, judge, progress
        self.proposals: list[Proposal] = []
        self.missing: list[str] = []
        self.remarks: list[str] = []
        self.thresholds: dict[str, t.Term] = {}  # reproduction numbers, in which formulas may be written
        self.serial: set[str] = set()
        self._reserved: set[str] = set()
        self._stems: dict[Sequence[str], str] = {}

    @property
    def paper(self) -> Paper:
        """The file as it stands."""
        return load_sheet(self._with(self.kept))

    @property
    def kept(self) -> list[Entry]:
        return [entry for proposal in self.proposals for entry in proposal.kept]

    def _with(self, entries: Sequence[Entry]) -> Sheet:
        ids, sheet = {entry["id"] for entry in entries}, self.sheet.copy()
        sheet.claims = []
        for entry in entries:
            uses = [step for step in entry.get("uses", ()) if step in ids]
            sheet.claims.append({**entry, "uses": uses})
        return sheet

    def propose(self, topic: Topic, what: str, *options: Entry | Option, tentative: bool = True) -> Proposal:
        groups = [[each] if isinstance(each, Mapping) else each for each in options]
        return self.propose_each(topic, what, iter(groups), tentative=tentative)

    def propose_each(self, topic: Topic, what: str, options: Iterator[Option], *, tentative: bool = True) -> Proposal:
        """An option is worked out only when those before it have failed."""
        self.proposals.append(Proposal(topic, what, options, tentative and bool(what)))
        return self.proposals[-1]

    def settle(self) -> None:
        """Check the open proposals together, round by round."""
        while waiting := self._next_round():
            trials = [option for _, option in waiting]
            ids = {entry["id"] for entry in chain(*trials)}
            others = [entry for entry in self.kept if entry["id"] not in ids]
            paper = load_sheet(self._with([*others, *chain(*trials)]))
            claims = [paper.claim(entry["id"]) for entry in chain(*trials)]
            self._progress(f"checking {len(claims)} claims, with {len(self.kept)} proved so far")
            results = {result.id: result for result in self._judge(paper, claims)}
            for proposal, option in waiting:
                self._record(proposal, option, [results[entry["id"]] for entry in option])

    def _next_round(self) -> list[tuple[Proposal, Option]]:
        """Each open proposal that has an option left, with that option."""
        waiting = []
        for proposal in self.proposals:
            if proposal.verdict is None and (option := self._next(proposal)):
                waiting.append((proposal, option))
        return waiting

    def _next(self, proposal: Proposal) -> Option:
        """The next option. If there is none, the proposal is closed."""
        with suppress(TooLarge, NowhereDefined, Unsupported):
            if option := next(proposal.options, None):
                return [self.reusing(entry) for entry in option]
        supported = [each for each, verdict in proposal.tried if verdict is Verdict.SUPPORTED]
        if proposal.kept:
            proposal.verdict = Verdict.PROVED
        elif proposal.tentative and supported:
            proposal.kept, proposal.verdict = supported[0], Verdict.SUPPORTED
            self.missing.append(f"a proof of {proposal.what}; the claim is only supported")
        else:
            proposal.verdict = proposal.tried[0][1] if proposal.tried else Verdict.UNDECIDED
            was_refuted = bool(proposal.tried) and proposal.tried[-1][1] is Verdict.REFUTED
            if proposal.what and proposal.topic is Topic.BOUNDS and was_refuted:
                self.missing.append(f"{proposal.what}, which fails for some parameters")
            elif proposal.what:
                self.missing.append(proposal.what)
        return ()

    def _record(self, proposal: Proposal, option: Option, results: Sequence[ClaimResult]) -> None:
        worst = min(results, key=lambda result: result.verdict.rank)
        check = next(check for check in worst.checks if check.verdict is worst.verdict)
        if worst.verdict is not Verdict.PROVED:
            _LOG.debug("%s: %s at %s. %s", worst.id, worst.verdict, check.name, check.reason)
        if failed := next((c for result in results for c in result.checks if c.failed), None):
            self.missing.append(f"a verdict on the claim {worst.id}. {failed.reason.rstrip('.')}")
        proposal.tried.append((option, worst.verdict))
        simulated = worst.verdict is Verdict.SUPPORTED and option[0]["kind"] == "attractor" and not check.attention
        if worst.verdict is Verdict.PROVED or simulated:
            proposal.kept = option
            proposal.verdict = None if proposal.stronger else worst.verdict
            proposal.options, proposal.stronger = iter(proposal.stronger), []

    @contextmanager
    def attempt(self, what: str) -> Iterator[None]:
        """A step that outgrows its budget is listed, and the others go on."""
        self._progress(what.replace("`", ""))
        try:
            yield
        except (TooLarge, MemoryError, RecursionError):
            self.missing.append(f"{what}, as the formulas grow too large")
        except NowhereDefined:
            self.missing.append(f"{what}, as a formula is undefined there")
        except Unsupported as error:
            self.missing.append(f"{what}, as {error}")
        except CheckerFailure as error:
            self.missing.append(f"{what}. The checker failed: {error}")

    def withdraw(self, name: str, but: Proposal) -> None:
        """Drops the other claims with this id, and what was proposed with them."""
        for proposal in self.proposals:
            if proposal is not but and any(entry["id"] == name for entry in proposal.kept):
                proposal.kept = ()

    def spelled_out(self, term: t.Term, keep: Collection[str] = ()) -> t.Term:
        """The term with the abbreviations written out, but for those to `keep`."""
        definitions = self.sheet.definitions
        names = [name for name in t.names(term) if name in definitions and name not in keep]
        return t.substitute(term, {name: self.spelled_out(definitions[name], keep) for name in names})

    def taken(self) -> set[str]:
        return self.sheet.names() | self._reserved

    def fresh(self, *wishes: str) -> str:
        """The first wish that is free, or else the last with a number."""
        taken, stem = self.taken(), wishes[-1].rstrip("0123456789")
        name = next(each for each in chain(wishes, (f"{stem}{i}" for i in count(1))) if each not in taken)
        self._reserved.add(name)
        return name

    def spare(self, *wishes: str) -> str:
        """A name that is free, and that any claim may use for itself."""
        if wishes not in self._stems:
            self._stems[wishes] = self.fresh(*wishes)
        return self._stems[wishes]

    def family(self, stems: Iterable[str], suffixes: Sequence[object]) -> list[str]:
        """Names with one stem that no other name has, such as A1, A2, A3."""
        stems, taken = list(stems), self.taken()
        used = {name.rstrip("0123456789") for name in taken}
        spare = (f"{stems[0]}_{letter}{'x' * k}" for k in count() for letter in "abcdefghijklmnopqrstuvw")
        stem = next(each for each in chain(stems, spare) if each not in used)
        names = [f"{stem}{suffix}" for suffix in suffixes]
        self._reserved |= set(names)
        return names

    def stem(self, options: Sequence[str]) -> str:
        """The first of these letters that was free when they were first asked for."""
        if options not in self._stems:
            self._stems[options] = self.family(options, [""])[0]
            self._reserved.remove(self._stems[options])
            self._reserved.add(self._stems[options] + "000")
        return self._stems[options]

    def numbered(self, term: t.Term, stems: Sequence[str]) -> t.Name:
        """A name whose number means nothing, so that the finished file may change it."""
        name = self.define(term, f"{self.stem(stems)}1")
        self.serial.add(name.name)
        return name

    def reusing(self, value: Any) -> Any:
        """Formulas, or a claim's fields, with each bracket that has been given a name called by it."""
        stem, definitions = self._stems.get(_BRACKETS), self.sheet.definitions
        names = {definitions[n]: t.Name(n) for n in definitions if n in self.serial and n.rstrip("0123456789") == stem}
        return mapped(value, lambda tree: tree.map(lambda child: t.rewrite(child, names.get)))

    def define(self, term: t.Term, *wishes: str) -> t.Name:
        """A name for the term: the one that it has, or a new one."""
        term, stems = self.reusing(term), [wish.rstrip("0123456789") for wish in wishes]
        same = (name for name, meaning in self.sheet.definitions.items() if meaning == term)
        known = next((name for name in same if name.rstrip("0123456789") in stems), None)
        name = known or self.fresh(*wishes)
        self.sheet.definitions[name] = term
        return t.Name(name)

    def label(self, relation: t.Relation) -> t.Relation:
        """A numbered condition, unless the relation is about as short as a number."""
        if size(relation) <= _LONGEST_UNLABELLED:
            return relation
        conditions, relation = self.sheet.conditions, self.reusing(relation)
        known = next((label for label, each in conditions.items() if each == relation), None)
        label = known or next(each for i in count(1) if (each := f"({i})") not in conditions)
        conditions[label] = relation
        return t.Label(label)

    def abbreviated(self, terms: Sequence[t.Term]) -> list[t.Term]:
        """The terms with a name for each bracket that has one already, or that would be written out too often."""
        terms = list(terms)
        while True:
            names = {meaning: name for name, meaning in self.sheet.definitions.items() if isinstance(meaning, t.Sum)}
            counts = Counter(node for term in terms for child in term.children for node in _occurrences(child))
            gains = {node: (times - 1) * (size(node) - _COST_OF_A_NAME) for node, times in counts.items()}
            worthy = []
            for node in counts:
                if gains[node] >= _LEAST_GAIN or (node in names and size(node) > _LONGEST_REPEATED):
                    worthy.append(node)
            if not worthy:
                return terms
            best = max(worthy, key=lambda node: gains[node])
            name = t.Name(names[best]) if best in names else self.numbered(best, _BRACKETS)
            terms = [t.rewrite(term, {best: name}.get) for term in terms]


def _occurrences(node: t.Node) -> Iterator[t.Sum]:
    if isinstance(node, t.Sum):
        yield node
    for child in node.children:
        yield from _occurrences(child)
