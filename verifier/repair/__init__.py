"""The paper's results as they ought to read. Repairs are guessed here, and kept only if the checker passes them."""

from verifier.repair.outcome import Correction, Repair
from verifier.repair.search import correct

__all__ = ["Correction", "Repair", "correct"]
