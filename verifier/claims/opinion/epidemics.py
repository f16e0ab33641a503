"""Reproduction numbers, sensitivity indices and Pontryagin's conditions, by their plain meaning."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np

from verifier.claims.opinion.trial import UNCLEAR, Case, Opinion, Trial, View, combined, decided
from verifier.claims.opinion.values import Lookup, Unclear, Value, changed, derivative, evaluate, exact
from verifier.formula import terms as t
from verifier.formula.rounding import allowance
from verifier.formula.symbolic import to_sympy
from verifier.numerics import words
from verifier.numerics.system import Array
from verifier.paper import Claim
from verifier.paper.entries import Entry, entry_of, trees

_AGREES, _DIFFERS = 1e-7, 1e-4  # relative errors; between them, a numerical derivative may be at fault
_STEP = 1e-5


def _compared(case: Case, printed: t.Term, true: float, what: str, floor: float = 0.0) -> Opinion:
    """`floor` is the size of what cancels in the true value."""
    claim, value = case.trial.claim, case.value(printed)
    if math.isnan(value.number) or math.isnan(true):
        return UNCLEAR
    rounding = case.value(allowance(printed)).number if claim.data else 0.0
    gap, size = abs(value.number - true), max(value.size, abs(true), floor)
    said = f"{what} is {words.number(true, 6)}"
    if gap <= _AGREES * size + 0.9 * rounding:
        return decided(True, said) if gap <= 1e-3 * _AGREES * size or rounding else Opinion(View.SEEMS_TO_HOLD, said)
    if gap > _DIFFERS * size + 1.1 * rounding and not (claim.data and value.number == 0):
        return decided(False, said)
    return UNCLEAR


def _formulas(trial: Trial, entry: Entry) -> list[t.Node]:
    return [trial.paper.expand(tree) for tree in trees({word: each for word, each in entry.items() if word != "given"})]


def reproduction_number(claim: Claim, trial: Trial) -> Opinion:
    entry, model = entry_of(claim), trial.model
    rows = [model.variables.index(variable) for variable in entry["infected"]]

    def radius(case: Case) -> Opinion:
        x = case.points[claim.at or ""]
        jacobian, new = model.jacobian(x), _new_infections(trial, entry["infected"], x)
        transfers = new - jacobian[np.ix_(rows, rows)]
        if np.delete(jacobian[rows], rows, axis=1).any() or x[rows].any():
            return UNCLEAR  # the infected are not a subsystem
        inverse = np.linalg.inv(transfers)
        if new.min() < 0 or inverse.min() < -1e-12 * inverse.max() or np.linalg.cond(transfers) > 1e8:
            return UNCLEAR
        matrices, found = {"F": new, "V": transfers, "K": new @ inverse}, []
        if "value" in entry:
            spectral_radius = float(np.abs(np.linalg.eigvals(matrices["K"])).max())
            found.append(_compared(case, entry["value"], spectral_radius, "the spectral radius"))
        for name, matrix in matrices.items():
            for i, row in enumerate(entry.get(name, ())):
                for j, printed in enumerate(row):
                    what = f"entry ({i + 1}, {j + 1}) of {name}"
                    found.append(_compared(case, printed, matrix[i, j], what, 1e-6 * np.abs(matrix).max()))
        return combined(found)

    return trial.judged(radius, *_formulas(trial, entry))


def _new_infections(trial: Trial, infected: Mapping[str, t.Term], x: Array) -> Array:
    import sympy

    known = {**trial.model.values, **dict(zip(trial.model.variables, x.tolist(), strict=True))}
    numbers = {name: sympy.Rational(value) for name, value in known.items()}
    try:
        rows = [[to_sympy(trial.paper.expand(term).diff(y), numbers) for y in infected] for term in infected.values()]
        matrix = np.array(rows, dtype=float)
    except TypeError:
        raise Unclear from None
    if not np.isfinite(matrix).all():
        raise Unclear
    return matrix


def sensitivity(claim: Claim, trial: Trial) -> Opinion:
    entry = entry_of(claim)

    def moved(case: Case, parameter: str, factor: float) -> float:
        """The quantity once a parameter has changed, and every equilibrium has followed."""
        other = Trial(trial.paper, claim, {**trial.model.values, parameter: factor * trial.model.values[parameter]})
        points = {}
        for name, x in case.points.items():
            y = other.model.newton(x, tuple(i for i in trial.face(name) if x[i]))
            if y is None or not trial.model.is_isolated(x):
                raise Unclear
            points[name] = y
        return Case(other, points, points.get(claim.at or "")).value(entry["of"]).number

    def indices(case: Case) -> Opinion:
        found, quantity = [], case.value(entry["of"])
        if quantity.sign == 0 or quantity.size > 1e3 * abs(quantity.number):
            return UNCLEAR
        for parameter, printed in entry["indices"].items():
            rise = moved(case, parameter, 1 + _STEP) - moved(case, parameter, 1 - _STEP)
            index = rise / (2 * _STEP * quantity.number)
            found.append(_compared(case, printed, index, f"the index of `{parameter}`", 1 + index**2))
        return combined(found)

    return trial.judged(indices, *_formulas(trial, entry))


def optimal_control(claim: Claim, trial: Trial) -> Opinion:
    """The printed formulas must all fit one of the two sign conventions."""
    entry, model, expand = entry_of(claim), trial.model, trial.paper.expand
    if claim.data or claim.set_ or "discount" in entry or "switching" in entry:
        return UNCLEAR
    cost = expand(entry.get("minimise") or entry["maximise"])
    rates = dict(zip(model.variables, model.system.equations, strict=True))
    pairing = t.total(t.Name(adjoint) * rates[x] for x, adjoint in entry["adjoints"].items())

    if entry.get("optimum") and _are_coupled(entry["controls"], pairing + cost, trial):
        return UNCLEAR  # each formula then holds only where all the controls are stationary

    def gaps(hamiltonian: t.Term, lookup: Lookup) -> Iterator[Value]:
        if "hamiltonian" in entry:
            printed = expand(entry["hamiltonian"])
            both = evaluate(hamiltonian - printed, lookup), evaluate(hamiltonian + printed, lookup)
            yield min(both, key=lambda gap: abs(gap.number))
        for x, adjoint in entry["adjoints"].items():
            if adjoint in entry.get("equations", {}):
                yield evaluate(hamiltonian.diff(x) + expand(entry["equations"][adjoint]), lookup)
        for control, formula in entry.get("optimum", {}).items():
            value = evaluate(_unclipped(expand(formula), list(entry["adjoints"].values())), lookup)
            yield derivative(hamiltonian, control, changed(lookup, control, value.number))

    def conditions(_: Case) -> Opinion:
        random = np.random.default_rng(0)
        names = [*model.variables, *entry["adjoints"].values()]
        known = {**model.values, **dict(zip(names, random.uniform(0.5, 2, len(names)), strict=True))}

        def lookup(name: str) -> Value:
            if name not in known:
                raise Unclear
            return exact(known[name])

        errors = []
        for hamiltonian in (pairing + cost, pairing - cost):
            found = list(gaps(hamiltonian, lookup))
            if any(math.isnan(gap.number) for gap in found):
                return UNCLEAR
            errors.append(max((abs(gap.number) / gap.size for gap in found if gap.size), default=0))
        if min(errors) < _AGREES:
            return Opinion(View.SEEMS_TO_HOLD, "the Hamiltonian's slopes agree with the formulas")
        return (
            decided(False, "the Hamiltonian's slopes differ from the formulas") if min(errors) > _DIFFERS else UNCLEAR
        )

    return trial.judged(conditions)


def _are_coupled(controls: list[str], hamiltonian: t.Term, trial: Trial) -> bool:
    formulas = entry_of(trial.claim)["optimum"].values()
    if set(controls) & set(t.names(*map(trial.paper.expand, formulas))):
        return True
    return any(to_sympy(hamiltonian.diff(u).diff(v)) != 0 for u, v in combinations(controls, 2))


def _unclipped(formula: t.Term, adjoints: list[str]) -> t.Term:
    while isinstance(formula, t.Call) and formula.function in ("min", "max"):
        inner = [each for each in formula.arguments if set(t.names(each)) & set(adjoints)]
        if len(inner) != 1:
            raise Unclear
        formula = inner[0]
    return formula
