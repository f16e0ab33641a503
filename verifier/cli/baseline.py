"""A baseline records each check's verdict, so that known findings pass and a change for the worse does not."""

from __future__ import annotations

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from verifier.cli.inputs import Input
from verifier.errors import InputError, Place, Problem
from verifier.files import write_text
from verifier.formula import show
from verifier.paper.result import PaperResult
from verifier.results import ClaimResult, Verdict, worst

if TYPE_CHECKING:
    from verifier.manuscript.quoting.quotes import Quote

FORMAT = 1
Verdicts: TypeAlias = Mapping[str, Verdict]  # by the name of the check


@dataclass(frozen=True)
class Record:
    """Of one paper: by each claim's id, its verdicts and how it quotes the manuscript; and how the model does."""

    claims: Mapping[str, Verdicts] = field(default_factory=dict)
    quotes: Mapping[str, str] = field(default_factory=dict)
    model: str = ""


@dataclass(frozen=True)
class Baseline:
    path: str
    papers: Mapping[str, Record]  # by the path from the baseline's folder
    solver: str = ""  # the version of Z3 with which it was written

    @classmethod
    def read(cls, path: str, *, may_be_missing: bool = False) -> Baseline:
        place = Place(path)
        try:
            document = json.loads(Path(path).read_bytes())
            return cls(path, _papers(document), str(document.get("solver", "")))
        except FileNotFoundError:
            if may_be_missing:
                return cls(path, {})
            cause = "there is no such baseline; write it with --update-baseline"
        except OSError as error:
            cause = f"cannot read the baseline: {error.strerror}"
        except json.JSONDecodeError as error:
            place, cause = Place(path, error.lineno, error.colno), f"the baseline is not valid JSON: {error.msg}"
        except _OtherFormat as error:
            cause = f"the baseline has format {error}, and this version of verifier reads format {FORMAT}"
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            cause = "this is not a baseline that --update-baseline wrote"
        raise InputError([Problem(place, cause)])

    def of(self, item: Input) -> Record:
        return self.papers.get(self._key(item), Record())

    def solver_remark(self) -> str:
        """For a verdict that has weakened. Versions of Z3 differ in what they decide within one budget."""
        if self.solver in ("", _solver()):
            return ""
        return (
            f"The baseline was written with {self.solver} and this run has {_solver()}, which may explain the change."
        )

    def updated(self, checked: Iterable[tuple[Input, PaperResult]]) -> Baseline:
        """Other papers, claims that were not selected and claims on which the checker failed keep their entries."""
        papers = dict(self.papers)
        for item, result in checked:
            record = self.of(item)
            claims, quotes = dict(record.claims), dict(record.quotes)
            for claim in result.claims:
                if not claim.failed:
                    claims[claim.id] = verdicts(claim)
                if item.comparison:
                    quotes[claim.id] = quote_record(item.comparison.quotes[claim.id])
            if item.comparison:
                record = replace(record, model=quote_record(item.comparison.model))
            ids = [claim.id for claim in result.paper.claims]
            claims = {each: claims[each] for each in ids if each in claims}
            quotes = {each: quotes[each] for each in ids if each in quotes}
            papers[self._key(item)] = Record(claims, quotes, record.model)
        return Baseline(self.path, papers, _solver())

    def write(self) -> None:
        """One line a claim, so that a diff shows what changed."""
        records = dict(sorted(self.papers.items()))
        papers = {path: _block(record.claims, 4) for path, record in records.items()}
        top = {"format": str(FORMAT), "solver": _json(self.solver), "papers": _lines(papers, 2)}
        if compared := {path: record for path, record in records.items() if record.model}:
            top["models"] = _block({path: record.model for path, record in compared.items()}, 2)
            top["quotes"] = _lines({path: _block(record.quotes, 4) for path, record in compared.items()}, 2)
        write_text(self.path, _lines(top, 0) + "\n")

    def _key(self, item: Input) -> str:
        folder = os.path.dirname(os.path.realpath(self.path))
        path = Path(os.path.relpath(os.path.realpath(item.paper.path), folder)).as_posix()
        return path + item.name.removeprefix(item.paper.path)


def verdicts(result: ClaimResult) -> dict[str, Verdict]:
    seen: Counter[str] = Counter()
    named = {}
    for check in result.checks:
        seen[check.name] += 1
        named[check.name if seen[check.name] == 1 else f"{check.name} #{seen[check.name]}"] = check.verdict
    return named


def quote_record(quote: Quote) -> str:
    """Its status. A difference has a digest of what is printed, so that a second edit of that formula is noticed."""
    if quote.status != "differs":
        return quote.status
    printed = "\n".join(show(quoted.version) for quoted in quote.differences if quoted.version)
    return f"differs {hashlib.sha256(printed.encode()).hexdigest()[:8]}"


def quote_setback(before: str, now: str) -> str:
    if now.startswith("differs") and now != before:
        if before.startswith("differs"):
            return "the manuscript has changed again"
        return "it differs from the manuscript, which the baseline does not accept"
    if (before, now) == ("same", "not found"):
        return "it was confirmed as quoted, and is now not found in the manuscript"
    return ""


def setbacks(before: Verdicts, now: Verdicts) -> Iterator[str]:
    """Each change for the worse: a finding that the baseline does not have, or a weaker verdict."""
    gone = [verdict for name, verdict in before.items() if name not in now]
    for name, verdict in now.items():
        if name in before:
            if verdict is not before[name] and (verdict.is_finding or verdict.rank < before[name].rank):
                yield f"{name} was {before[name]} and is now {verdict}"
        elif verdict.is_finding:
            yield f"{name} is {verdict}, which the baseline does not accept"
        elif before:
            # A new check stands for those that it replaces, or else joins the claim as it was.
            standard = max(gone, key=lambda each: each.rank) if gone else worst(before.values())
            if verdict.rank < standard.rank:
                yield f"{name} is {verdict}, where the baseline has {standard}"


class _OtherFormat(Exception):
    pass


def _papers(document: Any) -> dict[str, Record]:
    if document["format"] != FORMAT:
        raise _OtherFormat(int(document["format"]))
    records = {}
    for path, recorded in document["papers"].items():
        claims = {}
        for claim, checks in recorded.items():
            claims[claim] = {name: Verdict(word) for name, word in checks.items()}
        quotes = {claim: str(word) for claim, word in document.get("quotes", {}).get(path, {}).items()}
        records[path] = Record(claims, quotes, str(document.get("models", {}).get(path, "")))
    return records


def _solver() -> str:
    return f"Z3 {metadata.version('z3-solver')}"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _block(values: Mapping[str, object], indent: int) -> str:
    return _lines({key: _json(value) for key, value in values.items()}, indent)


def _lines(written: Mapping[str, str], indent: int) -> str:
    """A JSON object with a line for each key, whose value is already written."""
    margin = " " * indent
    lines = ",".join(f"\n{margin}  {_json(key)}: {value}" for key, value in written.items())
    return f"{{{lines}\n{margin}}}"
