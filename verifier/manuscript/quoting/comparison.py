"""Compares a whole claims file with its manuscript."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from verifier.formula import terms as t
from verifier.formula.spelling import GREEK, canonical
from verifier.manuscript.document import Display, Document, Section, Theorem
from verifier.manuscript.notation import Alphabet
from verifier.manuscript.outline import Passage, passages
from verifier.manuscript.quoting import items as file
from verifier.manuscript.quoting.items import Items
from verifier.manuscript.quoting.matching import Matcher
from verifier.manuscript.quoting.printed import Index, Printed
from verifier.manuscript.quoting.quotes import Comparison, Quote, Quoted, is_checkable
from verifier.manuscript.quoting.refs import Cited, Refs
from verifier.manuscript.quoting.renaming import Ballot
from verifier.manuscript.quoting.translation import Memory, Translation
from verifier.manuscript.quoting.values import is_plain, size
from verifier.manuscript.quoting.wording import contradiction
from verifier.paper import Claim, Paper

_CRITICAL = ("star", "hat", "bar", "tilde", "_c")  # the marks of a parameter's critical value


def compare(paper: Paper, document: Document, *, at_refs: bool = True) -> Comparison:
    """Without `at_refs`, each formula is looked for in the whole manuscript.

    A drafted claim whose own place is in the manuscript is looked for there first.
    """
    return _Comparer(paper, document, at_refs).comparison()


class _Comparer:
    def __init__(self, paper: Paper, document: Document, at_refs: bool) -> None:
        self.paper, self.document, self.at_refs = paper, document, at_refs
        self.passages = passages(document)
        self.refs = Refs(document, self.passages)
        self.shared = _shared_names(paper)
        self.declared = self.shared | _used_names(paper.claims, paper)
        self.alphabet = Alphabet.of(document)
        self.alphabet.words.update(_words(self.declared))
        self.index = Index(self.passages, self.alphabet, document.sources)
        self.quoted: set[Printed] = set()
        self.memory = Memory()
        self.work: dict[tuple[str, str], list[Items]] = {("model", ""): [file.items_of_model(paper)]}
        self.scopes = {("model", ""): self.refs.everywhere}
        self.users: dict[tuple[str, str], Claim] = {}  # the claim at whose equilibrium each is read
        for claim in paper.claims:
            self.users["claim", claim.id] = claim
            for label in file.labels_in(claim, paper):
                self.users.setdefault(("condition", label), claim)
            self.work["claim", claim.id] = list(file.items_of_claim(claim, paper))
            self.scopes["claim", claim.id] = self.scope(claim.ref)
            if claim.place.path in document.sources:
                self.scopes["claim", claim.id] = self.refs.at_place(claim.place, claim.ref)
        for label in paper.conditions:
            self.work["condition", label] = list(map(file.single, file.items_of_condition(label, paper)))
            numbered = self.refs.scope(label)
            self.scopes["condition", label] = numbered if numbered.is_found and at_refs else self.refs.everywhere
        for name in paper.definitions:
            self.work["definition", name] = [file.single(file.item_of_definition(name, paper))]
            self.scopes["definition", name] = Cited()
        for name in paper.data:
            users = [claim for claim in paper.claims if claim.data == name]
            self.work["data", name] = [file.items_of_data(name, paper, claim.place) for claim in users[:1]]
            self.scopes["data", name] = self.refs.everywhere
        self.names: dict[str, str] = {}  # the printed name of each of the file's that has another
        self.local_names: dict[str, dict[str, str]] = {}  # the same, for the symbols of each claim
        self.find_names()

    def scope(self, ref: str) -> Cited:
        """With no ref a claim may be anywhere, and so it may if extraction can have lost the number."""
        scope = self.refs.scope(ref)
        if not ref or not self.at_refs or (not scope.is_found and self.document.format != "latex"):
            return self.refs.everywhere
        return scope

    def find_names(self) -> None:
        """A claim's local symbols are voted on by that claim alone: the next theorem's v may be printed otherwise."""
        ballot = Ballot(self.paper, self.declared, self.index.names)
        for key, work in self.work.items():
            scope = self.scopes[key] if self.scopes[key].is_found else self.refs.everywhere
            nearby = [each for index in sorted(scope.at | scope.near) for each in self.index.by_passage[index]]
            votes: Counter[tuple[str, str]] = Counter()
            for items in work:
                for formula, candidates in _ballot_papers(items, nearby):
                    votes.update(ballot.vote(formula, candidates, is_rate=items.shape == "rates"))
            if key[0] == "claim":
                local = ballot.result(votes)
                self.local_names[key[1]] = {name: local[name] for name in local if name not in self.shared}
        for point in self.paper.equilibria.values():
            for group in self.index.groups:
                if group.shape == "vector" and canonical(point.name) in group.heads:
                    ballot.vote_on_point(point, [ways[0].tree for ways in group.entries.values()])
        self.names = ballot.result(ballot.votes)

    def translation(self, items: Items, claim: Claim | None) -> Translation:
        """Where the file has several names for one printed name, those that these items use are meant."""
        used = [items.head, *(item.head for item in items.entries.values())]
        used += t.names(*(item.tree for item in items.entries.values()))
        names = {printed: name for name, printed in reversed(self.names.items()) if printed not in self.declared}
        names |= {printed: name for name, printed in self.names.items() if printed in self.names}
        names |= {self.names[name]: name for name in used if name in self.names and self.names[name] not in used}
        declared = self.shared
        if claim:
            declared = self.shared | _used_names([claim], self.paper)
            names |= {printed: name for name, printed in self.local_names[claim.id].items()}
            names |= {printed: name for printed, name in self.critical_values(claim) if printed not in used}
        point: dict[str, t.Term] = {}
        for equilibrium in self.paper.equilibria.values():
            is_meant = claim and claim.at == equilibrium.name and not claim.state_is_free
            if not is_meant and getattr(claim, "variable", None) not in equilibrium.unknowns:
                continue
            for variable, coordinate in zip(self.paper.model.variables, equilibrium.coordinates, strict=False):
                if isinstance(coordinate.tree, t.Name) and coordinate.tree.name in equilibrium.unknowns:
                    point[variable] = coordinate.tree
        names = {printed: name for printed, name in names.items() if name in declared}
        return Translation(
            self.paper,
            self.index,
            declared,
            declared - self.shared,
            names,
            point,
            self.memory,
            claim.at if claim and not claim.state_is_free else None,
        )

    def critical_values(self, claim: Claim) -> Iterator[tuple[str, str]]:
        """Where a claim sets a parameter to its critical value, the file may write d for the paper's d*."""
        fixed = [getattr(each, "parameter", None) for each in self.paper.claims if each.ref == claim.ref]
        for hypothesis in claim.given:
            for node in t.walk(self.paper.expand(hypothesis.tree)):
                if isinstance(node, t.Compare) and node.operator == "=":
                    fixed += t.names(node)
        for name in self.paper.model.parameters:
            if name in fixed:
                yield from ((name + mark, name) for mark in _CRITICAL if name + mark not in self.paper.model.parameters)

    def parts(self, key: tuple[str, str]) -> list[Quoted]:
        found = []
        for items in self.work[key]:
            translation = self.translation(items, self.users.get(key))
            matcher = Matcher(self.index, translation, self.scopes[key], self.quoted)
            matches = matcher.match(items)
            moved = None
            if any(each.status != "same" and each.item.need == "at its ref" for each in matches):
                moved = matcher.moved(items)
            for match in matches:
                quoted = Quoted(
                    match.item, match.status, match.printed, match.translation or translation, match.again, match.rivals
                )
                if moved:
                    quoted = replace(quoted, moved_to=self.passages[moved.passage], elsewhere=moved)
                found.append(quoted)
        return found

    def comparison(self) -> Comparison:
        # First learn which printed formulas are rightly quoted, since those are no misquotations of others.
        found = {key: self.parts(key) for key in self.work}
        for parts in found.values():
            self.quoted.update(each.printed for each in parts if each.printed and each.status == "same")
        for key, parts in found.items():
            if any(quoted.status == "differs" for quoted in parts):
                found[key] = self.parts(key)
        definitions = {name: found["definition", name][0] for name in self.paper.definitions}
        conditions = {}
        for label in self.paper.conditions:
            found["condition", label] += self.left_out(label, found["condition", label])
            conditions[label] = Quote(_with_definitions(found["condition", label], definitions))
        quotes = {}
        for claim in self.paper.claims:
            parts = list(found["claim", claim.id])
            for label in file.labels_in(claim, self.paper):
                parts += found["condition", label]
            if claim.data:
                parts += found["data", claim.data]
            quotes[claim.id] = self.quote(claim, _with_definitions(parts, definitions))
        rates = found["model", ""]
        used = _with_definitions(rates, definitions)[len(rates) :]
        first = next((each.printed.location for each in rates if each.printed), None)
        model = Quote((*rates, *(each for each in used if each.status == "differs")), first)
        unchecked = self.unchecked([quoted for parts in found.values() for quoted in parts], quotes)
        return Comparison(
            self.paper,
            self.document,
            model,
            quotes,
            conditions,
            definitions,
            unchecked,
            self.passages,
            self.alphabet,
            self.refs,
            self.names,
        )

    def left_out(self, label: str, parts: Sequence[Quoted]) -> list[Quoted]:
        """The inequalities under a condition's number that the file lacks."""
        if not parts or any(each.status != "same" or not each.printed for each in parts):
            return []
        first = parts[0]
        assert first.printed
        passage = self.passages[first.printed.passage].block
        if f"({first.printed.number})" != label or not isinstance(passage, Display):
            return []
        if self.document.format != "latex" and len(passage.rows) > 1:  # extraction leaves unclear what a number covers
            return []
        printed = [each for each in self.index.by_passage[first.printed.passage] if each.number == first.printed.number]
        quoted_chains = [each.chain for each in printed if each in self.quoted]
        lacking = []
        for each in printed:
            is_inequality = isinstance(each.tree, t.Compare) and each.tree.operator != "=" and not each.is_implied
            version = first.translation.of(each).tree
            is_of_the_model = is_plain(version) and all(name in self.shared for name in t.names(version))
            if is_inequality and is_of_the_model and each.chain not in quoted_chains and not each.chain.doubt:
                lacking.append(replace(first, status="differs", printed=each, is_left_out=True))
        return lacking

    def quote(self, claim: Claim, parts: tuple[Quoted, ...]) -> Quote:
        scope = self.refs.scope(claim.ref)
        own = [each.printed for each in parts if each.printed and each.item.path and each.item.need == "at its ref"]
        location = None
        if own and not claim.is_theorem:
            location = own[0].location
        elif scope.is_found:
            location = self.passages[min(scope.at)].block.location
        cited = [self.passages[index] for index in sorted(scope.at)]
        is_lost = not scope.is_found and (self.document.format == "latex" or not own)
        return Quote(parts, location, claim.ref if is_lost else "", contradiction(claim, cited))

    def unchecked(self, parts: Iterable[Quoted], quotes: Mapping[str, Quote]) -> tuple[Passage, ...]:
        covered: set[int] = set()
        for quoted in parts:
            if quoted.printed:
                through = quoted.translation.of(quoted.printed).through
                covered.update(each.passage for each in (quoted.printed, *through, *quoted.again))
        for claim in self.paper.claims:
            cited = [self.passages[index] for index in sorted(self.refs.scope(claim.ref).at)]
            if not any(isinstance(each.block, Section) for each in cited):
                is_step = any(claim.id in other.uses for other in self.paper.claims)
                if claim.is_theorem or (claim.is_assertion and not is_step) or claim.is_simulation or claim.unreadable:
                    covered.update(each.index for each in cited if isinstance(each.block, Theorem))
                if self.refs.scope(claim.ref).numbers and quotes[claim.id].status == "same":
                    covered.update(each.index for each in cited)
        return tuple(each for each in self.passages if is_checkable(each) and each.index not in covered)


def _with_definitions(parts: Sequence[Quoted], definitions: Mapping[str, Quoted]) -> tuple[Quoted, ...]:
    """A printed formula was read through the file's abbreviations, so those must be rightly quoted too."""
    gathered = list(parts)
    seen: set[str] = set()
    for quoted in gathered:  # which grows meanwhile
        for name in t.names(quoted.version) if quoted.version else ():
            if name in definitions and name not in seen:
                seen.add(name)
                gathered.append(definitions[name])
    return tuple(gathered)


def _shared_names(paper: Paper) -> set[str]:
    """Those that mean the same throughout the file."""
    names = {*paper.model.variables, *paper.model.parameters, *paper.symbols, *paper.entries, *paper.definitions}
    for point in paper.equilibria.values():
        names.update((point.name, *point.unknowns))
    for claim in paper.claims:
        names.update(claim.exported())
    return names


def _used_names(claims: Iterable[Claim], paper: Paper) -> set[str]:
    names: set[str] = set()
    for claim in claims:
        for items in file.items_of_claim(claim, paper):
            for item in items.entries.values():
                names.update(t.names(item.tree))
    return names


def _words(declared: set[str]) -> Iterator[str]:
    """The file's names of several letters, such as Det, which the manuscript prints as a run of letters."""
    for name in declared:
        stem = re.sub(r"(star|bar|hat|tilde)*([_\d].*)?$", "", name)
        is_a_word = len(stem) > 1 and stem[0].isupper() and stem not in GREEK.values()
        if is_a_word and not all(letter in declared for letter in stem) and stem.lower() not in ("det", "tr"):
            yield stem


def _ballot_papers(items: Items, nearby: Sequence[Printed]) -> Iterator[tuple[t.Term, list[t.Term]]]:
    """Each formula, with the printed ones of about its size."""
    for key, item in items.entries.items():
        head = str(key) if items.shape == "rates" else item.head
        if not is_plain(item.tree) or (size(item.tree) < 3 and not head) or items.shape == "numbers":
            continue
        candidates = []
        for printed in nearby:
            if not is_plain(printed.tree) or abs(size(printed.tree) - size(item.tree)) > size(item.tree) // 2 + 1:
                continue
            if not head:
                candidates.append(_as_one(printed.tree, ""))
            elif items.shape != "rates":
                candidates += [_as_one(printed.tree, name) for name in printed.heads]
            elif printed.rate_of:
                candidates.append(_as_one(printed.tree, printed.rate_of))
        yield _as_one(item.tree, head), list(dict.fromkeys(candidates))


def _as_one(tree: t.Node, head: str) -> t.Term:
    """A term whose value depends on both sides of a comparison, and on the name that is set equal to it."""
    term = (tree.left - tree.right) ** 2 if isinstance(tree, t.Compare) else tree
    assert isinstance(term, t.Term)
    return t.Sum((term, t.Name(head) ** 7)) if head else term
