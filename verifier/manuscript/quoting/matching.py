"""Finds the printed formula that an item quotes: one of the same value, or else the one that it mistakes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from typing import Literal, TypeAlias

from verifier.formula import terms as t
from verifier.manuscript.quoting.items import Item, Items
from verifier.manuscript.quoting.polynomials import coefficients
from verifier.manuscript.quoting.printed import Group, Index, Key, Printed
from verifier.manuscript.quoting.refs import Cited
from verifier.manuscript.quoting.translation import Translation
from verifier.manuscript.quoting.values import are_equal, is_plain, likeness, size

QuoteStatus: TypeAlias = Literal["same", "differs", "not found"]

# A printed formula of another value is the quoted one if its score reaches _QUOTED. The score is their likeness,
_QUOTED = 0.6  # which one slip in a formula of three or four terms leaves above this,
_SAME_HEAD = 0.6  # plus this if it is set equal to the item's own name, which is then enough,
_IN_THE_DISPLAY = 0.2  # or this if it is in the very display that the ref names,
_NOT_AT_THE_REF = 0.1  # less this if it is only nearby,
_QUOTED_ALREADY = 0.45  # and less this if another item has its value: "stable if R0 < 1" is no misquotation of R0 > 1.
_NEARLY_THE_SAME = 0.8  # A formula as alike as this outweighs an equal one that is further off or looks unlike it.
_SMALL = 3  # parts: a formula with fewer resembles too many others to be recognised by likeness
_AT, _NEAR, _ELSEWHERE = range(3)


@dataclass(frozen=True)
class Match:
    item: Item
    status: QuoteStatus
    printed: Printed | None = None
    again: tuple[Printed, ...] = ()  # where else within the scope it is printed
    rivals: tuple[Printed, ...] = ()  # those of them that are as near and as alike
    translation: Translation | None = None  # under which they agree, if not the matcher's own


@dataclass
class Matcher:
    """For one ref and one translation. `quoted` are the printed formulas that some item is known to equal."""

    index: Index
    translation: Translation
    scope: Cited
    quoted: set[Printed]

    def match(self, items: Items) -> list[Match]:
        if items.shape and (group := self._best_group(items)):
            matches = [self._entry(item, self._ways(group, key)) for key, item in items.entries.items()]
            if not items.is_unordered or all(match.status == "same" for match in matches):
                return matches
        if items.shape in ("rates", "numbers"):
            return [Match(item, "not found") for item in items.entries.values()]
        return [self._single(item, key if items.shape else None) for key, item in items.entries.items()]

    def is_equal(self, item: Item, printed: Printed) -> bool:
        tree = self.translation.of(printed).tree
        if not is_plain(tree) or _is_circular(item, tree):
            return False
        if isinstance(tree, t.Term) != isinstance(item.tree, t.Term) and not item.up_to_sign:
            return False
        if item.path[:1] == ("components",):  # of a vector that is printed with a free factor
            free = [name for name in t.names(tree) if name not in self.translation.declared]
            tree = t.substitute(tree, dict.fromkeys(free[:1], t.ONE))
        ours, theirs = self.translation.meaning(item.tree), self.translation.meaning(tree)
        if not is_plain(ours):
            return False
        if item.up_to_sign and isinstance(ours, t.Term):
            if isinstance(theirs, t.Compare) and theirs.operator == "=":
                theirs = theirs.left - theirs.right
            return are_equal(ours, theirs) or are_equal(-ours, theirs)
        if are_equal(ours, theirs) or self._equal_but_for_symbols(ours, theirs):
            return True
        if not isinstance(ours, t.Compare) or ours.operator == "=" or self._distance(printed) != _AT:
            return False
        return are_equal(self.translation.in_parameters(item.tree), self.translation.in_parameters(tree))

    def _equal_but_for_symbols(self, ours: t.Node, theirs: t.Node) -> bool:
        """A claim's own free symbols, such as the v of an eigenvector, may go by any name that the file lacks."""
        if not self.translation.symbols:
            return False
        missing = [name for name in t.names(ours) if name in self.translation.symbols and name not in t.names(theirs)]
        if not 0 < len(missing) <= _SMALL or size(ours) <= len(missing):
            return False
        strange = [name for name in t.names(theirs) if name not in self.translation.declared]
        if len(strange) != len(missing):
            return False
        for order in permutations(missing):
            if are_equal(ours, t.substitute(theirs, dict(zip(strange, map(t.Name, order), strict=True)))):
                return True
        return False

    def likeness(self, item: Item, printed: Printed) -> float:
        tree = self.translation.of(printed).tree
        if not is_plain(tree) or isinstance(tree, t.Term) != isinstance(item.tree, t.Term) or _is_circular(item, tree):
            return 0
        as_written = likeness(item.tree, tree)
        written_out = likeness(self.translation.meaning(item.tree), self.translation.meaning(tree))
        # Any two formulas with the same abbreviation have much in common once that is written out.
        return max(as_written, written_out) if written_out >= _NEARLY_THE_SAME else as_written

    def _distance(self, printed: Printed) -> int:
        is_other_row = printed.number and self.scope.numbers and printed.number not in self.scope.numbers
        if printed.passage in self.scope.at and not is_other_row:
            return _AT
        if printed.passage in self.scope.at or printed.passage in self.scope.near:
            return _NEAR
        return _ELSEWHERE

    def moved(self, items: Items) -> Printed | None:
        """Where the items are printed, if that is outside the scope."""
        if items.shape:
            for group in self.index.groups:
                if group.shape == items.shape and self._fits(group, items):
                    matches = [self._entry(item, self._ways(group, key)) for key, item in items.entries.items()]
                    if all(match.status == "same" for match in matches) and self._distance_of(group) == _ELSEWHERE:
                        return matches[0].printed
        item = max(items.entries.values(), key=lambda each: size(each.tree))
        if isinstance(item.tree, t.Compare) and item.tree.operator == "=" and size(item.tree.right) >= _SMALL:
            item = replace(item, tree=item.tree.right)
        if (items.shape and not items.is_unordered) or (
            size(item.tree) < _SMALL and not item.head and isinstance(item.tree, t.Term)
        ):
            return None
        return self.equal_elsewhere(item)

    def _distance_of(self, group: Group) -> int:
        return self._distance(next(iter(group.entries.values()))[0])

    def _in_scope(self) -> Iterator[Printed]:
        for passage in (*sorted(self.scope.at), *sorted(self.scope.near)):
            yield from self.index.by_passage[passage]

    def _elsewhere(self, item: Item) -> Iterator[Printed]:
        """Terms or comparisons, as the item is, and the nearest first."""
        middle = min(self.scope.at, default=0)
        for passage in sorted(range(len(self.index.by_passage)), key=lambda each: abs(each - middle)):
            if passage in self.scope.at or passage in self.scope.near:
                continue
            for printed in self.index.by_passage[passage]:
                if item.up_to_sign or isinstance(printed.tree, t.Term) == isinstance(item.tree, t.Term):
                    yield printed

    def _single(self, item: Item, position: Key | None = None) -> Match:
        candidates = list(self._in_scope())
        if isinstance(item.tree, t.Compare) and item.tree.operator == "=" and item.need == "at its ref":
            return self._identity(item, item.tree, candidates)
        if item.need == "anywhere" and item.head:
            candidates += [each for each in self._elsewhere(item) if self._has_head(item, each, None)]
        match = self._among(item, candidates, position)
        if match.status != "same" and item.need == "anywhere" and (equal := self.equal_elsewhere(item)):
            return self._among(item, [*candidates, equal], position)
        return match

    def equal_elsewhere(self, item: Item) -> Printed | None:
        """The nearest formula of the item's value that is outside the scope."""
        for printed in self._elsewhere(item):
            if (size(item.tree) == 1 or not isinstance(printed.tree, t.Name)) and self.is_equal(item, printed):
                return printed
        return None

    def _identity(self, item: Item, identity: t.Compare, candidates: Sequence[Printed]) -> Match:
        """The right side is the printed formula. The left may be the file's own words for "the trace is"."""
        whole = self._among(item, candidates)
        if size(identity.right) < _SMALL:
            return whole
        head = identity.left.name if isinstance(identity.left, t.Name) else ""
        right = self._among(replace(item, tree=identity.right, head=head), candidates)
        if right.status != "same" or not right.printed:
            return right if right.printed else whole
        if whole.status == "same":
            return right
        left = replace(item, tree=identity.left)
        others = [each for each in candidates if each.chain is right.printed.chain and each is not right.printed]
        mistaken = self._among(left, others)
        if mistaken.status == "differs" and size(identity.left) >= _SMALL:
            return mistaken
        return right

    def _among(self, item: Item, candidates: Sequence[Printed], position: Key | None = None) -> Match:
        named = {each for each in candidates if self._has_head(item, each, position)}
        candidates = [
            each for each in candidates if not each.coefficient or each.coefficient.number == item.coefficient
        ]
        if item.coefficient and not named:
            named = {each for each in candidates if each.coefficient}
        if size(item.tree) == 1 and not named and not self._is_abbreviation(item.tree):
            is_printed = any(self.is_equal(item, each) for each in candidates if isinstance(each.tree, t.Term))
            if is_printed or item.need != "at its ref" or not t.names(item.tree):
                return Match(item, "same")  # a lone 0 or x is often said in words, and tells of no one place
        if size(item.tree) > 1:
            candidates = [each for each in candidates if each in named or not isinstance(each.tree, t.Name)]
        equal = [each for each in candidates if self.is_equal(item, each)]
        best = min(
            equal, key=lambda each: (each not in named, self._distance(each), -self.likeness(item, each)), default=None
        )
        if best and self._distance(best) == _AT and self.likeness(item, best) == 1 and (best in named or not named):
            return self._same(item, best, equal)
        scored = [(self._score(item, each, each in named), each) for each in candidates if each not in equal]
        score, mistaken = max(scored, key=lambda pair: pair[0], default=(0, None))
        if mistaken and score >= _QUOTED and (not best or self._outweighs(item, mistaken, best, named)):
            return self._difference(item, mistaken)
        if best:
            return self._same(item, best, equal)
        return Match(item, "not found")

    def _same(self, item: Item, best: Printed, equal: Sequence[Printed]) -> Match:
        rank = self._distance(best), self.likeness(item, best)
        rivals = [each for each in equal if (self._distance(each), self.likeness(item, each)) == rank]
        return Match(item, "same", best, tuple(equal), tuple(rivals))

    def _is_abbreviation(self, tree: t.Node) -> bool:
        return any(name in self.translation.paper.definitions for name in t.names(tree))

    def _has_head(self, item: Item, printed: Printed, position: Key | None) -> bool:
        if isinstance(position, tuple):  # a_{12} = ..., whatever the letter
            return any(head.rstrip("abcdefghijklmnopqrstuvwxyz").endswith(_digits(position)) for head in printed.heads)
        return bool(item.head) and item.head in map(self.translation.name, printed.heads)

    def _score(self, item: Item, printed: Printed, is_named: bool) -> float:
        distance = self._distance(printed)
        if (distance == _ELSEWHERE and not is_named) or not is_plain(self.translation.of(printed).tree):
            return 0
        if not is_named and (len(printed.chain.sides) == 1 and size(item.tree) < _SMALL and printed.position is None):
            return 0
        is_numbered = distance == _AT and bool(self.scope.numbers)
        is_condition = is_numbered and item.what.startswith("condition")
        if printed.coefficient is None and item.coefficient and any(coefficients(printed.tree)):
            return 0  # the polynomial is not its own coefficient
        if not is_named and item.need == "if printed" and isinstance(item.tree, t.Term):
            return 0
        if not is_named and not is_condition and not self._is_as_long(item, printed):
            return 0
        score = self.likeness(item, printed)
        if isinstance(item.tree, t.Compare) and not is_condition and not self._may_be_mistaken(item, printed):
            return 0
        if is_named and (is_numbered or score > 0 or size(item.tree) == 1):
            score += _SAME_HEAD
        elif is_condition and score > 0:
            score += _SAME_HEAD  # a condition's number is its name
        elif is_numbered and printed not in self.quoted and not isinstance(item.tree, t.Compare):
            score += _IN_THE_DISPLAY
        if distance != _AT and not is_named:
            score -= _NOT_AT_THE_REF
        if printed in self.quoted:
            score -= _QUOTED_ALREADY / 2 if is_numbered else _QUOTED_ALREADY
        return score

    def _is_as_long(self, item: Item, printed: Printed) -> bool:
        """One term of a sum is no misquotation of the sum."""
        tree = self.translation.of(printed).tree
        for pair in ((item.tree, tree), map(self.translation.meaning, (item.tree, tree))):
            shorter, longer = sorted(map(size, pair))
            if 3 * shorter + _SMALL >= 2 * longer:
                return True
        return False

    def _may_be_mistaken(self, item: Item, printed: Printed) -> bool:
        """A proof is full of short comparisons, so one is taken for another only if little has changed."""
        ours, theirs = item.tree, self.translation.of(printed).tree
        if not isinstance(ours, t.Compare) or not isinstance(theirs, t.Compare) or printed.is_implied:
            return False
        if (ours.operator in ("=", "!=")) != (theirs.operator in ("=", "!=")):
            return False
        if likeness(ours, theirs) >= _NEARLY_THE_SAME and size(ours) > 2 * _SMALL:
            return item.need != "if printed" or ours.operator == theirs.operator
        if item.need == "if printed":
            return False
        return bool({ours.left, ours.right} & {theirs.left, theirs.right} - {t.ZERO}) or likeness(ours, theirs) == 1

    def _outweighs(self, item: Item, mistaken: Printed, equal: Printed, named: set[Printed]) -> bool:
        """The true value may well be printed too: further along the chain, or on another page."""
        if mistaken in self.quoted:
            return False
        alike = self.likeness(item, mistaken)
        if mistaken in named and equal not in named:
            return alike >= _QUOTED and self._distance(mistaken) <= self._distance(equal)
        if self._distance(mistaken) < self._distance(equal):
            return alike >= _NEARLY_THE_SAME
        return mistaken.chain is equal.chain and alike >= _QUOTED and alike > self.likeness(item, equal)

    def _best_group(self, items: Items) -> Group | None:
        anywhere = any(item.need != "at its ref" for item in items.entries.values())
        best, best_score = None, 0.0
        for group in self.index.groups:
            if group.shape != items.shape or not self._fits(group, items):
                continue
            distance = self._distance_of(group)
            is_named = bool(items.head) and items.head in map(self.translation.name, group.heads)
            if distance == _ELSEWHERE and not (anywhere and (is_named or items.shape != "vector")):
                continue
            score = self._group_score(group, items)
            if is_named:
                score += _SAME_HEAD
            elif distance == _AT and self.scope.numbers and items.shape == "matrix":
                score += _SAME_HEAD / 2
            elif items.shape == "vector" and score < 1 and all(size(each.tree) == 1 for each in items.entries.values()):
                continue  # (1, 0, 0) is as near to (0, 0, 0) as to any other point
            score -= _NOT_AT_THE_REF * distance / 2
            if score > best_score:
                best, best_score = group, score
        return best if best_score >= _QUOTED - _NOT_AT_THE_REF else None

    def _fits(self, group: Group, items: Items) -> bool:
        if group.shape in ("rates", "numbers"):
            return True
        return all(key in group.entries for key in items.entries)

    def _group_score(self, group: Group, items: Items) -> float:
        """The mean over the entries. One that differs counts for less, and for nothing if another item has it."""
        total = 0.0
        for key, item in items.entries.items():
            ways = self._ways(group, key)
            if any(self.is_equal(item, each) for each in ways):
                total += 1
            elif ways and (group.shape == "rates" or self.scope.numbers or self.quoted.isdisjoint(ways)):
                total += _NEARLY_THE_SAME * max(self.likeness(item, each) for each in ways)
                total += _NOT_AT_THE_REF
            elif ways:
                total -= 1
        return total / len(items.entries)

    def _ways(self, group: Group, key: Key) -> list[Printed]:
        """How an entry is printed. One that is only a name, such as a_{12}, is also as that name is defined."""
        if isinstance(key, str):
            named = [ways for name, ways in group.entries.items() if self.translation.name(str(name)) == key]
            return named[0] if named else []
        (entry,) = group.entries[key]
        if isinstance(entry.tree, t.Name) and self._stands_for_a_formula(entry.tree.name):
            definition = self.translation.definition(entry.tree.name, entry)
            if definition:
                same_chain = self.index.by_passage[definition.passage]
                return [entry, *(each for each in same_chain if entry.tree.name in each.heads)]
        return [entry]

    def _stands_for_a_formula(self, printed_name: str) -> bool:
        name, paper = self.translation.name(printed_name), self.translation.paper
        return name in paper.entries or name in paper.definitions or name not in self.translation.declared

    def _entry(self, item: Item, ways: Sequence[Printed]) -> Match:
        readable = [each for each in ways if is_plain(self.translation.of(each).tree)]
        if not readable:
            return Match(item, "not found")
        # Where two ways look equally like the item, an equal one is taken; otherwise the one that it copies.
        closest = max(
            readable,
            key=lambda each: (
                self.likeness(item, each) if self.likeness(item, each) >= _QUOTED else 0,
                self.is_equal(item, each),
                not isinstance(each.tree, t.Name),
            ),
        )
        if self.is_equal(item, closest):
            return Match(item, "same", closest)
        is_only_a_name = isinstance(closest.tree, t.Name) and self._stands_for_a_formula(closest.tree.name)
        if (is_only_a_name and size(item.tree) > 1) or (len(readable) < len(ways) and not self.likeness(item, closest)):
            return Match(item, "not found")
        return self._difference(item, closest)

    def _difference(self, item: Item, printed: Printed) -> Match:
        """Papers reuse letters, so the two may still agree by the definitions that hold at that place."""
        literal = self.translation.as_defined_in_print(item.tree)
        theirs = literal.of(printed).tree
        if is_plain(theirs) and are_equal(literal.at_the_point(item.tree), literal.at_the_point(theirs)):
            return Match(item, "same", printed, translation=literal)
        if printed.chain.doubt:  # a formula that may have been misread shows nothing
            return Match(item, "not found", printed)
        return Match(item, "differs", printed)


def _is_circular(item: Item, tree: t.Node) -> bool:
    """The name that is being defined equals its definition, but does not print it."""
    return bool(item.head) and item.head in t.names(tree) and item.head not in t.names(item.tree)


def _digits(position: tuple[int, int]) -> str:
    return f"{position[0] + 1}{position[1] + 1}"
