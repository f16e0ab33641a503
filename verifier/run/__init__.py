"""Runs the checker on whole papers, and other long work: worker processes, their limits, and the cache."""
