"""Writes a document as LaTeX, and compiles it."""
