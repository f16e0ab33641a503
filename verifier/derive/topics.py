"""How a derived file marks its parts, so that the report can tell them after an author has edited it."""

from __future__ import annotations

from enum import StrEnum

from verifier.paper import Claim, Paper

MARK = "Derived from the equations by verifier derive."
MISSING = "Not derived: "


class Topic(StrEnum):
    """In the order of a paper. A claim that is no theorem has its topic as its `ref`."""

    BOUNDS = "Bounds"
    EQUILIBRIA = "Equilibria"
    STABILITY = "Stability"
    GLOBAL = "Attraction"
    BIFURCATIONS = "Bifurcations"
    SENSITIVITY = "Sensitivity"
    NUMBERS = "Dynamics"


_KINDS = {
    Topic.BOUNDS: ("positivity", "bounded", "rescaling"),
    Topic.EQUILIBRIA: ("equilibrium", "existence", "equilibrium_count", "root_count", "reproduction_number"),
    Topic.STABILITY: ("jacobian", "eigenvalues", "charpoly", "stability"),
    Topic.GLOBAL: ("lyapunov", "dulac", "global_stability", "persistence"),
    Topic.BIFURCATIONS: ("derivative", "eigenvector", "sotomayor", "bifurcation"),
    Topic.SENSITIVITY: ("sensitivity",),
    Topic.NUMBERS: ("attractor",),
}


def is_derived(paper: Paper) -> bool:
    return paper.about.note.startswith(MARK)


def topic_of(claim: Claim) -> Topic | None:
    if claim.ref in list(Topic):
        return Topic(claim.ref)
    return next((topic for topic, kinds in _KINDS.items() if claim.kind in kinds), None)


def remarks(paper: Paper) -> tuple[str, list[str]]:
    """What the file's note says of the equilibria, and what it lists as not derived."""
    said, *missing = paper.about.note.removeprefix(MARK).split(MISSING)
    return said.strip(), [each.strip() for each in missing]
