"""What the verdicts amount to: each theorem's standing, and each finding's weight."""

from verifier.findings.assessment import Assessment, Finding, assess
from verifier.findings.faults import Fault, Weight
from verifier.findings.standing import Standing, Theorem

__all__ = ["Assessment", "Fault", "Finding", "Standing", "Theorem", "Weight", "assess"]
