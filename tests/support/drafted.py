"""Drafts and checks a manuscript, for tests."""

from verifier.claims.judge import check_claim
from verifier.claims.loading import loads
from verifier.formula import show
from verifier.manuscript.reading import draft
from verifier.results import Verdict


def papers_of(path, **options):
    first = draft(path, **options)
    return [loads(each.text) for each in (first, *first.others)]


def equations(paper):
    return {name: show(paper.expand(formula.tree)) for name, formula in paper.model.equations.items()}


def checks_of(papers):
    return [(claim, check) for paper in papers for claim in paper.claims for check in check_claim(paper, claim).checks]


def findings(checks):
    """The kind of each claim that fails, with the check that does."""
    return [(claim.kind, check.name) for claim, check in checks if check.verdict in (Verdict.REFUTED, Verdict.VACUOUS)]


def kinds(papers):
    return sorted(claim.kind for paper in papers for claim in paper.claims)
