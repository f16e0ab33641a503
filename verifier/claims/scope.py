"""What a claim's names mean, and the hypotheses under which it is judged."""

from __future__ import annotations

from verifier.paper import Claim, Paper


class Scope:
    def __init__(self, paper: Paper, claim: Claim, effort: int = 1) -> None:
        self.paper, self.claim, self.effort = paper, claim, effort
