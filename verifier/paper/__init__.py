"""The claims file, read into an immutable `Paper`."""

from verifier.paper.claim import Claim, key
from verifier.paper.model import Condition, Equilibrium, Formula, Model, Paper

__all__ = ["Claim", "Condition", "Equilibrium", "Formula", "Model", "Paper", "key"]
