"""Looks for a cycle or chaos that coexists with what a theorem says must happen."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from verifier.numerics import replay, words
from verifier.numerics.classify import Budget, Classifier, second_opinion
from verifier.numerics.flow import Flow
from verifier.numerics.instance import Instance, instance_of
from verifier.numerics.integrators import LANES
from verifier.numerics.search import Start, spread
from verifier.numerics.system import system_of
from verifier.paper import Paper

_RANKED, _SIMULATED, _STEPS = 40, 16, 250_000  # at effort 1
_BUDGET = Budget(rounds=6, turns=400, transient=150, chaos=450)


@dataclass(frozen=True)
class Rival:
    parameters: Mapping[str, Fraction]
    start: Start
    description: str  # a noun phrase: "a cycle without `z` (period 14.2)"
    replay: str


def find_rival(
    paper: Paper,
    parameter_sets: Sequence[Mapping[str, Fraction]],
    *,
    inside: Callable[[Mapping[str, Fraction], Start], bool] | None = None,
    boundary_only: bool = False,
    effort: int = 1,
) -> Rival | None:
    """A cycle or chaos that attracts an interior start at one of the sets, confirmed by the second integrator.

    `inside` restricts the starts. With `boundary_only`, some variable must die out on it. Of many
    sets, those with the least damped oscillations are tried. Finding none is evidence of little.
    """
    system = system_of(paper)
    if system.size < 2 + boundary_only or (boundary_only and not system.orthant):
        return None
    candidates = [(instance_of(system, given), given) for given in parameter_sets[: _RANKED * effort]]
    steps = 0
    for instance, given in sorted(candidates, key=lambda pair: _damping(pair[0]))[: _SIMULATED * effort]:
        allowed = (s for s in spread(instance, 12 * LANES if inside else LANES) if inside is None or inside(given, s))
        flow = Flow(instance, tuple(range(system.size)), reserve=False)
        for fate in Classifier(flow, _BUDGET).fates(list(islice(allowed, LANES))):
            if fate.oscillates and (fate.absent or not boundary_only):
                if second_opinion(instance, fate, _BUDGET):
                    return Rival(given, fate.start, words.oscillation(system, fate), replay.of_run(instance, fate))
                break
            if steps + flow.steps > _STEPS * effort:
                return None
        steps += flow.steps
    return None


def _damping(instance: Instance) -> float:
    """The least damping ratio of a complex pair at any equilibrium: negative where a spiral unwinds."""
    return min((-z.real / abs(z) for q in instance.census.points for z in q.eigenvalues if z.imag), default=1.0)
