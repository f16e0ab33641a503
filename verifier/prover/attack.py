"""The old name of what `find` gives."""

from verifier.prover.proving import Result

__all__ = ["Result"]
