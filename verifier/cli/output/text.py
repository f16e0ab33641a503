"""Words for results, shared by every text format, and the means to keep a stranger's text inert."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

from verifier.paper import Claim
from verifier.results import Check, ClaimResult, Verdict

if TYPE_CHECKING:
    from verifier.cli.gate import Ruling

UNREVIEWED = "This is a first look: the claims were drafted from the manuscript by rules, and nobody has reviewed them."
_DIRECTION_CONTROLS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def inert(text: str) -> str:
    """One line that no terminal, XML reader or CI runner takes for a command or rejects."""
    if not text.isprintable():
        text = "".join(map(_visible, text))
    text = re.sub(r"^(\s*):(?=:)", r"\1: ", text)  # GitHub's ::command, at the start of a line
    return re.sub(r"##(?=\w*\[)", "# #", text)  # its older ##[command], and Azure's ##vso[command]


def _visible(character: str) -> str:
    if character.isspace():
        return " "
    if unicodedata.category(character) in ("Cc", "Cs", "Cn") or character in _DIRECTION_CONTROLS:
        return ascii(character)[1:-1]
    return character


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(verdicts: Iterable[Verdict]) -> str:
    """Such as "12 proved, 1 refuted"."""
    counts = Counter(verdicts)
    return ", ".join(f"{counts[verdict]} {verdict}" for verdict in reversed(Verdict) if counts[verdict])


def title(claim: Claim) -> str:
    return f"{claim.id}, {claim.ref}" if claim.ref else claim.id


def stands(verdict: Verdict) -> bool:
    return verdict in (Verdict.PROVED, Verdict.SUPPORTED)


def facts(check: Check) -> Iterator[tuple[str, str]]:
    """What there is to say about a check, each with its label."""
    labelled = {
        "reason": check.reason,
        "printed": check.printed,
        "correct": check.correct,
        "edit": check.edit and check.edit.description,
        "witness": _assignments(check.witness),
        "values": _assignments(check.values),
        "conflict": "; ".join(check.conflict),
    }
    yield from ((label, text) for label, text in labelled.items() if text)
    yield from (("note", note) for note in check.notes)


def _assignments(values: Mapping[str, str]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def caution(claim: Claim, result: ClaimResult) -> str:
    """A finding in a formula that extraction may have damaged is not put down to the authors."""
    return f"Compare with the published PDF: {claim.doubt}" if claim.doubt and result.verdict.is_finding else ""


def account(ruling: Ruling) -> str:
    """Inert lines on why a claim does not pass: what has changed, and each check that does not stand."""
    lines = [*(f"Since the baseline: {change}" for change in ruling.setbacks), caution(ruling.claim, ruling.result)]
    for check in ruling.result.checks:
        if not stands(check.verdict):
            lines.append(f"{check.subject or check.name}: {check.verdict} [{check.method}]")
            lines += [f"  {label}: {text}" for label, text in facts(check)]
    return "\n".join(inert(line) for line in lines if line)


def headline(ruling: Ruling) -> str:
    verdict = "the checker failed" if ruling.result.failed else ruling.result.verdict
    return inert(f"{title(ruling.claim)}: {verdict}")
