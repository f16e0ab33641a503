"""Referees the mathematics of papers on ODE models."""

from verifier.paper.files import load

__all__ = ["load"]
