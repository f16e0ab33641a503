"""The standard analysis of a model, written as claims that the checker has passed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verifier.paper import Paper

__all__ = ["derive"]


def derive(
    paper: Paper,
    *,
    effort: int = 1,
    infected: Sequence[str] = (),
    jobs: int | None = None,
    cache: bool = True,
    progress: Callable[[str], None] | None = None,
) -> str:
    """The text of a claims file, from the paper's model and data alone.

    With `infected` variables it includes the basic reproduction number. `progress` is told each step.
    The other options are those of `check`.
    """
    from verifier.derive.analysis import silently
    from verifier.derive.outline import analyse
    from verifier.formula.spelling import unknown
    from verifier.run.batch import Checker

    for name in (name for name in infected if name not in paper.model.variables):
        raise ValueError(unknown("state variable", name, paper.model.variables))
    with Checker(effort=effort, jobs=jobs, cache=cache) as checker:
        return analyse(paper, checker.judge, effort, infected, progress or silently)
