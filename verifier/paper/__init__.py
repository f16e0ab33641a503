"""The claims file, read into an immutable `Paper`."""

from verifier.paper.claim import Claim, key
from verifier.paper.model import Condition, Equilibrium, Formula, Model, Paper, Sign

__all__ = ["Claim", "Condition", "Equilibrium", "Formula", "Model", "Paper", "Sign", "key"]
