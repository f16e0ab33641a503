"""Writes a document as Typst, and compiles it."""
