"""Moved to `theory.data_points`."""

from verifier.theory.data_points import data_points as fixed_points
from verifier.theory.data_points import holds

__all__ = ["fixed_points", "holds"]
