"""Decides whether some admissible point has a property: it finds one, or shows that there is none.

Cheap steps come first: factors and signs of coefficients, random draws, changes of variable,
climbing, an abstraction, Z3, and at last longer searches on other charts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from verifier.algebra.conditions import Atom, Translation
from verifier.algebra.lowering import NONNEGATIVE, NONPOSITIVE, ZERO, is_transcendental, lower
from verifier.algebra.polynomials import TooLarge
from verifier.formula import terms as t
from verifier.kernel import spoken
from verifier.kernel.obligation import Context, Found, Side
from verifier.kernel.proof import Proof, Rule
from verifier.prover import cores, smt, transcendental
from verifier.prover.argument import Refuted, RefutedCell, argument, method_of, plainly_refuted, record
from verifier.prover.cases import Case, EmptyCase, cases, cases_of, is_long
from verifier.prover.chart import Pivoting
from verifier.prover.points import FIRST_DRAWS, PointSearch
from verifier.prover.search import Margins
from verifier.prover.signs import Refutation, Refuter, Unsatisfiable
from verifier.prover.systems import SignSystem


class _Search(NamedTuple):
    """So many cases are searched, each with so many draws and steps of climbing."""

    cases: int
    draws: int
    steps: int


# The budgets were set on the five papers, where a larger one costs seconds on each question that stays open.
_FEW_DRAWS = 600
_QUICK, _SHORT, _USUAL = _Search(2, 4000, 50), _Search(3, 3000, 40), _Search(6, 4000, 50)
_LONG, _LONG_FOR_A_POINT = _Search(5, 8000, 100), _Search(2, 8000, 80)
_OPERATIONS = 400_000  # on arrays, for all the searches of one decision: about a second
_FIRST_TRY, _SECOND_TRY, _LAST_TRY = 2500, 8000, 30_000  # terms that changes of variable may handle
_MOST_OPEN = 24  # cases: with more, they will not all be refuted
_UNANSWERED, _UNANSWERED_FOR_A_LEMMA = 5, 2  # questions to Z3
_WIDER = 6  # times the caps on a chart, which admits the degenerate points of a model with four species


@dataclass(frozen=True)
class Shortcuts:
    """Proofs that rest on lemmas. Two are of the whole statement, and one refutes a conjunction of atoms."""

    by_shape: Callable[[], Found | None] = lambda: None
    by_monotonicity: Callable[[], Found | None] = lambda: None
    by_entries: Callable[[Sequence[Atom], Translation], Proof | None] = lambda atoms, translation: None


class Decision:
    """Looks for admissible points at which `target` holds, or for a proof of the `statement` that there is none.

    With `samples`, that many ordinary points are wanted; otherwise one, as short as may be.
    For a `lemma` only a proof is of use, so the first point that floats suggest ends the work.
    """

    def __init__(
        self,
        context: Context,
        target: t.Relation,
        *,
        side: Side | None = None,
        samples: int = 0,
        shortcuts: Shortcuts | None = None,
        lemma: bool = False,
    ) -> None:
        self.context, self.target, self.lemma = context, target, lemma
        self._shortcuts = shortcuts or Shortcuts()
        self._lowered = lower(t.And((target, context.relation("stated", "granted"))))
        self._fixed = transcendental.fixed_values(self._lowered) if is_transcendental(self._lowered) else {}
        if self._fixed:
            equations = [t.Name(name).equals(value) for name, value in self._fixed.items()]
            self._lowered = t.And((transcendental.with_values(self._lowered, self._fixed), *equations))
        self._translation = Translation(context.signs)
        self._conjunction = self._translation(self._lowered)
        self._signs = tuple(self._translation.signs.items())
        budget = _OPERATIONS * context.effort // (4 if lemma else 1)
        self._search = PointSearch(context, target, side, budget=budget, samples=samples, exact=not lemma)
        self._refuted: Refuted = {}
        self._all_cases_seen = True
        self._unanswered = 0
        self._chart_effort = context.effort
        self.chart_too_large = False

    def run(self, thorough: bool = True) -> Found:
        """Only a `thorough` run tries the costly proofs and the long searches."""
        has_long_equation = any(atom.signs == ZERO and is_long(atom.term) for atom in self._conjunction.atoms)
        costly_cases = has_long_equation or is_transcendental(self._lowered)
        if costly_cases and (found := self._shortcuts.by_shape()):
            return found
        remaining = self._first_pass()
        is_open = not self._is_over and (remaining or not self._is_provable)
        if is_open and not costly_cases and (found := self._shortcuts.by_shape()):
            return found
        if thorough or not self.lemma:
            self._search_each(remaining, _USUAL)
        while remaining and self._is_provable:
            branch = [case for case in remaining if case.atoms == remaining[0].atoms]
            if not self._refute_branch(branch, thorough):
                break
            remaining = [case for case in remaining if case not in branch]
        if not remaining and self._is_provable:
            return self._proof()
        can_be_proved = not self._search.target_is_met and is_transcendental(self._lowered)
        if can_be_proved and (found := self._shortcuts.by_monotonicity()):
            return found
        if thorough and not self.lemma:
            self._search_elsewhere(remaining, _LONG, first_seed=0)
        return self._last_resort() if thorough else Found(tuple(self._search.points))

    def run_on_wider_charts(self) -> Found:
        """The cheap steps, on far larger charts. A degenerate point often needs one, yet is then easy to find."""
        self._chart_effort *= _WIDER
        return self.run(thorough=False)

    def run_quickly(self) -> Found:
        """The cheapest proofs, and one climb."""
        remaining = self._first_pass()
        if not remaining and self._is_provable:
            return self._proof()
        self._search_each(remaining, _QUICK)
        return Found(tuple(self._search.points))

    def search(self, thorough: bool) -> Found:
        """Look for a point, where a proof that there is none would be of no use."""
        self._search.budget //= 3
        remaining = self._first_pass()
        if not thorough:
            self._search_each(remaining, _SHORT)
            return Found(tuple(self._search.points))
        self._search_elsewhere(remaining, _LONG_FOR_A_POINT, first_seed=1)
        return Found(self._last_resort().points)

    def float_charts(self) -> list[Margins]:
        """The margins of the first few cases in which a short search finds a point."""
        found: list[Margins] = []
        with suppress(TooLarge):
            for case in _first_open(cases(self._conjunction, self._signs, self._chart_effort), _USUAL.cases):
                if len(found) < _SHORT.cases and self._search.can_compile(case):
                    margins = self._search.margins_of(case)
                    if margins.search(_SHORT.draws, _SHORT.steps).size:
                        found.append(margins)
        return found

    @property
    def _is_provable(self) -> bool:
        return self._all_cases_seen and not self._search.target_is_met

    @property
    def _is_over(self) -> bool:
        return self._search.is_done or (self.lemma and not self._is_provable)

    @property
    def _statement(self) -> str:
        return spoken.never(self.target)

    def _proof(self) -> Found:
        proof = argument(self._statement, self._refuted, self._translation)
        if self._fixed:
            values = tuple(f"{name} = {value}" for name, value in self._fixed.items())
            proof = Proof(Rule.SUBSTITUTION, self._statement, "on putting in the given values", values, (proof,))
        return Found(proof=proof, method=method_of(self._refuted))

    def _first_pass(self) -> list[Case]:
        """Draw a few points in each case, and try the cheapest refutation. These cases remain."""
        remaining: list[Case] = []
        try:
            for case in cases(self._conjunction, self._signs, self._chart_effort):
                if isinstance(case, EmptyCase):
                    record(self._refuted, case.atoms, plainly_refuted(case))
                    continue
                self._search.search(case, FIRST_DRAWS if self._search.samples else _FEW_DRAWS)
                if self._search.is_done:
                    break
                if refutation := _refute(case, _FIRST_TRY):
                    record(self._refuted, case.atoms, [RefutedCell(case.cell, refutation)])
                else:
                    remaining.append(case)
                if len(remaining) > _MOST_OPEN * self.context.effort:
                    self._all_cases_seen = False
                    break
        except TooLarge:
            self._all_cases_seen, self.chart_too_large = False, True
        return remaining

    def _cases(self, atoms: tuple[Atom, ...], pivoting: Pivoting = Pivoting.SIGNED) -> Iterator[Case | EmptyCase]:
        return cases_of(atoms, self._signs, pivoting, self._chart_effort)

    def _search_each(self, remaining: Sequence[Case], size: _Search) -> None:
        for case in remaining[: size.cases]:
            if not self._is_over:
                self._search.search(case, size.draws, size.steps * self.context.effort)

    def _search_elsewhere(self, remaining: Sequence[Case], size: _Search, first_seed: int) -> None:
        if self._is_over:
            return
        with suppress(TooLarge):
            for seed, case in islice(self._other_cases(remaining), size.cases * self.context.effort):
                self._search.search(case, size.draws, size.steps * self.context.effort, first_seed + seed)
                if self._is_over:
                    return

    def _other_cases(self, remaining: Sequence[Case]) -> Iterator[tuple[int, Case]]:
        """Cases to search at length, each with a seed: the edges of weak inequalities, and other charts."""
        branches = list(dict.fromkeys(case.atoms for case in remaining))[:4]
        for atoms in branches:
            weak = next((atom for atom in atoms if atom.signs in (NONNEGATIVE, NONPOSITIVE)), None)
            if weak is not None:
                edge = tuple(replace(atom, signs=ZERO) if atom is weak else atom for atom in atoms)
                yield from ((0, case) for case in _first_open(self._cases(edge), 2))
        rounds = max(2, len(Pivoting) * self.context.effort // max(1, len(branches)))
        for seed in range(1, rounds + 1):
            for atoms in branches:
                yield from ((seed, case) for case in _first_open(self._cases(atoms, Pivoting(seed % len(Pivoting))), 1))

    def _last_resort(self) -> Found:
        """For equations that no chart solves: plain numbers for the exponents, and then ball arithmetic."""
        search = self._search
        if self._is_over or not is_transcendental(self._lowered):
            return Found(tuple(search.points))
        for special in () if self.lemma else transcendental.special_cases(self.context, self._lowered):
            found = Decision(special, self.target, side=search.side, samples=search.samples).search(thorough=False)
            if found.points:
                return found
        if not search.met_unsolved_equations:
            return Found()
        enclosures = transcendental.Enclosures(self.context, self.target, search.side)
        if not enclosures.apply or (self.lemma and enclosures.has_free_names):
            return Found()
        return enclosures.decide(self._statement, max(1, search.samples))

    def _refute_branch(self, branch: Sequence[Case], thorough: bool) -> bool:
        """Show that the cases of one conjunction are all impossible."""
        atoms, left = branch[0].atoms, []
        for case in branch:
            if refutation := _refute(case, _SECOND_TRY):
                record(self._refuted, atoms, [RefutedCell(case.cell, refutation)])
            else:
                left.append(case)
        while left and thorough and (refutation := self._refute_core(left[0])):
            record(self._refuted, atoms, [RefutedCell(left.pop(0).cell, refutation)])
        if not left or not thorough:
            return not left
        if proof := self._shortcuts.by_entries(atoms, self._translation):
            self._refuted[atoms] = proof
            return True
        if (cells := self._refute_each(left, tried=left[0])) is not None:
            record(self._refuted, atoms, cells)
            return True
        for pivoting in (Pivoting.PLAINEST, Pivoting.LAST):
            with suppress(TooLarge):
                if self._is_provable and (cells := self._refute_each(self._cases(atoms, pivoting))) is not None:
                    self._refuted[atoms] = cells
                    return True
        return False

    def _refute_each(self, found: Iterable[Case | EmptyCase], tried: Case | None = None) -> list[RefutedCell] | None:
        """By every means. The core of the `tried` case has been tried already."""
        cells = []
        for case in found:
            if isinstance(case, EmptyCase):
                cells += plainly_refuted(case)
                continue
            refutation = None if case is tried else self._refute_core(case)
            refutation = refutation or Refuter(_LAST_TRY * self.context.effort, self._solve).refute(case.system)
            refutation = refutation or self._solve(case.system, case)
            if refutation is None:
                return None
            cells.append(RefutedCell(case.cell, refutation))
        return cells

    def _refute_core(self, case: Case) -> Refutation | None:
        """Try a few of the conditions, and add those that Z3's models break."""
        core = cores.core(case.system)
        if core is None:
            return None
        for _ in range(3):
            if refutation := Refuter(_LAST_TRY * self.context.effort).refute(core):
                return refutation
            answer = self._ask(core)
            if answer.impossible:
                return Unsatisfiable(core)
            if answer.model is None or not (broken := cores.violated(case.system, answer.model)):
                break
            core = core.adding(broken)
        return None

    def _ask(self, system: SignSystem) -> smt.Answer:
        """Only the questions that Z3 tries and fails to answer count against the budget."""
        allowed = _UNANSWERED_FOR_A_LEMMA if self.lemma else _UNANSWERED
        if self._unanswered >= allowed * self.context.effort or not smt.fits(system):
            return smt.Answer()
        answer = smt.ask(system, self.context.effort)
        if not answer.impossible and answer.model is None:
            self._unanswered += 1
        return answer

    def _solve(self, system: SignSystem, case: Case | None = None) -> Unsatisfiable | None:
        """If the system is that of a `case`, a solution of it is a lead to a witness."""
        answer = self._ask(system)
        if answer.model is not None and case and not self.lemma:
            self._search.start_from(case, answer.model)
        return Unsatisfiable(system) if answer.impossible else None


@lru_cache(maxsize=256)
def _refute(case: Case, budget: int) -> Refutation | None:
    return Refuter(budget).refute(case.system)


def _first_open(found: Iterable[Case | EmptyCase], count: int) -> Iterator[Case]:
    return islice((case for case in found if isinstance(case, Case)), count)
