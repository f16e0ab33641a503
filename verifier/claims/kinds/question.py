"""Something that only the authors can settle, such as a name that the paper never defines."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from verifier.claims.kind import Kind
from verifier.claims.scope import Scope
from verifier.paper import key
from verifier.paper import readers as r
from verifier.results import Check, Verdict


@dataclass(frozen=True, kw_only=True)
class Question(Kind):
    kind = "question"
    about = "A question for the authors. Nothing is checked."

    asks: str = field(metadata=key(r.LABEL, about="The question, as a sentence."))

    def checks(self, scope: Scope) -> Iterator[Check]:
        yield Check(
            "question", Verdict.UNDECIDED, "not checked", subject=self.statement(), reason=self.asks, attention=True
        )

    def statement(self) -> str:
        return "a question for the authors"
