"""Drafts claims from printed formulas, each recognised by its value."""
