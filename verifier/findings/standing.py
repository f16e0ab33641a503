"""Each theorem's standing, and the weight of each finding. Statement and proof are judged apart.

A theorem is false or vacuous by its own verdict. Otherwise it is sound (proved, and no step fails), true with a
gap (proved, and a step fails) or unproved. In the sentences, text between backticks is a formula.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from verifier.paper import Claim
from verifier.paper.result import PaperResult
from verifier.paper.wording import capitalised, qualified, statement
from verifier.results import Check, ClaimResult, Evidence, Verdict

COMPARE = "compare with the published PDF"
_NAMED = re.compile(r"(theorem|thm|lemma|proposition|prop|corollary|cor)\b|(theorem|lemma)\d", re.IGNORECASE)
_MOST_STEPS_NAMED = 2
_NUMBERS = ("two", "three", "four", "five", "six", "seven", "eight", "nine")


class Standing(StrEnum):
    FALSE = "false"
    VACUOUS = "vacuous"
    GAP = "true with a gap"
    UNPROVED = "unproved"
    SOUND = "sound"


class Weight(StrEnum):
    """Listed from the gravest."""

    FALSE = "false result"
    VACUOUS = "vacuous result"
    GAP = "gap in a proof"
    MISPRINT = "misprint"
    ATTENTION = "not reproduced"
    CAVEAT = "caveat"  # on a claim that stands


@dataclass(frozen=True)
class Theorem:
    """The claims that share a label such as "Theorem 3", or one result that is stated in the running text."""

    ref: str
    named: bool
    statements: tuple[Claim, ...]
    steps: tuple[Claim, ...]
    standing: Standing
    why: str
    causes: tuple[str, ...]  # the ids of the findings on which the standing rests
    doubted: bool  # every one of those may come from damage to the text


@dataclass(frozen=True)
class Finding:
    number: int  # from 1, in the paper's order
    claim: Claim
    checks: tuple[Check, ...]  # those that fail
    weight: Weight
    summary: str
    proofs: tuple[str, ...]  # the labels of the theorems that have it as a step
    doubt: str


def theorems(result: PaperResult) -> tuple[Theorem, ...]:
    """In the paper's order. Claims that were not selected for checking count as not checked."""
    results = {each.id: each for each in result.claims}
    claims = {claim.id: claim for claim in result.paper.claims}
    groups: dict[tuple[str, str], list[Claim]] = {}
    for claim in claims.values():
        groups.setdefault((claim.ref, "" if _NAMED.match(claim.ref) else claim.id), []).append(claim)
    found = []
    for (ref, alone), group in groups.items():
        stated = [c for c in group if c.is_theorem] or [c for c in group if c.uses and not alone]
        used = {step.id for claim in stated for step in _steps([claim], claims)}
        stated = [claim for claim in stated if claim.id not in used] or stated
        if any(claim.id in results for claim in stated):
            steps = _steps(stated, claims)
            linked = {claim.id for claim in (*stated, *steps)}
            judge = _Judge(results, result.paper.model.doubt, ref, stated, steps)
            standing, why, causes = judge.decide([claim for claim in group if claim.id not in linked])
            doubted = bool(causes) and all(judge.doubt(claim) for claim in causes)
            if doubted:
                why = f"As transcribed, {_clause(why)}. Please {COMPARE}."
            ids = tuple(claim.id for claim in causes)
            found.append(Theorem(ref, not alone, tuple(stated), tuple(steps), standing, why, ids, doubted))
    return tuple(found)


def findings(result: PaperResult) -> tuple[Finding, ...]:
    """The gravest first. Within a weight, sure findings come before doubted ones, and theorems before the rest."""
    claims = {claim.id: claim for claim in result.paper.claims}
    results = theorems(result)
    stated = {claim.id: theorem.named for theorem in results for claim in theorem.statements}
    found: list[Finding] = []
    for each in result.claims:
        if checks := failing(each):
            claim = claims[each.id]
            users = [th for th in results if any(step.id == claim.id for step in th.steps)]
            proofs = tuple(
                dict.fromkeys(th.ref if th.named else f"the claim that {_said(th.statements[0])}" for th in users)
            )
            weight = _weight(claim, each, stated=claim.id in stated, step=bool(users))
            doubt = claim.doubt or result.paper.model.doubt
            summary = summarised(claim, checks)
            summary = f"{summary} Please {COMPARE}." if doubt else summary
            found.append(Finding(len(found) + 1, claim, checks, weight, summary, proofs, doubt))

    def rank(finding: Finding) -> tuple[int, bool, bool, bool, bool, int]:
        return (
            list(Weight).index(finding.weight),
            bool(finding.doubt),
            not stated.get(finding.claim.id),
            finding.claim.id not in stated,
            all(check.evidence is Evidence.NUMERICAL for check in finding.checks),
            finding.number,
        )

    return tuple(sorted(found, key=rank))


def failing(result: ClaimResult) -> tuple[Check, ...]:
    """The checks that are listed among the findings, the worst first."""
    checks = (check for check in result.checks if check.verdict.is_finding or check.attention)
    return tuple(sorted(checks, key=lambda check: check.verdict.rank))


def summarised(claim: Claim, checks: Sequence[Check]) -> str:
    """What is wrong, in a sentence or two."""
    check = checks[0]
    if check.edit or _is_formula(claim, check):
        first = account(claim, check)
    elif claim.is_theorem or claim.is_assertion:
        first = _fails(claim, check)
    elif check.verdict is Verdict.REFUTED and claim.state_is_free and check.printed:
        what = f"The claim {statement(claim)}" if statement(claim).startswith("`") else statement(claim)
        first = f"{capitalised(what)} fails at a point where the hypotheses hold."
    else:
        first = f"{capitalised(statement(claim))}: {_clause(_reason(check))}."
    more = len(checks) - 1
    if more == 1 and checks[1].edit:
        return f"{first} {account(claim, checks[1])}"
    return first + (
        "" if not more else " One more part fails." if more == 1 else f" {capitalised(_spelled(more))} more parts fail."
    )


def account(claim: Claim, check: Check) -> str:
    """What is wrong with one part of a claim."""
    subject = check.subject or statement(claim)
    if check.edit:
        return f"In {subject}, {check.edit.description.removesuffix(' here')}."
    if _is_formula(claim, check) and (check.correct or not check.reason):
        return f"{capitalised(subject)} does not agree with the model."
    return f"{capitalised(subject)}: {_clause(_reason(check))}."


def _fails(claim: Claim, check: Check) -> str:
    if check.verdict is Verdict.VACUOUS:
        return f"The claim that {_said(claim)} covers no case, since {_clause(_reason(check))}."
    if check.verdict in (Verdict.SUPPORTED, Verdict.PROVED):
        return f"The claim that {_said(claim)} needs a caveat: {_clause(_reason(check))}."
    outcome = "is not true" if check.verdict is Verdict.REFUTED else "could not be confirmed"
    basis = "On numerical evidence, it" if check.evidence is Evidence.NUMERICAL and check.verdict.is_finding else "It"
    return f"{basis} {outcome} that {_said(claim, qualified)}: {_clause(_reason(check))}."


def _said(claim: Claim, words: Callable[[Claim], str] = statement) -> str:
    """The statement as a clause."""
    is_clause = (claim.is_theorem or claim.is_assertion) and not claim.unreadable
    return words(claim) if is_clause else f"{statement(claim)} holds"


def _is_formula(claim: Claim, check: Check) -> bool:
    """Whether a check is of a printed formula that has a right value, as against an assertion."""
    return check.verdict is Verdict.REFUTED and claim.is_misprint(check)


def _weight(claim: Claim, result: ClaimResult, *, stated: bool, step: bool) -> Weight:
    if not result.verdict.is_finding:
        return Weight.ATTENTION if failing(result)[0].verdict is Verdict.UNDECIDED else Weight.CAVEAT
    if step and not stated:
        return Weight.GAP
    if result.verdict is Verdict.VACUOUS:
        return Weight.VACUOUS
    slips = all(check.edit or _is_formula(claim, check) for check in failing(result))
    return Weight.MISPRINT if slips and not stated else Weight.FALSE


def _steps(statements: Sequence[Claim], claims: Mapping[str, Claim]) -> list[Claim]:
    """All that the statements use, directly or not, in the paper's order."""
    reached, waiting = set(), [name for claim in statements for name in claim.uses]
    while waiting:
        if (name := waiting.pop()) not in reached:
            reached.add(name)
            waiting += claims[name].uses
    return [claim for name, claim in claims.items() if name in reached - {each.id for each in statements}]


def _reason(check: Check) -> str:
    if check.verdict is Verdict.VACUOUS and check.conflict:
        impossible = "These cannot hold together" if len(check.conflict) > 1 else "This can never hold"
        return f"{impossible}: {'; '.join(check.conflict)}."
    return check.reason or f"It is {check.verdict}."


def _spelled(number: int) -> str:
    return _NUMBERS[number - 2] if 2 <= number < 10 else str(number)


def _clause(sentence: str) -> str:
    """A sentence as the second half of another."""
    sentence = sentence.strip().removesuffix(".")
    common = re.match(
        r"(An?|On|The|This|These|When|Under|Where|Besides|Solutions|Along|Near|There|It|Its|In|At|No|Not|One|Every|Some|All|Both|For|From|With|Another)\b",
        sentence,
    )
    return sentence[0].lower() + sentence[1:] if common else sentence


@dataclass(frozen=True)
class _Judge:
    results: Mapping[str, ClaimResult]
    model_doubt: str
    ref: str
    statements: Sequence[Claim]
    steps: Sequence[Claim]

    def verdict(self, claim: Claim) -> Verdict:
        return self.results[claim.id].verdict if claim.id in self.results else Verdict.UNDECIDED

    def doubt(self, claim: Claim) -> bool:
        return bool(claim.doubt or self.model_doubt)

    def having(self, claims: Sequence[Claim], *verdicts: Verdict) -> list[Claim]:
        return sorted((claim for claim in claims if self.verdict(claim) in verdicts), key=self.doubt)

    def decide(self, unlinked: Sequence[Claim]) -> tuple[Standing, str, list[Claim]]:
        """The standing, why, and the failing claims behind it. `unlinked` share its label but are not its steps."""
        for verdict, standing in ((Verdict.REFUTED, Standing.FALSE), (Verdict.VACUOUS, Standing.VACUOUS)):
            if fallen := self.having(self.statements, verdict):
                return standing, _fails(fallen[0], failing(self.results[fallen[0].id])[0]) + self._rest(), fallen
        gaps = self.having(self.steps, Verdict.REFUTED, Verdict.VACUOUS)
        if open_ := [claim for claim in self.statements if self.verdict(claim) is not Verdict.PROVED]:
            proof = f". {capitalised(self._gaps(gaps))}" if gaps else "; no step of its proof fails" * bool(self.steps)
            return Standing.UNPROVED, f"{self._open(open_)}{proof}.{self._rest()}", gaps
        if gaps:
            return Standing.GAP, f"It is true that {self._whole()}, but {self._gaps(gaps)}.", gaps
        return Standing.SOUND, f"It is true that {self._whole()}{''.join(self._remarks(unlinked))}.", []

    def _whole(self) -> str:
        if len(self.statements) == 1:
            return _said(self.statements[0], qualified)
        said = list(dict.fromkeys(map(_said, self.statements)))
        conditions = ", under the stated conditions" * any(claim.given for claim in self.statements)
        more = f" (as are {_spelled(len(said) - 1)} more statements)"
        return (" and that ".join(said) if len(said) <= 2 else said[0] + more) + conditions

    def _rest(self) -> str:
        """Credit for the parts that stand, when others do not."""
        proved = len(self.having(self.statements, Verdict.PROVED))
        return (
            ""
            if not proved
            else " Another part is proved."
            if proved == 1
            else f" {capitalised(_spelled(proved))} other parts are proved."
        )

    def _open(self, claims: Sequence[Claim]) -> str:
        worst = min(claims, key=lambda claim: self.verdict(claim).rank)
        result = self.results.get(worst.id)
        if result and result.verdict is Verdict.UNREADABLE:
            return "The statement could not be read from the source text"
        if not result or result.failed:
            return f"The claim that {_said(worst)} was not checked{', because the checker failed' * bool(result)}"
        if result.verdict is Verdict.SUPPORTED:
            return f"No counterexample was found, but it is not proved here that {_said(worst)}"
        return f"It is neither proved nor refuted here that {_said(worst)}"

    def _gaps(self, gaps: Sequence[Claim]) -> str:
        names = list(dict.fromkeys(map(self._step, gaps)))
        steps = (
            "a step of the printed proof fails"
            if len(gaps) == 1
            else f"{_spelled(len(gaps))} steps of the printed proof fail"
        )
        joint = ", among them" if len(names) > _MOST_STEPS_NAMED else ":"
        return f"{steps}{joint} {', and '.join(names[:_MOST_STEPS_NAMED])}"

    def _step(self, claim: Claim) -> str:
        said = f"the claim that {statement(claim)}" if claim.is_theorem or claim.is_assertion else statement(claim)
        return f"{said} in {claim.ref}" if claim.ref not in ("", self.ref) else said

    def _remarks(self, unlinked: Sequence[Claim]) -> Iterator[str]:
        unsettled = len(self.having(self.steps, Verdict.UNDECIDED, Verdict.UNREADABLE))
        if unsettled:
            yield f"; no step of its proof fails, though {unsettled} of {len(self.steps)} could not be checked"
        elif self.steps:
            yield "; no step of its proof fails"
        if slips := self.having(unlinked, Verdict.REFUTED, Verdict.VACUOUS):
            yield f"; see, however, the finding{'s' * (len(slips) > 1)} under the same heading"
