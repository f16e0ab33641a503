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

_MOST_STEPS = 40  # about a page; the steps below these are left to results.json
_LONGEST_INLINE = 110  # characters of a formula that stands within its sentence
_LONGEST_PRINTED = 600  # characters: some six lines, beyond which nobody reads a formula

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


def proof_blocks(result: ClaimResult) -> list[d.Block]:
    """The proofs of a claim's checks, one after another."""
    checks = [check for check in result.checks if check.proof]
    subjects = {check.proof: check.subject for check in checks if check.proof}
    proofs = [_introduced(proof, subject) if len(checks) > 1 else proof for proof, subject in subjects.items()]
    writer = _Writer(_depth_that_fits(proofs))
    if len(proofs) == 1:
        return list(writer.step(proofs[0], ()))
    return list(writer.steps(proofs, ()))


def _introduced(proof: Proof, subject: str) -> Proof:
    """A bare calculation says which part of the claim it settles."""
    if proof.rule is Rule.THEOREM or not subject or subject in proof.statement:
        return proof
    return replace(proof, statement=f"{subject}. {capitalised(proof.statement)}")


def _depth_that_fits(proofs: Sequence[Proof]) -> int:
    """How many levels are printed: the first two, and then as many whole levels as there is room for."""
    depth, seen = 0, set[Proof]()
    level = list(proofs)
    while level:
        seen.update(level)
        if depth >= 2 and len(seen) > _MOST_STEPS:
            break
        depth += 1
        level = list(dict.fromkeys(premise for proof in level for premise in _argued(proof)))
    return depth - 1 if len(proofs) == 1 else depth


def _is_assumed(proof: Proof) -> bool:
    return proof.rule is Rule.HYPOTHESIS and not proof.premises and not proof.formulas


def _argued(proof: Proof) -> list[Proof]:
    """The premises that need a step of their own."""
    if proof.rule is Rule.CASES:
        return list(dict.fromkeys(proof.premises))
    return [premise for premise in dict.fromkeys(proof.premises) if not _is_assumed(premise)]


class _Writer:
    def __init__(self, deepest: int) -> None:
        self._deepest = deepest
        self._numbers: dict[Proof, str] = {}  # of the steps that have been printed
        self._formulas: dict[tuple[str, ...], str] = {}  # likewise, of the steps that first gave these formulas

    def steps(self, proofs: Sequence[Proof], number: tuple[int, ...]) -> Iterator[d.Block]:
        for position, proof in enumerate(proofs, 1):
            yield from self.step(proof, (*number, position))

    def step(self, proof: Proof, number: tuple[int, ...]) -> Iterator[d.Block]:
        label = ".".join(map(str, number))
        premises = _argued(proof)
        if proof in self._numbers and (premises or proof.formulas):
            sentence = f"{capitalised(proof.statement)}, as in step {self._numbers[proof]}."
            yield d.Step(label, d.prose(sentence), len(number))
            return
        self._numbers.setdefault(proof, label)

        source = self._formulas.setdefault(proof.formulas, label)
        if source not in ("", label) and sum(map(len, proof.formulas)) > _LONGEST_INLINE:
            yield d.Step(label, d.prose(f"{_sentence(proof)}, with the formulas of step {source}."), len(number))
        else:
            yield from _with_formulas(proof, label, len(number))

        if len(number) < self._deepest:
            yield from self.steps(premises, number)
        elif premises:
            further = counted(len(set(proof.steps())) - 1, "step")
            yield _left_out(f"The argument for this, in {further}, is", len(number))


def _with_formulas(proof: Proof, label: str, depth: int) -> Iterator[d.Block]:
    formulas = [text for text in proof.formulas if len(text) <= _LONGEST_PRINTED]
    sentence = _sentence(proof)
    if all(len(text) <= _LONGEST_INLINE for text in formulas):
        inline = ": " + "; ".join(f"`{text}`" for text in formulas) if formulas else ""
        yield d.Step(label, d.prose(f"{sentence}{inline}."), depth)
    else:
        yield d.Step(label, d.prose(f"{sentence}:"), depth)
        yield from (_display(text, depth) for text in formulas)
    if len(formulas) < len(proof.formulas):
        yield _left_out("Its longest formulas are", depth)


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


def _left_out(what: str, depth: int) -> d.Step:
    return d.Step("", d.Styled(f"{what} in results.json.", "muted"), depth)
