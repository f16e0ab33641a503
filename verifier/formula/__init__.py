"""The formula language: trees, their parser and their printer."""

from verifier.formula.parser import parse, parse_relation, parse_term
from verifier.formula.printer import show
from verifier.formula.spelling import Vocabulary

__all__ = ["Vocabulary", "parse", "parse_relation", "parse_term", "show"]
