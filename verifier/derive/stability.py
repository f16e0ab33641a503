"""Local stability by the Routh–Hurwitz criterion, without the conditions that are proved always to hold."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

import numpy as np

from verifier.algebra.matrices import characteristic, principal
from verifier.algebra.polynomials import TooLarge
from verifier.algebra.writing import size, weight
from verifier.derive.analysis import Proposal
from verifier.derive.existence import independent
from verifier.derive.linear import Block, Linearisation
from verifier.derive.topics import Topic
from verifier.formula import terms as t
from verifier.model.rational_functions import addends
from verifier.paper.entries import Entry
from verifier.results import Verdict
from verifier.theory.local import hurwitz

_LONGEST_EXPANDED = 800  # a longer quantity is too slow to write in the parameters
_HEAVIEST_FORMULA = 22  # a heavier formula says less than the named entries do
_HEAVIEST_CONDITION = 17  # a heavier condition is stated by the name of its quantity


@dataclass
class Test:
    """A quantity that is positive if the equilibrium is stable. `seen` are its signs at the sample points."""

    block: Block
    quantity: t.Term
    seen: set[int]
    formula: t.Term | None = None  # in the parameters and coordinates, if that is short
    condition: t.Relation | None = None  # that it is positive
    lemma: Proposal | None = None

    @property
    def sign(self) -> int:
        """1 or −1 if it is proved to have that sign, and otherwise 0."""
        if self.condition in (t.TRUE, t.FALSE):
            return 1 if self.condition == t.TRUE else -1
        return min(self.seen) if self.lemma and self.lemma.proved else 0

    @property
    def changes_sign(self) -> bool:
        return self.seen >= {1, -1} or (self.lemma is not None and self.lemma.verdict is Verdict.REFUTED)


class Criterion:
    def __init__(self, linear: Linearisation) -> None:
        self.linear, self.site, self.analysis = linear, linear.site, linear.site.analysis
        self.complete = all(len(b.rows) == 1 or (b.proposal and b.proposal.kept) for b in linear.blocks)
        self.tests = [test for block in linear.blocks for test in self._tests(block)]
        self.conditions: list[t.Relation] | None = None  # for stability, once they are known

    @property
    def is_degenerate(self) -> bool:
        return any(test.seen == {0} for test in self.tests)

    def _tests(self, block: Block) -> Iterator[Test]:
        linear, site = self.linear, self.site
        if len(block.rows) == 1:
            rate = linear.formulas[block.rows[0]][block.rows[0]]
            formula = site.simplest(addends(-rate))
            yield Test(block, formula, site.probe.signs(site.algebra(formula)), formula, site.positive(formula))
        elif block.proposal and block.proposal.kept:
            n, entries = len(block.rows), dict(zip(block.names, linear.coefficients(block), strict=True))
            true = characteristic(principal(linear.formulas, block.rows))
            values = dict(zip(block.names, true[1:], strict=True))
            quantities = hurwitz.positives(block.polynomial)
            examined = list(quantities)
            if n == 3:
                examined.append(block.polynomial[2])
            for quantity in examined:
                numbers = site.probe.term(t.substitute(quantity, values))
                seen = {int(s) for s in np.sign(numbers[np.isfinite(numbers)])}
                formula = None
                with suppress(TooLarge):
                    if size(t.substitute(t.substitute(quantity, entries), linear.meanings)) < _LONGEST_EXPANDED:
                        formula = linear.explicit(t.substitute(quantity, entries))
                        heaviest = _HEAVIEST_FORMULA * (2 if seen == {1} else 1)  # as it may be the proof of the sign
                        formula = formula if weight(formula) <= heaviest else None
                if not isinstance(quantity, t.Name):
                    algebra = linear.entry_algebra
                    order = n - 1 - 2 * [q for q in quantities if not isinstance(q, t.Name)].index(quantity)
                    wish = f"Delta_{block.names[0][0]}"
                    if n > 4:
                        wish += str(order)
                    quantity = self.analysis.define(algebra.write(algebra(quantity)), wish, "Delta1")
                condition = None if formula is None else site.positive(formula)
                yield Test(block, quantity, {0} if formula == t.ZERO else seen, formula, condition)

    def _needed(self, test: Test) -> bool:
        """For a cubic, A2 > 0 follows from the others; it is examined for the Hopf condition."""
        return len(test.block.rows) != 3 or test.quantity != test.block.polynomial[2]

    def _entry_signs(self) -> list[t.Relation]:
        """The signs that are known of the named entries, in the blocks that have a characteristic polynomial."""
        site, linear = self.site, self.linear
        signs: list[t.Relation] = []
        for block in linear.blocks:
            if len(block.rows) <= 1 or not block.names:
                continue
            for i, j in product(block.rows, repeat=2):
                name = linear.named[i][j]
                if isinstance(name, t.Name) and name.name in linear.meanings:
                    core = site.undetermined(site.algebra(linear.meanings[name.name]))
                    if core.is_constant():
                        signs.append(name > 0 if core.is_one() else name < 0)
        return signs

    def lemmas(self) -> None:
        """The signs of the entries, short formulas for the tests, and the signs of those that seem to keep one."""
        site, linear, analysis = self.site, self.linear, self.analysis
        large = [test for test in self.tests if len(test.block.rows) > 1]
        large.sort(key=lambda test: (test.quantity not in test.block.polynomial, t.names(test.quantity)))
        signs = self._entry_signs()
        shown = [c for block in linear.blocks if block.names for c in linear.coefficients(block)]
        identities = [x.quantity.equals(x.formula) for x in large if x.formula is not None and x.formula not in shown]
        written = analysis.abbreviated([each.right for each in identities])
        identities = [each.left.equals(right) for each, right in zip(identities, written, strict=True)]
        for word, holds in (("entry-signs", signs), ("coefficients", identities)):
            if holds:
                linear.proposals.append(
                    analysis.propose(Topic.STABILITY, "", site.claim(word, "relation", holds=holds))
                )
        for test in large:
            if test.seen not in ({1}, {-1}):
                continue
            sign = test.quantity > 0 if test.seen == {1} else test.quantity < 0
            claim = site.claim(f"sign-of-{t.names(test.quantity)[0]}", "relation", holds=sign)
            test.lemma = analysis.propose(Topic.STABILITY, "", claim)
            linear.proposals.append(test.lemma)

    def condition(self, test: Test) -> t.Relation:
        if test.condition is not None and (len(test.block.rows) == 1 or weight(test.condition) <= _HEAVIEST_CONDITION):
            return test.condition
        return test.quantity > 0

    def theorems(self) -> None:
        site, analysis = self.site, self.analysis
        tests = [test for test in self.tests if self._needed(test)]
        what = f"the local stability of `{site.name}`"
        steps = [entry["id"] for proposal in self.linear.proposals for entry in proposal.kept]
        if any(test.sign < 0 and test.seen != {0} for test in tests) and not self.is_degenerate:
            words = ["saddle", "unstable"] if self._has_stable_block(tests) else ["unstable"]
            analysis.propose(
                Topic.STABILITY, what, *(site.claim("stability", "stability", is_=w, uses=steps) for w in words)
            )
        elif self.is_degenerate:
            analysis.missing.append(f"{what}, as it is never hyperbolic")
        elif not self.complete:
            analysis.missing.append(what)
        else:
            self.conditions = self._pruned([self.condition(test) for test in tests if not test.sign])
            options = [self._stable(self.conditions, steps)]
            general = [test.quantity > 0 if len(test.block.rows) > 1 else self.condition(test) for test in tests]
            if (general := [each for each in general if each != t.TRUE]) != self.conditions:
                options.append(self._stable(general, steps))
            analysis.propose(Topic.STABILITY, what, *options, site.claim("stability", "stability", is_="unstable"))
        if not self.is_degenerate:
            self._invasions()

    def _has_stable_block(self, tests: list[Test]) -> bool:
        for block in self.linear.blocks:
            passes = all(test.sign > 0 for test in tests if test.block is block)
            if passes and (block.names or len(block.rows) == 1):
                return True
        return False

    def _pruned(self, conditions: list[t.Relation]) -> list[t.Relation]:
        known = {*dict(self.site.context.signs), *self.site.system.paper.definitions}
        explicit = [each for each in conditions if known.issuperset(t.names(each))]
        kept = independent(self.site, self.site.context, explicit) if len(explicit) > 1 else explicit
        return [each for each in dict.fromkeys(conditions) if each in kept or each not in explicit]

    def _stable(self, conditions: list[t.Relation], steps: list[str]) -> Entry:
        given = [self.analysis.label(t.every(conditions))] if conditions else []
        return self.site.claim("stability", "stability", given=given, is_="stable", iff=bool(given), uses=steps)

    def invasion_tests(self) -> list[Test]:
        """For each group of absent variables, the quantity that is negative if it can invade."""
        last = (test for test in self.tests if len(test.block.rows) == 1 or test.quantity == test.block.polynomial[-1])
        return [test for test in last if self.linear.is_absent(test.block)]

    def _invasions(self) -> None:
        for test in self.invasion_tests():
            if test.sign or test.seen == {0}:
                continue
            invaders = [self.linear.variables[i] for i in test.block.rows]
            failing = test.quantity < 0 if test.formula is None else self.site.positive(-test.formula)
            if isinstance(condition := self.condition(test), t.Compare):
                failing = t.Compare(condition.left, "<" if condition.operator == ">" else ">", condition.right)
            note = f"Then {' and '.join(f'`{x}`' for x in invaders)} can invade."
            claim = self.site.claim(
                f"invaded-by-{invaders[0]}", "stability", given=[failing], is_="unstable", note=note
            )
            self.analysis.propose(Topic.STABILITY, "", claim)
