"""A second opinion: each theorem judged by its plain meaning, at given numbers, in floating point.

It reads the parsed claim and the model's equations, and nothing of how a kind turns them into obligations.
It finds equilibria, takes eigenvalues, integrates and moves parameters. Wherever rounding or an incomplete
search could mislead it, it says that the matter is unclear.
"""
