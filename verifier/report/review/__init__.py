"""The review itself, in sentences: the first two pages of the PDF and review.md both print it.

Text between backticks is a formula, and "[F3, F4]" refers to findings.
"""

from verifier.report.review.points import Point
from verifier.report.review.summary import Review, review_of

__all__ = ["Point", "Review", "review_of"]
