"""Local bifurcations: where an absent variable invades, where equilibria fold, and where a pair crosses the axis.

A zero eigenvalue is examined by Sotomayor's theorem (Perko, Differential Equations and Dynamical
Systems, 4.2), and an imaginary pair by Liu's criterion (J. Math. Anal. Appl. 182, 1994).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from verifier.algebra.factoring import factors
from verifier.algebra.matrices import Vector, cofactor, principal
from verifier.algebra.polynomials import Poly, TooLarge, coefficients
from verifier.algebra.ratios import Ratio
from verifier.algebra.writing import shortest, signed_sum, size, weight
from verifier.claims.standalone import scope_at
from verifier.derive.analysis import Option
from verifier.derive.linear import Block, derivatives
from verifier.derive.stability import Criterion, Test
from verifier.derive.topics import Topic
from verifier.errors import Unsupported
from verifier.formula import show
from verifier.formula import terms as t
from verifier.kernel.obligation import Context
from verifier.model.rational_functions import addends, cleaned
from verifier.paper.entries import Entry
from verifier.prover.proving import implied, sample
from verifier.theory.local.null_vectors import null_vector
from verifier.theory.probe import Probe

_LONGEST_QUANTITY = 700  # a longer formula is too slow to simplify
_LONGEST_EXPLICIT = 45  # up to this size, the parameters say more than the names of the entries
_HEAVIEST_COMPONENT = 5  # a heavier component of a null vector gets a name
_HEAVIEST_GATHERED = 32  # up to this weight, one formula reads better than a sum over the equations
_HEAVIEST_CRITICAL_VALUE = 16  # a heavier value is hard to read, and slow to check
_HEAVIEST_EQUATION = 11  # a heavier equation is stated by the name of its quantity
_MOST_COMPONENTS = 6  # of a null vector that are not zero, beyond which its formulas fill pages
_MOST_PARAMETERS = 2  # tried for a Hopf theorem: each costs a proof
_HOPF = (
    "This polynomial has a pair of imaginary roots exactly where `{}`. If no other eigenvalue is on the imaginary "
    "axis there, and `{}` passes through zero at a non-zero speed as a parameter moves, there is a Hopf bifurcation."
)
_DIRECTIONS = {-1: "forward", 1: "backward"}  # by the sign of w·D²F(v, v)
_CRITICALITIES = ("supercritical", "subcritical")
_FOLD = "So an eigenvalue is zero where `{}`, which is necessary for two equilibria of the type `{}` to meet in a fold."
_LARGEST_FOLD = 4  # the size of the block, at effort 1, up to which non-degeneracy is derived


def _monomial(vector: Vector, indices: Sequence[int]) -> list[t.Term]:
    parts = [vector[j] for j in indices]
    if len(parts) == 2 and parts[0] == parts[1]:
        return [cleaned((-parts[0] if isinstance(parts[0], t.Neg) else parts[0]) ** 2)]
    return parts


class Bifurcations:
    def __init__(self, criterion: Criterion) -> None:
        self.criterion, self.linear = criterion, criterion.linear
        self.site, self.analysis = criterion.site, criterion.analysis
        self.parameters = list(self.site.system.paper.model.parameters)

    def propose(self) -> None:
        name, linear = self.site.name, self.linear
        for block in linear.blocks:
            tests = [test for test in self.criterion.tests if test.block is block]
            if not tests:
                continue
            last = next(test for test in tests if len(block.rows) == 1 or test.quantity == block.polynomial[-1])
            persists = linear.is_absent(block) or not self.site.unknowns or self._is_explicit()
            if not last.sign and persists and (linear.is_absent(block) or self._idle(last)):
                with self.analysis.attempt(f"the bifurcation at `{name}` in {self._members(block)}"):
                    self._transcritical(last)
            elif not last.sign and not persists:
                with self.analysis.attempt(f"the folds of `{name}`"):
                    self._fold(last)
            if len(block.rows) > 1 and not linear.is_absent(block) and last.sign >= 0:
                with self.analysis.attempt(f"the Hopf points of `{name}`"):
                    self._hopf(block, tests)

    def _is_explicit(self) -> bool:
        return len(self.site.kind.branch.values) == len(self.site.unknowns)

    def _members(self, block: Block) -> str:
        return " and ".join(f"`{self.linear.variables[i]}`" for i in block.rows)

    def _id(self, word: str, block: Block) -> str:
        return f"{word}-{self.linear.variables[block.rows[0]]}"

    def _values(self, test: Test, *, every_form: bool = False) -> Iterator[tuple[str, t.Term]]:
        """The parameters in which the test is linear, each with the value at which it vanishes; short ones first."""
        site = self.site
        found: list[tuple[float, str, t.Term]] = []
        formula, closed = test.formula, site.kind.branch.closed()
        if formula is None and len(test.block.rows) > 1 and test.quantity == test.block.polynomial[-1]:
            formula = self.linear.explicit(self.linear.coefficients(test.block)[-1])
        if formula is not None:
            formula = t.substitute(formula, self.analysis.thresholds)
            forms = list(site.forms([formula]))
            if not every_form:
                forms = forms[:1]
            for values in forms:
                for factor in factors(site.undetermined(site.total(values))):
                    found += self._critical_values(factor, formula, closed)
        best: dict[str, t.Term] = {}
        for _, p, written in sorted(found, key=lambda each: each[0]):
            best.setdefault(p, written)
        return iter(best.items())

    def _critical_values(
        self, factor: Poly, formula: t.Term, closed: dict[str, t.Term]
    ) -> Iterator[tuple[float, str, t.Term]]:
        """For each parameter in which the factor is linear: a cost, the parameter, and the root."""
        algebra = self.site.algebra
        for p in self.parameters:
            if p in algebra.hidden(factor):
                continue
            parts = coefficients(factor, algebra.index(p))
            if len(parts) != 2:
                continue
            constant, slope = parts
            if not constant and 0 not in algebra.signs(algebra(t.Name(p)).top):
                continue
            value = Ratio.of(-constant, slope)
            written = shortest([algebra.write(value), *self._apart(formula, p)])
            cost = 3 * weight(written)
            if 0 in algebra.signs(slope):
                cost += 30  # the denominator may vanish
            cost += 10 * len(slope)  # a short denominator is preferred
            coordinates = [closed[x] for x in t.names(written) if x in closed]
            if p in t.names(*coordinates):
                cost += 20  # the value depends on the parameter itself, through the coordinates
            yield cost, p, written

    def _apart(self, formula: t.Term, parameter: str) -> Iterator[t.Term]:
        """The other terms, if the parameter is one term of the sum."""
        parts = formula.terms if isinstance(formula, t.Sum) else ()
        own = [part for part in parts if parameter in t.names(part)]
        if own in ([t.Name(parameter)], [-t.Name(parameter)]):
            sign = 1 if isinstance(own[0], t.Neg) else -1
            yield self.site.algebra.gathered(self.site.algebra(sign * part) for part in parts if part not in own)

    def _idle(self, test: Test) -> list[tuple[str, t.Term]]:
        """The critical values of the parameters that do not move the equilibrium."""
        site, algebra = self.site, self.site.algebra
        rates = [algebra(site.at(rate)) for rate in site.system.field]
        moving = algebra.names(*(rate.top for rate in rates)) | set(t.names(*site.kind.point.values()))
        moving |= set(t.names(*site.kind.branch.values.values()))
        return [(p, value) for p, value in self._values(test) if p not in moving]

    def _transcritical(self, test: Test) -> None:
        site = self.site
        options = [t.Name(p).equals(value) for p, value in self._idle(test)[:3]]
        reached = [each for each in options if sample(site.context.assuming(site.meant(each)), 1, thorough=False)]
        if not reached:
            raise Unsupported("no parameter was found that brings the eigenvalue to zero and leaves the point at rest")
        critical, name = reached[0], self._id("transcritical", test.block)
        parameter = t.names(critical.left)[0]
        steps, v, w = self._null_vectors(name, test.block.rows[-1], [critical], {parameter: critical.right})
        speed, curvature = (self._product(w, v, order, parameter, {parameter: critical.right}) for order in (1, 2))
        fields: dict[str, Any] = {"parameter": parameter, "value": critical.right}
        there = site.context.assuming(site.meant(critical))
        quantities: dict[str, Any] = {"wF": t.ZERO, "wDFv": speed, "wD2F": self._named(curvature)}
        steps.append(site.claim(f"{name}-quantities", "sotomayor", **fields, right=v, left=w, **quantities))
        given: list[t.Relation] = [] if self._sign(speed, there) else [speed.differs(0)]
        uses, enters = [step["id"] for step in steps], self._enters(test.block, v, w)
        quadratic = quantities["wD2F"]
        theorems: list[Option] = []

        def theorem(word: str, *conditions: t.Relation, **more: str) -> Entry:
            return site.claim(
                self._id(word, test.block), "bifurcation", given=[*given, *conditions], **fields, **more, uses=uses
            )

        if curvature == t.ZERO:
            theorems += [[theorem("pitchfork", is_="pitchfork", direction=each)] for each in _CRITICALITIES]
            theorems.append([theorem("pitchfork", is_="pitchfork")])
        elif sign := self._sign(curvature, there):
            signed = quadratic > 0 if sign > 0 else quadratic < 0
            steps.append(site.claim(f"{name}-direction", "relation", given=[critical], holds=signed))
            uses.append(steps[-1]["id"])
            if enters:
                theorems.append([theorem("transcritical", is_="transcritical", direction=_DIRECTIONS[sign])])
            theorems.append([theorem("transcritical", is_="transcritical")])
        else:
            if enters:
                sides = zip(_DIRECTIONS.values(), (quadratic < 0, quadratic > 0), strict=True)
                theorems.append([theorem(word, side, is_="transcritical", direction=word) for word, side in sides])
            theorems.append([theorem("transcritical", quadratic.differs(0), is_="transcritical")])
        what = f"the type of the bifurcation at `{site.name}` in {self._members(test.block)}"
        self.analysis.propose(Topic.BIFURCATIONS, what, *([*steps, *each] for each in theorems))

    def _enters(self, block: Block, v: Vector, w: Vector) -> bool:
        """Whether the new branch lies in the orthant on one side, and w·v > 0, so that w·D²F(v, v) tells which side."""
        algebra, absent = self.site.algebra, self.site.kind.absent
        own = [algebra(each[i]) for each in (v, w) for i in block.rows]
        others = [algebra(c) for x, c in zip(self.linear.variables, v, strict=True) if x in absent and c != t.ZERO]
        inside = all(c == t.ZERO for i, c in enumerate(w) if i not in block.rows)
        return (
            self.linear.is_absent(block) and inside and all(algebra.is_positive(c.top * c.bottom) for c in own + others)
        )

    def _sign(self, quantity: t.Term, context: Context) -> int:
        """1 or −1 if that is proved cheaply, and otherwise 0."""
        meant = self._now(quantity)
        if quantity != t.ZERO:
            for sign in (1, -1):
                if implied(context, sign * meant > 0):
                    return sign
        return 0

    def _named(self, quantity: t.Term) -> t.Term:
        return quantity if size(quantity) <= 3 else self.analysis.numbered(quantity, ("q", "Gamma", "Theta"))

    def _null_vectors(
        self, name: str, pivot: int, given: Sequence[t.Relation], values: dict[str, t.Term]
    ) -> tuple[list[Entry], Vector, Vector]:
        """Each has a 1 in the pivot's position."""
        site, linear = self.site, self.linear
        steps, vectors = [], []
        for side, stem in (("right", "v"), ("left", "w")):
            matrix = linear.named if side == "right" else tuple(zip(*linear.named, strict=True))
            true = null_vector(matrix, pivot, pivot)
            ratios = {i: ratio for i, ratio in enumerate(true) if i != pivot and ratio != t.ZERO}
            if len(ratios) >= _MOST_COMPONENTS + self.analysis.effort:
                raise TooLarge
            written = {i: self._component(ratio, values) for i, ratio in ratios.items()} | {pivot: t.ONE}
            long = [i for i, each in written.items() if weight(each) > _HEAVIEST_COMPONENT]
            if long:
                stems = [stem, "xi", "eta", "chi", "psi", "phi", "tau", "rho", "nu", "kappa"]
                names = self.analysis.family(stems, [i + 1 for i in long])
                self.analysis.sheet.definitions |= self.analysis.reusing(
                    dict(zip(names, map(written.get, long), strict=True))
                )
                written |= {i: t.Name(each) for each, i in zip(names, long, strict=True)}
            vectors.append(tuple(written.get(i, t.ZERO) for i in range(len(matrix))))
            sided = {"side": side} if side == "left" else {}
            steps.append(site.claim(f"{name}-{side}", "eigenvector", given=given, vector=vectors[-1], **sided))
        return steps, vectors[0], vectors[1]

    def _component(self, ratio: t.Term, values: dict[str, t.Term]) -> t.Term:
        algebra = self.linear.entry_algebra
        named = algebra.write(algebra(ratio))
        spelled = t.substitute(named, self.linear.meanings)
        if size(spelled) > _LONGEST_QUANTITY:
            return named
        explicit = self._at_critical([spelled], values)
        return explicit if size(explicit) <= max(_LONGEST_EXPLICIT, size(named)) else named

    def _at_critical(self, parts: Sequence[t.Term], values: dict[str, t.Term]) -> t.Term:
        site = self.site
        parts = [t.substitute(part, self.analysis.thresholds) for part in parts]
        sums = (parts, [t.substitute(part, values) for part in parts])
        return shortest(site.algebra.gathered(form) for each in sums for form in site.forms(each))

    def _product(self, w: Vector, v: Vector, order: int, parameter: str, values: dict[str, t.Term]) -> t.Term:
        """w·Fμ, w·DFμ v or w·D²F(v, v), for the orders 0, 1 and 2."""
        variables, rows = self.linear.variables, []
        moving = [j for j, each in enumerate(v) if each != t.ZERO]
        for i, rate in enumerate(self.linear.rates):
            share = w[i]
            if share == t.ZERO:
                continue
            terms = []
            for indices in combinations_with_replacement(moving, order):
                names = [variables[j] for j in indices]
                if order < 2:
                    names.append(parameter)
                times = 2 if len(set(indices)) == 2 else 1  # a mixed derivative occurs twice
                slope = self._at_critical([times * self.site.at(p) for p in derivatives(rate, *names)], values)
                terms.append(t.product([slope, *_monomial(v, indices)]))
            rows.append((share, signed_sum(terms)))
        termwise = signed_sum(share * row for share, row in rows)
        if size(termwise) > 2 * _LONGEST_QUANTITY:
            raise TooLarge
        gathered = self._at_critical([share * term for share, row in rows for term in addends(row)], values)
        if weight(gathered) <= max(_HEAVIEST_GATHERED, weight(termwise) / 2):
            return gathered
        named = self.analysis.abbreviated([row for _, row in rows])
        if len(rows) > 1:
            named = [self._named(row) for row in named]
        return signed_sum(share * row for (share, _), row in zip(rows, named, strict=True))

    def _vanishes(self, test: Test) -> t.Relation:
        condition = self.criterion.condition(test)
        if isinstance(condition, t.Compare) and (len(test.block.rows) == 1 or weight(condition) <= _HEAVIEST_EQUATION):
            return condition.left.equals(condition.right)
        return test.quantity.equals(0)

    def _fold(self, test: Test) -> None:
        site, name = self.site, self._id("fold", test.block)
        if not test.changes_sign:
            raise Unsupported("no point was found at which the determinant vanishes, nor a proof that there is none")
        critical = self._vanishes(test)
        self.analysis.propose_each(Topic.BIFURCATIONS, f"the folds of `{site.name}`", self._folds(name, test, critical))

    def _folds(self, name: str, test: Test, critical: t.Relation) -> Iterator[Option]:
        """By Sotomayor's theorem, or else only by the determinant."""
        with suppress(TooLarge, Unsupported):
            yield self._saddle_node(name, test.block, critical)
        self.analysis.missing.append(f"the conditions under which a fold of `{self.site.name}` is not degenerate")
        if test.block.names:
            note = _FOLD.format(show(critical), self.site.name)
            holds = test.quantity.equals(self.linear.coefficients(test.block)[-1])
            yield [self.site.claim(name, "relation", holds=holds, note=note)]

    def _saddle_node(self, name: str, block: Block, critical: t.Relation) -> Option:
        """The parameter enters one equation only, and the null vectors are scaled to 1 in that position."""
        site, algebra = self.site, self.site.algebra
        if len(block.rows) > _LARGEST_FOLD + self.analysis.effort - 1:
            raise TooLarge
        probe = Probe(algebra, sample(site.context.assuming(self._now(critical)), 6, thorough=False))
        matrix, options = principal(self.linear.formulas, block.rows), []
        for k, i in enumerate(block.rows):
            minor = algebra(t.substitute(cofactor(matrix, k, k), self.analysis.sheet.definitions))
            if not probe.count or not np.all(probe(minor) != 0):
                continue
            for p in self.parameters:
                slopes = [algebra(site.at(site.system.field[j].diff(p))) for j in block.rows]
                if slopes[k].top and sum(bool(slope.top) for slope in slopes) == 1:
                    options.append((0 in algebra.signs(slopes[k].top), weight(algebra.write(slopes[k])), -i, p))
        if not options:
            raise Unsupported("no parameter was found that unfolds it")
        *_, pivot, parameter = min(options)
        steps, v, w = self._null_vectors(name, -pivot, [critical], {})
        push, curvature = (self._product(w, v, order, parameter, {}) for order in (0, 2))
        curvature = self._named(curvature)
        quantities: dict[str, Any] = {"parameter": parameter, "right": v, "left": w, "wF": push, "wD2F": curvature}
        steps.append(site.claim(f"{name}-quantities", "sotomayor", given=[critical], **quantities))
        given = [critical, *(each.differs(0) for each in (push, curvature) if not self._sign(each, site.context))]
        uses = [step["id"] for step in steps]
        return [*steps, site.claim(name, "bifurcation", given=given, parameter=parameter, is_="saddle-node", uses=uses)]

    def _now(self, node: t.N) -> t.N:
        """With the meanings of the names that have been introduced since the site was."""
        return scope_at(self.analysis.paper, self.site.name, self.analysis.effort).resolve(node)

    def _hopf(self, block: Block, tests: Sequence[Test]) -> None:
        """Where the last Hurwitz determinant vanishes, the polynomial has the factor λ² + ω²."""
        site, a, name = self.site, block.polynomial, self._id("hopf", block)
        test = tests[0] if len(block.rows) == 2 else next(each for each in tests if each.quantity not in a)
        if test.sign or test.seen == {0}:
            return
        if len(block.rows) > 4:
            raise Unsupported("the characteristic polynomial's degree is above four")
        variable = self.analysis.spare("lambda", "zeta", "xi", "s", "u")
        x, delta = t.Name(variable), test.quantity
        if len(block.rows) == 2:
            split, square = x**2 + a[1] * x + a[2], a[2]
        elif len(block.rows) == 3:
            split, square = (x**2 + a[2]) * (x + a[1]) - delta, a[2]
        else:
            square = a[3] / a[1]
            split = (x**2 + square) * (x**2 + a[1] * x + a[2] - square) - delta / a[1] ** 2
        members = [self.linear.variables[i] for i in block.rows] if len(self.linear.blocks) > 1 else []
        step = site.claim(f"{name}-factors", "charpoly", block=members, polynomial=split, variable=variable)
        what = f"the Hopf points of `{site.name}`"
        rotating = [] if any(each.quantity == square and each.sign > 0 for each in tests) else [square > 0]
        critical = [self._vanishes(test), *rotating]
        step = {**step, "note": _HOPF.format(show(t.every(critical)), show(delta))}
        if len(block.rows) == 4 and not tests[0].sign:
            step["note"] = f"Suppose that `{show(a[1])} != 0`. {step['note']}"
        self.analysis.propose(Topic.BIFURCATIONS, what, step)
        theorems = [
            site.claim(name, "bifurcation", given=rotating, parameter=p, value=value, is_="hopf", uses=[step["id"]])
            for p, value in self._values(test, every_form=True)
            if weight(value) <= _HEAVIEST_CRITICAL_VALUE
        ]
        self.analysis.propose(Topic.BIFURCATIONS, "", *theorems[:_MOST_PARAMETERS])
