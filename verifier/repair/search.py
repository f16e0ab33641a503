"""Tries the candidates for every failing claim, round by round, and writes the corrected file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from verifier.algebra.polynomials import TooLarge
from verifier.algebra.ratios import NowhereDefined
from verifier.claims.kind import kind_of
from verifier.claims.loading import load_sheet
from verifier.claims.repairs.candidate import Candidate
from verifier.claims.repairs.vacuity import without_conflict
from verifier.derive.topics import is_derived
from verifier.errors import InputError, Unsupported
from verifier.findings import standing
from verifier.formula import parse
from verifier.formula import terms as t
from verifier.paper import Claim, Paper
from verifier.paper.entries import Entry, entry_of
from verifier.paper.result import PaperResult
from verifier.paper.wording import listed
from verifier.paper.writer import Remark
from verifier.repair.outcome import Correction, Repair
from verifier.repair.regenerated import Regeneration
from verifier.repair.revision import Revision, exported
from verifier.results import ClaimResult, Verdict
from verifier.run.batch import Checker

_MOST_TRIED = 4  # candidates for one claim, at effort 1
_HEADING = (
    "The claims of a paper as corrected by verifier report. Each claim whose note begins with Corrected has passed "
    "the checker, and one that has no repair is left out, with a comment."
)
_LOST = "It uses a name that is declared by a claim with no repair"
_NOTE = "These claims were corrected by verifier, and are not all as their authors state them."


def correct(result: PaperResult, checker: Checker) -> Correction:
    """Repairs each refuted or vacuous claim, and each global theorem that is not proved and whose proof fails."""
    return _Search(result, checker).run()


@dataclass
class _Case:
    claim: Claim
    candidates: Iterator[Candidate]
    tried: int = 0


class _Search:
    def __init__(self, result: PaperResult, checker: Checker) -> None:
        self.paper, self.checker, self.revision = result.paper, checker, Revision(result.paper)
        self.results = {each.id: each for each in result.claims}
        self.findings = {each.id: each.verdict for each in result.findings}  # before any abbreviation is mended
        self.repairs: dict[str, Repair] = {}
        self.definitions: dict[str, t.Term] = {}
        gaps = (each for each in standing.theorems(result) if each.causes)
        self.unproved = {claim.id for each in gaps for claim in each.statements if kind_of(claim).repaired_if_unproved}

    def run(self) -> Correction:
        self._mend_definitions()
        paper = load_sheet(self.revision.whole()) if self.definitions else self.paper
        self.fresh = Regeneration(self.revision, self._judge, self.checker.effort)
        cases = [
            _Case(claim, self._candidates(paper, paper.claim(claim.id), self.results[claim.id]))
            for claim in self.paper.claims
            if self._needs_repair(claim.id)
        ]
        self.repairs |= {case.claim.id: Repair(case.claim) for case in cases}
        while cases:
            cases = self._round(cases)
        return self._finished()

    def _needs_repair(self, name: str) -> bool:
        verdict = self.results[name].verdict if name in self.results else Verdict.UNREADABLE
        if name in self.findings:
            return name not in self.repairs
        return name in self.unproved and verdict in (Verdict.SUPPORTED, Verdict.UNDECIDED)

    def _judge(self, paper: Paper, claims: Sequence[Claim]) -> Sequence[ClaimResult]:
        return self.checker.check([(paper, claims)])[0].claims

    def _mend_definitions(self) -> None:
        """An abbreviation is changed if that mends the claim that shows its slip, and harms no other."""
        sheet, model = self.revision.sheet, self.paper.model
        fixed = self.revision.mentions([[f.tree for f in (*model.equations.values(), *model.assume)], sheet.equilibria])
        for name in list(self.results):
            for check in self.results[name].checks:
                if check.verdict is Verdict.REFUTED and (edit := check.edit) and edit.definition:
                    meaning = parse(edit.after)
                    if isinstance(meaning, t.Term) and edit.definition not in fixed:
                        fixed.add(edit.definition)
                        self._try_definition(edit.definition, meaning, name, check.name)

    def _try_definition(self, name: str, meaning: t.Term, source: str, part: str) -> None:
        trial = self.revision.copy()
        trial.sheet.definitions[name] = meaning
        users = [each for each in self.results if name in trial.mentions(trial.places[each])]
        try:
            paper = trial.excerpt(users)
        except InputError:
            return
        results = {each.id: each for each in self._judge(paper, [paper.claim(each) for each in users])}
        harmed = any(
            each.verdict.is_finding and not self.results[each.id].verdict.is_finding for each in results.values()
        )
        if (
            harmed
            or source not in results
            or any(c.name == part and c.verdict.is_finding for c in results[source].checks)
        ):
            return
        for each in results.values():
            self.repairs.pop(each.id, None)
            if each.id in self.findings and _passes(paper.claim(each.id), each):
                claim = self.paper.claim(each.id)
                candidate = Candidate([entry_of(claim)], f"It holds as printed once `{name}` is corrected.")
                self._accept(claim, candidate, [each])
        self.revision.sheet.definitions[name] = self.definitions[name] = meaning
        self.results |= results

    def _candidates(self, paper: Paper, claim: Claim, result: ClaimResult) -> Iterator[Candidate]:
        yield from kind_of(claim).repairs(paper, result, self.fresh)
        if result.verdict is Verdict.VACUOUS and not claim.exported():
            yield from without_conflict(claim, result)

    def _next(self, case: _Case) -> tuple[Candidate, Paper] | None:
        """The next candidate that makes a readable file, with that file."""
        while case.tried < _MOST_TRIED * self.checker.effort:
            case.tried += 1
            try:
                if (candidate := next(case.candidates, None)) is None:
                    break
                trial = self.revision.copy()
                trial.accept(case.claim.id, candidate)
                return candidate, trial.excerpt([case.claim.id])
            except (InputError, TooLarge, Unsupported, NowhereDefined, MemoryError, RecursionError):
                continue
            except Exception as error:  # a bug here must cost one repair, and not the report
                remark = f"The search for one failed: {type(error).__name__}: {error}"
                self.repairs[case.claim.id] = Repair(case.claim, remark=remark)
        return None

    def _round(self, cases: Sequence[_Case]) -> list[_Case]:
        """Checks one candidate for each case, and gives the cases that are still open."""
        trials = [(case, *found) for case in cases if (found := self._next(case))]
        work = [(paper, [paper.claim(each["id"]) for each in candidate.entries]) for _, candidate, paper in trials]
        still = []
        for (case, candidate, paper), result in zip(trials, self.checker.check(work), strict=True):
            if all(_passes(paper.claim(each.id), each) for each in result.claims):
                self._accept(case.claim, candidate, result.claims)
                continue
            if candidate.provisional and (last := result.claims[-1]).verdict is Verdict.REFUTED:
                further = _following(candidate, self._candidates(paper, paper.claim(last.id), last))
                case.candidates = chain(further, case.candidates)
            still.append(case)
        return still

    def _accept(self, claim: Claim, candidate: Candidate, results: Sequence[ClaimResult]) -> None:
        """A step that declares names may have come with another repair of the same round."""
        *steps, statement = candidate.entries
        declared = {name for entry in self.revision.entries() for name in exported(entry)}
        steps = [step for step in steps if declared.isdisjoint(exported(step))]
        entries = [*(_noted(step, "") for step in steps), _noted(statement, _account(candidate))]
        self.revision.accept(claim.id, replace(candidate, entries=entries))
        ids = {entry["id"] for entry in entries}
        self.repairs[claim.id] = Repair(claim, candidate, [each for each in results if each.id in ids])

    def _finished(self) -> Correction:
        revision = self.revision
        failing = [name for name, r in self.repairs.items() if not r.candidate and name in self.findings]
        gone = {name for each in failing for name in self.paper.claim(each).exported()}
        lost = [
            name
            for name, place in revision.places.items()
            if gone
            and name not in failing
            and (gone - set(self.paper.claim(name).exported())) & revision.mentions(place)
        ]
        sheet = revision.sheet
        sheet.definitions, sheet.conditions = (
            {name: tree for name, tree in sheet.definitions.items() if not gone or not gone & revision.mentions(tree)},
            {name: tree for name, tree in sheet.conditions.items() if not gone or not gone & revision.mentions(tree)},
        )
        for name in (*failing, *lost):
            claim = self.paper.claim(name)
            why = f"It is {self.findings[name]}: no repair found" if name in failing else _LOST
            revision.places[name] = [Remark(f"Left out: {name}{f' ({claim.ref})' * bool(claim.ref)}. {why}.")]
            if name in lost and name in self.repairs:
                self.repairs[name] = Repair(claim, remark=f"{_LOST}.")
        about = self.paper.about
        if self.repairs and not is_derived(self.paper):
            about = replace(about, note=f"{_NOTE} {about.note}".strip())
        written = replace(revision.whole(), paper=replace(self.paper, about=about), heading=_HEADING)
        repairs = [self.repairs[claim.id] for claim in self.paper.claims if claim.id in self.repairs]
        return Correction(load_sheet(written), repairs, self.definitions, [n for n in lost if n not in self.repairs])


def _passes(claim: Claim, result: ClaimResult) -> bool:
    """A theorem must be proved. A formula or a simulation may be supported, and its line then says so."""
    return result.verdict is Verdict.PROVED or (result.verdict is Verdict.SUPPORTED and not claim.is_theorem)


def _following(first: Candidate, others: Iterator[Candidate]) -> Iterator[Candidate]:
    """Repairs of a repair. The first account stands where both speak of what was printed."""
    for each in others:
        alone = each.entries[1:] or each.definitions
        said = (
            [each.how] if alone else [first.how, *([] if each.how[:8] == first.how[:8] == "Printed:" else [each.how])]
        )
        changes = {change.subject: change for change in (*first.changes, *each.changes)}
        yield replace(each, how=" ".join(dict.fromkeys(filter(None, said))), changes=list(changes.values()))


def _account(candidate: Candidate) -> str:
    changed = [each.subject for each in candidate.changes if each.formula is not None]
    dropped = [each.subject for each in candidate.changes if each.formula is None]
    said = f"Corrected: {listed(dict.fromkeys(changed))}." if changed else f"Corrected. {candidate.how}"
    return said + f" Left out, with no repair found: {listed(dict.fromkeys(dropped))}." * bool(dropped)


def _noted(entry: Entry, note: str) -> Entry:
    """The encoder's remarks are about the printed claim."""
    head = {word: entry.get(word, "") for word in ("id", "ref")}
    return head | {word: each for word, each in entry.items() if word not in ("note", "doubt")} | {"note": note}
