"""Equilibria, continuation, integration and attractors at numerical parameter values.

`survey` is the way in for other packages, and `rivals` for theorems. Nothing is imported here, so
that loading a claims file does not load NumPy, SciPy or heyoka.
"""
