"""A baseline records each check's verdict, so that known findings pass and a change for the worse does not."""

from __future__ import annotations

import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from verifier.errors import InputError, Place, Problem
from verifier.files import write_text
from verifier.paper import Paper
from verifier.paper.result import PaperResult
from verifier.results import ClaimResult, Verdict, worst

FORMAT = 1
Verdicts: TypeAlias = Mapping[str, Verdict]  # by the name of the check


@dataclass(frozen=True)
class Baseline:
    path: str
    papers: Mapping[str, Mapping[str, Verdicts]]  # by the path from the baseline's folder, then by id

    @classmethod
    def read(cls, path: str, *, may_be_missing: bool = False) -> Baseline:
        place = Place(path)
        try:
            return cls(path, _papers(json.loads(Path(path).read_bytes())))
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

    def of(self, paper: Paper) -> Mapping[str, Verdicts]:
        return self.papers.get(self._key(paper), {})

    def updated(self, results: Iterable[PaperResult]) -> Baseline:
        """Other papers, claims that were not selected and claims on which the checker failed keep their entries."""
        papers = dict(self.papers)
        for result in results:
            claims = {**self.of(result.paper), **{c.id: verdicts(c) for c in result.claims if not c.failed}}
            papers[self._key(result.paper)] = {c.id: claims[c.id] for c in result.paper.claims if c.id in claims}
        return Baseline(self.path, papers)

    def write(self) -> None:
        """One line a claim, so that a diff shows what changed."""

        def block(items: Iterable[tuple[str, str]], indent: str) -> str:
            lines = ",".join(f"\n{indent}  {_json(key)}: {value}" for key, value in items)
            return f"{{{lines}\n{indent}}}"

        papers = [
            (path, block(((claim_id, _json(checks)) for claim_id, checks in claims.items()), " " * 4))
            for path, claims in sorted(self.papers.items())
        ]
        write_text(self.path, block([("format", str(FORMAT)), ("papers", block(papers, "  "))], "") + "\n")

    def _key(self, paper: Paper) -> str:
        folder = os.path.dirname(os.path.realpath(self.path))
        return Path(os.path.relpath(os.path.realpath(paper.path), folder)).as_posix()


def verdicts(result: ClaimResult) -> dict[str, Verdict]:
    seen: Counter[str] = Counter()
    named = {}
    for check in result.checks:
        seen[check.name] += 1
        named[check.name if seen[check.name] == 1 else f"{check.name} #{seen[check.name]}"] = check.verdict
    return named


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


def _papers(document: Any) -> dict[str, dict[str, Verdicts]]:
    if document["format"] != FORMAT:
        raise _OtherFormat(int(document["format"]))
    return {
        path: {claim: {name: Verdict(word) for name, word in checks.items()} for claim, checks in claims.items()}
        for path, claims in document["papers"].items()
    }


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
