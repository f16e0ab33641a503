"""Judges what a paper's simulations are said to show."""
