"""Decides whether some admissible point has a property: it finds one, or shows that there is none.

Cheap steps come first: factors and signs of coefficients, random draws, changes of variable,
climbing, an abstraction, Z3, and at last longer searches on other charts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from verifier.algebra import floats
from verifier.algebra.conditions import Atom, Translation
from verifier.algebra.exact import Inconclusive, Undefined
from verifier.algebra.floats import Array, Program
from verifier.algebra.lowering import NONNEGATIVE, NONPOSITIVE, ZERO, is_transcendental, lower
from verifier.algebra.polynomials import TooLarge
from verifier.errors import CheckerFailure
from verifier.formula import terms as t
from verifier.kernel.obligation import Context, Point, Side
from verifier.kernel.recheck import Evaluator
from verifier.prover import cores, smt
from verifier.prover.cases import Case, cases, cases_of, is_long
from verifier.prover.chart import VARIANTS
from verifier.prover.search import Landscape
from verifier.prover.shrink import roundings, shrunk
from verifier.prover.signs import Refuter, System

METHODS = ("exact normal form", "signs after a change of variables", "signs of the Jacobian's entries", "Z3")
_FORM, _CHANGE, _ABSTRACTION, _Z3 = range(len(METHODS))
_Z3_STEPS = 150_000
_MOST_SEARCHED = 6
_MOST_OPEN = 24
_FUEL = 400_000
_GLIMPSE = 1500
_WIDER = 6
_LIGHT, _HEAVY = 300, 4000  # the weights of cells that are always searched, and never


@dataclass(frozen=True)
class Result:
    """With no points and no proof, the question is open."""

    points: tuple[Point, ...] = ()
    proof: str = ""


class Attack:
    """Looks for admissible points at which `target` holds.

    With `samples`, that many ordinary points are wanted; otherwise one, as short as may be.
    `abstract` may close a case by reasoning on an abstraction of its atoms, and `shortcut` may name another proof.
    For a `lemma` only a proof is of use, so the first point that floats suggest ends the attack.
    """

    def __init__(
        self,
        context: Context,
        target: t.Relation,
        *,
        side: Side | None = None,
        samples: int = 0,
        abstract: Callable[[Sequence[Atom]], bool] | None = None,
        shortcut: Callable[[], str] = str,
        lemma: bool = False,
    ) -> None:
        self.context, self.target, self.side, self.samples, self.abstract = context, target, side, samples, abstract
        translation = Translation(context.signs)
        self.lowered = lower(t.And((target, context.relation("stated", "granted"))))
        self.statement = translation(self.lowered)
        self.signs = tuple(translation.signs.items())
        self.shortcut, self.lemma, self.method = shortcut, lemma, _FORM
        self.provable = True  # false once a proof is known to be out of reach
        self.points: list[Point] = []
        self._landscapes: dict[int, tuple[Case, Landscape]] = {}
        self._oracle_calls = 0
        self._reach = context.effort  # multiplies the caps on the size of charts
        self.overgrown = False  # true once a chart has passed those caps
        self._fuel = _FUEL * context.effort // (4 if lemma else 1)  # array operations left for searching

    def run(self, thorough: bool = True) -> Result:
        """Only a `thorough` run tries the costly proofs and the long searches."""
        long = any(atom.signs == ZERO and is_long(atom.term) for atom in self.statement.atoms)
        early = long or is_transcendental(self.lowered)  # either makes the cases costly
        if early and (method := self.shortcut()):
            return Result(proof=method)
        remaining = self._first_pass()
        if not self._settled and (remaining or not self.provable) and not early and (method := self.shortcut()):
            return Result(proof=method)
        effort = self.context.effort
        if not self._settled and (thorough or not self.lemma):
            any(self._search(case, 4000, 50 * effort) for case in remaining[:_MOST_SEARCHED])
        while remaining and self.provable and not self._settled:
            branch = [case for case in remaining if case.atoms == remaining[0].atoms]
            if not self._close(branch, thorough):
                break
            remaining = remaining[len(branch) :]
        if not remaining and self.provable and not self._settled:
            return Result(proof=METHODS[self.method])
        if thorough and not self.lemma and not self._settled:
            with suppress(TooLarge):
                elsewhere = islice(self._elsewhere(remaining), 5 * effort)
                any(self._search(case, 8000, 100 * effort, seed) for seed, case in elsewhere)
        return Result(tuple(self.points))

    def run_wide(self) -> Result:
        """The cheap steps, on far larger charts. A degenerate point often needs one, yet is then easy to find."""
        self._reach *= _WIDER
        return self.run(thorough=False)

    def hunt(self, thorough: bool) -> Result:
        """Look for a point, where a proof that there is none would be of no use."""
        self._fuel //= 3
        remaining, effort = self._first_pass(), self.context.effort
        if not self._settled and not thorough:
            any(self._search(case, 3000, 40 * effort) for case in remaining[:3])
        elif not self._settled:
            with suppress(TooLarge):
                elsewhere = islice(self._elsewhere(remaining), 2 * effort)
                any(self._search(case, 8000, 80 * effort, seed + 1) for seed, case in elsewhere)
        return Result(tuple(self.points))

    def glance(self) -> Result:
        """The cheapest proofs, and one climb."""
        remaining = self._first_pass()
        if not self._settled:
            any(self._search(case, 4000, 50) for case in remaining[:2])
        proved = self.provable and not remaining and not self._settled
        return Result(tuple(self.points), METHODS[self.method] if proved else "")

    @property
    def _settled(self) -> bool:
        return bool(self.points) or (self.lemma and not self.provable)

    def _first_pass(self) -> list[Case]:
        remaining: list[Case] = []
        try:
            for case in cases(self.statement, self.signs, effort=self._reach):
                if self._search(case, _GLIMPSE if self.samples else 600):
                    break
                if Refuter(2500).refutes(case.system):
                    self.method = max(self.method, _CHANGE)
                else:
                    remaining.append(case)
                if len(remaining) > _MOST_OPEN * self.context.effort:
                    self.provable = False
                    break
        except TooLarge:
            self.provable, self.overgrown = False, True
        return remaining

    def _cases(self, atoms: Sequence[Atom], variant: int = 0) -> Iterator[Case]:
        return cases_of(atoms, self.signs, variant, self._reach)

    def _elsewhere(self, remaining: Sequence[Case]) -> Iterator[tuple[int, Case]]:
        """Cases to search at length: the edges of weak inequalities, other charts, other seeds."""
        branches = list(dict.fromkeys(case.atoms for case in remaining))[:4]
        for atoms in branches:
            weak = [a for a in atoms if a.signs in (NONNEGATIVE, NONPOSITIVE)]
            for atom in weak[:1]:
                edge = [replace(a, signs=ZERO) if a is atom else a for a in atoms]
                yield from ((0, case) for case in islice(self._cases(edge), 2))
        for seed in range(1, max(2, VARIANTS * self.context.effort // len(branches or [0])) + 1):
            for atoms in branches:
                yield from ((seed, case) for case in islice(self._cases(atoms, seed % VARIANTS), 1))

    def _close(self, branch: Sequence[Case], thorough: bool) -> bool:
        """Show that the cases of one conjunction are all impossible."""
        budget = 30_000 * self.context.effort
        left = [case for case in branch if not Refuter(8000).refutes(case.system)]
        while left and thorough and self._close_core(left[0], budget):
            left.pop(0)
        self.method = max(self.method, _CHANGE)
        if not left or not thorough:
            return not left
        if self.abstract and self.abstract(branch[0].atoms):
            self.method = max(self.method, _ABSTRACTION)
            return True
        for variant in range(VARIANTS):
            with suppress(TooLarge):
                others = self._cases(branch[0].atoms, variant) if variant else left
                if all(
                    (c is not left[0] and self._close_core(c, budget)) or self._close_case(c, budget) for c in others
                ):
                    return True
            if self.points or not self.provable:
                break
        return False

    def _close_core(self, case: Case, budget: int) -> bool:
        """Try a few of the conditions, and add those that Z3's models break."""
        for core in cores.cores(case.system):
            for _ in range(3):
                if Refuter(budget).refutes(core):
                    return True
                answer = self._ask(core)
                if answer.impossible:
                    self.method = _Z3
                    return True
                if answer.model is None or not (broken := cores.violated(case.system, answer.model)):
                    break
                core = core.adding(broken)
        return False

    def _close_case(self, case: Case, budget: int) -> bool:
        return Refuter(budget, self._oracle).refutes(case.system) or self._oracle(case.system, case)

    def _ask(self, system: System) -> smt.Answer:
        """Only the questions that Z3 tries and fails to answer count against the budget."""
        if self._oracle_calls >= (2 if self.lemma else 5) * self.context.effort or not smt.fits(system):
            return smt.Answer()
        answer = smt.ask(system, _Z3_STEPS * self.context.effort)
        self._oracle_calls += not answer.impossible and answer.model is None
        return answer

    def _oracle(self, system: System, case: Case | None = None) -> bool:
        answer = self._ask(system)
        if answer.impossible:
            self.method = _Z3
        elif answer.model is not None and case and not self.lemma:
            self._from_model(case, answer.model)
        return answer.impossible

    def _from_model(self, case: Case, model: Mapping[int, Fraction]) -> None:
        landscape = self._landscape(case)
        free = [model.get(case.cell.base.index[name], Fraction(1)) for name in landscape.free]
        for rank in range(3 if landscape.implicit else 1):
            near = landscape.neighbours([*map(float, free), rank])
            if near.size and self._accept(landscape, near):
                return
            if (point := self._confirmed(landscape, free, rank)) is not None:
                self.points.append(point)
                return

    def _landscape(self, case: Case) -> Landscape:
        if id(case) not in self._landscapes:
            cautions = Program([floats.margin_of(lower(self.context.relation("caution")))])

            def extra(values: Mapping[str, Array]) -> list[Array]:
                return cautions(values) + ([self.side.margin(values)] if self.side and self.side.margin else [])

            self._landscapes[id(case)] = case, Landscape(case.cell, case.open, dict(self.context.anchor), extra)
        return self._landscapes[id(case)][1]

    def _search(self, case: Case, draws: int, steps: int = 0, seed: int = 0) -> bool:
        if id(case) not in self._landscapes and case.cell.weight > _LIGHT:
            if case.cell.weight > _HEAVY * self.context.effort or self._fuel < 40 * case.cell.weight:
                return False
            self._fuel -= 40 * case.cell.weight
        landscape = self._landscape(case)
        cost = landscape.cost + (1500 if self.side and self.side.margin else 0)
        steps = min(steps, max(0, self._fuel // (2 * cost)))
        if self._fuel < 0 and draws > _GLIMPSE:
            return False
        self._fuel -= cost * (steps + draws // 500)
        found = landscape.search(draws, steps, seed, wanted=max(12, 2 * self.samples))
        if self.lemma:
            self.provable &= not found.size
            return not self.provable
        if self.samples > found.shape[1] > 0 and not steps and cost < 3000:
            found = landscape.search(4 * draws, 40, seed, wanted=2 * self.samples)
        return self._accept(landscape, found)

    def _accept(self, landscape: Landscape, found: Array) -> bool:
        if self.samples:
            stride = max(1, found.shape[1] // (2 * self.samples))
            wanted = min(self.samples, 6) if landscape.implicit else self.samples  # irrational points are slow
            for column in found.T[::stride][: 3 * wanted]:
                free = next(roundings(landscape, column), None)
                if free is not None and (point := self._confirmed(landscape, free, column[-1])) is not None:
                    self.points += [] if point in self.points else [point]
                if len(self.points) >= wanted:
                    break
            return bool(self.points)
        for column in found.T[:6]:
            tries = [shrunk(landscape, column, near_data) for near_data in (True, False)[not landscape.anchor :]]
            options = [p for free in tries if (p := self._confirmed(landscape, free, column[-1])) is not None]
            spare = (self._confirmed(landscape, free, column[-1]) for free in roundings(landscape, column))
            if options := options or list(islice((p for p in spare if p is not None), 1)):
                lengths = [len(str(list(point.values()))) for point in options]
                self.points.append(options[0] if lengths[0] <= 1.1 * lengths[-1] else options[-1])
                return True
        return False

    def _confirmed(self, landscape: Landscape, free: Sequence[Fraction], rank: float) -> Point | None:
        try:
            full = landscape.exact_point(free, rank)
            point = {name: full[name] for name, _ in self.context.signs}
            evaluator = Evaluator(point)
            if evaluator.holds(self.target) != evaluator.holds(lower(self.target)):
                raise CheckerFailure("symbolic derivatives and dual numbers give different values")
            if not (evaluator.admissible(self.context) and evaluator.holds(self.target)):
                return None
        except (Undefined, Inconclusive):
            return None
        self.provable = False
        return point if self.side is None or self.side.confirm(point) else None
