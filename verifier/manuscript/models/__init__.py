"""The systems of equations that a manuscript prints, and what can be computed from each in floating point.

Floats decide nothing. They say what a printed formula is, so that the checker can be asked the right question.
"""
