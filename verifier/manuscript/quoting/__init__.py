"""Compares a claims file with the manuscript that it quotes."""
