"""Proofs that every solution converges to an equilibrium.

One theorem after another finds the values of more variables on the limit set, and leaves a smaller limiting system
for the next. A Lyapunov function for the whole model may do the first step, or all of them.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from verifier.formula import terms as t
from verifier.kernel.proof import Proof, by_theorem
from verifier.prover.proving import implied
from verifier.theory.asymptotic.ceilings import ceilings
from verifier.theory.asymptotic.dissipation import bounds
from verifier.theory.asymptotic.extinction import below_linear_part, outcompeted
from verifier.theory.asymptotic.invariance import walls_of
from verifier.theory.asymptotic.limit_set import Fact, LimitSet, limit_set
from verifier.theory.asymptotic.monotone import converge, sublinear, with_one_equilibrium
from verifier.theory.asymptotic.permanence import persistence
from verifier.theory.asymptotic.planar import in_the_plane, on_the_line
from verifier.theory.asymptotic.totals import eliminated, fixed_totals, with_totals
from verifier.theory.dynamics import Coordinates, Dynamics
from verifier.theory.local import hurwitz
from verifier.theory.lyapunov import lasalle
from verifier.theory.lyapunov.lasalle import Candidate
from verifier.theory.lyapunov.search import Search


@dataclass(frozen=True)
class Question:
    """Do all solutions from the interior, or from `region`, converge to the equilibrium `target`?"""

    dynamics: Dynamics
    target: Coordinates
    region: t.Relation = t.TRUE
    throughout: tuple[t.Relation, ...] = ()  # those of the constraints that are hypotheses on every state
    hints: tuple[Candidate, ...] = ()
    equilibria: tuple[Coordinates, ...] = ()  # those of which the hypotheses speak


@dataclass(frozen=True)
class Argument:
    """As far as it has come. `methods` names its main theorems, and `functions` has its Lyapunov functions."""

    limit: LimitSet
    methods: tuple[str, ...] = ()
    functions: tuple[Candidate, ...] = ()

    @property
    def is_complete(self) -> bool:
        return not self.limit.limiting.variables

    def then(self, limit: LimitSet, method: str = "") -> Argument:
        methods = self.methods
        if method and method not in methods:
            methods += (method,)
        return replace(self, limit=limit, methods=methods)

    def then_by(self, limit: LimitSet, candidate: Candidate) -> Argument:
        further = self.then(limit, f"{candidate.origin} and LaSalle's principle")
        return replace(further, functions=(*self.functions, candidate))


def convergence(question: Question, *, from_hints: bool = False) -> Argument | None:
    """A complete argument, if one is found: one that starts `from_hints`, or else one of the others."""
    for wall in walls_of(question.dynamics, t.every(question.dynamics.constraints)):
        if wall.is_equation and not implied(question.dynamics.context, wall.excess.at(question.target).equals(0)):
            return None  # the target is no equilibrium of the limiting system
    arguments = _arguments(question)
    if from_hints:
        arguments = chain.from_iterable(_from_function(question, hint) for hint in question.hints)
    return next((argument for argument in arguments if argument.is_complete), None)


def _arguments(question: Question) -> Iterator[Argument]:
    """The costly search for a quadratic form comes last."""
    dynamics, target = question.dynamics, question.target
    search = Search(dynamics, target)
    if len(dynamics.variables) == 1 and (proof := on_the_line(dynamics, target, question.region)):
        yield Argument(LimitSet(dynamics, dynamics, (proof,)).with_values(target), ("the phase line",))
    is_interior = all(t.constant(coordinate) != 0 for coordinate in target.values())
    for candidate in search.volterra() if is_interior else ():
        yield from _from_function(question, candidate)
    limit = limit_set(dynamics, bounds(dynamics, tuple(hint.function for hint in question.hints)))
    stalled = None
    if limit:
        stalled = _continued(question, Argument(with_totals(limit)))
        yield stalled
    for candidate in () if is_interior else search.volterra():
        yield from _from_function(question, candidate)
    for candidate in search.quadratic():
        yield from _from_function(question, candidate)
    if stalled and stalled.limit.limiting != dynamics:
        yield _continued(question, stalled, with_forms=True)


def _from_function(question: Question, candidate: Candidate) -> Iterator[Argument]:
    for limit in lasalle.along_solutions(question.dynamics, question.target, candidate, question.throughout):
        if further := lasalle.with_constants(limit, question.target):
            yield _continued(question, Argument(limit).then_by(further, candidate))


def _continued(question: Question, argument: Argument, with_forms: bool = False) -> Argument:
    """The argument, carried as far as it goes."""
    while not argument.is_complete:
        further = next(_next_steps(question, argument, with_forms), None)
        if further is None:
            break
        argument = further
    return argument


def _next_steps(question: Question, argument: Argument, with_forms: bool) -> Iterator[Argument]:
    limit, target = argument.limit, question.target
    if further := lasalle.with_constants(limit, target):
        yield argument.then(further)
    known = ceilings(limit, target)
    absent = [x for x in limit.limiting.variables if t.constant(target[x]) == 0]
    if limit.limiting.orthant and absent:
        for group, proof in _extinctions(limit, target, absent, known):
            yield argument.then(limit.resting_at(dict.fromkeys(group, t.ZERO)).after(proof), "comparison")
    # Invasion rates are those of the model's own variables, so they must come before any total is solved for one.
    if limit.limiting.orthant and not any(limit.limiting.among(value) for _, value in limit.values):
        lasting = persistence(limit, question.equilibria).limit
        if lasting.positive != limit.positive:
            yield argument.then(lasting)
    versions = [limit]
    if fixed_totals(limit):
        versions += [eliminated(limit, 0), eliminated(limit, -1)]
    for version in versions:
        if version != limit:
            known = ceilings(version, target)
        for block, proof, method in _on_first_block(version, target, known):
            yield argument.then(version.resting_at({x: target[x] for x in block}).after(proof), method)
    for version in versions:
        for candidate in _functions(question, version, with_forms):
            if further := lasalle.on_limit_set(version, target, candidate):
                yield argument.then_by(further, candidate)


def _extinctions(
    limit: LimitSet, target: Coordinates, absent: list[str], known: list[Fact]
) -> Iterator[tuple[tuple[str, ...], Proof]]:
    for group in limit.limiting.holding_others(absent).blocks():
        if len(group) == 1 and (fact := limit.never_above(t.Name(group[0]), t.ZERO, known)):
            yield group, replace(fact.proof, statement=f"`{group[0]}` tends to zero")
        if proof := below_linear_part(limit, group, target, known):
            yield group, proof
        if len(group) == 1 and (proof := outcompeted(limit, group[0], known)):
            yield group, proof


def _on_first_block(
    limit: LimitSet, target: Coordinates, known: list[Fact]
) -> Iterator[tuple[tuple[str, ...], Proof, str]]:
    """The theorems that apply to the variables that drive the rest, each with its proof and its name."""
    block = limit.limiting.driving(limit.limiting.blocks()[0])
    group = block.variables
    if all(block.is_affine(rate) for rate in block.rates):
        if stable := implied(block.context, hurwitz.stable(block.jacobian(group, {})), True):
            yield group, by_theorem("the stability of their linear system", converge(group), stable), "a linear system"
        return
    if len(group) == 1:
        return
    present = all(t.constant(target[x]) != 0 and x in limit.positive for x in group)
    if block.orthant and present and (proof := sublinear(limit, block, target, known)):
        yield group, proof, "the theory of monotone systems"
    if len(group) == 2 and (proof := in_the_plane(limit, block, target, known)):
        yield group, proof, "Dulac's criterion and Poincaré–Bendixson"
    if proof := with_one_equilibrium(block, target):
        yield group, proof, "the theory of monotone systems"


def _functions(question: Question, limit: LimitSet, with_forms: bool) -> Iterator[Candidate]:
    """Those to try on a limit set."""
    block = limit.limiting.driving(limit.limiting.blocks()[0])
    if with_forms:
        yield from Search(block, question.target).quadratic()
        return
    for hint in question.hints:
        estimates = tuple(map(limit.reduced, hint.estimates))
        yield Candidate(limit.reduced(hint.function), hint.origin, estimates)
    if limit.limiting != question.dynamics:
        yield from Search(block, question.target).volterra()
