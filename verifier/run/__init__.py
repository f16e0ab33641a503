"""Runs the checker on whole papers: worker processes, the cache, selection and baselines."""
