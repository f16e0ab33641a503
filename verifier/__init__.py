"""Referees the mathematics of papers on ODE models.

paper = verifier.load("claims.yaml")
result = verifier.check(paper)
verifier.render(result, "build/claims")
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verifier.claims.loading import load
    from verifier.errors import InputError, VerifierError
    from verifier.paper.model import Paper
    from verifier.paper.result import PaperResult
    from verifier.report.render import render
    from verifier.results import Check, ClaimResult, Edit, Evidence, Verdict
    from verifier.run.batch import check

__all__ = [
    "Check",
    "ClaimResult",
    "Edit",
    "Evidence",
    "InputError",
    "Paper",
    "PaperResult",
    "Verdict",
    "VerifierError",
    "check",
    "load",
    "render",
]

# Each name is imported on first use, so that `verifier --help` and the pytest plugin start at once.
_HOMES = {
    "errors": ("InputError", "VerifierError"),
    "report.render": ("render",),
    "claims.loading": ("load",),
    "paper.model": ("Paper",),
    "results": ("Check", "ClaimResult", "Edit", "Evidence", "Verdict"),
    "paper.result": ("PaperResult",),
    "run.batch": ("check",),
}

if not TYPE_CHECKING:

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"verifier.{module}"), name)
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})
