"""The identities that the five papers print, and a cap on CPU time, for identities.py and mutations.py."""

import signal
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

from verifier.claims.loading import load
from verifier.claims.scope import Scope
from verifier.errors import Unsupported
from verifier.formula import terms as t
from verifier.results import Check, Verdict

PAPERS = sorted((Path(__file__).parent.parent / "papers").glob("*.yaml"))

# The kinds that compare a printed formula with a true value, with their other fields switched off.
KINDS = {
    "jacobian": {},
    "derivative": {},
    "charpoly": {},
    "equilibrium": {"roots": {}},
    "eigenvector": {},
    "reproduction_number": {},
    "lyapunov": {"at_most": None},
    "dulac": {"one_sign": False},
    "sotomayor": {"nonzero": ()},
}


@dataclass(frozen=True)
class Identity:
    label: str
    scope: Scope
    true: t.Term
    tree: t.Term  # as printed, with its names not yet resolved


def identities():
    """Every identity, right or wrong, without its verdict. Plain zeros and rounded numbers are left out."""
    found = []
    for paper in map(load, PAPERS):
        for claim in paper.claims:
            if not claim.unreadable and not claim.data:
                with suppress(Unsupported):
                    found += _stated(paper, claim) if claim.kind == "relation" else _compared(paper, claim)
    return [each for each in found if t.constant(each.tree) != 0 or each.scope.claim.kind == "relation"]


def _stated(paper, claim):
    scope = Scope(paper, claim)
    parts = [part for condition in claim.holds for part in t.conjuncts(condition.tree)]
    return [
        Identity(f"{paper.name} {claim.id} {number}", scope, scope.resolve(part.left), part.right)
        for number, part in enumerate(parts, 1)
        if isinstance(part, t.Compare) and part.operator == "="
    ]


def _compared(paper, claim):
    """Runs the claim's own code, and records each pair that it would send to the prover."""
    if claim.kind not in KINDS:
        return []
    module = import_module(f"verifier.claims.kinds.{claim.kind}")
    claim, found = replace(claim, **KINDS[claim.kind]), []
    skipped = Check("", Verdict.UNDECIDED, "not checked")

    def record(scope, _context, comparison):
        tree = _as_printed(scope, comparison.printed)
        found.append(Identity(f"{paper.name} {claim.id} {comparison.name}", scope, comparison.true, tree))
        return skipped

    with ExitStack() as stack:
        stack.enter_context(patch("verifier.claims.identities._exact", record))
        if hasattr(module, "decide"):
            stack.enter_context(patch.object(module, "decide", lambda *_, **__: skipped))
        list(claim.checks(Scope(paper, claim)))
    return found


def _as_printed(scope, term):
    tree = t.rewrite(term, lambda node: t.Name(node.name) if isinstance(node, t.Named) else None)
    return tree if scope.resolve(tree) == term else term


class Capped(BaseException):
    """Not an Exception, which the code under the cap might swallow."""


@contextmanager
def capped(seconds):
    def stop(*_):
        raise Capped

    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
