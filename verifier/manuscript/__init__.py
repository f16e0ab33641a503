"""Reads the file that a referee was sent, and ties claims to it."""
