"""Hands corrections back as the smallest edits of the author's own source."""
