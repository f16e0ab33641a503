"""Judges a claim: what its names mean, and how its kind turns it into checks."""
