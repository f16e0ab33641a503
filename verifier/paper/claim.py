"""What every claim has, and how a kind declares its own fields."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, Field, dataclass, field, fields
from typing import TYPE_CHECKING, Any, ClassVar, Literal

from verifier.errors import Place, Unsupported
from verifier.formula.signs import Sign
from verifier.paper import readers as r
from verifier.paper.model import Condition, Paper

if TYPE_CHECKING:
    from verifier.claims.scope import Scope
    from verifier.formula.terms import Term
    from verifier.kernel.obligation import Hypothesis
    from verifier.results import Check


def key(
    reader: r.Reader[Any],
    default: Any = MISSING,
    *,
    spelled: str = "",
    declares: Literal["", "local", "exported"] = "",
) -> dict[str, Any]:
    """The metadata of a field that the claims file fills. With no default it is required.

    `declares` marks a field whose items, or keys, are new names: for this claim or for the whole file.
    """
    return {"reader": reader, "default": default, "spelled": spelled, "declares": declares}


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A statement of the paper. Each kind is a subclass that adds fields and `checks`."""

    kind: ClassVar[str]
    needs_point: ClassVar[bool] = False  # `at` is required
    state_is_free: ClassVar[bool] = False  # otherwise a state variable means that coordinate of `at`
    is_theorem: ClassVar[bool] = False  # a result of the paper, as against a formula on the way to one
    own_names: ClassVar[bool] = False  # formulas use the claim's local names and the parameters alone

    place: Place
    id: str = field(metadata=key(r.LABEL))
    ref: str = field(metadata=key(r.TEXT, ""))
    at: str | None = field(metadata=key(r.EQUILIBRIUM, None))
    given: tuple[Condition, ...] = field(metadata=key(r.CONDITIONS, ()))
    symbols: Mapping[str, Sign] = field(metadata=key(r.SIGNS, {}, declares="local"))
    uses: tuple[str, ...] = field(metadata=key(r.many(r.declared("claim", r.TEXT), single=True, empty=True), ()))
    note: str = field(metadata=key(r.TEXT, ""))
    doubt: str = field(metadata=key(r.REASON, ""))
    unreadable: str = field(metadata=key(r.REASON, ""))

    @classmethod
    def file_keys(cls) -> dict[str, Field[Any]]:
        """The fields that the file fills, by their spelling there."""
        return {f.metadata["spelled"] or f.name: f for f in fields(cls) if f.metadata}

    def exported(self) -> list[str]:
        """The names that this claim declares for the whole file."""
        sources = [f.name for f in self.file_keys().values() if f.metadata["declares"] == "exported"]
        return [name for source in sources for name in getattr(self, source) or ()]

    def mistakes(self, paper: Paper) -> Iterator[str]:
        """What is wrong with the fields taken together."""
        return iter(())

    def one_of(self, *spellings: str) -> Iterator[str]:
        if sum(getattr(self, self.file_keys()[word].name) is not None for word in spellings) != 1:
            yield f"a {self.kind} claim needs exactly one of: {', '.join(spellings)}"

    def meaning(self, name: str, scope: Scope) -> Term:
        """The true value of an exported name."""
        raise Unsupported(f"`{name}` belongs to a claim that is unreadable")

    def inherited(self, scope: Scope) -> list[Hypothesis]:
        """What must hold for the exported names to have a meaning."""
        return []

    def checks(self, scope: Scope) -> Iterator[Check]:
        raise NotImplementedError
