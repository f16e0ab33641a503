"""Decides obligations: for all admissible values, these hypotheses imply this goal."""
