"""The theorems of a worked analysis in words, with the argument that leads from the steps to each."""

from __future__ import annotations

from typing import Any

from verifier.formula import terms as t
from verifier.paper import Claim
from verifier.paper.wording import capitalised, listed, statement
from verifier.report import document as d
from verifier.report.sections.derivation_names import Names, series
from verifier.results import ClaimResult

_STABILITIES = {"stable": "locally asymptotically stable", "unstable": "unstable", "saddle": "a saddle"}
_ATTRACTORS = {"cycle": "a cycle", "chaos": "chaos"}


def theorem(names: Names, claim: Any) -> d.Text:
    """The statement, without its full stop."""
    given, iff = names.conditions(claim), getattr(claim, "iff", False)
    holds = ""
    condition: d.Text = ""
    if claim.given:
        if isinstance(claim.given[-1].tree, t.Label):
            holds = " holds"
        condition = (" if and only if " if iff else " if ", given, holds)
    point = d.formula(claim.at or "")
    match claim.kind:
        case "positivity":
            return "Solutions that start in the non-negative orthant stay in it", condition
        case "bounded":
            limit = (
                (", and the limit superior of ", d.Math(claim.function.tree), " is at most ", d.Math(claim.limit.tree))
                if claim.limit
                else ""
            )
            return "Every solution is bounded for positive time", limit, condition
        case "existence" if names.mentions_coordinates(claim):
            only = " if and only if " if iff else " if "
            return point, f" exists{only}its equations have a real solution that satisfies ", given
        case "existence":
            exists = (
                " exists"
                if not claim.unique
                else " exists, and is then unique,"
                if claim.given
                else " exists and is unique"
            )
            return point, exists, condition or " for all parameters"
        case "stability" if iff:
            return "Where it is hyperbolic, ", point, f" is {_STABILITIES[claim.is_]}", condition
        case "stability":
            if not condition and _is_conditional(names, claim):
                condition = " whenever it exists"
            return point, f" is {_STABILITIES[claim.is_]}", condition
        case "global_stability" if not claim.region:
            space = "the interior of the orthant" if names.paper.model.domain == "orthant" else "any point"
            opening = ("Suppose that ", point, " exists. Every") if _is_conditional(names, claim) else "Every"
            return opening, f" solution from {space} converges to ", point, condition
        case "bifurcation" if claim.is_:
            kind = " ".join(filter(None, (claim.direction, claim.is_.replace("hopf", "Hopf"))))
            where = (" passes through ", d.Math(claim.value.tree)) if claim.value else " varies"
            provided: d.Text = ""
            if claim.given:
                provided = (", provided that " if claim.value else ", at each point where ", given, holds)
            return f"There is a {kind} bifurcation at ", point, " as ", d.formula(claim.parameter), where, provided
    return d.prose(capitalised(statement(claim))), condition


def _is_conditional(names: Names, claim: Claim) -> bool:
    """Whether the equilibrium may fail to exist, for all that the file says."""
    return not any(c.kind == "existence" and c.at == claim.at and not c.given for c in names.paper.claims)


def attractor_row(claim: Any, result: ClaimResult) -> tuple[d.Text, d.Text, d.Text]:
    changes: list[d.Text] = [d.formula(f"{name} = {float(value):.10g}") for name, value in claim.set_.items()]
    changes += [d.Math(claim.range_.tree)] if claim.range_ else []
    what: d.Text = d.prose(capitalised(listed(_ATTRACTORS.get(name, f"`{name}`") for name in claim.is_)))
    if claim.value:
        what = what, "\u00a0≈\u00a0(", d.joined([d.Math(f.tree) for f in claim.value]), ")"
    without = ""
    if claim.absent:
        without = " without " + listed(f"`{x}`" for x in claim.absent)
    what = what, d.prose(without)
    return series(changes) or "As given", (what, ". ", d.prose(claim.note)), d.Badge.of(result.verdict)
