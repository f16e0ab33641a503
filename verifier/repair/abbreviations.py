"""Mends a slip in an abbreviation where it is defined, if that harms no other claim. It runs in a worker."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from verifier.claims.repairs.candidate import Candidate
from verifier.errors import InputError
from verifier.formula import parse, show
from verifier.formula import terms as t
from verifier.paper import Paper
from verifier.paper.entries import entry_of
from verifier.paper.model import Written
from verifier.repair.outcome import Repair, passes
from verifier.repair.revision import Revision
from verifier.results import Check, ClaimResult, Verdict
from verifier.run.judging import Judge


@dataclass
class Mended:
    definitions: dict[str, t.Term] = field(default_factory=dict)
    results: dict[str, ClaimResult] = field(default_factory=dict)  # of the claims that use those, checked again
    repairs: dict[str, Repair] = field(default_factory=dict)  # of the claims that then hold as printed
    failed: bool = False


def has_slip(check: Check) -> bool:
    return check.verdict is Verdict.REFUTED and check.edit is not None and bool(check.edit.definition)


def with_definitions(paper: Paper, meanings: Mapping[str, t.Term]) -> Paper:
    if not meanings:
        return paper
    mended = {name: Written(tree, show(tree), paper.definitions[name].place) for name, tree in meanings.items()}
    return replace(paper, definitions={**paper.definitions, **mended})


def mend(paper: Paper, results: Sequence[ClaimResult], effort: int, cache: bool) -> Mended:
    """An abbreviation in the model or an equilibrium is never changed, and no other is changed twice."""
    mender = _Mender(paper, results, Judge(effort, cache=cache))
    model = [formula.tree for formula in (*paper.model.equations.values(), *paper.model.assume)]
    fixed = mender.revision.mentions([model, mender.revision.sheet.equilibria])
    for claim_id in list(mender.results):
        for check in filter(has_slip, mender.results[claim_id].checks):
            assert check.edit and check.edit.definition
            meaning = parse(check.edit.after)
            if isinstance(meaning, t.Term) and check.edit.definition not in fixed:
                fixed.add(check.edit.definition)
                mender.attempt(check.edit.definition, meaning, claim_id, check.name)
    return replace(mender.mended, failed=mender.judge.failed)


class _Mender:
    def __init__(self, paper: Paper, results: Sequence[ClaimResult], judge: Judge) -> None:
        self.paper, self.judge, self.revision = paper, judge, Revision(paper)
        self.results = {each.id: each for each in results}
        self.findings = {each.id for each in results if each.verdict.is_finding}
        self.mended = Mended()

    def attempt(self, name: str, meaning: t.Term, source: str, part: str) -> None:
        """Keep the new meaning if it mends that part of the claim `source`, and refutes no claim that stood."""
        trial = self.revision.copy()
        trial.sheet.definitions[name] = meaning
        users = [each for each in self.results if name in trial.mentions(trial.places[each])]
        if source not in users:
            return
        try:
            paper = trial.excerpt(users)
        except InputError:
            return
        results = {each.id: each for each in self.judge(paper, [paper.claim(each) for each in users])}
        if any(check.name == part and check.verdict.is_finding for check in results[source].checks):
            return
        if any(results[each].verdict.is_finding and not self.results[each].verdict.is_finding for each in users):
            return
        for result in results.values():
            self.mended.repairs.pop(result.id, None)
            claim = self.paper.claim(result.id)
            if result.id in self.findings and passes(claim, result):
                candidate = Candidate([entry_of(claim)], f"It holds as printed once `{name}` is corrected.")
                self.mended.repairs[result.id] = Repair(claim, candidate, [result], [claim])
        self.revision.sheet.definitions[name] = self.mended.definitions[name] = meaning
        self.results |= results
        self.mended.results |= results
