"""The ways to read a model as an epidemic: who is infected, and which terms are new infections.

A manuscript rarely says, and the choice changes R0, so each is tried against what is printed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from verifier.algebra.lowering import lower
from verifier.algebra.matrices import Matrix, blocks, principal
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.formula.symbolic import from_sympy, symbol, to_sympy
from verifier.lazy import sympy
from verifier.manuscript.models.model import Model
from verifier.manuscript.models.samples import Sample, Values
from verifier.model.rational_functions import plain, summands

_MOST_GAINS = 6  # beyond this many, only the usual choices of new infections are tried
_MOST_ONLOOKERS = 5  # absent variables that infect nobody, which a paper may still count as infected
_SINGULAR = 1e12  # a condition number


@dataclass(frozen=True)
class Infection:
    """The infected variables, each with its new infections."""

    infected: tuple[str, ...]
    new_infections: tuple[t.Term, ...]

    @property
    def gains(self) -> Matrix:
        """F, before the state is put in."""
        return tuple(tuple(lower(term.diff(name)) for name in self.infected) for term in self.new_infections)

    def losses(self, model: Model) -> Matrix:
        """V, where F − V is the Jacobian's infected block."""
        block = principal(model.jacobian, [model.variables.index(name) for name in self.infected])
        return tuple(tuple(f - j for f, j in zip(*rows, strict=True)) for rows in zip(self.gains, block, strict=True))

    def radius(self, model: Model, sample: Sample) -> Values:
        """The spectral radius of F V⁻¹ at each point of a sample of the disease-free state."""
        gains, losses = sample.matrix(self.gains), sample.matrix(self.losses(model))
        radius = np.full(sample.count, np.nan)
        with np.errstate(all="ignore"):
            finite = np.flatnonzero(np.isfinite(gains + losses).all(axis=(1, 2)))
            usable = finite[np.linalg.cond(losses[finite]) < _SINGULAR] if len(finite) else finite
        if len(usable):
            radius[usable] = np.abs(np.linalg.eigvals(gains[usable] @ np.linalg.inv(losses[usable]))).max(axis=1)
        return radius


def stays_absent(model: Model, candidates: Sequence[str]) -> list[str]:
    """The largest set of these variables that stay at zero once they all are."""
    absent = list(candidates)
    while True:
        face = Sample({name: np.zeros(20) for name in absent}, 20)
        kept = [name for name in absent if not (np.abs(face(model.rates[name])) > 0).any()]
        if kept == absent:
            return absent
        absent = kept


def disease_free(model: Model) -> list[str]:
    """The variables that vanish without the disease. By custom, S is susceptible, N a total, and the first healthy."""
    healthy = [name for name in model.variables if name[0] in "SsN"]
    for present in (healthy or model.variables[:1], ()):
        if absent := stays_absent(model, [name for name in model.variables if name not in present]):
            return absent
    return []


def splits(model: Model, absent: Sequence[str], sample: Sample, size: int | None = None) -> Iterator[Infection]:
    """The usual choices first. With `size`, those that count so many variables as infected."""
    gains = {name: _gains(model, name, absent, sample) for name in absent}
    cycles = _cycles(model, absent, sample, gains)
    everyone = [name for name in absent if any(name in cycle for cycle in cycles)]
    for core in dict.fromkeys(map(tuple, (everyone, *cycles))):
        onlookers = [name for name in absent if name not in core and name not in model.tallies][:_MOST_ONLOOKERS]
        if not core or (size is not None and size < len(core)):
            continue
        for added in combinations(onlookers, 0 if size is None else size - len(core)):
            infected = tuple(name for name in absent if name in core or name in added)
            for chosen in _choices(model, [(name, term) for name in infected for term in gains[name]]):
                terms = [t.total(term for own, term in chosen if own == name) for name in infected]
                yield Infection(infected, tuple(terms))


def _gains(model: Model, name: str, absent: Sequence[str], sample: Sample) -> list[t.Term]:
    """The terms of a rate that grow with an absent variable."""
    found = []
    for term in summands(plain(model.rates[name]), absent):
        slopes = np.array(sample.evaluate([term.diff(other) for other in absent if other in t.names(term)] or [t.ZERO]))
        if not isinstance(term, t.Neg) and (slopes > 0).any():
            found.append(term)
    return found


def _cycles(model: Model, absent: Sequence[str], sample: Sample, gains: dict[str, list[t.Term]]) -> list[list[str]]:
    """The groups of absent variables that can multiply on their own."""
    block = principal(model.jacobian, [model.variables.index(name) for name in absent])
    pattern = tuple(tuple(t.ONE if (np.abs(sample(entry)) > 0).any() else t.ZERO for entry in row) for row in block)
    groups = [[absent[i] for i in rows] for rows in blocks(pattern)]
    return [group for group in groups if any(set(t.names(term)) & set(group) for name in group for term in gains[name])]


def _choices(model: Model, gains: list[tuple[str, t.Term]]) -> Iterator[tuple[tuple[str, t.Term], ...]]:
    """Contacts between two classes, then contacts and other gains together, then fewer."""
    contacts = tuple(gain for gain in gains if len(model.rates.keys() & set(t.names(gain[1]))) > 1)
    own_growth = tuple(gain for gain in gains if gain[0] in t.names(gain[1]))
    usual = contacts or own_growth or tuple(gain for gain in gains[:1])
    choices = [usual]
    for name in dict.fromkeys(own for own, _ in gains):
        choices.append(tuple(gain for gain in gains if gain[0] == name))
        choices.append(tuple(gain for gain in gains if gain[0] == name or gain in usual))
    if len(gains) <= _MOST_GAINS:
        choices += [each for count in range(1, len(gains) + 1) for each in combinations(gains, count)]
    yield from (each for each in dict.fromkeys(choices) if each)


def linear_solution(equations: Sequence[t.Term], unknowns: Sequence[str]) -> dict[str, t.Term]:
    """The one solution of linear equations, as those of the disease-free state usually are, or nothing."""
    try:
        expressions = [sympy.together(to_sympy(each)).as_numer_denom()[0] for each in equations]
        solutions = list(sympy.linsolve(expressions, [symbol(name) for name in unknowns]))
        values = [from_sympy(sympy.factor(each)) for each in solutions[0]] if solutions else []
    except (ValueError, Unsupported, sympy.PolynomialError):  # they are not linear
        return {}
    if not values or t.ZERO in values or set(t.names(*values)) & set(unknowns):
        return {}
    return dict(zip(unknowns, values, strict=True))
