"""What may stand in the place of a theorem that fails, the most telling first."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, islice
from typing import Any

from verifier.formula import parse
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.wording import hypotheses
from verifier.repair.degeneracy import with_non_degeneracy
from verifier.repair.formulas import mended
from verifier.repair.outcome import Candidate
from verifier.repair.regenerated import Regeneration, step_ids
from verifier.repair.revision import entry_of
from verifier.results import ClaimResult, Verdict
from verifier.theory.lyapunov import search as lyapunov

_MOST_FUNCTIONS = 2
_TYPES = ("saddle-node", "transcritical", "pitchfork", "hopf")


def restated(paper: Paper, claim: Any, result: ClaimResult, fresh: Regeneration) -> Iterator[Candidate]:
    entry: dict[str, Any] = entry_of(claim) | {"uses": []}
    failing = {check.name for check in result.checks if check.verdict.is_finding}
    if claim.kind == "global_stability":
        yield from _by_lyapunov(paper, claim, fresh)
    elif claim.kind == "bifurcation":
        yield from _bifurcation(paper, claim, result, fresh)
    elif claim.kind in ("stability", "existence"):
        for theorem in (fresh.stability if claim.kind == "stability" else fresh.existence)(claim.at):
            yield fresh.candidate(theorem, entry, "It is derived afresh from the model.")
        if claim.iff and "only if" in failing:
            yield Candidate([entry | {"iff": False}], "The conditions are not necessary.", provisional=True)
        if entry.get("unique"):
            yield Candidate([entry | {"unique": False}], "It need not be unique.")
    elif claim.kind == "bounded":
        for theorem in fresh.bound():
            yield fresh.candidate(theorem, entry, "The bound is derived afresh from the model.")
    elif claim.kind == "equilibrium_count":
        yield Candidate([entry | {"at_most": claim.at_most + 1}], "The printed number is too small.", provisional=True)


def without_conflict(claim: Claim, result: ClaimResult) -> Iterator[Candidate]:
    """A vacuous claim without one of the hypotheses that cannot hold together."""
    entry, conflict = entry_of(claim), " ".join(part for check in result.checks for part in check.conflict)
    for i, said in enumerate(hypotheses(claim.given)):
        if said in conflict:
            given = [each for k, each in enumerate(entry["given"]) if k != i]
            how = f"The hypothesis {said}, with which no case is left, is dropped."
            yield Candidate([entry | {"given": given, "uses": [], "iff": False}], how)


def _by_lyapunov(paper: Paper, claim: Claim, fresh: Regeneration) -> Iterator[Candidate]:
    effort = fresh.analysis.effort
    for certificate in islice(lyapunov.candidates(paper, claim.at or "", effort=effort), _MOST_FUNCTIONS * effort):
        taken = fresh.revision.names() | fresh.analysis.taken() | set(certificate.weights)
        used = {name.rstrip("0123456789") for name in taken}
        stem = next((each for each in ("c", "w", "p", "kappa", "nu", "chi", "psi", "eta") if each not in used), "w")
        free = (name for i in count(1) if (name := f"{stem}{i}") not in taken)
        names = {old: t.Name(fresh.analysis.fresh(next(free))) for old in certificate.weights}
        weights = {names[old].name: t.substitute(weight, names) for old, weight in certificate.weights.items()}
        step, theorem = certificate.substituted(names).claims(claim.id)
        (name,) = step_ids(fresh.revision, claim.id, 1)
        entries = [{**step, "id": name, "ref": claim.ref}, {**theorem, "ref": claim.ref, "uses": [name]}]
        how = "A Lyapunov function is found afresh, and its conditions replace the printed hypotheses."
        yield Candidate(entries, how, definitions=weights)


def _bifurcation(paper: Paper, claim: Any, result: ClaimResult, fresh: Regeneration) -> Iterator[Candidate]:
    entry: dict[str, Any] = entry_of(claim) | {"uses": []}
    types = [claim.is_]
    for check in (check for check in result.checks if check.verdict is Verdict.REFUTED):
        if check.name == "critical" and (check.correct or check.edit):
            edit = check.edit
            value: t.Node | None = parse(check.correct) if check.correct else None
            if edit and edit.definition:
                value = mended(paper, entry["value"], edit.definition, parse(edit.after))
            yield Candidate([entry | {"value": value}], "The critical value is corrected.", provisional=True)
        elif (true := check.details.get("type")) in _TYPES:
            types.insert(0, true)
            yield Candidate([entry | {"is": true, "is_not": None}], "The type is corrected.")
        printed = [each.tree for each in fresh.paper.claim(claim.id).given]
        yield from with_non_degeneracy(paper, claim, check, printed)
    derived = [
        each for each in fresh.bifurcations(claim.at, claim.parameter) if (each["is"] == "hopf") == ("hopf" in types)
    ]
    for theorem in sorted(derived, key=lambda each: each["is"] != types[0]):
        how = "The type, the critical point and the conditions for non-degeneracy are derived afresh from the model."
        other = f" The printed type is {claim.is_}." if claim.is_ not in (None, theorem["is"]) else ""
        yield fresh.candidate(theorem, entry, how + other)
