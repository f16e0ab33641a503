"""The steps of the analysis, in order. Each builds on what the checker has passed of those before it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from verifier.algebra.lowering import is_transcendental
from verifier.algebra.writing import size
from verifier.claims.standalone import scope_at
from verifier.derive import bounds, existence, linear, threshold
from verifier.derive.analysis import Analysis, Judge, Progress, silently
from verifier.derive.attraction import Attraction
from verifier.derive.bifurcations import Bifurcations
from verifier.derive.epidemic import Epidemic
from verifier.derive.finishing import finished
from verifier.derive.kinds import Kind, declare
from verifier.derive.preparation import prepared
from verifier.derive.site import Site
from verifier.derive.stability import Criterion
from verifier.derive.topics import Topic
from verifier.formula import terms as t
from verifier.paper import Paper
from verifier.paper.wording import listed
from verifier.paper.writer import Sheet
from verifier.prover.proving import impossibility

_MOST_TRANSCENDENTAL = 4  # unknowns of an equilibrium whose equations are not rational
_LONGEST_COUNTED = 160  # of all the equilibria's formulas, at effort 1: proving a count is costly
_ENTRIES_STUDIED = 320  # of all the Jacobians at equilibria, at effort 1


def analyse(paper: Paper, judge: Judge, effort: int, infected: Sequence[str], progress: Progress = silently) -> str:
    paper, remarks = prepared(paper)
    infected = [x for x in infected if x in paper.model.variables]
    analysis = Analysis(bare(paper), judge, effort, progress)
    analysis.remarks += remarks
    if impossible := impossibility(scope_at(analysis.paper, None, effort).context()):
        analysis.missing.append(f"anything, as no parameters meet the assumptions. {impossible.reason.rstrip('.')}")
        return finished(analysis).text()
    with analysis.attempt("a bounding function"):
        bounds.propose(analysis)
    kinds = declare(analysis, paper)
    epidemic = _epidemic(analysis, kinds, infected)
    sites = _equilibria(analysis, kinds, epidemic)
    criteria = _stability(analysis, [] if epidemic and epidemic.is_large else sites, paper)
    attractions = [Attraction(criterion) for criterion in criteria]
    for criterion, attraction in zip(criteria, attractions, strict=True):
        name = criterion.site.name
        with analysis.attempt(f"the local stability of `{name}`"):
            criterion.theorems()
        with analysis.attempt(f"the global stability of `{name}`"):
            attraction.propose()
        if not criterion.is_degenerate:
            Bifurcations(criterion).propose()
    if paper.data:
        from verifier.derive import numerics

        numerics.propose(analysis)
    analysis.settle()
    if epidemic:
        epidemic.propose(sites)
        epidemic.settle()
    for attraction in attractions:
        attraction.lemma()
    analysis.settle()
    return finished(analysis).text()


def bare(paper: Paper) -> Sheet:
    """The model alone, with the abbreviations that it uses."""
    model = paper.model
    assume = tuple(replace(each, tree=paper.expand(each.tree)) for each in model.assume)
    sheet = Sheet(replace(paper, model=replace(model, assume=assume), symbols={}))
    waiting = t.names(*(formula.tree for formula in model.equations.values()))
    while waiting:
        if (name := waiting.pop(0)) in paper.definitions and name not in sheet.definitions:
            sheet.definitions[name] = paper.definitions[name].tree
            waiting += t.names(sheet.definitions[name])
    return sheet


def _epidemic(analysis: Analysis, kinds: Sequence[Kind], infected: Sequence[str]) -> Epidemic | None:
    """Proposes the reproduction numbers. With one equilibrium that is free of infection, the theorems follow them."""
    paper = analysis.paper
    free = [Site(analysis, paper, kind) for kind in kinds if set(infected) <= set(kind.absent)]
    free = [site for site in free if site.kind.present] or free
    if free and not infected:
        free = free[:1]
        infected = threshold.invaders(free[0])
    if not infected:
        return None
    if not free:
        analysis.missing.append("the reproduction number, as no equilibrium is free of infection")
    strains = []
    for site in free:
        with analysis.attempt(f"the reproduction number at `{site.name}`"):
            strains = threshold.strains(site, infected)
    if len(free) != 1 or not strains:
        return None
    return Epidemic(analysis, Site(analysis, analysis.paper, free[0].kind), strains)


def _equilibria(analysis: Analysis, kinds: Sequence[Kind], epidemic: Epidemic | None) -> list[Site]:
    paper = analysis.paper
    sites = [Site(analysis, paper, kind) for kind in kinds]
    if costly := [site for site in sites if _is_costly(site)]:
        names = listed(f"`{site.name}`" for site in costly)
        analysis.missing.append(f"the analysis of {names}, as the equations are many and not algebraic")
    sites = [site for site in sites if site not in costly]
    for site in sites:
        if epidemic and (epidemic.by_force(site) or epidemic.is_tied(site)):
            continue
        with analysis.attempt(f"the coordinates of `{site.name}`"):
            existence.coordinates(site)
        with analysis.attempt(f"the conditions for `{site.name}` to exist"):
            existence.conditions(site)
    if families := [f"`{kind.name}`" for kind in kinds if kind.branch.free]:
        subject = f"Each of {listed(families)}" if families[1:] else families[0]
        analysis.remarks.append(f"{subject} stands for a family, since its equations leave some coordinates free.")
    formulas = [each for kind in kinds for each in (*kind.branch.values.values(), *kind.branch.polynomial)]
    finite = paper.model.domain == "orthant" and all(kind.branch.is_finite for kind in kinds)
    if kinds and finite and size(*formulas) <= _LONGEST_COUNTED * analysis.effort:
        most = sum(max(1, len(kind.branch.polynomial) - 1) for kind in kinds)
        analysis.propose(Topic.EQUILIBRIA, "", {"id": "count", "kind": "equilibrium_count", "at_most": most})
    return sites


def _is_costly(site: Site) -> bool:
    many = len(site.unknowns) > _MOST_TRANSCENDENTAL * site.analysis.effort
    return many and is_transcendental(*map(site.at, site.system.field))


def _stability(analysis: Analysis, sites: Sequence[Site], original: Paper) -> list[Criterion]:
    with analysis.attempt("the Jacobian"):
        linear.general_jacobian(analysis)
    prefixes = {point: prefix for prefix, point in Sheet.of(original).jacobians.items()}
    most = analysis.effort * max(2, _ENTRIES_STUDIED // len(original.model.variables) ** 2)
    studied = sites if len(sites) <= most else [*sites[: most - 1], sites[-1]]
    found = []
    if skipped := [f"`{site.name}`" for site in sites if site not in studied]:
        analysis.missing.append(f"the stability of {listed(skipped)}")
    for site in studied:
        if not site.probe.count:
            analysis.missing.append(f"the stability of `{site.name}`, as no parameters were found at which it exists")
            continue
        with analysis.attempt(f"the Jacobian at `{site.name}`"):
            found.append(linear.Linearisation(site, prefixes.get(site.name)))
            found[-1].propose()
    analysis.settle()
    criteria = []
    for each in found:
        if not each.is_confirmed:
            continue
        with analysis.attempt(f"the local stability of `{each.site.name}`"):
            criteria.append(Criterion(each))
            criteria[-1].lemmas()
    analysis.settle()
    return criteria
