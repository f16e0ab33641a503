"""A proof as a mathematician reads it: the statement and its reason, then a numbered step for each premise.

Only what the checker recorded is printed. A verdict that comes with no `Proof` gets no argument.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from verifier.kernel.proof import Proof, Rule
from verifier.paper.wording import capitalised, listed
from verifier.report import document as d
from verifier.report.words import counted
from verifier.results import ClaimResult

MOST_STEPS = 40  # about a page; the steps below these are left to results.json
_LONGEST_INLINE = 110  # characters of a formula that stands within its sentence
_FORMULAS_PER_STEP = 15  # characters: a proof that may take a page may have formulas of six lines in one step

# For a step that gives no reason of its own.
_REASONS = {
    Rule.CASES: "case by case",
    Rule.SUBSTITUTION: "by a change of variables",
    Rule.NORMAL_FORM: "as both sides are the same in lowest terms",
    Rule.SIGNS: "by the signs of its terms",
    Rule.SOLVER: "as the solver Z3 finds the contrary impossible",
    Rule.ENCLOSURE: "by evaluation with rigorous bounds",
    Rule.HYPOTHESIS: "by hypothesis",
}


def proof_blocks(result: ClaimResult, most_steps: int = MOST_STEPS) -> list[d.Block]:
    """The proofs of a claim's checks, one after another, down to the level at which they have about so many steps."""
    subjects = {check.proof: check.subject for check in result.checks if check.proof}
    longest = max(_FORMULAS_PER_STEP * most_steps, 2 * _LONGEST_INLINE)
    if len(subjects) == 1:
        (proof,) = subjects
        return list(_Writer(_depth_that_fits(_argued(proof), most_steps), longest).step(proof, ()))
    proofs = [_introduced(proof, subject) for proof, subject in subjects.items()]
    return list(_Writer(_depth_that_fits(proofs, most_steps), longest).steps(proofs, ()))


def _introduced(proof: Proof, subject: str) -> Proof:
    """A bare calculation says which part of the claim it settles."""
    if proof.rule is Rule.THEOREM or not subject or subject in proof.statement:
        return proof
    return replace(proof, statement=f"{subject}. {capitalised(proof.statement)}")


def _depth_that_fits(steps: Sequence[Proof], most_steps: int) -> int:
    """How many levels are numbered: these steps, and then as many whole levels as there is room for."""
    depth, seen = 0, set[Proof]()
    level = list(steps)
    while level:
        seen.update(level)
        if depth and len(seen) > most_steps:
            break
        depth += 1
        level = list(dict.fromkeys(premise for proof in level for premise in _argued(proof)))
    return depth


def _is_assumed(proof: Proof) -> bool:
    return proof.rule is Rule.HYPOTHESIS and not proof.premises and not proof.formulas


def _argued(proof: Proof) -> list[Proof]:
    """The premises that need a step of their own."""
    if proof.rule is Rule.CASES:
        return list(dict.fromkeys(proof.premises))
    return [premise for premise in dict.fromkeys(proof.premises) if not _is_assumed(premise)]


class _Writer:
    def __init__(self, deepest: int, longest: int) -> None:
        self._deepest, self._longest = deepest, longest
        self._numbers: dict[Proof, str] = {}  # of the steps that have been printed
        self._formulas: dict[tuple[str, ...], str] = {}  # likewise, of the steps that first gave these formulas

    def steps(self, proofs: Sequence[Proof], number: tuple[int, ...]) -> Iterator[d.Block]:
        for position, proof in enumerate(proofs, 1):
            yield from self.step(proof, (*number, position))

    def step(self, proof: Proof, number: tuple[int, ...]) -> Iterator[d.Block]:
        label, depth = ".".join(map(str, number)), len(number)
        premises = _argued(proof)
        if proof in self._numbers and (premises or proof.formulas):
            yield d.Step(label, d.prose(f"{capitalised(proof.statement)}, as in step {self._numbers[proof]}."), depth)
            return
        self._numbers.setdefault(proof, label)

        sentence, formulas, left_out = _sentence(proof), list(proof.formulas), []
        if sum(map(len, formulas)) > self._longest:
            formulas, left_out = [], ["its formulas"]
        elif sum(map(len, formulas)) > _LONGEST_INLINE:
            source = self._formulas.setdefault(proof.formulas, label)
            if source not in ("", label):
                sentence, formulas = f"{sentence}, with the formulas of step {source}", []
        if premises and depth >= self._deepest:
            left_out.append(counted(len(set(proof.steps())) - 1, "further step"))
        remark = d.Styled(f" (In results.json: {listed(left_out)}.)", "italic") if left_out else ""

        if any(len(text) > _LONGEST_INLINE for text in formulas):
            yield d.Step(label, (d.prose(f"{sentence}:"), remark), depth)
            yield from (_display(text, depth) for text in formulas)
        else:
            if formulas:
                sentence += ": " + "; ".join(f"`{text}`" for text in formulas)
            yield d.Step(label, (d.prose(f"{sentence}."), remark), depth)
        if depth < self._deepest:
            yield from self.steps(premises, number)


def _sentence(proof: Proof) -> str:
    parts = [capitalised(proof.statement), proof.reason or _REASONS.get(proof.rule, "")]
    argued = _argued(proof)
    if assumed := [premise.statement for premise in dict.fromkeys(proof.premises) if premise not in argued]:
        parts.append(f"given that {listed(assumed)}")
    return ", ".join(part for part in parts if part)


def _display(text: str, depth: int) -> d.Block:
    formula = d.formula(text)
    if isinstance(formula, d.Math):
        return d.Display(formula.tree)
    return d.Step("", d.prose(text), depth)
